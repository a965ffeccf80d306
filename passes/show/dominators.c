/* Dominators by the iteration of Cooper, Harvey and Kennedy. An edge to a block that dominates its
 * source closes a loop, which holds the blocks that reach that edge without passing the header. */
#include "dominators.h"

#include "ir/graphviz.h"

typedef struct TreeNode TreeNode;
typedef VEC(TreeNode *) TreeNodes;

struct TreeNode {
    int block;
    int finished;     /* its place in postorder, from 1; 0 if it cannot be reached */
    int followed;     /* how many of its edges the search has taken */
    TreeNode *parent; /* the immediate dominator; the entry is its own */
    TreeNode *header; /* of the innermost loop around it */
    int level, depth; /* in the tree, and in loops */
    TreeNodes children, latches;
};

typedef struct {
    const Body *body;
    TreeNode *nodes; /* by block */
    TreeNodes postorder;
} Tree;

static const AssemBlock *block_of(const Tree *tree, const TreeNode *node)
{
    return &tree->body->graph.blocks.items[node->block];
}

static void find_postorder(Tree *tree)
{
    TreeNodes path = {0};
    PUSH(tree->body->arena, &path, tree->nodes);
    while (path.count > 0) {
        TreeNode *node = LAST(path);
        IntList successors = block_of(tree, node)->successors;
        if (node->followed++ < successors.count) {
            TreeNode *next = &tree->nodes[successors.items[node->followed - 1]];
            if (next->followed == 0)
                PUSH(tree->body->arena, &path, next);
        } else {
            PUSH(tree->body->arena, &tree->postorder, POP(&path));
            node->finished = tree->postorder.count;
        }
    }
}

static TreeNode *common_dominator(TreeNode *x, TreeNode *y)
{
    while (x != y)
        if (x->finished < y->finished)
            x = x->parent;
        else
            y = y->parent;
    return x;
}

/* Returns whether any changed. */
static bool improve_parents(Tree *tree)
{
    bool changed = false;
    for (int at = tree->postorder.count - 2; at >= 0; at--) {
        TreeNode *node = tree->postorder.items[at];
        TreeNode *parent = NULL;
        EACH(i, block_of(tree, node)->predecessors) {
            TreeNode *before = &tree->nodes[block_of(tree, node)->predecessors.items[i]];
            if (before->parent)
                parent = parent ? common_dominator(parent, before) : before;
        }
        changed |= parent != node->parent;
        node->parent = parent;
    }
    return changed;
}

static void find_loop(Tree *tree, TreeNode *header)
{
    Arena *arena = tree->body->arena;
    TreeNodes pending = {0};
    EACH(i, block_of(tree, header)->predecessors) {
        TreeNode *before = &tree->nodes[block_of(tree, header)->predecessors.items[i]];
        if (before->parent && common_dominator(header, before) == header &&
            (pending.count == 0 || LAST(pending) != before)) {
            PUSH(arena, &header->latches, before);
            PUSH(arena, &pending, before);
        }
    }
    while (pending.count > 0) {
        TreeNode *node = POP(&pending);
        if (!node->parent || node->header == header)
            continue;
        node->header = header;
        node->depth++;
        for (int i = 0; node != header && i < block_of(tree, node)->predecessors.count; i++)
            PUSH(arena, &pending, &tree->nodes[block_of(tree, node)->predecessors.items[i]]);
    }
}

static TreeNode *find_tree(const Body *body)
{
    Tree tree = {body, NEW_ARRAY(body->arena, TreeNode, body->graph.blocks.count)};
    EACH(b, body->graph.blocks)
        tree.nodes[b].block = b;
    find_postorder(&tree);
    tree.nodes->parent = tree.nodes;
    while (improve_parents(&tree))
        continue;
    for (int at = tree.postorder.count - 1; at >= 0; at--) /* outer loops first */
        find_loop(&tree, tree.postorder.items[at]);
    for (int b = body->graph.blocks.count - 1; b > 0; b--)
        if (tree.nodes[b].parent)
            PUSH(body->arena, &tree.nodes[b].parent->children, &tree.nodes[b]);
    return tree.nodes;
}

static void describe_node(Out *out, const Body *body, const TreeNode *node, const char *gap)
{
    const AssemBlock *block = &body->graph.blocks.items[node->block];
    int line = 0;
    for (int at = block->first; at < block->end && line == 0; at++)
        line = body->graph.code.items[at]->label ? 0 : body->graph.code.items[at]->pos.line;
    out_text(out, block_name(body, node->block));
    if (line > 0)
        out_format(out, " (line %d)", line);
    if (!node->parent)
        out_format(out, "%sunreachable", gap);
    else if (node->header == node)
        out_format(out, "%sheads a loop of depth %d", gap, node->depth);
    else if (node->header)
        out_format(out, "%sin loop %s", gap, block_name(body, node->header->block));
}

void print_dominators(Out *out, const Body *body)
{
    TreeNode *nodes = find_tree(body);
    TreeNodes pending = {0};
    for (int b = body->graph.blocks.count - 1; b >= 0; b--)
        if (b == 0 || !nodes[b].parent)
            PUSH(body->arena, &pending, &nodes[b]);
    while (pending.count > 0) {
        TreeNode *node = POP(&pending);
        node->level = node->parent ? node->parent->level + 1 : 1;
        out_spaces(out, 2 * node->level);
        describe_node(out, body, node, ": ");
        EACH(i, node->latches)
            out_format(out, "%s%s", i ? " " : ", back from ",
                       block_name(body, node->latches.items[i]->block));
        out_char(out, '\n');
        EACH(i, node->children)
            PUSH(body->arena, &pending, node->children.items[i]);
    }
}

void draw_dominators(Out *out, const Body *body)
{
    static const char *const shades[] = {"white", "#dcecff", "#b4d4fa", "#8cbcf2"};
    const TreeNode *nodes = find_tree(body);
    int p = body->number;
    Out text = {0};
    EACH(b, body->graph.blocks) {
        const TreeNode *node = &nodes[b];
        describe_node(&text, body, node, "\n");
        out_char(&text, '\n');
        out_format(out, "p%db%d [style=filled, fillcolor=\"%s\", penwidth=%d, label=", p, b,
                   shades[node->depth < COUNT_OF(shades) ? node->depth : COUNT_OF(shades) - 1],
                   node->header == node ? 2 : 1);
        dot_string(out, &text);
        out_text(out, "];\n");
        if (b > 0 && node->parent)
            out_format(out, "p%db%d -> p%db%d;\n", p, node->parent->block, p, b);
        EACH(i, node->latches)
            out_format(out, "p%db%d -> p%db%d [style=dashed, color=blue3, constraint=false];\n", p,
                       node->latches.items[i]->block, p, b);
    }
    out_close(&text);
}
