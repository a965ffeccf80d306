/* Both ends of the C convention, at their most demanding.
 *
 * watch(function, argument) fills the registers that a callee must preserve, calls, and returns
 * -1 if any has changed. scramble(n) returns n + 1 and ruins all the others. On x86-64 both leave
 * rubbish in the upper half of the word that they pass. */
#ifdef __x86_64__
#define KEPT rbx, rbp, r12, r13, r14, r15
#define KEPT_BACKWARD r15, r14, r13, r12, rbp, rbx
#define RUINED rcx, rdx, rsi, rdi, r8, r9, r10, r11
#define SP rsp
#define PADDING 8
#else
#define KEPT ebx, ebp, esi, edi
#define KEPT_BACKWARD edi, esi, ebp, ebx
#define RUINED ecx, edx
#define SP esp
#define PADDING 12
#endif

    .globl watch, scramble
watch:
    .irp reg, KEPT
    push %\reg
    mov $-12345, %\reg
    .endr
    sub $PADDING, %SP
#ifdef __x86_64__
    xchg %rsi, %rdi
    bts $50, %rdi
    call *%rsi
#else
    mov 36(%esp), %eax
    mov %eax, (%esp)
    call *32(%esp)
#endif
    add $PADDING, %SP
    mov $-1, %edx
    .irp reg, KEPT_BACKWARD
    cmp $-12345, %\reg
    cmovne %edx, %eax
    pop %\reg
    .endr
    ret

scramble:
#ifdef __x86_64__
    lea 1(%rdi), %eax
    bts $50, %rax
#else
    mov 4(%esp), %eax
    inc %eax
#endif
    .irp reg, RUINED
    mov $-1, %\reg
    .endr
    ret

    .section .note.GNU-stack, "", @progbits
