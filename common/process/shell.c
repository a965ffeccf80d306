/* The path never enters the text of the script, only a variable that holds it, so no file name
 * can be taken for shell syntax. How to spell that variable depends on the quotes around it. */
#include "process/shell.h"

#include "base/cli.h"
#include "base/out.h"
#include "process/files.h"

#include <ctype.h>

static bool starts_with(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

static bool names_first_argument(const char *text)
{
    return starts_with(text, "$1") || starts_with(text, "${1") || starts_with(text, "$@");
}

static void write_variable(Out *script, const char *variable, char quote)
{
    const char *before = quote == '"' ? "" : quote ? "'\"" : "\"";
    const char *after = quote == '"' ? "" : quote ? "\"'" : "\"";
    out_format(script, "%s${%s}%s", before, variable, after);
}

/* True if the command says where the path goes. */
static bool substitute(Out *script, const char *command, const char *variable)
{
    bool placed = strstr(command, variable) != NULL;
    char quote = 0;
    for (const char *at = command; *at; at++) {
        if (starts_with(at, "{}")) {
            write_variable(script, variable, quote);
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

static const char *finish(Arena *arena, Out *line)
{
    const char *text = arena_format(arena, "%s", out_string(line));
    out_close(line);
    return text;
}

const char *shell_script(Arena *arena, const char *command, const char *variable, bool appends)
{
    Out script = {0};
    if (!substitute(&script, command, variable) && appends) {
        while (script.length > 0 && isspace((unsigned char)script.data[script.length - 1]))
            script.length--;
        out_char(&script, ' ');
        write_variable(&script, variable, 0);
    }
    return finish(arena, &script);
}

static bool is_plain(char c)
{
    return isalnum((unsigned char)c) || (c && strchr("_./=:,+@%-", c));
}

const char *const *shell_words(Arena *arena, const char *line)
{
    Words words = {0};
    const char *at = line;
    for (const char *end = at; is_plain(*at); at = end += *end == ' ') {
        while (is_plain(*end))
            end++;
        PUSH(arena, &words, arena_format(arena, "%.*s", (int)(end - at), at));
    }
    if (*at || words.count == 0 || strchr(words.items[0], '/') ||
        !(words.items[0] = find_on_path(arena, words.items[0]))) {
        const char *bash = find_on_path(arena, "bash");
        words.count = 0;
        PUSH(arena, &words, bash ? bash : "/bin/sh");
        PUSH(arena, &words, "-c");
        PUSH(arena, &words, line);
    }
    PUSH(arena, &words, NULL);
    return words.items;
}

/* A control character needs the $'...' form, to keep the word on one line. */
const char *shell_quote(Arena *arena, const char *word)
{
    bool plain = *word;
    bool controls = false;
    for (const char *at = word; *at; at++) {
        plain &= is_plain(*at);
        controls |= iscntrl((unsigned char)*at) != 0;
    }
    if (plain)
        return word;
    Out line = {0};
    out_text(&line, controls ? "$'" : "'");
    for (const char *at = word; *at; at++) {
        if (controls && (iscntrl((unsigned char)*at) || *at == '\'' || *at == '\\'))
            out_format(&line, "\\%03o", (unsigned char)*at);
        else if (*at == '\'')
            out_text(&line, "'\\''");
        else
            out_char(&line, *at);
    }
    out_char(&line, '\'');
    return finish(arena, &line);
}
