#!/usr/bin/env bats
# sdt-reduce: what it finds, how it runs the test, and what it leaves behind.
# shellcheck disable=SC2016 # the commands are expanded by the shell that sdt-reduce starts
load helper

setup() {
    setup_with_tmpdir
    echo '(print("a"); printi(4242); print("b"))' >small.tig
}

teardown() {
    no_temporary_files
}

squeezed() {
    tr -d ' \n'
}

await() {
    for _ in $(seq 600); do
        [ ! -s "$1" ] || return 0
        sleep 0.05
    done
    return 1
}

@test "generated programs of each language shrink to a few lines, in few tests, all well-typed" {
    cat >divides <<'EOF'
#!/bin/sh
echo >>runs
sdt-parse "$1" | sdt-check >/dev/null || echo "$1" >>ill-typed
grep -q / "$1"
EOF
    chmod +x divides
    for program in tiger:a.tig iota9:a.i9 iota:a.mod s:a.s; do
        sdt-gen --seed 2 --size 30 --lang="${program%:*}" >"${program#*:}"
        cp "${program#*:}" before
        : >runs
        sdt-reduce --test ./divides "${program#*:}" >result
        cmp before "${program#*:}"
        grep -q / result
        (($(wc -c <result) < 100 && $(wc -l <runs) < 200))
    done
    [ ! -e ill-typed ]
}

@test "parameters, fields and declarations go together with their uses, and names get short" {
    cat >long.tig <<'EOF'
let type point = {first: int, second: int, third: string}
    var unused := "nothing"
    function recur(before: string, wanted: point, after: int): int =
        recur(before, wanted, after) + wanted.second
in recur("x", point {first = 1, second = 2, third = "y"}, 3) end
EOF
    sdt-reduce --test 'grep -q "[.]second" {} && grep -q "second =" {} && grep -q function {}' \
        long.tig >result
    run -1 grep -E 'first|third|unused|before|after|recur|point|wanted' result
    (($(squeezed <result | wc -c) < 80))
}

@test "the path is appended, replaces {} in any quotes, or is \$1; the text is on stdin" {
    local name=$'-it\'s "a" $(b) *\n.tig'
    cp small.tig "./$name"
    for command in 'grep -q 4242' 'grep -q 4242 {} </dev/null' 'cat "{}" | grep -q 4242' \
        "cat '{}' | grep -q 4242" 'cat "$1" | grep -q 4242' 'cat "$SDT_CANDIDATE" | grep -q 4242' \
        "sh -c 'grep -q 4242 \"\$1\" </dev/null' sh" "sh -c 'grep -q 4242'" $'grep -q 4242\n'; do
        [ "$(sdt-reduce --test "$command" -- "$name")" = 4242 ]
    done
    NAME=$name sdt-reduce --test 'test "${1##*/}" = "$NAME" && grep -q 4242' -- "$name" >result
    [ "$(cat result)" = 4242 ]
}

@test "a test may run the program" {
    run -0 sdt-reduce --test 'sdtc --emit=typed {} | sdt-run | grep -q 4242' small.tig
    [ "$output" = 'printi(4242)' ]
}

@test "the program may come from stdin, or have any name" {
    echo '{ int x; x = 5; print(77); }' >listing.txt
    [ "$(sdt-reduce --lang=s --test 'grep -q 77' listing.txt | squeezed)" = '{print(77);}' ]
    sdt-reduce --test 'case {} in *.s) grep -q 77 ;; *) false ;; esac' <listing.txt >result
    [ "$(squeezed <result)" = '{print(77);}' ]
}

@test "if nothing smaller passes, the original comes back as it was" {
    echo '/* keep */ printi(1 + 2)' >comment.tig
    sdt-reduce --test 'cmp -s comment.tig' comment.tig -o result
    cmp comment.tig result
}

@test "where spelling matters the text is shrunk, and every candidate compiles" {
    printf '%s\n' 'let var a := 5 /* one /* two */ */ in print("x\065y"); printi(((a)) + 1) end' >spelt.tig
    local compiles='{ sdt-parse {} | sdt-check >/dev/null || touch broken; }'
    sdt-reduce --test "$compiles; grep -q '[*]/ *[*]/' {}" spelt.tig >result
    (($(squeezed <result | wc -c) < 12))
    [ "$(sdt-reduce --test 'grep -q "[\]065"' spelt.tig | squeezed)" = '"\065"' ]
    [ ! -e broken ]
}

@test "IR shrinks to the statement that matters" {
    cat >cases.ir <<'EOF'
procedure show(unused, value)
    EXP(CALL(NAME sdt_print_int_line, BINOP(XOR, TEMP value, CONST 6)))
procedure sdt_main()
    MOVE(TEMP first, CONST 1)
    CJUMP(LT, TEMP first, CONST 2, yes, no)
  LABEL yes
    EXP(CALL(NAME show, TEMP first, CONST 9))
    EXP(CALL(NAME show, NAME text, CONST 70))
  LABEL no
string text = "text"
EOF
    sdt-reduce --test 'sdt-parse {} | sdt-run | grep -qx 64' cases.ir >result
    [ "$(squeezed <result)" = \
        'proceduresdt_main()EXP(CALL(NAMEsdt_print_int_line,BINOP(XOR,CONST70,CONST6)))' ]
    sdt-reduce --lang=ir --test 'grep -q XOR' <cases.ir >result
    [ "$(squeezed <result)" = 'proceduresdt_main()EXP(BINOP(XOR,CONST0,CONST0))' ]
}

@test "--wrong keeps the one error, of the scanner, the parser or the checker" {
    for wrong in 'a # 2:unexpected character' 'if a 2:then' 'absent:undeclared variable'; do
        echo "let var a := 1 in printi(a); printi(${wrong%:*}); print(\"b\") end" >wrong.tig
        sdt-reduce --wrong --test true wrong.tig -o result.tig
        (($(squeezed <result.tig | wc -c) < 8))
        run -1 sdtc --emit=typed result.tig
        [[ $output == *error:*"${wrong#*:}"* ]]
    done
    run -2 sdt-reduce --wrong --test true small.tig
    echo '(a; b)' >two.tig
    run -1 sdt-reduce --wrong --test true two.tig
    [[ $output == *'exactly one error'* ]]
}

@test "--wrong counts errors whatever the program's text says, and with forced colour" {
    echo '(printi(1); print("x: error: y" + 1))' >wrong.tig
    CLICOLOR_FORCE=1 sdt-reduce --wrong --test 'grep -q "x: error: y"' wrong.tig -o result.tig
    [ "$(squeezed <result.tig)" = '"x:error:y"+0' ]
}

@test "each candidate lies in an empty folder, whatever the last test did there" {
    cp small.tig copy.tig
    for jobs in 1 2; do
        for mess in 'touch {}.left' 'rm -r "$(dirname {})"' 'ln -sf "$PWD/small.tig" {}'; do
            sdt-reduce -j $jobs --test "[ ! -e {}.left ] && grep -q 4242 {} && $mess" small.tig >result
            [ "$(squeezed <result)" = 4242 ]
            cmp small.tig copy.tig
        done
    done
}

@test "an OUT that is a link is written through, or refused before the search" {
    ln -s folder/result.tig link.tig
    run -2 sdt-reduce --test 'echo >>tests; grep -q 4242' small.tig -o link.tig
    [[ $output == *'cannot write link.tig'* ]]
    [ "$(wc -l <tests)" = 1 ]
    mkdir folder
    sdt-reduce --test 'grep -q 4242' small.tig -o link.tig
    [ "$(squeezed <folder/result.tig)" = 4242 ]
}

@test "an OUT that exists keeps its mode" {
    touch private.tig && chmod 600 private.tig
    sdt-reduce --test 'grep -q 4242' small.tig -o private.tig
    [ "$(stat -c %a private.tig) $(squeezed <private.tig)" = '600 4242' ]
}

@test "a prelude is in scope, and is neither shrunk nor printed" {
    echo 'function shout(s: string) = print(s)' >own.tih
    echo '(printi(1); shout("hello"))' >uses.tig
    [ "$(sdt-reduce --prelude own.tih --test 'grep -q shout' uses.tig)" = 'shout("")' ]
    run -2 sdt-reduce --prelude own.tih --test true uses.tig -o own.tih
    run -2 sdt-reduce --prelude absent.tih --test true uses.tig
}

@test "-j does not change the result, even where --max-tests cuts the search short" {
    sdt-gen --seed 3 --size 5 >random.tig
    for most in 0 9; do
        : >runs
        sdt-reduce --max-tests "$most" --test 'echo >>runs; grep -q print' random.tig >alone
        ((most == 0 || $(wc -l <runs) == most))
        sdt-reduce --max-tests "$most" -j3 --test 'grep -q print' random.tig | cmp - alone
        (($(wc -c <alone) < $(wc -c <random.tig)))
    done
}

@test "an original that fails the test, or does not compile, is refused and OUT is untouched" {
    echo earlier >out
    run -2 sdt-reduce --test 'echo the reason; exit 3 #' small.tig -o out
    [[ $output == *'the reason'*'fails on the original program, with status 3'* ]]
    run -2 sdt-reduce --test 'sleep 30 #' --timeout 1 small.tig -o out
    [[ $output == *'does not end'* ]]
    echo 'printi("x")' >wrong.tig
    run -1 sdt-reduce --test true wrong.tig -o out
    [[ $output == wrong.tig:1:*error* ]]
    [ "$(cat out)" = earlier ]
}

@test "bad usage is refused, and the input is never the output" {
    cp small.tig before
    ln -s small.tig link.tig
    echo '0 : HALT' >listing.t
    for words in small.tig '--test true absent.tig' '--test true small.tig -o link.tig' \
        '--test true small.tig -o absent/out' '--test true small.tig -o ../tmp' \
        '--test true small.tig -o /dev/full' '--test true listing.t'; do
        # shellcheck disable=SC2086
        run -2 sdt-reduce $words
        [[ $output == sdt-reduce:* ]]
    done
    cmp before small.tig
}

@test "a test that hangs is killed with all its children, and its files are removed" {
    cat >hang <<'EOF'
#!/bin/sh
grep -q 4242 "$1" && exit 0
[ -e sleepers ] && exit 1
mktemp
trap '' TERM
sleep 600 & echo $! >>sleepers
setsid sleep 600 & echo $! >>sleepers
wait
EOF
    chmod +x hang
    [ "$(sdt-reduce --test ./hang small.tig)" = 4242 ]
    [ -s sleepers ]
    while read -r sleeper; do
        [ ! -e "/proc/$sleeper" ]
    done <sleepers
}

@test "an interruption keeps the best so far" {
    cat >stall <<'EOF'
#!/bin/sh
grep -q 4242 "$1" || exit 1
grep -q printi "$1" && exit 0
echo $$ >stalled
exec sleep 600
EOF
    chmod +x stall
    for way in 'INT 130 -' 'TERM 143 result'; do
        read -r signal wanted destination <<<"$way"
        rm -f stalled result
        sdt-reduce --test ./stall --timeout 600 small.tig -o "$destination" >stdout 2>err 3>&- &
        await stalled
        kill "-$signal" $!
        status=0
        wait $! || status=$?
        ((status == wanted))
        [ "$destination" != - ] || mv stdout result
        grep -q 'printi(4242)' result
        (($(wc -c <result) < $(wc -c <small.tig)))
        grep -q interrupted err
        [ ! -e "/proc/$(cat stalled)" ]
    done
}

@test "progress shows on a terminal, and only there" {
    run -0 --separate-stderr sdt-reduce --test 'grep -q 4242' small.tig
    [ -z "${stderr-}" ]
    run -0 "$PYTHON" -c 'import pty, sys; pty.spawn(sys.argv[1:])' \
        sdt-reduce --test 'grep -q 4242' small.tig -o result </dev/null
    [[ $output == *'5 bytes, down from 39, after '*' tests'* ]]
}
