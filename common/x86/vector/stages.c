/* The vector loops: several copies of the round at once, each with accumulators of its own so that
 * none waits for another; then one copy; then vectors of half the width, down to four lanes. What
 * they did is then handed to the scalar loop. */
#include "ir/ir.h"
#include "x86/vector/builder.h"

enum { MAX_UNROLLED_TERMS = 64, PAIRS_SWAPPED = 0x4E, NEIGHBOURS_SWAPPED = 0xB1 };

typedef struct {
    int copies, sets; /* of the round, and of accumulators */
    uint32_t done;    /* by the stages so far, if the count is a number */
    Operand accumulators[MAX_COPIES][MAX_CARRIED];
} Unrolling;

#define EACH_REDUCTION(i, round)                                                                   \
    EACH(i, (round)->carried)                                                                      \
        if ((round)->carried.items[i].kind != COUNTER)

/* Counting a part twice changes these, so their lanes start empty. The others start as the value.
 */
static bool starts_empty(const Carried *carried)
{
    TermKind kind = carried->combiner;
    return kind == TERM_ADD || kind == TERM_XOR || kind == TERM_MUL;
}

static void start_accumulators(Builder *b, Unrolling *u)
{
    for (int set = 0; set < u->sets; set++)
        EACH_REDUCTION(i, b->round)
        {
            const Carried *carried = &b->round->carried.items[i];
            Operand first = carried->kind == LATEST ? immediate(-1)
                            : starts_empty(carried) ? immediate(carried->combiner == TERM_MUL)
                                                    : carried->start->leaf;
            u->accumulators[set][i] = lasting_vector(b);
            put_spread(b, u->accumulators[set][i], first);
        }
}

static void start_counts(Builder *b)
{
    const Round *round = b->round;
    int balance = 0;
    b->done = as_register(b, immediate(0));
    EACH(i, round->accesses) {
        int32_t slope = round->accesses.items[i].address->slope;
        balance += (slope > 0) - (slope < 0);
        if (slope < 0 && b->undone.kind == ABSENT)
            b->undone = as_register(b, immediate(0));
    }
    b->direction = balance < 0 ? -1 : 1;
    EACH(i, round->terms.all) {
        const Term *term = round->terms.all.items[i];
        if (round->uses[i] == 0 || !term->is_linear || is_uniform(term) || b->counts.kind)
            continue;
        Operand numbers = {MEMORY,
                           .offset = balance < 0 ? (2 * MAX_LANES - b->lanes) * WORD_SIZE : 0,
                           .symbol = name_of(LANE_NUMBERS)};
        b->counts = lasting_vector(b);
        put_vector(b, move_mnemonic(b), b->counts, numbers, NO_OPERAND);
    }
}

/* How often a stage runs, if that is known: none, once or more. */
enum { UNKNOWN = -1 };

static int known_times(Builder *b, Unrolling *u, uint32_t step)
{
    if (!is_number(b->rounds) || b->round->trouble)
        return UNKNOWN;
    uint32_t times = ((uint32_t)b->rounds.offset - u->done) / step;
    u->done += times * step;
    return (int)times;
}

static void put_stage(Builder *b, Unrolling *u, int copies)
{
    int step = copies * b->lanes;
    int times = known_times(b, u, (uint32_t)step);
    if (times == 0)
        return;
    Block *after = new_block(b->code);
    Operand end = put_scalar(b, TERM_AND, b->rounds, immediate(-step));
    if (times == UNKNOWN) {
        put_comparison(b, b->done, end);
        leave_if(b, REL_UGE, after);
    } else {
        end_with_jump(b->code, b->block, new_block(b->code), b->pos);
        b->block = LAST(b->code->blocks);
    }
    Block *top = b->block;
    for (int copy = 0; copy < copies; copy++) {
        b->ahead = copy * b->lanes;
        put_round(b, u->accumulators[copy % u->sets], after);
        if (b->counts.kind && b->lanes > MIN_LANES)
            put_into(b, b->counts, TERM_ADD, b->counts, spread(b, immediate(b->lanes)));
    }
    if (b->undone.kind)
        put_instruction(b, OP_SUB, b->undone, b->undone, immediate(step));
    put_instruction(b, OP_ADD, b->done, b->done, immediate(step));
    if (b->lanes == b->most_lanes && times != 1) {
        put_comparison(b, b->done, end);
        put_branch(b, REL_ULT, top, after);
    } else {
        end_with_jump(b->code, b->block, after, b->pos);
    }
    b->block = after;
}

static void put_upper_half(Builder *b, Operand dst, Operand vector)
{
    dst.scale = (uint8_t)(b->lanes / 2 * WORD_SIZE);
    put_vector(b, b->lanes == MAX_LANES ? "vextracti32x8" : "vextracti128", dst, vector,
               immediate(1));
}

/* No partial result is live between stages, so register 0 is free. */
static void narrow(Builder *b, Unrolling *u)
{
    EACH_REDUCTION(i, b->round)
    {
        TermKind combiner = b->round->carried.items[i].combiner;
        Operand all = u->accumulators[0][i];
        for (int set = 1; set < u->sets; set++)
            put_into(b, all, combiner, all, u->accumulators[set][i]);
        put_upper_half(b, in_vector(0), all);
        put_into(b, all, combiner, all, in_vector(0));
    }
    if (b->counts.kind && b->direction < 0)
        put_upper_half(b, b->counts, b->counts);
    b->lanes /= 2;
    u->sets = 1;
}

/* What a linear term is in that round. */
static Operand in_round(Builder *b, const Term *term, Operand number)
{
    Operand change = put_scalar(b, TERM_MUL, number, immediate(term->slope));
    return put_scalar(b, TERM_ADD, change, first_value(b, term));
}

static void finish_reduction(Builder *b, const Carried *carried, Operand all)
{
    Operand value = carried->start->leaf;
    Operand result = new_value(b->code);
    put_into(b, all, carried->combiner, all, shuffled(b, "vpshufd", all, PAIRS_SWAPPED));
    put_into(b, all, carried->combiner, all, shuffled(b, "vpshufd", all, NEIGHBOURS_SWAPPED));
    put_vector(b, "vmovd", result, all, NO_OPERAND);
    if (carried->kind == LATEST) {
        Operand assigned = as_register(b, in_round(b, carried->assigned, result));
        put_comparison(b, result, immediate(-1));
        put_instruction(b, OP_SELECT, value, value, assigned)->condition = REL_NE;
    } else {
        result = starts_empty(carried) ? put_scalar(b, carried->combiner, value, result) : result;
        put_instruction(b, OP_MOVE, value, result, NO_OPERAND);
    }
}

/* vzeroupper spares the runtime's SSE instructions from waiting on the upper halves. */
static void finish(Builder *b, const Unrolling *u)
{
    const Round *round = b->round;
    EACH_REDUCTION(i, round)
    finish_reduction(b, &round->carried.items[i], u->accumulators[0][i]);
    EACH(i, round->carried) {
        const Term *start = round->carried.items[i].start;
        if (round->carried.items[i].kind == COUNTER)
            put_instruction(b, OP_MOVE, start->leaf, in_round(b, start, b->done), NO_OPERAND);
    }
    put_vector(b, "vzeroupper", NO_OPERAND, NO_OPERAND, NO_OPERAND);
}

static void put_all_stages(Builder *b, Unrolling *u, Block *afterwards)
{
    Block *stages = new_block(b->code);
    start_counts(b);
    start_accumulators(b, u);
    b->block = stages;
    if (u->copies > 1)
        put_stage(b, u, u->copies);
    for (put_stage(b, u, 1); b->lanes > MIN_LANES; put_stage(b, u, 1))
        narrow(b, u);
    finish(b, u);
    end_with_jump(b->code, b->block, afterwards, b->pos);
    end_with_jump(b->code, b->setup, stages, b->pos);
}

/* A check that fails must find `done` exact, so a round that has one is not repeated. */
static int copies_of(const Builder *b)
{
    const Round *round = b->round;
    int size = 0;
    EACH(i, round->terms.all)
        size += round->uses[i] > 0 && !is_uniform(round->terms.all.items[i]);
    uint32_t most = is_number(b->rounds) ? (uint32_t)b->rounds.offset : UINT32_MAX;
    int copies = round->trouble ? 1 : MAX_COPIES;
    while (copies > 1 &&
           (copies * size > MAX_UNROLLED_TERMS || (uint32_t)(copies * b->lanes) > most))
        copies /= 2;
    return copies;
}

/* While the registers do not suffice, this tries fewer accumulators and then fewer constants. */
bool put_stages(Builder guarded, int lanes, Block *afterwards)
{
    Code *code = guarded.code;
    guarded.lanes = guarded.most_lanes = lanes;
    int count = code->target->vector_registers;
    int copies = copies_of(&guarded);
    for (int sets = copies, allowed = count, blocks = code->blocks.count; allowed >= 0;) {
        Builder b = guarded;
        b.vectors = (Vectors){count, .allowed = allowed, .most_passing = 1};
        b.first_values = arena_copy(code->scratch, b.first_values,
                                    (size_t)b.round->terms.all.count * sizeof(Operand));
        b.setup = b.block = new_block(code);
        put_all_stages(&b, &(Unrolling){copies, sets}, afterwards);
        int excess = b.vectors.lasting + b.vectors.most_passing - count;
        if (excess <= 0) {
            end_with_jump(code, guarded.block, b.setup, b.pos);
            return true;
        }
        code->blocks.count = blocks;
        if (sets > 1)
            sets /= 2;
        else
            allowed = (allowed < b.vectors.lasting ? allowed : b.vectors.lasting) - excess;
    }
    return false;
}
