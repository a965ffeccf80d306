/* The checker is one walk over the tree, which it annotates in place. Each rule gives the type of
 * its construct, or reports a mistake and gives TYPE_WRONG, about which no rule complains again. */
#ifndef SDT_CHECK_CHECKER_H
#define SDT_CHECK_CHECKER_H

#include "ast/library.h"

typedef enum { SYMBOL_VARIABLE, SYMBOL_FUNCTION, SYMBOL_TYPE } SymbolKind;

/* What a name means. */
typedef struct Symbol {
    SymbolKind kind;
    const Name *name;
    Expr *declaration;     /* NULL for what is built in */
    struct Symbol *hidden; /* what the name meant before */
    int group;             /* a name may be declared once in a group */
    union {
        struct {
            const Expr *owner; /* the function that declares it; NULL outside any */
            bool is_global, is_counter;
        } variable;
        struct {
            const LibraryFunction *library; /* NULL for one of the program's own */
            const Signature *signature;     /* NULL for a library function not yet called */
        } function;
        struct {
            TypeId id;
            enum { ALIAS_RESOLVED, ALIAS_PENDING, ALIAS_FOLLOWED } state;
        } type;
    };
} Symbol;

typedef VEC(Symbol *) SymbolList;

typedef struct Scope {
    struct Scope *outer;
    int first_symbol; /* its symbols are Checker.symbols from here on */
    int group;
    ExprList contents; /* searched for a declaration that comes too late */
} Scope;

typedef struct {
    bool has_break;
} Loop;

typedef struct Message Message;

typedef struct {
    Arena *arena;
    const Language *language;
    Source *source;
    TypeTable types;
    Map fields; /* the index of each record's fields, by type and name */
    int32_t bindings;

    Map values, type_names; /* the two name spaces: each name's innermost symbol */
    SymbolList symbols;     /* all that are in scope, hidden or not, oldest first */
    Scope *scope;
    int groups;

    const Expr *function; /* the innermost around the node being checked, or NULL */
    Loop *loop;           /* likewise, within that function */
    ExprList unscoped;    /* the variables of a language without scopes */

    VEC(Message *) messages;
    bool lacks_module; /* a `use` was wrong, which explains unknown library functions */
    long search_cost;  /* spent so far on advice about unknown names */
} Checker;

#define PRINTF(index) __attribute__((format(printf, index, (index) + 1)))

/* A hint says what type the context wants. It decides only what an Iota9 list is. */
enum { NO_HINT = TYPE_VOID };

/* messages.c */
void complain(Checker *checker, Pos pos, const char *format, ...) PRINTF(3);
void checker_warn(Checker *checker, Pos pos, const char *format, ...) PRINTF(3);
void add_note(Checker *checker, Pos pos, const char *format, ...) PRINTF(3); /* to the last */
void say_once(Checker *checker, const void *topic);        /* the last, of all on this topic */
void bring_forward(Checker *checker, int first, Pos rank); /* the messages from `first` on */
bool report_messages(Checker *checker);                    /* true if none was an error */
int compare_positions(Pos a, Pos b);
const char *describe(const Checker *checker, TypeId type);
const char *counted(const Checker *checker, int count, const char *noun); /* "2 fields" */

/* expect.c. `role` completes "expected int ...": "as argument 1 of 'f'". */
bool expect(Checker *checker, Expr *e, TypeId wanted, const char *role, ...) PRINTF(4);
bool require(Checker *checker, const Expr *checked, TypeId wanted, const char *role, ...) PRINTF(4);
void complain_of_kind(Checker *checker, const Expr *checked, const char *wanted, const char *role);

/* scope.c */
void scope_declare_builtins(Checker *checker);
void scope_open(Checker *checker, Scope *scope, ExprList contents);
void scope_close(Checker *checker);
void scope_start_group(Checker *checker);
Symbol *scope_declare(Checker *checker, SymbolKind kind, const Name *name, Expr *declaration);
Symbol *scope_find(const Checker *checker, SymbolKind kind, const Name *name); /* in its space */
Symbol *scope_resolve(Checker *checker, SymbolKind kind, const Name *name, Pos pos); /* or says */
const char *symbol_noun(SymbolKind kind);

/* advice.c */
typedef struct {
    const char *misspelt, *best;
    int distance; /* of the best */
} Guess;
bool may_search(Checker *checker);
void guess_consider(Guess *guess, const char *candidate);
const char *guess_text(const Checker *checker, const Guess *guess); /* "" or "; did you mean…" */
void complain_of_unknown(Checker *checker, SymbolKind kind, const Name *name, Pos pos);
bool seems_variable(Checker *checker, const Name *name);

/* expressions.c */
TypeId check(Checker *checker, Expr *e);
TypeId check_with_hint(Checker *checker, Expr *e, TypeId hint);
void check_despite_error(Checker *checker, ExprList list);
TypeId check_index_of_checked(Checker *checker, Expr *e);

/* operators.c */
TypeId check_unary(Checker *checker, Expr *e);
TypeId check_chain(Checker *checker, Expr *e, TypeId hint);

/* records.c */
void define_record(Checker *checker, TypeId record, FieldSyntaxList fields);
TypeId check_record(Checker *checker, Expr *e);
TypeId check_field(Checker *checker, Expr *e);

/* calls.c */
TypeId check_call(Checker *checker, Expr *e);
TypeId check_apply(Checker *checker, Expr *e);

/* lists.c */
TypeId check_list(Checker *checker, Expr *e, TypeId hint);
TypeId check_unpack(Checker *checker, Expr *e);
bool tells_type_better(const Expr *a, const Expr *b);

/* statements.c */
TypeId check_assign(Checker *checker, Expr *e);
TypeId check_if(Checker *checker, Expr *e);
TypeId check_loop(Checker *checker, Expr *e);
TypeId check_for(Checker *checker, Expr *e);
TypeId check_break(Checker *checker, const Expr *e);
TypeId check_return(Checker *checker, Expr *e);
TypeId check_block(Checker *checker, ExprList items);

/* types.c */
TypeId resolve_type(Checker *checker, const TypeSyntax *syntax);
TypeId resolve_type_name(Checker *checker, const Name *name, Pos pos);
void declare_types(Checker *checker, ExprList group);

/* declarations.c */
Symbol *declare_variable(Checker *checker, Expr *variable, TypeId holds);
TypeId check_initial_value(Checker *checker, Expr *variable);
TypeId check_variable(Checker *checker, Expr *e);
void declare_function(Checker *checker, Expr *function);
void check_function_body(Checker *checker, Expr *function);
TypeId check_let(Checker *checker, Expr *e);

/* module.c */
TypeId check_module(Checker *checker, Expr *e);

/* unscoped.c */
Expr *check_unscoped_program(Checker *checker, Expr *block);
TypeId check_unscoped_declaration(Checker *checker, Expr *e);
Symbol *declare_implicitly(Checker *checker, const Name *name, Pos pos);

#endif
