#!/usr/bin/env bash
# Suites: the paper's claims, and the format.
# shellcheck source=tap.sh
. "$(dirname "$0")/tap.sh"

if ! skipped_under_sanitizers "the paper's claims"; then
    claims=$(grep -cE '^(holds|violated)' "$top_srcdir/suites/paper.suite")
    run --suite paper
    expect_status 0
    expect_match "^1\.\.$claims$"
    expect test "$(grep -c '^ok ' <<<"$stdout")" = "$claims"
    finish "the paper's claims"
fi

# Runs a suite of the given lines.
suite() {
    printf '%s\n' "$@" >test.suite
    run --suite test.suite
}

suite '# comment' '' 'holds tml  # why' $'Violated\t--impl tml\302\240--pso'
expect_status 0
expect_stdout $'1..2\nok 1 - holds tml\nok 2 - Violated'
finish "claims as stated"

suite 'violated tml' 'holds tml --pso' 'holds tml'
expect_status 1
expect_match '^not ok 1 - violated tml$'
expect_match '^# test.suite:2: expected holds, got violated$'
expect_match '^# Here tml-cga allows only'
expect_match '^ok 3'
expect test -z "$(grep -vE '^(1\.\.3|ok |not ok |#)' <<<"$stdout")"
run --suite test.suite --json
expect_status 1
expect_json '.verdict == "violated" and (.checks | length) == 5 and
    [.claims[] | [.line, .as_stated, .checks]] == [[1, false, [0, 1]], [2, false, [2]], [3, true, [3, 4]]]'
finish "wrong claims"

printf 'extends "tml";\nop commit() { loc = 1 / glb; }\n' >fault.tm
suite 'violated fault.tm' 'violated nonesuch' 'violated tml'
expect_status 2
expect_match '^not ok 1'
expect_match '^not ok 2'
expect_stderr 'fault.tm:2:'
expect_stderr 'test.suite:1: note'
expect_stderr 'test.suite:2:1: error'
finish "a fault or a missing model is not a violation"

suite 'violated tml --pso --max-memory 1K' 'holds tml'
expect_status 3
expect_match '^not ok 1'
expect_match '^ok 2'
finish "an inconclusive claim is not as stated, and its limit is its own"

while IFS='|' read -r line error; do
    suite 'holds tml' "$line"
    expect_status 2
    expect_stderr "test.suite:2:$error"
    expect_match '^Bail out!'
    expect_no 'ok 1'
    finish "nothing runs after the bad line: $line"
done <<'END'
hold tml|1: error: a claim starts with 'holds' or 'violated'
holds tml --bogus|11: error: unknown option
holds tml -N 0|11: error: -N needs
holds "tml|7: error: this word has no closing "
holds --suite paper|7: error: --suite cannot be part of a claim
holds --tso|1: error: this claim names no model
END

suite '# nothing'
expect_status 2
expect_stderr 'has no claims'
finish "an empty suite is an error"

mkdir -p 'my suites/lib' extra
echo 'extends "tml";' | tee 'my suites/a # TODO.tm' 'my suites/lib/b.tm' >extra/c.tm
cat >'my suites/paths.suite' <<'END'
holds "a # TODO.tm"
holds --impl='a # TODO.tm'
holds a\ \#\ TODO.tm
holds b -I lib
holds c
END
run --suite 'my suites/paths' -I extra
expect_status 0
expect_stdout 'ok 1 - holds "a \# TODO.tm"'
finish "paths may be quoted, and start at the suite"

printf '\357\273\277holds tml\r\nviolated tml --pso' >windows.suite
run --suite windows.suite --no-reduce --json
expect_status 0
expect_json '(.claims | length) == 2 and all(.checks[]; .engine == "plain")'
run --suite windows.suite -j 3 --json
expect_json 'all(.checks[]; .threads == 3)'
run --suite windows.suite -q
expect test -z "$stdout$stderr"
finish "the command line applies to every claim"

end_tests
