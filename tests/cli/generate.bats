#!/usr/bin/env bats
load helpers

@test "a perfect instance has its items, no waste and a known optimum" {
    for problem in strip knapsack bins; do
        for items in 1 5 47 3000; do
            packdb generate perfect --suite $problem --problem $problem --items $items --count 3 --rotate
            packdb generate perfect --suite cut-$problem --problem $problem --items $items --guillotine
        done
    done
    packdb generate perfect --suite cells --items 35 --width 7 --height 5
    gives "SELECT count(*), sum(solved), sum(name GLOB 'perfect_' || items || '_*'),
           sum(area = CASE problem WHEN 'strip' THEN width * bound WHEN 'knapsack' THEN bound
                                   ELSE width * height * bound END) FROM instances" "49|49|49|49"
    refuses "cannot be cut into 36 items" generate perfect --items 36 --width 7 --height 5
}

@test "a seed gives the same instances on any machine" {
    for kind in $(packdb list generators --format csv | sed '1d; s/,.*//' | head -n 14); do
        packdb generate "$kind" --suite all --items 30 --count 2 --seed 7
    done
    has "$(packdb suite all)" 22e0f62a478810f00a05ce6f32d3928de2d800427c9e9c505db9273677e5ca9d
    gives "SELECT count(DISTINCT hash) FROM instances" 28
}

@test "the classes have their published distributions" {
    for class in 1 3 6 7 8 9 10; do packdb generate class-$class --items 20000; done
    gives "SELECT suite, width, max_w, max_h, round(wide_share, 1), round(tall_share, 1)
           FROM instances JOIN features ON instance_hash = hash ORDER BY length(suite), suite" "class-1|10|10|10|0.5|0.5
class-3|40|35|35|0.4|0.4
class-6|300|100|100|0.0|0.0
class-7|100|100|100|0.8|0.2
class-8|100|100|100|0.2|0.8
class-9|100|100|100|0.8|0.8
class-10|100|100|100|0.2|0.2"
}

@test "the worst-case families come close to their ratios" {
    for name in nfdh ffdh; do
        packdb generate $name-worst --items 1680
        packdb submit --suite $name-worst --algorithm $name
    done
    packdb work --drain
    gives "SELECT algorithm, round(ratio_lo, 2), round(ratio_hi, 2) FROM results ORDER BY 1" $'ffdh|1.69|1.69\nnfdh|1.99|2.0'
}

@test "the kinds that are hard for the thesis's algorithms plant their optima" {
    for kind in pinwheel-ring pure-l doubling-staircase massive; do
        for items in 5 6 7 58 401; do packdb generate $kind --items $items --count 2; done
        packdb generate $kind --suite turned --items 30 --rotate
    done
    for kind in pinwheel-ring massive; do packdb generate $kind --suite strips --items 30 --problem strip; done
    gives "SELECT count(*), sum(solved), sum(name GLOB '*_' || items || '_*') FROM instances" "46|46|46"
    gives "SELECT DISTINCT long_share FROM instances JOIN features ON instance_hash = hash
           WHERE suite IN ('pure-l', 'doubling-staircase')" 1.0
    gives "SELECT DISTINCT best_known = items FROM instances WHERE suite = 'doubling-staircase'" 1
    gives "SELECT count(*) FROM instances JOIN items ON instance_hash = hash
           WHERE suite = 'massive' AND min(w, h) >= 0.97 * width AND abs(3 * profit - best_known) <= 1" 10
    says 2 "no guillotine packing" generate pinwheel-ring --guillotine
    says 2 "makes no instances of strip" generate pure-l --problem strip
}

@test "ring, staircase, skewed and tall-mix have the hashes of release 0.1.0" {
    for kind in ring staircase skewed tall-mix; do packdb generate $kind --suite all --items 30 --count 2 --seed 7; done
    has "$(packdb suite all)" cbfb65689d8d4fd7d6cc72556471387823f37d65e3ece114d76830ea7c0f7bb1
}
