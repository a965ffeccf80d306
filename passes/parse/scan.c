#include "scan.h"

#include "base/utf8.h"
#include "stray.h"
#include "syntax_error.h"

#include <limits.h>
#include <stdlib.h>

static Bytes lexeme(const Parser *parser)
{
    size_t start = parser->lexeme.offset;
    return (Bytes){parser->text.data + start, parser->next.offset - start};
}

void scan_advance(Parser *parser, size_t length, bool starts_token)
{
    parser->lexeme = parser->next;
    if (starts_token)
        parser->token = parser->next;
    const char *text = parser->text.data + parser->next.offset;
    Pos pos = parser->next.pos;
    for (size_t at = 0; at < length;) {
        int32_t code = (unsigned char)text[at];
        at += code < 0x80 ? 1 : (size_t)utf8_decode(text + at, length - at, &code);
        pos = code == '\n' ? (Pos){pos.line + 1, 1} : (Pos){pos.line, pos.column + 1};
    }
    parser->next = (Cursor){parser->next.offset + length, pos};
}

/* The end is placed just after the last token, where there is a line to quote. */
void scan_end_of_text(Parser *parser)
{
    parser->token = (Cursor){parser->text.length, parser->previous_end};
}

const Name *scan_name(Parser *parser)
{
    Bytes text = lexeme(parser);
    return name_of_bytes(text.data, text.length);
}

int32_t scan_number(Parser *parser)
{
    Bytes digits = lexeme(parser);
    int64_t value = 0;
    for (size_t i = 0; i < digits.length; i++) {
        value = value * 10 + (digits.data[i] - '0');
        if (value > INT32_MAX) {
            syntax_error_large_number(parser);
            return 0;
        }
    }
    return (int32_t)value;
}

int scan_open(Parser *parser)
{
    /* A list in IR may be written as nested pairs, so its depth is known only later. */
    if (parser->brackets.count == MAX_NESTING && parser->language != &ir_notation)
        parser_fail_nesting(parser, parser->token.pos);
    PUSH(parser->arena, &parser->brackets, parser->token);
    return lexeme(parser).data[0];
}

int scan_close(Parser *parser)
{
    parser->closed = parser->brackets.count > 0 ? POP(&parser->brackets) : (Cursor){0};
    return lexeme(parser).data[0];
}

void scan_text(Parser *parser)
{
    Bytes text = lexeme(parser);
    out_bytes(&parser->string, text.data, text.length);
}

void scan_byte(Parser *parser, int byte)
{
    out_char(&parser->string, (char)byte);
}

void scan_escape(Parser *parser)
{
    char c = lexeme(parser).data[1];
    scan_byte(parser, c == 'n' ? '\n' : c == 't' ? '\t' : c == 'r' ? '\r' : c);
}

void scan_numeric_escape(Parser *parser, int skip, int base)
{
    Bytes escape = lexeme(parser);
    char digits[4] = {0};
    memcpy(digits, escape.data + skip, escape.length - (size_t)skip);
    long byte = strtol(digits, NULL, base);
    if (byte > UCHAR_MAX)
        parser_fail(parser, parser->lexeme.pos, "the escape '\\%s' is above 255", digits);
    scan_byte(parser, (int)byte);
}

Bytes scan_string(Parser *parser)
{
    size_t length = parser->string.length;
    Bytes string = {arena_copy(parser->arena, out_string(&parser->string), length + 1), length};
    parser->string.length = 0;
    return string;
}

int32_t scan_character(Parser *parser)
{
    Bytes string = scan_string(parser);
    if (string.length != 1)
        parser_fail(parser, parser->token.pos,
                    "a character literal holds exactly one byte; a string takes double quotes");
    return (unsigned char)string.data[0];
}

void scan_stray(Parser *parser)
{
    if (!syntax_error_foreign_habit(parser))
        parser_fail(parser, parser->token.pos, "%s",
                    describe_stray(parser->arena, parser->text, parser->token.offset));
}

void scan_bad_escape(Parser *parser, const char *known)
{
    char c = lexeme(parser).data[1];
    const char *escape = c > ' ' && c <= '~' ? arena_format(parser->arena, " '\\%c'", c) : "";
    parser_fail(parser, parser->lexeme.pos, "invalid escape%s; %s has %s", escape,
                parser->language->title, known);
}

void scan_unclosed(Parser *parser, const char *what, const char *limit)
{
    parser_fail(parser, parser->token.pos, "this %s is not closed before the end of the %s", what,
                limit);
}
