#!/usr/bin/env bats
load helpers

# Run 1 is a pinwheel in a box of 10, whose arms are worth 1, 2, 4 and 8, around a short item.
store_pinwheel() {
    printf 'id,w,h,profit\na,7,3,1\nb,3,7,2\nc,7,3,4\nd,3,7,8\ne,4,4,16\n' >pinwheel.csv
    printf 'id,x,y,w,h\na,0,0,7,3\nb,7,0,3,7\nc,3,7,7,3\nd,0,3,3,7\ne,3,3,4,4\n' >packed.csv
    packdb import pinwheel.csv --suite s --problem knapsack --width 10 --height 10
    packdb import-solution packed.csv --instance s/pinwheel --algorithm planted
}

@test "a repacked run names its source, and is stored once" {
    store_pinwheel
    same "$(packdb repack --run 1 --lemma 45 --format csv | tr -d '\r' | sed 1d)" \
        "2,profit >= 3/4 of the long items',4 x 14 >= 3 x 15,yes"
    says 0 "there already as run 2" repack --run 1 --lemma 45
    gives "SELECT new.experiment, new.method, new.value, new.source_hash = old.solution_hash
           FROM results AS new JOIN results AS old ON old.run_id = new.source_run_id" "repacked|lemma-45|14|1"
    says 0 "stored as run 3" repack --run 2 --lemma 45
    says 0 "replayed 2 runs" replay --experiment repacked
    packdb verify
    check_packings
    packdb draw --run 2 -o both.svg
    has "$(cat both.svg)" "by planted"
    has "$(cat both.svg)" "by lemma-45"
}

@test "each lemma gives a run that replays" {
    packdb generate tall-mix --suite strip --items 20
    packdb generate massive --suite massive --items 12 --rotate
    packdb generate ring --suite ring --items 12 --rotate
    for suite in strip massive ring; do
        packdb submit --suite $suite --algorithm auto --steps 200
        packdb work --drain
    done
    packdb repack --run 1 --lemma 25
    packdb repack --run 2 --lemma 73 --eps 0.05
    packdb repack --run 3 --lemma 74
    packdb repack --run 3 --lemma 45
    packdb repack --run 7 --lemma 38 --eps 0.25
    gives "SELECT group_concat(method || '<' || source_run_id, ' ') FROM results WHERE run_id > 3" \
        "lemma-25<1 lemma-73:eps=0.05<2 lemma-74<3 lemma-45<3 lemma-38:eps=0.25<7"
    says 0 "replayed 5 runs" replay --experiment repacked
    check_packings
}

@test "a lemma says which of its conditions is not met" {
    store_pinwheel
    refuses "Lemma 25 does not apply to run 1: it is for the problem strip" repack --run 1 --lemma 25
    refuses "a packed item is short" repack --run 1 --lemma 38
    refuses "does not allow rotation" repack --run 1 --lemma 74
    refuses "no run 9" repack --run 9 --lemma 45
    says 2 "--lemma is 25, 38, 45, 73 or 74" repack --run 1 --lemma 46
    says 2 "has no eps" repack --run 1 --lemma 45 --eps 0.1
    says 2 "under 1/5" repack --run 1 --lemma 74 --eps 0.2
    printf 'w,h,min_copies\n4,4,1\n9,1,0\n' >needed.csv
    printf 'w,h\n10,9\n' >massive.csv
    printf 'w,h\n2,2\n' >small.csv
    for name in needed massive small; do
        packdb run $name.csv --problem knapsack --width 10 --height 10 --rotate --algorithm maxrects
    done
    packdb run small.csv --name oblong --problem knapsack --width 10 --height 9 --rotate --algorithm maxrects
    refuses "know nothing of required copies" repack --run 2 --lemma 45
    refuses "Lemma 73 is for that case" repack --run 3 --lemma 74
    refuses "no packed item is massive" repack --run 4 --lemma 73
    refuses "no packed item is long" repack --run 4 --lemma 45
    refuses "needs a square box" repack --run 5 --lemma 74
}

@test "repacked runs stay out of reports that do not name them" {
    store_pinwheel
    packdb generate ring --suite s --items 8
    packdb submit --suite s --algorithm maxrects,nfdh --experiment real
    packdb work --drain
    reports() { for kind in ratios table best; do packdb report $kind --format csv; done; }
    before=$(reports)
    packdb repack --run 1 --lemma 45
    same "$(reports)" "$before"
    has "$(packdb report ratios --experiment repacked)" lemma-45
    packdb report compare lemma-45 planted
    refuses "would distort its reports" repack --run 1 --lemma 45 --experiment real
}

@test "a repacked run keeps its source through export, merge and removal" {
    store_pinwheel
    packdb repack --run 1 --lemma 45
    packdb export --experiment repacked --to sqlite -o alone.sqlite
    says 0 "replayed 1 run" replay --run 2 --db alone.sqlite
    has "$(packdb draw --run 2 --db alone.sqlite)" "not in this file"
    packdb verify --db alone.sqlite
    mv packdb.sqlite whole.sqlite

    packdb generate ring --suite other --items 8
    packdb submit --suite other --algorithm nfdh
    packdb work --drain
    packdb merge alone.sqlite
    gives "SELECT source_run_id IS NULL, length(source_hash) FROM results WHERE run_id = 2" "1|64"
    packdb merge whole.sqlite
    gives "SELECT run_id, source_run_id FROM results WHERE source_hash IS NOT NULL" "2|3"
    packdb remove --experiment imported --force
    says 0 "replayed 1 run" replay --run 2
    packdb verify
    packdb remove --experiment repacked --force
    gives "SELECT count(*) FROM packing" 1
}
