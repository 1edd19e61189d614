#!/bin/sh
# usage: thesis-pictures.sh PACKDB FOLDER [svg|pdf|png]
# Draws the pictures of docs/thesis.md, one for each chapter, into FOLDER. Every run has a limit on
# its steps, so the pictures are the same on any machine.
set -eu
packdb=$1
folder=$2
format=${3:-svg}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir -p "$folder"

# picture CHAPTER ALGORITHM STEPS KIND [OPTION...]
picture() {
    chapter=$1 algorithm=$2 steps=$3
    shift 3
    export PACKDB_DB="$scratch/$chapter.sqlite"
    "$packdb" generate "$@" --suite thesis
    "$packdb" submit --suite thesis --algorithm "$algorithm" --steps "$steps"
    "$packdb" work --drain
    "$packdb" draw --run 1 -o "$folder/thesis-$chapter.$format"
}

picture 2 containers:containers=4 20000 skewed --items 15
picture 3 containers:eps=0.5 400 pinwheel-ring --items 80 --problem strip
picture 4 l-and-c 2000 staircase --items 24
picture 5 containers:containers=4 20000 pinwheel-ring --items 20 --rotate
picture 6 top-drawn 100000 staircase-profile --items 30 --unit-profit
