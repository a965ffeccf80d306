# shellcheck shell=bash
# Loaded by every bats file. SDT_BIN chooses the build under test.
bats_require_minimum_version 1.5.0

TESTS=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
ROOT=$(dirname "$TESTS")
export SDT_BIN=${SDT_BIN:-$ROOT/bin}
export PATH=$SDT_BIN:$PATH
export EXAMPLES=$ROOT/docs/examples
unset CLICOLOR_FORCE NO_COLOR SDT_TIMEOUT SDT_GC_STRESS

# shellcheck source=tests/python.bash
source "$TESTS/python.bash"
# Tests run side by side, and some pack the source tree, so none may write in it.
export PYTHONDONTWRITEBYTECODE=1

# Each test starts in an empty folder of its own, and a failure anywhere in a pipe fails it.
setup() {
    set -o pipefail
    cd "$BATS_TEST_TMPDIR" || return
}

# A setup for tools that make temporary files. It goes with a teardown of no_temporary_files.
setup_with_tmpdir() {
    set -o pipefail
    mkdir "$BATS_TEST_TMPDIR"/{tmp,here} && cd "$BATS_TEST_TMPDIR/here" || return
    export TMPDIR=$BATS_TEST_TMPDIR/tmp
}

no_temporary_files() {
    [ -z "$(ls -A "$BATS_TEST_TMPDIR/tmp")" ]
}
