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
    for body in 'f(n + 1, m)' 'if n = 0 then m else f(n, m)' 'if n = 0 then 1 else n * f(n - 2, m)' \
        'if n > 0 then f(n + 1, m) else m' 'if n < m then f(n + 1, m + 1) else 0' \
        'if n > 5 then f(n - 1, m) else if n < 9 then f(n + 1, m) else 0' \
        'if n = m then 0 else f(m, m) + f(n, m)'; do
        echo "$body"
        program "function f(n: int, m: int): int = $body" 'f(z + 7, z + 8)'
        overflows --target=x86-64
    done
    overflows --target=i386
}
