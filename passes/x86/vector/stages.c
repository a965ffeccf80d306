/* The vector loops: several copies of the round at once, each with accumulators of its own so that
 * none waits for another; then one copy; then half of one. What they did is then handed to the
 * scalar loop. */
#include "flow/flow.h"
#include "ir/ir.h"
#include "vector/builder.h"

#if defined(__x86_64__) || defined(__i386__)
#define HOST_HAS_AVX2 __builtin_cpu_supports("avx2")
#else
#define HOST_HAS_AVX2 false
#endif

enum { MAX_UNROLLED_TERMS = 64, PAIRS_SWAPPED = 0x4E, NEIGHBOURS_SWAPPED = 0xB1 };

const char *const cpu_names[] = {"any", "baseline", "avx2", "native", NULL};

Cpu cpu_here(void)
{
    return HOST_HAS_AVX2 ? CPU_AVX2 : CPU_BASELINE;
}

typedef struct {
    int copies, sets; /* of the round, and of accumulators */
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
        Operand numbers = {MEMORY, .offset = balance < 0 ? LANES * WORD_SIZE : 0,
                           .symbol = name_of(LANE_NUMBERS)};
        b->counts = lasting_vector(b);
        put_vector(b, "vmovdqu", b->counts, numbers, NO_OPERAND);
    }
}

static void put_stage(Builder *b, const Unrolling *u, int copies)
{
    int step = copies * b->lanes;
    Block *after = new_block(b->code);
    Operand end = put_scalar(b, TERM_AND, b->rounds, immediate(-step));
    put_comparison(b, b->done, end);
    leave_if(b, REL_UGE, after);
    Block *top = b->block;
    for (int copy = 0; copy < copies; copy++) {
        b->ahead = copy * b->lanes;
        put_round(b, u->accumulators[copy % u->sets], after);
        if (b->counts.kind && b->lanes == LANES)
            put_into(b, b->counts, TERM_ADD, b->counts, spread(b, immediate(LANES)));
    }
    if (b->undone.kind)
        put(b, OP_SUB, b->undone, b->undone, immediate(step));
    put(b, OP_ADD, b->done, b->done, immediate(step));
    if (b->lanes == LANES) {
        put_comparison(b, b->done, end);
        put_branch(b, REL_ULT, top, after);
    } else {
        end_with_jump(b->code, b->block, after, b->pos);
    }
    b->block = after;
}

/* No partial result is live between stages, so register 0 is free. */
static void narrow(Builder *b, const Unrolling *u)
{
    Operand upper = low_half(in_vector(0));
    EACH_REDUCTION(i, b->round)
    {
        TermKind combiner = b->round->carried.items[i].combiner;
        Operand all = u->accumulators[0][i];
        for (int set = 1; set < u->sets; set++)
            put_into(b, all, combiner, all, u->accumulators[set][i]);
        put_vector(b, "vextracti128", upper, all, immediate(1));
        put_into(b, low_half(all), combiner, low_half(all), upper);
    }
    if (b->counts.kind && b->direction < 0)
        put_vector(b, "vextracti128", low_half(b->counts), b->counts, immediate(1));
    b->lanes = LANES / 2;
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
        put(b, OP_SELECT, value, value, assigned)->condition = REL_NE;
    } else {
        result = starts_empty(carried) ? put_scalar(b, carried->combiner, value, result) : result;
        put(b, OP_MOVE, value, result, NO_OPERAND);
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
            put(b, OP_MOVE, start->leaf, in_round(b, start, b->done), NO_OPERAND);
    }
    put_vector(b, "vzeroupper", NO_OPERAND, NO_OPERAND, NO_OPERAND);
    end_with_jump(b->code, b->block, round->loop->header, b->pos);
}

/* Returns the block where it all starts, or NULL if it would never run. */
static Block *put_vector_code(Builder *b, Unrolling *u, Cpu cpu)
{
    Block *entry = b->block = new_block(b->code);
    b->first_values = NEW_ARRAY(b->code->scratch, Operand, b->round->terms.all.count);
    if (!count_safe_rounds(b, cpu))
        return NULL;
    b->setup = b->block;
    Block *stages = new_block(b->code);
    start_counts(b);
    start_accumulators(b, u);
    b->block = stages;
    if (u->copies > 1)
        put_stage(b, u, u->copies);
    put_stage(b, u, 1);
    narrow(b, u);
    put_stage(b, u, 1);
    finish(b, u);
    end_with_jump(b->code, b->setup, stages, b->pos);
    return entry;
}

/* A check that fails must find `done` exact, so a round that has one is not repeated. */
static int copies_of(const Round *round)
{
    int size = 0;
    EACH(i, round->terms.all)
        size += round->uses[i] > 0 && !is_uniform(round->terms.all.items[i]);
    int copies = MAX_COPIES;
    while (copies > 1 && (round->trouble || copies * size > MAX_UNROLLED_TERMS))
        copies /= 2;
    return copies;
}

/* While the registers do not suffice, this tries fewer accumulators and then fewer constants. */
static Block *fit_vector_code(Round *round, Cpu cpu)
{
    Code *code = round->code;
    int count = code->target->vector_registers;
    int copies = copies_of(round);
    int blocks_before = code->blocks.count;
    for (int sets = copies, allowed = count; allowed >= 0;) {
        Builder b = {round, code, LAST(round->limits).pos};
        b.vectors = (Vectors){count, .allowed = allowed, .most_passing = 1};
        b.lanes = LANES;
        Block *entry = put_vector_code(&b, &(Unrolling){copies, sets}, cpu);
        int excess = b.vectors.lasting + b.vectors.most_passing - count;
        if (entry && excess <= 0)
            return entry;
        code->blocks.count = blocks_before;
        if (!entry)
            break;
        if (sets > 1)
            sets /= 2;
        else
            allowed = (allowed < b.vectors.lasting ? allowed : b.vectors.lasting) - excess;
    }
    return NULL;
}

static bool vectorise_loop(Code *code, const Loop *loop, const Loop *const *readers, Cpu cpu)
{
    Round round = {code, loop, {code->scratch}};
    Block *header = loop->header;
    if (!header->may_vectorise || loop->height != 1 || !follow_round(&round, readers) ||
        !classify_round(&round))
        return false;
    Block *entry = fit_vector_code(&round, cpu);
    for (int i = 0; entry && i < header->predecessors.count; i++) {
        Block *before = header->predecessors.items[i];
        EACH(k, before->successors)
            if (before->successors.items[k] == header && !loop_holds(loop, before))
                before->successors.items[k] = entry;
    }
    return entry != NULL;
}

bool vectorise_loops(Code *code, Cpu cpu)
{
    bool is_wanted = false;
    EACH(i, code->blocks)
        is_wanted |= code->blocks.items[i]->may_vectorise;
    if (!is_wanted || cpu == CPU_BASELINE)
        return false;
    find_loops(code);
    const Loop *const *readers = find_sole_readers(code);
    EACH(i, code->loops)
        code->has_vectors |= vectorise_loop(code, code->loops.items[i], readers, cpu);
    return code->has_vectors;
}
