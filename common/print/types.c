/* Types as source text. */
#include "print/printer.h"

static void print_record_type(Printer *printer, FieldSyntaxList fields)
{
    open_bracket(printer, "{", GAP_NOTHING);
    EACH(i, fields) {
        separate(printer, i, ",", GAP_SPACE);
        print_name(printer, fields.items[i]->name);
        print_annotation(printer, fields.items[i]->type);
    }
    close_bracket(printer, "}", GAP_NOTHING);
}

static void print_tuple_type(Printer *printer, TypeSyntaxList items)
{
    open_bracket(printer, "(", GAP_NOTHING);
    EACH(i, items) {
        separate(printer, i, ",", GAP_FILL);
        print_type(printer, items.items[i]);
    }
    close_bracket(printer, ")", GAP_NOTHING);
}

/* The element comes first, then the dimensions from the outermost: int[h][w]. */
void print_sized_type(Printer *printer, const TypeSyntax *type, ExprList sizes)
{
    const TypeSyntax *element = type;
    while (element->kind == SYNTAX_ARRAY)
        element = element->array.element;
    print_type(printer, element);
    for (int i = 0; type != element; type = type->array.element, i++) {
        const Expr *size = i < sizes.count ? sizes.items[i] : type->array.size;
        put(printer, "[");
        if (size)
            print_expression(printer, size);
        put(printer, "]");
    }
}

static void print_array_type(Printer *printer, const TypeSyntax *type)
{
    if (speaks(printer, LANGUAGE_IOTA9) || speaks(printer, LANGUAGE_S)) {
        print_sized_type(printer, type, (ExprList){0});
        return;
    }
    put(printer, speaks(printer, LANGUAGE_TIGER) ? "array of " : "array[");
    print_type(printer, type->array.element);
    put(printer, speaks(printer, LANGUAGE_TIGER) ? "" : "]");
}

void print_type(Printer *printer, const TypeSyntax *type)
{
    switch (type->kind) {
    case SYNTAX_NAMED: /* only Tiger lets programs name types; elsewhere these are keywords */
        if (speaks(printer, LANGUAGE_TIGER))
            print_name(printer, type->name);
        else
            put(printer, type->name->text);
        break;
    case SYNTAX_ARRAY:
        print_array_type(printer, type);
        break;
    case SYNTAX_RECORD:
        print_record_type(printer, type->fields);
        break;
    case SYNTAX_TUPLE:
        print_tuple_type(printer, type->items);
        break;
    }
}

void print_annotation(Printer *printer, const TypeSyntax *type)
{
    if (type) {
        put(printer, ": ");
        print_type(printer, type);
    }
}

/* Tiger's variables need no annotation, so theirs is a comment. */
void print_inferred_type(Printer *printer, const Expr *variable)
{
    if (variable->variable.annotation || printer->types.list.count == 0)
        return;
    const char *text = type_text(&printer->types, variable->variable.holds);
    if (!speaks(printer, LANGUAGE_TIGER))
        out_format(&printer->layout.text, ": %s", text);
    else if (!strchr(text, '*'))
        out_format(&printer->layout.text, " /* %s */", text);
}
