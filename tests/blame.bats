# sdt-blame against faults planted in each pass.
load helper

setup() {
    setup_with_tmpdir
    echo '{ int a; int b; read(a); read(b); print(a); print(a / b); print(a - b); }' >a.s
    echo 84 2 >input
}

teardown() {
    no_temporary_files
}

DIV_TO_MUL="sed 's/\"DIV\"/\"MUL\"/g'"

# blames VERDICT OPTION...
blames() {
    run -1 --separate-stderr sdt-blame "${@:2}" a.s <input
    echo "$output"
    [ "${lines[-1]}" = "$1" ]
}

# Runs the command that the last report gave.
repeat_fault() {
    run bash -c "$(sed -n 's/^To repeat: *//p' <<<"$output")"
}

@test "with sound passes every stage agrees, and nothing is kept" {
    for options in '' '--target=x86-64 -O0 --bool=value --loops=top --params=frame'; do
        # shellcheck disable=SC2086
        run -0 sdt-blame $options a.s <input
        [ "${lines[-1]}" = 'all stages agree' ]
    done
    [ "$(cut -d' ' -f1 <<<"$output" | xargs)" = 'ast typed ir canon x86-64 tac place all' ]
    [ "$(ls -A)" = $'a.s\ninput' ]
}

@test "all four languages and T, with arguments, a status and a run-time error" {
    sdt-blame "$EXAMPLES/queens.tig" </dev/null
    sdt-blame "$EXAMPLES/words.mod" <input
    run -0 sdt-blame "$EXAMPLES/primes.i9" -- 4 </dev/null
    [[ $output == *'12 bytes of output, status 0'* ]]
    run -0 sdt-blame a.s <<<'1 0'
    [[ $output == *'status 120, a.s:1:'*'division by zero'* ]]
    sdtc --emit=tac a.s | sdt-show >a.t
    sdt-blame a.t <input
}

@test "a planted fault is blamed on its pass, and the printed command repeats it" {
    for pass in translate canon opt place; do
        blames "$pass changed the program's behaviour" --pass "$pass=sdt-$pass | $DIV_TO_MUL"
        [[ $output == *$'line 2 of the output:\n  expected: 42\\n\n  got:      168\\n'* ]]
        repeat_fault
        [ "$output" = $'84\n168\n82' ]
    done
    grep -q '"DIV"' a.blame/ir.json
    cmp a.blame/stdin input
}

@test "a fault planted in x86 is found on both targets" {
    for target in i386 x86-64; do
        blames "x86 changed the program's behaviour" --target=$target \
            --pass "x86=$DIV_TO_MUL | sdt-x86 --target=\$SDT_TARGET"
        repeat_fault
        [ "$output" = $'84\n168\n82' ]
    done
    blames 'x86 wrote invalid assembly' --pass 'x86=echo nonsense'
}

@test "a replaced parse or check is compared with our own" {
    blames "parse changed the program's behaviour" --pass 'parse=tr / + | sdt-parse'
    blames "parse changed the program into a wrong one" --pass "parse=sed 's/int b/int[2] b/' | sdt-parse"
    blames "check changed the program's behaviour" --pass 'check=sed "s/print(a);//" a.s | sdt-parse | sdt-check'
    blames "check crashed" --pass 'check=exit 1'
    sdt-blame --pass parse=sdt-parse --after check=cat a.s <input
}

@test "of two faulty commands the first is blamed" {
    blames "the filter after translate changed the program's behaviour" \
        --pass canon=false --after translate=cat --after "translate=$DIV_TO_MUL"
    [[ $output == *'ir.after1 '*same*'ir.after2 '*differs*'canon '*'not reached'* ]]
}

@test "a pass that crashes, hangs or writes an invalid document" {
    blames 'canon crashed' --pass 'canon=echo last words >&2; kill -SEGV $$'
    [[ $output == *SIGSEGV*'last words'* ]]
    blames 'canon hung' --timeout=2 --pass 'canon=sleep 1000'
    blames 'canon hung' --pass canon=yes
    [ "$(wc -c <a.blame/canon.json)" = $((1 << 20)) ]
    for command in true cat 'echo garbage' 'sdt-canon | head -c 300' 'sdt-canon | sed s/sdt_read/nobody/g'; do
        blames 'canon wrote an invalid document' --keep kept --pass "canon=$command"
    done
    grep -q nobody kept/canon.json
    repeat_fault
    [ "$status" = 1 ]
}

@test "a pass that makes the program endless, silently or not" {
    for body in '' 'print(123456789);'; do
        echo "{ int i; while (i < 3) { $body i++; } }" >a.s
        blames "translate changed the program's behaviour: it no longer ends" \
            --pass "translate=sdt-translate | sed 's/\"PLUS\"/\"MUL\"/g'"
    done
}

@test "a run-time error counts, and its position only if both sides have one" {
    echo 1 0 >input
    sdt-blame --after "canon=jq 'del(.. | .pos?)'" a.s <input
    blames "the filter after canon changed the program's behaviour" \
        --after "canon=jq '(.. | .pos? | arrays) = [1, 1]'"
    [[ $output == *'The output is the same, but not the ending'* ]]
}

@test "running out of stack at different points is no fault" {
    echo 'let function f(n: int): int = (if n - n / 9999 * 9999 = 0 then print("."); 1 + f(n + 1)) in f(0) end' >deep.tig
    run -0 sdt-blame --target=x86-64 -O0 deep.tig </dev/null
    [[ $output == *'stack overflow'* ]]
}

@test "running out of stack is a fault only if the compiled program does too" {
    echo 'let function f(n: int): int = if n = 0 then 0 else 1 + f(n - 1) in exit(f(5)) end' >a.tig
    run -1 sdt-blame --target=x86-64 --pass "canon=sdt-canon | sed s/MINUS/MUL/" a.tig </dev/null
    [[ $output == *'stack overflow'*"canon changed the program's behaviour" ]]
    # Unused temporaries cost the interpreter room, and the compiled program none.
    sed -i 's/f(5)/f(600000) - 600000/' a.tig
    cat >pad.jq <<'END'
[range(40) | {kind: "MOVE", dst: {kind: "TEMP", name: "u\(.)"}, src: {kind: "CONST", value: 0}}] as $moves
| (.fragments[] | select(.body).body) |= [{kind: "JUMP", target: {kind: "NAME", "label": "on"}, labels: ["on"]},
    {kind: "LABEL", "label": "unused"}] + $moves + [{kind: "LABEL", "label": "on"}] + .
END
    run -120 bash -c 'sdtc --emit=canon --after "canon=jq -f pad.jq" a.tig | sdt-run'
    sdt-blame --target=x86-64 -O0 --after 'canon=jq -f pad.jq' a.tig </dev/null
}

@test "a wrong or endless program is not blamed on a pass" {
    echo '1 + "a"' >wrong.tig
    run -2 sdt-blame --pass check=sdt-check wrong.tig </dev/null
    [[ $output == *'wrong.tig:1:'*'error:'*'no pass is to blame: the source program is wrong' ]]
    echo 'while 1 do ()' >endless.tig
    run -2 sdt-blame --timeout=2 endless.tig </dev/null
    [[ ${lines[-1]} == 'no pass is to blame: the program itself does not end'* ]]
}

@test "a program that needs C code is not blamed on a pass" {
    for text in 'f() = {}' 'c(); main(a: int[][]) = c();' 'c(); main(a: int[][]) = if (length a > 1) c();'; do
        echo "$text" >part.i9
        run -2 sdt-blame --target=x86-64 part.i9 </dev/null
        [ "${lines[-1]}" = 'no pass is to blame: the program cannot run by itself' ]
    done
}

@test "a program too large for T is judged on the other stages" {
    echo "{ int x; $(printf 'do %.0s' {1..30}) x++; $(printf 'while (0); %.0s' {1..30}) print(x); }" >a.s
    run -0 sdt-blame --target=x86-64 --after tac=cat a.s </dev/null
    [[ $output == *'too large for T'*$'\nplace '*same*'all stages agree' ]]
}

@test "input is awaited only by a program that can read" {
    mkfifo open
    timeout 100 sdt-blame --target=x86-64 "$EXAMPLES/queens.tig" <>open
    echo 'print(getchar())' >a.tig
    echo 'use io; main(a: int[][]) = if (!eof()) print("8");' >a.i9
    echo 'uses io.readln, io.printi main(a: array[string]): int = (if (readln() != "") printi(8); 0)' >a.mod
    for program in a.tig a.i9 a.mod; do
        run -0 sdt-blame --target=x86-64 -O0 $program < <(echo 0123456)
        [[ $output == *' 1 bytes of output'* ]]
    done
}

@test "without an extension the text tells the language, and so the stages" {
    cp a.s program
    run -0 sdt-blame --target=x86-64 program <input
    [[ $output == *$'\ntac '*same* ]]
    sdtc --emit=tac a.s | sdt-show >listing
    run -0 sdt-blame listing <input
    [[ $output == 'tac '*'9 bytes of output'* ]]
    [ "$(sdtc --run listing <input)" = $'84\n42\n82' ]
}

@test "a fault in sdt-opt is narrowed to the step" {
    step=$(sdt-opt --list-passes | sed -n '2s/ .*//p')
    cp -R "$SDT_BIN" broken
    cat >broken/sdt-opt <<END
#!/usr/bin/env bash
if [[ \$# == 0 || ,\${1#*=}, == *,$step,* ]]; then $DIV_TO_MUL; else cat; fi | "$SDT_BIN/sdt-opt" "\$@"
END
    PATH=$PWD/broken:$PATH blames "opt (step $step) changed the program's behaviour"
    blames "opt (step $step) changed the program's behaviour" --pass opt=broken/sdt-opt
    repeat_fault
    [ "$output" = $'84\n168\n82' ]
}

@test "odd names, in the report's command too" {
    mv a.s "./-it's a.s"
    run -1 sdt-blame --after "canon=$DIV_TO_MUL" -- "-it's a.s" <input
    repeat_fault
    [ "$output" = $'84\n168\n82' ]
}

@test "--hunt finds a canon that turns DIV into MUL, and shrinks the program" {
    mine="canon=sdt-canon | $DIV_TO_MUL"
    run -1 sdt-blame --pass "$mine" --hunt 50 -o small.tig
    [ "${lines[-1]}" = "canon changed the program's behaviour" ]
    [ "$(wc -c <small.tig)" -lt 300 ]
    run -1 sdt-blame --pass "$mine" small.tig </dev/null
    [ "${lines[-1]}" = "canon changed the program's behaviour" ]
}

@test "--hunt keeps the kind of fault, in the language asked for" {
    echo mine >small.s
    run -1 sdt-blame --pass "canon=sdt-canon | sed 's/\"MUL\"/\"TIMES\"/'" --hunt 20 --lang=s --seed 7 --size 3
    [ "${lines[-1]}" = "canon wrote an invalid document" ]
    [ "$(cat small.s)" = mine ]
    sdtc --emit=canon small-2.s | grep -c '"MUL"'
}

@test "--hunt writes nothing when the passes are sound" {
    run -0 sdt-blame --target=x86-64 --hunt 3 -o small.i9
    [ "$output" = 'all stages agree on 3 programs' ]
    [ "$(ls -A)" = $'a.s\ninput' ]
}

@test "bad usage" {
    for arguments in '' '--hunt 0' '--hunt 1 a.s' 'a.s -o b.s' '--hunt 1 --lang=t' '--hunt 1 -o no/a.tig' none.s; do
        # shellcheck disable=SC2086
        run -2 sdt-blame $arguments </dev/null
        [[ ${#lines[@]} == 1 && $output == sdt-blame:* ]]
    done
}
