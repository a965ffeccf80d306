/* Addressing modes. An expression is taken apart as a sum of scaled terms, and each term goes
 * into the part of symbol + offset + base + index * scale that is still free. Both the IR's
 * arithmetic and an address made of 32-bit registers wrap, so any regrouping is exact. */
#include "x86/select/selector.h"

enum {
    MAX_SCALE = 8,
    MAX_SYMBOL_OFFSET = 1 << 20, /* a relocation does not wrap: the linker refuses it */
};

static void add_offset(Operand *address, uint32_t amount)
{
    address->offset = (int32_t)((uint32_t)address->offset + amount);
}

static bool has_base(const Operand *address)
{
    return address->reg != NO_REG || address->area != NO_AREA;
}

static void add_register(Selector *s, Operand *address, Reg reg, int scale)
{
    if (address->index && address->scale == 1 && !has_base(address)) {
        address->reg = address->index;
        address->index = NO_REG;
    }
    if (scale == 1 && !has_base(address)) {
        address->reg = reg;
        return;
    }
    if (address->index) {
        Operand terms = {MEMORY, address->area, address->scale, .reg = address->reg,
                         .index = address->index};
        address->reg = compute(s, OP_LEA, terms, NO_OPERAND).reg;
        address->area = NO_AREA;
    }
    address->index = reg;
    address->scale = (uint8_t)scale;
}

/* If `exp` is its left operand times 1, 2, 4 or 8, that factor; otherwise 0. */
static int factor_of(Selector *s, const IrExp *exp)
{
    int32_t number = 0;
    if (!is_constant(s, exp->binop.right, &number))
        return 0;
    if (exp->binop.op == BIN_LSHIFT && number >= 0 && number <= 3)
        return 1 << number;
    bool is_scale = number > 0 && number <= MAX_SCALE && is_power_of_two((uint32_t)number);
    return exp->binop.op == BIN_MUL && is_scale ? number : 0;
}

static void add_term(Selector *s, Operand *address, const IrExp *exp, int scale);

static bool add_parts(Selector *s, Operand *address, const IrExp *exp, int scale)
{
    const IrExp *left = exp->binop.left;
    const IrExp *right = exp->binop.right;
    int32_t number = 0;
    int factor = factor_of(s, exp);
    if (factor > 0 && factor * scale <= MAX_SCALE) {
        add_term(s, address, left, factor * scale);
    } else if (exp->binop.op == BIN_MINUS && is_constant(s, right, &number)) {
        add_term(s, address, left, scale);
        add_offset(address, (0U - (uint32_t)number) * (uint32_t)scale);
    } else if (exp->binop.op == BIN_PLUS && (scale == 1 || is_constant(s, right, &number))) {
        add_term(s, address, left, scale);
        add_term(s, address, right, scale);
    } else {
        return false;
    }
    return true;
}

static void add_term(Selector *s, Operand *address, const IrExp *exp, int scale)
{
    exp = see_through(s, exp);
    bool is_fp = exp->kind == IR_TEMP && exp->temp == temp_fp();
    if (exp->kind == IR_CONST) {
        add_offset(address, (uint32_t)exp->value * (uint32_t)scale);
    } else if (exp->kind == IR_NAME && scale == 1 && !address->symbol) {
        address->symbol = address_of_label(s, exp->label).symbol;
    } else if (is_fp && scale == 1 && !has_base(address)) {
        address->area = LOCALS;
    } else if (exp->kind != IR_BINOP || !add_parts(s, address, exp, scale)) {
        add_register(s, address, to_register(s, select_exp(s, exp)).reg, scale);
    }
}

static bool is_far(int32_t offset)
{
    return offset > MAX_SYMBOL_OFFSET || offset < -MAX_SYMBOL_OFFSET;
}

Operand select_address(Selector *s, const IrExp *exp)
{
    Operand address = {MEMORY};
    add_term(s, &address, exp, 1);
    if (address.symbol && is_far(address.offset)) {
        Operand symbol = {IMMEDIATE, .symbol = address.symbol};
        address.symbol = NULL;
        add_register(s, &address, to_register(s, symbol).reg, 1);
    }
    if (!has_base(&address) && !address.index && !address.symbol)
        return (Operand){MEMORY, .reg = to_register(s, immediate(address.offset)).reg};
    return address;
}

Operand select_sum(Selector *s, const IrExp *exp)
{
    Operand sum = select_address(s, exp);
    Operand constant = {IMMEDIATE, .offset = sum.offset, .symbol = sum.symbol};
    bool has_constant = sum.offset != 0 || sum.symbol;
    if (sum.area == NO_AREA && !sum.index) {
        if (!sum.reg)
            return constant;
        return has_constant ? compute(s, OP_ADD, in_register(sum.reg), constant)
                            : in_register(sum.reg);
    }
    if (sum.reg && sum.scale == 1 && !has_constant)
        return compute(s, OP_ADD, in_register(sum.reg), in_register(sum.index));
    return compute(s, OP_LEA, sum, NO_OPERAND);
}
