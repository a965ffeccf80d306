/* The entries of .debug_info, for debug.c, debug_types.c and debug_variables.c. */
#ifndef SDT_X86_WRITE_DWARF_H
#define SDT_X86_WRITE_DWARF_H

#include "x86/write/writer.h"

/* The table in debug.c gives the attributes of each, in the order that they are written. */
typedef enum {
    END_OF_CHILDREN,
    ENTRY_UNIT,
    ENTRY_PROCEDURE,
    ENTRY_SCOPE,
    ENTRY_PARAMETER,
    ENTRY_VARIABLE,
    ENTRY_OUTER_VARIABLE,
    ENTRY_BASE_TYPE,
    ENTRY_TYPEDEF,
    ENTRY_POINTER,
    ENTRY_REFERENCE,
    ENTRY_STRUCT,
    ENTRY_MEMBER,
    ENTRY_ARRAY,
    ENTRY_LENGTH,
} DwarfEntry;

/* The operations of a location, which is a program for a stack machine. */
enum {
    DW_OP_ADDR = 0x03,
    DW_OP_CONSTS = 0x11,
    DW_OP_PLUS = 0x22,
    DW_OP_REGX = 0x90,
    DW_OP_FBREG = 0x91,
    DW_OP_BREGX = 0x92,
    DW_OP_DEREF_SIZE = 0x94,
    DW_OP_PUSH_OBJECT_ADDRESS = 0x97,
    DW_OP_CALL_FRAME_CFA = 0x9c,
};

#define INFO_SECTION "\t.section .debug_info,\"\",@progbits\n"

/* debug.c. `name` is NULL if the entry has none. */
void begin_entry(Out *out, DwarfEntry entry, const char *name);
void write_line(Writer *w, Pos pos, const char *flags);

/* Operations go between these two, which put their length before them. */
void begin_location(Out *out);
void end_location(Out *out);
void write_addition(Out *out, int32_t number);
void write_load(Out *out);

/* debug_types.c. A reference is to one of the types that were last written. */
void write_debug_types(AssemblyFile *file, TypeList types);
void write_type_reference(AssemblyFile *file, TypeId type);

/* debug_variables.c */
void write_debug_variables(Writer *w, const Fragment *fragment);

#endif
