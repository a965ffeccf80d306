/* The tokens of IR as text. Which words are keywords is told in ir_text/words.c. */
%option prefix="ir_text_scanner_" 8bit full never-interactive nodefault noinput nounput noyywrap warn

%{
#include "languages/ir_text.tab.h"
#include "languages/scanner.h"
#include "ir_text/words.h"
%}

/* Flex takes quadratic time over NULs inside one lexeme, so no run of characters includes them. */
%x C_COMMENT ML_COMMENT LINE_COMMENT NOTE STRING

LETTER                      [A-Za-z0-9_.$']

%%

[ \t\n\f\v]+                ;
"new"" "+/[A-Z]             ; /* Java's */

[0-9]+                      { value->name = scan_name(p); return TOKEN_NUMBER; }
{LETTER}+                   { value->name = scan_name(p); return word_token(value->name); }
[*/%&|^<>]|"<<"|">>"|">>>"|"<="|">="|"<>"|"!="|"=="  {
                              value->name = scan_name(p); return TOKEN_SYMBOL; }
[-+=]                       { value->name = scan_name(p); return yytext[0]; }
[~,;]                       return yytext[0];
[(\[]                       return scan_open(p);
[)\]]                       return scan_close(p);

"@"                         { begin_note(p); BEGIN(NOTE); }
<NOTE>{
    [ \t,]+                 ;
    ({LETTER}|[-:])+        add_to_note(p, scan_name(p));
    "?"                     add_to_note(p, NULL);
    \"                      BEGIN(STRING);
    \n                      { p->ir.in_note = false; BEGIN(INITIAL); }
    "//"|"#"                { p->ir.in_note = false; BEGIN(LINE_COMMENT); }
    .                       { p->token = p->lexeme; scan_stray(p); }
}

"//"|"#"                    BEGIN(LINE_COMMENT);
<LINE_COMMENT>{
    \n                      BEGIN(INITIAL);
    [^\n\0]+|\0             ;
}

"/*"                        BEGIN(C_COMMENT);
<C_COMMENT>"*/"             BEGIN(INITIAL);

    /* Not in BINOP(*, a, b) or MEM(*(a, b)). */
"(*"/[^,(]                  { p->comment_depth = 1; BEGIN(ML_COMMENT); }
<ML_COMMENT>{
    "(*"/[^,(]              p->comment_depth++;
    "*)"                    if (--p->comment_depth == 0) BEGIN(INITIAL);
}
<C_COMMENT,ML_COMMENT>{
    [^*(\0]+|.              ;
    <<EOF>>                 { scan_unclosed(p, "comment", "file"); return 0; }
}

\"                          BEGIN(STRING);
<STRING>{
    \"                      {
                                value->string = scan_string(p);
                                BEGIN(p->ir.in_note ? NOTE : INITIAL);
                                if (!p->ir.in_note)
                                    return TOKEN_STRING;
                                add_to_note(p, quoted_name(p, p->token.pos, value->string));
                            }
    [^"\\\n\0]+|\0          scan_text(p);
    \\[ntr"\\]              scan_escape(p);
    \\x[0-9A-Fa-f]{2}       scan_numeric_escape(p, 2, 16);
    \\                      scan_bad_escape(p, "\\n \\t \\r \\\" \\\\ and \\xhh");
    \n                      scan_unclosed(p, "string", "line");
    <<EOF>>                 { scan_unclosed(p, "string", "file"); return 0; }
}

.                           scan_stray(p);

%%
DEFINE_LANGUAGE(ir_text)
