# shellcheck shell=bash

# ir FRAGMENTS: prints the document of these fragments, written with the constructors of ir.jq.
ir() {
    jq -n -L "$TESTS/ir" "include \"ir\"; document([$1])"
}
