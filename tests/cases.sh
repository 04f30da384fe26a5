#!/usr/bin/env bash
# Runs each model under tests/cases, except in lib/, as `tmcheck --impl FILE -I lib ARGS`. Its
# comments say what must happen, so a new test is one new file:
#
#   // args: --tso -N 3        starts a run; without such a line there is one run with no arguments
#   // expect: status 1
#   // expect: output TEXT     a substring of stdout and stderr, any number of times
#   // fast only               do not repeat this run with the plain explorer
# shellcheck source=tap.sh
. "$(dirname "$0")/tap.sh"

cases=$top_srcdir/tests/cases

check_run() {
    local text
    run --impl "$file" -I "$cases/lib" "$@"
    if [[ $wanted_status =~ ^[0-3]$ ]]; then
        expect_status "$wanted_status"
    else
        problem "this run needs a line '// expect: status N'"
    fi
    for text in "${wanted_texts[@]}"; do expect_output "$text"; done
    finish "${file#"$cases"/}" "$@"
}

start_run() {
    read -ra arguments <<<"$1"
    wanted_status='' wanted_texts=() repeat=true
}

end_run() {
    check_run "${arguments[@]}"
    if $repeat; then check_run "${arguments[@]}" --no-reduce; fi
}

check_file() {
    local line started=false
    start_run ''
    while IFS= read -r line || [[ -n $line ]]; do
        line=${line%$'\r'}
        case $line in
        *'// args:'*)
            if $started; then end_run; fi
            start_run "${line#*// args:}"
            ;;
        *'// expect: status '*) wanted_status=${line#*// expect: status } ;;
        *'// expect: output '*) wanted_texts+=("${line#*// expect: output }") ;;
        *'// expect'*) problem "unknown expectation: $line" ;;
        *'// fast only'*) repeat=false ;;
        *) continue ;;
        esac
        started=true
    done <"$file"
    end_run
}

while IFS= read -r file; do
    LC_ALL=C check_file
done < <(find "$cases" -name '*.tm' ! -path "$cases/lib/*" | LC_ALL=C sort)
if ((test_count == 0)); then
    problem "no cases were found"
    finish "$cases"
fi
end_tests
