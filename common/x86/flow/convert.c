/* If-conversion. Where both arms of a branch only compute a few values, both are run, into fresh
 * values, and conditional moves choose between the results:
 *
 *     if (a < b) x = y + 1        t = y + 1; compare a, b; x = less ? t : x
 *
 * A mispredicted branch costs some fifteen cycles, so a few wasted instructions are a good bet. */
#include "x86/flow/flow.h"

enum { MAX_ARM_SIZE = 10, MAX_SHARED_ARM_SIZE = 2, MAX_RESULTS = 3, MAX_COST = 9 };

typedef struct {
    Code *code;
    Reg known_limit;
    bool *is_shared; /* of a value below known_limit: it may be live from one block to another */
} Converter;

/* A copy of an arm's instructions, less its jump. */
typedef struct {
    int count;
    Instruction items[MAX_ARM_SIZE];
    Operand results[MAX_ARM_SIZE]; /* where each one's result is, once it has been moved up */
} Arm;

/* A triangle is a diamond with an empty arm. */
typedef struct {
    Block *head, *join;
    Arm arms[2];
    Instruction tail; /* to follow the choices; OP_NOP if there is none */
    struct {
        Reg items[2 * MAX_ARM_SIZE];
        int count;
    } chosen; /* the values that outlive the arms */
} Diamond;

static void find_shared_values(Converter *c)
{
    Code *code = c->code;
    const Block **written_in = NEW_ARRAY(code->scratch, const Block *, code->value_limit);
    c->known_limit = code->value_limit;
    c->is_shared = NEW_ARRAY(code->scratch, bool, code->value_limit);
    EACH(i, code->blocks) {
        const Block *block = code->blocks.items[i];
        EACH(k, block->instructions) {
            Mentions found;
            find_mentions(block->instructions.items[k], &found);
            EACH(m, found) {
                Reg value = *found.items[m].reg;
                if (found.items[m].roles & WRITES)
                    written_in[value] = block;
                else if (written_in[value] != block)
                    c->is_shared[value] = true;
            }
        }
    }
}

static bool is_arm(const Block *block)
{
    int limit = block->predecessors.count == 1 ? MAX_ARM_SIZE : MAX_SHARED_ARM_SIZE;
    return terminator(block)->op == OP_JUMP && block->instructions.count <= limit + 1 &&
           !block->is_unlikely;
}

/* NULL if the two ways do not meet with nothing but arms on them. */
static Block *find_join(Block *const *ways)
{
    Block *ends[2];
    for (int i = 0; i < 2; i++)
        ends[i] = is_arm(ways[i]) ? ways[i]->successors.items[0] : NULL;
    if (ends[0] == ways[1] || ends[1] == ways[0])
        return ends[0] == ways[1] ? ways[1] : ways[0];
    return ends[0] == ends[1] ? ends[0] : NULL;
}

static bool find_diamond(Block *head, Diamond *d)
{
    if (terminator(head)->op != OP_BRANCH)
        return false;
    Block *const *ways = head->successors.items;
    Block *join = find_join(ways);
    if (!join)
        return false;
    *d = (Diamond){head, join};
    for (int i = 0; i < 2; i++)
        for (int k = 0; ways[i] != d->join && k < ways[i]->instructions.count - 1; k++)
            d->arms[i].items[d->arms[i].count++] = *ways[i]->instructions.items[k];
    return true;
}

/* The branch may be what keeps a load from faulting, so only the word at a label and those of the
 * frame are read early. */
static bool may_fault(const Code *code, Operand operand)
{
    if (operand.kind != MEMORY)
        return false;
    if (operand.reg || operand.index)
        return true;
    if (operand.area == NO_AREA)
        return operand.offset != 0;
    return operand.symbol || operand.offset < -code->frame.below_fp ||
           operand.offset >= code->frame.above_fp;
}

static bool is_written_in(const Diamond *d, Operand address)
{
    for (int i = 0; i < 2; i++)
        EACH(k, d->arms[i])
            if (is_register(d->arms[i].items[k].dst, address.reg) ||
                is_register(d->arms[i].items[k].dst, address.index))
                return true;
    return false;
}

/* If both arms end by storing to one place, the word is chosen and stored once. If both end by
 * loading one value, the address is chosen. */
static void share_last_access(Code *code, Diamond *d)
{
    if (d->arms[0].count == 0 || d->arms[1].count == 0)
        return;
    Instruction *x = &LAST(d->arms[0]);
    Instruction *y = &LAST(d->arms[1]);
    if (x->op != OP_MOVE || y->op != OP_MOVE || !same_operand(x->dst, y->dst))
        return;
    bool stores = x->dst.kind == MEMORY && !is_written_in(d, x->dst);
    bool loads = may_fault(code, x->a) && may_fault(code, y->a) && !x->a.area && !y->a.area;
    if (!stores && !loads)
        return;
    d->tail = *x;
    x->dst = y->dst = new_value(code);
    x->op = y->op = loads ? OP_LEA : OP_MOVE;
    d->tail.a = loads ? (Operand){MEMORY, .reg = x->dst.reg} : x->dst;
    d->chosen.items[d->chosen.count++] = x->dst.reg;
}

static bool can_speculate(const Code *code, const Instruction *instruction)
{
    bool chooses = compares(instruction) || has_trait(instruction, READS_FLAGS);
    return (chooses || (has_trait(instruction, HARMLESS) && instruction->dst.kind == REGISTER)) &&
           (instruction->op == OP_LEA || !may_fault(code, instruction->a)) &&
           !may_fault(code, instruction->b);
}

static void note_written(Converter *c, Diamond *d, Reg value)
{
    if (!c->is_shared)
        find_shared_values(c);
    EACH(i, d->chosen)
        if (d->chosen.items[i] == value)
            return;
    if (value < c->known_limit && c->is_shared[value])
        d->chosen.items[d->chosen.count++] = value;
}

static bool is_worth_converting(Converter *c, Diamond *d)
{
    int cost = 0;
    for (int i = 0; i < 2; i++) {
        EACH(k, d->arms[i]) {
            const Instruction *instruction = &d->arms[i].items[k];
            if (!can_speculate(c->code, instruction))
                return false;
            if (!compares(instruction))
                note_written(c, d, instruction->dst.reg);
            cost += instruction->op == OP_MUL ? 2 : !is_copy(instruction);
        }
    }
    return d->chosen.count <= MAX_RESULTS && cost + d->chosen.count <= MAX_COST;
}

/* What the value holds after the arm's first `count` instructions. */
static Operand contents_of(const Arm *arm, int count, Reg value)
{
    while (count-- > 0)
        if (arm->items[count].dst.reg == value)
            return arm->results[count];
    return in_register(value);
}

static Operand copy_into(Code *code, Block *block, Operand dst, Operand source, Pos pos)
{
    append(code, &block->instructions, (Instruction){OP_MOVE, .pos = pos, .dst = dst, .a = source});
    return dst;
}

static Operand held_in_register(Code *code, Block *block, Operand operand, Pos pos)
{
    return operand.kind == REGISTER ? operand
                                    : copy_into(code, block, new_value(code), operand, pos);
}

/* Appends the arm's instructions to `head`, changed to write only fresh values. */
static void speculate(Code *code, Block *head, Arm *arm)
{
    EACH(i, *arm) {
        Instruction early = arm->items[i];
        early.dst = NO_OPERAND;
        Mentions found;
        find_mentions(&early, &found);
        EACH(m, found) {
            Reg *reg = found.items[m].reg;
            *reg = held_in_register(code, head, contents_of(arm, i, *reg), early.pos).reg;
        }
        if (early.op == OP_MOVE && early.a.kind != MEMORY) {
            arm->results[i] = early.a;
        } else {
            arm->results[i] = early.dst = compares(&early) ? NO_OPERAND : new_value(code);
            append(code, &head->instructions, early);
        }
    }
}

static Instruction choose(Code *code, const Diamond *d, const Instruction *branch, Reg value)
{
    Operand if_true = contents_of(&d->arms[0], d->arms[0].count, value);
    Operand if_false = contents_of(&d->arms[1], d->arms[1].count, value);
    Instruction choice = {OP_SET, branch->condition, .pos = branch->pos, .dst = new_value(code)};
    if (same_operand(if_true, if_false))
        return (Instruction){OP_MOVE, .pos = branch->pos, .dst = choice.dst, .a = if_true};
    if (is_exactly(if_true, 1) && is_exactly(if_false, 0))
        return choice;
    if (is_exactly(if_true, 0) && is_exactly(if_false, 1)) {
        choice.condition = relop_negated(branch->condition);
        return choice;
    }
    choice.op = OP_SELECT;
    choice.a = held_in_register(code, d->head, if_false, branch->pos);
    choice.b = held_in_register(code, d->head, if_true, branch->pos);
    return choice;
}

/* All the choices are made before any result is written, since one may read another's old value. */
static void convert(Code *code, Diamond *d)
{
    InstructionList *list = &d->head->instructions;
    const Instruction *branch = POP(list);
    Instruction *comparison = POP(list);
    speculate(code, d->head, &d->arms[0]);
    speculate(code, d->head, &d->arms[1]);
    Instruction choices[MAX_RESULTS];
    EACH(i, d->chosen)
        choices[i] = choose(code, d, branch, d->chosen.items[i]);
    PUSH(code->arena, list, comparison);
    EACH(i, d->chosen)
        append(code, list, choices[i]);
    EACH(i, d->chosen)
        copy_into(code, d->head, in_register(d->chosen.items[i]), choices[i].dst, branch->pos);
    if (d->tail.op != OP_NOP)
        append(code, list, d->tail);
    end_with_jump(code, d->head, d->join, branch->pos);
}

bool convert_branches(Code *code)
{
    Converter c = {code};
    bool converted = false;
    EACH(i, code->blocks) {
        Diamond diamond;
        if (!find_diamond(code->blocks.items[i], &diamond))
            continue;
        share_last_access(code, &diamond);
        if (is_worth_converting(&c, &diamond)) {
            convert(code, &diamond);
            converted = true;
        }
    }
    return converted;
}
