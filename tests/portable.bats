#!/usr/bin/env bats
# sdt-run --portable: each rule of docs/compilers.md, beside a program that just keeps it.
# shellcheck disable=SC2154 # bats sets $stderr
load helper

portable() {
    printf '%s\n' "$1" >t.tig
    sdt-parse "${@:2}" t.tig | sdt-check >t.json 2>warnings
    run --separate-stderr sdt-run --portable t.json
}

# refused COLUMN REASON PROGRAM
refused() {
    portable "$3"
    echo "$3: $status $stderr"
    [ "$status" = 2 ]
    [[ $stderr == "sdt-run: t.tig:1:"${1}:" not portable: "*"$2"* && $stderr != *$'\n'* ]]
}

# prints OUTPUT PROGRAM
prints() {
    portable "$2"
    echo "$2: $status $output $stderr"
    [ "$status" = 0 ]
    [ "$output" = "$1" ]
}

@test "only the book's library is portable, but a program or a prelude may declare more" {
    refused 11 'no printi' 'if 0 then printi(1)'
    prints a 'let function printi(n: int) = print(chr(n)) in printi(97) end'
    echo 'function show(n: int) = print_int(n)' >p.tih
    portable 'show(7)' --prelude p.tih
    [ "$status:$output" = 0:7 ]
}

@test "ints have 31 bits and divisions no negative operand, in dead code too" {
    refused 12 '31 bits' 'if 0 then (1073741824; ())'
    refused 18 '31 bits' 'if 0 then (32768 * 32768; ())'
    refused 31 'by zero' 'let function f(n: int): int=n / 0 in end'
    refused 30 '31 bits' 'let var x := 1073741823 in x + 1 end'
    refused 22 negative 'let var x := -1 in x / 2 end'
    refused 1 'largest int' 'for i := 1073741822 to 1073741823 do ()'
    prints a 'let var x := 1073741822 in if -x - 2 < (x + 1) / 1 then print("a") end'
}

@test "a run-time error is not portable, and what was printed before it stays" {
    refused 70 'index 1' 'let type t = array of int var a := t[1] of 0 in print("a"); (); (); a[1] end'
    [ "$output" = a ]
    refused 1 status 'exit(126)'
    refused 1 'at the end' 'substring("ab", 2, 0)'
    portable 'exit(125)'
    [ "$status:$stderr" = 125: ]
}

@test "strings and the text are plain ASCII" {
    refused 1 '1 to 127' '"\000"'
    refused 1 '1 to 127' '"\128"'
    refused 1 '1 to 127' 'chr(0)'
    refused 2 'A to _' '"\^a"'
    refused 2 'raw tab' $'"\t"'
    refused 4 ASCII '/* é */ 0'
    prints $'\\^a\001"/*' $'/* " /* \t */ */ print("\\\\^a\\^A\\ \t\\\\"/*")\t'
    portable 'getchar()' < <(printf '\200')
    [[ $status == 2 && $stderr == *'1 to 127' ]]
}

@test "corners of the type rules and the syntax are not portable" {
    refused 9 'no value' 'let var a := () in end'
    refused 2 nil '(nil; 0)'
    refused 54 nil 'let type r = {a: int} var x: r := if 1 then nil else nil in end'
    refused 19 "loop's test" 'while 0 do while (break; 1) do ()'
    refused '*' precedence 'let type t = array of int in t[1] of 1 + 2 end'
    refused 9 keyword 'let var new := 0 in end'
    prints a 'let type r = {a: int} var x: r := if 1 then nil else r {a = 1}
              in while (while 1 do break; x = nil) do (print("a"); break) end'
}

@test "empty records and arrays may be made but not compared" {
    refused 25 'without fields' 'let type r = {} in r {} = nil end'
    refused 51 'length 0' 'let type t = array of int var a := t[0] of 0 in a = a end'
    prints a 'let type r = {} type t = array of r var a := t[1] of r {} in t[0] of nil; if a = a then print("a") end'
}

@test "& and | give only a truth" {
    refused 3 truth '1 & 5'
    refused 3 truth '5 | 0'
    refused 7 truth '1 & 5 | 0'
    prints ab '(if 2 & 5 | 7 then print("a"); print(chr(97 + (5 & 1) + (0 & 5) + (5 > 9 | 0))))'
}

@test "operands whose order is open must not interfere" {
    local head='let type t = array of int type r = {a: int, b: int} var x := 0 var a := t[2] of 0'
    head+=' function f(): int = (x := x + 1; x) function p(): int = (print("p"); 0)'
    head+=' function g(n: int, m: int): int = let var k := n in k := k + m + x; k end in'
    for body in 'x + f()' 'f() < x' 'x + 1 + (x; f())' 'p() * p()' 'r {a = f(), b = x}' \
        'a[0] + (a[0] := 1; 0)' 'a[(a := t[1] of 0; 0)]' 'for i := x to f() do ()'; do
        refused '*' 'order' "$head $body end"
    done
    refused '*' 'a break' "$head while 1 do (p() + (break; 0); ()) end"
    refused '*' 'an exit' "$head x + (exit(0); 0) end"
    prints pppp "$head g(1, 2) + g(3, 4); g(f(), f()); g(p(), p()); a[x - 2] := f(); t[f()] of f();
                 a[0] + (a[1] := 1; 0); p() & p(); 1 + (while 1 do break; p() + f()) end"
}

@test "a portable run is shallow, small and short" {
    local down='let function f(n: int) = if n > 1 then f(n - 1) in'
    prints '' "$down f(200) end"
    refused 40 deep "$down f(201) end"
    refused '*' KiB 'let type t = array of int in t[100000000] of 1 end'
    refused '*' KiB 'let var s := "a" in while 1 do s := concat(s, "a") end'
    refused '*' steps 'while 1 do ()'
    run -120 sdt-run --portable --max-steps 10 t.json
}

@test "--portable takes only typed Tiger" {
    echo '{ print(1); }' | sdt-parse --lang=s | sdt-check >s.json
    run -2 sdt-run --portable s.json
    [[ $output == *'for Tiger'* ]]
    echo 0 | sdtc --emit=ir - >ir.json
    run -2 sdt-run --portable ir.json
}
