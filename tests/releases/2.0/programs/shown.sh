#!/bin/sh
# Usage: shown.sh FLAGS...
# Draws a figure, and prints which of the names Axis.. and Series.. it shows, with the middle of each such axis.
# The middle, because a plane with equal scales widens one of its ranges to suit the layout.
set -e
leadlag-explorer "$@" --out shown.tex
awk -F '[=,]' '
    /^ *[xy]mode=/ { middle = $2 == "log" ? sqrt($4 * $6) : ($4 + $6) / 2 }
    /^ *[xy]label=/ && match($0, /Axis[A-Z][A-Z]/) { printf "%s %.9g\n", substr($0, RSTART, RLENGTH), middle }' shown.tex
grep -o 'Series[A-Z][A-Z]' shown.tex | sort -u | xargs
