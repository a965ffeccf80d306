#!/usr/bin/env bats
# What sdt-check writes. Its messages are in errors/, and what programs do is in programs/.
load helper

# typed LANGUAGE SOURCE
typed() {
    printf '%s\n' "$2" | sdt-parse --lang="$1" | sdt-check
}

# query KIND FILTER: the filter's result for each node of that kind, as one JSON array.
query() {
    jq -c --arg kind "$1" "[.program | .. | objects | select(.kind == \$kind) | $2]"
}

# example LANGUAGE PAGE: the page's block of code in that language.
example() {
    awk -v fence="$1" '/^```/ { inside = substr($0, 4) == fence; next } inside' "$ROOT/docs/$2"
}

@test "each use of a name has the binding of its innermost declaration" {
    typed tiger 'let var a := 1 var a := a in let var a := a in a end + a end' >typed.json
    [ "$(query variable .binding <typed.json)" = '[1,2,3]' ]
    [ "$(query name .binding <typed.json)" = '[1,2,3,2]' ]
}

@test "only what a nested function uses escapes" {
    typed tiger 'let var used := 1 var own := 2
        function f(seen: int, unseen: int) = for i := 1 to unseen do
            let function g(): int = used + seen + i in end in own end' >typed.json
    [ "$(query variable 'select(.escapes).name' <typed.json)" = '["used","seen","i"]' ]
    [ "$(typed iota9 'g: int; f(): int = return g;' | query variable .escapes)" = '[null]' ]
}

@test "Tiger has a type for each declaration, and Iota9 one for each structure" {
    typed tiger 'let type a = array of int type b = array of int type c = a in end' >tiger.json
    [ "$(jq -c '[.types[6:][].name]' tiger.json)" = '["a","b"]' ]
    typed iota9 'a: int[]; b: (int[], bool); c: (int[], bool); d: int[] = "text";' >iota9.json
    [ "$(query variable .holds <iota9.json)" = '[6,7,7,6]' ]
}

@test "a library call has a routine, and a function that hides it a binding" {
    typed tiger '(print("a"); let function print() = () in print() end)' >typed.json
    [ "$(query call '[.routine, .binding]' <typed.json)" = '[["sdt_print",null],[null,1]]' ]
}

@test "Iota9 applications, lists and initial values become explicit" {
    typed iota9 'f(t: (int, int), a: int[]): int = { m: int[2][]; n: int; return f((1, 2), (3, 4)) + a 0 }' >typed.json
    [ "$(query call '[.arguments[].kind]' <typed.json)" = '[["tuple","elements"]]' ]
    [ "$(query index .array.name <typed.json)" = '["a"]' ]
    [ "$(query variable .value.kind <typed.json)" = '[null,null,"allocate","default"]' ]
    [ "$(query allocate '[.sizes[].value]' <typed.json)" = '[[2]]' ]
}

@test "what cannot end has the type never" {
    typed iota9 'f(): int = while (true) {} g() = while (true) break; h() = while (false) {}' >typed.json
    [ "$(query while .type <typed.json)" = '[5,0,0]' ]
}

@test "an S program declares each name once, and its declarations become assignments" {
    typed s '{ int[2] a; { int n; int[3] a; } }' >typed.json
    [ "$(query variable '[.name, .value.kind]' <typed.json)" = '[["a","default"],["n","default"]]' ]
    [ "$(query assign .value.kind <typed.json)" = '["allocate","default","allocate"]' ]
}

@test "a wrong program gives no document, and a flood of errors is cut short" {
    { echo '(' && seq -f 'unknown%g;' 500 && echo '0)'; } | sdt-parse --lang=tiger >ast.json
    run -1 --separate-stderr sdt-check ast.json
    [ -z "$output" ]
    # shellcheck disable=SC2154 # run sets stderr
    [ "$(grep -c ': error:' <<<"$stderr")" = 100 ]
}

@test "errors are reported without positions or source text too" {
    echo '1 + "a"' | sdt-parse --lang=tiger | jq 'del(.source, (.. | .pos?))' >ast.json
    run -1 sdt-check ast.json
    [ "$output" = "<input>: error: expected int on the right of '+', found string" ]
}

@test "a long chain of aliases needs no deep recursion" {
    {
        echo 'let'
        seq 50000 | awk '{ print "type t" $1 " = t" $1 + 1 }'
        echo 'type t50001 = int var x: t1 := 1 in printi(x) end'
    } >aliases.tig
    [ "$(sdt-parse aliases.tig | (ulimit -s 1024 && sdt-check) | sdt-run)" = 1 ]
}

@test "typed documents follow their schema, which rejects a wrong one" {
    for program in tiger/{break,records_and_arrays}.tig iota9/{tuples,globals}.i9 \
        iota/{arrays,strings}.mod s/{control,shared_arrays}.s; do
        sdt-parse "$TESTS/programs/$program" | sdt-check >"${program//\//_}.json"
    done
    jq 'del(.program.body[0].type)' s_control.s.json >wrong
    "$PYTHON" - "$ROOT/schema/typed.schema.json" wrong ./*.json <<'EOF'
import json, sys
from jsonschema import Draft202012Validator

schema, wrong, *documents = (json.load(open(path)) for path in sys.argv[1:])
Draft202012Validator.check_schema(schema)
validator = Draft202012Validator(schema)
for document in documents:
    validator.validate(document)
assert not validator.is_valid(wrong)
EOF
}

@test "the example pass in the manual keeps a document sound" {
    example jq formats/typed.md >fold.jq
    typed tiger 'printi(-(-7))' | jq -f fold.jq >typed.json
    [ "$(query int .value <typed.json)" = '[7]' ]
    [ "$(sdt-run typed.json)" = 7 ]
}

@test "the example on each language's page runs" {
    for page in tiger:55 iota9:'100 / 7 = 14' iota:'largest: 25' s:81; do
        language=${page%%:*}
        [ "$(typed "$language" "$(example "$language" "languages/$language.md")" | sdt-run)" = "${page#*:}" ]
    done
}
