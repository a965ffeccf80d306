/* The type rule of every node of a typed document. Each rule works out from the children the type
 * that its node must state. Where several would be sound, such as for a block whose last item
 * never ends, the rule gives back the stated one if it is among them. */
#include "ast/verify/verifier.h"

const char *verifier_type_text(const Verifier *verifier, TypeId type)
{
    return type_text(&verifier->types, type);
}

static bool is_listed(const Verifier *verifier, TypeId type)
{
    return type >= 0 && type < verifier->program->types.count;
}

void verify_fits(Verifier *verifier, const Expr *e, TypeId wanted)
{
    TypeId found = verify_node(verifier, e);
    if (!type_fits(&verifier->types, found, wanted))
        verifier_fault(verifier, e, "", "expected %s, found %s",
                       verifier_type_text(verifier, wanted), verifier_type_text(verifier, found));
}

bool verify_count(Verifier *verifier, const Expr *e, const char *key, int found, int wanted)
{
    if (found != wanted)
        verifier_fault(verifier, e, key, "expected %d, found %d", wanted, found);
    return found == wanted;
}

static void expect_each(Verifier *verifier, const Expr *e, const char *key, ExprList items,
                        IntList wanted)
{
    if (verify_count(verifier, e, key, items.count, wanted.count))
        EACH(i, items)
            verify_fits(verifier, items.items[i], wanted.items[i]);
}

/* The entry of a type that must be of some kind; NULL if it is not. */
const Type *verify_type_kind(Verifier *verifier, const Expr *e, TypeId type, TypeKind kind)
{
    if (type_is(&verifier->types, type, kind))
        return type_at(&verifier->types, type);
    if (type != TYPE_WRONG)
        verifier_fault(verifier, e, ".type", "expected a type of kind %s, found %s",
                       type_family.shapes[kind].kind, verifier_type_text(verifier, type));
    return NULL;
}

bool verifier_can_store(const Verifier *verifier, TypeId type)
{
    return is_listed(verifier, type) && type_is_storable(&verifier->types, type);
}

static TypeId verify_name(Verifier *verifier, const Expr *e)
{
    const Binding *binding = binding_of_variable(verifier, e);
    return binding ? binding->declaration->variable.holds : TYPE_WRONG;
}

static TypeId verify_field(Verifier *verifier, const Expr *e)
{
    const Expr *operand = e->field.record;
    const Type *record =
        verify_type_kind(verifier, operand, verify_node(verifier, operand), TYPE_RECORD);
    int32_t index = e->field.index;
    if (!record)
        return TYPE_WRONG;
    if (index >= 0 && index < record->fields.count && record->fields.items[index] == e->field.name)
        return record->parts.items[index];
    verifier_fault(verifier, e, ".index", "field %d of %s is not '%s'", index,
                   verifier_type_text(verifier, operand->type), e->field.name->text);
    return TYPE_WRONG;
}

static TypeId verify_index(Verifier *verifier, const Expr *e)
{
    TypeId array = verify_node(verifier, e->index.array);
    TypeId element = type_of_element(&verifier->types, array);
    if (element == TYPE_WRONG)
        verify_type_kind(verifier, e->index.array, array, TYPE_ARRAY);
    verify_fits(verifier, e->index.index, TYPE_INT);
    return element;
}

static TypeId verify_call(Verifier *verifier, const Expr *e)
{
    const Signature *signature = signature_of_call(verifier, e);
    if (!signature)
        return TYPE_WRONG;
    expect_each(verifier, e, ".arguments", e->call.arguments, signature->parameters);
    return signature->result;
}

static TypeId verify_unary(Verifier *verifier, const Expr *e)
{
    TypeId operand = verify_node(verifier, e->unary.operand);
    TypeId result = type_of_unary(&verifier->types, e->unary.op, operand);
    if (result == TYPE_WRONG && operand != TYPE_WRONG)
        verifier_fault(verifier, e, "", "'%s' does not apply to %s",
                       unary_operator_name(e->unary.op), verifier_type_text(verifier, operand));
    return result;
}

static TypeId verify_chain(Verifier *verifier, const Expr *e)
{
    TypeId left = verify_node(verifier, e->chain.first);
    EACH(i, e->chain.steps) {
        const Step *step = e->chain.steps.items[i];
        TypeId right = verify_node(verifier, step->operand);
        TypeId result = type_of_binary(&verifier->types, step->op, left, right);
        if (result == TYPE_WRONG && left != TYPE_WRONG && right != TYPE_WRONG)
            verifier_fault(verifier, step, "", "'%s' does not apply to %s and %s",
                           operator_name(step->op), verifier_type_text(verifier, left),
                           verifier_type_text(verifier, right));
        left = result;
    }
    return left;
}

static bool is_read_only(Verifier *verifier, const Expr *target)
{
    if (target->kind == EXPR_NAME)
        return binding_of_variable(verifier, target)->is_counter;
    return target->kind == EXPR_INDEX && target->index.array->type == TYPE_STRING;
}

static TypeId verify_assign(Verifier *verifier, const Expr *e)
{
    int faults = verifier->document->faults;
    TypeId type = verify_node(verifier, e->assign.target);
    if (verifier->document->faults == faults && is_read_only(verifier, e->assign.target))
        verifier_fault(verifier, e->assign.target, "", "this cannot be assigned");
    verify_fits(verifier, e->assign.value, type);
    return verifier->language->assignment_has_value ? type : TYPE_VOID;
}

/* The rules from here on are for nodes that make a value of the type that they state. */

static TypeId verify_record(Verifier *verifier, const Expr *e)
{
    const Type *record = verify_type_kind(verifier, e, e->type, TYPE_RECORD);
    FieldValueList fields = e->record.fields;
    if (!record || !verify_count(verifier, e, ".fields", fields.count, record->fields.count))
        return TYPE_WRONG;
    EACH(i, fields) {
        if (fields.items[i]->name != record->fields.items[i])
            verifier_fault(verifier, fields.items[i], ".name", "expected field '%s'",
                           record->fields.items[i]->text);
        verify_fits(verifier, fields.items[i]->value, record->parts.items[i]);
    }
    return e->type;
}

static TypeId verify_tuple(Verifier *verifier, const Expr *e)
{
    const Type *tuple = verify_type_kind(verifier, e, e->type, TYPE_TUPLE);
    if (!tuple)
        return TYPE_WRONG;
    expect_each(verifier, e, ".items", e->items, tuple->parts);
    return e->type;
}

static TypeId verify_cells(Verifier *verifier, const Expr *e, Expr *const *values, int count)
{
    const Type *array = verify_type_kind(verifier, e, e->type, TYPE_ARRAY);
    if (!array)
        return TYPE_WRONG;
    for (int i = 0; i < count; i++)
        verify_fits(verifier, values[i], array->element);
    return e->type;
}

static TypeId verify_allocate(Verifier *verifier, const Expr *e)
{
    TypeId type = e->type;
    EACH(i, e->items) {
        if (!type_is(&verifier->types, type, TYPE_ARRAY)) {
            verifier_fault(verifier, e, ".sizes", "%s has fewer dimensions than these sizes",
                           verifier_type_text(verifier, e->type));
            return TYPE_WRONG;
        }
        verify_fits(verifier, e->items.items[i], TYPE_INT);
        type = type_of_element(&verifier->types, type);
    }
    verify_default_size(verifier, e, type);
    return e->type;
}

static TypeId verify_default(Verifier *verifier, const Expr *e)
{
    verify_default_size(verifier, e, e->type);
    if (verifier_can_store(verifier, e->type))
        return e->type;
    verifier_fault(verifier, e, ".type", "%s has no default value",
                   verifier_type_text(verifier, e->type));
    return TYPE_WRONG;
}

static TypeId apply_rule(Verifier *verifier, const Expr *e)
{
    switch (e->kind) {
    case EXPR_INT:
        return TYPE_INT;
    case EXPR_BOOL:
        return TYPE_BOOL;
    case EXPR_STRING:
        return type_of_text(&verifier->types);
    case EXPR_NIL:
        return TYPE_NIL;
    case EXPR_NAME:
        return verify_name(verifier, e);
    case EXPR_FIELD:
        return verify_field(verifier, e);
    case EXPR_INDEX:
        return verify_index(verifier, e);
    case EXPR_CALL:
        return verify_call(verifier, e);
    case EXPR_UNARY:
        return verify_unary(verifier, e);
    case EXPR_CHAIN:
        return verify_chain(verifier, e);
    case EXPR_ASSIGN:
        return verify_assign(verifier, e);
    case EXPR_IF:
        return verify_if(verifier, e);
    case EXPR_WHILE:
    case EXPR_DO:
        return verify_loop(verifier, e);
    case EXPR_FOR:
        return verify_for(verifier, e);
    case EXPR_BREAK:
        return verify_break(verifier, e);
    case EXPR_RETURN:
        return verify_return(verifier, e);
    case EXPR_BLOCK:
        return verify_sequence(verifier, e, e->items);
    case EXPR_LET:
        return verify_let(verifier, e);
    case EXPR_RECORD:
        return verify_record(verifier, e);
    case EXPR_ARRAY:
    case EXPR_NEW:
        verify_fits(verifier, e->array.size, TYPE_INT);
        return verify_cells(verifier, e, &e->array.value, 1);
    case EXPR_MODULE:
        return verify_module(verifier, e);
    case EXPR_VARIABLE:
        return verify_variable(verifier, e);
    case EXPR_FUNCTION:
        return verify_function(verifier, e);
    case EXPR_UNPACK:
        return verify_unpack(verifier, e);
    case EXPR_TYPE:
    case EXPR_USE:
    case EXPR_IGNORE:
        return TYPE_VOID;
    case EXPR_TUPLE:
        return verify_tuple(verifier, e);
    case EXPR_ELEMENTS:
        return verify_cells(verifier, e, e->items.items, e->items.count);
    case EXPR_ALLOCATE:
        return verify_allocate(verifier, e);
    case EXPR_DEFAULT:
        return verify_default(verifier, e);
    case EXPR_APPLY: /* not in a typed document */
    case EXPR_LIST:
        break;
    }
    UNREACHABLE();
}

/* Gives the node's type, or TYPE_WRONG after a fault that leaves it in doubt. */
TypeId verify_node(Verifier *verifier, const Expr *e)
{
    if (!is_listed(verifier, e->type)) {
        verifier_fault(verifier, e, ".type", "there is no type %d", e->type);
        document_stop_on_faults(verifier->document);
    }
    TypeId type = apply_rule(verifier, e);
    if (type == e->type || type == TYPE_WRONG)
        return type;
    verifier_fault(verifier, e, ".type", "this %s has type %s, not %s",
                   shape_of(&expr_family, e)->kind, verifier_type_text(verifier, type),
                   verifier_type_text(verifier, e->type));
    return TYPE_WRONG;
}
