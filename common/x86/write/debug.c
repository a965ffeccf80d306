/* What ties the assembly to the source: comments for a reader, and DWARF for a debugger.
 *
 * The assembler builds the line table from .loc directives. The rest is written here: one
 * compilation unit, holding an entry for each procedure that gives its name in the source,
 * and with debug_variables.c and debug_types.c its variables. */
#include "base/prelude.h"
#include "x86/finish/finish.h"
#include "x86/symbol.h"
#include "x86/write/dwarf.h"

enum { MAX_QUOTED_LINE = 200 };

/* Pairs of an attribute and its form. */
#define NAME "0x03, 0x08, "
#define PRODUCER "0x25, 0x08, "
#define LANGUAGE "0x13, 0x0b, "
#define ADDRESSES "0x11, 0x01, 0x12, 0x01, "
#define LINE_TABLE "0x10, 0x17, "
#define FILE_AND_LINE "0x3a, 0x0b, 0x3b, 0x06, "
#define FRAME_BASE "0x40, 0x18, "
#define RANGES "0x55, 0x17, "
#define TYPE "0x49, 0x13, "
#define LOCATION "0x02, 0x18, "
#define LOCATION_LIST "0x02, 0x17, "
#define SMALL_SIZE "0x0b, 0x0b, "
#define SIZE "0x0b, 0x06, "
#define ENCODING "0x3e, 0x0b, "
#define OFFSET "0x38, 0x06, "
#define COUNT "0x37, 0x18, "

static const struct {
    const char *what;
    int tag;
    bool has_children;
    const char *attributes;
} entries[] = {
    [END_OF_CHILDREN] = {"no more children"},
    [ENTRY_UNIT] = {"compilation unit", 0x11, true, NAME PRODUCER LANGUAGE ADDRESSES LINE_TABLE},
    [ENTRY_PROCEDURE] = {"subprogram", 0x2e, true, NAME FILE_AND_LINE ADDRESSES FRAME_BASE},
    [ENTRY_SCOPE] = {"lexical block", 0x0b, true, RANGES},
    [ENTRY_PARAMETER] = {"parameter", 0x05, false, NAME TYPE LOCATION_LIST},
    [ENTRY_VARIABLE] = {"variable", 0x34, false, NAME TYPE LOCATION},
    [ENTRY_OUTER_VARIABLE] = {"outer variable", 0x34, false, NAME TYPE LOCATION_LIST},
    [ENTRY_BASE_TYPE] = {"base type", 0x24, false, NAME SMALL_SIZE ENCODING},
    [ENTRY_TYPEDEF] = {"typedef", 0x16, false, NAME TYPE},
    [ENTRY_POINTER] = {"pointer", 0x0f, false, SMALL_SIZE TYPE},
    [ENTRY_REFERENCE] = {"reference", 0x10, false, SMALL_SIZE TYPE},
    [ENTRY_STRUCT] = {"struct", 0x13, true, NAME SIZE},
    [ENTRY_MEMBER] = {"member", 0x0d, false, NAME TYPE OFFSET},
    [ENTRY_ARRAY] = {"array", 0x01, true, TYPE},
    [ENTRY_LENGTH] = {"subrange", 0x21, false, COUNT},
};

static void write_abbreviations(Out *out)
{
    out_text(out, "\t.section .debug_abbrev,\"\",@progbits\n.Lsdt_abbreviations:\n");
    for (int i = ENTRY_UNIT; i < COUNT_OF(entries); i++)
        out_format(out, "\t.byte %d, %#x, %d, %s0, 0\t# %s\n", i, entries[i].tag,
                   entries[i].has_children, entries[i].attributes, entries[i].what);
    out_text(out, "\t.byte 0\n");
}

void begin_entry(Out *out, DwarfEntry entry, const char *name)
{
    out_format(out, "\t.byte %d\t# %s\n", entry, entries[entry].what);
    if (!name)
        return;
    out_text(out, "\t.asciz ");
    write_quoted(out, name, strlen(name));
    out_char(out, '\n');
}

void begin_location(Out *out)
{
    out_text(out, "\t.uleb128 2f - 1f\n1:\n");
}

void end_location(Out *out)
{
    out_text(out, "2:\n");
}

void write_addition(Out *out, int32_t number)
{
    if (number != 0)
        out_format(out, "\t.byte %#x\n\t.sleb128 %d\n\t.byte %#x\n", DW_OP_CONSTS, number,
                   DW_OP_PLUS);
}

void write_load(Out *out)
{
    out_format(out, "\t.byte %#x, %d\n", DW_OP_DEREF_SIZE, WORD_SIZE);
}

static const char *source_name(const AssemblyFile *file)
{
    return file->source->name && *file->source->name ? file->source->name : "<stdin>";
}

/* The language is given as C, whose expressions every debugger can read. */
void write_debug_start(AssemblyFile *file)
{
    Out *out = &file->out;
    out_text(out, "\t.file 1 ");
    write_quoted(out, source_name(file), strlen(source_name(file)));
    const char *prelude = prelude_name(file->source);
    if (prelude) {
        out_text(out, "\n\t.file 2 ");
        write_quoted(out, prelude, strlen(prelude));
    }
    out_text(out, "\n\t.text\n.Lsdt_text:\n");
    out_text(out, "\t.section .debug_line,\"\",@progbits\n.Lsdt_lines:\n");
    write_abbreviations(out);
    out_format(out,
               INFO_SECTION
               ".Lsdt_info:\n\t.long .Lsdt_info_end - . - 4\n\t.short 4\t# DWARF version\n"
               "\t.long .Lsdt_abbreviations\n\t.byte %d\n",
               file->target->pointer_size);
    begin_entry(out, ENTRY_UNIT, source_name(file));
    out_text(out, "\t.asciz \"sdt-x86\"\n\t.byte 2\n\t.dc.a .Lsdt_text, .Lsdt_text_end\n"
                  "\t.long .Lsdt_lines\n");
}

/* FP, from the stack pointer as it was before the call. */
static void write_frame_base(Writer *w)
{
    begin_location(w->out);
    out_format(w->out, "\t.byte %#x\n", DW_OP_CALL_FRAME_CFA);
    write_addition(w->out, area_offset(w->code, LOCALS) - area_offset(w->code, INCOMING));
    end_location(w->out);
}

void write_debug_procedure(Writer *w, const Fragment *fragment)
{
    const Name *name = fragment->procedure.name ? fragment->procedure.name : fragment->label;
    out_format(w->out, ".L%d_end:\n" INFO_SECTION, w->code->number);
    if (fragment->debug)
        write_debug_types(w->file, fragment->debug->types);
    begin_entry(w->out, ENTRY_PROCEDURE, name->text);
    FilePos at = source_locate(w->file->source, fragment->pos);
    out_format(w->out, "\t.byte %d\n\t.long %d\n\t.dc.a %s, .L%d_end\n", 1 + at.in_prelude,
               at.pos.line, symbol_of(fragment->label)->text, w->code->number);
    write_frame_base(w);
    if (fragment->debug)
        write_debug_variables(w, fragment);
    begin_entry(w->out, END_OF_CHILDREN, NULL);
}

void write_debug_end(AssemblyFile *file)
{
    out_text(&file->out, "\n\t.text\n.Lsdt_text_end:\n" INFO_SECTION);
    begin_entry(&file->out, END_OF_CHILDREN, NULL);
    out_text(&file->out, ".Lsdt_info_end:\n");
}

void write_line(Writer *w, Pos pos, const char *flags)
{
    FilePos at = source_locate(w->file->source, pos);
    out_format(w->out, "\t.loc %d %d%s\n", 1 + at.in_prelude, at.pos.line, flags);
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
    if (w->file->listing.debug)
        write_line(w, pos, "");
}
