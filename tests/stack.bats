#!/usr/bin/env bats
# Optimising takes no depth from a recursion, and one that runs away ends in the stack error.
load helper

# program DECLARATIONS EXPRESSION: z is 0, but the optimiser cannot know that.
program() {
    echo "let var z := ord(getchar()) + 1 $1 in printi($2) end" >program.tig
}

# gives OUTPUT OPTION...
gives() {
    run -0 sdtc --run "${@:2}" program.tig </dev/null
    [[ $output == "$1" ]]
}

overflows() {
    run -120 sdtc --run "$@" program.tig </dev/null
    [[ $output == *'stack overflow' ]]
}

@test "a recursion under an operator goes as deep as the stack could hold it, and deeper" {
    program 'function sum(n: int): int = if n = 0 then 0 else n + sum(n - 1)
        function blind(n: int): int = if n * 2 = 0 then 0 else 1 + blind(n - 1)' \
        'sum(z + 20000000) + blind(z + 34000000)'
    gives $(((20000000 * 20000001 / 2 + 34000000) % 2 ** 32)) --target=x86-64
    gives $(((20000000 * 20000001 / 2 + 34000000) % 2 ** 32)) --target=i386
}

@test "a tail recursion that nears its bound runs for any number of rounds" {
    program 'var top := z + 150000000
        function down(n: int, k: int): int = if n = 0 then k else down(n - 1, k + 1)
        function up(n: int): int = if n < top then up(n + 1) else n
        function even(n: int): int = if n = 0 then 1 else odd(n - 1)
        function odd(n: int): int = if n = 0 then 0 else even(n - 1)' \
        'down(top, 0) + up(z) + even(2 * top)'
    gives 300000001 --target=x86-64
}

@test "a tail recursion that runs away ends in the stack error" {
    local body
    for body in 'f(n + 1, m)' 'if n = 0 then m else f(n, m)' \
        'if n = 0 then 1 else n * f(n - 2, m)' \
        'if n > 0 then f(n + 1, m) else m' 'if n < m then f(n + 1, m + 1) else 0' \
        'if n > 5 then f(n - 1, m) else if n < 9 then f(n + 1, m) else 0' \
        'if n = m then 0 else f(m, m) + f(n, m)'; do
        echo "$body"
        program "function f(n: int, m: int): int = $body" 'f(z + 7, z + 8)'
        overflows --target=x86-64
    done
    overflows --target=i386
}

# as_deep DEPTH: f recurses that deep, in most of the stack that it has at -O0.
as_deep() {
    local target
    sed -i "s/DEPTH/$1/" program.tig
    for target in x86-64 i386; do
        sdtc --run -O0 --target="$target" program.tig </dev/null >expected
        gives "$(<expected)" --target="$target"
    done
}

@test "a recursion does not pay at every level for a large callee" {
    program 'function f(n: int): int = if n = 0 then 0 else g(f(n - 1))
        function g(n: int): int = if n < 5 then
            let var a := n + ord(getchar()) var b := a * ord(getchar()) var c := b + ord(getchar())
                var d := c * ord(getchar()) var e := d + ord(getchar())
            in flush(); a * b + c * d + e + 9 end else n + 1' 'f(z + DEPTH)'
    as_deep 30000000
}

@test "a recursion is not unfolded if it may go round by another procedure" {
    program 'function f(n: int): int = if n = 0 then 0 else if z then n - f(n - 2) else n - g(n - 1)
        function g(n: int): int = if z then n - g(n - 2) else n - f(n)' 'f(z + DEPTH)'
    as_deep 15000000
}

@test "a recursion keeps no invariant and no record's fields on the stack" {
    program 'type ints = array of int var a := ints[9] of 1 var b := ints[9] of 2
        var c := ints[9] of 3 var d := ints[9] of 4 var t := 0
        function f(n: int): int = (if n > 0 then for i := 0 to z do
            if a[i] + b[i] + c[i] + d[i] > 0 then t := f(n - 1) + a[i] + b[i] + c[i] + d[i]; t)' \
        'f(z + DEPTH)'
    as_deep 10000000
    program 'type wide = {a: int, b: int, c: int, d: int, e: int, g: int}
        function f(n: int): int = if n = 0 then 0 else
            let var r := wide{a = n * n, b = n / 3, c = n / 5, d = n / 7, e = n / 9, g = n / 11}
            in ((f(n - 1) * r.a + r.b) * r.c + r.d) * r.e + r.g end' 'f(z + DEPTH)'
    as_deep 9000000
}

@test "a tail recursion still takes in the nested function that shares its frame, and so loops" {
    program 'function f(n: int): int =
        let function report() = for i := 1 to z do printi(n)
        in if n = 0 then 7 else (report(); f(n - 1)) end' 'f(z + 50000000)'
    gives 7 --target=x86-64
}
