#include "topics/topics.h"

#include "base/map.h"
#include "ir/stream.h"
#include "topics/survey.h"

#include <ctype.h>

const char *const topic_names[TOPIC_COUNT + 1] = {
    "basics",  "division",  "logic",    "while",   "for",      "break",  "functions", "recursion",
    "nesting", "arguments", "strings",  "escapes", "comments", "arrays", "records",   "tuples",
    "globals", "types",     "scopes",   "order",   "input",    "exit",   "overflow",  "checks",
    "errors",  "bits",      "unsigned", "memory",  "frames",   "jumps",  "registers",
};

static Topic topic_named(const char *name, size_t length)
{
    for (Topic topic = 0; topic_names[topic]; topic++)
        if (strlen(topic_names[topic]) == length && memcmp(topic_names[topic], name, length) == 0)
            return topic;
    static Out known; /* still in use when the tool ends */
    for (int topic = 0; topic_names[topic]; topic++)
        out_format(&known, "%s%s", topic ? ", " : "", topic_names[topic]);
    fail("unknown topic '%.*s'; the topics are %s", (int)length, name, out_string(&known));
}

TopicSet topics_parse(const char *list)
{
    TopicSet topics = 0;
    while (list && *list) {
        size_t length = strcspn(list, ",");
        topics |= TOPIC_BIT(topic_named(list, length));
        list += length + (list[length] == ',');
    }
    if (topics & TOPIC(BASICS))
        fail("the topic 'basics' cannot be left out");
    return topics;
}

/* Strikes out each mention of something that itself mentions nothing. Only cycles survive. */
bool mentions_form_cycle(Arena *arena, MentionList mentions)
{
    Map made_by = {0};
    EACH(i, mentions) {
        const void *from = mentions.items[i].from;
        map_put_int(arena, &made_by, from, map_get_int(&made_by, from, 0) + 1);
    }
    for (int before = 0; before != mentions.count;) {
        before = mentions.count;
        mentions.count = 0;
        for (int i = 0; i < before; i++) {
            Mention next = mentions.items[i];
            if (map_get_int(&made_by, next.to, 0) > 0)
                mentions.items[mentions.count++] = next;
            else
                map_put_int(arena, &made_by, next.from, map_get_int(&made_by, next.from, 0) - 1);
        }
    }
    return mentions.count > 0;
}

TopicSet topics_of_routine(RoutineId routine)
{
    static const struct {
        RoutineId first, last;
        TopicSet topics;
    } runs[] = {
        {ROUTINE_NEW_RECORD, ROUTINE_NEW_MIXED_RECORD, TOPIC(RECORDS)},
        {ROUTINE_NEW_ARRAY, ROUTINE_JOIN_ARRAYS, TOPIC(ARRAYS)},
        {ROUTINE_SIZE, ROUTINE_ARRAY_TO_INT, TOPIC(STRINGS)},
        {ROUTINE_NOT, ROUTINE_NOT, TOPIC(LOGIC)},
        {ROUTINE_FLUSH, ROUTINE_FLUSH, TOPIC(EXIT)},
        {ROUTINE_READ_CHAR, ROUTINE_AT_END, TOPIC(INPUT)},
        {ROUTINE_EXIT, ROUTINE_EXIT, TOPIC(EXIT)},
    };
    for (int i = 0; i < COUNT_OF(runs); i++)
        if (routine >= runs[i].first && routine <= runs[i].last)
            return runs[i].topics;
    return 0;
}

bool routine_prints_text(RoutineId routine)
{
    return routine == ROUTINE_PRINT || routine == ROUTINE_PRINT_ARRAY ||
           routine == ROUTINE_PRINT_ARRAY_LINE;
}

bool routine_spells_int(RoutineId routine)
{
    return routine == ROUTINE_INT_TO_STRING || routine == ROUTINE_INT_TO_ARRAY;
}

/* Iota9's ' opens a character only where it cannot continue a name. */
static bool opens_literal(const char *text, size_t at)
{
    size_t start = at;
    while (start > 0 && (isalnum((unsigned char)text[start - 1]) || text[start - 1] == '_'))
        start--;
    bool after_name = at > 0 && (text[at - 1] == '\'' || isalpha((unsigned char)text[start]));
    return text[at] == '"' || (text[at] == '\'' && !after_name);
}

/* Gives the offset just past the comment that starts at `at`. */
static size_t skip_comment(const Language *language, Bytes text, size_t at)
{
    if (text.data[at + 1] == '/') {
        const char *end = memchr(text.data + at, '\n', text.length - at);
        return end ? (size_t)(end - text.data) : text.length;
    }
    at += 2;
    for (int depth = 1; depth > 0 && at + 1 < text.length;) {
        bool opens = !language->has_modules && memcmp(text.data + at, "/*", 2) == 0;
        bool closes = memcmp(text.data + at, "*/", 2) == 0;
        depth += opens - closes;
        at += opens || closes ? 2 : 1;
    }
    return at;
}

/* What the tree does not record. */
static TopicSet topics_of_text(const Language *language, Bytes text)
{
    TopicSet topics = 0;
    int quote = 0;
    for (size_t at = 0; at + 1 < text.length;) {
        int c = (unsigned char)text.data[at];
        char next = text.data[at + 1];
        if (quote && c == '\\') {
            topics |= next == 'n' ? 0 : TOPIC(ESCAPES);
            at += 2;
            if (next == '^' || isspace((unsigned char)next)) /* Tiger's \^\ and \ ... \ */
                do
                    at++;
                while (next != '^' && at < text.length && text.data[at - 1] != '\\');
        } else if (!quote && c == '/' && (next == '*' || next == '/')) {
            topics |= TOPIC(COMMENTS);
            at = skip_comment(language, text, at);
        } else {
            if (quote ? c == quote : (c == '"' || c == '\'') && opens_literal(text.data, at))
                quote = quote ? 0 : c;
            at++;
        }
    }
    return topics;
}

TopicSet topics_of_document(const char *path)
{
    const StageSet trees = ONLY(STAGE_AST) | ONLY(STAGE_TYPED);
    Document *document = document_open(path, trees | ONLY(STAGE_IR) | ONLY(STAGE_CANON));
    const Header *header = &document->header;
    Arena arena = {0};
    TopicSet topics = TOPIC(BASICS);
    if (stage_in(trees, header->stage)) {
        topics |= topics_of_tree(&arena, header->language, program_read(document, &arena).root);
        topics |= topics_of_text(header->language, header->source.text);
    } else {
        topics |= topics_of_fragments(&arena, ir_read_all(document, &arena));
    }
    arena_free(&arena);
    document_close(document);
    return topics;
}
