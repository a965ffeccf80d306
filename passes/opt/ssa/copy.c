#include "ssa/copy.h"

#include "ssa/flow.h"
#include "ssa/program.h"

static void record(Copier *copier, const void *original, void *copy)
{
    map_put(&copier->function->program->scratch, &copier->copies, original, copy);
}

Block *copied_block(const Copier *copier, Block *block)
{
    Block *copy = map_get(&copier->copies, block);
    return copy ? copy : block;
}

static Value *copied_value(Copier *copier, Value *value)
{
    value = resolved(value);
    Value *copy = map_get(&copier->copies, value);
    if (!copy && value->op == OP_FRAME && copier->own_frames) {
        copy = clone_value(copier->function, value);
        record(copier, value, copy);
    }
    return copy ? copy : value;
}

/* Phis start without arguments, and gain one with each edge. */
static void copy_values(Copier *copier, Block *block)
{
    Block *copy = new_block(copier->function);
    copy->cold = block->cold;
    record(copier, block, copy);
    EACH_VALUE(value, block) {
        append_value(copy, is_phi(value) ? new_value(copier->function, OP_PHI, 0, NO_POS)
                                         : clone_value(copier->function, value));
        copy->last->name = value->name;
        record(copier, value, copy->last);
    }
}

static void copy_edge(Copier *copier, Block *from, Edge end)
{
    add_edge(copier->function, from, copied_block(copier, end.block));
    EACH_PHI(phi, end.block)
        add_phi_arg(copier->function, copied_value(copier, phi),
                    copied_value(copier, phi->args[end.index]));
}

void copy_blocks(Copier *copier, BlockList blocks)
{
    EACH_BLOCK(block, blocks)
        copy_values(copier, block);
    EACH_BLOCK(block, blocks)
        for (Value *value = first_after_phis(copied_block(copier, block)); value;
             value = value->next)
            EACH_ARG(i, value)
                value->args[i] = copied_value(copier, value->args[i]);
    EACH_BLOCK(block, blocks)
        EACH(i, block->succs)
            copy_edge(copier, copied_block(copier, block), block->succs.items[i]);
}

void enter_copy(Copier *copier, Edge pred)
{
    Edge end = pred.block->succs.items[pred.index];
    EACH_PHI(phi, end.block)
        add_phi_arg(copier->function, copied_value(copier, phi), phi->args[end.index]);
    redirect_edge(copier->function, pred.block, pred.index, copied_block(copier, end.block));
}

void add_twins(Twins *twins, const Copier *copier, BlockList blocks)
{
    Arena *scratch = &twins->function->program->scratch;
    EACH_BLOCK(block, blocks)
        EACH_VALUE(value, block)
            if (value->op <= OP_LOAD || value->op == OP_CALL) {
                PUSH(scratch, &twins->originals, value);
                PUSH(scratch, &twins->copies, map_get(&copier->copies, value));
            }
}

static void read_twins(Variables *variables, Value *user, int stamp)
{
    resolve_args(user);
    EACH_ARG(i, user) {
        Variable *variable = note_of(user->args[i], stamp);
        Block *block = is_phi(user) ? user->block->preds.items[i].block : user->block;
        if (variable && block != user->args[i]->block)
            user->args[i] = variable_read_at_end(variables, variable, block);
    }
}

/* A use of the original outside its own block is in a block that defines no twin, or is a phi's:
 * in both cases it sees the value at the end of that block. */
void repair_twins(Twins *twins)
{
    Function *function = twins->function;
    Variables *variables = &twins->variables;
    variables->function = function;
    int stamp = new_stamp(function->program);
    EACH(i, twins->originals) {
        Value *original = twins->originals.items[i];
        Value *copy = twins->copies.items[i];
        if (!note_of(original, stamp)) {
            set_note(original, stamp, variable_new(variables, original->name));
            variable_write(variables, original->note, original->block, original);
        }
        variable_write(variables, original->note, copy->block, copy);
    }
    analyse_flow(function);
    if (twins->originals.count > 0)
        EACH_BLOCK(block, function->blocks)
            EACH_VALUE(value, block)
                read_twins(variables, value, stamp);
    variables_resolve(variables);
}
