# The Makefile: the packages that it asks for, the hosts that it builds on, and what it prints.
load helper
load make/sources

# Makes the folder `path`, a PATH on which the named programs are missing. Its apt-get only records
# its arguments and brings them back, and its sudo only records that it was used.
hide() {
    local program
    mkdir path && ln -s /usr/bin/* path
    for program in "$@" apt-get sudo id; do
        rm -f "path/$program"
    done
    printf '#!/bin/sh\necho %s\n' "\$USER_ID" >path/id
    printf '#!/bin/sh\necho sudo >>"%s/log"\nexec "$@"\n' "$PWD" >path/sudo
    cat >path/apt-get <<END
#!/bin/sh
echo "\$*" >>"$PWD/log"
case "\$*" in *install*) sleep 0.5; for program in $*; do ln -s /usr/bin/\$program "$PWD/path"; done ;; esac
END
    chmod +x path/{id,sudo,apt-get}
}

@test "make and make test install nothing, and name what is missing" {
    unpack_sources
    hide flex jq
    PATH=$PWD/path run -2 make -C source -j2
    [[ $output == *"missing packages: flex. Install them, or run 'make setup all'"* ]]
    PATH=$PWD/path run -2 make -C source test
    [[ $output == *"missing packages: flex jq. "* ]]
    [ ! -e log ]
}

@test "make -j setup GOAL installs what is missing first, as root or through sudo" {
    unpack_sources
    goal=.build/common/base/fail.o
    for id in 0 1000; do
        rm -rf path log source/.build
        hide flex bison
        USER_ID=$id PATH=$PWD/path make -C source -j8 setup $goal
        [ -f source/$goal ]
        [[ $(cat log) == *update*'install -y --no-install-recommends flex bison' ]]
        [ "$(grep -c sudo log)" = $((id ? 2 : 0)) ]
    done
    rm log
    PATH=$PWD/path make -C source setup $goal
    [ ! -e log ]
}

# stand_in NAME SCRIPT: puts a program of that name in the folder `path`.
stand_in() {
    mkdir -p path && rm -f "path/$1"
    printf '#!/bin/bash\n%s\n' "$2" >"path/$1"
    chmod +x "path/$1"
}

missing() {
    PATH=$PWD/path:$PATH "$ROOT/common/make/packages" missing "$@" 2>/dev/null | xargs
}

@test "jsonschema is looked for in the Python that the tests use" {
    [[ $PYTHON == /* ]] || skip "there is only one Python"
    stand_in python3 'exit 0'
    mkdir old && touch old/jsonschema.py
    [ "$(PYTHONPATH=$PWD/old missing test)" = python3-jsonschema ]
}

# Makes a gcc that has every header, but cannot link with that flag.
gcc_without() {
    stand_in gcc "[[ \$* != *' $1 '* ]] && PATH=/usr/bin exec gcc \"\$@\""
}

@test "a package is missing if it cannot do what its goal asks of it" {
    gcc_without -ljansson
    [ "$(CC=gcc CFLAGS=-O1 missing all)" = libjansson-dev ]
    gcc_without -static
    [ "$(missing bench)" = gcc-multilib ]
    gcc_without -fsanitize=address
    stand_in bats 'echo Bats 1.2.1'
    [ "$(CC=gcc CFLAGS=-O1 missing test-sanitized)" = 'bats libasan8' ]
    [ "$(CC='cc -O1' CPPFLAGS="-DTEXT='a b'" missing all)" = '' ]
    [ "$(CC=clang-none missing all | cut -d ' ' -f 1)" = clang ]
}

@test "setup fails if installing did not help" {
    hide flex
    stand_in apt-get 'exit 0'
    USER_ID=0 PATH=$PWD/path run -2 "$ROOT/common/make/packages" install all
    [[ $output == *'make setup: installed, but '*': flex' ]]
}

@test "make prints a line for each file, whole commands with V=1, and nothing with -s" {
    unpack_sources
    cd source
    goal=.build/common/base/fail.o
    make $goal >printed
    [ "$(grep -v '^BISON passes/[^ ]*$' printed)" = 'CC common/base/fail.c' ]
    [[ $(make -W common/base/fail.c V=1 $goal) == *" -c -o $goal common/base/fail.c" ]]
    [ "$(make -W common/base/fail.c -j2 -s $goal)" = '' ]
}

@test "make test runs files side by side, counts them in order, and fails if one does" {
    unpack_sources
    mkfifo meeting
    printf '@test writes { timeout 60 tee %q </dev/null; }\n' "$PWD/meeting" >a.bats
    printf '@test reads { timeout 60 cat %q; }\n@test fails { false; }\n' "$PWD/meeting" >b.bats
    PATH=${PATH//"$BATS_LIBEXEC:"/} run -2 make -s -C source -o all test TEST_JOBS=2 BATS_FILES='../a.bats ../b.bats'
    [[ $output == $'1..3\nok 1 writes\nok 2 reads\nnot ok 3 fails\n'* ]]
}

@test "an exported CDPATH sends neither the tests nor an installation elsewhere" {
    unpack_sources
    mkdir -p elsewhere/{bin,common/make,prefix} tree/bin && touch tree/bin/tool
    printf '@test bin { [ "$%s" -ef %q ]; }\n' SDT_BIN "$PWD/source/bin" >a.bats
    CDPATH=$PWD/elsewhere PATH=${PATH//"$BATS_LIBEXEC:"/} make -s -C source -o all test BATS_FILES=../a.bats
    CDPATH=$PWD/elsewhere source/common/make/place-tree install prefix tree
    [ -f prefix/bin/tool ]
}

@test "a 32-bit host is refused" {
    unpack_sources
    run -2 make -C source CC='gcc -m32'
    [[ $output == *'sdt needs a 64-bit little-endian host'* ]]
    make -C source clean CC='gcc -m32'
}

# The passes are left out, since they are built as on any host.
@test "on another processor, the runtime is built by cross tools, if there are any" {
    unpack_sources
    hide x86_64-linux-gnu-{gcc,as,ld,ar}
    stand_in cc '[[ $* != *-m[36][24]* ]] && set -o pipefail && PATH=/usr/bin cc "$@" | sed /__x86_64__/d'
    stand_in as 'exit 1'
    stand_in ld 'exit 1'
    PATH=$PWD/path run -0 make -C source PASSES=
    [[ $output == *"run 'make setup demo'"* && ! -e source/bin/runtime ]]
    PATH=$PWD/path run -2 make -C source demo
    [[ $output == *'missing packages: binutils-x86-64-linux-gnu gcc-x86-64-linux-gnu '* ]]
    PATH=$PWD/path run -2 make -C source setup test
    [[ $output == *'need an x86-64 host'* && ! -e log ]]

    for tool in gcc as ld ar; do
        stand_in "x86_64-linux-gnu-$tool" "PATH=/usr/bin exec $tool \"\$@\""
    done
    PATH=$PWD/path make -C source PASSES= RUNTIME_CFLAGS=-O0
    [ "$(cd source/bin/runtime && find . | sort)" = "$(cd "$SDT_BIN/runtime" && find . | sort)" ]
}

globals_of() {
    nm --extern-only --defined-only --quiet "$@" | awk 'NF == 3 { print $3 }' | sort -u
}

# A static link fails on such a name only once something needs the library's file that has it.
@test "no name in the tools is also one of jansson's or the C library's" {
    [[ $(readelf -l "$SDT_BIN/sdt-check") == *INTERP* ]] || skip "the tools hold the libraries"
    globals_of "$(cc -print-file-name=libjansson.a)" "$(cc -print-file-name=libc.a)" >theirs
    mapfile -t tools < <(grep -l '^.ELF' "$SDT_BIN"/sdt-*)
    globals_of "${tools[@]}" | grep -v '^_' >ours
    grep -qx utf8_encode theirs
    grep -qx utf8_append ours
    [ "$(comm -12 ours theirs)" = '' ]
}
