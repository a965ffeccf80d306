# shellcheck shell=bash
# For tests that build trees of their own, to which the build under test makes no difference.
setup() {
    [[ -z ${SDT_SANITIZED-} ]] || skip "it does not use the sanitized build"
    set -o pipefail
    cd "$BATS_TEST_TMPDIR" || return
}

# Makes the folder `source` from the tarball.
unpack_sources() {
    make -s -C "$ROOT" dist BUILD="$PWD/build" DIST_FOLDER="$PWD"
    tar -xzf sdt-*.tar.gz
    mv sdt-*/ source
}
