# What sdt-blame asks of front ends and back ends, and where it says that a fault lies.
load helper

setup() {
    setup_with_tmpdir
    echo '{ int a; int b; read(a); read(b); print(a); print(a * b - 7); }' >a.s
    echo 84 2 >input
}

teardown() {
    no_temporary_files
}

# blames VERDICT OPTION... PROGRAM
blames() {
    run -1 --separate-stderr sdt-blame --target=x86-64 "${@:2}" <input
    echo "$output"
    [ "${lines[-1]}" = "$1" ]
}

repeat_fault() {
    run bash -c "$(sed -n 's/^To repeat: *//p' <<<"$output")"
}

@test "a checker that refuses a right program is told from one that crashes" {
    blames 'check refused a right program' --pass 'check=echo "no such variable" >&2; exit 1' a.s
    [[ $output == *'no such variable'* ]]
    blames 'check crashed' --pass "check=$PYTHON -c 'raise KeyError(7)'" a.s
    [[ $output == *'KeyError: 7'* ]]
    blames 'parse refused a right program' --pass 'parse=sdt-parse --lang=tiger' a.s
}

@test "a parser or checker that accepts a wrong program is blamed" {
    echo 'printi("a")' >types.tig
    echo 'printi(1' >syntax.tig
    echo 'printi(1)' >right.tig
    blames 'check accepted a wrong program' --pass 'check=sdtc --emit=typed right.tig' types.tig
    [[ $output == *'types.tig:1:8: error:'* ]]
    blames 'parse accepted a wrong program' --pass 'parse=sdt-parse right.tig' --pass check=sdt-check syntax.tig
    run -2 sdt-blame --pass parse=sdt-parse --pass 'check=sdt-check || exit 3' types.tig
    [ "${lines[-1]}" = 'no pass is to blame: the source program is wrong' ]
}

@test "a command that cannot be started is never taken for a wrong program" {
    echo 'printi("a")' >wrong.tig
    touch not-executable
    for program in a.s wrong.tig; do
        blames 'check crashed' --pass check=./none $program
        [[ $output == *'could not be started'* ]]
        blames 'parse crashed' --pass parse=./not-executable $program
        blames 'check crashed' --pass "check=$PYTHON none.py" $program
        blames 'check crashed' --pass "check=$PYTHON -c 'import none'" $program
    done
    cp -R "$SDT_BIN" broken
    printf '#!/no/such/interpreter\n' >broken/sdt-check
    run -2 broken/sdt-blame a.s <input
    [[ $output == *'cannot start '*sdt-check* && $output != *'is wrong'* ]]
}

@test "--same-tree shows the first difference, and ignores positions and the spelling of chains" {
    echo 'printi(1 + 2 + 3 * 1)' >a.tig
    sdt-blame --same-tree --pass "parse=echo 'printi((1+2)+3*1)' | sdt-parse" --pass check=sdt-check a.tig
    other="parse=echo 'printi(1 + 2 + 3 / 1)' | sdt-parse"
    sdt-blame --pass "$other" a.tig
    blames 'parse built another tree' --same-tree --pass "$other" a.tig
    [[ $output == *'a.tig:1:18: '*'ours has    op: *'*'theirs has  op: /'* ]]
}

@test "a pass's fault is shown at its source line, before and after" {
    blames "canon changed the program's behaviour" --pass "canon=sdt-canon | sed s/MINUS/PLUS/ | jq 'del(.. | .pos?)'" a.s
    [[ $output == *$'\na.s:1:45: '*before:*MINUS*after:*PLUS* ]]
}

@test "a back end's fault is traced to a node of unoptimised IR, and to its code" {
    blames "x86 changed the program's behaviour" --pass 'x86=sdt-x86 --target=x86-64 | sed s/imull/xorl/' a.s
    [[ $output == *'at -O0'*'BINOP(MUL, TEMP a, TEMP b) gives 86, not 168'*xorl* ]]
    repeat_fault
    [ "$output" = $'84\n79' ]
}

@test "a back end that crashes its program is shown the instruction" {
    blames "x86 changed the program's behaviour" \
        --pass 'x86=sdt-x86 --target=x86-64 | sed "s/.*imull.*/\tmovl 8, %eax/"' a.s
    line=$(grep -n 'movl 8, %eax' a.blame/asm.s | cut -d: -f1)
    [[ $output == *"At line $line of asm.s"*">"*"$line"*'movl 8, %eax'* ]]
}

@test "a back end is held to the calling convention, though its output is right" {
    blames 'x86 broke the calling convention' \
        --pass 'x86=sdt-x86 --target=x86-64 | sed "s/^\tret/\txorl %r12d, %r12d\n&/"' a.s
    [[ $output == *'without restoring r12'* ]]
    repeat_fault
    [ "$status" = 121 ]
}

@test "the repeat command works for a program from standard input" {
    run -1 sdt-blame -O0 --pass 'x86=sed s/MINUS/PLUS/ | sdt-x86' - <<<'printi(ord("a") - 90)'
    [[ $output != *'To repeat:'*'<stdin>'* ]]
    repeat_fault
    [ "$output" = 187 ]
    # shellcheck disable=SC2016
    run -1 sdt-blame --pass 'parse=tr - + <"$SDT_SOURCE" | sdt-parse' - <<<'printi(5 - 3)'
    repeat_fault
    [ "$output" = 8 ]
}

@test "IR as text and saved documents are programs too" {
    echo 'EXP(CALL(NAME sdt_print_int, BINOP(RSHIFT, CONST -8, CONST 28)))' >a.ir
    blames "canon changed the program's behaviour" --pass 'canon=sdt-canon | sed s/RSHIFT/ARSHIFT/' a.ir
    [[ $output == *$'expected: 15\n  got:      -1\n'* ]]
    for stage in ast typed ir canon tac place; do
        sdtc --emit=$stage a.s | jq -S . >saved.json
        run -0 sdt-blame --target=x86-64 saved.json <input
        [[ $output == *'7 bytes of output'*'all stages agree' ]]
    done
    echo '{"format": "ir", "version": 1, "language": "s", "fragments": [7]}' >bad.json
    run -2 sdt-blame bad.json </dev/null
    [ "${lines[-1]}" = 'no pass is to blame: the source program is wrong' ]
}

@test "IR that prints an address is no evidence against a back end" {
    printf 'string s = "a"\nprocedure sdt_main()\nEXP(CALL(NAME sdt_print_int, NAME s))\n' >a.ir
    run -2 sdt-blame --target=x86-64 -O0 --pass 'x86=sdt-x86 --target=x86-64' a.ir
    [ "${lines[-1]}" = 'no pass is to blame: what the program does is not defined' ]
}

@test "a translator that hides addresses from the collector is blamed, and not the back end" {
    echo 'let type box = {n: int} type boxes = array of box type row = array of int
        var a := boxes[9] of nil
    in  for i := 0 to 8 do a[i] := box {n = i};
        for i := 1 to 3000 do (row[1000] of 0; box {n = 0}; ());
        printi(a[3].n) end' >a.tig
    blames "translate changed the program's behaviour" --pass 'translate=sdt-translate | sed s/new_array/new_int_array/g' a.tig
}

@test "a parser is told of the prelude" {
    echo 'println("a")' >a.tig
    # shellcheck disable=SC2016
    options=(--prelude "$EXAMPLES/course.tih" --pass 'parse=sdt-parse --prelude "$SDT_PRELUDE"' a.tig)
    sdt-blame "${options[@]}"
    [ "$(sdtc --run "${options[@]}")" = a ]
}
