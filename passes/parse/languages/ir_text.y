/* The grammar of IR as text: what sdt-show prints, and the ways in which the books write trees.
 * Layout means nothing, and every keyword can also be a name. */
%require "3.6"
%define api.prefix {ir_text_}
%define api.pure full
%define api.token.prefix {TOKEN_}
%define api.value.type {Value}
%define api.location.type {Pos}
%define parse.error custom
%define parse.lac full
%locations
%param {Parser *p}

%code requires { #include "parser.h" }
%code provides { int ir_text_lex(Value *value, Pos *pos, Parser *p); }
%code {
#include "ir_text/trees.h"
#include "ir_text/words.h"
#include "languages/grammar.h"
#define ir_text_error GRAMMAR_ERROR
}

%token END_OF_FILE 0 "the end of the file"
%token <name> WORD "a name" NUMBER "a number"
%token <string> STRING "a string"
%token <name> OPERATOR "PLUS" SYMBOL "*" '+' '-' '='
%token <name> CONST "CONST" NAME "NAME" TEMP "TEMP" BINOP "BINOP" MEM "MEM" CALL "CALL" ESEQ "ESEQ"
%token <name> MOVE "MOVE" EXP "EXP" JUMP "JUMP" CJUMP "CJUMP" SEQ "SEQ" LABEL "LABEL"
/* A leaf with its subscript. */
%token <name> CONST_X "CONST_1" NAME_X "NAME_x" TEMP_X "TEMP_x" LABEL_X "LABEL_x"
/* The linked lists of C and Java. */
%token <name> EXP_LIST "ExpList" LABEL_LIST "LabelList" NULL "null"
%token <name> PROCEDURE "procedure" STRING_WORD "string" GLOBAL "global" EXTERN "extern"
%token <name> TABLE "table" PARAMETERS "parameters" AT "at" FP "FP" BYTES "bytes" BELOW "below"
%token <name> EXPORTED "exported" ARITY "arity"

%type <name> name leaf operator relation
%type <names> names some_names labels linked_labels
%type <integer> integer
%type <ir_exp> exp
%type <ir_exps> exps arguments linked_exps
%type <ir_stm> stm
%type <ir_stms> stms some_stms

%%

file
    : %empty
    | file fragment
    | file stm end                    { add_statement(p, $2); }
    | file exp end                    { add_result(p, $2); }
    ;

end
    : %empty
    | comma
    ;

comma
    : ','
    | ';'
    ;

fragment
    : procedure
    | "table" name '=' '[' names ']'  { add_table(p, @1, $2, $5); }
    | "string" name '=' STRING        { FRAGMENT(p, @1, STRING, $2, .string = $4); }
    | "extern" name ',' "arity" integer
        { FRAGMENT(p, @1, EXTERN, $2, .arity = $5); }
    | global
    | global '=' words
    ;

procedure
    : "procedure" name '(' names ')'  { FRAGMENT(p, @1, PROCEDURE, $2, .procedure.params = $4); }
    | procedure ',' "exported"        { p->ir.open->procedure.exported = true; }
    | procedure ',' integer "bytes" "below" "FP"
        { p->ir.open->procedure.frame = $3; }
    | procedure ',' "parameters" "at" "FP" '+' integer
        { put_parameters_in_frame(p, @7, $7); }
    ;

global
    : "global" name ',' integer "bytes"
        { FRAGMENT(p, @1, GLOBAL, $2, .global.size = $4); }
    ;

words
    : integer                         { PUSH(p->arena, &p->ir.open->global.words, $1); }
    | words ',' integer               { PUSH(p->arena, &p->ir.open->global.words, $3); }
    ;

stm
    : "MOVE" '(' exp ',' exp ')'      { $$ = new_move(p, @1, $3, $5); }
    | "EXP" '(' exp ')'               { $$ = STM(p, @1, IR_EXP, .exp = $3); }
    | "JUMP" '(' exp ')'              { $$ = new_jump(p, @1, $3); }
    | "JUMP" '(' WORD ')'             { $$ = new_jump(p, @1, EXP(p, @3, IR_NAME, .label = $3)); }
    | "JUMP" '(' exp ',' labels ')'   { $$ = STM(p, @1, IR_JUMP, .jump = {$3, $5}); }
    | "CJUMP" '(' relation ',' exp ',' exp ',' name ',' name ')'
        { $$ = STM(p, @1, IR_CJUMP, .cjump = {relop_named(p, @3, $3), $5, $7, $9, $11}); }
    | "SEQ" '(' stms ')'              { $$ = STM(p, @1, IR_SEQ, .seq = $3); }
    | "SEQ" '[' stms ']'              { $$ = STM(p, @1, IR_SEQ, .seq = $3); }
    | '[' stms ']'                    { $$ = STM(p, @1, IR_SEQ, .seq = $2); }
    | "LABEL" leaf                    { $$ = STM(p, @1, IR_LABEL, .label = $2); }
    | "LABEL_x"                       { $$ = STM(p, @1, IR_LABEL, .label = subscript($1)); }
    ;

stms
    : %empty                          { $$ = (IrStmList){0}; }
    | some_stms
    ;

some_stms
    : stm                             { $$ = append_stm(p, (IrStmList){0}, $1); }
    | some_stms comma stm             { $$ = append_stm(p, $1, $3); }
    ;

exp
    : "CONST" integer                 { $$ = EXP(p, @1, IR_CONST, .value = $2); }
    | "CONST" '(' integer ')'         { $$ = EXP(p, @1, IR_CONST, .value = $3); }
    | "CONST_1"
        { $$ = EXP(p, @1, IR_CONST, .value = number(p, @1, subscript($1), 1)); }
    | "NAME" leaf                     { $$ = EXP(p, @1, IR_NAME, .label = $2); }
    | "NAME_x"                        { $$ = EXP(p, @1, IR_NAME, .label = subscript($1)); }
    | "TEMP" leaf                     { $$ = EXP(p, @1, IR_TEMP, .temp = $2); }
    | "TEMP_x"                        { $$ = EXP(p, @1, IR_TEMP, .temp = subscript($1)); }
    | "BINOP" '(' operator ',' exp ',' exp ')'
        { $$ = EXP(p, @1, IR_BINOP, .binop = {binop_named(p, @3, $3), $5, $7}); }
    | operator '(' exp ',' exp ')'
        { $$ = EXP(p, @1, IR_BINOP, .binop = {binop_named(p, @1, $1), $3, $5}); }
    | "MEM" '(' exp ')'               { $$ = EXP(p, @1, IR_MEM, .mem = {$3}); }
    | "CALL" '(' exp arguments ')'    { $$ = EXP(p, @1, IR_CALL, .call = {$3, $4}); }
    | "ESEQ" '(' stm ',' exp ')'      { $$ = EXP(p, @1, IR_ESEQ, .eseq = {$3, $5}); }
    ;

arguments
    : %empty                          { $$ = (IrExpList){0}; }
    | ',' '[' ']'                     { $$ = (IrExpList){0}; }
    | ',' '[' exps ']'                { $$ = $3; }
    | ',' exps                        { $$ = $2; }
    | ',' linked_exps                 { $$ = $2; REVERSE($$); }
    ;

exps
    : exp                             { $$ = append_exp(p, (IrExpList){0}, $1); }
    | exps comma exp                  { $$ = append_exp(p, $1, $3); }
    ;

/* These two lists are built from their ends. */
linked_exps
    : "null"                          { $$ = (IrExpList){0}; }
    | "ExpList" '(' exp ',' linked_exps ')'
        { $$ = append_exp(p, $5, $3); }
    ;

linked_labels
    : "null"                          { $$ = (NameList){0}; }
    | "LabelList" '(' name ',' linked_labels ')'
        { $$ = append_name(p, $5, $3); }
    ;

labels
    : '[' names ']'                   { $$ = $2; }
    | linked_labels                   { $$ = $1; REVERSE($$); }
    ;

names
    : %empty                          { $$ = (NameList){0}; }
    | some_names
    ;

some_names
    : name                            { $$ = append_name(p, (NameList){0}, $1); }
    | some_names comma name           { $$ = append_name(p, $1, $3); }
    ;

leaf
    : name
    | '(' name ')'                    { $$ = $2; }
    ;

name
    : STRING                          { $$ = quoted_name(p, @1, $1); }
    | WORD | NUMBER | "PLUS" | "CONST" | "NAME" | "TEMP" | "BINOP" | "MEM" | "CALL" | "ESEQ"
    | "MOVE" | "EXP" | "JUMP" | "CJUMP" | "SEQ" | "LABEL" | "CONST_1" | "NAME_x" | "TEMP_x"
    | "LABEL_x" | "ExpList" | "LabelList" | "null" | "procedure" | "string" | "global" | "extern"
    | "table" | "parameters" | "at" | "FP" | "bytes" | "below" | "exported" | "arity"
    ;

operator
    : "PLUS" | "*" | '+' | '-'
    ;

relation
    : operator | '='
    ;

integer
    : NUMBER                          { $$ = number(p, @1, $1, 1); }
    | '-' NUMBER                      { $$ = number(p, @1, $2, -1); }
    | '~' NUMBER                      { $$ = number(p, @1, $2, -1); }
    ;

%%
#include "languages/grammar_end.inc"
