#!/usr/bin/env bats
# sdt-run --against. Each fault is planted by a jq filter after one of our passes, which also drops
# the positions and renames the temporaries.
# shellcheck disable=SC2016 # the reports quote with backticks
load helper

NOTATION='
    def nodes(test; change): walk(if type == "object" and test then change else . end);
    def C(v): {kind: "CONST", value: v};
    def nothing: {kind: "SEQ", stms: []};
    def renamed: if IN("FP", "RV") then . else "q_" + . end;
    def disguise: del(.source) | nodes(true; del(.pos, .region))
        | nodes(.kind == "TEMP"; .name |= renamed) | nodes(.params; .params |= map(renamed));'

# plant BEFORE AFTER FILTER PROGRAM
plant() {
    printf '%s\n' "$4" >t.tig
    sdtc --emit="$1" t.tig >before.json
    sdtc --emit="$2" t.tig | jq "$NOTATION $3 | disguise" >after.json
}

# The report starts with this line, after the file's name.
blames() {
    run -1 sdt-run --against before.json after.json "${@:2}"
    echo "$output"
    [ "${lines[0]}" = "t.tig:$1" ]
}

@test "right passes do not part, at any stage" {
    local stage
    echo '{ int x; int[2] a; read(x); while (x > 0) { print(x); x = x - 1; a[x] = 1; } }' >t.s
    sdtc --emit=typed t.s >typed.json
    for stage in typed ir canon opt place tac; do
        sdtc --emit=$stage t.s >after.json
        run -0 sdt-run --against typed.json after.json <<<2
        [ -z "$output" ]
        run -0 sdt-run --against typed.json after.json <<<3
    done
}

@test "a comparison with the wrong sense is shown on both sides, with the symptom" {
    plant typed ir 'nodes(.op == "LE"; .op = "LT")' \
        'let var x := 0 in while x <= 2 do x := x + 1; printi(x) end'
    run -1 sdt-run --against before.json after.json
    diff - <(echo "$output") <<'END'
t.tig:1:27: in (program): the test in `x <= 2` goes the other way
    let var x := 0 in while x <= 2 do x := x + 1; printi(x) end
                              ^
before:  x <= 2
           compares 2 with 2
after:   CJUMP(LT, TEMP q_x, CONST 2, body.1, done.2)
           compares 2 with 2
So before the pass the program prints "3"
and after it the program prints "2"
END
}

@test "a wrong value is followed through a call, a field and the input" {
    plant typed canon 'nodes(.op == "MINUS"; {kind, op, left: .right, right: .left})' \
        'let type r = {a: int} function f(p: r): int = p.a * 2
             var p := r {a = ord(getchar()) - 90} in printi(f(p)) end'
    blames '2:45: in (program): `ord(getchar()) - 90` gives -7, not 7' <<<a
}

@test "a loop whose bound is off" {
    plant typed ir 'nodes(.op == "GE"; .op = "GT")' \
        'let var s := 0 in for i := 1 to 30 do s := s + 1; printi(s) end'
    blames '1:19: in (program): the test in `for i := 1 to 30 do s := s + 1` goes the other way'
}

@test "a variable reached through the wrong static link" {
    plant typed ir 'nodes(.label == "g" and .body; nodes(.region // "" | startswith("link"); .address.left))' \
        'let var x := 7 function f(y: int): int = let function g(): int = x + y in g() end in printi(f(1)) end'
    blames '1:66: in g: `x` is read through the wrong static link'
    [[ $output == *'calls g(the frame of f)'* ]]
}

@test "a missing check, and one that is too lenient" {
    plant typed ir 'nodes(.op == "EQ"; {kind: "JUMP", target: {kind: "NAME", label: .false}, labels: [.false]})' \
        'let type r = {a: int} var p: r := nil in printi(p.a) end'
    blames '1:51: in (program): the check in `p.a` is missing'
    plant typed ir 'nodes(.op == "UGE"; .op = "UGT")' \
        'let type t = array of int var a := t[2] of 0 var i := 2 in a[i] := 1 end'
    blames '1:61: in (program): the check in `a[i]` lets a wrong value pass'
}

@test "a field at the wrong offset" {
    plant typed ir 'nodes(.kind == "CALL" and .function.label == "sdt_print_int"; nodes(.value == 4; C(0)))' \
        'let type r = {a: int, b: int} var p := r {a = 1, b = 2} in printi(p.b) end'
    blames '1:69: in (program): `p.b` goes to the wrong address'
}

@test "arguments that are evaluated in the wrong order" {
    plant typed ir 'nodes(.kind == "CALL" and .function.label == "f"; .args |= .[:-2] + [.[-1], .[-2]])' \
        'let function f(a: int, b: int) = () in f((print("a"); 1), (print("b"); 1)) end'
    blames '1:40: in (program): the parts of `f((print("a"); 1), (print("b"); 1))` are evaluated in another order'
}

@test "a temporary that is never set" {
    plant typed ir 'nodes(.kind == "MOVE" and .dst.name == "y"; nothing)' \
        'let var x := 1 var y := 2 in printi(x + y) end'
    blames '1:20: in (program): `var y := 2` is not carried out'
    [[ $output == *'reads q_y before it is set' ]]
}

@test "a break that goes nowhere, so that the program never ends" {
    plant typed ir 'nodes(.kind == "JUMP" and (.labels[0] | startswith("done")); nothing)' \
        'let var x := 1 in while x do (x := 2; break) end'
    blames '1:39: in (program): `break` does not go where it should' --max-steps 20000
    [[ $output == *'still running after 20000 steps' ]]
}

@test "an operand that canon did not save" {
    plant ir canon 'nodes(.op == "PLUS"; .left.name = "x")' \
        'let var x := 1 var y := x + (x := 5; 0) in printi(y) end'
    blames '1:20: in sdt_main: `TEMP x` is not saved, but read after a later assignment: it gives 5, not 1'
}

@test "a test that canon negated wrongly" {
    plant ir canon 'nodes(.op == "GE"; .op = "GT")' 'let var x := 1 in if x < 1 then print("a") end'
    blames '1:24: in sdt_main: the test in `CJUMP(LT, TEMP x, CONST 1, then.2, join.1)` goes the other way'
}

@test "what an optimizer rightly dropped is not blamed" {
    plant canon opt 'nodes(.op == "XOR" or .op == "MUL"; .op = "PLUS")' \
        'let var dead := 1 var x := ord(getchar())
         in if x > 0 then dead := 2; dead := x - 1; printi(x * x) end'
    blames '2:53: in sdt_main: `BINOP(MUL, TEMP x, TEMP x)` gives 194, not 9409' <<<a
}

@test "a parting too late to be recorded falls back to the procedure, and says so" {
    plant typed ir 'nodes(.value == 77; C(78))' '(for i := 1 to 100000 do (); printi(77))'
    blames '1:30: in (program): the runs part here, but their events could not be matched to find out why'
}

@test "without positions the first line starts with the procedure" {
    plant ir canon 'nodes(.op == "MUL"; .op = "PLUS")' 'printi(6 * 7)'
    jq "$NOTATION disguise" before.json >bare.json
    run -1 sdt-run --against bare.json after.json
    [ "${lines[0]}" = 'in sdt_main: `BINOP(MUL, CONST 6, CONST 7)` gives 13, not 42' ]
}

@test "two endless runs do not part, and bad usage is refused" {
    plant typed canon . 'while 1 do print("a")'
    run -0 sdt-run --against before.json after.json --max-steps 1000
    [ "$output" = 'the runs do not part within 1000 steps' ]
    run -2 sdt-run --against before.json after.json --trace
    run -2 sdt-run --against absent.json after.json
}
