/* A document is one JSON object: a header (format, version, language, source), then content.
 * This is the edge where JSON becomes structs and back; no pass sees a json_t.
 *
 * Content that is one long array ("fragments") can be read an item at a time while the previous
 * pass is still writing it. That needs the whole header to come first; with any other key order
 * the text is read to its end, and the same calls still work. */
#ifndef SDT_DOC_DOCUMENT_H
#define SDT_DOC_DOCUMENT_H

#include "ast/language.h"
#include "base/fail.h"
#include "base/out.h"
#include "doc/shape.h"

enum {
    FORMAT_VERSION = 1,
    MAX_JSON_DEPTH = 2000, /* arrays and objects inside one another; jansson stops at 2,048 */
};

typedef struct {
    Stage stage;
    const Language *language;
    Source source;
} Header;

typedef struct DocumentReader DocumentReader;

/* Takes the faults of a document that was made in memory, where a path would tell nobody anything.
 */
typedef struct {
    void (*report)(void *context, const char *path, const char *message);
    void *context;
} FaultListener;

typedef struct {
    Header header;
    Arena arena;         /* lives until document_close */
    int faults;          /* reported so far */
    Status fault_status; /* STATUS_FAILURE, unless sdt-verify changes it */
    DocumentReader *reader;
    FaultListener listener; /* optional */
} Document;

/* Opens a file (NULL: stdin) and reads its header. Text that is not a document of an accepted
 * stage ends the tool with status 2 and advice. */
Document *document_open(const char *path, StageSet accepted);

/* Frees the text that was read; the header and every node stay valid. */
void document_drop_text(Document *document);
void document_close(Document *document);

/* Read the content under a top-level key into `arena`. A wrong shape is reported, with its path,
 * and ends the tool. */
void *document_read_node(Document *document, Arena *arena, const char *key, const Family *family);
NodeList document_read_list(Document *document, Arena *arena, const char *key,
                            const Family *family);

/* The next item of the array "fragments", or NULL after the last. */
void *document_next_fragment(Document *document, Arena *arena, const Family *family);

/* Reports "TOOL: FILE: PATH: message", where PATH can be pasted into jq. Too many end the tool. */
void document_fault(Document *document, const char *path, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Exits with fault_status if any fault was reported. */
void document_stop_on_faults(const Document *document);

/* Writing: begin, any number of keys, end. Each item of a top-level list gets its own line. */
typedef struct {
    Out *out;
    Stage stage;
    int items; /* written to the open list */
} DocumentWriter;

/* Takes the language and source from `header`. */
DocumentWriter document_begin(Out *out, Stage stage, const Header *header);
void document_write_node(DocumentWriter *writer, const char *key, const Family *family,
                         const void *node);
void document_begin_list(DocumentWriter *writer, const char *key);
void document_write_item(DocumentWriter *writer, const Family *family, const void *node);
void document_end_list(DocumentWriter *writer);
void document_end(DocumentWriter *writer); /* flushes */

/* What a JSON string stands for: UTF-8 text, or a byte for each character. */
typedef enum { AS_TEXT, AS_BYTES } StringKind;

/* Whether a byte of a string is written as it is. */
static inline bool is_plain_in_json(unsigned char c)
{
    return c >= ' ' && c < 0x7F && c != '"' && c != '\\';
}

/* A JSON string of text; a byte that is not UTF-8 becomes U+FFFD. */
void json_write_text(Out *out, const char *text, size_t length);

#endif
