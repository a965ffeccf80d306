/* The history of a run: its actions in order, each with the earlier actions that gave its operands.
 * It reads the same at every stage. A variable is a variable whether it lives in a temporary, a
 * frame or a global, and an object is known by its number, not its address. */
#ifndef SDT_RUN_AGAINST_HISTORY_H
#define SDT_RUN_AGAINST_HISTORY_H

#include "machine.h"

typedef enum { SORT_NOTHING, SORT_NUMBER, SORT_STRING, SORT_OBJECT, SORT_FRAME, SORT_CODE } Sort;

typedef struct {
    Sort sort; /* a global counts as a frame */
    Word word;
    int maker;    /* the action that first gave the address of the string, object or frame */
    bool derived; /* by arithmetic from that address */
} Value;

typedef enum {
    ACTION_NONE,
    ACTION_CONSTANT,

    /* These pass on the value of their SOURCE. Those that touch memory have an ADDRESS. */
    ACTION_READ, /* a variable */
    ACTION_LOAD, /* a field, a cell or a length */
    ACTION_WRITE,
    ACTION_STORE,
    ACTION_ARGUMENT,
    ACTION_RETURN,

    ACTION_ARITHMETIC, /* `detail` is a BinOp */
    ACTION_TEST,       /* a RelOp; the value says whether it held */
    ACTION_ROUTINE,    /* a RoutineId */
    ACTION_CALL,       /* a procedure */
    ACTION_JUMP,       /* one that the document spells out */
    ACTION_END,        /* the exit status */
} ActionKind;

enum { SOURCE, ADDRESS, MAX_OPERANDS = 3 };

/* Actions refer to one another by index. Action 0 stands for none. */
typedef struct {
    ActionKind kind;
    int detail;
    int site;
    int caller; /* the call that it is part of */
    int operands[MAX_OPERANDS];
    Value value;
    const Name *name; /* of the variable, procedure or global, if known */
    Word identity;    /* a maker's: the object's number, or a hash of the string */
    const char *text; /* a string's maker's: its start, in quotes */
    bool branches;    /* a test that chooses between two ways */
    bool plumbing;    /* it only works out an address, which each stage does in its own way */
} Action;

typedef struct {
    Arena arena;
    const Code *code;
    VEC(Action) actions;
    int parting; /* what wrote the first differing byte, or else ended the run; 0 if not recorded */
    int parting_site;
} History;

typedef struct {
    size_t parting_offset; /* in the output */
    int length;            /* the most actions to record */
    int flipped;           /* a branch that is sent the other way, or 0 */
    bool goes_on;          /* after the last recorded action */
} Recording;

/* Runs the machine, which must have a transcript. */
void record_history(History *history, Machine *machine, Recording recording);

static inline const Action *action_at(const History *history, int index)
{
    return &history->actions.items[index];
}

static inline const Action *operand_of(const History *history, const Action *action, int which)
{
    return action_at(history, action->operands[which]);
}

static inline const Site *site_of(const History *history, int action)
{
    return &history->code->sites.items[action_at(history, action)->site];
}

static inline bool passes_on(const Action *action)
{
    return action->kind >= ACTION_READ && action->kind <= ACTION_RETURN;
}

/* Of an address, from the start of what it points into. */
static inline int32_t offset_of(const History *history, Value value)
{
    return (int32_t)(value.word - action_at(history, value.maker)->value.word);
}

#endif
