# Set-up and installation, by the routes that users take.
load helper

# These tests build trees of their own, so the build under test makes no difference to them.
setup() {
    [[ -z ${SDT_SANITIZED-} ]] || skip "it does not use the sanitized build"
    set -o pipefail
    cd "$BATS_TEST_TMPDIR" || return
}

quick_make() {
    make -s "-j$(nproc)" CFLAGS=-O0 "$@"
}

unpack_sources() {
    make -s -C "$ROOT" dist BUILD="$PWD/build" DIST_FOLDER="$PWD"
    tar -xzf sdt-*.tar.gz
    mv sdt-*/ source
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

@test "from the tarball: install, delete the sources, move the tree, run it through a link" {
    unpack_sources
    [ "$(ls source/bin)" = $'lib\nsdtc' ]
    quick_make -C source install DESTDIR="$PWD/a stage" PREFIX=/opt/sdt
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
        for option in $("$tool" --help | grep -oE -- '--[a-z-]+'); do
            grep -q -e "$option" page
        done
    done
}

@test "from a clone: demo, install, delete the sources, run, uninstall" {
    unpack_sources
    git -C source init -q
    git -C source add .
    git -C source -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false commit -qm Test
    git clone -q "file://$PWD/source" clone
    quick_make -C clone demo | cmp - "$EXAMPLES/queens.out"
    mkdir -p prefix/bin prefix/share/sdt && touch prefix/bin/sdt-mine prefix/share/sdt/notes
    quick_make -C clone install PREFIX="$PWD/prefix"
    quick_make -C clone install PREFIX="$PWD/prefix"
    [ -z "$(git -C clone status --porcelain)" ]
    rm -rf clone
    compile_and_run "$PWD/prefix/bin"

    make -s -C source uninstall PREFIX="$PWD/prefix"
    [ "$(find prefix ! -type d | sort | xargs)" = 'prefix/bin/sdt-mine prefix/share/sdt/notes' ]
    [ ! -e prefix/lib/sdt ]
}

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
