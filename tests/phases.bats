#!/usr/bin/env bats
# The back end as three passes: the same bytes as sdt-x86, and how sdtc chains them.

load helper

# same_in_three TARGET FILTER [OPTION...]: for canon.json, with the filter between the passes.
same_in_three() {
    sdt-x86 "--target=$1" "${@:3}" canon.json >whole.s
    sdt-select "--target=$1" canon.json | $2 | tee assem.json | sdt-allocate | $2 >allocated.json
    sdt-verify --against assem.json allocated.json
    sdt-emit "${@:3}" allocated.json | cmp - whole.s
}

@test "the three passes give what sdt-x86 gives, and the allocation is proved" {
    for source in "$TESTS"/programs/{tiger,iota9}/[a-o]* "$TESTS"/ir/*.ir "$TESTS/vectors/loops.tig"; do
        [[ $source == *.tig || $source == *.i9 || $source == *.ir ]] || continue
        echo "$source"
        sdtc --emit=opt "$source" -o canon.json 2>/dev/null
        same_in_three i386 cat --positions
        same_in_three x86-64 cat --positions
    done
}

@test "they do with sorted keys between them, with jump tables, and for a debugger" {
    cp "$TESTS/formats/1/tables.canon.json" canon.json
    same_in_three i386 'jq -S .'
    same_in_three x86-64 'jq -S .'
    sdtc -g -O0 --params=frame --emit=canon "$EXAMPLES/queens.tig" -o canon.json
    same_in_three i386 'jq -S .' -g --annotate
    sdtc --emit=opt "$TESTS/vectors/loops.tig" -o canon.json
    same_in_three x86-64 'jq -S .' -g
}

@test "sdtc runs sdt-x86 unless one of its parts is replaced or asked for" {
    echo 'printi(6 * 7)' >a.tig
    run -0 sdtc -v -g --cpu=avx2 a.tig
    [[ $output == *'| sdt-x86 --target=i386 --cpu=avx2 -g' ]]
    run -0 sdtc -v -g --cpu=avx2 --after allocate=cat --after x86='cat -s' a.tig
    [[ $output == *'| sdt-select --target=i386 --cpu=avx2 | sdt-allocate | cat | sdt-emit -g | cat -s' ]]
    run -0 sdtc -v -O0 --emit=assem a.tig -o a.json
    [[ $output == *'| sdt-canon | sdt-select --target=i386' ]]
    for pass in select allocate emit; do
        [ "$(sdtc --run --verify --pass $pass=sdt-$pass --keep $pass a.tig)" = 42 ]
        sdt-verify --against $pass/a.assem.json $pass/a.allocated.json
    done
    run -2 sdtc --pass x86=sdt-x86 --pass allocate=sdt-allocate a.tig
    [[ $output == *'x86 is select, allocate and emit in one'* ]]
}

@test "a saved document of either stage runs, on the machine that it names" {
    echo 'printi(6 * 7)' >a.tig
    for stage in assem allocated; do
        sdtc --target=x86-64 --emit=$stage a.tig | jq -S . >$stage.json
        [ "$(sdtc --run $stage.json)" = 42 ]
    done
    run -2 sdt-emit assem.json
    [ "$output" = 'sdt-emit needs allocated but got assem: run sdt-allocate first' ]
}

@test "a mistake in an instruction is named, with its path" {
    echo 'gap(a: int, b: int): int = { return a - b; }' | sdtc -O0 --emit=allocated - -o gap.json
    while IFS='|' read -r change message; do
        jq "(.fragments[0].code[] | select(.code // \"\" | test(\"sub\"))) |= ($change)" gap.json >wrong.json
        run -1 sdt-verify wrong.json
        [[ $output == *".fragments[0].code["*"$message"* ]]
    done <<'END'
.defs = ["t3"]|t3 is not a register
.defs = ["%r8d"]|the machine has no register %r8d
.uses += ["%eax"]|has no room for so many defs or uses
.uses = []|needs more uses
.code = "`d0 = subtract `s0, `s1"|there is no operation "subtract"
.code = "`d0 = neg `s0, `s1"|does not have the operands of any instruction
.code = "`d0 = sub `s0, [%incoming]"|is not a move from an argument on the stack
. + {code: "`d0 = move [%incoming+8]", uses: []}|is not a move from an argument on the stack
.destroys = ["%eax"]|these are not the registers
{kind: "MOVE", defs: ["a"], uses: ["b"]}|a is not a register
{kind: "JUMP", code: "jump", defs: [], uses: [], jumps: ["away"]}|there is no LABEL away
END
}
