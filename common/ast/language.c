#include "ast/language.h"

#include <string.h>

const Language languages[LANGUAGE_COUNT] = {
    {LANGUAGE_TIGER, "tiger", "Tiger", ".tig", .statements_have_values = true,
     .declares_types = true, .has_strings = true, .compares_arrays = true, .forbids_waste = true,
     .array_prefix = "array of ", .array_suffix = ""},
    {LANGUAGE_IOTA9, "iota9", "Iota9", ".i9", .has_bool = true, .strings_are_arrays = true,
     .exports_functions = true, .has_modules = true, .has_tuples = true, .compares_arrays = true,
     .array_prefix = "", .array_suffix = "[]"},
    {LANGUAGE_IOTA, "iota", "Iota", ".mod", .has_bool = true, .statements_have_values = true,
     .assignment_has_value = true, .main_gives_status = true, .has_modules = true,
     .has_strings = true, .string_operators = true, .compares_arrays = true,
     .array_prefix = "array[", .array_suffix = "]"},
    {LANGUAGE_S, "s", "S", ".s", .no_scopes = true, .empty_arrays_fail = true, .array_prefix = "",
     .array_suffix = "[]"},
    {LANGUAGE_T, "t", "T", ".t", .no_scopes = true, .empty_arrays_fail = true, .array_prefix = "",
     .array_suffix = "[]"},
};

LanguageNames language_names(LanguageId last)
{
    LanguageNames choices = {0};
    for (LanguageId id = 0; id <= last; id++)
        choices.names[id] = languages[id].name;
    return choices;
}

const Language *language_named(const char *name)
{
    for (int i = 0; i < LANGUAGE_COUNT; i++)
        if (strcmp(languages[i].name, name) == 0)
            return &languages[i];
    return NULL;
}

const Language *language_of_file(const char *path)
{
    const char *extension = strrchr(path, '.');
    for (int i = 0; extension && i < LANGUAGE_COUNT; i++)
        if (strcmp(languages[i].extension, extension) == 0)
            return &languages[i];
    return NULL;
}
