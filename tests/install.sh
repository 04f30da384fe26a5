#!/usr/bin/env bash
# An installed tmcheck finds the bundled files by name, even after the installation has moved.
# shellcheck source=tap.sh
. "$(dirname "$0")/tap.sh"

run --list
listed=$stdout

capture env -u MAKEFLAGS "${MAKE:-make}" -C "$(dirname "$TMCHECK")" install DESTDIR="$scratch/staged" \
    bindir=/bin datadir=/share mandir=/share/man
expect_status 0
expect test -s staged/share/man/man1/tmcheck.1
finish "make install"

mv staged 'moved [here]'
ln -s 'moved [here]/bin/tmcheck' link
TMCHECK=$scratch/link

run --list
expect test "$stdout" = "$listed"
finish "every bundled file is installed"

histories='moved [here]/share/tmcheck/suites/histories'
expect test "$(ls "$histories")" = "$(ls "$top_srcdir/suites/histories")"
finish "so is every history of the suites"

run broken/tml-no-cas --json
expect_status 1
expect_json 'all(.checks[0].counterexample.trace[].accesses[]; .file | contains("moved [here]/share"))'
finish "the installed models are the ones that are used"

end_tests
