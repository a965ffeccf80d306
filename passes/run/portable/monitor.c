/* The rules for the run, checked by observing each instruction before it runs. To break one is made
 * a run-time error, since every run-time error is itself not portable. */
#include "portable/portable.h"

#include "base/prelude.h"
#include "portable/order.h"
#include "runtime/messages.h"
#include "stop.h"

#include <stdio.h>

enum {
    DEEPEST_CALL = 200,
    MOST_BYTES = 256 << 10,
    MOST_STEPS = 5000000,
    LARGEST_STATUS = 125,
};

typedef struct {
    Machine *machine;
    const Register *registers;
    OrderWatch order;
    Word truth; /* the last value that was taken as true or false */
} Monitor;

static int32_t value(const Monitor *m, Operand operand)
{
    return (int32_t)((Word)m->registers[operand.base] + operand.plus);
}

static long depth(const Monitor *m)
{
    return m->machine->activation - m->machine->activations;
}

static const Site *site_at(const Monitor *m, int site)
{
    return &m->machine->code->sites.items[site];
}

static bool is_kind(const Monitor *m, int site, ExprKind kind)
{
    const Expr *e = site_at(m, site)->node;
    return e && e->kind == kind;
}

static void require(const Monitor *m, bool holds, const char *reason)
{
    if (!holds)
        stop_on_error(m->machine, "%s", reason);
}

/* Order. */

static void note_access(Monitor *m, const void *place, bool writes)
{
    const OpenNode *node = order_access(&m->order, place, writes);
    if (node)
        stop_at(m->machine, site_at(m, node->site)->pos,
                "the order in which the operands are evaluated matters");
}

static void access_register(Monitor *m, int number, bool writes)
{
    const Callee *callee = m->machine->activation->callee;
    if (number != ZERO_REGISTER &&
        (callee->registers.items[number].name || number <= callee->parameters))
        note_access(m, &m->registers[number], writes);
}

static void access_outer(Monitor *m, const Instruction *in)
{
    const Register *registers = m->machine->code->procedures.items[in->detail].latest;
    if (registers)
        note_access(m, &registers[in->a.plus], in->opcode == DO_SET_OUTER);
}

static void check_break(const Monitor *m, int site)
{
    if (!is_kind(m, site, EXPR_BREAK) || m->order.open.count == 0)
        return;
    OpenNode node = LAST(m->order.open);
    while (!is_kind(m, site, EXPR_WHILE) && !is_kind(m, site, EXPR_FOR))
        site = site_at(m, site)->outer;
    require(m, node.depth < depth(m) || node.site < site,
            "a break leaves an operand whose turn is open");
}

static void check_note(Monitor *m, const Instruction *in)
{
    // clang-format off
    switch ((Note)in->detail) {
    case NOTE_LEAF:         access_register(m, in->a.base, false); break;
    case NOTE_OPERANDS:     order_begin(&m->order, in->site, depth(m)); break;
    case NOTE_NEXT_OPERAND: order_next(&m->order); break;
    case NOTE_OPERANDS_END: order_end(&m->order); break;
    case NOTE_TRUTH:        m->truth = (Word)value(m, in->a); break;
    case NOTE_SETTLED:      require(m, m->truth <= 1, "the value of & or | depends on more than truth"); break;
    }
    // clang-format on
}

/* Values. */

static void check_arithmetic(const Monitor *m, const Instruction *in)
{
    const char *reason = object_to_arithmetic((BinOp)in->detail, value(m, in->a), value(m, in->b));
    require(m, !reason, reason);
}

/* No portable int is the address of anything. */
static void check_compared(const Monitor *m, int site, int32_t operand)
{
    const Memory *memory = m->machine->memory;
    Word word = (Word)operand;
    require(m, !memory_holds(memory, word, TAG_ARRAY) || memory_get(memory, word - WORD_SIZE) > 0,
            "an array of length 0 is compared");
    require(m, operand != LARGEST_PORTABLE_INT || !is_kind(m, site, EXPR_FOR),
            "a for counts up to the largest int of 31 bits");
}

static void check_byte(const Monitor *m, int byte)
{
    require(m, byte >= 1 && byte <= INT8_MAX, "a string would have a byte outside 1 to 127");
}

static void check_room(const Monitor *m, int64_t bytes)
{
    require(m, bytes <= m->machine->allowance, "more than 256 KiB are allocated");
}

static void check_routine(Monitor *m, const Instruction *in)
{
    RoutineId id = (RoutineId)in->detail;
    int32_t first = in->arguments.count > 0 ? value(m, in->arguments.items[0]) : 0;
    if (routines[id].traits & DOES_IO)
        note_access(m, m->machine->console, true);
    if (id == ROUTINE_CHR)
        check_byte(m, first);
    if (id == ROUTINE_READ_CHAR && console_peek(m->machine->console) != END_OF_INPUT)
        check_byte(m, console_peek(m->machine->console));
    if (id == ROUTINE_NEW_ARRAY)
        check_room(m, (int64_t)first * WORD_SIZE);
    if (id == ROUTINE_SUBSTRING)
        require(m,
                (Word)value(m, in->arguments.items[1]) !=
                    memory_get(m->machine->memory, (Word)first - WORD_SIZE),
                "a substring starts at the end of its string");
    if (id == ROUTINE_EXIT) {
        require(m, first >= 0 && first <= LARGEST_STATUS, "an exit status is outside 0 to 125");
        require(m, m->order.open.count == 0, "an exit leaves an operand whose turn is open");
    }
}

static void check_call(Monitor *m, const Instruction *in)
{
    require(m, depth(m) <= DEEPEST_CALL, "calls nest more than 200 deep");
    const Callee *callee = &m->machine->code->procedures.items[in->detail];
    EACH(i, callee->registers)
        order_forget(&m->order, &m->machine->top[i]);
}

static const Instruction *observe(void *context, Machine *machine, const Register *registers)
{
    Monitor *m = context;
    const Instruction *in = machine->at;
    Opcode opcode = in->opcode;
    m->registers = registers;
    check_room(m, 0);
    require(m, machine->steps <= MOST_STEPS, "the run takes more than 5,000,000 steps");
    if (opcode == DO_NOTE)
        check_note(m, in);
    else if (opcode == DO_MOVE || opcode == DO_COPY)
        access_register(m, in->result, true);
    else if (opcode == DO_GET_OUTER || opcode == DO_SET_OUTER)
        access_outer(m, in);
    else if (opcode == DO_LOAD || opcode == DO_STORE)
        note_access(m, memory_at(machine->memory, (Word)value(m, in->a)), opcode == DO_STORE);
    else if ((opcode >= DO_ADD && opcode <= DO_MULTIPLY) || opcode == DO_DIVIDE)
        check_arithmetic(m, in);
    else if (opcode == DO_JUMP)
        check_break(m, in->site);
    else if (opcode == DO_ROUTINE)
        check_routine(m, in);
    else if (opcode == DO_CALL)
        check_call(m, in);
    if (opcode == DO_COMPARE || (opcode >= DO_IF_EQ && opcode <= DO_IF_ULE)) {
        check_compared(m, in->site, value(m, in->a));
        check_compared(m, in->site, value(m, in->b));
    }
    return in;
}

static int refuse(const Machine *machine, Objection objection)
{
    FilePos at = source_locate(&machine->code->document->header.source, objection.pos);
    fprintf(stderr, "%s: %s:", tool_name(), at.file ? at.file : "<input>");
    if (objection.pos.line > 0)
        fprintf(stderr, "%d:%d:", at.pos.line, at.pos.column);
    fprintf(stderr, " not portable: %s\n", objection.reason);
    return STATUS_FAILURE;
}

int run_portable(Machine *machine)
{
    if (machine->code->document->header.language->id != LANGUAGE_TIGER)
        fail("--portable is for Tiger programs only");
    Objection objection = object_to_program(machine->code);
    if (objection.reason)
        return refuse(machine, objection);
    Monitor monitor = {machine, .order = {machine->code->arena}};
    machine->observer = observe;
    machine->context = &monitor;
    machine->silent = true;
    machine->allowance = MOST_BYTES; /* so nothing is collected, and no address is used twice */
    int status = machine_run(machine);
    machine->context = NULL;
    Ending ending = machine->ending;
    if (ending.kind == OUT_OF_STEPS || machine->console->failure)
        fprintf(stderr, MESSAGE_PREFIX "%s\n", ending.message);
    else if (ending.kind != ENDED)
        return refuse(machine, (Objection){ending.message, ending.pos});
    return status;
}
