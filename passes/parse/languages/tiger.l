/* The tokens of Tiger. */
%option prefix="tiger_scanner_" 8bit full never-interactive nodefault noinput nounput noyywrap warn

%{
#include "languages/tiger.tab.h"
#include "languages/scanner.h"
%}

/* Flex takes quadratic time over NULs inside one lexeme, so no run of characters includes them. */
%x COMMENT STRING

%%

    if (p->surrounded && !p->previous)
        return TOKEN_PRELUDE;

[ \t\n\f\v]+                ;

"array"                     return TOKEN_ARRAY;
"break"                     return TOKEN_BREAK;
"do"                        return TOKEN_DO;
"else"                      return TOKEN_ELSE;
"end"                       return TOKEN_END;
"for"                       return TOKEN_FOR;
"function"                  return TOKEN_FUNCTION;
"if"                        return TOKEN_IF;
"in"                        return TOKEN_IN;
"let"                       return TOKEN_LET;
"nil"                       return TOKEN_NIL;
"of"                        return TOKEN_OF;
"then"                      return TOKEN_THEN;
"to"                        return TOKEN_TO;
"type"                      return TOKEN_TYPE;
"var"                       return TOKEN_VAR;
"while"                     return TOKEN_WHILE;

":="                        return TOKEN_ASSIGN;
"<>"                        return TOKEN_NOT_EQUAL;
"<="                        return TOKEN_LESS_EQUAL;
">="                        return TOKEN_GREATER_EQUAL;
[-+*/=<>&|,;:.]             return yytext[0];
[(\[{]                      return scan_open(p);
[)\]}]                      return scan_close(p);

[A-Za-z][A-Za-z0-9_]*       { value->name = scan_name(p); return TOKEN_NAME; }
[0-9]+                      { value->integer = scan_number(p); return TOKEN_NUMBER; }

"/*"                        { p->comment_depth = 1; BEGIN(COMMENT); }
<COMMENT>{
    "/*"                    p->comment_depth++;
    "*/"                    if (--p->comment_depth == 0) BEGIN(INITIAL);
    [^*/\0]+|.              ;
    <<EOF>>                 { scan_unclosed(p, "comment", "file"); return 0; }
}

\"                          BEGIN(STRING);
<STRING>{
    \"                      { BEGIN(INITIAL); value->string = scan_string(p); return TOKEN_STRING; }
    [^"\\\n\0]+|\0          scan_text(p);
    \\[nt"\\]               scan_escape(p);
    \\[0-9]{3}              scan_numeric_escape(p, 1, 10);
    \\\^[@-_a-z]            scan_byte(p, yytext[2] & 0x1F);
    \\\^\?                  scan_byte(p, 0x7F);
    \\[ \t\n\f\v]+\\        ;
    \\                      scan_bad_escape(p, "\\n \\t \\\" \\\\ \\^c \\ddd and \\ ... \\");
    \n                      scan_unclosed(p, "string", "line");
    <<EOF>>                 { scan_unclosed(p, "string", "file"); return 0; }
}

.                           scan_stray(p);

%%
DEFINE_LANGUAGE(tiger)
