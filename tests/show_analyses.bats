#!/usr/bin/env bats
# sdt-show --liveness, --interference, --dominators and --function.

load helper

canon() {
    sdt-parse --lang=ir | jq '.format = "canon"'
}

# The example of Appel's chapter 10.
write_loop() {
    canon >loop.json <<'END'
procedure f(c)
    MOVE(TEMP a, CONST 0)
  LABEL top
    MOVE(TEMP b, +(TEMP a, CONST 1))
    MOVE(TEMP c, +(TEMP c, TEMP b))
    MOVE(TEMP a, *(TEMP b, CONST 2))
    CJUMP(LT, TEMP a, CONST 9, top, done)
  LABEL done
    MOVE(TEMP RV, TEMP c)
END
}

# assem.json, in which x is live across a call, and allocated.json, in which it waits in a slot.
write_call() {
    echo 'f(x: int): int = { return f(x) - x; }' | sdtc -O0 --target=x86-64 --emit=assem - |
        jq '.fragments[0] |= (.params = ["x"] | .code = [
            .code[0] + {defs: ["x"]},
            {kind: "MOVE", defs: ["y"], uses: ["x"]},
            (.code[] | select(.code // "" | contains("call"))) + {defs: ["r"], uses: ["y"]},
            {kind: "OPER", code: "`d0 = sub `s0, `s1", defs: ["d"], uses: ["r", "x"]},
            {kind: "JUMP", code: "return `s0", defs: [], uses: ["d"], jumps: []}])' >assem.json
    jq '.format = "allocated" | .fragments[0].code |= (
        (.[] | .defs[], .uses[]) |= {x: "%edi", y: "%edi", r: "%eax", d: "%eax"}[.] |
        .[1].defs = ["home"] | .[:3] + [{kind: "MOVE", defs: ["%edi"], uses: ["home"]}] + .[3:])' assem.json >allocated.json
    sdt-verify --against assem.json allocated.json
}

@test "liveness goes round a loop" {
    write_loop
    sdt-show --liveness loop.json | grep -oE '(in  |out )\{.*' | paste -sd ' ' | tr -s ' ' >sets
    diff sets - <<<'in {} out {c} out {a c} in {a c} out {b c} out {b c} out {a c} out {a c} in {c} out {RV} out {}'
}

@test "values interfere if one is defined while the other is live" {
    write_loop
    diff <(sdt-show --interference loop.json | tail -n +2) - <<'END'
  c: a b; moves RV
  a: c
  b: c
  RV: none; moves c
END
    sdt-show --interference --dot loop.json | dot -Tplain | awk '$1 == "edge" { print $2, $3, $(NF - 1) }' | sort >edges
    diff edges <(printf '%s\n' 'p0v0 p0v1 solid' 'p0v0 p0v2 solid' 'p0v0 p0v3 dashed')
}

@test "a copy does not interfere with its source, and a call bars the registers that it destroys" {
    write_call
    diff <(sdt-show --interference assem.json | tail -n +2) - <<'END'
  x: r; moves y; not %eax..%edi
  y: none; moves x
  r: x
  d: none
END
}

@test "an allocation is shown by value against its original, and by live range alone" {
    write_call
    diff <(sdt-show --interference --against assem.json allocated.json | tail -n +2 | cut -d : -f 1) - <<'END'
  x in %edi home
  y in %edi
  r in %eax
  d in %eax
END
    diff <(sdt-show --interference allocated.json | tail -n +4) - <<'END'
  %edi/1 in %edi: none; moves home/1
  home/1 in home: %eax/1; moves %edi/1 %edi/2; not %eax..%edi
  %eax/1 in %eax: %edi/2 home/1
  %edi/2 in %edi: %eax/1; moves home/1
  %eax/2 in %eax: none
END
    sed -i 's/= sub/= add/' allocated.json
    run -2 sdt-show --interference --against assem.json allocated.json
    [[ $output == *'f is not an allocation of the same procedure'* ]]
}

@test "dominators, with nested loops, a cycle that has two ways in, and dead code" {
    canon >nest.json <<'END'
procedure f(c)
  LABEL outer
    CJUMP(LT, TEMP c, CONST 0, fork, inner)
  LABEL inner
    CJUMP(LT, TEMP c, CONST 1, inner, latch)
  LABEL latch
    JUMP(NAME outer)
  LABEL dead
    JUMP(NAME inner)
  LABEL fork
    CJUMP(LT, TEMP c, CONST 2, right, left)
  LABEL left
    JUMP(NAME right)
  LABEL right
    CJUMP(LT, TEMP c, CONST 3, left, done)
  LABEL done
END
    diff <(sdt-show --dominators nest.json | tail -n +2 | sed 's/ (line [0-9]*)//') - <<'END'
  entry
    outer: heads a loop of depth 1, back from latch
      inner: heads a loop of depth 2, back from inner
        latch: in loop outer
      fork
        left
        right
          done
  dead: unreachable
END
}

@test "--function picks one procedure at every stage that has them" {
    local stage
    for stage in ir canon assem allocated place; do
        sdtc -O0 --emit=$stage "$EXAMPLES/queens.tig" -o $stage.json
        [[ $(sdt-show --function fill $stage.json | grep '^[a-z]* [a-z_]*[(,]') == 'procedure fill('*([^$'\n']) ]]
        [ "$(sdt-show --function fill --dot $stage.json | grep -c subgraph)" = 1 ]
        run -2 sdt-show --function nope $stage.json
        [[ $output == "sdt-show: there is no function called 'nope'; there are "*fill* ]]
    done
    jq '(.fragments[] | select(.label == "fill")).name = "attempt"' assem.json |
        sdt-show --dominators --function attempt | head -n 1 | grep '^procedure fill('
}

@test "Graphviz draws each view of each stage without a complaint" {
    local file view
    for file in "$TESTS"/formats/1/{tables.canon,i386.assem,x86-64.allocated}.json; do
        for view in liveness interference dominators; do
            sdt-show --dot --$view "$file" | dot -Tsvg >drawing.svg 2>complaints
            [ ! -s complaints ]
            grep -q 'class="edge"' drawing.svg
        done
    done
}

@test "a view of a stage without blocks names the pipe to use" {
    run -2 sdt-show --liveness "$TESTS/formats/1/tiger.ir.json"
    [[ $output == *"not of ir: pipe in 'sdt-canon FILE'" ]]
    run -2 sdt-show --dominators "$TESTS/formats/1/s.tac.json"
    [[ $output == *"not of tac: pipe in 'sdtc --emit=canon SOURCE'" ]]
    run -2 sdt-show --function f "$TESTS/formats/1/tiger.ast.json"
    [[ $output == *'ast has none'* ]]
}
