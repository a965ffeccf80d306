/* What the files of the source printer share. There is a rule for each kind of node, which asks
 * what language it speaks only where the spellings differ. */
#ifndef SDT_PRINT_PRINTER_H
#define SDT_PRINT_PRINTER_H

#include "ast/typing.h"
#include "print/layout.h"
#include "print/precedence.h"

typedef struct {
    Layout layout;
    const Language *language;
    const Expr *root;
    TypeTable types; /* empty unless the program is typed */
    Map spellings;   /* of each name met so far */
    Map taken;       /* every name in the program; filled when a fresh one is first needed */
    int fresh_names;
    size_t last_sign_end; /* in the text */
} Printer;

typedef void Rule(Printer *printer, const Expr *e);

static inline bool speaks(const Printer *printer, LanguageId language)
{
    return printer->language->id == language;
}

/* Blocks are in braces, and a simple statement ends in a semicolon. */
static inline bool has_braces(const Printer *printer)
{
    return speaks(printer, LANGUAGE_IOTA9) || speaks(printer, LANGUAGE_S);
}

/* source.c */
void put(Printer *printer, const char *text);
void gap(Printer *printer, Gap kind);
void open_bracket(Printer *printer, const char *bracket, Gap inside);
void close_bracket(Printer *printer, const char *bracket, Gap inside);
void separate(Printer *printer, int index, const char *separator, Gap after); /* unless first */
void print_list(Printer *printer, ExprList items, Rule *print_item);          /* (a, b) */
void print_declarations(Printer *printer, ExprList declarations, Rule *print_declaration);

/* tokens.c */
void print_name(Printer *printer, const Name *name);
void print_string(Printer *printer, Bytes string);
const Name *fresh_name(Printer *printer, const char *stem);

/* types.c. `sizes` go into the first dimensions, as an allocate node lists them. */
void print_type(Printer *printer, const TypeSyntax *type);
void print_sized_type(Printer *printer, const TypeSyntax *type, ExprList sizes);
void print_annotation(Printer *printer, const TypeSyntax *type); /* ": T", if there is one */
void print_inferred_type(Printer *printer, const Expr *variable);

/* expressions.c. An operand is in parentheses unless it binds at least as tightly as `least`. */
void print_expression(Printer *printer, const Expr *e);
void print_operand(Printer *printer, const Expr *e, Level least);

/* control.c */
void print_sequence(Printer *printer, ExprList items, Gap between);
void print_block(Printer *printer, const Expr *e, Gap between); /* any node as a block */
void print_body(Printer *printer, const Expr *e, bool as_block);
Rule print_if, print_while, print_do;

/* statements.c */
Rule print_statement; /* takes any node */
Rule print_s_program, print_s_declaration;
bool is_s_declaration(const Printer *printer, const Expr *e);

/* tiger.c */
Rule print_tiger_for, print_tiger_let, print_tiger_variable, print_tiger_function, print_tiger_type;

/* Tiger selects only from variables. Gives NULL, or a `let` that means what `e` does. */
const Expr *tiger_name_base(Printer *printer, const Expr *e);

#endif
