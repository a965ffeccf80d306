#!/usr/bin/env bats
# The passes in tests/passes, which were written from the manual alone and share no code with ours.

load helper

# replacing NAME...: the options that put the Python passes of these names in place of ours.
replacing() {
    local name
    options=(--verify -O0)
    for name; do options+=(--pass "$name=$PYTHON '$TESTS/passes/$name.py'"); done
}

@test "translate.py, canon.py and x86.py together compile each language" {
    local program
    replacing translate canon x86
    for program in tiger/static_links.tig tiger/evaluation_order.tig iota9/tuples.i9 iota/strings.mod s/operators.s; do
        sdtc "${options[@]}" --target=x86-64 --run "$TESTS/programs/$program" | diff - "$TESTS/programs/${program%.*}.out"
    done
}

@test "the Python passes keep the position of a run-time error" {
    replacing translate canon x86
    echo 'let var zero := 0 in printi(1 / zero) end' >divide.tig
    run -120 sdtc "${options[@]}" --run divide.tig
    [ "$output" = "divide.tig:1:31: runtime error: division by zero" ]
}

@test "canon.py and x86.py take IR that no translator writes, for both targets" {
    local target
    replacing canon x86
    echo 0 >empty.tig
    "$PYTHON" "$TESTS/ir/random_ir.py" 1 >random.json
    "$PYTHON" "$TESTS/x86/pressure.py" 1 >pressure.json
    for target in i386 x86-64; do
        for document in random.json pressure.json; do
            sdtc "${options[@]}" "--target=$target" --pass "translate=cat $document" --run empty.tig |
                diff - <(sdt-run "$document")
        done
    done
}
