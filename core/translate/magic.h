/* The magic-sets rewriting: the same answers, from only the facts that the query can use.
 *
 * A predicate gets a copy for each pattern of bound and free arguments with which it is called, guarded by a
 * "magic" predicate that collects the values of the bound ones. Bindings pass from the head through the
 * body's atoms, the bound ones first. Predicates under a negation, an aggregate or a constraint stay as they
 * are, so that the result is still stratified.
 */
#pragma once

#include "core/translate/translate.h"

typedef struct {
    const HornPredicate *predicate;
    char *pattern;      /* "bf" */
    char *name, *magic; /* of the copy, and of its guard, which is NULL if nothing is bound */
} HornAdornment;

typedef struct {
    GArray *adornments;
    GString *rules; /* without the given facts and the queries */
    GString *program;
} HornMagic;

/* Whether some query fixes an argument of a derived predicate. */
gboolean horn_has_bound_query(const HornProgram *program);
/* NULL after an error. */
HornMagic *horn_magic_new(const HornRun *run, HornDiagnostics *diagnostics);
void horn_magic_free(HornMagic *magic);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HornMagic, horn_magic_free)
