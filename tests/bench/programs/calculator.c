/* The twin of calculator.tig. */
#include "twin.h"

typedef struct binding {
    const char *name;
    int length, value;
    struct binding *next;
} Binding;

static const char *const names[] = {"x", "y", "total", "rate", "width", "n"};
static char text[1 << 20];

static char *invent(char *start, int depth)
{
    if (depth == 0)
        return start + (random_below(2) ? sprintf(start, "%d", random_below(1000))
                                        : sprintf(start, "%s", names[random_below(6)]));
    char *end = invent(start, depth - 1);
    end += sprintf(end, " %c ", "+-*/"[random_below(4)]);
    end = invent(end, random_below(depth));
    if (random_below(3))
        return end;
    memmove(start + 1, start, end - start);
    *start = '(';
    end[1] = ')';
    return end + 2;
}

static enum { NUMBER, NAME, SYMBOL, END } kind;
static const char *position, *spelling;
static int number, length;
static Binding *bindings;

static int is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static int is_letter(char c)
{
    return c >= 'a' && c <= 'z';
}

static void advance(void)
{
    const char *p = position;
    while (*p == ' ' || *p == '\n')
        p++;
    spelling = p;
    if (!*p) {
        kind = END;
    } else if (is_digit(*p)) {
        kind = NUMBER;
        for (number = 0; is_digit(*p); p++)
            number = number * 10 + *p - '0';
    } else if (is_letter(*p)) {
        while (is_letter(*p))
            p++;
        kind = NAME;
        length = p - spelling;
    } else {
        kind = SYMBOL;
        p++;
    }
    position = p;
}

static int accept(char symbol)
{
    if (kind != SYMBOL || *spelling != symbol)
        return 0;
    advance();
    return 1;
}

static Binding *lookup(void)
{
    Binding *b = bindings;
    while (b && (b->length != length || memcmp(b->name, spelling, length)))
        b = b->next;
    if (!b) {
        b = allocate(sizeof *b);
        *b = (Binding){spelling, length, 1, bindings};
        bindings = b;
    }
    return b;
}

static unsigned expression(void);

static unsigned factor(void)
{
    if (accept('(')) {
        unsigned value = expression();
        accept(')');
        return value;
    }
    int value = kind == NUMBER ? number : lookup()->value;
    advance();
    return value;
}

static unsigned term(void)
{
    for (unsigned value = factor();;)
        if (accept('*'))
            value *= factor();
        else if (accept('/'))
            value = (int)value / max(factor(), 1);
        else
            return value;
}

static unsigned expression(void)
{
    for (unsigned value = term();;)
        if (accept('+'))
            value += term();
        else if (accept('-'))
            value -= term();
        else
            return value;
}

int main(void)
{
    char *end = text;
    for (int i = 0; i < 300; i++) {
        end += sprintf(end, "%s = ", names[random_below(6)]);
        end = stpcpy(invent(end, 5), ";\n");
    }
    int check = 0;
    for (int rounds = readint(); rounds > 0; rounds--)
        for (position = text, advance(); kind != END; accept(';')) {
            Binding *target = lookup();
            advance();
            accept('=');
            target->value = expression();
            check = mix(check, target->value);
        }
    show(end - text);
    show(check);
}
