# shellcheck shell=bash
# Writes the models and histories that the tests of --html share into the working folder.

cat >asserts.tm <<'END'
extends "tml";
op read(addr a) {
    int seen = glb + 7;
    value v = mem[a];
    assert(v == 0);
    return v;
}
END

cat >skew.log <<'END'
init x 1
alice begin -> ok
bob begin -> ok
alice read x -> 1
bob read y -> 0
carol begin -> ok; carol read z -> 0
alice write y 5 -> ok
bob write x 7 -> ok
alice commit -> committed
bob commit -> committed
END

# The reader begins first, but must come second.
cat >fine.log <<'END'
reader begin -> ok
writer begin -> ok
writer write x 9 -> ok
writer commit -> committed
reader read x -> 9
reader commit -> committed
END

printf '%s\n' 'holds tml' 'holds tml --pso' 'violated --history skew.log' 'holds nowhere' >four.suite

# Text that would end a script, open a comment, add an element, leave an attribute, drive a
# terminal, or fail to be UTF-8. A file's name can have all of it but the slash.
hostile_name=$'<!--<img src=x onerror=title=1>"\'&amp;\e[31m\xff'
hostile_text=$'</script></style></title>'$hostile_name
printf 'extends "tml";\nop commit() { // %s\n    if (odd(loc)) glb = loc + 1;\n}\n' \
    "$hostile_text" >"$hostile_name.tm"
