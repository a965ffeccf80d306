/* Panes for the explorer page. Each line is a <div> that carries the source position it comes
 * from, and each fragment a <section>; the page's script does the rest. */
#ifndef SDT_SHOW_HTML_H
#define SDT_SHOW_HTML_H

#include "assem/assem.h"
#include "caption.h"

/* The source text in a <pre>, then the tree. */
void html_program(Out *out, const Captions *captions, const Source *source, const Expr *root);
void html_fragments(Out *out, FragmentList fragments, int width);
void html_machine_code(Out *out, AssemFragmentList fragments);

#endif
