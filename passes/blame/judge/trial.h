/* A trial takes one program through the steps of a plan, and stops at the first that is at fault.
 * Each step's output is verified, run, and compared with the standard: the document from our own
 * front end, whose interpreter shares no logic with any later pass.
 *
 * All that a trial learns is in its Finding and in the files of its folder, so one process can hold
 * it and another can report it. */
#ifndef SDT_BLAME_TRIAL_H
#define SDT_BLAME_TRIAL_H

#include "plan.h"
#include "topics/topics.h"

typedef enum {
    FAULT_NONE,

    /* Of a step. */
    FAULT_CRASH,
    FAULT_HANG,
    FAULT_INVALID,       /* its output */
    FAULT_MADE_WRONG,    /* a tree that our checker refuses */
    FAULT_REFUSED_RIGHT, /* program */
    FAULT_ACCEPTED_WRONG,
    FAULT_OTHER_TREE,
    FAULT_ALLOCATION, /* that fails the proof */
    FAULT_BEHAVIOUR,
    FAULT_ENDLESS,
    FAULT_CONVENTION,
    FAULT_PROGRAM_CRASH, /* from here, only of a whole compiler */
    FAULT_LAST_NEWLINE,
    FAULT_CRLF,
    FAULT_STATUS,

    /* Of the program itself, so that there is no verdict. */
    SOURCE_IS_WRONG,
    SOURCE_IS_ENDLESS,
    SOURCE_NEEDS_C,
    SOURCE_IS_UNDEFINED, /* IR whose behaviour even our own passes change */
    SOURCE_IS_NOT_PORTABLE,
    SOURCE_IS_NOT_AS_EXPECTED,
    SOURCE_IS_LEFT_OUT,
} Fault;

enum { FAULT_COUNT = SOURCE_IS_LEFT_OUT + 1 };

/* What a program did. What it wrote is in the files NAME.out and NAME.err of the trial. */
typedef struct {
    const char *name; /* a literal */
    Ending ending;
} Observation;

typedef struct {
    long long spills; /* instructions that read or write a slot */
    long long moves;  /* between registers */
} Leftovers;

typedef struct {
    bool is_known;
    Leftovers theirs, ours;
} AllocationCost;

typedef struct {
    Fault fault;
    int culprit;   /* the step */
    Ending ending; /* of its command */
    Observation expected, actual;
    int left_out;        /* a step that cannot take so large a program, or 0 */
    double slowest;      /* of the users' commands, in seconds */
    TopicSet topics;     /* that the program uses, in a suite */
    long long steps;     /* that it executes, in a suite */
    AllocationCost cost; /* of a user's allocator, in a suite */
} Finding;

typedef struct {
    const char *name; /* in messages */
    const char *file;
    const char *input; /* NULL for none */
    bool awaits_stdin; /* its input is ours, to be saved if the program turns out to read */
    const char *expected_output, *expected_status; /* optional: the files of a teacher */
} Subject;

enum { EVERY_STEP = -1, USERS_STEPS = -2, NO_STEP = -3 };

typedef struct Trial Trial;

struct Trial {
    Session *session;
    const Plan *plan;
    Subject subject;
    const char *folder;
    int suspect;          /* one of those three, or a step, along with users' steps before it */
    double command_limit; /* seconds for a user's command */
    double patience;      /* the least that any program is given to end */
    bool is_hasty;        /* a program that runs out of room or time is not tried again compiled */
    long long most_steps; /* for the standard, and ten times as many after it; 0 for no limit */
    TopicSet without;
    void (*watcher)(const Trial *trial, int step); /* optional: told as each step is done */
    Finding finding;
    bool is_flaky; /* the fault did not show again */
};

/* With a new folder of that name, every step suspect, and the usual limits. */
Trial *trial_new(Session *session, const Plan *plan, Subject subject, const char *name);
Trial *trial_again(const Trial *trial, const char *name); /* the same, in another folder */

Fault examine(Trial *trial);

Ending run_step(Trial *trial, int index); /* and makes it the one on trial */
bool is_front(const PlanStep *step);
bool blames_a_step(Fault fault);
const PlanStep *step_of(const Trial *trial, int step);
const PlanStep *culprit_of(const Trial *trial);
const char *trial_file(const Trial *trial, const char *name);
const char *output_of(const Trial *trial, int step); /* also of THE_SOURCE */

/* Holds the messages that explain the fault, if there are any. */
#define FAULT_LOG "fault.log"

/* step.c */

/* Runs a line of shell as a pass is run. Its messages go to the log. */
Ending run_command(const Trial *trial, const PlanStep *step, const char *input, const char *output);
bool was_stopped(Ending ending);
bool could_not_start(Ending ending);
bool log_shows_crash(const Trial *trial, const char *log);
Ending run_tool(const Trial *trial, const char *const *words, const char *input,
                const char *output);
bool link_assembly(const Trial *trial, const char *assembly, const char *executable);
bool compile_document(const Trial *trial, const char *document, const char *executable);

/* tree.c: writes the first difference to the log. */
bool same_tree(const Trial *trial, const char *ours, const char *theirs);

/* refusal.c */
Fault judge_wrong_program(Trial *trial);

/* compiler.c */
Fault judge_compiler(Trial *trial, bool is_right);
const char *execute_command(const Session *session);

#endif
