/* A procedure that is never active twice at once, sdt_main above all, can keep its frame in a
 * global. An access whose region names a slot of that frame then has a constant address, however
 * many static links it went through, and the links fall out of use. */
#include "ssa/calls.h"
#include "ssa/memory.h"
#include "steps.h"

typedef struct {
    Value *frame;
    Function *holder; /* the owner, or the function that it was inlined into */
    bool has_copies;
    Symbol *global;
} Activation;

typedef struct {
    Program *program;
    Map by_owner;
    VEC(Activation *) list;
} Activations;

static void note_frame(Activations *all, Function *holder, Value *frame)
{
    Arena *scratch = &all->program->scratch;
    Activation *activation = map_get(&all->by_owner, frame->frame->owner);
    if (!activation) {
        activation = NEW(scratch, Activation);
        *activation = (Activation){frame, holder};
        map_put(scratch, &all->by_owner, frame->frame->owner, activation);
        PUSH(scratch, &all->list, activation);
    }
    activation->has_copies |= activation->frame != frame;
}

static void find_frames(Activations *all, Function *function)
{
    EACH_BLOCK(block, function->blocks)
        EACH_VALUE(value, block)
            EACH_ARG(i, value)
                if (value->args[i]->op == OP_FRAME)
                    note_frame(all, function, value->args[i]);
}

static void make_global(Program *program, Activation *activation)
{
    const Frame *frame = activation->frame->frame;
    Function *holder = activation->holder;
    if (activation->has_copies || holder->node->is_recursive || frame->below + frame->above == 0)
        return;
    const char *stem = arena_format(&program->scratch, "frame.%s", frame->owner->text);
    activation->global = add_global(program, stem, frame->below + frame->above, (IntList){0});
    replace_value(holder, activation->frame,
                  insert_binary(holder, holder->entry->first, BIN_PLUS,
                                &activation->global->address, constant(holder, frame->below)));
}

static void redirect_access(const Activations *all, Function *function, Value *access)
{
    Region region = all->program->regions.items[access->access.region];
    const Activation *activation =
        region.procedure ? map_get(&all->by_owner, region.procedure) : NULL;
    if (!activation || !activation->global)
        return;
    access->args[BASE] = &activation->global->address;
    access->args[INDEX] = constant(function, 0);
    access->scale = 0;
    access->access.offset = binop_apply(BIN_PLUS, activation->frame->frame->below, region.offset);
}

void make_frames_global(Program *program)
{
    FunctionList functions = build_call_graph(program);
    if (!calls_are_known(program))
        return;
    Activations all = {program};
    EACH(i, functions)
        find_frames(&all, functions.items[i]);
    EACH(i, all.list)
        make_global(program, all.list.items[i]);
    EACH(i, functions) {
        functions.items[i]->effects = NULL; /* they leave out a procedure's own frame */
        EACH_BLOCK(block, functions.items[i]->blocks)
            EACH_VALUE(value, block)
                if (is_access(value))
                    redirect_access(&all, functions.items[i], value);
    }
}
