#!/usr/bin/env bats
# Compiled programs among C code, other linkers and C libraries, and a grader's limits.
load helper

TARGETS=(i386 x86-64)
declare -gA BITS=([i386]=32 [x86-64]=64)

on() {
    if [[ $1 == i386 ]]; then qemu-i386 "${@:2}"; else "${@:2}"; fi
}

# by_hand COMPILER TARGET SOURCE [ARGUMENT...]: makes ./program without sdt-link.
by_hand() {
    sdtc -O0 "--target=$2" "$3" -o program.s &&
        "$1" "-m${BITS[$2]}" program.s "${@:4}" "$SDT_BIN/runtime/$2/libsdt.a" -o program
}

@test "only the low byte of a bool from C counts, as a result or a parameter" {
    local target option
    for target in "${TARGETS[@]}"; do
        for option in -O0 -O1 --params=frame; do
            run -0 sdtc --run "--target=$target" "$option" "$TESTS"/runtime/{bools.i9,dirty.c}
            [[ $output == 'false true 1003' ]]
        done
    done
}

@test "a C function is told that no vector register holds an argument" {
    cat >al.s <<'END'
        .globl vectors, junk
vectors: movzbl %al, %eax
        ret
junk:   movl $77, %eax
        ret
        .section .note.GNU-stack,"",@progbits
END
    echo 'use io; use conv; main(args: int[][]) = println(unparseInt(junk() + vectors()));
        junk(): int; vectors(): int;' >al.i9
    by_hand gcc x86-64 al.i9 -no-pie al.s
    [[ $(./program) == 77 ]]
}

@test "C's backtrace passes through generated code without -g" {
    local target
    cat >frames.c <<'END'
#include <execinfo.h>
int frames(void) { void *found[99]; return backtrace(found, 99); }
END
    echo 'use io; use conv; frames(): int;
        down(n: int): int = { if (n == 0) return frames(); return down(n - 1) * 1; }
        main(args: int[][]) = println(unparseInt(down(10) - down(3)));' >frames.i9
    for target in "${TARGETS[@]}"; do
        [[ $(sdtc --run -O0 "--target=$target" frames.i9 frames.c) == 7 ]]
    done
}

@test "errors keep their positions when the linker drops unused sections" {
    local target linker
    echo 'printi(1 / size(""))' >zero.tig
    for target in "${TARGETS[@]}"; do
        for linker in bfd lld; do
            type -P "ld.$linker" || continue
            by_hand gcc "$target" zero.tig -no-pie "-fuse-ld=$linker" -Wl,--gc-sections
            run -120 on "$target" ./program
            [[ $output == 'zero.tig:1:10: runtime error: division by zero' ]]
        done
    done
}

@test "a position-independent executable works on IA-32, and is refused on x86-64" {
    by_hand gcc i386 "$TESTS/runtime/collects.i9" -pie
    [[ $(on i386 ./program one two) == 'kept one two' ]]
    echo '()' >nothing.tig
    run -1 by_hand gcc x86-64 nothing.tig -pie
    [[ $output == *PIE* ]]
}

@test "with musl, the program has its arguments and its environment" {
    type -P musl-gcc || skip "musl-gcc is not installed"
    local how
    for how in -no-pie -static; do
        by_hand musl-gcc x86-64 "$TESTS/runtime/collects.i9" -no-pie "$how"
        [[ $(./program one '' three) == 'kept one three' ]]
        [[ $(env -i SDT_GC_STRESS=50 ./program one) == 'kept one one' ]]
    done
}

@test "a program runs under ulimit -d, and reports what then runs out" {
    sdtc --link --target=x86-64 "$TESTS/runtime/collects.i9" -o collects
    echo 'let function f(n: int): int = f(n + 1) - f(n) in printi(f(0)) end' >deep.tig
    sdtc --link --target=x86-64 deep.tig -o deep
    echo 'let type list = {next: list} var all: list := nil
        in while 1 do all := list {next = all} end' >wide.tig
    sdtc --link --target=x86-64 wide.tig -o wide
    run -0 bash -c 'ulimit -d 16000 && ./collects one'
    [[ $output == 'kept one one' ]]
    run -120 bash -c 'ulimit -d 16000 && ./deep'
    [[ $output == 'runtime error: stack overflow' ]]
    run -120 bash -c 'ulimit -d 16000 && ./wide'
    [[ $output == 'runtime error: out of memory' ]]
}

# link_and_run TARGET SOURCE INPUT...
link_and_run() {
    sdtc "--target=$1" "$2" -o program.s &&
        sdt-link "--target=$1" program.s "${@:3}" -o program && on "$1" ./program
}

@test "functions named like the C library's leave the library and its users alone" {
    local target name names=(malloc free calloc fwrite fflush stdout memcpy strlen puts exit environ cbrt)
    {
        echo 'use io; use conv; from_c(n: int): int;'
        for name in "${names[@]}"; do echo "$name(n: int): int = return n + 1;"; done
        echo 'main(args: int[][]) = println(unparseInt(from_c(malloc(stdout(cbrt(24))))));'
    } >names.i9
    cat >names.c <<'END'
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
int from_c(int n)
{
    char *text = malloc(99), *copy = calloc(99, 1);
    snprintf(text, 99, "%g", cbrt(n));
    __builtin_memcpy(copy, text, n);
    printf("%s\n", copy);
    free(text);
    return n;
}
END
    for target in "${TARGETS[@]}"; do
        run -0 link_and_run "$target" names.i9 names.c -lm
        [[ $output == $'3\n27' ]]
    done
    LDFLAGS=-static run -0 link_and_run x86-64 names.i9 names.c -lm
    [[ $output == $'3\n27' ]]
}

@test "C that declares such a function itself gets the program's" {
    echo 'index(n: int): int = return n + 1; rand(): int = return 4; fwrite(): int = return 5;' >own.i9
    cat >own.c <<'END'
#include <stdio.h>
#include <stdlib.h>
int index(int n), rand(void);
int main(void) { printf("%d %d\n", index(2), rand()); }
END
    LDFLAGS=-std=c11 run -0 link_and_run i386 own.i9 own.c
    [[ $output == '3 4' ]]
    gcc -std=c11 -c own.c
    run -0 link_and_run x86-64 own.i9 own.o
    [[ $output == *"own.o uses index, and gets the program's"*$'\n3 4' ]]
}
