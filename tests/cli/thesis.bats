#!/usr/bin/env bats
load helpers

@test "the stress kinds plant optima for every problem and size" {
    for kind in ring staircase skewed tall-mix; do
        for items in 5 6 7 23 400; do
            packdb generate $kind --suite usual --items $items --count 3
        done
        packdb generate $kind --suite turned --items 30 --problem strip --rotate
        packdb generate $kind --suite sheet --items 30 --problem bins
    done
    gives "SELECT count(*), sum(solved), sum(name GLOB '*_' || items || '_*') FROM instances" "68|68|68"
    gives "SELECT DISTINCT long_share >= 0.75 FROM instances JOIN features ON instance_hash = hash
           WHERE name GLOB 'ring_400*' OR name GLOB 'staircase_400*' OR name GLOB 'skewed_400*'" 1
    says 2 "at least 5 items" generate ring --items 4
}

@test "numbers as parameters are checked, labelled and stored in one form" {
    printf 'w,h,profit\n7.5,1.5,3\n8,2.25,4\n2,6,5\n' >box.csv
    box=(run box.csv --width 10 --height 10)
    says 2 'containers is a whole number from 1 to 100, not "2.5"' "${box[@]}" --algorithm containers:containers=2.5
    says 2 'eps is a number from 0.01 to 0.5' "${box[@]}" --algorithm l-pack:eps=1
    packdb "${box[@]}" --algorithm l-pack,l-pack:hl=2.2:wl=0,l-pack:wl=0.0:hl=22e-1,l-pack:eps=0.07
    gives "SELECT method, params, value FROM results ORDER BY job_id" \
        'l-pack|{"eps":null,"hl":null,"wl":null}|12
l-pack:wl=0:hl=2.2|{"eps":null,"hl":2.2,"wl":0}|3
l-pack:eps=0.07|{"eps":0.07,"hl":null,"wl":null}|12'
    gives "SELECT kind, x, y, w, h FROM regions JOIN results USING (run_id) WHERE value = 3" "l-arm|0.0|0.0|10.0|1.5"
}

@test "a drawing shows the run's regions and names their kinds" {
    packdb generate staircase --suite s --items 24
    packdb submit --suite s --algorithm l-and-c --steps 5000
    packdb work --drain
    packdb draw --run 1 -o run.svg
    same "$(grep -c 'class="region"' run.svg)" "$(query "SELECT count(*) FROM regions")"
    has "$(cat run.svg)" ">arm of the L</text>"
    python3 -c 'import xml.dom.minidom as dom; dom.parse("run.svg")'
    check_packings
}

@test "report guarantees tells proofs from aims, and fails on a broken proof" {
    printf 'w,h\n4,5\n5,1\n7,4\n5,2\n' >small.csv
    packdb run small.csv --width 10 --suite s --algorithm nfdh,skyline --steps 100
    packdb run small.csv --width 10 --suite s --algorithm containers:containers=1 --steps 1
    same "$(packdb report guarantees --format csv | cut -d, -f1-7,9,10)" \
        "problem,algorithm,kind,factor,runs,certified,beyond,worst_ratio_hi,worst_instance
strip,containers:containers=1,aim,1.3333333333333333,1,1,0,1.25,s/small
strip,nfdh,proven,3,1,1,0,1.375,s/small"
    gives "SELECT guarantee IS NULL FROM results WHERE algorithm = 'containers'" 1
    packdb sql --write "UPDATE run SET aim = 1 WHERE aim IS NOT NULL"
    has "$(packdb report guarantees --format csv)" "aim,1,1,0,1,"
    packdb sql --write "UPDATE run SET guarantee = 1.1 WHERE guarantee = 3"
    says 1 "nfdh breaks its proven factor on s/small" report guarantees
}

@test "strips higher than 2^31 units are still searched" {
    local items='"items": [{"w": 680, "h": 340}, {"w": 340, "h": 1189.999999}, {"w": 680, "h": 850, "copies": 3}]'
    echo "{\"problem\": \"strip\", \"width\": 1530, \"rotate\": true, $items}" >fine.json
    packdb run fine.json --algorithm auto,exact:heuristics=no,containers --steps 20000
    gives "SELECT count(*) FROM results WHERE value = 1700 AND message LIKE '%rounded lengths%'" 3
    gives "SELECT count(*) FROM bounds WHERE method = 'exhaustive search'" 0
    gives "SELECT min(value) FROM progress" 1700.0
    packdb replay --experiment default
    check_packings
}

@test "strip containers packs a ring within 4/3, and kenyon-remila's program replays" {
    packdb generate ring --problem strip --suite s --items 200 --seed 1 --count 3
    packdb submit --suite s --algorithm containers,kenyon-remila --steps 2000
    packdb work --drain
    gives "SELECT count(*) FROM results WHERE algorithm = 'containers' AND ratio_hi <= 4.0 / 3" 3
    gives "SELECT count(*) FROM results WHERE algorithm = 'kenyon-remila' AND value > 0 AND guarantee IS NULL" 3
    packdb replay --experiment default
    check_packings
}
