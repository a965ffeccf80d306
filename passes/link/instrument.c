/* Rewrites anyone's GNU assembly, in either syntax. It needs to know little of it: where a
 * statement ends, and its first word. Every statement stays on its line, and the file's own
 * debugging information is left out, so that the assembler's tells of the lines of the assembly. */
#include "instrument.h"

#include "base/out.h"
#include "ir/routines.h"
#include "process/files.h"
#include "runtime/runs.h"

#include <ctype.h>
#include <strings.h>

static const char *const calls[] = {"call", "calll", "callq", NULL};
static const char *const returns[] = {"ret", "retl", "retq", NULL};
static const char *const line_directives[] = {".file", ".loc", NULL};
static const char *const section_directives[] = {
    ".section", ".pushsection", ".popsection", ".previous", ".text", ".data", ".bss", NULL};

typedef struct {
    Out out;
    Out statement; /* the one being read, without its comments */
    bool in_debug_section;
} Rewriter;

static const char *skip_spaces(const char *text)
{
    return text + strspn(text, " \t\r\f");
}

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

/* Past a string or a character constant, or else one character. */
static const char *skip_token(const char *text)
{
    const char *next = text + 1;
    if (*text == '\'' && *next) {
        next += next[0] == '\\' && next[1] ? 2 : 1;
        return next + (*next == '\'');
    }
    if (*text != '"')
        return next;
    while (*next && *next != '"')
        next += next[0] == '\\' && next[1] ? 2 : 1;
    return next + (*next == '"');
}

static const char *skip_symbol(const char *text)
{
    if (*text == '"')
        return skip_token(text);
    while (isalnum((unsigned char)*text) || (*text && strchr("_.$", *text)) || *text & 0x80)
        text++;
    return text;
}

static const char *skip_labels(const char *text)
{
    for (;;) {
        text = skip_spaces(text);
        const char *after = skip_spaces(skip_symbol(text));
        if (*after != ':')
            return text;
        text = after + 1;
    }
}

static bool is_among(const char *word, const char *const *words)
{
    size_t length = (size_t)(skip_symbol(word) - word);
    for (; *words; words++)
        if (strlen(*words) == length && strncasecmp(word, *words, length) == 0)
            return true;
    return false;
}

/* A call of a local label is the back end's own affair, as is the one that finds its address. */
static bool is_procedure(const char *callee)
{
    bool is_local = starts_with(callee, ".L") || isdigit((unsigned char)*callee);
    return !is_local && !starts_with(callee, "__x86.get_pc_thunk");
}

static void write_call(Out *out, const char *call, const char *callee)
{
    out_format(out, "call sdt_check_call; .set .Lsdt_call, .; %s; call sdt_check_return", call);
    const char *end = skip_symbol(callee);
    if (end == callee || *skip_spaces(end))
        return;
    const char *quote = *callee == '"' ? "" : "\"";
    out_format(out, "; .pushsection sdt_callees, \"a\"; .long .Lsdt_call; .asciz %s%.*s%s", quote,
               (int)(end - callee), callee, quote);
    out_text(out, "; .popsection");
}

static void write_statement(Rewriter *r, const char *statement)
{
    const char *word = skip_labels(statement);
    const char *operand = skip_spaces(skip_symbol(word));
    bool is_assignment = *operand == '=';
    out_bytes(&r->out, statement, (size_t)(word - statement));
    if (is_among(word, section_directives))
        r->in_debug_section = starts_with(operand + (*operand == '"'), ".debug");
    else if (r->in_debug_section || is_among(word, line_directives))
        return;
    if (is_among(word, calls) && !is_assignment && is_procedure(operand))
        write_call(&r->out, word, operand);
    else if (is_among(word, returns) && !is_assignment)
        out_format(&r->out, "call sdt_check_leave; %s", word);
    else
        out_text(&r->out, word);
}

static void end_statement(Rewriter *r, char separator)
{
    write_statement(r, out_string(&r->statement));
    out_char(&r->out, separator);
    r->statement.length = 0;
}

static const char *skip_block_comment(Rewriter *r, const char *text)
{
    for (text += 2; *text && !starts_with(text, "*/"); text++)
        if (*text == '\n')
            end_statement(r, '\n');
    return *text ? text + 2 : text;
}

/* Takes a comment, a separator or a token, and gives what follows. */
static const char *take(Rewriter *r, const char *text)
{
    if (starts_with(text, "/*"))
        return skip_block_comment(r, text);
    if (*text == '#' || (*text == '/' && !*skip_labels(out_string(&r->statement))))
        return text + strcspn(text, "\n");
    const char *next = skip_token(text);
    if (*text == '\n' || *text == ';')
        end_statement(r, *text);
    else
        out_bytes(&r->statement, text, (size_t)(next - text));
    return next;
}

/* The line marker makes the assembler speak of the user's file. */
static void write_start(Out *out, const char *path)
{
    out_text(out, ".text; .globl sdt_program_start, sdt_program_end; sdt_program_start:\n# 1 \"");
    for (; *path; path++)
        out_format(out, "\\%03o", (unsigned char)*path);
    out_text(out, "\"\n");
}

static const char *close_into(Arena *arena, Out *out)
{
    const char *text = arena_format(arena, "%s", out_string(out));
    out_close(out);
    return text;
}

const char *checked_assembly(Arena *arena, const char *path)
{
    Rewriter r = {0};
    Bytes text = read_file(arena, path);
    write_start(&r.out, path);
    for (const char *next = text.data; *next;)
        next = take(&r, next);
    end_statement(&r, '\n');
    out_text(&r.out, ".text; sdt_program_end:\n");
    if (strlen(text.data) < text.length)
        out_text(&r.out, ".error \"a NUL byte hides the rest\"\n");
    out_close(&r.statement);
    return close_into(arena, &r.out);
}

const char *checked_renames(Arena *arena)
{
    Out out = {0};
    out_text(&out, RUNS_SYMBOL " sdt_no_runs\n"); /* so that every record takes a call */
    for (int i = 0; i < ROUTINE_COUNT; i++) {
        const char *label = routines[i].label;
        out_format(&out, "%s sdt_checked_%s\n", label, label + strlen("sdt_"));
    }
    return close_into(arena, &out);
}
