/* The source's types as those of C, which a debugger knows how to print. Each is one word:
 *
 *     string    a pointer to characters
 *     record    a pointer to a struct, so nil is 0x0 and a cycle is not followed
 *     tuple     a reference to a struct with the fields _0, _1, ...
 *     array     a reference to cells, whose count is read from the word before them
 *
 * A type is a chain of entries, each made of the one that follows it. */
#include "x86/write/dwarf.h"

enum { DW_ATE_BOOLEAN = 2, DW_ATE_SIGNED = 5, DW_ATE_UNSIGNED_CHAR = 8 };

void write_type_reference(AssemblyFile *file, TypeId type)
{
    out_format(&file->out, "\t.long .Lsdt_type%d_%d - .Lsdt_info\n", file->type_lists, type);
}

static void write_base_type(Out *out, const char *name, int size, int encoding)
{
    begin_entry(out, ENTRY_BASE_TYPE, name);
    out_format(out, "\t.byte %d, %d\n", size, encoding);
}

static void refer_to_next_entry(Out *out)
{
    out_text(out, "\t.long . + 4 - .Lsdt_info\n");
}

/* An address is a word on both targets. */
static void write_address_type(Out *out, DwarfEntry entry, const Name *name)
{
    if (name) {
        begin_entry(out, ENTRY_TYPEDEF, name->text);
        refer_to_next_entry(out);
    }
    begin_entry(out, entry, NULL);
    out_format(out, "\t.byte %d\n", WORD_SIZE);
    refer_to_next_entry(out);
}

static void write_fields(AssemblyFile *file, const Type *type)
{
    Out *out = &file->out;
    begin_entry(out, ENTRY_STRUCT, type->name ? type->name->text : "");
    out_format(out, "\t.long %d\n", type->parts.count * WORD_SIZE);
    EACH(i, type->parts) {
        const Name *name =
            type->kind == TYPE_RECORD ? type->fields.items[i] : name_numbered("_", i);
        begin_entry(out, ENTRY_MEMBER, name->text);
        write_type_reference(file, type->parts.items[i]);
        out_format(out, "\t.long %d\n", i * WORD_SIZE);
    }
    begin_entry(out, END_OF_CHILDREN, NULL);
}

static void write_cells(AssemblyFile *file, TypeId element)
{
    Out *out = &file->out;
    begin_entry(out, ENTRY_ARRAY, NULL);
    write_type_reference(file, element);
    begin_entry(out, ENTRY_LENGTH, NULL);
    begin_location(out);
    out_format(out, "\t.byte %#x\n", DW_OP_PUSH_OBJECT_ADDRESS);
    write_addition(out, LENGTH_OFFSET);
    write_load(out);
    end_location(out);
    begin_entry(out, END_OF_CHILDREN, NULL);
}

static void write_type(AssemblyFile *file, const Type *type)
{
    Out *out = &file->out;
    switch (type->kind) {
    case TYPE_VOID:
    case TYPE_NIL:
    case TYPE_NEVER:
    case TYPE_INT:
        write_base_type(out, shape_of(&type_family, type)->kind, WORD_SIZE, DW_ATE_SIGNED);
        break;
    case TYPE_BOOL:
        write_base_type(out, "bool", WORD_SIZE, DW_ATE_BOOLEAN);
        break;
    case TYPE_STRING:
        write_address_type(out, ENTRY_POINTER, name_of("string"));
        write_base_type(out, "char", 1, DW_ATE_UNSIGNED_CHAR);
        break;
    case TYPE_ARRAY:
        write_address_type(out, ENTRY_REFERENCE, type->name);
        write_cells(file, type->element);
        break;
    case TYPE_RECORD:
    case TYPE_TUPLE:
        write_address_type(out, type->kind == TYPE_RECORD ? ENTRY_POINTER : ENTRY_REFERENCE,
                           type->name);
        write_fields(file, type);
        break;
    }
}

void write_debug_types(AssemblyFile *file, TypeList types)
{
    file->type_lists++;
    EACH(i, types) {
        out_format(&file->out, ".Lsdt_type%d_%d:\n", file->type_lists, i);
        write_type(file, types.items[i]);
    }
}
