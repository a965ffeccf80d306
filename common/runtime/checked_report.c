/* What a checked program says. Each line is a word, the address of one of the program's
 * instructions, and a text. It is added to the file that SDT_CHECK_LOG names; without one, only a
 * breach of the convention is reported, on standard error. */
#include "runtime/checked.h"
#include "runtime/line.h"
#include "runtime/output.h"
#include "runtime/process.h"
#include "runtime/system.h"

enum { BREACH_STATUS = 121, MAX_LOGGED_CALLS = 100000 };

/* sdt-link marks the bounds of the program's code, and lists its calls: for each, the address of
 * the instruction and then the callee's name, which ends with a NUL. */
extern const char sdt_program_start[] __attribute__((weak));
extern const char sdt_program_end[] __attribute__((weak));
extern const char first_callee[] __asm__("__start_sdt_callees") __attribute__((weak));
extern const char end_of_callees[] __asm__("__stop_sdt_callees") __attribute__((weak));

typedef struct {
    bool is_known;
    int descriptor; /* negative if there is no log */
    Word calls_left;
} Log;

static Log *open_log(void)
{
    static Log log;
    if (!log.is_known) {
        Bytes path = sdt_environment_value("SDT_CHECK_LOG");
        Bytes calls = sdt_environment_value("SDT_CHECK_CALLS");
        log.descriptor = path.length > 0 ? sdt_system_open_to_append((const char *)path.start) : -1;
        log.calls_left = calls.length == 1 && calls.start[0] == '1' ? MAX_LOGGED_CALLS : 0;
        log.is_known = true;
    }
    return log.descriptor >= 0 ? &log : NULL;
}

static bool is_in_program(uintptr_t address)
{
    return address >= (uintptr_t)sdt_program_start && address < (uintptr_t)sdt_program_end;
}

const char *sdt_callee_name(const OpenCall *call)
{
    if (call && call->instruction == (uintptr_t)sdt_call_of_main)
        return "sdt_main";
    for (const char *next = first_callee; call && next < end_of_callees;) {
        const char *name = next + WORD_BYTES;
        if (*(const LooseWord *)next == call->instruction)
            return name;
        next = name + bytes_of_text(name).length + 1;
    }
    return "a procedure";
}

void sdt_log_call(const CheckedRoutine *routine, const uintptr_t *arguments)
{
    Log *log = open_log();
    if (!log || log->calls_left == 0)
        return;
    log->calls_left--;
    Line line;
    sdt_line_start(&line, log->descriptor);
    sdt_line_add(&line, "call 0x%x %s", sdt_last_call(), routine->name);
    for (int i = 0; i < routine->arity; i++)
        sdt_line_add(&line, " %d", (int32_t)arguments[i]);
    sdt_line_end(&line);
}

void sdt_breach(Address instruction, const char *format, ...)
{
    const Log *log = open_log();
    sdt_try_flush();
    Line line;
    sdt_line_start(&line, log ? log->descriptor : STANDARD_ERROR);
    sdt_line_add(&line, "convention 0x%x ", instruction);
    va_list values;
    va_start(values, format);
    sdt_line_add_list(&line, format, values);
    va_end(values);
    sdt_line_end(&line);
    sdt_system_exit(BREACH_STATUS);
}

/* A `ret` with the wrong stack pointer does not come back to be checked: it jumps to whatever word
 * lies there, and faults either at once or on arrival. */
static void check_wild_return(uintptr_t instruction, uintptr_t stack_pointer)
{
    const OpenCall *call = sdt_innermost_call();
    uintptr_t after_return = sdt_leaving.stack_pointer + sizeof(uintptr_t);
    bool has_arrived = stack_pointer == after_return && !is_in_program(instruction);
    if (call && sdt_leaving.instruction && (instruction == sdt_leaving.instruction || has_arrived))
        sdt_check_stack_pointer(call, after_return, sdt_leaving.instruction);
}

static const char *signal_text(int signal, const Fault *fault)
{
    if (signal == SIGNAL_TERMINATE)
        return "still running";
    return signal == SIGNAL_ILLEGAL ? "illegal instruction" : sdt_fault_message(signal, fault);
}

/* The program then ends as it would have without the checks. */
static void log_signal(int signal, const Fault *fault, const Context *context)
{
    uintptr_t instruction = context->registers[CONTEXT_INSTRUCTION];
    const Log *log = open_log();
    if (signal != SIGNAL_TERMINATE)
        check_wild_return(instruction, context->registers[CONTEXT_STACK_POINTER]);
    if (log) {
        Line line;
        sdt_line_start(&line, log->descriptor);
        sdt_line_add(&line, "fault 0x%x %s in %s",
                     is_in_program(instruction) ? (Address)instruction : sdt_last_call(),
                     signal_text(signal, fault), sdt_callee_name(sdt_innermost_call()));
        sdt_line_end(&line);
    }
    if (signal == SIGNAL_TERMINATE || signal == SIGNAL_ILLEGAL)
        sdt_system_raise(signal);
    sdt_report_fault(signal, fault, context);
}

void sdt_log_signals(void)
{
    static const Signal signals[] = {SIGNAL_SEGMENT, SIGNAL_BUS, SIGNAL_ARITHMETIC, SIGNAL_ILLEGAL,
                                     SIGNAL_TERMINATE};
    for (size_t i = 0; i < sizeof signals / sizeof *signals; i++)
        sdt_system_catch(signals[i], log_signal);
}
