#!/usr/bin/env bash
# The bundled models against the answer key: the verdict, and a shortest counterexample's length.
# shellcheck source=tap.sh
. "$(dirname "$0")/tap.sh"

check_row() {
    run --json "$@"
    if [[ $verdict == holds ]]; then
        expect_status 0
        expect_json '.verdict == "holds" and (.checks | length) == 1'
    else
        expect_status 1
        expect_json ".verdict == \"violated\" and
                     .checks[0].counterexample.operations == $operations"
    fi
    finish "$*: $verdict"
}

while IFS=$'\t' read -r impl memory spec txns size values verdict operations; do
    arguments=(--impl "$impl" --spec "$spec" --refines -N "$txns" -S "$size" -V "$values")
    [[ $memory == sc ]] || arguments+=("--$memory" -B 2)
    if ((txns > 2)) && [[ $impl$spec != *tml* ]] && skipped_under_sanitizers "${arguments[*]}"; then
        continue
    fi
    check_row "${arguments[@]}"
    if [[ $spec == opacity || $spec == strict-serializability ]]; then
        check_row "${arguments[@]}" --no-reduce=tms2
    fi
done < <(tail -n +2 "$top_srcdir/tests/answers/verdicts.tsv")
end_tests
