/* The library of each language: a function's module and name, its type, and the runtime routine
 * that does its work. */
#ifndef SDT_AST_LIBRARY_H
#define SDT_AST_LIBRARY_H

#include "ast/typing.h"
#include "ir/routines.h"

typedef enum {
    LIBRARY_VOID,
    LIBRARY_INT,
    LIBRARY_BOOL,
    LIBRARY_TEXT,   /* the type of the language's string literals */
    LIBRARY_PARSED, /* (int, bool) */
} LibraryType;

enum { MAX_LIBRARY_PARAMETERS = 3 };

typedef struct {
    LanguageId language;
    RoutineId routine;
    const char *module; /* NULL in a language without modules */
    const char *name;
    LibraryType result;
    LibraryType parameters[MAX_LIBRARY_PARAMETERS]; /* as many as the routine's arity */
} LibraryFunction;

typedef struct {
    IntList parameters;
    TypeId result;
} Signature;

/* The function of `language` that follows `previous` (NULL: the first); NULL after the last. */
const LibraryFunction *library_next(const Language *language, const LibraryFunction *previous);

#define EACH_LIBRARY_FUNCTION(function, language)                                                  \
    for (const LibraryFunction *function = library_next(language, NULL); function;                 \
         function = library_next(language, function))

const Signature *library_signature(TypeTable *types, const LibraryFunction *function);

/* The types of a checked declaration. */
const Signature *function_signature(Arena *arena, const Expr *function);

/* Whether a checked declaration has the type that the language demands of main. */
bool function_can_be_main(TypeTable *types, const Expr *function);
const char *main_heading(TypeTable *types); /* that type, for messages */

#endif
