#!/usr/bin/env bats
# shellcheck disable=SC2016 # the scripts expand their own words
load helpers

# solver NAME SCRIPT [OPTION...]: a shell script as a solver; it gets the input, the output and the seed.
solver() {
    printf '#!/bin/sh\n%s\n' "$2" >"$1"
    chmod +x "$1"
    packdb solver add "$1" --problem strip --output csv "${@:3}" -- "./$1" '{input}' '{output}' 'seed={seed}; $(touch planted)'
}

two_squares() {
    printf 'w,h,copies\n2,2,2\n' >two.csv
    packdb import two.csv --width 4 --suite s
    mkdir scratch
    export TMPDIR=$PWD/scratch
}

no_sleeper() {
    for _ in {1..200}; do
        pgrep -f "^sleep $1" >/dev/null || return 0
        sleep 0.05
    done
    return 1
}

@test "the documented solver is judged like a built-in one" {
    packdb solver add shelves --problem strip --input json --output csv -- "$ROOT/examples/shelves.py" '{input}'
    packdb run "$SAMPLES/instances/hopper.txt" --problem strip --algorithm shelves,nfdh
    gives "SELECT count(*), count(DISTINCT value), max(program_sha256), max(time_limit) FROM results WHERE status = 'ok'" \
        "2|1|$(sha256sum <"$ROOT/examples/shelves.py" | cut -d' ' -f1)|60.0"
    says 1 "has jobs under another definition" solver add shelves --problem strip -- true
    says 2 "is a built-in algorithm" solver add auto --problem strip -- true
}

@test "each way to fail has its status, and nothing is left behind" {
    two_squares
    good='printf "x,y,w,h\n0,0,2,2\n2,0,2,2\n" >"$2"'
    solver good "echo \"\$3\"; $good"
    solver overlap 'printf "x,y,w,h\n0,0,2,2\n1,0,2,2\n" >"$2"'
    solver garbage 'echo nonsense >"$2"'
    solver silent 'true'
    solver failing 'printf "bad \377 news" >&2; exit 3'
    solver signalled 'kill -SEGV $$'
    solver spinning 'setsid sh -c "while :; do :; done" & sleep 7101'
    solver sleeping 'trap "" TERM; setsid sleep 7102 & sleep 7102' --wall-limit 0.3
    solver late "$good; sleep 7103" --wall-limit 2
    solver hungry 'python3 -c "import time; held = b\"x\" * 300000000; time.sleep(60)"'
    packdb submit --suite s --algorithm good,overlap,garbage,silent,failing,signalled,spinning,sleeping,late \
        --time-limit 0.3 --seeds 7
    packdb submit --suite s --algorithm hungry --memory-limit 100
    packdb work --drain --jobs 4
    gives "SELECT group_concat(algorithm || ' ' || status, ', ') FROM (SELECT * FROM results ORDER BY job_id)" \
        "good ok, overlap invalid, garbage invalid, silent invalid, failing crashed, signalled crashed, spinning timeout, sleeping timeout, late ok, hungry memout"
    has "$(query "SELECT group_concat(message) FROM results")" "overlaps item"
    gives "SELECT trim(output_tail, char(10)) FROM results WHERE algorithm IN ('good', 'failing') ORDER BY job_id" \
        $'seed=7; $(touch planted)\nbad ? news'
    no_sleeper 710
    same "$(ls scratch)" ""
}

@test "a program's processes end with a killed daemon, a killed worker or a cancelled job" {
    two_squares
    solver long "sleep 7104 & touch '$PWD/started'; wait"
    packdb submit --suite s --algorithm long
    for victim in daemon job worker; do
        start_daemon --jobs 1
        until rm started 2>/dev/null; do sleep 0.05; done
        case $victim in
        daemon) kill -KILL "$DAEMON" ;;
        job) packdb cancel ;;
        worker) pkill -KILL -P "$DAEMON" ;;
        esac
        no_sleeper 7104
        [[ $victim == worker ]] && await "SELECT status FROM results" crashed
        kill "$DAEMON" 2>/dev/null || true
        wait "$DAEMON" || true
        [[ $victim == worker ]] || gives "SELECT count(*) FROM results" 0
        packdb retry
    done
}

@test "someone else's file runs no command until it is allowed" {
    two_squares
    solver theirs "touch '$PWD/ran'"
    packdb submit --suite s --algorithm theirs
    export XDG_CONFIG_HOME=$PWD/another-user
    packdb work --drain
    has "$(query "SELECT status, message FROM results")" "crashed|this user has not allowed"
    has "$(packdb solver list --format csv)" ']",0'
    [[ ! -e ran ]]
    packdb solver allow theirs
    packdb retry
    packdb work --drain
    [[ -e ran ]]
}
