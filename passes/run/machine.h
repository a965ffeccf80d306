/* The machine that runs the code of every stage. Calls use a stack of its own, never C's, so the
 * depth of recursion is limited only by the room that is set aside here. */
#ifndef SDT_RUN_MACHINE_H
#define SDT_RUN_MACHINE_H

#include "code.h"
#include "console.h"

#include <setjmp.h>

typedef struct {
    const Instruction *call;
    Callee *callee;
    Register *caller;   /* its registers */
    Register *previous; /* callee->latest, before this call */
} Activation;

typedef struct {
    int first, count;
} SiteRange;

typedef struct {
    enum { ENDED, ENDED_IN_ERROR, ENDED_IN_FAULT, OUT_OF_STEPS } kind;
    const char *message; /* unless ENDED */
    Pos pos;             /* of an error */
} Ending;

typedef struct Machine Machine;

/* Sees machine->at before it runs, and gives the instruction to run in its place. */
typedef const Instruction *Observer(void *context, Machine *machine, const Register *registers);

struct Machine {
    /* Given by the caller of machine_run. */
    Code *code;
    Memory *memory;
    Console *console;
    NameList arguments;
    uint64_t max_steps;
    int end_status;     /* if the program comes to its end */
    Observer *observer; /* optional */
    void *context;      /* the observer's */
    Out *transcript;    /* optional: takes the output in place of the console */
    bool silent;        /* the ending is only kept, not reported */

    Register *registers, *top, *roomy_end, *end; /* of all activations, the newest last */
    Activation *activations, *activation;        /* the oldest and the newest */
    int most_depth;
    const Instruction *at; /* kept up to date only where the program may stop */
    uint64_t steps;
    SiteRange last_sites; /* counted in part, because the steps ran out */

    int64_t allowance; /* bytes to allocate before the next collection */
    Word unfinished;   /* an array that a routine is filling with new objects */
    Word characters[256], empty_string;
    Out line; /* being read */

    char word_text[sizeof "-2147483648"]; /* for describe_word */
    jmp_buf stop;
    int status;
    Ending ending;
};

/* Runs the program to its end, and gives the exit status. */
int machine_run(Machine *machine);

#endif
