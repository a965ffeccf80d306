/* Wrong programs. They are put together from pieces of text, since no tree holds a syntax error.
 *
 * A mistake is a statement with exactly one error. It may use an int variable x. It goes inside a
 * few nests, and those inside a frame. In any piece:
 *
 *     @         is where the next piece inwards goes
 *     @@        in a frame, is where the mistake's declarations go
 *     `a~b~c`   is one of a, b and c
 *     $e$       is the int expression e, inside an operand nest
 *
 * A piece for both Iotas has Iota9's braces, which are round brackets in Iota. */
#ifndef SDT_GEN_MISTAKES_H
#define SDT_GEN_MISTAKES_H

#include "ast/language.h"

typedef enum {
    TIGER = 1 << LANGUAGE_TIGER,
    IOTA9 = 1 << LANGUAGE_IOTA9,
    IOTA = 1 << LANGUAGE_IOTA,
    S = 1 << LANGUAGE_S,
    IOTAS = IOTA9 | IOTA,
    ALL = TIGER | IOTAS | S,

    IN_BOOK = 1 << 8, /* Appel's manual plainly calls it an error */
    BOOK = TIGER | IN_BOOK,
    WHOLE = 1 << 9,        /* it is the whole program */
    NOT_IN_LOOP = 1 << 10, /* a loop around it would make it right */
} Marks;

typedef struct {
    unsigned marks;
    const char *topics; /* as for --without */
    const char *text;
    const char *what;         /* of a mistake: what is wrong */
    const char *declarations; /* optional: for the top level of a module */
} Piece;

/* Each ends with a zeroed row. */
extern const Piece frames[], nests[], holders[], operand_nests[];
extern const Piece spelling_mistakes[], tiger_mistakes[], other_mistakes[];

#endif
