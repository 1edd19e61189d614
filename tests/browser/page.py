#!/usr/bin/env python3
"""usage: page.py PACKDB FOLDER
Tries the HTML report in headless Chromium, and leaves screenshots in a new FOLDER."""
import base64
import json
import os
import re
import shutil
import subprocess
import sys
import time

program, folder = map(os.path.abspath, sys.argv[1:])
shutil.rmtree(folder, ignore_errors=True)
os.makedirs(folder)
os.chdir(folder)
HOSTILE = '</script><img src=x onerror="window.broken=1">'


def packdb(line, *more, given=None):
    subprocess.run([program, "--db", "runs.sqlite", *line.split(), *more], input=given, check=True, text=True, capture_output=True)


class Browser:
    """Speaks the DevTools protocol over a pipe."""

    def __init__(self):
        self.process = subprocess.Popen(
            ["sh", "-c", 'exec "$@" 3<&0 4>&1 >/dev/null 2>&1', "sh", "chromium", "--headless", "--no-sandbox", "--disable-gpu",
             "--disable-background-networking", "--user-data-dir=profile", "--remote-debugging-pipe"],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0)
        self.unread, self.events, self.session = b"", [], {}
        target = self.ask("Target.createTarget", url="about:blank")
        self.session = self.ask("Target.attachToTarget", flatten=True, **target)
        for domain in "Runtime", "Network":
            self.ask(f"{domain}.enable")

    def ask(self, method, **params):
        self.process.stdin.write(json.dumps({"id": 1, "method": method, "params": params, **self.session}).encode() + b"\0")
        while True:
            while b"\0" not in self.unread:
                self.unread += self.process.stdout.read(1 << 20) or sys.exit("Chromium has ended")
            text, self.unread = self.unread.split(b"\0", 1)
            message = json.loads(text)
            if "id" in message:
                return message["result"]
            self.events.append(message)

    def value(self, script):
        return self.ask("Runtime.evaluate", expression=script, returnByValue=True)["result"].get("value")

    def wait_for(self, script):
        deadline = time.monotonic() + 30
        while not self.value(script):
            assert time.monotonic() < deadline, script
            time.sleep(0.02)

    def show(self, file, width=1280, scheme="light"):
        self.ask("Emulation.setDeviceMetricsOverride", width=width, height=900, deviceScaleFactor=1, mobile=False)
        self.ask("Emulation.setEmulatedMedia", features=[{"name": "prefers-color-scheme", "value": scheme}])
        self.ask("Page.navigate", url="about:blank")
        self.ask("Page.navigate", url=f"file://{folder}/{file}")
        self.wait_for("document.querySelector('#rows tr') !== null")

    def shoot(self, name, width, top=0):
        assert self.value("document.documentElement.scrollWidth <= innerWidth"), f"{name} scrolls sideways"
        clip = {"x": 0, "y": top, "width": width, "height": min(1900, self.value("document.body.scrollHeight") + 30 - top), "scale": 1}
        with open(f"{name}.png", "wb") as file:
            file.write(base64.b64decode(self.ask("Page.captureScreenshot", clip=clip, captureBeyondViewport=True)["data"]))


def check_bars(browser):
    """Each bar starts where its number lies on the axis, which all cards share, and has the colour of its curves."""
    axes = browser.value("[...document.querySelectorAll('.axis div')].map(axis => [...axis.children].map(tick => Number(tick.textContent)))")
    assert axes == [axes[0]] * 3 and axes[0][0] == 1 and len(axes[0]) > 2
    bars = browser.value("""[...document.querySelectorAll('.track')].map(track => [
        track.previousSibling.textContent, parseFloat(track.nextSibling.textContent), getComputedStyle(track.firstChild).backgroundColor,
        track.firstChild.offsetLeft / track.offsetWidth, track.parentNode.lastChild.textContent])""")
    curves = browser.value("[...plots.querySelectorAll('.curve')].map(curve => [curve.textContent, getComputedStyle(curve).stroke])")
    for _, ratio, _, share, note in bars:
        assert abs(1 + share * (axes[0][-1] - 1) - ratio) < 0.01 and re.fullmatch(r"optimal on \d+ of \d+", note), (ratio, share, note)
    looks = {(name, colour) for name, _, colour, _, _ in bars}
    assert looks == set(map(tuple, curves)) and len(looks) == len({colour for _, colour in looks}) == 5


for items in 20, 60, 200:
    packdb(f"generate perfect --suite perfect --count 6 --items {items}")
packdb("import - --width 9 --suite own --name", HOSTILE, given="id,w,h\n<b>door</b>,5,4\nlid,4,3\n")
for suite in "perfect", "own":
    packdb(f"submit --suite {suite} --algorithm auto,skyline,nfdh,maxrects --time-limit 0.1")
for items in 20, 40:
    packdb(f"generate class-5 --suite boxes --items {items}")
packdb("submit --suite boxes --algorithm hff,maxrects")
packdb("work --drain")
packdb("report html -o small.html")

browser = Browser()
try:
    for name, width, scheme in ("wide", 1280, "light"), ("phone", 390, "dark"):
        browser.show("small.html", width, scheme)
        assert browser.value("[rows.children.length, plots.children.length, overview.children.length]") == [80, 8, 3]
        curves = "[...plots.children].filter(card => card.offsetParent).map(card => card.querySelectorAll('.curve').length)"
        assert browser.value(curves) == [2] * 4
        browser.value("byId('problems').lastChild.click()")
        assert browser.value(curves) == [4] * 4
        check_bars(browser)
        assert browser.value("[...rows.querySelectorAll('td')].every(cell => cell.getBoundingClientRect().right <= innerWidth)")
        browser.shoot(name, width)
        browser.shoot(f"{name}-runs", width, browser.value("filter.offsetTop") - 60)
        browser.value("for (const _ of [1, 2]) headings.children[8].firstChild.click()")
        ratios = browser.value("[...rows.children].map(row => Number(row.children[8].textContent))")
        assert ratios == sorted(ratios, reverse=True) and ratios[0] > 1
        browser.value("rows.querySelector('a').click()")
        browser.wait_for("detail.querySelectorAll('svg').length === 4")
        assert "packdb replay --run" in browser.value("detail.textContent")
        browser.shoot(f"{name}-instance", width)
    browser.value("filter.value = 'own/ NFDH'; filter.oninput(); rows.querySelector('a').click()")
    assert browser.value("[...rows.children].map(row => row.children[1].textContent)") == [HOSTILE]
    browser.wait_for("detail.querySelector('rect title').textContent.startsWith('<b>door</b>')")
    assert not browser.value("window.broken || document.querySelector('img, b') !== null")

    packdb("generate class-5 --suite many --count 500 --items 40")
    packdb("submit --suite many --algorithm hff,maxrects --seeds 1-100")
    packdb("work --drain")
    packdb("report html -o large.html")
    start = time.monotonic()
    browser.show("large.html")
    megabytes = os.path.getsize("large.html") / 1e6
    print(f"{browser.value('totals.textContent')}: {megabytes:.1f} MB, open in {time.monotonic() - start:.2f} s (targets: 20 MB, 2 s)")
    assert megabytes < 20
    for event in browser.events:
        assert event["method"] != "Runtime.exceptionThrown", event
        assert event["method"] != "Network.requestWillBeSent" or event["params"]["request"]["url"].startswith("file:"), event
finally:
    browser.process.kill()
