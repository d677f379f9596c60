/* The types of columns and variables, for the languages that need them. Private to this folder. */
#pragma once

#include "core/analysis/goals.h"
#include "core/translate/writer.h"

/* A set of these. */
enum { HORN_HAS_INTEGERS = 1, HORN_HAS_DECIMALS = 2, HORN_HAS_TEXT = 4 };

typedef struct {
    guint8 **columns; /* by predicate */
    guint8 **slots;   /* by rule */
} HornTypes;

/* Refuses a column or a rule in which numbers meet text. */
HornTypes horn_types_infer(HornWriter *writer);
void horn_types_clear(HornTypes *types);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(HornTypes, horn_types_clear)

guint8 horn_term_type(const HornTypes *types, const HornProgram *program, const HornRule *rule,
                      const HornTerm *term);

/* 0 for integers, and where nothing is known; 1 for decimals; 2 for text. */
static inline guint horn_type_rank(guint8 type)
{
    return type & HORN_HAS_TEXT ? 2 : (type & HORN_HAS_DECIMALS) != 0;
}

/* Warns that a minimum or a maximum of nothing makes no row there, where here it is #sup or #inf. */
void horn_warn_of_empty_extreme(HornWriter *writer, const HornTerm *term);
