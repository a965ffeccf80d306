/* What to say about a name that is not in scope: that it is declared too late, that it needs a
 * `use` or a prelude, or which name was probably meant. */
#include "checker.h"

#include <ctype.h>
#include <limits.h>
#include <unistd.h>

enum { LONGEST_GUESS = 40, MOST_EDITS = 2 };

/* A search reads every name in scope, so all searches share a budget of names. It is enough for
 * every message that is shown, unless the program is huge. */
enum { SEARCH_BUDGET = 2000000, LEAST_SEARCH_COST = 2000 };

bool may_search(Checker *checker)
{
    if (checker->search_cost > SEARCH_BUDGET)
        return false;
    checker->search_cost += LEAST_SEARCH_COST + checker->bindings + (long)checker->fields.count +
                            checker->symbols.count;
    return true;
}

static int smaller(int a, int b)
{
    return a < b ? a : b;
}

static bool same_letter(char a, char b)
{
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* How many insertions, deletions, replacements and swaps turn a into b, case aside; any number
 * above `limit` if it takes more. */
static int edit_distance(const char *a, const char *b, int limit)
{
    for (; *a && same_letter(*a, *b); a++)
        b++;
    if (!*a || !*b)
        return (int)strnlen(*a ? a : b, (size_t)limit + 1);
    if (limit == 0)
        return 1;
    int rest = smaller(edit_distance(a + 1, b, limit - 1), edit_distance(a, b + 1, limit - 1));
    rest = smaller(rest, edit_distance(a + 1, b + 1, limit - 1));
    if (same_letter(a[0], b[1]) && same_letter(a[1], b[0]))
        rest = smaller(rest, edit_distance(a + 2, b + 2, limit - 1));
    return 1 + rest;
}

/* A candidate may differ in one letter of three; the first of the closest wins. */
void guess_consider(Guess *guess, const char *candidate)
{
    int length = (int)strnlen(guess->misspelt, LONGEST_GUESS + 1);
    int limit = guess->best ? guess->distance - 1 : smaller(length / 3, MOST_EDITS);
    if (length > LONGEST_GUESS || limit < 0)
        return;
    int distance = edit_distance(guess->misspelt, candidate, limit);
    if (distance <= limit) {
        guess->best = candidate;
        guess->distance = distance;
    }
}

const char *guess_text(const Checker *checker, const Guess *guess)
{
    return guess->best ? arena_format(checker->arena, "; did you mean '%s'?", guess->best) : "";
}

static const char *advise_spelling(const Checker *checker, SymbolKind kind, const Name *name)
{
    Guess guess = {name->text};
    for (int i = checker->symbols.count - 1; i >= 0; i--)
        if (checker->symbols.items[i]->kind == kind)
            guess_consider(&guess, checker->symbols.items[i]->name->text);
    return guess_text(checker, &guess);
}

/* Iota9 uses whole modules, and Iota single functions. */
static const char *advise_use(const Checker *checker, const Name *name)
{
    bool whole = checker->language->id == LANGUAGE_IOTA9;
    EACH_LIBRARY_FUNCTION(function, checker->language)
        if (function->module && strcmp(function->name, name->text) == 0)
            return whole ? arena_format(checker->arena, "; it needs 'use %s;'", function->module)
                         : arena_format(checker->arena, "; it needs 'uses %s.%s'", function->module,
                                        function->name);
    return NULL;
}

static bool declares(const Expr *e, SymbolKind kind, const Name *name)
{
    switch (kind) {
    case SYMBOL_VARIABLE:
        return e->kind == EXPR_VARIABLE && e->variable.name == name;
    case SYMBOL_FUNCTION:
        return e->kind == EXPR_FUNCTION && e->function.name == name;
    case SYMBOL_TYPE:
        return e->kind == EXPR_TYPE && e->type_declaration.name == name;
    }
    UNREACHABLE();
}

static const Expr *find_later_declaration(const Checker *checker, SymbolKind kind, const Name *name)
{
    for (const Scope *scope = checker->scope; scope; scope = scope->outer)
        EACH(i, scope->contents)
            if (declares(scope->contents.items[i], kind, name))
                return scope->contents.items[i];
    return NULL;
}

static void complain_of_early_use(Checker *checker, SymbolKind kind, const Name *name, Pos pos,
                                  const Expr *declaration)
{
    const char *noun = symbol_noun(kind);
    complain(checker, pos, "%s '%s' is not in scope yet", noun, name->text);
    if (kind == SYMBOL_VARIABLE)
        add_note(checker, declaration->pos, "it can be used only after this declaration");
    else
        add_note(checker, declaration->pos,
                 "it is declared here, and only adjacent %s declarations see one another", noun);
}

static const char *advise(const Checker *checker, SymbolKind kind, const Name *name)
{
    const char *use = kind == SYMBOL_TYPE ? NULL : advise_use(checker, name);
    if (use)
        return use;
    if (scope_find(checker, kind == SYMBOL_TYPE ? SYMBOL_VARIABLE : SYMBOL_TYPE, name))
        return kind == SYMBOL_TYPE ? "; that name is not a type" : "; that name is a type";
    return advise_spelling(checker, kind, name);
}

#define EXAMPLE "docs/examples/course.tih"

static bool cut_last_part(char *path)
{
    char *slash = strrchr(path, '/');
    if (slash)
        *slash = '\0';
    return slash != NULL;
}

/* This tool is in bin/ of a clone, or in lib/sdt/ of an installed tree. */
static const char *find_example(Arena *arena)
{
    char folder[PATH_MAX] = {0};
    bool known = readlink("/proc/self/exe", folder, sizeof folder - 1) > 0 && cut_last_part(folder);
    static const char *const places[] = {EXAMPLE, "share/doc/sdt/" EXAMPLE};
    for (int i = 0; known && i < COUNT_OF(places) && cut_last_part(folder); i++) {
        const char *path = arena_format(arena, "%s/%s", folder, places[i]);
        if (access(path, R_OK) == 0)
            return path;
    }
    return EXAMPLE;
}

/* The example prelude has the functions that courses most often add to the book's library. */
static void mention_prelude(Checker *checker, const Name *name)
{
    static const char *const names[] = {"println", "printline", "itoa", "getline", "assert"};
    for (int i = 0; i < COUNT_OF(names); i++)
        if (strcmp(name->text, names[i]) == 0)
            add_note(checker, NO_POS, "some courses add '%s' to the library; so does --prelude %s",
                     name->text, find_example(checker->arena));
}

/* A function or type is reported once, and a variable once in each function. */
void complain_of_unknown(Checker *checker, SymbolKind kind, const Name *name, Pos pos)
{
    if (checker->lacks_module && kind == SYMBOL_FUNCTION && advise_use(checker, name))
        return;
    bool searching = may_search(checker);
    const Expr *later = searching ? find_later_declaration(checker, kind, name) : NULL;
    if (later)
        complain_of_early_use(checker, kind, name, pos, later);
    else
        complain(checker, pos, "undeclared %s '%s'%s", symbol_noun(kind), name->text,
                 searching ? advise(checker, kind, name) : "");
    if (!later && kind == SYMBOL_FUNCTION && checker->language->id == LANGUAGE_TIGER)
        mention_prelude(checker, name);
    bool local = kind == SYMBOL_VARIABLE && checker->function;
    say_once(checker, name_format("%d %d %d", kind, name->id,
                                  local ? checker->function->function.binding : 0));
}

/* Whether an unknown name that could be either is better reported as a variable than a function. */
bool seems_variable(Checker *checker, const Name *name)
{
    if (!may_search(checker) || advise_use(checker, name))
        return false;
    return find_later_declaration(checker, SYMBOL_VARIABLE, name) ||
           (*advise_spelling(checker, SYMBOL_VARIABLE, name) &&
            !*advise_spelling(checker, SYMBOL_FUNCTION, name));
}
