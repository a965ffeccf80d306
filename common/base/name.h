/* Interned names: equal text means an equal pointer. Names last as long as the process. */
#ifndef SDT_BASE_NAME_H
#define SDT_BASE_NAME_H

#include "base/vec.h"

typedef struct {
    int id;     /* counts from 0, in order of first use */
    int length; /* of the text, which also ends in a NUL and holds no other */
    uint32_t hash;
    char text[];
} Name;

typedef VEC(const Name *) NameList;

/* A string of the source language: any bytes, NUL included. */
typedef struct {
    const char *data;
    size_t length;
} Bytes;

const Name *name_of(const char *text);
const Name *name_of_bytes(const char *text, size_t length);
const Name *name_numbered(const char *prefix, int number); /* "t", 7 gives t7 */
const Name *name_format(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* What a linked program is called: its source's name, without folder or extension. That may be
 * NULL. */
const Name *program_name(const char *source);

#endif
