/* Machine code as a register allocator sees it, after Appel's Assem: the stages assem and
 * allocated.
 *
 * An instruction reads its `uses`, then overwrites the registers that it `destroys`, then writes
 * its `defs`. What else it does is in `code`, where `s0 and `d0 stand for the first of each, and
 * which only the back end need understand. In assem the names are values. In allocated they are
 * places: a register of the machine, or else a stack slot. */
#ifndef SDT_ASSEM_ASSEM_H
#define SDT_ASSEM_ASSEM_H

#include "doc/document.h"
#include "ir/ir.h"

typedef enum {
    ASSEM_LABEL,
    ASSEM_MOVE, /* a copy; in allocated also an exchange, which has two of each */
    ASSEM_OPER, /* goes on to the next instruction */
    ASSEM_JUMP, /* goes to one of `jumps`; with none, it leaves the procedure */
} AssemKind;

enum { CERTAIN = 10000 };

typedef struct {
    AssemKind kind;
    Pos pos;
    const Name *code;
    NameList defs, uses, destroys, jumps;
    Label label;
    /* Hints, which are safe to drop. */
    int32_t depth;  /* of a label: the loops around it */
    bool rare;      /* of a label */
    int32_t chance; /* of a branch's first target, out of CERTAIN */
    IntList site;   /* of a call: the line and column that an error is reported at */
} AssemInstruction;

typedef VEC(AssemInstruction *) AssemCode;

/* An IR fragment; a procedure has the members below in place of a body. */
typedef struct {
    Fragment head;
    int32_t outgoing;  /* bytes for the arguments that its calls pass on the stack */
    NameList landings; /* the labels whose addresses are taken: symbols, like those of tables */
    AssemCode code;
} AssemFragment;

typedef VEC(AssemFragment *) AssemFragmentList;

typedef struct {
    int kind; /* an index into target_names */
    Pos pos;
    NameList registers; /* those that a call destroys come first */
} AssemMachine;

extern const Family assem_instruction_family, assem_fragment_family, assem_machine_family;

bool is_plain_jump(const AssemInstruction *instruction);
bool is_register_name(const Name *name); /* in allocated */

/* The slot in which an argument arrives is "incoming" and its offset. Gives -1 for other names. */
long incoming_offset(const Name *name);
const Name *argument_fetched(const AssemInstruction *instruction); /* that slot, or NULL */

/* With the names in their places, and without a line end. */
void assem_print_instruction(Out *out, const AssemInstruction *instruction);
void assem_print_fragment(Out *out, const AssemFragment *fragment);

#endif
