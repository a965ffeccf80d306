/* Recording values: what a word is, and which action it came from. */
#include "against/recorder.h"

#include "ir/print.h"

enum { WAITING_LEAVES = 32, QUOTED_BYTES = 24, HASHED_BYTES = 1024 };

Action *recorded(const Recorder *r, int index)
{
    return &r->history->actions.items[index];
}

static bool is_address(Value value)
{
    return value.sort >= SORT_FRAME || value.derived;
}

int add_action(Recorder *r, Action new)
{
    new.site = r->site;
    new.caller = r->caller;
    new.plumbing |= is_address(new.value);
    PUSH(&r->history->arena, &r->history->actions, new);
    return r->history->actions.count - 1;
}

/* Values. */

Value number_value(Word word)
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
    for (Word i = 0; i < length && i < HASHED_BYTES; i++)
        hash = hash * 31 + (uint8_t)data[i];
    Out text = {0};
    ir_print_string(&text, (Bytes){data, length < QUOTED_BYTES ? length : QUOTED_BYTES});
    recorded(r, maker)->identity = hash;
    recorded(r, maker)->text = arena_format(&r->history->arena, "%s%s", out_string(&text),
                                            length > QUOTED_BYTES ? "..." : "");
    out_close(&text);
    return make(r, maker, SORT_STRING, address);
}

Value classify_word(Recorder *r, int index, Word word)
{
    const Memory *memory = r->machine->memory;
    int maker = (int)map_get_int(&r->makers, map_key(word), 0);
    if (maker)
        return recorded(r, maker)->value;
    if (memory_holds(memory, word, TAG_STRING))
        return make_string(r, index, word);
    if (memory_tag(memory, word) || memory_holds(memory, word, TAG_ARRAY))
        return make(r, index, word - MEMORY_BASE < memory->heap_start ? SORT_FRAME : SORT_OBJECT,
                    word);
    return code_symbol_at(r->machine->code, word) ? (Value){SORT_CODE, word} : number_value(word);
}

void set_action_value(const Recorder *r, int index, Value value)
{
    recorded(r, index)->value = value;
    recorded(r, index)->plumbing |= is_address(value);
}

bool holds_word(Register content)
{
    return content <= UINT32_MAX || content >> 32 == T_ARRAY >> 32;
}

int add_fetch(Recorder *r, Action read, Register content)
{
    Value value = recorded(r, read.operands[SOURCE])->value;
    int index = add_action(r, read);
    if (holds_word(content))
        set_action_value(r, index,
                         value.sort && value.word == (Word)content
                             ? value
                             : classify_word(r, index, (Word)content));
    return index;
}

int add_number(Recorder *r, Word word)
{
    return add_action(r, (Action){ACTION_CONSTANT, .value = number_value(word)});
}

static int add_constant(Recorder *r, Word word)
{
    const char *kind = r->machine->code->sites.items[r->site].kind;
    int index = add_number(r, word);
    if (!kind || (strcmp(kind, "int") != 0 && strcmp(kind, "CONST") != 0))
        set_action_value(r, index, classify_word(r, index, word));
    return index;
}

/* The offset in an address, and the scaling of an index, are plumbing too. */
static void hide_offset(const Recorder *r, int index)
{
    Action *offset = recorded(r, index);
    Action *factor =
        recorded(r, offset->operands[recorded(r, offset->operands[1])->kind == ACTION_CONSTANT]);
    if (offset->kind == ACTION_CONSTANT)
        offset->plumbing = true;
    if (offset->kind == ACTION_ARITHMETIC && factor->kind == ACTION_CONSTANT &&
        (offset->detail == BIN_MUL || offset->detail == BIN_LSHIFT))
        offset->plumbing = factor->plumbing = true;
}

int add_arithmetic(Recorder *r, BinOp op, int left, int right)
{
    Value a = recorded(r, left)->value;
    Value b = recorded(r, right)->value;
    Action sum = {ACTION_ARITHMETIC, (int)op, .operands = {left, right}};
    if (!a.sort || !b.sort || (binop_divides(op) && b.word == 0))
        return add_action(r, sum);
    sum.value = number_value((Word)binop_apply(op, (int32_t)a.word, (int32_t)b.word));
    if ((op == BIN_PLUS && !a.maker != !b.maker) || (op == BIN_MINUS && a.maker && !b.maker)) {
        Value base = a.maker ? a : b;
        sum.value = (Value){base.sort, sum.value.word, base.maker, .derived = true};
        hide_offset(r, a.maker ? right : left);
    }
    return add_action(r, sum);
}

/* Registers. */

int *holder_of(Recorder *r, const Register *slot)
{
    while (r->holders.count <= slot - r->machine->registers)
        PUSH(&r->history->arena, &r->holders, 0);
    return &r->holders.items[slot - r->machine->registers];
}

const Callee *running_procedure(const Recorder *r)
{
    return r->machine->activation->callee;
}

static bool is_variable(const Recorder *r, int number)
{
    return number != ZERO_REGISTER && (running_procedure(r)->registers.items[number].name ||
                                       number <= running_procedure(r)->parameters);
}

int read_variable(Recorder *r, const Callee *owner, int number)
{
    const Register *slot = &owner->latest[number];
    Action read = {ACTION_READ, .operands = {*holder_of(r, slot)},
                   .name = owner->registers.items[number].name};
    return add_fetch(r, read, *slot);
}

void write_variable(Recorder *r, const Callee *owner, int number, int source)
{
    Action write = {ACTION_WRITE, .operands = {source}, .value = recorded(r, source)->value,
                    .name = owner->registers.items[number].name};
    *holder_of(r, &owner->latest[number]) = add_action(r, write);
}

static int evaluate_now(Recorder *r, Operand operand)
{
    if (operand.base == ZERO_REGISTER)
        return add_constant(r, operand.plus);
    int base = is_variable(r, operand.base) ? read_variable(r, running_procedure(r), operand.base)
                                            : *holder_of(r, &r->registers[operand.base]);
    return operand.plus ? add_arithmetic(r, BIN_PLUS, base, add_number(r, operand.plus)) : base;
}

static Leaf leaf_for(const Recorder *r, Operand operand, int index)
{
    return (Leaf){&r->registers[operand.base] - r->machine->registers, operand.plus, index};
}

void note_leaf(Recorder *r, Operand operand)
{
    if (operand.base != ZERO_REGISTER && !is_variable(r, operand.base))
        return;
    int turn = evaluate_now(r, operand);
    recorded(r, turn)->plumbing = true; /* unless it is used */
    PUSH(&r->history->arena, &r->leaves, leaf_for(r, operand, turn));
}

int take_operand(Recorder *r, Operand operand)
{
    Leaf wanted = leaf_for(r, operand, 0);
    int source = operand.base == ZERO_REGISTER ? 0 : *holder_of(r, &r->registers[operand.base]);
    for (int i = r->leaves.count - 1; i >= 0 && i >= r->leaves.count - WAITING_LEAVES; i--) {
        Leaf leaf = r->leaves.items[i];
        Action *turn = recorded(r, leaf.action);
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

void give_result(Recorder *r, int number, int source)
{
    if (is_variable(r, number))
        write_variable(r, running_procedure(r), number, source);
    else
        *holder_of(r, &r->registers[number]) = source;
}
