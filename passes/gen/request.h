/* What the command line asks for, and the three writers that answer it. */
#ifndef SDT_GEN_REQUEST_H
#define SDT_GEN_REQUEST_H

#include "ast/language.h"
#include "base/out.h"
#include "topics/topics.h"

typedef struct {
    const Language *language; /* NULL for IR */
    uint64_t seed;
    long size;
    TopicSet without;
    bool portable; /* only what Appel's manual defines */
} Request;

void write_program(Out *out, const Request *request);
void write_wrong_program(Out *out, const Request *request);
void write_ir(Out *out, const Request *request);

/* Copies printed source, with comments put in and literals spelled in other ways. */
void write_respelled(Out *out, const char *source, const Request *request);

#endif
