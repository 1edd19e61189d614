#!/bin/bash
# A large table is read in linear time, and input past the limits is refused quickly.
# shellcheck source=tests/bench/common.bash
source "$(dirname "$0")/common.bash"
echo "Import: CSV with a label, two sides and a profit on each row, nearly all distinct"

import_rows() {
    awk -v rows="$1" 'BEGIN { srand(1); print "id,w,h,profit"
        for (i = 0; i < rows; i++)
            printf "part%d,%d,%d,%d\n", i, 1 + rand() * 5000, 1 + rand() * 5000, rand() * 1000 }' >items.csv
    rm -f packdb.sqlite
    measure packdb import items.csv --width 100000 --height 100000
    [[ $(query "SELECT items FROM instances") == "$1" ]]
}

import_rows 1000000
judge "1,000,000 rows, seconds" "$WALL_S" "<=" 3
judge "1,000,000 rows, MB" "$PEAK_MB" "<=" 300
first=$WALL_S
import_rows 4000000
judge "4,000,000 rows, times as long" "$(calculate "$WALL_S / $first")" "<=" 5

refusal() {
    measure packdb import "$2" --width 5
    [[ $STATUS == 1 ]] && grep -q "^packdb: $2[^ ]*: .*limit" output
    judge "refusing $1, seconds" "$WALL_S" "<=" 1
    judge "refusing $1, MB" "$PEAK_MB" "<=" 100
}

printf 'w,h,copies\n1,1,100000000000\n' >copies.csv
refusal "10^11 copies" copies.csv
head -c 100000000 < <(yes 1,1) | gzip >part.gz
for _ in {1..100}; do cat part.gz; done >endless.csv.gz
refusal "a gz of 10 GB" endless.csv.gz

for case in xlsx:{entities,depth,huge-string,huge-part,reused-string} \
    ods:{entities,huge-string,endless-rows,full-grid}; do
    python3 "$ROOT/tests/cli/make_workbook.py" "hostile.${case%:*}" --hostile "${case#*:}"
    refusal "an ${case%:*} (${case#*:})" "hostile.${case%:*}"
done

python3 "$ROOT/tests/cli/make_workbook.py" repeated.ods --hostile million-rows
rm -f packdb.sqlite
measure packdb import repeated.ods --width 5
[[ $(query "SELECT items FROM instances") == 1000000 ]]
judge "an ods with a row repeated 1,000,000 times, seconds" "$WALL_S" "<=" 3
judge "an ods with a row repeated 1,000,000 times, MB" "$PEAK_MB" "<=" 300
