/* Proves that an allocated document does what the assem document that it came from does. */
#ifndef SDT_VERIFY_PROVE_H
#define SDT_VERIFY_PROVE_H

#include "doc/document.h"

/* Reports the first fault as one of `allocated`, which ends the tool. */
void prove_allocation(Document *assem, Document *allocated);

#endif
