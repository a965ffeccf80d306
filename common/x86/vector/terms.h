/* What a round of a loop computes, as expressions over the values that it starts with. Equal terms
 * are one object. There are no branches: a condition is a mask, -1 or 0, and CHOICE picks by it. */
#ifndef SDT_X86_VECTOR_TERMS_H
#define SDT_X86_VECTOR_TERMS_H

#include "x86/instruction.h"

typedef enum {
    TERM_NUMBER,
    TERM_ADDRESS, /* of a symbol, or in the frame */
    TERM_START,   /* what a value holds as the round starts */
    TERM_ADD,
    TERM_SUB,
    TERM_MUL,
    TERM_AND,
    TERM_OR,
    TERM_XOR,
    TERM_SHL,
    TERM_SHR,
    TERM_SAR,
    /* The guards compute only the kinds above. */
    TERM_LOAD,
    TERM_MUL_HIGH, /* signed */
    TERM_AND_NOT,  /* ~a & b */
    TERM_MIN,
    TERM_MAX,
    TERM_EQUAL,
    TERM_GREATER,
    TERM_CHOICE, /* mask, if set, if clear */
} TermKind;

typedef struct Term Term;

struct Term {
    TermKind kind;
    Term *args[3];
    Operand leaf;      /* of a number, an address or a start */
    int stores_before; /* of a load: how many the round has made */
    bool is_byte;      /* of a load: only its low byte is used */
    int number;        /* its place in the list, which is after its arguments */

    bool is_plain;  /* arithmetic alone, with no load or choice in it */
    bool is_linear; /* in round r it is its first value + slope * r */
    int32_t slope;
    uint32_t inputs; /* a bit for each carried value that it depends on */
};

typedef struct {
    Arena *arena;
    VEC(Term *) all;
} Terms;

/* The one term that equals this. */
Term *intern_term(Terms *terms, Term term);

Term *number_term(Terms *terms, int32_t number);
Term *binary_term(Terms *terms, TermKind kind, Term *a, Term *b);
Term *comparison_term(Terms *terms, RelOp op, Term *a, Term *b);
Term *choice_term(Terms *terms, Term *mask, Term *if_set, Term *if_clear);

static inline bool is_number_term(const Term *term, int32_t number)
{
    return term->kind == TERM_NUMBER && term->leaf.offset == number;
}

static inline bool is_uniform(const Term *term)
{
    return term->is_linear && term->slope == 0;
}

/* A sum keeps its number outermost, so every term is its core plus its offset. */
Term *core_of(Term *term);
int32_t offset_of(const Term *term);

BinOp binop_of_term(TermKind kind); /* TERM_ADD to TERM_SAR */

#endif
