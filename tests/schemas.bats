#!/usr/bin/env bats
# Each schema and sdt-verify agree on shape. SCHEMA_CHANGES=100000 tries every change.

load helper

# agree STAGE [DOCUMENT...]: over those documents and the saved samples of the stage.
agree() {
    "$PYTHON" "$TESTS/documents/agree.py" "$ROOT/schema/$1.schema.json" 1 "${SCHEMA_CHANGES:-80}" \
        "$TESTS"/formats/1/*."$1".json "${@:2}"
}

# The optional fields and the kinds of fragment that the samples lack.
with_rare_parts() {
    jq '(first(.fragments[] | select(.kind == "procedure")) |= {exported: false, params_in: "temps", frame: 0} + .) |
        .fragments += [{kind: "global", label: "cells", size: 8, words: [1]}, {kind: "extern", label: "c", arity: 1}]' "$@"
}

# Every field of `debug`, and every kind of type that has fields.
with_variables() {
    sdtc -g -O0 "--emit=$1" --lang=tiger - >nested.json <<<'let type a = array of int type r = {cells: a}
        function f(x: r) = let var y := 1 function g() = y := 2 in g() end in f(nil) end'
    sdtc -g -O0 "--emit=$1" --lang=iota9 - >global.json <<<'pair: (int, bool);'
}

@test "the ast schema and sdt-verify agree on shape" {
    agree ast
}

@test "the typed schema and sdt-verify agree on shape" {
    agree typed
}

@test "the ir schema and sdt-verify agree on shape" {
    with_rare_parts "$TESTS/formats/1/tables.canon.json" | jq '.format = "ir"' >rare.json
    with_variables ir
    agree ir rare.json nested.json global.json
}

@test "the canon schema and sdt-verify agree on shape" {
    with_rare_parts "$TESTS/formats/1/tables.canon.json" >rare.json
    with_variables canon
    agree canon rare.json nested.json global.json
}

@test "the assem schema and sdt-verify agree on shape" {
    with_rare_parts "$TESTS/formats/1/i386.assem.json" >rare.json
    with_variables assem
    agree assem rare.json nested.json global.json
}

@test "the allocated schema and sdt-verify agree on shape" {
    with_rare_parts "$TESTS/formats/1/i386.allocated.json" >rare.json
    with_variables allocated
    agree allocated rare.json nested.json global.json
}

@test "the place schema and sdt-verify agree on shape" {
    with_rare_parts "$TESTS/formats/1/tables.place.json" >rare.json
    agree place rare.json
}

@test "the tac schema and sdt-verify agree on shape" {
    agree tac
}
