#!/bin/bash
# The thesis's algorithms at 1 s, against planted optima, and against the optima and best values
# that are published.
# shellcheck source=tests/bench/common.bash
source "$(dirname "$0")/common.bash"

echo "Thesis: ratios to the planted optima at 1 s"
{
    for items in 200 2000 20000; do
        for kind in ring staircase skewed tall-mix pinwheel-ring massive; do
            packdb generate $kind --items $items --problem strip --suite strips
            packdb generate $kind --items $items --problem knapsack --suite boxes
            packdb generate $kind --items $items --problem knapsack --suite turned --rotate
        done
        for kind in pinwheel-ring massive; do
            packdb generate $kind --items $items --suite unit-boxes --unit-profit
            packdb generate $kind --items $items --suite unit-turned --unit-profit --rotate
        done
        for kind in pure-l doubling-staircase; do
            packdb generate $kind --items $items --suite boxes
        done
        for kind in perfect perfect-guillotine nfdh-worst ffdh-worst; do
            packdb generate $kind --items $items --suite strips
        done
    done
    packdb generate ring --items 200 --problem strip --suite strips --seed 2 --count 3
    packdb generate ffdh-worst --items 20000 --suite high-strip
    packdb submit --suite high-strip --algorithm kenyon-remila
    packdb generate pure-l --items 100000 --suite pure-l
    for suite in strips turned unit-turned; do packdb submit --suite $suite --algorithm containers; done
    for suite in boxes unit-boxes; do packdb submit --suite $suite --algorithm l-and-c; done
    packdb submit --suite pure-l --algorithm l-pack --time-limit 2
    packdb work --drain
} 2>/dev/null
packdb sql "SELECT suite, method, round(aim, 3) AS aim, count(*) AS runs, round(avg(ratio_lo), 3) AS mean,
       round(max(ratio_lo), 3) AS worst, instance AS worst_instance
    FROM results GROUP BY suite, method, aim" | sed 's/^/  /'
judge "runs beyond their aim, or without a packing" \
    "$(query "SELECT count(*) FROM results WHERE ratio_lo > aim OR value IS NULL")" "<=" 0
judge "a pure L of 100,000 items in 2 s, percent packed" \
    "$(query "SELECT round(100 / coalesce(ratio_lo, 1e9), 2) FROM results WHERE suite = 'pure-l'")" ">=" 99
rm packdb.sqlite*

echo "Thesis: ratios to the published values at 1 s"
need_suites

import_suites
packdb import "$SUITES"/{orlib,ep2} --rotate --suite turned 2>/dev/null
check_against_references
published="hash IN (SELECT instance_hash FROM published)"
{
    for suite in hopper-c hopper-n bkw beng zdf; do
        packdb submit --suite $suite --algorithm containers
    done
    packdb submit --suite orlib --algorithm containers,augmented,l-pack,caprara-monaci --time-limit 1 \
        --where "hash IN (SELECT instance_hash FROM published WHERE kind = 'optimum')"
    packdb submit --suite orlib --algorithm l-and-c --where "$published"
    packdb submit --suite ep2 --algorithm l-and-c --where "$published"
    packdb submit --suite turned --algorithm containers --where "$published"
    packdb work --drain
} 2>/dev/null
# Some strips have no published value, so they are all held to the bound.
query "CREATE VIEW scores AS SELECT *, iif(problem = 'strip', ratio_hi, ratio_lo) AS ratio FROM results"
packdb sql "SELECT problem, method, rotate, count(*) AS runs, count(value) AS packed,
       round(avg(ratio), 3) AS mean, round(max(ratio), 3) AS worst, instance AS worst_instance
    FROM scores GROUP BY problem, method, rotate" | sed 's/^/  /'

worst() {
    query "SELECT round(max(coalesce(ratio, 99)), 3) FROM scores WHERE $1"
}
judge "strip containers, the worst ratio" "$(worst "problem = 'strip'")" "<=" 1.333
judge "l-and-c, the worst ratio" "$(worst "algorithm = 'l-and-c'")" "<=" 1.888
judge "knapsack containers with rotation, the worst ratio" "$(worst "rotate")" "<=" 1.5
judge "the most past the limit, ms" "$(query "SELECT round(1000 * max(cpu_s - 1)) FROM results")" "<=" 50
packdb report guarantees >/dev/null
