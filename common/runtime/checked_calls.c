/* What is checked at calls. Each call is noted on a stack of its own, and its return must find the
 * stack pointer and the preserved registers as they were. A routine is called on the program's
 * behalf, and then everything that it was free to change is changed.
 *
 * Nothing is asked of a procedure that has not returned when the program ends: it need not save
 * registers on a path that never restores them. */
#include "runtime/checked.h"
#include "runtime/process.h"
#include "runtime/system.h"

enum {
    STACK_ALIGNMENT = 16,
    MAX_OPEN_CALLS = 1 << 16, /* deeper ones are only counted */
    MAX_SEARCHED_WORDS = 1024,
    CALL_BYTES = 5,
    MAX_INSTRUCTION_BYTES = 15,
};

/* Neither is a likely number or the address of anything, in either half. */
#define JUNK ((uintptr_t)0xBAD0BAD0BAD0BAD0)
#define MARK(i) ((uintptr_t)0xCA11ED00CA11ED00 + (i))

/* Registers in which a callee was given a MARK, and what they held. */
typedef struct {
    bool is_marked[PRESERVED_COUNT];
    uintptr_t values[PRESERVED_COUNT];
} Marking;

extern const char executable_start[] __asm__("__ehdr_start");
extern const char end_of_code[] __asm__("_etext");

static struct {
    OpenCall *calls;
    Word depth;
    Address last_call;
    Marking markings[2]; /* for sdt_main, and for what it is calling */
} checker;

Address sdt_last_call(void)
{
    return checker.last_call;
}

const OpenCall *sdt_innermost_call(void)
{
    return checker.depth - 1 < MAX_OPEN_CALLS ? &checker.calls[checker.depth - 1] : NULL;
}

static void check_alignment(const Snapshot *snapshot, const char *routine)
{
    int excess = (int)((uintptr_t)snapshot->above % STACK_ALIGNMENT);
    if (excess != 0)
        sdt_breach(checker.last_call,
                   "%s calls %s with the stack pointer %d bytes above a multiple of 16",
                   sdt_callee_name(sdt_innermost_call()),
                   routine ? routine : sdt_callee_name(&(OpenCall){checker.last_call}), excess);
}

/* Whether sdt_main has the value in no register, and nowhere in its frame. */
static bool has_lost(const Snapshot *snapshot, uintptr_t value)
{
    const uintptr_t *word = (const uintptr_t *)checker.calls[0].stack_pointer;
    if (word - snapshot->above > MAX_SEARCHED_WORDS)
        return false;
    while (--word >= snapshot->above)
        if (*word == value)
            return false;
    for (int i = 0; i < SCRATCH_COUNT + PRESERVED_COUNT; i++)
        if (((const uintptr_t *)snapshot)[i] == value)
            return false;
    return true;
}

/* A procedure that overwrites a register with what it held already would go unnoticed. So sdt_main
 * is given marks; and since it may never return, its callees are given any that it has lost. */
static void mark_registers(Snapshot *snapshot)
{
    bool starts_main = snapshot->return_address == (uintptr_t)sdt_call_of_main;
    Marking *marking = &checker.markings[checker.depth];
    for (int i = 0; i < PRESERVED_COUNT; i++) {
        marking->is_marked[i] =
            checker.depth == 0 ? starts_main
                               : checker.markings[0].is_marked[i] && has_lost(snapshot, MARK(i));
        marking->values[i] = snapshot->preserved[i];
        if (marking->is_marked[i])
            snapshot->preserved[i] = MARK(i);
    }
}

static void unmark_registers(Snapshot *snapshot)
{
    const Marking *marking = &checker.markings[checker.depth];
    for (int i = 0; i < PRESERVED_COUNT; i++)
        if (marking->is_marked[i])
            snapshot->preserved[i] = marking->values[i];
}

static void open_call(Snapshot *snapshot)
{
    checker.last_call = snapshot->return_address;
    check_alignment(snapshot, NULL);
    if (!checker.calls)
        checker.calls = sdt_system_allocate(MAX_OPEN_CALLS * sizeof(OpenCall));
    if (checker.depth < 2)
        mark_registers(snapshot);
    if (checker.depth++ >= MAX_OPEN_CALLS)
        return;
    OpenCall *call = &checker.calls[checker.depth - 1];
    call->instruction = snapshot->return_address;
    call->stack_pointer = (uintptr_t)snapshot->above;
    for (int i = 0; i < PRESERVED_COUNT; i++)
        call->preserved[i] = snapshot->preserved[i];
}

void sdt_check_stack_pointer(const OpenCall *call, uintptr_t after_return, Address instruction)
{
    int32_t excess = (int32_t)(after_return - call->stack_pointer);
    if (after_return != call->stack_pointer)
        sdt_breach(instruction, "%s returns with the stack pointer %d bytes too %s",
                   sdt_callee_name(call), excess < 0 ? -excess : excess,
                   excess < 0 ? "low" : "high");
}

/* The blame lies with the callee's `ret`, if it is known. */
static void check_restored(const OpenCall *call, const Snapshot *snapshot)
{
    static const char *const names[] = {REGISTER_NAMES};
    Address instruction = sdt_leaving.instruction ? sdt_leaving.instruction : call->instruction;
    sdt_check_stack_pointer(call, (uintptr_t)snapshot->above, instruction);
    for (int i = 0; i < PRESERVED_COUNT; i++)
        if (snapshot->preserved[i] != call->preserved[i])
            sdt_breach(instruction, "%s returns without restoring %s", sdt_callee_name(call),
                       names[SCRATCH_COUNT + i]);
}

/* Calls that were left in another way, as by C's longjmp, are forgotten. */
static void close_call(Snapshot *snapshot)
{
    const OpenCall *call = NULL;
    while ((call = sdt_innermost_call()) &&
           snapshot->return_address - call->instruction > MAX_INSTRUCTION_BYTES + CALL_BYTES)
        checker.depth--;
    if (call)
        check_restored(call, snapshot);
    if (checker.depth > 0 && --checker.depth < 2)
        unmark_registers(snapshot);
}

/* After a jump to a routine, what should be a return address may be any word. */
static bool is_code(uintptr_t address)
{
    return address > (uintptr_t)executable_start && address < (uintptr_t)end_of_code;
}

/* The return address as the program's sdt_sites has it, which is past any check of the return. */
static const void *site_of(Address return_address)
{
    const uint8_t *next = bytes_at(return_address);
    Word distance = (Address)(uintptr_t)sdt_check_return - return_address - CALL_BYTES;
    bool is_checked = is_code(return_address) && *(const LooseWord *)(next + 1) == distance;
    return is_checked ? next + CALL_BYTES : next;
}

static void fill_with_junk(uintptr_t *words, int count)
{
    for (int i = 0; i < count; i++)
        words[i] = JUNK;
}

static void destroy_scratch(Snapshot *snapshot)
{
    fill_with_junk(snapshot->scratch, SCRATCH_COUNT);
    fill_with_junk(snapshot->below, BELOW_COUNT);
    __asm__ volatile(".irp n, 0, 1, 2, 3, 4, 5, 6, 7"
#ifdef __x86_64__
                     ", 8, 9, 10, 11, 12, 13, 14, 15"
#endif
                     "; pcmpeqd %%xmm\\n, %%xmm\\n; .endr" ::
                         : "memory");
}

/* No routine has more than three arguments, and each ignores those that it does not have. */
static void call_routine(Snapshot *snapshot, const CheckedRoutine *routine)
{
    uintptr_t *arguments = sizeof(uintptr_t) == WORD_BYTES ? snapshot->above : snapshot->scratch;
    if (is_code(snapshot->return_address) &&
        snapshot->return_address != (uintptr_t)sdt_call_of_main + CALL_BYTES)
        checker.last_call = snapshot->return_address - 1;
    check_alignment(snapshot, routine->name);
    sdt_log_call(routine, arguments);

    sdt_process.caller = site_of(snapshot->return_address);
    Word result =
        ((Word(*)(Word, Word, Word))routine->function)(arguments[0], arguments[1], arguments[2]);
    sdt_process.caller = NULL;

    fill_with_junk(arguments, routine->arity);
    destroy_scratch(snapshot);
    if (routine->gives_value)
        snapshot->scratch[RESULT_REGISTER] = JUNK - (Word)JUNK + result;
}

void sdt_check(Snapshot *snapshot)
{
    intptr_t entry = (intptr_t)snapshot->entry;
    if (entry == ENTRY_CALL)
        open_call(snapshot);
    else if (entry == ENTRY_RETURN)
        close_call(snapshot);
    else
        call_routine(snapshot, &sdt_checked_routines[entry]);
    sdt_leaving.instruction = 0;
}
