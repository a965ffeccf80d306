#!/usr/bin/env bats
# The first line of every kind of syntax error. tests/errors has whole messages, with their carets.
load helper

# Reads lines of `SOURCE ==> LINE:COL: MESSAGE`, where the source may use printf's escapes.
expect_errors() {
    local line status
    while IFS= read -r line; do
        status=0
        printf '%b' "${line% ==> *}" | sdt-parse --lang="$1" >document 2>message || status=$?
        [[ $status == 1 && ! -s document ]] || { echo "$line, but got status $status" && return 1; }
        sed -n '1{s/^<stdin>://; s/ error://; p}' message | diff - <(echo "${line#* ==> }")
    done
}

@test "other dialects of Tiger are named" {
    local other='which belongs to another dialect'
    expect_errors tiger <<END
/* main */ function _main() = 1 ==> 1:12: a file of declarations alone belongs to another dialect; a Tiger program is one expression, so write 'let DECLARATIONS in main() end', or give a library to --prelude
primitive f() ==> 1:1: Tiger has no 'primitive', $other; delete it if the library has this function, or else write the function
let var a := 1\\n import "b.tih" in end ==> 2:2: Tiger has no 'import', $other; give that file to --prelude
let type t = class  {} in end ==> 1:14: Tiger has no 'class', $other; write a record type and functions
let class A extends B {} in end ==> 1:5: Tiger has no 'class', $other; write a record type and functions
let var class = 1 in end ==> 1:15: expected ':=' or ':', but found '='; a variable gets its value with ':='
let classes in end ==> 1:5: expected 'in' or a declaration, but found 'classes'
END
    run -1 sdt-parse <<<'var a := 1'
    [[ $output == *"declarations alone"*"read as Tiger"* ]]
    sdt-parse --lang=tiger <<<'let var class := 1 function import(primitive: int) = () in import(class) end' | sdt-check
}

@test "mistakes in IR" {
    expect_errors ir <<'END'
MOVE(TEMP t, 4) ==> 1:14: expected an expression, but found '4'; a leaf is written TEMP x, NAME x or CONST 1
move(temp t const 4) ==> 1:13: expected ',', but found 'const'
load ==> 1:1: expected a fragment, a statement or an expression, but found 'load'
SEQ(CONST 1) ==> 1:5: expected ')' or a statement, but found 'CONST'; EXP(...) makes a statement of an expression
JUMP() ==> 1:6: expected a name or an expression, but found ')'
MOVE(CONST 1, CONST 2) ==> 1:6: a MOVE stores in a TEMP or a MEM
BINOP(POW, CONST 1, CONST 2) ==> 1:7: expected an operator, such as PLUS or LT, but found 'POW'
BINOP(LT, CONST 1, CONST 2) ==> 1:7: 'LT' is a comparison, which only a CJUMP makes
CJUMP(+, CONST 1, CONST 2, a, b) ==> 1:7: a CJUMP takes a comparison, such as EQ or LT, not '+'
CONST 2147483648 ==> 1:7: this number does not fit a word, which holds -2147483648 to 2147483647
CONST ~99999999999999999999 ==> 1:7: this number does not fit a word, which holds -2147483648 to 2147483647
CONST_k ==> 1:1: expected a number, but found 'k'
CONST −1 ==> 1:7: a minus sign (U+2212) cannot stand here; use -
CALL(NAME f) LABEL a ==> 1:1: an expression can stand alone only last, as the result; EXP(...) makes a statement of it
TEMP "" ==> 1:6: a name is UTF-8 text that is not empty and has no NUL
TEMP "a\xff" ==> 1:6: a name is UTF-8 text that is not empty and has no NUL
MEM(TEMP a) @ byte, length ==> 1:13: a note has a name or '?' for each MEM or procedure that starts on its line: here 1, not 2
procedure f(), parameters at FP + 4 ==> 1:35: parameters in the frame start at FP + 8
(* a (* b *) ==> 1:1: this comment is not closed before the end of the file
END
}

@test "what the verifier refuses in IR is an error at the node" {
    expect_errors ir <<'END'
procedure f()\n  LABEL a CJUMP(EQ, CONST 0, CONST 0, a, b) ==> 2:11: there is no LABEL b in this procedure
procedure f() EXP(PLUS(CONST 1, NAME g)) ==> 1:33: nothing is called g
procedure f() EXP(CALL(NAME g, CONST 1, CALL(NAME g))) extern g, arity 2 ==> 1:41: g takes 2 arguments, but is given 0
CALL(NAME sdt_prnt) ==> 1:1: nothing is called sdt_prnt
SEQ(LABEL a, LABEL a) ==> 1:14: the label a is defined twice
MOVE(TEMP FP, CONST 0) ==> 1:6: TEMP FP is read-only
procedure f()\n  table t = [a] ==> 2:3: there is no LABEL a in this procedure
global g, 4 bytes\nglobal h, 3 bytes ==> 2:1: expected a multiple of 4 from 0 to 268435456, found 3
LABEL a\nprocedure sdt_main() ==> 2:1: the label sdt_main is defined twice
END
}

@test "characters that start no token are named" {
    expect_errors tiger <<'END'
print(“a”) ==> 1:7: a curly quote (U+201C) cannot stand here; use a straight "
print(\x93a\x94) ==> 1:7: a curly quote (byte 0x93) cannot stand here; use a straight "
1 +\xC2\xA02 ==> 1:4: a no-break space (U+00A0) cannot stand here; use a plain space
2 − 1 ==> 1:3: a minus sign (U+2212) cannot stand here; use -
café ==> 1:4: unexpected character 'é' (U+00E9)
caf\xE9 ==> 1:4: unexpected byte 0xE9, which is not UTF-8
\x1B[1m ==> 1:1: a terminal's escape code (U+001B) cannot stand here; save the text without colours
\x01 ==> 1:1: unexpected control character U+0001
1\x00+\x002\x00 ==> 1:2: this looks like UTF-16 without a byte-order mark; save the file as UTF-8
_a ==> 1:1: unexpected character '_'; a name starts with a letter
1\r\n+\r? ==> 3:1: unexpected character '?'
END
}

@test "Tiger" {
    expect_errors tiger <<'END'
 ==> 1:1: expected an expression, but found the end of the file
if a b ==> 1:6: expected 'then' or an operator, but found 'b'
let 1 ==> 1:5: expected 'in' or a declaration, but found '1'
let type t = "" ==> 1:14: expected a type, but found a string
let var to ==> 1:9: expected a name, but found the reserved word 'to'
let var x = 1 ==> 1:11: expected ':=' or ':', but found '='; a variable gets its value with ':='
(a;) ==> 1:4: expected an expression, but found ')'; a ';' stands only between two expressions
a < b < c ==> 1:7: expected an operator or the end of the file, but found '<'; comparisons do not chain, so use '&' or parentheses
a == b ==> 1:4: Tiger has no '=='; compare with '='
a != b ==> 1:3: Tiger has no '!='; write '<>'
a && b ==> 1:4: Tiger has no '&&'; write '&'
-2147483648 ==> 1:2: this number is too large; the largest int is 2147483647
"a\nb" ==> 1:1: this string is not closed before the end of the line
"a ==> 1:1: this string is not closed before the end of the file
1 /* /* */ ==> 1:3: this comment is not closed before the end of the file
"a\\256" ==> 1:3: the escape '\256' is above 255
"\\q" ==> 1:2: invalid escape '\q'; Tiger has \n \t \" \\ \^c \ddd and \ ... \
END
}

@test "Iota9" {
    expect_errors iota9 <<'END'
f() = { ==> 1:8: expected '}' or a statement, but found the end of the file
f() = {} } ==> 1:10: expected a declaration or the end of the file, but found '}'
x: string; ==> 1:4: expected a type, but found 'string'
x: int = f(1); ==> 1:10: the initial value of a global variable must be a constant
f() = { x = 1 y = 2 } ==> 1:17: expected ';', '}' or an operator, but found '='; is a ';' missing before this statement?
f() = { (a, b) = g() } ==> 1:9: unpacking declares its variables, as in (q: int, _) = ...
f() = { 1 = 2 } ==> 1:11: only a variable or an element of an array can be assigned
f() = { x++ } ==> 1:10: Iota9 has no '++'; write x = x + 1
/* */ ==> 1:1: Iota9 has no '/*'; a comment starts with '//'
x: int = 1 - 2147483648; ==> 1:14: this number is too large; the largest int is 2147483647
x: int = 'ab'; ==> 1:10: a character literal holds exactly one byte; a string takes double quotes
x: int = 'a;\n ==> 1:10: this character is not closed before the end of the line
x: int = '\\x4'; ==> 1:11: invalid escape '\x'; Iota9 has \n \t \r \\ \' \" and \xHH
END
}

@test "Iota" {
    expect_errors iota <<'END'
f() = {} ==> 1:7: Iota has no '{'; a block takes round brackets
f() = () ==> 1:8: expected a statement, but found ')'
f() = (a b) ==> 1:10: expected ')', ';' or an operator, but found 'b'
f() = if (a) b ==> 1:7: expected an expression, but found 'if'
uses io ==> 1:8: expected '=' or '.', but found the end of the file
/* a ==> 1:1: this comment is not closed before the end of the file
END
}

@test "S" {
    expect_errors s <<'END'
x = 1; ==> 1:1: expected '{', but found 'x'
{ i--; } ==> 1:4: S has no '--'; write x = x - 1
{ x = i--; } ==> 1:10: S has no '--'; write x = x - 1
{ x = a != b; } ==> 1:9: S has no '!='; write !(a == b)
{ x = a % b; } ==> 1:9: S has no '%'; write a - a / b * b
{ x = a & b; } ==> 1:9: S has no '&'; write '&&'
{ x = a && ; } ==> 1:12: expected an expression, but found ';'
{ } // done ==> 1:5: S has no '//'; a comment is written /* like this */
{ x = 1; int y; } ==> 1:10: expected '}' or a statement, but found 'int'; declarations come first in a block
{ int[n] a; } ==> 1:7: expected a number, but found 'n'
END
}

@test "T" {
    expect_errors t <<'END'
0 x = 1 ==> 1:3: expected ':', but found 'x'
0 : x = 1 + 2 ==> 1:11: expected the end of the line, but found '+'
0 : goto 3 ==> 1:5: no instruction has label 3
0 : goto 0 ==> 1:5: cannot jump to 0, which stands for no label
2 : SKIP\n2 : HALT ==> 2:5: label 2 is defined twice
END
}
