/* A word that a loop keeps storing to, such as a global counter, lives in a temporary meanwhile:
 * it is loaded before the loop and stored on each way out. Around an instruction that might reach
 * the word by another name it is stored and loaded again, so those must be rare. A failed check
 * needs no store, because it ends the program. */
#include "ssa/motion.h"
#include "ssa/stretches.h"
#include "ssa/variables.h"
#include "steps.h"

enum { MAX_WORDS_TRIED = 16, MAX_WORDS_PROMOTED = 8, MAX_EXITS = 16, MAX_DEPTH_WEIGHED = 4 };

typedef struct {
    Function *function;
    Variables *variables;
    const Loop *loop;
    ValueList touching; /* the loads, stores, calls and checks of the loop, in order */
    EdgeList exits;     /* by their source */
} Promotion;

static bool is_same_word(const Value *value, const Value *word)
{
    return is_access(value) && same_address(value, word);
}

/* A guess at how often the block runs in a round of the loop. */
static int64_t weight(const Loop *loop, const Block *block)
{
    int depth = loop_depth(block) - loop->depth;
    int64_t rounds = INT64_C(1) << 3 * (depth < MAX_DEPTH_WEIGHED ? depth : MAX_DEPTH_WEIGHED);
    return dominates(block, block->loop->latch) ? 4 * rounds : rounds;
}

static bool is_profitable(const Promotion *p, const Value *word)
{
    int64_t saved = 0;
    EACH(i, p->touching) {
        const Value *value = p->touching.items[i];
        if (!value)
            continue;
        if (is_same_word(value, word))
            saved += weight(p->loop, value->block);
        else if (may_write(value, word) || may_read(value, word))
            saved -= 3 * weight(p->loop, value->block);
    }
    return saved > 0;
}

static void store_before(Promotion *p, Variable *variable, const Value *word, Value *place)
{
    Value *current = variable_read(p->variables, variable, place->block);
    insert_before(place, new_store_like(p->function, word, current));
}

static void load_before(Promotion *p, Variable *variable, const Value *word, Value *place)
{
    Value *load = insert_before(place, new_load_like(p->function, word));
    variable_write(p->variables, variable, place->block, load);
}

static void promote_word(Promotion *p, const Value *word)
{
    Variable *variable = variable_new(p->variables, NULL);
    load_before(p, variable, word, p->loop->preheader->last);
    EACH(i, p->touching) {
        Value *value = p->touching.items[i];
        if (!value)
            continue;
        if (!is_same_word(value, word)) {
            if (may_write(value, word) || may_read(value, word))
                store_before(p, variable, word, value);
            if (may_write(value, word))
                load_before(p, variable, word, value->next);
            continue;
        }
        p->touching.items[i] = NULL;
        if (value->op == OP_LOAD) {
            replace_value(p->function, value, variable_read(p->variables, variable, value->block));
        } else {
            variable_write(p->variables, variable, value->block, value->args[STORED]);
            remove_value(value);
        }
    }
    EACH(i, p->exits)
        store_before(
            p, variable, word,
            split_edge(p->function, p->exits.items[i].block, p->exits.items[i].index)->last);
}

static void survey_loop(Promotion *p)
{
    Arena *scratch = &p->function->program->scratch;
    EACH_BLOCK(block, p->loop->blocks) {
        EACH_VALUE(value, block)
            if (is_access(value) || value->op == OP_CALL || value->op == OP_CHECK)
                PUSH(scratch, &p->touching, value);
        EACH(i, block->succs)
            if (!loop_contains(p->loop, block->succs.items[i].block))
                PUSH(scratch, &p->exits, (Edge){block, i});
    }
}

/* Two promoted words that might be one would each miss the other's stores. */
static bool overlaps_any(const Value *word, const Value *const *others, int count)
{
    for (int i = 0; i < count; i++)
        if (may_overlap(word, others[i]))
            return true;
    return false;
}

static void promote_in_loop(Promotion *p)
{
    const Value *tried[MAX_WORDS_TRIED];
    int tried_count = 0;
    int promoted = 0;
    survey_loop(p);
    EACH(i, p->touching) {
        const Value *word = p->touching.items[i];
        if (tried_count == MAX_WORDS_TRIED || promoted == MAX_WORDS_PROMOTED ||
            p->exits.count > MAX_EXITS)
            return;
        if (!word || word->op != OP_STORE || !has_invariant_args(p->loop, word, STORED) ||
            overlaps_any(word, tried, tried_count))
            continue;
        tried[tried_count++] = word;
        if (safety_before(p->function, p->loop, word) == SAFE && is_profitable(p, word)) {
            promote_word(p, word);
            promoted++;
        }
    }
}

void promote_in_loops(Function *function)
{
    Variables variables = {function};
    LoopList loops = find_loops(function);
    EACH(i, loops)
        if (!loop_costs_stack(function, loops.items[i]))
            promote_in_loop(&(Promotion){function, &variables, loops.items[i]});
    variables_resolve(&variables);
}
