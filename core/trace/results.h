/* The relations that a run shows, and their rows. */
#pragma once

#include "core/trace/trace.h"

typedef struct {
    const HornPredicate *predicate;
    GPtrArray *queries; /* of HornPattern: a row is shown if it matches one */
    GArray *files;      /* of HornFileOptions: where it is written */
    gboolean whole;     /* every row is shown */
    gboolean size;      /* its size is shown */
    gboolean certain;   /* it answers a query, so rows with nulls are no answers */
} HornResult;

/* An array of HornResult: what the program names, else the derived predicates; or all of them. */
GArray *horn_results(const HornProgram *program, gboolean all);

static inline gboolean horn_result_has_rows(const HornResult *result)
{
    return result->whole || result->queries->len > 0;
}

/* Sorted row numbers: the answers, or with `uncertain` the rows that are none because they hold a null. */
GArray *horn_result_rows(const HornDatabase *database, const HornResult *result, gboolean uncertain);
/* Sorted row numbers of the shown facts that are neither true nor false. */
GArray *horn_result_unknown_rows(const HornTrace *trace, const HornResult *result);
