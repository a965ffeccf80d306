/* A byte that a symbol cannot hold is spelt $XX. A label that would still be misread gets the
 * prefix _$$, which no such spelling can produce. */
#include "x86/symbol.h"

#include "base/out.h"

#include <ctype.h>
#include <stdbool.h>

/* What the assembler, the linker and the runtime mean something else by. */
static const char *const taken[] = {
    "_start",
    "_GLOBAL_OFFSET_TABLE_",
    "_end",
    "_edata",
    "_etext",
    "__bss_start",
    "__start_sdt_sites",
    "__stop_sdt_sites",
    "__init_array_start",
    "__init_array_end",
    "__ehdr_start",
};

static bool needs_prefix(const Name *label)
{
    if (label->text[0] != '_')
        return !isalpha((unsigned char)label->text[0]);
    for (int i = 0; i < COUNT_OF(taken); i++)
        if (strcmp(label->text, taken[i]) == 0)
            return true;
    return false;
}

static bool stands_for_itself(char c)
{
    return isalnum((unsigned char)c) || c == '_' || c == '.';
}

static bool is_plain(const Name *label)
{
    for (int i = 0; i < label->length; i++)
        if (!stands_for_itself(label->text[i]))
            return false;
    return !needs_prefix(label);
}

const Name *symbol_of(const Name *label)
{
    if (is_plain(label))
        return label;
    Out spelling = {0};
    if (needs_prefix(label))
        out_text(&spelling, "_$$");
    for (int i = 0; i < label->length; i++) {
        if (stands_for_itself(label->text[i]))
            out_char(&spelling, label->text[i]);
        else
            out_format(&spelling, "$%02X", (unsigned char)label->text[i]);
    }
    const Name *symbol = name_of(out_string(&spelling));
    out_close(&spelling);
    return symbol;
}
