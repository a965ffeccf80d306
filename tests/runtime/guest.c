/* Stands in for a program whose C side uses the C library but has no main. */
#include "runtime/sdt.h"

#include <stdio.h>

void sdt_main(void)
{
    printf("a");
    sdt_print_byte('b');
    printf("c %d", (uintptr_t)__builtin_frame_address(0) <= UINT32_MAX);
    sdt_nil_error();
}
