#!/usr/bin/env bash
# Models, histories and suites give the same result however they were saved, or pasted.
# shellcheck disable=SC1110,SC1111,SC1112 # typeset quotes are the point
# shellcheck source=../tap.sh
. "$(dirname "$0")/../tap.sh"

folder='my módels 日本'
mkdir "$folder"

cat >clean.tm <<'END'
// Café
extends "tml";
op read(addr a) {
    value v = mem[a]; // no check
    assert(v == 0);
    return v;
}
END
cat >clean.log <<'END'
# Café
T0 begin -> ok
T0 write x 1 -> ok; T0 commit -> committed
T1 begin -> ok
    T1 read x -> 0
END
cat >clean.suite <<'END'
# Café
holds --impl tml -N 1
violated --history "the run.log"
END
cp clean.log "$folder/the run.log"

with_bom() { printf '\xEF\xBB\xBF' && cat; }
with_crlf() { sed 's/$/\r/'; }
with_cr() { tr '\n' '\r'; }
as_utf16() { with_bom | with_crlf | iconv -f UTF-8 -t UTF-16LE; }
as_unmarked_utf16() { iconv -f UTF-8 -t UTF-16BE; }
as_latin1() { iconv -f UTF-8 -t ISO-8859-1; }
with_tabs() { sed '/"the run/!s/ /\t/g'; }
with_no_final_newline() { head -c -1; }
with_typeset_spaces() { LC_ALL=C sed '/"the run/!{s/ /\xC2\xA0/;s/ /\xE2\x80\x89/g}'; }
with_invisible_characters() { LC_ALL=C sed 's/read x/re\xC2\xADad x\xE2\x80\x8B/;s/$/\xE2\x80\x8E/'; }

for saved in cat with_bom with_crlf with_cr as_utf16 as_unmarked_utf16 as_latin1 with_tabs \
    with_no_final_newline with_typeset_spaces with_invisible_characters; do
    for kind in tm log suite; do "$saved" <"clean.$kind" >"$folder/ä b.$kind"; done
    run "$folder/ä b.tm" -N 1
    expect_status 1
    expect_stdout 'ä b.tm:5'
    run --history "$folder/ä b.log"
    expect_status 1
    expect_stdout 'ä b.log:5: no order explains the history after event 10, T1 -> 0'
    run --suite "$folder/ä b.suite"
    expect_status 0
    expect_match '^ok 2'
    finish "files $saved"
done

printf '%s\n' 'T0 begin → ok' 'T0 write x −5 –> ok' 'T0 read x ⟶ -5' 'T0 read x −> –5' >typeset.log
run --history typeset.log
expect_status 0
expect_stdout '8 events'
finish "typeset arrows and minus signs in a history"

cp clean.log "Bob’s run.log"
cat >typeset.suite <<'END'
violated –impl tml —pso −−spec ‘tml-cga’ –N 2 —max–memory 1G
violated --history “Bob’s run.log” # a comment
violated --history Bob’s\ run.log
END
run --suite typeset.suite
expect_status 0
expect_match '^ok 3'
finish "typeset dashes and quotes in a suite"

echo 'extends "tml"; const K = 1; op begin() { assert(K != -2); }' >k.tm
run '“k.tm”' –N 1 —tso –D K=−2 –json
expect_json '.verdict == "violated" and .checks[0].bounds.N == 1 and .checks[0].impl_memory == "TSO"'
cp k.tm ./–tso
run –tso -N 1 -D K=-2
expect_status 1
finish "typeset dashes and quotes on the command line, unless a file has that name"

# `hinted HINT TEXT ARGS...` writes TEXT to the file that the last argument names.
hinted() {
    printf '%b' "$2" >"${*: -1}"
    run "${@:3}"
    expect_status 2
    expect_stderr "$1"
    finish "hints at $1"
}

hinted 'straight quotes' 'holds “tml\n' --suite bad.suite
hinted "a comment starts with '#'" '// a comment\n' --suite bad.suite
hinted "a comment starts with '#'" 'T0 begin // a comment\n' --history bad.log
hinted "the arrow '->'" 'T0 begin => ok\n' --history bad.log
hinted '--history FILE' 'T0 begin\n' bad.log
hinted '--suite FILE' 'holds tml\n' bad.suite
hinted 'plain text' '{\\rtf1\\ansi extends "tml";}' bad.tm
hinted 'UTF-8' '\xFF\xFE\0\0x\0\0\0' bad.tm
refused "did you mean 'clean.log'?" --history claen.log

end_tests
