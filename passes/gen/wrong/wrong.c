/* Puts a wrong program together. */
#include "base/fail.h"
#include "base/vec.h"
#include "random.h"
#include "request.h"
#include "wrong/mistakes.h"

enum { MAX_NESTS = 3 };

typedef VEC(const Piece *) PieceList;

typedef struct {
    Arena arena;
    Out *out;
    const Language *language;
    Random random;
    TopicSet without;
    PieceList layers; /* the frame first, the mistake last */
} Assembly;

static void add_fitting(Assembly *assembly, PieceList *list, const Piece *table, unsigned marks)
{
    marks |= 1U << assembly->language->id;
    for (const Piece *piece = table; piece->marks; piece++)
        if ((piece->marks & marks) == marks && !(topics_parse(piece->topics) & assembly->without))
            PUSH(&assembly->arena, list, piece);
}

/* Takes it out of the list, so that no name is declared twice. */
static const Piece *take_any(Assembly *assembly, PieceList *list)
{
    if (list->count == 0)
        UNREACHABLE();
    const Piece **slot = &list->items[random_between(&assembly->random, 0, list->count - 1)];
    const Piece *taken = *slot;
    *slot = POP(list);
    return taken;
}

static const Piece *any_fitting(Assembly *assembly, const Piece *table)
{
    PieceList list = {0};
    add_fitting(assembly, &list, table, 0);
    return take_any(assembly, &list);
}

/* Keeps one of each set of alternatives, and translates braces. */
static const char *chosen_text(Assembly *assembly, const Piece *piece, const char *text)
{
    bool is_round = assembly->language->id == LANGUAGE_IOTA && (piece->marks & IOTA9);
    char *chosen = arena_alloc(&assembly->arena, strlen(text) + 1);
    size_t length = 0;
    int to_skip = 0; /* alternatives before the chosen one */
    for (bool inside = false; *text; text++) {
        if (*text == '`') {
            inside = !inside;
            int last = 0;
            for (const char *c = text + 1; inside && *c != '`'; c++)
                last += *c == '~';
            to_skip = random_between(&assembly->random, 0, last);
        } else if (*text == '~') {
            to_skip--;
        } else if (to_skip == 0) {
            chosen[length++] = (char)(is_round && *text == '{'   ? '('
                                      : is_round && *text == '}' ? ')'
                                                                 : *text);
        }
    }
    return chosen;
}

static void write_layer(Assembly *assembly, int layer, const char *text, int indent);

/* Gives the closing $. */
static const char *write_operand(Assembly *assembly, const char *start)
{
    const Piece *nest = any_fitting(assembly, operand_nests);
    const char *around = chosen_text(assembly, nest, nest->text);
    const char *hole = strchr(around, '@');
    const char *end = strchr(start, '$');
    out_format(assembly->out, "%.*s%.*s%s", (int)(hole - around), around, (int)(end - start), start,
               hole + 1);
    return end;
}

static void write_declarations(Assembly *assembly)
{
    const char *declarations = LAST(assembly->layers)->declarations;
    if (declarations) {
        write_layer(assembly, assembly->layers.count - 1, declarations, 0);
        out_char(assembly->out, '\n');
    }
}

static void write_layer(Assembly *assembly, int layer, const char *text, int indent)
{
    const Piece **pieces = assembly->layers.items;
    int inner_indent = indent;
    for (const char *c = chosen_text(assembly, pieces[layer], text); *c; c++) {
        if (c[0] == '@' && c[1] == '@') {
            write_declarations(assembly);
            c++;
        } else if (*c == '@') {
            write_layer(assembly, layer + 1, pieces[layer + 1]->text, inner_indent);
        } else if (*c == '$') {
            c = write_operand(assembly, c + 1);
        } else if (*c == '\n') {
            out_format(assembly->out, "\n%*s", indent, "");
            inner_indent = indent + (int)strspn(c + 1, " ");
        } else {
            out_char(assembly->out, *c);
        }
    }
}

static void add_surroundings(Assembly *assembly, const Piece *mistake)
{
    if (mistake->marks & NOT_IN_LOOP)
        assembly->without |= TOPIC(WHILE) | TOPIC(FOR);
    PieceList unused = {0};
    add_fitting(assembly, &unused, nests, 0);
    PUSH(&assembly->arena, &assembly->layers, any_fitting(assembly, frames));
    for (int left = random_between(&assembly->random, 0, MAX_NESTS); left && unused.count; left--)
        PUSH(&assembly->arena, &assembly->layers, take_any(assembly, &unused));
    PUSH(&assembly->arena, &assembly->layers, any_fitting(assembly, holders));
}

/* Consecutive seeds go round all the mistakes, in strides that mix their sorts. */
static const Piece *mistake_for(Assembly *assembly, const Request *request)
{
    const uint64_t stride = 1009; /* a prime above their number */
    const Piece *const tables[] = {tiger_mistakes, other_mistakes, spelling_mistakes};
    PieceList mistakes = {0};
    for (int i = 0; i < COUNT_OF(tables); i++)
        add_fitting(assembly, &mistakes, tables[i], request->portable ? IN_BOOK : 0);
    if (mistakes.count == 0) /* some need only the basics */
        UNREACHABLE();
    uint64_t count = (uint64_t)mistakes.count;
    return mistakes.items[request->seed % count * stride % count];
}

void write_wrong_program(Out *out, const Request *request)
{
    Assembly assembly = {{0}, out, request->language, {request->seed}, request->without};
    if (request->portable)
        assembly.without |= TOPIC(ORDER);
    const Piece *mistake = mistake_for(&assembly, request);
    if (!(mistake->marks & WHOLE))
        add_surroundings(&assembly, mistake);
    PUSH(&assembly.arena, &assembly.layers, mistake);
    if (!(request->without & TOPIC(COMMENTS)))
        out_format(out, request->language->has_modules ? "// Wrong: %s.\n" : "/* Wrong: %s. */\n",
                   mistake->what);
    write_layer(&assembly, 0, assembly.layers.items[0]->text, 0);
    out_char(out, '\n');
    arena_free(&assembly.arena);
}
