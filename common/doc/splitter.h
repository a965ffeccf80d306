/* Cuts JSON text into pieces that are small enough to hand to jansson.
 *
 * jansson needs about twenty times the memory of the text that it loads, so a large document is
 * never loaded whole. The splitter finds where the members of a large array or object begin and
 * end, by brackets and quotes alone, and jansson parses each small piece into an arena. Text that
 * is not JSON ends the tool with status 2. */
#ifndef SDT_DOC_SPLITTER_H
#define SDT_DOC_SPLITTER_H

#include "base/input.h"
#include "base/map.h"
#include "doc/pieces.h"

/* Offsets from the start of the input. */
typedef struct {
    size_t start, end;
} Span;

typedef struct {
    Input input;
    size_t discarded;       /* bytes dropped from the front of the buffer */
    size_t discarded_lines; /* the line ends among them */
    Arena arena;
    Map large_ends; /* the end of each large array or object that has been crossed, by its start */
    Arena parsed;   /* what jansson has built since splitter_release */
} Splitter;

/* A place in an array or object. */
typedef struct {
    size_t at;
    char closer;
    int depth; /* the arrays and objects that are open, this one included */
    int count; /* members passed */
} Cursor;

enum { END_OF_TEXT = -1 };

/* On an error, jansson reviews this much from the start, at twenty times the memory. So it is kept
 * until the reader is past it, and the message does not depend on how the text arrived. */
enum { LONGEST_REVIEW = 4 << 20 };

/* The byte at an offset, which is read if need be; END_OF_TEXT past the end. */
int splitter_byte(Splitter *splitter, size_t at);

/* Text that has been read and not forgotten; valid until more is read. */
Bytes splitter_text(const Splitter *splitter, Span span);

/* The line that an offset is in, counted from 1. */
size_t splitter_line(const Splitter *splitter, size_t at);

/* Moves `at` past white space and returns the character there. */
int splitter_peek(Splitter *splitter, size_t *at);

/* The offset of the document, after any byte-order mark. */
size_t splitter_start(Splitter *splitter);

/* Whether a span is an array or object that should be split, not parsed. */
bool splitter_is_large(const Splitter *splitter, Span span);

/* `at` is the offset of an opening bracket or brace. */
Cursor splitter_enter(Splitter *splitter, size_t at, int depth);

/* Moves to the next member's value, or past the closing bracket, giving false. In an object the
 * member's key is stored in `key`; it lasts until splitter_release, and is "" if it holds NUL. */
bool splitter_next(Splitter *splitter, Cursor *cursor, const char **key);

/* Moves past the value at the cursor. */
Span splitter_take(Splitter *splitter, Cursor *cursor);

json_t *splitter_parse(Splitter *splitter, Span span);
void splitter_release(Splitter *splitter);

/* Checks that a span which nobody reads is JSON all the same. */
void splitter_validate(Splitter *splitter, Span span);

/* Lets go of the text before an offset. */
void splitter_forget(Splitter *splitter, size_t before);

void splitter_close(Splitter *splitter);

#endif
