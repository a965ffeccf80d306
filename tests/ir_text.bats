#!/usr/bin/env bats
# sdt-parse --lang=ir. Its syntax errors are in syntax_errors.bats, and tests/corpus takes every
# program through sdt-show and back.
load helper
load ir/helper

# The statements of some text, on one line.
reread() {
    sdt-parse --lang=ir | sdt-show --width=0 | sed -n 's/^  *//p' | paste -sd ' '
}

# Reads lines of `TEXT ==> WHAT SDT-SHOW PRINTS`.
expect_spellings() {
    local line
    while IFS= read -r line; do
        reread <<<"${line% ==> *}" | diff - <(echo "${line#* ==> }")
    done
}

fragments() {
    jq -S '.fragments | del(.. | .pos?)' "$@"
}

@test "the spellings of the books and of people's printers" {
    expect_spellings <<'END'
T.MOVE(Tree.TEMP t, T.BINOP(T.PLUS, T.CONST ~4, CONST(-1))) ==> MOVE(TEMP t, BINOP(PLUS, CONST -4, CONST -1))
T_Exp(T_Call(T_Name(f), T_ExpList(T_Const(1), T_ExpList(T_Temp(a), NULL)))) ==> EXP(CALL(NAME f, CONST 1, TEMP a))
new EXP(new BINOP(BINOP.MUL, new TEMP(new), new CALL(new NAME(f), null))) ==> EXP(BINOP(MUL, TEMP new, CALL(NAME f)))
exp(call(name f, [temp 100; const 2])) ==> EXP(CALL(NAME f, TEMP 100, CONST 2))
MOVE(MEM(*(TEMP_i, CONST_4)), -(NAME_a, TIMES(CONST 1, CONST 2))) ==> MOVE(MEM(BINOP(MUL, TEMP i, CONST 4)), BINOP(MINUS, NAME a, BINOP(MUL, CONST 1, CONST 2)))
SXP(BINOP(*, CONST -2147483648, BINOP(/, TEMP a, TEMP b))) ==> EXP(BINOP(MUL, CONST -2147483648, BINOP(DIV, TEMP a, TEMP b)))
SEQ(LABEL_a, SEQ(JUMP(NAME a, [a]), JUMP(a))) ==> SEQ(LABEL a, SEQ(JUMP(NAME a), JUMP(NAME a)))
seq [LABEL(a), CJUMP(<=, TEMP x, CONST 0, a,b)]; LABEL b ==> SEQ(LABEL a, CJUMP(LE, TEMP x, CONST 0, a, b)) LABEL b
LABEL a JUMP(TEMP t) LABEL b ==> LABEL a JUMP(TEMP t, [a, b]) LABEL b
LABEL a T_Jump(TEMP t, Temp_LabelList(b, Temp_LabelList(a, NULL))) LABEL b ==> LABEL a JUMP(TEMP t, [b, a]) LABEL b
MOVE(ESEQ(LABEL a, TEMP x), CONST 1) ==> SEQ(LABEL a, MOVE(TEMP x, CONST 1))
/* C */ (* ML (* nests *) *) TEMP (**) x // the rest ==> MOVE(TEMP RV, TEMP x)
END
}

@test "an exercise need not declare its labels, functions and data" {
    echo 'MOVE(MEM(NAME a), ESEQ(SEQ(CJUMP(LT, TEMP i, CONST 0, out, ok), LABEL ok), CALL(NAME f, [TEMP i])))' >a.ir
    sdt-parse a.ir 2>messages | sdt-canon | sdt-show | diff - <(
        cat <<'END'
procedure sdt_main()
    CJUMP(LT, TEMP i, CONST 0, L1, ok)
  LABEL ok
    MOVE(TEMP t1, CALL(NAME f, TEMP i))
    MOVE(MEM(NAME a), TEMP t1)
  LABEL L1

extern f, arity 1

global a, 4 bytes
END
    )
    grep -Fx 'a.ir:1:28: warning: there is no LABEL out, so it is put at the end' messages
}

@test "the language comes from the extension or the text, and errors point into the file" {
    printf '%s\n' 'string hi = "hi\n"' 'EXP(CALL(NAME sdt_print, NAME hi))' '  CALL(NAME sdt_chr, CONST 300)' >a.ir
    sdt-parse a.ir >a.json
    sdt-parse --name=a.ir <a.ir | cmp - a.json
    [ "$(sdt-parse <a.ir | jq -c '[.format, .language]')" = '["ir","tiger"]' ]
    jq -j .source.text a.json | cmp - a.ir
    run -120 sdt-run a.json
    [[ $output == $'hi\na.ir:3:3: runtime error: '* ]]
}

# shellcheck disable=SC2016 # jq's variables
@test "printing loses nothing but positions, at any width" {
    local width
    ir '["MOVE", "procedure", "table", "new", "null", "TEMP_x", "T_Mem", "7", "007", "a b", "?", "@", "é\n\"", "(*", "-"] as $names
        | {kind: "string", label: "bytes", value: ([range(256)] | implode)},
          {kind: "global", label: "at", size: 12, words: [-2147483648, 1]}, {kind: "global", label: "FP", size: 0},
          {kind: "extern", label: "arity", arity: 2}, main([]) + {name: "main"},
          procedure("nameless"; []; [SEQ([]), SEQ([SEQ([]), SEQ([SEQ([]), SEQ([])])])]),
          ($names[] as $n | procedure($n; [$n, "exported"]; [
              LABEL($n), LABEL("b"), JUMP_TO(NAME($n); ["b", $n]), JUMP_TO(MEM(NAME("t")); [$n]),
              MOVE(MEM(MEM(MEM($n) + {region: $n})) + {region: "slot:-4:\($n)"}; MEM(1) + {region: "byte"}),
              CJUMP("ULE"; $n; CALL("arity"; [$n, 0]); $n; $n)])
           + {name: "\($n)!", frame: 8, params_in: "frame", exported: true,
              tables: [{kind: "table", label: "t", targets: [$n, "b"]}, {kind: "table", label: "u", targets: []}]})' >ir.json
    for width in 0 20 60 100; do
        sdt-show --width=$width ir.json | sdt-parse --lang=ir | fragments | diff - <(fragments ir.json)
    done
}

@test "a note has the regions of the MEMs that start on its line" {
    cat >a.ir <<'END'
procedure f_2(a)  @ f
    MOVE(
      MEM(BINOP(PLUS, MEM(TEMP a), CONST 4)),  @ field:3:1, ?
      MEM(BINOP(PLUS, TEMP a, CONST -4)))  @ length
    EXP(MEM(TEMP a))
END
    sdt-parse a.ir >a.json
    [ "$(jq -c '[.fragments[0] | .name, (.. | select(.kind? == "MEM") | .region)]' a.json)" = \
        '["f","field:3:1",null,"length",null]' ]
    sdt-show --width=60 a.json | diff - a.ir
    sdt-show --plain --width=60 a.json | diff - <(sed 's/  @.*//' a.ir)
}

@test "a long list of nested pairs is read, and a tree too deep for a document is refused" {
    "$PYTHON" -c 'print("SEQ(MOVE(TEMP n, CONST 0),", "SEQ(MOVE(TEMP n, +(TEMP n, CONST 1))," * 5000,
        "EXP(CALL(NAME sdt_print_int, TEMP n))", ")" * 5001)' >long.ir
    [ "$(sdt-parse long.ir | sdt-run)" = 5000 ]
    nest() { "$PYTHON" -c "print('EXP(' + 'MEM(' * $1 + 'TEMP a' + ')' * $1 + ')')"; }
    nest 1992 | sdt-parse --lang=ir | sdt-verify
    run -1 sdt-parse --lang=ir < <(nest 1993)
    run -1 sdt-parse --lang=ir < <(nest 100000)
    [[ $output == "<stdin>:1:"*": error: the tree is nested too deeply"* ]]
}
