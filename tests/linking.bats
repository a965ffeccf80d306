# sdtc and sdt-link among their surroundings: libraries, the C compiler, locales and folders.
load helper

cube_root() {
    echo 'use io; use conv; root(n: int): int; main(args: int[][]) = println(unparseInt(root(729)));' >a.i9
    printf '#include <math.h>\nint root(int n) { return (int)lround(cbrt(n)) + EXTRA; }\n' >root.c
}

@test "-l, LDLIBS, LDFLAGS and a CC of several words" {
    cube_root
    export CC='cc -DEXTRA=100'
    run -2 sdtc --run a.i9 root.c
    [ "$(sdtc --run a.i9 root.c -lm)" = 109 ]
    [ "$(LDLIBS='-lm -lc' sdtc --run --target=x86-64 a.i9 root.c)" = 109 ]
    CC=cc LDFLAGS='-DEXTRA=1 -Wl,-Map=the.map' sdtc --link a.i9 root.c -l m --target=x86-64
    [ "$(./a)" = 10 ]
    grep -q sdt_main the.map
    CC='no-such-cc -w' run -2 sdtc --link a.i9 root.c
    [[ $output == *"cannot find 'no-such-cc -w'"* ]]
}

@test "a library alone supplies a function, by -L and -l or by LDLIBS" {
    cube_root
    mkdir 'my libs'
    cc -m32 -DEXTRA=0 -c root.c
    ar rc 'my libs/libroot.a' root.o
    [ "$(sdtc --run a.i9 -L 'my libs' -lroot -lm)" = 9 ]
    [ "$(LDFLAGS="-L'my libs'" LDLIBS='-lroot -lm' sdtc --run a.i9)" = 9 ]
    [ "$(LDLIBS=-lno-such-library CC=false sdtc --run - <<<'printi(1)')" = 1 ]
    run -2 sdtc a.i9 -lm
    [[ $output == *'-lm needs --link or --run'* ]]
}

@test "the advice on a missing function does not depend on the locale" {
    cube_root
    mkdir translated
    cat >translated/ld <<END
#!/bin/sh
[ "\$LC_ALL" = C ] && exec $(type -P ld) "\$@"
echo 'référence indéfinie' >&2; exit 1
END
    chmod +x translated/ld
    LANGUAGE=fr PATH=$PWD/translated:$PATH run -2 sdtc --link a.i9
    [[ $output == *"calls the C function 'root'"* ]]
}

@test "an executable is one, even if the temporary copy was not" {
    mkdir noexec
    # shellcheck disable=SC2016
    printf '#!/bin/bash\n%s "$@" || exit\nuntil [ "$1" = -o ]; do shift; done\nchmod -x "$2"\n' "$(type -P ld)" >noexec/ld
    chmod +x noexec/ld
    PATH=$PWD/noexec:$PATH sdtc --link --target=x86-64 -o one - <<<'printi(1)'
    [ "$(./one)" = 1 ]
}

@test "the tools work from a folder with a colon" {
    cp -R "$SDT_BIN" a:b
    echo 'printi(6)' >a.tig
    [ "$(PATH=/usr/bin:/bin a:b/sdtc --run --verify --pass canon=sdt-canon a.tig)" = 6 ]
    PATH=/usr/bin:/bin a:b/sdt-blame --pass canon=sdt-canon a.tig </dev/null
}

@test "sdtc starts from IR as text, and from a saved document of any stage in any layout" {
    echo 'EXP(CALL(NAME sdt_print_int, BINOP(LSHIFT, CONST 5, CONST 3)))' >a.ir
    [ "$(sdtc --run a.ir)" = 40 ]
    [ "$(sdtc --run --lang=ir --after 'translate=sed s/LSHIFT/PLUS/g' - <a.ir)" = 8 ]
    for stage in ast typed ir canon opt tac place; do
        sdtc --emit=$stage "$EXAMPLES/collatz.s" | jq -S . >saved.json
        [ "$(sdtc --run --target=x86-64 saved.json <<<27)" = 111 ]
    done
    run -2 sdtc saved.json
    [[ $output == *'already at the stage place, which does not lead to assembly' ]]
    sdtc --emit=ir "$EXAMPLES/queens.tig" -o queens.ir.json
    sdtc queens.ir.json
    sdtc "$EXAMPLES/queens.tig" -o - | cmp - queens.s
    run -2 sdtc - <<<'{"format": "wav"}'
    [[ $output == *'not that of any stage' ]]
}

@test "sdtc takes a prelude, and will not write over it" {
    cp "$EXAMPLES/course.tih" .
    echo 'println(itoa(-5))' >a.tig
    [ "$(sdtc --run --prelude course.tih a.tig)" = -5 ]
    run -2 sdtc --prelude course.tih a.tig -o course.tih
    cmp course.tih "$EXAMPLES/course.tih"
}

@test "assembly from a document does not replace the S program that it came from" {
    cp "$EXAMPLES/collatz.s" .
    sdtc --emit=ir collatz.s -o collatz.ir.json
    sdt-show collatz.ir.json >collatz.ir
    for program in collatz.ir.json collatz.ir; do
        sdtc $program
        cmp collatz.s "$EXAMPLES/collatz.s"
        grep -q sdt_main collatz.out.s
    done
}

@test "a CC with a relative path is run, and is stopped with sdtc" {
    cube_root
    mkfifo held
    printf '#!/bin/sh\nsleep 1000 >held\n' >cc
    chmod +x cc
    CC=./cc LDFLAGS=-s LDLIBS=-lm sdtc --link a.i9 root.c 2>/dev/null &
    exec {held}<held
    kill -TERM $!
    timeout 100 cat <&"$held"
}
