/* All that the runtime asks of Linux. It makes the system calls itself, so that it needs neither a
 * 32-bit C library nor its headers. */
#ifndef SDT_RUNTIME_SYSTEM_H
#define SDT_RUNTIME_SYSTEM_H

#include "runtime/memory.h"

enum { STANDARD_INPUT, STANDARD_OUTPUT, STANDARD_ERROR };
enum { ERROR_NO_SPACE = 28, ERROR_BROKEN_PIPE = 32 };
enum { HUGE_PAGE_BYTES = 2 * MIB };

typedef enum {
    SIGNAL_ILLEGAL = 4,
    SIGNAL_BUS = 7,
    SIGNAL_ARITHMETIC = 8,
    SIGNAL_SEGMENT = 11,
    SIGNAL_PIPE = 13,
    SIGNAL_TERMINATE = 15,
    SIGNAL_FILE_SIZE = 25,
} Signal;

/* Memory that is only reserved cannot be touched, and does not count against `ulimit -d`. */
typedef enum { RESERVED = 0, USABLE = 3 } Access;

typedef struct {
    int signal, error, code;
    uintptr_t address;
} Fault;

/* The state in which a signal found the processor. */
typedef struct {
    uintptr_t flags, link, stack[3];
    uintptr_t registers[];
} Context;

#ifdef __x86_64__
enum { CONTEXT_STACK_POINTER = 15, CONTEXT_INSTRUCTION = 16 };
#else
enum { CONTEXT_STACK_POINTER = 7, CONTEXT_INSTRUCTION = 14 };
#endif

/* Both wait if they must, even on a descriptor that is set not to block. */
long sdt_system_read(int descriptor, uint8_t *buffer, size_t size); /* negative on failure */
int sdt_system_write(int descriptor, Bytes bytes);                  /* 0 or an error number */
int sdt_system_open_to_append(const char *path);                    /* negative on failure */
bool sdt_system_is_terminal(int descriptor);
_Noreturn void sdt_system_exit(int status);
size_t sdt_system_memory_limit(void); /* the lower of `ulimit -v` and `ulimit -d` */

/* Zeroed memory for the runtime's own use, which the collector does not scan. It may lie anywhere.
 * Failure is the run-time error "out of memory". */
void *sdt_system_allocate(size_t size);
void *sdt_system_resize(void *memory, size_t size, size_t new_size);
void *sdt_system_reserve(size_t size);

bool sdt_system_make_usable(void *memory, size_t size);

/* Zeroed memory for the program, within the low 4 GiB: exactly at `start`, or at the first free
 * place from `lowest` on. The result is 0 if there is none. */
Address sdt_system_map_at(Address start, Word size, Access access);
Address sdt_system_map_from(Address lowest, Word size, Access access);
void sdt_system_discard(Address start, Word size); /* zero again, and no longer resident */
void sdt_system_prefer_huge_pages(Address start, Word size);

/* Handlers run on a stack of their own and must not return. */
void sdt_system_make_signal_stack(void);
void sdt_system_catch(Signal signal, void (*handler)(int, const Fault *, const Context *));
void sdt_system_ignore(Signal signal);
_Noreturn void sdt_system_raise(Signal signal); /* from its handler: dies of it */

#endif
