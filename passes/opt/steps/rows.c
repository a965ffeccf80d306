/* In a loop over j, a[row + j] is addressed from a pointer to a[row], computed ahead of it.
 *
 * That pointer is a partial result (ssa/stretches.h), so the loop must make no call. */
#include "ssa/fold.h"
#include "ssa/loops.h"
#include "ssa/memory.h"
#include "steps.h"

enum { MAX_ROWS = 6 };

typedef struct {
    Value *base, *start;
    int scale;
    Value *pointer;
} Row;

typedef struct {
    Cursor at;
    Row items[MAX_ROWS];
    int count;
} Rows;

static Value *row_pointer(Rows *rows, Row row)
{
    EACH(i, *rows) {
        const Row *known = &rows->items[i];
        if (known->base == row.base && known->start == row.start && known->scale == row.scale)
            return known->pointer;
    }
    if (rows->count == MAX_ROWS)
        return NULL;
    Value *bytes = binary(rows->at, BIN_MUL, row.start, number(rows->at, row.scale));
    row.pointer = insert_binary(rows->at.function, rows->at.place, BIN_PLUS, row.base, bytes);
    rows->items[rows->count++] = row;
    return row.pointer;
}

static void address_by_row(Rows *rows, const Loop *loop, Value *access)
{
    const Value *index = access->args[INDEX];
    if (!is_binary(index, BIN_PLUS) || is_invariant(loop, index) ||
        !is_invariant(loop, access->args[BASE]))
        return;
    int fixed = is_invariant(loop, index->args[LEFT]) ? LEFT : RIGHT;
    if (!is_invariant(loop, index->args[fixed]))
        return;
    Value *pointer =
        row_pointer(rows, (Row){access->args[BASE], index->args[fixed], access->scale});
    if (pointer) {
        access->args[BASE] = pointer;
        access->args[INDEX] = index->args[!fixed];
    }
}

/* There is nothing to gain if the sum is needed anyway, as it is by a check. */
static void address_rows_in(Function *function, const Loop *loop)
{
    int needed = new_stamp(function->program);
    EACH_BLOCK(block, loop->blocks)
        EACH_VALUE(value, block)
            EACH_ARG(i, value)
                if (!is_access(value) || i != INDEX)
                    value->args[i]->stamp = needed;
    Rows rows = {{function, loop->preheader->last}};
    EACH_BLOCK(block, loop->blocks)
        EACH_VALUE(value, block)
            if (is_access(value) && value->args[INDEX]->stamp != needed)
                address_by_row(&rows, loop, value);
}

void address_rows(Function *function)
{
    LoopList loops = find_loops(function);
    EACH(i, loops)
        if (is_innermost(loops.items[i]) && !makes_calls(loops.items[i]))
            address_rows_in(function, loops.items[i]);
}
