/* Changes that keep an input's structure, so that it gets past the first checks. */
#ifndef SDT_FUZZ_MUTATE_H
#define SDT_FUZZ_MUTATE_H

#include <stddef.h>
#include <stdint.h>

typedef struct {
    const uint8_t *data;
    size_t size;
} Sample;

/* Writes a changed `document`, with parts taken from `donor`, to `result`, which may be where
 * either lies. Returns its size; 0 if either is not JSON, or if it needs more than `room`. */
size_t mutate_document(Sample document, Sample donor, uint8_t *result, size_t room, unsigned seed);

/* Writes `source` with a phrase replaced by one from `donor`. Returns the size, or 0. */
size_t splice_source(Sample source, Sample donor, uint8_t *result, size_t room, unsigned seed);

#endif
