/* What each procedure, with all that it calls, can do to the memory that its caller sees. Until
 * this step has run, a call may do anything. */
#include "ssa/calls.h"
#include "ssa/memory.h"
#include "steps.h"

static bool join_effects(Effects *effects, const Effects *other)
{
    bool grew = (other->acts && !effects->acts) || (other->collects && !effects->collects);
    effects->acts |= other->acts;
    effects->collects |= other->collects;
    grew |= regions_join(&effects->reads, &other->reads);
    return regions_join(&effects->writes, &other->writes) || grew;
}

/* Its own frame, and objects that it has just made, did not exist for the caller. */
static void add_own_effects(Effects *effects, const Value *value)
{
    if (value->op == OP_CALL && !called_function(value))
        join_effects(effects, call_effects(value));
    else if (is_access(value) && value->args[BASE]->op != OP_FRAME &&
             !is_new_object(value->args[BASE]))
        regions_add(value->op == OP_LOAD ? &effects->reads : &effects->writes,
                    value->access.region);
}

void find_effects(Program *program)
{
    FunctionList work = build_call_graph(program);
    Effects *all = NEW_ARRAY(&program->arena, Effects, work.count);
    bool *queued = NEW_ARRAY(&program->scratch, bool, work.count);
    EACH(i, work) {
        EACH_BLOCK(block, work.items[i]->blocks)
            EACH_VALUE(value, block)
                add_own_effects(&all[i], value);
        work.items[i]->effects = &all[i];
        queued[i] = true;
    }
    EACH(next, work) {
        const CallNode *node = work.items[next]->node;
        queued[node->order] = false;
        EACH(i, node->callers) {
            Function *caller = node->callers.items[i].caller;
            int order = caller->node->order;
            if (join_effects(&all[order], &all[node->order]) && !queued[order]) {
                queued[order] = true;
                PUSH(&program->scratch, &work, caller);
            }
        }
    }
}
