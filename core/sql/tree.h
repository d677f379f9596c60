/* PostgreSQL's parse tree, as libpg_query gives it in JSON. Private to core/sql.
 *
 * A node is an object with one member, whose name is its kind and whose value is its body. All of these take
 * NULL.
 */
#pragma once

#include "core/text/diagnostics.h"

#include <json-glib/json-glib.h>

/* NULL after an error. */
JsonNode *horn_sql_parse(HornSource *source, HornDiagnostics *diagnostics);

const char *horn_node_kind(JsonObject *node);
JsonObject *horn_node_body(JsonObject *node);
gboolean horn_node_is(JsonObject *node, const char *kind);

JsonObject *horn_member(JsonObject *body, const char *name);
gboolean horn_member_exists(JsonObject *body, const char *name);
/* "" if it is not there. */
const char *horn_member_text(JsonObject *body, const char *name);
gboolean horn_member_is(JsonObject *body, const char *name, const char *text);
guint horn_member_length(JsonObject *body, const char *name);
JsonObject *horn_member_item(JsonObject *body, const char *name, guint index);
/* Of a list of String nodes. */
const char *horn_member_word(JsonObject *body, const char *name, guint index);
const char *horn_member_last_word(JsonObject *body, const char *name);

/* The token at the body's location; or else from its first part that has one to its last. */
HornSpan horn_body_span(HornSource *source, JsonObject *body);
HornSpan horn_body_extent(HornSource *source, JsonObject *body);
/* Calls `visit` on the nodes below the body. It returns whether to go on into that node. */
void horn_body_walk(JsonObject *body, gboolean (*visit)(JsonObject *node, gpointer data), gpointer data);
/* The name of the first aggregate function that the query itself uses; or NULL. */
const char *horn_select_aggregate(JsonObject *select);
gboolean horn_is_aggregate_name(const char *name);
