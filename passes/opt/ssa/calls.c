#include "ssa/calls.h"

enum { ON_PATH = -1, UNSEEN = -2 };

typedef struct {
    Function *function;
    int next_call;
} Visit;

typedef struct {
    Arena *scratch;
    FunctionList roots, postorder;
    VEC(Visit) path;
    bool found_address;
} Search;

static void add_root(Search *search, Function *function)
{
    if (!function->node->is_root)
        PUSH(search->scratch, &search->roots, function);
    function->node->is_root = true;
}

static void scan_value(Search *search, Function *function, Value *value)
{
    Function *callee = called_function(value);
    if (callee) {
        PUSH(search->scratch, &function->node->calls, value);
        PUSH(search->scratch, &callee->node->callers, (CallSite){function, value});
    }
    for (int i = callee ? FIRST_ARGUMENT : 0; i < value->count; i++)
        if (value->args[i]->op == OP_SYMBOL && value->args[i]->symbol->function) {
            add_root(search, value->args[i]->symbol->function);
            value->args[i]->symbol->function->node->is_address_taken = true;
            search->found_address = true;
        }
}

static void enter(Search *search, Function *function)
{
    function->node->closes_cycle |= function->node->order == ON_PATH;
    if (function->node->order != UNSEEN)
        return;
    function->node->order = ON_PATH;
    EACH_BLOCK(block, function->blocks)
        if (block->may_call || !function->program->only_calls)
            EACH_VALUE(value, block)
                if (value->op == OP_CALL || !function->program->only_calls)
                    scan_value(search, function, value);
    PUSH(search->scratch, &search->path, (Visit){function, 0});
}

static void search_from(Search *search, Function *root)
{
    enter(search, root);
    while (search->path.count > 0) {
        Visit *visit = &LAST(search->path);
        CallNode *node = visit->function->node;
        if (visit->next_call < node->calls.count) {
            enter(search, called_function(node->calls.items[visit->next_call++]));
        } else {
            node->order = search->postorder.count;
            PUSH(search->scratch, &search->postorder, POP(&search->path).function);
        }
    }
}

/* Kosaraju: in reverse postorder, the callers not yet passed share a cycle with the callee. */
static void mark_recursion(Arena *scratch, FunctionList postorder)
{
    bool *passed = NEW_ARRAY(scratch, bool, postorder.count);
    FunctionList work = {0};
    for (int first = postorder.count - 1; first >= 0; first--) {
        if (!passed[first])
            PUSH(scratch, &work, postorder.items[first]);
        passed[first] = true;
        while (work.count > 0) {
            CallNode *node = POP(&work)->node;
            node->cycle = first;
            node->is_recursive = node->closes_cycle || node->order != first;
            EACH(i, node->callers) {
                Function *caller = node->callers.items[i].caller;
                if (!passed[caller->node->order])
                    PUSH(scratch, &work, caller);
                passed[caller->node->order] = true;
            }
        }
    }
}

/* Only jumps and phis lie between it and the return, which gives its result or none. */
static bool is_last_call(const Value *call)
{
    const Value *result = call;
    const Value *next = call->next;
    while (next->op == OP_JUMP && !next->block->succs.items[0].block->is_header) {
        Edge end = next->block->succs.items[0];
        EACH_PHI(phi, end.block)
            result = phi->args[end.index] == result ? phi : result;
        next = first_after_phis(end.block);
    }
    return next->op == OP_RETURN && (next->count == 0 || next->args[0] == result);
}

static void mark_piles(Arena *scratch, FunctionList functions)
{
    bool *nests = NEW_ARRAY(scratch, bool, functions.count); /* by cycle */
    EACH(i, functions) {
        const CallNode *node = functions.items[i]->node;
        nests[node->cycle] |= node->is_address_taken;
        EACH(c, node->calls)
            if (called_function(node->calls.items[c])->node->cycle == node->cycle)
                nests[node->cycle] |= !is_last_call(node->calls.items[c]);
    }
    EACH(i, functions)
        functions.items[i]->piles_up = nests[functions.items[i]->node->cycle];
}

static void drop_unseen(Program *program)
{
    int kept = 0;
    EACH(i, program->functions)
        if (program->functions.items[i]->node->order != UNSEEN)
            program->functions.items[kept++] = program->functions.items[i];
    program->functions.count = kept;
}

FunctionList build_call_graph(Program *program)
{
    Search search = {&program->scratch};
    EACH(i, program->functions) {
        Function *function = program->functions.items[i];
        Label label = function->symbol->label;
        function->node = NEW(search.scratch, CallNode);
        function->node->order = UNSEEN;
        if (function->exported || label == label_main() || label == label_init() ||
            program->has_verbatim)
            add_root(&search, function);
    }
    EACH(i, search.roots)
        search_from(&search, search.roots.items[i]);
    program->only_calls = !search.found_address;
    mark_recursion(search.scratch, search.postorder);
    mark_piles(search.scratch, search.postorder);
    drop_unseen(program);
    return search.postorder;
}

bool calls_are_known(const Program *program)
{
    EACH(i, program->functions) {
        const Function *function = program->functions.items[i];
        if (function->node->is_address_taken ||
            (function->exported && function->symbol->label != label_main()))
            return false;
    }
    return !program->has_verbatim;
}
