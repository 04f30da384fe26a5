#!/usr/bin/env bash
# Recorded runs of GCC's libitm are opaque.
# shellcheck source=common.sh
. "$(dirname "$0")/common.sh"

bank=$build/examples/libitm/bank

for method in gl_wt ml_wt; do
    name="a run of $method with rollbacks is opaque"
    if [[ $SANITIZE ]]; then
        skip "$name" "-fgnu-tm does not mix with sanitizers"
        continue
    elif [[ ! -x $bank ]]; then
        skip "$name" "the compiler has no transactional memory (-fgnu-tm)"
        continue
    fi
    ITM_DEFAULT_METHOD=$method capture "$bank" log
    expect_status 0
    aborts=$(grep -c -- '-> abort' log)
    expect test "$aborts" -ge 40
    expect_stdout "$method: $aborts aborts, 0 wrong audits"
    judge 0
    finish "$name"
done

end_tests
