/* Depth-first order and the loop forest.
 *
 * A loop is found from its back edges, inner loops first, by walking predecessors up to the
 * header; a finished loop is then stepped over as if it were its header alone (Tarjan's method).
 * A second way into a loop is ignored: loops only guide guesses, so any answer is a safe one.
 * Likewise for the outer loops of a very deep nest, since later work grows with the depth. */
#include "x86/flow/flow.h"

enum { MAX_LOOP_HEIGHT = 10 };

typedef struct {
    Block *block;
    int next; /* how many successors have been tried */
} Visit;

/* The successor visited last comes first in reverse postorder. */
static Block *successor_to_visit(const Code *code, const Block *block, int turn)
{
    int last = block->successors.count - 1;
    bool first_is_next = last > 1 || (code->is_allocated && block->taken > 0.5F);
    return block->successors.items[first_is_next ? last - turn : turn];
}

static void link_predecessors(Code *code)
{
    EACH(i, code->blocks) {
        code->blocks.items[i]->index = i;
        code->blocks.items[i]->predecessors.count = 0;
    }
    EACH(i, code->blocks) {
        Block *block = code->blocks.items[i];
        EACH(k, block->successors)
            PUSH(code->arena, &block->successors.items[k]->predecessors, block);
    }
}

void order_blocks(Code *code)
{
    bool *seen = NEW_ARRAY(code->scratch, bool, code->label_count);
    VEC(Visit) path = {0};
    Block **end = code->blocks.items + code->blocks.count;
    Block **first = end;
    PUSH(code->scratch, &path, (Visit){code->blocks.items[0]});
    while (path.count > 0) {
        Visit *visit = &LAST(path);
        if (visit->next == visit->block->successors.count) {
            *--first = POP(&path).block;
            continue;
        }
        Block *successor = successor_to_visit(code, visit->block, visit->next++);
        if (!seen[successor->label])
            PUSH(code->scratch, &path, (Visit){successor});
        seen[successor->label] = true;
    }
    code->blocks.count = (int)(end - first);
    for (int i = 0; i < code->blocks.count; i++)
        code->blocks.items[i] = first[i];
    link_predecessors(code);
}

typedef struct {
    Code *code;
    int *leader;  /* union-find over block indices: the header of the outermost loop found so far */
    int *heights; /* by the index of a header, ignored ones too */
    IntList pending;
    BlockList members;
} LoopFinder;

static int leader_of(LoopFinder *f, int index)
{
    while (f->leader[index] != index)
        index = f->leader[index] = f->leader[f->leader[index]];
    return index;
}

static void push_predecessors(LoopFinder *f, const Block *block, const Block *header)
{
    EACH(i, block->predecessors)
        if (block->predecessors.items[i]->index >= header->index)
            PUSH(f->code->scratch, &f->pending, block->predecessors.items[i]->index);
}

static void adopt(Loop *loop, Block *member)
{
    if (member->loop) {
        member->loop->parent = loop;
        loop->size += member->loop->size;
    } else {
        member->loop = loop;
        loop->size++;
    }
}

static Loop *new_loop(Code *code, Block *header)
{
    Loop *loop = NEW(code->arena, Loop);
    loop->header = header;
    adopt(loop, header);
    PUSH(code->arena, &code->loops, loop);
    return loop;
}

/* Leaves in f->members the blocks, and the headers of inner loops, that lead back to `header`.
 * Returns the loop's height, or 0 if there is no loop. */
static int find_members(LoopFinder *f, const Block *header)
{
    int height = 0;
    f->members.count = 0;
    push_predecessors(f, header, header);
    while (f->pending.count > 0) {
        Block *member = f->code->blocks.items[leader_of(f, POP(&f->pending))];
        if (height <= f->heights[member->index])
            height = f->heights[member->index] + 1;
        if (member == header)
            continue;
        f->leader[member->index] = header->index;
        PUSH(f->code->scratch, &f->members, member);
        push_predecessors(f, member, header);
    }
    return height;
}

static void find_loop_at(LoopFinder *f, Block *header)
{
    int height = f->heights[header->index] = find_members(f, header);
    if (height == 0 || height > MAX_LOOP_HEIGHT)
        return;
    Loop *loop = new_loop(f->code, header);
    loop->height = height;
    EACH(i, f->members)
        adopt(loop, f->members.items[i]);
}

/* Deals the blocks out in their present order, each to the next free place of its own loop. */
static void gather_loops(Code *code)
{
    int count = code->blocks.count;
    Block **placed = NEW_ARRAY(code->arena, Block *, count);
    int *next = NEW_ARRAY(code->scratch, int, count); /* by the index of the loop's header */
    int first_failing = count;
    for (int i = count - 1; i > 0; i--)
        if (block_fails(code->blocks.items[i]))
            placed[--first_failing] = code->blocks.items[i];
    EACH(i, code->blocks) {
        Block *block = code->blocks.items[i];
        Loop *loop = block->loop;
        if (block == loop->header && loop->parent) {
            next[i] = loop->first = next[loop->parent->header->index];
            next[loop->parent->header->index] += loop->size;
        }
        if (i == 0 || !block_fails(block))
            placed[next[loop->header->index]++] = block;
    }
    code->blocks = (BlockList){placed, count, count};
    EACH(i, code->blocks)
        placed[i]->index = i;
}

void find_loops(Code *code)
{
    LoopFinder f = {code, NEW_ARRAY(code->scratch, int, code->blocks.count)};
    f.heights = NEW_ARRAY(code->scratch, int, code->blocks.count);
    code->loops.count = 0;
    EACH(i, code->blocks) {
        f.leader[i] = i;
        code->blocks.items[i]->loop = NULL;
    }
    for (int i = code->blocks.count - 1; i > 0; i--)
        find_loop_at(&f, code->blocks.items[i]);
    Loop *whole = new_loop(code, code->blocks.items[0]);
    for (int i = 1; i < code->blocks.count; i++) {
        Block *block = code->blocks.items[i];
        if (!block->loop || !block->loop->parent)
            adopt(whole, block);
    }
    gather_loops(code);
}
