/* The program's stack. Linux's own is too small for deep recursion and, on x86-64, too high for a
 * word to hold the address of a frame. Below ours lies a guard area that no frame can step over, so
 * procedures need no check for overflow: the first access to the guard is the error. */
#include "runtime/errors.h"
#include "runtime/process.h"
#include "runtime/system.h"

enum {
    LOWEST_START = 0x10000000,
    GUARD_BYTES = 32 * MIB, /* the IR allows frames of 16 MiB */
    STACK_BYTES = 512 * MIB,
    LEAST_STACK_BYTES = HUGE_PAGE_BYTES,
};

/* Calls `function` with the stack pointer at `top`. A debugger's backtrace ends here. */
void sdt_call_on_stack(void (*function)(void), uintptr_t top);

__asm__(".pushsection .text\n"
        ".type sdt_call_on_stack, @function\n"
        "sdt_call_on_stack:\n"
        "    .cfi_startproc\n"
#ifdef __x86_64__
        "    .cfi_undefined %rip\n"
        "    push %rbp\n"
        "    mov %rsp, %rbp\n"
        "    mov %rsi, %rsp\n"
        "    call *%rdi\n"
#else
        "    .cfi_undefined %eip\n"
        "    push %ebp\n"
        "    mov %esp, %ebp\n"
        "    mov 12(%ebp), %esp\n"
        "    call *8(%ebp)\n"
#endif
        "    leave\n"
        "    ret\n"
        "    .cfi_endproc\n"
        ".size sdt_call_on_stack, . - sdt_call_on_stack\n"
        ".popsection");

const char *sdt_fault_message(int signal, const Fault *fault)
{
    uintptr_t guard = sdt_process.stack_top - sdt_process.stack_size - GUARD_BYTES;
    if (signal == SIGNAL_ARITHMETIC)
        return MESSAGE_DIVISION;
    return fault->address - guard < GUARD_BYTES ? MESSAGE_STACK : MESSAGE_ACCESS;
}

void sdt_report_fault(int signal, const Fault *fault, const Context *context)
{
    (void)context;
    sdt_fail(NO_CALLER, "%s", sdt_fault_message(signal, fault));
}

static void handle_signals(void)
{
    sdt_system_make_signal_stack();
    sdt_system_catch(SIGNAL_SEGMENT, sdt_report_fault);
    sdt_system_catch(SIGNAL_BUS, sdt_report_fault);
    sdt_system_catch(SIGNAL_ARITHMETIC, sdt_report_fault);
    /* The write then fails, and says why. */
    sdt_system_ignore(SIGNAL_PIPE);
    sdt_system_ignore(SIGNAL_FILE_SIZE);
}

/* Under a limit on memory the stack shrinks, so as to leave most of it to the heap. */
static Word affordable_stack_bytes(void)
{
    Word size = STACK_BYTES;
    size_t limit = sdt_system_memory_limit();
    while (size > LEAST_STACK_BYTES && size > limit / 3)
        size /= 2;
    return size;
}

/* Less may be left than the limit says, as under an emulator that takes its share. */
static Word usable_stack_bytes(Address top, Word size)
{
    for (; size >= LEAST_STACK_BYTES; size /= 2)
        if (sdt_system_make_usable(bytes_at(top - size), size))
            return size;
    sdt_memory_error();
}

static void make_stack(void)
{
    Word size = affordable_stack_bytes();
    Address guard = sdt_system_map_from(LOWEST_START, GUARD_BYTES + size, RESERVED);
    if (!guard)
        sdt_memory_error();
    Address top = guard + GUARD_BYTES + size;
    size = usable_stack_bytes(top, size);
    /* Most programs stay near the top, and start sooner with small pages there. */
    sdt_system_prefer_huge_pages(top - size, size - HUGE_PAGE_BYTES);
    sdt_process.stack_top = top;
    sdt_process.stack_size = size;
}

void sdt_run_program(void (*program)(void))
{
    make_stack();
    handle_signals();
    sdt_call_on_stack(program, sdt_process.stack_top);
}
