/* Linux system calls on IA-32 and x86-64. A result from -4095 to -1 is a negated error number. */
#include "runtime/system.h"

#include "runtime/errors.h"

#ifdef __x86_64__
#define BY_TARGET(on_i386, on_x86_64) on_x86_64
#else
#define BY_TARGET(on_i386, on_x86_64) on_i386
#endif

typedef enum {
    CALL_READ = BY_TARGET(3, 0),
    CALL_WRITE = BY_TARGET(4, 1),
    CALL_OPEN = BY_TARGET(5, 2),
    CALL_POLL = BY_TARGET(168, 7),
    CALL_MMAP = BY_TARGET(90, 9),
    CALL_MPROTECT = BY_TARGET(125, 10),
    CALL_MUNMAP = BY_TARGET(91, 11),
    CALL_SIGACTION = BY_TARGET(174, 13),
    CALL_SIGPROCMASK = BY_TARGET(175, 14),
    CALL_IOCTL = BY_TARGET(54, 16),
    CALL_MREMAP = BY_TARGET(163, 25),
    CALL_MADVISE = BY_TARGET(219, 28),
    CALL_GETPID = BY_TARGET(20, 39),
    CALL_KILL = BY_TARGET(37, 62),
    CALL_GETRLIMIT = BY_TARGET(191, 97),
    CALL_SIGALTSTACK = BY_TARGET(186, 131),
    CALL_EXIT_GROUP = BY_TARGET(252, 231),
} Call;

enum { ERROR_INTERRUPTED = 4, ERROR_WOULD_BLOCK = 11, LAST_ERROR = 4095 };
enum { POLLIN = 1, POLLOUT = 4, TCGETS = 0x5401, RLIMIT_DATA = 2, RLIMIT_AS = 9 };
enum { MREMAP_MAYMOVE = 1, MADV_HUGEPAGE = 14 };
enum { MAP_PRIVATE = 2, MAP_FIXED = 0x10, MAP_ANONYMOUS = 0x20, MAP_NORESERVE = 0x4000 };
enum { O_WRONLY = 1, O_CREAT = 0x40, O_APPEND = 0x400, O_CLOEXEC = 0x80000 };
enum { SIG_DFL = 0, SIG_IGN = 1, SIG_UNBLOCK = 1 };
enum { SA_SIGINFO = 4, SA_RESTORER = 0x4000000, SA_ONSTACK = 0x8000000 };

#ifdef __x86_64__

static long call_with_six(Call number, const uintptr_t argument[6])
{
    register uintptr_t fourth __asm__("r10") = argument[3];
    register uintptr_t fifth __asm__("r8") = argument[4];
    register uintptr_t sixth __asm__("r9") = argument[5];
    long result = number;
    __asm__ volatile("syscall"
                     : "+a"(result)
                     : "D"(argument[0]), "S"(argument[1]), "d"(argument[2]), "r"(fourth),
                       "r"(fifth), "r"(sixth)
                     : "rcx", "r11", "memory");
    return result;
}

static long call(Call number, uintptr_t a, uintptr_t b, uintptr_t c, uintptr_t d)
{
    return call_with_six(number, (uintptr_t[6]){a, b, c, d, 0, 0});
}

#else

static long call(Call number, uintptr_t a, uintptr_t b, uintptr_t c, uintptr_t d)
{
    long result = number;
    __asm__ volatile("int $0x80" : "+a"(result) : "b"(a), "c"(b), "d"(c), "S"(d) : "memory");
    return result;
}

/* IA-32's mmap takes its arguments in memory. */
static long call_with_six(Call number, const uintptr_t argument[6])
{
    return call(number, (uintptr_t)argument, 0, 0, 0);
}

#endif

static bool failed(long result)
{
    return result < 0 && result >= -LAST_ERROR;
}

/* A read or a write, tried until it has an outcome. `event` says that it would not block. */
static long transfer(Call number, int descriptor, const uint8_t *bytes, size_t count, short event)
{
    for (;;) {
        long result = call(number, descriptor, (uintptr_t)bytes, count, 0);
        if (result == -ERROR_WOULD_BLOCK) {
            struct {
                int descriptor;
                short wanted, happened;
            } request = {descriptor, event, 0};
            call(CALL_POLL, (uintptr_t)&request, 1, -1, 0);
        } else if (result != -ERROR_INTERRUPTED) {
            return result;
        }
    }
}

long sdt_system_read(int descriptor, uint8_t *buffer, size_t size)
{
    return transfer(CALL_READ, descriptor, buffer, size, POLLIN);
}

int sdt_system_write(int descriptor, Bytes bytes)
{
    for (Word done = 0; done < bytes.length;) {
        long result =
            transfer(CALL_WRITE, descriptor, bytes.start + done, bytes.length - done, POLLOUT);
        if (failed(result))
            return (int)-result;
        done += result;
    }
    return 0;
}

int sdt_system_open_to_append(const char *path)
{
    return (int)call(CALL_OPEN, (uintptr_t)path, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666,
                     0);
}

bool sdt_system_is_terminal(int descriptor)
{
    uint8_t settings[64];
    return call(CALL_IOCTL, descriptor, TCGETS, (uintptr_t)settings, 0) == 0;
}

void sdt_system_exit(int status)
{
    for (;;)
        call(CALL_EXIT_GROUP, status, 0, 0, 0);
}

static size_t limit_on(int resource)
{
    struct {
        size_t current, highest;
    } limit = {SIZE_MAX, SIZE_MAX};
    call(CALL_GETRLIMIT, resource, (uintptr_t)&limit, 0, 0);
    return limit.current;
}

size_t sdt_system_memory_limit(void)
{
    size_t on_data = limit_on(RLIMIT_DATA);
    size_t on_addresses = limit_on(RLIMIT_AS);
    return on_data < on_addresses ? on_data : on_addresses;
}

static long map(uintptr_t start, size_t size, Access access, uintptr_t flags)
{
    flags |= MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE;
    return call_with_six(CALL_MMAP, (uintptr_t[6]){start, size, access, flags, -1, 0});
}

static void *memory_or_error(long result)
{
    if (failed(result))
        sdt_memory_error();
    return (void *)result;
}

void *sdt_system_allocate(size_t size)
{
    return memory_or_error(map(0, size, USABLE, 0));
}

void *sdt_system_reserve(size_t size)
{
    return memory_or_error(map(0, size, RESERVED, 0));
}

bool sdt_system_make_usable(void *memory, size_t size)
{
    return !failed(call(CALL_MPROTECT, (uintptr_t)memory, size, USABLE, 0));
}

void *sdt_system_resize(void *memory, size_t size, size_t new_size)
{
    return memory_or_error(call(CALL_MREMAP, (uintptr_t)memory, size, new_size, MREMAP_MAYMOVE));
}

static bool fits_low_memory(Address start, Word size)
{
    return start + size > start;
}

/* Without MAP_FIXED the address is a wish, which the kernel grants if nothing is there. */
Address sdt_system_map_at(Address start, Word size, Access access)
{
    if (!fits_low_memory(start, size))
        return 0;
    long result = map(start, size, access, 0);
    if ((uintptr_t)result == start)
        return start;
    if (!failed(result))
        call(CALL_MUNMAP, result, size, 0, 0);
    return 0;
}

Address sdt_system_map_from(Address lowest, Word size, Access access)
{
    enum { STEP = 16 * MIB };
    for (Address start = lowest; start >= lowest && fits_low_memory(start, size); start += STEP)
        if (sdt_system_map_at(start, size, access))
            return start;
    return 0;
}

/* A new mapping, because some versions of qemu accept MADV_DONTNEED and do nothing. */
void sdt_system_discard(Address start, Word size)
{
    memory_or_error(map(start, size, USABLE, MAP_FIXED));
}

void sdt_system_prefer_huge_pages(Address start, Word size)
{
    call(CALL_MADVISE, start, size, MADV_HUGEPAGE, 0);
}

void sdt_system_make_signal_stack(void)
{
    enum { SIZE = 64 * KIB };
    struct {
        void *start;
        int flags;
        size_t size;
    } stack = {sdt_system_allocate(SIZE), 0, SIZE};
    call(CALL_SIGALTSTACK, (uintptr_t)&stack, 0, 0, 0);
}

/* x86-64 insists on SA_RESTORER, though a handler that never returns needs none. */
static void set_action(Signal signal, uintptr_t handler)
{
    struct {
        uintptr_t handler, flags, restorer;
        uint64_t blocked;
    } action = {handler, SA_SIGINFO | SA_ONSTACK | SA_RESTORER, 0, 0};
    call(CALL_SIGACTION, signal, (uintptr_t)&action, 0, sizeof action.blocked);
}

void sdt_system_catch(Signal signal, void (*handler)(int, const Fault *, const Context *))
{
    set_action(signal, (uintptr_t)handler);
}

void sdt_system_ignore(Signal signal)
{
    set_action(signal, SIG_IGN);
}

void sdt_system_raise(Signal signal)
{
    uint64_t set = 1U << (signal - 1);
    set_action(signal, SIG_DFL);
    call(CALL_SIGPROCMASK, SIG_UNBLOCK, (uintptr_t)&set, 0, sizeof set);
    for (;;)
        call(CALL_KILL, call(CALL_GETPID, 0, 0, 0, 0), signal, 0, 0);
}
