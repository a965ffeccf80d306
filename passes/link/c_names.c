/* A program may export a function called malloc, but the C library must go on calling its own. So
 * such a function is renamed, and with it the uses that the user's C code makes of it:
 *
 *     a source file    means the program's function, unless only a system header declares the name
 *     an object        cannot tell us; it gets the program's, with a warning
 *     a library (-l)   keeps to the libraries'
 *
 * Mostly no name clashes, and nothing is changed. */
#include "c_names.h"

#include "base/map.h"
#include "base/out.h"
#include "ir/routines.h"
#include "process/shell.h"

#include <ctype.h>
#include <stdio.h>

#define SUFFIX "$sdt"

/* How a source file declares a name. Its own declaration counts for more. */
typedef enum { UNDECLARED, BY_SYSTEM, BY_ITSELF } Declared;

static const char *next_line(const char *text)
{
    text += strcspn(text, "\n");
    return text + (*text == '\n');
}

static NameList global_symbols(const Build *build, const char *which, const char *object)
{
    Arena *arena = build->link->arena;
    NameList names = {0};
    if (run_line(build, "%s -gP %s %s", host_binutil(arena, "nm", "link with C"), which, object))
        return names;
    for (const char *line = last_output(build); *line; line = next_line(line))
        PUSH(arena, &names, name_of_bytes(line, strcspn(line, " \n")));
    return names;
}

/* Links the libraries alone, and has the linker say where it finds each of the names. */
static const char *trace_in_libraries(const Build *build, NameList names)
{
    const Link *link = build->link;
    Out options = {0};
    EACH(i, names)
        out_format(&options, "-Wl,-u,%s,-y,%s\n", names.items[i]->text, names.items[i]->text);
    const char *libraries = "";
    EACH(i, link->inputs)
        if (is_library_option(link->inputs.items[i]))
            libraries = arena_format(link->arena, "%s %s", libraries,
                                     shell_quote(link->arena, link->inputs.items[i]));
    run_line(build, "%s -Wl,--defsym=main=0 @%s -o %s%s %s", c_command(link),
             temporary_file(build, "traced", out_string(&options)),
             temporary_file(build, "libraries", ""), libraries, setting("LDLIBS"));
    out_close(&options);
    return last_output(build);
}

static NameList find_clashes(const Build *build)
{
    Arena *arena = build->link->arena;
    NameList all = global_symbols(build, "--defined-only", build->object);
    NameList exported = {0};
    NameList clashes = {0};
    EACH(i, all)
        if (!has_runtime_prefix(all.items[i]) && all.items[i] != name_of("main"))
            PUSH(arena, &exported, all.items[i]);
    const char *trace = exported.count > 0 ? trace_in_libraries(build, exported) : "";
    EACH(i, exported)
        if (strstr(trace, arena_format(arena, "definition of %s\n", exported.items[i]->text)))
            PUSH(arena, &clashes, exported.items[i]);
    return clashes;
}

/* A line marker is `# LINE "FILE" FLAGS`, and the flag 3 stands for a system header. */
static bool marks_system_header(const char *line)
{
    const char *flag = next_line(line);
    while (--flag > line && *flag != '"')
        if (*flag == '3')
            return true;
    return false;
}

static const char *skip_c_token(const char *text)
{
    const char *next = text;
    if (*text == '"' || *text == '\'') {
        for (next++; *next && *next != *text; next++)
            next += next[0] == '\\' && next[1];
        return next + (*next != '\0');
    }
    while (isalnum((unsigned char)*next) || *next == '_')
        next++;
    return next > text ? next : text + 1;
}

/* From preprocessed C: a Declared for each name. Outside all braces, a name before a parenthesis
 * is being declared. */
static Map find_declarations(Arena *arena, const char *text)
{
    Map declared = {0};
    bool in_system = false;
    int depth = 0;
    for (const char *next = text; *text; text = next) {
        next = *text == '#' ? next_line(text) : skip_c_token(text);
        depth += (*text == '{') - (*text == '}');
        if (text[0] == '#' && text[1] == ' ')
            in_system = marks_system_header(text);
        if (!isalpha((unsigned char)*text) && *text != '_')
            continue;
        const Name *name = name_of_bytes(text, (size_t)(next - text));
        if (!in_system && depth == 0 && next[strspn(next, " \t\n")] == '(')
            map_put_int(arena, &declared, name, BY_ITSELF);
        else if (in_system && !map_has(&declared, name))
            map_put_int(arena, &declared, name, BY_SYSTEM);
    }
    return declared;
}

/* A macro renames only what is written, not the calls of memcpy that the compiler makes up. */
static int compile_source(const Build *build, NameList clashes, const char *source, const char *to)
{
    const Link *link = build->link;
    run_line(build, "%s -w -E %s", c_command(link), source); /* any error comes again below */
    Map declared = find_declarations(link->arena, last_output(build));
    const char *macros = "";
    EACH(i, clashes) {
        const char *name = clashes.items[i]->text;
        if (map_get_int(&declared, clashes.items[i], UNDECLARED) != BY_SYSTEM)
            macros = arena_format(link->arena, "%s '-D%s=%s" SUFFIX "'", macros, name, name);
    }
    int status = run_line(build, "%s%s -c -o %s %s", c_command(link), macros, to, source);
    if (status == 0)
        show_messages(build, status);
    return status;
}

static void warn_of_uses(const Build *build, NameList clashes, const char *object)
{
    NameList used = global_symbols(build, "-u", object);
    EACH(i, clashes)
        EACH(k, used)
            if (used.items[k] == clashes.items[i])
                fprintf(stderr,
                        "sdt-link: warning: %s uses %s, and gets the program's, not the C "
                        "library's\n",
                        object, clashes.items[i]->text);
}

static const char *renames_of(Arena *arena, NameList clashes)
{
    const char *renames = "";
    EACH(i, clashes)
        renames = arena_format(arena, "%s%s %s" SUFFIX "\n", renames, clashes.items[i]->text,
                               clashes.items[i]->text);
    return renames;
}

/* Changes `word`, the input with that index, to a file in which the names are the new ones. */
static int adapt_input(const Build *build, NameList clashes, int index, const char **word)
{
    Arena *arena = build->link->arena;
    const char *input = build->link->inputs.items[index];
    const char *extension = is_library_option(input) ? NULL : strrchr(input, '.');
    bool is_source = extension && strcmp(extension, ".c") == 0;
    if (!is_source && !(extension && (!strcmp(extension, ".o") || !strcmp(extension, ".a"))))
        return 0;
    const char *from = file_word(build->link, input);
    *word =
        temporary_file(build, arena_format(arena, "%d%s", index, is_source ? ".o" : extension), "");
    if (is_source)
        return compile_source(build, clashes, from, *word);
    warn_of_uses(build, clashes, from);
    return rename_symbols(build, renames_of(arena, clashes), from, *word);
}

int separate_from_c_library(const Build *build, const char **inputs)
{
    const Link *link = build->link;
    NameList clashes = find_clashes(build);
    EACH(i, link->inputs) {
        const char *word = shell_quote(link->arena, link->inputs.items[i]);
        int status = clashes.count > 0 ? adapt_input(build, clashes, i, &word) : 0;
        if (status != 0)
            return status;
        *inputs = arena_format(link->arena, "%s %s", *inputs, word);
    }
    if (clashes.count == 0)
        return 0;
    return rename_symbols(build, renames_of(link->arena, clashes), build->object, build->object);
}
