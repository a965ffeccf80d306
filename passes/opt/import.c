#include "import.h"

#include "base/fail.h"
#include "ssa/flow.h"
#include "ssa/fold.h"
#include "ssa/memory.h"
#include "ssa/variables.h"

#include <ctype.h>

typedef struct {
    int statement;
    bool is_target; /* of a jump, or of a CJUMP that is not a check */
    Block *block;
} Place;

typedef struct {
    Function *function;
    Arena *scratch;
    IrStmList body;
    Map places, temps;
    Variables variables;
    Value *frame;
    Block *block; /* being filled; NULL in code that cannot be reached */
    Pos pos;
    bool sets_result, uses_label_address;
} Importer;

static Place *place_of(const Importer *im, Label label)
{
    return map_get(&im->places, label);
}

static Block *block_at(Importer *im, Label label)
{
    Place *place = place_of(im, label);
    if (!place->block)
        place->block = new_block(im->function);
    return place->block;
}

/* Not RV, nor a name that a pass made up, such as t12. */
static bool is_descriptive(Temp temp)
{
    return temp != temp_rv() && !(temp->text[0] == 't' && isdigit((unsigned char)temp->text[1]));
}

static Variable *variable_of(Importer *im, Temp temp)
{
    Variable *variable = map_get(&im->temps, temp);
    if (!variable) {
        variable = variable_new(&im->variables, is_descriptive(temp) ? temp : NULL);
        map_put(im->scratch, &im->temps, temp, variable);
    }
    return variable;
}

static void write_temp(Importer *im, Temp temp, Value *value)
{
    im->sets_result |= temp == temp_rv();
    variable_write(&im->variables, variable_of(im, temp), im->block, value);
}

static Value *emit(Importer *im, Value *value)
{
    append_value(im->block, value);
    return value;
}

static Value *import_exp(Importer *im, const IrExp *exp);

static bool is_by_constant(const IrExp *exp, BinOp op)
{
    return exp->kind == IR_BINOP && exp->binop.op == op && exp->binop.right->kind == IR_CONST;
}

/* The usual shapes are taken apart here, which saves making values only to fold them. */
static Value *import_access(Importer *im, Opcode op, const IrExp *mem)
{
    Program *program = im->function->program;
    Value *access = new_value(im->function, op, op == OP_STORE ? 3 : 2, im->pos);
    const IrExp *base = mem->mem.address;
    const IrExp *index = NULL;
    if (is_by_constant(base, BIN_PLUS) || is_by_constant(base, BIN_MINUS)) {
        access->access.offset = binop_apply(base->binop.op, 0, base->binop.right->value);
        base = base->binop.left;
    } else if (base->kind == IR_BINOP && base->binop.op == BIN_PLUS &&
               is_by_constant(base->binop.right, BIN_MUL) &&
               ir_is_const(base->binop.right->binop.right, WORD_SIZE)) {
        access->scale = WORD_SIZE;
        index = base->binop.right->binop.left;
        base = base->binop.left;
    }
    access->args[BASE] = import_exp(im, base);
    access->args[INDEX] = index ? import_exp(im, index) : constant(im->function, 0);
    access->access.region = region_number(program, mem->mem.region);
    program->has_regions |= access->access.region != ANYWHERE;
    fold_address(im->function, access);
    return access;
}

static Value *new_call(Importer *im, Opcode op, int first, const IrExp *call)
{
    int count = first + FIRST_ARGUMENT + call->call.args.count;
    Value *value = new_value(im->function, op, count, call->pos.line ? call->pos : im->pos);
    value->reports_pos = call->pos.line != 0;
    value->is_computed = call->call.function->kind != IR_NAME;
    value->args[first] = import_exp(im, call->call.function);
    return value;
}

static Value *import_call(Importer *im, const IrExp *exp)
{
    Value *call = new_call(im, OP_CALL, CALLEE, exp);
    EACH(i, exp->call.args)
        call->args[FIRST_ARGUMENT + i] = import_exp(im, exp->call.args.items[i]);
    return emit(im, call);
}

static Value *import_binop(Importer *im, const IrExp *exp)
{
    Value *value = new_value(im->function, OP_BINARY, 2, im->pos);
    value->binop = exp->binop.op;
    value->args[LEFT] = import_exp(im, exp->binop.left);
    value->args[RIGHT] = import_exp(im, exp->binop.right);
    return emit(im, value);
}

static Value *import_exp(Importer *im, const IrExp *exp)
{
    switch (exp->kind) {
    case IR_CONST:
        return constant(im->function, exp->value);
    case IR_NAME:
        im->uses_label_address |= place_of(im, exp->label) != NULL;
        return &symbol_named(im->function->program, exp->label)->address;
    case IR_TEMP:
        if (exp->temp == temp_fp())
            return im->frame;
        return variable_read(&im->variables, variable_of(im, exp->temp), im->block);
    case IR_BINOP:
        return import_binop(im, exp);
    case IR_MEM:
        return emit(im, import_access(im, OP_LOAD, exp));
    case IR_CALL:
        return import_call(im, exp);
    case IR_ESEQ:
        break;
    }
    UNREACHABLE();
}

static bool same_tree(const IrExp *a, const IrExp *b)
{
    if (a->kind != b->kind)
        return false;
    if (a->kind == IR_BINOP)
        return a->binop.op == b->binop.op && same_tree(a->binop.left, b->binop.left) &&
               same_tree(a->binop.right, b->binop.right);
    if (a->kind == IR_MEM)
        return same_tree(a->mem.address, b->mem.address);
    return a->kind == IR_CONST ? a->value == b->value : a->label == b->label;
}

/* The call at the label, if it only reports an error about values that the CJUMP has at hand. */
static const IrExp *failure_at(const Importer *im, const IrStm *cjump, Label label)
{
    int next = place_of(im, label)->statement + 1;
    if (next == im->body.count || !ir_never_returns(im->body.items[next]))
        return NULL;
    const IrExp *call = ir_call_of(im->body.items[next]);
    if (!(routine_named(call->call.function->label)->traits & MAY_FAIL))
        return NULL;
    EACH(i, call->call.args) {
        const IrExp *arg = call->call.args.items[i];
        if (arg->kind != IR_CONST && arg->kind != IR_TEMP && !same_tree(arg, cjump->cjump.left) &&
            !same_tree(arg, cjump->cjump.right))
            return NULL;
    }
    return call;
}

static void import_check(Importer *im, const IrStm *stm, Condition passes, const IrExp *failure)
{
    Value *check = new_call(im, OP_CHECK, FAILURE, failure);
    set_condition(check, passes);
    EACH(i, failure->call.args) {
        const IrExp *arg = failure->call.args.items[i];
        check->args[FAILURE + FIRST_ARGUMENT + i] = same_tree(arg, stm->cjump.left) ? passes.left
                                                    : same_tree(arg, stm->cjump.right)
                                                        ? passes.right
                                                        : import_exp(im, arg);
    }
    emit(im, check);
}

static void jump_to(Importer *im, Block *target)
{
    if (im->block)
        end_with_jump(im->function, im->block, target, im->pos);
    im->block = NULL;
}

static void import_cjump(Importer *im, const IrStm *stm)
{
    Condition c = {stm->cjump.op, import_exp(im, stm->cjump.left)};
    c.right = import_exp(im, stm->cjump.right);
    const IrExp *failure = failure_at(im, stm, stm->cjump.if_true);
    if (failure) {
        import_check(im, stm, (Condition){relop_negated(c.op), c.left, c.right}, failure);
    } else if ((failure = failure_at(im, stm, stm->cjump.if_false))) {
        import_check(im, stm, c, failure);
        jump_to(im, block_at(im, stm->cjump.if_true));
    } else {
        end_with_branch(im->function, im->block, c, block_at(im, stm->cjump.if_true),
                        block_at(im, stm->cjump.if_false), im->pos);
        im->block = NULL;
    }
}

static void import_move(Importer *im, const IrExp *dst, const IrExp *src)
{
    if (dst->kind == IR_TEMP) {
        write_temp(im, dst->temp, import_exp(im, src));
        return;
    }
    Value *store = import_access(im, OP_STORE, dst);
    store->args[STORED] = import_exp(im, src);
    emit(im, store);
}

static void import_stm(Importer *im, const IrStm *stm)
{
    switch (stm->kind) {
    case IR_MOVE:
        import_move(im, stm->move.dst, stm->move.src);
        break;
    case IR_EXP:
        import_exp(im, stm->exp);
        break;
    case IR_JUMP:
        jump_to(im, block_at(im, stm->jump.target->label));
        break;
    case IR_CJUMP:
        import_cjump(im, stm);
        break;
    case IR_LABEL:
        if (place_of(im, stm->label)->is_target) {
            jump_to(im, block_at(im, stm->label));
            im->block = block_at(im, stm->label);
        }
        break;
    case IR_SEQ:
        UNREACHABLE();
    }
    if (ir_never_returns(stm)) {
        emit(im, new_value(im->function, OP_STOP, 0, im->pos));
        im->block = NULL;
    }
}

/* Returns false if some jump is computed. */
static bool find_places(Importer *im)
{
    EACH(i, im->body)
        if (im->body.items[i]->kind == IR_LABEL) {
            Place *place = NEW(im->scratch, Place);
            place->statement = i;
            map_put(im->scratch, &im->places, im->body.items[i]->label, place);
        }
    EACH(i, im->body) {
        const IrStm *stm = im->body.items[i];
        if (stm->kind == IR_JUMP && stm->jump.target->kind != IR_NAME)
            return false;
        if (stm->kind == IR_JUMP)
            place_of(im, stm->jump.target->label)->is_target = true;
        if (stm->kind == IR_CJUMP && !failure_at(im, stm, stm->cjump.if_true)) {
            place_of(im, stm->cjump.if_true)->is_target = true;
            place_of(im, stm->cjump.if_false)->is_target |=
                !failure_at(im, stm, stm->cjump.if_false);
        }
    }
    return true;
}

/* Parameters that arrive in the frame arrive as values here, and are stored there on entry. */
static void import_params(Importer *im, Label label, const Procedure *procedure)
{
    Function *function = im->function;
    Frame *frame = NEW(&function->program->arena, Frame);
    *frame = (Frame){label, procedure->frame, 0};
    im->frame = new_value(function, OP_FRAME, 0, NO_POS);
    im->frame->frame = frame;
    EACH(i, procedure->params) {
        Value *param = new_value(function, OP_PARAMETER, 0, NO_POS);
        PUSH(&function->program->arena, &function->params, param);
        if (procedure->params_in == PARAMS_IN_TEMPS) {
            write_temp(im, procedure->params.items[i], param);
            continue;
        }
        Access word = {FIRST_PARAM_OFFSET + i * WORD_SIZE, ANYWHERE};
        emit(im, new_store_like(function, new_load(function, im->frame, word, im->pos), param));
        frame->above = word.offset + WORD_SIZE;
    }
    function->frame_size = frame->below + frame->above;
}

static void import_body(Importer *im)
{
    EACH(i, im->body) {
        const IrStm *stm = im->body.items[i];
        im->pos = stm->pos.line ? stm->pos : im->pos;
        if (im->block || stm->kind == IR_LABEL)
            import_stm(im, stm);
    }
    im->function->exit = im->block;
    if (!im->block)
        return;
    Value *end = emit(im, new_value(im->function, OP_RETURN, im->sets_result, im->pos));
    if (im->sets_result)
        end->args[0] = variable_read(&im->variables, variable_of(im, temp_rv()), im->block);
}

static Function *import_procedure(Program *program, Symbol *symbol, const Fragment *fragment)
{
    const Procedure *procedure = &fragment->procedure;
    Function *function = NEW(&program->arena, Function);
    *function = (Function){program, symbol, procedure->name, fragment->pos, procedure->exported};
    function->entry = new_block(function);
    Importer im = {function,
                   &program->scratch,
                   procedure->body,
                   .variables = {function},
                   .block = function->entry,
                   .pos = fragment->pos};
    if (procedure->tables.count > 0 || !find_places(&im))
        return NULL;
    import_params(&im, fragment->label, procedure);
    import_body(&im);
    if (im.uses_label_address || function->frame_size > MAX_FRAME_SIZE)
        return NULL;
    variables_resolve(&im.variables);
    program->size += blocks_size(function->blocks);
    PUSH(&program->arena, &program->functions, function);
    return function;
}

static const Literal *summarise_string(Arena *arena, Bytes bytes)
{
    uint32_t word = 0;
    for (size_t i = 0; i < bytes.length && i < WORD_SIZE; i++)
        word |= (uint32_t)(uint8_t)bytes.data[i] << 8 * i;
    Literal literal = {(int32_t)bytes.length, (int32_t)word};
    return arena_copy(arena, &literal, sizeof literal);
}

static const Fragment *copy_global(Arena *arena, const Fragment *global)
{
    Fragment *copy = arena_copy(arena, global, sizeof *global);
    IntList *words = &copy->global.words;
    words->items = arena_copy(arena, words->items, sizeof(int32_t) * (size_t)words->count);
    return copy;
}

Function *import_fragment(Program *program, const Fragment *fragment)
{
    Symbol *symbol = symbol_named(program, fragment->label);
    switch (fragment->kind) {
    case FRAGMENT_PROCEDURE:
        symbol->function = import_procedure(program, symbol, fragment);
        program->has_verbatim |= !symbol->function;
        break;
    case FRAGMENT_STRING:
        symbol->string = summarise_string(&program->arena, fragment->string);
        break;
    case FRAGMENT_GLOBAL:
        symbol->global = copy_global(&program->arena, fragment);
        break;
    case FRAGMENT_EXTERN:
        program->has_externs = true;
        break;
    }
    return symbol->function;
}
