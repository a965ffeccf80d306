/* The search. An attempt edits the tree in place through the functions here, which keep a journal;
 * then `attempt` asks the judge, and undoes the edits if the answer is no.
 *
 * Edits know nothing of types or scopes. They guess, and the checker throws out the bad guesses
 * long before the user's test would. The search ends because no accepted text is longer than the
 * last, blanks aside, and none is judged twice. */
#ifndef SDT_REDUCE_REDUCER_H
#define SDT_REDUCE_REDUCER_H

#include "judge.h"

typedef struct {
    void *address;
    const void *old;
    size_t size;
} Overwrite;

typedef struct {
    Arena *arena;
    Judge *judge;
    Tree tree;
    Map declared;  /* the names that the original declares */
    size_t weight; /* of the tree's text: its bytes that are not blank */
    int size;      /* of the tree, in nodes */
    int hazards;   /* in the tree: what would make a test hang, or mean nothing */
    int accepted;  /* attempts so far */
    int grain;     /* this round leaves alone what is less than 1/grain of the tree; 0: nothing */
    bool thorough; /* it also tries the edits that seldom succeed */
    Arena scratch; /* until the attempt ends */
    VEC(Overwrite) journal;
} Reducer;

/* attempt.c */

void overwrite(Reducer *r, void *address, const void *value, size_t size);
#define SET(r, place, ...)                                                                         \
    overwrite(r, &(place), &(__typeof__(place)[]){__VA_ARGS__}, sizeof(place))
void remove_items(Reducer *r, void *list, int first, int count); /* of any VEC of nodes */
bool attempt(Reducer *r);
bool attempt_replacing(Reducer *r, Expr *e, const Expr *replacement);

/* Cuts halves, then quarters, down to single items, from the end. `cut` gives how many went. */
void cut_runs(const Judge *judge, int count, int (*cut)(void *context, int first, int count),
              void *context);

/* Shrinks the program until no edit helps, or the judge stops. */
void reduce(Arena *arena, Judge *judge, Tree tree);

/* text.c */

void reduce_text(Judge *judge);

/* query.c */

ExprList expressions_in(Arena *arena, Expr *root); /* parents before children, the root too */
ExprList children_of(Arena *arena, const Expr *e);
const Name *declared_name(const Expr *e); /* NULL unless it declares one */
int count_nodes(const Family *family, void *node);
Map declared_names(Arena *arena, Expr *root);
int count_stuck_loops(Arena *arena, Expr *root);

/* Every member that holds a name, of a declaration or of a use. */
typedef VEC(const Name **) NamePlaces;
NamePlaces names_in(Arena *arena, Expr *root);

/* local.c: edits of one node. */

void shrink_nodes(Reducer *r);

/* global.c: edits of a declaration together with its uses. */

int drop_unused(Reducer *r, ExprList *list, int end); /* how many, of the items before `end` */
void shrink_declarations(Reducer *r);
void shorten_names(Reducer *r);
void rename_most(Reducer *r, NamePlaces places, const Name *const *names, int count);

#endif
