/* The shape of ir and canon documents. */
#include "ir/fragment_shapes.h"

#define OPTIONAL .optional = true
#define TREES_ONLY .stages = ONLY(STAGE_IR)
#define OF_EXP .family = &ir_exp_family
#define OF_STM .family = &ir_stm_family
#define EXP(...) FIELD(IrExp, __VA_ARGS__)
#define STM(...) FIELD(IrStm, __VA_ARGS__)

static const Shape exp_shapes[] = {
    [IR_CONST] = {"CONST", {EXP("value", INT, value)}},
    [IR_NAME] = {"NAME", {EXP("label", NAME, label)}},
    [IR_TEMP] = {"TEMP", {EXP("name", NAME, temp)}},
    [IR_BINOP] = {"BINOP",
                  {EXP("op", ENUM, binop.op, .choices = binop_names),
                   EXP("left", NODE, binop.left, OF_EXP), EXP("right", NODE, binop.right, OF_EXP)}},
    [IR_MEM] = {"MEM",
                {EXP("region", NAME, mem.region, OPTIONAL),
                 EXP("address", NODE, mem.address, OF_EXP)}},
    [IR_CALL] = {"CALL",
                 {EXP("function", NODE, call.function, OF_EXP),
                  EXP("args", NODES, call.args, OF_EXP)}},
    [IR_ESEQ] = {"ESEQ",
                 {EXP("stm", NODE, eseq.stm, OF_STM), EXP("exp", NODE, eseq.exp, OF_EXP)},
                 TREES_ONLY},
};

static const Shape stm_shapes[] = {
    [IR_MOVE] = {"MOVE",
                 {STM("dst", NODE, move.dst, OF_EXP, .kinds = KIND(IR_TEMP) | KIND(IR_MEM)),
                  STM("src", NODE, move.src, OF_EXP)}},
    [IR_EXP] = {"EXP", {STM("exp", NODE, exp, OF_EXP)}},
    [IR_JUMP] = {"JUMP",
                 {STM("target", NODE, jump.target, OF_EXP), STM("labels", NAMES, jump.labels)}},
    [IR_CJUMP] = {"CJUMP",
                  {STM("op", ENUM, cjump.op, .choices = relop_names),
                   STM("left", NODE, cjump.left, OF_EXP), STM("right", NODE, cjump.right, OF_EXP),
                   STM("true", NAME, cjump.if_true), STM("false", NAME, cjump.if_false)}},
    [IR_SEQ] = {"SEQ", {STM("stms", NODES, seq, OF_STM)}, TREES_ONLY},
    [IR_LABEL] = {"LABEL",
                  {STM("label", NAME, label), STM("vectorise", BOOL, vectorise, OPTIONAL),
                   STM("rare", BOOL, rare, OPTIONAL)}},
};

static const Shape jump_table_shapes[] = {
    {"table",
     {FIELD(JumpTable, "label", NAME, label), FIELD(JumpTable, "targets", NAMES, targets)}},
};

#define VARIABLE(...) FIELD(DebugVariable, __VA_ARGS__)

static const Shape variable_shapes[] = {
    {"variable",
     {VARIABLE("name", NAME, name), VARIABLE("type", INT, type),
      VARIABLE("offset", INT, offset, OPTIONAL), VARIABLE("links", INTS, links, OPTIONAL),
      VARIABLE("parameter", INT, parameter, OPTIONAL), VARIABLE("scope", INTS, scope, OPTIONAL)}},
};

static const Family variable_family = FAMILY("a variable", DebugVariable, variable_shapes);

static const Shape debug_info_shapes[] = {
    {"debug",
     {FIELD(DebugInfo, "variables", NODES, variables, .family = &variable_family),
      FIELD(DebugInfo, "types", NODES, types, .family = &type_family)}},
};

const char *const params_in_names[] = {"temps", "frame", NULL};

static const Shape fragment_shapes[] = {
    [FRAGMENT_PROCEDURE] = {"procedure",
                            {PROCEDURE_HEADING, FRAGMENT("body", NODES, procedure.body, OF_STM)}},
    DATA_SHAPES,
};

const Family ir_exp_family = FAMILY("an IR expression", IrExp, exp_shapes);
const Family ir_stm_family = FAMILY("an IR statement", IrStm, stm_shapes);
const Family jump_table_family = FAMILY("a jump table", JumpTable, jump_table_shapes);
const Family debug_info_family = FAMILY("a description of variables", DebugInfo, debug_info_shapes);
const Family fragment_family = FAMILY("a fragment", Fragment, fragment_shapes);
