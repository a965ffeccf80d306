/* The grammar of Iota. */
%require "3.6"
%define api.prefix {iota_}
%define api.pure full
%define api.token.prefix {TOKEN_}
%define api.value.type {Value}
%define api.location.type {Pos}
%define parse.error custom
%define parse.lac full
%locations
%param {Parser *p}

%code requires { #include "parser.h" }
%code provides { int iota_lex(Value *value, Pos *pos, Parser *p); }
%code {
#include "languages/grammar.h"
#define iota_error GRAMMAR_ERROR
}

%token END_OF_FILE 0 "the end of the file"
%token <name> NAME "a name"
%token <integer> NUMBER "a number"
%token <integer> CHARACTER "a character"
%token <string> STRING "a string"
%token SMALLEST_MAGNITUDE "2147483648"
%token STRING_TYPE "string"
%token ARRAY "array" BOOL "bool" ELSE "else" FALSE "false" IF "if" INT "int" LENGTH "length"
%token NEW "new" RETURN "return" TRUE "true" USES "uses" WHILE "while"
%token EQUAL "==" NOT_EQUAL "!=" LESS_EQUAL "<=" GREATER_EQUAL ">="

%type <expr> use declaration head variable statement expr primary target
%type <exprs> module uses parameters parameters1 statements1 exprs1
%type <type> type

/* An "else" belongs to the nearest "if". */
%precedence WITHOUT_ELSE
%precedence "else"

/* Loosest first. */
%precedence '='
%left '|'
%left '&'
%left "==" "!="
%left '<' "<=" '>' ">="
%left '+' '-'
%left '*' '/' '%'
%precedence UNARY

%%

program
    : module                          { p->root = new_module(p, $1); }
    ;

module
    : %empty                          { $$ = NONE; }
    | "uses" uses                     { $$ = $2; }
    | module declaration              { $$ = append(p, $1, $2); }
    ;

uses
    : use                             { $$ = append(p, NONE, $1); }
    | uses ',' use                    { $$ = append(p, $1, $3); }
    ;

use
    : NAME '.' NAME                   { $$ = new_use(p, @1, NULL, $1, $3); }
    | NAME '=' NAME '.' NAME          { $$ = new_use(p, @1, $1, $3, $5); }
    ;

declaration
    : variable
    | head '=' expr                   { $$ = with_body($1, $3); }
    ;

head
    : NAME '(' parameters ')'         { $$ = new_function(p, @1, $1, $3, NULL); }
    | NAME '(' parameters ')' ':' type
        { $$ = new_function(p, @1, $1, $3, $6); }
    ;

parameters
    : %empty                          { $$ = NONE; }
    | parameters1
    ;

parameters1
    : variable                        { $$ = append(p, NONE, $1); }
    | parameters1 ',' variable        { $$ = append(p, $1, $3); }
    ;

variable
    : NAME ':' type                   { $$ = new_variable(p, @1, $1, $3); }
    ;

type
    : "int"                           { $$ = new_named_type(p, @1, name_of("int")); }
    | "bool"                          { $$ = new_named_type(p, @1, name_of("bool")); }
    | "string"                        { $$ = new_named_type(p, @1, name_of("string")); }
    | "array" '[' type ']'            { $$ = new_array_type(p, @1, $3, NULL); }
    ;

statement
    : expr
    | variable
    | variable '=' expr               { $$ = with_value($1, $3); }
    | "return"                        { $$ = new_return(p, @1, NULL); }
    | "return" expr                   { $$ = new_return(p, @1, $2); }
    | "if" '(' expr ')' statement %prec WITHOUT_ELSE
        { $$ = new_if(p, @1, $3, $5, NULL); }
    | "if" '(' expr ')' statement "else" statement
        { $$ = new_if(p, @1, $3, $5, $7); }
    | "while" '(' expr ')' statement  { $$ = new_loop(p, @1, EXPR_WHILE, $3, $5); }
    ;

statements1
    : statement                       { $$ = append(p, NONE, $1); }
    | statements1 ';' statement       { $$ = append(p, $1, $3); }
    ;

expr
    : primary
    | target '=' expr                 { $$ = new_assign(p, @2, $1, $3); }
    | '-' "2147483648"                { $$ = new_int(p, @1, INT32_MIN); }
    | '-' expr %prec UNARY            { $$ = new_unary(p, @1, UNARY_NEGATE, $2); }
    | '!' expr %prec UNARY            { $$ = new_unary(p, @1, UNARY_NOT, $2); }
    | "length" expr %prec UNARY       { $$ = new_unary(p, @1, UNARY_LENGTH, $2); }
    | expr '*' expr                   { $$ = new_binary(p, @2, $1, OP_MULTIPLY, $3); }
    | expr '/' expr                   { $$ = new_binary(p, @2, $1, OP_DIVIDE, $3); }
    | expr '%' expr                   { $$ = new_binary(p, @2, $1, OP_MODULO, $3); }
    | expr '+' expr                   { $$ = new_binary(p, @2, $1, OP_ADD, $3); }
    | expr '-' expr                   { $$ = new_binary(p, @2, $1, OP_SUBTRACT, $3); }
    | expr '<' expr                   { $$ = new_binary(p, @2, $1, OP_LESS, $3); }
    | expr "<=" expr                  { $$ = new_binary(p, @2, $1, OP_LESS_EQUAL, $3); }
    | expr '>' expr                   { $$ = new_binary(p, @2, $1, OP_GREATER, $3); }
    | expr ">=" expr                  { $$ = new_binary(p, @2, $1, OP_GREATER_EQUAL, $3); }
    | expr "==" expr                  { $$ = new_binary(p, @2, $1, OP_EQUAL, $3); }
    | expr "!=" expr                  { $$ = new_binary(p, @2, $1, OP_NOT_EQUAL, $3); }
    | expr '&' expr                   { $$ = new_binary(p, @2, $1, OP_AND, $3); }
    | expr '|' expr                   { $$ = new_binary(p, @2, $1, OP_OR, $3); }
    ;

primary
    : target
    | NUMBER                          { $$ = new_int(p, @1, $1); }
    | CHARACTER                       { $$ = new_int(p, @1, $1); }
    | STRING                          { $$ = new_string(p, @1, $1); }
    | "true"                          { $$ = new_bool(p, @1, true); }
    | "false"                         { $$ = new_bool(p, @1, false); }
    | NAME '(' ')'                    { $$ = new_call(p, @1, $1, NONE); }
    | NAME '(' exprs1 ')'             { $$ = new_call(p, @1, $1, $3); }
    | '(' statements1 ')'             { $$ = new_parenthesised(p, @1, EXPR_BLOCK, $2); }
    | '(' statements1 ';' ')'         { $$ = new_parenthesised(p, @1, EXPR_BLOCK, $2); }
    | "new" type '[' expr ']' '(' expr ')'
        { $$ = new_array(p, @1, EXPR_NEW, $2, $4, $7); }
    ;

target
    : NAME                            { $$ = new_name(p, @1, $1); }
    | primary '[' expr ']'            { $$ = new_index(p, @2, $1, $3); }
    ;

exprs1
    : expr                            { $$ = append(p, NONE, $1); }
    | exprs1 ',' expr                 { $$ = append(p, $1, $3); }
    ;

%%
#include "languages/grammar_end.inc"
