/* The twin of connect_four.tig. */
#include "twin.h"

enum { COLUMNS = 7, ROWS = 6, WIN = 100000 };
static int board[COLUMNS][ROWS], heights[COLUMNS], moves, nodes, chosen;
static const int order[COLUMNS] = {3, 2, 4, 1, 5, 0, 6};

static void play(int column, int player)
{
    board[column][heights[column]++] = player;
    moves++;
}

static void undo(int column)
{
    board[column][--heights[column]] = 0;
    moves--;
}

static int inside(int c, int r)
{
    return c >= 0 && c < COLUMNS && r >= 0 && r < ROWS;
}

static int run(int c, int r, int dc, int dr, int player)
{
    int length = 0;
    for (c += dc, r += dr; inside(c, r) && board[c][r] == player; c += dc, r += dr)
        length++;
    return length;
}

static int line(int c, int dc, int dr, int player)
{
    return run(c, heights[c], dc, dr, player) + run(c, heights[c], -dc, -dr, player) >= 3;
}

static int would_win(int c, int player)
{
    return line(c, 1, 0, player) || line(c, 0, 1, player) || line(c, 1, 1, player) ||
           line(c, 1, -1, player);
}

static int window(int c, int r, int dc, int dr, int player)
{
    int mine = 0, theirs = 0;
    for (int i = 0; i < 4; i++) {
        int disc = board[c + i * dc][r + i * dr];
        if (disc == player)
            mine++;
        else if (disc)
            theirs++;
    }
    return !theirs ? mine * mine : !mine ? -theirs * theirs : 0;
}

static int evaluate(int player)
{
    int score = 0;
    for (int c = 0; c < COLUMNS; c++)
        for (int r = 0; r < ROWS; r++) {
            if (r + 3 < ROWS)
                score += window(c, r, 0, 1, player);
            if (c + 3 < COLUMNS) {
                score += window(c, r, 1, 0, player);
                if (r + 3 < ROWS)
                    score += window(c, r, 1, 1, player);
                if (r >= 3)
                    score += window(c, r, 1, -1, player);
            }
        }
    return score;
}

static int search(int player, int depth, int alpha, int beta)
{
    nodes++;
    if (moves == COLUMNS * ROWS)
        return 0;
    if (depth == 0)
        return evaluate(player);
    int best = -2 * WIN, move = 0;
    for (int i = 0; i < COLUMNS && best < beta; i++) {
        int c = order[i], score = WIN + depth;
        if (heights[c] == ROWS)
            continue;
        if (!would_win(c, player)) {
            play(c, player);
            score = -search(3 - player, depth - 1, -beta, -max(alpha, best));
            undo(c);
        }
        if (score > best)
            best = score, move = c;
    }
    chosen = move;
    return best;
}

static int game(void)
{
    memset(board, 0, sizeof board);
    memset(heights, 0, sizeof heights);
    for (moves = 0; moves < 4;)
        play(random_below(COLUMNS), 1 + moves % 2);
    while (moves < COLUMNS * ROWS) {
        int player = 1 + moves % 2;
        search(player, 5, -2 * WIN, 2 * WIN);
        if (would_win(chosen, player))
            return player;
        play(chosen, player);
    }
    return 0;
}

int main(void)
{
    int check = 0;
    for (int n = readint(); n > 0; n--)
        check = mix(check, game());
    show(nodes);
    show(check);
}
