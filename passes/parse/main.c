/* sdt-parse reads source text and writes an ast document; from a T listing, a tac document;
 * and from IR in the books' notation, an ir document (see ir_text/).
 *
 * Each language is a flex scanner and a bison grammar in languages/. Their actions call scan.h and
 * build.h, so all four source languages arrive at the one tree of ast/ast.h. That tree is shallow:
 * sequences, operator chains and `else if` chains are lists, and deeper nesting is refused. */
#include "base/cli.h"
#include "base/prelude.h"
#include "ir_text/finish.h"
#include "parser.h"
#include "text.h"

enum { GRAMMAR_COUNT = NOTATION_IR + 1 };

static const Language *grammar(int id)
{
    return id == NOTATION_IR ? &ir_notation : &languages[id];
}

static const Language *grammar_of_file(const char *path)
{
    const char *extension = strrchr(path, '.');
    bool is_ir = extension && strcmp(extension, ir_notation.extension) == 0;
    return is_ir ? &ir_notation : language_of_file(path);
}

static bool is_empty(const Parser *parser)
{
    const Expr *root = parser->root;
    if (root)
        return root->kind == EXPR_MODULE && root->module.declarations.count == 0;
    return parser->listing.count == 0 && parser->ir.fragments.count == 0;
}

/* The first grammar that accepts the text, or else the one that got furthest. A text with nothing
 * in it is an empty module and an empty listing, which says nothing about its language. */
static Parser parse_any(Arena *arena, Bytes text)
{
    Parser best = {0};
    for (int i = 0; i < GRAMMAR_COUNT; i++) {
        Parser parser = parse(arena, grammar(i), text);
        if (parser.error.message) {
            if (!best.language || parser.error.progress > best.error.progress)
                best = parser;
        } else if (!is_empty(&parser)) {
            return parser;
        }
    }
    return best;
}

static void report(Diagnostics *diagnostics, const Parser *parser, bool guessed)
{
    const SyntaxError *error = &parser->error;
    report_error(diagnostics, error->pos, "%s", error->message);
    if (error->note)
        report_note(diagnostics, error->note_pos, "%s", error->note);
    if (guessed)
        report_note(diagnostics, NO_POS, "read as %s, which fits best; --lang names the language",
                    parser->language->title);
}

static void write_document(const Parser *parser, Source source)
{
    Header header = {.language = parser->language, .source = source};
    Out out = out_stdout();
    if (parser->language == &ir_notation)
        ir_text_write(&out, source, parser->ir.fragments);
    else if (parser->root)
        program_write(&out, STAGE_AST, &header, &(Program){.root = parser->root});
    else
        tac_write(&out, &header, &parser->listing);
    out_close(&out);
}

static bool read_source(Arena *arena, const char *file, Source *source)
{
    if (text_read(arena, file, &source->text))
        return true;
    report_error(&(Diagnostics){arena, source}, (Pos){1, 1},
                 "the source is larger than the limit of %d MB", MAX_SOURCE_MEGABYTES);
    return false;
}

typedef struct {
    const char *file, *name;
    const Language *language; /* NULL: whichever fits */
    const char *prelude;      /* optional */
} Request;

static Status parse_file(Arena *arena, Request request)
{
    Source source = {.name = request.name};
    Source prelude = {.name = request.prelude};
    if (!read_source(arena, request.file, &source) ||
        (request.prelude && !read_source(arena, request.prelude, &prelude)))
        return STATUS_WRONG_PROGRAM;
    Parser parser = request.language ? parse(arena, request.language, source.text)
                                     : parse_any(arena, source.text);
    if (request.prelude && !parser.error.message)
        parser = parse_prelude(&parser, prelude.text, prelude_append(arena, &source, &prelude));

    Diagnostics diagnostics = {.arena = arena, .source = &source};
    if (parser.error.message) {
        report(&diagnostics, &parser, !request.language);
        return STATUS_WRONG_PROGRAM;
    }
    if (parser.language == &ir_notation && !ir_text_link(&diagnostics, &parser.ir))
        return STATUS_WRONG_PROGRAM;
    write_document(&parser, source);
    return STATUS_OK;
}

static const Language *choose_language(const Request *request, int chosen)
{
    const Language *tiger = &languages[LANGUAGE_TIGER];
    const Language *language = chosen >= 0 ? grammar(chosen) : grammar_of_file(request->name);
    if (!language && request->file)
        language = grammar_of_file(request->file);
    if (request->prelude && language && language != tiger)
        fail("--prelude is for Tiger, but %s is read as %s", request->name, language->title);
    return request->prelude ? tiger : language;
}

int main(int argc, char **argv)
{
    const char *choices[GRAMMAR_COUNT + 1] = {0};
    for (int i = 0; i < GRAMMAR_COUNT; i++)
        choices[i] = grammar(i)->name;
    int chosen = -1;
    Request request = {0};
    const Option options[] = {
        {"--lang", .help = "the language of the source", .choice = &chosen, .choices = choices},
        {"--name", "NAME", "the source's name in messages and in the document",
         .text = &request.name},
        {"--prelude", "FILE", "Tiger declarations that are in scope around the program",
         .text = &request.prelude},
        {0},
    };
    const Tool tool = {
        .name = "sdt-parse",
        .summary =
            "Parse a program into an ast document, a T listing into tac, or IR into ir.\n\n"
            "Without --lang the extension tells the language (.tig .i9 .mod .s .t .ir); with\n"
            "neither, it is the first whose grammar accepts the text.",
        .example = "sdt-parse queens.tig | sdt-check",
        .options = options,
    };
    request.file = cli_parse(&tool, argc, argv).file;
    if (!request.name || !*request.name)
        request.name = request.file ? request.file : "<stdin>";
    request.language = choose_language(&request, chosen);

    Arena arena = {0};
    Status status = parse_file(&arena, request);
    arena_free(&arena);
    return (int)status;
}
