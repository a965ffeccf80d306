/* The grammar of Tiger. */
%require "3.6"
%define api.prefix {tiger_}
%define api.pure full
%define api.token.prefix {TOKEN_}
%define api.value.type {Value}
%define api.location.type {Pos}
%define parse.error custom
%define parse.lac full
%locations
%param {Parser *p}

%code requires { #include "parser.h" }
%code provides { int tiger_lex(Value *value, Pos *pos, Parser *p); }
%code {
#include "languages/grammar.h"
#define tiger_error GRAMMAR_ERROR
}

%token END_OF_FILE 0 "the end of the file"
%token PRELUDE "a prelude" /* stands before the first token of one */
%token <name> NAME "a name"
%token <integer> NUMBER "a number"
%token <string> STRING "a string"
%token ARRAY "array" BREAK "break" DO "do" ELSE "else" END "end" FOR "for" FUNCTION "function"
%token IF "if" IN "in" LET "let" NIL "nil" OF "of" THEN "then" TO "to" TYPE "type" VAR "var"
%token WHILE "while"
%token ASSIGN ":=" NOT_EQUAL "<>" LESS_EQUAL "<=" GREATER_EQUAL ">="

%type <expr> expr place selection declaration variable parameter
%type <exprs> sequence sequence1 arguments arguments1 declarations parameters parameters1
%type <type> type type_name annotation
%type <field_values> field_values field_values1
%type <field_types> field_types field_types1

/* Loosest first. The forms that end in an expression reach as far right as they can. */
%precedence "then"
%precedence "else" "do" "of" ":="
%left '|'
%left '&'
%nonassoc '=' "<>" '<' "<=" '>' ">="
%left '+' '-'
%left '*' '/'
%precedence NEGATION

%%

program
    : expr                            { p->root = $1; }
    | PRELUDE declarations
        { p->root = new_let(p, p->surrounded->pos, $2, append(p, NONE, p->surrounded)); }
    ;

expr
    : NUMBER                          { $$ = new_int(p, @1, $1); }
    | STRING                          { $$ = new_string(p, @1, $1); }
    | "nil"                           { $$ = new_leaf(p, @1, EXPR_NIL); }
    | place
    | NAME '(' arguments ')'          { $$ = new_call(p, @1, $1, $3); }
    | NAME '{' field_values '}'       { $$ = new_record(p, @1, $1, $3); }
    | NAME '[' expr ']' "of" expr
        { $$ = new_array(p, @2, EXPR_ARRAY, new_named_type(p, @1, $1), $3, $6); }
    | '(' sequence ')'                { $$ = new_parenthesised(p, @1, EXPR_BLOCK, $2); }
    | '-' expr %prec NEGATION         { $$ = new_unary(p, @1, UNARY_NEGATE, $2); }
    | expr '*' expr                   { $$ = new_binary(p, @2, $1, OP_MULTIPLY, $3); }
    | expr '/' expr                   { $$ = new_binary(p, @2, $1, OP_DIVIDE, $3); }
    | expr '+' expr                   { $$ = new_binary(p, @2, $1, OP_ADD, $3); }
    | expr '-' expr                   { $$ = new_binary(p, @2, $1, OP_SUBTRACT, $3); }
    | expr '=' expr                   { $$ = new_binary(p, @2, $1, OP_EQUAL, $3); }
    | expr "<>" expr                  { $$ = new_binary(p, @2, $1, OP_NOT_EQUAL, $3); }
    | expr '<' expr                   { $$ = new_binary(p, @2, $1, OP_LESS, $3); }
    | expr "<=" expr                  { $$ = new_binary(p, @2, $1, OP_LESS_EQUAL, $3); }
    | expr '>' expr                   { $$ = new_binary(p, @2, $1, OP_GREATER, $3); }
    | expr ">=" expr                  { $$ = new_binary(p, @2, $1, OP_GREATER_EQUAL, $3); }
    | expr '&' expr                   { $$ = new_binary(p, @2, $1, OP_AND, $3); }
    | expr '|' expr                   { $$ = new_binary(p, @2, $1, OP_OR, $3); }
    | place ":=" expr                 { $$ = new_assign(p, @2, $1, $3); }
    | "if" expr "then" expr           { $$ = new_if(p, @1, $2, $4, NULL); }
    | "if" expr "then" expr "else" expr
        { $$ = new_if(p, @1, $2, $4, $6); }
    | "while" expr "do" expr          { $$ = new_loop(p, @1, EXPR_WHILE, $2, $4); }
    | "for" NAME ":=" expr "to" expr "do" expr
        { $$ = new_for(p, @1, new_variable(p, @2, $2, NULL), $4, $6, $8); }
    | "break"                         { $$ = new_leaf(p, @1, EXPR_BREAK); }
    | "let" declarations "in" sequence "end"
        { $$ = new_let(p, @1, $2, $4); }
    ;

place
    : NAME                            { $$ = new_name(p, @1, $1); }
    | selection
    ;

/* A name before '[' is left as it is, since only an "of" will tell a type from a variable. */
selection
    : place '.' NAME                  { $$ = new_field(p, @3, $1, $3); }
    | NAME '[' expr ']'               { $$ = new_index(p, @2, new_name(p, @1, $1), $3); }
    | selection '[' expr ']'          { $$ = new_index(p, @2, $1, $3); }
    ;

declaration
    : "type" NAME '=' type            { $$ = new_type_declaration(p, @2, $2, $4); }
    | variable ":=" expr              { $$ = with_value($1, $3); }
    | "function" NAME '(' parameters ')' annotation '=' expr
        { $$ = with_body(new_function(p, @2, $2, $4, $6), $8); }
    ;

variable
    : "var" NAME annotation           { $$ = new_variable(p, @2, $2, $3); }
    ;

parameter
    : NAME ':' type_name              { $$ = new_variable(p, @1, $1, $3); }
    ;

annotation
    : %empty                          { $$ = NULL; }
    | ':' type_name                   { $$ = $2; }
    ;

type
    : type_name
    | '{' field_types '}'             { $$ = new_record_type(p, @1, $2); }
    | "array" "of" type_name          { $$ = new_array_type(p, @1, $3, NULL); }
    ;

type_name
    : NAME                            { $$ = new_named_type(p, @1, $1); }
    ;

/* Lists. A name that ends in 1 has at least one item. */

declarations
    : %empty                          { $$ = NONE; }
    | declarations declaration        { $$ = append(p, $1, $2); }
    ;

sequence
    : %empty                          { $$ = NONE; }
    | sequence1
    ;

sequence1
    : expr                            { $$ = append(p, NONE, $1); }
    | sequence1 ';' expr              { $$ = append(p, $1, $3); }
    ;

arguments
    : %empty                          { $$ = NONE; }
    | arguments1
    ;

arguments1
    : expr                            { $$ = append(p, NONE, $1); }
    | arguments1 ',' expr             { $$ = append(p, $1, $3); }
    ;

parameters
    : %empty                          { $$ = NONE; }
    | parameters1
    ;

parameters1
    : parameter                       { $$ = append(p, NONE, $1); }
    | parameters1 ',' parameter       { $$ = append(p, $1, $3); }
    ;

field_values
    : %empty                          { $$ = (FieldValueList){0}; }
    | field_values1
    ;

field_values1
    : NAME '=' expr
        { $$ = append_field_value(p, (FieldValueList){0}, @1, $1, $3); }
    | field_values1 ',' NAME '=' expr { $$ = append_field_value(p, $1, @3, $3, $5); }
    ;

field_types
    : %empty                          { $$ = (FieldSyntaxList){0}; }
    | field_types1
    ;

field_types1
    : NAME ':' type_name
        { $$ = append_field_type(p, (FieldSyntaxList){0}, @1, $1, $3); }
    | field_types1 ',' NAME ':' type_name
        { $$ = append_field_type(p, $1, @3, $3, $5); }
    ;

%%
#include "languages/grammar_end.inc"
