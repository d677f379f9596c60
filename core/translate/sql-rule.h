/* The body of a rule as the parts of a SELECT. Private to sql.c and sql-rule.c. */
#pragma once

#include "core/translate/types.h"

typedef struct {
    HornWriter writer;
    HornTypes types;
    const char ***columns; /* by predicate: their names, as SQL writes them */
    guint n_aliases;
} HornSqlWriter;

typedef struct {
    const char **values; /* by slot: the expression that it has */
    GString *from, *where;
    const HornAtom *recursive; /* is read from the alias t0, which is in `from` already; or NULL */
    const char
        *guard; /* where several rules share one FROM: the condition that it is this one's turn. Else NULL */
} HornSelect;

/* The text belongs to the writer. */
const char *horn_sql_writer_text(HornSqlWriter *sql, const char *format, ...) G_GNUC_PRINTF(2, 3);
const char *horn_sql_writer_value(HornSqlWriter *sql, HornValue value, HornSpan span);
const char *horn_sql_writer_type(guint8 type);
/* Adds to `from` and `where`, and sets `values`. */
void horn_sql_writer_select(HornSqlWriter *sql, const HornRule *rule, HornSelect *select);
