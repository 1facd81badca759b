#!/usr/bin/env bash
# run.sh BUILD SECONDS PARSER   Fuzzes one parser. Its corpus stays in BUILD, and the next run goes on from there.
set -euo pipefail

build=$1 seconds=$2 parser=$3
mkdir -p "$build/corpus/$parser" "$build/faults"
cd "$build/corpus/$parser"

# For speed, AddressSanitizer keeps no stack for each allocation, and libFuzzer no count of each feature.
if PARSER=$parser ASAN_OPTIONS=malloc_context_size=0 "$build/bin/panelbench-fuzz" -max_total_time="$seconds" -timeout=20 -entropic=0 \
    -artifact_prefix="$build/faults/$parser-" . >"$build/$parser.log" 2>&1; then
    echo "$parser: $(grep DONE "$build/$parser.log")"
else
    echo "$parser: a fault, in $build/$parser.log" >&2
    exit 1
fi
