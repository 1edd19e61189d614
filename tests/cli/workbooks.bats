#!/usr/bin/env bats
# Tables in .xlsx and .ods files. Each must give what the same table gives as plain CSV.
load helpers

BOX=(--problem bins --width 2440 --height 1220)

workbook() {
    python3 -S "$BATS_TEST_DIRNAME/make_workbook.py" "$@"
}

# both TABLE: writes it as t.xlsx and t.ods.
both() {
    workbook t.xlsx <<<"$1"
    workbook t.ods <<<"$1"
}

# both_give CSV [OPTION...]: the two have the hash of that table.
both_give() {
    printf 'w,h,copies\n%b' "$1" >plain.csv
    shift
    local expected
    expected=$(hash_of plain.csv "${BOX[@]}")
    [[ -n $expected ]]
    same "$(hash_of t.xlsx "${BOX[@]}" "$@")" "$expected"
    same "$(hash_of t.ods "${BOX[@]}" "$@")" "$expected"
}

# both_say STATUS WORDS [OPTION...]
both_say() {
    local status=$1 words=$2
    shift 2
    says "$status" "$words" import --dry-run t.xlsx "${BOX[@]}" "$@"
    says "$status" "$words" import --dry-run t.ods "${BOX[@]}" "$@"
}

@test "a cut list with a title, rich text, formulas, repeated rows and a total" {
    both 'Kitchen>4

|Part|Length|Width|Qty|Due
|left *door|700|=400|4|DATE
|'"'"'007|500|500|1
|'"'"'007|500|500|1
|a & <b>|'"'"'1200,5|300|2|#REF!||a remark
|Total|=|=|=8'
    both_give '700,400,4\n500,500,2\n1200.5,300,2\n'
    for kind in xlsx ods; do
        packdb import "t.$kind" --suite "$kind" "${BOX[@]}"
        same "$(packdb export --instance "$kind/t" --to csv | cut -d, -f1 | tr '\n' /)" \
            "id/left door/007/007/a & <b>/"
    done
}

@test "numbers lose their binary noise, and are rounded as shown only if they do not end" {
    both 'w|h
0.30000000000000004|1.234
9.9999999999994316E-2|'"'"'2,5
333.33333333333331@#,##0.0@333,3|564.5@0@565
1000.6666666666666@0.00_)@1.000,67|23.5@# ?/?@23 1/2'
    both_give '0.3,1.234,1\n0.1,2.5,1\n333.3,564.5,1\n1000.67,23.5,1\n'
    both_say 0 "read as their cells show them, as w = 333.3 in row 4"
    both_say 0 "read in full, as h = 564.5 in row 4"
    both $'w|h\n333.33333333333331|1'
    both_say 1 "cell A2: the item has w = 333.333333333333; that is more than 6 decimal places"
}

@test "a unit in a cell's number format counts" {
    both $'w|h\n800@0 "mm"@800 mm|25@0\\ \\c\\m@25 cm'
    both_say 1 "cell B2: h is in cm, but an earlier length is in mm"
    both_give '800,250,1\n' --unit mm
}

@test "dates, errors and missing results are refused by worksheet, cell and column" {
    both $'== Cut list\nPart|Länge|Breite\nok|1|2\ndoor|700|DATE'
    both_say 1 '[Cut list]:3: cell C3: "Breite" is a date'
    both $'Part|Length|Width\ndoor|#REF!|4'
    both_say 1 '[Sheet1]:2: cell B2: "Length" is the error #REF!'
    both $'Part|Length|Width|Material\ndoor|7|4|#REF!'
    both_say 1 'cell D2: "Material" is the error #REF!'
    both $'Part|Length|Width|Qty\ndoor|7|4|='
    both_say 1 'cell D2: "Qty" is a formula with no stored result'
    both $'Part|Length|Width|Qty\ndoor|7|4|TRUE'
    both_say 1 'cell D2: "Qty" is "TRUE", which is not a number'
    both $'Part|Length|Width\ndoor||4'
    both_say 1 ':2: cell B2: item "door" has no Length'
}

@test "a merged material holds for its rows, and a merged number is refused" {
    both $'Material^2|Length|Width|Qty^2\n|mm|mm\noak^2|700|400|1\n|600|300|2\nmdf|500|200|3'
    printf 'w,h,copies\n700,400,1\n600,300,2\n' >oak.csv
    printf 'w,h,copies\n500,200,3\n' >mdf.csv
    for file in t.xlsx t.ods; do
        same "$(hash_of "$file" "${BOX[@]}" --split-by material)" "$(hash_of oak.csv mdf.csv "${BOX[@]}")"
    done
    both $'Length|Width|Qty\n700|400|2^2\n600|300'
    both_say 1 'cell C3: "Qty" is merged with the cell above'
}

@test "hidden rows are read, with a note" {
    both $'w|h\n1|2\n~3|4\n~3|4'
    both_give '1,2,1\n3,4,2\n'
    both_say 0 "hidden rows are read like the others (2 in all, the first being row 3)"
}

@test "the only worksheet that fits is read, or the chosen one" {
    both $'== Prices\noak|41\n== Parts\nw|h\n1|2\n== ~Old\nw|h\n5|6\n== Empty'
    both_give '1,2,1\n'
    both_say 0 "[Parts]: of 4 worksheets this one is read"
    both_give '5,6,1\n' --worksheet old
    both_say 1 'no worksheet "New"; it has "Prices", "Parts", "Old" (hidden), "Empty"' --worksheet New
    both $'== 2\nw|h\n1|2\n== B\nw|h\n3|4\n== C\nw|h\n5|6'
    both_say 1 'the worksheets "2", "B", "C" could each be meant; choose one with --worksheet'
    both_give '1,2,1\n' --worksheet 2
    both_give '5,6,1\n' --worksheet 3
}

@test "workbooks are found in folders, in archives and on standard input" {
    mkdir job
    workbook job/parts.xlsx <<<$'w|h\n1|2'
    workbook job/people.ods <<<$'name|phone\nyard|none'
    says 0 "people.ods: passed over" import job --width 5
    gives "SELECT name, items FROM instances" "parts|1"
    tar -czf job.tgz job
    python3 -m zipfile -c job.zip job
    same "$(hash_of job.tgz job.zip - --width 5 <job/parts.xlsx | uniq -c | xargs)" \
        "3 $(query "SELECT hash FROM instances")"
    refuses "no visible worksheet has a header row" import job/people.ods --width 5
    head -c 700 job/parts.xlsx >cut.xlsx
    refuses "cut.xlsx: " import cut.xlsx --width 5
    printf '\320\317\021\340\241\261' >locked.xlsx
    refuses "a workbook with a password" import locked.xlsx --width 5
}

@test "tasks, their profile, references and a packing come from the worksheets of one file" {
    both '== Tasks
id|start|end|demand|profit
a|0|4|3|1.125
b|2|6|2|2
== Profile
start|end|capacity
0|6|5
== Values
suite|name|kind|value|source
s|t|optimum|3.125|a paper
== Packing
label|x|y
a|0|0
b|2|3'
    for file in t.xlsx t.ods; do
        rm -f packdb.sqlite*
        packdb import "$file" --suite s --problem sap --capacity "$file"
        says 0 "imported 1 reference" import-references "$file"
        says 0 "verified, with the value 3.125" import-solution "$file" --instance t --algorithm other
        says 1 "[Tasks]:1: expected a header" import-references "$file" --worksheet Tasks
    done
}

@test "workbooks that would swell without end are refused" {
    local name kind words
    while read -r name kind words; do
        workbook "$name" --hostile "$kind"
        refuses "$words" import "$name" --width 5
    done <<'END'
t.xlsx entities a DOCTYPE is refused
t.ods entities a DOCTYPE is refused
t.xlsx depth past the limit of 8 MB in length, depth or variety
t.xlsx reused-string past the limit of 64 MB for a workbook
t.ods endless-rows past the limit of 1048576 rows
t.ods full-grid past the limit of 64 MB for a workbook
END
}
