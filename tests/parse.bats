#!/usr/bin/env bats
# sdt-parse: the trees it builds, how it picks a language, encodings and limits.
load helper

# The tree of a text in prefix form: a node is (kind field...), with its fields in document order.
tree() {
    printf '%s' "$2" | sdt-parse --lang="$1" | jq -r '
        def show:
            if type == "array" then "[" + (map(show) | join(" ")) + "]"
            elif type != "object" then tostring
            elif .kind == "name" or .kind == "named_type" then .name
            elif .kind == "int" then .value | tostring
            elif .kind == "step" then "\(.op) \(.operand | show)"
            else "(" + ([del(.pos)[] | show] | join(" ")) + ")" end;
        .program | show'
}

# Reads lines of `SOURCE ==> TREE`. A % in each frame marks where the line's part goes.
expect_trees() {
    local language=$1 source_frame=${2:-%} tree_frame=${3:-%} line wanted got
    while IFS= read -r line; do
        wanted=${tree_frame%\%*}${line#* ==> }${tree_frame#*%}
        got=$(tree "$language" "${source_frame%\%*}${line% ==> *}${source_frame#*%}")
        [[ $got == "$wanted" ]] || { echo "$line, but got $got" && return 1; }
    done
}

repeat() {
    "$PYTHON" -c 'import sys; sys.stdout.write(sys.argv[1] * int(sys.argv[2]))' "$@"
}

@test "Tiger's precedence and open-ended forms" {
    expect_trees tiger <<'END'
a - b + c * -d ==> (chain a [- b + (chain c [* (unary - d)])])
(a - b) + ((c)) ==> (chain (chain a [- b]) [+ c])
a | b & c <> d ==> (chain a [| (chain b [& (chain c [!= d])])])
1 + if a then b else c + 2 ==> (chain 1 [+ (if [(arm a b)] (chain c [+ 2]))])
if a then if b then c else d ==> (if [(arm a (if [(arm b c)] d))])
if a then b else (if c then d else if e then f) ==> (if [(arm a b) (arm c d) (arm e f)])
a[1].f := t[2] of 3 + 4 ==> (assign (field (index a 1) f) (array t 2 (chain 3 [+ 4])))
let type t = {f: t} in end ==> (let [(type t (record_type [(field_type f t)]))] [])
/* a /* nested */ comment */ (() ; r {}) ==> (block [(block []) (record r [])])
END
}

@test "Iota9's juxtaposition, lists and types" {
    expect_trees iota9 'f() = { % }' '(module [(function f [] (block [%]))])' <<'END'
m i j = -a(i)[0] ==> (assign (apply (apply m i) j) (unary - (index (apply a i) 0)))
g(x, 'a'); g(); g(x,) ==> (apply g (list [x 97])) (apply g (list [])) (apply g (list [x]))
g((1, 2)) ==> (apply g (list [(list [1 2])]))
m': int[h][] ==> (variable m' (array_type (array_type int) h))
(q: int, _) = e; _ = e ==> (unpack [(variable q int) (ignore)] e) (unpack [(ignore)] e)
return a < b == length c d ==> (return (chain (chain a [< b]) [== (unary length (apply c d))]))
return -2147483648 / 2 ==> (return (chain -2147483648 [/ 2]))
END
}

@test "Iota's blocks and assignments" {
    expect_trees iota 'f() = %' '(module [(function f [] %)])' <<'END'
a = b[0] = 1 + 2 ==> (assign a (assign (index b 0) (chain 1 [+ 2])))
((x: int); (y;)) ==> (block [(block [(variable x int)]) y])
1 + (if (a) b else return) ==> (chain 1 [+ (if [(arm a b)] (return))])
new array[int][n](e)[0] /* /* */ // ==> (index (new (array_type int) n e) 0)
END
    expect_trees iota <<<'uses io.print, n = conv.itos ==> (module [(use io print) (use conv itos n)])'
}

@test "S's precedence and statements" {
    expect_trees s '{ % }' '(block [%])' <<'END'
x = -a * b + !c * d; ==> (assign x (chain (unary - (chain a [* b])) [+ (chain (unary ! c) [* d])]))
x = a == b < c || d && e; ==> (assign x (chain (chain a [== b < c]) [|| (chain d [&& e])]))
int[3] a; a[i]++; ==> (variable a (array_type int 3)) (assign (index a i) (chain (index a i) [+ 1]))
do read(x); while (x); ==> (do (assign x (call read [])) x)
print(-2147483648); ==> (call print [-2147483648])
END
}

@test "escapes give the right bytes" {
    bytes() { sdt-parse --lang="$1" | jq -c '.. | select(.kind? == "string") | .value | explode'; }
    [[ $(printf '%s\n %s' '"\n\t\"\\\^A\^?\000\255\ ' '\é"' | bytes tiger) == '[10,9,34,92,1,127,0,255,195,169]' ]]
    [[ $(printf '%s' "s: int[] = \"\\r\\'\\x00\\xfF'\";" | bytes iota9) == "[13,39,0,255,39]" ]]
    [[ $(printf '/* \0\377 */ "\0\377"' | bytes tiger) == '[0,255]' ]]
}

@test "a position counts characters and names the telling token" {
    printf '/* é\n*/\t"é" + r.f[0]' | sdt-parse --lang=tiger | jq -c '[.. | .pos? // empty]' >positions
    [[ $(<positions) == '[[2,8],[2,4],[2,8],[2,13],[2,12],[2,10],[2,14]]' ]]
}

@test "the language comes from --lang, then the extension, then the text" {
    language() { sdt-parse "$@" | jq -r .language; }
    echo 'f() = g' >both.mod
    [[ $(language both.mod) == iota ]]
    [[ $(language --lang=tiger both.mod) == tiger ]]
    [[ $(language --name=x.mod <both.mod) == iota ]]
    [[ $(sdt-parse --name='a b.mod' <both.mod | jq -r .source.name) == 'a b.mod' ]]
    [[ $(language <both.mod) == tiger ]]
    [[ $(language <<<'f() = { }') == iota9 ]]
    [[ $(language <<<'f(): int = 1') == iota ]]
    [[ $(language <<<'{ }') == s ]]
    [[ $(language <<<'0 : HALT') == t ]]

    run -1 sdt-parse <<<'{ int x; x = ; }'
    [[ $output == "<stdin>:1:14: error: expected an expression"*"read as S"* ]]
    run -1 sdt-parse </dev/null
    run -2 sdt-parse missing.tig
}

@test "every way of saving a file gives the same document" {
    printf '(print("é😀");\n\tx)\n' >clean
    sdt-parse --name=a.tig <clean >wanted
    sed 's/$/\r/' clean >saved.crlf
    tr '\n' '\r' <clean >saved.cr
    printf '\032' | cat saved.crlf - >saved.dos
    for encoding in UTF-8 UTF-16LE UTF-16BE UTF-32LE UTF-32BE; do
        printf '\357\273\277' | cat - saved.crlf | iconv -f UTF-8 -t $encoding >saved.$encoding
    done
    for file in saved.*; do
        sdt-parse --name=a.tig <"$file" | cmp - wanted
    done
}

@test "long flat programs stay shallow" {
    { repeat '1 + ' 20000 && echo 1; } >sum.tig
    { repeat 'if a then 1 else ' 20000 && echo 1; } >arms.tig
    { echo '{' && repeat 'if (a) a++; else ' 20000 && echo '{} }'; } >arms.s
    { echo 'f() = {' && repeat 'g;' 100000 && echo '}'; } >statements.i9
    { printf '"' && repeat a 1000000 && echo '"'; } >string.tig
    size() { sdt-parse "$1" | jq ".program | $2 | length"; }
    [[ $(size sum.tig .steps) == 20000 ]]
    [[ $(size arms.tig .arms) == 20000 ]]
    [[ $(size arms.s '.items[0].arms') == 20000 ]]
    [[ $(size statements.i9 '.declarations[0].body.items') == 100000 ]]
    [[ $(size string.tig .value) == 1000000 ]]
}

@test "nesting up to the limit gives a document that can be read" {
    { repeat 'let function f() = if a then (1; ' 170 && echo 1 && repeat ') in end ' 170; } >deep.tig
    { echo '{' && repeat 'if (a) { ' 290 && repeat '}' 291; } >deep.s
    { repeat 'f(' 899 && echo 1 && repeat ')' 899; } >limit.tig
    for file in deep.tig deep.s limit.tig; do
        sdt-parse $file | sdt-verify
    done
}

@test "beyond a limit the refusal has a position and is short" {
    repeat '(' 1000000 >brackets.tig
    { repeat 'f(' 900 && echo 1 && repeat ')' 900; } >calls.tig
    { repeat - 3000000 && echo 1; } >signs.tig
    { printf a && repeat .b 100000; } >fields.tig
    { printf 'x: int' && repeat '[]' 100000 && echo ';'; } >dimensions.i9
    for file in *.tig *.i9; do
        run -1 sdt-parse "$file"
        [[ $output == "$file:1:"*": error: the program is nested too deeply; the limit is 900"* ]]
        ((${#output} < 600))
    done
    run -1 sdt-parse < <(head -c 1000000 /dev/zero)
    [[ $output == "<stdin>:1:1: error: unexpected NUL byte"* ]]
    run -1 sdt-parse /dev/zero
    [[ $output == "/dev/zero:1:1: error: the source is larger than the limit of 64 MB" ]]
}

@test "the schema accepts real trees and the manual's example, and refuses wrong ones" {
    for file in "$TESTS"/syntax/every.*; do
        sdt-parse "$file" >"good.${file##*.}"
    done
    awk -v RS= '/^...json/' "$ROOT/docs/formats/ast.md" | sed '1d; $d' >good.manual
    printf 'print(chr(n + 48))' | sdt-parse | jq -S 'del(.source)' | cmp - <(jq -S . good.manual)
    jq '.program.kind = "tuple"' good.manual >bad.kind
    jq 'del(.program.arguments[0].name)' good.manual >bad.missing
    jq '(.. | select(.kind? == "int")).value = 2147483648' good.manual >bad.range
    jq '(.. | select(.kind? == "chain")).steps = []' good.manual >bad.steps
    "$PYTHON" "$TESTS/syntax/accepted.py" "$ROOT/schema/ast.schema.json" good.* bad.* >accepted
    printf '%s\n' good.* | cmp - accepted
}
