/* The tree IR: Appel's expressions and statements, in a list of fragments.
 *
 * Every value is a 4-byte word. Operands are evaluated left to right, and the address of a store
 * before its value. Temporaries, code labels and jump tables belong to one procedure. A NAME is
 * looked up there first, then among the fragments, then among the runtime's routines.
 *
 * A procedure returns by reaching the end of its body, with its result, if any, in TEMP RV.
 * TEMP FP is read-only; the `frame` bytes below it are the procedure's own memory. The program
 * starts in the procedure sdt_main. A file without one may have sdt_init, which runs before the
 * main of the C program that it is linked with.
 *
 * A partial result, such as a - 400 in a - 400 + i, may lie outside its object, where it does not
 * keep the object alive. Nothing tells an address from a number, so every pass keeps to one rule:
 * the result of arithmetic waits for a call that may collect only if the input shows it to be
 * whole, by keeping it across that call, storing it or passing it on. */
#ifndef SDT_IR_IR_H
#define SDT_IR_IR_H

#include "doc/shape.h"
#include "ir/debug_info.h"
#include "ir/operators.h"

enum {
    WORD_SIZE = 4,
    LENGTH_OFFSET = -WORD_SIZE, /* of an array's or a string's length, from its first element */
    FIRST_PARAM_OFFSET = 2 * WORD_SIZE, /* from FP, for parameters in the frame */
    MAX_FRAME_SIZE = 1 << 24,
};

typedef struct IrExp IrExp;
typedef struct IrStm IrStm;
typedef const Name *Label;
typedef const Name *Temp;
typedef VEC(IrExp *) IrExpList;
typedef VEC(IrStm *) IrStmList;

typedef enum { IR_CONST, IR_NAME, IR_TEMP, IR_BINOP, IR_MEM, IR_CALL, IR_ESEQ } IrExpKind;

struct IrExp {
    IrExpKind kind;
    Pos pos; /* on a CALL, the place that a run-time error in the routine is reported at */
    union {
        int32_t value;
        Label label;
        Temp temp;
        struct {
            BinOp op;
            IrExp *left, *right;
        } binop;
        struct {
            IrExp *address;     /* need not be aligned */
            const Name *region; /* optional: see ir/region.h */
        } mem;
        struct {
            IrExp *function; /* a NAME, or any expression that gives a procedure's address */
            IrExpList args;
        } call;
        struct {
            IrStm *stm;
            IrExp *exp;
        } eseq;
    };
};

typedef enum { IR_MOVE, IR_EXP, IR_JUMP, IR_CJUMP, IR_SEQ, IR_LABEL } IrStmKind;

struct IrStm {
    IrStmKind kind;
    Pos pos;
    union {
        IrExp *exp;
        IrStmList seq;
        struct {
            Label label;
            bool vectorise; /* a hint: the loop that starts here is worth a try */
            bool rare;      /* a hint: what follows is expected not to run */
        };
        struct {
            IrExp *dst, *src; /* dst is a TEMP or a MEM */
        } move;
        struct {
            IrExp *target;
            NameList labels; /* everywhere that it can go */
        } jump;
        struct {
            RelOp op;
            IrExp *left, *right;
            Label if_true, if_false;
        } cjump;
    };
};

/* Read-only words that hold the addresses of code labels, for a computed JUMP. */
typedef struct {
    int kind;
    Pos pos;
    Label label;
    NameList targets;
} JumpTable;

typedef VEC(JumpTable *) JumpTableList;

/* Where the arguments arrive: in the temporaries that `params` names, or in memory, the first at
 * FP + 8, the next at FP + 12 (and `params` only counts them). */
typedef enum { PARAMS_IN_TEMPS, PARAMS_IN_FRAME } ParamsIn;

typedef struct {
    const Name *name; /* optional: what the source calls it, for debuggers */
    NameList params;
    ParamsIn params_in;
    int32_t frame;
    bool exported; /* C can call it by its label */
    IrStmList body;
    JumpTableList tables;
} Procedure;

typedef enum {
    FRAGMENT_PROCEDURE,
    /* The label is that of the first byte. The length is in the word before it, and four zero
     * bytes follow the last, so any byte can be fetched as AND(MEM(address), 255). */
    FRAGMENT_STRING,
    FRAGMENT_GLOBAL, /* `size` writable bytes: `words`, then zeros */
    FRAGMENT_EXTERN, /* a function written in C */
} FragmentKind;

typedef struct {
    FragmentKind kind;
    Pos pos;
    Label label;
    union {
        Procedure procedure;
        Bytes string;
        struct {
            int32_t size;
            IntList words;
        } global;
        int32_t arity; /* extern */
    };
    DebugInfo *debug; /* optional: procedure, global */
} Fragment;

typedef VEC(Fragment *) FragmentList;

extern const Family ir_exp_family, ir_stm_family, jump_table_family, fragment_family;

Temp temp_fp(void);
Temp temp_rv(void);
Label label_main(void); /* sdt_main */
Label label_init(void); /* sdt_init */

IrExp *ir_const(Arena *arena, int32_t value);
IrExp *ir_name(Arena *arena, Label label);
IrExp *ir_temp(Arena *arena, Temp temp);
IrExp *ir_binop(Arena *arena, BinOp op, IrExp *left, IrExp *right);
IrExp *ir_mem(Arena *arena, IrExp *address, const Name *region);
IrExp *ir_call(Arena *arena, IrExp *function, IrExpList args, Pos pos);
IrExp *ir_eseq(Arena *arena, IrStm *stm, IrExp *exp);

IrStm *ir_move(Arena *arena, IrExp *dst, IrExp *src);
IrStm *ir_exp(Arena *arena, IrExp *exp);
IrStm *ir_jump(Arena *arena, Label label); /* JUMP(NAME label, [label]) */
IrStm *ir_computed_jump(Arena *arena, IrExp *target, NameList labels);
IrStm *ir_cjump(Arena *arena, RelOp op, IrExp *left, IrExp *right, Label if_true, Label if_false);
IrStm *ir_label(Arena *arena, Label label);
IrStm *ir_seq(Arena *arena, IrStmList stms);

bool ir_is_const(const IrExp *exp, int32_t value);

/* The CALL of EXP(CALL) or MOVE(TEMP, CALL); NULL for any other statement. */
IrExp *ir_call_of(const IrStm *stm);

/* Whether the statement calls a routine that never returns. */
bool ir_never_returns(const IrStm *stm);

#endif
