/* Runs a grammar, then finishes what a grammar cannot: the tree's depth, a listing's labels,
 * what IR leaves unsaid. */
#include "parser.h"

#include "ir_text/finish.h"

const Language ir_notation = {(LanguageId)NOTATION_IR, "ir", "IR", ".ir"};

static void (*const grammars[])(Parser *) = {
    [LANGUAGE_TIGER] = tiger_run, [LANGUAGE_IOTA9] = iota9_run, [LANGUAGE_IOTA] = iota_run,
    [LANGUAGE_S] = s_run,         [LANGUAGE_T] = t_run,         [NOTATION_IR] = ir_text_run,
};

void parser_fail(Parser *parser, Pos pos, const char *format, ...)
{
    if (parser->error.message)
        return;
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vformat(parser->arena, format, arguments);
    va_end(arguments);
    parser->error = (SyntaxError){message, pos, .progress = parser->token.offset};
}

void parser_fail_nesting(Parser *parser, Pos pos)
{
    parser_fail(parser, pos, "the program is nested too deeply; the limit is %d levels",
                MAX_NESTING);
}

/* if a then b else (if c then d else e)  becomes one node with two arms. */
static void join_else_ifs(Arena *arena, Expr *e)
{
    while (e->branch.otherwise && e->branch.otherwise->kind == EXPR_IF) {
        const Expr *next = e->branch.otherwise;
        EACH(i, next->branch.arms)
            PUSH(arena, &e->branch.arms, next->branch.arms.items[i]);
        e->branch.otherwise = next->branch.otherwise;
    }
}

typedef struct {
    Parser *parser;
    int depth;
} Descent;

/* A grammar builds trees of any depth without recursion; this is the first walk, and it stops at
 * the limit. */
static void keep_shallow(void *context, const Family *family, void *node)
{
    const Descent *above = context;
    Descent here = {above->parser, above->depth + 1};
    if (here.depth > MAX_NESTING) {
        parser_fail_nesting(here.parser, node_head(node).pos);
        return;
    }
    if (family == &expr_family && ((Expr *)node)->kind == EXPR_IF)
        join_else_ifs(here.parser->arena, node);
    shape_each_child(family, node, keep_shallow, &here);
}

static void report_label(void *context, int index, const char *key, const char *message)
{
    (void)key;
    Parser *parser = context;
    parser_fail(parser, parser->listing.items[index]->pos, "%s", message);
}

static Parser run(Parser parser, int32_t first_line)
{
    parser.token.pos = parser.next.pos = parser.previous_end = (Pos){first_line, 1};
    grammars[parser.language->id](&parser);
    out_close(&parser.string);
    if (parser.error.message)
        return parser;
    if (parser.language == &ir_notation)
        ir_text_finish(&parser);
    else if (parser.root)
        keep_shallow(&(Descent){&parser, 0}, &expr_family, parser.root);
    else
        tac_verify(parser.arena, &parser.listing, report_label, &parser);
    return parser;
}

Parser parse(Arena *arena, const Language *language, Bytes text)
{
    return run((Parser){arena, language, text}, 1);
}

Parser parse_prelude(const Parser *program, Bytes text, int32_t first_line)
{
    return run((Parser){program->arena, program->language, text, program->root}, first_line);
}
