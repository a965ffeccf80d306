/* sdt-run --against: where did a pass break the program?
 *
 * Only what can be seen from outside decides whether two runs part: their output and their endings
 * (replay.c). If they do, both are run again and every action is recorded, in terms that no choice
 * of names, frames or addresses changes (history.c). The two histories are lined up as diff lines
 * up files (align.c). The cause is then sought: first a branch that went the other way (branch.c),
 * and from there, or from the visible difference (cause.c), back along the values that differ
 * (walk.c). report.c and phrases.c put the finding into words. */
#ifndef SDT_RUN_AGAINST_AGAINST_H
#define SDT_RUN_AGAINST_AGAINST_H

#include "machine.h"

/* Both have observed code, and have not run. Writes the report on stdout, and gives the status. */
int run_against(const Machine *before, const Machine *after, int input);

#endif
