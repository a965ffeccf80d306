#!/usr/bin/env bats
# sdt-show. Printing a syntax tree as source is tested with the parser.

load helper
load ir/helper

@test "IR is printed in the books' notation, and broken to the width" {
    ir 'main([MOVE("x"; PLUS(MEM(PLUS("FP"; -4)); CALL("sdt_not"; ["a b"])))]) + {frame: 4}' >ir.json
    sdt-show ir.json | diff - <(
        cat <<'END'
procedure sdt_main(), 4 bytes below FP
    MOVE(TEMP x, BINOP(PLUS, MEM(BINOP(PLUS, TEMP FP, CONST -4)), CALL(NAME sdt_not, TEMP "a b")))
END
    )
    sdt-show --width=50 ir.json | diff - <(
        cat <<'END'
procedure sdt_main(), 4 bytes below FP
    MOVE(
      TEMP x,
      BINOP(PLUS,
        MEM(BINOP(PLUS, TEMP FP, CONST -4)),
        CALL(NAME sdt_not, TEMP "a b")))
END
    )
}

@test "--tree shows types and bindings" {
    echo 'let var s := "a" in size(s) < 2 end' | sdtc --emit=typed - | sdt-show --tree | diff - <(
        cat <<'END'
let: int
  variable s #1: string
    value = string "a": string
  chain: int
    first = call size: int
      name s #1: string
    step <
      int 2: int
END
    )
}

@test "the control-flow graph has an edge for every way that control goes" {
    ir 'main([LABEL("top"), CJUMP("EQ"; 0; 1; "top"; "on"), LABEL("on"), JUMP("top")])' |
        jq '.format = "canon"' | sdt-show --dot | dot -Tplain | awk '$1 == "edge" { print $2, $3 }' | sort >edges
    diff edges <(printf '%s\n' 'b0 b0' 'b0 b1' 'b1 b0')
}

@test "Graphviz draws every stage without a complaint" {
    local stage
    for stage in ast typed ir canon assem allocated place tac; do
        sdtc --emit=$stage "$EXAMPLES/collatz.s" | sdt-show --dot | dot -Tsvg >drawing.svg 2>complaints
        [ ! -s complaints ]
        grep -q '<text' drawing.svg
    done
}

@test "names and strings stay text in a drawing" {
    ir '{kind: "string", label: "s", value: "\"]; evil [label=\"\\N &lt;"},
        procedure("\"}\n\\"; []; [LABEL("<b>\u00e9")])' >ir.json
    sdt-show --dot ir.json | dot -Tsvg >drawing.svg
    grep -F 'evil [label=\&quot;\\N &amp;lt;' drawing.svg
    [ "$(grep -c 'class="node"' drawing.svg)" = 3 ]
    sdt-canon ir.json | sdt-show --dot | dot -Tsvg | grep -F 'procedure &quot;\&quot;}\n\\&quot;()'
}
