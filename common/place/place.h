/* Register code: what sdt-place writes.
 *
 * The machine has one set of registers, r0, r1, ..., which every call overwrites. Arguments
 * arrive in r0 upward and the result comes back in r0. Each activation has numbered stack slots:
 * first one for each of `variables`, then `temporaries` more for saved registers. Memory, labels,
 * routines and the data fragments are those of the IR, including the bytes below FP and, for
 * parameters in the frame, a word each from FP + 8, which the code itself fills. */
#ifndef SDT_PLACE_PLACE_H
#define SDT_PLACE_PLACE_H

#include "doc/document.h"
#include "ir/ir.h"

typedef enum {
    PLACE_CONST,         /* place := value */
    PLACE_ADDRESS,       /* place := &label */
    PLACE_FP,            /* place := FP */
    PLACE_COPY,          /* place := left */
    PLACE_BINOP,         /* place := left op right */
    PLACE_LOAD,          /* load place from slot */
    PLACE_STORE,         /* store place to slot */
    PLACE_FETCH,         /* place := [left] */
    PLACE_PUT,           /* [left] := right */
    PLACE_LABEL,         /* label: */
    PLACE_GOTO,          /* goto label */
    PLACE_GOTO_REGISTER, /* goto left, which is one of labels */
    PLACE_IF,            /* if left relation right goto label */
    PLACE_CALL,          /* call label with `count` arguments */
    PLACE_CALL_REGISTER, /* call left with `count` arguments */
    PLACE_RETURN,        /* leaves no result in r0 */
    PLACE_RETURN_SLOT,   /* leaves in r0 what the slot holds, which may be nothing */
} PlaceKind;

typedef struct {
    PlaceKind kind;
    Pos pos;
    int32_t place, left, right; /* registers; 0 where the kind has none */
    union {
        int32_t value, slot, count;
        BinOp op;
        RelOp relation;
    };
    union {
        Label label;
        NameList labels;
    };
} PlaceInstruction;

typedef VEC(PlaceInstruction *) PlaceCode;

/* An IR fragment; a procedure has the members below in place of a body. */
typedef struct {
    Fragment head;
    NameList variables;
    int32_t temporaries;
    int32_t frame_size; /* see place_frame_size */
    PlaceCode code;     /* cannot run off its end */
} PlaceFragment;

typedef VEC(PlaceFragment *) PlaceFragmentList;

extern const Family place_instruction_family, place_fragment_family;

/* In bytes: the memory below FP, both kinds of slot, and the return address. */
int32_t place_frame_size(const PlaceFragment *fragment);

/* Whether control never runs on to the next instruction. */
bool place_leaves(const PlaceInstruction *in);

/* Reads a place document and verifies it; any fault ends the tool. */
PlaceFragmentList place_read(Document *document, Arena *arena);

void place_print_instruction(Out *out, const PlaceFragment *owner, const PlaceInstruction *in);
void place_print_fragment(Out *out, const PlaceFragment *fragment);

#endif
