/* Variables, memory and strings. Every partial sum of an address stays inside its object. */
#include "trees/grower.h"

/* Mostly with one constant, in place of two. */
IrExp *plus(Grower *g, IrExp *base, int offset)
{
    if (offset == 0 && odds(g, 80))
        return base;
    if (base->kind == IR_BINOP && base->binop.left->kind == IR_TEMP &&
        base->binop.right->kind == IR_CONST && base->binop.op <= BIN_MINUS && odds(g, 80))
        return plus(g, base->binop.left,
                    binop_apply(base->binop.op, offset, base->binop.right->value));
    if (odds(g, offset < 0 ? 50 : 15))
        return BINOP(BIN_MINUS, base, CONST(binop_apply(BIN_MINUS, 0, offset)));
    return odds(g, 75) ? BINOP(BIN_PLUS, base, CONST(offset))
                       : BINOP(BIN_PLUS, CONST(offset), base);
}

static void begin_with(Grower *g, IrStm *stm)
{
    PUSH(g->arena, &g->body->prologue, stm);
}

/* Gives the offset from FP. Gaps make some offsets long, and some frames odd in size. */
static int reserve(Grower *g, int size)
{
    static const int gaps[] = {0, 0, 0, 0, 0, 4, 8, 128, 4096};
    Procedure *procedure = &g->body->fragment->procedure;
    procedure->frame += size + ANY_OF(gaps);
    return -procedure->frame;
}

static IrExp *new_place(Grower *g)
{
    if (may_use(g, TOPIC(FRAMES) | TOPIC(MEMORY)) && odds(g, 15))
        return MEM(plus(g, TEMP(temp_fp()), reserve(g, WORD_SIZE)));
    return new_temp(g);
}

/* There are few, so that they meet often. */
static bool wants_another(Grower *g, int count, int most)
{
    return count == 0 || (count < most && g->allowance > 4 * count && odds(g, 25));
}

IrExp *some_variable(Grower *g)
{
    IrExpList *variables = &g->body->variables;
    if (wants_another(g, variables->count, may_use(g, TOPIC(REGISTERS)) ? 8 : 3) ||
        (variables->count == 1 && odds(g, 30))) {
        PUSH(g->arena, variables, new_place(g));
        begin_with(g, MOVE(LAST(*variables), CONST(edge_value(g))));
    }
    return ANY_IN(*variables);
}

/* It need not start its global, and some of its words are left to be zero. */
static IrExp *global_area(Grower *g)
{
    if (!wants_another(g, g->globals.count, 3))
        return ANY_IN(g->globals);
    Fragment *global = new_fragment(g, FRAGMENT_GLOBAL, "g");
    int skipped = odds(g, 70) ? 0 : draw(g, 1, 2);
    global->global.size = AREA_SIZE + skipped * WORD_SIZE;
    for (int count = draw(g, 0, AREA_WORDS) + skipped; count > 0; count--)
        PUSH(g->arena, &global->global.words, edge_value(g));
    PUSH(g->arena, &g->globals, plus(g, NAME(global->label), skipped * WORD_SIZE));
    return LAST(g->globals);
}

static IrExp *frame_area(Grower *g)
{
    int offset = reserve(g, AREA_SIZE);
    for (int i = 0; i < AREA_WORDS; i++) {
        IrExp *word = MEM(plus(g, TEMP(temp_fp()), offset + i * WORD_SIZE));
        begin_with(g, MOVE(word, CONST(edge_value(g))));
    }
    return plus(g, TEMP(temp_fp()), offset);
}

static IrExp *heap_area(Grower *g, IrExp *allocation)
{
    IrExp *object = new_temp(g);
    begin_with(g, MOVE(object, allocation));
    return object;
}

static IrExp *new_area(Grower *g, Topic kind)
{
    if (kind == TOPIC_FRAMES)
        return frame_area(g);
    if (kind == TOPIC_RECORDS)
        return heap_area(g, ROUTINE(NEW_RECORD, CONST(AREA_SIZE)));
    return heap_area(g, ROUTINE(NEW_INT_ARRAY, CONST(AREA_WORDS), CONST(edge_value(g))));
}

static IrExp *some_area(Grower *g)
{
    static const Topic kinds[] = {TOPIC_GLOBALS, TOPIC_FRAMES, TOPIC_GLOBALS,
                                  TOPIC_RECORDS, TOPIC_FRAMES, TOPIC_ARRAYS};
    IrExpList *areas = &g->body->areas;
    if (!wants_another(g, areas->count, 3))
        return g->globals.count > 0 && odds(g, 30) ? global_area(g) : ANY_IN(*areas);
    for (int i = 0, start = draw(g, 0, COUNT_OF(kinds) - 1); i < COUNT_OF(kinds); i++) {
        Topic kind = kinds[(start + i) % COUNT_OF(kinds)];
        if (!may_use(g, TOPIC(MEMORY) | TOPIC_BIT(kind)))
            continue;
        if (kind == TOPIC_GLOBALS)
            return global_area(g);
        PUSH(g->arena, areas, new_area(g, kind));
        return LAST(*areas);
    }
    return NULL;
}

IrExp *pointer_variable(Grower *g)
{
    IrExpList *pointers = &g->body->pointers;
    if (wants_another(g, pointers->count, 2)) {
        IrExp *area = some_area(g);
        if (!area)
            return NULL;
        PUSH(g->arena, pointers, new_place(g));
        begin_with(g, MOVE(LAST(*pointers), area));
    }
    return ANY_IN(*pointers);
}

IrExp *some_pointer(Grower *g)
{
    return odds(g, g->body->pointers.count ? 50 : 20) ? pointer_variable(g) : some_area(g);
}

static IrExp *scaled(Grower *g, IrExp *index, int shift)
{
    if (may_use(g, TOPIC(BITS)) && odds(g, 30))
        return BINOP(BIN_LSHIFT, index, CONST(shift));
    IrExp *scale = CONST(1 << shift);
    return odds(g, 70) ? BINOP(BIN_MUL, index, scale) : BINOP(BIN_MUL, scale, index);
}

/* base + index * scale + displacement, in any order and grouping. */
static IrExp *indexed(Grower *g, IrExp *pointer, bool aligned)
{
    int shift = draw(g, aligned ? 2 : 0, 3);
    int count = shift == 3 || odds(g, 30) ? 2 : AREA_WORDS;
    int spare = AREA_SIZE - WORD_SIZE - ((count - 1) << shift);
    int displacement = aligned ? WORD_SIZE * draw(g, 0, spare / WORD_SIZE) : draw(g, 0, spare);
    IrExp *step = scaled(g, int_below(g, count), shift);
    int form = draw(g, 0, 3);
    if (form == 0)
        return BINOP(BIN_PLUS, step, plus(g, pointer, displacement));
    if (form == 1)
        return BINOP(BIN_PLUS, pointer, plus(g, step, displacement));
    if (form == 2)
        return BINOP(BIN_MINUS, plus(g, pointer, AREA_SIZE - WORD_SIZE - displacement), step);
    return plus(g, BINOP(BIN_PLUS, pointer, step), displacement);
}

/* An unaligned word is made of pieces of others, so it can be of any size. */
static IrExp *word_in(Grower *g, IrExp *pointer)
{
    bool aligned = !may_use(g, TOPIC(OVERFLOW)) || odds(g, 80);
    if (g->depth > 0 && odds(g, 45)) {
        g->depth--;
        IrExp *address = indexed(g, pointer, aligned);
        g->depth++;
        return MEM(address);
    }
    int offset =
        aligned ? WORD_SIZE * draw(g, 0, AREA_WORDS - 1) : draw(g, 1, AREA_SIZE - WORD_SIZE);
    return MEM(plus(g, pointer, offset));
}

IrExp *some_word(Grower *g)
{
    IrExp *pointer = some_pointer(g);
    return pointer ? word_in(g, pointer) : NULL;
}

IrStm *showing_area(Grower *g, IrExp *pointer)
{
    IrStmList steps = {0};
    for (int offset = 0; offset < AREA_SIZE; offset += WORD_SIZE)
        PUSH(g->arena, &steps, showing(g, MEM(plus(g, pointer, offset))));
    return ir_seq(g->arena, steps);
}

/* Bytes that an assembler's quoting or a C string would spoil come last. */
static const Fragment *new_string(Grower *g, bool printable)
{
    static const Bytes texts[] = {
        {"ok\n", 3}, {"%d; # $a, /*\n", 13}, {"abcd\n", 5},      {"\"\\n\\\t\n", 6}, {"", 0},
        {"a\0b", 3}, {"\0011\377\200a", 5},  {"\r7\303\251", 4},
    };
    Fragment *string = new_fragment(g, FRAGMENT_STRING, "s");
    string->string = texts[draw(g, 0, !may_use(g, TOPIC(ESCAPES)) ? 2 : printable ? 3 : 7)];
    return string;
}

IrStm *printing_text(Grower *g)
{
    return EXP(ROUTINE(PRINT, NAME(new_string(g, true)->label)));
}

/* Four zero bytes follow a string, so a word can be read at its end too. */
IrExp *from_string(Grower *g)
{
    const Fragment *string = new_string(g, false);
    IrExp *text = NAME(string->label);
    if (may_use(g, TOPIC(MEMORY)) && odds(g, 70)) {
        if (odds(g, 25))
            return MEM(plus(g, text, LENGTH_OFFSET));
        IrExp *word = MEM(plus(g, text, draw(g, 0, (int)string->string.length)));
        if (may_use(g, TOPIC(BITS)) && (!may_use(g, TOPIC(OVERFLOW)) || odds(g, 50)))
            return BINOP(BIN_AND, word, CONST(255));
        if (may_use(g, TOPIC(OVERFLOW)))
            return word;
    }
    IrExp *other = NAME(new_string(g, false)->label);
    return odds(g, 50) ? ROUTINE(STRING_COMPARE, text, other)
                       : ROUTINE(SIZE, ROUTINE(CONCAT, text, other));
}
