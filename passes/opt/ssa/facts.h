/* What is known of values at one point of a walk of the dominator tree: an interval for each,
 * and comparisons between them. All of it is about true integers; a sum is taken apart only where
 * the intervals show that it does not wrap. */
#ifndef SDT_OPT_FACTS_H
#define SDT_OPT_FACTS_H

#include "ssa/fold.h"
#include "ssa/range.h"

typedef struct Change Change;

typedef struct {
    Function *function;
    int stamp;
    VEC(Change) changes;
    int effort; /* left for the proof in hand */
} Facts;

Facts facts_begin(Function *function);

/* Forgets what was learnt since `facts->changes.count` was `height`. */
void facts_undo(Facts *facts, int height);

Range range_of(const Facts *facts, const Value *value);

/* States the range that a value has wherever it is used. It is never forgotten. */
void define_range(Facts *facts, Value *value, Range range);

void learn(Facts *facts, Condition condition);
void learn_at_most(Facts *facts, Value *a, Value *b, int64_t slack); /* a <= b + slack */

bool prove_at_most(Facts *facts, const Value *a, const Value *b, int64_t slack);
Verdict decide(Facts *facts, Condition condition);

#endif
