/* The steps, and the running of a list of them. Each is sound alone and in any order: it takes
 * settled functions (ssa/graph.h), and is settled after. Each has its own file in steps/. */
#ifndef SDT_OPT_STEPS_H
#define SDT_OPT_STEPS_H

#include "base/out.h"
#include "ssa/program.h"

void number_values(Function *function);
void expand_routines(Function *function);
void screen_equalities(Function *function);
void remove_dead_code(Function *function);
void thread_jumps(Function *function);
void loop_tail_calls(Function *function);
void unfold_recursion(Function *function);
void use_ranges(Function *function);
void hoist_invariants(Function *function);
void version_loops(Function *function);
void promote_in_loops(Function *function);
void build_switches(Function *function);
void invert_loops(Function *function);
void unroll_loops(Function *function);
void carry_stores(Function *function);
void reuse_at_merges(Function *function);
void address_rows(Function *function);
void empty_arms(Function *function);
void restate_offsets(Function *function);
void share_divisions(Function *function);
void mark_vector_loops(Function *function);

void inline_calls(Program *program);
void copy_early_exits(Program *program);
void build_lookups(Program *program);
void promote_slots(Program *program);
void make_frames_global(Program *program);
void spread_constants(Program *program);
void remove_unused(Program *program);
void tabulate_characters(Program *program);
void append_in_place(Program *program);
void pass_codes(Program *program);
void separate_arrays(Program *program);
void find_intervals(Program *program);
void find_effects(Program *program);

typedef struct Step Step;

/* Is shown a function when it has been read, and again after each step. */
typedef struct {
    void (*see)(void *context, const Function *function, int steps_run);
    void *context;
} StepWatcher;

typedef struct {
    const Step **items;
    int count, capacity;
    int earlier;                /* how many steps run before these */
    const StepWatcher *watcher; /* may be NULL */
} StepList;

const char *step_name(const Step *step);

/* Names separated by commas; NULL gives the default. An unknown name ends the tool. */
StepList parse_steps(Arena *arena, const char *names);

/* Leaves out the steps that would take a call out of a debugger's backtrace. */
void keep_calls(StepList *steps);
void print_steps(Out *out, StepList steps);

/* Removes from the list, and returns, the first steps that work a function at a time. */
StepList take_function_steps(StepList *steps);
void run_on_function(Function *function, StepList steps);

/* Shows the watcher a function that has been through `count` of these steps. */
void report_progress(const Function *function, StepList steps, int count);

/* Runs the list up to its last step on the whole program, and returns the rest. */
StepList run_program_steps(Program *program, StepList steps);

#endif
