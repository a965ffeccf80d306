# sdt-blame --compiler. The compilers here are sdt's own, or a script that prints a fixed text.
# shellcheck disable=SC2016
load helper

setup() {
    setup_with_tmpdir
    printf '%s\n' 'print("a\nb\n")' >a.tig
    echo '1 + "a"' >wrong.tig
}

teardown() {
    no_temporary_files
}

OURS='sdtc --link --target=x86-64 {} -o "$SDT_OUTPUT"'

# ends STATUS VERDICT OPTION...
ends() {
    run "-$1" --separate-stderr sdt-blame "${@:3}" </dev/null
    echo "$output"
    [ "${lines[-1]}" = "$2" ]
}

# runs STATUS VERDICT COMMAND OPTION...: the compiled program is that command.
runs() {
    ends "$1" "$2" --compiler true --execute "${@:3}"
}

@test "the commands run in the user's folder, on a source in a folder of its own" {
    ends 0 'all stages agree' --compiler "[ -e wrong.tig ] && [ \$(ls \$(dirname {})) = program.tig ] && touch {}.s && $OURS" a.tig
    [ "$(ls)" = $'a.tig\nwrong.tig' ]
    echo 'print(getchar())' >echo.tig
    run -0 sdt-blame --compiler true --execute 'head -c 1' echo.tig <<<xyz
}

@test "the verdicts on the compiler" {
    ends 1 'the compiler refused a right program' --compiler 'echo no; exit 1' a.tig
    ends 1 'the compiler refused a right program' --compiler true a.tig
    ends 1 'the compiler crashed' --compiler 'kill -SEGV $$' a.tig
    ends 1 'the compiler crashed' --compiler "$PYTHON -c 1/0" a.tig
    ends 1 'the compiler hung' --compiler 'sleep 1000' --timeout=2 a.tig
    ends 1 'the compiler accepted a wrong program' --compiler 'cp /bin/true "$SDT_OUTPUT"' wrong.tig
    run -2 sdt-blame --compiler ./none wrong.tig
    [[ $output == *'cannot start the compiler'* && $output != *'is wrong'* ]]
}

@test "any way of refusing a wrong program will do, if right ones are not refused alike" {
    wrong='no pass is to blame: the source program is wrong'
    for refusal in 'exit 3' true 'echo Type Error; cp /bin/true "$SDT_OUTPUT"' "$PYTHON -c 1/0" \
        'echo "1.3: mismatch"; cp /bin/true "$SDT_OUTPUT"' ': >"$SDT_OUTPUT"'; do
        ends 2 "$wrong" --compiler "$OURS 2>/dev/null || { $refusal; }" wrong.tig
    done
    ends 1 'the compiler crashed' --compiler 'exit 3' wrong.tig
    runs 2 "$wrong" 'sdtc --run {} 2>/dev/null || { echo no; exit 1; }' wrong.tig
    runs 1 'the compiler crashed' "$PYTHON none.py" wrong.tig
}

@test "a program that cannot be started gives no verdict" {
    for program in a.tig wrong.tig; do
        run -2 sdt-blame --compiler true --execute 'no-such-spim {} | cat' $program
        [[ $output == *'cannot start the compiled program'* ]]
    done
    run -2 sdt-blame --compiler 'sdtc {} -o "$SDT_OUTPUT"' a.tig
    [[ $output == *'cannot start the compiled program'* ]]
}

@test "the verdicts on the compiled program, and the command that repeats one" {
    runs 1 'the compiled program crashed' 'kill -SEGV $$' a.tig
    runs 1 'the compiled program hung' yes a.tig
    ends 1 'the compiled program gave wrong output' --compiler "sed -i s/b/c/ {}; $OURS" a.tig
    [ "$(bash -c "$(sed -n 's/^To repeat: *//p' <<<"$output")")" = $'a\nc' ]
    grep -q b a.tig
}

@test "the last newline and CRLF are named, and can be waived" {
    for text in 'a\nb' 'a\nb\n\n'; do
        runs 1 'the compiled program gave wrong output: only the last newline differs' "printf '$text'" a.tig
        runs 0 'all stages agree' "printf '$text'" --waive=newline a.tig
    done
    runs 1 'the compiled program gave wrong output: its lines end in CRLF' "printf 'a\r\nb\r\n'" a.tig
    runs 0 'all stages agree' "printf 'a\r\nb'" --waive=crlf,newline a.tig
    runs 1 'the compiled program gave wrong output' "printf 'ab'" --waive=crlf,newline a.tig
}

@test "the status counts only if the program calls exit" {
    echo 'if 0 then exit(0)' >falls.tig
    echo 'exit(0)' >exits.tig
    runs 0 'all stages agree' 'exit 139' falls.tig
    runs 1 'the compiled program gave a wrong exit status' 'exit 7' exits.tig
    runs 0 'all stages agree' 'exit 7' --waive=status exits.tig
    runs 1 'the compiled program gave a wrong exit status' 'exit 7' --full-rules falls.tig
}

@test "a program that is not portable is evidence only under the full rules" {
    echo 'let var n := -7 in print(chr(52 + n / 2)) end' >a.tig
    runs 2 'no pass is to blame: the program is not portable' 'printf 0' a.tig
    runs 1 'the compiled program gave wrong output' 'printf 0' --full-rules a.tig
    printf 1 >a.out
    rm wrong.tig
    run -2 sdt-blame --suite . --compiler false
    [[ ${lines[-1]} == '0 of 0 cases pass; 1 skipped' ]]
    run -2 sdt-blame --compiler false "$EXAMPLES/collatz.s"
    [[ $output == *'needs --full-rules' ]]
}

@test "a prelude stands for the compiler's own library" {
    echo '(println("a"); printi(7))' >a.tig
    runs 0 'all stages agree' 'echo a; echo 7' --prelude "$EXAMPLES/course.tih" a.tig
}

@test "a hunt shrinks within the portable subset" {
    run -1 sdt-blame --hunt 5 --compiler "tr '*' + <{} >{}.tig; sdtc --emit=typed {}.tig -o \"\$SDT_OUTPUT\"" \
        --execute 'sdt-run "$SDT_OUTPUT"' --without=comments
    [ "${lines[-1]}" = 'the compiled program gave wrong output' ]
    grep -qF '*' small.tig
    sdtc --emit=typed small.tig | sdt-run --portable
}
