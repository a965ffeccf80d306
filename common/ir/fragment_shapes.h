/* The rows of the fragment table that ir, canon and place have in common. */
#ifndef SDT_IR_FRAGMENT_SHAPES_H
#define SDT_IR_FRAGMENT_SHAPES_H

#include "ir/ir.h"

extern const char *const params_in_names[];

#define FRAGMENT(...) FIELD(Fragment, __VA_ARGS__)
#define ITS_LABEL FRAGMENT("label", NAME, label)
#define ITS_DEBUG                                                                                  \
    FRAGMENT("debug", NODE, debug, .family = &debug_info_family, .optional = true,                 \
             .stages = ~ONLY(STAGE_PLACE))

#define PROCEDURE_HEADING PLACE_HEADING, ITS_DEBUG
#define PLACE_HEADING                                                                              \
    ITS_LABEL, FRAGMENT("name", NAME, procedure.name, .optional = true),                           \
        FRAGMENT("exported", BOOL, procedure.exported, .optional = true),                          \
        FRAGMENT("params", NAMES, procedure.params),                                               \
        FRAGMENT("params_in", ENUM, procedure.params_in, .choices = params_in_names,               \
                 .optional = true),                                                                \
        FRAGMENT("frame", INT, procedure.frame, .optional = true),                                 \
        FRAGMENT("tables", NODES, procedure.tables, .family = &jump_table_family,                  \
                 .optional = true)

#define DATA_SHAPES                                                                                \
    [FRAGMENT_STRING] = {"string", {ITS_LABEL, FRAGMENT("value", BYTES, string)}},                 \
    [FRAGMENT_GLOBAL] = {"global",                                                                 \
                         {ITS_LABEL, FRAGMENT("size", INT, global.size),                           \
                          FRAGMENT("words", INTS, global.words, .optional = true), ITS_DEBUG}},    \
    [FRAGMENT_EXTERN] = {"extern", {ITS_LABEL, FRAGMENT("arity", INT, arity)}}

#endif
