#include "core/trace/results.h"

#include "core/store/sort.h"
#include "core/syntax/parse.h"

static void clear_result(gpointer data)
{
    g_ptr_array_unref(((HornResult *)data)->queries);
    g_array_unref(((HornResult *)data)->files);
}

static void add_shown(GArray *results, guint *places, const HornShown *shown)
{
    guint *place = &places[shown->predicate->index];
    if (*place == 0) {
        HornResult fresh = {shown->predicate, g_ptr_array_new(),
                            g_array_new(FALSE, FALSE, sizeof(HornFileOptions))};
        *place = g_array_append_val(results, fresh)->len;
    }
    HornResult *result = &g_array_index(results, HornResult, *place - 1);
    result->size |= shown->size_only;
    if (shown->size_only)
        return;
    result->certain = shown->asked && (result->certain || !horn_result_has_rows(result));
    result->whole |= !shown->query;
    if (shown->query)
        g_ptr_array_add(result->queries, (gpointer)shown->query);
    if (result->files->len == 0 || shown->file.filename || shown->file.standard_stream)
        g_array_append_val(result->files, shown->file);
}

GArray *horn_results(const HornProgram *program, gboolean all)
{
    GArray *results = g_array_new(FALSE, FALSE, sizeof(HornResult));
    g_array_set_clear_func(results, clear_result);
    g_autofree guint *places = g_new0(guint, program->predicates->len + 1);
    for (guint i = 0; i < program->shown->len; i++)
        add_shown(results, places, &g_array_index(program->shown, HornShown, i));
    for (guint i = 0; i < program->predicates->len; i++) {
        const HornPredicate *predicate = horn_program_predicate(program, i);
        gboolean is_answer = places[i] && g_array_index(results, HornResult, places[i] - 1).whole;
        if (!predicate->hidden && !is_answer &&
            (all || (!program->names_shown && horn_predicate_is_derived(predicate) && !predicate->is_cost)))
            add_shown(results, places, &(HornShown){predicate, .file.span = predicate->span});
    }
    return results;
}

static gboolean is_shown(const HornResult *result, const HornValue *values)
{
    gboolean shown = result->whole;
    for (guint i = 0; i < result->queries->len && !shown; i++)
        shown = horn_pattern_matches(result->queries->pdata[i], values);
    return shown;
}

GArray *horn_result_unknown_rows(const HornTrace *trace, const HornResult *result)
{
    const HornRelation *relation = horn_database_relation(trace->database, result->predicate);
    GArray *rows = g_array_new(FALSE, FALSE, sizeof(guint32));
    for (guint32 row = trace->first_unknown ? trace->first_unknown[result->predicate->index]
                                            : relation->count;
         row < relation->count; row++)
        g_array_append_vals(rows, &row, (guint)is_shown(result, horn_relation_row(relation, row)));
    horn_sort_rows(trace->database->program->pool, relation, rows);
    return rows;
}

GArray *horn_result_rows(const HornDatabase *database, const HornResult *result, gboolean uncertain)
{
    const HornRelation *relation = horn_database_relation(database, result->predicate);
    guint most = uncertain && !result->certain ? 0 : relation->count;
    GArray *rows = g_array_set_size(g_array_new(FALSE, FALSE, sizeof(guint32)), most);
    guint count = 0;
    for (guint32 row = 0; row < most; row++) {
        if (is_shown(result, horn_relation_row(relation, row)) && !horn_relation_removal(relation, row) &&
            (result->certain && horn_row_has_null(relation, row)) == uncertain)
            g_array_index(rows, guint32, count++) = row;
    }
    horn_sort_rows(database->program->pool, relation, g_array_set_size(rows, count));
    return rows;
}
