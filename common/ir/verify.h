/* Verifies one fragment. Faults are reported through the document, each with its path. */
#ifndef SDT_IR_VERIFY_H
#define SDT_IR_VERIFY_H

#include "doc/path.h"
#include "ir/ir.h"
#include "ir/linkage.h"

enum { MAX_GLOBAL_SIZE = 1 << 28 };

/* A fragment of an ir or canon document, which has this index in it. */
void verify_fragment(Linkage *linkage, const Fragment *fragment, int index);

/* The pieces, for any format with the IR's fragments and labels: note every code label, verify
 * the heading, then verify each definition and use in the code. */
typedef struct {
    Linkage *linkage;
    Arena scratch;
    Map locals; /* the procedure's code labels and tables */
    Map seen;   /* those whose definition has been verified */
} Verifier;

void verifier_note_label(Verifier *v, Label label);
void verify_heading(Verifier *v, const Fragment *fragment, const Path *path);
void verify_definition(Verifier *v, Label label, const Path *path);
void verify_target(Verifier *v, Label label, const Path *path);
void verify_name(Verifier *v, Label label, int arguments, const Path *path); /* or NOT_CALLED */

/* These use `v` and `path` from the function that they stand in. */
#define FRAGMENT_PATH(index) (&(Path){&(Path){NULL, "fragments", 0}, NULL, index})
#define KEY(key) (&(Path){path, key, 0})
#define ITEM(key, index) (&(Path){KEY(key), NULL, index})
#define FAULT(at, ...) document_fault(v->linkage->document, path_text(&v->scratch, at), __VA_ARGS__)

#endif
