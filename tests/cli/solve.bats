#!/usr/bin/env bats
load helpers

SHEET=(--width 2440 --height 1220)

parts() {
    printf 'Part,Length,Width,Qty\ndoor,700,400,4\nside,2000,600,2\nshelf,764,560,5\n' >parts.csv
}

# The rows of the printed plan as "sheet from 0, label, x, y, w, h", once for each sheet that is cut alike.
printed_places() {
    awk '/^Sheet/ { first = $2; last = $1 == "Sheet" ? $2 : $4 }
         /^ *[0-9]+  / { for (s = first; s <= last; s++) print $2 "," s - 1 "," $5 "," $6 "," $3 "," $4 }' | sort
}

@test "solve goes from a list to its plan, and neither reads nor leaves a database" {
    parts
    echo "not a database" >packdb.sqlite
    plan=$(packdb solve parts.csv "${SHEET[@]}" -o plan.pdf -o plan.svg -o plan.png -o plan.tex -o plan.csv -o plan.json)
    same "$(head -n 3 <<<"$plan")" "parts: 3 sheets of 2440×1220 for 11 parts
Bound: 3 sheets, so this plan is optimal.
Waste: 36.6%, an area of $((3 * 2440 * 1220 - 4 * 700 * 400 - 2 * 2000 * 600 - 5 * 764 * 560)) out of 8930400."
    same "$(echo *)" "packdb.sqlite parts.csv plan.csv plan.json plan.pdf plan.png plan.svg plan.tex"
    same "$(printed_places <<<"$plan")" "$(sed 1d plan.csv | cut -d, -f2- | sort)"
    has "$(pdftotext plan.pdf -)" "3 sheets of 2440×1220"
    rm packdb.sqlite
    packdb import parts.csv --problem bins "${SHEET[@]}"
    for format in csv json; do
        says 0 "verified, with the value 3" import-solution plan.$format --instance parts --algorithm $format
    done
    check_packings
}

@test "solve says when prices make it leave parts out" {
    printf 'w,h,qty,price\n6,6,2,9.5\n' >priced.csv
    says 0 "--problem bins cuts them all" solve priced.csv --width 10 --height 10
    same "$(packdb solve priced.csv --width 10 --height 10 --problem knapsack 2>&1 >/dev/null)" ""
    has "$(packdb solve priced.csv --width 10 --height 10 --problem bins)" "2 sheets"
}

@test "very small lengths and profits are printed without an exponent" {
    printf 'w,h,profit\n0.000001,0.00003,0.000000000012\n' >tiny.csv
    has "$(packdb solve tiny.csv --width 0.0001 --height 0.0001 -o plan.svg | xargs)" \
        "1 0.000001 0.00003 0 0 0.000000000012"
    run -1 grep -E '[0-9]e-[0-9]' plan.svg
}

@test "sheets are drawn once if they have the same parts under the same labels" {
    printf 'id,w,h,copies\nleft,9,9,3\nright,9,9,2\nlid,10,10,1\n' >list.csv
    plan=$(packdb solve list.csv --width 10 --height 10 -o plan.svg -o plan.csv)
    same "$(grep ^Sheet <<<"$plan")" "Sheet 1 of 6 (1 part, waste 0%)
Sheets 2 to 4 of 6: cut 3 alike (1 part each, waste 19%)
Sheets 5 and 6 of 6: cut 2 alike (1 part each, waste 19%)"
    same "$(grep -c 'class="container"' plan.svg)" 3
    same "$(cut -d, -f2 plan.csv | xargs)" "id lid left left left right right"
}

@test "a long plan goes over several pages, and lists every part once" {
    for i in {1..150}; do echo "p${i}x,$((10 + i * 7 % 31)),$((10 + i * 11 % 23))"; done | sed '1i id,w,h' >many.csv
    for container in "--width 100 --height 100 --algorithm maxrects" "--width 50 --algorithm skyline"; do
        read -ra words <<<"$container"
        packdb solve many.csv "${words[@]}" -o plan.pdf -o plan.csv >plan.txt
        (($(pdfinfo plan.pdf | awk '/^Pages/ { print $2 }') > 1))
        same "$(pdftotext -layout plan.pdf - | grep -oP '(?<![#\d])\d+ +\Kp\d+x +\d+ +\d+ +\d+ +\d+' | tr -s ' ' , | sort)" \
            "$(awk -F, -v OFS=, 'NR > 1 { print $2, $6, $7, $4, $5 }' plan.csv | sort)"
    done
}

@test "solve words the value of every problem" {
    printf 'id,w,h,profit,copies\na,1.5,2,7,2\nb,2,2,1,3\n' >list.csv
    has "$(packdb solve list.csv --problem strip --width 3.5)" "list: height 6 in a strip 3.5 wide for 5 parts"
    plan=$(packdb solve list.csv --width 3 --height 2)
    has "$plan" "list: profit 14 from 2 of 5 parts on a sheet of 3×2"
    same "$(tail -n 3 <<<"$plan" | xargs)" "Left out part w h profit copies b 2 2 1 3"
    has "$(packdb solve list.csv --width 1 --height 1 -o nothing.svg)" "profit 0 from 0 of 5 parts"
    has "$(packdb solve "$SAMPLES/tasks.json" -o ufp.svg)" "profit 17 from 4 tasks"
    has "$(packdb solve "$SAMPLES/tasks.json" --problem sap -o sap.svg)" "offset"
    has "$(packdb solve "$SAMPLES/labels.csv" -o mwisr.svg)" "so this plan is optimal"
    has "$(packdb solve - --width 10 --algorithm nfdh <<<$'w,h\n4,5\n5,1\n7,4\n5,2')" "Bound: height 8. No plan needs less"
}

@test "a plan says which parts are turned, and whether a panel saw can cut it" {
    printf 'id,w,h\nwide,4,1\ntall,1,4\n' >pair.csv
    same "$(packdb solve pair.csv --width 4 --height 2 --rotate | tail -n 2 | awk '{ print $2, $7 }' | sort | xargs)" "tall yes wide no"
    printf 'w,h,copies\n3,2,2\n2,3,2\n1,1,1\n' >pinwheel.csv
    says 0 "--guillotine makes one that it can" solve pinwheel.csv --width 5 --height 5
    has "$(packdb solve pinwheel.csv --width 5 --height 5)" "some CANNOT run from edge to edge"
    has "$(packdb solve pinwheel.csv --width 5 --height 5 --guillotine --steps 50)" "2 sheets"
}

@test "several instances each get a plan under their own labels, even if they are equal" {
    cat >mixed.jsonl <<'END'
{"name": "oak", "items": [{"id": "door", "w": 9, "h": 9}]}
{"name": "ash", "items": [{"id": "lid,\ntop", "w": 9, "h": 9}]}
{"name": "ply", "items": [{"id": "back", "w": 8, "h": 8}, {"id": "base", "w": 8, "h": 8}]}
END
    plan=$(packdb solve mixed.jsonl --width 10 --height 10 -o plan.pdf -o plan.csv -o plan.json)
    same "$(tail -n 3 <<<"$plan" | cut -d' ' -f1,2 | xargs)" "oak: 1 ash: 1 ply: 2"
    python3 -c 'import csv, json
rows = {(row["id"], row["instance"]) for row in csv.DictReader(open("plan.csv"))}
assert rows == {("door", "oak"), ("lid,\ntop", "ash"), ("back", "ply"), ("base", "ply")}, rows
assert rows == {(at["id"], plan["instance"]) for plan in json.load(open("plan.json")) for at in plan["placements"]}'
    same "$(pdftotext plan.pdf - | grep -c '^Bound')" 3
    printf 'id,w,h,material\ndoor,9,9,oak\nback,8,8,ply\nbase,8,8,ply\n' >list.csv
    same "$(packdb solve list.csv --split-by material --width 10 --height 10 | tail -n 2 | grep -oE '(oak|ply).*: . sheet' | sed 's/[^a-z]*:/:/' | xargs)" \
        "oak: 1 sheet ply: 2 sheet"
}

@test "solve refuses what it cannot do before it searches, and spares its input" {
    parts
    says 2 "plan.dxf: a plan goes to .pdf" solve parts.csv "${SHEET[@]}" -o plan.pdf -o plan.dxf
    says 1 "refusing to write the plan over its own input" solve parts.csv "${SHEET[@]}" -o ./parts.csv
    says 1 "absent/plan.pdf: cannot write" solve parts.csv "${SHEET[@]}" -o absent/plan.pdf
    says 1 "parts.csv:3" solve parts.csv --width 1000 --height 1000 -o plan.pdf
    printf 'w,h,profit,min copies,copies\n3,3,1,2,2\n' >crowded.csv
    says 1 "crowded: no plan (infeasible)" solve crowded.csv --width 5 --height 5 -o plan.pdf
    same "$(echo *)" "crowded.csv parts.csv"
}
