/* The textbook's view of a small program: its universe, its base, all its ground rules, and what any set of
 * atoms is to them. */
#pragma once

#include "core/semantics/interpretation.h"

#define HORN_MAX_BASE 100000
#define HORN_MAX_HERBRAND_RULES 200000

typedef struct {
    GArray *universe; /* of HornValue, in order */
    double base_size;
    HornGround *ground; /* over the whole base; NULL if that is too large */
} HornHerbrand;

/* The universe is the constants of the rules and the values in `database`. Arithmetic could make it endless,
 * so it is cut to what the database has derived. */
HornHerbrand *horn_herbrand_new(const HornDatabase *database, const HornDependencies *dependencies,
                                guint most_atoms);
void horn_herbrand_free(HornHerbrand *herbrand);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HornHerbrand, horn_herbrand_free)
char *horn_universe_text(const HornHerbrand *herbrand, const HornPool *pool, guint most_values);
/* Whether the predicate is the user's, and so has atoms in the base. */
gboolean horn_predicate_is_in_base(const HornPredicate *predicate);

typedef enum {
    HORN_IS_MODEL,
    HORN_IS_FIXPOINT,
    HORN_IS_MINIMAL,
    HORN_IS_STABLE,
    HORN_N_QUALITIES
} HornQuality;

typedef struct {
    gboolean has[HORN_N_QUALITIES], undecided[HORN_N_QUALITIES];
    char *reasons[HORN_N_QUALITIES]; /* one sentence each */
    const HornGroundRule *broken;    /* or NULL */
} HornJudgement;

HornJudgement horn_judge(const HornGround *ground, const guint8 *interpretation);
void horn_judgement_clear(HornJudgement *judgement);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(HornJudgement, horn_judgement_clear)
const char *horn_quality_name(HornQuality quality);

/* The given facts, and the head of each rule whose body holds in the set. */
guint8 *horn_immediate_consequences(const HornGround *ground, const guint8 *set);

/* ground-text.c */
void horn_print_ground_rule(const HornGround *ground, const HornGroundRule *rule, GString *out);
