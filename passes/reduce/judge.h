/* The judge decides whether a candidate is still interesting, and keeps the best that was. */
#ifndef SDT_REDUCE_JUDGE_H
#define SDT_REDUCE_JUDGE_H

#include "ast/ast.h"
#include "base/map.h"
#include "process/job.h"

typedef struct {
    const char *program; /* NULL for stdin */
    const char *command;
    const Language *language; /* NULL: as sdt-parse decides */
    const char *checkpoint;   /* optional: a file that always holds the best so far */
    double limit;             /* seconds for one test; 0: from the original's time */
} Request;

typedef struct {
    Arena *arena;
    Request request; /* with the language and the limit settled */
    Supervisor supervisor;
    const char *parser, *checker, *script;
    const char *folder, *name, *path; /* of the candidate */
    const char *tree_path, *log_path;
    Map seen; /* hashes of the texts that were judged */
    Bytes original;
    Out best;
    int tests;
    bool shows_progress;
} Judge;

/* Gives the tree of the original. Ends the tool unless it is well-typed and passes the test. */
Expr *judge_open(Judge *judge, Arena *arena, Request request);

/* True, and the new best, if the text is new, well-typed and passes the test. */
bool judge_accepts(Judge *judge, Bytes text);
bool judge_is_interrupted(const Judge *judge);

/* Removes the temporary files, and gives the result, which lives in the arena. */
Bytes judge_close(Judge *judge);

#endif
