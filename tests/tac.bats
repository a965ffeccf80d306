#!/usr/bin/env bats
# sdt-tac, T listings and the tac format.
load helper

to_tac() {
    sdt-parse --lang=s | sdt-check | sdt-tac
}

# Compares the listing of an S program with stdin, where a bar also ends a line.
expect_listing() {
    to_tac <<<"$1" | sdt-show >listing
    sed 's/ | /\n/g' | diff - listing
}

@test "an expression is numbered before its operands, and names in use are skipped" {
    expect_listing '{ int t2; int[2] a; a[t2] = 7 - a[0] - !t2; }' <<'END'
0 : t2 = 0 | 0 : a = alloc (2) | 0 : t1 = t2
0 : t5 = 7 | 0 : t7 = 0 | 0 : t6 = a[t7] | 0 : t4 = t5 - t6
0 : t9 = t2 | 0 : t8 = !t9 | 0 : t3 = t4 - t8 | 0 : a[t1] = t3 | 0 : HALT
END
}

@test "else if nests, and a missing else is empty" {
    expect_listing '{ int x; if (1) read(x); else if (2) print(-3); }' <<'END'
0 : x = 0 | 0 : t1 = 1 | 0 : if t1 goto 2 | 0 : goto 3
2 : SKIP | 0 : read x | 0 : goto 4
3 : SKIP | 0 : t2 = 2 | 0 : if t2 goto 5 | 0 : goto 6
5 : SKIP | 0 : t4 = 3 | 0 : t3 = -t4 | 0 : write t3 | 0 : goto 7
6 : SKIP | 0 : goto 7
7 : SKIP | 0 : goto 4
4 : SKIP | 0 : HALT
END
}

@test "do is its body, then a while" {
    expect_listing '{ do { int x; } while (x); }' <<'END'
0 : x = 0
2 : SKIP | 0 : t1 = x | 0 : iffalse t1 goto 3 | 0 : x = 0 | 0 : goto 2
3 : SKIP | 0 : HALT
END
}

@test "nested do loops are bounded" {
    nested() {
        local body='print(1);' i
        for ((i = 0; i < $1; i++)); do body="do $body while (0);"; done
        to_tac <<<"{ $body }"
    }
    [[ $(nested 10 | grep -c '"write"') == 1024 ]]
    run -1 nested 200
    [[ $output == "<stdin>:1:3: error: the T code would be too large"* ]]
}

@test "sdt-tac takes only typed S" {
    sdt-parse <<<'1' | sdt-check >tiger.json
    run -2 sdt-tac tiger.json
    [[ $output == *"only S translates to T, but this program is in Tiger"* ]]
    run -2 sdt-tac < <(sdt-parse <<<'{ }')
    [[ $output == *sdt-check* ]]
}

@test "a listing reads back, even with variables named like keywords" {
    to_tac <<<'{ int goto; int[1] alloc; int HALT; read(goto); HALT = alloc[goto]; }' | sdt-show >a.t
    to_tac <"$TESTS/syntax/every.s" | sdt-show >b.t
    for file in a.t b.t; do
        sdt-parse $file | sdt-show | diff - $file
    done
}

@test "a listing may be typed loosely" {
    printf '\357\273\277# count\r\n\r\n\t.n=-5;\r\n07:skip // top\r\n.n=.n- -1\r\n0: ifFalse .n GOTO 7\r\na=alloc(2)' |
        sdt-parse --lang=t | sdt-show >listing
    diff - listing <<'END'
0 : .n = -5
7 : SKIP
0 : .n = .n - -1
0 : iffalse .n goto 7
0 : a = alloc (2)
END
}

@test "the reader checks labels, and the schema checks shapes" {
    awk -v RS= '/^...json/' "$ROOT/docs/formats/tac.md" | sed '1d; $d' >good.manual
    to_tac <"$TESTS/syntax/every.s" >good.translated
    sdt-verify good.manual
    run -1 sdt-verify < <(jq '.instructions[0].label = 2 | .instructions[3].destination = 9' good.manual)
    [[ $output == *".instructions[1].label: label 2 is defined twice"* ]]
    [[ $output == *".instructions[3].destination: no instruction has label 9"* ]]

    jq '.instructions[2].op = "%"' good.manual >bad.operator
    jq 'del(.instructions[3].destination)' good.manual >bad.missing
    "$PYTHON" "$TESTS/syntax/accepted.py" "$ROOT/schema/tac.schema.json" good.* bad.* >accepted
    printf '%s\n' good.* | cmp - accepted
}

@test "a library call is known by its routine, whatever its name" {
    sdt-parse <<<'{ int x; read(x); print(x); }' | sdt-check >typed
    jq '(.. | select(.kind? == "call")).name = "other"' typed >renamed
    sdt-tac renamed | cmp - <(sdt-tac typed)
    sdt-show renamed | cmp - <(sdt-show typed)
}
