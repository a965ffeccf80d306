/* A chain of tests of one value against constants becomes a jump table where the constants are
 * dense, and a binary search where they are not. */
#include "ssa/flow.h"
#include "ssa/fold.h"
#include "steps.h"

#include <stdlib.h>

enum { MIN_TABLE_CASES = 5, MAX_SLOTS_PER_CASE = 6, MIN_SEARCH_CASES = 8, MAX_LINEAR_CASES = 3 };

typedef struct {
    int32_t key;
    Block *test; /* in the original chain */
    Block *target;
} Case;

typedef VEC(Case) CaseList;

typedef struct {
    Function *function;
    Value *subject;
    Block *otherwise;
    Pos pos;
} Switch;

static bool is_case_test(const Value *test)
{
    return test->op == OP_BRANCH && (test->relop == REL_EQ || test->relop == REL_NE) &&
           is_constant(test->args[RIGHT]);
}

static int edge_if_equal(const Block *block)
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

static bool is_dense(const Case *cases, int count)
{
    int64_t slots = (int64_t)cases[count - 1].key - cases[0].key + 1;
    return count >= MIN_TABLE_CASES && slots <= (int64_t)count * MAX_SLOTS_PER_CASE;
}

static Block *branch_block(const Switch *s, RelOp op, int32_t key, Block *if_true, Block *if_false)
{
    Block *block = new_block(s->function);
    Condition condition = {op, s->subject, constant(s->function, key)};
    end_with_branch(s->function, block, condition, if_true, if_false, s->pos);
    return block;
}

static Block *build_table(const Switch *s, const Case *cases, int count)
{
    Function *function = s->function;
    Block *table = new_block(function);
    for (int i = 0; i < count; i++) {
        while (table->succs.count < cases[i].key - cases[0].key)
            add_edge(function, table, s->otherwise);
        add_edge(function, table, cases[i].target);
    }
    Block *bounds = branch_block(s, REL_UGE, table->succs.count, s->otherwise, table);
    Value *index = binary((Cursor){function, bounds->last}, BIN_MINUS, s->subject,
                          constant(function, cases[0].key));
    bounds->last->args[LEFT] = index;
    append_value(table, new_value(function, OP_SWITCH, 1, s->pos));
    table->last->args[0] = index;
    return bounds;
}

static Block *build_search(const Switch *s, const Case *cases, int count)
{
    if (count == 0)
        return s->otherwise;
    if (is_dense(cases, count))
        return build_table(s, cases, count);
    if (count <= MAX_LINEAR_CASES)
        return branch_block(s, REL_EQ, cases[0].key, cases[0].target,
                            build_search(s, cases + 1, count - 1));
    int half = count / 2;
    Block *low = build_search(s, cases, half);
    return branch_block(s, REL_GE, cases[half].key, build_search(s, cases + half, count - half),
                        low);
}

/* Each way out of the chain first gets a block of its own, which keeps what the phis are given. */
static void replace_chain(Function *function, Block *first, CaseList cases)
{
    Block *last = LAST(cases).test;
    sort_cases(&cases);
    if (!is_dense(cases.items, cases.count) && cases.count < MIN_SEARCH_CASES)
        return;
    Switch s = {function, first->last->args[LEFT], split_edge(function, last, !edge_if_equal(last)),
                first->last->pos};
    EACH(i, cases)
        cases.items[i].target =
            split_edge(function, cases.items[i].test, edge_if_equal(cases.items[i].test));
    Block *search = build_search(&s, cases.items, cases.count);
    remove_terminator(function, first);
    end_with_jump(function, first, search, s.pos);
}

void build_switches(Function *function)
{
    int chained = new_stamp(function->program);
    CaseList cases = {0};
    EACH_BLOCK(first, function->blocks) {
        if (first->stamp == chained || !is_case_test(first->last))
            continue;
        cases.count = 0;
        for (Block *block = first; block; block = next_in_chain(block)) {
            block->stamp = chained;
            PUSH(&function->program->scratch, &cases,
                 (Case){block->last->args[RIGHT]->constant, block});
        }
        if (cases.count >= MIN_TABLE_CASES)
            replace_chain(function, first, cases);
    }
    if (!function->analysed)
        tidy_blocks(function);
}
