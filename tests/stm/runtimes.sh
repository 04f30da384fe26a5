#!/usr/bin/env bash
# The example runtimes keep the promises of stm.h, and tmcheck accepts what they record.
# shellcheck source=common.sh
. "$(dirname "$0")/common.sh"

runtimes=(tml norec norec2 norec2-ro norec2-tail)
declare -A models=([tml]=tml [norec]=norec [norec2]=norec2 [norec2-ro]=norec2-any
    [norec2-tail]=norec2-any)
unset STM_RECORD
# A runtime knows a called function's variables by their place on the stack, so they must be there.
export ASAN_OPTIONS=${ASAN_OPTIONS-}:detect_stack_use_after_return=0

# record RUNTIME ARGS...: drives a runtime, into the file "log".
record() {
    STM_RECORD=log capture "$build/tests/stm/drive-$1" "${@:2}"
    expect_status 0
}

# play RUNTIME "STEP; STEP..." RESULTS
play() {
    local steps
    IFS=';' read -ra steps <<<"${2//; /;}"
    record "$1" play "${steps[@]}"
    expect test "$stdout" = "$3 "
}

# The log has at least this many aborts, and agrees with the counts that the runtime printed.
expect_aborts() {
    local commits aborts
    commits=$(grep -c -- '-> committed' log) aborts=$(grep -c -- '-> abort' log)
    expect test "$aborts" -ge "$1"
    expect_stderr ": $commits commits, $aborts aborts"
}

for runtime in "${runtimes[@]}"; do
    for feature in sizes overlap restart frames nesting large allocation cancelled-free \
        doomed-reader; do
        capture "$build/tests/stm/drive-$runtime" feature "$feature"
        expect_status 0
        finish "$runtime: $feature"
    done

    record "$runtime" feature reuse
    judge 0
    finish "$runtime: memory that is changed outside transactions can be recorded"

    play "$runtime" "A begin; B begin; B write x 1; B restart; C begin; C read x; C commit" \
        "ok ok ok abort ok 0 ok"
    judge 0
    finish "$runtime: a restart leaves no trace, and is recorded"

    lie="A begin-ro; A writes-done; A read x; B begin; B write x 1; B commit; A write x 2"
    if [[ $runtime == tml ]]; then
        play "$runtime" "$lie" "ok ok 0 ok ok ok abort"
    else
        play "$runtime" "$lie; A commit" "ok ok 0 ok ok ok ok abort"
    fi
    finish "$runtime: a false hint does not lose an update"

    record "$runtime" race 50
    expect_aborts 100
    judge 0
    finish "$runtime: a run with conflicts is opaque"

    record "$runtime" race 3
    expect_aborts 6
    judge 0 --spec "${models[$runtime]}"
    finish "$runtime: a short run with conflicts is a history of ${models[$runtime]}"

    for workload in bank list reservations; do
        name="$runtime: $workload keeps its invariant, and is opaque"
        # Sanitizers make this slow, and two runtimes cover both algorithms.
        [[ $runtime != tml && $runtime != norec2 ]] && skipped_under_sanitizers "$name" && continue
        STM_RECORD=log capture "$build/bench/stm/workloads-$runtime" "$workload" 3 100
        expect_status 0
        expect_match '^300 '
        judge 0
        finish "$name"
    done
done

# What a repeated read of a changed variable gives: plainly, if read-only, and after the hint.
change="A read x; B begin; B write x 1; B commit; A read x"
while read -r runtime plain read_only hinted; do
    play "$runtime" "A begin-ro; $change" "ok 0 ok ok ok $read_only"
    play "$runtime" "A begin; A writes-done; $change" "ok ok 0 ok ok ok $hinted"
    play "$runtime" "A begin; $change" "ok 0 ok ok ok $plain"
    judge 0 --spec "${models[$runtime]}"
    if [[ $plain == 0 ]]; then judge 1 --spec norec; else judge 1 --spec norec2; fi
    finish "$runtime: repeated reads"
done <<'END'
tml         abort abort abort
norec       abort abort abort
norec2      0     0     0
norec2-ro   abort 0     abort
norec2-tail abort abort 0
END

torn="A begin; A read x; B begin; B write x 1; B write y 1; B commit; A read y"
for runtime in tml norec; do
    play "$runtime" "$torn" "ok 0 ok ok ok ok abort"
    judge 0
    play "blind-$runtime" "$torn" "ok 0 ok ok ok ok 1"
    judge 1
    expect_stdout "inconsistent snapshot"
    judge 1 --spec "$runtime"
    finish "$runtime without its validation is caught from its log"
done

STM_RECORD=missing/log capture "$build/tests/stm/drive-tml" race 1
expect_status 1
expect_stderr "stm: missing/log: "
finish "a log that cannot be written ends the run"

cat >old.c <<'END'
#include <stm.h>
static volatile long counter;
static const float step = 2;
int main(void) {
    STM_THREAD_T *STM_SELF;
    STM_STARTUP();
    STM_SELF = STM_NEW_THREAD();
    STM_INIT_THREAD(STM_SELF, 0);
    STM_BEGIN_WR();
    STM_WRITE(counter, STM_READ(counter) + STM_READ_F(step));
    STM_END();
    STM_FREE_THREAD(STM_SELF);
    STM_SHUTDOWN();
    return counter != 2;
}
END
compile old -std=gnu89 -I"$top_srcdir/examples/stm" old.c "$build/examples/stm/libstm-norec2.a"
capture ./old
expect_status 0
expect_stderr "norec2: 1 commits, 0 aborts"
finish "a program in gnu89 needs only the header, a library and -pthread"

end_tests
