#!/usr/bin/env bats
# sdt-parse --prelude, and the example prelude.
load helper

# with PRELUDE PROGRAM: the typed document of these two texts.
with() {
    printf '%b' "$1" >lib.tih
    printf '%b' "$2" >a.tig
    sdt-parse --prelude lib.tih a.tig | sdt-check
}

DIVIDE='/* shares */\nfunction share(n: int): int =\n  12 / n'

@test "a run-time error names the file that it is in, on every engine" {
    printf '%b' "$DIVIDE" | tee inside.tih >outside.tih
    printf '(printi(share(4));\n printi(share(0)))' >inside.tig
    printf '(printi(share(4));\n printi(1 / share(13)))' >outside.tig
    printf 3 | tee inside.out >outside.out
    echo 'inside.tih:3:6: runtime error: division by zero' >inside.err
    echo 'outside.tig:2:11: runtime error: division by zero' >outside.err
    "$TESTS/corpus" .
}

@test "a compile error names the file that it is in, the prelude's first" {
    run -1 with 'type t = {}\nfunction f(a: t): int = ""' 'let type t = {} in\n f(); f(t {}) end'
    grep -E '^[a-z.]+:[0-9]' <<<"$output" | diff - <(
        cat <<'END'
lib.tih:2:25: error: expected int as the result of 'f', found string
a.tig:2:2: error: 'f' takes 1 argument, but 0 are given
lib.tih:2:10: note: it is declared here
a.tig:2:9: error: expected t (declared at 1:6 of the prelude) as argument 1 of 'f', found t (declared at 1:10)
END
    )
    [ "${lines[1]}" = 'function f(a: t): int = ""' ]
    run -1 sdt-parse --prelude <(echo 'let in end') a.tig
    [[ $output == /dev/fd/*":1:1: error: "*"a prelude holds declarations alone"* ]]
    printf 'var a := 1\nvar b :=\n' >lib.tih
    run -1 sdt-parse --prelude lib.tih a.tig
    [[ $output == "lib.tih:2:9: error: expected an expression"* ]]
    run -1 sdt-parse --prelude lib.tih <<<'1 +'
    [[ $output == "<stdin>:1:4: error: expected an expression"* ]]
}

@test "both files outlast a pass that keeps only the keys of version 1" {
    with "$DIVIDE" 'share(0)' | jq '{format, version, language, source: (.source | {name, text}), types, program}' >typed.json
    rm lib.tih a.tig
    run -120 sdt-run typed.json
    [ "$output" = 'lib.tih:3:6: runtime error: division by zero' ]
    sdt-translate typed.json | sdt-canon | sdt-x86 -g --annotate >a.s
    grep -F '.file 2 "lib.tih"' a.s
    grep -F '.loc 2 3' a.s
    grep -F '# prelude line 3:   12 / n' a.s
}

@test "a program cannot pass for two files" {
    with "$DIVIDE" 'share(0)' | jq -j .source.text | tail -n 1 >last_line
    { printf '\n1 / 0\n' && cat last_line; } >b.tig
    run -120 sdt-run <(sdt-parse b.tig | sdt-check)
    [ "$output" = 'b.tig:2:3: runtime error: division by zero' ]
}

@test "the program hides the prelude, which hides the library" {
    with 'function plain(s: string) = print(s)  var calls := 0
          function print(s: string) = (plain("<"); plain(s); plain(">"))
          function f() = g()  function g() = print("prelude")' \
        'let function g() = print("program") in f(); g() end' >typed.json
    [ "$(sdt-run typed.json)" = '<prelude><program>' ]
    [ "$(sdt-show typed.json | sdt-parse | sdt-check | sdt-run)" = '<prelude><program>' ]
    [ "$(with '' 'printi(1)' | sdt-run)" = 1 ]
}

@test "a prelude is for Tiger, and must exist" {
    echo 1 >a.tig
    run -2 sdt-parse --prelude missing.tih a.tig
    [[ $output == *missing.tih* ]]
    run -2 sdt-parse --prelude "$EXAMPLES/course.tih" "$EXAMPLES/collatz.s"
    [[ $output == *"--prelude is for Tiger"* ]]
}

@test "the example prelude" {
    cat >a.tig <<'END'
(println(itoa(0)); printline(itoa(-2147483647 - 1)); println(itoa(2147483647)); println(itoa(-10)); printi(7);
 for i := 1 to 5 do println(concat(getline(), "|"));
 assert(1); assert(2 < 1); print("not reached"))
END
    printf 'one\r\n\ntwo\nlast' >input
    run -1 sdt-run <(sdt-parse --prelude "$EXAMPLES/course.tih" a.tig | sdt-check) <input
    [ "${lines[*]}" = '0 -2147483648 2147483647 -10 7 one| | two| last| | assertion 2 failed' ]
}

@test "the error for a course's function gives the example's path, in a clone and when installed" {
    local tools
    mkdir -p clone/{bin,docs/examples} prefix/{bin,lib/sdt,share/doc/sdt/docs/examples}
    cp "$SDT_BIN/sdt-check" clone/bin
    cp "$SDT_BIN/sdt-check" prefix/lib/sdt
    ln -s ../lib/sdt/sdt-check prefix/bin
    touch {clone,prefix/share/doc/sdt}/docs/examples/course.tih
    sdt-parse --lang=tiger <<<'println(itoa(1))' >ast.json
    for tools in clone:clone prefix:prefix/share/doc/sdt; do
        run -1 "${tools%:*}/bin/sdt-check" ast.json
        [[ $output == *"undeclared function 'itoa'"*"--prelude $(pwd -P)/${tools#*:}/docs/examples/course.tih" ]]
    done
    run -1 sdt-check <(sdt-parse --lang=tiger <<<'other()')
    [[ $output != *prelude* ]]
}
