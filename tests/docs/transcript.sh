# shellcheck shell=bash
# Compares what a command prints with what a page shows. Source tap.sh first.

# Hides what differs between runs, machines or versions of the search: times, the states that a
# search stored, and the folder of a bundled model in a patch.
masked() {
    sed -E 's/[0-9][0-9.,]* (ms|s)\b/TIME/g; s/\([0-9,]+ states, /(STATES, /
            s,^(---|\+\+\+) "?/.*/([^/"]*)"?$,\1 .../\2,; s/[[:space:]]+$//' <<<"$1"
}

# Expects the output $2 to be the text $1, where a line "..." stands for one or more lines.
expect_shown() {
    local shown printed pattern
    shown=$(masked "$1") printed=$(masked "$2")
    pattern=$(sed 's/[][\\*?()]/\\&/g; s/^\.\.\.$/*/' <<<"$shown")
    # shellcheck disable=SC2053 # a pattern is meant
    [[ $printed != $pattern ]] || return 0
    problem "the page shows other output; of its lines, these were not printed:"
    problem "$(grep -vxFf <(echo "$printed"$'\n...') <<<"$shown")"
}
