#!/usr/bin/env bats
# Files stay whole and readable, whoever reads them and however a process ends.
# shellcheck disable=SC2016,SC2030,SC2031 # the scripts expand their own words; each test has its daemons
load helpers

teardown() {
    ((${#DAEMONS[@]} == 0)) || { kill -KILL "${DAEMONS[@]}" && wait "${DAEMONS[@]}"; } 2>/dev/null || true
    [[ -z ${PUBLIC:-} ]] || { chmod -R u+w "$PUBLIC" && rm -rf "$PUBLIC"; }
}

# Moves to a folder that every user can reach, with a copy of packdb.
go_public() {
    PUBLIC=$(mktemp -d /tmp/packdb-test-XXXXXX)
    mkdir -m 777 "$PUBLIC/tmp" "$PUBLIC/work"
    cp "$PACKDB" "$PUBLIC/packdb"
    chmod 755 "$PUBLIC" "$PUBLIC/packdb"
    cd "$PUBLIC/work" || return
    umask 022
}

# as UID COMMAND...: root may write anywhere, so it takes another user's place.
as() {
    local become=()
    ((EUID != 0)) || become=(setpriv --reuid "$1" --regid "$1" --clear-groups)
    PATH=$PUBLIC:/usr/bin:/bin TMPDIR=$PUBLIC/tmp "${become[@]}" "${@:2}"
}

some_runs() {
    packdb generate class-5 --suite s --count 3 --items 10
    packdb submit --suite s --algorithm hff
    packdb work --drain --jobs 1
}

# hold_lock FILE SQL: a shell runs the SQL, and stays until release_lock.
hold_lock() {
    mkfifo "$BATS_TEST_TMPDIR/orders"
    "${@:3}" sqlite3 -cmd '.timeout 60000' "$1" <"$BATS_TEST_TMPDIR/orders" >"$BATS_TEST_TMPDIR/held" 3>&- &
    HOLDER=$!
    exec 8>"$BATS_TEST_TMPDIR/orders"
    echo "$2; SELECT 'held';" >&8
    await_words "$BATS_TEST_TMPDIR/held" held
}

release_lock() {
    echo .quit >&8
    exec 8>&-
    wait "$HOLDER"
}

await_words() {
    for _ in {1..1200}; do
        grep -qs "$2" "$1" && return
        sleep 0.05
    done
    return 1
}

script_solver() {
    printf 'w,h,copies\n2,2,2\n' >two.csv
    packdb import two.csv --width 4 --suite s
    printf '#!/bin/sh\n%s\nprintf "x,y,w,h\\n0,0,2,2\\n2,0,2,2\\n"\n' "$1" >mine
    chmod +x mine
    packdb solver add mine --problem strip --output csv -- ./mine
}

@test "exports, backups and shards are read from a read-only folder by packdb, sqlite3 and Python" {
    go_public
    some_runs
    mkdir given
    packdb export --experiment default -o given/export.sqlite
    packdb backup given/backup.sqlite
    packdb submit --experiment more --suite s --algorithm maxrects
    packdb shard --experiment more --count 1 --out given
    packdb --db given/shard-1.sqlite work --drain --jobs 1
    chmod a-w given given/*
    for file in given/{export,backup,shard-1}.sqlite; do
        same "$(as 65534 sqlite3 "$file" 'PRAGMA journal_mode; SELECT count(*) FROM results')" $'delete\n3'
        same "$(as 65534 python3 -c 'import sqlite3, sys
print(len(sqlite3.connect(sys.argv[1]).execute("SELECT * FROM results").fetchall()))' "$file")" 3
        as 65534 packdb --db "$file" verify
        has "$(as 65534 packdb --db "$file" report ratios --format csv)" ",3,0,"
    done
    same "$(echo given/*)" "given/backup.sqlite given/export.sqlite given/shard-1.sqlite"
    as 65534 packdb --db mine.sqlite merge given/*
    run -1 as 65534 packdb --db given/export.sqlite tag t --suite s
    has "$output" "the file or its folder is read-only"
}

@test "an old format in a read-only folder is read through a private copy" {
    go_public
    mkdir given
    for mode in wal delete; do
        { cat "$ROOT/tests/schemas/1.sql" && echo "PRAGMA application_id = 1346454347;
          PRAGMA user_version = 1; PRAGMA journal_mode = $mode;"; } | sqlite3 "given/$mode.sqlite"
    done
    runs=$(sqlite3 given/wal.sqlite 'SELECT count(*) FROM results')
    experiment=$(sqlite3 given/wal.sqlite 'SELECT min(experiment) FROM results')
    chmod a-w given given/*
    before=$(cksum given/*)
    for mode in wal delete; do
        same "$(as 65534 packdb --db "given/$mode.sqlite" sql --format csv 'SELECT count(*) AS n FROM results')" $'n\n'"$runs"
        as 65534 packdb --db "given/$mode.sqlite" export --experiment "$experiment" -o "part-$mode.sqlite"
        as 65534 packdb --db "given/$mode.sqlite" backup "copy-$mode.sqlite"
        packdb --db "copy-$mode.sqlite" verify
    done
    same "$(cksum given/*)" "$before"
    same "$(ls "$PUBLIC/tmp")" ""
}

@test "a colleague's reading does not lock the owner out" {
    ((EUID == 0)) || skip "only root can be two users"
    go_public
    as 65533 packdb generate class-5 --suite s --items 10
    as 65534 packdb status
    same "$(ls)" packdb.sqlite
    as 65533 packdb tag one --suite s

    as 65534 sqlite3 packdb.sqlite 'SELECT * FROM tags'
    [[ -e packdb.sqlite-shm ]]
    as 65533 packdb tag two --suite s

    hold_lock packdb.sqlite "INSERT INTO tag SELECT id, 'three' FROM instance" as 65533
    same "$(as 65534 packdb sql --format csv 'SELECT count(*) AS n FROM tags')" $'n\n3'
    release_lock
}

@test "a backup replaces a file that a reader has left logs beside, but not one in use" {
    some_runs
    cp packdb.sqlite old.sqlite
    sqlite3 -readonly old.sqlite 'SELECT count(*) FROM results'
    [[ -e old.sqlite-wal ]]
    packdb backup --force old.sqlite
    same "$(echo old.*)" old.sqlite
    hold_lock old.sqlite "PRAGMA journal_mode = WAL; SELECT count(*) FROM results"
    says 1 "is in use" backup --force old.sqlite
    release_lock
}

@test "a plain copy of the file is whole beside an idle daemon, and after any command" {
    packdb generate class-5 --suite s --count 3 --items 10
    start_daemon --jobs 1
    packdb submit --suite s --algorithm hff --seeds 1-50
    await "SELECT count(*) FROM results" 150
    for _ in {1..100}; do
        cp packdb.sqlite copy.sqlite
        copied=$(sqlite3 copy.sqlite "SELECT count(*) FROM results") && [[ $copied == 150 ]] && break
        sleep 0.05
    done
    same "$copied" 150
    kill "${DAEMONS[0]}" && wait "${DAEMONS[0]}"

    hold_lock packdb.sqlite "SELECT count(*) FROM results"
    packdb tag late --suite s
    cp packdb.sqlite copy.sqlite
    same "$(sqlite3 copy.sqlite "SELECT count(*) FROM tags")" 3
    release_lock
}

@test "waiting for a lock says so" {
    some_runs
    hold_lock packdb.sqlite "BEGIN IMMEDIATE"
    packdb tag t --suite s 2>said 3>&- 8>&- &
    DAEMONS+=("$!")
    await_words said "waiting for another program to release its lock on packdb.sqlite"
    release_lock
    wait "${DAEMONS[0]}"
    same "$(grep -c waiting said)" 1
    gives "SELECT count(*) FROM tags" 3
}

@test "a daemon kept waiting by a writer keeps its jobs" {
    script_solver "echo began >>'$PWD/starts'; until [ -e '$PWD/go' ]; do sleep 0.1; done"
    packdb submit --suite s --algorithm mine
    start_daemon --jobs 1 --lease 1
    first=${DAEMONS[0]}
    await_output starts
    owner=$(query "SELECT owner FROM job")
    hold_lock packdb.sqlite "BEGIN IMMEDIATE"
    await "SELECT lease_until < (julianday() - 2440587.5) * 86400 FROM job" 1
    # The other daemon gets the lock first, and has its look at the lease.
    kill -STOP "$first"
    release_lock
    start_daemon --jobs 1 --log -
    await_words daemons.log started
    sleep 0.2
    kill -CONT "$first"
    await "SELECT lease_until > (julianday() - 2440587.5) * 86400 FROM job" 1
    gives "SELECT owner FROM job" "$owner"
    touch go
    await "SELECT status FROM results" ok
    same "$(cat starts)" began
}

@test "a signal leaves no half-written file" {
    some_runs
    cp packdb.sqlite other.sqlite
    hold_lock packdb.sqlite "BEGIN IMMEDIATE"
    for signal in INT TERM HUP; do
        env --default-signal packdb merge other.sqlite 3>&- 8>&- &
        until compgen -G '*.part-*-wal'; do sleep 0.02; done
        kill -"$signal" $!
        wait $! || same "$(kill -l $?)" "$signal"
        same "$(echo ./*.part-*)" "./*.part-*"
    done
    release_lock
}

@test "a killed worker leaves no temporary folder" {
    script_solver "echo \$PPID >'$PWD/worker'; exec sleep 60"
    packdb submit --suite s --algorithm mine
    mkdir scratch
    TMPDIR=$PWD/scratch start_daemon --jobs 1
    await_output worker
    has "$(ls scratch)" packdb-
    kill -KILL "$(cat worker)"
    await "SELECT status FROM results" crashed
    same "$(ls scratch)" ""
}

@test "pages that a solver's processes share count once, and their own pages add up" {
    script_solver 'python3 -c "import os, sys, time
held = b\"x\" * 30000000 if sys.argv[1] == \"1\" else None
os.fork(), os.fork()
held = held or b\"x\" * 30000000
time.sleep(0.7 if sys.argv[1] == \"1\" else 30)" "$1"'
    packdb solver add mine --problem strip --output csv -- ./mine '{seed}'
    packdb submit --suite s --algorithm mine --seeds 1-2 --memory-limit 90
    packdb work --drain --jobs 2
    gives "SELECT status, peak_kb > 30000 FROM results ORDER BY seed" $'ok|1\nmemout|1'
}
