/* The steps that a program goes through. sdtc makes the plan, so that what is judged is what it
 * would run; this adds the steps that make the standard of comparison. */
#ifndef SDT_BLAME_PLAN_H
#define SDT_BLAME_PLAN_H

#include "session.h"

typedef enum { ROLE_OWN, ROLE_REPLACEMENT, ROLE_FILTER, ROLE_COMPILER } Role;

enum { THE_SOURCE = -1 };

typedef struct {
    const char *label; /* the stage, made unique: canon, canon.after1, typed.standard */
    const char *pass;  /* that the step is, or follows */
    const char *stage; /* of what it writes: as in documents, or asm */
    const char *command, *own_command;
    Role role;
    int input; /* the step whose output it reads, or THE_SOURCE */
} PlanStep;

typedef struct {
    Bytes text;                            /* as sdtc wrote it */
    const char *warnings;                  /* of commands that it leaves out */
    const char *language, *asked_language; /* the second is NULL if the file was to tell */
    bool is_unoptimised;                   /* although the request says otherwise */
    double time_limit;                     /* for a step; 0 for none */
    size_t most_bytes;
    VEC(PlanStep) steps;
    int standard; /* the step whose output says what the program does */
} Plan;

/* `language` is NULL if the file is to tell. */
Plan *ask_plan(Session *session, const char *file, const char *language, bool unoptimised);
Plan *decode_plan(Session *session, Bytes text);

/* Ends the tool unless --compiler, if it is given, can be judged on programs of that plan. */
void check_plan_for_compiler(const Session *session, const Plan *plan);

bool is_back_end(const PlanStep *step); /* it writes assem, allocated or assembly */
bool plan_has_commands(const Plan *plan);
bool plan_commands_pass(const Plan *plan, const char *pass); /* replaces it, or filters after it */
bool step_leads_to(const Plan *plan, int step, int later);   /* or is it */

/* Whether a user's back end gets its input from our optimizer, and could do without. */
bool plan_may_skip_opt(const Plan *plan);

#endif
