#!/usr/bin/env bash
# Names and source text from the user stay text: on the page, in JSON, in TAP and on a terminal.
here=$(cd "$(dirname "$0")" && pwd)
# shellcheck source=../tap.sh
. "$here/../tap.sh"
# shellcheck source=inputs.sh
. "$here/inputs.sh"

expect_plain_text() {
    iconv -f UTF-8 -t UTF-8 "$1" &>/dev/null || problem "expected UTF-8 in $1"
    ! LC_ALL=C grep -q '[[:cntrl:]]' "$1" || problem "expected no control characters in $1"
}

# `stays_text NAME STATUS ARGS...` is a whole test.
stays_text() {
    run "${@:3}" --html page.html
    expect_status "$2"
    expect_output '<!--'
    printf '%s\n' "$stdout" "$stderr" >terminal.txt
    expect_plain_text terminal.txt
    expect_plain_text page.html
    expect grep -qF '&lt;!--' page.html
    expect test "$(grep -oE '<!--|<img|</script>|</style>|"'\''&' page.html | xargs -d '\n')" = \
        '</style> </script>'
    run "${@:3}" --json
    expect_json '[.. | strings | select(contains("<!--"))] != []'
    printf '%s\n' "$stdout" >report.json
    expect_plain_text report.json
    finish "$1"
}

stays_text "a model's name and comments" 1 "$hostile_name.tm" --pso
stays_text "a specification's name" 1 broken/tml-no-cas --spec "$hostile_name.tm"

printf 'extends "tml";\nop commit() {\n    glb = 1 / loc; // %s\n}\n' "$hostile_text" \
    >"$hostile_name.fault.tm"
stays_text "the line that an error quotes" 2 "$hostile_name.fault.tm"

printf 'T\e[31m0 begin\n' >escape.log
run --history escape.log
expect_status 2
expect_stderr 'escape.log:1:2: error: unexpected control character'
expect_no $'\e'
finish "a control character in a history's name is refused, and not echoed"

txn=$'</script><!--<img>"\'&amp\xff' addr=$'</style><!--"\'&lt\xfe'
printf '%s\n' "# $hostile_text" "$txn begin -> ok" "$txn write $addr 1 -> ok" >"$hostile_name.log"
stays_text "a history that holds" 0 --history "$hostile_name.log"
stays_text "a history of a model" 0 --history "$hostile_name.log" --spec norec
echo "$txn read $addr -> 2 # $hostile_text" >>"$hostile_name.log"
stays_text "a violated history" 1 --history "$hostile_name.log"
stays_text "a history that a model cannot produce" 1 --history "$hostile_name.log" --spec tml

cp "$hostile_name.log" '<!--<img># TODO.log'
printf '%s\n' "holds --history '<!--<img># TODO.log'" "holds \"${hostile_text//\"/}\"" \
    >"$hostile_name.suite"
stays_text "a suite's name and claims" 2 --suite "$hostile_name.suite"
run --suite "$hostile_name.suite"
expect test "$(grep -vc '^#' <<<"$stdout")" = 3
expect_match '^not ok 1 - .*<img>\\# TODO'
finish "a name can neither add a line to TAP nor excuse a failure"

end_tests
