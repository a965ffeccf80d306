# When something goes wrong, sdtc gives one clear message and a status that is not 0, and leaves the
# user's files as they were and none of its own.
load helper

setup() {
    setup_with_tmpdir
    cp "$EXAMPLES/queens.tig" a.tig
    echo earlier >a.s
}

teardown() {
    no_temporary_files && [ -z "$(find . -name '.sdt*')" ] &&
        cmp a.tig "$EXAMPLES/queens.tig" && [ "$(cat a.s)" = earlier ]
}

# fails STATUS PATTERN COMMAND...: the command prints one line, which matches.
fails() {
    run "-$1" "${@:3}"
    echo "$output"
    [ "${#lines[@]}" = 1 ]
    # shellcheck disable=SC2053
    [[ $output == $2 ]]
}

# Its documents do not fit in a pipe's buffer.
write_long_program() {
    { echo '{' && seq -f 'print(%g);' 3000 && echo '}'; } >long.s
}

# Prints a PATH that has all that the scripts use, except $1.
path_without() {
    local program folder=$BATS_TEST_TMPDIR/without-$1
    mkdir "$folder"
    for program in bash cat chmod head tail mkdir mktemp mv readlink rm timeout wc as ld qemu-i386; do
        [ $program = "$1" ] || ln -s "$(type -P $program)" "$folder"
    done
    echo "$folder:$SDT_BIN"
}

@test "bad usage" {
    fails 2 "sdtc: no source file; try 'sdtc --help'" sdtc
    fails 2 "*unknown option '--fast'*" sdtc --fast a.tig
    fails 2 "*unknown option '-Ox'*" sdtc -Ox a.tig
    fails 2 '*-o needs a value*' sdtc a.tig -o
    fails 2 '*--run takes no value*' sdtc a.tig --run=1
    fails 2 "*--target needs one of i386|x86-64, not 'arm'*" sdtc --target=arm a.tig
    fails 2 '*--emit needs one of*' sdtc '--emit=ast|typed' a.tig
    fails 2 '*--pass needs NAME=COMMAND*' sdtc --pass canon= a.tig
    fails 2 "*there is no pass 'cannon'*" sdtc --after cannon=cat a.tig
    fails 2 '*--link and --emit=ir cannot be used together*' sdtc --link --emit=ir a.tig
    fails 2 '*more than one source file*' sdtc a.tig a.s
    fails 2 '*arguments after -- need --run*' sdtc a.tig -- 1
    fails 2 '*--timeout needs a whole number*' sdtc --timeout=soon a.tig
    SDT_TIMEOUT=soon fails 2 '*SDT_TIMEOUT needs a whole number*' sdtc a.tig
}

@test "files that cannot be read or written" {
    fails 2 'sdtc: cannot open none.tig: No such file or directory' sdtc none.tig
    fails 2 'sdtc: cannot read .: Is a directory' sdtc .
    fails 2 'sdtc: cannot write .: Is a directory' sdtc a.tig -o .
    fails 2 'sdtc: cannot write no/a.s: No such file or directory' sdtc a.tig -o no/a.s
    fails 2 'sdtc: cannot make the folder a.s: File exists' sdtc a.tig --keep a.s
    TMPDIR=none fails 2 '*cannot make a temporary folder*' sdtc a.tig --link
}

@test "the source is never written over, by any name" {
    ln -s a.tig soft && ln a.tig hard
    for name in a.tig ./a.tig ../here/a.tig soft hard; do
        fails 2 "sdtc: will not write over the input $name" sdtc a.tig -o $name
    done
    fails 2 '*will not write over*' sdtc --link soft -o a.tig
    # shellcheck disable=SC2094
    fails 2 '*will not write over*' sdtc - -o a.tig <a.tig
    mkdir kept && ln -s ../a.tig kept/a.ir.json
    sdtc --keep kept a.tig -o /dev/null
    [ -s kept/a.out.ir.json ]
}

@test "a wrong program gets the message of the pass that noticed, alone" {
    for text in 'let in' '1 + "a"'; do
        echo "$text" >bad.tig
        run -1 sdtc bad.tig -o a.s --pass 'x86=sleep 1000'
        [ "$output" = "$({ sdt-parse bad.tig >ast.json && sdt-check ast.json; } 2>&1)" ]
        [[ $output == bad.tig:*error:* ]]
    done
}

@test "a pass that dies is the one reported, whether it closes the pipe or cuts the document" {
    write_long_program
    fails 3 'mine broke' sdtc long.s -o a.s --pass 'canon=echo mine broke >&2; exit 3'
    fails 3 'mine broke' sdtc long.s -o a.s --after 'canon=head -c 70000; echo mine broke >&2; exit 3'
    fails 4 'sdtc: the filter after check * failed with status 4' sdtc long.s --after 'check=exit 4'
}

@test "a pass that is killed, missing, silent or endless" {
    fails 139 '*replacement for canon*killed by SIGSEGV' sdtc a.tig --pass 'canon=kill -SEGV $$'
    fails 2 '*a command killed the whole pipe*' sdtc a.tig --pass 'canon=kill 0'
    fails 127 '*./none: No such file or directory' sdtc a.tig --pass canon=./none
    fails 2 '*replacement for x86 (true) wrote nothing' sdtc a.tig --pass x86=true
    fails 2 '*replacement for canon (yes) was stopped after it had written 2?? MB' sdtc a.tig --pass canon=yes
}

@test "a process that a pass leaves behind may finish its output, and is not waited for" {
    sdtc a.tig -o ../expected.s
    mkfifo held
    cat held &
    timeout 100 sdtc a.tig -o - --pass 'canon=sdt-canon; sleep 1000 3>held &' | cmp - ../expected.s
    wait $!
    sdtc a.tig -o - --pass 'canon=sdt-canon > >(sleep 0.1; cat)' | cmp - ../expected.s
}

@test "garbage with status 0 is traced to the command that wrote it" {
    write_long_program
    run -2 sdtc long.s -o a.s --pass 'canon=echo garbage'
    [[ ${lines[0]} == sdt-opt:* ]]
    [ "${lines[1]}" = 'sdtc: that input was written by the replacement for canon (echo garbage)' ]
    [ "${#lines[@]}" = 2 ]
    run -2 sdtc --run a.tig --pass 'x86=echo garbage'
    [ "${lines[-1]}" = 'sdtc: cannot assemble and link a.tig' ]
}

@test "--verify stops at a bad document, and --keep keeps it" {
    run -2 sdtc --verify --keep kept --emit=canon --pass canon=cat a.tig -o a.s
    [ "${lines[-1]}" = 'sdtc: stopped at the output of the replacement for canon (cat)' ]
    cmp kept/a.ir.json kept/a.canon.json
}

@test "the warnings of passes that succeed are shown, before a failure" {
    echo '{ print(x); }' >warned.s
    run -0 sdtc warned.s
    [[ $output == warned.s:1:*warning:* ]]
    run -5 sdtc warned.s --pass 'opt=echo mine broke >&2; exit 5'
    [[ $output == warned.s:1:*warning:*'mine broke' ]]
}

@test "a pass that hangs is stopped, with all that it started" {
    write_long_program
    mkfifo held
    cat held &
    fails 2 'sdtc: the replacement for canon * did not finish within 1 s*' \
        sdtc long.s -o a.s --timeout=1 --after parse=cat --pass 'canon=trap "" TERM; sleep 1000 >held; :'
    wait $!
}

@test "a signal stops the pipe and leaves nothing behind" {
    mkfifo held
    for signal in INT TERM HUP; do
        env --default-signal=INT sdtc a.tig --pass 'canon=sleep 1000 >held' 2>../messages &
        exec {held}<held
        kill -s $signal $!
        wait $! && status=0 || status=$?
        [ "$(kill -l "$status")" = $signal ]
        cat <&"$held"
        [ "$(cat ../messages)" = 'sdtc: interrupted' ]
    done
}

# Copies sdtc to the folder $1, with this script in place of sdt-canon.
sdtc_with_canon() {
    mkdir "$1" && cp -R "$SDT_BIN"/{sdtc,lib} "$1" && ln -s "$SDT_BIN"/sdt-* "$1"
    rm "$1/sdt-canon"
    printf '#!/bin/bash\n%s\n' "$2" >"$1/sdt-canon"
    chmod +x "$1/sdt-canon"
}

@test "one of sdtc's own passes fails without a word, though its output is whole" {
    sdtc_with_canon ../silent "$(printf %q "$SDT_BIN/sdt-canon"); exit 3"
    fails 3 'sdtc: sdt-canon failed with status 3' ../silent/sdtc a.tig
}

@test "a signal stops sdtc's own passes too" {
    sdtc_with_canon ../slow 'sleep 1000 >held'
    mkfifo held
    ../slow/sdtc a.tig 2>../messages &
    exec {held}<held
    kill -TERM $!
    wait $! && status=0 || status=$?
    [ "$(kill -l "$status")" = TERM ]
    cat <&"$held"
    [ "$(cat ../messages)" = 'sdtc: interrupted' ]
}

@test "an error in a prelude that can be read only once" {
    run -1 sdtc a.tig --prelude <(echo 'var x := missing')
    [[ $output == *error:*missing* ]]
}

@test "a running program has no temporary files left to clean up" {
    printf '%s' '(print("ready\n"); flush(); while 1 do ())' >spin.tig
    mkfifo said
    sdtc --run spin.tig >said &
    read -r word <said
    kill -KILL $!
    [ "$word" = ready ]
}

@test "a full disk" {
    fails 2 'sdtc: cannot write /dev/full: No space left on device' sdtc a.tig -o /dev/full
    fails 2 '*cannot write to standard output: No space left*' bash -c 'sdtc --emit=ir a.tig >/dev/full'
    fails 2 '*cannot write to standard output' bash -c 'sdtc --help >/dev/full'
    fails 2 '*cannot write*File too large' bash -c 'ulimit -f 1; sdtc a.tig'
    fails 2 '*disk may be full' bash -c 'ulimit -f 0; sdtc a.tig'
    fails 2 '*disk may be full' bash -c 'ulimit -f 1; sdtc --keep kept a.tig'
    fails 2 '*disk may be full' bash -c 'ulimit -f 1; sdtc --after parse=cat a.tig'
    [ -z "$(ls -A kept)" ]
}

@test "a closed pipe" {
    write_long_program
    fails 2 'sdtc: cannot write to standard output: Broken pipe' \
        bash -o pipefail -c 'sdtc --emit=ir long.s | true'
    fails 0 'Usage: *' bash -o pipefail -c 'sdtc --help | head -n 1'
}

@test "a program that lacks its C code" {
    echo 'f() = {}' >part.i9
    fails 2 "sdtc: part.i9 has no function 'main': *" sdtc --run part.i9
    echo 'c(); main(args: int[][]) = c();' >part.i9
    fails 2 "sdtc: part.i9 calls the C function 'c': *" sdtc --link part.i9
}

@test "a missing assembler, linker or emulator" {
    fails 2 "*cannot find 'as'*install binutils" env PATH="$(path_without as)" sdtc --link a.tig -o a.s
    fails 2 "*cannot find 'ld'*install binutils" env PATH="$(path_without ld)" sdtc --run a.tig
    path=$(path_without qemu-i386)
    env PATH="$path" sdtc --run --target=x86-64 a.tig | cmp - "$EXAMPLES/queens.out"
    if "$SDT_BIN/runtime/i386/probe"; then
        env PATH="$path" sdtc --run a.tig | cmp - "$EXAMPLES/queens.out"
    else
        fails 2 '*install qemu-user, or use --target=x86-64' env PATH="$path" sdtc --run a.tig
    fi
}
