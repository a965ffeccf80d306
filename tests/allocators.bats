#!/usr/bin/env bats
# Allocators that are not ours: the tutorial's, and one that is as bad as the rules allow.

load helper

# same_with ALLOCATOR PROGRAM OPTION...: the allocation is proved, and the program runs as with ours.
same_with() {
    local input=${2%.*}.in ours=0 theirs=0
    echo "$@"
    [ -e "$input" ] || input=/dev/null
    sdtc --emit=assem "${@:2}" -o assem.json 2>/dev/null
    $1 <assem.json >allocated.json
    sdt-verify --against assem.json allocated.json
    sdtc --run assem.json <"$input" >ours.out 2>/dev/null || ours=$?
    sdtc --run allocated.json <"$input" >theirs.out 2>/dev/null || theirs=$?
    [ "$ours" = "$theirs" ]
    cmp ours.out theirs.out
    [ ! -e "${2%.*}.out" ] || cmp "${2%.*}.out" theirs.out
}

# Every Nth test program, with the targets and levels in turn. EVERY_PROGRAM=1 tries all of each.
spread() {
    local program n=0 way ways=('-O0 --target=i386' '-O1 --target=x86-64' '-O1 --target=i386' '-O0 --target=x86-64')
    for program in "$TESTS"/programs/*/*.{tig,i9,mod,s}; do
        for way in "${!ways[@]}"; do
            if [ -n "${EVERY_PROGRAM-}" ] || ((n % (4 * $1) == way * $1)); then
                # shellcheck disable=SC2086
                same_with "$2" "$program" ${ways[way]}
            fi
        done
        n=$((n + 1))
    done
}

@test "the tutorial's allocator compiles the test programs" {
    spread 5 "$PYTHON $EXAMPLES/allocate.py"
}

@test "so does one that spills every value and takes registers at random" {
    spread 7 "$PYTHON $TESTS/x86/scatter.py 1"
}

@test "an operand or a result may be in any register, even one that the instruction needs for itself" {
    {
        echo 'procedure mix(a, b)'
        for _ in {1..40}; do
            for exp in 'BINOP('{DIV,LSHIFT,RSHIFT,ARSHIFT,MINUS,MUL}', TEMP a, TEMP b)' 'BINOP(DIV, TEMP a, CONST '{7,10}')' \
                'BINOP(DIV, BINOP(AND, TEMP a, CONST 2147483647), CONST 7)' \
                'ESEQ(SEQ(MOVE(TEMP t, CONST 1), CJUMP(LT, TEMP a, TEMP b, y@, n@), LABEL n@, MOVE(TEMP t, CONST 0), LABEL y@), TEMP t)'; do
                n=$((${n-0} + 1))
                echo "MOVE(TEMP a, BINOP(PLUS, BINOP(MUL, TEMP a, CONST 69069), ${exp//@/$n}))"
            done
        done
        echo 'MOVE(TEMP RV, TEMP a)'
        echo 'procedure sdt_main()'
        printf 'EXP(CALL(NAME sdt_print_int_line, CALL(NAME mix, CONST %d, CONST %d)))\n' -123456789 5 987654321 13
    } >mix.ir
    sdtc --emit=ir mix.ir | sdt-run >mix.out
    for target in i386 x86-64; do
        same_with "$PYTHON $TESTS/x86/scatter.py 1" mix.ir -O0 --target=$target
        same_with "$PYTHON $TESTS/x86/scatter.py 2" mix.ir -O1 --target=$target
    done
}

@test "both take jump tables, vector loops, and what a debugger needs" {
    for allocator in "$EXAMPLES/allocate.py" "$TESTS/x86/scatter.py 1"; do
        same_with "$PYTHON $allocator" "$TESTS/formats/1/tables.canon.json" --target=i386
        same_with "$PYTHON $allocator" "$TESTS/vectors/loops.tig" --target=x86-64
        same_with "$PYTHON $allocator" "$EXAMPLES/queens.tig" -g -O0 --params=frame
    done
}

@test "sdt-blame proves an allocation, and counts what is left beside ours" {
    echo 'let function f(a: int, b: int): int = a - b in printi(f(7, 2)) end' >a.tig
    options=(-O0 --target=x86-64 --pass "allocate=$PYTHON $TESTS/x86/scatter.py 1")
    sdtc "${options[@]}" --emit=allocated a.tig >a.json
    spills=$(jq '[.fragments[].code[]? | select(any(.defs[]?, .uses[]?; startswith("%") | not))] | length' a.json)
    moves=$(jq '[.fragments[].code[]? | select(.kind == "MOVE" and (.defs | length) == 2)] | length' a.json)
    run -0 sdt-blame "${options[@]}" a.tig
    [[ $output == *"proved: spills $spills (ours 0), moves $moves (ours "*'all stages agree' ]]
    mkdir cases && cp a.tig cases
    sdt-blame "${options[@]}" --suite cases --format=json >grades.json
    [ "$(jq -c '[.. | .allocation? // empty | [.spills, .our_spills]] | unique' grades.json)" = "[[$spills,0]]" ]
    "$PYTHON" -m jsonschema -i grades.json "$ROOT/schema/grades.schema.json"
}

@test "a wrong allocation is located even where the output is right" {
    printf 'let function f(a: int, b: int): int =\n  a * b in printi(f(3, 3)) end\n' >a.tig
    wrong='jq '\''.format = "allocated" | (.fragments[].code[]? | .defs[]?, .uses[]?) = "%ecx"'\'
    [ "$(sdtc --run -O0 --pass allocate="$wrong" a.tig)" = 9 ]
    run -1 sdt-blame -O0 --pass allocate="$wrong" a.tig
    [[ $output == *'in f: here %ecx should hold a.'*', but b.'*' overwrote it there'*'a.tig:2:'*'  a * b in'* ]]
    [ "${lines[-1]}" = 'allocate made a wrong allocation' ]
    run -1 bash -c "$(sed -n 's/^To repeat: *//p' <<<"$output")"
    [[ $output == *'should hold a.'* ]]
    run -1 sdt-blame -O0 --after allocate="$wrong" a.tig
    [ "${lines[-1]}" = 'the filter after allocate made a wrong allocation' ]
    run -1 sdt-blame --pass allocate="$wrong" --hunt 1 -o small.s
    [ "${lines[-1]}" = 'allocate made a wrong allocation' ]
}

@test "sdt-blame runs what a selector or an emitter writes" {
    echo 'let function f(a: int, b: int): int = a - b in printi(f(7, 2)) end' >a.tig
    while IFS='|' read -r option command verdict; do
        run -1 sdt-blame -O0 "$option" "${command//;/|}" a.tig </dev/null
        [ "${lines[-1]}" = "$verdict" ]
        [[ $verdict != *behaviour ]] || [ "$(bash -c "$(sed -n 's/^To repeat: *//p' <<<"$output")")" = 9 ]
    done <<'END'
--pass|select=sdt-select ; sed 's/= sub /= add /'|select changed the program's behaviour
--after|select=sed 's/= sub /= add /'|the filter after select changed the program's behaviour
--pass|select=sdt-select ; sed 's/= sub /= less /'|select wrote an invalid document
--pass|allocate=cat|allocate wrote an invalid document
--pass|emit=sed 's/= sub /= add /' ; sdt-emit|emit changed the program's behaviour
--after|emit=sed s/ret/return/|the filter after emit wrote invalid assembly
END
}

@test "sdt-blame takes a saved document of either stage" {
    echo '{ int a; int b; read(a); read(b); print(a - b); }' >a.s
    for stage in assem allocated; do
        sdtc --target=x86-64 --emit=$stage a.s -o $stage.json
        run -0 sdt-blame $stage.json <<<'7 2'
        run -1 sdt-blame --pass emit="sed 's/= sub /= add /' | sdt-emit" $stage.json <<<'7 2'
        [[ $output == *'expected: 5'*'got:      9'*"emit changed the program's behaviour" ]]
    done
}

@test "each bug that is planted in the tutorial's allocator is located at an instruction" {
    PYTHONPATH=$TESTS/hunt "$PYTHON" - <<'END'
import pathlib, re, subprocess, sys
from bugs import BUGS, plant
bugs = [bug for bug in BUGS if bug.pass_name == "allocate"]
assert len(bugs) >= 10
for bug in bugs:
    pathlib.Path("faulty.py").write_text(plant(bug))
    pathlib.Path("a.tig").write_text(bug.witness)
    target = "x86-64" if bug.target == "x86-64" else "i386"
    report = subprocess.run(["sdt-blame", "-O0", f"--target={target}", "--pass", f"allocate={sys.executable} faulty.py",
                             "a.tig"], stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, text=True).stdout
    assert re.search(bug.pattern, report) and report.endswith("made a wrong allocation\n"), f"{bug.name}:\n{report}"
END
}
