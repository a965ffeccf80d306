/* Files, for the tools that run other programs. A failure ends the tool with a message. */
#ifndef SDT_PROCESS_FILES_H
#define SDT_PROCESS_FILES_H

#include "base/name.h"

#include <stdbool.h>

/* NULL is stdin. A NUL follows the content. */
Bytes read_file(Arena *arena, const char *path);
Bytes read_file_start(Arena *arena, const char *path, size_t most);
void write_file(const char *path, Bytes content);

int create_file(const char *path); /* gives a descriptor */
void write_to_file(int descriptor, const char *path, Bytes content);

/* A reader sees the old content or the new, never a part. Only for a replaceable path. */
void replace_file(const char *path, Bytes content);
bool is_replaceable(const char *path); /* absent or a plain file; not a link, device or pipe */
bool is_same_file(const char *path, const char *other); /* NULL is stdin */
bool file_exists(const char *path);
const char *last_component(const char *path);

/* A temporary folder, as an absolute path. The process that made it removes it at exit, or sooner
 * by remove_workspace. */
const char *make_workspace(Arena *arena);
void remove_workspace(void);
const char *make_folder(Arena *arena, const char *parent, const char *name); /* if it is new */
void remove_folder(const char *path);

/* The folder that the tools are in, and the path of one of them. */
const char *tools_folder(Arena *arena);
const char *sibling_tool(Arena *arena, const char *name);

const char *find_on_path(Arena *arena, const char *name); /* NULL if there is no such program */

#endif
