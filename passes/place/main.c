/* sdt-place reads any ir or canon document and writes a place document: the same program as code
 * for a machine with numbered registers and stack slots. */
#include "base/cli.h"
#include "generate.h"
#include "ir/stream.h"

static const Tool tool = {
    .name = "sdt-place",
    .summary = "Turn tree IR into register code, with each value's place an inherited attribute.",
    .example = "sdtc --emit=ir queens.tig | sdt-place | sdt-show",
};

int main(int argc, char **argv)
{
    const char *path = cli_parse(&tool, argc, argv).file;
    Document *document = document_open(path, ONLY(STAGE_IR));
    ir_filter(document, STAGE_PLACE, &place_fragment_family, generate_fragment);
    document_close(document);
    return STATUS_OK;
}
