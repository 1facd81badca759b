#!/usr/bin/env bash
# run.sh BUILD SECONDS PARSER   Fuzzes one parser, seeded from the fixtures and from what the product itself writes.
set -euo pipefail

build=$1 seconds=$2 parser=$3
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
fixtures=$root/tests/fixtures
corpus=$build/corpus/$parser
mkdir -p "$corpus" "$build/faults"
cd "$corpus"

exported() {
    for format in "$@"; do
        "$build/bin/panelbench-cli" export M260J3-L01 --format "$format" -o "$format" 2>/dev/null
    done
}

case $parser in
project) cp "$fixtures"/*.pbench . ;;
panel) cp "$fixtures"/*.toml "$root"/panels/{M260J3-L01,M315DJJ-K30,kernel/G070Y2-L01}.toml . ;;
source) cp "$root"/panels/sources/*.toml . ;;
edid) exported edid && cp "$fixtures"/timings/edid* . ;;
devicetree) exported dts zephyr panel-simple uboot && cp "$fixtures"/timings/{d*,fragment.txt} . ;;
modeline) exported modeline kmstest json && cp "$fixtures"/timings/{modeline,fbset,allwinner}.txt . ;;
csv) awk 'NR < 6 || NR % 60 == 0' "$root"/resources/examples/*.csv >board ;;
board) cp "$fixtures"/boards/* . ;;
datasheet) cp "$fixtures"/sheets/*.txt . ;;
esac
find "$fixtures/parsers" -name "$parser-*" -exec cp {} . \;

if PARSER=$parser "$build/bin/panelbench-fuzz" -max_total_time="$seconds" -timeout=20 -max_len=20000 \
    -artifact_prefix="$build/faults/$parser-" . >"$build/$parser.log" 2>&1; then
    echo "$parser: $(tail -n 1 "$build/$parser.log")"
else
    echo "$parser: a fault, in $build/$parser.log" >&2
    exit 1
fi
