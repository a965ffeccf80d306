/* The tokens of Iota. */
%option prefix="iota_scanner_" 8bit full never-interactive nodefault noinput nounput noyywrap warn

%{
#include "languages/iota.tab.h"
#include "languages/scanner.h"
%}

/* Flex takes quadratic time over NULs inside one lexeme, so no run of characters includes them. */
%x COMMENT LINE_COMMENT STRING CHARACTER

%%

[ \t\n\f\v]+                ;

"array"                     return TOKEN_ARRAY;
"bool"                      return TOKEN_BOOL;
"else"                      return TOKEN_ELSE;
"false"                     return TOKEN_FALSE;
"if"                        return TOKEN_IF;
"int"                       return TOKEN_INT;
"length"                    return TOKEN_LENGTH;
"new"                       return TOKEN_NEW;
"return"                    return TOKEN_RETURN;
"string"                    return TOKEN_STRING_TYPE;
"true"                      return TOKEN_TRUE;
"uses"                      return TOKEN_USES;
"while"                     return TOKEN_WHILE;

"=="                        return TOKEN_EQUAL;
"!="                        return TOKEN_NOT_EQUAL;
"<="                        return TOKEN_LESS_EQUAL;
">="                        return TOKEN_GREATER_EQUAL;
[-+*/%=<>&|!,;:.]           return yytext[0];
[(\[]                       return scan_open(p);
[)\]]                       return scan_close(p);

[A-Za-z][A-Za-z0-9_]*       { value->name = scan_name(p); return TOKEN_NAME; }
0*2147483648                return TOKEN_SMALLEST_MAGNITUDE;
[0-9]+                      { value->integer = scan_number(p); return TOKEN_NUMBER; }

"/*"                        BEGIN(COMMENT);
<COMMENT>{
    "*/"                    BEGIN(INITIAL);
    [^*\0]+|.               ;
    <<EOF>>                 { scan_unclosed(p, "comment", "file"); return 0; }
}

"//"                        BEGIN(LINE_COMMENT);
<LINE_COMMENT>{
    \n                      BEGIN(INITIAL);
    [^\n\0]+|\0             ;
}

\"                          BEGIN(STRING);
\'                          BEGIN(CHARACTER);
<STRING>{
    \"                      { BEGIN(INITIAL); value->string = scan_string(p); return TOKEN_STRING; }
    \n                      scan_unclosed(p, "string", "line");
    <<EOF>>                 { scan_unclosed(p, "string", "file"); return 0; }
}
<CHARACTER>{
    \'                      {
        BEGIN(INITIAL);
        value->integer = scan_character(p);
        return TOKEN_CHARACTER;
    }
    \n                      scan_unclosed(p, "character", "line");
    <<EOF>>                 { scan_unclosed(p, "character", "file"); return 0; }
}
<STRING,CHARACTER>{
    \\[ntr'"\\]             scan_escape(p);
    \\x[0-9A-Fa-f]{2}       scan_numeric_escape(p, 2, 16);
    \\                      scan_bad_escape(p, "\\n \\t \\r \\\\ \\' \\\" and \\xHH");
    [^'"\\\n\0]+|.          scan_text(p);
}

.                           scan_stray(p);

%%
DEFINE_LANGUAGE(iota)
