/* Types after checking. A typed document lists them once, and nodes refer to them by index.
 * Two types are the same exactly when their indexes are equal: each Tiger declaration has its
 * own entry, and the other languages have one entry for each structure. */
#ifndef SDT_AST_TYPE_H
#define SDT_AST_TYPE_H

#include "doc/shape.h"

typedef int32_t TypeId;

/* The kinds without parts come first, and each is also the index of that type in every table. */
typedef enum {
    TYPE_VOID, /* no value */
    TYPE_INT,
    TYPE_BOOL,
    TYPE_STRING,
    TYPE_NIL,   /* fits any record type */
    TYPE_NEVER, /* does not end (return, while (true)), so it fits any type */
    TYPE_ARRAY,
    TYPE_RECORD,
    TYPE_TUPLE,
} TypeKind;

enum { BASIC_TYPE_COUNT = TYPE_NEVER + 1 };

typedef struct {
    TypeKind kind;
    Pos pos;
    const Name *name; /* optional: array, record */
    TypeId element;   /* array */
    IntList parts;    /* record, tuple: the type of each field */
    NameList fields;  /* record */
} Type;

typedef VEC(Type *) TypeList;

extern const Family type_family;

#endif
