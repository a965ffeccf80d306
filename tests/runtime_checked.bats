#!/usr/bin/env bats
# sdt-link --checked: what breaks the calling convention is caught, and nothing else is.
# shellcheck disable=SC2016 # the dollar signs are the assembler's
load helper

TARGETS=(i386 x86-64)

# checked TARGET: links program.s and runs it, with its log in the file log.
checked() {
    local emulator=()
    [[ $1 != i386 ]] || emulator=(qemu-i386)
    : >log
    sdt-link --checked "--target=$1" program.s -o program &&
        SDT_CHECK_LOG=log "${emulator[@]}" ./program
}

# The log, with the line of the assembly in place of each address.
located() {
    local word address text place
    while read -r word address text; do
        place=$(addr2line -e program "$address")
        echo "$word ${place##*/} $text"
    done <log
}

# assembly LINE...: program.s, in which the first of these is line 1.
assembly() {
    printf '%s\n' "$@" '.globl sdt_main' '.section .note.GNU-stack,"",@progbits' >program.s
}

# breaks TARGET REPORT LINE...
breaks() {
    assembly "${@:3}"
    run -121 checked "$1"
    diff <(echo "convention program.s:$2") <(located)
}

@test "our own code is cleared, and behaves as without the checks" {
    local target options
    cat >all.tig <<'END'
let type row = array of int
    var cells := row [3] of 1
    function sum(a: int, b: int, c: int, d: int, e: int, f: int, g: int): int =
        if a = 0 then b + c + d + e + f + g else 1 + sum(a - 1, c, d, e, f, g, b)
in print(concat("sum ", chr(61))); printi(sum(70000, 1, 2, 3, 4, 5, 6)); cells[size("four")] end
END
    for target in "${TARGETS[@]}"; do
        for options in -O0 -O1 -g; do
            sdtc "--target=$target" "$options" all.tig -o program.s
            run -120 checked "$target"
            [[ $output == 'sum =70021all.tig:5:'*': runtime error: index 4 is outside'* && ! -s log ]]
        done
    done
}

@test "a stack that is not aligned is caught at any call" {
    local wrong='with the stack pointer 8 bytes above a multiple of 16'
    breaks x86-64 "2 sdt_main calls sdt_flush $wrong" sdt_main: 'call sdt_flush' ret
    breaks i386 "3 f calls g $wrong" 'g: ret' 'f: push %eax' 'call g' 'pop %eax; ret' \
        'sdt_main: sub $12, %esp; call f; add $12, %esp; ret'
}

@test "a register that is not restored is laid to the procedure that changed it" {
    breaks x86-64 '2 sdt_main returns without restoring r12' 'sdt_main: xor %r12d, %r12d' ret
    breaks x86-64 '2 sdt_main returns without restoring rbx' 'sdt_main: mov %ebx, %ebx' ret
    breaks i386 '2 leaf returns without restoring esi' 'leaf: inc %esi' ret \
        'sdt_main: push %esi; push %eax; push %eax; call leaf; pop %eax; pop %eax; pop %esi; ret'
}

@test "a register that every procedure zeroes is caught in a program that ends by exit" {
    breaks x86-64 '2 f returns without restoring r12' 'f: xor %r12d, %r12d' ret \
        'sdt_main: push %rax; xor %r12d, %r12d; call f; xor %edi, %edi; call sdt_exit'
}

@test "a stack pointer that is not restored is caught, even if the return goes astray" {
    breaks i386 '1 f returns with the stack pointer 4 bytes too high' 'f: ret $4' \
        'sdt_main: sub $12, %esp; call f; add $8, %esp; ret'
    breaks i386 '2 sdt_main returns with the stack pointer 4 bytes too low' 'sdt_main: push $1' ret
    breaks x86-64 '2 sdt_main returns with the stack pointer 8 bytes too low' 'sdt_main: push %rbx' ret
}

@test "without a log the breach goes to stderr, after the output" {
    assembly 'sdt_main: push %rax; mov $7, %edi; call sdt_print_int; pop %rbp; ret'
    sdt-link --checked --target=x86-64 program.s -o program
    run -121 ./program
    [[ $output == '7convention 0x'*' sdt_main returns without restoring rbp' ]]
}

@test "a routine destroys all that it may" {
    local place junk=-1160725808
    for place in %ecx %edx %esi %r8d %r9d %r10d %r11d '-24(%rsp)' '-128(%rsp)'; do
        assembly "sdt_main: push %rax; movl \$7, $place; call sdt_not" \
            "mov $place, %edi; call sdt_print_int; pop %rax; ret"
        [[ $(checked x86-64) == "$junk" ]]
    done
    assembly 'sdt_main: push %rax; xor %edi, %edi; call sdt_not; mov %rax, %rdi; shr $32, %rdi' \
        'add %eax, %edi; call sdt_print_int; pop %rax; ret'
    [[ $(checked x86-64) == $((junk + 1)) ]]
    assembly 'sdt_main: push $0; push $0; push $7; call sdt_print_int; call sdt_print_int' \
        'add $12, %esp; ret'
    [[ $(checked i386) == "7$junk" ]]
}

@test "unusual ways of keeping the convention are cleared" {
    assembly .intel_syntax\ noprefix \
        '.macro show n; mov edi, \n; CALL sdt_print_byte; .endm' \
        '.data; text: .ascii "; call x # \" ret"; .text /* call' \
        'ret */ tail: mov edi, r15d; jmp sdt_print_int # call' \
        '.Lhelper: xor ebx, ebx; stc; ret' \
        "sdt_main: push r15; mov r15d, 4; show '#'; show ';'" \
        'lea rax, tail; call rax; call .Lhelper; adc r15d, 0; call tail' \
        'movzx edi, byte ptr [text + 2]; call sdt_print_byte; mov edi, 3; call sdt_exit'
    run -3 checked x86-64
    [[ $output == '#;45c' && ! -s log ]]
    assembly 'sdt_main: call 1f; 1: pop %eax; sub $12, %esp; call next; next: pop %eax' \
        'add $12, %esp; ret'
    run -0 checked i386
}

@test "a fault is logged at its instruction, or at the call that led to it" {
    assembly '.file 1 "other.tig"' 'sdt_main: .loc 1 99' 'movl 0, %eax' ret
    run -120 checked i386
    [[ $output == 'runtime error: invalid memory access' ]]
    [[ $(located) == 'fault program.s:3 invalid memory access in sdt_main' ]]
    assembly 'sdt_main: push %rax; mov $8, %edi' 'call sdt_print' ret
    run -120 checked x86-64
    [[ $(located) == 'fault program.s:2 invalid memory access in sdt_print' ]]
    assembly 'sdt_main: xor %ecx, %ecx' 'div %ecx'
    run -120 checked x86-64
    [[ $(located) == 'fault program.s:2 division by zero in sdt_main' ]]
    assembly sdt_main: ud2
    run -132 checked x86-64
    [[ $(located) == 'fault program.s:2 illegal instruction in sdt_main' ]]
}

@test "a program that is told to stop says where it was" {
    assembly 'sdt_main: mov $39, %eax; syscall; mov %eax, %edi; mov $15, %esi; mov $62, %eax' \
        'syscall; 1: jmp 1b'
    run -143 checked x86-64
    [[ $(located) == 'fault program.s:2 still running in sdt_main' ]]
}

@test "calls of routines are logged on request, up to a limit" {
    local target
    echo '(printi(-5); for i := 1 to 100001 do flush())' >calls.tig
    for target in "${TARGETS[@]}"; do
        sdtc -g "--target=$target" calls.tig -o program.s
        SDT_CHECK_CALLS=1 checked "$target"
        [[ $(wc -l <log) == 100000 ]]
        sed -i 1q log
        [[ $(located) == "call program.s:$(sed -n '/call.*sdt_print_int/=' program.s) sdt_print_int -5" ]]
    done
}

@test "wrong assembly gets the assembler's own message" {
    assembly sdt_main: 'call %eax, 3'
    run -1 sdt-link --checked program.s
    diff <(echo "$output") <(as --32 program.s 2>&1)
}

@test "a checked program can be linked with C, which may have the main" {
    local target
    for target in "${TARGETS[@]}"; do
        sdtc "--target=$target" "$TESTS/x86/convention.i9" -o program.s
        LDFLAGS=-O0 sdt-link --checked "--target=$target" program.s "$TESTS"/x86/{convention.c,watch.S}
        run -0 "qemu-${target/-/_}" ./a.out
        [[ $output == $'987654321\n116\n0 55\n1005' ]]
    done
}
