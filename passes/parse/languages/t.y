/* The grammar of a T listing: `LABEL : INSTRUCTION` on each line, where `0 :` may be left out. */
%require "3.6"
%define api.prefix {t_}
%define api.pure full
%define api.token.prefix {TOKEN_}
%define api.value.type {Value}
%define api.location.type {Pos}
%define parse.error custom
%define parse.lac full
%locations
%param {Parser *p}

%code requires { #include "parser.h" }
%code provides { int t_lex(Value *value, Pos *pos, Parser *p); }
%code {
#include "languages/grammar.h"
#define t_error GRAMMAR_ERROR
}

%token END_OF_FILE 0 "the end of the file"
%token END_OF_LINE "the end of the line"
%token <name> NAME "a name"
%token <integer> NUMBER "a number"
%token SMALLEST_MAGNITUDE "2147483648"
%token <name> SKIP "SKIP" HALT "HALT" ALLOC "alloc" GOTO "goto" IF "if" IFFALSE "iffalse" READ "read"
%token <name> WRITE "write"
%token EQUAL "==" LESS_EQUAL "<=" GREATER_EQUAL ">=" AND "&&" OR "||"

%type <instruction> instruction
%type <name> name
%type <integer> integer
%type <tac_operator> operator

%%

listing
    : line
    | listing END_OF_LINE line
    ;

line
    : %empty
    | instruction end                 { add_instruction(p, @1, 0, $1); }
    | NUMBER ':' instruction end      { add_instruction(p, @3, $1, $3); }
    ;

end
    : %empty
    | ';'
    ;

instruction
    : "SKIP"                          { $$ = INSTRUCTION(p, TAC_SKIP); }
    | "HALT"                          { $$ = INSTRUCTION(p, TAC_HALT); }
    | name '=' "alloc" '(' integer ')'
        { $$ = INSTRUCTION(p, TAC_ALLOC, .target = $1, .number = $5); }
    | name '=' integer
        { $$ = INSTRUCTION(p, TAC_CONST, .target = $1, .number = $3); }
    | name '=' name                   { $$ = INSTRUCTION(p, TAC_COPY, .target = $1, .source = $3); }
    | name '=' '-' name
        { $$ = INSTRUCTION(p, TAC_NEGATE, .target = $1, .source = $4); }
    | name '=' '!' name               { $$ = INSTRUCTION(p, TAC_NOT, .target = $1, .source = $4); }
    | name '=' name operator name
        { $$ = INSTRUCTION(p, TAC_BINARY, .target = $1, .source = $3, .op = $4, .right = $5); }
    | name '=' name operator integer
        { $$ = INSTRUCTION(p, TAC_BINARY_CONST, .target = $1, .source = $3, .op = $4, .number = $5); }
    | name '=' name '[' name ']'
        { $$ = INSTRUCTION(p, TAC_LOAD, .target = $1, .array = $3, .index = $5); }
    | name '[' name ']' '=' name
        { $$ = INSTRUCTION(p, TAC_STORE, .array = $1, .index = $3, .source = $6); }
    | "goto" NUMBER                   { $$ = INSTRUCTION(p, TAC_GOTO, .destination = $2); }
    | "if" name "goto" NUMBER
        { $$ = INSTRUCTION(p, TAC_IF, .source = $2, .destination = $4); }
    | "iffalse" name "goto" NUMBER
        { $$ = INSTRUCTION(p, TAC_IF_FALSE, .source = $2, .destination = $4); }
    | "read" name                     { $$ = INSTRUCTION(p, TAC_READ, .target = $2); }
    | "write" name                    { $$ = INSTRUCTION(p, TAC_WRITE, .source = $2); }
    ;

name
    : NAME | "SKIP" | "HALT" | "alloc" | "goto" | "if" | "iffalse" | "read" | "write"
    ;

integer
    : NUMBER
    | '-' NUMBER                      { $$ = -$2; }
    | '-' "2147483648"                { $$ = INT32_MIN; }
    ;

operator
    : '+'                             { $$ = TAC_ADD; }
    | '-'                             { $$ = TAC_SUBTRACT; }
    | '*'                             { $$ = TAC_MULTIPLY; }
    | '/'                             { $$ = TAC_DIVIDE; }
    | "=="                            { $$ = TAC_EQUAL; }
    | '<'                             { $$ = TAC_LESS; }
    | "<="                            { $$ = TAC_LESS_EQUAL; }
    | '>'                             { $$ = TAC_GREATER; }
    | ">="                            { $$ = TAC_GREATER_EQUAL; }
    | "&&"                            { $$ = TAC_AND; }
    | "||"                            { $$ = TAC_OR; }
    ;

%%
#include "languages/grammar_end.inc"
