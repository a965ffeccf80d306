# shellcheck shell=bash
# Loaded by every bats file. SDT_BIN chooses the build under test.
bats_require_minimum_version 1.5.0

TESTS=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
ROOT=$(dirname "$TESTS")
export SDT_BIN=${SDT_BIN:-$ROOT/bin}
export PATH=$SDT_BIN:$PATH

# Each test starts in an empty folder of its own, and a failure anywhere in a pipe fails it.
setup() {
    set -o pipefail
    cd "$BATS_TEST_TMPDIR" || return
}
