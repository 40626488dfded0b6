#!/usr/bin/env bash
# Fuzzes one language, starting from its conformance cases. Further arguments are libFuzzer's.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")"

case ${1:-} in
    rhai) extension=rhai ;;
    riff) extension=rf ;;
    monte) extension=mt ;;
    *) echo "usage: $0 rhai|riff|monte [SECONDS] [OPTION]..." >&2; exit 2 ;;
esac

# The fuzzers use the versions that the workspace does.
cp ../../Cargo.lock .

# Each case becomes a file of its script and its modules.
mkdir -p "corpus/$1"
awk -v folder="corpus/$1" '
    FNR == 1 { is_kept = 0 }
    /^=== / { close(file); file = folder "/case-" ++count; is_kept = 1; next }
    /^--- / { is_kept = /^--- file / }
    is_kept { print > file }
' "../cases/$1"/*."$extension".cases

# There is no unsafe Rust for a sanitizer to check, and without one the stable toolchain will do.
cargo fuzz run --fuzz-dir . --sanitizer none --debug-assertions --codegen-units 16 "$1" -- \
    -max_total_time="${2:-600}" -max_len=2048 -timeout=10 -rss_limit_mb=1024 "${@:3}"
