/* The instructions that move the stack pointer, and the directives that let a debugger, a profiler
 * or C's backtrace follow it, at every instruction, to the caller's frame and registers. */
#include "x86/write/writer.h"

enum { PROBE_INTERVAL = 64 << 10 };

static const char *size_suffix(const Writer *w)
{
    return target_is_64_bit(w->code->target) ? "q" : "l";
}

static const char *stack_pointer(const Writer *w)
{
    return target_is_64_bit(w->code->target) ? "%rsp" : "%esp";
}

void note_depth(Writer *w, int depth)
{
    if (depth == w->depth)
        return;
    out_text(w->out, "\t.cfi_def_cfa_offset ");
    out_int(w->out, depth + w->code->target->pointer_size);
    out_char(w->out, '\n');
    w->depth = depth;
}

/* Registers are pushed in order, so a register's place follows from how many come before it. */
static void note_register(Writer *w, Reg reg, bool is_saved)
{
    int size = w->code->target->pointer_size;
    int earlier = __builtin_popcount(w->code->frame.saved & (REG_BIT(reg) - 1));
    out_text(w->out, is_saved ? "\t.cfi_offset " : "\t.cfi_restore ");
    out_text(w->out, register_name(reg, size));
    if (is_saved) {
        out_text(w->out, ", ");
        out_int(w->out, -(int64_t)(earlier + 2) * size);
    }
    out_char(w->out, '\n');
}

void note_frame(Writer *w, bool has_frame)
{
    note_depth(w, has_frame ? w->code->frame.size : 0);
    if (has_frame != w->has_frame)
        EACH_REGISTER(reg, w->code->frame.saved)
            note_register(w, reg, has_frame);
    w->has_frame = has_frame;
}

static void move_stack_pointer(Writer *w, int depth)
{
    if (depth == w->depth)
        return;
    begin_instruction(w, depth > w->depth ? "sub" : "add", size_suffix(w));
    out_text(w->out, "\t$");
    out_int(w->out, depth > w->depth ? depth - w->depth : w->depth - depth);
    out_text(w->out, ", ");
    out_text(w->out, stack_pointer(w));
    end_instruction(w);
    note_depth(w, depth);
}

static void push_or_pop(Writer *w, Reg reg, bool pushes)
{
    int size = w->code->target->pointer_size;
    begin_instruction(w, pushes ? "push" : "pop", size_suffix(w));
    out_char(w->out, '\t');
    out_text(w->out, register_name(reg, size));
    end_instruction(w);
    note_depth(w, w->depth + (pushes ? size : -size));
    if (pushes)
        note_register(w, reg, true);
}

/* A large frame is touched on the way down, so that it cannot step over the stack's guard area. */
void write_prologue(Writer *w)
{
    EACH_REGISTER(reg, w->code->frame.saved)
        push_or_pop(w, reg, true);
    while (w->code->frame.size - w->depth > PROBE_INTERVAL) {
        move_stack_pointer(w, w->depth + PROBE_INTERVAL);
        begin_instruction(w, "orl", "");
        out_format(w->out, "\t$0, (%s)", stack_pointer(w));
        end_instruction(w);
    }
    move_stack_pointer(w, w->code->frame.size);
    w->has_frame = true;
}

/* A popped register is still in its place on the stack, so only the next block says otherwise. */
void write_epilogue(Writer *w)
{
    RegSet saved = w->code->frame.saved;
    move_stack_pointer(w, __builtin_popcount(saved) * w->code->target->pointer_size);
    for (Reg reg = FIRST_VALUE - 1; reg > NO_REG; reg--)
        if (saved & REG_BIT(reg))
            push_or_pop(w, reg, false);
}

void write_stack_alignment(Writer *w, int yet_to_push)
{
    int excess = (w->code->target->pointer_size + w->depth + yet_to_push) % STACK_ALIGNMENT;
    move_stack_pointer(w, w->depth + (STACK_ALIGNMENT - excess) % STACK_ALIGNMENT);
}
