#!/usr/bin/env bats
# sdt-run's options, faults and limits. The corpus tests what ordinary programs do on it.
# shellcheck disable=SC2154 # bats sets $stderr
load helper

# Writes a document of the program FILE into stages/ for each stage that it has.
emit() {
    local stage
    mkdir -p stages
    for stage in typed ir canon place tac; do
        [[ $stage == tac && $1 != *.s ]] || sdtc --emit="$stage" "$1" >"stages/$stage"
    done
}

# Writes ir.json from the statements of sdt_main and any other fragments, both in this notation.
ir() {
    jq -n '
        def C(v): {kind: "CONST", value: v};
        def T(n): {kind: "TEMP", name: n};
        def N(l): {kind: "NAME", label: l};
        def OP(o; a; b): {kind: "BINOP", op: o, left: a, right: b};
        def AT(a; n): {kind: "MEM", address: OP("PLUS"; a; C(n))};
        def CALL(f; a): {kind: "CALL", function: f, args: a};
        def ESEQ(s; e): {kind: "ESEQ", stm: {kind: "SEQ", stms: s}, exp: e};
        def MOVE(d; s): {kind: "MOVE", dst: d, src: s};
        def EXP(e): {kind: "EXP", exp: e};
        def LABEL(l): {kind: "LABEL", label: l};
        def JUMP(t; l): {kind: "JUMP", target: t, labels: l};
        def GOTO(l): JUMP(N(l); [l]);
        def PRINT(e): EXP(CALL(N("sdt_print_int_line"); [e]));
        def ARRAY(n): CALL(N("sdt_new_array"); [C(n), C(7)]);
        def PROC(l; p; b): {kind: "procedure", label: l, params: p, frame: 8, body: b};
        {format: "ir", version: 1, language: "tiger",
         fragments: [PROC("sdt_main"; []; ['"$1"']) + '"${3:-"{}"}"',
                     {kind: "string", label: "s", value: "abcde"},
                     {kind: "global", label: "g", size: 8, words: [1, 2]}, '"${2:-empty}"']}' >ir.json
}

# ir.json, and the register code made from it, both print these lines.
prints() {
    [[ $(sdt-run ir.json | xargs) == "$1" ]]
    [[ $(sdt-place ir.json | sdt-run | xargs) == "$1" ]]
}

# Both stop with status 2 and a message that matches this pattern.
faults() {
    local document
    sdt-place ir.json >place.json
    for document in ir.json place.json; do
        run -2 --separate-stderr sdt-run "$document"
        # shellcheck disable=SC2053
        [[ $stderr == *$1* ]] || { echo "$document: $stderr" && false; }
    done
}

@test "the program reads stdin, or --input when the document comes from there" {
    echo '{ int a; int b; read(a); read(b); print(a - b); }' >minus.s
    printf '\xef\xbb\xbf+7\r\n-5\r\n' >numbers
    emit minus.s
    for document in stages/*; do
        [[ $(sdt-run "$document" <numbers) == 12 ]]
        [[ $(sdt-run --input numbers <"$document") == 12 ]]
        [[ $(sdt-run --input - "$document" <numbers) == 12 ]]
        run -120 sdt-run <"$document"
        [[ $output == "minus.s:1:"*": runtime error: read: expected an integer but the input has ended" ]]
    done
    run -120 sdt-run stages/typed <<<'1 2x'
    [[ $output == *"not an integer" ]]
    run -120 sdt-run stages/typed <<<'-2147483648 2147483648'
    [[ $output == *"does not fit in 32 bits" ]]
    run -2 sdt-run --input missing stages/typed
    [[ $output == "sdt-run: cannot open missing: "* ]]
}

@test "words after -- are arguments, after the program's name, and main gives the status" {
    mkdir folder
    echo 'uses io.print main(args: array[string]): int = (print(args[0] + "|" + args[2]); 256 + length args)' \
        >folder/echo.mod
    emit folder/echo.mod
    for document in stages/*; do
        run -3 sdt-run "$document" -- --trace 'two words'
        [[ $output == "echo|two words" ]]
    done
}

@test "a prompt is written before input is awaited" {
    printf %s '(print("name?\n"); print(getchar()))' >prompt.tig
    sdtc --emit=typed prompt.tig >typed.json
    mkfifo to from
    timeout 20 sdt-run typed.json <to >from &
    exec 7>to 8<from
    read -r -t 20 prompt <&8
    echo x >&7
    exec 7>&-
    [[ $prompt == "name?" && $(cat <&8) == x ]]
}

@test "output comes before an error, and a failed write is an error" {
    echo '(print("first "); printi(1 / 0))' >zero.tig
    emit zero.tig
    for document in stages/*; do
        run -120 sdt-run "$document"
        [[ $output == "first zero.tig:1:28: runtime error: division by zero" ]]
    done
    echo 'while 1 do print("y")' | sdtc --lang=tiger --emit=ir - >yes.json
    run -120 sh -c 'sdt-run yes.json >/dev/full'
    [[ $output == "runtime error: cannot write the output: no space left on device" ]]
}

@test "--max-steps allows exactly the total that --profile counts" {
    echo '{ int i; while (i < 3) { print(i); i++; } }' >count.s
    emit count.s
    for document in stages/*; do
        sdt-run --profile "$document" 2>profile >/dev/null
        total=$(awk '$1 == "total" { print $2 }' profile)
        [[ $(awk 'NR > 1 && NF == 3 { sum += $3 } END { print sum }' profile) == "$total" ]]
        run -0 sdt-run --max-steps "$total" "$document"
        run -120 sdt-run --profile --max-steps $((total - 1)) "$document"
        [[ $output == *"runtime error: stopped after $((total - 1)) steps"*total*" $((total - 1))" ]]
    done
}

@test "--max-steps stops a loop that does nothing" {
    echo 'while 1 do ()' >spin.tig
    emit spin.tig
    for document in stages/*; do
        run -120 timeout 20 sdt-run --max-steps 100000 "$document"
    done
}

@test "--profile counts by procedure and kind" {
    ir 'PRINT(CALL(N("f"); [C(1)])), PRINT(CALL(N("f"); [C(2)]))' \
        'PROC("f"; ["x"]; [LABEL("l"), MOVE(T("RV"); OP("PLUS"; T("x"); C(1)))])'
    run -0 --separate-stderr sdt-run --profile ir.json
    [[ $(xargs <<<"$stderr") == "procedure kind executed sdt_main CALL 4 sdt_main CONST 2 sdt_main EXP 2 \
sdt_main NAME 4 f BINOP 2 f CONST 2 f MOVE 2 f TEMP 4 total 22" ]]
}

@test "--profile counts T's instructions, with SKIP and without HALT" {
    printf '0 : i = 2\n2 : SKIP\n0 : i = i - 1\n0 : if i goto 2\n0 : HALT\n0 : write i\n' >loop.t
    run -0 sdt-run --profile <(sdt-parse --lang=t loop.t)
    [[ ${lines[-1]} == total*" 7" ]]
}

@test "--trace shows calls, statements and values, with the output in its place" {
    ir 'PRINT(CALL(N("f"); [C(4)]))' 'PROC("f"; ["x"]; [MOVE(T("RV"); OP("MUL"; T("x"); T("x")))])'
    run -0 sdt-run --trace ir.json
    [[ $output == "sdt_main()
sdt_main: EXP(CALL(NAME sdt_print_int_line, CALL(NAME f, CONST 4)))
  f(4)
  f: MOVE(TEMP RV, BINOP(MUL, TEMP x, TEMP x))
  f:   = 16
  f returns 16
16
sdt_main returns nothing" ]]
    echo '{ int x; x = 6 * 7; print(x); }' >answer.s
    emit answer.s
    for document in stages/*; do
        run -0 --separate-stderr sdt-run --trace "$document"
        [[ $output == 42 && $stderr == *":   = 42"* ]]
    done
}

@test "IR: operands are evaluated left to right around an ESEQ" {
    ir 'MOVE(T("x"); C(1)), PRINT(OP("PLUS"; T("x"); ESEQ([MOVE(T("x"); C(5))]; T("x")))),
        MOVE(T("p"); N("g")), MOVE(AT(T("p"); 0); ESEQ([MOVE(T("p"); C(0))]; C(9))), PRINT(AT(N("g"); 0))'
    prints "6 9"
}

@test "IR: jumps out of, within and into an ESEQ" {
    ir 'PRINT(OP("PLUS"; C(1); ESEQ([GOTO("out")]; C(2)))), LABEL("out"),
        PRINT(OP("PLUS"; AT(N("g"); 4); ESEQ([GOTO("on"), PRINT(C(0)), LABEL("on")]; C(10)))),
        GOTO("in"), PRINT(ESEQ([PRINT(C(0)), LABEL("in")]; C(3))),
        PRINT(OP("MINUS"; AT(N("g"); 0); ESEQ([GOTO("away"), LABEL("back")]; C(5)))), GOTO("end"),
        LABEL("away"), MOVE(AT(N("g"); 0); C(100)), GOTO("back"), LABEL("end")'
    [[ $(sdt-run ir.json | xargs) == "12 3 -4" ]]
    ir 'GOTO("in"), PRINT(OP("PLUS"; AT(N("g"); 0); ESEQ([LABEL("in")]; C(3))))'
    run -2 sdt-run ir.json
    [[ $output == *"past an operand that was never evaluated"* ]]
}

@test "IR: jump tables, indirect calls, unaligned words and parameters in the frame" {
    ir 'JUMP(AT(N("table"); 4); ["a", "b"]), LABEL("a"), PRINT(C(0)), LABEL("b"),
        MOVE(T("f"); N("second")), MOVE(T("r"); CALL(T("f"); [C(1), C(2)])),
        MOVE(T("f"); N("sdt_print_int_line")), EXP(CALL(T("f"); [T("r")])),
        MOVE(AT(N("g"); 3); C(772)), PRINT(AT(N("g"); 4)), PRINT(AT(N("s"); 4)), PRINT(AT(N("s"); 5)),
        EXP(AT(T("FP"); -8))' \
        'PROC("second"; ["x", "y"]; [MOVE(T("RV"); AT(T("FP"); 12))]) + {params_in: "frame"}' \
        '{tables: [{kind: "table", label: "table", targets: ["a", "b"]}]}'
    prints "2 3 101 0"
}

@test "a fault names the procedure, the statement and its path, after the output so far" {
    ir 'PRINT(C(1)), EXP(CALL(N("f"); []))' 'PROC("f"; []; [LABEL("l"), EXP(ESEQ([MOVE(T("y"); T("x"))]; C(0)))])'
    run -2 sdt-run ir.json
    [[ $output == "1
sdt-run: f reads x before it is set
    in MOVE(TEMP y, TEMP x)
    at .fragments[3].body[1].exp.stm.stms[0]" ]]
}

@test "a missing result is a fault only when it is used" {
    ir 'MOVE(T("t"); CALL(N("f"); [])), MOVE(T("u"); T("t")), PRINT(C(1))' 'PROC("f"; []; [])'
    prints 1
    ir 'PRINT(CALL(N("f"); []))' 'PROC("f"; []; [])'
    faults "uses the result of f, which set no RV"
    ir 'PRINT(CALL(N("sdt_flush"); []))'
    faults "uses the result of sdt_flush, which has none"
}

@test "accesses outside objects and live frames are faults" {
    ir 'PRINT(AT(ARRAY(3); 12))'
    faults "reads memory at *, outside any object: offset 12 from an array of length 3"
    ir 'MOVE(AT(CALL(N("sdt_new_record"); [C(8)]); 5); C(0))'
    faults "writes memory at *, outside any object: offset 5 from a record of 8 bytes"
    ir 'PRINT(AT(N("g"); -4))'
    faults "offset -4 from a global of 8 bytes"
    ir 'PRINT(AT(N("s"); 6))'
    faults "offset 6 from a string of length 5"
    ir 'PRINT(AT(C(0); 4))'
    faults "reads memory at 4, outside any object"
    ir 'PRINT(AT(T("FP"); -12))'
    faults "outside any live frame"
    ir 'PRINT(AT(CALL(N("f"); []); -4))' 'PROC("f"; []; [MOVE(T("RV"); T("FP"))])'
    faults "outside any live frame"
}

@test "stores into strings, lengths and tables are faults" {
    for target in 'AT(N("s"); 0)' 'AT(ARRAY(1); -4)' 'AT(N("table"); 0)'; do
        ir "LABEL(\"a\"), MOVE($target; C(0))" empty '{tables: [{kind: "table", label: "table", targets: ["a"]}]}'
        faults "which is read-only"
    done
}

@test "bad jumps, bad calls and bad arguments of routines are faults" {
    ir 'JUMP(C(12); ["a"]), LABEL("a")'
    faults "jumps to 12, which is not a label"
    ir 'MOVE(T("t"); N("b")), JUMP(T("t"); ["a"]), LABEL("a"), LABEL("b")'
    faults "jumps to b, which the jump does not list"
    ir 'EXP(CALL(C(0); []))'
    faults "calls 0, which is not a procedure"
    ir 'MOVE(T("t"); N("sdt_flush")), EXP(CALL(T("t"); [C(1)]))'
    faults "calls sdt_flush with 1 argument, but it takes 0"
    ir 'EXP(CALL(N("sdt_print"); [ARRAY(1)]))'
    faults "which is not a string"
    ir 'EXP(CALL(N("sdt_print_array"); [N("s")]))'
    faults "which is not an array"
}

@test "sdt_append catches a false promise that a string is owned" {
    local own='MOVE(T("a"); CALL(N("sdt_append"); [N("s"), N("s"), C(0)]))'
    local extend='MOVE(T("b"); CALL(N("sdt_append"); [T("a"), N("s"), C(1)]))'
    ir "$own, $extend"', EXP(CALL(N("sdt_print"); [T("b")]))'
    sdt-run ir.json
    ir "$own, $extend"', EXP(CALL(N("sdt_print"); [T("a")]))'
    faults "which is not a string"
    ir 'MOVE(T("a"); N("s")), '"$extend"
    faults "did not come from it"
}

@test "division by zero in IR is a run-time error without a position" {
    ir 'PRINT(OP("MOD"; C(1); C(0)) + {pos: [3, 4]})'
    run -120 sdt-run ir.json
    [[ $output == "runtime error: division by zero" ]]
}

@test "register code that does not save a register around a call is at fault" {
    ir 'PRINT(OP("PLUS"; C(1); OP("PLUS"; C(2); CALL(N("sdt_not"); [C(0)]))))'
    prints 4
    sdt-place ir.json | jq 'del(.fragments[0].code[] | select(.kind == "load" and .place == 1))' >place.json
    run -2 sdt-run place.json
    [[ $output == *"reads r1, which a call has overwritten"*"at .fragments[0].code["* ]]
}

@test "T: an unset name is 0, and arrays and numbers do not mix" {
    t() { printf '0 : %s\n' "$@" >p.t && sdt-parse --lang=t p.t | sdt-run; }
    [[ $(t 'a = alloc (2)' 'b = a' 'x = y + 5' 'b[y] = x' 'z = a[y]' 'write z') == 5 ]]
    run -120 t 'a = alloc (2)' 'x = a + 0'
    [[ $output == "p.t:2:"*": runtime error: a is an array, not a number" ]]
    run -120 t 'x = a[i]'
    [[ $output == *"runtime error: a is a number, not an array" ]]
    run -120 t 'a = alloc (0)'
    [[ $output == *"runtime error: array size 0 is not positive" ]]
}

@test "a file without main, or a call of C, cannot be run" {
    echo 'f(): int = return 1;' >library.i9
    emit library.i9
    for document in stages/*; do
        run -2 sdt-run "$document"
        [[ $output == "sdt-run: the program has no main function"* ]]
    done
    echo 'abs(x: int): int; main(args: int[][]) = { _ = abs(1); }' >foreign.i9
    emit foreign.i9
    for document in stages/*; do
        run -2 sdt-run "$document"
        [[ $output == *"calls abs, a C function"* ]]
    done
}

@test "recursion goes 100,000 deep from inside a deep expression" {
    printf 'let function f(n: int): int = if n = 0 then 0 else 1 + %sf(n - 1)%s in printi(f(100000)) end' \
        "$(printf '(n * 0 + %.0s' {1..100})" "$(printf ')%.0s' {1..100})" >deep.tig
    emit deep.tig
    for document in stages/*; do
        [[ $(sdt-run "$document") == 100000 ]]
    done
}

@test "runaway recursion and exhausted memory are run-time errors" {
    echo 'let function f(n: int): int = 1 + f(n + 1) in f(0) end' >runaway.tig
    emit runaway.tig
    for document in stages/*; do
        run -120 sdt-run "$document"
        [[ $output == "runtime error: stack overflow" ]]
    done
    ir 'EXP(CALL(N("sdt_main"); [])), EXP(T("FP"))' empty '{frame: 16777216}'
    run -120 sdt-run ir.json
    [[ $output == "runtime error: stack overflow" ]]
    for body in 'EXP(ARRAY(2147483647))' 'EXP(CALL(N("sdt_new_record"); [C(-1)]))' \
        'MOVE(T("s"); N("s")), LABEL("l"), MOVE(T("s"); CALL(N("sdt_concat"); [T("s"), T("s")])), GOTO("l")'; do
        ir "$body"
        run -120 sdt-run ir.json
        [[ $output == "runtime error: out of memory" ]]
    done
}

@test "garbage is collected, and what is reachable survives" {
    cat >churn.tig <<'EOF'
let type row = array of int
    type list = {cells: row, next: list}
    var kept: list := nil
    var sum := 0
    function keep(n: int) = kept := list{cells = row[n] of n, next = kept}
 in for i := 1 to 400 do (row[500000] of 0; keep(i));
    while kept <> nil do (sum := sum + kept.cells[0]; kept := kept.next);
    printi(sum)
end
EOF
    emit churn.tig
    for document in stages/{typed,canon}; do
        [[ $(sdt-run "$document") == 80200 ]]
    done
}

@test "an address inside an object, or just past it, keeps the object" {
    ir 'MOVE(T("inside"); OP("PLUS"; ARRAY(4); C(8))),
        MOVE(AT(T("FP"); -4); OP("PLUS"; ARRAY(4); C(16))),
        (range(4) | EXP(ARRAY(2000000))), PRINT(AT(T("inside"); -12)), PRINT(AT(AT(T("FP"); -4); -4))'
    prints "4 7"
}

@test "it runs in a limited address space" {
    [[ -z ${SDT_SANITIZED:-} ]] || skip "the sanitizers need more address space"
    echo 'let function f(n: int): int = if n then 1 + f(n - 1) else 0 in printi(f(100000)) end' >deep.tig
    sdtc --emit=ir deep.tig >ir.json
    for limit in 2000000 300000; do
        [[ $(ulimit -v "$limit" && sdt-run ir.json) == 100000 ]]
    done
}
