/* Questions about what comes next in any trace, and the marking of answers to them. */
#pragma once

#include "core/run/run.h"

typedef enum {
    HORN_ASK_NEW_FACTS,
    HORN_ASK_PREMISES,
    HORN_ASK_STRATUM,
    HORN_ASK_MERGE,
    HORN_ASK_ROW,
    HORN_ASK_VERDICT
} HornQuestionKind;

typedef struct {
    HornQuestionKind kind;
    char *prompt;
    const char *form; /* how to write the answer */
    guint64 k;        /* where it is asked */
    guint64 reveal;   /* where the answer is on show */
    HornFact subject; /* of a stratum, only the predicate */
} HornQuestion;

/* An array of HornQuestion for position k. `selected` is what the student is looking at, or HORN_NO_FACT. */
GArray *horn_quiz_questions(const HornRun *run, guint64 k, HornFact selected);
/* Returns whether the answer is right, and appends a line for each mistake. */
gboolean horn_quiz_mark(const HornRun *run, const HornQuestion *question, const char *answer,
                        GString *remarks);

/* For the files of this folder. Each appends nothing to a right answer. */
void horn_mark_new_facts(const HornRun *run, const HornQuestion *question, const char *answer,
                         GString *remarks);
void horn_mark_premises(const HornRun *run, const HornQuestion *question, const char *answer,
                        GString *remarks);
