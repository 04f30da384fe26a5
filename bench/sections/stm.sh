# shellcheck shell=bash disable=SC2154 # shares variables with run.sh and lib/
# The NORec2 experiment: the workloads of bench/stm on each runtime of examples/stm.

stm_runtimes=(tml norec norec2 norec2-ro norec2-tail)

# WORKLOAD THREADS LENGTH
stm_table=(
    "bank 1 250ms"
    "bank $cores 250ms"
    "list 1 250ms"
    "list $cores 250ms"
    "reservations 1 250ms"
    "reservations $cores 250ms"
)

stm_succeeded() { ((status == 0)); }

# Prints "MEDIAN (LEAST–MOST)" of whole numbers: stm_spread DIVISOR NUMBERS...
stm_spread() {
    local divisor=$1 sorted
    shift
    mapfile -t sorted < <(printf '%s\n' "$@" | sort -n)
    printf '%s (%s–%s)' "$(ratio "$(median "$@")" "$divisor")" \
        "$(ratio "${sorted[0]}" "$divisor")" "$(ratio "${sorted[-1]}" "$divisor")"
}

# stm_compare RUNS WORKLOAD THREADS LENGTH
# shellcheck disable=SC2086 # the samples of a runtime are words of one string
stm_compare() {
    local runs=$1 run runtime commits aborts time busy
    local -A per_second per_million busy_percent
    shift
    for ((run = 1; run <= runs; run++)); do
        for runtime in "${stm_runtimes[@]}"; do
            checked stm_succeeded run_timed "${tmcheck%/*}/bench/stm/workloads-$runtime" "$@"
            read -r commits aborts time busy <output
            ((commits > 0)) || die "$*: the run was too short for $runtime to commit anything"
            per_second[$runtime]+=" $((commits * 1000000 / time))"
            per_million[$runtime]+=" $((aborts * 1000000 / (commits + aborts)))"
            busy_percent[$runtime]+=" $((busy * 100 / time))"
        done
    done
    for runtime in "${stm_runtimes[@]}"; do
        row "$1" "$2" "\`$runtime\`" "$(stm_spread 1000 ${per_second[$runtime]})" \
            "$(ratio "$(median ${per_second[$runtime]})" "$(median ${per_second[norec]})")" \
            "$(stm_spread 10000 ${per_million[$runtime]})" \
            "$(ratio "$(median ${busy_percent[$runtime]})" 100)"
    done
}

section_stm() {
    local runs=${BENCH_RUNS:-9} lines line fields
    [[ -x ${tmcheck%/*}/bench/stm/workloads-norec ]] ||
        die "the workloads are not beside $tmcheck: set TMCHECK to one in a build folder"
    unset STM_RECORD
    mapfile -t lines < <(table_rows "${stm_table[@]}" | uniq)
    heading "NORec2 and its relatives"
    header Workload Threads: Runtime "Commits per ms:" "÷ \`norec\`:" "Aborts, %:" "Busy cores:"
    for line in "${lines[@]}"; do
        read -ra fields <<<"$line"
        ((${#fields[@]} == 3)) || die "expected WORKLOAD THREADS LENGTH, not '$line'"
        progress "$line: $runs runs of each runtime"
        stm_compare "$runs" "${fields[@]}"
    done
    cat <<END

Medians of $runs runs, with the least and the most in brackets. The runtimes take turns. Aborts are a
share of all attempts. Every run has checked its workload's invariant. Fewer busy cores than threads
mean that the threads did not always run side by side, and so conflicted less.
END
}
