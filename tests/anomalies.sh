#!/usr/bin/env bash
# Explanations: the name of each anomaly, and its sentences.
# shellcheck source=tap.sh
. "$(dirname "$0")/tap.sh"

# `explained NAME HISTORY SENTENCE...` is a whole test. In the history, `T0:` is short for a begin,
# and `T0!` for a commit. NAME is empty for an anomaly that has none.
explained() {
    local name=$1 sentence expected
    sed -E 's/(T[0-9]):/\1 begin -> ok;/g; s/(T[0-9])!/\1 commit -> committed/g' <<<"$2" >history
    shift 2
    run --history history --spec "$condition"
    expect_status 1
    expect_match "^Why it is not [a-z ]+:${name:+ $name}$"
    for sentence; do expect_stdout $'\n  '"$sentence"; done
    run --history history --spec "$condition" --json
    expected=$(jq -nc --arg name "$name" '[$name, $ARGS.positional]' --args "$@")
    expect_json ".checks[0].counterexample.explanation | [.anomaly // \"\", .sentences] == $expected"
    jq -r '.checks[0].counterexample.excerpt[].event' <<<"$stdout" >excerpt
    run --history excerpt --spec "$condition"
    expect_status 1
    finish "$condition, ${name:-no name}: $1"
}

condition=opacity

explained 'dirty read' 'T0: T0 write x 1 -> ok; T1: T1 read x -> 1' \
    'T1 read x = 1, written by T0, which had not committed.'
explained 'dirty read' 'T0: T0 write x 1 -> ok; T0 commit -> abort; T1: T1 read x -> 1' \
    'T1 read x = 1, written by T0, which aborted.'
explained 'dirty read' 'T0: T0 write x 1 -> ok; T0 commit; T1: T1 read x -> 1; T0 -> abort' \
    'T1 read x = 1, written by T0, which aborted.'
explained 'dirty read' 'T0: T0 write x 1 -> ok; T0 write x 2 -> ok; T0!; T1: T1 read x -> 1' \
    'T1 read x = 1, written by T0, which replaced it with x = 2 before its commit.'

explained 'unwritten value' 'init x 5; T0: T0 write y 7 -> ok; T0!; T1: T1 read x -> 7' \
    'T1 read x = 7, but nobody had written that value to x, which started as 5.'
explained 'own write ignored' 'T0: T0 write x 1 -> ok; T0 write x 2 -> ok; T0 read x -> 1' \
    'T0 read x = 1, though its own latest write was x = 2.'

explained 'inconsistent snapshot' \
    'T0: T1: T0 write x 1 -> ok; T0 write y 1 -> ok; T0!; T1 read x -> 1; T1 read y -> 0' \
    'T1 read x = 1, written by T0, and y = 0, which T0 overwrote.' \
    'No order of the transactions lets T1 see both.'
explained 'inconsistent snapshot' \
    'T2: T2 read y -> 0; T0: T0 write y 1 -> ok; T0!; T1: T1 write x 1 -> ok; T1!; T2 read x -> 1' \
    'T2 read y = 0, which T0 overwrote before T1 began, and x = 1, written by T1.' \
    'No order of the transactions lets T2 see both.'
explained 'inconsistent snapshot' \
    'T0: T1: T1 read x -> 0; T1 read x -> 0; T0 write x 1 -> ok; T0!; T1 read x -> 1' \
    'T1 read x = 0, which T0 overwrote, and x = 1, written by T0.' \
    'That is a non-repeatable read: T1 did not write to x in between.'

explained 'lost update' \
    'T0: T1: T0 read x -> 0; T1 read x -> 0; T0 write x 1 -> ok; T1 write x 1 -> ok; T0!; T1!' \
    'T0 read x = 0, which T1 overwrote.' 'T1 read x = 0, which T0 overwrote.' \
    "Both committed a write to x, and neither saw the other's."
explained 'write skew' \
    'T0: T1: T0 read x -> 0; T1 read y -> 0; T0 write y 1 -> ok; T1 write x 1 -> ok; T0!; T1!' \
    'T0 read x = 0, which T1 overwrote.' 'T1 read y = 0, which T0 overwrote.' \
    'Both committed, but each would have to come before the other.'

explained 'stale read' 'T0: T0 write x 1 -> ok; T0!; T1: T1 write x 2 -> ok; T1!; T2: T2 read x -> 1' \
    'T2 read x = 1, written by T0 and overwritten by T1 before T2 began.' \
    'Real-time order puts T1 before T2.'
explained 'stale read' 'T0: T0 write x 1 -> ok; T0 commit; T1: T1 read x -> 1; T1!; T2: T2 read x -> 0' \
    'T1 read x = 1, written by T0.' 'T2 read x = 0, which T0 overwrote.' \
    'T1 ended before T2 began, so real-time order puts T0 before T2.'

# Values that repeat.
explained 'dirty read or stale read' \
    'T0: T0 write x 1 -> ok; T0!; T1: T1 write x 0 -> ok; T2: T2 read x -> 0' \
    'T2 read x = 0, which T0 overwrote before T2 began.' \
    'That value was also written by T1, which had not committed.'
explained 'inconsistent snapshot' \
    'T0: T1: T2: T2 read x -> 0; T0 write x 1 -> ok; T1 write x 1 -> ok; T0!; T1!; T2 read x -> 1' \
    'T2 read x = 0, the initial value, and x = 1, written by T1 or T0.' \
    'That is a non-repeatable read: T2 did not write to x in between.'

explained '' 'T0: T1: T2: T0 read x -> 0; T1 read y -> 0; T2 read z -> 0
              T0 write y 1 -> ok; T1 write z 1 -> ok; T2 write x 1 -> ok; T0!; T1!; T2!' \
    'T0 read x = 0, which T2 overwrote.' 'T1 read y = 0, which T0 overwrote.' \
    'T2 read z = 0, which T1 overwrote.' \
    'No order of the transactions that respects real time satisfies these reads together.'

condition=strict-serializability

explained 'dirty read' 'T0: T0 write x 1 -> ok; T1: T1 read x -> 1; T2: T2 read y -> 9; T1!' \
    'T1 read x = 1, written by T0, which had not committed.'

sed 's/; /\n/g' >history <<'END'
A begin -> ok; B begin -> ok; A read x -> 0; A read y -> 0; B read y -> 0; B read x -> 0
A write x 1 -> ok; A write y -1 -> ok; B write y 2 -> ok; B write x -2 -> ok
A commit -> committed; B commit -> committed
END
run --history history --json
expect_json '.checks[0].counterexample.explanation |
    .anomaly == "lost update" and [.reads[].txn] == ["A", "B"] and .reads[0].addr == .reads[1].addr'
finish "two transfers in opposite directions lose an update"

run broken/tml-check-first --spec opacity
expect_stdout 'VIOLATED  broken/tml-check-first is not opaque'
expect_stdout 'Why it is not opaque: dirty read'
expect_no 'the bug is real'
run tml --pso
expect_stdout $'so the bug is real.\nWhy it is not opaque: stale read'
run tml --pso --json
expect_json '.checks[0].counterexample | .history[.explanation.reads[0].index] == .history[-1]'
run norec --spec tml --json
expect_json '.checks[0].counterexample | .opaque and (has("explanation") | not)'
finish "a model's counterexample is explained if it is not opaque"

end_tests
