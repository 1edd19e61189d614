#!/usr/bin/env bats
load helpers

hashes() {
    query "SELECT name, hash FROM instances WHERE suite = '$1' ORDER BY name"
}

@test "export and import keep the hash in every format, problem and variant" {
    for problem in strip knapsack bins; do
        for variant in --tag=plain --rotate --guillotine; do
            suite=$problem$variant
            packdb import "$SAMPLES/instances/cutlist.csv" --suite "$suite" --problem $problem --width 20.5 --height 15 $variant
            packdb generate class-1 --suite "$suite" --problem $problem $variant
            for format in json jsonl csv canonical packingsolver 2dpacklib or-datasets; do
                said=$(packdb export --suite "$suite" --to $format -o "$suite.$format/" 2>&1)
                read -ra needed <<<"$(sed -n 's/.*import with//p' <<<"$said")"
                packdb import "$suite.$format" "${needed[@]}"
                same "$format $(hashes "$suite.$format")" "$format $(hashes "$suite")"
            done
        done
    done
}

@test "the canonical form's sha256sum is the hash" {
    packdb import "$SAMPLES/instances/cutlist.csv" --width 20 --height 15 --rotate
    gives "SELECT hash || '  -' FROM instances" "$(packdb export --instance cutlist --to canonical | sha256sum)"
}

@test "labels and rows come back as the user gave them" {
    printf 'id,w,h,copies\n=a,2,3,1\n"b,c",3,2,2\n' >parts.csv
    packdb run parts.csv --width 9 --rotate --algorithm nfdh
    same "$(packdb export --instance parts --to csv)" "id,w,h,copies,problem,rotate,guillotine,container_width
'=a,2,3,1,strip,1,0,9
\"b,c\",3,2,2,strip,1,0,9"
    same "$(packdb export --run 1 --to csv)" "item,id,bin,x,y,w,h
0,'=a,0,0,0,3,2
0,\"b,c\",0,3,0,3,2
0,\"b,c\",0,6,0,3,2"
    packdb export --instance parts --to csv | packdb import -
    gives "SELECT label FROM labels WHERE suite = 'stdin'" $'=a\nb,c'
}

@test "an item that is labelled like a row of sums comes back from every table" {
    echo '{"width": 9, "items": [{"id": "sum", "w": 1, "h": 2}, {"id": "Total", "w": 3, "h": 4}]}' >parts.json
    echo '{"problem": "sap", "capacity": 9, "items": [{"id": "Total", "start": 1, "end": 2, "demand": 3}]}' >tasks.json
    packdb import parts.json tasks.json
    for format in csv packingsolver; do
        packdb export --instance parts --to $format -o $format/
        same "$(hash_of $format)" "$(hash_of parts.json)"
    done
    for format in csv minimalloc; do
        same "$(packdb export --instance tasks --to $format | hash_of - --capacity 9)" "$(hash_of tasks.json)"
    done
    echo Total,4,6,2,,,, >>csv/parts.csv
    says 0 'line 4 is no item and is passed over ("Total")' import csv
}

@test "a format that cannot hold an instance refuses it, and no name escapes the folder" {
    packdb import "$SAMPLES/instances/ngcut.txt"
    refuses "cannot hold knapsack" export --suite instances --to minimalloc -o out
    [[ ! -e out ]]
    packdb import "$SAMPLES/instances/native.json" --suite odd --name ../up
    packdb export --suite odd --to json -o out
    same "$(ls -A out)" "%2E.%2Fup.json"
    same "$(packdb export --suite instances --to json | wc -l)" 2
}

@test "a file with other content is replaced only with --force, and before that nothing is written" {
    printf 'w,h\n1,2\n' | tee a.csv b.csv >source
    packdb run a.csv b.csv --width 5 --suite s --algorithm nfdh
    rm a.csv
    refuses "b.csv: exists already, with other content" export --suite s --to csv -o .
    refuses "--force" export --instance a --to json -o b.csv
    refuses "--force" export --run 1 --to csv -o b.csv
    cp source pair_bins.csv
    refuses "pair_bins.csv: exists already" export --instance a --to packingsolver -o pair
    [[ ! -e a.csv && ! -e pair_items.csv ]]
    cmp source b.csv
    packdb export --suite s --to csv -o . --force
    packdb export --suite s --to csv -o .
    packdb export --instance b --to csv -o /dev/stdout | cmp - b.csv
    refuses "over the database" export --instance a --to json -o packdb.sqlite --force
}

@test "a packing keeps its hash through every format" {
    for problem in strip knapsack bins; do
        packdb run "$SAMPLES/instances/cutlist.csv" --suite $problem --problem $problem --width 13 --height 12 \
            --rotate --algorithm maxrects
        id=$(query "SELECT max(run_id) FROM results")
        for format in json csv packingsolver; do
            packdb export --run "$id" --to $format -o packing --force
            packdb import-solution packing --instance $problem/cutlist --algorithm via-$format
        done
    done
    gives "SELECT count(*), count(DISTINCT solution_hash) FROM results WHERE status = 'ok'" "12|3"
    check_packings
}

@test "an imported packing is verified, and stored once" {
    packdb import "$SAMPLES/instances/native.json"
    for file in packing.json packing.csv certificate.csv; do
        says 0 "verified, with the value 145" import-solution "$SAMPLES/solutions/$file" --instance native --algorithm mine
    done
    gives "SELECT experiment, value, cpu_s, guarantee FROM results" "imported|145||"
    while IFS='|' read -r rows words; do
        printf 'x,y,w,h\n%b\n' "$rows" >packing.csv
        refuses "$words" import-solution packing.csv --instance native --algorithm mine
    done <<'CASES'
0,0,9,7\n8,0,6,4|overlaps
0,0,9,7\n8.5,0,6,4|overlaps
12,0,9,7|outside the container
0,0,7,9|the instance allows no rotation
0,0,9,7\n9,0,9,7|is placed 2 times, but the instance has only 1
0,0,1,1|packing.csv:2: the instance has no item of 1 x 1
0,0,9,7|a different packing
CASES
    says 2 "nfdh is a built-in algorithm" import-solution packing.csv --instance native --algorithm nfdh
}

@test "a certificate's COPIES repeats a bin, and its ID tells equal sizes apart" {
    printf 'w,h,copies,profit\n4,4,3,1\n4,4,1,9\n' >squares.csv
    packdb import squares.csv --width 4 --height 4 --suite box
    packdb import squares.csv --width 4 --height 4 --suite bins --problem bins
    printf 'TYPE,ID,COPIES,BIN,X,Y,LX,LY\nBIN,0,1,0,0,0,4,4\nITEM,0,1,0,0,0,4,4\n' >one.csv
    says 0 "the value 1;" import-solution one.csv --instance box/squares --algorithm peer
    printf 'BIN,0,3,1,0,0,4,4\nITEM,0,3,1,0,0,4,4\n' >>one.csv
    says 0 "the value 4;" import-solution one.csv --instance bins/squares --algorithm peer
    printf 'x,y,w,h\n0,0,4,4\n' >vague.csv
    refuses "the id does not tell which" import-solution vague.csv --instance box/squares --algorithm other
}
