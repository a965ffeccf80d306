#!/usr/bin/env bats
# The shape of the translation. Its behaviour is tested by the programs, and its exact output for
# each rule by docs/translation.md and tests/docs/more-rules.md.

load helper

executed_nodes() {
    sdtc --emit=ir "$@" -o ir.json
    sdt-run --profile ir.json 2>&1 >/dev/null | awk '/^total / { total = $2 } END { print total }'
}

@test "if (a & b) s stores no boolean under --bool=control, and runs fewer nodes" {
    cat >and.i9 <<'END'
use io;
f(a: bool, b: bool) = { if (a & b) flush(); }
flush() = { println("both"); }
main(args: int[][]) = { f(true, true); f(true, false); f(false, true); }
END
    local moves='[.fragments[] | select(.label == "f") | .. | select(.kind? == "MOVE")] | length'
    [ "$(sdtc --emit=ir --bool=control and.i9 | jq "$moves")" = 0 ]
    [ "$(sdtc --emit=ir --bool=value and.i9 | jq "$moves")" -gt 0 ]
    [ "$(executed_nodes --bool=control and.i9)" -lt "$(executed_nodes --bool=value and.i9)" ]
}

@test "an inverted loop runs fewer nodes than one tested at the top" {
    echo 'let var i := 0 in while i < 100 do i := i + 1 end' >loop.tig
    [ "$(executed_nodes --loops=inverted loop.tig)" -lt "$(executed_nodes --loops=top loop.tig)" ]
}

@test "loops in the tests of loops are not copied" {
    local test=0 _
    for _ in {1..30}; do test="(while $test do (); 0)"; done
    [ "$(echo "$test" | sdtc --emit=ir - | grep -o '"CJUMP"\|"JUMP"' | wc -l)" -lt 100 ]
}

@test "functions named like the runtime, a label or one another get labels of their own" {
    cat >names.tig <<'END'
let function sdt(): int = 1
    function sdt_main(): int = let function sdt(): int = 2 in sdt() end
    function sdt_print(): int = let function f(): int = 3 in f() end
    function f(link: int, t1: int): int = if link then t1 else 0
    function f_2(): int = 5
in printi(sdt()); printi(sdt_main()); printi(sdt_print()); printi(f(1, 4)); printi(f_2()) end
END
    [ "$(sdtc --emit=canon names.tig | sdt-run)" = 12345 ]
}

@test "a long sum and deep nesting give IR that jq can read" {
    { printf 'let var x := 1 in printi(x' && printf ' + x%.0s' {1..10000} && echo ') end'; } >sum.tig
    [ "$(sdtc --emit=ir sum.tig | jq . | sdt-run)" = 10001 ]
    {
        printf 'let var x := 1 in printi(' && printf 'x + (if x then %.0s' {1..200} && printf 1
        printf ' else 0)%.0s' {1..200} && echo ') end'
    } >nested.tig
    [ "$(sdtc --emit=ir nested.tig | jq . | sdt-run)" = 201 ]
}

@test "x = 1 + 2 * f(3, 4 + 5 * g(y)) needs five temporary slots" {
    cat >slots.i9 <<'END'
use io; use conv;
x: int;
f(a: int, b: int): int = { return b - a; }
g(a: int): int = { return a * a; }
h(y: int) = { x = 1 + 2 * f(3, 4 + 5 * g(y)); }
main(args: int[][]) = { h(3); print(unparseInt(x)); }
END
    sdtc --emit=place slots.i9 -o place.json
    [ "$(jq -c '.fragments[] | select(.label == "h") | [.temporaries, .frame_size]' place.json)" = '[5,28]' ]
    [ "$(sdt-run place.json)" = 93 ]
}

@test "place code is linear in the arguments that make calls" {
    for count in 50 500; do
        echo "let function id(x: int): int = x
            function f($(seq -s ', ' -f 'a%g: int' $count)): int = a1 * 1000 + a2 - a$count
            in printi(7 + f($(seq -s ', ' -f '1 + id(%g)' $count))) end" >wide.tig
        sdtc --emit=place wide.tig -o $count.json
        [ "$(sdt-run $count.json)" = $((2009 - count)) ]
    done
    (($(wc -c <500.json) < 12 * $(wc -c <50.json)))
}

# far DEPTH: the innermost of that many functions uses the parameter of the recursive function around
# them, before and after it calls that function again. Each of the others adds it once more.
far() {
    echo 'let function outer(n: int): int ='
    seq -f 'let function f%g(): int = n +' "$1"
    echo '(if n = 0 then 0 else (printi(n); outer(n - 1); printi(n); n := n + 1; n))'
    seq -f 'in f%g() end' "$1" -1 1
    echo 'in printi(outer(3)) end'
}

@test "a far variable is that of the newest activation, and its code does not grow with the distance" {
    far 30 >far.tig
    for options in -O0 -O1 '-O0 -g' --params=frame; do
        # shellcheck disable=SC2086
        [ "$(sdtc --run --verify --target=x86-64 $options far.tig)" = 32112394 ]
    done
    [ "$(sdtc --emit=place far.tig | sdt-run)" = 32112394 ]
    sdtc --emit=ir far.tig -o 30.json
    far 150 | sdtc --lang=tiger --emit=ir - -o 150.json
    (($(wc -c <150.json) < 6 * $(wc -c <30.json)))
}
