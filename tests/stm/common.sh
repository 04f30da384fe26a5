# shellcheck shell=bash
# What the tests of the recorder and the runtimes share, on top of tap.sh.
# shellcheck source=../tap.sh
. "$(dirname "$0")/../tap.sh"

# shellcheck disable=SC2034 # for the scripts that source this
build=${TMCHECK%/*}

# judge STATUS [OPTIONS...]: checks the history in the file "log".
judge() {
    run --history log "${@:2}"
    expect_status "$1"
}

# compile PROGRAM ARGS...: builds a program as a user would, but with the build's sanitizers.
compile() {
    local compiler
    read -ra compiler <<<"${CC:-cc}"
    capture "${compiler[@]}" -Wall -Wextra -Wshadow -Werror -o "$@" -pthread \
        ${SANITIZE:+"-fsanitize=$SANITIZE"}
    expect_status 0
}
