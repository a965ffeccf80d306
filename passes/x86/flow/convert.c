/* If-conversion. Where both arms of a branch only compute a few values, both are run, into fresh
 * values, and conditional moves choose between the results:
 *
 *     if (a < b) x = y + 1        t = y + 1; compare a, b; x = less ? t : x
 *
 * A mispredicted branch costs some fifteen cycles, so a few wasted instructions are a good bet. */
#include "flow/flow.h"

enum { MAX_ARM_SIZE = 5, MAX_RESULTS = 3, MAX_COST = 6 };

typedef struct {
    Code *code;
    Reg known_limit;
    bool *is_shared; /* of a value below known_limit: it may be live from one block to another */
} Converter;

/* What each value that an arm writes holds at its end. */
typedef struct {
    struct {
        Reg value;
        Operand contents;
    } items[MAX_ARM_SIZE];
    int count;
} Effects;

typedef struct {
    Reg items[2 * MAX_ARM_SIZE];
    int count;
} Results;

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

/* The branch may be what keeps a load from faulting, so only fixed addresses are read early. */
static bool may_fault(Operand operand)
{
    return operand.kind == MEMORY &&
           (operand.reg || operand.index || (operand.area == NO_AREA && operand.offset != 0));
}

static bool can_speculate(const Instruction *instruction)
{
    return has_trait(instruction, HARMLESS) && instruction->dst.kind == REGISTER &&
           (instruction->op == OP_LEA || !may_fault(instruction->a)) && !may_fault(instruction->b);
}

static bool is_arm(const Block *block)
{
    if (block->predecessors.count != 1 || terminator(block)->op != OP_JUMP ||
        block->instructions.count > MAX_ARM_SIZE + 1)
        return false;
    for (int i = 0; i < block->instructions.count - 1; i++)
        if (!can_speculate(block->instructions.items[i]))
            return false;
    return true;
}

/* Adds the values that outlive the arm to `results`, and returns what running it costs. */
static int survey_arm(const Converter *c, const Block *arm, Results *results)
{
    int cost = 0;
    for (int i = 0; arm && i < arm->instructions.count - 1; i++) {
        const Instruction *instruction = arm->instructions.items[i];
        Reg value = instruction->dst.reg;
        bool is_new = value < c->known_limit && c->is_shared[value];
        EACH(k, *results)
            is_new = is_new && results->items[k] != value;
        if (is_new)
            results->items[results->count++] = value;
        cost += instruction->op == OP_MUL ? 2 : !is_copy(instruction);
    }
    return cost;
}

static Operand contents_of(const Effects *effects, Reg value)
{
    for (int i = effects->count - 1; i >= 0; i--)
        if (effects->items[i].value == value)
            return effects->items[i].contents;
    return in_register(value);
}

static Operand held_in_register(Code *code, Block *block, Operand operand, Pos pos)
{
    if (operand.kind == REGISTER)
        return operand;
    Instruction load = {OP_MOVE, .pos = pos, .dst = new_value(code), .a = operand};
    return append(code, &block->instructions, load)->dst;
}

/* Appends the arm's instructions to `block`, changed to write only fresh values. */
static Effects speculate(Code *code, Block *block, const Block *arm)
{
    Effects effects = {0};
    for (int i = 0; arm && i < arm->instructions.count - 1; i++) {
        Instruction *instruction = arm->instructions.items[i];
        Mentions found;
        find_mentions(instruction, &found);
        EACH(m, found) {
            Reg *reg = found.items[m].reg;
            if (found.items[m].roles & READS)
                *reg = held_in_register(code, block, contents_of(&effects, *reg), instruction->pos)
                           .reg;
        }
        bool only_names = instruction->op == OP_MOVE && instruction->a.kind != MEMORY;
        Operand contents = only_names ? instruction->a : new_value(code);
        effects.items[effects.count].value = instruction->dst.reg;
        effects.items[effects.count++].contents = contents;
        instruction->dst = contents;
        if (!only_names)
            PUSH(code->arena, &block->instructions, instruction);
    }
    return effects;
}

static Instruction choose(Code *code, Block *block, const Instruction *branch, Operand if_true,
                          Operand if_false)
{
    Instruction choice = {OP_SET, branch->condition, .pos = branch->pos, .dst = new_value(code)};
    if (same_operand(if_true, immediate(1)) && same_operand(if_false, immediate(0)))
        return choice;
    if (same_operand(if_true, immediate(0)) && same_operand(if_false, immediate(1))) {
        choice.condition = relop_negated(branch->condition);
        return choice;
    }
    choice.op = OP_SELECT;
    choice.a = held_in_register(code, block, if_false, branch->pos);
    choice.b = held_in_register(code, block, if_true, branch->pos);
    return choice;
}

/* All the choices are made before any result is written, since one may read another's old value. */
static void convert(Code *code, Block *block, Block *const arms[2], const Results *results)
{
    const Instruction *branch = POP(&block->instructions);
    Instruction *comparison = POP(&block->instructions);
    Effects if_true = speculate(code, block, arms[0]);
    Effects if_false = speculate(code, block, arms[1]);
    Instruction choices[MAX_RESULTS];
    EACH(i, *results)
        choices[i] = choose(code, block, branch, contents_of(&if_true, results->items[i]),
                            contents_of(&if_false, results->items[i]));
    PUSH(code->arena, &block->instructions, comparison);
    EACH(i, *results)
        append(code, &block->instructions, choices[i]);
    EACH(i, *results)
        append(code, &block->instructions,
               (Instruction){OP_MOVE, .pos = branch->pos, .dst = in_register(results->items[i]),
                             .a = choices[i].dst});
}

/* Where the two ways from `block` meet, if nothing but arms lies on them; otherwise NULL. */
static Block *find_join(const Block *block, Block *arms[2])
{
    Block *ends[2];
    for (int i = 0; i < 2; i++) {
        Block *successor = block->successors.items[i];
        arms[i] = is_arm(successor) ? successor : NULL;
        ends[i] = arms[i] ? successor->successors.items[0] : successor;
    }
    return ends[0] == ends[1] ? ends[0] : NULL;
}

bool convert_branches(Code *code)
{
    Converter c = {code};
    bool converted = false;
    EACH(i, code->blocks) {
        Block *block = code->blocks.items[i];
        Block *arms[2];
        Block *join = terminator(block)->op == OP_BRANCH ? find_join(block, arms) : NULL;
        if (!join)
            continue;
        if (!c.is_shared)
            find_shared_values(&c);
        Results results = {0};
        int cost = survey_arm(&c, arms[0], &results) + survey_arm(&c, arms[1], &results);
        if (results.count > MAX_RESULTS || cost + results.count > MAX_COST)
            continue;
        Pos pos = terminator(block)->pos;
        convert(code, block, arms, &results);
        end_with_jump(code, block, join, pos);
        converted = true;
    }
    return converted;
}
