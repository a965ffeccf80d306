/* sdt-show reads a document of any stage and prints it for people: as text, as a drawing for
 * Graphviz, or as a pane of the explorer page. */
#include "assem/stream.h"
#include "base/cli.h"
#include "caption.h"
#include "dot.h"
#include "flow.h"
#include "html.h"
#include "ir/print.h"
#include "ir/stream.h"
#include "outline.h"
#include "print/source.h"

enum { DEFAULT_WIDTH = 100, LARGEST_WIDTH = 100000 };

typedef struct {
    bool dot, tree, html, plain;
    long long width;
    Document *document;
    Arena arena;
    Out out;
} Show;

static void show_program(Show *show)
{
    Header *header = &show->document->header;
    Program program = program_read(show->document, &show->arena);
    Captions captions = {header->stage, program.types};
    if (show->dot)
        draw_syntax_tree(&show->out, &captions, program.root);
    else if (show->html)
        html_program(&show->out, &captions, &header->source, program.root);
    else if (show->tree)
        print_outline(&show->out, &captions, program.root, NULL);
    else
        print_program(&show->out, header->language, &program, header->stage);
}

static void show_ir(Show *show)
{
    FragmentList fragments = ir_read_all(show->document, &show->arena);
    if (show->dot && show->document->header.stage == STAGE_CANON && !show->tree) {
        draw_canon_flow(&show->out, fragments);
    } else if (show->dot) {
        draw_ir_trees(&show->out, fragments);
    } else if (show->html) {
        html_fragments(&show->out, fragments, (int)show->width);
    } else {
        ir_print_program(&show->out, fragments, (int)show->width, !show->plain);
    }
}

static void show_place(Show *show)
{
    PlaceFragmentList fragments = place_read(show->document, &show->arena);
    if (show->dot) {
        draw_place_flow(&show->out, fragments);
        return;
    }
    EACH(i, fragments) {
        out_text(&show->out, i ? "\n" : "");
        place_print_fragment(&show->out, fragments.items[i]);
    }
}

static void show_tac(Show *show)
{
    TacProgram program = tac_read(show->document, &show->arena);
    if (show->dot)
        draw_tac_flow(&show->out, &program);
    else
        tac_print(&show->out, &program);
}

static void show_assem(Show *show)
{
    AssemStream stream = assem_stream_open(show->document);
    for (const AssemFragment *fragment = NULL;
         (fragment = assem_stream_next(&stream, &show->arena));) {
        out_text(&show->out, stream.count > 1 ? "\n" : "");
        assem_print_fragment(&show->out, fragment);
    }
}

static Document *open_document(Show *show, int argc, char **argv)
{
    const Option options[] = {
        {"--tree", .flag = &show->tree,
         .help = "show the nodes, in place of source or a flow graph"},
        {"--dot", .flag = &show->dot, .help = "write a drawing for Graphviz"},
        {"--html", .flag = &show->html, .help = "write a pane for the page of sdtc --explore"},
        {"--plain", .flag = &show->plain,
         .help = "leave out IR's notes: the regions and names after '@'"},
        {"--width", "N", "break IR to this width (default 100; 0 for never)",
         .number = &show->width},
        {0},
    };
    const Tool tool = {
        .name = "sdt-show",
        .summary =
            "Print a document for people.\n\n"
            "An ast or typed document is shown as source, ir and canon in the books' notation,\n"
            "and place and tac as listings. --dot draws ast, typed and ir as trees, and the\n"
            "others as control-flow graphs.",
        .example = "sdtc --emit=canon queens.tig | sdt-show --dot | dot -Tsvg > queens.svg",
        .options = options,
    };
    const char *path = cli_parse(&tool, argc, argv).file;
    if (show->dot && show->html)
        fail("--dot and --html cannot be used together");
    if (show->width > LARGEST_WIDTH)
        show->width = LARGEST_WIDTH;
    StageSet listings = ONLY(STAGE_PLACE) | ONLY(STAGE_TAC);
    return document_open(path, show->html ? ANY_STAGE & ~listings : ANY_STAGE);
}

int main(int argc, char **argv)
{
    Show show = {.width = DEFAULT_WIDTH};
    show.document = open_document(&show, argc, argv);
    show.out = out_stdout();
    switch (show.document->header.stage) {
    case STAGE_AST:
    case STAGE_TYPED:
        show_program(&show);
        break;
    case STAGE_IR:
    case STAGE_CANON:
        show_ir(&show);
        break;
    case STAGE_PLACE:
        show_place(&show);
        break;
    case STAGE_TAC:
        show_tac(&show);
        break;
    case STAGE_ASSEM:
    case STAGE_ALLOCATED:
        show_assem(&show);
        break;
    }
    out_close(&show.out);
    arena_free(&show.arena);
    document_close(show.document);
    return STATUS_OK;
}
