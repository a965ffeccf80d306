#!/usr/bin/env bats
# Each step of sdt-opt does its job, and declines where it would change what the program does.
load helper

# n is 9, but the optimiser cannot know that.
PRELUDE='type ints = array of int type grid = array of ints type cell = {value: int, next: cell}
    var n := ord(getchar()) - 48'

# outcome DOCUMENT: everything that running it shows.
outcome() {
    local status=0
    sdt-run --max-steps 1000000 "$1" <<<9 2>&1 || status=$?
    echo " status $status"
}

# compare STEPS: optimises in.json to out.json, which must behave the same. `all` is the default.
compare() {
    local options=("--passes=$1")
    [[ $1 != all ]] || options=()
    sdt-opt "${options[@]}" in.json >out.json
    outcome in.json >before
    outcome out.json >after
    diff before after
}

# optimise STEPS DECLARATIONS BODY
optimise() {
    echo "let $PRELUDE $2 in $3 end" | sdt-parse --lang=tiger | sdt-check | sdt-translate |
        sdt-canon >in.json
    compare "$1"
}

# expect COUNT CONDITION: so many nodes of out.json satisfy the jq condition.
expect() {
    local count
    count=$(jq "[.fragments | .. | objects | select($2)] | length" out.json)
    [[ $count == "$1" ]] || {
        echo "expected $1 of ($2), found $count"
        sdt-show out.json
        return 1
    }
}

calls() {
    expect "$1" ".kind == \"CALL\" and .function.label == \"$2\""
}

# executed KIND: how many nodes of that kind out.json runs.
executed() {
    sdt-run --profile out.json <<<9 2>&1 >/dev/null |
        awk -v kind="$1" '$2 == kind { count += $3 } END { print count + 0 }'
}

# canon FRAGMENTS: writes in.json from a jq expression, with short names for the nodes.
canon() {
    jq -n 'def c($v): {kind: "CONST", value: $v};
        def t($n): {kind: "TEMP", name: $n};
        def name($l): {kind: "NAME", "label": $l};
        def op($o; $a; $b): {kind: "BINOP", op: $o, left: $a, right: $b};
        def mem($a): {kind: "MEM", address: $a};
        def slot($k): mem(op("PLUS"; t("FP"); c($k)));
        def call($f; $args): {kind: "CALL", function: $f, args: $args};
        def move($d; $s): {kind: "MOVE", dst: $d, src: $s};
        def show($e): {kind: "EXP", exp: call(name("sdt_print_int_line"); [$e])};
        def at($l): {kind: "LABEL", "label": $l};
        def jump($l): {kind: "JUMP", target: name($l), labels: [$l]};
        def test($o; $a; $b; $yes; $no):
            {kind: "CJUMP", op: $o, left: $a, right: $b, true: $yes, false: $no}, at($no);
        def proc($l; $params; $frame; $body):
            {kind: "procedure", "label": $l, params: $params, frame: $frame, body: $body};
        def nine: move(t("n"); call(name("sdt_read_int"); []));
        {format: "canon", version: 1, language: "tiger", fragments: ['"$1"']}' >in.json
}

@test "the listed steps are the default, and an unknown one is refused" {
    optimise all 'var a := ints[n] of 1' 'for i := 0 to n - 1 do printi(a[i] / 2)'
    sdt-opt --passes="$(sdt-opt --list-passes | cut -d' ' -f1 | paste -sd,)" in.json | cmp - out.json
    jq -S . in.json | sdt-opt | cmp - out.json
    run -2 sdt-opt --passes=values,valves in.json
    [[ $output == *"no step called 'valves'"* ]]
}

@test "every step keeps the behaviour alone, without regions, and on sdt-opt's own output" {
    for program in "$TESTS"/programs/tiger/opt_{loops,calls,appends,builders}.tig; do
        sdtc --emit=canon "$program" -o in.json
        for step in '' $(sdt-opt --list-passes | cut -d' ' -f1 | sort -u); do
            compare "$step"
        done
        for share in 1 3; do
            sdtc --emit=canon "$program" |
                jq "walk(if type == \"object\" and .region and (tostring | length) % $share == 0
                         then del(.region) else . end)" >in.json
            compare all
        done
        mv out.json in.json
        compare all
    done
}

@test "values folds constants and reuses arithmetic and loads, until a store may interfere" {
    optimise values,dead '' 'printi(2 * 3 + 4); printi(n * n); printi(n * n); printi(n - n / 7 * 7)'
    expect 1 '.op == "MUL"'
    expect 1 '.op == "MOD"'
    local arrays='var a := ints[n] of 1 var b := if n > 0 then a else ints[n] of 2'
    optimise values "$arrays" 'a[n - 1] := n; printi(a[n - 1])'
    expect 1 '.kind == "MEM"'
    optimise all "$arrays" 'a[1] := 5; b[1] := 6; printi(a[1])'
    [[ $(<after) == '6 status 0' ]]
}

@test "dead removes unused values and overwritten stores, but no error and no endless loop" {
    optimise values,dead 'var a := ints[n] of 0 var unused := n * n' 'a[0] := 1; a[0] := 2'
    expect 0 '.op == "MUL"'
    expect 1 '.dst.kind == "MEM"'
    optimise dead 'var c := cell{value = n, next = nil}' 'printi(c.value); c.value := 0; printi(c.value)'
    expect 2 '.dst.kind == "MEM"'
    optimise all 'var unused := 1 / (n - 9)' '()'
    grep -q 'division by zero' after
    optimise all 'var s := "x"' 'for i := 1 to n do s := concat(s, s)'
    expect 1 '.function.label == "sdt_concat" or .function.label == "sdt_append"'
    optimise all 'function spin() = while n > 0 do ()' 'spin()' || true
    grep -q 'status 120' after
}

@test "jumps branches straight on a boolean that has just been computed" {
    optimise jumps,dead 'var small := n < 5' 'if small then print("s") else print("b")'
    expect 1 '.kind == "CJUMP"'
}

@test "routines reads characters in place, and keeps each error and its position" {
    local text='var s := concat("optimise", chr(n + 48))'
    optimise all "$text" 'for i := 0 to size(s) - 1 do
        printi(ord(substring(s, i, 1)) + (substring(s, i, 1) = "i") + not(substring(s, i, 1) < "m"))'
    for routine in size ord substring not string_equal string_compare; do
        calls 0 "sdt_$routine"
    done
    optimise all "$text" 'printi(ord(substring(s, n, 1)))'
    grep -q ':2:.*substring from 9 of length 1' after
    optimise all '' 'print(chr(n * 100))'
    grep -q 'chr(900)' after
}

@test "routines compares with a short literal, and characters makes a string without a call" {
    optimise all 'var s := concat("abcd", chr(n - 9))' 'for count := 0 to 5 do
        let var w := substring(s, 0, count) in
            printi(w = ""); printi(w = "a"); printi("abc" = w); printi(w <> "abcd"); print(" ") end'
    [[ $(<after) == '1001 0101 0001 0011 0000 0001  status 0' ]]
    calls 0 sdt_string_equal
    calls 1 sdt_chr
    optimise characters '' 'for i := 0 to n do print(concat(substring("abcdefghi", i, 1), chr(i + 48)))'
    grep -q '^a0b1c2d3e4f5g6h7i8.*substring from 9' after
    expect 0 '.kind == "MOVE" and .src.function.label == "sdt_substring"'
}

@test "screens calls sdt_string_equal only for strings that start alike" {
    optimise screens 'var s := concat("abcde-abcdf-xbcde", chr(n))' 'for i := 0 to 12 do
        (printi(substring(s, i, 5) = substring(s, 0, 5)); printi(substring(s, i, 0) = substring(s, 0, i)))'
    [[ $(<after) == '11000000000000000000000000 status 0' ]]
    local screened
    screened=$(executed CALL)
    compare ''
    (($(executed CALL) - screened == 23))
}

@test "exits spares the calls that return at once, but copies no effect" {
    local walk='var c := cell{value = n, next = nil} var seen := 0
        function walk(c: cell, k: int): int = (FIRST; if k = 0 then c.value else walk(c, 0) * walk(c, k - 1))' plain
    optimise '' "${walk/FIRST/()}" 'printi(walk(c, 5))'
    plain=$(executed CALL)
    compare exits
    (($(executed CALL) == plain - 6))
    optimise exits "${walk/FIRST/()}" 'printi(walk(c, 5)); printi(walk(nil, n - 9))'
    grep -q '^531441.*nil record' after
    optimise exits "${walk/FIRST/seen := seen + 1}" 'walk(c, 5); printi(seen)'
    [[ $(<after) == '11 status 0' ]]
}

@test "codes passes characters as numbers, unless a longer string may take their place" {
    local lexer='var s := concat("a+ *(-)/", chr(n + 48)) var p := 0 var c := ""
        function peek(): string = if p < size(s) then substring(s, p, 1) else ""
        function kind(k: string): int = if k = "+" then 1 else if k = "-" then 2 else if k = "*" then 3
            else if k = "/" then 4 else if k = "(" then 5 else if k >= "a" then 6 else size(k) + ord(k)'
    optimise all "$lexer" 'while p < 11 do (c := peek(); printi(kind(c)); p := p + 1)'
    [[ $(<after) == '613335242458-1-1 status 0' ]]
    expect 0 '.label == "characters"'
    expect 1 '.targets'
    optimise codes "$lexer" 'while p < 11 do (print(c); c := peek(); print(concat(c, ",")); p := p + 1)'
    optimise all "$lexer" 'while p < 11 do (c := if p = 3 then "+x" else peek(); printi(kind(c)); p := p + 1)'
    [[ $(<after) == '6133455242458-1-1 status 0' ]]
}

@test "arrays tells apart those that never meet, and no others" {
    local two='var a := ints[n] of 1 var b := ints[n] of 2 var g := grid[2] of a
        function f(x: ints, y: ints) = (x[1] := 5; y[1] := 6; printi(x[1]))'
    optimise arrays,values "$two" 'f(a, b)'
    expect 1 '.function.label == "sdt_print_int" and .args[0].value == 5'
    for call in 'f(a, a)' 'f(g[1], a)' 'g[0] := b; f(b, g[n - 9])' 'f(if n > 0 then b else a, b)'; do
        optimise arrays,values "$two" "$call"
        [[ $(<after) == '6 status 0' ]]
    done
}

@test "arrays shares a length that is set once, and makes a fixed array global" {
    local sum='function sum(k: int): int = if k < 0 then 0 else
        let var s := sum(k - 1) in for i := 0 to n - 1 do (s := s + sum(-1) + g[k][i]); s end'
    optimise all "var g := grid[n] of ints[n] of 1 $sum" 'g[1] := ints[n] of 2; printi(sum(1))'
    expect 0 '.kind == "MEM" and .address.right.value == -4 and .address.left.kind == "TEMP"
        and .address.left.name != "t1"'
    optimise all "var g := grid[n] of ints[n] of 1 $sum" 'n := n - 1; g[1] := ints[n] of 2; n := n + 1; printi(sum(1))'
    grep -q 'index 8 is outside' after
    optimise all 'var g := grid[3] of ints[0] of 0' 'for i := 0 to 2 do g[i] := ints[i + n] of i; printi(g[2][10]); printi(g[1][10])'
    grep -q '^2.*index 10 is outside' after
    optimise all 'var a := ints[9] of n var b := ints[9] of 0' 'printi(a[n - 1] + b[n - 2] + (a = b)); printi(a[n])'
    grep -q '^9.*index 9 is outside' after
    calls 0 sdt_new_int_array
    optimise all '' 'for i := 1 to n do let var a := ints[9] of 0 in a[n - 1] := a[n - 1] + i; printi(a[8]) end'
    [[ $(<after) == '123456789 status 0' ]]
}

@test "intervals bounds variables, results and cells, unless they may wrap" {
    local hash='var seed := 1 var a := ints[64] of 0 var order := ints[64] of 0
        function next(): int = (seed := seed * FACTOR + 1; seed := seed - seed / 10007 * 10007; seed - seed / 64 * 64)'
    local body='for i := 0 to 63 do order[i] := next(); for i := 0 to 63 do printi(a[order[i]])'
    optimise all "${hash/FACTOR/1601}" "$body"
    calls 0 sdt_index_error
    optimise all "${hash/FACTOR/1601001}" "$body"
    grep -q 'index -[0-9]* is outside' after
}

@test "arms checks once for both arms, and reports the place of the one that was taken" {
    local merge='var a := ints[n] of 0 var k := 0 var i := 0' column
    for column in 0 1; do
        optimise values,arms "$merge" "while 1 do (if k - k / 2 * 2 = $column then (a[k] := i; i := i + 1)
            else a[k] := 2; k := k + 1)"
        grep -q 'index 9 is outside' after
        expect 1 '.op == "ULT" or .op == "UGE"'
    done
}

@test "arms loads both of two fields ahead of the choice, but not those of two records" {
    local cells='var c := cell{value = n, next = nil} var d := if n > 0 then nil else c'
    optimise values,arms "type three = {a: int, b: int, c: int} var t := three{a = n, b = 2, c = 3}
        function pick(t: three): int = if t.a < 5 then t.b else t.c" 'printi(pick(t))'
    local both
    both=$(executed MEM)
    compare values
    (($(executed MEM) == both - 1))
    optimise all "$cells" 'printi(if n > 0 then c.value else d.value)'
    [[ $(<after) == '9 status 0' ]]
}

@test "tails makes loops, and a recursion that runs away still overflows the stack" {
    optimise tails 'function gcd(a: int, b: int): int = if b = 0 then a else gcd(b, a - a / b * b)
        function fact(k: int): int = if k = 0 then 1 else k * fact(k - 1)
        function flip(k: int): int = if k = 0 then 1 else k - flip(k - 1)' \
        'printi(gcd(n, 6)); printi(fact(n)); printi(flip(n))'
    calls 1 gcd
    calls 1 fact
    calls 2 flip
    echo 'let function f(k: int): int = if k = 0 then 0 else 1 + f(k + 2) in printi(f(1)) end' >f.tig
    run -120 sdtc --target=x86-64 --run f.tig
    [[ $output == *'stack overflow' ]]
}

@test "tails leaves a call that is given its caller's frame" {
    canon 'proc("f"; ["k", "p"]; 4; [move(slot(-4); t("k")), test("EQ"; t("k"); c(0); "end"; "on"),
            {kind: "EXP", exp: call(name("f"); [op("MINUS"; t("k"); c(1)), op("PLUS"; t("FP"); c(-4))])},
            jump("out"), at("end"), show(mem(t("p"))), at("out")]),
        proc("sdt_main"; []; 0; [{kind: "EXP", exp: call(name("f"); [c(2), c(0)])}])'
    compare all
    [[ $(head -1 after) == 1 ]]
}

@test "inline and slots leave no call and no frame of nested functions" {
    optimise inline,slots,dead 'function outer(k: int): int = let var sum := 0
        function add(x: int) = let function really() = sum := sum + x + n in really() end
        in add(k); add(1); sum end' 'for i := 1 to 3 do printi(outer(i))'
    expect 0 '.kind == "MEM"'
    calls 0 outer
}

@test "slots takes apart a record that goes nowhere, but not one that is kept" {
    optimise all 'var kept: cell := nil' 'for i := 1 to n do
        let var c := cell{value = i, next = nil} in
            c.value := c.value * 2; kept := cell{value = c.value, next = kept} end;
        printi(kept.next.value)'
    expect 1 '.function.label // "" | test("record")'
}

@test "recursion unfolds a small procedure into itself" {
    local count='function count(k: int): int = if k < 2 then 1 else count(k - 1) - count(k - 2)'
    optimise '' "$count" 'printi(count(n))'
    local plain
    plain=$(executed CALL)
    optimise recursion "$count" 'printi(count(n))'
    (($(executed CALL) * 3 < plain * 2))
}

@test "globals, constants and unused remove static links and fixed arguments" {
    optimise globals,constants,values,unused 'var step := 3 var total := 0
        function never() = print("never")
        function walk(k: int, by: int) = if k > 0 then (walk(k - by, by); total := total + step)' \
        'walk(n, 2); printi(total)'
    expect 1 '.label == "walk" and (.params | length) == 1'
    expect 0 '.label == "never" or .name == "FP"'
    expect 1 '.op == "PLUS" and .right.value == 3'
}

@test "globals leaves the frames of a recursive procedure apart" {
    optimise all 'function outer(k: int): int = let var mine := k
        function inner(j: int) = if j > 0 then (inner(j - 1); mine := mine + outer(k - 1); inner(0))
        in if k > 0 then inner(2); mine end' 'printi(outer(n - 6))'
    [[ $(<after) == '11 status 0' ]]
}

@test "a procedure writes its frame once that is global, whatever effects found before" {
    # The padding makes `kept` worth inlining in the loop, and nowhere else.
    optimise effects,globals,inline,values "function kept(x: int, depth: int): int =
            let function seen(d: int): int = if d = 0 then x else seen(d - 1) + 0
            in $(printf 'x - x + %.0s' {1..20}) seen(depth) end
        function other(d: int): int = if d = 0 then kept(7, 0) + kept(8, 0) else other(d - 1) + 0" \
        'for i := 1 to 2 do (printi(kept(5, 1)); printi(other(1)); printi(kept(5, 2)))'
    [[ $(<after) == '51555155 status 0' ]]
}

@test "effects lets a load outlive a call that cannot change it" {
    local functions='var c := cell{value = n, next = nil}
        function quiet() = c.next := nil function loud() = c.value := 0'
    optimise effects,values,dead "$functions" 'quiet(); printi(n)'
    expect 0 '.function.label == "sdt_print_int" and .args[0].kind == "MEM"'
    optimise effects,values "$functions" 'printi(c.value); loud(); printi(c.value)'
    [[ $(<after) == '90 status 0' ]]
}

@test "ranges removes the checks that it can prove, under wrapping arithmetic" {
    local array='var a := ints[n] of 1'
    optimise values,ranges "$array" 'for i := 0 to n - 1 do a[i] := a[i / 2];
        let var j := n - 1 in while j > 0 do (a[j] := a[j - 1]; j := j - 1) end'
    calls 0 sdt_index_error
    expect 0 '.op == "DIV"'
    optimise values,ranges "$array" 'for i := 0 to n do a[i] := 0'
    calls 1 sdt_index_error
    optimise all "$array var big := n + 2147483638" \
        'if big > 0 & big + 1 < n then printi(a[big + 1])'
    grep -q 'index -2147483648' after
}

@test "hoist moves invariant work out, but no check past output and no load past its check" {
    optimise values,hoist 'var sum := 0' 'for i := 1 to n do sum := sum + n * n; printi(sum)'
    (($(executed BINOP) < 25))
    optimise all 'var c: cell := if n > 0 then nil else cell{value = 1, next = nil}' \
        'for i := 1 to n do if i > 20 then printi(c.value); for i := 1 to n do (printi(i); c.value := i)'
    grep -q '^1.*field of a nil record' after
    optimise all 'var g := grid[n] of ints[n] of 0 function f(t: grid, k: int) =
        (printi(t[0][0]); for i := 1 to k do if i > 20 then t[-1][i] := 1; if k > 0 then f(t, k - 1))' \
        'f(if n > 0 then g else grid[0] of g[0], n)'
}

@test "version checks once before the loop, and fails in the right round" {
    local sum='function sum(g: grid, row: int, last: int) = let var s := 0 in
        for j := 0 to last do (s := s + g[row][j]; printi(s)) end
        var g := grid[n] of ints[n * 11] of 1'
    optimise values,hoist,values,version "$sum" 'sum(g, 1, n * 11 - 1)'
    (($(executed CJUMP) < 120))
    optimise values,hoist,values,version "$sum" 'sum(g, 1, n * 11)'
    grep -q '9899.*index 99 is outside' after
    optimise all 'var a := ints[n] of 7' 'for i := 0 to n - 5 do printi(a[i * 1073741824])'
    grep -q '^7[^7].*index 1073741824' after
}

@test "version checks a column against the shortest row, while the rows stay the same" {
    local grid='var g := grid[n] of ints[0] of 0 var s := 0'
    local rows='for i := 0 to n - 1 do g[i] := ints[n + 9 - i] of i'
    local column='for k := 0 to n - 1 do s := s + g[k][j]' steps=values,hoist,values,version,values,dead
    optimise values,hoist,values,dead "$grid" "$rows; for j := 0 to n do $column; printi(s)"
    local loads
    loads=$(executed MEM)
    optimise $steps "$grid" "$rows; for j := 0 to n do $column; printi(s)"
    [[ $(<after) == '360 status 0' ]]
    (($(executed MEM) < loads - 50))
    optimise $steps "$grid" "$rows; for j := 0 to n + 1 do ($column; printi(s))"
    grep -q '324360.*index 10 is outside an array of length 10' after
    optimise $steps "$grid" "$rows; for j := 0 to n do ($column; if j = 3 then g[5] := ints[4] of 0)"
    grep -q 'index 4 is outside an array of length 4' after
}

@test "promote keeps a variable in a temporary, and stores it for a call that looks at it" {
    local counter='var total := 0 function report() = printi(total)
        function count() = for i := 1 to 100 do (total := total + i; if i = n then report())'
    optimise values,effects,hoist,promote "$counter" 'count(); report()'
    [[ $(<after) == '455050 status 0' ]]
    (($(executed MEM) < 20))
}

@test "invert moves the test of a tail call's loop to the bottom" {
    optimise values,tails,invert 'function down(k: int) = if k > 0 then (printi(k); down(k - 1))' \
        'down(n); down(0)'
    expect 2 '.kind == "CJUMP"'
    expect 0 '.kind == "JUMP"'
}

@test "unroll writes out a nest of short loops" {
    optimise values,unroll 'var sum := 0' \
        'for i := -1 to 1 do for j := 1 to 2 do sum := sum * n + i * j; printi(sum)'
    expect 0 '.kind == "CJUMP"'
}

@test "carry loads only the first cell of a recurrence, unless another store may get between" {
    local arrays='var a := ints[n] of 1 var b := if n > 0 then a else ints[n] of 2'
    optimise values,carry,values,dead "$arrays" 'for i := 1 to n - 1 do a[i] := a[i - 1] * 2'
    (($(executed MEM) == 8 + 1))
    optimise all "$arrays" 'for i := 1 to n - 1 do (a[i] := a[i - 1] * 2; b[i] := 3); printi(a[8])'
    optimise all "$arrays" 'for i := n - 19 to n - 1 do a[i] := if i > 0 then a[i - 1] else 0'
    grep -q 'index -10' after
}

@test "carry reads nothing outside an array that is global, becomes so, or is empty" {
    local steps loop='for i := 0 to n - 1 do a[i] := if i > 0 then a[i - 1] + 2 else 1; printi(a[8])'
    for steps in all values,arrays,values,carry values,carry,arrays; do
        optimise $steps 'var a := ints[20] of 0' "$loop"
        [ "$(<after)" = '17 status 0' ]
        optimise $steps 'var a := ints[n - 9] of 0' "$loop"
        grep -q 'index 0' after
    done
}

@test "arms stores once after a conditional, and tests two bounds at once" {
    optimise values,arms 'var c := cell{value = 0, next = nil}' \
        'if n > 5 then c.value := 1 else c.value := n; printi(c.value)'
    expect 3 '.dst.kind == "MEM"'
    optimise values,arms '' 'for i := -n to n do (if i >= -2 & i < 4 then print("y") else print("n"))'
    expect 1 '.op == "ULE" or .op == "UGT"'
}

@test "what a while loop's test has shown, loaded and checked is not done again in its body" {
    optimise values,ranges 'var c := cell{value = n, next = nil} var list := if n > 0 then c else nil' \
        'while list <> nil do (printi(list.value); list := list.next); while n > 0 do n := n / 2'
    calls 0 sdt_nil_error
    expect 0 '.op == "DIV"'
    local parents='var up := ints[n] of 2 var x := n - 1'
    optimise values,merges "$parents" 'while up[x] <> x do x := up[x]; printi(x)'
    calls 2 sdt_index_error
    expect 2 '.kind == "MEM"'
    optimise all "$parents" 'while up[x] <> x do (up[n - 1] := 3; x := up[x]; printi(x))'
}

@test "appends extends a string in place, and copies it when an older one is still wanted" {
    local strings='type box = {text: string} type texts = array of string
        var s := "" var old := "" var b := box{text = ""} var a := texts[2] of ""
        var c := if n > 0 then b else box{text = ""}
        function same(t: string, i: int): string = if i > 0 then same(same(t, 0), i - 1) else t
        function keep(t: string, i: int) = if i > 0 then (keep(t, i - 1); keep(t, 0)) else old := t
        function grow(i: int): string = (if i > 0 then s := concat(s, grow(i - 1)); "g")
        function first(t: string, i: int) = if i > 0 then (first(t, 0); print(t)) else print(grow(1))'
    local place grow body steps
    for place in s b.text 'a[n - 8]'; do
        grow="$place := concat($place, \"ab\")"
        for body in "old := $place" "if i = 2 then old := $place" "$place := concat($place, $place)" \
            "old := substring($place, 0, size($place))" "old := concat(\"\", $place)" \
            "old := concat($place, \"x\"); if i > 3 then $place := old" "old := same($place, 2)" \
            "if i = 4 then keep($place, 1)" "first($place, 1)" "a := texts[2] of $place" \
            'c.text := concat(c.text, "c"); old := c.text' \
            "let var t := $place in $grow; printi(size(t)); print(t) end"; do
            optimise all "$strings" "for i := 1 to n do ($grow; $body; $grow; print(old));
                print($place); print(a[0])"
            grep -q sdt_append out.json
            for steps in appends,values,hoist,promote values,promote,merges,appends,appends; do
                compare "$steps"
            done
        done
    done
    optimise all '' 'print(concat(concat(chr(n), "a"), "b"))'
    calls 0 sdt_append
}

@test "appends puts no flag in a slot that also holds a number" {
    # shellcheck disable=SC2016 # the variable is jq's
    canon '{kind: "string", "label": "x", value: "x"},
        (slot(-4) + {region: "slot:-4:sdt_main"}) as $s | proc("sdt_main"; []; 4; [
        nine, move($s; t("n")), show($s), move($s; name("x")), at("again"),
        move(t("s"); call(name("sdt_concat"); [$s, name("x")])), move($s; t("s")),
        test("LT"; mem(op("MINUS"; t("s"); c(4))) + {region: "length"}; t("n"); "again"; "done"),
        {kind: "EXP", exp: call(name("sdt_print"); [$s])}])'
    compare appends
    [[ $(<after) == $'9\nxxxxxxxxx status 0' ]]
}

@test "appends does not need a back end to align its literals" {
    echo 'let type box = {text: string} var b := box{text = "a"}
          function add(x: box, n: int) = if n > 0 then (x.text := concat(x.text, "b"); add(x, n - 1); print(""))
          in add(b, 3); print(b.text); b.text := "c"; print(b.text); add(b, 2); print(b.text) end' >odd.tig
    sdtc --emit=opt odd.tig | grep -c all_even
    for bytes in 0 1 2 3; do
        sdtc --target=x86-64 odd.tig -o - | sed "/\.rodata/{n;s/\$/; .zero $bytes/}" >odd.s
        sdt-link --target=x86-64 odd.s -o odd
        [[ $(./odd) == abbbccbb ]]
    done
}

# Copying the string at every step would move terabytes.
@test "every way of building a string takes linear time" {
    sdtc --target=x86-64 --link "$TESTS/programs/tiger/opt_builders.tig" -o builders
    (ulimit -t 20 && ./builders <<<1000000 >out)
    [[ $(tail -n 2 out) == "$(python3 -c '
from functools import reduce
def flat(first, last):
    middle = (first + last) // 2
    return "" if first > last else flat(first, middle - 1) + str(middle % 10) + flat(middle + 1, last) + "."
for name, text in ("flat", flat(1, 10**6)), ("log", "".join(map(str, range(1, 10**6 + 1)))):
    total = reduce(lambda total, code: (total * 31 + code) % 2**32, text.encode(), 0)
    print(name, len(text), total - (total >> 31 << 32))')" ]]
    echo 'uses io.printi s: string
        add(n: int) = (if (n > 0) (add(n / 2); s = s + "a" + "b"))
        main(args: array[string]): int = (
            while (length s < 8000000) add(15); printi(length s); 0)' >builder.mod
    sdtc --target=x86-64 --link builder.mod
    [[ $(ulimit -t 20 && ./builder) == 8000000 ]]
}

@test "rows adds a row's start once, unless the collector could run meanwhile" {
    local flat='var a := ints[100] of 1 var sum := 0'
    optimise values,ranges,rows,dead "$flat" \
        'if n >= 0 & n < 10 then for j := 0 to 49 do sum := sum + a[n + j]; printi(sum)'
    (($(executed BINOP) < 50 * 4 + 10))
    optimise values,ranges,rows,dead "$flat" \
        'if n >= 0 & n < 10 then for j := 0 to 49 do printi(a[n + j])'
    expect 1 '.op == "MUL"'
    (($(executed BINOP) > 50 * 4 - 10))
}

@test "switches builds a table for dense keys and a search for sparse ones" {
    local dense='0' sparse='0'
    for key in -2 -1 1 2 3 3 5 6 7; do
        dense="if i = $key then $((key * key + ${#dense})) else $dense"
        sparse="if i * 1000 = ${key}000 then $((key + ${#sparse})) else $sparse"
    done
    optimise values,switches '' "for i := -n to n do printi($dense)"
    expect 1 '.targets | length == 10'
    optimise values,switches '' "for i := -n to n do printi($sparse)"
    expect 0 '.targets'
    (($(executed CJUMP) < 19 * 6))
}

@test "lookups loads a constant from a table, unless an arm does more" {
    local chain='if i = -2 then 5 else if i = 1 | i = 4 then 6 else if i = 1 then 7 else if i = 2 then ARM else 9'
    optimise values,lookups '' "for i := -n to n do printi(${chain/ARM/8})"
    [[ $(<after) == '9999999599689699999 status 0' ]]
    expect 0 '.op == "EQ" or .op == "NE"'
    for arm in n '(print("!"); 8)'; do
        optimise values,lookups '' "for i := -n to n do printi(${chain/ARM/$arm})"
        expect 0 '.kind == "global"'
    done
}

@test "offsets and divisions compute nothing twice" {
    optimise values,dead,divisions '' 'printi(n - n / 4 * 4); printi(n / 4)'
    expect 1 '.op == "DIV" or .op == "MOD"'
    optimise values,dead,offsets 'var a := ints[n] of 0 var top := 0' \
        'while top < 5 do (top := top + 1; a[top] := top)'
    expect 0 '.kind == "MOVE" and .dst.kind == "TEMP" and .src.kind == "TEMP"'
}

@test "many variables across a long else-if chain need no copies" {
    local variables='' arms='' sum=0
    for k in {1..60}; do
        variables+=" var v$k := n"
        arms+="if i * i = $k then v$k := v$k + i else "
        sum+=" + v$k"
    done
    optimise '' "$variables" "for i := 1 to n do $arms (); printi($sum)"
    (($(wc -c <out.json) < $(wc -c <in.json) * 3 / 2))
}

@test "hand-written IR: swaps, a loop with two entries, odd frame accesses, computed calls" {
    canon 'proc("L1"; ["x"]; 0; [move(t("RV"); op("MUL"; t("x"); c(2)))]),
        proc("sdt_main"; []; 8; [nine, move(t("a"); c(1)), move(t("b"); c(2)),
            move(slot(-8); c(256)), move(slot(-4); c(1)), show(slot(-7)),
            test("GT"; t("n"); c(5); "second"; "first"),
            move(t("s"); t("a")), move(t("a"); t("b")), move(t("b"); t("s")),
            at("second"), move(t("n"); op("MINUS"; t("n"); c(1))), show(t("a")),
            test("GT"; t("n"); c(5); "first"; "done"),
            move(t("f"); name("L1")), move(t("r"); call(t("f"); [t("b")])), show(t("r")),
            test("EQ"; t("n"); c(5); "end"; "never"), move(t("r"); call(t("f"); [])), at("end")])'
    compare ''
    compare all
    [[ $(paste -sd' ' after) == '16777217 1 2 1 2 2  status 0' ]]
}

@test "a cycle with two entrances, behind a branch that is never taken" {
    canon 'proc("sdt_main"; []; 0; [nine, test("LT"; c(1); c(2); "end"; "dead"),
            test("GT"; t("n"); c(5); "second"; "first"), show(c(1)),
            at("second"), show(c(2)), test("GT"; t("n"); c(6); "first"; "end"), show(t("n"))])'
    compare all
    calls 1 sdt_print_int_line
}

@test "a procedure with a computed jump is passed on, and can still call the others" {
    canon 'proc("helper"; ["unused"]; 0; [show(c(7))]),
        proc("sdt_main"; []; 0; [move(t("to"); name("b")),
            {kind: "JUMP", target: t("to"), labels: ["a", "b"]},
            at("a"), show(c(1)), at("b"), {kind: "EXP", exp: call(name("helper"); [c(0)])}])'
    compare all
    [[ $(head -1 after) == 7 ]]
}

@test "exported procedures keep their parameters, and an extern may change what it is shown" {
    canon '{kind: "extern", "label": "poke", arity: 1},
        (proc("f"; ["unused"]; 4; [move(slot(-4); c(1)),
            {kind: "EXP", exp: call(name("poke"); [op("PLUS"; t("FP"); c(-4))])},
            move(t("RV"); slot(-4))]) | .exported = true)'
    sdt-opt in.json >out.json
    expect 1 '.label == "f" and (.params | length) == 1'
    expect 2 '.kind == "MEM"'
}
