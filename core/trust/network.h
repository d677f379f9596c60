/* Trust networks (Gatterbauer and Suciu, "Data Conflict Resolution Using Trust Mappings", SIGMOD 2010).
 *
 * A user with a belief of their own keeps it. Any other takes a value from someone they trust, unless someone
 * they trust more disagrees, and every value goes back to a belief. A way to do so for all is a stable
 * solution.
 */
#pragma once

#include "core/eval/limits.h"
#include "core/trace/log.h"

#define HORN_NO_USER G_MAXUINT

/* The relations of a network's database. */
enum { HORN_POSSIBLE, HORN_CERTAIN, HORN_BELIEVES, HORN_TRUSTS };

typedef struct {
    guint user; /* who is trusted */
    gint64 priority;
    HornSpan span;
} HornTrust;

typedef struct {
    HornValue name;
    HornValue belief; /* or HORN_NO_VALUE */
    HornSpan span;
    GArray *trusts;    /* of HornTrust, the highest first */
    gboolean informed; /* some belief reaches them */
    /* In the binary network: whom they listen to, or HORN_NO_USER; and whether the first goes before the
     * second. */
    guint parents[2];
    gboolean prefers;
    guint stands_for; /* of a helper: the user whose trust it splits. Else HORN_NO_USER */
} HornUser;

typedef struct {
    HornProgram *program; /* has no rules: it names the relations and holds the values */
    HornDatabase *database;
    GArray *users; /* the helpers come last */
} HornNetwork;

gboolean horn_source_is_network(const HornSource *source);
/* Never NULL; usable only if no error was reported. */
HornNetwork *horn_network_parse(const GPtrArray *sources, HornDiagnostics *diagnostics);
void horn_network_free(HornNetwork *network);

static inline HornUser *horn_network_user(const HornNetwork *network, guint index)
{
    return &g_array_index(network->users, HornUser, index);
}

/* binary.c: gives each user at most two parents. */
void horn_network_make_binary(HornNetwork *network);
gboolean horn_user_is_split(const HornNetwork *network, guint user);
char *horn_user_name(const HornNetwork *network, guint user);

/* resolution.c */
typedef enum { HORN_TRUST_SPLIT, HORN_TRUST_BELIEVE, HORN_TRUST_FOLLOW, HORN_TRUST_FLOOD } HornTrustMove;

typedef struct {
    HornTrustMove move;
    GArray *users;
} HornTrustStep;

typedef struct {
    HornLog log;
    const HornNetwork *network;
    GArray *steps;
    guint64 *closed_at, *split_at; /* by user: a step, or 0 for never */
    GArray **values;               /* by user: the possible ones; or NULL */
} HornResolution;

HornTrace *horn_resolve_trust(const HornNetwork *network, HornOptions options);
/* NULL if the trace is of another kind. */
const HornResolution *horn_trace_as_resolution(const HornTrace *trace);
/* "v", "v or w" */
char *horn_possible_text(const HornResolution *resolution, guint user);
