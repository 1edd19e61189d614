# shellcheck shell=bash
# Each test runs in an empty folder of its own, where the database is ./packdb.sqlite.
bats_require_minimum_version 1.5.0

ROOT=$(cd "$BATS_TEST_DIRNAME/../.." && pwd)
PACKDB=${PACKDB:-$ROOT/build/packdb}
export SAMPLES=$ROOT/tests/samples
export SHARED=$ROOT/../shared
export PATH=${PACKDB%/*}:$PATH
export LSAN_OPTIONS=suppressions=$ROOT/tests/leaks.txt:print_suppressions=0
unset PACKDB_DB

setup() {
    mkdir "$BATS_TEST_TMPDIR/work"
    cd "$BATS_TEST_TMPDIR/work" || return
    DAEMONS=()
    export XDG_CONFIG_HOME=$BATS_TEST_TMPDIR/settings
}

teardown() {
    if ((${#DAEMONS[@]} > 0)); then
        kill -KILL "${DAEMONS[@]}" 2>/dev/null || true
        wait "${DAEMONS[@]}" 2>/dev/null || true
    fi
}

need_shared() {
    [[ -d $SHARED/suites ]] || skip "../shared is absent"
}

# Through the stock shell, as the views must work there.
query() {
    sqlite3 -cmd '.timeout 60000' packdb.sqlite "$1"
}

same() {
    [[ $1 == "$2" ]] || {
        printf 'expected: %s\n     got: %s\n' "$2" "$1" >&2
        return 1
    }
}

has() {
    [[ $1 == *"$2"* ]] || {
        printf 'expected to find: %s\n              in: %s\n' "$2" "$1" >&2
        return 1
    }
}

gives() {
    same "$(query "$1")" "$2"
}

# says STATUS WORDS ARGUMENT...: packdb exits so, with those words on standard error.
says() {
    local expected=$1 words=$2 got=0 said
    shift 2
    said=$(packdb "$@" 2>&1 >/dev/null) || got=$?
    has "$said" "$words" && same "$got" "$expected"
}

# refuses WORDS ARGUMENT...: as `says 1`, and the database is as it was, or still absent.
refuses() {
    local before
    before=$(cksum packdb.sqlite* 2>&1 || true)
    says 1 "$@" && same "$(cksum packdb.sqlite* 2>&1 || true)" "$before"
}

# The hashes of what `import` would read.
hash_of() {
    packdb import --dry-run --format csv "$@" | sed '1d; s/.*,//'
}

# Sets DAEMON to the process's number.
start_daemon() {
    packdb work "$@" 2>>daemons.log 3>&- &
    DAEMON=$!
    DAEMONS+=("$DAEMON")
}

# Waits until a query gives that answer. The limit is only against hanging.
await() {
    local tries
    for ((tries = 0; tries < 1200; tries++)); do
        [[ $(query "$1" 2>/dev/null) == "$2" ]] && return
        sleep 0.05
    done
    gives "$1" "$2"
}

# Waits until something has been written to the file.
await_output() {
    until [[ -s $1 ]]; do sleep 0.02; done
}

check_packings() {
    if [[ -d $SHARED ]]; then
        python3 "$SHARED/tools/check-packings" packdb.sqlite
    fi
}
