/* The instruction loop. Whatever can go wrong is tested here and explained in stop.c. */
#include "machine.h"

#include "host.h"
#include "runtime/messages.h"
#include "stop.h"
#include "watch.h"

#include <stdlib.h>

/* Any program may go SURE_DEPTH calls deep, if the registers hold out. Beyond that it gets only
 * ROOMY_BYTES of them, so that runaway recursion ends before it has used much memory. */
enum {
    SURE_DEPTH = 120000,
    MAX_DEPTH = 2000000,
    ROOMY_BYTES = 128 << 20,
    REGISTER_BYTES = 1 << 30,
    MAX_ROUTINE_ARITY = 3,
};

#define X(id, name, arity, traits) _Static_assert((arity) <= MAX_ROUTINE_ARITY, #name);
ROUTINES(X)
#undef X

#define INLINE static inline __attribute__((always_inline))

/* What the loop keeps in the host's registers. */
typedef struct {
    Machine *machine;
    const Instruction *instructions, *at, *next;
    Register *registers;
} Cursor;

INLINE Machine *stopping(const Cursor *c)
{
    c->machine->at = c->at;
    return c->machine;
}

INLINE Word value(const Cursor *c, Operand operand)
{
    Register content = c->registers[operand.base];
    if (content > UINT32_MAX)
        stop_on_register(stopping(c), operand.base, content);
    return (Word)content + operand.plus;
}

#define A value(c, c->at->a)
#define B value(c, c->at->b)
#define RESULT c->registers[c->at->result]

INLINE Register copy(const Cursor *c)
{
    Register content = c->registers[c->at->a.base];
    if (content >= OVERWRITTEN)
        stop_on_register(stopping(c), c->at->a.base, content);
    return content;
}

INLINE void overwrite(Register *registers, int count)
{
    for (int i = 0; i < count; i++)
        registers[i] = OVERWRITTEN;
}

INLINE Word load(const Cursor *c, Word address)
{
    if (!memory_readable(c->machine->memory, address))
        stop_on_access(stopping(c), "reads", address);
    return memory_get(c->machine->memory, address);
}

INLINE void store(const Cursor *c, Word address, Word word)
{
    if (!memory_writable(c->machine->memory, address))
        stop_on_access(stopping(c), "writes", address);
    memory_set(c->machine->memory, address, word);
}

INLINE Word apply(const Cursor *c, Word left, Word right)
{
    return (Word)binop_apply((BinOp)c->at->detail, (int32_t)left, (int32_t)right);
}

INLINE Word divide(const Cursor *c, Word left, Word right)
{
    if (right == 0)
        stop_on_error(stopping(c), MESSAGE_DIVISION);
    return apply(c, left, right);
}

INLINE Word element(const Cursor *c, Word array, Word index)
{
    Word length = load(c, array - WORD_SIZE);
    if (index >= length)
        stop_on_error(stopping(c), MESSAGE_INDEX, (int32_t)index, (int32_t)length);
    return array + index * (Word)c->at->detail;
}

INLINE Word not_nil(const Cursor *c, Word record)
{
    if (record == 0)
        stop_on_error(stopping(c), MESSAGE_NIL);
    return record;
}

INLINE Word unwrap_array(const Cursor *c)
{
    Register content = c->registers[c->at->a.base];
    if (content == 0 && c->at->b.plus)
        return c->at->b.plus;
    if (content < T_ARRAY)
        stop_on_register(stopping(c), c->at->a.base, content);
    return (Word)content;
}

INLINE Register *outer_register(const Cursor *c)
{
    const Callee *owner = &c->machine->code->procedures.items[c->at->detail];
    if (!owner->latest)
        stop_on_fault(stopping(c), "uses a variable of %s, which is not running",
                      owner->name->text);
    return &owner->latest[c->at->a.plus];
}

INLINE Word open_frame(const Cursor *c)
{
    Word frame = memory_open_frame(c->machine->memory, c->at->a.plus, c->at->b.plus);
    if (!frame)
        stop_without_position(c->machine, MESSAGE_STACK);
    return frame;
}

INLINE void close_frame(const Cursor *c)
{
    memory_close_frame(c->machine->memory, c->at->a.plus, c->at->b.plus);
}

INLINE void go_to(Cursor *c, int instruction)
{
    c->next = &c->instructions[instruction];
}

INLINE void branch(Cursor *c, bool taken)
{
    if (taken)
        go_to(c, c->at->detail);
}

static int jump_target(Machine *machine, Word address)
{
    const Symbol *symbol = code_symbol_at(machine->code, address);
    if (!symbol || symbol->kind != SYMBOL_LABEL)
        stop_on_fault(machine, "jumps to %s, which is not a label",
                      describe_word(machine, address));
    if (!code_may_jump(machine->code, machine->at->site, address))
        stop_on_fault(machine, "jumps to %s, which the jump does not list",
                      describe_word(machine, address));
    return machine->code->marks.items[symbol->index];
}

INLINE void call_procedure(Cursor *c, int procedure)
{
    Machine *machine = c->machine;
    Callee *callee = &machine->code->procedures.items[procedure];
    Register *registers = machine->top;
    ptrdiff_t depth = machine->activation - machine->activations;
    const Register *end = depth < SURE_DEPTH ? machine->end : machine->roomy_end;
    if (end - registers < callee->registers.count || depth == machine->most_depth)
        stop_without_position(machine, MESSAGE_STACK);

    Register *fresh = registers;
    *fresh++ = 0;
    EACH(i, c->at->arguments)
        *fresh++ = value(c, c->at->arguments.items[i]);
    machine->top = registers + callee->registers.count;
    while (fresh < machine->top)
        *fresh++ = UNSET;

    *++machine->activation = (Activation){c->at, callee, c->registers, callee->latest};
    c->registers = callee->latest = registers;
    go_to(c, callee->entry);
}

INLINE void return_to_caller(Cursor *c)
{
    const Activation *ended = c->machine->activation--;
    Register content = c->registers[c->at->a.base];
    Register result = content <= UINT32_MAX ? (Word)(content + c->at->a.plus)
                      : content == UNSET    ? NO_RESULT_OF + ended->callee->address
                                            : content;
    ended->callee->latest = ended->previous;
    c->machine->top = c->registers;
    c->registers = ended->caller;
    c->registers[ended->call->result] = result;
    c->next = ended->call + 1;
}

INLINE void call_routine(const Cursor *c, RoutineId id)
{
    Word arguments[MAX_ROUTINE_ARITY] = {0};
    EACH(i, c->at->arguments)
        arguments[i] = value(c, c->at->arguments.items[i]);
    Word result = host_call(stopping(c), id, arguments);
    RESULT = (routines[id].traits & GIVES_VALUE) ? result : NO_RESULT_OF + code_routine_address(id);
}

/* The procedure or routine at `address`, if the instruction may call it. */
static const Symbol *call_target(Machine *machine, Word address)
{
    const Symbol *symbol = code_symbol_at(machine->code, address);
    if (!symbol || symbol->kind == SYMBOL_LABEL)
        stop_on_fault(machine, "calls %s, which is not a procedure",
                      describe_word(machine, address));
    if (symbol->kind == SYMBOL_EXTERN)
        stop_on_fault(machine, "calls %s, a C function: only a linked program can do that",
                      symbol->name->text);
    int given = machine->at->arguments.count;
    int wanted = symbol->kind == SYMBOL_ROUTINE
                     ? routines[symbol->index].arity
                     : machine->code->procedures.items[symbol->index].parameters;
    if (given != wanted)
        stop_on_fault(machine, "calls %s with %d argument%s, but it takes %d", symbol->name->text,
                      given, given == 1 ? "" : "s", wanted);
    return symbol;
}

INLINE void call_address(Cursor *c, Word address)
{
    const Symbol *symbol = call_target(stopping(c), address);
    if (symbol->kind == SYMBOL_ROUTINE)
        call_routine(c, (RoutineId)symbol->index);
    else
        call_procedure(c, symbol->index);
}

INLINE void count(const Cursor *c)
{
    Machine *machine = c->machine;
    machine->steps += (uint64_t)c->at->detail;
    if (machine->steps > machine->max_steps)
        stop_on_step_limit(stopping(c));
    machine->code->sites.items[c->at->site].executed++;
}

/* The cases follow the list of opcodes in code.h. */
INLINE void loop(Machine *machine, bool observed)
{
    const Instruction *instructions = machine->code->instructions.items;
    Cursor *c = &(Cursor){machine, instructions, .registers = machine->registers};
    go_to(c, machine->code->start);
    for (;;) {
        c->at = c->next++;
        if (observed)
            c->at = machine->observer(machine->context, stopping(c), c->registers);
        // clang-format off
        switch (c->at->opcode) {
        case DO_MOVE:         RESULT = A; break;
        case DO_COPY:         RESULT = copy(c); break;
        case DO_OVERWRITE:    overwrite(&RESULT, c->at->detail); break;
        case DO_ADD:          RESULT = A + B; break;
        case DO_SUBTRACT:     RESULT = A - B; break;
        case DO_MULTIPLY:     RESULT = (Word)(A * B); break;
        case DO_BINOP:        RESULT = apply(c, A, B); break;
        case DO_COMPARE:      RESULT = relop_holds(c->at->detail, (int32_t)A, (int32_t)B); break;
        case DO_LOAD:         RESULT = load(c, A); break;
        case DO_STORE:        store(c, A, B); break;
        case DO_GET_OUTER:    RESULT = *outer_register(c); break;
        case DO_SET_OUTER:    *outer_register(c) = B; break;
        case DO_OPEN_FRAME:   RESULT = open_frame(c); break;
        case DO_CLOSE_FRAME:  close_frame(c); break;
        case DO_WRAP_ARRAY:   RESULT = T_ARRAY + A; break;
        case DO_NOTE:         break;
        case DO_UNWRAP_ARRAY: RESULT = unwrap_array(c); break;
        case DO_DIVIDE:       RESULT = divide(c, A, B); break;
        case DO_CHECK_INDEX:  RESULT = element(c, A, B); break;
        case DO_CHECK_NIL:    RESULT = not_nil(c, A); break;
        case DO_JUMP:         go_to(c, c->at->detail); break;
        case DO_IF_EQ:        branch(c, A == B); break;
        case DO_IF_NE:        branch(c, A != B); break;
        case DO_IF_LT:        branch(c, (int32_t)A < (int32_t)B); break;
        case DO_IF_LE:        branch(c, (int32_t)A <= (int32_t)B); break;
        case DO_IF_ULT:       branch(c, A < B); break;
        case DO_IF_ULE:       branch(c, A <= B); break;
        case DO_JUMP_AT:      go_to(c, jump_target(stopping(c), A)); break;
        case DO_CALL:         call_procedure(c, c->at->detail); break;
        case DO_ROUTINE:      call_routine(c, (RoutineId)c->at->detail); break;
        case DO_CALL_AT:      call_address(c, A); break;
        case DO_RETURN:       return_to_caller(c); break;
        case DO_HALT:         stop_with_status(machine, machine->end_status);
        case DO_COUNT:        count(c); break;
        case DO_TRACE:        trace(stopping(c), c->registers); break;
        }
        // clang-format on
    }
}

/* The loop is compiled twice, so that a run without an observer pays nothing for one. */
static __attribute__((noinline)) void execute(Machine *machine)
{
    loop(machine, false);
}

static __attribute__((noinline)) void execute_observed(Machine *machine)
{
    loop(machine, true);
}

int machine_run(Machine *machine)
{
    size_t activation_bytes = (MAX_DEPTH + 1) * sizeof(Activation);
    size_t register_bytes = REGISTER_BYTES;
    machine->activation = machine->activations = reserve(&activation_bytes);
    machine->most_depth = (int)(activation_bytes / sizeof(Activation)) - 1;
    machine->registers = reserve(&register_bytes);
    machine->top = machine->registers + FIRST_PARAMETER + 1; /* for the main procedure's result */
    machine->end = machine->registers + register_bytes / sizeof(Register);
    machine->roomy_end = register_bytes > ROOMY_BYTES
                             ? machine->registers + ROOMY_BYTES / sizeof(Register)
                             : machine->end;
    host_prepare(machine);
    if (setjmp(machine->stop) == 0)
        (machine->observer ? execute_observed : execute)(machine);
    release(machine->registers, (size_t)(machine->end - machine->registers) * sizeof(Register));
    release(machine->activations, activation_bytes);
    out_close(&machine->line);
    return machine->status;
}
