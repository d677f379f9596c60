/* The trace of an update. Each step adds or removes one row, and is logged with its derivation. */
#pragma once

#include "core/eval/update.h"
#include "core/trace/log.h"

typedef enum {
    HORN_UPDATE_ADD,     /* by the user */
    HORN_UPDATE_REMOVE,  /* likewise */
    HORN_UPDATE_BREAK,   /* a derivation is broken, so its head goes for now */
    HORN_UPDATE_RECOUNT, /* what an aggregate counts has changed, so its head goes for now */
    HORN_UPDATE_REDERIVE,
    HORN_UPDATE_DERIVE
} HornUpdateKind;

typedef struct {
    union {
        HornTrace trace;
        HornLog log;
    };
    GArray *events, *words;

    GArray **removals; /* by predicate: the rows that were removed, in order */
} HornUpdateLog;

HornUpdateLog *horn_update_log_new(const HornTask *task);
/* `rule`, `instance` and `cause`, the literal that changed, are NULL where the kind has none. */
void horn_update_log_remove(HornUpdateLog *log, HornUpdateKind kind, HornFact fact, const HornRule *rule,
                            const HornValue *instance, const HornLiteral *cause);
/* The tuple must not hold. */
void horn_update_log_add(HornUpdateLog *log, HornUpdateKind kind, const HornPredicate *predicate,
                         const HornValue *tuple, const HornRule *rule, const HornValue *instance,
                         const HornLiteral *cause);
