/* Facts that are nearly the one that is wanted. */
#pragma once

#include "core/join/database.h"

typedef struct {
    HornFact fact;
    guint agreeing;    /* columns with the wanted value */
    gboolean misspelt; /* in each of the others it has a look-alike */
    guint column;      /* the first that differs */
} HornLikeness;

/* The present row that is most like the tuple, in which HORN_NO_VALUE is a blank. Its fact is HORN_NO_FACT
 * if the relation is empty. A large relation is searched only where some column agrees. */
HornLikeness horn_find_likeness(HornDatabase *database, const HornPredicate *predicate,
                                const HornValue *tuple);
