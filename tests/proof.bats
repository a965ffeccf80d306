#!/usr/bin/env bats
# sdt-verify --against, on small procedures that are written out here.

load helper

# document FORMAT CODE: instructions are parted by semicolons, and are "label:", "to <- from",
# "x <-> y", or code with its operands in place and then "-> LABEL...". Only values and slots are
# one letter long.
document() {
    jq -n --arg format "$1" --arg code "entry; $2" '
        def operand: "%e[a-z]{2}|\\b[a-z]\\b";
        def numbered($mark): reduce ([match(operand; "g")] | to_entries | reverse[]) as {$key, value: $m}
            (.; .[:$m.offset] + "`\($mark)\($key)" + .[$m.offset + $m.length:]);
        def instruction:
            if endswith(":") then {kind: "LABEL", label: .[:-1]}
            elif test("<->") then split(" <-> ") | {kind: "MOVE", defs: ., uses: reverse}
            elif test("<-") then split(" <- ") | {kind: "MOVE", defs: .[:1], uses: .[1:]}
            else split(" -> ") as [$text, $jumps] | ($text | split(" = ") | reverse) as [$right, $left]
                | {kind: "OPER", code: ([($left // empty | numbered("d")), ($right | numbered("s"))] | join(" = ")),
                   defs: [$left // empty], uses: [$right | scan(operand)]}
                | if $text | test("^(return|jump|branch)") then .kind = "JUMP" | .jumps = ($jumps // "" | split(" "))
                  elif $text | test("div") then .destroys = ["%eax", "%edx"] else . end
            end;
        {$format, version: 1, language: "tiger", machine: {kind: "i386", registers: ["%eax", "%ecx", "%edx"]},
         fragments: [{kind: "procedure", label: "f", params: [], code: [$code | splits(" *;\\s*") | instruction]}]}' >"$1.json"
}

original() {
    document assem "$1"
}

proved() {
    document allocated "$1"
    sdt-verify --against assem.json allocated.json
}

# refuted CODE INDEX MESSAGE [INDEX]: at the first instruction, because of the second.
refuted() {
    run -1 proved "$1"
    echo "$output"
    [[ ${lines[0]} == *".code[$2]: in f: $3" ]]
    [[ -z ${4-} || ${lines[3]} == *".code[$4])" ]]
}

@test "a value may move, be spilled and be exchanged, but not be overwritten" {
    original 'a = move 1; b = move 2; c = sub a, b; return c'
    proved '%eax = move 1; %ecx = move 2; %ecx = sub %eax, %ecx; return %ecx'
    proved '%eax = move 1; s <- %eax; %eax = move 2; %edx <- s; %eax = sub %edx, %eax; return %eax'
    proved '%eax = move 1; %ecx = move 2; %eax <-> %ecx; %eax = sub %ecx, %eax; return %eax'
    refuted '%eax = move 1; %eax = move 2; %eax = sub %eax, %eax; return %eax' 3 \
        'here %eax should hold a, but b overwrote it there' 2
    refuted '%eax = move 1; %ecx = move 2; %eax <-> %ecx; %eax = sub %eax, %ecx; return %eax' 4 \
        'here %eax should hold a, but that is in %ecx'
    refuted '%eax = move 1; s <- %eax; %eax = move 2; s <- %eax; %edx <- s; %eax = sub %edx, %eax; return %eax' 6 \
        'here %edx should hold a, but b overwrote s there' 4
}

@test "an instruction reads, then destroys, then writes" {
    original 'a = move 7; b = move 2; c = div a, b; c = add c, a; return c'
    proved '%ecx = move 7; %edx = move 2; %eax = div %ecx, %edx; %eax = add %eax, %ecx; return %eax'
    refuted '%edx = move 7; %ecx = move 2; %eax = div %edx, %ecx; %eax = add %eax, %edx; return %eax' 4 \
        'here %edx should hold a, but it was destroyed there' 3
}

@test "a copy may share its source's register until one of them changes" {
    original 'a = move 1; b <- a; c = add a, b; a = add a, c; a = add a, b; return a'
    proved '%eax = move 1; %ecx = add %eax, %eax; %ecx = add %eax, %ecx; %eax = add %ecx, %eax; return %eax'
    refuted '%eax = move 1; %ecx = add %eax, %eax; %eax = add %eax, %ecx; %eax = add %eax, %eax; return %eax' 4 \
        'here %eax should hold b, but a overwrote it there' 3
}

@test "every path counts, the way round a loop too" {
    original 'a = move 1; top:; compare a, 9; branch.LT -> more done; more:; a = add a, 1; jump -> top; done:; return a'
    head='%eax = move 1; s <- %eax; top:; %eax <- s; compare %eax, 9'
    body='more:; %eax = add %eax, 1'
    proved "$head; branch.LT -> more done; $body; s <- %eax; jump -> top; done:; return %eax"
    proved "$head; branch.LT -> more edge; edge:; %ecx <- s; jump -> done; done:; return %ecx; $body; s <- %eax; jump -> top"
    refuted "$head; branch.LT -> more done; $body; jump -> top; done:; return %eax" 5 \
        'here %eax should hold a, but the slot s has an older one: a was written to %eax there, and not stored' 8
    refuted "$head; branch.LT -> done more; $body; s <- %eax; jump -> top; done:; return %eax" 12 \
        'this is not the instruction that comes next in the original'
}

@test "a value that is not set on some path may be anywhere on that path" {
    original 'b = move 0; compare b, 0; branch.EQ -> yes done; yes:; a = move 1; done:; return a'
    proved '%eax = move 0; compare %eax, 0; branch.EQ -> yes done; yes:; %ecx = move 1; done:; return %ecx'
    run -1 proved '%eax = move 0; compare %eax, 0; branch.EQ -> yes done; yes:; %ecx = move 1; done:; return %edx'
    [[ $output == *'here %edx should hold a, but'* ]]
}

@test "dead moves and unreachable code may go, but no other instruction" {
    original 'a = move 1; b <- a; c = move 2; return a; away:; return b'
    proved '%eax = move 1; %ecx = move 2; return %eax'
    refuted '%eax = move 1; return %eax' 2 'this is not the instruction that comes next in the original'
    original 'top:; a <- b; jump -> top'
    proved 'top:; jump -> top'
}

@test "what is optional may be dropped, but not what the program depends on" {
    sdtc -g -O0 --emit=assem "$EXAMPLES/queens.tig" -o queens.json
    sdtc --emit=assem "$TESTS/formats/1/tables.canon.json" -o tables.json
    grep -q '"debug"' queens.json
    for assem in queens.json tables.json; do
        for keys in '.fragments[].debug' '.fragments[].name' .source '.. | objects | .pos, .site, .depth, .rare, .chance, .destroys'; do
            sdt-allocate $assem | jq "del($keys)" | sdt-verify --against $assem
        done
    done
    sdt-allocate queens.json >allocated.json
    for change in 'del(.[-1])' '(.[] | select(.kind == "string").value) = "x"' '(.[] | select(.params).exported) = true'; do
        jq ".fragments |= ($change)" allocated.json >wrong.json
        run -1 sdt-verify --against queens.json wrong.json
        [[ $output == *"this is not the original's fragment"* ]]
    done
}

@test "our allocator leaves an argument intact that a selector fetches again" {
    echo 'f(a: int): int = { a = a + 7; b: int = 1; c: int = 2; d: int = 3; e: int = 4;
        while (f(b) > 0) { b = b * c * d * e; } return a; }' | sdtc -O0 --emit=assem - |
        jq '.fragments[0].code |= map(if .code == "return `s0" then
            {kind: "OPER", code: "`d0 = move [%incoming]", defs: ["again"], uses: []},
            {kind: "OPER", code: "`d0 = add `s0, `s1", defs: ["sum"], uses: ["again", .uses[0]]},
            (.uses = ["sum"]) else . end)' >again.json
    [ "$(grep -c %incoming again.json)" -ge 2 ]
    sdt-allocate again.json | sdt-verify --against again.json
}

@test "the hunt proves our allocator, even where the program runs right" {
    mkdir tools
    ln -s "$SDT_BIN"/{runtime,sdt-{gen,parse,check,translate,canon,run,x86,select,verify}} tools
    cat >tools/sdt-allocate <<'END'
#!/bin/sh
jq '.format = "allocated" | (.fragments[].code[]? | .defs[]?, .uses[]?) = "%ecx"'
END
    chmod +x tools/sdt-allocate
    echo 'let function f(a: int, b: int): int = a - b in printi(f(7, 2)) end' >a.tig
    SDT_BIN=$PWD/tools run -1 "$TESTS/hunt/hunt" -e i386-O0 a.tig
    [[ ${lines[0]} == 'FAIL a.tig [i386-O0]: '*'here %ecx should hold a.'* ]]
}
