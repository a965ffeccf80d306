/* The tokens of a T listing. Keywords may be in any case, and each can also name a variable. */
%option prefix="t_scanner_" 8bit full never-interactive nodefault noinput nounput noyywrap warn

%{
#include "languages/t.tab.h"
#include "languages/scanner.h"
%}

/* Flex takes quadratic time over NULs inside one lexeme, so no run of characters includes them. */
%x LINE_COMMENT

%%

[ \t\f\v]+                  ;
\n                          return TOKEN_END_OF_LINE;

(?i:skip)                   { value->name = scan_name(p); return TOKEN_SKIP; }
(?i:halt)                   { value->name = scan_name(p); return TOKEN_HALT; }
(?i:alloc)                  { value->name = scan_name(p); return TOKEN_ALLOC; }
(?i:goto)                   { value->name = scan_name(p); return TOKEN_GOTO; }
(?i:if)                     { value->name = scan_name(p); return TOKEN_IF; }
(?i:iffalse)                { value->name = scan_name(p); return TOKEN_IFFALSE; }
(?i:read)                   { value->name = scan_name(p); return TOKEN_READ; }
(?i:write)                  { value->name = scan_name(p); return TOKEN_WRITE; }

"=="                        return TOKEN_EQUAL;
"<="                        return TOKEN_LESS_EQUAL;
">="                        return TOKEN_GREATER_EQUAL;
"&&"                        return TOKEN_AND;
"||"                        return TOKEN_OR;
[-+*/=<>!:;()\[\]]          return yytext[0];

[A-Za-z_.$][A-Za-z0-9_.$']* { value->name = scan_name(p); return TOKEN_NAME; }
0*2147483648                return TOKEN_SMALLEST_MAGNITUDE;
[0-9]+                      { value->integer = scan_number(p); return TOKEN_NUMBER; }

"//"|"#"                    BEGIN(LINE_COMMENT);
<LINE_COMMENT>{
    \n                      { BEGIN(INITIAL); return TOKEN_END_OF_LINE; }
    [^\n\0]+|\0             ;
}

.                           scan_stray(p);

%%
DEFINE_LANGUAGE(t)
