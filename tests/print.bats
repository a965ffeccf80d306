#!/usr/bin/env bats
# Trees printed as source, through sdt-show.
load helper

without_positions() {
    sed -E '1d; s/,"pos":\[[0-9]+,[0-9]+\]//g'
}

# Prints the tree that a jq filter makes of a text.
rewritten() {
    sdt-parse --lang="$1" <<<"$2" | jq "$3" | sdt-show
}

@test "tidy source with every construct prints as itself" {
    for file in "$TESTS"/syntax/every.*; do
        sdt-parse "$file" | sdt-show | diff - "$file"
    done
}

@test "every test program parses back to the same tree" {
    for file in "$TESTS"/programs/*/*.{tig,i9,mod,s}; do
        sdt-parse "$file" >tree
        sdt-show tree | sdt-parse --name="$file" | without_positions >again
        without_positions <tree | cmp - again || { echo "$file" && false; }
    done
}

@test "a typed program prints as source that checks to the same tree" {
    for file in "$TESTS"/syntax/every.* "$EXAMPLES"/*.{tig,i9,mod,s}; do
        sdt-parse "$file" | sdt-check >typed
        sdt-show typed | sdt-parse --name="$file" | sdt-check | without_positions >again
        without_positions <typed | cmp - again
    done
    [[ $(sdt-parse <<<'let var s := "" in end' | sdt-check | sdt-show) == *'var s /* string */ := ""'* ]]
}

@test "long lines are broken" {
    sdt-parse <<<"f($(seq -s + 200), g($(seq -s , 200)))" | sdt-show >printed
    (($(wc -L <printed) <= 100 && $(wc -l <printed) < 30))
}

@test "negative ints keep their meaning" {
    negate='(.. | select(.kind? == "int")).value |= if . == 0 then -2147483648 else -. end'
    [[ $(rewritten tiger '-1 - 2 * 0' "$negate") == '- -1 - -2 * (-2147483647 - 1)' ]]
    [[ $(rewritten s '{ x = 8 / 2 * 0; }' "$negate") == *'x = (-8) / (-2) * -2147483648;'* ]]
}

@test "a chain that the grammar cannot spell still groups to the left" {
    [[ $(rewritten tiger 'a + b + c' '.program.steps[].op = "<"') == '(a < b) < c' ]]
    mixed='(.. | .steps? // empty) |= (.[0].op = "==" | .[1].op = "<" | .[2].op = "!=")'
    [[ $(rewritten iota 'f() = a + b + c + d' "$mixed") == 'f() = (a == b) < c != d' ]]
}

@test "an else stays with its own if" {
    unwrap='(.. | .arms? // empty)[].body |= (.items[0]? // .)'
    rewritten s '{ if (a) { if (b) x = 1; } else x = 2; }' "$unwrap" | tr -s ' \n' ' ' >printed
    [[ $(<printed) == '{ if (a) { if (b) x = 1; } else x = 2; } ' ]]
}

@test "what the language cannot spell is respelled" {
    rename='(.. | select(.name? == "a")).name = "if" | (.. | select(.name? == "b")).name = "%t.1"'
    [[ $(rewritten tiger 'a + b + if_1 + a' "$rename") == 'if_2 + v_t_1_3 + if_1 + if_2' ]]
    call='.program.target.record = {kind: "call", name: "f", arguments: []}'
    [[ $(rewritten tiger 'r.x := 1' "$call") == 'let var base_1 := f() in base_1.x := 1 end' ]]
    [[ $(rewritten s '{ int x; x = 1; }' '.program.items |= reverse') == *'x = 1;'*'{ int x; }'* ]]
    [[ $(rewritten iota 'f() = (1; 2)' '(.. | .items? // empty) = []') == 'f() = (while (false) 0)' ]]
}
