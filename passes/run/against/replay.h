/* Running a document again and again from the same start, and what can be seen of a run. */
#ifndef SDT_RUN_AGAINST_REPLAY_H
#define SDT_RUN_AGAINST_REPLAY_H

#include "against/history.h"

typedef struct {
    Machine machine; /* as it is before a run */
    Memory memory;   /* likewise, with a copy of what is in use */
    int input;       /* a file that can be read again, or END_OF_INPUT */
} Replay;

typedef struct {
    Out output;
    Ending ending;
    int status;
    uint64_t steps;
} Outcome;

Replay replay_prepare(const Machine *machine, int input);

/* `history` may be NULL. The caller closes the output. */
Outcome replay_run(const Replay *replay, History *history, Recording recording);

size_t common_output(const Outcome *one, const Outcome *other); /* how many bytes agree */
bool same_ending(const Outcome *one, const Outcome *other);

#endif
