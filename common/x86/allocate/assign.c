/* The allocator's main loop: a queue of pieces, each of which takes a free register, evicts lighter
 * pieces, or is split. It ends because a piece evicts only so often, and splitting only shrinks. */
#include "base/fail.h"
#include "x86/allocate/allocator.h"

#include <float.h>
#include <limits.h>
#include <math.h>

enum {
    MAX_EVICTIONS = 3,
    MAX_VICTIMS = 12,
    MAX_EVICTOR_LENGTH = 4000 * POINTS, /* a longer piece had better be split */
    WEIGHT_DAMPING = 16 * POINTS,       /* keeps a short piece from outweighing a much used one */
    DISTRICT = 8000 * POINTS,
};

static bool is_before(Queued x, Queued y)
{
    if (x.district != y.district)
        return x.district < y.district;
    return x.priority != y.priority ? x.priority > y.priority : x.piece < y.piece;
}

/* Long pieces go first, while there is room for them. Those that wait go last, heaviest first.
 * A huge procedure is taken a district at a time, which then stays in the cache. */
void enqueue(Allocator *a, int piece)
{
    const Piece *p = a->pieces.items[piece];
    bool waits = p->stage == WAITING;
    Queued item = {waits ? INT_MAX : 0,
                   waits ? -1 / (fabsf(p->weight) + FLT_EPSILON) : (float)p->length, piece};
    if (p->length < DISTRICT)
        item.district = p->ranges.items[0].start / DISTRICT;
    PUSH(a->arena, &a->queue, item);
    Queued *heap = a->queue.items;
    int i = a->queue.count - 1;
    for (; i > 0 && is_before(item, heap[(i - 1) / 2]); i = (i - 1) / 2)
        heap[i] = heap[(i - 1) / 2];
    heap[i] = item;
}

static int dequeue(Allocator *a)
{
    Queued *heap = a->queue.items;
    int first = heap[0].piece;
    Queued item = POP(&a->queue);
    int i = 0;
    for (int child = 1; child < a->queue.count; i = child, child = 2 * i + 1) {
        child += child + 1 < a->queue.count && is_before(heap[child + 1], heap[child]);
        if (!is_before(heap[child], item))
            break;
        heap[i] = heap[child];
    }
    heap[i] = item;
    return first;
}

int new_piece(Allocator *a, const Piece *like, RangeList ranges, UseList uses)
{
    const Target *target = a->code->target;
    Piece *piece = NEW(a->arena, Piece);
    *piece = (Piece){like->value,       NO_REG, ranges, uses, like->scope, target->registers,
                     .cuts = like->cuts};
    EACH(i, ranges)
        piece->length += ranges.items[i].end - ranges.items[i].start;
    EACH(i, uses) {
        piece->weight += cost_in_memory(a, piece->value, uses.items[i]);
        if (a->instructions[uses.items[i].at]->op == OP_SET)
            piece->allowed &= target->with_low_byte;
    }
    piece->weight /= (float)(piece->length + WEIGHT_DAMPING);
    PUSH(a->arena, &a->pieces, piece);
    return a->pieces.count - 1;
}

static Reg best_free_register(const Allocator *a, const Piece *piece)
{
    RegSet candidates = free_throughout(a, piece->ranges, piece->allowed);
    if (!candidates)
        return NO_REG;
    float scores[FIRST_VALUE];
    find_preferences(a, piece, scores);
    return best_scored(candidates, scores);
}

typedef struct {
    int items[MAX_VICTIMS];
    int count;
    float weight;
} Victims;

static bool add_victim(const Allocator *a, Victims *victims, int holder, const Piece *evictor)
{
    EACH(i, *victims)
        if (victims->items[i] == holder)
            return true;
    float weight = a->pieces.items[holder]->weight;
    if (victims->count == MAX_VICTIMS || weight >= evictor->weight)
        return false;
    victims->items[victims->count++] = holder;
    victims->weight += weight;
    return true;
}

/* Whether all that keeps the piece from this register could be evicted. */
static bool find_victims(const Allocator *a, const Piece *piece, Reg reg, Victims *victims)
{
    EACH(i, piece->ranges) {
        Range rest = piece->ranges.items[i];
        while (rest.start < rest.end) {
            int point = first_busy_point(a, reg, rest);
            if (point == NOWHERE)
                break;
            int holder = a->holders[reg][point];
            if (!add_victim(a, victims, holder, piece))
                return false;
            rest.start = range_at(a->pieces.items[holder]->ranges, point).end;
        }
    }
    return true;
}

static Reg evict(Allocator *a, Piece *piece)
{
    if (piece->evictions++ >= MAX_EVICTIONS || piece->length > MAX_EVICTOR_LENGTH)
        return NO_REG;
    Victims lightest = {.weight = INFINITY};
    Reg best = NO_REG;
    float scores[FIRST_VALUE];
    find_preferences(a, piece, scores);
    EACH_REGISTER(reg, piece->allowed) {
        Victims victims = {.weight = -scores[reg] / (float)(piece->length + WEIGHT_DAMPING)};
        if (find_victims(a, piece, reg, &victims) && victims.weight < lightest.weight) {
            lightest = victims;
            best = reg;
        }
    }
    EACH(i, lightest) {
        vacate(a, a->pieces.items[lightest.items[i]]);
        enqueue(a, lightest.items[i]);
    }
    return best;
}

static void compete(Allocator *a, int number)
{
    Piece *piece = a->pieces.items[number];
    Reg reg = best_free_register(a, piece);
    if (!reg)
        reg = evict(a, piece);
    if (reg) {
        occupy(a, number, reg);
    } else if (piece->stage == MINIMAL) {
        UNREACHABLE();
    } else if (!split_by_loops(a, piece)) {
        piece->stage = WAITING;
        enqueue(a, number);
    }
}

static void place(Allocator *a, int number)
{
    const Piece *piece = a->pieces.items[number];
    if (piece->weight <= 0 && piece->stage != MINIMAL)
        spill(a, piece, piece->uses);
    else if (piece->stage != WAITING)
        compete(a, number);
    else if (!split_by_free_region(a, piece))
        split_by_blocks(a, piece, piece->uses);
}

/* A piece that was placed early could not know where its neighbours would go. */
static void reconsider(Allocator *a, int number)
{
    Piece *piece = a->pieces.items[number];
    float scores[FIRST_VALUE];
    find_preferences(a, piece, scores);
    RegSet better = 0;
    EACH_REGISTER(reg, piece->allowed)
        if (scores[reg] > scores[piece->reg] && scores[reg] > 0)
            better |= REG_BIT(reg);
    Reg best = best_scored(free_throughout(a, piece->ranges, better), scores);
    if (best) {
        vacate(a, piece);
        occupy(a, number, best);
    }
}

void assign_registers(Allocator *a)
{
    RangeList early = find_early_exits(a);
    for (Reg value = FIRST_VALUE; value < a->code->value_limit; value++) {
        Piece whole = {value, NO_REG, a->values[value].ranges, a->values[value].uses,
                       LAST(a->code->loops)};
        if (whole.uses.count > 0 && !split_at_early_exits(a, &whole, early))
            enqueue(a, new_piece(a, &whole, whole.ranges, whole.uses));
    }
    while (a->queue.count > 0)
        place(a, dequeue(a));
    for (int number = a->pieces.count - 1; number > 0; number--)
        if (a->pieces.items[number]->reg)
            reconsider(a, number);
}
