#include "ir/operators.h"

#include "base/fail.h"

#include <stddef.h>

const char *const binop_names[] = {
    "PLUS", "MINUS", "MUL", "DIV", "MOD", "AND", "OR", "XOR", "LSHIFT", "RSHIFT", "ARSHIFT", NULL,
};

const char *const relop_names[] = {
    "EQ", "NE", "LT", "GT", "LE", "GE", "ULT", "ULE", "UGT", "UGE", NULL,
};

static const struct {
    const char *symbol;
    bool commutes;
} binops[] = {
    [BIN_PLUS] = {"+", true}, [BIN_MINUS] = {"-"},       [BIN_MUL] = {"*", true},
    [BIN_DIV] = {"/"},        [BIN_MOD] = {"%"},         [BIN_AND] = {"and", true},
    [BIN_OR] = {"or", true},  [BIN_XOR] = {"xor", true}, [BIN_LSHIFT] = {"<<"},
    [BIN_RSHIFT] = {">>>"},   [BIN_ARSHIFT] = {">>"},
};

static const struct {
    const char *symbol;
    RelOp negated, swapped;
} relations[] = {
    [REL_EQ] = {"=", REL_NE, REL_EQ},     [REL_NE] = {"<>", REL_EQ, REL_NE},
    [REL_LT] = {"<", REL_GE, REL_GT},     [REL_GT] = {">", REL_LE, REL_LT},
    [REL_LE] = {"<=", REL_GT, REL_GE},    [REL_GE] = {">=", REL_LT, REL_LE},
    [REL_ULT] = {"<u", REL_UGE, REL_UGT}, [REL_ULE] = {"<=u", REL_UGT, REL_UGE},
    [REL_UGT] = {">u", REL_ULE, REL_ULT}, [REL_UGE] = {">=u", REL_ULT, REL_ULE},
};

const char *binop_symbol(BinOp op)
{
    return binops[op].symbol;
}

const char *relop_symbol(RelOp op)
{
    return relations[op].symbol;
}

RelOp relop_negated(RelOp op)
{
    return relations[op].negated;
}

RelOp relop_swapped(RelOp op)
{
    return relations[op].swapped;
}

bool binop_commutes(BinOp op)
{
    return binops[op].commutes;
}

bool binop_divides(BinOp op)
{
    return op == BIN_DIV || op == BIN_MOD;
}

int32_t binop_apply(BinOp op, int32_t left, int32_t right)
{
    uint32_t a = (uint32_t)left;
    uint32_t b = (uint32_t)right;
    switch (op) {
    case BIN_PLUS:
        return (int32_t)(a + b);
    case BIN_MINUS:
        return (int32_t)(a - b);
    case BIN_MUL:
        return (int32_t)(a * b);
    case BIN_DIV:
        return right == -1 ? (int32_t)(0 - a) : left / right;
    case BIN_MOD:
        return right == -1 ? 0 : left % right;
    case BIN_AND:
        return left & right;
    case BIN_OR:
        return left | right;
    case BIN_XOR:
        return left ^ right;
    case BIN_LSHIFT:
        return (int32_t)(a << (b & 31));
    case BIN_RSHIFT:
        return (int32_t)(a >> (b & 31));
    case BIN_ARSHIFT:
        return left >> (b & 31);
    }
    UNREACHABLE();
}

bool relop_holds(RelOp op, int32_t left, int32_t right)
{
    switch (op) {
    case REL_EQ:
        return left == right;
    case REL_LT:
        return left < right;
    case REL_GT:
        return left > right;
    case REL_ULT:
        return (uint32_t)left < (uint32_t)right;
    case REL_UGT:
        return (uint32_t)left > (uint32_t)right;
    case REL_NE:
    case REL_LE:
    case REL_GE:
    case REL_ULE:
    case REL_UGE:
        return !relop_holds(relop_negated(op), left, right);
    }
    UNREACHABLE();
}
