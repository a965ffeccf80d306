/* Static guesses of how often each block runs, after Ball and Larus: loops go round, checks pass,
 * numbers are seldom equal or negative, and an arm that calls is the less usual one. */
#include "x86/flow/flow.h"

static const float LOOP_TRIPS = 8;
static const float LESS_LIKELY = 0.35F;
static const float SKIPS_LOOP = 0.25F;
static const float UNLIKELY = 1.0F / 64;
static const float RARE = 1e-4F;
static const float LEAST_SHARE = 1.0F / 64; /* of its loop's rounds, for a block that is not rare */

static float chance_by_condition(const Block *block)
{
    const Instruction *comparison = block->instructions.items[block->instructions.count - 2];
    RelOp condition = terminator(block)->condition;
    bool with_zero = is_exactly(comparison->b, 0);
    if (comparison->op == OP_TEST)
        return 0.5F;
    if (condition == REL_EQ || (with_zero && (condition == REL_LT || condition == REL_LE)))
        return LESS_LIKELY;
    if (condition == REL_NE || (with_zero && (condition == REL_GE || condition == REL_GT)))
        return 1 - LESS_LIKELY;
    return 0.5F;
}

/* It only chooses which failure to report. */
static bool is_doomed(const Block *block)
{
    EACH(i, block->successors)
        if (!block_fails(block->successors.items[i]))
            return false;
    return block->index > 0 && block->successors.count > 0;
}

/* How much speaks against going from `from` to `to`: the weightiest reason, as a chance. */
static float doubt(const Block *from, const Block *to)
{
    if (to->is_rare || block_fails(to))
        return RARE;
    if (to->is_unlikely && !(to == to->loop->header && loop_holds(to->loop, from)))
        return UNLIKELY;
    if (!loop_holds(from->loop, to))
        return 1 / LOOP_TRIPS;
    if (from->loop->parent && to->predecessors.count == 1 && block_calls(to))
        return LESS_LIKELY;
    return 0.5F;
}

static bool enters_loop(const Block *from, int successor)
{
    const Block *to = from->successors.items[successor];
    if (terminator(to)->op == OP_JUMP)
        to = to->successors.items[0];
    return to->loop->parent && !loop_holds(to->loop, from);
}

static float chance_taken(const Block *block)
{
    if (terminator(block)->is_seldom_taken)
        return 1 / LOOP_TRIPS;
    float first = doubt(block, block->successors.items[0]);
    float second = doubt(block, block->successors.items[1]);
    if (first == second && enters_loop(block, 0) != enters_loop(block, 1))
        return enters_loop(block, 0) ? 1 - SKIPS_LOOP : SKIPS_LOOP;
    if (first == second)
        return chance_by_condition(block);
    return first < second ? first : 1 - second;
}

float edge_frequency(const Block *from, const Block *to)
{
    if (terminator(from)->op != OP_BRANCH)
        return from->frequency / (float)from->successors.count;
    return from->frequency * (from->successors.items[0] == to ? from->taken : 1 - from->taken);
}

static float clamp(float number, float least, float most)
{
    return number < least ? least : number > most ? most : number;
}

/* The bounds keep errors from compounding along a procedure of thousands of blocks. */
static float frequency_of(const Block *block)
{
    float arrivals = 0;
    EACH(i, block->predecessors)
        if (block->predecessors.items[i]->index < block->index)
            arrivals += edge_frequency(block->predecessors.items[i], block);
    bool is_header = block == block->loop->header;
    float rounds = (is_header ? block->loop->parent : block->loop)->header->frequency;
    float least = block->is_rare || block_fails(block) ? 0 : rounds * LEAST_SHARE;
    arrivals = clamp(arrivals, least, rounds);
    return is_header ? arrivals * LOOP_TRIPS : arrivals;
}

void guess_branches(Code *code)
{
    EACH(i, code->blocks)
        code->blocks.items[i]->is_rare |=
            is_doomed(code->blocks.items[i]) && !block_calls(code->blocks.items[i]);
    EACH(i, code->blocks) {
        Block *block = code->blocks.items[i];
        if (terminator(block)->op == OP_BRANCH)
            block->taken = chance_of_parts(chance_in_parts(chance_taken(block)));
    }
}

void estimate_frequencies(Code *code)
{
    EACH(i, code->blocks)
        code->blocks.items[i]->frequency = i == 0 ? 1 : frequency_of(code->blocks.items[i]);
}
