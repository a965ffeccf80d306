#include "x86/phases.h"

#include "x86/allocate/allocate.h"
#include "x86/finish/finish.h"
#include "x86/flow/flow.h"
#include "x86/select/select.h"

enum { MAX_NESTED_CHOICES = 3 };

Code begin_code(BackEnd *back_end, Arena *lasting, const Fragment *procedure)
{
    map_put(lasting, &back_end->procedures, procedure->label, NULL);
    return (Code){&back_end->arena,
                  &back_end->scratch,
                  &targets[back_end->target],
                  (int)back_end->procedures.count,
                  procedure->pos,
                  &back_end->procedures,
                  .is_debugged = procedure->debug != NULL};
}

void end_fragment(BackEnd *back_end)
{
    arena_reset(&back_end->arena);
    arena_reset(&back_end->scratch);
}

void close_back_end(BackEnd *back_end)
{
    arena_free(&back_end->arena);
    arena_free(&back_end->scratch);
}

static void improve_flow(Code *code, Cpu cpu)
{
    if (vectorise_loops(code, cpu))
        simplify_flow(code);
    for (int round = 0; round < MAX_NESTED_CHOICES && convert_branches(code); round++)
        simplify_flow(code);
    separate_exits(code);
}

const Fragment *select_phase(BackEnd *back_end, Code *code, const Fragment *procedure)
{
    Fragment bodiless = *procedure;
    bodiless.procedure.body = (IrStmList){0};
    const Fragment *heading = shape_copy(code->arena, &fragment_family, &bodiless);
    select_instructions(code, procedure);
    arena_reset(code->scratch);

    merge_indirect_jumps(code);
    simplify_flow(code);
    if (!code->is_debugged)
        improve_flow(code, back_end->cpu == CPU_NATIVE ? cpu_here() : (Cpu)back_end->cpu);
    order_blocks(code);
    find_loops(code);
    guess_branches(code);
    return heading;
}

void allocate_phase(Code *code)
{
    estimate_frequencies(code);
    allocate_registers(code);
    code->is_allocated = true;
    arena_reset(code->scratch);
}

void emit_phase(AssemblyFile *file, Code *code, const Fragment *heading)
{
    expand_instructions(code);
    simplify_flow(code);
    if (build_frame(code))
        simplify_flow(code);
    improve_locally(code);
    find_loops(code);
    lay_out_blocks(code);
    write_procedure(file, heading, code);
}
