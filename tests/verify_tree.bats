#!/usr/bin/env bats
# ast and typed documents that have the right shape and are wrong all the same.
load helper

# faults STAGE LANGUAGE SOURCE, with lines "EDIT => PATH: MESSAGE" on stdin. Each jq edit of the
# program's document must make sdt-verify report that fault first. An edit starts from .program,
# unless it starts with "document".
faults() {
    printf '%s\n' "$3" | sdt-parse --lang="$2" >ast
    sdt-check ast >typed
    sdt-verify "$1"
    local line edit
    while IFS= read -r line; do
        edit=${line%% => *}
        if [[ $edit == document* ]]; then edit=${edit#document}; else edit=".program |= ($edit)"; fi
        jq "$edit" "$1" >edited
        run -1 sdt-verify edited
        [[ ${lines[0]} == "sdt-verify: edited: ${line#* => }"* ]] || {
            printf '%s\ngave %s\n' "$line" "$output"
            return 1
        }
    done
}

@test "the structure of Tiger" {
    faults ast tiger 'let var a: int := 1 + 2 - 3 function f(n: int) = if n then () in -a end' <<'EOF'
.declarations[0].value.steps = [] => .program.declarations[0].value.steps: a chain needs
.declarations[0].value.steps[1].op = "*" => .program.declarations[0].value.steps[1].op: the operators
.declarations[0].value.steps[0].op = "%" => .program.declarations[0].value.steps[0].op: Tiger has no '%'
del(.declarations[0].value) => .program.declarations[0]: this variable needs a value
.declarations[0].annotation = {kind: "record_type", fields: []} => .program.declarations[0].annotation: only
.declarations[1].body.arms = [] => .program.declarations[1].body.arms: an if needs
del(.declarations[1].body) => .program.declarations[1]: this function needs a body
.declarations[1].parameters[0].value = .body[0] => .program.declarations[1].parameters[0].value: a parameter
del(.declarations[1].parameters[0].annotation) => .program.declarations[1].parameters[0]: this variable needs an
.body[0].op = "length" => .program.body[0].op: Tiger has no 'length'
.body[0] = {kind: "return"} => .program.body[0].kind: Tiger has no 'return'
.body[0] = .declarations[0] => .program.body[0]: a declaration cannot stand
.body[0].operand = .declarations[1] => .program.body[0].operand: in Tiger, this 'function' cannot stand here
.declarations[0] => .program: in Tiger, this 'variable' cannot be the whole program
document.language = "t" => .program.kind: T has no 'let'
EOF
}

@test "the structure of Iota9 and S" {
    faults ast iota9 'use io; f(): (int, int) = { _ = 1; return (1, 2) }' <<'EOF'
.declarations[1].body => .program: in Iota9, this 'block' cannot be the whole program
.declarations[0].name = "print" => .program.declarations[0]: Iota9 uses whole modules
.declarations[1].annotation.items = [] => .program.declarations[1].annotation.items: a tuple has
.declarations[1].body = . => .program.declarations[1].body: in Iota9, this 'module' cannot stand here
.declarations[1].body.items[0].patterns = [] => .program.declarations[1].body.items[0].patterns: an unpack
.declarations[1].body.items[0].value = {kind: "break"} => .program.declarations[1].body.items[0].value: in Iota9
EOF
    faults ast s '{ int[2] a; int x; read(x); print(x); }' <<'EOF'
del(.items[0].annotation.size) => .program.items[0]: S declares an int or an int[n]
.items[0].annotation.size = .items[2].target => .program.items[0].annotation.size: in S
.items[3].arguments[0] = .items[2].value => .program.items[3].arguments[0]: in S, this 'call'
.items[3] = .items[2].target => .program.items[3]: in S, this 'name'
EOF
}

@test "the table of types" {
    faults typed tiger 'let type list = {next: list} in end' <<'EOF'
document.types = [] => .types[0]: the types start with
document.types[1].kind = "bool" => .types[1]: the types start with
document.types[6].parts = [7] => .types[6]: each part must be
document.types[6].parts = [0] => .types[6]: each part must be
document.types[6].fields = [] => .types[6]: a record needs one part
document.types[6].kind = "tuple" => .types[6]: the language has no such type
EOF
    faults typed iota9 'a: int[]; t: (int, bool);' <<'EOF'
document.types[7].parts[0] = 7 => .types[7]: each part must be an earlier
document.types += [.types[6]] => .types[8]: an earlier entry is the same
document.types += [range(7; 4100) | {kind: "array", element: .}] => .types[4007]: this type is nested too deeply
document.types += [range(7; 99) | {kind: "tuple", parts: [., .]}] | .program.declarations[1].value.type = 99 => .program.declarations[1].value.type: the default tuples are too large
document.types += [range(7; 21) | {kind: "tuple", parts: [., .]}] | .program.declarations[] |= (.holds = 21 | .value.type = 21) => .program.declarations[1].value.type: the default tuples are too large
EOF
}

@test "bindings" {
    faults typed tiger 'let var a := 1 function f(n: int): int = a + n in f(a); size("") end' <<'EOF'
.body[0].arguments[0].binding = 9 => .program.body[0].arguments[0].binding: binding 9 is not in scope
.body[0].arguments[0].binding = 3 => .program.body[0].arguments[0].binding: binding 3 is not in scope
.body[0].arguments[0].binding = 2 => .program.body[0].arguments[0].binding: binding 2 is not a variable
.body[0].arguments[0].name = "b" => .program.body[0].arguments[0].name: binding 1 is declared as 'a'
.body[0].binding = 1 => .program.body[0].binding: binding 1 is not a function
del(.body[0].binding) => .program.body[0]: a call needs either
.body[1].routine = "sdt_new_record" => .program.body[1].routine: 'sdt_new_record' is not in the library
.declarations[1].binding = 1 => .program.declarations[1].binding: binding 1 is declared twice
.declarations[0].binding = -1 => .program.declarations[0].binding: bindings count from 1
.declarations[1].binding = 2000000000 | .body[0].binding = 2000000000 => .program.declarations[1].binding: binding 2000000000 is too high
.declarations[0].escapes = false => .program.declarations[1].body.first: a nested function uses 'a'
.declarations |= reverse => .program.declarations[0].body.first.binding: binding 1 is not in scope
.body[0].arguments = [] => .program.body[0].arguments: expected 1, found 0
.body[1].arguments = .body[0].arguments => .program.body[1].arguments[0]: expected string, found int
EOF
}

@test "the type rules of Tiger" {
    faults typed tiger 'let type p = {x: int} var v := p {x = 1}
        in for i := 1 to v.x do (v.x := i; break); if 1 then 2 else 3 end' <<'EOF'
.type = 7 => .program.type: there is no type 7
.type = 3 => .program.type: this let has type int, not string
.declarations[1].holds = 4 => .program.declarations[1].holds: 4 is not the index
.declarations[1].value.fields = [] => .program.declarations[1].value.fields: expected 1, found 0
.declarations[1].value.type = 1 => .program.declarations[1].value.type: expected a type of kind record
.body[0].to.index = 1 => .program.body[0].to.index: field 1 of p is not 'x'
.body[0].to.record = .body[0].from => .program.body[0].to.record.type: expected a type of kind record
.body[0].body.items[0] |= (.target = .value) => .program.body[0].body.items[0].target: this cannot be assigned
.body[0] = .body[0].body.items[1] => .program.body[0]: this break is not in
del(.body[1].else) => .program.body[1].arms[0].body: expected void, found int
.body[1].else = {kind: "nil", type: 4} => .program.body[1].else: expected int, found nil
EOF
}

@test "the type rules of modules" {
    faults typed iota9 'g: int[2]; f(): (int, int) = return (1, 2 + 3);
        main(args: int[][]) = { (a: int, _) = f(); while (true) break; }' <<'EOF'
.main = 1 => .program.main: expected the binding of a function like 'main(args: int[][])'
.declarations[0].escapes = true => .program.declarations[0].escapes: a global does not escape
.declarations[0].name = "f" => .program.declarations[1].name: 'f' is declared twice
.declarations[0].value.sizes |= . + . => .program.declarations[0].value.sizes: int[] has fewer dimensions
.declarations[0].value = .declarations[2].body.items[0].value => .program.declarations[0].value: the value of a global
.declarations[1] |= (del(.body) | .name = "sdt_f") => .program.declarations[1].name: 'sdt_f' belongs to the runtime
del(.declarations[1].body.value) => .program.declarations[1].body: a return has a value
.declarations[1].body = {kind: "block", type: 0, items: []} => .program.declarations[1].body: expected never, found void
.declarations[1].body.value.items[1].first = {kind: "bool", type: 2, value: true} => .program.declarations[1].body.value.items[1].steps[0]: '+' does not apply
.declarations[2].body.items[0].patterns |= . + .[1:] => .program.declarations[2].body.items[0].patterns: expected 2, found 3
.declarations[2].body.items[0].patterns[0].holds = 2 => .program.declarations[2].body.items[0].patterns[0].holds: expected int
.declarations[2].body.items[1].type = 5 => .program.declarations[2].body.items[1].type: this while has type void, not never
EOF
}

@test "every reader refuses a faulty document with status 2" {
    echo '{ int x; print(x); }' | sdt-parse --lang=s | sdt-check |
        jq '.program.declarations = []' >typed
    for tool in sdt-translate sdt-run sdt-tac; do
        run -2 "$tool" typed
        [[ ${lines[0]} == "$tool: typed: .program.body[0].items[0].target.binding: "* ]]
    done
}
