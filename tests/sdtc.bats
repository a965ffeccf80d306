# What sdtc does when all goes well. failures.bats has the rest.
load helper

hello() {
    printf '%s\n' 'print("hello\n")' >"${1:-hello.tig}"
}

@test "by default sdtc writes NAME.s here, the same as the pipe" {
    cp "$EXAMPLES/queens.tig" .
    mkdir sub && cd sub
    run -0 sdtc ../queens.tig
    [ -z "$output" ]
    [ "$(ls -A)" = queens.s ]
    sdt-parse ../queens.tig | sdt-check | sdt-translate | sdt-canon >canon.json
    sdt-opt canon.json | sdt-x86 >O1.s
    cmp O1.s queens.s
    sdtc -S -O3 ../queens.tig -o - | cmp - O1.s
    sdtc ../queens.tig -O0 -oO0.s
    sdt-x86 canon.json | cmp - O0.s
}

@test "the default output steps aside for the source" {
    cp "$EXAMPLES/collatz.s" .
    hello plain
    sdtc collatz.s --keep .
    sdtc --link plain
    cmp collatz.s "$EXAMPLES/collatz.s"
    grep -q sdt_main collatz.out.s
    grep -q print plain
    [ -x plain.out ]
}

@test "--emit stops at each stage" {
    for stage in ast typed ir canon opt tac place; do
        sdtc --emit=$stage "$EXAMPLES/collatz.s" >printed.json
        [ "$(jq -r .format printed.json)" = "${stage/opt/canon}" ]
        sdtc --emit $stage "$EXAMPLES/collatz.s" -o written.json
        cmp printed.json written.json
    done
}

@test "--run passes on input, arguments and the status, on both targets" {
    cat >'echo.mod' <<'END'
uses io.print, io.readln
main(args: array[string]): int = (print(args[0] + "|" + args[1] + "|" + args[2] + readln()); 7)
END
    for target in i386 x86-64; do
        run -7 sdtc --run --target=$target echo.mod -- 'a b' -o <<<'!'
        [ "$output" = 'echo|a b|-o!' ]
    done
    [ "$(ls -A)" = echo.mod ]
}

@test "--link writes an executable" {
    hello
    echo old >hello
    sdtc --link --target=x86-64 hello.tig
    [ "$(./hello)" = hello ]
    sdtc --link hello.tig -o hello32
    [ "$(qemu-i386 hello32)" = hello ]
}

@test "C sources, objects and archives link with Iota9" {
    echo 'use io; use conv; twice(n: int): int; main(args: int[][]) = println(unparseInt(twice(21)));' >a.i9
    echo 'int twice(int n) { return 2 * n; }' >twice.c
    cc -m32 -c twice.c
    ar rc twice.a twice.o
    for input in twice.c twice.o twice.a; do
        [ "$(sdtc --run a.i9 $input)" = 42 ]
    done
    echo 'half(n: int): int = { return n / 2; }' >half.i9
    printf '#include <stdio.h>\nint half(int);\nint main(void) { printf("%%d", half(84)); }\n' >main.c
    [ "$(sdtc --run main.c half.i9)" = 42 ]
}

@test "the source may come from standard input or a pipe" {
    [ "$(echo '{ print(3); }' | sdtc --run -)" = 3 ]
    [ "$(sdtc --run --lang=s <(echo '{ print(4); }'))" = 4 ]
    sdtc - <<<'print("a")' | grep -c sdt_main
    run -1 sdtc --lang=tiger - <<<'1 + "a"'
    [[ $output == '<stdin>:1:'* ]]
}

@test "--lang overrides the extension" {
    echo '{ print(5); }' >a.tig
    [ "$(sdtc --run --lang=s a.tig)" = 5 ]
}

@test "a T listing runs, but does not compile" {
    sdtc --emit=tac "$EXAMPLES/collatz.s" | sdt-show >a.t
    [ "$(sdtc --run a.t <<<27)" = 111 ]
    run -2 sdtc a.t
    [[ $output == *'only --emit=tac and --run'* ]]
}

@test "-v prints the pipe, with each option at its pass, and it can be pasted" {
    hello 'a b.tig'
    run -0 sdtc -v -g --annotate --target=x86-64 --bool=value --loops top --params=frame --passes= \
        --after 'canon=cat; true' 'a b.tig' -o a.s
    [ "$output" = "sdt-parse '--name=a b.tig' < 'a b.tig' | sdt-check | sdt-translate --bool=value \
--loops=top --params=frame | sdt-canon | bash -c 'cat; true' | sdt-opt --passes= | sdt-x86 \
--target=x86-64 -g --annotate" ]
    eval "$output" | cmp - a.s
}

@test "--pass replaces a pass, and --after filters run in the order given" {
    hello
    run -0 sdtc --run hello.tig --after 'canon=sed s/two/three/' --after 'canon=sed s/three/four/' \
        --pass 'check=sdt-check | sed s/hello/two/g'
    [ "$output" = four ]
}

@test "a command learns the target, the language and the source from its environment" {
    hello
    # shellcheck disable=SC2016
    run -0 sdtc hello.tig -o - --target=x86-64 --lang=tiger --pass 'x86=echo $SDT_TARGET $SDT_LANG $SDT_SOURCE'
    [ "$output" = 'x86-64 tiger hello.tig' ]
}

@test "a command for a pass that does not run gets a warning" {
    hello
    run -0 sdtc -O0 --pass opt=false hello.tig
    [[ $output == 'sdtc: warning: the pass opt does not run'* ]]
}

@test "the passes run at the same time" {
    hello
    mkfifo meet
    sdtc hello.tig --after 'parse=echo >meet; cat' --after 'canon=read <meet; cat'
}

@test "--keep keeps every document" {
    hello
    sdtc --verify --keep new/folder --after canon=cat hello.tig
    [ "$(cd new/folder && LC_ALL=C ls -Am -w0)" = "hello.ast.json, hello.canon.after1.json, \
hello.canon.json, hello.ir.json, hello.opt.json, hello.s, hello.typed.json" ]
    cmp hello.s new/folder/hello.s
    sdtc --emit=ir hello.tig | cmp - new/folder/hello.ir.json
}

@test "odd file names are only names" {
    # shellcheck disable=SC2016
    for name in 'a b' "it's \"so\"" $'new\nline' '$(touch oops)`touch oops`' '*' -o 'é\n%s' $'end\n'; do
        hello "./$name.tig"
        sdtc --keep "./$name.kept" -- "$name.tig"
        cmp "./$name.s" "./$name.kept/$name.s"
        sdtc --link --target=x86-64 -o "$name" -- "$name.tig"
        [ "$("./$name")" = hello ]
    done
    [ ! -e oops ]
}

@test "-o writes through a link, a FIFO and a device, and keeps a file's mode" {
    hello
    sdtc hello.tig
    touch real.s && chmod 600 real.s && ln -s real.s link.s
    sdtc hello.tig -o link.s
    [ -L link.s ]
    cmp real.s hello.s
    [ "$(stat -c %a real.s)" = 600 ]
    mkfifo fifo
    sdtc hello.tig -o fifo &
    cmp fifo hello.s
    wait $!
    sdtc hello.tig -o /dev/null
    sdtc --link hello.tig -o /dev/null
    [ -p fifo ]
    [ -c /dev/null ]
    { echo first && sdtc hello.tig -o /dev/stdout; } >both
    { echo first && cat hello.s; } | cmp - both
}

@test "sdtc works through links, with nothing of its own on PATH" {
    hello
    mkdir 'a folder' && ln -s "$SDT_BIN/sdtc" 'a folder/one' && ln -s 'a folder/one' two
    [ "$(PATH=/usr/bin:/bin ./two --run hello.tig)" = hello ]
    [ "$(PATH=/usr/bin:/bin bash two --run --pass canon=sdt-canon hello.tig)" = hello ]
}
