/* The state of a recording. Beside each register and each word of memory it keeps the action whose
 * value is there. history.c records instructions, with what values.c knows of their operands. */
#ifndef SDT_RUN_AGAINST_RECORDER_H
#define SDT_RUN_AGAINST_RECORDER_H

#include "against/history.h"

/* A constant or a variable that has had its turn, and waits for the instruction that uses it. */
typedef struct {
    ptrdiff_t slot;
    Word plus;
    int action;
} Leaf;

typedef struct {
    History *history;
    Recording recording;
    Machine *machine;
    const Register *registers; /* the current activation's */
    int site, caller;

    IntList holders; /* for each slot of machine->registers */
    Map stores;      /* for each address */
    Map makers;      /* of each address that a string, an object or a global starts at */
    VEC(Leaf) leaves;

    int unfinished; /* an action whose value will be in *result after this instruction */
    const Register *result;
    Instruction substitute;
} Recorder;

Action *recorded(const Recorder *r, int index);
int add_action(Recorder *r, Action new);
Value number_value(Word word);
void set_action_value(const Recorder *r, int index, Value value);
bool holds_word(Register content);
int add_number(Recorder *r, Word word);
int add_arithmetic(Recorder *r, BinOp op, int left, int right);
int *holder_of(Recorder *r, const Register *slot);
const Callee *running_procedure(const Recorder *r);
int read_variable(Recorder *r, const Callee *owner, int number);
void write_variable(Recorder *r, const Callee *owner, int number, int source);
void note_leaf(Recorder *r, Operand operand);
void give_result(Recorder *r, int number, int source);

/* What a word is, where nothing is known of how it came about. */
Value classify_word(Recorder *r, int index, Word word);

/* A read or a load, which found `content`. */
int add_fetch(Recorder *r, Action read, Register content);

/* The action that gives an operand. Take an instruction's operands last first. */
int take_operand(Recorder *r, Operand operand);

#endif
