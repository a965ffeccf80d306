/* The results of a suite as text, TAP or JSON. schema/grades.schema.json describes the last. */
#include "doc/document.h"
#include "grade.h"
#include "judge/backend.h"

#include <stdio.h>
#include <stdlib.h>

static const char *const mark_names[MARK_COUNT] = {"passed", "failed", "skipped", "broken"};

typedef struct {
    const char *topic;
    int marks[MARK_COUNT];
    long long steps;
    AllocationCost cost;
} Tally;

typedef VEC(Tally) Tallies;

static Format format_of(const Course *course)
{
    return (Format)course->session->request.format;
}

static void write_indented(Out *out, const char *indent, const char *text)
{
    while (*text) {
        int length = (int)strcspn(text, "\n");
        out_format(out, "%s%.*s\n", indent, length, text);
        text += length + (text[length] == '\n');
    }
}

static void write_details(Out *out, const char *indent, const Result *result)
{
    out_format(out, "%s%s\n%sin %s\n", indent, result->verdict, indent, result->of->subject.name);
    write_indented(out, indent, result->symptom);
    write_indented(out, indent, result->place);
}

static void add_as_text(Out *out, const Result *result)
{
    if (result->mark != MARK_FAILED && result->mark != MARK_BROKEN)
        return;
    out_format(out, "%s: %s: %s\n", mark_names[result->mark], result->of->topic, result->of->title);
    write_details(out, "    ", result);
    out_char(out, '\n');
}

/* In TAP a # would begin a directive. */
static void add_as_tap(Out *out, const Course *course, const Result *result, int number)
{
    bool is_ok = result->mark == MARK_PASSED || result->mark == MARK_SKIPPED;
    out_format(out, "%s %d - ", is_ok ? "ok" : "not ok", number);
    for (const char *at = FORMAT(course->session, "%s: %s", result->of->topic, result->of->title);
         *at; at++)
        out_format(out, "%s%c", *at == '#' ? "\\" : "", *at == '\n' ? ' ' : *at);
    out_format(out, "%s%s\n", result->mark == MARK_SKIPPED ? " # SKIP " : "",
               result->mark == MARK_SKIPPED ? result->verdict : "");
    if (!is_ok)
        write_details(out, "# ", result);
}

static void write_member(Out *out, const char *before, const char *text)
{
    out_text(out, before);
    if (text)
        json_write_text(out, text, strlen(text));
    else
        out_text(out, "null");
}

/* The text of a place begins with the name of the source and a position, if they are known. */
static void write_place(Out *out, const Result *result)
{
    const char *text = *result->place ? result->place : result->symptom;
    const char *name = result->of->subject.name;
    char *end = NULL;
    long line = strncmp(text, name, strlen(name)) == 0 && text[strlen(name)] == ':'
                    ? strtol(text + strlen(name) + 1, &end, 10)
                    : 0;
    if (line == 0 && !*result->place) {
        out_text(out, "null");
        return;
    }
    write_member(out, "{\"text\":", text);
    if (line > 0 && *end == ':')
        out_format(out, ",\"line\":%ld,\"column\":%ld", line, strtol(end + 1, NULL, 10));
    out_char(out, '}');
}

static void write_cost(Out *out, AllocationCost cost)
{
    if (cost.is_known)
        out_format(out,
                   ",\"allocation\":{\"spills\":%lld,\"moves\":%lld,\"our_spills\":%lld,"
                   "\"our_moves\":%lld}",
                   cost.theirs.spills, cost.theirs.moves, cost.ours.spills, cost.ours.moves);
}

static void add_as_json(Out *out, const Course *course, const Result *result, int number)
{
    write_member(out, number > 1 ? ",\n{\"file\":" : "\n{\"file\":", result->of->subject.name);
    write_member(out, ",\"topic\":", result->of->topic);
    write_member(out, ",\"title\":", result->of->title);
    write_member(out, ",\"mark\":", mark_names[result->mark]);
    write_member(out, ",\"verdict\":", result->verdict);
    write_member(out, ",\"symptom\":", *result->symptom ? result->symptom : NULL);
    out_text(out, ",\"place\":");
    write_place(out, result);
    write_cost(out, result->cost);
    out_format(out, ",\"steps\":%s}",
               result->steps == NOT_GIVEN ? "null"
                                          : FORMAT(course->session, "%lld", result->steps));
}

void scorecard_begin(const Course *course)
{
    if (format_of(course) == FORMAT_TAP)
        say(NULL, "1..%d", course->cases.count);
    if (format_of(course) == FORMAT_JSON) {
        Out out = out_stdout();
        out_text(&out, "{\"format\":\"grades\",\"version\":1,\"cases\":[");
        out_close(&out);
    }
}

void scorecard_add(const Course *course, const Result *result, int number)
{
    Out out = out_stdout();
    switch (format_of(course)) {
    case FORMAT_TEXT:
        add_as_text(&out, result);
        break;
    case FORMAT_TAP:
        add_as_tap(&out, course, result, number);
        break;
    case FORMAT_JSON:
        add_as_json(&out, course, result, number);
        break;
    }
    out_close(&out);
}

static Leftovers sum_of(Leftovers x, Leftovers y)
{
    return (Leftovers){x.spills + y.spills, x.moves + y.moves};
}

static void count_in(Tally *tally, const Result *result)
{
    tally->marks[result->mark]++;
    tally->steps += result->steps == NOT_GIVEN ? 0 : result->steps;
    if (result->cost.is_known)
        tally->cost = (AllocationCost){true, sum_of(tally->cost.theirs, result->cost.theirs),
                                       sum_of(tally->cost.ours, result->cost.ours)};
}

static Tallies tally_topics(Arena *arena, ResultList results, Tally *total)
{
    Tallies tallies = {0};
    EACH(i, results) {
        int at = 0;
        while (at < tallies.count && !is(tallies.items[at].topic, results.items[i].of->topic))
            at++;
        if (at == tallies.count)
            PUSH(arena, &tallies, (Tally){results.items[i].of->topic});
        count_in(&tallies.items[at], &results.items[i]);
        count_in(total, &results.items[i]);
    }
    return tallies;
}

static int judged(Tally tally)
{
    return tally.marks[MARK_PASSED] + tally.marks[MARK_FAILED];
}

static void end_as_text(Session *session, Out *out, const char *indent, Tallies tallies,
                        Tally total, const char *way_round)
{
    EACH(i, tallies)
        if (judged(tallies.items[i]) > 0)
            out_format(out, "%s%-14s %4d of %d\n", indent, tallies.items[i].topic,
                       tallies.items[i].marks[MARK_PASSED], judged(tallies.items[i]));
    if (total.steps > 0)
        out_format(out, "%sThe cases that pass execute %lld steps.\n", indent, total.steps);
    if (total.cost.is_known)
        out_format(out, "%sLeft in the cases that pass: %s.\n", indent,
                   describe_cost(session, total.cost));
    if (way_round)
        out_format(out, "%sA hunt can go on past these faults with --without=%s\n", indent,
                   way_round);
    else if (total.marks[MARK_FAILED] > 0)
        out_format(out,
                   "%sNo --without list gets a hunt past these faults: mend the basics first.\n",
                   indent);
    out_format(out, "%s%d of %d cases pass", indent, total.marks[MARK_PASSED], judged(total));
    for (Mark mark = MARK_SKIPPED; mark <= MARK_BROKEN; mark++)
        if (total.marks[mark] > 0)
            out_format(out, "; %d %s", total.marks[mark], mark_names[mark]);
    out_char(out, '\n');
}

static void write_counts(Out *out, Tally tally)
{
    for (int mark = 0; mark < MARK_COUNT; mark++)
        out_format(out, "\"%s\":%d,", mark_names[mark], tally.marks[mark]);
    out_format(out, "\"steps\":%lld", tally.steps);
    write_cost(out, tally.cost);
    out_char(out, '}');
}

static void end_as_json(Out *out, Tallies tallies, Tally total, const char *way_round)
{
    out_text(out, "],\n\"topics\":[");
    EACH(i, tallies) {
        write_member(out, i > 0 ? ",\n{\"topic\":" : "\n{\"topic\":", tallies.items[i].topic);
        out_char(out, ',');
        write_counts(out, tallies.items[i]);
    }
    out_text(out, "],\n\"total\":{");
    write_counts(out, total);
    write_member(out, ",\"without\":", way_round);
    out_text(out, "}\n");
}

void scorecard_end(const Course *course, ResultList results, const char *way_round)
{
    Tally total = {0};
    Tallies tallies = tally_topics(course->session->arena, results, &total);
    Out out = out_stdout();
    if (format_of(course) == FORMAT_JSON)
        end_as_json(&out, tallies, total, way_round);
    else
        end_as_text(course->session, &out, format_of(course) == FORMAT_TAP ? "# " : "", tallies,
                    total, way_round);
    out_close(&out);
}
