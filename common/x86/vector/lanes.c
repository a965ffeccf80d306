/* One round's terms as vector instructions, with a round in each lane. A mask is a vector like any
 * other. AVX-512 wants masks in registers of their own, so there each passes through k1. */
#include "ir/ir.h"
#include "x86/vector/builder.h"

enum {
    /* Orders for shuffles: two bits for each of four places, to say which it takes. */
    REVERSED = 0x1B,
    ODD_LANES_TWICE = 0xF5,
    HALVES_SWAPPED = 0x4E,
    ODD_OF_BOTH = 0xDD,
    MIDDLE_SWAPPED = 0xD8,
};

static const struct {
    const char *mnemonic;
    bool commutes;
    const char *by_number, *in_avx512;
} forms[] = {
    [TERM_ADD] = {"vpaddd", true},
    [TERM_SUB] = {"vpsubd"},
    [TERM_MUL] = {"vpmulld", true},
    [TERM_AND] = {"vpand", true, .in_avx512 = "vpandd"},
    [TERM_OR] = {"vpor", true, .in_avx512 = "vpord"},
    [TERM_XOR] = {"vpxor", true, .in_avx512 = "vpxord"},
    [TERM_SHL] = {"vpsllvd", .by_number = "vpslld"},
    [TERM_SHR] = {"vpsrlvd", .by_number = "vpsrld"},
    [TERM_SAR] = {"vpsravd", .by_number = "vpsrad"},
    [TERM_MUL_HIGH] = {"vpmuldq", true}, /* the even lanes' whole products */
    [TERM_AND_NOT] = {"vpandn", .in_avx512 = "vpandnd"},
    [TERM_MIN] = {"vpminsd", true},
    [TERM_MAX] = {"vpmaxsd", true},
    [TERM_EQUAL] = {"vpcmpeqd", true},
    [TERM_GREATER] = {"vpcmpgtd"},
};

static const Operand K1 = {MASK, .offset = 1};

static bool is_avx512(const Builder *b)
{
    return b->lanes == MAX_LANES;
}

static const char *mnemonic_of(const Builder *b, TermKind kind)
{
    return is_avx512(b) && forms[kind].in_avx512 ? forms[kind].in_avx512 : forms[kind].mnemonic;
}

const char *move_mnemonic(const Builder *b)
{
    return is_avx512(b) ? "vmovdqu32" : "vmovdqu";
}

/* A vector of no stated size is as wide as the stage in hand. */
static Operand sized(const Builder *b, Operand operand)
{
    if (operand.kind == VECTOR && operand.scale == 0)
        operand.scale = (uint8_t)(b->lanes * WORD_SIZE);
    return operand;
}

void put_vector(Builder *b, const char *mnemonic, Operand dst, Operand x, Operand y)
{
    VectorForm *form = NEW(b->code->arena, VectorForm);
    form->mnemonic = mnemonic;
    put_instruction(b, OP_VECTOR, sized(b, dst), sized(b, x), sized(b, y))->vector = form;
}

Operand lasting_vector(Builder *b)
{
    Vectors *v = &b->vectors;
    v->lasting++;
    return in_vector(v->lasting < v->count ? v->count - v->lasting : 0);
}

/* If the registers run out this goes on regardless, and the caller finds that it did not fit. */
static Operand passing_vector(Builder *b)
{
    Vectors *v = &b->vectors;
    int number = 0;
    while (number < MAX_VECTORS && v->readers[number] > 0)
        number++;
    v->readers[number] = 1;
    v->most_passing = number < v->most_passing ? v->most_passing : number + 1;
    return in_vector(number);
}

static Operand add_readers(Builder *b, Operand operand, int count)
{
    if (operand.kind == VECTOR && b->vectors.readers[operand.offset] > 0)
        b->vectors.readers[operand.offset] += count;
    return operand;
}

/* Each operand loses a reader, and the result has one. */
static Operand compute(Builder *b, const char *mnemonic, Operand x, Operand y)
{
    add_readers(b, x, -1);
    add_readers(b, y, -1);
    Operand dst = passing_vector(b);
    put_vector(b, mnemonic, dst, x, y);
    return dst;
}

static Operand loaded(Builder *b, Operand operand)
{
    return operand.kind == MEMORY ? compute(b, move_mnemonic(b), operand, NO_OPERAND) : operand;
}

Operand shuffled(Builder *b, const char *mnemonic, Operand vector, int order)
{
    return compute(b, mnemonic, vector, immediate(order));
}

static Operand combine(Builder *b, TermKind kind, Operand x, Operand y)
{
    if (x.kind == MEMORY && y.kind != MEMORY && forms[kind].commutes)
        return combine(b, kind, y, x);
    Operand dst = compute(b, mnemonic_of(b, kind), loaded(b, x), y);
    if (is_avx512(b) && (kind == TERM_EQUAL || kind == TERM_GREATER)) {
        LAST(b->block->instructions)->dst = K1;
        put_vector(b, "vpmovm2d", dst, K1, NO_OPERAND);
    }
    return dst;
}

/* A mask that has only just come from k1 need not go back. */
static Operand in_k1(Builder *b, Operand mask)
{
    const Instruction *last = b->block->instructions.count ? LAST(b->block->instructions) : NULL;
    if (!last || last->a.kind != MASK || !same_operand(last->dst, mask))
        put_vector(b, "vpmovd2m", K1, mask, NO_OPERAND);
    else if (b->vectors.readers[mask.offset] == 1)
        b->block->instructions.count--;
    add_readers(b, mask, -1);
    return K1;
}

static Operand blend(Builder *b, const char *mnemonic, Operand selector, Operand if_set,
                     Operand if_clear)
{
    if_clear = loaded(b, if_clear);
    add_readers(b, selector, -1);
    Operand dst = compute(b, mnemonic, if_clear, if_set);
    LAST(b->block->instructions)->vector->selector = sized(b, selector);
    return dst;
}

void put_into(Builder *b, Operand dst, TermKind kind, Operand x, Operand y)
{
    add_readers(b, y, -1);
    put_vector(b, mnemonic_of(b, kind), dst, x, y);
}

void put_spread(Builder *b, Operand dst, Operand scalar)
{
    if (is_exactly(scalar, 0)) {
        put_vector(b, "vpxor", low_half(dst), low_half(dst), low_half(dst));
    } else if (scalar.kind == MEMORY) {
        put_vector(b, "vpbroadcastd", dst, scalar, NO_OPERAND);
    } else {
        put_vector(b, "vmovd", low_half(dst), as_register(b, scalar), NO_OPERAND);
        put_vector(b, "vpbroadcastd", dst, low_half(dst), NO_OPERAND);
    }
}

Operand spread(Builder *b, Operand scalar)
{
    Vectors *v = &b->vectors;
    EACH(i, v->constants)
        if (same_operand(v->constants.items[i].scalar, scalar))
            return v->constants.items[i].vector;
    if (v->lasting >= v->allowed) {
        Operand dst = passing_vector(b);
        put_spread(b, dst, scalar);
        return dst;
    }
    PUSH(b->code->scratch, &v->constants, (Constant){scalar, lasting_vector(b)});
    Builder ahead = *b;
    ahead.block = b->setup;
    ahead.lanes = b->most_lanes;
    put_spread(&ahead, LAST(v->constants).vector, scalar);
    return LAST(v->constants).vector;
}

static Operand apply_number(Builder *b, TermKind kind, Operand x, int32_t number)
{
    if (kind == TERM_MUL && __builtin_popcount((uint32_t)number) == 1)
        return apply_number(b, TERM_SHL, x, __builtin_ctz((uint32_t)number));
    if (!forms[kind].by_number)
        return combine(b, kind, x, spread(b, immediate(number)));
    return compute(b, forms[kind].by_number, loaded(b, x), immediate(number & SHIFT_MASK));
}

/* The lowest address that the lanes touch. */
static Operand place_of(Builder *b, Term *address)
{
    int32_t slope = address->slope;
    int first = slope < 0 ? b->ahead + b->lanes - 1 : b->ahead;
    Operand place = first_address(b, core_of(address));
    place.kind = MEMORY;
    place.offset = binop_apply(BIN_PLUS, place.offset, offset_of(address) + slope * first);
    place.index = slope == 0 ? NO_REG : slope < 0 ? b->undone.reg : b->done.reg;
    place.scale = (uint8_t)(slope < 0 ? -slope : slope);
    return place;
}

/* Turns the order of addresses into that of the lanes, or back. */
static Operand in_order(Builder *b, Operand vector, int32_t slope)
{
    if (slope * b->direction > 0)
        return vector;
    vector = shuffled(b, "vpshufd", vector, REVERSED);
    if (is_avx512(b))
        return blend(b, "vshufi32x4", immediate(REVERSED), add_readers(b, vector, 1), vector);
    return b->lanes == AVX2_LANES ? shuffled(b, "vpermq", vector, HALVES_SWAPPED) : vector;
}

static Operand load(Builder *b, Term *address)
{
    Operand place = place_of(b, address);
    if (address->slope == 0)
        return spread(b, place); /* the guards have seen that no store reaches it */
    if (place.scale == 1)
        place = compute(b, "vpmovzxbd", place, NO_OPERAND);
    return in_order(b, place, address->slope);
}

static Operand line(Builder *b, const Term *term)
{
    Operand start = first_value(b, term);
    if (term->slope == 0)
        return spread(b, start);
    bool is_unit = term->slope == 1 || term->slope == -1;
    Operand steps = is_unit ? b->counts : apply_number(b, TERM_MUL, b->counts, term->slope);
    if (is_exactly(start, 0) && term->slope != -1)
        return steps;
    return combine(b, term->slope == -1 ? TERM_SUB : TERM_ADD, spread(b, start), steps);
}

static Operand high_product(Builder *b, Operand x, Operand multiplier)
{
    x = add_readers(b, loaded(b, x), 1);
    add_readers(b, multiplier, 1);
    Operand even = combine(b, TERM_MUL_HIGH, x, multiplier);
    Operand odd = combine(b, TERM_MUL_HIGH, shuffled(b, "vpshufd", x, ODD_LANES_TWICE), multiplier);
    Operand highs = blend(b, "vshufps", immediate(ODD_OF_BOTH), odd, even);
    return shuffled(b, "vpshufd", highs, MIDDLE_SWAPPED);
}

static Operand evaluate(Builder *b, const Term *term);

static Operand choose(Builder *b, const Term *choice)
{
    Operand if_set = evaluate(b, choice->args[1]);
    Operand if_clear = loaded(b, evaluate(b, choice->args[2]));
    Operand mask = evaluate(b, choice->args[0]);
    return is_avx512(b) ? blend(b, "vpblendmd", in_k1(b, mask), if_set, if_clear)
                        : blend(b, "vblendvps", mask, if_set, if_clear);
}

static Operand evaluate_afresh(Builder *b, const Term *term)
{
    if (term->is_linear)
        return line(b, term);
    if (term->kind == TERM_LOAD)
        return load(b, term->args[0]);
    if (term->kind == TERM_CHOICE)
        return choose(b, term);
    Operand x = evaluate(b, term->args[0]);
    if (term->kind < TERM_LOAD && term->args[1]->kind == TERM_NUMBER)
        return apply_number(b, term->kind, x, term->args[1]->leaf.offset);
    Operand y = evaluate(b, term->args[1]);
    if (term->kind == TERM_MUL_HIGH)
        return high_product(b, x, y);
    return combine(b, term->kind, x,
                   forms[term->kind].by_number ? apply_number(b, TERM_AND, y, SHIFT_MASK) : y);
}

/* A word of memory with one use is left for that instruction to read. Constants are not held on to,
 * since one that got no register of its own is cheaper to make again. */
static Operand evaluate(Builder *b, const Term *term)
{
    Operand *result = &b->results[term->number];
    if (is_uniform(term))
        return line(b, term);
    if (result->kind == ABSENT) {
        int uses = b->round->uses[term->number];
        Operand value = evaluate_afresh(b, term);
        *result = add_readers(b, uses > 1 ? loaded(b, value) : value, uses - 1);
    }
    return *result;
}

/* A load that is still to come in the code, but came earlier in the round, is made first. */
static void store(Builder *b, int position)
{
    const Access *accesses = b->round->accesses.items;
    Access access = accesses[position];
    Operand value = in_order(b, loaded(b, evaluate(b, access.stored)), access.address->slope);
    for (int i = 0; i < position; i++) {
        const Term *word = accesses[i].load;
        if (word && b->results[word->number].kind == ABSENT)
            b->results[word->number] = loaded(b, evaluate(b, word));
    }
    put_vector(b, move_mnemonic(b), place_of(b, access.address), add_readers(b, value, -1),
               NO_OPERAND);
}

void put_round(Builder *b, const Operand *accumulators, Block *on_trouble)
{
    const Round *round = b->round;
    b->results = NEW_ARRAY(b->code->scratch, Operand, round->terms.all.count);
    EACH(i, round->carried)
        b->results[round->carried.items[i].start->number] = accumulators[i];
    if (round->trouble) {
        Operand mask = evaluate(b, round->trouble);
        mask = is_avx512(b) ? in_k1(b, mask) : add_readers(b, mask, -1);
        put_vector(b, is_avx512(b) ? "kortestw" : "vptest", NO_OPERAND, mask, mask);
        leave_if(b, REL_NE, on_trouble);
    }
    EACH(i, round->accesses)
        if (round->accesses.items[i].stored)
            store(b, i);
    EACH(i, round->carried)
        if (round->carried.items[i].kind != COUNTER) {
            add_readers(b, evaluate(b, round->carried.items[i].next), -1);
            LAST(b->block->instructions)->dst = sized(b, accumulators[i]);
        }
}
