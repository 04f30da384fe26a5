# shellcheck shell=bash
# Drives headless Chromium by the DevTools protocol, over two pipes. Source tap.sh first.

chromium=$(type -P "${CHROMIUM:-chromium}" chromium-browser google-chrome | head -n 1)
call_count=0 reply='' session='' exceptions=''

stop_browser() {
    printf '{"id":0,"method":"Browser.close"}\0' >&"$to_browser"
    exec {to_browser}>&-
    cat <&"$from_browser" >/dev/null
    wait "$browser"
}

start_browser() {
    local flags=(--headless --disable-gpu --disable-quic --no-first-run --disable-sync
        --disable-background-networking --disable-component-update --remote-debugging-pipe
        '--window-size=1280,1000' --user-data-dir="$PWD/profile")
    ((EUID != 0)) || flags+=(--no-sandbox)
    mkfifo commands replies
    "$chromium" "${flags[@]}" 3<commands 4>replies &>browser.log </dev/null &
    browser=$!
    exec {to_browser}>commands {from_browser}<replies
    call Target.createTarget '"url":"about:blank"'
    [[ $reply =~ \"targetId\":\"[^\"]*\" ]]
    call Target.attachToTarget "${BASH_REMATCH[0]},\"flatten\":true"
    [[ $reply =~ \"sessionId\":\"[^\"]*\" ]]
    session=,${BASH_REMATCH[0]}
    call Page.enable
    call Runtime.enable
}

# Reads messages into $reply until one starts with $1.
await() {
    while IFS= read -r -d '' -t 120 -u "$from_browser" reply; do
        [[ $reply != *'"Runtime.exceptionThrown"'* ]] || exceptions+=$reply
        [[ $reply != "$1"* ]] || return 0
    done
    echo "Bail out! Chromium does not answer: $(tail -n 1 browser.log)"
    kill "$browser"
    exit 1
}

# `call METHOD MEMBERS` sends a command with those parameters, and waits for its reply.
call() {
    call_count=$((call_count + 1))
    printf '{"id":%d,"method":"%s","params":{%s}%s}\0' "$call_count" "$1" "${2-}" "$session" \
        >&"$to_browser"
    await "{\"id\":$call_count,"
}

open_page() {
    call Page.navigate "\"url\":\"file://$PWD/$1\""
    await '{"method":"Page.loadEventFired"'
}

# Sets $value to that of a JavaScript expression, as JSON writes it in a string. There, `all` lists
# the elements that a selector finds and the page shows, and `text` joins their text with "|".
evaluate() {
    local code="{
        const all = s => [...document.querySelectorAll(s)].filter(it => it.checkVisibility());
        const text = s => all(s).map(it => (it.innerText ?? it.textContent).replace(/\\s+/g, ' ')).join('|');
        Promise.resolve($1).then(String) }"
    code=${code//\\/\\\\} code=${code//\"/\\\"}
    call Runtime.evaluate "\"expression\":\"${code//$'\n'/ }\",\"awaitPromise\":true"
    value=${reply#*\"value\":\"} value=${value%%\"\}\}*}
}

expect_value() {
    evaluate "$1"
    [[ $value == "$2" ]] || problem "expected $1 to be: $2, got: $value"
}

expect_text() { expect_value "text('$1')" "$2"; }

# `press KEY [MODIFIERS]`, where Shift is 8.
press() {
    local type
    for type in rawKeyDown keyUp; do
        call Input.dispatchKeyEvent "\"type\":\"$type\",\"key\":\"$1\",\"modifiers\":${2-0}"
    done
}

# Clicks the middle of the element that an expression gives.
click() {
    local type
    evaluate "(box => [box.x + box.width / 2, box.y + box.height / 2])($1.getBoundingClientRect())"
    for type in mousePressed mouseReleased; do
        call Input.dispatchMouseEvent \
            "\"type\":\"$type\",\"x\":${value%,*},\"y\":${value#*,},\"button\":\"left\",\"clickCount\":1"
    done
}

finish_in_browser() {
    [[ -z $exceptions ]] || problem "the page threw: $exceptions"
    exceptions=''
    finish "$@"
}
