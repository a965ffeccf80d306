#!/usr/bin/env bats
# sdt-opt --ssa, --changes, --function and --dot.
load helper

canon() {
    sdt-parse --lang=tiger | sdt-check | sdt-translate | sdt-canon >in.json
}

sums() {
    canon <<'END'
let type ints = array of int
    function sum(a: ints, n: int): int =
      let var s := 0 in for i := 0 to n do for j := 0 to i do s := s + a[j] * (2 + 3); s end
    var n := ord(getchar())
in  print(chr(sum(ints[n] of 1, n)));
    let function sum(): int = 7 in print(chr(sum())) end
end
END
}

@test "the SSA shows phis, checks, loops and the source's names" {
    sums
    sdt-opt --ssa=start --function sum in.json >ssa
    grep -Fx 'procedure sum(link.1, a.2, n.3)' ssa
    [ "$(grep -c '^B[0-9]*: loop$' ssa)" = 2 ]
    grep -E '^    s\.[0-9]+ := phi\(B1: 0, B[0-9]+: s\.[0-9]+\)$' ssa
    grep -E '^    check j\.[0-9]+ <u t[0-9]+ else sdt_index_error\(' ssa
}

@test "a step is named by its run, and the default is the end" {
    sums
    local steps=--passes=dead,values,dead,hoist
    diff <(sdt-opt $steps --ssa=dead in.json) <(sdt-opt --passes=dead --ssa in.json)
    diff <(sdt-opt $steps --ssa=dead:2 in.json) <(sdt-opt --passes=dead,values,dead --ssa in.json)
    diff <(sdt-opt $steps --ssa=hoist:1 in.json) <(sdt-opt $steps --ssa in.json)
    sdt-opt $steps --ssa=dead in.json | grep -F '2 + 3'
    sdt-opt $steps --ssa=dead:2 in.json | grep -F '* 5'
    run -2 sdt-opt $steps --ssa=dead:3 in.json
    [[ $output == *"no step called 'dead:3' is run; choose from start, dead, values, dead:2, hoist" ]]
    run -2 sdt-opt --ssa --changes in.json
}

@test "a function is picked by its label or its name in the source" {
    sums
    [ "$(sdt-opt --ssa=start --function sum in.json | grep -c ^procedure)" = 2 ]
    [ "$(sdt-opt --ssa=start --function sum_2 in.json | grep ^procedure)" = 'procedure sum_2(link.1)' ]
    run -2 sdt-opt --function total in.json
    [ "$output" = "sdt-opt: there is no function called 'total'; there are sum, sum_2, sdt_main" ]
}

@test "the changes of each step are those between the listings around it, and no more" {
    sums
    local step options=(--keep-calls --function sdt_main in.json)
    sdt-opt --changes "${options[@]}" | sed -n 's/^== sdt_main: //p' >steps
    [ "$(wc -l <steps)" -gt 2 ]
    sdt-opt --ssa=start "${options[@]}" >before
    for step in $(tail -n +2 steps); do
        sdt-opt "--ssa=$step" "${options[@]}" >after
        sdt-opt "--changes=$step" "${options[@]}" >changes
        diff <(sed -n 's/^+ //p' changes | sort - before) <(sed -n 's/^- //p' changes | sort - after)
        [ "$(grep -c '^[-+]' changes)" = "$(diff --minimal before after | grep -c '^[<>]')" ]
        mv after before
    done
    sdt-opt --ssa "${options[@]}" | diff - before
}

@test "a procedure that is removed, or never in SSA, is said to be" {
    sums
    [ "$(sdt-opt --passes=values,inline,dead --function sum_2 in.json)" = '== sum_2 is removed by inline' ]
    sdt-opt --ssa "$TESTS/formats/1/tables.canon.json" | grep 'is passed on unchanged'
}

@test "the drawing has the listing's blocks, its loops nested, and the new lines marked" {
    sums
    sdt-opt --passes=values --ssa --function sum in.json | sed '/^$/q' >ssa
    sdt-opt --passes=values --changes=values --function sum --dot in.json >ssa.dot
    dot -Tjson0 ssa.dot >graph.json
    [ "$(jq '[.objects[] | select(.shape == "box")] | length' graph.json)" = "$(grep -c ^B ssa)" ]
    [ "$(jq '[.edges[] | select(.color == "blue3")] | length' graph.json)" = 2 ]
    jq -e 'any(.objects[]; .fillcolor == "aliceblue" and (.subgraphs | length) == 1)' graph.json
    grep -E '\\l\+ t[0-9]+ := t[0-9]+ \* 5\\l' ssa.dot
    sdt-opt --changes --dot in.json | dot -Tsvg >all.svg
}
