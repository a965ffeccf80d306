/* --same-tree. Each tree is spelt out as a list of facts, in an order that its shape fixes, and the
 * lists are compared. Positions are left out, and what may be written in two ways is spelt in one:
 * a chain whose first operand is a chain, an `if` in an `else`, and the numbering of types and
 * bindings. */
#include "ast/ast.h"
#include "base/map.h"
#include "base/prelude.h"
#include "ir/print.h"
#include "judge/trial.h"

enum { BUILT_IN_TYPES = 6 };

typedef struct {
    const char *text;
    Pos pos; /* the nearest that is known */
} Fact;

typedef struct {
    Arena *arena;
    Document *document;
    VEC(Fact) facts;
    Map types, bindings; /* numbered in the order in which they appear */
    Pos pos;
} Spelling;

static void spell_node(Spelling *s, const Family *family, const void *node);

static void add_fact(Spelling *s, const char *key, const char *value)
{
    PUSH(s->arena, &s->facts, (Fact){arena_format(s->arena, "%s: %s", key, value), s->pos});
}

static long renumber(Spelling *s, Map *numbers, int32_t number, int first)
{
    if (number < first)
        return number;
    if (!map_has(numbers, map_key((unsigned long)number)))
        map_put_int(s->arena, numbers, map_key((unsigned long)number),
                    first + (long)numbers->count);
    return map_get_int(numbers, map_key((unsigned long)number), 0);
}

static const char *spell_int(Spelling *s, const char *key, int32_t value)
{
    long number = value;
    if (is(key, "type") || is(key, "holds") || is(key, "returns"))
        number = renumber(s, &s->types, value, BUILT_IN_TYPES);
    else if (is(key, "binding") || is(key, "main"))
        number = renumber(s, &s->bindings, value, 1);
    return arena_format(s->arena, "%ld", number);
}

static const char *spell_string(Spelling *s, Bytes bytes)
{
    Out out = {0};
    ir_print_string(&out, bytes);
    const char *text = arena_format(s->arena, "%s", out_string(&out));
    out_close(&out);
    return text;
}

/* NULL for a field that holds nodes. */
static const char *spell_scalar(Spelling *s, const Field *field, const void *place)
{
    switch (field->type) {
    case FIELD_INT:
        return spell_int(s, field->key, *(const int32_t *)place);
    case FIELD_BOOL:
        return *(const bool *)place ? "true" : "false";
    case FIELD_NAME:
        return *(const Name *const *)place ? (*(const Name *const *)place)->text : "none";
    case FIELD_BYTES:
        return spell_string(s, *(const Bytes *)place);
    case FIELD_ENUM:
        return field->choices[*(const int *)place];
    case FIELD_NODE:
    case FIELD_NODES:
    case FIELD_NAMES:
    case FIELD_INTS:
        return NULL;
    }
    UNREACHABLE();
}

static void spell_field(Spelling *s, const Field *field, const void *node)
{
    const char *scalar = spell_scalar(s, field, field_in(field, node));
    if (scalar) {
        add_fact(s, field->key, scalar);
        return;
    }
    for (int i = 0; i < field_child_count(field, node); i++)
        spell_node(s, field->family, field_child(field, node, i));
    add_fact(s, field->key, "no more");
}

static void merge_spellings(Arena *arena, Expr *e)
{
    while (e->kind == EXPR_CHAIN && e->chain.first->kind == EXPR_CHAIN) {
        Expr *inner = e->chain.first;
        EACH(i, e->chain.steps)
            PUSH(arena, &inner->chain.steps, e->chain.steps.items[i]);
        e->chain = inner->chain;
    }
    while (e->kind == EXPR_IF && e->branch.otherwise && e->branch.otherwise->kind == EXPR_IF) {
        const Expr *inner = e->branch.otherwise;
        EACH(i, inner->branch.arms)
            PUSH(arena, &e->branch.arms, inner->branch.arms.items[i]);
        e->branch.otherwise = inner->branch.otherwise;
    }
}

/* In a typed tree these fields have no effect, or may be set when they need not be. */
static bool is_optional(const Spelling *s, const Field *field)
{
    return s->document->header.stage == STAGE_TYPED &&
           (is(field->key, "escapes") || is(field->key, "annotation"));
}

static void spell_node(Spelling *s, const Family *family, const void *node)
{
    const Shape *shape = shape_of(family, node);
    Pos outer = s->pos;
    if (node_head(node).pos.line > 0)
        s->pos = node_head(node).pos;
    if (family == &expr_family)
        merge_spellings(s->arena, (Expr *)node);
    add_fact(s, "kind", shape->kind);
    for (int i = 0; i < shape_field_count(shape); i++)
        if (stage_in(shape->fields[i].stages, s->document->header.stage) &&
            !is_optional(s, &shape->fields[i]))
            spell_field(s, &shape->fields[i], node);
    s->pos = outer;
}

static Spelling spell_document(Arena *arena, const char *path)
{
    Spelling s = {arena, document_open(path, ONLY(STAGE_AST) | ONLY(STAGE_TYPED))};
    spell_node(&s, &expr_family, program_read(s.document, arena).root);
    return s;
}

static void log_difference(const Trial *trial, Spelling *ours, Fact our, Fact their)
{
    Source *source = &ours->document->header.source;
    FilePos at = source_locate(source, our.pos);
    Out text = {0};
    out_format(&text, "%s:%d:%d: the trees first differ here\n", at.file ? at.file : "",
               at.pos.line, at.pos.column);
    write_excerpt(&text, 4, source_line(ours->arena, source, our.pos.line), our.pos.column, false);
    out_format(&text, "  ours has    %s\n  theirs has  %s\n", our.text, their.text);
    write_file(trial_file(trial, FAULT_LOG), (Bytes){text.data, text.length});
    out_close(&text);
}

bool same_tree(const Trial *trial, const char *ours, const char *theirs)
{
    Arena arena = {0};
    Spelling one = spell_document(&arena, ours);
    Spelling other = spell_document(&arena, theirs);
    int at = 0;
    while (at < one.facts.count && at < other.facts.count &&
           is(one.facts.items[at].text, other.facts.items[at].text))
        at++;
    bool same = at == one.facts.count || at == other.facts.count;
    if (!same)
        log_difference(trial, &one, one.facts.items[at], other.facts.items[at]);
    document_close(one.document);
    document_close(other.document);
    arena_free(&arena);
    return same;
}
