/* What the files that find a document's topics share. */
#ifndef SDT_TOPICS_SURVEY_H
#define SDT_TOPICS_SURVEY_H

#include "ast/ast.h"
#include "ir/ir.h"
#include "ir/routines.h"
#include "topics/topics.h"

/* A function calls another, or a type mentions another. */
typedef struct {
    const void *from, *to;
} Mention;

typedef VEC(Mention) MentionList;

bool mentions_form_cycle(Arena *arena, MentionList mentions); /* spoils the list */

TopicSet topics_of_routine(RoutineId routine);
bool routine_prints_text(RoutineId routine);
bool routine_spells_int(RoutineId routine);

TopicSet topics_of_tree(Arena *arena, const Language *language, Expr *root);
TopicSet topics_of_fragments(Arena *arena, FragmentList fragments);

#endif
