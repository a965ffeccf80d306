/* What a program says to the world and hears from it: numbers, text, input and its status. */
#include "build.h"

static Expr *print_text(Generator *g, const char *literal)
{
    return CALL(g, g->dialect->print_string, text(g, (Bytes){literal, strlen(literal)}));
}

/* Appel's library cannot print a number. */
static void define_digits(Generator *g)
{
    Expr *n = with_range(g, open_helper(g, "digits", g->integer, NULL), 0, STORED_LIMIT - 1);
    Expr *leading = CALL(g, "digits", with_number(g, n, OP_DIVIDE, 10));
    emit(g, branch(g, with_number(g, n, OP_GREATER, 9), leading, NULL));
    close_helper(g, CALL(g, "print", CALL(g, "chr", offset(g, remainder_of(g, n, 10), '0'))));
}

static bool has_digits(const Generator *g)
{
    return g->portable && has(g, FUNCTIONS) &&
           allows(g, TOPIC(DIVISION) | TOPIC(RECURSION) | TOPIC(STRINGS));
}

/* In binary this takes nothing beyond the basics. */
static ExprList printing_portably(Generator *g, Expr *n)
{
    Expr *sign = SEQUENCE(g, print_text(g, "-"), assign(g, n, unary(g, UNARY_NEGATE, n)));
    ExprList steps = LIST(g, branch(g, with_number(g, n, OP_LESS, 0), sign, NULL));
    if (has_digits(g))
        PUSH(g->arena, &steps, CALL(g, "digits", n));
    for (int bit = 1 << (STORED_BITS - 1); bit > 0 && !has_digits(g); bit /= 2) {
        Expr *rest = chain(g, n, OP_SUBTRACT, number(g, bit));
        Expr *one = SEQUENCE(g, print_text(g, "1"), assign(g, n, rest));
        Expr *is_set = with_number(g, n, OP_GREATER_EQUAL, bit);
        PUSH(g->arena, &steps, branch(g, is_set, one, print_text(g, "0")));
    }
    return steps;
}

static Expr *printing_line(Generator *g, Expr *number)
{
    const Dialect *dialect = g->dialect;
    if (!dialect->print_string)
        return CALL(g, dialect->print_int, number);
    ExprList steps =
        g->portable ? printing_portably(g, number)
        : dialect->print_int
            ? LIST(g, CALL(g, dialect->print_int, number))
            : LIST(g, CALL(g, dialect->print_string, CALL(g, dialect->int_to_string, number)));
    PUSH(g->arena, &steps, print_text(g, "\n"));
    return group(g, EXPR_BLOCK, steps);
}

void define_show(Generator *g)
{
    if (has_digits(g))
        define_digits(g);
    close_helper(g, printing_line(g, open_helper(g, "show", g->integer, NULL)));
}

Expr *print_line(Generator *g, Expr *number)
{
    if (has(g, FUNCTIONS))
        return CALL(g, "show", number);
    if (g->portable)
        return with_n(g, storable(g, number), printing_line(g, the_n(g)));
    return printing_line(g, number);
}

static Expr *saying(Generator *g)
{
    static const char *const plain[] = {"ok\n", "/* no comment */\n", "// nor this\n", "%d %s;#\n"};
    static const char *const escaped[] = {"a\tb\n", "\"q\"\n", "\\n\\\n", "it's \\\"\n"};
    if (!g->dialect->print_string)
        return NULL;
    bool escapes = allows(g, TOPIC(ESCAPES)) && chance(g, 60);
    return print_text(g, escapes ? ONE_OF(g, escaped) : ONE_OF(g, plain));
}

static Expr *library_call(Generator *g, const char *name)
{
    return call(g, name_of(name), (ExprList){0});
}

Expr *input_byte(Generator *g)
{
    if (g->dialect->read_byte)
        return library_call(g, g->dialect->read_byte);
    return has(g, STRINGS) ? CALL(g, "ord", library_call(g, "getchar")) : NULL;
}

static Expr *reading_byte(Generator *g)
{
    Expr *byte = input_byte(g);
    return byte ? observed_effect(g, g->integer, byte) : NULL;
}

/* A line of any length is observed, but no variable that is used again may hold it. */
static Expr *reading_text(Generator *g)
{
    if (!g->dialect->read_text)
        return NULL;
    Expr *read = library_call(g, g->dialect->read_text);
    if (g->string && chance(g, 70))
        return observed_effect(g, g->string, read);
    return SEQUENCE(g, CALL(g, g->dialect->print_string, read), print_text(g, "\n"));
}

static Expr *testing_end(Generator *g)
{
    return observed_effect(g, g->boolean, library_call(g, "eof"));
}

static Expr *flushing(Generator *g)
{
    return library_call(g, "flush");
}

static const Rule rules[] = {
    {saying, 3},
    {reading_byte, 3, 0, TOPIC(INPUT)},
    {reading_text, 2, 0, TOPIC(INPUT)},
    {testing_end, 1, MODULES, TOPIC(INPUT)},
    {flushing, 2, EXIT, TOPIC(EXIT)},
};

Expr *some_exchange(Generator *g)
{
    return APPLY_RULE(g, rules);
}

/* S cannot ask whether there is input, so its read belongs among the run-time errors. */
void emit_risky_reads(Generator *g)
{
    bool can_read = !g->dialect->read_text && allows(g, TOPIC(INPUT));
    for (int count = can_read ? between(g, 1, 3) : 0; count > 0; count--) {
        Variable *read = declare_reserved(g, "read", library_call(g, "read"));
        read->hidden = true; /* it may be too large for arithmetic */
        emit(g, print_line(g, use(g, read)));
    }
}

/* Neither a tool nor a shell gives these statuses a meaning. */
Expr *some_status(Generator *g)
{
    return maybe_opaque(g, chance(g, 20) ? 0 : between(g, 3, 99));
}

/* From within a loop, a function or an operand, with output that must not appear after it. */
Expr *some_exit(Generator *g)
{
    Loop loop = open_loop(g, 0, 2);
    Expr *leaving = CALL(g, "exit", some_status(g));
    if (has(g, FUNCTIONS) && chance(g, 50)) {
        Function *quit = new_function(g, unique_name(g, "quit"), NULL);
        open_function(g, quit);
        emit(g, close_function(g, CALL(g, "exit", some_status(g))));
        leaving = call(g, quit->name, (ExprList){0});
    }
    if (allows(g, TOPIC(ORDER)) && chance(g, 30))
        leaving = print_line(g, offset(g, SEQUENCE(g, leaving, int_leaf(g)), 1));
    emit(g, branch(g, with_number(g, use(g, loop.counter), OP_GREATER, 0), leaving, NULL));
    emit(g, print_line(g, use(g, loop.counter)));
    return close_loop(g, &loop);
}
