/* A chain of tests of one value against constants becomes a jump table where the constants are
 * dense, and a binary search where they are not. */
#include "ssa/chains.h"
#include "ssa/flow.h"
#include "ssa/fold.h"
#include "steps.h"

enum { MIN_TABLE_CASES = 5, MAX_SLOTS_PER_CASE = 6, MIN_SEARCH_CASES = 8, MAX_LINEAR_CASES = 3 };

typedef struct {
    Function *function;
    Value *subject;
    Block *otherwise;
    Pos pos;
} Switch;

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
static void replace_chain(Function *function, const Chain *chain)
{
    Block *first = chain->first;
    Block *last = chain->last;
    CaseList cases = chain->cases;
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
    ChainList chains = find_chains(function, MIN_TABLE_CASES);
    EACH(i, chains)
        replace_chain(function, &chains.items[i]);
    if (!function->analysed)
        tidy_blocks(function);
}
