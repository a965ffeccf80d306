/* The entry point of a program that is linked with a C library. The linker takes it from the
 * archive only if the C side has no main of its own. */
#include "runtime/process.h"

int main(void)
{
    sdt_run_program(sdt_main);
    sdt_flush();
    return 0;
}
