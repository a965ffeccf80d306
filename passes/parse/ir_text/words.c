#include "ir_text/words.h"

#include "base/utf8.h"
#include "languages/ir_text.tab.h"

#include <stdlib.h>
#include <strings.h>

enum { NOT_FOUND = -1 };

typedef struct {
    const char *spelling;
    int meaning;
} Spelling;

static const Spelling keywords[] = {
    {"CONST", TOKEN_CONST},
    {"NAME", TOKEN_NAME},
    {"TEMP", TOKEN_TEMP},
    {"BINOP", TOKEN_BINOP},
    {"MEM", TOKEN_MEM},
    {"CALL", TOKEN_CALL},
    {"ESEQ", TOKEN_ESEQ},
    {"MOVE", TOKEN_MOVE},
    {"EXP", TOKEN_EXP},
    {"EXPR", TOKEN_EXP},
    {"SXP", TOKEN_EXP},
    {"JUMP", TOKEN_JUMP},
    {"CJUMP", TOKEN_CJUMP},
    {"SEQ", TOKEN_SEQ},
    {"LABEL", TOKEN_LABEL},
    {"ExpList", TOKEN_EXP_LIST},
    {"LabelList", TOKEN_LABEL_LIST},
    {"Temp_LabelList", TOKEN_LABEL_LIST},
    {"null", TOKEN_NULL},
    {"nil", TOKEN_NULL},
    {"procedure", TOKEN_PROCEDURE},
    {"string", TOKEN_STRING_WORD},
    {"global", TOKEN_GLOBAL},
    {"extern", TOKEN_EXTERN},
    {"table", TOKEN_TABLE},
    {"parameters", TOKEN_PARAMETERS},
    {"at", TOKEN_AT},
    {"FP", TOKEN_FP},
    {"bytes", TOKEN_BYTES},
    {"below", TOKEN_BELOW},
    {"exported", TOKEN_EXPORTED},
    {"arity", TOKEN_ARITY},
    {0},
};

static const Spelling subscripted[] = {
    {"CONST_", TOKEN_CONST_X},
    {"NAME_", TOKEN_NAME_X},
    {"TEMP_", TOKEN_TEMP_X},
    {"LABEL_", TOKEN_LABEL_X},
    {0},
};

/* Besides the names and symbols of ir/operators.h. */
static const Spelling other_binops[] = {
    {"ADD", BIN_PLUS}, {"SUB", BIN_MINUS},  {"TIMES", BIN_MUL},
    {"MULT", BIN_MUL}, {"DIVIDE", BIN_DIV}, {"&", BIN_AND},
    {"|", BIN_OR},     {"^", BIN_XOR},      {0},
};
static const Spelling other_relops[] = {{"==", REL_EQ}, {"!=", REL_NE}, {"NEQ", REL_NE}, {0}};

static const char *unqualified(const Name *word)
{
    const char *dot = strrchr(word->text, '.');
    const char *text = dot ? dot + 1 : word->text;
    return strncmp(text, "T_", 2) == 0 ? text + 2 : text;
}

static int look_up(const Spelling *table, const char *text)
{
    while (table->spelling && strcasecmp(table->spelling, text) != 0)
        table++;
    return table->spelling ? table->meaning : NOT_FOUND;
}

static int find_binop(const char *text)
{
    for (BinOp op = 0; binop_names[op]; op++)
        if (strcasecmp(text, binop_names[op]) == 0 || strcmp(text, binop_symbol(op)) == 0)
            return (int)op;
    return look_up(other_binops, text);
}

static int find_relop(const char *text)
{
    for (RelOp op = 0; relop_names[op]; op++)
        if (strcasecmp(text, relop_names[op]) == 0 || strcmp(text, relop_symbol(op)) == 0)
            return (int)op;
    return look_up(other_relops, text);
}

int word_token(const Name *word)
{
    const char *text = unqualified(word);
    int keyword = look_up(keywords, text);
    if (keyword != NOT_FOUND)
        return keyword;
    for (const Spelling *leaf = subscripted; leaf->spelling; leaf++) {
        size_t length = strlen(leaf->spelling);
        if (strncmp(word->text, leaf->spelling, length) == 0 && word->text[length])
            return leaf->meaning;
    }
    bool is_operator = find_binop(text) != NOT_FOUND || find_relop(text) != NOT_FOUND;
    return is_operator ? TOKEN_OPERATOR : TOKEN_WORD;
}

const Name *subscript(const Name *word)
{
    return name_of(strchr(word->text, '_') + 1);
}

BinOp binop_named(Parser *p, Pos pos, const Name *word)
{
    int op = find_binop(unqualified(word));
    if (op != NOT_FOUND)
        return (BinOp)op;
    parser_fail(p, pos, "'%s' is a comparison, which only a CJUMP makes", word->text);
    return BIN_PLUS;
}

RelOp relop_named(Parser *p, Pos pos, const Name *word)
{
    int op = find_relop(unqualified(word));
    if (op != NOT_FOUND)
        return (RelOp)op;
    parser_fail(p, pos, "a CJUMP takes a comparison, such as EQ or LT, not '%s'", word->text);
    return REL_EQ;
}

int32_t number(Parser *p, Pos pos, const Name *digits, int sign)
{
    char *end = NULL;
    long long value = sign * strtoll(digits->text, &end, 10);
    if (*end)
        parser_fail(p, pos, "expected a number, but found '%s'", digits->text);
    else if (value < INT32_MIN || value > INT32_MAX)
        parser_fail(p, pos, "this number does not fit a word, which holds %d to %d", INT32_MIN,
                    INT32_MAX);
    return (int32_t)value;
}

const Name *quoted_name(Parser *p, Pos pos, Bytes text)
{
    int32_t code = text.length > 0;
    for (size_t at = 0; at < text.length && code > 0;)
        at += (size_t)utf8_decode(text.data + at, text.length - at, &code);
    if (code > 0)
        return name_of_bytes(text.data, text.length);
    parser_fail(p, pos, "a name is UTF-8 text that is not empty and has no NUL");
    return name_of("?");
}

void begin_note(Parser *p)
{
    p->ir.in_note = true;
    PUSH(p->arena, &p->ir.notes, (MarginNote){p->token.pos});
}

void add_to_note(Parser *p, const Name *name)
{
    PUSH(p->arena, &LAST(p->ir.notes).names, name);
}
