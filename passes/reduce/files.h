/* The files of a reduction: a temporary folder, and the result. */
#ifndef SDT_REDUCE_FILES_H
#define SDT_REDUCE_FILES_H

#include "base/name.h"

#include <stdbool.h>

Bytes read_file(Arena *arena, const char *path); /* NULL is stdin */
void write_file(const char *path, Bytes content);

/* A reader sees the old content or the new, never a part. Only for a replaceable path. */
void replace_file(const char *path, Bytes content);
bool is_replaceable(const char *path); /* absent or a plain file; not a link, device or pipe */
bool is_same_file(const char *path, const char *other); /* NULL is stdin */

/* An absolute path. It is removed at exit, or sooner by remove_workspace. */
const char *make_workspace(Arena *arena);
void remove_workspace(void);
const char *make_folder(Arena *arena, const char *parent, const char *name);

/* The path of a tool that stands beside this one. */
const char *sibling_tool(Arena *arena, const char *name);

#endif
