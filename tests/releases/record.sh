#!/usr/bin/env bash
# Usage: tests/releases/record.sh RELEASE FOLDER_OF_ITS_PROGRAMS
# Runs each "$ " line of the release's transcripts with that release's own programs, and writes what it prints.
# tests/support/transcript.hpp explains the comments that may end such a line.
set -euo pipefail

release=$(cd "$(dirname "$0")/$1" && pwd)
PATH=$(cd "$2" && pwd):$PATH
scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT
cp -r "$release"/. "$release/../../data/arm_math.h" "$scratch"
cd "$scratch"
for transcript in transcript*.txt; do
    sed -n 's/^\$ //p' "$transcript" | while IFS= read -r command; do
        echo "\$ $command"
        sh -c "$command" </dev/null
    done >answers
    cp answers "$release/$transcript"
done
