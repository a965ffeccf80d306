#!/usr/bin/env bats
# IR that our translator never writes, through every pass that takes IR.

load helper

# same_everywhere DOCUMENT EXPECTED
same_everywhere() {
    local engine
    sdt-canon "$1" >canon.json
    for engine in sdt-place "sdt-canon" "sdt-canon canon.json" "sdt-opt canon.json"; do
        $engine <"$1" | sdt-run | diff - "$2"
    done
    sdtc --run -O0 --pass 'translate=cat ir.json' empty.tig | diff - "$2"
    for engine in "-O1" "-O0 --target=x86-64" "-O1 --target=x86-64"; do
        # shellcheck disable=SC2086 # several options
        sdtc --run $engine --pass 'translate=cat ir.json' empty.tig | diff - "$2"
    done
}

@test "hand-written IR prints what it should on every engine" {
    "$TESTS/corpus" "$TESTS/ir"
}

@test "IR that jq builds prints what it should, interpreted and compiled" {
    local expected
    echo 0 >empty.tig
    for expected in "$TESTS"/ir/*.out; do
        [ -e "${expected%.out}.jq" ] || continue
        echo "$expected"
        jq -n -L "$TESTS/ir" -f "${expected%.out}.jq" >ir.json
        sdt-run ir.json | diff - "$expected"
        same_everywhere ir.json "$expected"
    done
}

@test "random trees with effects and jumps in every operand mean the same after every pass" {
    local seed
    echo 0 >empty.tig
    for seed in {1..12}; do
        echo "seed $seed"
        "$PYTHON" "$TESTS/ir/random_ir.py" "$seed" >ir.json
        sdt-run ir.json >expected
        [ -s expected ]
        same_everywhere ir.json expected
    done
}

@test "sdt-canon saves an operand only when it does not commute" {
    sdt-parse --lang=ir <<<'PLUS(TEMP y, PLUS(TEMP x, ESEQ(MOVE(TEMP x, CONST 5), TEMP x)))' |
        sdt-canon | sdt-show >shown
    grep -F 'MOVE(TEMP t1, TEMP x)' shown
    grep -F 'BINOP(PLUS, TEMP y, BINOP(PLUS, TEMP t1, TEMP x))' shown
}

@test "a division by zero is not moved past output" {
    sdt-parse --lang=ir <<<'MOVE(TEMP z, CONST 0) EXP(CALL(NAME sdt_print_int,
        PLUS(DIV(CONST 1, TEMP z), ESEQ(EXP(CALL(NAME sdt_print_int, CONST 7)), CONST 1))))' |
        sdt-canon >canon.json
    run --separate-stderr -120 sdt-run canon.json
    [ "$output" = "" ]
}

@test "sdt-canon puts failing checks last and keeps a loop's test at its bottom" {
    echo 'let type t = array of int var a := t[2] of 1 in while a[0] do a[0] := 0 end' |
        sdtc --emit=canon - | jq -c '.fragments[0].body | map(.exp.function.label // .kind)' >kinds
    grep -E '"MOVE","CJUMP","LABEL","CJUMP","LABEL","JUMP",("LABEL","sdt_index_error",){3}"LABEL"]' kinds
}

@test "an empty circle of jumps stays a loop" {
    sdt-parse --lang=ir <<<'LABEL a JUMP(NAME b) LABEL c JUMP(NAME a) LABEL b JUMP(NAME c)' |
        sdt-canon >canon.json
    run -120 sdt-run --max-steps 1000 canon.json
}

@test "a tree 900 deep is cut, so that jq can read the result" {
    "$PYTHON" -c 'print("CALL(NAME sdt_print_int,", "PLUS(CONST 1," * 900, "CONST 1", ")" * 901)' >deep.ir
    [ "$(sdt-parse deep.ir | sdt-canon | jq . | sdt-run)" = 901 ]
}
