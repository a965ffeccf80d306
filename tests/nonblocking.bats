#!/usr/bin/env bats
# The tools wait for a pipe that another process has made non-blocking.

load helper

# unchanged DESCRIPTOR STATUS COMMAND...: it does the same on such a pipe, reading the file `input`.
unchanged() {
    local descriptor=$1 expected=$2 plain=0 waiting=0
    shift 2
    "$@" <input >plain.1 2>plain.2 || plain=$?
    "$PYTHON" "$TESTS/documents/nonblocking.py" "$descriptor" "$@" <input >waiting.1 2>waiting.2 || waiting=$?
    echo "$* on descriptor $descriptor: status $plain, then $waiting"
    [ "$plain $waiting" = "$expected $expected" ]
    [ -s plain.1 ] || [ -s plain.2 ]
    cmp plain.1 waiting.1
    cmp plain.2 waiting.2
}

@test "a pass waits for its input and for room for its output" {
    { echo '(' && seq -f 'printi(%g);' 1500 && echo '())'; } >input
    unchanged 0 0 sdt-parse --lang=tiger
    unchanged 1 0 sdt-parse --lang=tiger
    sdt-parse --lang=tiger input | sdt-check | sdt-translate >ir.json
    mv ir.json input
    unchanged 0 0 sdt-canon
    unchanged 1 0 sdt-canon
    unchanged 1 0 sdt-canon --help
}

@test "a program in sdt-run waits for its input and for room for its output" {
    echo '{ int x; read(x); while (x > 0) { print(x); x = x - 1; } }' | sdtc --lang=s --emit=ir - >ir.json
    echo 30000 >input
    unchanged 0 0 sdt-run ir.json
    unchanged 1 0 sdt-run ir.json
    [ "$(wc -l <waiting.1)" = 30000 ]
}

@test "no message is lost on a full stderr" {
    echo 'printi(1 +)' >input
    unchanged 2 1 sdt-parse --lang=tiger
    unchanged 2 2 sdt-canon
    echo 'printi(1 / 0)' | sdtc --emit=ir - >input
    unchanged 2 120 sdt-run
    unchanged 2 120 sdt-run --trace --profile
    unchanged 2 1 sdt-verify --stage=canon
}
