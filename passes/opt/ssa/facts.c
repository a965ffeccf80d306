/* The proofs follow ABCD (Bodik, Gupta and Sarkar): a search along upper bounds, cut short. */
#include "ssa/facts.h"

#include "ssa/program.h"

enum { MAX_EFFORT = 40, MAX_DEPTH = 5, MAX_FACTS_READ = 8 };

/* `value op other + slack`, where op is LE, NE or ULT, and only LE has a slack. */
typedef struct Fact {
    RelOp op;
    const Value *other;
    int64_t slack;
    const struct Fact *older;
} Fact;

typedef struct {
    Range range;
    const Fact *facts;
} Knowledge;

struct Change {
    Knowledge *of;
    Knowledge before;
};

Facts facts_begin(Function *function)
{
    return (Facts){function, new_stamp(function->program)};
}

void facts_undo(Facts *facts, int height)
{
    while (facts->changes.count > height) {
        Change change = POP(&facts->changes);
        *change.of = change.before;
    }
}

static Range own_range(const Facts *facts, const Value *value)
{
    if (is_constant(value))
        return (Range){value->constant, value->constant};
    const Knowledge *knowledge = note_of(value, facts->stamp);
    return knowledge ? knowledge->range : ANY_WORD;
}

/* More may have been learnt about x since x + c was computed. */
Range range_of(const Facts *facts, const Value *value)
{
    Range range = own_range(facts, value);
    if (!is_binary_by_constant(value, BIN_PLUS))
        return range;
    return range_meet(range, range_after(BIN_PLUS, own_range(facts, value->args[LEFT]),
                                         own_range(facts, value->args[RIGHT])));
}

static Knowledge *knowledge_of(Facts *facts, Value *value)
{
    if (!note_of(value, facts->stamp)) {
        Knowledge *knowledge = NEW(&facts->function->program->scratch, Knowledge);
        knowledge->range = ANY_WORD;
        set_note(value, facts->stamp, knowledge);
    }
    return value->note;
}

void define_range(Facts *facts, Value *value, Range range)
{
    if (range.low > INT32_MIN || range.high < INT32_MAX || note_of(value, facts->stamp))
        knowledge_of(facts, value)->range = range;
}

static Knowledge *about_to_change(Facts *facts, Value *value)
{
    Knowledge *knowledge = knowledge_of(facts, value);
    PUSH(&facts->function->program->scratch, &facts->changes, (Change){knowledge, *knowledge});
    return knowledge;
}

static void narrow_own(Facts *facts, Value *value, Range range)
{
    Range old = own_range(facts, value);
    if (!is_constant(value) && (range.low > old.low || range.high < old.high))
        about_to_change(facts, value)->range = range_meet(old, range);
}

static void narrow(Facts *facts, Value *value, Range range)
{
    narrow_own(facts, value, range);
    if (is_binary_by_constant(value, BIN_PLUS))
        narrow_own(
            facts, value->args[LEFT],
            range_after(BIN_MINUS, range_of(facts, value), own_range(facts, value->args[RIGHT])));
}

static void record(Facts *facts, Value *value, Fact fact)
{
    if (is_constant(value))
        return;
    Knowledge *knowledge = about_to_change(facts, value);
    fact.older = knowledge->facts;
    knowledge->facts = arena_copy(&facts->function->program->scratch, &fact, sizeof fact);
}

static const Fact *facts_about(const Facts *facts, const Value *value)
{
    const Knowledge *knowledge = note_of(value, facts->stamp);
    return knowledge ? knowledge->facts : NULL;
}

static bool can_shift(Range range, int64_t distance)
{
    return range.low + distance >= INT32_MIN && range.high + distance <= INT32_MAX;
}

/* Whether the value is x + c without wrapping. */
static bool is_exact_sum(const Facts *facts, const Value *value)
{
    return is_binary_by_constant(value, BIN_PLUS) &&
           can_shift(range_of(facts, value->args[LEFT]), value->args[RIGHT]->constant);
}

void learn_at_most(Facts *facts, Value *a, Value *b, int64_t slack)
{
    narrow(facts, a, (Range){INT32_MIN, range_of(facts, b).high + slack});
    narrow(facts, b, (Range){range_of(facts, a).low - slack, INT32_MAX});
    if (is_constant(b))
        return;
    record(facts, a, (Fact){REL_LE, b, slack});
    if (is_exact_sum(facts, a))
        record(facts, a->args[LEFT], (Fact){REL_LE, b, slack - a->args[RIGHT]->constant});
}

/* (x + c) - (x + d) is c - d if either can be reached from the other without wrapping. */
static bool are_near(const Facts *facts, const Value *a, const Value *b, int64_t slack)
{
    if (!is_binary_by_constant(a, BIN_PLUS) || !is_binary_by_constant(b, BIN_PLUS) ||
        a->args[LEFT] != b->args[LEFT])
        return false;
    int64_t distance = (int64_t)a->args[RIGHT]->constant - b->args[RIGHT]->constant;
    return distance <= slack &&
           (can_shift(range_of(facts, b), distance) || can_shift(range_of(facts, a), -distance));
}

static bool search(Facts *facts, const Value *a, const Value *b, int64_t slack, int depth)
{
    if (a == b)
        return slack >= 0;
    if (range_of(facts, a).high <= range_of(facts, b).low + slack || are_near(facts, a, b, slack))
        return true;
    if (depth == MAX_DEPTH || facts->effort-- <= 0)
        return false;
    const Fact *fact = facts_about(facts, a);
    for (int i = 0; fact && i < MAX_FACTS_READ; i++, fact = fact->older)
        if (fact->op == REL_LE && search(facts, fact->other, b, slack - fact->slack, depth + 1))
            return true;
    if (is_exact_sum(facts, a) &&
        search(facts, a->args[LEFT], b, slack - a->args[RIGHT]->constant, depth + 1))
        return true;
    return is_exact_sum(facts, b) &&
           search(facts, a, b->args[LEFT], slack + b->args[RIGHT]->constant, depth + 1);
}

bool prove_at_most(Facts *facts, const Value *a, const Value *b, int64_t slack)
{
    facts->effort = MAX_EFFORT;
    return search(facts, a, b, slack, 0);
}

static bool is_recorded(const Facts *facts, const Value *a, RelOp op, const Value *b)
{
    const Fact *fact = facts_about(facts, a);
    for (int i = 0; fact && i < MAX_FACTS_READ; i++, fact = fact->older)
        if (fact->op == op && fact->other == b)
            return true;
    return false;
}

/* Leaves EQ, NE, LT, LE, ULT and ULE. */
static Condition facing_up(Condition c)
{
    bool faces_down = c.op == REL_GT || c.op == REL_GE || c.op == REL_UGT || c.op == REL_UGE;
    return faces_down ? condition_swapped(c) : c;
}

static void learn_unequal(Facts *facts, Value *a, Value *b)
{
    if (prove_at_most(facts, a, b, 0))
        learn_at_most(facts, a, b, -1);
    else if (prove_at_most(facts, b, a, 0))
        learn_at_most(facts, b, a, -1);
    else
        record(facts, a, (Fact){REL_NE, b});
}

void learn(Facts *facts, Condition condition)
{
    Condition c = facing_up(condition);
    int slack = c.op == REL_LT || c.op == REL_ULT ? -1 : 0;
    bool is_unsigned = c.op == REL_ULT || c.op == REL_ULE;
    if (c.op == REL_NE) {
        learn_unequal(facts, c.left, c.right);
    } else if (is_unsigned && range_of(facts, c.right).low < 0) {
        record(facts, c.left, (Fact){c.op, c.right});
    } else {
        if (is_unsigned)
            narrow(facts, c.left, NOT_NEGATIVE);
        learn_at_most(facts, c.left, c.right, slack);
        if (c.op == REL_EQ)
            learn_at_most(facts, c.right, c.left, 0);
    }
}

static bool prove(Facts *facts, Condition condition)
{
    Condition c = facing_up(condition);
    const Value *a = c.left;
    const Value *b = c.right;
    if (c.op == REL_EQ)
        return prove_at_most(facts, a, b, 0) && prove_at_most(facts, b, a, 0);
    if (c.op == REL_NE)
        return is_recorded(facts, a, REL_NE, b) || is_recorded(facts, b, REL_NE, a) ||
               prove_at_most(facts, a, b, -1) || prove_at_most(facts, b, a, -1);
    if (c.op == REL_LT || c.op == REL_LE)
        return prove_at_most(facts, a, b, c.op == REL_LT ? -1 : 0);
    return is_recorded(facts, a, c.op, b) ||
           (range_of(facts, a).low >= 0 && prove_at_most(facts, a, b, c.op == REL_ULT ? -1 : 0));
}

Verdict decide(Facts *facts, Condition c)
{
    if (prove(facts, c))
        return ALWAYS;
    c.op = relop_negated(c.op);
    return prove(facts, c) ? NEVER : SOMETIMES;
}
