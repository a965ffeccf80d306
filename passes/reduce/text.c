/* Shrinks a program as text, where a tree cannot: it does not parse, or its spelling matters.
 *
 * One rough scanner serves every language. It need only guess where a phrase starts and ends, since
 * the judge throws out what is not valid. Every candidate is shorter than the last. */
#include "reducer.h"

#include <ctype.h>

enum {
    SMALL_TEXT = 100, /* tokens; only then are the edits tried that are seldom valid */
    SHORT_RUN = 4,    /* tokens */
};

/* What may happen just before a token. */
enum { ITEM_EDGE = 1, VALUE_START = 2, VALUE_END = 4 };

typedef struct {
    size_t start; /* it takes in the blanks that follow */
    int step;     /* 1 if it opens a bracket, a string or a comment, -1 if it closes one */
    int edges;
} Token;

typedef struct {
    Judge *judge;
    Arena arena;
    Bytes text;
    VEC(Token) tokens; /* and one for the end */
} Text;

typedef struct {
    bool in_string, in_line_comment;
    int comments;
} Scanner;

static bool is_among(Bytes word, const char *words)
{
    for (size_t length = 0; *words; words += length + (words[length] == ' ')) {
        length = strcspn(words, " ");
        if (length == word.length && memcmp(words, word.data, length) == 0)
            return true;
    }
    return false;
}

static size_t escape_length(const char *escape)
{
    size_t blanks = strspn(escape + 1, " \t\n\r\f");
    size_t digits = strspn(escape + 1, "0123456789");
    if (blanks > 0)
        return 1 + blanks + (escape[1 + blanks] == '\\');
    return strnlen(escape, digits >= 3 ? 4 : escape[1] == '^' ? 3 : 2);
}

static Bytes word_at(const Scanner *scanner, const char *rest)
{
    if (scanner->in_string && rest[0] == '\\')
        return (Bytes){rest, escape_length(rest)};
    size_t length = 0;
    while (isalnum((unsigned char)rest[length]) || rest[length] == '_')
        length++;
    if (length > 0)
        return (Bytes){rest, length};
    bool is_pair = !scanner->in_string && is_among((Bytes){rest, 2}, "/* */ // :=");
    return (Bytes){rest, is_pair ? 2 : 1};
}

static int step_of(Scanner *scanner, Bytes word)
{
    if (scanner->in_line_comment)
        return 0;
    if (scanner->comments == 0 && is_among(word, "\"")) {
        scanner->in_string = !scanner->in_string;
        return scanner->in_string ? 1 : -1;
    }
    if (scanner->in_string)
        return 0;
    if (scanner->comments > 0 || is_among(word, "/*")) {
        int step = is_among(word, "/*") - is_among(word, "*/");
        scanner->comments += step;
        return step;
    }
    scanner->in_line_comment = is_among(word, "//");
    return is_among(word, "( [ { let") - is_among(word, ") ] } end");
}

static int edges_between(Bytes left, Bytes right)
{
    bool ends_item = is_among(right, "; var type function in else ) ] } end");
    int edges = ends_item || is_among(right, ", then do") ? VALUE_END : 0;
    if (ends_item || is_among(left, "; ( { } let in */") || is_among(right, "/* //"))
        edges |= ITEM_EDGE;
    return is_among(left, "; ( [ , := = in then else do") ? edges | VALUE_START : edges;
}

static void scan(Text *t)
{
    Bytes best = judge_best(t->judge);
    arena_reset(&t->arena);
    char *text = arena_copy(&t->arena, out_string(&t->judge->best), best.length + 1);
    *t = (Text){t->judge, t->arena, {text, best.length}};
    Scanner scanner = {0};
    Bytes last = {";", 1};
    for (size_t at = 0; at < best.length;) {
        Bytes word = word_at(&scanner, text + at);
        int step = step_of(&scanner, word);
        PUSH(&t->arena, &t->tokens, (Token){at, step, edges_between(last, word)});
        at += word.length;
        size_t blanks = strspn(text + at, " \n");
        bool ends_line = memchr(text + at, '\n', blanks) != NULL;
        scanner.in_line_comment &= !ends_line;
        last = word;
        at += blanks;
    }
    PUSH(&t->arena, &t->tokens, (Token){best.length, -1, ITEM_EDGE | VALUE_END});
}

static Bytes tokens_between(const Text *t, int first, int end)
{
    size_t start = t->tokens.items[first].start;
    return (Bytes){t->text.data + start, t->tokens.items[end].start - start};
}

static bool offer(Text *t, Out *candidate)
{
    bool accepted = candidate->length < t->text.length &&
                    judge_accepts(t->judge, (Bytes){out_string(candidate), candidate->length});
    out_close(candidate);
    if (accepted)
        scan(t);
    return accepted;
}

static bool splice(Text *t, Bytes old, Bytes replacement)
{
    size_t start = (size_t)(old.data - t->text.data);
    Out candidate = {0};
    out_bytes(&candidate, t->text.data, start);
    out_bytes(&candidate, replacement.data, replacement.length);
    out_bytes(&candidate, old.data + old.length, t->text.length - start - old.length);
    return offer(t, &candidate);
}

static size_t line_start(Bytes text, int line)
{
    size_t at = 0;
    while (line > 0 && at < text.length)
        line -= text.data[at++] == '\n';
    return at;
}

static int cut_lines(void *context, int first, int count)
{
    Text *t = context;
    size_t start = line_start(t->text, first);
    Bytes lines = {t->text.data + start, line_start(t->text, first + count) - start};
    return splice(t, lines, (Bytes){"", 0}) ? count : 0;
}

/* The end of the first balanced phrase of `size` to twice as many tokens that lies between such
 * edges, or 0. */
static int phrase_end(const Text *t, int first, int size, int opening, int closing)
{
    if (!(t->tokens.items[first].edges & opening))
        return 0;
    int depth = 0;
    for (int end = first + 1; end < t->tokens.count && end - first <= 2 * size; end++) {
        depth += t->tokens.items[end - 1].step;
        if (depth < 0)
            break;
        if (depth == 0 && end - first >= size && (t->tokens.items[end].edges & closing))
            return end;
    }
    return 0;
}

/* Puts the last phrase inside a pair of brackets in the place of the pair. */
static bool unwrap(Text *t, int first, int end)
{
    if (end == t->tokens.count - 1 || t->tokens.items[end].step >= 0)
        return false;
    int opening = first;
    for (int depth = 0; depth < 1 && opening > 0;)
        depth += t->tokens.items[--opening].step;
    return splice(t, tokens_between(t, opening, end + 1), tokens_between(t, first, end));
}

static bool delete_phrase(Text *t, int first, int size, int edge)
{
    int end = phrase_end(t, first, size, edge, edge);
    return end && splice(t, tokens_between(t, first, end), (Bytes){"", 0});
}

static bool replace_value(Text *t, int first, int size)
{
    int end = phrase_end(t, first, size, VALUE_START, VALUE_END);
    if (end == 0)
        return false;
    Bytes phrase = tokens_between(t, first, end);
    if (t->tokens.count > SMALL_TEXT)
        return size > SHORT_RUN && splice(t, phrase, (Bytes){"0 ", 2});
    return splice(t, t->text, phrase) || unwrap(t, first, end) ||
           (size > 1 &&
            (splice(t, phrase, (Bytes){"0 ", 2}) || splice(t, phrase, (Bytes){"\"\"", 2}) ||
             delete_phrase(t, first, size, VALUE_START)));
}

/* A scanner's fault needs only its comment or string: try a Tiger program of those alone. */
static void keep_lexemes(Text *t)
{
    Out candidate = {0};
    out_text(&candidate, "(\n");
    for (int i = 0; i < t->tokens.count - 1; i++) {
        char opening = t->text.data[t->tokens.items[i].start];
        if (t->tokens.items[i].step <= 0 || (opening != '"' && opening != '/'))
            continue;
        int first = i;
        for (int depth = 1; depth > 0 && i < t->tokens.count - 2;)
            depth += t->tokens.items[++i].step;
        Bytes lexeme = tokens_between(t, first, i + 1);
        out_text(&candidate, opening == '"' ? "print(" : "");
        out_bytes(&candidate, lexeme.data, lexeme.length);
        out_text(&candidate, opening == '"' ? ");\n" : "\n");
    }
    out_text(&candidate, "0)\n");
    offer(t, &candidate);
}

static bool cut_tokens(Text *t, int first, int count)
{
    return first + count < t->tokens.count &&
           splice(t, tokens_between(t, first, first + count), (Bytes){"", 0});
}

/* From the end, so that uses go before their declarations. */
static void shrink_phrases(Text *t)
{
    int size = 1;
    while (size * 2 < t->tokens.count)
        size *= 2;
    for (; size > 0; size /= 2)
        for (int i = t->tokens.count - 2; i >= 0 && !judge_has_stopped(t->judge); i--)
            if (i < t->tokens.count - 1 && !delete_phrase(t, i, size, ITEM_EDGE))
                replace_value(t, i, size);
}

static void shrink_tokens(Text *t)
{
    for (int size = SHORT_RUN; size > 0; size--)
        for (int i = t->tokens.count - 2; i >= 0 && !judge_has_stopped(t->judge); i--)
            cut_tokens(t, i, size);
}

/* Cuts leave ragged indentation and empty lines. */
static void tidy(Text *t)
{
    Out candidate = {0};
    char last = '\n';
    for (size_t i = 0; i < t->text.length; i++) {
        char c = t->text.data[i];
        if ((c != ' ' && c != '\n') || (last != '\n' && last != c)) {
            out_char(&candidate, c);
            last = c;
        }
    }
    offer(t, &candidate);
}

void reduce_text(Judge *judge)
{
    Text t = {judge};
    scan(&t);
    keep_lexemes(&t);
    for (size_t before = SIZE_MAX; t.text.length < before;) {
        before = t.text.length;
        int lines = 1;
        for (size_t i = 0; i + 1 < t.text.length; i++)
            lines += t.text.data[i] == '\n';
        cut_runs(judge, lines, cut_lines, &t);
        shrink_phrases(&t);
        if (t.tokens.count <= SMALL_TEXT)
            shrink_tokens(&t);
    }
    tidy(&t);
    arena_free(&t.arena);
}
