# Set-up and installation, by the routes that users take.
load helper
load make/sources

quick_make() {
    make -s "-j$(nproc)" CFLAGS=-O0 "$@"
}

# Uses the tools in folder $1, and no others.
compile_and_run() {
    mkdir elsewhere && cp "$EXAMPLES/queens.tig" elsewhere
    (
        cd elsewhere && PATH=$1:/usr/bin:/bin
        sdtc --run queens.tig | cmp - "$EXAMPLES/queens.out"
        sdt-parse queens.tig | sdt-check | sdt-run | cmp - "$EXAMPLES/queens.out"
        sdt-blame --target=x86-64 queens.tig </dev/null
    )
}

@test "from the tarball: install static tools, delete the sources, move the tree, run it through a link" {
    SOURCE_DATE_EPOCH=1000000000 unpack_sources
    [ "$(ls source/bin)" = $'lib\nsdtc' ]
    quick_make -C source install LDFLAGS=-static DESTDIR="$PWD/a stage" PREFIX=/opt/sdt
    [[ $(readelf -l source/bin/sdt-check) != *INTERP* ]]
    SOURCE_DATE_EPOCH=86399 TZ=XXX-12 quick_make -C source man
    grep -q '^.TH SDTC 1 1970-01-01 ' source/.build/man/sdtc.1
    rm -rf source
    mv 'a stage/opt/sdt' 'moved here'
    mkdir links && ln -s "$PWD/moved here/bin"/* links
    compile_and_run "$PWD/links"

    cd 'moved here'
    diff -r share/sdt/schema "$ROOT/schema"
    [ -f share/doc/sdt/docs/tutorial.md ]
    for tool in bin/*; do
        [ -f "share/bash-completion/completions/${tool#bin/}" ]
        groff -man -Tascii -P-cbou -rLL=200n -ww "share/man/man1/${tool#bin/}.1" >page 2>warnings
        [ ! -s warnings ]
        grep -q 2001-09-09 page
        for option in $("$tool" --help | grep -oE -- '--[a-z-]+'); do
            grep -q -e "$option" page
        done
    done
}

@test "from a clone that wants CR LF: demo, install, delete the sources, run, uninstall" {
    unpack_sources
    printf 'one\r\ntwo\r\n' >source/tests/programs/crlf.in
    printf 'one\r\ntwo\n\377\0\n' >source/tests/programs/binary.in
    git -C source init -q
    git -C source -c core.autocrlf=input add .
    GIT_COMMITTER_DATE=2009-02-13T12:00:00Z git -C source -c user.name=test \
        -c user.email=test@example.invalid -c commit.gpgsign=false commit -qm Test
    git clone -q -c core.autocrlf=true "file://$PWD/source" clone
    diff -r -x .git source clone

    # A plain char is unsigned on ARM64.
    quick_make -C clone demo CPPFLAGS=-funsigned-char | cmp - "$EXAMPLES/queens.out"
    printf '(printi(ord("\303\251")); printi(ord(getchar())); printi("\\200" > "a")) /* \377 */' >high.tig
    printf '\377' >high.in
    printf 1952551 >high.out
    SDT_BIN=$PWD/clone/bin "$TESTS/corpus" -e typed -e opt -e x86-64-O1 high.tig

    mkdir -p prefix/bin prefix/share/sdt && touch prefix/bin/sdt-mine prefix/share/sdt/notes
    quick_make -C clone install PREFIX="$PWD/prefix"
    quick_make -C clone install PREFIX="$PWD/prefix"
    [ -z "$(git -C clone status --porcelain)" ]
    grep -q '^.TH SDTC 1 2009-02-13 ' prefix/share/man/man1/sdtc.1
    rm -rf clone
    compile_and_run "$PWD/prefix/bin"

    make -s -C source uninstall PREFIX="$PWD/prefix"
    [ "$(find prefix ! -type d | sort | xargs)" = 'prefix/bin/sdt-mine prefix/share/sdt/notes' ]
    [ ! -e prefix/lib/sdt ]
}
