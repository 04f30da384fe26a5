#!/usr/bin/env bash
# The release tarball is the repository, so what passes in a clone passes there too.
# shellcheck source=tap.sh
. "$(dirname "$0")/tap.sh"

run --version
expect test "$stdout" = "$(sed -nE '1s/^(tmcheck) \((.*)\).*/\1 \2/p' "$top_srcdir/debian/changelog")"
finish "the Debian package has the program's version"

name="every tracked file is in the tarball"
if [[ ! -e $top_srcdir/.git ]] || ! git -C "$top_srcdir" ls-files -z >tracked; then
    skip "$name" "this is not a Git clone"
elif ! skipped_under_sanitizers "$name"; then
    capture env -u MAKEFLAGS "${MAKE:-make}" -sC "$(dirname "$TMCHECK")" distdir distdir="$scratch/tarball"
    expect_status 0
    while IFS= read -r -d '' file; do
        [[ $file == .gitignore || -e tarball/$file ]] || problem "no local.mk lists $file"
    done <tracked
    finish "$name"
fi

end_tests
