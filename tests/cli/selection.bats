#!/usr/bin/env bats
load helpers

@test "a window becomes a bag of its starts, and the views show the profile" {
    packdb run "$SAMPLES/tasks.json" --algorithm exact
    gives "SELECT problem, items, width IS NULL, best_known, solved FROM instances" "ufp|12|1|17.0|1"
    gives "SELECT count(*), min(x), max(x), count(DISTINCT bag) FROM items WHERE h = 5" "8|0|7|1"
    gives "SELECT x, w, capacity FROM capacities" $'0|4|10\n4|5|6'
    gives "SELECT count(*), count(y) FROM placements" "4|0"
    check_packings
}

@test "order, names of bags and the cuts of a profile are outside the hash" {
    same "$(packdb import "$SAMPLES/tasks.csv" --capacity 6 2>&1 && packdb export --instance tasks --to canonical)" \
        "imported 1 instance
packdb-instance 1
problem ufp
step 0 9 6
item 0 4 3 7 1 1
item 1 4 4 9 1 2
item 2 4 3 6 1 1
item 4 5 2 5 1 2"
    printf 'Demand;Start;End;Value;Bag\n2;4;9;5;x\n3;2;6;6,0;y\n4;1;5;9;x\n3;0;4;7;y\n' >other.csv
    printf 'start,end,capacity\n5,9,6\n0,5,6\n9,12,0\n' >profile.csv
    same "$(hash_of other.csv --capacity profile.csv)" "$(packdb export --instance tasks --to canonical | sha256sum | cut -d' ' -f1)"
    sed -i '3s/y$/x/' other.csv
    [[ $(hash_of other.csv --capacity 6) != "$(query "SELECT hash FROM instances")" ]]
}

@test "instances and solutions come back whole from every format that holds them" {
    packdb run "$SAMPLES"/{tasks.json,labels.csv,buffers.11.csv} --suite s --algorithm exact
    gives "SELECT name, problem, best_known FROM instances ORDER BY name" $'buffers.11|sap|206\nlabels|mwisr|11\ntasks|ufp|17.0'
    for name in tasks labels buffers.11; do
        run_id=$(query "SELECT run_id FROM results WHERE instance = '$name' AND algorithm = 'exact'")
        for format in json csv canonical; do
            packdb export --instance $name --to $format >copy
            same "$(hash_of copy)" "$(query "SELECT hash FROM instances WHERE name = '$name'")"
        done
        for format in json csv; do
            packdb export --run "$run_id" --to $format | packdb import-solution - --instance $name --algorithm $format
        done
        packdb draw --run "$run_id" | python3 -c 'import sys, xml.dom.minidom as dom; dom.parse(sys.stdin)'
    done
    packdb export --instance buffers.11 --to minimalloc | cmp - "$SAMPLES/buffers.11.csv"
    packdb export --run "$run_id" --to minimalloc >offsets.csv
    same "$(head -n 1 offsets.csv)" id,lower,upper,size,offset
    packdb import-solution offsets.csv --instance buffers.11 --algorithm outside
    gives "SELECT count(*), count(DISTINCT solution_hash) FROM results" "10|3"
    refuses "cannot hold ufp" export --instance tasks --to packingsolver -o out
    printf 'id,lower,upper,size,offset\nd,9,20,7,5\n' >high.csv
    refuses "at 9 the tasks need 12, but the capacity is 11" import-solution high.csv --instance buffers.11 --algorithm x
}

@test "faults in tasks are refused with their place" {
    printf 'start,end,demand\n0,4,1\n5,5,1\n' >empty.csv
    refuses "empty.csv:3: the end 5 is not after the start 5" import empty.csv --capacity 3
    refuses "ufp needs a capacity" import "$SAMPLES/tasks.csv"
    printf 'start,end,duration,demand\n0,2000000000,2,1\n' >wide.csv
    refuses "wide.csv:2: with its 1999999999 starts" import wide.csv --capacity 3
    printf 'start,end,capacity\n0,5,6\n4,9,2\n' >profile.csv
    refuses "profile.csv:3: this step of the profile overlaps" import "$SAMPLES/tasks.csv" --capacity profile.csv
    printf 'id,lower,upper,size,alignment\na,0,1,1,8\n' >aligned.csv
    refuses '"alignment" cannot be expressed' import aligned.csv --capacity 8
    (cat "$SAMPLES/tasks.csv" && echo Total,7,24,12,27,) >summed.csv
    refuses "summed.csv:6: this looks like a row of sums" import summed.csv --capacity 6
    sed '2s/Lugano/lugano./' "$SAMPLES/labels.csv" >slip.csv
    says 0 '"Lugano" and "lugano." are two bags' import slip.csv --dry-run
    sed -e $'2s/Lugano/Zu\xcc\x88rich/' -e '3s/Lugano/Ｚürich/' "$SAMPLES/labels.csv" >accents.csv
    says 0 'are two bags' import accents.csv --dry-run
    refuses "do not apply to mwisr" import "$SAMPLES/labels.csv" --rotate
}

@test "the checker passes every algorithm on every generated kind" {
    packdb generate map-labels --suite mwisr --items 150
    for kind in random-profile staircase-profile time-windows; do
        packdb generate $kind --suite ufp --items 300
        packdb generate $kind --suite sap --items 100 --problem sap
    done
    packdb generate staircase-profile --suite ufp --items 100 --unit-profit
    packdb submit --suite mwisr --algorithm auto,exact,greedy,lp-round --steps 30
    packdb submit --suite ufp --algorithm auto,greedy,lp-round,small-tasks,top-drawn --steps 30
    packdb submit --suite sap --algorithm auto,exact,greedy --steps 3000
    packdb work --drain
    gives "SELECT count(*), sum(status = 'ok'), sum(ratio_hi >= 1) FROM results" "33|33|33"
    check_packings
    packdb report guarantees
}

@test "exact solves the smallest flows, and tasks without a bag are drawn white beside bags" {
    echo '{"problem": "ufp", "capacity": [{"start": 0, "end": 1, "capacity": 4}, {"start": 1, "end": 2, "capacity": 5}],
           "items": [{"start": 0, "end": 2, "demand": 4, "profit": 9}, {"start": 1, "end": 2, "demand": 3, "profit": 3}]}' >two.json
    packdb run two.json --algorithm exact,exact:heuristics=no
    gives "SELECT count(*) FROM results WHERE value = 9 AND optimal" 2
    packdb run "$SAMPLES/labels.csv" --algorithm exact
    has "$(packdb draw --instance labels | grep 'class="item"' | grep hill)" 'fill="#ffffff"'
}

@test "exact is right where Cbc called a false optimum proven, and where it aborted" {
    need_shared
    packdb run "$SHARED"/cases/proofs/cbc18.json --algorithm exact,exact:heuristics=no
    packdb run "$SHARED"/cases/proofs/cbc-crash.json --algorithm exact --steps 20000
    gives "SELECT value, bound, message IS NULL FROM results ORDER BY run_id" \
        $'274513010|274513010|1\n274513010|274513010|1\n53772109|53772109|1'
}
