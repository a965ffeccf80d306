/* The end of every grammar: hands bison's view of a syntax error to syntax_error.c. */
_Static_assert(YYNTOKENS <= MAX_TOKEN_KINDS, "every token may be expected at once");

static int yyreport_syntax_error(const yypcontext_t *context, Parser *p)
{
    yysymbol_kind_t kinds[MAX_TOKEN_KINDS];
    const char *names[MAX_TOKEN_KINDS];
    int count = yypcontext_expected_tokens(context, kinds, MAX_TOKEN_KINDS);
    for (int i = 0; i < count; i++)
        names[i] = yysymbol_name(kinds[i]);
    syntax_error(p, yysymbol_name(yypcontext_token(context)), names, count);
    return 0;
}
