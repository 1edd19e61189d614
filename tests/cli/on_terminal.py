"""on_terminal.py WIDTH COMMAND...: runs the command on a terminal that wide, and prints what it wrote there."""
import fcntl, os, pty, struct, subprocess, sys, termios

ours, theirs = pty.openpty()
fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("HHHH", 24, int(sys.argv[1]), 0, 0))
child = subprocess.Popen(sys.argv[2:], stdout=theirs, stderr=subprocess.DEVNULL)
os.close(theirs)
try:
    while chunk := os.read(ours, 65536):
        sys.stdout.buffer.write(chunk.replace(b"\r", b""))
except OSError:  # the other end has closed
    pass
sys.exit(child.wait())
