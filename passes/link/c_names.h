#ifndef SDT_LINK_C_NAMES_H
#define SDT_LINK_C_NAMES_H

#include "link_build.h"

/* Renames, in the program's object, what it exports under a name that a library has too. `inputs`
 * gets the words of shell that stand for the C side, each after a space. Gives a status. */
int separate_from_c_library(const Build *build, const char **inputs);

#endif
