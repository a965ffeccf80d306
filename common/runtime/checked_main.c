/* Calls sdt_main as a checked program calls a procedure. The linker's --wrap puts this in its way.
 * It is a file of its own because a program whose C side has the `main` needs no sdt_main. */
#include "runtime/checked.h"

#ifdef __x86_64__
#define ALIGN(instruction) instruction " $8, %rsp\n"
#else
#define ALIGN(instruction) instruction " $12, %esp\n"
#endif

// clang-format off
__asm__(".pushsection .text\n"
        ".globl __wrap_sdt_main, sdt_call_of_main\n"
        "__wrap_sdt_main:\n"
        ALIGN("sub")
        "    call sdt_log_signals\n"
        "    call sdt_check_call\n"
        "sdt_call_of_main:\n"
        "    call __real_sdt_main\n"
        "    call sdt_check_return\n"
        ALIGN("add")
        "    ret\n"
        ".popsection");
// clang-format on
