/* Counts, ahead of a loop, the rounds that the vector code may do. Each of these can lower it:
 *
 *   - an exit test: the rounds must all stay in the loop;
 *   - a store and another access: doing each for many rounds at once must not reorder two that
 *     meet. Arrays are told apart by address alone, so two rows that are the same are found;
 *   - a conditional access, which is made in every round: it must stay within solid memory.
 *
 * If too few rounds are left, the scalar loop does them all. */
#include "ir/ir.h"
#include "x86/vector/builder.h"

enum { VECTOR_SIZE = MAX_LANES * WORD_SIZE, MAX_STREAMS = 12, MAX_SPREAD = 1 << 16 };

/* Accesses a constant distance apart. Together they cover core + low up to core + high. */
typedef struct {
    Term *core;
    int32_t low, high;
    bool is_conditional;
} Stream;

typedef struct {
    Builder *b;
    Stream items[MAX_STREAMS];
    int count;
    Block *otherwise; /* where a guard that fails goes */
    bool is_hopeless;
} Guards;

static void require(Guards *g, RelOp op, Operand x, Operand y)
{
    if (is_number(x) && is_number(y)) {
        g->is_hopeless |= !relop_holds(op, x.offset, y.offset);
        return;
    }
    bool swaps = x.kind == IMMEDIATE;
    put_comparison(g->b, swaps ? y : x, swaps ? x : y);
    leave_if(g->b, relop_negated(swaps ? relop_swapped(op) : op), g->otherwise);
}

static Operand plus(Builder *b, Operand x, int32_t number)
{
    return put_scalar(b, TERM_ADD, x, immediate(number));
}

/* Allows as many rounds as it takes to cover `room` at this speed. */
static void limit_rounds(Guards *g, Operand room, uint32_t speed)
{
    Builder *b = g->b;
    int shift = speed == 1 ? 0 : 32 - __builtin_clz(speed - 1);
    Operand rounds = put_scalar(b, TERM_SHR, room, immediate(shift));
    require(g, REL_UGE, rounds, immediate(AVX2_LANES));
    if (b->rounds.kind != ABSENT) {
        Operand known = as_register(b, b->rounds);
        rounds = as_register(b, rounds);
        put_comparison(b, rounds, known);
        Instruction *least = put_instruction(b, OP_SELECT, new_value(b->code), known, rounds);
        least->condition = REL_ULT;
        rounds = least->dst;
    }
    b->rounds = rounds;
}

static void limit_by_exit(Guards *g, Exit exit)
{
    Builder *b = g->b;
    Operand left = first_value(b, exit.left);
    Operand right = first_value(b, exit.right);
    if (exit.op != REL_NE)
        require(g, exit.op, left, right);
    Operand room = put_scalar(b, TERM_SUB, right, left);
    limit_rounds(g, plus(b, room, exit.op == REL_LE || exit.op == REL_ULE),
                 (uint32_t)exit.left->slope - (uint32_t)exit.right->slope);
}

static Stream *stream_of(Guards *g, Access access)
{
    EACH(i, *g)
        if (g->items[i].core == core_of(access.address))
            return &g->items[i];
    return NULL;
}

static bool find_streams(Guards *g)
{
    EACH(i, g->b->round->accesses) {
        Access access = g->b->round->accesses.items[i];
        int32_t offset = offset_of(access.address);
        if (offset < -MAX_SPREAD || offset > MAX_SPREAD ||
            (!stream_of(g, access) && g->count == MAX_STREAMS))
            return false;
        if (!stream_of(g, access))
            g->items[g->count++] = (Stream){core_of(access.address), offset, offset};
        Stream *stream = stream_of(g, access);
        stream->low = offset < stream->low ? offset : stream->low;
        stream->high = offset + WORD_SIZE > stream->high ? offset + WORD_SIZE : stream->high;
        stream->is_conditional |= access.is_conditional;
    }
    return true;
}

/* `room` bytes hold the `covered` ones, and are used up at this speed. */
static void limit_by_room(Guards *g, Operand room, int32_t covered, int32_t speed)
{
    require(g, REL_UGE, room, immediate(covered));
    if (speed > 0)
        limit_rounds(g, plus(g->b, room, -covered), (uint32_t)speed);
}

static Operand distance(Guards *g, const Stream *from, const Stream *to, int32_t more)
{
    Operand start = first_value(g->b, from->core);
    return plus(g->b, put_scalar(g->b, TERM_SUB, first_value(g->b, to->core), start), more);
}

/* If `upper` is really the lower, the distance wraps and is large. */
static void keep_apart(Guards *g, const Stream *lower, const Stream *upper)
{
    int32_t rise = lower->core->slope;
    int32_t fall = -upper->core->slope;
    int32_t speed = (rise > 0 ? rise : 0) + (fall > 0 ? fall : 0);
    if (speed > 0)
        limit_by_room(g, distance(g, lower, upper, upper->high - lower->low),
                      lower->high - lower->low + upper->high - upper->low, speed);
}

/* The distances from one stream's core to another's at which order would be lost. */
typedef struct {
    int32_t least, most;
} Danger;

/* When two accesses move together, the later in the round must not be less than a vector ahead. */
static Danger danger_of(Access first, Access second, bool is_reversed)
{
    int32_t gap = offset_of(second.address) - offset_of(first.address);
    Danger danger = first.address->slope > 0 ? (Danger){1 - gap, VECTOR_SIZE - 1 - gap}
                                             : (Danger){1 - VECTOR_SIZE - gap, -1 - gap};
    return is_reversed ? (Danger){-danger.most, -danger.least} : danger;
}

static void separate(Guards *g, const Stream *x, const Stream *y)
{
    const Round *round = g->b->round;
    Danger all = {INT32_MAX, INT32_MIN};
    EACH(i, round->accesses)
        for (int k = i + 1; k < round->accesses.count; k++) {
            Access first = round->accesses.items[i];
            Access second = round->accesses.items[k];
            const Stream *streams[] = {stream_of(g, first), stream_of(g, second)};
            bool is_reversed = streams[0] != x;
            if ((first.load && second.load) || streams[is_reversed] != x ||
                streams[!is_reversed] != y)
                continue;
            Danger danger = danger_of(first, second, is_reversed);
            g->is_hopeless |= x == y && danger.least <= 0 && danger.most >= 0;
            all.least = danger.least < all.least ? danger.least : all.least;
            all.most = danger.most > all.most ? danger.most : all.most;
        }
    if (x == y || all.least > all.most)
        return;
    if (x->core->slope == y->core->slope) {
        require(g, REL_UGT, distance(g, x, y, -all.least), immediate(all.most - all.least));
    } else {
        g->otherwise = g->b->resume ? g->b->resume : round->loop->header;
        keep_apart(g, x, y);
        keep_apart(g, y, x);
        g->otherwise = round->loop->header;
    }
}

static Operand word_of(Builder *b, const char *symbol, int index)
{
    return as_register(b,
                       (Operand){MEMORY, .symbol = name_of(symbol), .offset = index * WORD_SIZE});
}

static void keep_in_solid_memory(Guards *g, const Stream *stream)
{
    Builder *b = g->b;
    int32_t slope = stream->core->slope;
    Operand rear = plus(b, first_value(b, stream->core), slope < 0 ? stream->high : stream->low);
    Operand in_heap = put_scalar(b, TERM_SUB, rear, word_of(b, SOLID_HEAP, 0));
    Operand heap_size = word_of(b, SOLID_HEAP, 1);
    Operand below = put_scalar(b, TERM_SUB, rear, word_of(b, SOLID_ARRAYS, 0));
    Operand size = word_of(b, SOLID_ARRAYS, 1);
    put_comparison(b, in_heap, heap_size);
    put_instruction(b, OP_SELECT, below, below, in_heap)->condition = REL_ULT;
    put_instruction(b, OP_SELECT, size, size, heap_size)->condition = REL_ULT;
    require(g, REL_ULT, below, size);
    limit_by_room(g, slope < 0 ? below : put_scalar(b, TERM_SUB, size, below),
                  stream->high - stream->low, slope < 0 ? -slope : slope);
}

bool count_safe_rounds(Builder *b, Cpu cpu)
{
    Guards g = {b, .otherwise = b->round->loop->header};
    if (!find_streams(&g))
        return false;
    EACH(i, b->round->limits)
        limit_by_exit(&g, b->round->limits.items[i]);
    EACH(i, b->round->carried)
        if (b->round->carried.items[i].kind == LATEST) /* it compares the numbers of rounds */
            limit_rounds(&g, immediate(INT32_MAX), 1);
    if (cpu == CPU_ANY)
        require(&g, REL_NE, (Operand){MEMORY, .symbol = name_of(VECTOR_LANES)}, immediate(0));
    EACH(i, g) {
        for (int k = i; k < g.count; k++)
            separate(&g, &g.items[i], &g.items[k]);
        if (g.items[i].is_conditional)
            keep_in_solid_memory(&g, &g.items[i]);
    }
    return !g.is_hopeless;
}
