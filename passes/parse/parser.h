/* The state of one attempt to parse a text, shared by a scanner, its grammar and their actions. */
#ifndef SDT_PARSE_PARSER_H
#define SDT_PARSE_PARSER_H

#include "ast/ast.h"
#include "base/map.h"
#include "ir/ir.h"
#include "tac/tac.h"

/* Nodes inside nodes, and brackets inside brackets. A node takes at most two levels of JSON, which
 * leaves sdt-check room to add some. */
enum { MAX_NESTING = 900 };
_Static_assert(2 * MAX_NESTING + 100 < MAX_JSON_DEPTH, "every ast must be readable");

/* IR as text is parsed like a language, but no document names it as its own. */
enum { NOTATION_IR = LANGUAGE_COUNT };
extern const Language ir_notation;

/* What a token or a rule yields. */
typedef union {
    const Name *name;
    int32_t integer;
    Bytes string;
    Expr *expr;
    ExprList exprs;
    TypeSyntax *type;
    TypeSyntaxList types;
    FieldValueList field_values;
    FieldSyntaxList field_types;
    TacInstruction *instruction;
    TacOperator tac_operator;
    NameList names;
    IrExp *ir_exp;
    IrExpList ir_exps;
    IrStm *ir_stm;
    IrStmList ir_stms;
} Value;

typedef struct {
    size_t offset;
    Pos pos;
} Cursor;

typedef struct {
    const char *message; /* NULL if there is no error */
    Pos pos;
    const char *note; /* optional */
    Pos note_pos;
    size_t progress; /* how much of the text was accepted */
} SyntaxError;

/* What follows `@` at the end of a line of IR. NULL stands for `?`. */
typedef struct {
    Pos pos;
    NameList names;
    int used;
} MarginNote;

typedef struct {
    FragmentList fragments;
    Fragment *open; /* the latest procedure or global */
    Fragment *bare; /* the main procedure, if it is made of statements that stand outside any */
    Pos result;     /* of an expression that stands as the open procedure's last statement */
    VEC(MarginNote) notes;
    bool in_note;
} IrText;

typedef struct {
    Arena *arena;
    const Language *language;
    Bytes text;
    Expr *surrounded; /* if the text is a prelude: the program that it goes around */

    /* A token is one lexeme, except that a string or a comment is matched piece by piece. */
    Cursor token, lexeme, next;
    int current, previous; /* the kinds of the last two tokens */
    Pos previous_end;
    VEC(Cursor) brackets; /* those that are open */
    Cursor closed;        /* the bracket that the latest closing one matched */
    Out string;           /* the literal being scanned */
    int comment_depth;

    Map parenthesised; /* the chains and lists that stood alone in brackets */

    /* The result: one of these four. */
    Expr *root;
    TacProgram listing;
    IrText ir;
    SyntaxError error;
} Parser;

Parser parse(Arena *arena, const Language *language, Bytes text);

/* Tiger declarations, whose positions start at `first_line`. The result is a `let` of them around
 * the program. */
Parser parse_prelude(const Parser *program, Bytes text, int32_t first_line);

/* Records an error, unless there is one already: only the first is reported. */
void parser_fail(Parser *parser, Pos pos, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
void parser_fail_nesting(Parser *parser, Pos pos);

/* Each runs a grammar over its scanner. */
void tiger_run(Parser *parser);
void iota9_run(Parser *parser);
void iota_run(Parser *parser);
void s_run(Parser *parser);
void t_run(Parser *parser);
void ir_text_run(Parser *parser);

#endif
