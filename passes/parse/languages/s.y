/* The grammar of S. */
%require "3.6"
%define api.prefix {s_}
%define api.pure full
%define api.token.prefix {TOKEN_}
%define api.value.type {Value}
%define api.location.type {Pos}
%define parse.error custom
%define parse.lac full
%locations
%param {Parser *p}

%code requires { #include "parser.h" }
%code provides { int s_lex(Value *value, Pos *pos, Parser *p); }
%code {
#include "languages/grammar.h"
#define s_error GRAMMAR_ERROR
}

%token END_OF_FILE 0 "the end of the file"
%token <name> NAME "a name"
%token <integer> NUMBER "a number"
%token SMALLEST_MAGNITUDE "2147483648"
%token DO "do" ELSE "else" IF "if" INT "int" PRINT "print" READ "read" WHILE "while"
%token EQUAL "==" LESS_EQUAL "<=" GREATER_EQUAL ">=" AND "&&" OR "||" INCREMENT "++"

%type <expr> block statement place name expr number
%type <exprs> declarations items
%type <type> type int

/* An "else" belongs to the nearest "if". */
%precedence WITHOUT_ELSE
%precedence "else"

/* Loosest first. Unary minus is on the level of binary minus, so -a*b is -(a*b). */
%left "||"
%left "&&"
%left "==" '<' "<=" '>' ">="
%left '+' '-'
%left '*' '/'
%precedence '!'

%%

program
    : block                           { p->root = $1; }
    ;

block
    : '{' items '}'                   { $$ = new_items(p, @1, EXPR_BLOCK, $2); }
    ;

items
    : declarations
    | items statement                 { $$ = append(p, $1, $2); }
    ;

declarations
    : %empty                          { $$ = NONE; }
    | declarations type NAME ';'      { $$ = append(p, $1, new_variable(p, @3, $3, $2)); }
    ;

type
    : int
    | int '[' number ']'              { $$ = new_array_type(p, @2, $1, $3); }
    ;

int
    : "int"                           { $$ = new_named_type(p, @1, name_of("int")); }
    ;

statement
    : place '=' expr ';'              { $$ = new_assign(p, @2, $1, $3); }
    | place "++" ';'                  { $$ = new_increment(p, @2, $1); }
    | "if" '(' expr ')' statement %prec WITHOUT_ELSE
        { $$ = new_if(p, @1, $3, $5, NULL); }
    | "if" '(' expr ')' statement "else" statement
        { $$ = new_if(p, @1, $3, $5, $7); }
    | "while" '(' expr ')' statement  { $$ = new_loop(p, @1, EXPR_WHILE, $3, $5); }
    | "do" statement "while" '(' expr ')' ';'
        { $$ = new_loop(p, @1, EXPR_DO, $5, $2); }
    | "read" '(' name ')' ';'         { $$ = new_read(p, @1, $3); }
    | "print" '(' expr ')' ';'        { $$ = new_print(p, @1, $3); }
    | block
    ;

place
    : name
    | name '[' expr ']'               { $$ = new_index(p, @2, $1, $3); }
    ;

name
    : NAME                            { $$ = new_name(p, @1, $1); }
    ;

number
    : NUMBER                          { $$ = new_int(p, @1, $1); }
    ;

expr
    : number
    | place
    | '(' expr ')'                    { $$ = parenthesised(p, $2); }
    | '-' "2147483648"                { $$ = new_int(p, @1, INT32_MIN); }
    | '-' expr                        { $$ = new_unary(p, @1, UNARY_NEGATE, $2); }
    | '!' expr                        { $$ = new_unary(p, @1, UNARY_NOT, $2); }
    | expr '*' expr                   { $$ = new_binary(p, @2, $1, OP_MULTIPLY, $3); }
    | expr '/' expr                   { $$ = new_binary(p, @2, $1, OP_DIVIDE, $3); }
    | expr '+' expr                   { $$ = new_binary(p, @2, $1, OP_ADD, $3); }
    | expr '-' expr                   { $$ = new_binary(p, @2, $1, OP_SUBTRACT, $3); }
    | expr "==" expr                  { $$ = new_binary(p, @2, $1, OP_EQUAL, $3); }
    | expr '<' expr                   { $$ = new_binary(p, @2, $1, OP_LESS, $3); }
    | expr "<=" expr                  { $$ = new_binary(p, @2, $1, OP_LESS_EQUAL, $3); }
    | expr '>' expr                   { $$ = new_binary(p, @2, $1, OP_GREATER, $3); }
    | expr ">=" expr                  { $$ = new_binary(p, @2, $1, OP_GREATER_EQUAL, $3); }
    | expr "&&" expr                  { $$ = new_binary(p, @2, $1, OP_STRICT_AND, $3); }
    | expr "||" expr                  { $$ = new_binary(p, @2, $1, OP_STRICT_OR, $3); }
    ;

%%
#include "languages/grammar_end.inc"
