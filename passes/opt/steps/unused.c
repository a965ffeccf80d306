/* Dead code across procedures. An argument is needed only if the callee needs its parameter, and
 * a store to a frame slot only if some needed load can read it. So a static link that is only
 * passed along and saved disappears from a whole family of procedures at once. */
#include "ssa/calls.h"
#include "ssa/memory.h"
#include "steps.h"

typedef struct {
    Program *program;
    Arena *scratch;
    int needed;        /* a stamp */
    int waiting;       /* the stamp of a parameter, whose note lists its arguments */
    ValueList *stores; /* by region: those to a slot that is not yet known to be read */
    bool *is_read;     /* by region */
    ValueList work;
} Needs;

static void need(Needs *n, Value *value)
{
    if (value->stamp == n->needed)
        return;
    if (value->stamp != n->waiting)
        value->note = NULL;
    value->stamp = n->needed;
    PUSH(n->scratch, &n->work, value);
}

static void need_all(Needs *n, ValueList *list)
{
    while (list->count > 0)
        need(n, POP(list));
}

static void need_region(Needs *n, int region)
{
    need_all(n, &n->stores[region]);
    if (region == ANYWHERE && !n->is_read[ANYWHERE])
        EACH(i, n->program->regions)
            need_all(n, &n->stores[i]);
    n->is_read[region] = true;
}

static void follow(Needs *n, Value *value)
{
    if (value->op == OP_PARAMETER && value->note)
        need_all(n, value->note);
    if (value->op == OP_LOAD)
        need_region(n, value->access.region);
    const Function *callee = called_function(value);
    if (!callee || callee->node->is_root)
        EACH_ARG(i, value)
            need(n, value->args[i]);
}

static void list_arguments(Needs *n, const Function *function)
{
    EACH(p, function->params) {
        ValueList *arguments = NEW(n->scratch, ValueList);
        EACH(i, function->node->callers)
            PUSH(n->scratch, arguments,
                 function->node->callers.items[i].call->args[FIRST_ARGUMENT + p]);
        set_note(function->params.items[p], n->waiting, arguments);
    }
}

static bool is_unread_store(const Needs *n, const Value *value)
{
    return value->op == OP_STORE && is_frame_region(n->program, value->access.region) &&
           !n->is_read[value->access.region] && !n->is_read[ANYWHERE];
}

/* Each is followed at once, while what it needs is in the cache. */
static void follow_roots(Needs *n, const Function *function)
{
    EACH_BLOCK(block, function->blocks)
        EACH_VALUE(value, block) {
            if (is_unread_store(n, value))
                PUSH(n->scratch, &n->stores[value->access.region], value);
            else if (!is_removable(value))
                need(n, value);
            while (n->work.count > 0)
                follow(n, POP(&n->work));
        }
}

/* Keeps the items that belong to needed parameters, and returns their number. */
static int keep_needed(const Needs *n, ValueList params, Value **items)
{
    int kept = 0;
    EACH(i, params)
        if (params.items[i]->stamp == n->needed)
            items[kept++] = items[i];
    return kept;
}

static void sweep(const Needs *n, Function *function)
{
    EACH_BLOCK(block, function->blocks)
        EACH_VALUE(value, block)
            if (value->stamp != n->needed)
                remove_value(value);
    if (function->node->is_root)
        return;
    EACH(i, function->node->callers) {
        Value *call = function->node->callers.items[i].call;
        call->count =
            FIRST_ARGUMENT + keep_needed(n, function->params, call->args + FIRST_ARGUMENT);
    }
    function->params.count = keep_needed(n, function->params, function->params.items);
}

void remove_unused(Program *program)
{
    FunctionList functions = build_call_graph(program);
    Needs n = {program, &program->scratch};
    n.needed = new_stamp(program);
    n.waiting = new_stamp(program);
    n.stores = NEW_ARRAY(n.scratch, ValueList, program->regions.count);
    n.is_read = NEW_ARRAY(n.scratch, bool, program->regions.count);
    n.is_read[ANYWHERE] = program->has_externs || program->has_verbatim;
    EACH(i, functions)
        list_arguments(&n, functions.items[i]);
    EACH(i, functions)
        follow_roots(&n, functions.items[i]);
    EACH(i, functions)
        sweep(&n, functions.items[i]);
}
