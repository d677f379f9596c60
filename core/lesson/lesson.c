#include "core/lesson/lesson.h"

#include "core/syntax/parse.h"
#include "core/text/words.h"
#include "core/trace/seek.h"

#include <string.h>

#define MOST_STEPS_BETWEEN_NOTES 50

static const char *const keys[] = {"title",  "topic",    "summary", "picture", "show",    "why not", "add",
                                   "remove", "strategy", "variant", "seed",    "dialect", "expect",  NULL};

static guint32 mark_length(const char *line)
{
    return g_str_has_prefix(line, "%!") ? 2 : g_str_has_prefix(line, "--!") ? 3 : 0;
}

static HornSpan trim(HornSpan span)
{
    while (span.start < span.end && g_ascii_isspace(span.source->text[span.start]))
        span.start++;
    while (span.start < span.end && g_ascii_isspace(span.source->text[span.end - 1]))
        span.end--;
    return span;
}

static void clear_note(gpointer data)
{
    g_free(((HornNote *)data)->title);
    g_string_free(((HornNote *)data)->text, TRUE);
}

/* The first colon outside quotes; the end if there is none. */
static guint32 find_colon(HornSpan line)
{
    char quote = '\0';
    for (; line.start < line.end; line.start++) {
        char c = line.source->text[line.start];
        if (c == ':' && !quote)
            break;
        if (c == '"' || c == '\'')
            quote = (char)(!quote ? c : quote == c ? '\0' : quote);
    }
    return line.start;
}

static void set_option(HornLesson *lesson, const char *key, HornSpan span, HornDiagnostics *diagnostics)
{
    g_autofree char *value = horn_span_text(span);
    guint64 seed = 0;
    gboolean valid = TRUE;
    if (g_str_equal(key, "strategy")) {
        lesson->strategy = horn_strategy_find(value);
        valid = lesson->strategy != NULL;
    } else if (g_str_equal(key, "variant")) {
        valid = horn_variant_find(value) != HORN_N_VARIANTS;
        lesson->variant = valid ? horn_variant_find(value) : HORN_RESTRICTED;
    } else if (g_str_equal(key, "add") || g_str_equal(key, "remove")) {
        g_ptr_array_add(lesson->edits, g_strconcat(*key == 'a' ? "+" : "-", value, NULL));
    } else if (g_str_equal(key, "seed")) {
        valid = lesson->shuffled = g_ascii_string_to_unsigned(value, 10, 0, G_MAXUINT32, &seed, NULL);
        lesson->seed = (guint32)seed;
    }
    if (!valid) {
        horn_warning(diagnostics, "lesson", span, "“%s” is not a %s, so this line is ignored", value, key);
        horn_hint(diagnostics, "it takes the same values as the option --%s", key);
    }
}

static void read_entry(HornLesson *lesson, HornSpan line, HornDiagnostics *diagnostics)
{
    guint32 colon = find_colon(line);
    HornSpan key_span = trim((HornSpan){line.source, line.start, colon});
    HornSpan value = trim((HornSpan){line.source, MIN(colon + 1, line.end), line.end});
    g_autofree char *key = horn_span_text(key_span);
    char **texts[] = {&lesson->title,   &lesson->topic, &lesson->summary,
                      &lesson->picture, &lesson->show,  &lesson->question};
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        if (g_str_equal(key, keys[i])) {
            g_free(*texts[i]);
            *texts[i] = horn_span_text(value);
        }
    }
    gboolean is_question = g_str_has_prefix(key, "ask at ");
    if (is_question || g_str_has_prefix(key, "at ")) {
        key_span.start += is_question ? strlen("ask at ") : strlen("at ");
        g_array_append_vals(
            lesson->notes,
            &(HornNote){trim(key_span), horn_span_text(value), g_string_new(NULL), is_question}, 1);
    } else if (g_str_equal(key, "expect")) {
        g_array_append_val(lesson->expectations, value);
    } else if (g_strv_contains(keys, key)) {
        set_option(lesson, key, value, diagnostics);
    } else {
        const char *near = horn_nearest_word(key, keys);
        horn_warning(diagnostics, "lesson", key_span, "a lesson has no entry “%s”, so this line is ignored",
                     key);
        horn_hint(diagnostics, near ? "did you mean %s?" : "indent the line if it is %s",
                  near ? near : "the text of a note");
    }
}

static void read_line(HornLesson *lesson, HornSpan line, HornDiagnostics *diagnostics)
{
    HornSpan content = trim(line);
    gboolean indented = content.start - line.start >= 2 || line.source->text[line.start] == '\t';
    GString *text =
        lesson->notes->len > 0 ? g_array_index(lesson->notes, HornNote, lesson->notes->len - 1).text : NULL;
    gboolean in_paragraph = text && text->len > 0 && text->str[text->len - 1] != '\n';
    if (content.start == content.end) {
        if (in_paragraph)
            g_string_append_c(text, '\n');
    } else if (indented && text) {
        g_string_append(text, in_paragraph ? " " : "");
        g_string_append_len(text, line.source->text + content.start, content.end - content.start);
    } else {
        read_entry(lesson, content, diagnostics);
    }
}

HornLesson *horn_lesson_parse(HornSource *source, HornDiagnostics *diagnostics)
{
    /* Prolog documentation also starts lines with %!, so only a title makes a lesson. */
    if (!strstr(source->text, "title") ||
        !g_regex_match_simple("^\\h*(%|--)!\\s*title\\s*:", source->text, G_REGEX_MULTILINE, 0))
        return NULL;
    HornLesson *lesson = g_new(HornLesson, 1);
    *lesson = (HornLesson){horn_source_ref(source), .edits = g_ptr_array_new_null_terminated(0, g_free, TRUE),
                           .notes = g_array_new(FALSE, FALSE, sizeof(HornNote)),
                           .expectations = g_array_new(FALSE, FALSE, sizeof(HornSpan))};
    g_array_set_clear_func(lesson->notes, clear_note);
    for (guint number = 1; number <= source->line_starts->len; number++) {
        HornSpan line = trim(horn_source_line_span(source, number));
        if (line.start < line.end && mark_length(source->text + line.start) > 0)
            read_line(lesson,
                      (HornSpan){source, line.start + mark_length(source->text + line.start), line.end},
                      diagnostics);
    }
    for (guint i = 0; i < lesson->notes->len; i++) {
        GString *text = g_array_index(lesson->notes, HornNote, i).text;
        g_string_truncate(text, strlen(g_strchomp(text->str)));
    }
    if (!lesson->title)
        lesson->title = g_path_get_basename(source->name);
    return lesson;
}

void horn_lesson_free(HornLesson *lesson)
{
    horn_source_unref(lesson->source);
    g_free(lesson->title);
    g_free(lesson->topic);
    g_free(lesson->summary);
    g_free(lesson->picture);
    g_free(lesson->show);
    g_free(lesson->question);
    g_ptr_array_unref(lesson->edits);
    g_array_unref(lesson->notes);
    g_array_unref(lesson->expectations);
    g_free(lesson);
}

gsize horn_lesson_tail(const char *text)
{
    const char *end = strchr(text, '\0');
    const char *tail = end;
    gboolean found = FALSE;
    while (tail > text) {
        const char *line = tail - 1;
        while (line > text && line[-1] != '\n')
            line--;
        gboolean marked = mark_length(line) > 0;
        if (!marked && line + strspn(line, " \t\n") < tail)
            break;
        found |= marked;
        tail = line;
    }
    return (gsize)((found ? tail : end) - text);
}

/* Reads "WORD NUMBER" and moves past it. Returns 0 if it is not there. */
static guint64 take_numbered(const char **text, const char *word)
{
    if (!g_str_has_prefix(*text, word))
        return 0;
    char *end = NULL;
    guint64 number = g_ascii_strtoull(*text + strlen(word), &end, 10);
    *text = end + strspn(end, ", ");
    return number;
}

static gboolean fact_position(const char *text, HornTrace *trace, guint64 *position)
{
    g_autoptr(HornDiagnostics) ignored = horn_diagnostics_new();
    const HornPattern *pattern = horn_parse_fact(trace->database->program, "anchor", text, ignored);
    HornFact fact =
        pattern ? horn_database_find(trace->database, pattern->predicate, pattern->values) : HORN_NO_FACT;
    *position = horn_fact_exists(fact) ? horn_trace_origin(trace, fact) : 0;
    return horn_fact_exists(fact);
}

gboolean horn_note_position(const HornNote *note, HornTrace *trace, guint64 *position)
{
    g_autofree char *anchor = horn_span_text(note->anchor);
    const char *rest = anchor;
    if (g_str_equal(anchor, "start") || g_str_equal(anchor, "end")) {
        *position = *anchor == 's' ? 0 : trace->n_steps;
        return TRUE;
    }
    if (g_str_has_prefix(anchor, "fact "))
        return fact_position(anchor + strlen("fact "), trace, position);
    *position = take_numbered(&rest, "step ");
    if (*position > 0)
        return *position <= trace->n_steps && !*rest;
    guint64 stratum = take_numbered(&rest, "stratum ");
    guint64 number = take_numbered(&rest, "round ");
    for (guint i = 0; i < trace->rounds->len && !*rest && (stratum || number); i++) {
        const HornRound *round = horn_trace_round(trace, i);
        *position = round->start + (round->steps > 0);
        if ((!stratum || round->stratum == stratum) && (!number || round->number == number))
            return TRUE;
    }
    return FALSE;
}

static int by_position(gconstpointer a, gconstpointer b)
{
    guint64 x = ((const HornMoment *)a)->position;
    guint64 y = ((const HornMoment *)b)->position;
    return (x > y) - (x < y);
}

GArray *horn_lesson_moments(const HornLesson *lesson, HornTrace *trace)
{
    GArray *moments = g_array_new(FALSE, FALSE, sizeof(HornMoment));
    for (guint i = 0; lesson && i < lesson->notes->len; i++) {
        HornMoment moment = {&g_array_index(lesson->notes, HornNote, i), 0};
        if (horn_note_position(moment.note, trace, &moment.position))
            g_array_append_val(moments, moment);
    }
    g_array_sort(moments, by_position);
    return moments;
}

guint64 horn_lesson_next_stop(const GArray *moments, HornTrace *trace, guint64 k)
{
    guint next = 0;
    while (next < moments->len && g_array_index(moments, HornMoment, next).position <= k)
        next++;
    guint64 before = next > 0 ? g_array_index(moments, HornMoment, next - 1).position : 0;
    guint64 after = next < moments->len ? g_array_index(moments, HornMoment, next).position : before;
    return after - before > MOST_STEPS_BETWEEN_NOTES
               ? MIN(horn_trace_seek(trace, k, HORN_BY_ROUND, TRUE), after)
               : MIN(k + 1, trace->n_steps);
}
