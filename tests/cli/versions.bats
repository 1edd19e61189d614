#!/usr/bin/env bats
# Working on a solver of one's own: versions, parameters, grids, cores and crashes.
# shellcheck disable=SC2016 # the scripts expand their own words
load helpers

# edit X Y: the solver puts the second of two squares there, in a strip that has room for both.
edit() {
    printf 'echo "$@" >&2; printf "x,y,w,h\\n0,0,2,2\\n%s,%s,2,2\\n"\n' "$1" "$2" >mine.sh
}

# begin [OPTION...] -- [ARGUMENT...]
begin() {
    local options=()
    while [[ $1 != -- ]]; do options+=("$1") && shift; done
    printf 'w,h,copies\n2,2,2\n' >two.csv
    packdb import two.csv --width 4 --suite s
    edit 0 2
    packdb solver add mine --problem strip --output csv "${options[@]}" -- sh mine.sh "${@:2}"
}

solve() {
    packdb submit --suite s "$@"
    packdb work --drain --jobs 1
}

runs_are() {
    gives "SELECT group_concat(method_version || '=' || ifnull(value, status), ' ')
           FROM (SELECT * FROM results ORDER BY algorithm_version, run_id)" "$1"
}

@test "an edited script is a new version, is run again and has its own row" {
    begin --
    run_it=(run two.csv --width 4 --suite s --algorithm mine --format csv)
    has "$(packdb "${run_it[@]}")" "strip,mine,1,0,"
    edit 2 0
    says 0 "mine is now version 2 (changed: $PWD/mine.sh); \`packdb report compare mine --experiment default\`" \
        "${run_it[@]}" --seeds 1-2
    runs_are "mine@1=4 mine@2=2 mine@2=2"
    gives "SELECT method, count(*) FROM results GROUP BY method" $'mine|2\nmine@1|1'
    same "$(packdb report ratios --format csv --columns runs,worst_ratio_hi | sed 1d | sed 's/\.0*$//' | xargs)" "2,1 1,2"
    gives "SELECT value FROM solver_versions, json_each(checksums) WHERE algorithm_version = 2 AND key LIKE '%.sh'" \
        "$(sha256sum <mine.sh | cut -d' ' -f1)"
    touch mine.sh
    says 0 "queued 0 jobs" "${run_it[@]}"
    edit 0 2
    says 0 "mine is version 1 again" "${run_it[@]}"
    runs_are "mine@1=4 mine@2=2 mine@2=2"
    packdb verify
}

@test "a new version is announced once in an experiment" {
    begin --
    solve --algorithm mine
    edit 2 0
    says 0 "mine is now version 2" submit --suite s --algorithm mine
    same "$(packdb submit --suite s --algorithm mine --seeds 2 2>&1)" 'queued 1 job in the experiment "default"'
}

@test "a version covers files after an option and those it depends on, but not a log or a place" {
    touch settings.ini module.py log.txt
    begin --depends module.py --ignore log.txt -- --config=settings.ini log.txt
    solve --algorithm mine
    gives "SELECT trim(output_tail, char(10)) FROM results" "--config=$PWD/settings.ini $PWD/log.txt"
    for file in log.txt settings.ini module.py; do
        echo more >>"$file"
        solve --algorithm mine
    done
    runs_are "mine@1=4 mine@2=4 mine@3=4"
    cp mine.sh moved.sh
    packdb solver add mine --problem strip --output csv --replace --depends module.py --ignore log.txt \
        -- sh moved.sh --config=settings.ini log.txt
    says 0 "queued 0 jobs" submit --suite s --algorithm mine
}

@test "a job belongs to the version that runs it, whichever was submitted" {
    begin --
    packdb submit --suite s --algorithm mine
    edit 0 3
    says 0 "1 there already" submit --suite s --algorithm mine
    edit 0 4
    packdb work --drain
    runs_are "mine@3=6"
    edit 0 5
    packdb submit --suite s --algorithm mine
    edit 0 4
    says 0 "dropped 1" work --drain
    gives "SELECT method_version, state FROM jobs" "mine@3|done"
    packdb verify
}

@test "a built-in algorithm whose version has risen is run again" {
    begin --
    solve --algorithm nfdh
    now=$(query "SELECT algorithm_version FROM results")
    # Only the order of versions depends on which is the higher.
    query "UPDATE method SET version = 99; UPDATE run SET algorithm_version = 99"
    says 0 "queued 1 job" submit --suite s --algorithm nfdh
    query "UPDATE method SET version = 98 WHERE version = $now"
    packdb work --drain
    runs_are "nfdh@$now=2 nfdh@99=2"
}

@test "shards and merges match versions by content" {
    begin --
    solve --algorithm mine
    packdb submit --suite s --algorithm mine --seeds 2-3
    packdb shard --experiment default --count 2 --out shards
    packdb --db shards/shard-1.sqlite work --drain
    edit 0 3
    packdb --db shards/shard-2.sqlite work --drain
    edit 0 4
    solve --algorithm mine
    packdb merge shards/*.sqlite shards/*.sqlite
    runs_are "mine@1=4 mine@1=4 mine@2=6 mine@3=5"
    gives "SELECT DISTINCT state FROM jobs" "done"
    packdb export --experiment default -o part.sqlite
    same "$(sqlite3 part.sqlite 'SELECT method_version, value FROM results ORDER BY run_id')" \
        "$(query 'SELECT method_version, value FROM results ORDER BY run_id')"
    packdb verify
    packdb --db other.sqlite solver add mine --problem strip -- true
    says 1 "is not the one of that name here" merge other.sqlite
}

@test "a shard that left before its version was known comes back whole" {
    begin --
    XDG_CONFIG_HOME=$PWD/another-user packdb submit --suite s --algorithm mine
    packdb shard --experiment default --count 1 --out shards
    solve --algorithm mine --seeds 2
    edit 0 3
    packdb --db shards/shard-1.sqlite work --drain
    packdb merge shards/shard-1.sqlite
    gives "SELECT method_version, state FROM jobs ORDER BY seed" $'mine@2|done\nmine@1|done'
}

@test "the runs of release 0.1.0 part by the program that made them" {
    { cat "$ROOT/tests/schemas/1.sql" && echo "PRAGMA application_id = 1346454347; PRAGMA user_version = 1;"; } |
        sqlite3 packdb.sqlite
    printf '#!/bin/sh\nexit 3\n' >mine && chmod +x mine
    read -r problem instance < <(query "SELECT problem || ' ' || suite || '/' || instance FROM results LIMIT 1")
    query "INSERT INTO solver VALUES (99, 'mine', '$problem', 'json', 'json', 0, json_array('$PWD/mine'));
           INSERT INTO method VALUES (99, '$problem', 'mine', '{}', 'mine');
           INSERT INTO job (id, experiment_id, instance_id, alias_id, method_id, seed, time_limit, step_limit, memory_limit, state)
           SELECT 900 + value, experiment_id, instance_id, alias_id, 99, value, 60, 0, 0, 'done'
           FROM job, json_each('[1,2]') WHERE job.id = (SELECT job_id FROM results LIMIT 1);
           INSERT INTO run (job_id, status, program_sha256, environment_id)
           VALUES (901, 'crashed', hex(zeroblob(32)), 1), (902, 'crashed', '$(sha256sum <mine | cut -d' ' -f1)', 1)"
    packdb solver allow mine
    gives "SELECT method FROM results WHERE algorithm = 'mine' ORDER BY seed" $'mine@1\nmine'
    says 0 "1 there already" submit --instance "$instance" --algorithm mine --seeds 1-2 \
        --experiment "$(query 'SELECT experiment FROM jobs WHERE job_id = 901')"
}

@test "parameters reach an outside solver, alone and in a grid" {
    begin --param noise=0.10 --param order=area -- '{noise}' '--order={order}'
    solve --algorithm 'mine:noise=0.1/1e-7/-2:order=area/max-side,mine:noise=.1'
    gives "SELECT method, params, trim(output_tail, char(10)) FROM results ORDER BY job_id" \
        'mine|{"noise":0.1,"order":"area"}|0.1 --order=area
mine:order=max-side|{"noise":0.1,"order":"max-side"}|0.1 --order=max-side
mine:noise=0.0000001|{"noise":0.0000001,"order":"area"}|0.0000001 --order=area
mine:noise=0.0000001:order=max-side|{"noise":0.0000001,"order":"max-side"}|0.0000001 --order=max-side
mine:noise=-2|{"noise":-2,"order":"area"}|-2 --order=area
mine:noise=-2:order=max-side|{"noise":-2,"order":"max-side"}|-2 --order=max-side'
    says 2 "noise is a number" submit --suite s --algorithm mine:noise=loud
    says 2 "order is a word" submit --suite s --algorithm 'mine:order=a b'
    says 2 'it takes noise or order' submit --suite s --algorithm mine:nois=1
    says 2 "the command lacks {depth}" solver add other --problem strip --param depth=1 -- true
    says 2 "packdb fills in {seed} itself" solver add other --problem strip --param seed=1 -- true '{seed}'
    says 2 "a name and its default" solver add other --problem strip --param depth -- true
}

@test "a solver is redefined only when asked, and a new default renames the setting" {
    begin --param noise=1 -- '{noise}'
    solve --algorithm mine
    packdb submit --suite s --algorithm mine --seeds 2
    again=(solver add mine --problem strip --output csv --param noise=2)
    says 1 "--replace makes this one its next version" "${again[@]}" -- sh mine.sh '{noise}'
    says 1 "has unfinished jobs" "${again[@]}" --replace -- sh mine.sh '{noise}'
    packdb cancel
    packdb "${again[@]}" --replace -- sh mine.sh '{noise}'
    packdb retry
    solve --algorithm mine
    runs_are "mine@1=4 mine@2:noise=1=4 mine@2=4"
}

@test "a file cannot widen what has been allowed" {
    begin --param order=area -- '{order}' '{other}'
    packdb submit --suite s --algorithm mine
    cp packdb.sqlite allowed.sqlite
    while IFS='|' read -r change words; do
        cp allowed.sqlite packdb.sqlite
        query "$change"
        packdb work --drain --jobs 1
        has "$(query "SELECT status, output_tail, message FROM results")" "crashed||$words"
    done <<'END'
UPDATE method SET params = '{"order":"--help"}'|order is a word
UPDATE solver SET parameters = '{"order":"area","other":"x"}'|this user has not allowed
UPDATE solver SET files = json_insert(files, '$[#]', '/notes.txt')|this user has not allowed
END
}

@test "grids of parameters, time limits and steps multiply" {
    begin --
    says 0 "queued 32 jobs" submit --suite s --algorithm 'maxrects:order=area/height/random,nfdh' \
        --time-limit 1/2.5 --steps 10/20 --seeds 1-2
    gives "SELECT count(DISTINCT method), group_concat(DISTINCT time_limit || '/' || step_limit)
           FROM (SELECT * FROM jobs ORDER BY job_id)" "4|1.0/10,1.0/20,2.5/10,2.5/20"
    packdb cancel --algorithm maxrects:order=random/none
    gives "SELECT DISTINCT method FROM jobs WHERE state = 'cancelled'" "maxrects:order=random"
    says 2 'not "wide"' submit --suite s --algorithm maxrects:order=area/wide
    says 2 '--time-limit takes seconds' submit --suite s --algorithm nfdh --time-limit 1/
    says 2 "more than 1000 algorithms" submit --suite s --algorithm "x:a=$(seq -s/ 40):b=$(seq -s/ 40)"
}

@test "pinned solvers have their cores to themselves" {
    begin --cores 1 --
    echo "core=\$(awk '/^Cpus_allowed_list/ { print \$2 }' /proc/self/status); echo \$core >&2
          mkdir '$PWD'/core-\$core && sleep 0.2 && rmdir '$PWD'/core-\$core || exit 1; $(cat mine.sh)" >mine.sh
    packdb submit --suite s --algorithm mine --seeds 1-4
    packdb work --drain --jobs 4
    gives "SELECT count(*) FROM results WHERE status = 'ok' AND output_tail NOT GLOB '*[,-]*'" 4
    packdb solver add wide --problem strip --cores 1024 -- true
    packdb submit --suite s --algorithm wide
    says 0 "asks for 1024 cores" work --drain
}

@test "a crash shows the end of the solver's output once, and the way out" {
    begin --
    printf '%s' 'seq 30 >&2; printf "no \033[31mluck\n" >&2; exit 3' >mine.sh
    packdb submit --suite s --algorithm mine --seeds 1-3
    said=$(packdb work --drain --jobs 1 2>&1)
    has "$said" $'exited with status 3\n  | 22\n'
    same "$(grep -c luck <<<"$said")" 1
    [[ $said != *$'\033'* ]]
    has "$said" "Correct the solver and submit or run it again"
    edit 2 0
    solve --algorithm mine --seeds 1-2
    packdb retry
    packdb work --drain
    runs_are "mine@1=crashed mine@1=crashed mine@2=2 mine@2=2 mine@2=2"
}

@test "PackingSolver's guillotine certificate is read, with and without COPIES" {
    printf 'w,h,copies\n4,6,3\n6,2,1\n' >parts.csv
    packdb import parts.csv --problem bins --guillotine --width 10 --height 6 --suite s
    printf '%s\n' PLATE_ID,NODE_ID,X,Y,WIDTH,HEIGHT,TYPE,CUT,PARENT 0,0,0,0,10,6,-2,0, 0,1,0,0,4,6,0,1,0 \
        0,2,4,0,4,6,0,1,0 1,3,0,0,10,6,-2,0, 1,4,0,0,4,6,0,1,3 1,5,4,0,6,6,-2,1,3 1,6,4,0,6,2,1,2,5 >old.csv
    packdb import-solution "$SAMPLES/solutions/guillotine.csv" --instance s/parts --algorithm new
    packdb import-solution old.csv --instance s/parts --algorithm old
    runs_are "new@1=3 old@1=2"
    check_packings
    echo 0,7,8,0,2,6,0,1,0 >>old.csv
    says 1 "old.csv:9: the rows must be in the order" import-solution old.csv --instance s/parts --algorithm bad
}
