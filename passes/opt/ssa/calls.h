/* The call graph. */
#ifndef SDT_OPT_CALLS_H
#define SDT_OPT_CALLS_H

#include "ssa/program.h"

typedef struct {
    Function *caller;
    Value *call;
} CallSite;

typedef struct CallNode {
    ValueList calls;       /* the direct calls of procedures that it makes, in order */
    VEC(CallSite) callers; /* the direct calls of it */
    bool is_root;          /* it may be called in a way that is not listed */
    bool is_address_taken;
    bool is_recursive; /* it lies on a cycle of direct calls */
    bool closes_cycle; /* it is the first of a cycle to be called; every cycle has one */
    int cycle;         /* equal for procedures that can call one another */
    int order;         /* in the list that build_call_graph returns */
} CallNode;

/* Drops the procedures that nothing can call, and gives each other one a node, which lasts for
 * this step. In the result a callee comes before its callers, unless it closes a cycle.
 *
 * Sets `piles_up` on a cycle that has any but last calls, and so cannot become a loop, and on a
 * procedure whose address is taken, which may be on a cycle that is not seen. */
FunctionList build_call_graph(Program *program);

/* Whether the call graph shows every way in which a procedure can be entered. */
bool calls_are_known(const Program *program);

#endif
