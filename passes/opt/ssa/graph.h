/* A procedure in static single assignment form: a graph of blocks, each a list of values.
 *
 * A value is an instruction and its result at once. A block starts with its phis and ends with
 * one terminator. Two choices keep the graph small and the steps simple:
 *
 *   - A run-time check is one instruction, not a branch to a block that fails.
 *   - A load or store holds its whole address, base + index * scale + offset.
 *
 * There are no lists of uses. A value that is replaced points to its successor, and one sweep
 * after each step (`settle`) brings every argument up to date. */
#ifndef SDT_OPT_GRAPH_H
#define SDT_OPT_GRAPH_H

#include "ir/ir.h"

typedef struct Value Value;
typedef struct Block Block;
typedef struct Function Function;
typedef struct Program Program;
typedef struct Symbol Symbol;
typedef struct Loop Loop;
typedef struct Effects Effects;
typedef VEC(Value *) ValueList;
typedef VEC(Block *) BlockList;
typedef VEC(Function *) FunctionList;

typedef enum {
    /* In no block, and so available everywhere. Equal constants and symbols are one value. */
    OP_CONSTANT,
    OP_SYMBOL,
    OP_PARAMETER,
    OP_FRAME,   /* the FP of this procedure, or of one that was inlined into it */
    OP_PENDING, /* a read of a variable, until variables_resolve */
    /* Instructions, and their arguments. */
    OP_PHI,    /* one for each predecessor */
    OP_BINARY, /* left, right */
    OP_SELECT, /* left, right, the result if `relop` holds, the result if not */
    OP_LOAD,   /* base, index */
    OP_STORE,  /* base, index, the value stored */
    OP_CALL,   /* callee, its arguments */
    OP_CHECK,  /* left, right, a routine and its arguments: calls it, to fail, unless `relop` */
    /* Terminators. */
    OP_JUMP,
    OP_BRANCH, /* left, right: goes to successor 0 if `relop` holds, else to successor 1 */
    OP_SWITCH, /* the number of a successor */
    OP_RETURN, /* the result, if there is one */
    OP_STOP,   /* follows a call that never returns */
} Opcode;

enum { LEFT, RIGHT, IF_TRUE, IF_FALSE };
enum { BASE, INDEX, STORED };
enum { CALLEE, FIRST_ARGUMENT };
enum { FAILURE = RIGHT + 1 }; /* where the call starts among the arguments of a check */

typedef struct {
    Label owner;
    int32_t below, above; /* bytes on each side of FP */
} Frame;

typedef struct {
    int32_t offset;
    int32_t region; /* see memory.h */
} Access;

struct Value {
    Opcode op : 8;
    bool reports_pos : 1;  /* call, check: an error is reported at `pos` */
    bool cannot_fail : 1;  /* call: this routine is known to accept its arguments */
    bool is_computed : 1;  /* call: the input did not name the callee */
    bool tests_length : 1; /* check: the right side stands for a length, so is not negative */
    union {
        BinOp binop;
        RelOp relop;
        int scale;    /* 0 without an index, which is then the constant 0 */
        int capacity; /* of a phi's arguments */
    };
    union {
        int32_t constant;
        Symbol *symbol;
        const Frame *frame;
        Access access; /* a new array has the region of its family here, if it has one */
    };
    Value *next, *replacement;
    Block *block;
    Value **args;
    int count;
    int stamp;   /* `note` means something only to the walk that set this stamp */
    int stretch; /* see stretches.h; 0 if it is not known */
    void *note;
    Value *previous;
    Pos pos;
    Temp name; /* of the variable that first held it, for readers of the output; may be NULL */
};

/* One end of an edge. `index` is the edge's place in the list at the other end. */
typedef struct {
    Block *block;
    int index;
} Edge;

typedef VEC(Edge) EdgeList;

struct Block {
    Value *first, *last;
    EdgeList preds, succs;
    bool cold; /* part of a fallback that is expected not to run */
    bool may_vectorise;
    bool may_call; /* false only if no value in it is a call */
    int stamp;
    /* Set by analyse_flow. */
    bool is_header; /* an edge from a later block arrives here */
    int order, last_dominated;
    Block *dominator;
    Loop *loop; /* the innermost; set by find_loops */
};

struct Function {
    Program *program;
    Symbol *symbol;
    const Name *name;
    Pos pos;
    bool exported;
    /* Its activations may pile up on the stack, so its frame should not grow. See calls.h. */
    bool piles_up;
    int32_t frame_size; /* at most, with all that was inlined */
    ValueList params;
    Block *entry;     /* has no predecessor */
    Block *exit;      /* the one block that returns; NULL if none does */
    BlockList blocks; /* set by analyse_flow */
    bool analysed;    /* no edge has changed since then */
    bool unsettled;   /* some argument may have been replaced */
    const Effects *effects;
    struct CallNode *node; /* see calls.h */
};

/* Values mostly lie in memory in their order, and a walk does little but wait for them. */
static inline Value *next_in_walk(const Value *value)
{
    enum { AHEAD = 1024, CACHE_LINE = 64 };
    __builtin_prefetch((const void *)((uintptr_t)value + AHEAD));
    __builtin_prefetch((const void *)((uintptr_t)value + AHEAD + CACHE_LINE));
    return value->next;
}

/* The body may move or remove the current value, but not the next. */
#define EACH_VALUE(value, block)                                                                   \
    for (Value *value = (block)->first, *value##_next = NULL;                                      \
         value && (value##_next = next_in_walk(value), true); value = value##_next)
#define EACH_CALL(call, block)                                                                     \
    if ((block)->may_call)                                                                         \
        EACH_VALUE(call, block)                                                                    \
            if (call->op == OP_CALL)
#define EACH_PHI(phi, block) for (Value *phi = (block)->first; is_phi(phi); phi = phi->next)
#define EACH_ARG(index, value) for (int index = 0; index < (value)->count; index++)
#define EACH_BLOCK(block, list)                                                                    \
    for (Block **block##_at = (list).items, *block = NULL;                                         \
         block##_at && block##_at < (list).items + (list).count && (block = *block##_at);          \
         block##_at++)

static inline bool is_phi(const Value *value)
{
    return value && value->op == OP_PHI;
}

static inline bool is_constant(const Value *value)
{
    return value->op == OP_CONSTANT;
}

static inline bool equals_constant(const Value *value, int32_t constant)
{
    return is_constant(value) && value->constant == constant;
}

static inline bool is_binary(const Value *value, BinOp op)
{
    return value->op == OP_BINARY && value->binop == op;
}

/* Whether the value is `x op constant`. */
static inline bool is_binary_by_constant(const Value *value, BinOp op)
{
    return is_binary(value, op) && is_constant(value->args[RIGHT]);
}

static inline bool is_access(const Value *value)
{
    return value->op == OP_LOAD || value->op == OP_STORE;
}

static inline bool is_terminator(const Value *value)
{
    return value->op >= OP_JUMP;
}

static inline bool is_test(const Value *value)
{
    return value->op == OP_SELECT || value->op == OP_CHECK || value->op == OP_BRANCH;
}

static inline bool may_divide_by_zero(const Value *value)
{
    return value->op == OP_BINARY && binop_divides(value->binop) &&
           (!is_constant(value->args[RIGHT]) || value->args[RIGHT]->constant == 0);
}

static inline BlockList only_block(Block **block)
{
    return (BlockList){block, 1, 1};
}

static inline void *note_of(const Value *value, int stamp)
{
    return value->stamp == stamp ? value->note : NULL;
}

static inline void set_note(Value *value, int stamp, void *note)
{
    value->stamp = stamp;
    value->note = note;
}

/* Values. A new one is in no block, and its `count` arguments are still to be filled in. */
Value *new_value(Function *function, Opcode op, int count, Pos pos);
Value *new_phi(Function *function, Block *block); /* placed, without arguments */
Value *clone_value(Function *function, const Value *value);
void add_phi_arg(Function *function, Value *phi, Value *arg);
void append_value(Block *block, Value *value);
Value *insert_before(Value *place, Value *value);
void move_before(Value *place, Value *value);
void remove_value(Value *value);
Value *insert_binary(Function *function, Value *place, BinOp op, Value *left, Value *right);

/* Removes `old` and has its uses see `value`. */
void replace_value(Function *function, Value *old, Value *value);
Value *last_replacement(Value *value);
void settle(Function *function);

static inline Value *resolved(Value *value)
{
    return value->replacement ? last_replacement(value) : value;
}

static inline void resolve_args(Value *value)
{
    EACH_ARG(i, value)
        if (value->args[i]->replacement)
            value->args[i] = last_replacement(value->args[i]);
}

/* A comparison, as made by a branch, a check or a select. */
typedef struct {
    RelOp op;
    Value *left, *right;
} Condition;

Condition condition_of(const Value *test);
Condition condition_on_edge(const Block *branching, int successor);

/* Whether the only way into the block is from a branch; if so, gives what then holds. */
bool entry_condition(const Block *block, Condition *condition);

Condition condition_swapped(Condition condition);
void set_condition(Value *test, Condition condition);

/* Blocks and edges. Whoever adds an edge gives the phis at its end their arguments. */
Block *new_block(Function *function);
void add_edge(Function *function, Block *from, Block *to);
void remove_edge(Function *function, Block *from, int successor);
void redirect_edge(Function *function, Block *from, int successor, Block *to);
void end_with_jump(Function *function, Block *block, Block *to, Pos pos);
void end_with_branch(Function *function, Block *block, Condition condition, Block *if_true,
                     Block *if_false, Pos pos);

/* Adds an edge that brings the phis at its end the same arguments as `model`, a successor. */
void add_edge_like(Function *function, Block *from, Edge model);

/* Removes the block's terminator and the edges that leave it. */
void remove_terminator(Function *function, Block *block);

/* Turns the terminator into a jump to this successor. */
void keep_only_edge(Function *function, Block *block, int successor);

/* Puts an empty block on the edge, and returns it. */
Block *split_edge(Function *function, Block *from, int successor);

/* Moves the values from `first` on, and the edges that leave their block, to the end of `to`. */
void move_tail(Function *function, Value *first, Block *to);

Value *first_after_phis(const Block *block);
int blocks_size(BlockList blocks); /* roughly, in machine instructions */

#endif
