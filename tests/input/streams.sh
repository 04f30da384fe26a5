#!/usr/bin/env bash
# Input that is no regular file, and output that cannot be written.
# shellcheck source=../tap.sh
. "$(dirname "$0")/../tap.sh"

echo 'extends "tml";' >model.tm
echo 'T0 begin -> ok; T0 read x -> 1' >run.log
echo 'holds tml -N 1' >claims.suite

# The memory limit only keeps a failure of this test from harming the machine.
refused "the history '/dev/zero' is not text" --history /dev/zero --max-memory 1G
refused "the suite '/dev/zero' is not text" --suite /dev/zero
refused "'/dev/zero' is a special file" /dev/zero

endlessly() { yes '# more' 2>/dev/null | "$TMCHECK" "$@"; }
for option in --impl --suite; do
    capture endlessly "$option" -
    expect_status 2
    expect_stderr 'larger than the limit of 1048576 bytes'
    finish "endless input for $option"
done

mkfifo fifo
for line in '0 --impl model.tm' '1 --history run.log' '0 --suite claims.suite'; do
    read -r wanted option file <<<"$line"
    iconv -f UTF-8 -t UTF-16 "$file" >fifo &
    writer=$!
    run "$option" fifo
    kill "$writer" 2>/dev/null
    wait "$writer"
    expect_status "$wanted"
    run "$option" fifo --timeout 0.01
    expect_status 3
    finish "a FIFO for $option, with a writer and without"
done

to_full_disk() { "$TMCHECK" "$@" >/dev/full; }
to_nothing() { "$TMCHECK" "$@" >&-; }
# Once its only reader is closed, the FIFO is a pipe that nobody will ever read.
to_closed_pipe() (
    exec 3<>fifo
    exec >fifo 3<&-
    "$TMCHECK" "$@"
)

for line in 'tml -N1' 'tml --pso' 'tml --pso --json' '-N1' 'tml --max-memory 1K' \
    'tml -N1 --fences' 'tml -N1 --spec progress' '--history /dev/null' '--history run.log --json' \
    '--history run.log --spec tml' '--suite claims.suite' '--suite claims.suite --json' \
    '--list --json' --version; do
    read -ra arguments <<<"$line"
    for output in to_full_disk to_closed_pipe to_nothing; do
        capture "$output" "${arguments[@]}"
        expect_status 2
        expect_stderr 'cannot write to standard output'
    done
    finish "output that cannot be written is an error for $line"
done

end_tests
