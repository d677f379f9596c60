/* The base of the traces that are logged rather than replayed: it knows which step added each row. */
#pragma once

#include "core/trace/trace.h"

typedef struct {
    HornTrace trace;
    GArray **births; /* by predicate: the step of each row that is not given */
} HornLog;

/* The class takes `count` and `origin` from here, and its `finalize` calls horn_log_clear. */
void horn_log_init(HornLog *log, const HornTraceClass *class, HornDatabase *database,
                   const HornDependencies *dependencies);
void horn_log_clear(HornLog *log);
guint32 horn_log_count(HornTrace *trace, guint64 k, guint predicate);
guint64 horn_log_origin(HornTrace *trace, HornFact fact);

/* Adds a row, as the work of the step that is added next. Returns whether it was new; `fact` gets its row. */
gboolean horn_log_add_row(HornLog *log, HornFact *fact, const HornValue *tuple);
/* Makes the step one about a single fact, under a caption. Returns the fact's text. */
const char *horn_step_set_fact(HornStep *step, const HornDatabase *database, const char *caption,
                               HornFact fact);
