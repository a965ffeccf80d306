/* Where a checked program enters the checks. An entry pushes its number and then the rest of a
 * Snapshot, and asks nothing of the stack's alignment. */
#include "ir/routines.h"
#include "runtime/checked.h"

#define TEXT(...) #__VA_ARGS__
#define TEXT_OF(...) TEXT(__VA_ARGS__)

Leaving sdt_leaving;

const CheckedRoutine sdt_checked_routines[] = {
#define X(id, name, arity, traits)                                                                 \
    {"sdt_" #name, (void (*)(void))sdt_##name, arity, ((traits)&GIVES_VALUE) != 0},
    ROUTINES(X)
#undef X
};

_Static_assert(BELOW_COUNT == 32 && ENTRY_CALL == -1 && ENTRY_RETURN == -2, "as in the assembly");

// clang-format off
__asm__(".pushsection .text\n"
        ".macro entry name\n"
        "    .globl \\name\n"
        "\\name:\n"
        "    push $number\n"
        "    jmp take_snapshot\n"
        "    .set number, number + 1\n"
        ".endm\n"
        ".macro each_register instruction\n"
        "    .set place, 0\n"
        "    .irp name, " TEXT_OF(REGISTER_NAMES) "\n"
        "        \\instruction %\\name, place\n"
        "        .set place, place + size\n"
        "    .endr\n"
        ".endm\n"
#ifdef __x86_64__
        ".set size, 8; .set registers, 15; .set top, %rsp; .set snapshot, %rbx\n"
#else
        ".set size, 4; .set registers, 7; .set top, %esp; .set snapshot, %ebx\n"
#endif
        ".macro store register, place; mov \\register, \\place(top); .endm\n"
        ".macro load register, place; mov \\place(top), \\register; .endm\n"

        ".set number, -2\n"
        "entry sdt_check_return\n"
        "entry sdt_check_call\n"
#define X(id, name, arity, traits) "entry sdt_checked_" #name "\n"
        ROUTINES(X)
#undef X

        "take_snapshot:\n"
        "    sub $(registers + 32) * size, top\n"
        "    each_register store\n"
        "    mov top, snapshot\n"
        "    and $-16, top\n"
#ifdef __x86_64__
        "    mov snapshot, %rdi\n"
#else
        "    sub $12, top\n"
        "    push snapshot\n"
#endif
        "    call sdt_check\n"
        "    mov snapshot, top\n"
        "    each_register load\n"
        "    add $(registers + 32 + 1) * size, top\n"
        "    ret\n"

        /* It changes no register and no flag, since not every `ret` ends a procedure. */
        ".globl sdt_check_leave\n"
        "sdt_check_leave:\n"
        "    pop sdt_leaving\n"
        "    mov top, sdt_leaving + size\n"
        "    push sdt_leaving\n"
        "    ret\n"
        ".popsection");
// clang-format on
