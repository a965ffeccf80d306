#include "doc/path.h"

#include "base/out.h"

static void write_path(Out *out, const Path *path)
{
    if (!path)
        return;
    write_path(out, path->parent);
    if (path->key) {
        out_char(out, '.');
        out_text(out, path->key);
    } else {
        out_char(out, '[');
        out_int(out, path->index);
        out_char(out, ']');
    }
}

const char *path_text(Arena *arena, const Path *path)
{
    Out out = {0};
    write_path(&out, path);
    const char *text = out_string(&out);
    text = arena_copy(arena, text, out.length + 1);
    out_close(&out);
    return text;
}
