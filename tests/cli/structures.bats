#!/usr/bin/env bats
# What runs prove about the best L and the best packing in a few containers.
load helpers

@test "an L holds a doubling staircase, and containers little more than half of it" {
    packdb generate doubling-staircase --suite s --items 3000
    packdb submit --suite s --algorithm l-pack,l-and-c,containers:containers=4 --steps 300
    packdb work --drain
    gives "SELECT algorithm, value = 3000, value BETWEEN 1400 AND 1800, restricted_guarantee, guarantee
           FROM results ORDER BY 1" $'containers|0|1||\nl-and-c|1|0||\nl-pack|1|0|1.0|'
    has "$(query "SELECT message FROM results WHERE algorithm = 'containers'")" "not complete"
    check_packings
}

@test "the best L has three quarters of a pinwheel ring's long items" {
    packdb generate pinwheel-ring --suite s --items 16
    packdb submit --suite s --algorithm l-pack,l-pack:eps=0.5
    packdb work --drain
    gives "SELECT restricted_guarantee, 4 * value = 3 * (SELECT sum(profit * copies) FROM items
               WHERE 2 * max(w, h) > (SELECT width FROM instances))
           FROM results WHERE method = 'l-pack'" "1.0|1"
    gives "SELECT restricted_guarantee FROM results WHERE method <> 'l-pack'" 2.0
    packdb replay --experiment default
    "$PACKDB" --db copy.sqlite merge packdb.sqlite
    same "$(sqlite3 copy.sqlite 'SELECT sum(restricted_guarantee) FROM results')" 3.0
}

@test "one stack of many thin items is found at once" {
    packdb generate massive --suite s --items 5000 --unit-profit --rotate
    packdb submit --suite s --algorithm containers --steps 5
    packdb work --drain
    gives "SELECT value >= 4999 FROM results" 1
}

@test "the shared cases of the thesis have their right values" {
    need_shared
    local cases=$SHARED/cases/thesis
    packdb run "$cases"/{stack5000,stair22x100}.json --algorithm l-pack,l-and-c --steps 100
    packdb run "$cases"/two_stacks.json --algorithm containers:containers=2:eps=0.01 --steps 100000
    packdb run "$cases"/pinwheel.json --algorithm containers:containers=4 --steps 100000
    gives "SELECT group_concat(value, ' ') FROM (SELECT value FROM results ORDER BY value)" \
        "4 4400 4400 5000 5000 6000"
}
