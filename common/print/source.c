/* The printer's entry, and the pieces of layout that all four languages share. */
#include "print/source.h"

#include "print/printer.h"

void put(Printer *printer, const char *text)
{
    out_text(&printer->layout.text, text);
}

void gap(Printer *printer, Gap kind)
{
    layout_gap(&printer->layout, kind);
}

void open_bracket(Printer *printer, const char *bracket, Gap inside)
{
    put(printer, bracket);
    layout_begin_group(&printer->layout);
    layout_indent(&printer->layout);
    gap(printer, inside);
}

void close_bracket(Printer *printer, const char *bracket, Gap inside)
{
    layout_outdent(&printer->layout);
    gap(printer, inside);
    put(printer, bracket);
    layout_end_group(&printer->layout);
}

void separate(Printer *printer, int index, const char *separator, Gap after)
{
    if (index > 0) {
        put(printer, separator);
        gap(printer, after);
    }
}

void print_list(Printer *printer, ExprList items, Rule *print_item)
{
    if (items.count == 0) {
        put(printer, "()");
        return;
    }
    open_bracket(printer, "(", GAP_NOTHING);
    EACH(i, items) {
        separate(printer, i, ",", GAP_FILL);
        print_item(printer, items.items[i]);
    }
    close_bracket(printer, ")", GAP_NOTHING);
}

void print_declarations(Printer *printer, ExprList declarations, Rule *print_declaration)
{
    const Expr *previous = NULL;
    EACH(i, declarations) {
        const Expr *e = declarations.items[i];
        if (e->kind == EXPR_USE)
            continue;
        if (previous)
            gap(printer, GAP_LINE);
        if (previous && (previous->kind == EXPR_FUNCTION || e->kind == EXPR_FUNCTION))
            gap(printer, GAP_LINE);
        print_declaration(printer, e);
        previous = e;
    }
}

void print_program(Out *out, const Language *language, const Program *program, Stage stage)
{
    Printer printer = {.language = language, .root = program->root};
    printer.types = (TypeTable){.arena = &printer.layout.arena, .language = language};
    if (stage == STAGE_TYPED)
        printer.types.list = program->types;
    if (speaks(&printer, LANGUAGE_S))
        print_s_program(&printer, program->root);
    else
        print_statement(&printer, program->root);
    layout_finish(&printer.layout, out);
}
