/* The twin of printer.tig. */
#include "twin.h"

typedef struct value {
    enum { NUMBER, TEXT, LIST, OBJECT } kind;
    int number;
    const char *key, *text;
    struct value *first, *next;
} Value;

static const char *const words[] = {
    "id", "name", "children", "position", "size", "she said \"no\"", "two\nlines", "back\\slash"};
static char buffer[1 << 23], *out;
static int indented;

static Value *invent(int depth)
{
    int kind = depth == 0 ? random_below(2) : depth > 3 ? 2 + random_below(2) : random_below(4);
    Value *v = allocate(sizeof *v);
    *v = (Value){.kind = kind, .key = words[random_below(5)]};
    if (kind == NUMBER)
        v->number = random_below(200001) - 50000;
    else if (kind == TEXT)
        v->text = words[random_below(8)];
    else
        for (int left = 2 + random_below(5); left > 0; left--) {
            Value *child = invent(depth - 1);
            child->next = v->first;
            v->first = child;
        }
    return v;
}

static void emit(char c)
{
    *out++ = c;
}

static void emit_number(int n)
{
    if (n < 0)
        emit('-'), n = -n;
    if (n >= 10)
        emit_number(n / 10);
    emit('0' + n % 10);
}

static void emit_quoted(const char *s)
{
    emit('"');
    for (; *s; s++) {
        char c = *s;
        if (c == '"' || c == '\\' || c == '\n')
            emit('\\');
        emit(c == '\n' ? 'n' : c);
    }
    emit('"');
}

static void new_line(int depth)
{
    if (!indented)
        return;
    emit('\n');
    for (int i = 0; i < depth; i++)
        emit(' '), emit(' ');
}

static void emit_value(const Value *v, int depth)
{
    if (v->kind == NUMBER) {
        emit_number(v->number);
    } else if (v->kind == TEXT) {
        emit_quoted(v->text);
    } else {
        emit(v->kind == LIST ? '[' : '{');
        for (const Value *child = v->first; child; child = child->next) {
            new_line(depth + 1);
            if (v->kind == OBJECT)
                emit_quoted(child->key), emit(':'), emit(' ');
            emit_value(child, depth + 1);
            if (child->next)
                emit(',');
        }
        new_line(depth);
        emit(v->kind == LIST ? ']' : '}');
    }
}

int main(void)
{
    int check = 0, total = 0;
    for (int rounds = readint(); rounds > 0; rounds--) {
        pool_used = 0;
        Value *document = invent(6);
        for (indented = 0; indented <= 1; indented++) {
            out = buffer;
            emit_value(document, 0);
            total += out - buffer;
            for (char *p = buffer; p < out; p++)
                check = mix(check, *p);
        }
    }
    show(total);
    show(check);
}
