/* A value with one use, later in its own block, is computed there, as part of the user's tree.
 * The back end can then match addressing modes, memory operands and read-modify-write. */
#include "export/homes.h"
#include "ssa/memory.h"

#include <limits.h>

enum { MAX_TREE_DEPTH = 16 };

static void give_home(Function *function, Value *value, int stamp)
{
    Home *home = NEW(&function->program->scratch, Home);
    home->value = value;
    home->leader = home;
    set_note(value, stamp, home);
}

bool has_temporary(const Value *value)
{
    return value->op == OP_PARAMETER || (value->block && home_of(value)->depth == 0);
}

/* To report a bad index, the length is loaded again; the comparison can then read it in place. */
static bool is_reloaded(const Value *user, int index)
{
    return user->op == OP_CHECK && index > FAILURE && user->args[index] == user->args[RIGHT] &&
           (is_length(user->args[index]) ||
            (user->previous == user->args[index] && user->previous->op == OP_LOAD));
}

static void note_uses(Function *function, Value *user, ValueList *frames, int stamp)
{
    Arena *scratch = &function->program->scratch;
    EACH_ARG(i, user) {
        Value *arg = user->args[i];
        if (arg->op == OP_FRAME && arg->stamp != stamp) {
            give_home(function, arg, stamp);
            PUSH(scratch, frames, arg);
        }
        if (!has_temporary(arg) || is_reloaded(user, i))
            continue;
        Use use = {user->block, home_of(user)};
        if (is_phi(user))
            use = (Use){user->block->preds.items[i].block, NULL};
        PUSH(scratch, &home_of(arg)->uses, use);
        home_of(arg)->feeds_phi |= is_phi(user);
    }
}

/* After i + 1 has been computed for the next round, a use of i would need a second temporary. */
static bool outlives_operand(const Value *value, int position)
{
    EACH_ARG(i, value) {
        const Home *next =
            has_temporary(value->args[i]) ? home_of(value->args[i])->successor : NULL;
        if (next && next->value->block == value->block && next->position < position)
            return true;
    }
    return false;
}

/* The arms of a select stay plain moves. */
static bool can_fold(const Value *value, int next_store, int next_call)
{
    const Home *home = home_of(value);
    if ((value->op != OP_BINARY && value->op != OP_LOAD) || home->uses.count != 1)
        return false;
    const Home *user = home->uses.items[0].user;
    if (!user || user->value->block != value->block || user->depth == MAX_TREE_DEPTH ||
        (user->value->op == OP_SELECT && user->value->args[LEFT] != value &&
         user->value->args[RIGHT] != value))
        return false;
    return user->position <= next_call && (value->op != OP_LOAD || user->position <= next_store) &&
           !outlives_operand(value, user->position);
}

static void fold_block(const Block *block)
{
    int next_store = INT_MAX;
    int next_call = INT_MAX;
    for (const Value *value = block->last; value && !is_phi(value); value = value->previous) {
        Home *home = home_of(value);
        if (can_fold(value, next_store, next_call)) {
            home->position = home->uses.items[0].user->position;
            home->depth = home->uses.items[0].user->depth + 1;
        }
        if (value->op == OP_BINARY && home->feeds_phi && is_phi(value->args[LEFT]))
            home_of(value->args[LEFT])->successor = home;
        next_store = value->op == OP_STORE ? home->position : next_store;
        next_call = value->op == OP_CALL ? home->position : next_call;
    }
}

ValueList form_trees(Function *function)
{
    int stamp = new_stamp(function->program);
    EACH(i, function->params)
        give_home(function, function->params.items[i], stamp);
    EACH_BLOCK(block, function->blocks) {
        int position = 0;
        EACH_VALUE(value, block) {
            give_home(function, value, stamp);
            home_of(value)->position = is_phi(value) ? 0 : ++position;
        }
    }
    ValueList frames = {0};
    EACH_BLOCK(block, function->blocks)
        EACH_VALUE(value, block)
            note_uses(function, value, &frames, stamp);
    EACH_BLOCK(block, function->blocks)
        fold_block(block);
    return frames;
}
