/* Asks the real SQLite and PostgreSQL. The test must run under tests/with-postgres. */
#pragma once

#include <glib.h>

/* Runs each script on an empty database. Returns the output of each: a line to a row, with | between its
 * values, and last "failed" where a statement did. */
GStrv ask_sqlite(const GPtrArray *scripts);
GStrv ask_postgres(const GPtrArray *scripts);
/* The lines in order, with numbers and truth values in one spelling. */
char *normal_rows(const char *lines);
