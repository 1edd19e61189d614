#!/usr/bin/env bats
load helpers

each_job_has_one_run() {
    gives "SELECT count(*), sum(state = 'done'), (SELECT count(DISTINCT job_id) = count(*) FROM results),
           (SELECT count(*) FROM results) FROM jobs" "$1|$1|1|$1"
    packdb verify
}

@test "200 kills of daemons, workers and imports leave each job with one run" {
    packdb generate class-5 --suite s --items 60 --count 50
    packdb submit --suite s --algorithm auto --steps 400 --seeds 1-8
    awk 'BEGIN { print "w,h"; for (i = 0; i < 20000; i++) print 1 + i % 199 "," 1 + i % 211 }' >big.csv
    RANDOM=1
    for round in {1..200}; do
        if ((round % 4 == 0)); then
            packdb import big.csv --width $((300 + round)) --suite big --name "$round" 2>>daemons.log 3>&- &
            DAEMON=$!
        else
            packdb work --jobs 2 2>>daemons.log 3>&- &
            DAEMON=$!
        fi
        sleep "0.$(printf %03d $((15 + RANDOM % 70)))"
        ((round % 4 != 1)) || pkill -KILL -P "$DAEMON" || true
        ((round % 8 != 1)) || sleep 0.03
        kill -KILL "$DAEMON" 2>/dev/null || true
        wait "$DAEMON" 2>/dev/null || true
    done
    packdb work --drain
    each_job_has_one_run 400
    # Only a worker's own death is a crash, and 50 rounds killed two workers at most.
    gives "SELECT count(*) <= 100, total(message NOT LIKE '%worker was killed by signal 9%') FROM results WHERE status <> 'ok'" "1|0.0"
    gives "SELECT count(*) FROM instances WHERE suite = 'big' AND items <> 20000" 0
}

@test "32 daemons share a file with a long reader, an import and a backup" {
    packdb generate class-5 --suite s --count 100
    packdb submit --suite s --algorithm hff,maxrects --seeds 1-5
    mkfifo questions
    sqlite3 packdb.sqlite <questions >answers 3>&- &
    exec 9>questions
    echo "BEGIN; SELECT count(*) FROM results;" >&9
    await_output answers
    DAEMONS=()
    for _ in {1..32}; do start_daemon --jobs 1 --drain; done
    packdb import "$SAMPLES/instances/hopper.txt" --problem strip
    packdb backup during.sqlite
    for daemon in "${DAEMONS[@]}"; do wait "$daemon"; done
    echo "SELECT count(*) FROM results; COMMIT;" >&9
    exec 9>&-
    wait
    same "$(xargs <answers) $(grep -vc '^stored\|^waiting for another program' daemons.log || true)" "0 0 0"
    each_job_has_one_run 1000
    packdb --db during.sqlite verify
}

@test "a full disk is a clear error, and loses nothing that was committed" {
    packdb generate class-5 --suite s --items 500 --count 100
    packdb submit --suite s --algorithm hff --where "name GLOB '*_?'"
    packdb work --drain
    packdb submit --suite s --algorithm hff,maxrects
    kept=$(query "SELECT run_id, solution_hash FROM results")
    # A limit on the size of files stands in for the disk.
    run -1 bash -c "ulimit -f $(($(stat -c %s packdb.sqlite) / 1024 + 50)); packdb work --drain"
    has "$output" "disk"
    same "$(query "SELECT run_id, solution_hash FROM results ORDER BY run_id LIMIT 9")" "$kept"
    packdb verify
    packdb work --drain
    each_job_has_one_run 200
}
