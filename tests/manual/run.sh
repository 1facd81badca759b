#!/usr/bin/env bash
# run.sh BIN [--pictures]   Runs the commands of the manual's tasks as written, each task in a fresh copy of the examples.
# With --pictures it also makes the screenshots again: a picture's title is the command that shows it.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
PATH=$(cd "$1" && pwd):$PATH
export XDG_CONFIG_HOME=$work XDG_DATA_HOME=$work XDG_STATE_HOME=$work PANELBENCH_PANELS='' QT_QPA_PLATFORM=offscreen
export SOURCE_DATE_EPOCH=1798070400

count=0
for task in "$root"/docs/tasks/*.md; do
    cp -r "$root/resources/examples" "$work/${task##*/}"
    cd "$work/${task##*/}"
    while read -r line; do
        wanted=0 status=0
        [[ $line =~ \#\ exit\ status\ ([0-9]) ]] && wanted=${BASH_REMATCH[1]}
        bash -c "$line" </dev/null >"$work/said" 2>&1 || status=$?
        if ((status != wanted)); then
            echo "${task##*/}: exit status $status, not $wanted: $line" | cat - "$work/said" >&2
            exit 1
        fi
        count=$((count + 1))
    done < <(awk '/^```/ { inside = /sh$/; next } inside' "$task")
    [[ ${2:-} == --pictures ]] || continue
    sed -n 's|.*](\.\./\(pictures/[^ ]*\) "\(.*\)")$|\1 \2|p' "$task" | while read -r picture line; do
        bash -c "$line --size 1366x768 --screenshot \"\$0\"" "$root/docs/$picture" </dev/null
        optipng -quiet "$root/docs/$picture"
    done
done
echo "$count commands ran as written."
