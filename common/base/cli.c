#include "base/cli.h"

#include "base/fail.h"
#include "base/out.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>

enum { HELP_COLUMN = 28 };

#define USAGE_ERROR(format, ...) fail(format "; try '%s --help'", __VA_ARGS__, tool_name())

static bool is_long(const char *name)
{
    return name[1] == '-';
}

static const char *value_spelling(Out *scratch, const Option *option)
{
    if (!option->choices)
        return option->value;
    for (int i = 0; option->choices[i]; i++)
        out_format(scratch, "%s%s", i ? "|" : "", option->choices[i]);
    return out_string(scratch);
}

static void describe_option(Out *out, const Option *option)
{
    Out scratch = {0};
    const char *value = value_spelling(&scratch, option);
    const char *between = !value || option->joined ? "" : is_long(option->name) ? "=" : " ";
    size_t width = 2 + strlen(option->name) + strlen(between) + (value ? strlen(value) : 0);
    out_format(out, "  %s%s%s", option->name, between, value ? value : "");
    if (width + 2 > HELP_COLUMN) {
        out_char(out, '\n');
        width = 0;
    }
    out_spaces(out, HELP_COLUMN - (int)width);
    for (const char *at = option->help; *at; at++) {
        out_char(out, *at);
        out_spaces(out, *at == '\n' ? HELP_COLUMN : 0);
    }
    out_char(out, '\n');
    out_close(&scratch);
}

static void write_help(Out *out, const Tool *tool)
{
    const char *operands = tool->operands ? tool->operands : "[FILE]";
    out_format(out, "Usage: %s [OPTION...]%s%s\n", tool->name, *operands ? " " : "", operands);
    out_format(out, "%s\n\nOptions:\n", tool->summary);
    for (const Option *option = tool->options; option && option->name; option++)
        if (option->help)
            describe_option(out, option);
    describe_option(out, &(Option){"--help", .help = "show this help"});
    describe_option(out, &(Option){"--version", .help = "show the version"});
    out_format(out, "\nExample:\n  %s\n", tool->example);
}

static void answer_questions(const Tool *tool, const char *word)
{
    bool help = strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0;
    if (!help && strcmp(word, "--version") != 0)
        return;
    Out out = out_stdout();
    if (help)
        write_help(&out, tool);
    else
        out_format(&out, "%s %s\n", tool->name, SDT_VERSION);
    out_close(&out);
    exit(STATUS_OK);
}

static const Option *find_option(const Tool *tool, const char *word)
{
    for (const Option *option = tool->options; option && option->name; option++) {
        size_t length = is_long(word) || option->flag ? strcspn(word, "=") : 2;
        if (strncmp(option->name, word, length) == 0 && option->name[length] == '\0')
            return option;
    }
    USAGE_ERROR("unknown option '%s'", word);
}

static long long parse_number(const Option *option, const char *value)
{
    char *end = NULL;
    errno = 0;
    long long number = strtoll(value, &end, 10);
    if (*value < '0' || *value > '9' || *end)
        USAGE_ERROR("%s needs a whole number, not '%s'", option->name, value);
    if (errno)
        fail("%s is too large for %s", value, option->name);
    return number;
}

static int parse_choice(const Option *option, const char *value)
{
    for (int i = 0; option->choices[i]; i++)
        if (strcmp(option->choices[i], value) == 0)
            return i;
    Out scratch = {0};
    fail("%s needs one of %s, not '%s'", option->name, value_spelling(&scratch, option), value);
}

static void store_value(const Tool *tool, const Option *option, const char *value)
{
    if (option->number)
        *option->number = parse_number(option, value);
    else if (option->choice)
        *option->choice = parse_choice(option, value);
    else if (option->text)
        *option->text = value;
    if (option->words)
        PUSH(tool->arena, option->words,
             arena_format(tool->arena, "%s%s%s", option->name, is_long(option->name) ? "=" : "",
                          value));
}

/* Takes the option at words[0], and returns how many further words it used. */
static int take_option(const Tool *tool, char **words)
{
    const Option *option = find_option(tool, words[0]);
    const char *rest = words[0] + strlen(option->name);
    if (option->flag) {
        if (*rest)
            USAGE_ERROR("%s takes no value", option->name);
        *option->flag = true;
        return 0;
    }
    bool is_apart = !*rest && !option->joined;
    const char *value = is_apart ? words[1] : rest + (*rest == '=');
    if (!value)
        USAGE_ERROR("%s needs a value", option->name);
    store_value(tool, option, value);
    return is_apart;
}

static void take_operand(const Tool *tool, Operands *operands, const char *word)
{
    if (tool->files)
        PUSH(tool->arena, tool->files, word);
    else if (operands->file || (tool->operands && !*tool->operands))
        USAGE_ERROR("unexpected argument '%s'", word);
    else
        operands->file = word;
}

Operands cli_parse(const Tool *tool, int argc, char **argv)
{
    set_tool_name(tool->name);
    /* Without these signals a failed write returns an error, which is then reported. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);

    Operands operands = {0};
    int i = 1;
    for (; i < argc && strcmp(argv[i], "--") != 0; i++) {
        answer_questions(tool, argv[i]);
        if (argv[i][0] == '-' && argv[i][1])
            i += take_option(tool, &argv[i]);
        else
            take_operand(tool, &operands, argv[i]);
    }
    if (i < argc && tool->passes_arguments) {
        operands.arguments = &argv[i + 1];
        operands.argument_count = argc - i - 1;
    } else {
        while (++i < argc)
            take_operand(tool, &operands, argv[i]);
    }
    if (operands.file && strcmp(operands.file, "-") == 0)
        operands.file = NULL;
    return operands;
}
