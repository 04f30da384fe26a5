#!/usr/bin/env bash
# The file that --html writes: what it has for each kind of outcome, and when it is written.
here=$(cd "$(dirname "$0")" && pwd)
# shellcheck source=../tap.sh
. "$here/../tap.sh"
# shellcheck source=inputs.sh
. "$here/inputs.sh"

body() { sed -n '/^<body>/,/^<script>/p' page.html; }
words() { body | sed 's/<[^>]*>//g; s/&gt;/>/g; s/&lt;/</g; s/&#39;/'\''/g'; }
expect_words() { words | grep -qF -- "$1" || problem "expected on the page: $1"; }

expect_count() {
    local count
    count=$(body | grep -oE -- "$2" | wc -l)
    ((count == $1)) || problem "expected $1 of $2, got $count"
}

# `write_page STATUS ARGS...`
write_page() {
    rm -f page.html
    run "${@:2}" --html page.html
    expect_status "$1"
    expect test "$(tail -n 1 page.html)" = '</html>'
}

write_page 1 tml --pso
while IFS= read -r line; do expect_words "$line"; done < <(sed '/^  T0  /,/<-- not allowed/d' <<<"$stdout")
expect_count 0 '&lt;-- not allowed'
expect_count 2 'class="name"'
expect_count 5 'class="bar"'
expect_count 2 'class="mark buffered"'
expect_count 1 'class="mark flush"'
expect_count 1 'offending.*T1 &#x2192; 0'
expect_count 1 'class="arrow missed" data-write="4" data-read="18"'
finish "a counterexample has the terminal's words, and a timeline in place of its table"

capture grep -E 'src=|href="[^#]|url\(|@import|https?:|fetch\(' page.html
expect_status 1
finish "the page refers to nothing outside itself"

write_page 1 asserts.tm
expect_count 1 'class="mark failure"'
expect_count 1 'class="bar pending"'
expect_words 'asserts.tm:5:5: violation: assertion failed'
finish "a failed assertion"

printf 'extends "tml";\nop commit() {\n    glb = 1 / loc;\n}\n' >fault.tm
write_page 2 fault.tm
expect_count 1 'class="mark failure"'
expect_words 'fault.tm:3:'
finish "a model fault"

printf 'extends "tml";\nop commit() {}\n' >stuck.tm
write_page 1 stuck.tm --spec progress
expect_words 'can get stuck'
expect_count 1 'class="stuck"'
expect_count 0 offending
finish "a stuck state"

printf '%s\n' 'des (0,4,5)' '(0,"inv_begin(0)",1)' '(1,"ret_ok(0)",2)' '(2,"inv_read(0,0)",3)' \
    '(3,"ret_read(0,1)",4)' >invents.aut
write_page 1 invents.aut --spec opacity
expect_count 2 'class="bar"'
expect_count 1 'offending.*T0 &#x2192; 1'
expect_count 0 '&lt;-- not allowed|class="card'
finish "an automaton's counterexample is drawn from its history"

printf '%s\n' 'des (0,2,3)' '(0,"coin",1)' '(1,"tea",2)' >tea.aut
sed s/tea/coffee/ tea.aut >coffee.aut
write_page 1 tea.aut --spec coffee.aut
expect_words coin
expect_count 0 '<svg'
finish "labels that are not operations stay a list"

write_page 0 --tso
expect_count 3 '<h1>'
expect_count 3 'This holds at these bounds only'
expect_count 0 '<svg'
finish "several checks that hold"

write_page 1 --history skew.log
expect_words 'write skew'
expect_count 2 'class="name"[^>]*>(alice|bob)<'
expect_count 0 'class="name"[^>]*>carol<'
expect_count 1 'class="arrow missed" data-write="11" data-read="6"'
expect_count 1 'class="arrow missed" data-write="9" data-read="8"'
finish "a violated history has the transactions that matter"

printf 'w begin -> ok\nw write x 3 -> ok\nr begin -> ok\nr read x -> 3\n' >dirty.log
write_page 1 --history dirty.log
expect_count 1 'class="arrow source" data-write="3" data-read="8"'
finish "a dirty read has an arrow from its write"

write_page 0 --history fine.log
expect test "$(body | sed -n 's/.*class="name"[^>]*>\([a-z]*\)<.*/\1/p' | xargs)" = 'writer reader'
expect_count 1 'class="arrow source" data-write="5" data-read="10"'
finish "a history that holds has its lanes in the serial order"

write_page 0 --history fine.log --spec norec --tso
expect_words 'An execution that produces it:'
expect_count 1 '<dt>mem\[x\]</dt><dd><del>0</del><span>9<'
expect_count 1 '<dt>wrSet</dt><dd><del>\{\}</del><span>\{x: 9\}<'
finish "a history of a model has the model's states, in the history's names"

write_page 1 --history fine.log --spec tml
expect_words 'Here tml allows only: reader -> abort'
expect_count 1 offending
finish "a history that a model cannot produce"

: >empty.log
write_page 0 --history empty.log
expect_words 'The history is empty'
finish "an empty history"

awk 'BEGIN { for (i = 1; i <= 100000; i++) printf "T%d begin -> ok; T%d read x -> %d; " \
    "T%d write x %d -> ok; T%d commit -> committed\n", i, i, i - 1, i, i, i }' >huge.log
write_page 0 --history huge.log
expect_words 'the first 800 of 800,000 steps'
expect test "$(wc -c <page.html)" -lt 500000
echo 'late begin -> ok; late read x -> 5' >>huge.log
write_page 1 --history huge.log
expect_count 1 'data-line="0:100001">late begin'
expect test "$(wc -c <page.html)" -lt 50000
finish "100,000 transactions make a small page"

{
    echo 'T0 begin -> ok'
    yes 'T0 write x 1 -> ok' | head -n 1000
    echo 'T0 read x -> 1'
} >long.log
write_page 1 --history long.log --spec asserts.tm
expect_words 'the last 2,000 of'
expect_count 1 'class="mark failure"'
finish "of a long way to a failure, the end is drawn"

write_page 2 --suite four.suite
expect_count 4 '<tr id='
expect_count 1 'not as stated.*holds tml --pso.*href="#claim-2">counterexample'
expect_count 4 '<section class="claim" id="claim-[1-4]">'
expect_count 2 'class="timeline"'
expect_words "cannot find the model 'nowhere'"
finish "a suite has a table, and each claim's report"

write_page 3 tl2 -N 6 -S 6 --timeout 0.05
expect_words 'the time limit was reached'
write_page 3 tl2 -N 6 -S 6 --max-memory 1M
expect_words 'the memory limit was reached'
finish "the page is written after a limit"

# Once the pipe is open at both ends, tmcheck has its signal handlers.
mkfifo endless.tm
"$TMCHECK" endless.tm -N 9 -S 9 --html page.html >/dev/null &
echo 'extends "tl2";' >endless.tm
kill -TERM $!
wait $!
status=$?
expect_status 3
expect_words 'the check was interrupted'
finish "the page is written after an interrupt"

echo good >page.html
echo 'op read(' >bad.tm
for input in bad.tm '--history bad.tm' '--suite bad.tm' 'tml -N 0'; do
    # shellcheck disable=SC2086
    run $input --html page.html
    expect_status 2
    expect test "$(<page.html)" = good
done
finish "bad input leaves an earlier page alone"

capture bash -c 'ulimit -f 4; exec "$@"' - "$TMCHECK" tml --pso --html page.html
expect_status 2
expect_stdout 'VIOLATED  tml under PSO'
expect_stderr "cannot write 'page.html'"
expect test "$(<page.html)" = good
expect test -z "$(find . -name '.tmcheck-*')"
run tml --html /dev/full --json
expect_status 2
expect_json '.verdict == "error" and .checks[0].verdict == "holds" and (.error.message | test("/dev/full"))'
finish "a failed write is an error, and the report is still printed"

run tml --html nowhere/page.html
expect_status 2
expect_stderr "cannot write 'nowhere/page.html'"
expect_no HOLDS
finish "a page that has no place is refused before the search"

run tml --pso --html -
expect_status 1
expect test "${stdout:0:15}${stdout: -7}" = '<!DOCTYPE html></html>'
finish "--html - prints the page alone"

capture bash -c '"$@" >/dev/full' - "$TMCHECK" --suite four.suite --html page.html
expect_status 2
expect_count 4 '<tr id='
finish "a suite's page is whole even if standard output fails"

printf 'extends "tml";\nop begin() { int tries = 32500; while (even(glb)) tries++; }\n' >overflows.tm
write_page 2 overflows.tm -N 1
expect_stdout 'more rows'
expect_count 0 'more rows'
finish "an abridged table gives way to the timeline too"

refused 'both need standard output' tml --html - --json
refused 'that is the name of a model' --tso --html asserts.tm
refused 'it is also an input' --history fine.log --html ./fine.log

end_tests
