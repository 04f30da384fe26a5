# shellcheck shell=bash
# Messages, number formats and Markdown tables.

failures=0

progress() { echo "bench: $*" >&2; }

die() {
    progress "$*"
    exit 1
}

# Like die, but lets the benchmark finish first.
fail() {
    progress "$*"
    failures=$((failures + 1))
}

# Prints the rows of a section's table: BENCH_TABLE if it is set, else the arguments.
table_rows() {
    if [[ ${BENCH_TABLE-} ]]; then grep . <<<"$BENCH_TABLE"; else printf '%s\n' "$@"; fi
}

heading() { printf '\n## %s\n\n' "$1"; }

row() {
    printf '| %s ' "$@"
    echo '|'
}

# Takes the titles of the columns. A title that ends in ":" aligns its column to the right.
header() {
    local title rules=()
    for title in "$@"; do
        if [[ $title == *: ]]; then rules+=(---:); else rules+=(---); fi
    done
    row "${@%:}"
    row "${rules[@]}"
}

# Prints $1 / $2 to three significant digits, or more if they are before the point.
ratio() {
    awk -v a="$1" -v b="$2" 'BEGIN {
        x = a / b
        printf "%.*f", (x >= 99.95 ? 0 : x >= 9.995 ? 1 : 2), x
    }'
}

format_count() { sed -E ':more; s/([0-9])([0-9]{3})($|,)/\1,\2\3/; t more' <<<"$1"; }

format_micros() {
    if (($1 < 1000000)); then echo "$(ratio "$1" 1000) ms"; else echo "$(ratio "$1" 1000000) s"; fi
}

format_kib() {
    if (($1 < 1 << 20)); then
        echo "$(ratio "$1" 1024) MiB"
    else
        echo "$(ratio "$1" $((1 << 20))) GiB"
    fi
}

# Prints the first line that a command prints.
version() {
    if command -v "$1" >/dev/null; then "$@" | sed -n 1p; else echo "$1 is not installed"; fi
}

# print_setup TMCHECK CORES
print_setup() {
    local processor memory load
    processor=$(lscpu | sed -n '/^Model name:/ { s/^[^:]*: *//p; q }')
    memory=$(awk '$1 == "MemTotal:" { print $2 }' /proc/meminfo)
    read -r load _ </proc/loadavg
    printf '## Hardware and tools\n\n'
    printf -- '- %s\n' \
        "$processor, $2 cores, $(format_kib "$memory"), $(uname -sm), load $load at the start" \
        "$(version "$1" --version)" "$(version spin -V)" "$(version rumur --version)" \
        "$(version gcc --version)" "$(version clang --version)"
}
