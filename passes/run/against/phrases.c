#include "against/phrases.h"

#include "ir/print.h"
#include "print/source.h"

#include <ctype.h>
#include <inttypes.h>

enum { STATEMENT_WIDTH = 120, NODE_WIDTH = 60 };

#define FORMAT(...) arena_format(history->code->arena, __VA_ARGS__)

/* Nodes. */

/* The text on one line, with single spaces. */
static char *flatten(Arena *arena, Out *text)
{
    char *line = arena_alloc(arena, text->length + 1);
    size_t length = 0;
    for (size_t i = 0; i < text->length; i++) {
        if (text->data[i] != '\n') {
            line[length++] = text->data[i];
            continue;
        }
        while (i + 1 < text->length && isspace((unsigned char)text->data[i + 1]))
            i++;
        if (i + 1 < text->length && text->data[i + 1] != ')' && length > 0 &&
            line[length - 1] != '(')
            line[length++] = ' ';
    }
    out_close(text);
    return line;
}

/* The printer makes a whole program of it: the braces of S and a last semicolon can go. Tiger is
 * printed without its inferred types. */
static const char *source_text(const Code *code, const Expr *e)
{
    const Language *language = code->document->header.language;
    Out text = {0};
    print_program(&text, language, &(Program){(Expr *)e, code->program.types},
                  language->id == LANGUAGE_TIGER ? STAGE_AST : STAGE_TYPED);
    char *line = flatten(code->arena, &text);
    size_t length = strlen(line);
    size_t brace = language->id == LANGUAGE_S && length > 2 * strlen("{ ") ? strlen("{ ") : 0;
    length -= brace;
    line[length > 0 && line[length - 1] == ';' ? length - 1 : length] = '\0';
    return line + brace;
}

static const char *whole_statement(const Code *code, const Site *site)
{
    if (site->statement && code->program.root)
        return source_text(code, site->statement);
    Out text = {0};
    if (!site->statement)
        out_format(&text, "the body of %s", code->procedures.items[site->procedure].name->text);
    else
        code->write_statement(&text, code, site);
    return flatten(code->arena, &text);
}

/* An IR expression is printed as the statement EXP(e), and taken out of that. */
static const char *whole_node(const Code *code, const Site *site)
{
    if (site->node == site->statement)
        return whole_statement(code, site);
    Out text = {0};
    ir_print_stm(&text, &(IrStm){IR_EXP, .exp = (IrExp *)site->node}, 0, UNBROKEN);
    text.length--;
    return flatten(code->arena, &text) + strlen("EXP(");
}

static const char *cut(Arena *arena, const char *text, size_t start, int width)
{
    return arena_format(arena, "%s%.*s%s", start > 0 ? "... " : "", width, text + start,
                        strlen(text + start) > (size_t)width ? " ..." : "");
}

/* A text that is too wide loses the statements inside its ESEQs. */
static const char *abridge(Arena *arena, const char *text, size_t width)
{
    if (strlen(text) <= width)
        return text;
    Out brief = {0};
    for (const char *found; (found = strstr(text, "ESEQ("));) {
        out_format(&brief, "%.*sESEQ(...", (int)(found - text), text);
        text = found + strlen("ESEQ(");
        for (int depth = 0; *text && (depth > 0 || *text != ','); text++)
            depth += (*text == '(') - (*text == ')');
    }
    out_text(&brief, text);
    return flatten(arena, &brief);
}

const char *phrase_node(const Code *code, int site)
{
    const char *node = whole_node(code, &code->sites.items[site]);
    return cut(code->arena, abridge(code->arena, node, NODE_WIDTH), 0, NODE_WIDTH);
}

const char *phrase_statement(const Code *code, int site)
{
    const char *statement =
        abridge(code->arena, whole_statement(code, &code->sites.items[site]), STATEMENT_WIDTH);
    const char *node = whole_node(code, &code->sites.items[site]);
    node = strstr(statement, node) ? node : abridge(code->arena, node, 0);
    const char *found = strstr(statement, node);
    size_t start = found ? (size_t)(found - statement) : 0;
    bool shows = start + strlen(node) <= STATEMENT_WIDTH || start < STATEMENT_WIDTH / 4;
    return cut(code->arena, statement, shows ? 0 : start - STATEMENT_WIDTH / 4, STATEMENT_WIDTH);
}

/* Values. */

/* Which activation of its procedure a frame belongs to, from 1. */
static int activation_number(const History *history, int maker)
{
    const Name *procedure = action_at(history, maker)->name;
    int count = 0;
    for (int i = 1; i <= maker; i++)
        count +=
            action_at(history, i)->kind == ACTION_CALL && action_at(history, i)->name == procedure;
    return count;
}

static const char *phrase_base(const History *history, Value value)
{
    const Action *maker = action_at(history, value.maker);
    int32_t number = (int32_t)maker->identity;
    if (value.sort == SORT_STRING)
        return maker->text;
    if (value.sort == SORT_OBJECT)
        return number > 0 ? FORMAT("record #%" PRId32, number)
                          : FORMAT("object #%" PRId32, -number);
    if (!maker->name)
        return "a global";
    int activation = activation_number(history, value.maker);
    return activation > 1 ? FORMAT("the frame of call %d of %s", activation, maker->name->text)
                          : FORMAT("the frame of %s", maker->name->text);
}

static const char *phrase_address(const History *history, int address)
{
    Value value = action_at(history, address)->value;
    if (!value.maker)
        return FORMAT("address %s", phrase_value(history, address));
    return FORMAT("offset %" PRId32 " of %s", offset_of(history, value),
                  phrase_base(history, value));
}

const char *phrase_value(const History *history, int action)
{
    Value value = action_at(history, action)->value;
    switch (value.sort) {
    case SORT_NOTHING:
        return "nothing";
    case SORT_NUMBER:
        return FORMAT("%" PRId32, (int32_t)value.word);
    case SORT_CODE:
        return code_symbol_at(history->code, value.word)->name->text;
    case SORT_STRING:
    case SORT_OBJECT:
    case SORT_FRAME:
        return offset_of(history, value) ? phrase_address(history, action)
                                         : phrase_base(history, value);
    }
    UNREACHABLE();
}

/* Actions. */

static const char *phrase_place(const History *history, const Action *action)
{
    if (action->operands[ADDRESS])
        return phrase_address(history, action->operands[ADDRESS]);
    return action->name ? action->name->text : "a parameter";
}

static const char *phrase_routine(const History *history, int index)
{
    const Action *action = action_at(history, index);
    const Routine *routine = &routines[action->detail];
    const char *text = FORMAT("%s(", routine->label);
    for (int i = 0; i < routine->arity; i++)
        text =
            FORMAT("%s%s%s", text, i > 0 ? ", " : "", phrase_value(history, action->operands[i]));
    return action->value.sort ? FORMAT("%s) gives %s", text, phrase_value(history, index))
                              : FORMAT("calls %s)", text);
}

static const char *phrase_call(const History *history, int index)
{
    int first = index;
    while (action_at(history, first - 1)->kind == ACTION_ARGUMENT)
        first--;
    const char *text = FORMAT("calls %s(", action_at(history, index)->name->text);
    for (int i = first; i < index; i++)
        text = FORMAT("%s%s%s", text, i > first ? ", " : "", phrase_value(history, i));
    return FORMAT("%s)", text);
}

/* The machine may have turned the test round, so this says only how the operands compare. */
static const char *phrase_test(const History *history, const Action *test)
{
    bool is_reversed = operand_of(history, test, 0)->site > operand_of(history, test, 1)->site;
    return FORMAT("compares %s with %s", phrase_value(history, test->operands[is_reversed]),
                  phrase_value(history, test->operands[!is_reversed]));
}

const char *phrase_action(const History *history, int action)
{
    const Action *at = action_at(history, action);
    const char *value = phrase_value(history, action);
    int call = action;
    switch (at->kind) {
    case ACTION_CONSTANT:
        return FORMAT("is %s", value);
    case ACTION_READ:
    case ACTION_LOAD:
        return FORMAT("reads %s from %s", value, phrase_place(history, at));
    case ACTION_WRITE:
    case ACTION_STORE:
        return FORMAT("stores %s in %s", value, phrase_place(history, at));
    case ACTION_RETURN:
        return FORMAT("returns %s", value);
    case ACTION_ARITHMETIC:
        return FORMAT("%s %s %s gives %s", phrase_value(history, at->operands[0]),
                      binop_symbol((BinOp)at->detail), phrase_value(history, at->operands[1]),
                      value);
    case ACTION_TEST:
        return phrase_test(history, at);
    case ACTION_ROUTINE:
        return phrase_routine(history, action);
    case ACTION_ARGUMENT:
    case ACTION_CALL:
        while (action_at(history, call)->kind != ACTION_CALL)
            call++;
        return phrase_call(history, call);
    case ACTION_JUMP:
        return "jumps";
    case ACTION_NONE:
    case ACTION_END:
        return "the program ends";
    }
    UNREACHABLE();
}
