#include "judge/backend.h"

#include "assem/stream.h"

int back_end_input(const Trial *trial, int step)
{
    while (is_back_end(step_of(trial, step)) && step_of(trial, step)->input != THE_SOURCE)
        step = step_of(trial, step)->input;
    return step;
}

const char *assembly_of(const Trial *trial, int step)
{
    return FORMAT(trial->session, "%s/%s.s", trial->folder, step_of(trial, step)->label);
}

static const char *our_allocation(const Trial *trial)
{
    return trial_file(trial, "our-allocated.json");
}

static bool allocate(const Trial *trial, const char *assem)
{
    return run_tool(trial, WORDS("sdt-allocate"), assem, our_allocation(trial)).status == 0;
}

bool finish_assembly(const Trial *trial, const char *assem, const char *assembly)
{
    return allocate(trial, assem) &&
           run_tool(trial, WORDS("sdt-emit"), our_allocation(trial), assembly).status == 0;
}

static bool run_as_far_as(const Trial *trial, int index, const char *canon, const char *output)
{
    const PlanStep *step = step_of(trial, index);
    if (!is_back_end(step_of(trial, step->input)))
        return run_command(trial, step, canon, output).status == 0;
    const char *input = FORMAT(trial->session, "%s.in", output);
    return run_as_far_as(trial, step->input, canon, input) &&
           run_command(trial, step, input, output).status == 0;
}

bool run_back_end(const Trial *trial, const char *canon, const char *assembly)
{
    if (is(culprit_of(trial)->stage, "asm"))
        return run_as_far_as(trial, trial->finding.culprit, canon, assembly);
    const char *assem = FORMAT(trial->session, "%s.in", assembly);
    return run_as_far_as(trial, trial->finding.culprit, canon, assem) &&
           finish_assembly(trial, assem, assembly);
}

const char *assem_of(const Trial *trial, int step)
{
    while (step != THE_SOURCE && !is(step_of(trial, step)->stage, "assem"))
        step = step_of(trial, step)->input;
    return step == THE_SOURCE ? NULL : output_of(trial, step);
}

bool is_proved(const Trial *trial, int step)
{
    const char *const *words = WORDS("sdt-verify", "--against", assem_of(trial, step));
    return run_tool(trial, words, output_of(trial, step), NULL).status == 0;
}

static bool has_slot(NameList places)
{
    EACH(i, places)
        if (!is_register_name(places.items[i]))
            return true;
    return false;
}

/* A move from a place to itself becomes no code. */
static void count_instruction(Leftovers *left, const AssemInstruction *instruction)
{
    bool is_move = instruction->kind == ASSEM_MOVE;
    const Name *source = is_move ? instruction->uses.items[0] : argument_fetched(instruction);
    if (source && source == instruction->defs.items[0])
        return;
    if (has_slot(instruction->defs) || has_slot(instruction->uses))
        left->spills++;
    else
        left->moves += is_move;
}

static Leftovers count_leftovers(const char *file)
{
    Leftovers left = {0};
    Arena arena = {0};
    Document *document = document_open(file, ONLY(STAGE_ALLOCATED));
    AssemStream stream = assem_stream_open(document);
    for (const AssemFragment *fragment = NULL; (fragment = assem_stream_next(&stream, &arena));
         arena_reset(&arena))
        EACH(i, fragment->code)
            count_instruction(&left, fragment->code.items[i]);
    arena_free(&arena);
    document_close(document);
    return left;
}

/* In a folder of its own, so that the log of a later fault is left alone. */
AllocationCost allocation_cost(const Trial *trial, int step)
{
    if (step_of(trial, step)->role == ROLE_OWN || !is(step_of(trial, step)->stage, "allocated") ||
        !assem_of(trial, step))
        return (AllocationCost){0};
    Trial aside = *trial;
    aside.folder = make_folder(trial->session->arena, trial->folder, "cost");
    if (!allocate(&aside, assem_of(trial, step)))
        return (AllocationCost){0};
    return (AllocationCost){true, count_leftovers(output_of(trial, step)),
                            count_leftovers(our_allocation(&aside))};
}

const char *describe_cost(Session *session, AllocationCost cost)
{
    return FORMAT(session, "spills %lld (ours %lld), moves %lld (ours %lld)", cost.theirs.spills,
                  cost.ours.spills, cost.theirs.moves, cost.ours.moves);
}
