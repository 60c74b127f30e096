#!/usr/bin/env bash
# command_line.sh GZIP WAV XLSX MAT [EMULATOR...] PROGRAM: what a user meets first on another platform.
# The first four are ON or OFF, as the program was built.
set -euo pipefail
has_gzip=$1 has_wav=$2 has_xlsx=$3 has_mat=$4
program=("${@:5}")
seeds=$(cd "$(dirname "$0")/../fuzz/seeds" && pwd)
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder"
export LC_ALL=C.UTF-8

fail() {
    echo "FAILED: $1" >&2
    cat messages >&2
    exit 1
}

leadlag() {
    "${program[@]}" "$@" 2>messages
}

# Standard input must be the expected text, to the byte: no CR may be added.
expect() {
    diff <(printf '%s\n' "$2") - || fail "$1"
}

refuses() {
    local status=0
    leadlag "${@:2}" >/dev/null || status=$?
    if ((status != 2)) || ! grep -qF "$1" messages; then
        fail "leadlag ${*:2} should have said: $1"
    fi
}

# 0, 1/e, 1 − 1/e and ∓(2 − 1/e)
leadlag coeffs --ode 1e-170,1,1,1 --dt 1 --format csv | grep '^c[1-5],' | expect "a vanishing second order" \
    $'c1,0\nc2,0.36787944117144233\nc3,0.6321205588285577\nc4,-1.6321205588285577\nc5,1.6321205588285577'

# No one code page has all of these letters.
mkdir 'Größe 測定'
table='Größe 測定/données Ω.csv' result='Größe 測定/итог😀'
printf 't,Δp\r\n1700000000.000000001,1\r\n1700000000.000000002,2\r\n1700000000.000000003,3\r\n' >"$table"
doubled=$'t,x,y\n1700000000.000000001,1,2\n1700000000.000000002,2,4\n1700000000.000000003,3,6'
leadlag filter "$table" --column Δp --tf 2 | expect "epoch times, from a file whose name is not ASCII" "$doubled"
grep -qF '"Δp"' messages || fail "messages are in UTF-8"
iconv -f UTF-8 -t UTF-16 "$table" | leadlag filter - --tf 2 | expect "UTF-16 through a pipe" "$doubled"

for gain in 5 2; do
    leadlag filter "$table" --tf $gain --out "$result" || fail "writing a file, and replacing it"
done
expect "the replaced file" "$doubled" <"$result.csv"
refuses "Cannot read нет.csv: there is no such file or folder" filter нет.csv --tf 2 --out "$result"
printf 't,x\n0,1\n1,2\n2,3\n1,4\n' >backwards.csv
refuses "ine 5" filter backwards.csv --tf 2 --out "$result"
expect "the earlier file after a failure" "$doubled" <"$result.csv"
leadlag filter "$table" --live --tf 2 --out "$result" || fail "writing on in a file that is already in place"
expect "live output" "$doubled" <"$result.csv"
find 'Größe 測定' -type f | sort | expect "no part file is left" "$table"$'\n'"$result.csv"

cat >'Größe 測定/проект.leadlag' <<'END'
{"format": "leadlag-project", "version": 1, "system": {"form": "low-pass", "parameters": {"f0": 2, "q": 0.7, "gain": 1}},
 "dt": 1e-9, "input": {"shape": "recording", "recording": {"relative_path": "données Ω.csv"}}}
END
leadlag simulate --project 'Größe 測定/проект.leadlag' | cut -d, -f2 | expect "a recording beside its project" $'x\n1\n2\n3'

# More than is kept in memory, so that it goes through a temporary file.
rows=60000
seq $rows | sed 's/.*/&,&/;1i t,x' | leadlag filter - --tf 2 | tail -n 1 | expect "a long pipe" "$rows,$rows,$((2 * rows))"

gzip <"$table" >table.gz
if [[ $has_gzip == ON ]]; then
    leadlag filter table.gz --tf 2 | expect "a .gz file" "$doubled"
else
    refuses "made without zlib" filter table.gz --tf 2
fi
cp "$seeds/wav/1.wav" sound.wav
if [[ $has_wav == ON ]]; then
    leadlag filter sound.wav --tf 2 | grep -c '^t,x,y$' | expect "a WAV file" 1
else
    refuses "made without libsndfile" filter sound.wav --tf 2
fi
cp "$seeds/workbooks/1.xlsx" "$seeds/mat/1.mat" .
if [[ $has_xlsx == ON ]]; then
    leadlag filter 1.xlsx --tf 2 | tail -n 1 | expect "a workbook" 1.5,4,8
else
    refuses "made without libzip" filter 1.xlsx --tf 2
fi
if [[ $has_mat == ON ]]; then
    leadlag filter 1.mat --tf 2 | tail -n 1 | expect "a MATLAB file" 1.5,4,8
else
    refuses "made without matio" filter 1.mat --tf 2
fi
