/* Records a history, by observing each instruction before it runs. */
#include "against/recorder.h"

#include "stop.h"

enum { AFTERMATH = 2000 /* actions recorded after the parting */ };

/* Memory. */

static bool is_in_object(Value address)
{
    return address.sort == SORT_OBJECT || address.sort == SORT_STRING;
}

/* The length and the first cells of an array come from the operands of the routine that made it. */
static int last_store(const Recorder *r, Value address)
{
    const Action *maker = recorded(r, address.maker);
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
    Value place = recorded(r, address)->value;
    Action load = {is_in_object(place) ? ACTION_LOAD : ACTION_READ,
                   .operands = {last_store(r, place), address}};
    return add_fetch(r, load,
                     memory_readable(memory, place.word) ? memory_get(memory, place.word) : UNSET);
}

static void add_store(Recorder *r, const Instruction *in)
{
    int source = take_operand(r, in->b);
    int address = take_operand(r, in->a);
    Value place = recorded(r, address)->value;
    int store =
        add_action(r, (Action){is_in_object(place) ? ACTION_STORE : ACTION_WRITE,
                               .operands = {source, address}, .value = recorded(r, source)->value});
    map_put_int(&r->history->arena, &r->stores, map_key(place.word), store);
}

static int add_frame(Recorder *r, const Instruction *in)
{
    r->result = &r->registers[in->result];
    return r->unfinished = add_action(
               r, (Action){ACTION_CONSTANT, .name = running_procedure(r)->name, .plumbing = true});
}

/* Tests. */

static int add_test(Recorder *r, RelOp op, int left, int right)
{
    bool holds = relop_holds(op, (int32_t)recorded(r, left)->value.word,
                             (int32_t)recorded(r, right)->value.word);
    return add_action(
        r, (Action){ACTION_TEST, (int)op, .operands = {left, right}, .value = number_value(holds)});
}

static int apply_binop(Recorder *r, const Instruction *in)
{
    int right = take_operand(r, in->b);
    return add_arithmetic(r, (BinOp)in->detail, take_operand(r, in->a), right);
}

static int apply_test(Recorder *r, const Instruction *in, RelOp op)
{
    int right = take_operand(r, in->b);
    return add_test(r, op, take_operand(r, in->a), right);
}

static const Instruction *add_branch(Recorder *r, const Instruction *in)
{
    static const RelOp relations[] = {REL_EQ, REL_NE, REL_LT, REL_LE, REL_ULT, REL_ULE};
    int test = apply_test(r, in, relations[in->opcode - DO_IF_EQ]);
    recorded(r, test)->branches = true;
    if (test != r->recording.flipped)
        return in;
    r->substitute = *in;
    r->substitute.opcode = recorded(r, test)->value.word ? DO_NOTE : DO_JUMP;
    return &r->substitute;
}

static int check_index(Recorder *r, const Instruction *in)
{
    int index = take_operand(r, in->b);
    int array = take_operand(r, in->a);
    int length =
        add_load(r, add_arithmetic(r, BIN_PLUS, array, add_number(r, (Word)LENGTH_OFFSET)));
    int offset = add_arithmetic(r, BIN_MUL, index, add_number(r, (Word)in->detail));
    int address = add_arithmetic(r, BIN_PLUS, array, offset);
    add_test(r, REL_ULT, index, length);
    return address;
}

static int check_nil(Recorder *r, const Instruction *in)
{
    int record = take_operand(r, in->a);
    add_test(r, REL_NE, record, add_number(r, 0));
    return record;
}

static void add_jump(Recorder *r)
{
    const char *kind = r->machine->code->sites.items[r->site].kind;
    if (kind && (strcmp(kind, "break") == 0 || strcmp(kind, "JUMP") == 0))
        add_action(r, (Action){ACTION_JUMP, .plumbing = true});
}

/* Calls. */

static void call_routine(Recorder *r, const Instruction *in)
{
    Action call = {ACTION_ROUTINE, in->detail};
    for (int i = in->arguments.count - 1; i >= 0; i--)
        call.operands[i] = take_operand(r, in->arguments.items[i]);
    r->result = &r->registers[in->result];
    r->unfinished = add_action(r, call);
    give_result(r, in->result, r->unfinished);
}

static void call_procedure(Recorder *r, const Instruction *in, int procedure)
{
    const Callee *callee = &r->machine->code->procedures.items[procedure];
    const Register *fresh = r->machine->top;
    EACH(i, callee->registers)
        *holder_of(r, &fresh[i]) = 0;
    for (int i = in->arguments.count - 1; i >= 0; i--) {
        int source = take_operand(r, in->arguments.items[i]);
        *holder_of(r, &fresh[FIRST_PARAMETER + i]) = source;
    }
    EACH(i, in->arguments) {
        int *parameter = holder_of(r, &fresh[FIRST_PARAMETER + i]);
        *parameter = add_action(r, (Action){ACTION_ARGUMENT, .operands = {*parameter},
                                            .value = recorded(r, *parameter)->value});
    }
    r->caller = add_action(r, (Action){ACTION_CALL, procedure, .name = callee->name});
}

static void call_address(Recorder *r, const Instruction *in)
{
    Word address = recorded(r, take_operand(r, in->a))->value.word;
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
    int source = take_operand(r, in->a);
    if (recorded(r, source)->site == r->site) /* the result is no variable that the program reads */
        recorded(r, source)->plumbing = true;
    int result = add_action(r, (Action){ACTION_RETURN, .operands = {source},
                                        .value = recorded(r, source)->value,
                                        .name = running_procedure(r)->name});
    *holder_of(r, &ending->caller[ending->call->result]) = result;
    r->caller = recorded(r, r->caller)->caller;
}

/* Gives its value to the action that made a frame or called a routine. */
static void finish(Recorder *r)
{
    int index = r->unfinished;
    Word word = (Word)*r->result;
    r->unfinished = 0;
    if (recorded(r, index)->kind != ACTION_ROUTINE) {
        set_action_value(r, index, (Value){SORT_FRAME, word, index});
    } else if (holds_word(*r->result)) {
        const Routine *routine = &routines[recorded(r, index)->detail];
        bool gives_address = (routine->traits & ALLOCATES) || routine->id == ROUTINE_CHR ||
                             routine->id == ROUTINE_READ_CHAR;
        map_put_int(&r->history->arena, &r->makers, map_key(word), 0);
        set_action_value(r, index,
                         gives_address ? classify_word(r, index, word) : number_value(word));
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
    case DO_UNWRAP_ARRAY: give_result(r, in->result, take_operand(r, in->a)); break;
    case DO_ADD:
    case DO_SUBTRACT:
    case DO_MULTIPLY:
    case DO_DIVIDE:
    case DO_BINOP:        give_result(r, in->result, apply_binop(r, in)); break;
    case DO_COMPARE:      give_result(r, in->result, apply_test(r, in, (RelOp)in->detail)); break;
    case DO_LOAD:         give_result(r, in->result, add_load(r, take_operand(r, in->a))); break;
    case DO_STORE:        add_store(r, in); break;
    case DO_GET_OUTER:    if (procedures[in->detail].latest)
                              give_result(r, in->result, read_variable(r, &procedures[in->detail], (int)in->a.plus));
                          break;
    case DO_SET_OUTER:    if (procedures[in->detail].latest)
                              write_variable(r, &procedures[in->detail], (int)in->a.plus, take_operand(r, in->b));
                          break;
    case DO_OPEN_FRAME:   *holder_of(r, &r->registers[in->result]) = add_frame(r, in); break;
    case DO_CHECK_INDEX:  give_result(r, in->result, check_index(r, in)); break;
    case DO_CHECK_NIL:    give_result(r, in->result, check_nil(r, in)); break;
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
    add_action(&r, (Action){ACTION_NONE, .plumbing = true});
    machine->observer = observe;
    machine->context = &r;
    int status = machine_run(machine);
    machine->context = NULL;
    if (!is_full(&r) && machine->ending.kind == ENDED)
        add_action(&r, (Action){ACTION_END, status});
    if (!history->parting_site)
        note_parting(&r);
    number_objects(history);
}
