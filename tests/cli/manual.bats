#!/usr/bin/env bats
# The manual's links, in the source tree and as installed.
load helpers

check_links() {
    python3 "$ROOT/tests/cli/check_links.py" "$1"
}

@test "the manual's links lead somewhere, and the README lists every page" {
    check_links "$ROOT"
}

@test "the installed manual has every file that it links to" {
    MAKEFLAGS='' make -s -C "$ROOT" install-docs DESTDIR="$PWD" PREFIX=/usr
    cd usr/share/doc/packdb
    check_links .
    [[ -x examples/shelves.py ]]
    rm examples/shelves.py
    sed -i 's/^## Grids/## Other/' docs/experiments.md
    run -1 check_links .
    has "$output" "../examples/shelves.py leads nowhere"
    has "$output" "experiments.md#grids leads nowhere"
}
