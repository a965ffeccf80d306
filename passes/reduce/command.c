/* The path never enters the text of the script, only a variable that holds it, so no file name
 * can be taken for shell syntax. How to spell that variable depends on the quotes around it. */
#include "command.h"

#include "base/out.h"

#include <ctype.h>
#include <stdbool.h>

#define PATH_WORD "\"${" CANDIDATE_VARIABLE "}\""

static bool starts_with(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

static bool names_first_argument(const char *text)
{
    return starts_with(text, "$1") || starts_with(text, "${1") || starts_with(text, "$@");
}

static const char *path_within(char quote)
{
    if (quote == '"')
        return "${" CANDIDATE_VARIABLE "}";
    return quote == '\'' ? "'" PATH_WORD "'" : PATH_WORD;
}

/* True if the command says where the path goes. */
static bool substitute(Out *script, const char *command)
{
    bool placed = strstr(command, CANDIDATE_VARIABLE) != NULL;
    char quote = 0;
    for (const char *at = command; *at; at++) {
        if (starts_with(at, "{}")) {
            out_text(script, path_within(quote));
            placed = true;
            at++;
            continue;
        }
        if (quote != '\'' && names_first_argument(at))
            placed = true;
        else if (quote != '\'' && at[0] == '\\' && at[1])
            out_char(script, *at++);
        else if (*at == quote)
            quote = 0;
        else if (!quote && (*at == '"' || *at == '\''))
            quote = *at;
        out_char(script, *at);
    }
    return placed;
}

const char *script_of_command(Arena *arena, const char *command)
{
    Out script = {0};
    if (!substitute(&script, command)) {
        while (script.length > 0 && isspace((unsigned char)script.data[script.length - 1]))
            script.length--;
        out_text(&script, " " PATH_WORD);
    }
    const char *text = arena_format(arena, "%s", out_string(&script));
    out_close(&script);
    return text;
}
