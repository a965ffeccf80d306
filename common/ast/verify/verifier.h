/* The invariants of ast and typed documents that their shape does not express. Every reader checks
 * them, so a pass may rely on all of docs/formats/typed.md however its input was made.
 *
 * The checks come in layers, each relying on those before it: structure.c for both stages, then
 * type_table.c, then one walk that applies the rules in the other files. */
#ifndef SDT_AST_VERIFY_VERIFIER_H
#define SDT_AST_VERIFY_VERIFIER_H

#include "ast/library.h"

typedef struct {
    const Expr *declaration;
    const Expr *owner;          /* the function that declares it; NULL outside any */
    const Signature *signature; /* of a function */
    bool in_scope, is_global, is_counter;
} Binding;

typedef struct Extent Extent;

typedef struct {
    Document *document;
    const Program *program;
    const Language *language;
    bool is_typed;
    Arena *arena; /* freed after verifying */

    TypeTable types;     /* the document's, then any that only the library needs */
    Map routines;        /* the Signature of each routine of the language's library */
    Map bindings;        /* by number */
    VEC(Binding *) open; /* those in scope, oldest first */
    const Expr *last;    /* the declaration with the highest binding */

    Extent *extents;         /* of each structural type */
    int64_t unwritten_parts; /* those of the default tuples so far, less the nodes of annotations */

    const Expr *function; /* the innermost around the node being verified, or NULL */
    bool *has_break;      /* of the innermost loop in that function, or NULL */
} Verifier;

/* Reports a fault in a node of the program. `key` extends its path: ".type", or "". */
void verifier_fault(Verifier *verifier, const void *node, const char *key, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

void verify_structure(Verifier *verifier);

/* type_table.c */
void verify_type_table(Verifier *verifier);
void verify_default_size(Verifier *verifier, const Expr *e, TypeId type); /* which `e` makes */

/* rules.c */
TypeId verify_node(Verifier *verifier, const Expr *e);
void verify_fits(Verifier *verifier, const Expr *e, TypeId wanted);
bool verify_count(Verifier *verifier, const Expr *e, const char *key, int found, int wanted);
const Type *verify_type_kind(Verifier *verifier, const Expr *e, TypeId type, TypeKind kind);
bool verifier_can_store(const Verifier *verifier, TypeId type);
const char *verifier_type_text(const Verifier *verifier, TypeId type);

/* control.c */
void verify_body(Verifier *verifier, const Expr *body, TypeId wanted);
TypeId verify_if(Verifier *verifier, const Expr *e);
TypeId verify_loop(Verifier *verifier, const Expr *e);
TypeId verify_for(Verifier *verifier, const Expr *e);
TypeId verify_break(Verifier *verifier, const Expr *e);
TypeId verify_return(Verifier *verifier, const Expr *e);
TypeId verify_sequence(Verifier *verifier, const Expr *e, ExprList items);

/* declarations.c */
Binding *verify_binder(Verifier *verifier, const Expr *variable, TypeId given);
TypeId verify_variable(Verifier *verifier, const Expr *e);
TypeId verify_function(Verifier *verifier, const Expr *e);
TypeId verify_let(Verifier *verifier, const Expr *e);
TypeId verify_module(Verifier *verifier, const Expr *e);
TypeId verify_unpack(Verifier *verifier, const Expr *e);

/* bindings.c */
Binding *binding_declare(Verifier *verifier, const Expr *declaration);
void bindings_close(Verifier *verifier, int open_before);
const Binding *binding_of_variable(Verifier *verifier, const Expr *name); /* NULL after a fault */
const Signature *signature_of_call(Verifier *verifier, const Expr *call); /* likewise */
void verify_distinct_names(Verifier *verifier, ExprList declarations);
void verify_main(Verifier *verifier, const Expr *module);
int32_t verify_highest_binding(Verifier *verifier);

#endif
