#include "core/sql/tree.h"

#include "core/syntax/program.h"
#include "core/text/words.h"

#include <pg_query.h>
#include <string.h>

/* Roughly, in tokens. */
#define DEEPEST 3000

static gboolean is_word_byte(char c)
{
    return g_ascii_isalnum(c) || c == '_' || (guchar)c >= 0x80;
}

/* Of a comment, a quoted text, a word or a character. */
static const char *token_end(const char *at)
{
    const char *end = at + 1;
    if (g_str_has_prefix(at, "--"))
        return at + strcspn(at, "\n");
    if (g_str_has_prefix(at, "/*") || *at == '\'' || *at == '"') {
        const char *closing = *at == '/' ? "*/" : *at == '"' ? "\"" : "'";
        end = strstr(at + strlen(closing), closing);
        return end ? end + strlen(closing) : strchr(at, '\0');
    }
    while (is_word_byte(*at) && is_word_byte(*end))
        end++;
    return end;
}

static HornSpan span_of(HornSource *source, const char *start, const char *end)
{
    return (HornSpan){source, (guint32)(start - source->text), (guint32)(end - source->text)};
}

/* PostgreSQL takes what a word processor makes of quotes and spaces for parts of names. */
static gboolean check_characters(HornSource *source, const char *start, const char *end,
                                 HornDiagnostics *diagnostics)
{
    for (const char *at = start; is_word_byte(*start) && at < end; at = g_utf8_next_char(at)) {
        gunichar c = g_utf8_get_char(at);
        if (c >= 0x80 && (g_unichar_isspace(c) || g_unichar_ispunct(c) ||
                          g_unichar_type(c) == G_UNICODE_FORMAT || c == 0x2212)) {
            horn_error(diagnostics, "syntax", span_of(source, at, g_utf8_next_char(at)),
                       "the character U+%04X has no meaning in SQL", c);
            horn_hint(
                diagnostics,
                "it may come from a word processor; use straight quotes, plain spaces and a plain minus");
            return FALSE;
        }
    }
    return TRUE;
}

/* libpg_query writes its tree recursively, and would overflow the stack. A comma ends a chain of operators,
 * but not one of queries. */
static gboolean check_tokens(HornSource *source, HornDiagnostics *diagnostics)
{
    static const char *const chaining[] = {"union", "except", "intersect", "join", NULL};
    g_autoptr(GArray) outer = g_array_new(FALSE, FALSE, sizeof(guint));
    guint base = 0;
    guint depth = 0;
    guint chained = 0;
    for (const char *at = source->text, *end; *at; at = end) {
        end = token_end(at);
        g_autofree char *word = end - at < 10 && g_ascii_isalpha(*at) ? g_ascii_strdown(at, end - at) : NULL;
        chained = *at == ';' ? 0 : chained + (word && g_strv_contains(chaining, word));
        depth =
            *at == ',' || *at == ';' ? base : depth + !(g_ascii_isspace(*at) || g_str_has_prefix(at, "--"));
        if (*at == '(') {
            g_array_append_val(outer, base);
            base = depth;
        } else if (*at == ')' && outer->len > 0) {
            depth = base;
            base = g_array_index(outer, guint, outer->len - 1);
            g_array_set_size(outer, outer->len - 1);
        }
        if (depth > DEEPEST || chained > HORN_MAX_NESTING || outer->len > HORN_MAX_NESTING) {
            horn_error(diagnostics, "limit", span_of(source, at, end),
                       "this is nested deeper than the limit of %s",
                       horn_count(HORN_MAX_NESTING, "level").text);
            horn_hint(diagnostics, "give a part of it a name in the WITH clause");
            return FALSE;
        }
        if (!check_characters(source, at, end, diagnostics))
            return FALSE;
    }
    return TRUE;
}

JsonNode *horn_sql_parse(HornSource *source, HornDiagnostics *diagnostics)
{
    if (!check_tokens(source, diagnostics))
        return NULL;
    PgQueryParseResult result = pg_query_parse(source->text);
    g_autoptr(JsonParser) parser = json_parser_new_immutable();
    g_autoptr(GError) error = NULL;
    gboolean is_read = !result.error && json_parser_load_from_data(parser, result.parse_tree, -1, &error);
    if (!is_read) {
        glong place =
            result.error ? CLAMP(result.error->cursorpos - 1, 0, g_utf8_strlen(source->text, -1)) : 0;
        const char *at = g_utf8_offset_to_pointer(source->text, place);
        g_autofree char *valid = g_utf8_make_valid(result.error ? result.error->message : error->message, -1);
        g_autofree char *message = horn_shorten(g_strdelimit(valid, "\n", ' '), 120);
        horn_error(diagnostics, "syntax", span_of(source, at, *at ? token_end(at) : at), "%s", message);
        horn_hint(
            diagnostics,
            *at == '\\'
                ? "psql's own commands are not SQL; remove this line"
                : "the syntax is PostgreSQL's; look for a missing comma, bracket or semicolon just before");
    }
    pg_query_free_parse_result(result);
    return is_read ? json_parser_steal_root(parser) : NULL;
}

const char *horn_node_kind(JsonObject *node)
{
    JsonObjectIter iter;
    const char *name = "";
    if (node && json_object_get_size(node) == 1) {
        json_object_iter_init(&iter, node);
        json_object_iter_next(&iter, &name, NULL);
    }
    return g_ascii_isupper(*name) ? name : "";
}

JsonObject *horn_node_body(JsonObject *node)
{
    return horn_member(node, horn_node_kind(node));
}

gboolean horn_node_is(JsonObject *node, const char *kind)
{
    return g_str_equal(horn_node_kind(node), kind);
}

static JsonNode *member_of_type(JsonObject *body, const char *name, JsonNodeType type)
{
    JsonNode *member = body ? json_object_get_member(body, name) : NULL;
    return member && JSON_NODE_TYPE(member) == type ? member : NULL;
}

JsonObject *horn_member(JsonObject *body, const char *name)
{
    JsonNode *member = member_of_type(body, name, JSON_NODE_OBJECT);
    return member ? json_node_get_object(member) : NULL;
}

gboolean horn_member_exists(JsonObject *body, const char *name)
{
    return body && json_object_has_member(body, name);
}

const char *horn_member_text(JsonObject *body, const char *name)
{
    JsonNode *member = member_of_type(body, name, JSON_NODE_VALUE);
    return member && json_node_get_string(member) ? json_node_get_string(member) : "";
}

gboolean horn_member_is(JsonObject *body, const char *name, const char *text)
{
    return g_str_equal(horn_member_text(body, name), text);
}

guint horn_member_length(JsonObject *body, const char *name)
{
    JsonNode *member = member_of_type(body, name, JSON_NODE_ARRAY);
    return member ? json_array_get_length(json_node_get_array(member)) : 0;
}

JsonObject *horn_member_item(JsonObject *body, const char *name, guint index)
{
    JsonNode *item = index < horn_member_length(body, name)
                         ? json_array_get_element(json_object_get_array_member(body, name), index)
                         : NULL;
    return item && JSON_NODE_HOLDS_OBJECT(item) ? json_node_get_object(item) : NULL;
}

const char *horn_member_word(JsonObject *body, const char *name, guint index)
{
    return horn_member_text(horn_node_body(horn_member_item(body, name, index)), "sval");
}

const char *horn_member_last_word(JsonObject *body, const char *name)
{
    return horn_member_word(body, name, horn_member_length(body, name) - 1);
}

typedef struct {
    gboolean (*visit)(JsonObject *node, gpointer data);
    gpointer data;
} Walk;

static void walk_member(JsonObject *body, const char *name, JsonNode *member, gpointer data)
{
    const Walk *walk = data;
    gboolean is_list = JSON_NODE_HOLDS_ARRAY(member);
    for (guint i = 0; i < (is_list ? horn_member_length(body, name) : 1); i++) {
        JsonObject *part = is_list ? horn_member_item(body, name, i) : horn_member(body, name);
        if (!*horn_node_kind(part))
            horn_body_walk(part, walk->visit, walk->data);
        else if (walk->visit(part, walk->data))
            horn_body_walk(horn_node_body(part), walk->visit, walk->data);
    }
}

void horn_body_walk(JsonObject *body, gboolean (*visit)(JsonObject *node, gpointer data), gpointer data)
{
    if (body)
        json_object_foreach_member(body, walk_member, &(Walk){visit, data});
}

static HornSpan own_span(HornSource *source, JsonObject *body)
{
    gint64 location = body ? json_object_get_int_member_with_default(body, "location", -1) : -1;
    return location < 0 || location >= source->length
               ? HORN_NOWHERE
               : span_of(source, source->text + location, token_end(source->text + location));
}

static gboolean extend(JsonObject *node, gpointer data)
{
    HornSpan *extent = data;
    HornSpan own = own_span(extent->source, horn_node_body(node));
    if (own.source)
        *extent = (HornSpan){own.source, MIN(own.start, extent->start), MAX(own.end, extent->end)};
    return TRUE;
}

HornSpan horn_body_extent(HornSource *source, JsonObject *body)
{
    HornSpan extent = {source, G_MAXUINT32, 0};
    horn_body_walk(body, extend, &extent);
    return extent.start < extent.end ? extent : HORN_NOWHERE;
}

HornSpan horn_body_span(HornSource *source, JsonObject *body)
{
    HornSpan own = own_span(source, body);
    return own.source ? own : horn_body_extent(source, body);
}

gboolean horn_is_aggregate_name(const char *name)
{
    return g_strv_contains((const char *[]){"count", "sum", "avg", "min", "max", NULL}, name);
}

static gboolean find_aggregate(JsonObject *node, gpointer found)
{
    const char *name = horn_member_last_word(horn_node_body(node), "funcname");
    if (horn_is_aggregate_name(name))
        *(const char **)found = name;
    return !horn_node_is(node, "SelectStmt");
}

const char *horn_select_aggregate(JsonObject *select)
{
    const char *found = NULL;
    horn_body_walk(horn_member(select, "larg") ? NULL : select, find_aggregate, &found);
    return found;
}
