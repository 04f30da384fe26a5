#!/usr/bin/env bash
# What people and programs read: verdicts, counterexamples, errors and JSON.
# shellcheck source=tap.sh
. "$(dirname "$0")/tap.sh"

run --impl tml --spec tml-cga -N 3
expect_status 0
expect_stdout 'HOLDS  tml is equivalent to tml-cga   (N=3 SIZE=2 V=2)'
expect_stdout 'Symmetry used: transactions, addresses'
expect_stdout 'at these bounds only: 3 transactions, 2 addresses and 2 values'
expect_no buffer
expect test -z "$stderr"
finish "holds, within its bounds"

run tml --tso -B 1
expect_stdout 'a store waited'
run norec --tso -B 8
expect_stdout 'No store buffer ever filled'
finish "a verdict under TSO says whether a buffer filled"

printf 'extends "tml";\nop read(addr a) {\n    assert(int(a) >= 0);\n    value v = mem[a];
    if (glb != loc) abort;\n    return v;\n}\n' >cast.tm
run cast.tm
expect_stdout 'Symmetry of addresses is switched off by cast.tm:3'
run cast.tm --json
expect_json '.checks[0].symmetries | .txn.used and .addr == {used: false, file: "cast.tm", line: 3}'
finish "the line that switches a symmetry off is named"

run tml --pso
expect_status 1
expect_stdout 'VIOLATED  tml under PSO does not refine tml-cga   (N=2 SIZE=2 V=2 BUFSIZE=2)'
expect_stdout 'Shortest counterexample, 5 operations:'
expect_match '^  T0 +T1$'
expect_match 'cas\(glb, 0, 1\) succeeds +tml.tm:20 +if \(!cas\(glb, loc, loc \+ 1\)\) abort;$'
expect_match 'mem\[a.\] = 1, buffered +tml.tm:23'
expect_match 'flush glb = 2, ahead of mem\[a.\] = 1$'
expect_match '-> 0  <-- not allowed$'
expect_match "^Still in T.'s store buffer: mem\[a.\] = 1$"
expect_match '^Here tml-cga allows only: T. -> 1$'
finish "a counterexample under PSO"

run norec-cga --spec tml-cga
expect_match 'write a. . -> ok$'
expect_match 'begin -> ok  <-- not allowed$'
expect_match '^Here tml-cga allows no response: T. would have to wait$'
finish "an operation that is answered at once takes one line"

run tml --spec tms2 --equiv
expect_stdout 'tms2 does not refine tml'
expect_stdout 'not equivalent, though tml refines tms2'
finish "an equivalence that fails on the way back says so"

COLUMNS=60 run tml --pso
expect_match '^ +T. +cas\(glb, 0, 1\) succeeds +tml.tm:20$'
expect test "$(grep '^  ' <<<"$stdout" | wc -L)" -le 60
finish "a narrow terminal gets labelled rows"

printf 'extends "tml";\nop commit() {\n\t/* \303\251 */ assert(glb == 0);\n}\n' >assert.tm
run assert.tm
expect_status 1
expect_stdout 'assert.tm fails an assertion'
expect_match 'assertion fails +assert.tm:3'
expect_stdout $'assert.tm:3:10: violation: assertion failed
    3 |     /* \303\251 */ assert(glb == 0);
      |             ^'
run assert.tm --json
expect_json '.verdict == "violated" and
             (.checks[0].counterexample | .kind == "assertion" and .failure.line == 3)'
finish "a failed assertion, with the caret right after a tab and UTF-8"

printf 'extends "tml";\nop commit() {\n    loc = 1 / glb;\n}\n' >fault.tm
run fault.tm
expect_status 2
expect_stdout 'Shortest trace to the fault, 2 operations:'
expect_stderr 'fault.tm:3:'
expect_stderr 'loc = 1 / glb;'
run fault.tm --json
expect_status 2
expect_json '.verdict == "error" and .error.line == 3 and .checks[0].counterexample.operations == 2'
finish "a model fault is an error with a trace"

run tml --pso --json
expect_status 1
expect_json '.verdict == "violated" and .peak_memory > 0 and (.checks[0] |
    .impl == "tml" and .spec == "tml-cga" and .states > 0 and .steps > 0 and .seconds >= 0 and
    .bounds == {N: 2, SIZE: 2, V: 2, BUFSIZE: 2} and (.counterexample |
        .operations == 5 and (.history | length) == 10 and (.allowed | length) == 1 and
        [.trace[].event // empty] == .history and
        any(.trace[].accesses[]; .kind == "cas" and .cell == "glb" and .line == 20)))'
finish "a counterexample in JSON"

for line in '--json --bogus' '--bogus --json' 'tml -N --json' '--json' '--suite nonesuch --json'; do
    read -ra arguments <<<"$line"
    run "${arguments[@]}"
    expect_status 2
    expect_json '.verdict == "error" and .checks == [] and (.error.message | length) > 0'
    finish "$line is an error in JSON"
done

printf 'extends "tml";\nop commit() { glob = 1; }\n' >typo.tm
run typo.tm --json
expect_json '.error | .file == "typo.tm" and .line == 2 and .column == 15 and (.hint | test("glb"))'
expect_stderr 'typo.tm:2:15: error: '
finish "an error in a model has its place"

run --list --json
expect_json 'any(.models[]; .name == "tml") and any(.suites[]; .name == "paper")'
run --help --json
expect_json '.version'
finish "--list and --help keep to JSON"

name=$'odd "\033[31m\n\377\302\233.tm'
printf 'extends "tml";\nop commit() { assert(false); /* \033[2J */ }\n' >"$name"
run "$name"
expect_status 1
expect_stdout 'odd "\x1b[31m\x0a\xff\x9b.tm'
expect_no $'\033'
run "$name" --json
expect_json '.checks[0].impl == "odd \"\u001b[31m\n\ufffd\u009b.tm"'
finish "control characters and stray bytes stay text"

run tml --pso -q
expect_status 1
expect test -z "$stdout$stderr"
run fault.tm -q
expect test -z "$stdout"
expect_stderr 'error: '
finish "-q prints only errors"

# Runs tmcheck, or `env ... tmcheck`, with a terminal for its output.
on_terminal() { capture env TERM=xterm SHELL="$BASH" script -qec "$(printf '%q ' "$@")" /dev/null; }

on_terminal "$TMCHECK" tml
expect_stdout $'\033[1;32mHOLDS'
on_terminal env NO_COLOR=1 "$TMCHECK" tml -N 1
expect_no $'\033[1'
on_terminal "$TMCHECK" tml -N 1 --color=never
expect_no $'\033[1'
NO_COLOR=1 run tml --color=always
expect_stdout $'\033[1;32mHOLDS'
finish "colour"

endless=(norec -N 6 -S 3 -V 3 --timeout 2.5 --color=never)
on_terminal "$TMCHECK" "${endless[@]}"
expect_status 3
expect_match 'depth [0-9]+, [0-9,]+ states, [0-9,]+/s, [0-9.]+ .iB'
expect_stdout $'\r\033[K\rINCONCLUSIVE'
finish "a terminal gets a live line, which is erased"

run "${endless[@]}"
expect_status 3
expect_no $'\r'
expect test -z "$stderr"
finish "a pipe gets no live line"

end_tests
