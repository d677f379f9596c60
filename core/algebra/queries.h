/* An expression of the algebra as one conjunctive query. Private to core/algebra.
 *
 * Selection, projection, renaming and the joins only add to a query. A union, and what is taken away, need a
 * predicate of their own.
 */
#pragma once

#include "core/text/arena.h"
#include "core/text/diagnostics.h"

typedef struct {
    const char *table, *name; /* `table` may be NULL */
    guint variable;
    const char *other_table; /* that a natural join has merged it with; or NULL */
} HornAttribute;

typedef struct HornQuery {
    GArray *attributes;
    GString *body;                 /* a variable stands in it as horn_append_variable writes it */
    gboolean is_atom;              /* the body is one atom */
    struct HornQuery *alternative; /* the rest of a union; or NULL */
} HornQuery;

typedef struct {
    HornArena *arena;
    GPtrArray *queries;
    GArray *variables; /* of HornAttribute: its first name, and the variable that it was made equal to */
    GString *rules;
    const char *defining;
    guint n_helpers;
    GHashTable *relations; /* name -> GArray of HornAttribute */
} HornRuleMaker;

void horn_rule_maker_init(HornRuleMaker *maker);
void horn_rule_maker_clear(HornRuleMaker *maker);

guint horn_new_variable(HornRuleMaker *maker, const char *name);
void horn_append_variable(GString *text, guint variable);
/* The queries belong to the maker. Without a name, it is the table of one row and no columns. */
HornQuery *horn_query_of(HornRuleMaker *maker, const char *name, const GArray *attributes);
void horn_query_add_condition(HornQuery *query, const char *condition);
/* The same rows, with no alternatives. */
HornQuery *horn_query_single(HornRuleMaker *maker, HornQuery *query);

/* `pairs` says, for each attribute of `right`, the index of the one of `left` that it must equal, or -1. */
HornQuery *horn_query_join(HornRuleMaker *maker, HornQuery *left, HornQuery *right, const int *pairs);
HornQuery *horn_query_without(HornRuleMaker *maker, HornQuery *left, HornQuery *right, const int *pairs);
/* Writes a rule for each alternative. */
void horn_query_define(HornRuleMaker *maker, const char *name, const HornQuery *query);

static inline HornAttribute *horn_attribute(const HornQuery *query, guint index)
{
    return &g_array_index(query->attributes, HornAttribute, index);
}
