/* T, the three-address language that S is translated to (stage tac).
 *
 * A program is a flat list of instructions. It starts at the first, and ends at a halt or after
 * the last. Variables are not declared: each holds an int or an array, whichever it was given. */
#ifndef SDT_TAC_TAC_H
#define SDT_TAC_TAC_H

#include "doc/document.h"

typedef enum {
    TAC_SKIP,         /* SKIP */
    TAC_HALT,         /* HALT */
    TAC_ALLOC,        /* target = alloc (number) */
    TAC_CONST,        /* target = number */
    TAC_COPY,         /* target = source */
    TAC_NEGATE,       /* target = -source */
    TAC_NOT,          /* target = !source */
    TAC_BINARY,       /* target = source op right */
    TAC_BINARY_CONST, /* target = source op number */
    TAC_LOAD,         /* target = array[index] */
    TAC_STORE,        /* array[index] = source */
    TAC_GOTO,         /* goto destination */
    TAC_IF,           /* if source goto destination */
    TAC_IF_FALSE,     /* iffalse source goto destination */
    TAC_READ,         /* read target */
    TAC_WRITE,        /* write source */
} TacKind;

typedef enum {
    TAC_ADD,
    TAC_SUBTRACT,
    TAC_MULTIPLY,
    TAC_DIVIDE,
    TAC_EQUAL,
    TAC_LESS,
    TAC_LESS_EQUAL,
    TAC_GREATER,
    TAC_GREATER_EQUAL,
    TAC_AND, /* these two give 0 or 1 */
    TAC_OR,
} TacOperator;

/* The members that a kind does not name above are zero. */
typedef struct {
    TacKind kind;
    Pos pos;
    int32_t label; /* 0 for none */
    TacOperator op;
    int32_t number;
    int32_t destination; /* a label */
    const Name *target, *source, *right, *array, *index;
} TacInstruction;

typedef VEC(TacInstruction *) TacProgram;

extern const Family tac_family;

/* The invariants: labels are positive and defined once, and every destination is one of them.
 * Calls `report` for each breach, with the index of the instruction and the key at fault. */
typedef void TacReporter(void *context, int index, const char *key, const char *message);
void tac_verify(Arena *arena, const TacProgram *program, TacReporter *report, void *context);

/* Reads a tac document and verifies it; any fault ends the tool. */
TacProgram tac_read(Document *document, Arena *arena);
void tac_write(Out *out, const Header *header, const TacProgram *program);

/* The listing, a line for each instruction. */
void tac_print(Out *out, const TacProgram *program);

/* One instruction as the listing spells it, without its label or a line end. */
void tac_print_instruction(Out *out, const TacInstruction *instruction);

const char *tac_operator_name(TacOperator op);

#endif
