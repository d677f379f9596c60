/* Random stratified programs, in the language that Hornbook and clingo share. */
#pragma once

#include <glib.h>

typedef struct {
    GString *facts, *rules;
    /* For clingo: rules that list every derivation as d(rule, head, premise, ...). */
    GString *derivations;
    guint domain;     /* the constants are 1 to this */
    guint arities[5]; /* of the derived predicates */
} RandomProgram;

typedef enum { WITH_NEGATION = 1, WITH_AGGREGATES = 2, LARGE = 4, WITHOUT_STRATA = 8 } Features;

/* The given predicates are e0 (unary), e1 and e2 (binary); the derived ones p0 to p4. */
RandomProgram random_program(guint32 seed, Features features);
void random_program_clear(RandomProgram *program);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RandomProgram, random_program_clear)

char *random_program_text(const RandomProgram *program);
/* The same with a query of one derived predicate, which `choice` picks. `binds` fixes one of its arguments.
 */
char *random_program_asking(const RandomProgram *program, guint choice, gboolean binds);
/* The atoms of clingo's one model. */
GStrv clingo_model(const char *text);
