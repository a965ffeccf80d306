#include "x86/moves.h"

void add_move(Moves *moves, Operand dst, Operand source)
{
    if (dst.kind != ABSENT && source.kind != ABSENT && !same_operand(dst, source))
        moves->items[moves->count++] = (Move){dst, source};
}

static bool is_awaited(const Moves *moves, Operand place)
{
    EACH(i, *moves)
        if (same_operand(moves->items[i].source, place))
            return true;
    return false;
}

static Move take(Moves *moves, int index)
{
    Move move = moves->items[index];
    for (moves->count--; index < moves->count; index++)
        moves->items[index] = moves->items[index + 1];
    return move;
}

/* When every destination is awaited, what remains are cycles of registers. An exchange does one
 * move of a cycle, and leaves the old contents of its destination in its source. */
static void shorten_cycle(Moves *moves, Move exchanged)
{
    EACH(i, *moves) {
        if (!same_operand(moves->items[i].source, exchanged.dst))
            continue;
        moves->items[i].source = exchanged.source;
        if (same_operand(moves->items[i].dst, exchanged.source))
            take(moves, i);
        return;
    }
}

void append_moves(Code *code, InstructionList *list, Moves *moves, Pos pos)
{
    while (moves->count > 0) {
        int ready = 0;
        while (ready < moves->count && is_awaited(moves, moves->items[ready].dst))
            ready++;
        bool is_cycle = ready == moves->count;
        Move move = take(moves, is_cycle ? 0 : ready);
        Opcode op = is_cycle ? OP_EXCHANGE : OP_MOVE;
        append(code, list, (Instruction){op, .pos = pos, .dst = move.dst, .a = move.source});
        if (is_cycle)
            shorten_cycle(moves, move);
    }
}
