# shellcheck shell=bash
# What the test scripts share. A test is `run ARGS...`, any expectations, and then `finish NAME`.
# Sourcing this moves to an empty folder, which is removed at exit.

set -u
unset NO_COLOR COLUMNS
: "${TMCHECK:?run the tests with ./dev test or make check}" "${top_srcdir:?}" "${SANITIZE=}"

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch" || exit

test_count=0
problems=()
status=0 stdout='' stderr=''

# Runs any command, and keeps its status, stdout and stderr.
capture() {
    "$@" >"$scratch/.stdout" 2>"$scratch/.stderr" </dev/null
    status=$?
    stdout=$(<"$scratch/.stdout")
    stderr=$(<"$scratch/.stderr")
    # A sanitizer exits with 1, like a violation.
    [[ $stderr != *Sanitizer* && $stderr != *"runtime error:"* ]] || problem "a sanitizer objected"
}

run() { capture "$TMCHECK" "$@"; }
problem() { problems+=("$*"); }

expect() { "$@" || problem "expected: $*"; }
expect_status() { ((status == $1)) || problem "expected status $1, got $status"; }
expect_stdout() { [[ $stdout == *"$1"* ]] || problem "expected on stdout: $1"; }
expect_stderr() { [[ $stderr == *"$1"* ]] || problem "expected on stderr: $1"; }
expect_output() { [[ $stdout$'\n'$stderr == *"$1"* ]] || problem "expected the output: $1"; }
expect_no() { [[ $stdout$stderr != *"$1"* ]] || problem "expected no: $1"; }
expect_match() { grep -qE -- "$1" <<<"$stdout" || problem "expected a line like: $1"; }

# Standard output is exactly one JSON object, of which the jq expression is true.
expect_json() {
    jq -es "length == 1 and (.[0] | type == \"object\" and ($1))" <<<"$stdout" >/dev/null ||
        problem "expected JSON with: $1"
}

finish() {
    test_count=$((test_count + 1))
    if ((${#problems[@]} == 0)); then
        echo "ok $test_count - $*"
        return
    fi
    echo "not ok $test_count - $*"
    printf '%s\n' "${problems[@]}" "stdout:" "$stdout" "stderr:" "$stderr" | sed 's/^/#   /'
    problems=()
}

skip() {
    test_count=$((test_count + 1))
    echo "ok $test_count - $1 # SKIP $2"
}

# Succeeds if a test that sanitizers would slow down or distort is skipped in this build.
skipped_under_sanitizers() {
    [[ -n $SANITIZE ]] && skip "$1" "not under sanitizers"
}

# `refused TEXT ARGS...` is a whole test: status 2, with TEXT in the error.
refused() {
    local text=$1
    shift
    run "$@"
    expect_status 2
    expect_stderr "$text"
    finish "refuses $*"
}

end_tests() { echo "1..$test_count"; }
