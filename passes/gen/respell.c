/* Exercise for a scanner. A tree records neither comments nor how a literal was spelled, so both
 * are added to the printed text. */
#include "base/arena.h"
#include "random.h"
#include "request.h"

#include <ctype.h>
#include <stdlib.h>

typedef struct {
    Out *out;
    const Request *request;
    Random random;
    bool is_tiger, is_iota; /* either Iota */
    int comments, escapes;  /* in a thousand chances */
} Speller;

static bool now_and_then(Speller *speller, int per_thousand)
{
    return random_between(&speller->random, 0, 999) < per_thousand;
}

#define ANY_OF(speller, array) ((array)[random_between(&(speller)->random, 0, COUNT_OF(array) - 1)])

static void write_block_comment(Speller *speller)
{
    static const char *const flat[] = {
        "/* note */", "/**/",      "/***/",      "/** a * b / c **/", "/* \" */",
        "/* it's */", "/* \\q */", "/* a\nb */", "/* // */",          "/*/ end ) */",
    };
    static const char *const nested[] = {"/* a /* b */ c */", "/*/**/*/",
                                         "/* /* /* a */ */ /* b */ ) */"};
    if (now_and_then(speller, 700))
        out_text(speller->out, ANY_OF(speller, flat));
    else
        out_text(speller->out, speller->is_iota ? "/* a /* b */" : ANY_OF(speller, nested));
}

/* In place of a space or a line end. A comment alone separates two words. */
static void write_gap(Speller *speller, char before, char gap)
{
    static const char *const to_line_end[] = {" // note", " //", " // \" /* '", " /// \\",
                                              " // */"};
    bool has_blocks = speller->request->language->id != LANGUAGE_IOTA9;
    if (gap == '\n' && speller->is_iota && now_and_then(speller, 4 * speller->comments)) {
        out_text(speller->out, ANY_OF(speller, to_line_end));
    } else if (has_blocks && !isspace(before) && now_and_then(speller, speller->comments)) {
        out_text(speller->out, isalnum(before) && now_and_then(speller, 300) ? "" : " ");
        write_block_comment(speller);
        if (gap == ' ' && now_and_then(speller, 300))
            return;
    }
    out_char(speller->out, gap);
}

static void write_escape(Speller *speller, int byte)
{
    bool is_control = speller->request->portable ? byte >= 1 && byte <= 26 : iscntrl(byte);
    if (speller->is_tiger && is_control && now_and_then(speller, 600))
        out_format(speller->out, "\\^%c", byte ^ '@');
    else if (speller->is_tiger)
        out_format(speller->out, "\\%03d", byte);
    else if (byte == '\r' || byte == '\'')
        out_text(speller->out, byte == '\r' ? "\\r" : "\\'");
    else
        out_format(speller->out, now_and_then(speller, 500) ? "\\x%02x" : "\\x%02X", byte);
}

/* Reads one byte of a string as the printer spells it. */
static int read_byte(const char **at)
{
    const char *c = *at;
    if (c[0] != '\\' || (c[1] != 'x' && !isdigit(c[1]))) {
        *at += c[0] == '\\' ? 2 : 1;
        return c[0] != '\\' ? (unsigned char)c[0] : c[1] == 'n' ? '\n' : c[1] == 't' ? '\t' : c[1];
    }
    char code[] = {c[1], c[2], c[3], 0};
    *at += 4;
    return (int)strtol(code + (c[1] == 'x'), NULL, c[1] == 'x' ? 16 : 10);
}

static const char *write_string(Speller *speller, const char *at)
{
    static const char *const continuations[] = {"\\ \\", "\\\n    \\", "\\\t\n\n \\"};
    out_char(speller->out, *at++);
    while (*at != '"') {
        const char *start = at;
        int byte = read_byte(&at);
        if (now_and_then(speller, speller->escapes * (*start == '\\' || byte == '\'' ? 4 : 1)))
            write_escape(speller, byte);
        else
            out_bytes(speller->out, start, (size_t)(at - start));
        if (speller->is_tiger && now_and_then(speller, speller->escapes / 2))
            out_text(speller->out, ANY_OF(speller, continuations));
    }
    out_char(speller->out, *at++);
    return at;
}

/* A name or a number. In the Iotas a small number may be a character. */
static const char *write_word(Speller *speller, const char *at)
{
    size_t length = 0;
    while (isalnum(at[length]) || at[length] == '_')
        length++;
    long value = isdigit(*at) && length <= 3 ? strtol(at, NULL, 10) : -1;
    bool is_plain = value >= ' ' && value <= '~' && value != '\'' && value != '\\';
    if (!speller->is_iota || value < 0 || value > UINT8_MAX ||
        !now_and_then(speller, is_plain ? 100 : speller->escapes / 4)) {
        out_bytes(speller->out, at, length);
        return at + length;
    }
    out_char(speller->out, '\'');
    if (is_plain)
        out_char(speller->out, (char)value);
    else if (value == '\n' || value == '\t')
        out_text(speller->out, value == '\n' ? "\\n" : "\\t");
    else
        write_escape(speller, (int)value);
    out_char(speller->out, '\'');
    return at + length;
}

void write_respelled(Out *out, const char *source, const Request *request)
{
    Speller speller = {out,
                       request,
                       {~request->seed},
                       request->language->id == LANGUAGE_TIGER,
                       request->language->has_modules};
    speller.comments = request->without & TOPIC(COMMENTS) ? 0 : 10;
    speller.escapes = request->without & TOPIC(ESCAPES) ? 0 : 120;
    for (const char *at = source; *at;) {
        if (*at == '"') {
            at = write_string(&speller, at);
        } else if (isalnum(*at)) {
            at = write_word(&speller, at);
        } else if (isspace(*at) && at > source) {
            write_gap(&speller, at[-1], *at);
            at++;
        } else {
            out_char(out, *at++);
        }
    }
}
