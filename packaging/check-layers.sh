#!/usr/bin/env bash
# Fails if a file includes from a folder that is not below its own. docs/architecture.md says what each one holds.
set -euo pipefail
cd "${1:-$(dirname "${BASH_SOURCE[0]}")/..}"

# From the bottom up. Folders of one layer do not use each other.
layers=(core/include "core/numerics core/jobs" core/text core/io core/system "core/signals core/discretisation"
    core/scenario core/simulation core/analysis "core/loop core/fitting core/inverse" core/defaults
    "core/project core/tables" "core/views/figure core/views/controls" "core/views core/export"
    core/teaching/working core/teaching/lessons
    ui/model ui/typeset ui/plot ui/print ui/controls "ui/dialogs ui/tables ui/teaching" ui/window app)

declare -A height
for i in "${!layers[@]}"; do
    for folder in ${layers[i]}; do
        height[$folder]=$i
    done
done

# A subfolder belongs to its parent's layer, unless it is listed itself.
folder_of() {
    folder=${1%/*}
    while [[ $folder == */* && ! -v height[$folder] ]]; do
        folder=${folder%/*}
    done
}

status=0
while IFS='"' read -r place header _; do
    folder_of "${place%%:*}"
    from=$folder
    folder_of "$header"
    if [[ $from != "$folder" && ${height[$from]:--1} -le ${height[$folder]:-${#layers[@]}} ]]; then
        echo "${place%:*}: $folder is not below $from, so $header cannot be included here" >&2
        status=1
    fi
done < <(grep -rnE '^#include "(core|ui|app)/' core ui app)

# The headers of an operating system end in .h, as otherwise only those of these libraries do.
if grep -rnE '^#include <.*\.h>' core ui app --exclude-dir=os |
    grep -vE '<(fmt/.*|utf8.*|fast_float/.*|zlib|sndfile|zip|matio|qcustomplot)\.h>' >&2; then
    echo "Only core/io/os may know the operating system." >&2
    status=1
fi
exit "$status"
