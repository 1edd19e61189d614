#!/usr/bin/env bats
# A damaged file is refused, and a number is never changed on its way in.
load helpers

items() {
    awk 'BEGIN { srand(1); print "w,h"; for (i = 0; i < 60; i++) printf "%d,%d\n", 1 + rand() * 99, 1 + rand() * 99 }'
}

# Imports 60 copies of the file, each with one bit flipped. None may give another instance.
survives_flips() {
    local sound
    sound=$(hash_of "$1" --width 100 | sort -u)
    [[ -n $sound ]]
    rm -rf flipped
    python3 - "$1" <<'END'
import os, random, sys
data = open(sys.argv[1], "rb").read()
random.seed(1)
for number, bit in enumerate(random.sample(range(8 * len(data)), 60)):
    os.makedirs(f"flipped/{number}")
    flipped = bytearray(data)
    flipped[bit // 8] ^= 1 << bit % 8
    open(f"flipped/{number}/{sys.argv[1]}", "wb").write(flipped)
END
    same "$({ echo "$sound"; hash_of flipped/*/"$1" --width 100 2>faults; } | sort -u)" "$sound"
    (($(grep -c '^packdb: ' faults) > 20))
}

@test "one flipped bit never gives another instance" {
    items >a.csv
    tar -cf a.tar a.csv
    python3 - <<'END'
import bz2, gzip, lzma, zipfile
for name in "a.csv", "a.tar":
    data = open(name, "rb").read()
    for ending, packed in ((".gz", gzip.compress(data)), (".bz2", bz2.compress(data)), (".xz", lzma.compress(data))):
        open(name + ending, "wb").write(packed)
for name, method in ("a.zip", zipfile.ZIP_DEFLATED), ("stored.zip", zipfile.ZIP_STORED):
    with zipfile.ZipFile(name, "w", method) as archive:
        archive.write("a.csv")
END
    tr , '|' <a.csv | python3 "$BATS_TEST_DIRNAME/make_workbook.py" a.xlsx
    for file in a.{csv,tar}.{gz,bz2,xz} a.zip stored.zip a.xlsx; do
        survives_flips "$file"
    done
}

@test "gzip's checksum is checked at any depth, and in every stream" {
    items | gzip >sound.gz
    { head -c -8 sound.gz; printf 'XXXX'; tail -c 4 sound.gz; } >a.csv.gz
    gzip <a.csv.gz >a.csv.gz.gz
    tar -czf a.tgz a.csv.gz
    python3 -c 'import lzma, sys; sys.stdout.buffer.write(lzma.compress(sys.stdin.buffer.read()))' <a.csv.gz >a.csv.gz.xz
    cat sound.gz a.csv.gz >second.csv.gz
    { cat sound.gz; echo 1,2; } >tail.csv.gz
    for file in a.csv.gz a.csv.gz.gz a.tgz a.csv.gz.xz second.csv.gz tail.csv.gz; do
        refuses "it is damaged" import "$file" --width 100
    done
    { cat sound.gz; echo 1,2 | gzip; head -c 100 /dev/zero; } >padded.csv.gz
    packdb import padded.csv.gz --width 100
    gives "SELECT items FROM instances" 61
}

@test "a tar that is cut between members is refused" {
    printf 'w,h\n1,2\n' | tee a.csv >b.csv
    tar --format ustar -cf whole.tar a.csv b.csv
    head -c 1024 whole.tar >cut.tar
    gzip -k cut.tar
    refuses "it is cut short" import cut.tar --width 5
    refuses "it is cut short" import cut.tar.gz --width 5
    head -c 2560 whole.tar >one-end-block.tar
    says 0 "imported 2" import one-end-block.tar --width 5
}

@test "a zip's names may be in CP437, or in UTF-8 without saying so" {
    python3 - <<'END'
import zipfile
with zipfile.ZipFile("a.zip", "w") as archive:
    archive.writestr("T1r.csv", "w,h\n1,2\n")
    archive.writestr("K22che.csv", "w,h\n1,3\n")
data = open("a.zip", "rb").read().replace(b"T1r", "Tür".encode("cp437")).replace(b"K22", "Kü".encode())
open("a.zip", "wb").write(data)
END
    packdb import a.zip --width 5
    gives "SELECT name FROM instances ORDER BY name" $'Küche\nTür'
}

json_with() {
    echo "{\"problem\": \"knapsack\", \"width\": 9, \"height\": 9, \"items\": [{\"id\": \"\\\" 1.00000000000000000001\", $1}]}" >t.json
}

@test "a JSON number that a double cannot hold is read exactly, or refused" {
    json_with '"w": 1, "h": 1, "profit": 9007.199254740003'
    packdb import t.json
    has "$(packdb export --instance t --to csv)" ",9007.199254740003,"
    json_with '"w": 3.00000000000000001, "h": 1'
    refuses "more than 6 decimal places" import t.json
    json_with '"w": 1, "h": 1, "copies": 2.0000000000000001'
    refuses "must be a whole number" import t.json
    json_with '"w": 1, "h": 1, "profit": 1e-400'
    refuses "too many decimal places" import t.json
    json_with '"w": 0.1, "h": 2.5e0'
    local plain
    plain=$(hash_of t.json)
    json_with '"w": 0.10000000000000001, "h": 2.50000000000000000000'
    same "$(hash_of t.json)" "$plain"
}

@test "a null profit gets a note" {
    json_with '"w": 3, "h": 5, "profit": null'
    says 0 "a null profit counts as the item's area" import t.json
    gives "SELECT profit FROM items" 15
    echo '{"problem": "mwisr", "items": [{"x": 0, "y": 0, "w": 3, "h": 5, "profit": null}]}' >r.json
    says 0 "a null profit counts as the item's area" import r.json
}
