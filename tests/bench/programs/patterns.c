/* The twin of patterns.tig. */
#include "twin.h"

typedef struct state {
    enum { LETTER, ANY, FORK, DONE } kind;
    int letter, mark;
    struct state *next, *other;
} State;

typedef struct node {
    char symbol;
    struct node *left, *right;
} Node;

static const char *p;
static Node *choice(void);

static Node *make(char symbol, Node *left, Node *right)
{
    Node *n = allocate(sizeof *n);
    *n = (Node){symbol, left, right};
    return n;
}

static Node *repetition(void)
{
    char c = *p++;
    Node *n = c == '(' ? choice() : make(c, NULL, NULL);
    if (c == '(')
        p++;
    return *p == '*' || *p == '?' ? make(*p++, n, NULL) : n;
}

static Node *sequence(void)
{
    Node *n = repetition();
    return !*p || *p == '|' || *p == ')' ? n : make('&', n, sequence());
}

static Node *choice(void)
{
    Node *n = sequence();
    if (*p != '|')
        return n;
    p++;
    return make('|', n, choice());
}

static State *new_state(int kind, int letter, State *next, State *other)
{
    State *s = allocate(sizeof *s);
    *s = (State){kind, letter, 0, next, other};
    return s;
}

static State *compile(const Node *n, State *next)
{
    switch (n->symbol) {
    case '&':
        return compile(n->left, compile(n->right, next));
    case '|':
        return new_state(FORK, 0, compile(n->left, next), compile(n->right, next));
    case '?':
        return new_state(FORK, 0, compile(n->left, next), next);
    case '*': {
        State *fork = new_state(FORK, 0, NULL, next);
        fork->next = compile(n->left, fork);
        return fork;
    }
    default:
        return new_state(n->symbol == '.' ? ANY : LETTER, n->symbol, next, NULL);
    }
}

static State *lists[2][100], **current = lists[0], **following = lists[1];
static int count, generation, matches;

static void add(State *s)
{
    if (s->mark == generation)
        return;
    s->mark = generation;
    if (s->kind == FORK)
        add(s->next), add(s->other);
    else if (s->kind == DONE)
        matches++;
    else
        following[count++] = s;
}

static void step(State *start, int letter)
{
    State **active = following;
    int n = count;
    following = current;
    current = active;
    count = 0;
    generation++;
    for (int i = 0; i < n; i++)
        if (active[i]->kind == ANY || active[i]->letter == letter)
            add(active[i]->next);
    add(start);
}

int main(void)
{
    const char *patterns[] = {"(a|b)*abb", "a.*b.*c.*dd", "(ab|cd|e)(ab|cd|e)*a?b?c",
                              "bad|cab|dead|bead|ace", "e(a*b|c*d)*e..a"};
    State *automata[5];
    for (int i = 0; i < 5; i++) {
        p = patterns[i];
        automata[i] = compile(choice(), new_state(DONE, 0, NULL, NULL));
    }
    for (int rounds = readint(); rounds > 0; rounds--) {
        char line[60];
        int length = 20 + random_below(40);
        for (int i = 0; i < length; i++)
            line[i] = 'a' + random_below(5);
        for (int i = 0; i < 5; i++) {
            count = 0;
            step(automata[i], 0);
            for (int j = 0; j < length; j++)
                step(automata[i], line[j]);
        }
    }
    show(matches);
}
