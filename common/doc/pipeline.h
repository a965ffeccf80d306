/* How the stages follow one another, and what each keeps at the top level of its document. */
#ifndef SDT_DOC_PIPELINE_H
#define SDT_DOC_PIPELINE_H

#include "base/map.h"
#include "doc/shape.h"

const char *stage_list(Arena *arena, StageSet set); /* "ir, canon or place" */
bool stage_will_do(Stage given, StageSet needed);   /* canon is also valid ir */
/* Whether a stage has its content under `key`, and needs no other besides the header and `keys`. */
bool stage_can_stream(const char *name, const char *key, const Map *keys);
bool stage_has_content_under(Stage stage, const char *key);

/* Says which passes lead from the stage that was given to one that is needed, and exits. */
_Noreturn void fail_wrong_stage(Stage given, StageSet needed);

#endif
