/* Messages are held back and sorted, because the walk does not follow the text: it checks operands
 * before their operator, and a module's globals before its functions. A prelude's come first. */
#include "base/prelude.h"
#include "checker.h"

#include <stdlib.h>

struct Message {
    Pos pos, note_pos;
    Pos rank; /* where it is sorted */
    const char *text, *note;
    const void *topic; /* optional */
    int order;
    bool is_warning, in_prelude;
};

__attribute__((format(printf, 3, 0))) static Message *
add_message(Checker *checker, Pos pos, const char *format, va_list arguments)
{
    Message *message = NEW(checker->arena, Message);
    message->pos = message->rank = pos;
    message->text = arena_vformat(checker->arena, format, arguments);
    message->order = checker->messages.count;
    if (pos.line > 0) /* one piece of text may be two nodes, as the place in x[i]++ is */
        message->topic = name_format("%d:%d %s", pos.line, pos.column, message->text);
    PUSH(checker->arena, &checker->messages, message);
    return message;
}

void complain(Checker *checker, Pos pos, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_message(checker, pos, format, arguments);
    va_end(arguments);
}

void checker_warn(Checker *checker, Pos pos, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_message(checker, pos, format, arguments)->is_warning = true;
    va_end(arguments);
}

void add_note(Checker *checker, Pos pos, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    LAST(checker->messages)->note_pos = pos;
    LAST(checker->messages)->note = arena_vformat(checker->arena, format, arguments);
    va_end(arguments);
}

void say_once(Checker *checker, const void *topic)
{
    LAST(checker->messages)->topic = topic;
}

void bring_forward(Checker *checker, int first, Pos rank)
{
    for (int i = first; i < checker->messages.count; i++)
        checker->messages.items[i]->rank = rank;
}

int compare_positions(Pos a, Pos b)
{
    if (a.line != b.line)
        return a.line < b.line ? -1 : 1;
    return (a.column > b.column) - (a.column < b.column);
}

static int compare_messages(const void *left, const void *right)
{
    const Message *a = *(Message *const *)left;
    const Message *b = *(Message *const *)right;
    if (a->in_prelude != b->in_prelude)
        return a->in_prelude ? -1 : 1;
    int order = compare_positions(a->rank, b->rank);
    return order != 0 ? order : a->order - b->order;
}

static void report_message(Diagnostics *diagnostics, const Message *message)
{
    if (message->is_warning)
        report_warning(diagnostics, message->pos, "%s", message->text);
    else
        report_error(diagnostics, message->pos, "%s", message->text);
    if (message->note)
        report_note(diagnostics, message->note_pos, "%s", message->note);
}

bool report_messages(Checker *checker)
{
    Diagnostics diagnostics = {checker->arena, checker->source, 0};
    Map topics = {0};
    EACH(i, checker->messages) {
        Message *message = checker->messages.items[i];
        message->in_prelude = source_locate(checker->source, message->rank).in_prelude;
    }
    if (checker->messages.count > 0)
        qsort(checker->messages.items, (size_t)checker->messages.count, sizeof(Message *),
              compare_messages);
    EACH(i, checker->messages) {
        const Message *message = checker->messages.items[i];
        if (message->topic && map_has(&topics, message->topic))
            continue;
        if (message->topic)
            map_put(checker->arena, &topics, message->topic, message);
        report_message(&diagnostics, message);
    }
    return diagnostics.errors == 0;
}

const char *describe(const Checker *checker, TypeId type)
{
    if (type == TYPE_VOID)
        return "no value";
    if (type == TYPE_NEVER)
        return "an expression that never ends";
    return type_text(&checker->types, type);
}

const char *counted(const Checker *checker, int count, const char *noun)
{
    return arena_format(checker->arena, "%d %s%s", count, noun, count == 1 ? "" : "s");
}
