/* sdt-translate reads a typed document and writes an ir document that behaves the same.
 *
 * The input is verified, so every name has its binding and every expression its type. The output
 * is a list of fragments, each written as soon as it is complete. The rules are in value.c (E),
 * effect.c (S) and control.c (C); translate.h maps the rest. */
#include "base/cli.h"
#include "translate.h"

static const char *const bool_choices[] = {"control", "value", NULL};
static const char *const loop_choices[] = {"inverted", "top", NULL};
static const char *const param_choices[] = {"temp", "frame", NULL};

static Choices parse_command_line(int argc, char **argv, const char **path)
{
    int booleans = 0;
    int loops = 0;
    int params = 0;
    bool debug = false;
    const Option options[] = {
        {"--bool", .choice = &booleans, .choices = bool_choices,
         .help = "conditions jump, or compute 0 or 1 and test that"},
        {"--loops", .choice = &loops, .choices = loop_choices,
         .help = "test loops at the bottom, or at the top"},
        {"--params", .choice = &params, .choices = param_choices,
         .help = "parameters in temporaries, or at FP + 4i + 4"},
        {"-g", .flag = &debug,
         .help = "keep every variable in memory, and describe it for a debugger"},
        {0},
    };
    const Tool tool = {
        .name = "sdt-translate",
        .summary = "Translate a typed syntax tree into tree IR.\n\n"
                   "The first choice of each option is the default. All give the same behaviour.",
        .example = "sdt-parse queens.tig | sdt-check | sdt-translate --bool=value | sdt-show",
        .options = options,
    };
    *path = cli_parse(&tool, argc, argv).file;
    return (Choices){booleans == 1, loops == 1, params == 1, debug};
}

int main(int argc, char **argv)
{
    const char *path = NULL;
    Choices choices = parse_command_line(argc, argv, &path);
    Document *document = document_open(path, ONLY(STAGE_TYPED));
    Program program = program_read(document, &document->arena);

    Out out = out_stdout();
    DocumentWriter writer = document_begin(&out, STAGE_IR, &document->header);
    document_begin_list(&writer, "fragments");
    translate_program(&writer, document->header.language, &program, choices);
    document_end_list(&writer);
    document_end(&writer);

    out_close(&out);
    document_close(document);
    return STATUS_OK;
}
