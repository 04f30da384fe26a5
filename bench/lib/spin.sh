# shellcheck shell=bash disable=SC2154 # shares variables with run.sh, measure.sh and peer.sh
# Builds and measures Spin's verifier, pan.

spin_expected=1 # states that a complete search stores

spin_states() { awk '/states, stored/ { n = $1 } END { printf "%.0f\n", n }' output; }

# pan exits with 0 whatever happens, and says "errors: 0" even if it could not start its search.
spin_completed() {
    ((status == 0)) && grep -q '^Full statespace search' output && grep -q 'errors: 0$' output &&
        ! grep -Eqi 'too small|not completed|out of memory|memlim|hash-?compact' output errors &&
        (($(spin_states) >= spin_expected))
}

spin_build() {
    local flags
    read -ra flags <<<"$2"
    "$1" "${peer_cflags[@]}" -DSAFETY -DNOFAIR -DNOBOUNDCHECK -DNOCLAIM -DNOREDUCE "${flags[@]}" \
        -o verifier pan.c
    verifier_options=(-n "${spin_sizes[@]}")
    if [[ $2 == *BFS_PAR* ]]; then verifier_options+=(-u"$cores"); fi
}

# measure_spin MODEL N SIZE V
#
# A first search gives the sizes of the table and the stack. Then depth-first search, with and
# without the masking of states, competes with both parallel searches; -DNO_HC keeps the
# breadth-first one exact. Tried and left out as no faster: partial order reduction (it removes no
# state, since a shared access is enabled wherever a local step is) and sequential -DBFS.
measure_spin() {
    local vector=$((16 + 16 * $2)) depth limit configurations=(-DSFH -DNOCOMP)
    spin -DN="$2" -DSIZE="$3" -DV="$4" -a "$bench/models/$1.pml" >&2
    spin_expected=1 spin_sizes=(-m1000000)
    spin_build gcc -DSFH
    checked spin_completed run_weighed ./verifier "${verifier_options[@]}"
    spin_expected=$(spin_states)
    depth=$(sed -n 's/.*depth reached \([0-9]*\),.*/\1/p' output)
    spin_sizes=(-w"$(table_bits "$spin_expected")" -m$((2 * depth)))
    # The parallel searches reserve room for the largest state vector in every slot.
    limit="-DVECTORSZ=$vector -DMEMLIM=$((1024 + 4 * kib / 1024))"
    if ((cores > 1)); then
        configurations+=("-DBFS_PAR -DNO_HC -DBFS_NOTRAIL $limit"
            "-DBFS_PAR -DNO_HC -DNO_TDH -DBFS_NOTRAIL $limit"
            "-DNCORE=$cores -DVMAX=$vector -DPMAX=$(($2 + 1)) -DQMAX=1 $limit")
    fi
    measure_fastest spin "${configurations[@]}"
}
