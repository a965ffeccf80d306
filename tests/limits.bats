#!/usr/bin/env bats
# Long and deep programs through the whole pipeline, and input beyond the limits of docs/limits.md.
load helper

programs() {
    "$PYTHON" "$TESTS/limits/programs.py" "$@"
}

# behaves FILE COMMAND...: the command runs that program.
behaves() {
    "${@:2}" <<<1 | cmp - "$1.out" || {
        echo "wrong: ${*:2}"
        return 1
    }
}

# Interpreted, and compiled with and without the optimiser.
works() {
    local file
    for file; do
        sdt-parse "$file" | sdt-check >typed
        behaves "$file" sdt-run typed
        behaves "$file" sdtc --run -O0 --target=i386 "$file"
        behaves "$file" sdtc --run -O1 --target=x86-64 "$file"
    done
}

# One file of each shape, the languages taking turns.
sample() {
    local name turn=0 files
    for name in $(printf '%s\n' ./*.out | cut -d . -f 2 | uniq); do
        files=(".$name".*.out)
        echo "${files[turn++ % ${#files[@]}]%.out}"
    done
}

@test "each sort of flat program, longer than anything may be nested" {
    programs 1000 long
    mapfile -t files < <(sample)
    ((${#files[@]} > 15))
    works "${files[@]}"
}

@test "10,000 terms and a string of a megabyte" {
    programs 10000 terms string
    works terms.s string.tig string.i9
}

@test "thousands of loops with the same bounds are optimised in little memory" {
    programs 6000 equal_bounds
    sdtc --emit=canon equal_bounds.tig >canon
    (
        [[ -v SDT_SANITIZED ]] || ulimit -d 200000
        sdt-opt canon >optimised
    )
    behaves equal_bounds.tig sdt-run optimised
}

@test "each construct 200 deep" {
    programs 200 deep
    mapfile -t files < <(sample)
    ((${#files[@]} > 12))
    works "${files[@]}"
}

@test "nesting close to the limit, through every tool" {
    programs 890 calls indexes
    programs 440 conditions whiles
    programs 290 ifs
    for file in calls.tig indexes.i9 conditions.mod whiles.s ifs.s; do
        works $file
        sdt-translate typed | sdt-place >place
        behaves $file sdt-run place
        sdt-show typed | sdt-parse --name $file | sdt-check | sdt-show --dot >drawing
    done
}

@test "a wide tuple is not spelled out at each use" {
    echo "t: (int$(printf ', int%.0s' {1..1000})); f() = t = t;" >wide.i9
    sdtc --emit=typed wide.i9 | sdt-show --tree >outline
    grep -qF '(int, int, int, int, int, int, int, int, ...)' outline
}

@test "a million brackets or NULs are refused, whatever reads them" {
    # AddressSanitizer needs a huge address space.
    [[ -v SDT_SANITIZED ]] || ulimit -v 2000000
    head -c 1000000 /dev/zero >nuls
    tr '\0' '(' <nuls >parentheses
    tr '\0' '[' <nuls >brackets
    for start in 'tiger:' 'iota9:f() = ' 'iota:f() = ' 's:{ x = ' 't:0 : x = '; do
        for rest in nuls parentheses; do
            run -1 sdt-parse --lang="${start%%:*}" < <(printf %s "${start#*:}" && cat $rest)
            [[ $output == "<stdin>:1:"*": error: "* && ${#output} -lt 600 ]]
        done
    done
    for tool in check translate canon opt x86 select allocate emit place tac run show verify; do
        for rest in nuls brackets; do
            run -2 "sdt-$tool" < <(printf '{"program": ' && cat $rest)
            [[ $output == "sdt-$tool: <stdin>:"* && ${#output} -lt 200 ]]
        done
    done
}
