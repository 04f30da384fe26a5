# shellcheck shell=bash disable=SC2154 # shares variables with run.sh and lib/
# Recorded histories of two lengths, in the shapes that are hard for a checker.

# A title, and the settings of histories/generate.c
histories_table=(
    "Mixed reads and writes: addrs=64"
    "A million addresses: addrs=1000000"
    "Values 0 and 1, 4 addresses: addrs=4 values=2"
    "The same with slow commits: addrs=4 values=2 lag=20"
    "Many aborts: addrs=8 aborts=20"
    "Late inconsistent snapshot: addrs=8 values=2 ending=bad"
    "One counter, wrong at the end: workload=counter addrs=1 ending=bad"
    "One bit flipped, wrong at the end: workload=counter addrs=1 values=2 ending=bad"
    "Bank, wrong at the end: workload=bank addrs=16 ending=bad"
    "A reader sleeps through the log: addrs=8 values=2 stall=reader"
    "An idle transaction spans the log: addrs=8 values=2 stall=idle"
    "A commit is never answered: addrs=8 values=2 stall=commit"
    "Snapshots, threads often descheduled: addrs=8 values=2 algorithm=snapshot naps=10"
    "Blind writes, read much later: workload=blind lag=20"
    "Doomed readers (strict serializability): addrs=8 values=2 algorithm=doomed"
    "16 threads, values 0 and 1: threads=16 addrs=8 values=2"
    "64 threads: threads=64 addrs=64"
    "64 threads, values 0 and 1: threads=64 addrs=16 values=2"
)

histories_violated() { ((status == 1)); }

histories_hold() { ((status == 0)); }

section_histories() {
    local lines line
    mapfile -t lines < <(table_rows "${histories_table[@]}")
    "${CC:-cc}" -O2 -o generate "$bench"/histories/*.c
    heading "Recorded histories"
    header Log "100,000 transactions:" Memory: "1,000,000 transactions:" Memory: Ratio:
    for line in "${lines[@]}"; do
        histories_row "${line%%:*}" "${line#*:}"
    done
    rm -f log.txt
    printf '\nEight threads unless stated. Times include reading the log and the report.\n'
}

# histories_row TITLE SETTINGS
histories_row() {
    local settings txns check=histories_hold spec=opacity cells=() times=()
    read -ra settings <<<"$2"
    if [[ $2 == *ending=bad* ]]; then check=histories_violated; fi
    if [[ $2 == *algorithm=doomed* ]]; then spec=strict-serializability; fi
    for txns in 100000 1000000; do
        progress "$1: $txns transactions"
        ./generate "txns=$txns" "${settings[@]}" >log.txt
        BENCH_RUNS=${BENCH_RUNS:-3} measure "$check" "$tmcheck" --history log.txt --spec "$spec"
        cells+=("$(format_micros "$micros")" "$(format_kib "$kib")")
        times+=("$micros")
    done
    row "$1" "${cells[@]}" "$(ratio "${times[1]}" "${times[0]}")"
}
