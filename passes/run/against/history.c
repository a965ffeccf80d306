/* Records a history, by observing each instruction before it runs. Beside each register and each
 * word of memory it keeps the action whose value is there. */
#include "against/history.h"

#include "ir/print.h"
#include "stop.h"

#include <stdlib.h>

enum {
    AFTERMATH = 2000, /* actions recorded after the parting */
    WAITING_LEAVES = 32,
    QUOTED_BYTES = 24,
};

/* A constant or a variable that has had its turn, and waits for the instruction that uses it. */
typedef struct {
    ptrdiff_t slot;
    Word plus;
    int action;
} Leaf;

typedef struct {
    History *history;
    Recording recording;
    Machine *machine;
    const Register *registers; /* the current activation's */
    int site, caller;

    IntList holders; /* for each slot of machine->registers */
    Map stores;      /* for each address */
    Map makers;      /* of each address that a string, an object or a global starts at */
    VEC(Leaf) leaves;

    int unfinished; /* an action whose value will be in *result after this instruction */
    const Register *result;
    Instruction substitute;
} Recorder;

static Action *action(const Recorder *r, int index)
{
    return &r->history->actions.items[index];
}

static bool is_address(Value value)
{
    return value.sort >= SORT_FRAME || value.derived;
}

static int add(Recorder *r, Action new)
{
    new.site = r->site;
    new.caller = r->caller;
    new.plumbing |= is_address(new.value);
    PUSH(&r->history->arena, &r->history->actions, new);
    return r->history->actions.count - 1;
}

/* Values. */

static Value number(Word word)
{
    return (Value){SORT_NUMBER, word};
}

static Value make(Recorder *r, int maker, Sort sort, Word address)
{
    map_put_int(&r->history->arena, &r->makers, map_key(address), maker);
    return (Value){sort, address, maker};
}

/* A string counts by its content, which must be taken before the string is collected. */
static Value make_string(Recorder *r, int maker, Word address)
{
    const char *data = (const char *)memory_at(r->machine->memory, address);
    Word length = memory_get(r->machine->memory, address - WORD_SIZE);
    Word hash = length;
    for (Word i = 0; i < length && i < 1024; i++)
        hash = hash * 31 + (uint8_t)data[i];
    Out text = {0};
    ir_print_string(&text, (Bytes){data, length < QUOTED_BYTES ? length : QUOTED_BYTES});
    action(r, maker)->identity = hash;
    action(r, maker)->text = arena_format(&r->history->arena, "%s%s", out_string(&text),
                                          length > QUOTED_BYTES ? "..." : "");
    out_close(&text);
    return make(r, maker, SORT_STRING, address);
}

/* What a word is, where nothing is known of how it came about. */
static Value classify(Recorder *r, int index, Word word)
{
    const Memory *memory = r->machine->memory;
    int maker = (int)map_get_int(&r->makers, map_key(word), 0);
    if (maker)
        return action(r, maker)->value;
    if (memory_holds(memory, word, TAG_STRING))
        return make_string(r, index, word);
    if (memory_tag(memory, word) || memory_holds(memory, word, TAG_ARRAY))
        return make(r, index, word - MEMORY_BASE < memory->heap_start ? SORT_FRAME : SORT_OBJECT,
                    word);
    return code_symbol_at(r->machine->code, word) ? (Value){SORT_CODE, word} : number(word);
}

static void set_value(const Recorder *r, int index, Value value)
{
    action(r, index)->value = value;
    action(r, index)->plumbing |= is_address(value);
}

static bool holds_word(Register content)
{
    return content <= UINT32_MAX || content >> 32 == T_ARRAY >> 32;
}

/* A read or a load, which found `content`. */
static int pass_on(Recorder *r, Action read, Register content)
{
    Value value = action(r, read.operands[SOURCE])->value;
    int index = add(r, read);
    if (holds_word(content))
        set_value(r, index,
                  value.sort && value.word == (Word)content ? value
                                                            : classify(r, index, (Word)content));
    return index;
}

static int add_number(Recorder *r, Word word)
{
    return add(r, (Action){ACTION_CONSTANT, .value = number(word)});
}

static int add_constant(Recorder *r, Word word)
{
    const char *kind = r->machine->code->sites.items[r->site].kind;
    int index = add_number(r, word);
    if (!kind || (strcmp(kind, "int") != 0 && strcmp(kind, "CONST") != 0))
        set_value(r, index, classify(r, index, word));
    return index;
}

/* The offset in an address, and the scaling of an index, are plumbing too. */
static void hide_offset(const Recorder *r, int index)
{
    Action *offset = action(r, index);
    Action *factor =
        action(r, offset->operands[action(r, offset->operands[1])->kind == ACTION_CONSTANT]);
    if (offset->kind == ACTION_CONSTANT)
        offset->plumbing = true;
    if (offset->kind == ACTION_ARITHMETIC && factor->kind == ACTION_CONSTANT &&
        (offset->detail == BIN_MUL || offset->detail == BIN_LSHIFT))
        offset->plumbing = factor->plumbing = true;
}

static int add_arithmetic(Recorder *r, BinOp op, int left, int right)
{
    Value a = action(r, left)->value;
    Value b = action(r, right)->value;
    Action sum = {ACTION_ARITHMETIC, (int)op, .operands = {left, right}};
    if (!a.sort || !b.sort || (binop_divides(op) && b.word == 0))
        return add(r, sum);
    sum.value = number((Word)binop_apply(op, (int32_t)a.word, (int32_t)b.word));
    if ((op == BIN_PLUS && !a.maker != !b.maker) || (op == BIN_MINUS && a.maker && !b.maker)) {
        Value base = a.maker ? a : b;
        sum.value = (Value){base.sort, sum.value.word, base.maker, .derived = true};
        hide_offset(r, a.maker ? right : left);
    }
    return add(r, sum);
}

/* Registers. */

static int *holder(Recorder *r, const Register *slot)
{
    while (r->holders.count <= slot - r->machine->registers)
        PUSH(&r->history->arena, &r->holders, 0);
    return &r->holders.items[slot - r->machine->registers];
}

static const Callee *running(const Recorder *r)
{
    return r->machine->activation->callee;
}

static bool is_variable(const Recorder *r, int number)
{
    return number != ZERO_REGISTER &&
           (running(r)->registers.items[number].name || number <= running(r)->parameters);
}

static int read_variable(Recorder *r, const Callee *owner, int number)
{
    const Register *slot = &owner->latest[number];
    Action read = {ACTION_READ, .operands = {*holder(r, slot)},
                   .name = owner->registers.items[number].name};
    return pass_on(r, read, *slot);
}

static void write_variable(Recorder *r, const Callee *owner, int number, int source)
{
    Action write = {ACTION_WRITE, .operands = {source}, .value = action(r, source)->value,
                    .name = owner->registers.items[number].name};
    *holder(r, &owner->latest[number]) = add(r, write);
}

static int evaluate_now(Recorder *r, Operand operand)
{
    if (operand.base == ZERO_REGISTER)
        return add_constant(r, operand.plus);
    int base = is_variable(r, operand.base) ? read_variable(r, running(r), operand.base)
                                            : *holder(r, &r->registers[operand.base]);
    return operand.plus ? add_arithmetic(r, BIN_PLUS, base, add_number(r, operand.plus)) : base;
}

static Leaf leaf_for(const Recorder *r, Operand operand, int index)
{
    return (Leaf){&r->registers[operand.base] - r->machine->registers, operand.plus, index};
}

static void note_leaf(Recorder *r, Operand operand)
{
    if (operand.base != ZERO_REGISTER && !is_variable(r, operand.base))
        return;
    int turn = evaluate_now(r, operand);
    action(r, turn)->plumbing = true; /* unless it is used */
    PUSH(&r->history->arena, &r->leaves, leaf_for(r, operand, turn));
}

/* The action that gives an operand. Take an instruction's operands last first. */
static int take(Recorder *r, Operand operand)
{
    Leaf wanted = leaf_for(r, operand, 0);
    int source = operand.base == ZERO_REGISTER ? 0 : *holder(r, &r->registers[operand.base]);
    for (int i = r->leaves.count - 1; i >= 0 && i >= r->leaves.count - WAITING_LEAVES; i--) {
        Leaf leaf = r->leaves.items[i];
        Action *turn = action(r, leaf.action);
        if (leaf.slot == wanted.slot && leaf.plus == wanted.plus && turn->caller == r->caller &&
            turn->operands[SOURCE] == source) {
            turn->plumbing = is_address(turn->value);
            r->leaves.count--;
            memmove(&r->leaves.items[i], &r->leaves.items[i + 1],
                    (size_t)(r->leaves.count - i) * sizeof leaf);
            return leaf.action;
        }
    }
    return evaluate_now(r, operand);
}

static void give(Recorder *r, int number, int source)
{
    if (is_variable(r, number))
        write_variable(r, running(r), number, source);
    else
        *holder(r, &r->registers[number]) = source;
}

/* Memory. */

static bool is_in_object(Value address)
{
    return address.sort == SORT_OBJECT || address.sort == SORT_STRING;
}

/* The length and the first cells of an array come from the operands of the routine that made it. */
static int last_store(const Recorder *r, Value address)
{
    const Action *maker = action(r, address.maker);
    int store = (int)map_get_int(&r->stores, map_key(address.word), 0);
    if (store > address.maker)
        return store;
    bool is_array = maker->kind == ACTION_ROUTINE &&
                    (maker->detail == ROUTINE_NEW_ARRAY || maker->detail == ROUTINE_NEW_INT_ARRAY);
    return is_array ? maker->operands[offset_of(r->history, address) >= 0] : 0;
}

static int add_load(Recorder *r, int address)
{
    const Memory *memory = r->machine->memory;
    Value place = action(r, address)->value;
    Action load = {is_in_object(place) ? ACTION_LOAD : ACTION_READ,
                   .operands = {last_store(r, place), address}};
    return pass_on(r, load,
                   memory_readable(memory, place.word) ? memory_get(memory, place.word) : UNSET);
}

static void add_store(Recorder *r, const Instruction *in)
{
    int source = take(r, in->b);
    int address = take(r, in->a);
    Value place = action(r, address)->value;
    int store = add(r, (Action){is_in_object(place) ? ACTION_STORE : ACTION_WRITE,
                                .operands = {source, address}, .value = action(r, source)->value});
    map_put_int(&r->history->arena, &r->stores, map_key(place.word), store);
}

static int add_frame(Recorder *r, const Instruction *in)
{
    r->result = &r->registers[in->result];
    return r->unfinished =
               add(r, (Action){ACTION_CONSTANT, .name = running(r)->name, .plumbing = true});
}

/* Tests. */

static int add_test(Recorder *r, RelOp op, int left, int right)
{
    bool holds = relop_holds(op, (int32_t)action(r, left)->value.word,
                             (int32_t)action(r, right)->value.word);
    return add(r,
               (Action){ACTION_TEST, (int)op, .operands = {left, right}, .value = number(holds)});
}

static int apply_binop(Recorder *r, const Instruction *in)
{
    int right = take(r, in->b);
    return add_arithmetic(r, (BinOp)in->detail, take(r, in->a), right);
}

static int apply_test(Recorder *r, const Instruction *in, RelOp op)
{
    int right = take(r, in->b);
    return add_test(r, op, take(r, in->a), right);
}

static const Instruction *add_branch(Recorder *r, const Instruction *in)
{
    static const RelOp relations[] = {REL_EQ, REL_NE, REL_LT, REL_LE, REL_ULT, REL_ULE};
    int test = apply_test(r, in, relations[in->opcode - DO_IF_EQ]);
    action(r, test)->branches = true;
    if (test != r->recording.flipped)
        return in;
    r->substitute = *in;
    r->substitute.opcode = action(r, test)->value.word ? DO_NOTE : DO_JUMP;
    return &r->substitute;
}

static int check_index(Recorder *r, const Instruction *in)
{
    int index = take(r, in->b);
    int array = take(r, in->a);
    int length =
        add_load(r, add_arithmetic(r, BIN_PLUS, array, add_number(r, (Word)LENGTH_OFFSET)));
    int offset = add_arithmetic(r, BIN_MUL, index, add_number(r, (Word)in->detail));
    int address = add_arithmetic(r, BIN_PLUS, array, offset);
    add_test(r, REL_ULT, index, length);
    return address;
}

static int check_nil(Recorder *r, const Instruction *in)
{
    int record = take(r, in->a);
    add_test(r, REL_NE, record, add_number(r, 0));
    return record;
}

static void add_jump(Recorder *r)
{
    const char *kind = r->machine->code->sites.items[r->site].kind;
    if (kind && (strcmp(kind, "break") == 0 || strcmp(kind, "JUMP") == 0))
        add(r, (Action){ACTION_JUMP, .plumbing = true});
}

/* Calls. */

static void call_routine(Recorder *r, const Instruction *in)
{
    Action call = {ACTION_ROUTINE, in->detail};
    for (int i = in->arguments.count - 1; i >= 0; i--)
        call.operands[i] = take(r, in->arguments.items[i]);
    r->result = &r->registers[in->result];
    r->unfinished = add(r, call);
    give(r, in->result, r->unfinished);
}

static void call_procedure(Recorder *r, const Instruction *in, int procedure)
{
    const Callee *callee = &r->machine->code->procedures.items[procedure];
    const Register *fresh = r->machine->top;
    EACH(i, callee->registers)
        *holder(r, &fresh[i]) = 0;
    for (int i = in->arguments.count - 1; i >= 0; i--) {
        int source = take(r, in->arguments.items[i]);
        *holder(r, &fresh[FIRST_PARAMETER + i]) = source;
    }
    EACH(i, in->arguments) {
        int *parameter = holder(r, &fresh[FIRST_PARAMETER + i]);
        *parameter = add(r, (Action){ACTION_ARGUMENT, .operands = {*parameter},
                                     .value = action(r, *parameter)->value});
    }
    r->caller = add(r, (Action){ACTION_CALL, procedure, .name = callee->name});
}

static void call_address(Recorder *r, const Instruction *in)
{
    Word address = action(r, take(r, in->a))->value.word;
    const Code *code = r->machine->code;
    const Symbol *symbol = code_symbol_at(code, address);
    const Callee *callee = code_procedure_at(code, address);
    Instruction direct = *in;
    direct.detail = symbol ? symbol->index : 0;
    if (callee && callee->parameters == in->arguments.count)
        call_procedure(r, in, direct.detail);
    else if (symbol && symbol->kind == SYMBOL_ROUTINE &&
             routines[symbol->index].arity == in->arguments.count)
        call_routine(r, &direct);
}

static void add_return(Recorder *r, const Instruction *in)
{
    const Activation *ending = r->machine->activation;
    int source = take(r, in->a);
    if (action(r, source)->site == r->site) /* the result is no variable that the program reads */
        action(r, source)->plumbing = true;
    int result = add(r, (Action){ACTION_RETURN, .operands = {source},
                                 .value = action(r, source)->value, .name = running(r)->name});
    *holder(r, &ending->caller[ending->call->result]) = result;
    r->caller = action(r, r->caller)->caller;
}

/* Gives its value to the action that made a frame or called a routine. */
static void finish(Recorder *r)
{
    int index = r->unfinished;
    Word word = (Word)*r->result;
    r->unfinished = 0;
    if (action(r, index)->kind != ACTION_ROUTINE) {
        set_value(r, index, (Value){SORT_FRAME, word, index});
    } else if (holds_word(*r->result)) {
        const Routine *routine = &routines[action(r, index)->detail];
        bool gives_address = (routine->traits & ALLOCATES) || routine->id == ROUTINE_CHR ||
                             routine->id == ROUTINE_READ_CHAR;
        map_put_int(&r->history->arena, &r->makers, map_key(word), 0);
        set_value(r, index, gives_address ? classify(r, index, word) : number(word));
    }
}

static const Instruction *record(Recorder *r, const Instruction *in)
{
    const Callee *procedures = r->machine->code->procedures.items;
    // clang-format off
    switch (in->opcode) {
    case DO_NOTE:         if (in->detail == NOTE_LEAF) note_leaf(r, in->a); break;
    case DO_MOVE:
    case DO_COPY:
    case DO_WRAP_ARRAY:
    case DO_UNWRAP_ARRAY: give(r, in->result, take(r, in->a)); break;
    case DO_ADD:
    case DO_SUBTRACT:
    case DO_MULTIPLY:
    case DO_DIVIDE:
    case DO_BINOP:        give(r, in->result, apply_binop(r, in)); break;
    case DO_COMPARE:      give(r, in->result, apply_test(r, in, (RelOp)in->detail)); break;
    case DO_LOAD:         give(r, in->result, add_load(r, take(r, in->a))); break;
    case DO_STORE:        add_store(r, in); break;
    case DO_GET_OUTER:    if (procedures[in->detail].latest)
                              give(r, in->result, read_variable(r, &procedures[in->detail], (int)in->a.plus));
                          break;
    case DO_SET_OUTER:    if (procedures[in->detail].latest)
                              write_variable(r, &procedures[in->detail], (int)in->a.plus, take(r, in->b));
                          break;
    case DO_OPEN_FRAME:   *holder(r, &r->registers[in->result]) = add_frame(r, in); break;
    case DO_CHECK_INDEX:  give(r, in->result, check_index(r, in)); break;
    case DO_CHECK_NIL:    give(r, in->result, check_nil(r, in)); break;
    case DO_JUMP:
    case DO_JUMP_AT:      add_jump(r); break;
    case DO_IF_EQ:
    case DO_IF_NE:
    case DO_IF_LT:
    case DO_IF_LE:
    case DO_IF_ULT:
    case DO_IF_ULE:       return add_branch(r, in);
    case DO_CALL:         call_procedure(r, in, in->detail); break;
    case DO_ROUTINE:      call_routine(r, in); break;
    case DO_CALL_AT:      call_address(r, in); break;
    case DO_RETURN:       add_return(r, in); break;
    case DO_OVERWRITE:
    case DO_CLOSE_FRAME:
    case DO_HALT:
    case DO_COUNT:
    case DO_TRACE:        break;
    }
    // clang-format on
    return in;
}

static bool is_full(const Recorder *r)
{
    const History *history = r->history;
    return history->actions.count > r->recording.length ||
           (history->parting && history->actions.count > history->parting + AFTERMATH);
}

/* The instruction that has just run is the one at which the runs part. */
static void note_parting(const Recorder *r)
{
    r->history->parting_site = r->site;
    r->history->parting = is_full(r) ? 0 : r->history->actions.count - 1;
}

static const Instruction *observe(void *context, Machine *machine, const Register *registers)
{
    Recorder *r = context;
    if (r->unfinished)
        finish(r);
    if (!r->history->parting_site && machine->transcript->length > r->recording.parting_offset)
        note_parting(r);
    r->registers = registers;
    r->site = machine->at->site;
    if (!is_full(r))
        return record(r, machine->at);
    if (!r->recording.goes_on && (r->history->parting_site || r->recording.flipped))
        stop_with_status(machine, STATUS_OK);
    return machine->at;
}

/* Objects are numbered as they are completed. A record may be allocated before its fields are
 * evaluated or after, but either way it is filled later than the records inside it. */
static void number_objects(History *history)
{
    Action *actions = history->actions.items;
    Map filled = {0};
    Word objects = 0;
    EACH(i, history->actions) {
        Value address = actions[actions[i].operands[ADDRESS]].value;
        const Action *maker = &actions[address.maker];
        bool fills =
            actions[i].kind == ACTION_STORE && maker->kind == ACTION_ROUTINE &&
            (maker->detail == ROUTINE_NEW_RECORD || maker->detail == ROUTINE_NEW_MIXED_RECORD) &&
            (Word)offset_of(history, address) + WORD_SIZE ==
                operand_of(history, maker, 0)->value.word;
        if (fills && !map_has(&filled, maker)) {
            map_put_int(&history->arena, &filled, maker, true);
            actions[address.maker].identity = ++objects;
        }
    }
    objects = 0;
    EACH(i, history->actions)
        if (actions[i].value.sort == SORT_OBJECT && actions[i].value.maker == i &&
            !actions[i].identity)
            actions[i].identity = --objects;
}

void record_history(History *history, Machine *machine, Recording recording)
{
    Recorder r = {history, recording, machine};
    history->code = machine->code;
    add(&r, (Action){ACTION_NONE, .plumbing = true});
    machine->observer = observe;
    machine->context = &r;
    int status = machine_run(machine);
    machine->context = NULL;
    if (!is_full(&r) && machine->ending.kind == ENDED)
        add(&r, (Action){ACTION_END, status});
    if (!history->parting_site)
        note_parting(&r);
    number_objects(history);
}
