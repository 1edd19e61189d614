#!/bin/sh
# usage: demo.sh PACKDB FOLDER
# Takes a generated suite through import, the daemon and the reports, in a new FOLDER.
set -eu
program=$(realpath "$1")
folder=$2
unset PACKDB_DB
mkdir -p "$folder"
cd "$folder"
rm -rf perfect generated.sqlite* packdb.sqlite*

packdb() {
    printf '\n$ packdb %s\n' "$*"
    "$program" "$@"
}

packdb --db generated.sqlite generate perfect --suite perfect --items 60 --count 20 --seed 1
packdb --db generated.sqlite export --suite perfect --to json -o perfect/
packdb import perfect/
packdb submit --experiment demo --suite perfect \
    --algorithm nfdh,ffdh,sleator,steinberg,bottom-left,skyline,maxrects
packdb work --drain
packdb report ratios
packdb draw --instance perfect_60_1_1 -o packing.svg
printf '\nThe database is %s/packdb.sqlite, and the picture %s/packing.svg.\n' "$folder" "$folder"
