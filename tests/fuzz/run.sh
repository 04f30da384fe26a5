#!/usr/bin/env bash
# Fuzzes one reader with libFuzzer, under AddressSanitizer and UndefinedBehaviorSanitizer.
#
# A target is a file tests/fuzz/TARGET.c; see target.h. The build, the corpus and any input that
# fails go to build-fuzz/, or $BUILD-fuzz. Once such an input is mended, put it in
# tests/fuzz/cases/TARGET/, which the ordinary tests replay.
set -euo pipefail

here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd -P)
root=${here%/tests/fuzz}
build=${BUILD:-build}-fuzz
[[ $build == /* ]] || build=$root/$build
target=${1-} seconds=${2-600}
compiler=${FUZZ_CC:-clang}

die() {
    echo "fuzz: $*" >&2
    exit 2
}

quietly() {
    local output
    output=$("$@" 2>&1 </dev/null) && return
    echo "$output" >&2
    die "the build failed"
}

targets=$(cd "$here" && grep -l '^FUZZ_TARGET(' -- *.c | sed 's/\.c$//' | paste -sd' ')
[[ $# -le 2 && $target =~ ^[a-z_]+$ && " $targets " == *" $target "* && $seconds =~ ^[1-9][0-9]*$ ]] ||
    die "usage: $0 TARGET [SECONDS], where TARGET is one of: $targets"
command -v "$compiler" >/dev/null || die "please install what Debian calls: clang libclang-rt-dev"

mkdir -p "$build"/{corpus,findings}/"$target"
cd "$build"
if [[ ! -e Makefile ]]; then
    echo "fuzz: building in $build" >&2
    [[ -e $root/configure ]] || quietly autoreconf --install "$root"
    source=$root # Automake refuses spaces in the path by which configure is called.
    if [[ .. -ef $root ]]; then source=..; fi
    quietly "$source/configure" CC="$compiler" CFLAGS='-O1 -g -fsanitize=fuzzer-no-link' \
        --enable-sanitize=address,undefined --without-check
fi
quietly make -j"$(nproc)" libtmcheck.a
read -ra libraries < <(sed -n 's/^LIBS = //p' Makefile)
quietly "$compiler" -std=c11 -D_GNU_SOURCE -O1 -g -I"$root/src" -o "fuzz-$target" \
    -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all \
    "$here"/{fuzzer,target,"$target"}.c libtmcheck.a "${libraries[@]}"

extension=$(sed -n 's/^FUZZ_TARGET(.*"\(\..*\)".*/\1/p' "$here/$target.c")
seed=0
while IFS= read -r -d '' file; do
    cp "$file" "corpus/$target/seed-$((++seed))"
done < <(find "$root"/{models,specs,suites,tests} -type f -size -32k \
    \( -name "*$extension" -o -path "$here/cases/$target/*" \) -print0 | sort -z)

options=(-max_total_time="$seconds" -max_len=8192 -timeout=20 -print_final_stats=1
    -artifact_prefix="$build/findings/$target/")
if [[ -e $here/words/$target.dict ]]; then options+=(-dict="$here/words/$target.dict"); fi
FUZZ_TARGET=$target top_srcdir=$root exec "./fuzz-$target" "${options[@]}" "corpus/$target" </dev/null
