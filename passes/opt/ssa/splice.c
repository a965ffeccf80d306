#include "ssa/splice.h"

#include "ssa/copy.h"
#include "ssa/program.h"

enum { MAX_INLINED_FRAME = 512 };

typedef struct {
    Block *entry, *exit;
} Body;

/* Puts the body, whose parameters have been dealt with, in the call's place. */
static void splice(Function *caller, Value *call, Body body)
{
    Block *before = call->block;
    Block *after = new_block(caller);
    Value *result = constant(caller, 0);
    move_tail(caller, call->next, after);
    if (body.exit) {
        result = body.exit->last->count > 0 ? body.exit->last->args[0] : result;
        remove_terminator(caller, body.exit);
        end_with_jump(caller, body.exit, after, call->pos);
    }
    replace_value(caller, call, result);
    end_with_jump(caller, before, body.entry, call->pos);
}

static Body copy_body(Copier *copier, const Value *call, const Function *callee, BlockList blocks)
{
    EACH(i, callee->params)
        map_put(&callee->program->scratch, &copier->copies, callee->params.items[i],
                call->args[FIRST_ARGUMENT + i]);
    copy_blocks(copier, blocks);
    Block *exit = callee->exit ? copied_block(copier, callee->exit) : NULL;
    return (Body){copied_block(copier, callee->entry), exit};
}

void inline_copy(Function *caller, Value *call, const Function *callee)
{
    Copier copier = {caller, .own_frames = true};
    splice(caller, call, copy_body(&copier, call, callee, callee->blocks));
    caller->frame_size += callee->frame_size;
}

/* Makes the call in a new block, which joins the body just before its return. */
static Block *call_beside(Function *caller, const Value *call, Body *body)
{
    /* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): a part has the exit */
    Value *leave = body->exit->last;
    Block *calling = new_block(caller);
    Block *join = new_block(caller);
    move_tail(caller, leave, join);
    end_with_jump(caller, body->exit, join, call->pos);
    end_with_jump(caller, calling, join, call->pos);
    Value *made = insert_before(calling->last, clone_value(caller, call));
    if (leave->count > 0) {
        Value *result = new_phi(caller, join);
        add_phi_arg(caller, result, leave->args[0]);
        add_phi_arg(caller, result, made);
        leave->args[0] = result;
    }
    body->exit = join;
    return calling;
}

void inline_part(Function *caller, Value *call, const Function *callee, BlockList part)
{
    Copier copier = {caller};
    Body body = copy_body(&copier, call, callee, part);
    Block *calling = call_beside(caller, call, &body);
    EACH_BLOCK(block, part)
        EACH(i, block->succs)
            if (!map_has(&copier.copies, block->succs.items[i].block))
                redirect_edge(caller, copied_block(&copier, block), i, calling);
    splice(caller, call, body);
}

void inline_original(Function *caller, Value *call, const Function *callee)
{
    EACH(i, callee->params)
        replace_value(caller, callee->params.items[i], call->args[FIRST_ARGUMENT + i]);
    splice(caller, call, (Body){callee->entry, callee->exit});
    caller->frame_size += callee->frame_size;
}

bool frame_fits(const Function *caller, const Function *callee)
{
    return callee->frame_size <= MAX_INLINED_FRAME && caller->frame_size < MAX_FRAME_SIZE / 2;
}
