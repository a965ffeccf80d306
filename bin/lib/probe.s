# An IA-32 program that exits with status 0. The scripts run it to learn whether the kernel can.
        .globl  _start
_start: movl    $1, %eax
        xorl    %ebx, %ebx
        int     $0x80
        .section .note.GNU-stack, "", @progbits
