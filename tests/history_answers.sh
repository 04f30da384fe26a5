#!/usr/bin/env bash
# --history against the answer key, and against the counterexamples of the other engines.
# shellcheck source=tap.sh
. "$(dirname "$0")/tap.sh"

awk -F '\t' 'NR == 1 { split($0, specs); next }
             { print $NF > NR ".history"; close(NR ".history")
               for (i = 1; i < NF; i++)
                   print ($i == "yes" ? "holds" : "violated"), "--history", NR ".history", "--spec", specs[i] }
' "$top_srcdir/tests/answers/histories.tsv" >answers.suite
cells=$((6 * ($(wc -l <"$top_srcdir/tests/answers/histories.tsv") - 1)))

expect_all_as_stated() {
    expect_status 0
    expect test "$(grep -c '^ok ' <<<"$stdout")" = "$cells"
}

run --suite answers.suite
expect_all_as_stated
finish "the $cells cells of the answer key"

run --suite answers.suite --no-reduce
expect_all_as_stated
finish "the same with no reductions"

# So many transactions make the search try sorted loops first.
sed 's/$/ -N 9/' answers.suite >larger.suite
run --suite larger.suite
expect_all_as_stated
finish "the same at larger bounds"

# `fed_back MODEL SPEC [OPTION]`
fed_back() {
    local model=$1 spec=$2 found
    shift 2
    run "$model" --spec "$spec" --refines "$@" --json
    expect_status 1
    found=$(jq -c '.checks[0].counterexample' <<<"$stdout")
    jq -r '.history[]' <<<"$found" >counterexample
    run --history counterexample --spec "$model" "$@" --json
    expect_status 0
    expect_json "[.checks[0].witness.trace[].event // empty] == $found.history"
    run --history counterexample --spec "$spec" -V 2 --json
    expect_status 1
    expect_json "$found as \$found | .checks[0].counterexample |
        .history == \$found.history and .operations == \$found.operations and
        .line == (.history | length) and (.allowed // \$found.allowed) == \$found.allowed"
    finish "the counterexample of $model $* against $spec"
}

while read -r model spec option; do
    for against in "$spec" opacity strict-serializability; do
        fed_back "$model" "$against" ${option:+"$option"}
    done
done <<'END'
broken/tml-check-first    tml-cga
broken/tml-no-cas         tml-cga
broken/tml-cga-misprint   tms2
broken/norec-no-recheck   norec-cga
broken/norec-no-reload    norec-cga
broken/norec-cga-misprint tms2
tml                       tml-cga   --pso
norec                     norec-cga --pso
END
end_tests
