#!/usr/bin/env bash
# What follows "holds": each warning when it is due, and only then.
# shellcheck source=tap.sh
. "$(dirname "$0")/tap.sh"

cases=$top_srcdir/tests/cases/warnings

# `warns JSON ARGS...` is a whole test: it holds, with exactly these warnings.
warns() {
    local warnings=$1
    shift
    run "$@" --json
    expect_status 0
    expect_json ".checks[0].warnings == $warnings"
    finish "${*##*/} warns of $warnings"
}

warns '[]' tml
warns '[]' norec --tso --no-reduce=symmetry
warns '[]' tms2 --spec tms3
warns '["no-read-sees-a-write"]' tml -N 1
warns '["no-read-sees-a-write"]' tml -V 1
warns '["no-writer-commits", "no-read-sees-a-write"]' "$cases/always-aborts.tm"
warns '["no-read-sees-a-write"]' "$cases/reads-only-its-own.tm"

cat >second-try.tm <<'END'
extends "tml";
shared bool tried;
op begin() {
    if (!swap(tried, true)) abort;
    do loc = glb; while (odd(loc));
}
END
warns '[]' second-try.tm --spec opacity -N 3
warns '["no-read-sees-a-write"]' second-try.tm --spec opacity

cat >alone.tm <<'END'
local value last;
op begin() {}
op read(addr a) { return last; }
op write(addr a, value v) { last = v; }
op commit() {}
END
sed 's/local value last;/shared value mem[addr]; local set<addr> mine;/
     s/return last;/if (a in mine) return mem[a]; return 0;/
     s/last = v;/insert(mine, a); mem[a] = v;/' alone.tm >overwritten.tm
warns '[]' overwritten.tm --spec progress
sed -i 's/local value last;/local value last[addr];/; s/last\([ ;]\)/last[a]\1/' alone.tm
warns '["no-read-sees-a-write"]' alone.tm --spec progress

run "$cases/always-aborts.tm" --aut aborts.aut
warns '["no-writer-commits", "no-read-sees-a-write"]' aborts.aut
run tml -S 1 --aut tml.aut
warns '[]' tml.aut
warns '["file-is-smaller"]' tml.aut -N 3

run tml
expect_no warning
expect_no "Never reached"
finish "a check that meant something says nothing more"

cat >third.tm <<'END'
extends "tml";
shared int count;
op begin() {
    if (fetch_add(count, 1) == 2)
        count = 0;
    if (count > 2) count = 0;
    do loc = glb; while (odd(loc));
}
END
run third.tm --json
expect_json '[.checks[0].unreached[] | [.line, .whole_line]] == [[5, true], [6, false]]'
run third.tm
expect_match '^  third.tm:5  count = 0;$'
expect_match '^  third.tm:6  \.\.\. count = 0;$'
run third.tm -N 3 --json
expect_json '.checks[0].unreached == []'
finish "lines that need a third transaction are listed at two, and not at three"

run norec2 --json
expect_json '.checks[0].unreached == []'
run norec2 -N 1 --json
expect_json 'all(.checks[0].unreached[]; .file | endswith("norec2.tm"))'
finish "only the model's own lines are listed"

end_tests
