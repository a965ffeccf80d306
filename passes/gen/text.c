/* Strings and the library functions on them. Strings may hold any byte, so they are digested and
 * not printed: the output stays readable. */
#include "build.h"

#define BYTES(literal)                                                                             \
    {                                                                                              \
        literal, sizeof(literal) - 1                                                               \
    }

enum { STRING_WORK = 30 };

/* Prefixes of one another, bytes that are negative as a char, and the edges of number parsing. */
static const Bytes literals[] = {
    BYTES(""),           BYTES("a"),          BYTES("ab"),
    BYTES("abc"),        BYTES("abd"),        BYTES("a\0b"),
    BYTES("a\0c"),       BYTES("a\377"),      BYTES("\200"),
    BYTES("\"\\\t\n"),   BYTES("abcdefghij"), BYTES("abcdefghik"),
    BYTES("0"),          BYTES("-17"),        BYTES("-"),
    BYTES("12x"),        BYTES("2147483647"), BYTES("-2147483648"),
    BYTES("2147483648"), BYTES("\1\r\32'"),   BYTES("\33\34\37\177"),
};

static bool may_spell(const Generator *g, Bytes literal)
{
    for (size_t i = 0; i < literal.length; i++) {
        unsigned char c = (unsigned char)literal.data[i];
        bool is_plain = c >= ' ' && c <= '~' && c != '"' && c != '\\';
        if (!is_plain && (!allows(g, TOPIC(ESCAPES)) || (g->portable && (c == 0 || c > 127))))
            return false;
    }
    return true;
}

static Expr *some_literal(Generator *g)
{
    Bytes literal = ONE_OF(g, literals);
    return may_spell(g, literal) ? text(g, literal) : some_literal(g);
}

Expr *string_length(Generator *g, Expr *string)
{
    const char *function = g->dialect->string_length;
    return function ? CALL(g, function, string) : unary(g, UNARY_LENGTH, string);
}

Expr *string_byte(Generator *g, Expr *string, Expr *index)
{
    if (has(g, SUBSTRINGS))
        return CALL(g, "ord", CALL(g, "substring", string, index, number(g, 1)));
    return cell(g, string, index);
}

static Expr *join(Generator *g, Expr *left, Expr *right)
{
    const char *function = g->dialect->concatenate;
    charge(g, STRING_WORK);
    return function ? CALL(g, function, left, right) : chain(g, left, OP_ADD, right);
}

static Expr *string_leaf(Generator *g)
{
    const Variable *variable = chance(g, 50) ? variable_of(g, g->string) : NULL;
    return variable ? use(g, variable) : some_literal(g);
}

static Expr *concatenation(Generator *g)
{
    Expr *left = some_string(g);
    return CALL(g, "clip", join(g, left, some_string(g)));
}

/* A string of at least four bytes. */
static Expr *padded(Generator *g)
{
    return join(g, some_string(g), text(g, (Bytes)BYTES("wxyz")));
}

static Expr *substring(Generator *g)
{
    Expr *whole = padded(g);
    Expr *first = below(g, 3);
    return CALL(g, "substring", whole, first, maybe_opaque(g, between(g, 0, 2)));
}

static Expr *character(Generator *g)
{
    return CALL(g, "chr", g->portable ? offset(g, below(g, 127), 1) : below(g, 256));
}

static Expr *numeral(Generator *g)
{
    const char *function = g->dialect->int_to_string;
    return function ? CALL(g, function, some_int(g)) : NULL;
}

static const Rule string_rules[] = {
    {string_leaf, 6},           {any_sort_rule, 6},         {concatenation, 5, FUNCTIONS},
    {substring, 3, SUBSTRINGS}, {character, 3, SUBSTRINGS}, {numeral, 3},
};

Expr *some_string(Generator *g)
{
    Expr *e = apply_value_rule(g, g->string, string_rules, COUNT_OF(string_rules));
    return e ? e : string_leaf(g);
}

/* s := s + x in a loop, which may be done in place, now and then with an older s kept. */
Expr *string_building(Generator *g)
{
    if (!g->string)
        return NULL;
    open_block(g);
    Variable *kept = declare(g, g->string, some_string(g));
    Variable *built = declare(g, g->string, use(g, kept));
    Loop loop = open_loop(g, 0, between(g, 1, 4));
    for (int steps = between(g, 1, 3); steps > 0; steps--) {
        Expr *piece = chance(g, 15) ? use(g, kept) : some_literal(g);
        Expr *step = chance(g, 20) ? assign(g, use(g, kept), use(g, built))
                                   : assign(g, use(g, built), join(g, use(g, built), piece));
        Expr *early = with_number(g, use(g, loop.counter), OP_LESS, between(g, 1, 3));
        emit(g, chance(g, 40) ? branch(g, early, step, NULL) : step);
    }
    emit(g, close_loop(g, &loop));
    emit(g, observation(g, g->string, use(g, kept)));
    return close_block_with(g, observation(g, g->string, use(g, built)));
}

static Expr *size(Generator *g)
{
    return string_length(g, some_string(g));
}

static Expr *first_byte(Generator *g)
{
    return CALL(g, "ord", some_string(g));
}

static Expr *some_byte(Generator *g)
{
    Expr *string = padded(g);
    return string_byte(g, string, below(g, 4));
}

/* With tuples the result is a pair, and is unpacked by a statement. */
static Expr *parsed(Generator *g)
{
    if (!g->dialect->string_to_int || has(g, LISTS))
        return NULL;
    Expr *string = some_string(g);
    return CALL(g, g->dialect->string_to_int, string, some_int(g));
}

static const Rule int_rules[] = {
    {size, 3},
    {first_byte, 3, SUBSTRINGS},
    {some_byte, 2},
    {parsed, 3, 0, TOPIC(OVERFLOW)},
};

Expr *int_from_string(Generator *g)
{
    return g->string ? APPLY_RULE(g, int_rules) : NULL;
}
