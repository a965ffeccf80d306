#include "syntax_error.h"

#include <ctype.h>

enum {
    TIGER = 1 << LANGUAGE_TIGER,
    IOTA9 = 1 << LANGUAGE_IOTA9,
    IOTA = 1 << LANGUAGE_IOTA,
    S = 1 << LANGUAGE_S,
    T = 1 << LANGUAGE_T,
    IR = 1 << NOTATION_IR,
    LONGEST_QUOTE = 40,
};

static bool applies(const Parser *parser, int language_set)
{
    return language_set & (1 << parser->language->id);
}

static const struct {
    int languages;
    const char *spelling;
    const char *advice; /* follows "LANGUAGE has no 'SPELLING'; " */
} habits[] = {
    {TIGER, "==", "compare with '='"},
    {TIGER, "!=", "write '<>'"},
    {TIGER, "!", "call not(...)"},
    {TIGER | IOTA9 | IOTA, "&&", "write '&'"},
    {TIGER | IOTA9 | IOTA, "||", "write '|'"},
    {TIGER | S, "//", "a comment is written /* like this */"},
    {TIGER | S, "%", "write a - a / b * b"},
    {IOTA9, "/*", "a comment starts with '//'"},
    {IOTA9 | IOTA | S, ":=", "assign with '='"},
    {IOTA9 | IOTA, "<>", "write '!='"},
    {IOTA9 | IOTA, "++", "write x = x + 1"},
    {IOTA9 | IOTA | S, "--", "write x = x - 1"},
    {IOTA9 | IOTA | S, "+=", "write x = x + ..."},
    {IOTA9 | IOTA | S, "-=", "write x = x - ..."},
    {IOTA, "{", "a block takes round brackets"},
    {S, "!=", "write !(a == b)"},
    {S | T, "&", "write '&&'"},
    {S | T, "|", "write '||'"},
    {T, "!=", "compare with '==', then negate with '!'"},
};

/* A spelling of two characters is scanned as two tokens, so the error may show at either, or at
 * the token just after them. */
static bool spelled_around_token(const Parser *parser, const char *spelling)
{
    size_t length = strlen(spelling);
    size_t offset = parser->token.offset;
    if (length == 1)
        return parser->next.offset == offset + 1 && parser->text.data[offset] == spelling[0];
    for (size_t back = 0; back <= length && back <= offset; back++)
        if (strncmp(parser->text.data + offset - back, spelling, length) == 0)
            return true;
    return false;
}

bool syntax_error_foreign_habit(Parser *parser)
{
    for (int i = 0; i < COUNT_OF(habits); i++) {
        if (applies(parser, habits[i].languages) &&
            spelled_around_token(parser, habits[i].spelling)) {
            parser_fail(parser, parser->token.pos, "%s has no '%s'; %s", parser->language->title,
                        habits[i].spelling, habits[i].advice);
            return true;
        }
    }
    return false;
}

void syntax_error_large_number(Parser *parser)
{
    parser_fail(parser, parser->token.pos, "this number is too large; the largest int is %d",
                INT32_MAX);
}

/* Below, a set of tokens is a string of their names, each between two tabs. */
#define END_OF_FILE "the end of the file"
#define END_OF_LINE "the end of the line"
#define LITERALS "a number\ta string\ta character\ttrue\tfalse\t"
#define OPERATORS "+\t-\t*\t/\t%\t==\t!=\t<>\t<\t<=\t>\t>=\t&\t|\t&&\t||\t"
#define IR_STATEMENTS "MOVE\tEXP\tJUMP\tCJUMP\tSEQ\tLABEL\tLABEL_x\t"
#define IR_EXPRESSIONS "CONST\tCONST_1\tNAME\tNAME_x\tTEMP\tTEMP_x\tBINOP\tPLUS\tMEM\tCALL\tESEQ\t"
#define IR_WORDS                                                                                   \
    "a name\ta number\tprocedure\tstring\tglobal\textern\ttable\tparameters\tat\tFP\tbytes\t"      \
    "below\texported\tarity\tExpList\tLabelList\tnull\t" IR_STATEMENTS IR_EXPRESSIONS

/* Where `key` is expected, one phrase stands for all the `members`. Earlier rows go first. */
static const struct {
    int languages;
    const char *key, *phrase, *members;
} groups[] = {
    {TIGER, "nil", "an expression",
     "\ta name\t" LITERALS "nil\t(\t-\tif\twhile\tfor\tbreak\tlet\ta prelude\t"},
    {TIGER, "var", "a declaration", "\tvar\ttype\tfunction\t"},
    {TIGER, "array", "a type", "\ta name\t{\tarray\t"},
    {TIGER, "*", "an operator", "\t" OPERATORS "=\t:=\t.\t[\t(\t{\t"},
    {IOTA9 | IOTA, "while", "a statement",
     "\ta name\t" LITERALS "(\t{\t_\t-\t!\tlength\tnew\tif\twhile\tbreak\treturn\t"},
    {IOTA9 | IOTA, "length", "an expression", "\ta name\t" LITERALS "(\t_\t-\t!\tlength\tnew\t"},
    {IOTA9 | IOTA, "bool", "a type", "\tint\tbool\tstring\tarray\t(\t"},
    {IOTA9, "true", NULL, "\ta name\t" LITERALS "(\t[\t"}, /* what juxtaposition allows */
    {IOTA9, "*", "an operator", "\t" OPERATORS},
    {IOTA, "*", "an operator", "\t" OPERATORS "=\t[\t(\t:\t"},
    {S, "print", "a statement", "\ta name\t{\tif\twhile\tdo\tread\tprint\t"},
    {S, "int", "a declaration", "\tint\t"},
    {S, "!", "an expression", "\ta name\ta number\t(\t-\t!\t"},
    {S | T, "*", "an operator", "\t" OPERATORS "[\t"},
    {T, "a name", "a name", "\ta name\tSKIP\tHALT\talloc\tgoto\tif\tiffalse\tread\twrite\t"},
    {T, END_OF_LINE, END_OF_LINE, "\t" END_OF_LINE "\t" END_OF_FILE "\t;\t"},
    {IR, "a name", "a name", "\t" IR_WORDS "a string\t"},
    {IR, "procedure", "a fragment",
     "\tprocedure\tstring\tglobal\textern\ttable\t" END_OF_FILE "\t"},
    {IR, "MOVE", "a statement", "\t" IR_STATEMENTS "[\t;\t"},
    {IR, "CONST", "an expression", "\t" IR_EXPRESSIONS "ExpList\tnull\t*\t+\t-\t"},
    {IR, "PLUS", "an operator, such as PLUS or LT", "\tPLUS\t*\t+\t-\t=\t"},
    {IR, "*", "an expression", "\t*\t+\t-\t"}, /* what "a name" left of one */
    {IR, "~", "a number", "\ta number\t-\t~\t"},
    {IOTA9 | IOTA, END_OF_FILE, "a declaration", "\ta name\t"},
    {TIGER | IOTA9 | IOTA | S, END_OF_FILE, END_OF_FILE, "\t" END_OF_FILE "\t"},
};

/* The magnitude of the smallest int is a token of its own, valid only after a minus sign. */
#define SMALLEST_MAGNITUDE "2147483648"

/* Bison puts a token of one character in quotes. */
static const char *unquoted(Arena *arena, const char *token)
{
    return token[0] == '\'' ? arena_format(arena, "%c", token[1]) : token;
}

static bool has_token(Arena *arena, const char *set, const char *token)
{
    return strstr(set, arena_format(arena, "\t%s\t", token)) != NULL;
}

typedef VEC(const char *) Words;

static bool has_word(Words words, const char *word)
{
    EACH(i, words)
        if (strcmp(words.items[i], word) == 0)
            return true;
    return false;
}

static void remove_tokens(Arena *arena, Words *tokens, const char *set)
{
    int kept = 0;
    EACH(i, *tokens)
        if (!has_token(arena, set, tokens->items[i]))
            tokens->items[kept++] = tokens->items[i];
    tokens->count = kept;
}

/* The choices as the user would name them: single tokens first, then groups. */
static Words choices_for(const Parser *parser, Words tokens)
{
    Arena *arena = parser->arena;
    Words phrases = {0};
    remove_tokens(arena, &tokens, "\t" SMALLEST_MAGNITUDE "\t");
    for (int i = 0; i < COUNT_OF(groups); i++) {
        if (applies(parser, groups[i].languages) && has_word(tokens, groups[i].key)) {
            remove_tokens(arena, &tokens, groups[i].members);
            if (groups[i].phrase)
                PUSH(arena, &phrases, groups[i].phrase);
        }
    }
    EACH(i, tokens)
        if (!strchr(tokens.items[i], ' '))
            tokens.items[i] = arena_format(arena, "'%s'", tokens.items[i]);
    EACH(i, phrases)
        PUSH(arena, &tokens, phrases.items[i]);
    return tokens;
}

static const char *listed(Arena *arena, Words choices)
{
    const char *list = "";
    EACH(i, choices) {
        const char *separator = i == 0 ? "" : i == choices.count - 1 ? " or " : ", ";
        list = arena_format(arena, "%s%s%s", list, separator, choices.items[i]);
    }
    return list;
}

static const char *describe_found(const Parser *parser, const char *found, Words expected)
{
    size_t length = parser->next.offset - parser->token.offset;
    bool has_spellings = applies(parser, IR) && !strchr(found, ' ');
    if (has_spellings || strcmp(found, "a name") == 0 || strcmp(found, "a number") == 0)
        return arena_format(
            parser->arena, "'%.*s%s'", length > LONGEST_QUOTE ? LONGEST_QUOTE : (int)length,
            parser->text.data + parser->token.offset, length > LONGEST_QUOTE ? "..." : "");
    if (strchr(found, ' '))
        return found;
    bool in_place_of_name = expected.count == 1 && has_word(expected, "a name");
    bool is_word = found[0] >= 'a' && found[0] <= 'z';
    return arena_format(parser->arena, "%s'%s'",
                        in_place_of_name && is_word ? "the reserved word " : "", found);
}

/* Where a rule of the language is the real cause, the message states it. */
static const char *broken_rule(const Parser *parser, const char *found, Words expected)
{
    Arena *arena = parser->arena;
    if (applies(parser, TIGER) && has_word(expected, "*") &&
        has_token(arena, "\t=\t<>\t<\t<=\t>\t>=\t", found))
        return "; comparisons do not chain, so use '&' or parentheses";
    if (applies(parser, TIGER) && has_word(expected, ":=") && strcmp(found, "=") == 0)
        return "; a variable gets its value with ':='";
    if (applies(parser, TIGER) && has_word(expected, "nil") && parser->previous == ';' &&
        has_token(arena, "\t)\tend\t", found))
        return "; a ';' stands only between two expressions";
    if (parser->surrounded && has_word(expected, END_OF_FILE) &&
        has_token(arena, "\tlet\tin\t", found))
        return "; a prelude holds declarations alone, without 'let' and 'in'";
    if (applies(parser, IOTA9) && has_word(expected, ";") && has_word(expected, "*") &&
        has_token(arena, "\t=\t:\t", found))
        return "; is a ';' missing before this statement?";
    if (applies(parser, S) && has_word(expected, "print") && strcmp(found, "int") == 0)
        return "; declarations come first in a block";
    if (applies(parser, IR) && has_word(expected, "CONST") && !has_word(expected, "MOVE") &&
        has_token(arena, "\ta name\ta number\tFP\t", found))
        return "; a leaf is written TEMP x, NAME x or CONST 1";
    if (applies(parser, IR) && has_word(expected, "MOVE") &&
        has_token(arena, "\t" IR_EXPRESSIONS, found))
        return "; EXP(...) makes a statement of an expression";
    return "";
}

static bool is_word_at(const Parser *parser, size_t start, const char *word)
{
    const char *text = parser->text.data + start;
    size_t length = strlen(word);
    bool starts_word = start == 0 || !(isalnum((unsigned char)text[-1]) || text[-1] == '_');
    return starts_word && strncmp(text, word, length) == 0 &&
           !(isalnum((unsigned char)text[length]) || text[length] == '_');
}

/* Other Tigers have keywords that are names in ours. Such a word is the cause of the error where a
 * declaration could start, or just before a name, a string or a brace on its line. */
static bool names_other_dialect(Parser *parser, const char *found, Words expected)
{
    static const struct {
        const char *word, *advice;
    } words[] = {
        {"primitive", "delete it if the library has this function, or else write the function"},
        {"import", "give that file to --prelude"},
        {"class", "write a record type and functions"},
    };
    Cursor token = parser->token;
    size_t gap = 0;
    while (gap < token.offset && isblank((unsigned char)parser->text.data[token.offset - gap - 1]))
        gap++;
    bool follows = has_token(parser->arena, "\ta name\ta string\t{\t", found);
    for (int i = 0; i < COUNT_OF(words); i++) {
        size_t back = gap + strlen(words[i].word);
        if (follows && back <= token.offset &&
            is_word_at(parser, token.offset - back, words[i].word))
            token.pos.column -= (int32_t)back;
        else if (!has_word(expected, "var") || !is_word_at(parser, token.offset, words[i].word))
            continue;
        parser_fail(parser, token.pos, "Tiger has no '%s', which belongs to another dialect; %s",
                    words[i].word, words[i].advice);
        return true;
    }
    return false;
}

static bool has_only_declarations(Parser *parser, const char *found)
{
    if (parser->previous || !has_token(parser->arena, "\tvar\ttype\tfunction\t", found))
        return false;
    parser_fail(parser, parser->token.pos,
                "a file of declarations alone belongs to another dialect; a Tiger program is one "
                "expression, so write 'let DECLARATIONS in main() end', or give a library to "
                "--prelude");
    /* Another grammar takes the keyword for a name, and gets no further than what follows. */
    size_t next = parser->next.offset;
    parser->error.progress = next + strspn(parser->text.data + next, " \t\n");
    return true;
}

/* When a closing bracket would have been right, points at the opening one, if on another line. */
static void note_open_bracket(Parser *parser, const char *found, Words expected)
{
    Cursor open = parser->brackets.count > 0 ? LAST(parser->brackets) : (Cursor){0};
    if (has_token(parser->arena, "\t)\t]\t}\t", found))
        open = parser->closed;
    else if (!has_token(parser->arena, "\t" END_OF_FILE "\tend\tin\t", found))
        return;
    char bracket = parser->text.data[open.offset];
    const char *closer = bracket == '(' ? ")" : bracket == '[' ? "]" : "}";
    if (open.pos.line > 0 && open.pos.line != parser->token.pos.line &&
        has_word(expected, closer)) {
        parser->error.note = arena_format(parser->arena, "this '%c' is still open", bracket);
        parser->error.note_pos = open.pos;
    }
}

void syntax_error(Parser *parser, const char *found, const char *const *expected, int count)
{
    Arena *arena = parser->arena;
    if (strcmp(found, SMALLEST_MAGNITUDE) == 0)
        syntax_error_large_number(parser);
    if (parser->error.message || syntax_error_foreign_habit(parser))
        return;
    Words tokens = {0};
    Words scratch = {0};
    for (int i = 0; i < count; i++) {
        PUSH(arena, &tokens, unquoted(arena, expected[i]));
        PUSH(arena, &scratch, LAST(tokens));
    }
    found = unquoted(arena, found);
    if (applies(parser, TIGER) &&
        (has_only_declarations(parser, found) || names_other_dialect(parser, found, tokens)))
        return;
    parser_fail(parser, parser->token.pos, "expected %s, but found %s%s",
                listed(arena, choices_for(parser, scratch)), describe_found(parser, found, tokens),
                broken_rule(parser, found, tokens));
    note_open_bracket(parser, found, tokens);
}
