/* Strings and globals, and what opens and closes the file. */
#include "base/prelude.h"
#include "runtime/runs.h"
#include "x86/symbol.h"
#include "x86/vector/vectorise.h"
#include "x86/write/writer.h"

enum { BYTES_PER_LINE = 64, WORDS_PER_LINE = 8, LEAST_ARRAY = 64, MAX_MARGIN = 1 << 20 };

void write_name(Out *out, const Name *symbol)
{
    out_bytes(out, symbol->text, (size_t)symbol->length);
}

void write_quoted(Out *out, const char *text, size_t length)
{
    out_char(out, '"');
    for (size_t i = 0; i < length; i++) {
        unsigned char c = (unsigned char)text[i];
        if (c == '\n')
            out_text(out, "\\n");
        else if (c < ' ' || c > '~' || c == '"' || c == '\\')
            out_format(out, "\\%03o", c);
        else
            out_char(out, (char)c);
    }
    out_char(out, '"');
}

static void write_string(Out *out, const Name *symbol, Bytes string)
{
    out_format(out, "\n\t.section .rodata\n\t.p2align 2\n\t.long %zu\n%s:\n", string.length,
               symbol->text);
    for (size_t done = 0; done < string.length; done += BYTES_PER_LINE) {
        size_t rest = string.length - done;
        out_text(out, "\t.ascii ");
        write_quoted(out, string.data + done, rest < BYTES_PER_LINE ? rest : BYTES_PER_LINE);
        out_char(out, '\n');
    }
    out_text(out, "\t.long 0\n");
}

/* Globals that may be arrays lie together, each aligned for the widest vector. */
static void write_global(AssemblyFile *file, const Name *symbol, int32_t size, IntList words)
{
    Out *out = &file->out;
    bool is_array = words.count == 0 && size >= LEAST_ARRAY;
    if (is_array && size > file->largest_array)
        file->largest_array = size;
    out_format(out, "\n\t%s\n\t%s\n%s:", words.count > 0 ? ".data" : ".bss",
               is_array ? ".subsection 1\n\t.p2align 6" : ".p2align 2", symbol->text);
    EACH(i, words) {
        out_text(out, i % WORDS_PER_LINE == 0 ? "\n\t.long " : ", ");
        out_int(out, words.items[i]);
    }
    if (size > words.count * WORD_SIZE)
        out_format(out, "\n\t.zero %d", size - words.count * WORD_SIZE);
    out_char(out, '\n');
}

/* An extern needs nothing: the assembler takes any unknown symbol for one. */
void write_data(AssemblyFile *file, const Fragment *fragment)
{
    const Name *symbol = symbol_of(fragment->label);
    if (fragment->kind == FRAGMENT_STRING)
        write_string(&file->out, symbol, fragment->string);
    else if (fragment->kind == FRAGMENT_GLOBAL)
        write_global(file, symbol, fragment->global.size, fragment->global.words);
    if (file->listing.debug && fragment->debug)
        write_debug_global(file, fragment);
}

static void write_file_name(Out *out, const char *label, const char *name)
{
    if (!name)
        return;
    out_format(out, "%s:\n\t.asciz ", label);
    write_quoted(out, name, strlen(name));
    out_char(out, '\n');
}

void write_file_start(AssemblyFile *file)
{
    if (file->source->name) {
        out_text(&file->out, "\t.file ");
        write_quoted(&file->out, file->source->name, strlen(file->source->name));
        out_char(&file->out, '\n');
    }
    if (file->listing.debug)
        write_debug_start(file);
}

/* Nothing refers to the sites, so a linker that drops unused sections would drop them. A relocation
 * that changes no byte makes the code refer to them. */
static void keep_sites(AssemblyFile *file)
{
    out_format(&file->out, "\t.text\n\t.reloc 0, R_%s_NONE, sdt_sites\n",
               target_is_64_bit(file->target) ? "X86_64" : "386");
}

/* The margin below the arrays is for a loop that reads a[i - k] only when i >= k. */
static void write_vector_data(AssemblyFile *file)
{
    Out *out = &file->out;
    out_format(out, "\n\t.bss\n.Lmargin:\n\t.zero %d\n\t.subsection 2\n.Larrays_end:\n",
               file->largest_array < MAX_MARGIN ? file->largest_array + WORD_SIZE : MAX_MARGIN);
    out_text(out, "\t.comm " VECTOR_LANES ", 4, 4\n\t.comm " SOLID_HEAP ", 8, 4\n");
    out_text(out, "\t.section .rodata\n\t.p2align 6\n" LANE_NUMBERS ":\n");
    out_text(out, "\t.long 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15\n");
    out_text(out, "\t.long 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0\n");
    out_text(out, SOLID_ARRAYS ":\n\t.long .Lmargin, .Larrays_end - .Lmargin\n");
}

void note_shared_symbol(AssemblyFile *file, const Name *symbol)
{
    file->uses_runs |= symbol && strcmp(symbol->text, RUNS_SYMBOL) == 0;
}

void write_file_end(AssemblyFile *file)
{
    Out *out = &file->out;
    if (file->site_count > 0) {
        out_text(out, "\n\t.section .rodata\n");
        write_file_name(out, ".Lsource_name", file->source->name);
        write_file_name(out, ".Lprelude_name", prelude_name(file->source));
        keep_sites(file);
    }
    if (file->uses_runs)
        out_format(out, "\n\t.comm %s, %d, %d\n", RUNS_SYMBOL, RUNS_BYTES, WORD_SIZE);
    if (file->has_vectors)
        write_vector_data(file);
    if (file->listing.debug)
        write_debug_end(file);
    out_text(out, "\n\t.section .note.GNU-stack,\"\",@progbits\n");
}
