#include "doc/pipeline.h"

#include "base/fail.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const struct {
    const char *maker;
    Stage made_from;             /* itself, for the first */
    const char *content, *table; /* top-level keys; few stages have a table */
} stages[STAGE_COUNT] = {
    [STAGE_AST] = {"sdt-parse", STAGE_AST, "program"},
    [STAGE_TYPED] = {"sdt-check", STAGE_AST, "program", "types"},
    [STAGE_IR] = {"sdt-translate", STAGE_TYPED, "fragments"},
    [STAGE_CANON] = {"sdt-canon", STAGE_IR, "fragments"},
    [STAGE_PLACE] = {"sdt-place", STAGE_IR, "fragments"},
    [STAGE_TAC] = {"sdt-tac", STAGE_TYPED, "instructions"},
    [STAGE_ASSEM] = {"sdt-select", STAGE_CANON, "fragments", "machine"},
    [STAGE_ALLOCATED] = {"sdt-allocate", STAGE_ASSEM, "fragments", "machine"},
};

const char *stage_list(Arena *arena, StageSet set)
{
    const char *list = "";
    for (int stage = 0; stage < STAGE_COUNT; stage++) {
        if (!(set & ONLY(stage)))
            continue;
        set &= ~ONLY(stage);
        const char *joint = !*list ? "" : set ? ", " : " or ";
        list = arena_format(arena, "%s%s%s", list, joint, stage_name((Stage)stage));
    }
    return list;
}

bool stage_will_do(Stage given, StageSet needed)
{
    return stage_in(needed, given) || (given == STAGE_CANON && stage_in(needed, STAGE_IR));
}

bool stage_can_stream(const char *name, const char *key, const Map *keys)
{
    for (int stage = 0; stage < STAGE_COUNT; stage++)
        if (strcmp(name, stage_name((Stage)stage)) == 0)
            return strcmp(stages[stage].content, key) == 0 &&
                   (!stages[stage].table || map_has(keys, name_of(stages[stage].table)));
    return false;
}

bool stage_has_content_under(Stage stage, const char *key)
{
    const char *table = stages[stage].table;
    return strcmp(key, stages[stage].content) == 0 || (table && strcmp(key, table) == 0);
}

/* The pipe that turns one stage into a later one; NULL if there is none. */
static const char *route(Arena *arena, Stage from, Stage to)
{
    Stage before = stages[to].made_from;
    if (before == to)
        return NULL;
    if (before == from)
        return stages[to].maker;
    const char *start = route(arena, from, before);
    return start ? arena_format(arena, "%s | %s", start, stages[to].maker) : NULL;
}

void fail_wrong_stage(Stage given, StageSet needed)
{
    Arena arena = {0};
    const char *advice = NULL;
    int first_needed = 0;
    while (!(needed & ONLY(first_needed)))
        first_needed++;
    for (int stage = first_needed; stage < STAGE_COUNT && !advice; stage++)
        advice = needed & ONLY(stage) ? route(&arena, given, (Stage)stage) : NULL;
    advice = advice ? arena_format(&arena, "run %s first", advice)
                    : arena_format(&arena, "give it the output of %s", stages[first_needed].maker);
    fprintf(stderr, "%s needs %s but got %s: %s\n", tool_name(), stage_list(&arena, needed),
            stage_name(given), advice);
    exit(STATUS_FAILURE);
}
