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

@test "tiger.py runs a program, and differs from us where the book is silent" {
    cat >echo.tig <<'END'
let var c := getchar()
    function digit(n: int) = print(chr(ord("0") + n))
in  while c <> "" do (print(concat(c, c)); c := getchar());
    digit(-7 / 2 + 5); digit(1 & 5); digit(2147483647 + 1 > 0); exit(7)
end
END
    run -0 "$PYTHON" "$TESTS/passes/tiger.py" --check echo.tig
    [ -z "$output" ]
    run -7 "$PYTHON" "$TESTS/passes/tiger.py" echo.tig < <(printf ab)
    [ "$output" = aabb111 ]
}

@test "tiger.py refuses wrong programs, and a function that the book lacks" {
    local program
    echo 'printi(1)' >printi.tig
    for program in printi.tig "$TESTS"/errors/tiger/{arrays,break,distinct_types,nil,records,type_declarations}.tig; do
        run -1 "$PYTHON" "$TESTS/passes/tiger.py" --check "$program"
        [[ $output == "$program":[0-9]*": "* ]]
    done
}

@test "mips.py compiles Tiger for spim" {
    local name input
    command -v spim || skip "spim is not installed"
    for name in strings records_and_arrays calculator; do
        input=$TESTS/programs/tiger/$name.in
        [ -f "$input" ] || input=/dev/null
        sdtc --pass "x86=$PYTHON '$TESTS/passes/mips.py'" "$TESTS/programs/tiger/$name.tig" -o mips.s
        spim -file mips.s <"$input" | sed '1,/^Loaded: /d' | diff - "$TESTS/programs/tiger/$name.out"
    done
}
