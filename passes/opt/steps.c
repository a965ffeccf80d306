#include "steps.h"

#include "base/fail.h"
#include "ssa/compact.h"

struct Step {
    const char *name;
    const char *summary;
    void (*on_function)(Function *);
    void (*on_program)(Program *);
};

static const Step all_steps[] = {
    {"values", "fold constants, and reuse values already computed, loaded or stored",
     number_values},
    {"routines", "expand cheap routines such as sdt_size and sdt_ord in place", expand_routines},
    {"screens", "compare lengths and first bytes before calling sdt_string_equal",
     screen_equalities},
    {"dead", "remove unused values and overwritten stores", remove_dead_code},
    {"jumps", "thread jumps past tests whose outcome is known", thread_jumps},
    {"tails", "turn a procedure's last call of itself into a loop", loop_tail_calls},
    {"recursion", "inline a small recursive procedure into itself", unfold_recursion},
    {"ranges", "remove checks and tests that bounds on values decide", use_ranges},
    {"invert", "test a loop once on the way in, and then at the bottom", invert_loops},
    {"unroll", "write out a small loop that has a few rounds", unroll_loops},
    {"hoist", "move what does not change out of loops", hoist_invariants},
    {"version", "make a loop's checks once, before a copy of it that has none", version_loops},
    {"promote", "keep a word of memory in a temporary during a loop", promote_in_loops},
    {"carry", "pass a stored cell on to the next round in a temporary", carry_stores},
    {"merges", "reuse a load or check that every way into a block has made", reuse_at_merges},
    {"rows", "address a[row + j] from a pointer to a[row]", address_rows},
    {"switches", "turn chains of comparisons into jump tables and searches", build_switches},
    {"arms", "store once after a conditional, and test two bounds at once", empty_arms},
    {"offsets", "base nearby sums and addresses on a sum that is needed anyway", restate_offsets},
    {"divisions", "compute a remainder from the quotient that is also needed", share_divisions},
    {"vectors", "mark the loops that the back end should try to vectorise", mark_vector_loops},
    {"inline", "inline small procedures and those called once", .on_program = inline_calls},
    {"exits", "make a callee's first tests ahead of the call", .on_program = copy_early_exits},
    {"lookups", "turn chains of comparisons that choose a constant into loads",
     .on_program = build_lookups},
    {"slots", "turn private frame slots and record fields into temporaries",
     .on_program = promote_slots},
    {"globals", "make a frame global if only one can exist at a time",
     .on_program = make_frames_global},
    {"constants", "find parameters, variables and array lengths that have only one value",
     .on_program = spread_constants},
    {"unused", "remove unused procedures, parameters and slots", .on_program = remove_unused},
    {"codes", "keep a string of at most one character as its code", .on_program = pass_codes},
    {"arrays", "tell arrays apart, share their lengths, and make fixed ones global",
     .on_program = separate_arrays},
    {"intervals", "do as ranges, with bounds on variables from the whole program",
     .on_program = find_intervals},
    {"characters", "take strings of one character from a table", .on_program = tabulate_characters},
    {"appends", "extend in place a string that is being built", .on_program = append_in_place},
    {"effects", "work out which regions each procedure reads and writes",
     .on_program = find_effects},
};

static const char default_steps[] =
    /* Shrink each procedure, so that its size is judged fairly. */
    "values,jumps,dead,tails,"
    /* Dissolve procedures and frames. */
    "unused,codes,routines,lookups,inline,slots,values,jumps,effects,tails,constants,globals,"
    "values,"
    "constants,arrays,unused,routines,dead,characters,appends,screens,effects,values,lookups,jumps,"
    "recursion,exits,values,jumps,"
    /* Checks and loops. */
    "invert,unroll,values,ranges,hoist,values,intervals,dead,"
    "version,hoist,promote,values,ranges,jumps,arms,lookups,merges,carry,"
    /* Shape the result for the back end. */
    "values,rows,dead,switches,offsets,divisions,vectors";

const char *step_name(const Step *step)
{
    return step->name;
}

static const Step *step_named(const char *name, size_t length)
{
    for (int i = 0; i < COUNT_OF(all_steps); i++)
        if (strlen(all_steps[i].name) == length && memcmp(all_steps[i].name, name, length) == 0)
            return &all_steps[i];
    fail("there is no step called '%.*s'; --list-passes names them", (int)length, name);
}

StepList parse_steps(Arena *arena, const char *names)
{
    StepList steps = {0};
    for (const char *rest = names ? names : default_steps; *rest;) {
        size_t length = strcspn(rest, ",");
        PUSH(arena, &steps, step_named(rest, length));
        rest += length + (rest[length] == ',');
    }
    return steps;
}

static bool removes_calls(const Step *step)
{
    return step->on_program == inline_calls || step->on_function == unfold_recursion ||
           step->on_function == loop_tail_calls || step->on_program == copy_early_exits;
}

void keep_calls(StepList *steps)
{
    int kept = 0;
    EACH(i, *steps)
        if (!removes_calls(steps->items[i]))
            steps->items[kept++] = steps->items[i];
    steps->count = kept;
}

void print_steps(Out *out, StepList steps)
{
    EACH(i, steps)
        out_format(out, "%-10s %s\n", steps.items[i]->name, steps.items[i]->summary);
}

static void drop_first(StepList *steps)
{
    steps->items++;
    steps->count--;
    steps->earlier++;
}

StepList take_function_steps(StepList *steps)
{
    StepList taken = *steps;
    while (steps->count > 0 && steps->items[0]->on_function)
        drop_first(steps);
    taken.count -= steps->count;
    return taken;
}

void report_progress(const Function *function, StepList steps, int count)
{
    if (steps.watcher)
        steps.watcher->see(steps.watcher->context, function, steps.earlier + count);
}

void run_on_function(Function *function, StepList steps)
{
    arena_reset(&function->program->scratch);
    EACH(i, steps) {
        steps.items[i]->on_function(function);
        settle(function);
        report_progress(function, steps, i + 1);
        arena_reset(&function->program->scratch);
    }
}

/* A step on one function reads no other's body, so each function can take a whole run of them
 * while it is in the cache. */
StepList run_program_steps(Program *program, StepList steps)
{
    for (;;) {
        StepList run = take_function_steps(&steps);
        if (steps.count == 0)
            return run;
        EACH(i, program->functions)
            run_on_function(program->functions.items[i], run);
        if (!steps.watcher) /* which knows values by their addresses */
            compact_program(program);
        steps.items[0]->on_program(program);
        EACH(i, program->functions) {
            settle(program->functions.items[i]);
            report_progress(program->functions.items[i], steps, 1);
        }
        drop_first(&steps);
    }
}
