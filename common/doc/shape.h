/* The shape of a tree, as data. Each document format describes its nodes in tables of these
 * types, and the tables alone drive reading, shape checking, writing, copying and drawing.
 *
 * Every node is a struct that starts like Node: an enum `kind`, then a position. */
#ifndef SDT_DOC_SHAPE_H
#define SDT_DOC_SHAPE_H

#include "base/source.h"

#include <stdbool.h>

typedef enum {
    STAGE_AST,
    STAGE_TYPED,
    STAGE_IR,
    STAGE_CANON,
    STAGE_PLACE,
    STAGE_TAC,
    STAGE_ASSEM,
    STAGE_ALLOCATED,
} Stage;

enum { STAGE_COUNT = STAGE_ALLOCATED + 1, MAX_FIELDS = 13 };

typedef unsigned StageSet;
#define ONLY(stage) (1U << (stage))
#define ANY_STAGE ((1U << STAGE_COUNT) - 1)

typedef uint64_t KindSet;
#define KIND(kind) ((KindSet)1 << (kind))

typedef struct {
    int kind;
    Pos pos;
} Node;

typedef VEC(void *) NodeList;

/* How a field is spelled in JSON, and held in the struct. */
typedef enum {
    FIELD_INT,   /* a 32-bit integer: int32_t */
    FIELD_BOOL,  /* true or false: bool */
    FIELD_NAME,  /* a non-empty string without NUL: const Name * */
    FIELD_BYTES, /* a string of U+0000 to U+00FF, a character for each byte: Bytes */
    FIELD_ENUM,  /* one of `choices`: an enum */
    FIELD_NODE,  /* an object of `family`: a pointer */
    FIELD_NODES, /* an array of those: VEC of pointers */
    FIELD_NAMES, /* an array of names: NameList */
    FIELD_INTS,  /* an array of integers: IntList */
} FieldType;

typedef struct Family Family;

typedef struct {
    const char *key;
    FieldType type;
    size_t offset;
    bool optional;   /* may be absent or null, which reads as zero; zero is not written */
    StageSet stages; /* the stages that have this field; 0 means all */
    const Family *family;
    KindSet kinds;              /* the kinds of `family` allowed here; 0 means all */
    const char *const *choices; /* ends with NULL */
    char lead[24];              /* the text before its value, which is copied in one go */
    size_t lead_length;
} Field;

typedef struct {
    const char *kind;
    Field fields[MAX_FIELDS + 1]; /* ends at the first without a key */
    StageSet stages;              /* the stages that have this kind; 0 means all */
} Shape;

struct Family {
    const char *what; /* for messages: "an IR expression" */
    size_t size;
    const Shape *shapes; /* indexed by kind */
    int count;
};

#define FAMILY(what, Struct, shapes)                                                               \
    {                                                                                              \
        what, sizeof(Struct), shapes, COUNT_OF(shapes)                                             \
    }

/* A row of a table: FIELD(IrExp, "left", NODE, binop.left, .family = &ir_exp_family) */
#define FIELD(Struct, key_, type_, ...) FIELD_ROW(Struct, key_, FIELD_##type_, __VA_ARGS__, )
#define FIELD_ROW(Struct, key_, type_, member, ...)                                                \
    {                                                                                              \
        .key = (key_), .type = (type_), .offset = offsetof(Struct, member),                        \
        .lead = ",\"" key_ "\":", .lead_length = sizeof(key_) + 3, __VA_ARGS__                     \
    }

extern const char *const stage_names[]; /* ends with NULL */

const char *stage_name(Stage stage);

/* An empty set stands for all. */
static inline bool stage_in(StageSet stages, Stage stage)
{
    return stages == 0 || (stages & ONLY(stage));
}

/* Whether a node of this kind may stand in the field. */
static inline bool field_allows(const Field *field, int kind, Stage stage)
{
    return stage_in(field->family->shapes[kind].stages, stage) &&
           (field->kinds == 0 || (field->kinds & KIND(kind)));
}

/* Nodes and vectors of every type are handled as Node and NodeList, so they go through memcpy,
 * which the aliasing rules allow. */
static inline Node node_head(const void *node)
{
    Node head;
    memcpy(&head, node, sizeof head);
    return head;
}

static inline const Shape *shape_of(const Family *family, const void *node)
{
    return &family->shapes[node_head(node).kind];
}

int shape_field_count(const Shape *shape);

/* Where a node keeps a field. */
static inline void *field_in(const Field *field, const void *node)
{
    return (char *)node + field->offset;
}

static inline NodeList field_list(const Field *field, const void *node)
{
    NodeList list;
    memcpy(&list, field_in(field, node), sizeof list);
    return list;
}

static inline void *field_slot(const Field *field, const void *node, int index)
{
    return field->type == FIELD_NODE ? field_in(field, node)
                                     : &field_list(field, node).items[index];
}

static inline void *field_child(const Field *field, const void *node, int index)
{
    void *child = NULL;
    memcpy(&child, field_slot(field, node, index), sizeof child);
    return child;
}

static inline void field_set_child(const Field *field, void *node, int index, void *child)
{
    memcpy(field_slot(field, node, index), &child, sizeof child);
}

/* The nodes that a field holds: none for a scalar, none or one for FIELD_NODE. */
static inline int field_child_count(const Field *field, const void *node)
{
    if (field->type == FIELD_NODE)
        return field_child(field, node, 0) != NULL;
    return field->type == FIELD_NODES ? field_list(field, node).count : 0;
}

/* Whether the field holds the zero that an absent optional field reads as. */
bool field_is_zero(const Field *field, const void *node);

/* Calls `visit` on each child of `node`, in the order of the table. */
typedef void ChildVisitor(void *context, const Family *family, void *child);
void shape_each_child(const Family *family, const void *node, ChildVisitor *visit, void *context);

void *shape_copy(Arena *arena, const Family *family, const void *node); /* deep */

/* The jq path from `root` to `target`, such as ".body[3].left"; NULL if it is not inside.
 * It searches the tree, so it is for reporting faults only. */
const char *shape_path(Arena *arena, const Family *family, const void *root, const void *target);

#endif
