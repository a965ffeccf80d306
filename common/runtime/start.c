/* The entry point of a program without a C library. It does what one would: runs the constructors,
 * then the program, then exits. */
#include "runtime/process.h"

typedef void Constructor(int count, char **arguments, char **environment);

extern Constructor *const first_constructor[] __asm__("__init_array_start");
extern Constructor *const end_of_constructors[] __asm__("__init_array_end");

/* Linux starts a process with the count of arguments on top of the stack. */
__asm__(".pushsection .text\n"
        ".globl _start\n"
        ".type _start, @function\n"
        "_start:\n"
#ifdef __x86_64__
        "    mov %rsp, %rdi\n"
        "    and $-16, %rsp\n"
#else
        "    mov %esp, %eax\n"
        "    and $-16, %esp\n"
        "    sub $12, %esp\n"
        "    push %eax\n"
#endif
        "    call sdt_start\n"
        ".size _start, . - _start\n"
        ".popsection");

static void construct_and_run(void)
{
    int count = sdt_process.argument_count;
    char **arguments = sdt_process.arguments;
    for (Constructor *const *next = first_constructor; next < end_of_constructors; next++)
        (*next)(count, arguments, arguments + count + 1);
    sdt_main();
}

_Noreturn void sdt_start(uintptr_t *stack);

/* The count is followed by the arguments and then the environment, each ended by NULL. */
void sdt_start(uintptr_t *stack)
{
    sdt_process.freestanding = true;
    sdt_process.argument_count = (int)stack[0];
    sdt_process.arguments = (char **)&stack[1];
    sdt_run_program(construct_and_run);
    sdt_exit(0);
}
