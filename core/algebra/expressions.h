/* Reads one expression of the algebra. Private to core/algebra. After an error `failed` is set, and the
 * results mean nothing. */
#pragma once

#include "core/algebra/queries.h"

typedef struct {
    HornRuleMaker *maker;
    HornDiagnostics *diagnostics;
    HornSource *source;
    const char *at;
    guint depth;
    gboolean failed;
} HornAlgebraReader;

/* Past blanks and comments; within brackets, past line ends too. */
void horn_algebra_skip(HornAlgebraReader *reader, gboolean across_lines);
/* One of the spellings, which have a space after each. */
gboolean horn_algebra_accept(HornAlgebraReader *reader, const char *spellings);
/* NULL if there is none here. */
const char *horn_algebra_name(HornAlgebraReader *reader);
/* From `start` to here, or the next character if that is empty. */
void horn_algebra_fail(HornAlgebraReader *reader, const char *start, const char *hint, const char *format,
                       ...) G_GNUC_PRINTF(4, 5);
/* names = [NAME {"," NAME}] CLOSING. An array of HornAttribute. */
GArray *horn_algebra_names(HornAlgebraReader *reader, const char *table, const char *closing);
HornQuery *horn_algebra_expression(HornAlgebraReader *reader);
