#include "ssa/fold.h"

#include "ssa/memory.h"
#include "ssa/stretches.h"

enum { ADDRESS_ROUNDS = 4 };

int power_of_two(const Value *value)
{
    bool is_power =
        is_constant(value) && value->constant > 1 && (value->constant & (value->constant - 1)) == 0;
    return is_power ? __builtin_ctz((unsigned)value->constant) : 0;
}

static Value *rewrite(Value *value, BinOp op, Value *left, Value *right)
{
    value->binop = op;
    value->args[LEFT] = left;
    value->args[RIGHT] = right;
    return value;
}

static Value *operand(const Value *value, int side)
{
    return resolved(value->args[side]);
}

/* Whether `user` may be restated in terms of the operands of `value`. */
static bool can_take_apart(const Value *value, const Value *user)
{
    return value->op == OP_BINARY && may_prolong(operand(value, LEFT), value, user) &&
           may_prolong(operand(value, RIGHT), value, user);
}

/* x op c, where the answer is x or a constant; otherwise NULL. */
static Value *fold_identity(Function *function, BinOp op, Value *x, Value *c)
{
    int32_t k = c->constant;
    switch (op) {
    case BIN_PLUS:
    case BIN_MINUS:
    case BIN_XOR:
        return k == 0 ? x : NULL;
    case BIN_OR:
        return k == 0 ? x : k == -1 ? c : NULL;
    case BIN_AND:
        return k == -1 ? x : k == 0 ? c : NULL;
    case BIN_MUL:
        return k == 1 ? x : k == 0 ? c : NULL;
    case BIN_DIV:
        return k == 1 ? x : NULL;
    case BIN_MOD:
        return k == 1 || k == -1 ? constant(function, 0) : NULL;
    case BIN_LSHIFT:
    case BIN_RSHIFT:
    case BIN_ARSHIFT:
        return (k & 31) == 0 ? x : NULL;
    }
    return NULL;
}

/* Subtractions and left shifts become sums and products, so that constants can be gathered. */
static Value *fold_by_constant(Function *function, Value *value)
{
    Value *x = value->args[LEFT];
    int32_t c = value->args[RIGHT]->constant;
    if (value->binop == BIN_MINUS)
        rewrite(value, BIN_PLUS, x, constant(function, binop_apply(BIN_MINUS, 0, c)));
    else if (value->binop == BIN_LSHIFT)
        rewrite(value, BIN_MUL, x, constant(function, binop_apply(BIN_LSHIFT, 1, c)));
    else if (c == -1 && (value->binop == BIN_DIV || value->binop == BIN_MUL))
        return rewrite(value, BIN_MINUS, constant(function, 0), x);
    BinOp op = value->binop;
    if (binop_commutes(op) && is_binary_by_constant(x, op) && can_take_apart(x, value)) {
        c = binop_apply(op, x->args[RIGHT]->constant, value->args[RIGHT]->constant);
        rewrite(value, op, operand(x, LEFT), constant(function, c));
    }
    Value *same = fold_identity(function, op, value->args[LEFT], value->args[RIGHT]);
    return same ? same : value;
}

/* The b for which `product` is a / b * b; otherwise NULL. */
static Value *rounding_divisor(const Value *product, const Value *a)
{
    if (is_binary(product, BIN_MUL))
        for (int side = LEFT; side <= RIGHT; side++) {
            Value *quotient = operand(product, side);
            if (is_binary(quotient, BIN_DIV) && operand(quotient, LEFT) == a &&
                operand(quotient, RIGHT) == operand(product, !side))
                return operand(quotient, RIGHT);
        }
    return NULL;
}

static Value *fold_difference(Function *function, Value *value, Value *a, Value *b)
{
    if (a == b)
        return constant(function, 0);
    if (is_binary(a, BIN_PLUS) && can_take_apart(a, value))
        for (int side = LEFT; side <= RIGHT; side++)
            if (operand(a, side) == b)
                return operand(a, !side);
    if (is_binary(b, BIN_MINUS) && operand(b, LEFT) == a && can_take_apart(b, value))
        return operand(b, RIGHT);
    Value *divisor = rounding_divisor(b, a);
    return divisor ? rewrite(value, BIN_MOD, a, divisor) : value;
}

static Value *fold_sum(Value *value)
{
    for (int side = LEFT; side <= RIGHT; side++) {
        Value *difference = value->args[side];
        Value *other = value->args[!side];
        if (!is_binary(difference, BIN_MINUS) || !can_take_apart(difference, value))
            continue;
        if (operand(difference, RIGHT) == other)
            return operand(difference, LEFT);
        if (equals_constant(difference->args[LEFT], 0))
            return rewrite(value, BIN_MINUS, other, operand(difference, RIGHT));
    }
    return value;
}

static Value *fold_binary(Function *function, Value *value)
{
    BinOp op = value->binop;
    Value *a = value->args[LEFT];
    Value *b = value->args[RIGHT];
    if (is_constant(a) && is_constant(b) && !(binop_divides(op) && b->constant == 0))
        return constant(function, binop_apply(op, a->constant, b->constant));
    if (is_constant(a) && binop_commutes(op))
        rewrite(value, op, b, a);
    if (is_constant(value->args[RIGHT]))
        return fold_by_constant(function, value);
    if (op == BIN_MINUS)
        return fold_difference(function, value, a, b);
    return op == BIN_PLUS ? fold_sum(value) : value;
}

Value *number(Cursor at, int32_t value)
{
    return constant(at.function, value);
}

Value *binary(Cursor at, BinOp op, Value *left, Value *right)
{
    Value *value = insert_binary(at.function, at.place, op, left, right);
    Value *folded = fold_binary(at.function, value);
    if (folded != value)
        remove_value(value);
    return folded;
}

Value *choose(Cursor at, Condition condition, Value *if_true, Value *if_false)
{
    Verdict verdict = decide_condition(condition);
    if (verdict != SOMETIMES)
        return verdict == ALWAYS ? if_true : if_false;
    Value *select = new_value(at.function, OP_SELECT, IF_FALSE + 1, at.place->pos);
    set_condition(select, condition);
    select->args[IF_TRUE] = if_true;
    select->args[IF_FALSE] = if_false;
    return insert_before(at.place, select);
}

Value *insert_length(Cursor at, Value *object)
{
    if (object->op == OP_SYMBOL && object->symbol->is_array)
        return number(at, object->symbol->global->global.size / WORD_SIZE);
    Access length = {LENGTH_OFFSET, LENGTHS};
    return insert_before(at.place, new_load(at.function, object, length, at.place->pos));
}

static void add_offset(Value *access, int32_t count, int32_t size)
{
    int32_t bytes = binop_apply(BIN_MUL, count, size);
    access->access.offset = binop_apply(BIN_PLUS, access->access.offset, bytes);
}

static bool is_word_index(const Value *value)
{
    return is_binary(value, BIN_MUL) && equals_constant(value->args[RIGHT], WORD_SIZE);
}

static bool fold_base(Value *access)
{
    Value *base = access->args[BASE];
    if (!can_take_apart(base, access))
        return false;
    if (is_binary_by_constant(base, BIN_PLUS) || is_binary_by_constant(base, BIN_MINUS)) {
        add_offset(access, base->args[RIGHT]->constant, base->binop == BIN_PLUS ? 1 : -1);
    } else if (is_binary(base, BIN_PLUS) && !is_indexed(access) &&
               is_word_index(operand(base, RIGHT)) &&
               can_take_apart(operand(base, RIGHT), access)) {
        access->args[INDEX] = operand(operand(base, RIGHT), LEFT);
        access->scale = WORD_SIZE;
    } else {
        return false;
    }
    access->args[BASE] = operand(base, LEFT);
    return true;
}

static bool fold_index(Function *function, Value *access)
{
    Value *index = access->args[INDEX];
    if (is_binary_by_constant(index, BIN_PLUS) && can_take_apart(index, access)) {
        add_offset(access, index->args[RIGHT]->constant, access->scale);
        access->args[INDEX] = operand(index, LEFT);
    } else if (is_indexed(access) && is_constant(index)) {
        add_offset(access, index->constant, access->scale);
        access->args[INDEX] = constant(function, 0);
        access->scale = 0;
    } else {
        return false;
    }
    return true;
}

void fold_address(Function *function, Value *access)
{
    for (int round = 0; round < ADDRESS_ROUNDS; round++)
        if (!fold_base(access) && !fold_index(function, access))
            return;
}

static Value *fold_load(Function *function, Value *load)
{
    fold_address(function, load);
    const Value *base = load->args[BASE];
    if (is_length(load) && is_new_array(base))
        return operand(base, FIRST_ARGUMENT);
    if (is_length(load) && base->op == OP_SYMBOL && base->symbol->string)
        return constant(function, base->symbol->string->length);
    return load;
}

/* (c ? 1 : 0) != 0 is c. */
static Condition look_through_select(Condition c)
{
    const Value *select = c.left;
    if (select->op != OP_SELECT || !is_constant(c.right) || !is_constant(select->args[IF_TRUE]) ||
        !is_constant(select->args[IF_FALSE]))
        return c;
    bool if_true = relop_holds(c.op, select->args[IF_TRUE]->constant, c.right->constant);
    if (if_true == relop_holds(c.op, select->args[IF_FALSE]->constant, c.right->constant))
        return (Condition){if_true ? REL_EQ : REL_NE, c.right, c.right};
    Condition inner = condition_of(select);
    inner.op = if_true ? inner.op : relop_negated(inner.op);
    return inner;
}

static Condition fold_equality(Function *function, Value *test, Condition c)
{
    Value *zero = constant(function, 0);
    if (rounding_divisor(c.right, c.left))
        c = condition_swapped(c);
    Value *divisor = rounding_divisor(c.left, c.right);
    if (divisor)
        c = (Condition){c.op, binary((Cursor){function, test}, BIN_MOD, c.right, divisor), zero};
    if (c.right != zero)
        return c;
    if (is_binary(c.left, BIN_MOD) && power_of_two(c.left->args[RIGHT])) {
        Value *mask = constant(function, c.left->args[RIGHT]->constant - 1);
        c.left = binary((Cursor){function, test}, BIN_AND, operand(c.left, LEFT), mask);
    } else if (is_binary(c.left, BIN_MINUS) || is_binary(c.left, BIN_XOR)) {
        c = (Condition){c.op, operand(c.left, LEFT), operand(c.left, RIGHT)};
    }
    return c;
}

static void fold_condition(Function *function, Value *test)
{
    Condition c = condition_of(test);
    if (is_constant(c.left) && !is_constant(c.right))
        c = condition_swapped(c);
    c = look_through_select(c);
    if (c.op == REL_EQ || c.op == REL_NE)
        c = fold_equality(function, test, c);
    set_condition(test, c);
}

Value *fold_value(Function *function, Value *value)
{
    if (value->op == OP_BINARY)
        return fold_binary(function, value);
    if (value->op == OP_LOAD)
        return fold_load(function, value);
    if (value->op == OP_STORE)
        fold_address(function, value);
    if (is_test(value))
        fold_condition(function, value);
    return value;
}

Verdict decide_condition(Condition c)
{
    if (is_constant(c.left) && is_constant(c.right))
        return relop_holds(c.op, c.left->constant, c.right->constant) ? ALWAYS : NEVER;
    if (c.op == REL_ULT && equals_constant(c.left, -1))
        return NEVER;
    if (c.left == c.right)
        return relop_holds(c.op, 0, 0) ? ALWAYS : NEVER;
    if ((c.op == REL_EQ || c.op == REL_NE) && equals_constant(c.right, 0) && is_never_nil(c.left))
        return c.op == REL_NE ? ALWAYS : NEVER;
    return SOMETIMES;
}

/* Two words can stand in five ways under the signed and the unsigned order: try one of each. */
Verdict decide_given(Condition known, Condition c)
{
    static const int32_t pairs[][2] = {{0, 0}, {0, 1}, {1, 0}, {-1, 0}, {0, -1}};
    if (known.left != c.left)
        known = condition_swapped(known);
    if (known.left != c.left || known.right != c.right)
        return SOMETIMES;
    bool possible[2] = {false, false};
    for (int i = 0; i < COUNT_OF(pairs); i++)
        if (relop_holds(known.op, pairs[i][0], pairs[i][1]))
            possible[relop_holds(c.op, pairs[i][0], pairs[i][1])] = true;
    return !possible[true] ? NEVER : !possible[false] ? ALWAYS : SOMETIMES;
}

void apply_verdict(Function *function, Value *test, Verdict verdict)
{
    if (verdict == SOMETIMES)
        return;
    if (test->op == OP_SELECT)
        replace_value(function, test, test->args[verdict == ALWAYS ? IF_TRUE : IF_FALSE]);
    else if (test->op == OP_BRANCH)
        keep_only_edge(function, test->block, verdict == NEVER);
    else if (verdict == ALWAYS)
        remove_value(test);
}
