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

void inline_copy(Function *caller, Value *call, const Function *callee)
{
    Copier copier = {caller, .own_frames = true};
    EACH(i, callee->params)
        map_put(&caller->program->scratch, &copier.copies, callee->params.items[i],
                call->args[FIRST_ARGUMENT + i]);
    copy_blocks(&copier, callee->blocks);
    Block *exit = callee->exit ? copied_block(&copier, callee->exit) : NULL;
    splice(caller, call, (Body){copied_block(&copier, callee->entry), exit});
    caller->frame_size += callee->frame_size;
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
