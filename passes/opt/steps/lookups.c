/* A chain of tests that only chooses among constants becomes a load from a table, which cannot be
 * mispredicted. The table's last word is for every key that is outside it. */
#include "ssa/chains.h"
#include "ssa/flow.h"
#include "ssa/fold.h"
#include "ssa/memory.h"
#include "steps.h"

enum { MIN_CASES = 3, MAX_SLOTS_PER_CASE = 32 };

/* The end of an edge, or of the jump that is all there is at its end. */
static Edge arrival(const Block *test, int successor)
{
    Edge end = test->succs.items[successor];
    return end.block->first->op == OP_JUMP ? end.block->succs.items[0] : end;
}

static Edge arrival_of_case(const Chain *chain, int index)
{
    const Block *test = chain->cases.items[index].test;
    return arrival(test, edge_if_equal(test));
}

static bool varies(const Chain *chain, const Value *phi, Edge otherwise)
{
    EACH(i, chain->cases)
        if (phi->args[arrival_of_case(chain, i).index] != phi->args[otherwise.index])
            return true;
    return false;
}

static bool only_chooses_constants(const Chain *chain, Edge otherwise)
{
    EACH(i, chain->cases) {
        Edge end = arrival_of_case(chain, i);
        if (end.block != otherwise.block)
            return false;
        EACH_PHI(phi, end.block) {
            const Value *given = phi->args[end.index];
            const Value *usual = phi->args[otherwise.index];
            if (given != usual && !(is_constant(given) && is_constant(usual)))
                return false;
        }
    }
    return true;
}

static int64_t slot_count(const Chain *chain)
{
    return (int64_t)LAST(chain->cases).key - chain->cases.items[0].key + 1;
}

static Value *look_up(Cursor at, const Chain *chain, const Value *phi, Edge otherwise, Value *index)
{
    Program *program = at.function->program;
    IntList words = {0};
    while (words.count <= slot_count(chain))
        PUSH(&program->arena, &words, phi->args[otherwise.index]->constant);
    EACH(i, chain->cases)
        words.items[chain->cases.items[i].key - chain->cases.items[0].key] =
            phi->args[arrival_of_case(chain, i).index]->constant;
    const char *stem = arena_format(&program->scratch, "table.%d", program->new_data.count);
    Symbol *table = add_global(program, stem, words.count * WORD_SIZE, words);
    return insert_before(at.place, new_table_load(at.function, table, index, at.place->pos));
}

static void tabulate(Function *function, const Chain *chain, Edge otherwise)
{
    Cursor at = {function, chain->first->last};
    Value *slots = number(at, (int32_t)slot_count(chain));
    Value *index =
        binary(at, BIN_MINUS, at.place->args[LEFT], number(at, chain->cases.items[0].key));
    index = choose(at, (Condition){REL_ULT, index, slots}, index, slots);
    ValueList results = {0};
    EACH_PHI(phi, otherwise.block)
        PUSH(&function->program->scratch, &results,
             varies(chain, phi, otherwise) ? look_up(at, chain, phi, otherwise, index)
                                           : phi->args[otherwise.index]);
    remove_terminator(function, chain->first);
    end_with_jump(function, chain->first, otherwise.block, at.place->pos);
    Value *phi = otherwise.block->first;
    for (int i = 0; i < results.count; i++, phi = phi->next)
        add_phi_arg(function, phi, results.items[i]);
}

static void tabulate_in(Function *function)
{
    ChainList chains = find_chains(function, MIN_CASES);
    EACH(i, chains) {
        const Chain *chain = &chains.items[i];
        Edge otherwise = arrival(chain->last, !edge_if_equal(chain->last));
        if (slot_count(chain) <= (int64_t)chain->cases.count * MAX_SLOTS_PER_CASE &&
            only_chooses_constants(chain, otherwise))
            tabulate(function, chain, otherwise);
    }
    if (!function->analysed)
        tidy_blocks(function);
}

void build_lookups(Program *program)
{
    EACH(i, program->functions) {
        tabulate_in(program->functions.items[i]);
        arena_reset(&program->scratch);
    }
}
