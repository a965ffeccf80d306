/* The judge decides whether a candidate is still interesting, and keeps the best that was. */
#ifndef SDT_REDUCE_JUDGE_H
#define SDT_REDUCE_JUDGE_H

#include "ast/ast.h"
#include "base/map.h"
#include "ir/ir.h"
#include "process/job.h"

#define CANDIDATE_VARIABLE "SDT_CANDIDATE"
#define IR_NOTATION "ir"

typedef struct {
    const char *program; /* NULL for stdin */
    const char *command;
    const char *language;   /* as sdt-parse names it; NULL: as it decides */
    const char *prelude;    /* optional */
    const char *checkpoint; /* optional: a file that always holds the best so far */
    double limit;           /* seconds for one test; 0: from the original's time */
    long long jobs;         /* tests at a time; 0: one for each core */
    long long most_tests;   /* 0: no limit */
    bool wrong;             /* the program has one error, which must stay */
} Request;

/* A source tree, or IR, or neither if the program does not parse. */
typedef struct {
    const Language *language;
    Expr *root;
    FragmentList fragments;
} Tree;

/* Where one candidate lies while it is judged. */
typedef struct {
    const char *folder, *path, *tree_path, *log_path;
} Desk;

typedef enum { ANSWER_INVALID, ANSWER_FAILS, ANSWER_PASSES } Answer;

typedef struct {
    Arena *arena;
    Request request; /* with the language and the limit settled */
    Supervisor supervisor;
    const char *parser, *checker, *script;
    const char *workspace, *name; /* of every candidate */
    const char *error;            /* the gist of the one that must stay, or NULL */
    Desk desk;
    Map seen;     /* the keys of the texts that were judged */
    Map hopeless; /* and of the changes that failed the test */
    Map foreseen; /* answers that are not yet asked for, by the key of the text */
    bool is_scout;
    int scouted; /* candidates, if it is one */
    Bytes original;
    Out best;
    int tests;
    bool shows_progress;
} Judge;

/* judge.c */

/* Ends the tool unless the original is valid and passes the test. */
Tree judge_open(Judge *judge, Arena *arena, Request request);

/* True, and the new best, if the text is new, valid and passes the test. */
bool judge_accepts(Judge *judge, Bytes text);
Bytes judge_best(const Judge *judge);
bool judge_is_interrupted(const Judge *judge);
bool judge_has_stopped(const Judge *judge); /* interrupted, or out of tests */

/* Removes the temporary files, and gives the result, which lives in the arena. */
Bytes judge_close(Judge *judge);

/* examine.c: the questions about one candidate, whose text lies on the desk. */

Desk desk_at(const Judge *judge, Arena *arena, int number);
void lay_on_desk(const Judge *judge, Desk desk, Bytes text); /* after clearing it */
int parse_candidate(Judge *judge, Desk desk);                /* without the prelude */
int compile_candidate(Judge *judge, Desk desk, bool shows_errors);
int test_candidate(Judge *judge, Desk desk, const char *log);
Answer examine(Judge *judge, Desk desk);

/* After compiling: the message without names, numbers and position. NULL unless there is one. */
const char *only_error(Arena *arena, Desk desk);

/* keys.c: hashes. A collision only skips a candidate. */

const void *text_key(Bytes text);
const void *change_key(Bytes before, Bytes after);

/* scout.c: several tests at a time. */

Answer examine_ahead(Judge *judge, Bytes text);
void end_scout(const Judge *judge); /* returns only if this process is none */

#endif
