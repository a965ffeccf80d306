/* Symbolic execution of a loop's blocks, once each. Where ways meet, a value becomes a choice that
 * follows the branches from the header. Branches that leave the loop take no part in that, since
 * the vector code does only rounds that stay. */
#include "ir/ir.h"
#include "x86/vector/round.h"

enum { MAX_BLOCKS = 32, MAX_INSTRUCTIONS = 200, MAX_TERMS = 600, BYTE_MASK = 255 };

typedef struct {
    Map values;      /* Reg to Term: those written or asked for so far */
    Term *condition; /* of its branch */
    Term *is_reached;
} Visit;

typedef struct {
    Round *round;
    Terms *terms;
    Block **blocks;
    Visit visits[MAX_BLOCKS];
    int at;        /* the block in hand */
    Map written;   /* the values that the loop changes */
    Exit compared; /* the last comparison */
    int stores;
    Access last_store;
    bool is_too_big;
} Follower;

static Term *start_of(Follower *f, Reg value)
{
    Round *round = f->round;
    Term start = {TERM_START, .leaf = in_register(value)};
    if (map_has(&f->written, map_key(value))) {
        f->is_too_big |= round->carried.count == MAX_CARRIED;
        start.inputs = 1U << round->carried.count % MAX_CARRIED;
        PUSH(f->terms->arena, &round->carried, (Carried){intern_term(f->terms, start)});
    }
    return intern_term(f->terms, start);
}

static Term *value_in(Follower *f, int at, Reg value);

/* What arrives at block `to` (or at the next round, for the number after the last block): the
 * value, or for NO_REG the mask of arriving at all. */
static Term *arrival(Follower *f, int to, Reg value)
{
    const Loop *loop = f->round->loop;
    Term *from[MAX_BLOCKS] = {0};
    for (int at = to - 1; at >= 0; at--) {
        Term *ways[2] = {0};
        EACH(k, f->blocks[at]->successors) {
            const Block *successor = f->blocks[at]->successors.items[k];
            int next = successor == loop->header ? loop->size : successor->index - loop->first;
            if (loop_holds(loop, successor) && next < to)
                ways[k] = from[next];
            else if (loop_holds(loop, successor) && !value)
                ways[k] = number_term(f->terms, next == to ? -1 : 0);
            else if (loop_holds(loop, successor) && next == to)
                ways[k] = value_in(f, at, value);
        }
        f->is_too_big |= f->terms->all.count > MAX_TERMS;
        bool chooses = ways[0] && ways[1] && !f->is_too_big;
        from[at] = chooses ? choice_term(f->terms, f->visits[at].condition, ways[0], ways[1])
                           : ways[!ways[0]];
    }
    return from[0];
}

static Term *value_in(Follower *f, int at, Reg value)
{
    Term *term = map_get(&f->visits[at].values, map_key(value));
    if (!term) {
        bool varies = map_has(&f->written, map_key(value));
        term = at > 0 && varies ? arrival(f, at, value) : start_of(f, value);
        map_put(f->terms->arena, &f->visits[at].values, map_key(value), term);
    }
    return term;
}

static Term *sum_of(Follower *f, Operand operand)
{
    Terms *terms = f->terms;
    Term *sum = number_term(terms, operand.offset);
    if (operand.symbol || operand.area) {
        Operand fixed = {operand.area ? MEMORY : IMMEDIATE, operand.area, .symbol = operand.symbol};
        Term *address = intern_term(terms, (Term){TERM_ADDRESS, .leaf = fixed});
        sum = binary_term(terms, TERM_ADD, address, sum);
    }
    if (operand.reg)
        sum = binary_term(terms, TERM_ADD, sum, value_in(f, f->at, operand.reg));
    if (!operand.index)
        return sum;
    Term *index = value_in(f, f->at, operand.index);
    return binary_term(terms, TERM_ADD, sum,
                       binary_term(terms, TERM_MUL, index, number_term(terms, operand.scale)));
}

static void note_access(Follower *f, Access access)
{
    access.is_conditional = !is_number_term(f->visits[f->at].is_reached, -1);
    PUSH(f->terms->arena, &f->round->accesses, access);
}

static Term *load(Follower *f, Operand place, bool is_byte)
{
    Term *address = sum_of(f, place);
    if (address == f->last_store.address)
        return f->last_store.stored;
    Term word = {TERM_LOAD, {address}, .stores_before = f->stores, .is_byte = is_byte};
    note_access(f, (Access){address, .load = intern_term(f->terms, word)});
    return LAST(f->round->accesses).load;
}

/* A round that does not store writes back what is there. Two stores in a row to one word are one.
 */
static void store(Follower *f, Operand place, Term *term)
{
    Term *is_reached = f->visits[f->at].is_reached;
    if (!is_number_term(is_reached, -1))
        term = choice_term(f->terms, is_reached, term, load(f, place, false));
    f->last_store = (Access){sum_of(f, place), .stored = term};
    Access *previous = f->stores++ > 0 ? &LAST(f->round->accesses) : NULL;
    if (previous && previous->stored && previous->address == f->last_store.address) {
        previous->stored = term;
        previous->is_conditional &= !is_number_term(is_reached, -1);
    } else {
        note_access(f, f->last_store);
    }
}

static Term *term_of(Follower *f, Operand operand)
{
    return operand.kind == MEMORY ? load(f, operand, false) : sum_of(f, operand);
}

/* TERM_NUMBER for an instruction that is not `dst = a op b`. */
static TermKind kind_of(Opcode op)
{
    static const TermKind table[OP_MUL_HIGH + 1] = {
        [OP_ADD] = TERM_ADD, [OP_SUB] = TERM_SUB,
        [OP_AND] = TERM_AND, [OP_OR] = TERM_OR,
        [OP_XOR] = TERM_XOR, [OP_SHL] = TERM_SHL,
        [OP_SHR] = TERM_SHR, [OP_SAR] = TERM_SAR,
        [OP_MUL] = TERM_MUL, [OP_MUL_HIGH] = TERM_MUL_HIGH,
    };
    return op <= OP_MUL_HIGH ? table[op] : TERM_NUMBER;
}

static Term *result_of(Follower *f, const Instruction *instruction)
{
    Terms *terms = f->terms;
    Opcode op = instruction->op;
    if (op == OP_LEA)
        return sum_of(f, instruction->a);
    if (op == OP_LOAD_BYTE)
        return binary_term(terms, TERM_AND, load(f, instruction->a, true),
                           number_term(terms, BYTE_MASK));
    Term *a = term_of(f, instruction->a);
    if (op == OP_MOVE)
        return a;
    if (op == OP_NEG || op == OP_NOT)
        return binary_term(terms, TERM_SUB, number_term(terms, op == OP_NEG ? 0 : -1), a);
    Term *result = binary_term(terms, kind_of(op), a, term_of(f, instruction->b));
    bool is_unsigned = op == OP_MUL_HIGH && target_is_64_bit(f->round->code->target);
    return is_unsigned && instruction->b.offset < 0 ? binary_term(terms, TERM_ADD, result, a)
                                                    : result;
}

static void compare(Follower *f, const Instruction *instruction)
{
    Term *a = term_of(f, instruction->a);
    Term *b = term_of(f, instruction->b);
    bool is_test = instruction->op == OP_TEST;
    f->compared.pos = instruction->pos;
    f->compared.left = is_test ? binary_term(f->terms, TERM_AND, a, b) : a;
    f->compared.right = is_test ? number_term(f->terms, 0) : b;
}

/* Asking for a value finds out whether an earlier round's may still be wanted. */
static void ask_for_written(Follower *f, const Block *block, const Loop *const *sole_readers)
{
    EACH(i, block->instructions) {
        Mentions found;
        find_mentions(block->instructions.items[i], &found);
        EACH(m, found) {
            Reg value = *found.items[m].reg;
            bool is_wanted = !sole_readers || sole_readers[value] != f->round->loop;
            if (is_wanted && map_has(&f->written, map_key(value)))
                value_in(f, f->at, value);
        }
    }
}

static void branch(Follower *f, RelOp op, const Loop *const *sole_readers)
{
    const Loop *loop = f->round->loop;
    Visit *visit = &f->visits[f->at];
    Exit exit = f->compared;
    visit->condition = comparison_term(f->terms, op, exit.left, exit.right);
    EACH(k, f->blocks[f->at]->successors) {
        const Block *outside = f->blocks[f->at]->successors.items[k];
        if (loop_holds(loop, outside))
            continue;
        exit.op = k == 0 ? relop_negated(op) : op;
        exit.is_reached = visit->is_reached;
        exit.is_taken = comparison_term(f->terms, relop_negated(exit.op), exit.left, exit.right);
        exit.fails = block_fails(outside);
        PUSH(f->terms->arena, &f->round->exits, exit);
        for (int at = 0; at < (exit.fails ? 1 : loop->size); at++)
            ask_for_written(f, exit.fails ? outside : f->blocks[at],
                            exit.fails ? NULL : sole_readers);
    }
}

static void follow_block(Follower *f, const Loop *const *sole_readers)
{
    Visit *visit = &f->visits[f->at];
    visit->is_reached = f->at == 0 ? number_term(f->terms, -1) : arrival(f, f->at, NO_REG);
    EACH(i, f->blocks[f->at]->instructions) {
        const Instruction *instruction = f->blocks[f->at]->instructions.items[i];
        Operand dst = instruction->dst;
        if (compares(instruction))
            compare(f, instruction);
        else if (instruction->op == OP_BRANCH)
            branch(f, instruction->condition, sole_readers);
        else if (dst.kind == MEMORY)
            store(f, dst, result_of(f, instruction));
        else if (dst.kind == REGISTER)
            map_put(f->terms->arena, &visit->values, map_key(dst.reg), result_of(f, instruction));
    }
}

/* The frame of a C program's thread may lie above 4 GiB, where no word can point. */
static bool can_follow(const Instruction *instruction)
{
    Opcode op = instruction->op;
    const Operand *operands[] = {&instruction->dst, &instruction->a, &instruction->b};
    for (int n = 0; n < COUNT_OF(operands); n++)
        if (operands[n]->area && !operands[n]->index && op != OP_LEA)
            return false;
    return op <= OP_MUL_HIGH || compares(instruction) || op == OP_JUMP || op == OP_BRANCH;
}

static bool survey_block(Follower *f, const Block *block)
{
    const Loop *loop = f->round->loop;
    EACH(i, block->predecessors) {
        const Block *before = block->predecessors.items[i];
        if (block != loop->header && (!loop_holds(loop, before) || before->index >= block->index))
            return false;
    }
    EACH(i, block->instructions) {
        const Instruction *instruction = block->instructions.items[i];
        if (!can_follow(instruction))
            return false;
        if (instruction->dst.kind == REGISTER)
            map_put(f->terms->arena, &f->written, map_key(instruction->dst.reg), NULL);
    }
    return true;
}

bool follow_round(Round *round, const Loop *const *sole_readers)
{
    const Loop *loop = round->loop;
    Follower f = {round, &round->terms, round->code->blocks.items + loop->first};
    int size = 0;
    for (int at = 0; at < loop->size; at++) {
        size += f.blocks[at]->instructions.count;
        if (at == MAX_BLOCKS || size > MAX_INSTRUCTIONS || !survey_block(&f, f.blocks[at]))
            return false;
    }
    for (; f.at < loop->size; f.at++)
        follow_block(&f, sole_readers);
    EACH(i, round->carried) {
        Term *next = arrival(&f, loop->size, round->carried.items[i].start->leaf.reg);
        round->carried.items[i].next = next;
    }
    return !f.is_too_big;
}

/* What a failed check reads counts as read where the check is. */
const Loop **find_sole_readers(Code *code)
{
    const Loop **readers = NEW_ARRAY(code->scratch, const Loop *, code->value_limit);
    EACH(i, code->blocks) {
        const Block *block = code->blocks.items[i];
        bool is_check = block_fails(block) && block->predecessors.count == 1;
        const Loop *loop = is_check ? block->predecessors.items[0]->loop : block->loop;
        EACH(k, block->instructions) {
            Mentions found;
            find_mentions(block->instructions.items[k], &found);
            EACH(m, found) {
                const Loop **reader = &readers[*found.items[m].reg];
                if (found.items[m].roles & READS)
                    *reader = !*reader || *reader == loop ? loop : LAST(code->loops);
            }
        }
    }
    return readers;
}
