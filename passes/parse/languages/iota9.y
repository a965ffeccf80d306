/* The grammar of Iota9. Whether `a b` calls or indexes, and what `(a, b)` makes, depends on types:
 * they become apply and list nodes, which sdt-check replaces. */
%require "3.6"
%define api.prefix {iota9_}
%define api.pure full
%define api.token.prefix {TOKEN_}
%define api.value.type {Value}
%define api.location.type {Pos}
%define parse.error custom
%define parse.lac full
%locations
%param {Parser *p}

%code requires { #include "parser.h" }
%code provides { int iota9_lex(Value *value, Pos *pos, Parser *p); }
%code {
#include "languages/grammar.h"
#define iota9_error GRAMMAR_ERROR
}

%token END_OF_FILE 0 "the end of the file"
%token <name> NAME "a name"
%token <integer> NUMBER "a number"
%token <integer> CHARACTER "a character"
%token <string> STRING "a string"
%token SMALLEST_MAGNITUDE "2147483648"
%token BOOL "bool" BREAK "break" ELSE "else" FALSE "false" IF "if" INT "int" LENGTH "length"
%token RETURN "return" TRUE "true" USE "use" WHILE "while"
%token EQUAL "==" NOT_EQUAL "!=" LESS_EQUAL "<=" GREATER_EQUAL ">="

%type <expr> declaration head variable statement simple pattern expr application atom size
%type <exprs> uses module parameters parameters1 statements patterns exprs1
%type <type> type element dimensions
%type <types> types

/* An "else" belongs to the nearest "if". */
%precedence WITHOUT_ELSE
%precedence "else"

/* Loosest first. */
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
    : uses
    | module declaration              { $$ = append(p, $1, $2); }
    ;

uses
    : %empty                          { $$ = NONE; }
    | uses "use" NAME ';'             { $$ = append(p, $1, new_use(p, @3, NULL, $3, NULL)); }
    ;

declaration
    : variable ';'
    | variable '=' expr ';'           { $$ = with_constant(p, $1, $3); }
    | head ';'
    | head '=' statement              { $$ = with_body($1, $3); }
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

/* The first dimension is the outermost: int[h][w] is h arrays of w. */
type
    : element dimensions              { $$ = with_element($2, $1); }
    ;

element
    : "int"                           { $$ = new_named_type(p, @1, name_of("int")); }
    | "bool"                          { $$ = new_named_type(p, @1, name_of("bool")); }
    | '(' types ',' type ')'          { $$ = new_tuple_type(p, @1, append_type(p, $2, $4)); }
    ;

types
    : type                            { $$ = append_type(p, (TypeSyntaxList){0}, $1); }
    | types ',' type                  { $$ = append_type(p, $1, $3); }
    ;

dimensions
    : %empty                          { $$ = NULL; }
    | '[' size ']' dimensions         { $$ = new_array_type(p, @1, $4, $2); }
    ;

size
    : %empty                          { $$ = NULL; }
    | expr
    ;

statement
    : simple ';'
    | '{' statements '}'              { $$ = new_items(p, @1, EXPR_BLOCK, $2); }
    | '{' statements simple '}'       { $$ = new_items(p, @1, EXPR_BLOCK, append(p, $2, $3)); }
    | "if" '(' expr ')' statement %prec WITHOUT_ELSE
        { $$ = new_if(p, @1, $3, $5, NULL); }
    | "if" '(' expr ')' statement "else" statement
        { $$ = new_if(p, @1, $3, $5, $7); }
    | "while" '(' expr ')' statement  { $$ = new_loop(p, @1, EXPR_WHILE, $3, $5); }
    ;

statements
    : %empty                          { $$ = NONE; }
    | statements statement            { $$ = append(p, $1, $2); }
    ;

simple
    : variable
    | variable '=' expr               { $$ = with_value($1, $3); }
    | '_' '=' expr
        { $$ = new_unpack(p, @2, append(p, NONE, new_leaf(p, @1, EXPR_IGNORE)), $3); }
    | '(' patterns ',' pattern ')' '=' expr
        { $$ = new_unpack(p, @6, append(p, $2, $4), $7); }
    | application
    | application '=' expr            { $$ = new_assign(p, @2, $1, $3); }
    | "break"                         { $$ = new_leaf(p, @1, EXPR_BREAK); }
    | "return"                        { $$ = new_return(p, @1, NULL); }
    | "return" expr                   { $$ = new_return(p, @1, $2); }
    ;

patterns
    : pattern                         { $$ = append(p, NONE, $1); }
    | patterns ',' pattern            { $$ = append(p, $1, $3); }
    ;

pattern
    : variable
    | '_'                             { $$ = new_leaf(p, @1, EXPR_IGNORE); }
    ;

expr
    : application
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

application
    : atom
    | application atom                { $$ = new_apply(p, @1, $1, $2); }
    | application '[' expr ']'        { $$ = new_index(p, @2, $1, $3); }
    ;

atom
    : NAME                            { $$ = new_name(p, @1, $1); }
    | NUMBER                          { $$ = new_int(p, @1, $1); }
    | CHARACTER                       { $$ = new_int(p, @1, $1); }
    | STRING                          { $$ = new_string(p, @1, $1); }
    | "true"                          { $$ = new_bool(p, @1, true); }
    | "false"                         { $$ = new_bool(p, @1, false); }
    | '(' ')'                         { $$ = new_items(p, @1, EXPR_LIST, NONE); }
    | '(' exprs1 ')'                  { $$ = new_parenthesised(p, @1, EXPR_LIST, $2); }
    | '(' exprs1 ',' ')'              { $$ = new_items(p, @1, EXPR_LIST, $2); }
    ;

exprs1
    : expr                            { $$ = append(p, NONE, $1); }
    | exprs1 ',' expr                 { $$ = append(p, $1, $3); }
    ;

%%
#include "languages/grammar_end.inc"
