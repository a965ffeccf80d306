/* The moves that join the pieces of split values.
 *
 * Wherever control passes from one point to another, within a block or along an edge, only the
 * registers at the two are compared, so the work does not depend on how many values are live.
 *
 * A value can reach its slot in two ways: be stored after every write, or be stored whenever it
 * leaves a register having changed. Both kinds of store are made, and the dearer kind is erased. */
#include "x86/allocate/allocator.h"
#include "x86/flow/flow.h"
#include "x86/moves.h"

typedef enum { AFTER_WRITING, ON_LEAVING, STORE_KINDS } StoreKind;

typedef struct {
    Instruction *instruction;
    Reg value;
    StoreKind kind;
} Store;

typedef struct {
    Allocator *a;
    VEC(Store) stores;
    float (*store_costs)[STORE_KINDS]; /* by value */
    RegSet *changes;      /* by instruction: registers where a range starts or stops near it */
    RegSet *dirty_at_end; /* by block index: registers that may differ from their value's slot */
} Resolver;

/* A place where instructions are being added. */
typedef struct {
    InstructionList list;
    Pos pos;
    float frequency;
    RegSet dirty;
} Cursor;

static Reg split_value_in(const Allocator *a, Reg reg, int point)
{
    const Piece *piece = holder_at(a, reg, point);
    return piece && a->values[piece->value].is_split ? piece->value : NO_REG;
}

static void store(Resolver *r, Cursor *cursor, Reg value, Reg reg, StoreKind kind)
{
    Instruction move = {OP_MOVE, .pos = cursor->pos, .dst = r->a->values[value].slot,
                        .a = in_register(reg)};
    PUSH(r->a->arena, &r->stores, (Store){append(r->a->code, &cursor->list, move), value, kind});
    r->store_costs[value][kind] += cursor->frequency;
}

/* Goes from the state at point `from` to that at `to`; only `changing` registers can differ. */
static void pass(Resolver *r, Cursor *cursor, int from, int to, RegSet changing)
{
    const Allocator *a = r->a;
    RegSet dirty = cursor->dirty & ~changing;
    Moves moves = {.count = 0};
    EACH_REGISTER(reg, changing) {
        Reg leaving = split_value_in(a, reg, from);
        Reg arriving = split_value_in(a, reg, to);
        if (leaving != arriving && leaving && (cursor->dirty & REG_BIT(reg)) &&
            !register_at(a, leaving, to, changing) && ranges_hold(a->values[leaving].ranges, to))
            store(r, cursor, leaving, reg, ON_LEAVING);
        if (!arriving)
            continue;
        Reg source = leaving == arriving ? reg : register_at(a, arriving, from, changing);
        add_move(&moves, in_register(reg), source ? in_register(source) : a->values[arriving].slot);
        if (source && (cursor->dirty & REG_BIT(source)))
            dirty |= REG_BIT(reg);
    }
    append_moves(a->code, &cursor->list, &moves, cursor->pos);
    cursor->dirty = dirty;
}

/* A piece that ends with a read gives up its register within the instruction, for the result. */
static void store_before_last_read(Resolver *r, Cursor *cursor, int at)
{
    const Allocator *a = r->a;
    EACH_REGISTER(reg, r->changes[at] & cursor->dirty) {
        Reg value = split_value_in(a, reg, at * POINTS + READ_POINT);
        int after = at * POINTS + WRITE_POINT;
        if (value && split_value_in(a, reg, after) != value &&
            ranges_hold(a->values[value].ranges, after) &&
            !is_register(a->instructions[at]->dst, value))
            store(r, cursor, value, reg, ON_LEAVING);
    }
}

static void store_after_write(Resolver *r, Cursor *cursor, int at, Operand written)
{
    const Allocator *a = r->a;
    if (written.kind != REGISTER || !a->values[written.reg].is_split)
        return;
    const Instruction *instruction = a->instructions[at];
    Reg reg = register_at(a, written.reg, at * POINTS + WRITE_POINT, a->code->target->registers);
    if (!reg || instruction->op == OP_JUMP_INDIRECT)
        return;
    cursor->dirty &= ~REG_BIT(reg);
    if (instruction->op == OP_MOVE && same_operand(instruction->a, a->values[written.reg].slot))
        return;
    cursor->dirty |= REG_BIT(reg);
    store(r, cursor, written.reg, reg, AFTER_WRITING);
}

/* Nothing is known yet of a predecessor that comes later. */
static RegSet dirty_on_arrival(const Resolver *r, const Block *block)
{
    RegSet registers = r->a->code->target->registers;
    RegSet dirty = 0;
    EACH_REGISTER(reg, registers) {
        Reg value = split_value_in(r->a, reg, block->start);
        for (int i = 0; value && i < block->predecessors.count; i++) {
            const Block *from = block->predecessors.items[i];
            RegSet suspects = from->index < block->index ? r->dirty_at_end[from->index] : registers;
            if (register_at(r->a, value, from->end - 1, suspects))
                dirty |= REG_BIT(reg);
        }
    }
    return dirty;
}

/* A guess that a branch within a loop is seldom taken is the likeliest to be wrong. */
static float caution(const Block *block)
{
    return block->loop->parent ? 2 : 1;
}

static void resolve_block(Resolver *r, Block *block)
{
    Cursor cursor = {.frequency = block->frequency * caution(block),
                     .dirty = dirty_on_arrival(r, block)};
    EACH(i, block->instructions) {
        Instruction *instruction = block->instructions.items[i];
        int at = block->start / POINTS + i;
        cursor.pos = instruction->pos;
        if (i > 0 && r->changes[at])
            pass(r, &cursor, at * POINTS - 1, at * POINTS, r->changes[at]);
        store_before_last_read(r, &cursor, at);
        PUSH(r->a->code->arena, &cursor.list, instruction);
        store_after_write(r, &cursor, at, instruction->dst);
        for (int k = 0; instruction->op == OP_ENTRY && k < instruction->call->count; k++)
            store_after_write(r, &cursor, at, instruction->call->arguments[k]);
    }
    block->instructions = cursor.list;
    r->dirty_at_end[block->index] = cursor.dirty;
}

static void resolve_edge(Resolver *r, Block *block, int which)
{
    const Block *successor = block->successors.items[which];
    const Instruction *jump = r->a->instructions[block->end / POINTS - 1];
    Cursor cursor = {.pos = jump->pos,
                     .frequency = edge_frequency(block, successor) * caution(successor),
                     .dirty = r->dirty_at_end[block->index]};
    pass(r, &cursor, block->end - 1, successor->start, r->a->code->target->registers);
    if (cursor.list.count > 0)
        insert_on_edge(r->a->code, block, which, cursor.list);
}

static bool mark_changes(Resolver *r)
{
    bool found = false;
    EACH(i, r->a->pieces) {
        const Piece *piece = r->a->pieces.items[i];
        if (!piece->reg || !r->a->values[piece->value].is_split)
            continue;
        found = true;
        EACH(k, piece->ranges) {
            r->changes[piece->ranges.items[k].start / POINTS] |= REG_BIT(piece->reg);
            r->changes[piece->ranges.items[k].end / POINTS] |= REG_BIT(piece->reg);
        }
    }
    return found;
}

void insert_moves(Allocator *a)
{
    BlockList blocks = a->code->blocks;
    Resolver r = {a, .changes = NEW_ARRAY(a->arena, RegSet, a->instruction_count + 1)};
    if (!mark_changes(&r))
        return;
    r.store_costs = arena_alloc(a->arena, sizeof *r.store_costs * (size_t)a->code->value_limit);
    r.dirty_at_end = NEW_ARRAY(a->arena, RegSet, blocks.count);
    EACH(i, blocks)
        resolve_block(&r, blocks.items[i]);
    EACH(i, blocks)
        EACH(k, blocks.items[i]->successors)
            resolve_edge(&r, blocks.items[i], k);
    EACH(i, r.stores) {
        const float *costs = r.store_costs[r.stores.items[i].value];
        StoreKind cheaper = costs[AFTER_WRITING] < costs[ON_LEAVING] ? AFTER_WRITING : ON_LEAVING;
        if (r.stores.items[i].kind != cheaper)
            erase(r.stores.items[i].instruction);
    }
}
