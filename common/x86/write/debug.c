/* What ties the assembly to the source: comments for a reader, and DWARF for a debugger.
 *
 * The assembler builds the line table from .loc directives. The rest is written here: one
 * compilation unit, holding an entry for each procedure that gives its name in the source. */
#include "base/prelude.h"
#include "x86/symbol.h"
#include "x86/write/writer.h"

enum { MAX_QUOTED_LINE = 200 };

static const char abbreviations[] =
    "\t.section .debug_abbrev,\"\",@progbits\n"
    ".Lsdt_abbreviations:\n"
    "\t.byte 1, 0x11, 1\t# a compilation unit, with children\n"
    "\t.byte 0x03, 0x08\t# name\n"
    "\t.byte 0x25, 0x08\t# producer\n"
    "\t.byte 0x13, 0x0b\t# language\n"
    "\t.byte 0x11, 0x01, 0x12, 0x01\t# first and last address\n"
    "\t.byte 0x10, 0x17, 0, 0\t# line table\n"
    "\t.byte 2, 0x2e, 0\t# a subprogram\n"
    "\t.byte 0x03, 0x08\t# name\n"
    "\t.byte 0x3a, 0x0b, 0x3b, 0x06\t# file and line\n"
    "\t.byte 0x11, 0x01, 0x12, 0x01, 0, 0\t# first and last address\n"
    "\t.byte 0\n";

static const char info_section[] = "\t.section .debug_info,\"\",@progbits\n";

static void write_source_name(AssemblyFile *file)
{
    const char *name = file->source->name && *file->source->name ? file->source->name : "<stdin>";
    write_quoted(&file->out, name, strlen(name));
}

/* The language is given as C, whose expressions every debugger can read. */
void write_debug_start(AssemblyFile *file)
{
    Out *out = &file->out;
    out_text(out, "\t.file 1 ");
    write_source_name(file);
    const char *prelude = prelude_name(file->source);
    if (prelude) {
        out_text(out, "\n\t.file 2 ");
        write_quoted(out, prelude, strlen(prelude));
    }
    out_text(out, "\n\t.text\n.Lsdt_text:\n");
    out_text(out, "\t.section .debug_line,\"\",@progbits\n.Lsdt_lines:\n");
    out_text(out, abbreviations);
    out_text(out, info_section);
    out_format(out,
               "\t.long .Lsdt_info_end - . - 4\n\t.short 4\t# DWARF version\n"
               "\t.long .Lsdt_abbreviations\n\t.byte %d, 1\n\t.asciz ",
               file->target->pointer_size);
    write_source_name(file);
    out_text(out, "\n\t.asciz \"sdt-x86\"\n\t.byte 2\n\t.dc.a .Lsdt_text, .Lsdt_text_end\n"
                  "\t.long .Lsdt_lines\n");
}

void write_debug_procedure(Writer *w, const Fragment *fragment)
{
    const Name *name = fragment->procedure.name ? fragment->procedure.name : fragment->label;
    out_format(w->out, ".L%d_end:\n%s\t.byte 2\n\t.asciz ", w->code->number, info_section);
    write_quoted(w->out, name->text, (size_t)name->length);
    FilePos at = source_locate(w->file->source, fragment->pos);
    out_format(w->out, "\n\t.byte %d\n\t.long %d\n\t.dc.a %s, .L%d_end\n", 1 + at.in_prelude,
               at.pos.line, symbol_of(fragment->label)->text, w->code->number);
}

void write_debug_end(AssemblyFile *file)
{
    out_format(&file->out, "\n\t.text\n.Lsdt_text_end:\n%s\t.byte 0\n.Lsdt_info_end:\n",
               info_section);
}

/* A comment ends with its line, so only control characters need to be kept out of it. */
static void quote_line(Writer *w, int number)
{
    Bytes line = source_line(w->file->arena, w->file->source, number);
    if (!line.data)
        return;
    FilePos at = source_locate(w->file->source, (Pos){number, 1});
    out_format(w->out, "\t# %sline %d: ", at.in_prelude ? "prelude " : "", at.pos.line);
    for (size_t i = 0; i < line.length; i++) {
        unsigned char c = (unsigned char)line.data[i];
        bool continues_character = (c & 0xC0) == 0x80;
        if (i >= MAX_QUOTED_LINE && !continues_character) {
            out_text(w->out, " ...");
            break;
        }
        out_char(w->out, (char)(c < ' ' && c != '\t' ? ' ' : c));
    }
    out_char(w->out, '\n');
}

void note_position(Writer *w, Pos pos)
{
    if (pos.line <= 0)
        return;
    w->pos = pos;
    if (pos.line == w->noted_line)
        return;
    w->noted_line = pos.line;
    if (w->file->listing.annotate)
        quote_line(w, pos.line);
    FilePos at = source_locate(w->file->source, pos);
    if (w->file->listing.debug)
        out_format(w->out, "\t.loc %d %d\n", 1 + at.in_prelude, at.pos.line);
}
