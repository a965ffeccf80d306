/* reread WAY: reads a document of any stage into structs, unverified, and writes them out again.
 * WAY is "both", as the tools read; "jansson" alone; or "direct" alone, which fails at a surprise.
 * It is linked with --wrap for the two functions of doc/direct.h. */
#include "assem/assem.h"
#include "ast/ast.h"
#include "doc/direct.h"
#include "doc/document.h"
#include "ir/ir.h"
#include "place/place.h"
#include "tac/tac.h"

__typeof__(decode_directly) real_decode __asm__("__real_decode_directly");
__typeof__(decode_directly) chosen_decode __asm__("__wrap_decode_directly");
__typeof__(decode_source_directly) real_source __asm__("__real_decode_source_directly");
__typeof__(decode_source_directly) chosen_source __asm__("__wrap_decode_source_directly");

static const char *way = "both";

static size_t insist(size_t result)
{
    if (!result && strcmp(way, "direct") == 0)
        fail("the direct decoder gave up");
    return result;
}

size_t chosen_decode(Arena *arena, Stage stage, const Field *field, void *node, Input *input,
                     size_t start, int depth)
{
    return strcmp(way, "jansson") == 0
               ? 0
               : insist(real_decode(arena, stage, field, node, input, start, depth));
}

bool chosen_source(Arena *arena, const char *text, Source *source)
{
    return strcmp(way, "jansson") != 0 && insist(real_source(arena, text, source));
}

typedef struct {
    Document *from;
    DocumentWriter to;
} Copy;

static void copy_node(Copy *c, const char *key, const Family *family)
{
    document_write_node(&c->to, key, family,
                        document_read_node(c->from, &c->from->arena, key, family));
}

static void copy_list(Copy *c, const char *key, const Family *family)
{
    NodeList list = document_read_list(c->from, &c->from->arena, key, family);
    document_begin_list(&c->to, key);
    EACH(i, list)
        document_write_item(&c->to, family, list.items[i]);
    document_end_list(&c->to);
}

static void copy_fragments(Copy *c, const Family *family)
{
    document_begin_list(&c->to, "fragments");
    for (void *next = NULL; (next = document_next_fragment(c->from, &c->from->arena, family));)
        document_write_item(&c->to, family, next);
    document_end_list(&c->to);
}

static void copy_content(Copy *c)
{
    switch (c->to.stage) {
    case STAGE_TYPED:
        copy_list(c, "types", &type_family);
        /* fall through */
    case STAGE_AST:
        copy_node(c, "program", &expr_family);
        break;
    case STAGE_IR:
    case STAGE_CANON:
        copy_fragments(c, &fragment_family);
        break;
    case STAGE_PLACE:
        copy_fragments(c, &place_fragment_family);
        break;
    case STAGE_TAC:
        copy_list(c, "instructions", &tac_family);
        break;
    case STAGE_ASSEM:
    case STAGE_ALLOCATED:
        copy_node(c, "machine", &assem_machine_family);
        copy_fragments(c, &assem_fragment_family);
        break;
    }
}

int main(int argc, char **argv)
{
    way = argv[argc - 1];
    Document *document = document_open(NULL, ANY_STAGE);
    Out out = out_stdout();
    Copy copy = {document, document_begin(&out, document->header.stage, &document->header)};
    copy_content(&copy);
    document_end(&copy.to);
    out_close(&out);
    document_close(document);
    return STATUS_OK;
}
