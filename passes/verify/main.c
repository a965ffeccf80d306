/* sdt-verify reads a document of any stage and writes nothing. Every pass verifies its input as
 * it reads it, so this is that reading alone, with status 1 in place of 2 for a fault. */
#include "assem/stream.h"
#include "ast/ast.h"
#include "base/cli.h"
#include "ir/stream.h"
#include "place/place.h"
#include "prove.h"
#include "tac/tac.h"

static Document *open_document(int argc, char **argv, const char **original)
{
    int expected = -1;
    const Option options[] = {
        {"--stage", .choice = &expected, .choices = stage_names,
         .help = "count a document of any other stage as a fault"},
        {"--against", "ASSEM", "prove that an allocated document does what this one does",
         .text = original},
        {0},
    };
    const Tool tool = {
        .name = "sdt-verify",
        .summary =
            "Check a document's shape and the invariants of its stage.\n\n"
            "Each fault is reported with a path for jq. The status is 0 for a sound document,\n"
            "1 if a fault was found, and 2 if the input is not a document at all.",
        .example = "sdtc --emit=ir queens.tig | ./my-canon | sdt-verify --stage=canon",
        .options = options,
    };
    Document *document = document_open(cli_parse(&tool, argc, argv).file, ANY_STAGE);
    document->fault_status = STATUS_WRONG_PROGRAM;
    if (*original)
        expected = STAGE_ALLOCATED;
    if (expected >= 0 && (Stage)expected != document->header.stage)
        document_fault(document, ".format", "expected \"%s\", found \"%s\"", stage_names[expected],
                       stage_name(document->header.stage));
    document_stop_on_faults(document);
    return document;
}

static void verify_ir(Document *document, Arena *arena)
{
    IrStream *stream = ir_stream_open(document);
    while (ir_stream_next(stream, arena))
        arena_reset(arena);
}

static void verify_assem(Document *document, Arena *arena, const char *original)
{
    if (original) {
        Document *assem = document_open(original, ONLY(STAGE_ASSEM));
        prove_allocation(assem, document);
        document_close(assem);
        return;
    }
    for (AssemStream stream = assem_stream_open(document); assem_stream_next(&stream, arena);)
        arena_reset(arena);
}

int main(int argc, char **argv)
{
    const char *original = NULL;
    Document *document = open_document(argc, argv, &original);
    Arena arena = {0};
    switch (document->header.stage) {
    case STAGE_AST:
    case STAGE_TYPED:
        program_read(document, &arena);
        break;
    case STAGE_IR:
    case STAGE_CANON:
        verify_ir(document, &arena);
        break;
    case STAGE_PLACE:
        place_read(document, &arena);
        break;
    case STAGE_TAC:
        tac_read(document, &arena);
        break;
    case STAGE_ASSEM:
    case STAGE_ALLOCATED:
        verify_assem(document, &arena, original);
        break;
    }
    arena_free(&arena);
    document_close(document);
    return STATUS_OK;
}
