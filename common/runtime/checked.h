/* The checks of `sdt-link --checked`, which hold a program to the calling convention. An ordinary
 * program refers to none of the files checked_*.c, so the linker leaves them out.
 *
 * sdt-link rewrites the program's assembly so that it enters the checks at four kinds of place:
 *
 *     call f      becomes    call sdt_check_call; call f; call sdt_check_return
 *     ret                    call sdt_check_leave; ret
 *     sdt_print              sdt_checked_print, and so for each routine
 *     sdt_main               is called by __wrap_sdt_main
 *
 * checked_entries.c has those entries, checked_calls.c what they check, and checked_report.c what
 * is said when a check fails or a signal comes. */
#ifndef SDT_RUNTIME_CHECKED_H
#define SDT_RUNTIME_CHECKED_H

#include "runtime/sdt.h"

#include <stdbool.h>

/* The arguments come first and the preserved registers last. */
#ifdef __x86_64__
#define REGISTER_NAMES                                                                             \
    "rdi", "rsi", "rdx", "rcx", "r8", "r9", "r10", "r11", "rax", "rbx", "rbp", "r12", "r13",       \
        "r14", "r15"
enum { SCRATCH_COUNT = 9, PRESERVED_COUNT = 6 };
#else
#define REGISTER_NAMES "ecx", "edx", "eax", "ebx", "ebp", "esi", "edi"
enum { SCRATCH_COUNT = 3, PRESERVED_COUNT = 4 };
#endif

enum { RESULT_REGISTER = SCRATCH_COUNT - 1, BELOW_COUNT = 32 };

/* What an entry leaves on the program's stack. The registers are loaded from it afterwards. */
typedef struct {
    uintptr_t scratch[SCRATCH_COUNT], preserved[PRESERVED_COUNT];
    uintptr_t below[BELOW_COUNT]; /* what lay under the stack pointer */
    uintptr_t entry; /* which it is: an index in sdt_checked_routines, or one of those below */
    uintptr_t return_address;
    uintptr_t above[]; /* where the stack pointer was */
} Snapshot;

enum { ENTRY_CALL = -1, ENTRY_RETURN = -2 };

typedef struct {
    const char *name;
    void (*function)(void);
    int arity;
    bool gives_value;
} CheckedRoutine;

/* A call that has yet to return. */
typedef struct {
    Address instruction;
    uintptr_t stack_pointer;
    uintptr_t preserved[PRESERVED_COUNT];
} OpenCall;

/* The `ret` that has just run. sdt_check_leave fills it in. */
typedef struct {
    uintptr_t instruction, stack_pointer;
} Leaving;

/* checked_entries.c */
extern const CheckedRoutine sdt_checked_routines[];
extern Leaving sdt_leaving;
void sdt_check_return(void);

/* checked_calls.c */
void sdt_check(Snapshot *snapshot);
Address sdt_last_call(void);
const OpenCall *sdt_innermost_call(void); /* NULL if it is not known */
void sdt_check_stack_pointer(const OpenCall *call, uintptr_t after_return, Address instruction);

/* checked_report.c */
const char *sdt_callee_name(const OpenCall *call);
void sdt_log_call(const CheckedRoutine *routine, const uintptr_t *arguments);
void sdt_log_signals(void);
__attribute__((cold, format(printf, 2, 3))) _Noreturn void sdt_breach(Address instruction,
                                                                      const char *format, ...);

/* checked_main.c */
extern const char sdt_call_of_main[] __attribute__((weak));

#endif
