#!/usr/bin/env bats
# The table of a paper, and how reports are narrowed, grouped and fitted to a terminal.
load helpers

# packed ALGORITHM INSTANCE HEIGHT [OPTION...]: a packing of one of the instances of `made_up`.
packed() {
    printf 'x,y,item\n0,%s,0\n' $(($3 - 10)) |
        packdb import-solution - --algorithm "$1" --instance "$2" "${@:4}"
}

# Instances of one item, whose optimum is 10. The algorithm a has 10, 20 and 40; b has 15, 10 and nothing.
made_up() {
    local width=0 name
    for name in A1_1 A1_2 A2_1; do
        width=$((width + 1))
        printf 'w,h\n%s,10\n' $width | packdb import - --width $width --suite s --name $name
    done
    packed a A1_1 10 --experiment e
    packed a A1_2 20 --experiment e
    packed a A2_1 40 --experiment e
    packed b A1_1 15 --experiment e
    packed b A1_2 10 --experiment e
}

strips() {
    packdb generate class-2 --problem strip --suite s --items 12 --count 3
}

solve() {
    packdb submit --suite s "$@"
    packdb work --drain --jobs 1
}

# The chosen columns of a report, on one line.
csv() {
    packdb report "${@:2}" --format csv | awk -F, -v names="$1" '
        NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i; count = split(names, name); next }
        { for (i = 1; i <= count; i++) printf "%s%s", (i > 1 ? "," : NR > 2 ? " " : ""), $at[name[i]] }'
}

line() {
    grep -F -- "$1" | tr -s ' '
}

on_terminal() {
    python3 -S "$ROOT/tests/cli/on_terminal.py" "$1" packdb "${@:2}"
}

@test "the table's figures are those that the runs give" {
    strips
    packdb generate class-5 --problem strip --suite s --items 20 --count 2
    packdb generate class-5 --problem knapsack --suite k --items 25 --count 3
    packdb submit --suite k --algorithm nfdh,maxrects:order=random --seeds 1-3
    solve --algorithm nfdh,maxrects:order=random --seeds 1-3
    python3 "$ROOT/tests/cli/check_table.py"
}

@test "the table sums no group that lacks a packing, and marks what is partial" {
    made_up
    table=$(packdb report table --columns best,gap --format markdown)
    same "$(line 'A1\_1' <<<"$table")" '| A1\_1 | 1 | 10 | 10\* | **10**\* | **0.00** | 15 | 50.00 |'
    same "$(line total <<<"$table")" '| total | | 30 | 60 | **70** | **133.33** | 2 of 3† | 25.00† |'
    has "$table" ' a best | '
    same "$(csv class,algorithm,best,packed,missing table --by class)" "A1,a,30,2,0 A1,b,25,2,0 A2,a,40,1,0 ,a,70,3,0 ,b,,2,1"
    same "$(packdb report table --by class --average --columns best,optimal | line 'A1 ')" "A1 2 10.00 10.00* 15.00 1 of 2 12.50 1 of 2"
    packdb submit --experiment e --suite s --algorithm nfdh
    same "$(packdb report table --algorithm nfdh --columns best | line A2_1)" "A2_1 1 10 40 no run"
    packdb solver add broken --problem strip -- /bin/false
    solve --experiment e --algorithm broken
    same "$(packdb report table --algorithm broken --columns best,gap | line A2_1)" "A2_1 1 10 10* failed -"
    says 2 "--columns takes a list of best" report table --columns ratio
}

@test "a proven optimum and a published one have different signs" {
    printf 'w,h\n4,5\n5,1\n7,4\n5,2\n' >small.csv
    packdb run small.csv --width 10 --suite s --algorithm ffdh
    printf 'suite,name,problem,rotate,guillotine,kind,value,source\ns,small,strip,0,0,optimum,10,A paper\n' >references.csv
    packdb import-references references.csv
    same "$(packdb report table --columns best | tail -n 2 | tr -s ' ')" $'small 4 10 10+ 10+\n+ optimal according to a published value'
    same "$(csv best_known_optimal,optimal,proven table --by experiment)" "published,1,0"
    packdb run small.csv --width 10 --suite s --algorithm exact
    same "$(packdb report table --columns best | tail -n 2 | tr -s ' ')" $'small 4 9 9* 10 9*\n* optimal, as proven by packdb'
}

@test "names stay text in the table, and LaTeX gets grouped headings" {
    printf 'w,h\n1,10\n' | packdb import - --width 1 --suite s --name $'=a_&%|\e[2J'
    packed 'x_1&#' $'s/=a_&%|\e[2J' 10
    solve --algorithm maxrects:order=area
    latex=$(packdb report table --columns best,gap --format latex)
    has "$latex" '\multicolumn{2}{c}{x\_1\&\#} & \multicolumn{2}{c}{maxrects}'
    has "$latex" '{\footnotesize order=area}'
    has "$latex" '\cmidrule(lr){5-6}'
    has "$latex" '=a\_\&\%\textbar{}\textbackslash{}x1b{[}2J'
    has "$(packdb report table --format markdown)" 'x\_1&amp;# best'
    has "$(packdb report table --format csv)" "'=a_&%|"
    has "$(TERM=xterm on_terminal 200 report table)" '=a_&%|\x1b[2J'
}

@test "every report takes algorithms, tags, conditions and several experiments" {
    made_up
    packed c A2_1 30 --experiment 'f,g'
    packed d A1_1 11 --experiment h
    packdb tag first A1_1
    same "$(csv algorithm ratios --experiment f,g --experiment h --unshared)" "d c"
    same "$(csv algorithm,runs ratios --algorithm b,a --tag first)" "a,1 b,1"
    same "$(csv algorithm table --algorithm b,a --by experiment)" "b a"
    same "$(csv instance,value best --algorithm a --where 'width > 1')" "A1_2,20 A2_1,40"
    same "$(csv instance,value records --algorithm a --experiment e,h)" "A2_1,40"
    same "$(csv algorithm,factor profile --algorithm b,d --tag first)" "b,1.363636364 d,1"
    same "$(csv pairs,wins compare a b --where "name = 'A1_1'")" "1,1"
    printf 'w,h\n1,10\n' | packdb import - --width 1 --suite t --name twin
    same "$(csv count duplicates --algorithm d)" 2
    same "$(csv count duplicates --algorithm c)" ""
    same "$(csv algorithm ratios --problem bins)" ""
    says 1 'no job has the algorithm "z"' report table --algorithm a,z
    says 1 'no experiment "f"' report table --experiment e,f
    says 1 'no instance has the tag "last"' report guarantees --tag last
    says 1 "--where: no such column" report html --where 'wide > 1'
    for report in "table --by class,items --tag first" "compare a b --by class --pairs"; do
        read -ra words <<<"$report"
        same "$(packdb report "${words[@]}" --sql | sqlite3 packdb.sqlite | wc -l)" \
            "$(packdb report "${words[@]}" --format csv | sed 1d | wc -l)"
    done
}

@test "reports group by parameters and limits, and the table never blends limits" {
    strips
    solve --algorithm 'maxrects:order=area/height' --steps 100/200
    same "$(csv order,algorithm,step_limit,runs ratios --by order,limit)" \
        "area,maxrects,100,3 area,maxrects,200,3 height,maxrects,100,3 height,maxrects,200,3"
    same "$(csv algorithm table --by experiment --algorithm maxrects:order=area)" \
        "maxrects:order=area (100 steps) maxrects:order=area (200 steps)"
    same "$(csv step_limit,total,instances table --by instance,limit --algorithm maxrects:order=area | tr ' ' '\n' | tail -n 2 | xargs)" \
        "100,1,3 200,1,3"
    same "$(packdb report ratios --by limit | head -n 1 | xargs | cut -d' ' -f1,2)" "step_limit problem"
    says 2 "did you mean order" report ratios --by ordre
    says 2 "--by takes suite" report ratios --by "x') --"
}

@test "tables for people count instances and name ranges" {
    made_up
    packed a A1_1 10 --experiment again
    same "$(packdb report ratios --algorithm a --by size --columns size,optimal | tail -n 1 | xargs)" "1-9 1 of 3"
    same "$(csv size,optimal,optimal_instances ratios --algorithm a --by size)" "1,2,1"
    has "$(packdb sql 'SELECT 2.0 / 3 AS x, 1.25 AS y, 1e-5 / 3 AS z' --format markdown)" "| 0.6667 | 1.25 | 3.33e-06 |"
    has "$(packdb sql 'SELECT 2.0 / 3 AS x')" "0.6666666666666666"
}

@test "compare pools no experiments unasked" {
    made_up
    packed a A1_1 30 --experiment f
    says 0 'compared within "e"' report compare a b
    same "$(csv wins,losses compare a b)" "1,1"
    packed b A1_1 20 --experiment f
    says 1 "pool them with --experiment e,f" report compare a b
    same "$(csv experiment,wins,losses compare a b --by experiment)" "e,1,1 f,0,1"
    same "$(csv value_a,value_b compare a b --experiment e,f --pairs --where 'width = 1')" "20,17.5"
    says 1 '"z" has none' report compare a z
}

@test "compare pairs variants of the same items, and tells what rotation saves" {
    printf 'w,h\n2,10\n' >plank.csv
    printf 'w,h,profit\n2,10,5\n1,1,3\n' >box.csv
    for turn in "" --rotate; do
        packdb run plank.csv --width 10 --suite "s$turn" --experiment "e$turn" --algorithm exact $turn
        packdb run box.csv --width 10 --height 2 --suite "k$turn" --experiment "f$turn" --algorithm exact $turn
    done
    same "$(csv value_a,value_b,ratio_difference,variant_b compare e e--rotate --pairs)" "10,2,-4,s--rotate/plank"
    says 0 "variants of the same items" report compare s s--rotate
    same "$(csv value_a,value_b,ratio_difference compare k--rotate k --pairs)" "5,3,0.666666666667"
    says 1 "no runs on a common instance" report compare e f
}

@test "versions have their own rows, and one name compares the last two" {
    strips
    cp "$ROOT/examples/shelves.py" mine.py
    packdb solver add mine --problem strip --output csv -- ./mine.py '{input}'
    solve --algorithm mine
    says 1 'there is one version of "mine"' report compare mine
    sed -i 's/^x = y = top = 0/x, y, top = 0, 1, 1/' mine.py
    solve --algorithm mine
    same "$(csv algorithm ratios)" "mine@1 mine@2"
    same "$(csv version,algorithm table --by version)" "1,mine 2,mine"
    same "$(csv a,b,wins compare mine --experiment default)" "mine@1,mine@2,3"
    same "$(csv wins compare mine mine@1)" 0
    packdb remove --algorithm mine@1 --force
    gives "SELECT DISTINCT method_version FROM jobs" mine@2
}

@test "an experiment can be renamed, and an algorithm's runs removed" {
    made_up
    packed a A1_1 30 --experiment f
    refuses 'there is an experiment "f" already' rename --experiment e f
    packdb rename --experiment e first
    refuses "would lose 3 runs" remove --algorithm a --experiment first
    refuses '"f" has no job of b' remove --algorithm b --experiment f --force
    packdb remove --algorithm a --experiment first --force
    gives "SELECT experiment, method, count(*) FROM results GROUP BY 1, 2" $'f|a|1\nfirst|b|2'
    gives "SELECT count(*) FROM entries WHERE experiment = 'first'" 2
    gives "SELECT best_known FROM instances ORDER BY name" $'15\n10'
    packdb verify
    packdb submit --experiment first --suite s --algorithm nfdh
    packdb shard --experiment first --count 1 --out shards
    refuses "has jobs in shards" rename --experiment first second
}

@test "tables fit the terminal, and lose nothing to it" {
    strips
    packdb rename "$(query "SELECT min(name) FROM instances")" "$(printf '漢字%.0s' {1..30})"
    solve --algorithm nfdh,ffdh,skyline,maxrects:order=random --seeds 1-2
    for command in "report table" "report ratios --columns all" "report best" "list algorithms" "list suites" \
        "report compare nfdh skyline"; do
        read -ra words <<<"$command"
        packdb "${words[@]}" >piped
        for width in 40 80; do
            TERM=dumb on_terminal $width "${words[@]}" >"shown$width"
        done
        python3 -c 'import re, unicodedata
for width in 40, 80:
    shown = open(f"shown{width}", encoding="utf-8").read()
    for line in shown.splitlines():
        assert sum(1 + (unicodedata.east_asian_width(c) == "W") for c in line) <= width, line
    for figure in re.findall(r"(?<= )\d+\.\d+(?= |$)", open("piped", encoding="utf-8").read(), re.M):
        assert figure in shown, figure'
    done
    same "$(TERM=dumb on_terminal 300 report ratios)" "$(packdb report ratios)"
    has "$(TERM=xterm on_terminal 80 report table)" $'\e[1m'
}

@test "run names another variant and an edited file, and finds those names again" {
    mkdir cuts
    printf 'w,h\n2,10\n' >cuts/plank.csv
    packdb run cuts --width 10 --algorithm nfdh
    for _ in 1 2; do
        says 0 'this one is the suite "cuts-rotate"' run cuts --width 10 --algorithm nfdh --rotate
    done
    says 0 'this one is the suite "cuts-2"' run cuts --width 12 --algorithm nfdh
    echo 3,4 >>cuts/plank.csv
    for _ in 1 2; do
        says 0 "this one is cuts/plank-2" run cuts --width 10 --algorithm nfdh
    done
    says 0 "this one is cuts-rotate/plank-2" run cuts --width 10 --algorithm nfdh --rotate
    gives "SELECT group_concat(suite || '/' || instance, ' ') FROM (SELECT * FROM results ORDER BY run_id)" \
        "cuts/plank cuts-rotate/plank cuts-2/plank cuts/plank-2 cuts-rotate/plank-2"
    refuses "belongs to a different instance" import cuts --width 10
    same "$(packdb run cuts --width 10 --algorithm nfdh --steps 5/6 --format csv | cut -d, -f3,6 | xargs)" "step_limit,runs 5,1 6,1"
}
