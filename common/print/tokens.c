/* Names and strings, spelled so that the language's scanner reads them back. */
#include "base/utf8.h"
#include "print/printer.h"

#include <ctype.h>

enum { LONGEST_KEYWORD = 8 };

static const char *const keywords[LANGUAGE_COUNT] = {
    [LANGUAGE_TIGER] =
        " array break do else end for function if in let nil of then to type var while ",
    [LANGUAGE_IOTA9] = " bool break else false if int length return true use while ",
    [LANGUAGE_IOTA] = " array bool else false if int length new return string true uses while ",
    [LANGUAGE_S] = " do else if int print read while ",
    [LANGUAGE_T] = "",
};

static bool is_name_character(const Printer *printer, char c)
{
    return isalnum((unsigned char)c) || c == '_' || (c == '\'' && speaks(printer, LANGUAGE_IOTA9));
}

static bool is_valid_name(Printer *printer, const Name *name)
{
    for (int i = 0; i < name->length; i++)
        if (!is_name_character(printer, name->text[i]))
            return false;
    return isalpha((unsigned char)name->text[0]) &&
           (name->length > LONGEST_KEYWORD ||
            !strstr(keywords[printer->language->id],
                    arena_format(&printer->layout.arena, " %s ", name->text)));
}

static void take_names(void *context, const Family *family, void *node)
{
    Printer *printer = context;
    const Shape *shape = shape_of(family, node);
    for (int i = 0, count = shape_field_count(shape); i < count; i++) {
        const Field *field = &shape->fields[i];
        if (field->type == FIELD_NAME && !field_is_zero(field, node))
            map_put(&printer->layout.arena, &printer->taken, *(const Name **)field_in(field, node),
                    node);
    }
    shape_each_child(family, node, take_names, printer);
}

const Name *fresh_name(Printer *printer, const char *stem)
{
    if (printer->fresh_names == 0)
        take_names(printer, &expr_family, (void *)printer->root);
    const Name *name = NULL;
    do
        name = name_format("%s_%d", stem, ++printer->fresh_names);
    while (map_has(&printer->taken, name));
    return name;
}

/* A user's pass may call its variables "tmp.1" or "%r". */
static const Name *respelled(Printer *printer, const Name *name)
{
    char *stem = arena_format(&printer->layout.arena, "%s%s",
                              isalpha((unsigned char)name->text[0]) ? "" : "v", name->text);
    for (char *c = stem; *c; c++)
        if (!is_name_character(printer, *c))
            *c = '_';
    return fresh_name(printer, stem);
}

void print_name(Printer *printer, const Name *name)
{
    const Name *spelling = map_get(&printer->spellings, name);
    if (!spelling) {
        spelling = is_valid_name(printer, name) ? name : respelled(printer, name);
        map_put(&printer->layout.arena, &printer->spellings, name, spelling);
    }
    put(printer, spelling->text);
}

/* Leaves out control characters, and the blocks of Unicode that hold invisible ones. */
static bool is_visible(int32_t code)
{
    return (code >= ' ' && code <= '~') || (code > 0xAD && code < 0x2000) ||
           (code >= 0x2070 && code < 0xFE00);
}

void print_string(Printer *printer, Bytes string)
{
    Out *out = &printer->layout.text;
    out_char(out, '"');
    for (size_t at = 0; at < string.length;) {
        int32_t code = 0;
        size_t size = (size_t)utf8_decode(string.data + at, string.length - at, &code);
        if (code == '"' || code == '\\' || code == '\n' || code == '\t')
            out_format(out, "\\%c", code == '\n' ? 'n' : code == '\t' ? 't' : code);
        else if (is_visible(code))
            out_bytes(out, string.data + at, size);
        else
            for (size_t i = 0; i < size; i++)
                out_format(out, speaks(printer, LANGUAGE_TIGER) ? "\\%03d" : "\\x%02X",
                           (unsigned char)string.data[at + i]);
        at += size;
    }
    out_char(out, '"');
}
