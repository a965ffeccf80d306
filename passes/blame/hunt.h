#ifndef SDT_BLAME_HUNT_H
#define SDT_BLAME_HUNT_H

#include "session.h"

/* Gives the exit status. */
int hunt(Session *session);

#endif
