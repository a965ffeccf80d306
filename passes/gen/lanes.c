/* Loops over long int arrays that a vectoriser can take, or only just cannot: maps, conditional
 * stores and reductions, where a load may see what an earlier round stored.
 *
 * The arrays are made and filled first, and every cell is observed last. Their sorts are not among
 * the program's, so no other rule touches them. */
#include "build.h"

enum { ARRAYS = 3, MAX_COUNT = 80, MAX_DISTANCE = 40, TYPICAL_WORK = 4000, STATEMENTS = 8 };

typedef struct {
    int length; /* of the first array; the others are longer, unless they are the same array */
    Expr *arrays[ARRAYS];
    Expr *table; /* optional: each of its rows is one of the arrays */
    Expr *invariant;

    /* Of the loop being written. */
    Expr *counter;
    int low, high;
    ExprList totals; /* for the reductions still to come */
} Lanes;

/* `row` is the first value of cells that are arrays. */
static Expr *declare_array(Generator *g, const Sort *sort, int length, Expr *row)
{
    Sort *own = arena_copy(g->arena, sort, sizeof *sort);
    own->length = length;
    Expr *size = has(g, ARRAY_VALUES) ? maybe_opaque(g, length) : number(g, length);
    Variable *array = introduce(g, "a", own);
    array->reserved = true;
    if (has(g, SIZED_TYPES)) {
        TypeSyntax *type = spell_array(g, spell_sort(g, sort->element), size);
        emit(g, variable_node(g, array->name, type, NULL));
    } else {
        emit_declaration(g, array, filled_array(g, sort, size, row ? row : number(g, 0)));
    }
    return use(g, array);
}

/* Spread over all ints, or over so few that equal ones meet. */
static Expr *scattered(Generator *g, Expr *index)
{
    Expr *linear = with_number(g, index, OP_MULTIPLY, between(g, 1, INT32_MAX));
    linear = offset(g, linear, interesting_int(g));
    Expr *value = binary(g, linear, OP_MULTIPLY, offset(g, index, 7));
    return chance(g, 50) ? value : remainder_of(g, value, between(g, 3, chance(g, 50) ? 9 : 999));
}

static void fill_arrays(Generator *g, const Lanes *lanes)
{
    Loop loop = open_loop(g, 0, lanes->length - 1);
    Expr *index = use(g, loop.counter);
    for (int i = 0; i < ARRAYS; i++)
        emit(g, assign(g, cell(g, lanes->arrays[i], index), scattered(g, index)));
    if (lanes->table) {
        Expr *row = cell(g, lanes->table, index);
        Expr *test = with_number(g, cell(g, lanes->arrays[0], index), OP_GREATER, 0);
        emit(g,
             branch(g, test, assign(g, row, lanes->arrays[1]), assign(g, row, lanes->arrays[2])));
    }
    charge(g, 8L * ARRAYS);
    emit(g, close_loop(g, &loop));
    for (int count = between(g, 0, 3); count > 0; count--) {
        Expr *array = ONE_OF(g, lanes->arrays);
        Expr *place = cell(g, array, number(g, between(g, 0, lanes->length - 1)));
        emit(g, assign(g, place, number(g, interesting_int(g))));
    }
}

static Lanes open_arrays(Generator *g)
{
    Lanes lanes = {.length = between(g, 1, MAX_COUNT + MAX_DISTANCE)};
    const Sort *row = int_array_sort(g);
    open_block(g);
    for (int i = 0; i < ARRAYS; i++) {
        int spare = has(g, ARRAY_VALUES) ? i * between(g, 1, 5) : 0;
        lanes.arrays[i] = declare_array(g, row, lanes.length + spare, NULL);
    }
    if (has(g, ARRAY_VALUES) && chance(g, 25))
        lanes.table = declare_array(g, unlisted_array_sort(g, row), lanes.length, lanes.arrays[0]);
    fill_arrays(g, &lanes);
    if (chance(g, 50)) {
        Expr *test = with_number(g, opaque(g, 0), OP_EQUAL, chance(g, 30));
        Expr *original = lanes.arrays[between(g, 0, 1)];
        emit(g, branch(g, test, assign(g, lanes.arrays[2], original), NULL));
    }
    lanes.invariant = use(g, declare_reserved(g, "k", int_leaf(g)));
    return lanes;
}

static Expr *close_arrays(Generator *g, const Lanes *lanes)
{
    Loop loop = open_loop(g, 0, lanes->length - 1);
    for (int i = 0; i < ARRAYS; i++)
        observe(g, cell(g, lanes->arrays[i], use(g, loop.counter)));
    return close_block_with(g, close_loop(g, &loop));
}

static Expr *shifted(Generator *g, const Lanes *lanes, int distance)
{
    return chance(g, 25) ? binary(g, lanes->counter, OP_ADD, opaque(g, distance))
                         : offset(g, lanes->counter, distance);
}

/* Near the counter, or running against it, or standing still; and always within the arrays. */
static Expr *some_index(Generator *g, const Lanes *lanes)
{
    int kind = between(g, 0, 19);
    int last = lanes->length - 1;
    if (kind < 12)
        return lanes->counter;
    if (kind == 12)
        return maybe_opaque(g, between(g, 0, last));
    if (kind == 13) {
        Expr *sum = maybe_opaque(g, between(g, lanes->high, last + lanes->low));
        return binary(g, sum, OP_SUBTRACT, lanes->counter);
    }
    int reach = kind < 16 ? 1 : kind < 18 ? 9 : MAX_DISTANCE;
    int back = lanes->low < reach ? lanes->low : reach;
    int ahead = last - lanes->high < reach ? last - lanes->high : reach;
    return shifted(g, lanes, between(g, -back, ahead));
}

static Expr *some_cell(Generator *g, const Lanes *lanes)
{
    Expr *index = some_index(g, lanes);
    charge(g, 4);
    if (!lanes->table || chance(g, 70))
        return cell(g, ONE_OF(g, lanes->arrays), index);
    Expr *column = maybe_opaque(g, between(g, 0, lanes->length - 1));
    return chance(g, 60) ? cell(g, cell(g, lanes->table, index), column)
                         : cell(g, cell(g, lanes->table, column), index);
}

static Expr *some_operand(Generator *g, const Lanes *lanes)
{
    Expr *others[] = {lanes->counter, lanes->invariant, number(g, interesting_int(g))};
    return chance(g, 65) ? some_cell(g, lanes) : ONE_OF(g, others);
}

static Expr *some_test(Generator *g, const Lanes *lanes)
{
    bool on_counter = chance(g, 15);
    Expr *left = on_counter ? lanes->counter : some_cell(g, lanes);
    Expr *right = on_counter      ? maybe_opaque(g, between(g, lanes->low - 1, lanes->high + 1))
                  : chance(g, 30) ? number(g, between(g, -1, 2))
                                  : some_operand(g, lanes);
    Expr *test = binary(g, left, some_comparison(g), right);
    if (!allows(g, TOPIC(LOGIC)) || chance(g, 75))
        return test;
    Operator op = chance(g, 50) ? OP_AND : OP_OR;
    return binary(g, test, op, some_test(g, lanes));
}

static Expr *divided(Generator *g, Expr *dividend)
{
    int divisor = interesting_divisor(g);
    if (chance(g, 20))
        return binary(g, dividend, some_division(g), opaque(g, divisor));
    return chance(g, 60) ? with_number(g, dividend, OP_DIVIDE, divisor)
                         : remainder_of(g, dividend, divisor);
}

static Expr *some_term(Generator *g, const Lanes *lanes, int depth)
{
    if (depth == 0 || chance(g, 20))
        return some_cell(g, lanes);
    Expr *left = some_term(g, lanes, depth - 1);
    if (allows(g, TOPIC(DIVISION)) && chance(g, 25))
        return divided(g, left);
    Expr *right = chance(g, 30) ? some_term(g, lanes, depth - 1) : some_operand(g, lanes);
    if (!has(g, VALUE_BLOCKS) || chance(g, 80))
        return binary(g, left, some_arithmetic(g), right);
    Expr *test = chance(g, 50) ? binary(g, left, some_comparison(g), right) : some_test(g, lanes);
    return branch(g, test, left, chance(g, 80) ? right : unary(g, UNARY_NEGATE, left));
}

/* To a cell or a total: a sum, a minimum or maximum, or a plain store. */
static Expr *accumulating(Generator *g, const Lanes *lanes, Expr *target, int plain_percent)
{
    Expr *term = some_term(g, lanes, between(g, 1, 2));
    if (chance(g, plain_percent))
        return assign(g, target, term);
    if (chance(g, 55))
        return assign(g, target, binary(g, target, chance(g, 75) ? OP_ADD : OP_SUBTRACT, term));
    Expr *wins = binary(g, term, (Operator)between(g, OP_LESS, OP_GREATER_EQUAL), target);
    return has(g, VALUE_BLOCKS) && chance(g, 40) ? assign(g, target, branch(g, wins, term, target))
                                                 : branch(g, wins, assign(g, target, term), NULL);
}

/* Also a count, a flag, the last place where a test held, or a total that is used on the way. */
static Expr *reduction(Generator *g, const Lanes *lanes, Expr *total)
{
    if (chance(g, 30)) {
        Expr *values[] = {offset(g, total, 1), offset(g, total, 1), number(g, 1), lanes->counter};
        Expr *test = some_test(g, lanes);
        return branch(g, test, assign(g, total, ONE_OF(g, values)), NULL);
    }
    Expr *step = accumulating(g, lanes, total, 5);
    return chance(g, 90) ? step : SEQUENCE(g, step, assign(g, some_cell(g, lanes), total));
}

/* if i >= w then a[i] := b[i - w] + e, where only the test keeps the index in range. */
static Expr *looking_back(Generator *g, const Lanes *lanes)
{
    Expr *distance = maybe_opaque(g, between(g, 0, lanes->high + 1));
    Expr *index = binary(g, lanes->counter, OP_SUBTRACT, distance);
    Expr *earlier = cell(g, ONE_OF(g, lanes->arrays), index);
    Expr *target = cell(g, ONE_OF(g, lanes->arrays), lanes->counter);
    Expr *body = assign(g, target, binary(g, earlier, OP_ADD, some_operand(g, lanes)));
    Expr *otherwise = chance(g, 50) ? assign(g, target, some_cell(g, lanes)) : NULL;
    return branch(g, binary(g, lanes->counter, OP_GREATER_EQUAL, distance), body, otherwise);
}

static Expr *some_step(Generator *g, Lanes *lanes)
{
    charge(g, 10);
    if (chance(g, 20)) {
        Expr *test = some_test(g, lanes);
        Expr *body = some_step(g, lanes);
        return branch(g, test, body, chance(g, 40) ? some_step(g, lanes) : NULL);
    }
    if (lanes->totals.count > 0)
        return reduction(g, lanes, chance(g, 90) ? POP(&lanes->totals) : LAST(lanes->totals));
    return chance(g, 12) ? looking_back(g, lanes) : accumulating(g, lanes, some_cell(g, lanes), 50);
}

/* The index is wrong in the last round, or the row is too short there. */
static Expr *overstepping(Generator *g, const Lanes *lanes, bool falls)
{
    Expr *place = cell(g, lanes->arrays[0],
                       shifted(g, lanes, falls ? -1 - lanes->low : lanes->length - lanes->high));
    if (lanes->table)
        place = cell(g, cell(g, lanes->table, lanes->counter), maybe_opaque(g, lanes->length));
    Expr *other = some_cell(g, lanes);
    return chance(g, 50) ? assign(g, place, other) : assign(g, other, place);
}

static Expr *some_pass(Generator *g, Lanes *lanes, bool fails)
{
    int most = lanes->length < MAX_COUNT ? lanes->length : MAX_COUNT;
    int count = between(g, chance(g, 50) ? (most + 1) / 2 : fails, most);
    lanes->low = chance(g, 30) ? 0 : between(g, 0, lanes->length - count);
    lanes->high = lanes->low + count - 1;
    open_block(g);
    if (fails && lanes->table)
        emit(g, assign(g, cell(g, lanes->table, number(g, lanes->high)), lanes->arrays[0]));
    lanes->totals = (ExprList){0};
    for (int totals = chance(g, 50) ? between(g, 1, 3) : 0; totals > 0; totals--) {
        Expr *first = maybe_opaque(g, chance(g, 50) ? 0 : interesting_int(g));
        PUSH(g->arena, &lanes->totals, use(g, declare(g, g->integer, first)));
    }
    Loop loop = open_loop(g, lanes->low, lanes->high);
    lanes->counter = use(g, loop.counter);
    do
        emit(g, some_step(g, lanes));
    while (lanes->totals.count > 0 || chance(g, 25));
    if (fails)
        emit(g, overstepping(g, lanes, loop.step < 0));
    emit(g, close_loop(g, &loop));
    observe_block(g);
    return close_block(g);
}

static Expr *passes_over_arrays(Generator *g, int count, bool fails)
{
    g->allowance -= STATEMENTS;
    Lanes lanes = open_arrays(g);
    for (; count > 0; count--)
        emit(g, some_pass(g, &lanes, fails));
    return close_arrays(g, &lanes);
}

Expr *lane_loops(Generator *g)
{
    bool fits = g->allowance >= STATEMENTS && affords(g, TYPICAL_WORK);
    return fits ? passes_over_arrays(g, between(g, 1, 4), false) : NULL;
}

Expr *failing_lane_loop(Generator *g)
{
    return passes_over_arrays(g, 1, true);
}
