#!/usr/bin/env bats
# The back end: what it must get right beyond the corpus, and the code that it promises.

load helper
load ir/helper

TARGETS=(i386 x86-64)

execute() {
    if [[ $1 == i386 ]]; then qemu-i386 "${@:2}"; else "${@:2}"; fi
}

# run_canon TARGET [OPTION...]: compiles canon.json, with no warning from as or ld, and runs it.
run_canon() {
    local runtime=$SDT_BIN/runtime/$1 bits=64 machine=elf_x86_64
    [[ $1 != i386 ]] || bits=32 machine=elf_i386
    sdt-x86 "--target=$1" "${@:2}" canon.json >program.s &&
        as "--$bits" --fatal-warnings program.s -o program.o &&
        ld -m "$machine" --fatal-warnings -static "$runtime/start.o" program.o "$runtime/libsdt.a" \
            -o program &&
        execute "$1" ./program
}

# prints EXPECTED [OPTION...]: canon.json prints that file on both targets.
prints() {
    local target
    for target in "${TARGETS[@]}"; do
        run_canon "$target" "${@:2}" | diff - "$1"
    done
}

# assembly TARGET SOURCE: the instructions for some Iota9 functions, one a line, into the file code.
assembly() {
    sdtc -O0 "--target=$1" --lang=iota9 -o - - <<<"$2" | grep -P '^\t[a-z]' | tr -d '%' |
        tr '\t' ' ' | tee code
}

lacks() {
    ! grep -E "$1" code
}

@test "C calls Iota9 and is called by it, with registers preserved and the stack aligned" {
    local target option bits
    for target in "${TARGETS[@]}"; do
        bits=64
        [[ $target != i386 ]] || bits=32
        for option in -O0 -O1 --params=frame; do
            sdtc "--target=$target" "$option" "$TESTS/x86/convention.i9" -o iota.s
            gcc "-m$bits" -O0 -no-pie -Wl,--fatal-warnings iota.s \
                "$TESTS"/x86/{convention.c,watch.S} "$SDT_BIN/runtime/$target/libsdt.a" -o mixed
            execute "$target" ./mixed | diff - <(printf '%s\n' 987654321 116 '0 55' 1005)
        done
    done
}

@test "tangled code with more live values than registers does what the interpreter does" {
    local seed
    for seed in {1..15}; do
        echo "seed $seed"
        "$PYTHON" "$TESTS/x86/pressure.py" "$seed" | sdt-canon >canon.json
        sdt-run canon.json >expected
        [ -s expected ]
        prints expected
    done
}

@test "multiplying and dividing by a constant agrees with imul and idiv" {
    jq -n -L "$TESTS/ir" -f "$TESTS/x86/constants.jq" | sdt-canon >canon.json
    echo 26 >expected
    prints expected
}

@test "records are made in line, but by a call under --checked or another runtime" {
    echo 'let type list = {value: int, next: list} var l: list := nil var sum := 0 in
        for i := 1 to 1000 do l := list{value = i, next = l};
        while l <> nil do (sum := sum + l.value; l := l.next); printi(sum) end' >list.tig
    sdtc --target=x86-64 list.tig
    grep -q sdt_runs list.s
    echo '#include <stdio.h>
        static unsigned pool[2000], used;
        void sdt_main(void);
        void sdt_nil_error(void) {}
        unsigned *sdt_new_mixed_record(void) { return &pool[2 * used++]; }
        void sdt_print_int(int n) { printf("%d %u", n, used); }
        int main(void) { sdt_main(); }' >own.c
    gcc -no-pie -Wl,--fatal-warnings list.s own.c -o own
    [[ $(./own) == '500500 1000' ]]
    sdt-link --checked --target=x86-64 list.s -o checked
    [[ $(SDT_CHECK_LOG=log SDT_CHECK_CALLS=1 ./checked) == 500500 ]]
    (($(grep -c sdt_new_mixed_record log) == 1000))
}

@test "addresses wrap at 32 bits" {
    ir 'global("g"; [5, 6, 7]), global("far"; [-2147483648, -1]), main([
        MOVE("half"; MEM(NAME("far"))), MOVE("back"; MEM(PLUS(NAME("far"); 4))),
        print(MEM(PLUS(PLUS(NAME("g"); "half"); -2147483648))),
        print(MEM(PLUS(PLUS(NAME("g"); 8); BINOP("MUL"; "back"; 4)))),
        MOVE(MEM(PLUS("FP"; -4)); 7), print(MEM(PLUS("FP"; BINOP("MUL"; "back"; 4))))
    ]) + {frame: 4}' | sdt-canon >canon.json
    printf '%s\n' 5 6 7 >expected
    prints expected
}

@test "no label injects assembly or clashes with a register, a directive or the runtime" {
    jq -n -L "$TESTS/ir" -f "$TESTS/x86/labels.jq" | sdt-canon >canon.json
    seq 0 27 | sed p >expected
    prints expected -g
    [ "$(nm -g --defined-only --format=just-symbols program.o)" = sdt_main ]
}

@test "an exported procedure keeps its name, even that of a register" {
    ir 'procedure("eax"; []; []) + {exported: true}, procedure("hidden"; []; [])' | sdt-canon |
        sdt-x86 | as --32 -o out.o
    [ "$(nm -g --format=just-symbols out.o)" = eax ]
}

@test "a file's name and text stay text in messages, comments and line tables" {
    local name=$'a "b"\\\n#.tig' target
    printf '/* \f\v\x01 " */ printi(1 / (size("") * 2)) /* \\ */\n' >"$name"
    sdtc --emit=canon "$name" >canon.json
    for target in "${TARGETS[@]}"; do
        run -120 run_canon "$target" -g --annotate --positions
        [[ $output == "$name:1:"*": runtime error: division by zero" ]]
    done
}

@test "a document without positions or source compiles with every option" {
    ir 'main([print(1), EXP(CALL("sdt_nil_error"; []))])' | sdt-canon >canon.json
    run -120 run_canon i386 -g --annotate --positions
    [[ $output == $'1\nruntime error: '* ]]
}

@test "--annotate quotes each line above its code, and --positions marks each instruction" {
    printf '(printi(11);\n printi(22))\n' >two.tig
    sdtc --emit=canon two.tig >canon.json
    sdt-x86 --annotate canon.json | grep -A1 -F '# line 2:  printi(22))' | grep -F "\$22"
    sdt-x86 --positions canon.json | grep -P '^\t[a-z]' >code
    grep -P '[$]22.*\t# 2:\d+$' code
    [ "$(grep -cvP '\t# \d+:\d+$' code)" = 0 ]
}

@test "a large frame is probed, and the stack is not executable" {
    ir 'main([MOVE(MEM(PLUS("FP"; -1000000)); 8), print(MEM(PLUS("FP"; -1000000)))]) +
        {frame: 1000000}' | sdt-canon >canon.json
    echo 8 >expected
    prints expected
    [ "$(grep -c 'orl.*(%rsp)' program.s)" = 15 ]
    readelf -lW program | grep -E 'GNU_STACK.* RW '
}

@test "an update of a cell is one instruction, and its check falls through" {
    assembly x86-64 'bump(a: int[], i: int) = a i = a i + 3;'
    grep -F "addl \$3, (edi,esi,4)" code
    sed -i '/ret/q' code
    lacks 'push|rsp|call|jmp'
}

@test "a small choice has no branch, and a constant divisor no idiv" {
    local target
    for target in "${TARGETS[@]}"; do
        assembly "$target" 'f(a: int, b: int): int = { if (a < b) a = b; return a / 7 + a % 10; }'
        grep cmov code
        lacks ' j|idiv'
    done
}

@test "a nest of small choices has no branch either, unless an arm could fault" {
    assembly x86-64 'f(a: int, b: int, c: int): int = { if (a == 1) b = b + 1; else if (a != 0) c = c + 1; return b * c; }'
    lacks '^ j'
    assembly x86-64 'f(a: int, b: int, c: int): int = { if (a == 1) b = b + 1; else if (a != 0) c = c / a; return b * c; }'
    grep idiv code
    grep '^ j' code
}

@test "a dividend that cannot be negative is not rounded toward zero" {
    echo 'let var n := ord(getchar()) * 33554431 in
        for i := -1 to 1 do if n * i >= 0 then (printi(n * i / 7); printi(n * i / 10) ) end' >natural.tig
    local target
    for target in "${TARGETS[@]}"; do
        [ "$(sdtc "--target=$target" --run natural.tig <<<@)" = 00306783369214748358 ]
        sdtc "--target=$target" natural.tig -o code
        lacks 'sarl..31,|movslq'
    done
}

@test "arms that store to one place share the store" {
    assembly x86-64 'g: int; f(a: int, b: int) = if (a < b) g = a; else g = b + 1;'
    [ "$(grep -c rip code)" = 1 ]
    lacks '^ j'
}

@test "the base case of a recursion returns without a frame" {
    local target
    for target in "${TARGETS[@]}"; do
        assembly "$target" 'f(n: int): int = { if (n < 2) return n; return f(n - 1) + f(n - 2); }'
        [ "$(grep -m1 -oE ' j|push|sub' code)" = ' j' ]
        [ "$(grep -B1 ret code | grep -c pop)" = 1 ]
    done
}

@test "a loop has its values in registers, though calls around it crowd them out" {
    assembly i386 'g(): int;
        f(): int = {
            a: int = g(); b: int = g(); c: int = g(); d: int = g(); e: int = g(); n: int = g();
            while (n != 0) { a = a * b; b = b + c; c = c - d; d = d + e; e = e + a; n = n - 1; }
            return g() + a + b + c + d + e;
        }'
    sed -i -n '/imul/,/ j/p' code
    [ "$(wc -l <code)" = 7 ]
    lacks esp
}

@test "thousands of values live across thousands of blocks" {
    ir 'global("one"; [1]), main([
        (range(2000) | MOVE("v\(.)"; PLUS(MEM(NAME("one")); .))), MOVE("sum"; 0),
        (range(2000) | CJUMP("LT"; "v\(.)"; 0; "leave \(.)"; "on \(.)"),
            LABEL("leave \(.)"), print(.), JUMP("end"), LABEL("on \(.)")),
        (range(2000) | MOVE("sum"; PLUS("sum"; "v\(.)"))), print("sum"), LABEL("end")
    ])' | sdt-canon >canon.json
    echo 2001000 >expected
    prints expected
}
