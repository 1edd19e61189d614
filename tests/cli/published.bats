#!/usr/bin/env bats
# The published values that packdb ships, and transposed twins.
load helpers

# Exchanges the widths and heights of a listing whose rows start with w h.
transpose() {
    awk 'NR > 1 && NF > 1 { side = $1; $1 = $2; $2 = side } { print }'
}

@test "import names a known instance, also transposed, and attaches its values only when asked" {
    need_shared
    mkdir set
    cp "$SHARED/suites/orlib/okp1.txt" set/a.txt
    tr -d '\r' <set/a.txt | transpose >set/b.txt
    run -0 packdb import set
    has "$output" "set/a is OKP1; optimum 27718 (Wang, "
    has "$output" "set/b is the transpose of OKP1; optimum 27718"
    gives "SELECT count(*) FROM published" 0
    says 0 "would import 0 instances; 2 there already" import set --published --dry-run
    gives "SELECT count(*) FROM published" 0
    says 0 "attached 2 published values to 2 instances; 0 there" import-references --published
    says 0 "attached 0 published values to 2 instances; 2 there" import set --published
    gives "SELECT name, best_known, bound FROM instances ORDER BY 1" $'a|27718|27718\nb|27718|27718'
    packdb run set/b.txt --suite cut --guillotine --published --algorithm nfdh
    gives "SELECT best_known FROM instances WHERE suite = 'cut'" 27589
    packdb import set --suite unit --unit-profit --published
    gives "SELECT count(best_known) FROM instances WHERE suite = 'unit'" 0
}

@test "run mentions the published values in one line, and not again" {
    need_shared
    run -0 packdb run "$SHARED/suites/hopper-c" --problem strip --algorithm nfdh
    same "$(grep 'published\|optimum' <<<"$output")" \
        "note: --published attaches the published values of 20 instances as references"
    run -0 packdb run "$SHARED/suites/hopper-c" --problem strip --algorithm nfdh
    [[ $output != *published* && $output != *optimum* ]]
}

@test "a strip does not get the value of its transpose" {
    need_shared
    tr -d '\r' <"$SHARED/suites/hopper-c/C1_1" | transpose >turned
    packdb import "$SHARED/suites/hopper-c/C1_1" turned --problem strip --published
    gives "SELECT name, best_known FROM instances ORDER BY 1" $'C1_1|20\nturned|'
}

@test "a published value does not change a run" {
    need_shared
    for flag in --tag=plain --published; do
        rm -f packdb.sqlite*
        packdb run "$SHARED/suites/orlib/cgcut3.txt" --steps 30 $flag
        query "SELECT value, steps, item, x, y FROM results JOIN placements USING (run_id)" >"./$flag"
    done
    [[ -s ./--published ]]
    cmp ./--tag=plain ./--published
}

@test "a known hash settles a doubtful reading" {
    need_shared
    # With the count first and no profits, CHL2's copies might be profits.
    awk 'NR == 1 { print 10; print $1, $2 } NR > 2 { print $1, $2, $3 }' "$SHARED/layouts/CHL2" >known
    sed '3s/^11/12/' known >unknown
    refuses "can be read in 2 ways" import unknown --problem knapsack
    same "$(packdb import known --problem knapsack 2>&1 | grep -c doubt)" 0
    gives "SELECT items FROM instances WHERE name = 'known'" 19
}

@test "report duplicates finds transposed twins, where the problem has them" {
    printf 'w,h\n1,2\n3,5\n' >a.csv
    printf 'h,w\n1,2\n3,5\n' >b.csv
    printf 'w,h\n2,1\n3,5\n' >half.csv
    packdb import a.csv --suite s --problem bins --width 7 --height 9
    packdb import b.csv half.csv --suite t --problem bins --width 9 --height 7
    packdb import b.csv --suite cut --problem bins --width 9 --height 7 --guillotine
    packdb import a.csv b.csv --suite strips --width 9
    twins() { packdb report duplicates --format csv "$@" | cut -d, -f4-; }
    same "$(twins)" $'count,names,transposed\n1,s/a,t/b'
    same "$(twins --suite t | sed 1d)" 1,t/b,s/a
    packdb import b.csv --suite u --problem bins --width 9 --height 7
    same "$(twins | sed 1d)" '2,"t/b, u/b",s/a'
    packdb remove --suite s
    same "$(twins | sed 1d)" '2,"t/b, u/b",'
}

@test "import-references needs a file or --published" {
    says 2 "needs FILE or --published" import-references
}

@test "large instances find their twins too" {
    printf 'w,h,copies\n1,2,150000\n3,5,1\n' >a.csv
    sed '1s/w,h/h,w/' a.csv >b.csv
    packdb import a.csv --problem bins --width 9 --height 7 --suite s
    packdb import b.csv --problem bins --width 7 --height 9 --suite t
    same "$(packdb report duplicates --format csv | cut -d, -f5- | sed 1d)" s/a,t/b
}
