/* The tokens of S. */
%option prefix="s_scanner_" 8bit full never-interactive nodefault noinput nounput noyywrap warn

%{
#include "languages/s.tab.h"
#include "languages/scanner.h"
%}

/* Flex takes quadratic time over NULs inside one lexeme, so no run of characters includes them. */
%x COMMENT

%%

[ \t\n\f\v]+                ;

"do"                        return TOKEN_DO;
"else"                      return TOKEN_ELSE;
"if"                        return TOKEN_IF;
"int"                       return TOKEN_INT;
"print"                     return TOKEN_PRINT;
"read"                      return TOKEN_READ;
"while"                     return TOKEN_WHILE;

"=="                        return TOKEN_EQUAL;
"<="                        return TOKEN_LESS_EQUAL;
">="                        return TOKEN_GREATER_EQUAL;
"&&"                        return TOKEN_AND;
"||"                        return TOKEN_OR;
"++"                        return TOKEN_INCREMENT;
[-+*/=<>!;]                 return yytext[0];
[(\[{]                      return scan_open(p);
[)\]}]                      return scan_close(p);

[A-Za-z][A-Za-z0-9_]*       { value->name = scan_name(p); return TOKEN_NAME; }
0*2147483648                return TOKEN_SMALLEST_MAGNITUDE;
[0-9]+                      { value->integer = scan_number(p); return TOKEN_NUMBER; }

"/*"                        { p->comment_depth = 1; BEGIN(COMMENT); }
<COMMENT>{
    "/*"                    p->comment_depth++;
    "*/"                    if (--p->comment_depth == 0) BEGIN(INITIAL);
    [^*/\0]+|.              ;
    <<EOF>>                 { scan_unclosed(p, "comment", "file"); return 0; }
}

.                           scan_stray(p);

%%
DEFINE_LANGUAGE(s)
