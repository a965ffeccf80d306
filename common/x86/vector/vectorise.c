/* Joins the parts of a loop's vector code, and puts them in the way into the loop. */
#include "x86/flow/flow.h"
#include "x86/vector/builder.h"

const char *const cpu_names[] = {"any", "baseline", "avx2", "avx512", "native", NULL};

/* The same test as the runtime's, in processor.c. */
Cpu cpu_here(void)
{
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vbmi2"))
        return CPU_AVX512;
    if (__builtin_cpu_supports("avx2"))
        return CPU_AVX2;
#endif
    return CPU_BASELINE;
}

/* In d[j] := d[k] + e[j], the vector code stops short of j = k. It is worth starting again. */
static bool may_pass_fixed_word(const Round *round)
{
    bool stores = false;
    bool stands_still = false;
    EACH(i, round->accesses) {
        stores |= round->accesses.items[i].stored != NULL;
        stands_still |= round->accesses.items[i].address->slope == 0;
    }
    return stores && stands_still && !round->trouble;
}

/* A copy of the scalar loop that goes to `entry` after a few rounds. */
static Block *put_bridge(Builder *b, Block *entry)
{
    Code *code = b->code;
    const Loop *loop = b->round->loop;
    Block *start = b->block = new_block(code);
    Operand left = as_register(b, immediate(MIN_LANES));
    int first = code->blocks.count;
    for (int at = 0; at <= loop->size; at++)
        b->block = new_block(code);
    Block *const *copies = code->blocks.items + first;
    end_with_jump(code, start, copies[0], b->pos);
    for (int at = 0; at < loop->size; at++) {
        end_with_jump(code, copies[at], code->blocks.items[loop->first + at], b->pos);
        replace_jump_by_copy(code, copies[at]);
        EACH(k, copies[at]->successors) {
            Block **next = &copies[at]->successors.items[k];
            if (loop_holds(loop, *next))
                *next = copies[*next == loop->header ? loop->size : (*next)->index - loop->first];
        }
    }
    put_instruction(b, OP_SUB, left, left, immediate(1));
    put_comparison(b, left, immediate(0));
    put_branch(b, REL_NE, copies[0], entry);
    return start;
}

/* AVX-512 is left out on IA-32, which mostly runs under an emulator that lacks it. */
static bool put_each_width(Builder *b, Cpu cpu, Block *afterwards)
{
    bool is_short = is_number(b->rounds) && (uint32_t)b->rounds.offset < MAX_LANES;
    if (cpu == CPU_AVX2 || is_short || !target_is_64_bit(b->code->target))
        return put_stages(*b, AVX2_LANES, afterwards);
    if (cpu == CPU_ANY) {
        Builder narrower = *b;
        narrower.block = new_block(b->code);
        put_comparison(b, (Operand){MEMORY, .symbol = name_of(VECTOR_LANES)}, immediate(MAX_LANES));
        Block *wider = new_block(b->code);
        put_branch(b, REL_ULT, narrower.block, wider);
        b->block = wider;
        if (!put_stages(narrower, AVX2_LANES, afterwards))
            return false;
    }
    return put_stages(*b, MAX_LANES, afterwards);
}

/* Returns the block where it all starts; NULL if it does not fit the registers or would never run.
 */
static Block *put_vector_code(Round *round, Cpu cpu)
{
    Builder b = {round, round->code, LAST(round->limits).pos};
    Block *entry = new_block(b.code);
    b.resume = may_pass_fixed_word(round) ? put_bridge(&b, entry) : NULL;
    b.block = entry;
    b.first_values = NEW_ARRAY(b.code->scratch, Operand, round->terms.all.count);
    Block *afterwards = b.resume ? entry : round->loop->header;
    return count_safe_rounds(&b, cpu) && put_each_width(&b, cpu, afterwards) ? entry : NULL;
}

static bool vectorise_loop(Code *code, const Loop *loop, const Loop *const *readers, Cpu cpu)
{
    Round round = {code, loop, {code->scratch}};
    Block *header = loop->header;
    if (!header->may_vectorise || loop->height != 1 || !follow_round(&round, readers) ||
        !classify_round(&round))
        return false;
    int blocks = code->blocks.count;
    Block *entry = put_vector_code(&round, cpu);
    if (!entry) {
        code->blocks.count = blocks;
        return false;
    }
    EACH(i, header->predecessors) {
        Block *before = header->predecessors.items[i];
        EACH(k, before->successors)
            if (before->successors.items[k] == header && !loop_holds(loop, before))
                before->successors.items[k] = entry;
    }
    return true;
}

bool vectorise_loops(Code *code, Cpu cpu)
{
    bool is_wanted = false;
    EACH(i, code->blocks)
        is_wanted |= code->blocks.items[i]->may_vectorise;
    if (!is_wanted || cpu == CPU_BASELINE)
        return false;
    find_loops(code);
    const Loop *const *readers = find_sole_readers(code);
    bool is_changed = false;
    EACH(i, code->loops)
        is_changed |= vectorise_loop(code, code->loops.items[i], readers, cpu);
    return is_changed;
}
