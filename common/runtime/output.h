/* What the rest of the runtime needs of standard output, beyond the routines. */
#ifndef SDT_RUNTIME_OUTPUT_H
#define SDT_RUNTIME_OUTPUT_H

/* Like sdt_flush, but gives an error number, or 0, instead of ending the program. */
int sdt_try_flush(void);

#endif
