#!/usr/bin/env bash
# Each stated limit admits what is just inside it. What is past it is refused, with the file and the
# limit named. A small stack and little memory change neither.
# shellcheck source=../tap.sh
. "$(dirname "$0")/../tap.sh"

echo 'op begin() {} op read(addr a) { return 0; } op write(addr a, value v) {} op commit() {}' >idle.tm
tiny=(--spec idle.tm --refines -N1 -S1 -V1 -j1)

# Sanitizers reserve more address space than any limit allows.
confined() (
    ulimit -s 64
    [[ -n $SANITIZE ]] || ulimit -v 30000
    exec "$TMCHECK" "$@"
)

expect_refusal() {
    expect_status 2
    expect_stderr "$1"
    expect_stderr "limit of $2"
}

# `write_model COUNT HEAD OPENING MIDDLE CLOSING TAIL` repeats the opening and the closing. In the
# opening, @ is the number of the repetition and ^ the next; in the middle, @ is COUNT.
write_model() {
    awk -v count="$1" -v head="$2" -v opening="$3" -v middle="$4" -v closing="$5" -v tail="$6" '
        function put(text, i) {
            while (match(text, /[@^]/)) {
                printf "%s%d", substr(text, 1, RSTART - 1), i + (substr(text, RSTART, 1) == "^")
                text = substr(text, RSTART + 1)
            }
            printf "%s", text
        }
        BEGIN {
            printf "extends \"idle\"; %s", head
            for (i = 0; i < count; i++) put(opening, i)
            put(middle, count)
            for (i = 0; i < count; i++) printf "%s", closing
            print tail
        }' >big.tm
}

# `limit LIMIT COUNT PARTS...`: COUNT is the most that is inside the limit.
limit() {
    write_model "${@:2}"
    capture confined big.tm "${tiny[@]}"
    expect_status 0
    write_model $(($2 + 1)) "${@:3}"
    capture confined big.tm "${tiny[@]}"
    expect_refusal big.tm "$1"
    finish "the limit of $1: $3$4"
}

own_write='op write(addr a, value v) {}' # whose parameters are the last to get cells
limit '256 levels' 254 'op begin() { int x = ' '(' 1 ')' '; }'
limit '256 levels' 256 'op begin() { ' '{' '' '}' '}'
limit '256 levels' 254 'op begin() { int x; ' 'if (x == @) x++; else ' 'x--;' '' '}'
limit '256 operators' 256 'op begin() { int x; x' ' + x' '' '' '; }'
limit '100 characters' 100 'local int ' x '' '' ';'
limit '32 parameters' 31 'void f(' 'int p@, ' 'int last' '' ') {}'
limit '5 dimensions' 5 'shared int x' '[2]' '' '' ';'
limit 200 199 'op begin() { f0(); }' 'void f@() { f^(); }' 'void f@() {}' '' ''
limit '1000 levels' 142 'op begin() { f0(); }' 'void f@() { {{{{{ f^(); }}}}} }' 'void f@() {}' '' ''
limit '1000 levels' 999 '' 'const C@ = C^;' 'const C@ = 1;' '' ''
limit '30000 instructions' 13 'op begin() { f0(); }' 'void f@() { f^(); f^(); }' 'void f@() {}' '' ''
limit '30000 cells' 30000 '' '' 'shared int x[@];' '' ''
limit '30000 cells' 15000 'shared int y[15000];' '' 'shared int x[@];' '' ''
limit '30000 cells' 14998 'local int y[15000];' '' 'local int x[@];' '' "$own_write"
limit '2000 variables' 1998 '' 'local int x@;' '' '' "$own_write"

write_model 1000 "op begin() { $(printf 'f(); %.0s' {1..1000}) } void f() {" '{}' '' '' '}'
capture confined big.tm "${tiny[@]}"
expect_refusal big.tm '1000000 statements'
finish "the limit of 1000000 statements and expressions"

# Far past a limit.
for part in '(' '{' '!' '1+'; do
    write_model $((500000 / ${#part})) 'op begin() { ' "$part" '' '' ''
    capture confined big.tm "${tiny[@]}"
    expect_refusal big.tm 256
    finish "half a megabyte of $part"
done

# `padded BYTES LINE` is the line, and spaces up to that size.
padded() { printf '%s\n%*s' "$2" $(($1 - ${#2} - 1)) ''; }

for size in 1048576 1048577; do
    padded "$size" 'extends "idle";' >big.tm
    padded "$size" "holds idle.tm ${tiny[*]}" >big.suite
    capture confined big.tm "${tiny[@]}"
    if ((size % 2)); then expect_refusal big.tm '1048576 bytes'; else expect_status 0; fi
    capture confined --suite big.suite
    if ((size % 2)); then expect_refusal big.suite '1048576 bytes'; else expect_status 0; fi
    finish "a model and a suite of $size bytes"
done

truncate -s 4G big.log
capture confined --history big.log
expect_refusal big.log '4294967295 bytes'
rm big.log
finish "a history of 4 GiB"

yes 'holds idle.tm' 2>/dev/null | head -n 10001 >big.suite
capture confined --suite big.suite
expect_refusal big.suite:10001 '10000 claims'
finish "the limit of 10000 claims"

cp idle.tm base0.tm
for ((i = 1; i <= 101; i++)); do echo "extends \"base$((i - 1))\";" >"base$i.tm"; done
capture confined base100.tm "${tiny[@]}"
expect_status 0
capture confined base101.tm "${tiny[@]}"
expect_refusal base1.tm "100 'extends'"
echo 'extends "base99";' >base0.tm
capture confined base99.tm "${tiny[@]}"
expect_status 2
expect_stderr "base0.tm:1:9: error: 'extends' goes in a cycle"
finish "a long chain of extends, and a long cycle"

for bound in -N:255 -S:255 -V:255 -B:64 -j:256; do
    capture confined idle.tm "${tiny[@]}" --tso "${bound%:*}" "${bound#*:}" --timeout 0.05
    ((status == 0 || status == 3)) || problem "${bound%:*} ${bound#*:} gives status $status"
    capture confined idle.tm "${bound%:*}" $((${bound#*:} + 1))
    expect_status 2
    expect_stderr "from 1 to ${bound#*:}"
    finish "the limit on ${bound%:*}"
done

for ((i = 1; i <= 255; i++)); do echo "t$i begin -> ok; t$i commit -> committed"; done >long.log
capture confined --history long.log --spec idle.tm
expect_status 0
echo 'last begin' >>long.log
capture confined --history long.log --spec idle.tm
expect_status 2
expect_stderr 'at most 255'
finish "the limit of 255 transactions against a model"

end_tests
