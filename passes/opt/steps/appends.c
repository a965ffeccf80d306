/* Building a string by s := concat(s, x) copies all of it every time. sdt_append extends it in
 * place instead, if it is told that s is owned: an append made it, and nothing else can see it.
 *
 * So wherever a builder (ssa/builders.h) holds a string, a flag at run time says whether it is the
 * owner. Beside a temporary the flag is another temporary. In memory, an argument or a result it is
 * subtracted from the address, which is otherwise even. A back end need not align its literals, so
 * the program first looks whether they all are even, and if not keeps no flag there.
 *
 *   - An append sets the flag of its result.
 *   - The last use of a temporary, or the last load before a store, hands the flag on.
 *   - A use that only reads the string leaves the flag alone. Any other use clears it. */
#include "ssa/builders.h"
#include "ssa/flow.h"
#include "ssa/fold.h"
#include "ssa/holders.h"
#include "ssa/memory.h"
#include "ssa/variables.h"
#include "steps.h"

enum { OWNED = FIRST_ARGUMENT + 2, MAX_HOLDERS_TRIED = 4 };

typedef struct {
    Value *user;
    int index;
    Value *place; /* the user; for a phi, the jump to it */
} Use;

/* A value that comes out of a builder. */
typedef struct {
    Value *value;
    ValueList holders; /* its load and its stores */
    VEC(Use) uses;     /* in the order of their places */
    Value *string, *flag;
} Built;

typedef struct {
    Function *function;
    const Builders *builders;
    Arena *scratch;
    Symbol **all_even; /* the global that says so, once it has been needed */
    Map by_value;
    VEC(Built *) all;
    Variables variables;
} Owners;

static bool is_built(const Owners *o, const Value *value)
{
    return source_of(o->builders, value)->builds;
}

static bool hands_on(const Owners *o, Use use)
{
    return target_of(o->builders, o->function, use.user, use.index)->builds;
}

/* Preparing the code. */

/* A third argument, if the routine has one, is 0. */
static Value *call_routine(Cursor at, RoutineId id, Value *first, Value *second)
{
    Value *args[] = {routine_address(at.function, id), first, second, number(at, 0)};
    Value *call =
        new_value(at.function, OP_CALL, FIRST_ARGUMENT + routines[id].arity, at.place->pos);
    EACH_ARG(i, call)
        call->args[i] = args[i];
    return insert_before(at.place, call);
}

static bool is_step(const Owners *o, const Value *value)
{
    return calls_routine(value, ROUTINE_CONCAT) && is_built(o, value);
}

/* (s + a) + b becomes s + (a + b), unless b is at hand: to find it may be to look at the old s. */
static void join_suffixes(Owners *o)
{
    Map uses = {0};
    EACH_BLOCK(block, o->function->blocks)
        EACH_VALUE(value, block)
            EACH_ARG(i, value)
                if (is_step(o, value->args[i]))
                    map_put_int(o->scratch, &uses, value->args[i],
                                map_get_int(&uses, value->args[i], 0) + 1);
    EACH_BLOCK(block, o->function->blocks)
        EACH_VALUE(outer, block) {
            Value *inner = is_step(o, outer) ? argument(outer, 0) : NULL;
            if (!inner || map_get_int(&uses, inner, 0) != 1 ||
                (inner->next == outer && !is_built(o, argument(outer, 1))))
                continue;
            outer->args[FIRST_ARGUMENT + 1] =
                call_routine((Cursor){o->function, outer}, ROUTINE_CONCAT, argument(inner, 1),
                             argument(outer, 1));
            outer->args[FIRST_ARGUMENT] = argument(inner, 0);
            remove_value(inner);
        }
}

/* part := substring(s, i, n); if part = s then part := a copy of it */
static void copy_if_whole(Function *function, Value *call)
{
    Block *before = call->block;
    Block *copying = new_block(function);
    Block *after = new_block(function);
    Value *part = insert_before(call, clone_value(function, call));
    move_tail(function, call, after);
    end_with_branch(function, before, (Condition){REL_NE, part, argument(part, 0)}, after, copying,
                    call->pos);
    end_with_jump(function, copying, after, call->pos);
    copying->cold = true;
    Cursor at = {function, copying->last};
    Value *empty = call_routine(at, ROUTINE_SUBSTRING, part, number(at, 0));
    Value *phi = new_phi(function, after);
    add_phi_arg(function, phi, part);
    add_phi_arg(function, phi, call_routine(at, ROUTINE_APPEND, part, empty));
    replace_value(function, call, phi);
}

static bool may_be_owned(const Owners *o, const Value *string)
{
    const Carrier *source = source_of(o->builders, string);
    return source->builds ||
           (string->op == OP_PARAMETER && source->is_downstream && !source->is_kept);
}

static void rewrite_calls(Owners *o)
{
    ValueList substrings = {0};
    EACH_BLOCK(block, o->function->blocks)
        EACH_VALUE(value, block)
            if (calls_routine(value, ROUTINE_SUBSTRING) && may_be_owned(o, argument(value, 0))) {
                PUSH(o->scratch, &substrings, value);
            } else if (is_step(o, value)) {
                Value *args[] = {routine_address(o->function, ROUTINE_APPEND), argument(value, 0),
                                 argument(value, 1), constant(o->function, 0)};
                value->args = arena_copy(&o->function->program->arena, args, sizeof args);
                value->count = COUNT_OF(args);
            }
    while (substrings.count > 0)
        copy_if_whole(o->function, POP(&substrings));
    settle(o->function);
    analyse_flow(o->function);
}

/* What a phi does with a string must happen only on its own edge. */
static void split_edges(Owners *o)
{
    EACH_BLOCK(block, o->function->blocks)
        EACH_PHI(phi, block)
            EACH_ARG(i, phi) {
                Edge edge = block->preds.items[i];
                if (edge.block->succs.count > 1 && is_built(o, phi->args[i]))
                    split_edge(o->function, edge.block, edge.index);
            }
    analyse_flow(o->function);
}

/* Finding the uses. */

static Built *built(Owners *o, Value *value)
{
    Built *found = map_get(&o->by_value, value);
    if (!found) {
        found = NEW(o->scratch, Built);
        found->value = found->string = value;
        map_put(o->scratch, &o->by_value, value, found);
        PUSH(o->scratch, &o->all, found);
    }
    return found;
}

/* While a word of memory holds the string it has the flag, so each use loads it afresh. */
static Value *reloaded(Owners *o, Value *value, Value *place)
{
    ValueList holders = built(o, value)->holders;
    for (int i = holders.count - 1; i >= 0 && i >= holders.count - MAX_HOLDERS_TRIED; i--)
        if (still_holds(o->function, holders.items[i], place))
            return insert_before(place, new_load_like(o->function, holders.items[i]));
    return value;
}

static void add_use(Owners *o, Use use)
{
    Value *value = use.user->args[use.index];
    if (!is_built(o, value))
        return;
    use.user->args[use.index] = reloaded(o, value, use.place);
    Built *used = built(o, use.user->args[use.index]);
    PUSH(o->scratch, &used->uses, use);
    if (use.user->op == OP_STORE && hands_on(o, use))
        PUSH(o->scratch, &built(o, value)->holders, use.user);
}

/* The left operand of an append is loaded last, since the suffix may come from the same region. */
static void find_uses(Owners *o, Block *block)
{
    EACH_VALUE(value, block) {
        for (int i = value->count - 1; i >= 0 && !is_phi(value); i--)
            add_use(o, (Use){value, i, value});
        Built *result = is_built(o, value) ? built(o, value) : NULL;
        if (result && value->op == OP_LOAD)
            PUSH(o->scratch, &result->holders, value);
    }
    EACH(i, block->succs)
        EACH_PHI(phi, block->succs.items[i].block)
            add_use(o, (Use){phi, block->succs.items[i].index, block->last});
}

/* Where each flag comes from. */

static Value *load_all_even(const Owners *o, Cursor at)
{
    Program *program = o->function->program;
    if (!*o->all_even)
        *o->all_even = add_global(program, "all_even", WORD_SIZE, (IntList){0});
    Access word = {0, region_number(program, region_global((*o->all_even)->label))};
    return insert_before(at.place,
                         new_load(o->function, &(*o->all_even)->address, word, at.place->pos));
}

static void take_apart(const Owners *o, Cursor at, Built *b)
{
    b->flag = binary(at, BIN_AND, b->value, load_all_even(o, at));
    b->string = binary(at, BIN_PLUS, b->value, b->flag);
}

/* Whether the string is read straight after the load, and cannot be extended meanwhile. */
static bool is_borrowed(const Owners *o, const Built *b)
{
    Use use = b->uses.items[0];
    const Value *next = b->value->next;
    while (next->op == OP_LOAD && next != use.user && !called_function(use.user))
        next = next->next;
    return b->uses.count == 1 && next == use.user && !may_write(use.user, b->value) &&
           only_reads(o->builders, use.user, use.index);
}

static void load_string(Owners *o, Built *b, bool is_shared)
{
    Cursor at = {o->function, b->value->next};
    take_apart(o, at, b);
    if (is_shared) {
        insert_before(at.place, new_store_like(o->function, b->value, b->string));
        b->flag = number(at, 0);
    }
}

/* All the loads are judged before any of them gets a store. */
static void take_loads_apart(Owners *o)
{
    EACH(i, o->all)
        if (o->all.items[i]->value->op == OP_LOAD && o->all.items[i]->uses.count == 0)
            remove_value(o->all.items[i]->value);
    bool *shared = NEW_ARRAY(o->scratch, bool, o->all.count);
    EACH(i, o->all) {
        const Built *b = o->all.items[i];
        shared[i] = b->value->op == OP_LOAD && b->uses.count > 0 && !is_borrowed(o, b) &&
                    !is_last_load(o->function, b->value);
    }
    EACH(i, o->all)
        if (o->all.items[i]->value->op == OP_LOAD && o->all.items[i]->uses.count > 0)
            load_string(o, o->all.items[i], shared[i]);
}

static void find_flag(Owners *o, Built *b)
{
    Function *function = o->function;
    if (is_phi(b->value)) {
        b->flag = new_phi(function, b->value->block);
        EACH_ARG(i, b->value)
            add_phi_arg(function, b->flag, constant(function, 0));
    } else if (b->value->op == OP_PARAMETER) {
        take_apart(o, (Cursor){function, function->entry->first}, b);
    } else if (called_function(b->value)) {
        take_apart(o, (Cursor){function, b->value->next}, b);
    } else if (b->value->op == OP_CALL) {
        b->flag = constant(function, 1);
    }
}

/* Where it goes. */

/* Stamps the blocks at whose end the value is yet to be used. */
static int stamp_live_out(Owners *o, const Built *b, const Block *home)
{
    int stamp = new_stamp(o->function->program);
    BlockList work = {0};
    EACH(i, b->uses)
        PUSH(o->scratch, &work, b->uses.items[i].place->block);
    while (work.count > 0) {
        const Block *block = POP(&work);
        for (int i = 0; block != home && i < block->preds.count; i++) {
            Block *pred = block->preds.items[i].block;
            if (pred->stamp != stamp)
                PUSH(o->scratch, &work, pred);
            pred->stamp = stamp;
        }
    }
    return stamp;
}

static bool is_last_use(const Built *b, int i, int live_out)
{
    const Value *place = b->uses.items[i].place;
    return place->block->stamp != live_out && (i == 0 || b->uses.items[i - 1].place != place) &&
           (i + 1 == b->uses.count || b->uses.items[i + 1].place->block != place->block);
}

static void hand_on(Owners *o, Use use, Value *flag)
{
    Value **arg = &use.user->args[use.index];
    Cursor at = {o->function, use.place};
    if (is_phi(use.user))
        built(o, use.user)->flag->args[use.index] = flag;
    else if (calls_routine(use.user, ROUTINE_APPEND))
        use.user->args[OWNED] = flag;
    else
        *arg = insert_binary(o->function, use.place, BIN_MINUS, *arg,
                             binary(at, BIN_AND, flag, load_all_even(o, at)));
}

static void follow_flag(Owners *o, const Built *b)
{
    Block *home = b->value->block ? b->value->block : o->function->entry;
    int live_out = stamp_live_out(o, b, home);
    Variable *flag = variable_new(&o->variables, NULL);
    variable_write(&o->variables, flag, home, b->flag);
    EACH(i, b->uses) {
        Use use = b->uses.items[i];
        use.user->args[use.index] = b->string;
        if (hands_on(o, use) && is_last_use(b, i, live_out))
            hand_on(o, use, variable_read(&o->variables, flag, use.place->block));
        else if (!only_reads(o->builders, use.user, use.index))
            variable_write(&o->variables, flag, use.place->block, constant(o->function, 0));
    }
}

static void append_in_function(Function *function, const Builders *builders, Symbol **all_even)
{
    Owners o = {function, builders, &function->program->scratch, all_even, .variables = {function}};
    analyse_flow(function);
    join_suffixes(&o);
    rewrite_calls(&o);
    split_edges(&o);
    EACH_BLOCK(block, function->blocks)
        find_uses(&o, block);
    take_loads_apart(&o);
    EACH(i, o.all)
        find_flag(&o, o.all.items[i]);
    EACH(i, o.all)
        if (o.all.items[i]->uses.count > 0)
            follow_flag(&o, o.all.items[i]);
    variables_resolve(&o.variables);
}

static void test_literals(Function *main, Symbol *all_even)
{
    Program *program = main->program;
    Cursor at = {main, main->entry->first};
    Value *bits = empty_string(program);
    EACH(i, program->labels) {
        Symbol *symbol = symbol_named(program, program->labels.items[i]);
        if (symbol->string)
            bits = insert_binary(main, at.place, BIN_OR, bits, &symbol->address);
    }
    Value *word = load_all_even(&(Owners){main, .all_even = &all_even}, at);
    Value *is_odd = binary(at, BIN_AND, bits, number(at, 1));
    insert_before(at.place, new_store_like(main, word, binary(at, BIN_XOR, is_odd, number(at, 1))));
}

/* Clearing a flag in memory is a write that the procedure's callers must learn of. */
void append_in_place(Program *program)
{
    Builders builders = find_builders(program);
    if (!builders.any)
        return;
    find_effects(program);
    Symbol *all_even = NULL;
    EACH(i, program->functions)
        append_in_function(program->functions.items[i], &builders, &all_even);
    EACH(i, program->functions)
        if (all_even && program->functions.items[i]->symbol->label == label_main())
            test_literals(program->functions.items[i], all_even);
    find_effects(program);
}
