/* A lesson is an ordinary program with comment lines that start with "%!", or in SQL with "--!". See
 * docs/lessons.md. */
#pragma once

#include "core/eval/strategy.h"

typedef struct {
    HornSpan anchor; /* "round 3", "fact path(2,5)" */
    char *title;
    GString *text;        /* paragraphs separated by "\n" */
    gboolean is_question; /* then the text is the answer, hidden at first */
} HornNote;

typedef struct {
    HornSource *source;
    char *title, *topic, *summary, *picture, *show, *question; /* all but the title may be NULL */
    const HornStrategy *strategy;                              /* or NULL */
    HornVariant variant;
    gboolean shuffled;
    guint32 seed;
    GPtrArray *edits; /* "+ATOM" and "-ATOM"; ends with NULL */
    GArray *notes;
    GArray *expectations; /* of HornSpan */
} HornLesson;

/* NULL if the source has no such lines. Faults in them are warnings: the program still runs. */
HornLesson *horn_lesson_parse(HornSource *source, HornDiagnostics *diagnostics);
void horn_lesson_free(HornLesson *lesson);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HornLesson, horn_lesson_free)

/* Where the block of lesson lines at the end of a text begins, blank lines before it included. */
gsize horn_lesson_tail(const char *text);

/* The position at which a note applies. FALSE if this trace has no such moment. */
gboolean horn_note_position(const HornNote *note, HornTrace *trace, guint64 *position);

typedef struct {
    const HornNote *note;
    guint64 position;
} HornMoment;

/* The notes that have a moment in this trace, in the order of the trace. `lesson` may be NULL. */
GArray *horn_lesson_moments(const HornLesson *lesson, HornTrace *trace);
/* Where a talk goes from position k: a step on, or a round where the notes before and after lie far apart. It
 * passes no note. */
guint64 horn_lesson_next_stop(const GArray *moments, HornTrace *trace, guint64 k);
