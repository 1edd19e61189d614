#!/usr/bin/env bats
load helpers

run_small_strip() {
    printf 'id,w,h\na,6,4\nb,7,3\nc,4,2\nd,3,1\n' >small.csv
    packdb run small.csv --width 10 --suite s "$@"
}

refer() {
    printf 'suite,name,problem,rotate,kind,value,source\n%b\n' "$1" |
        sed '1s/$/,guillotine/; 1!s/$/,0/' >references.csv
}

@test "a better packing or bound tightens every old run" {
    printf 'w,h\n4,5\n5,1\n7,4\n5,2\n' >small.csv
    packdb run small.csv --width 10 --suite s --algorithm nfdh
    ratios="SELECT value, best_known, bound, ratio_lo, ratio_hi, optimal, guarantee FROM results WHERE run_id = 1"
    gives "$ratios" "11|11|8|1.0|1.375|0|3.0"
    packdb run small.csv --width 10 --suite s --algorithm ffdh
    gives "$ratios" "11|10|8|1.1|1.375|0|3.0"
    refer 's,small,strip,0,bound,8.5,A proof'
    packdb import-references references.csv
    gives "SELECT bound, round(ratio_hi, 3) FROM results WHERE run_id = 1" "9|1.222"
    packdb run small.csv --width 10 --suite s --algorithm exact
    gives "$ratios" "11|9|9|1.22222222222222|1.22222222222222|0|3.0"
    same "$(packdb report ratios --format csv | cut -d, -f1-10)" \
        "suite,problem,algorithm,runs,failures,mean_ratio_lo,worst_ratio_lo,mean_ratio_hi,worst_ratio_hi,optimal
s,strip,exact,1,0,1,1,1,1,1
s,strip,ffdh,1,0,1.1111111111111112,1.1111111111111112,1.1111111111111112,1.1111111111111112,0
s,strip,nfdh,1,0,1.2222222222222223,1.2222222222222223,1.2222222222222223,1.2222222222222223,0"
    same "$(packdb report best --format csv | sed 1d)" "s,small,strip,4,3,9,9,9,1,1,1,exact,3,searched,9"
}

@test "a profit of 0 has an infinite ratio, which no mean passes over" {
    printf 'w,h,profit\n5,5,0\n5,4,8\n' >box.csv
    table=$(packdb run box.csv --width 5 --height 5 --algorithm nfdh,nfdh:select=height --format csv)
    has "$table" "nfdh,1,0,1,1,1,1,1"
    has "$table" "nfdh:select=height,1,0,Inf,Inf,Inf,Inf,0"
    packdb report ratios --format json | python3 -c 'import json, sys
assert json.load(sys.stdin)[1]["mean_ratio_hi"] == float("inf")'
}

@test "one instance under two names is solved once and reported in both suites" {
    run_small_strip --algorithm nfdh
    packdb run small.csv --width 10 --suite t --algorithm nfdh
    gives "SELECT count(*) FROM results" 1
    same "$(packdb report ratios --format csv | cut -d, -f1,4 | sed 1d)" $'s,1\nt,1'
    same "$(packdb report best --suite t --format csv | cut -d, -f1,2 | sed 1d)" "t,small"
    refuses 'no experiment "other"' report ratios --experiment other
}

@test "references that contradict the evidence or each other are flagged and not used" {
    run_small_strip --algorithm ffdh
    refer 's,small,strip,0,best_known,5,Too good\ns,small,strip,0,optimum,9,Too poor\ns,absent,strip,0,optimum,1,x'
    says 0 "line 2: this best_known is kept out of the ratios, as it beats a proven bound" import-references references.csv
    says 0 "2 references kept out of the ratios" report ratios
    has "$(packdb report references --format csv)" "optimum,9,7,7,Too poor,a verified packing beats it"
    gives "SELECT ratio_lo, ratio_hi FROM results" "1.0|1.0"

    packdb import small.csv --width 13 --suite wide
    refer 'wide,small,strip,0,best_known,5,One\nwide,small,strip,0,bound,6,Another'
    says 0 "it contradicts another reference" import-references references.csv
    gives "SELECT best_known, bound FROM instances WHERE suite = 'wide'" "|5"
}

@test "a table of references goes in whole or not at all, and keeps to its variant" {
    run_small_strip --algorithm nfdh --guillotine
    refer 's,small,strip,0,optimum,7,x'
    says 0 "passed over 1 row" import-references references.csv
    packdb import small.csv --width 10 --suite plain
    refer 's,small,strip,0,optimum,7,x\ns,small,strip,0,best,7,x'
    refuses 'references.csv:3: the kind is "best"' import-references references.csv
    refer 's,small,strip,0,optimum,7.5,x'
    refuses "references.csv:2: no packing has the value 7.5" import-references references.csv
    refer 's,small,strip,0,optimum,7,x'
    packdb import-references references.csv
    gives "SELECT suite FROM published JOIN instances ON hash = instance_hash" plain
}

@test "users' text stays text in every output" {
    printf '{"problem": "strip", "name": "=<b>|\\u001b[2J_", "width": 9, "items": [{"id": "</text>&", "w": 9, "h": 9}]}' >odd.json
    packdb run odd.json --algorithm nfdh
    has "$(packdb report best)" '=<b>|\x1b[2J_'
    has "$(packdb report best --format csv)" "'=<b>|"
    has "$(packdb report best --format json)" '"=<b>|\u001B[2J_"'
    has "$(packdb report best --format markdown)" '=&lt;b&gt;\|\\x1b\[2J\_'
    has "$(packdb report best --format latex)" '=\textless{}b\textgreater{}\textbar{}\textbackslash{}x1b{[}2J\_'
    says 1 'no instance "\x1b[2J"' show $'\e[2J'
    packdb draw --run 1 | python3 -c 'import sys, xml.etree.ElementTree as tree
assert "</text>&" in [element.text for element in tree.parse(sys.stdin).iter()]'
}

@test "a drawing has every item in its place" {
    run_small_strip --algorithm nfdh
    packdb draw --run 1 -o picture.svg
    drawn=$(python3 -c 'import xml.etree.ElementTree as tree
box, *items = [[float(r.get(key)) for key in ("x", "y", "width", "height")]
               for r in tree.parse("picture.svg").findall("{*}rect")]
for x, y, w, h in items:
    print(*(round(n * 10 / box[2]) for n in (x - box[0], box[1] + box[3] - y - h, w, h)), sep="|")')
    gives "SELECT x, y, w, h FROM placements" "$drawn"
    refuses "no run 7" draw --run 7
    query "UPDATE placement SET x = 0, y = 0"
    refuses "overlaps" draw --instance s/small
}
