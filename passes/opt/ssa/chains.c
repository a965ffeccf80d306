#include "ssa/chains.h"

#include <stdlib.h>

static bool is_case_test(const Value *test)
{
    return test->op == OP_BRANCH && (test->relop == REL_EQ || test->relop == REL_NE) &&
           is_constant(test->args[RIGHT]);
}

int edge_if_equal(const Block *block)
{
    return block->last->relop == REL_NE;
}

static Block *next_in_chain(const Block *block)
{
    Block *next = block->succs.items[!edge_if_equal(block)].block;
    bool continues = next->preds.count == 1 && is_case_test(next->first) &&
                     next->first->args[LEFT] == block->last->args[LEFT];
    return continues ? next : NULL;
}

static int compare_cases(const void *a, const void *b)
{
    const Case *x = a;
    const Case *y = b;
    return x->key != y->key ? (x->key > y->key) - (x->key < y->key)
                            : x->test->order - y->test->order;
}

/* Of two tests for one key, the later can never succeed. */
static void sort_cases(CaseList *cases)
{
    qsort(cases->items, (size_t)cases->count, sizeof(Case), compare_cases);
    int kept = 1;
    for (int i = 1; i < cases->count; i++)
        if (cases->items[i].key != cases->items[kept - 1].key)
            cases->items[kept++] = cases->items[i];
    cases->count = kept;
}

ChainList find_chains(Function *function, int least_cases)
{
    Arena *scratch = &function->program->scratch;
    int chained = new_stamp(function->program);
    ChainList chains = {0};
    EACH_BLOCK(first, function->blocks) {
        if (first->stamp == chained || !is_case_test(first->last) || !next_in_chain(first))
            continue;
        Chain chain = {first};
        for (Block *block = first; block; block = next_in_chain(block)) {
            block->stamp = chained;
            chain.last = block;
            PUSH(scratch, &chain.cases, (Case){block->last->args[RIGHT]->constant, block});
        }
        sort_cases(&chain.cases);
        if (chain.cases.count >= least_cases)
            PUSH(scratch, &chains, chain);
    }
    return chains;
}
