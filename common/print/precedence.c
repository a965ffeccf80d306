#include "print/precedence.h"

Level operator_level(const Language *language, Operator op)
{
    bool two_levels = language->id == LANGUAGE_IOTA9 || language->id == LANGUAGE_IOTA;
    switch (operator_class(op)) {
    case CLASS_OR:
    case CLASS_STRICT_OR:
        return LEVEL_OR;
    case CLASS_AND:
    case CLASS_STRICT_AND:
        return LEVEL_AND;
    case CLASS_COMPARISON:
        return two_levels && op != OP_EQUAL && op != OP_NOT_EQUAL ? LEVEL_ORDER : LEVEL_EQUALITY;
    case CLASS_SUM:
        return LEVEL_SUM;
    case CLASS_PRODUCT:
        return LEVEL_PRODUCT;
    }
    UNREACHABLE();
}

const char *operator_spelling(const Language *language, Operator op)
{
    if (language->id == LANGUAGE_TIGER && (op == OP_EQUAL || op == OP_NOT_EQUAL))
        return op == OP_EQUAL ? "=" : "<>";
    return operator_name(op);
}
