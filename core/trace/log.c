#include "core/trace/log.h"

#include "core/store/index.h"

void horn_log_init(HornLog *log, const HornTraceClass *class, HornDatabase *database,
                   const HornDependencies *dependencies)
{
    horn_trace_init(&log->trace, class, database, dependencies);
    log->births = g_new0(GArray *, database->n_relations + 1);
    for (guint i = 0; i < database->n_relations; i++)
        log->births[i] = g_array_new(FALSE, FALSE, sizeof(guint32));
}

void horn_log_clear(HornLog *log)
{
    for (guint i = 0; log->births[i]; i++)
        g_array_unref(log->births[i]);
    g_free(log->births);
}

guint32 horn_log_count(HornTrace *trace, guint64 k, guint predicate)
{
    const GArray *births = ((HornLog *)trace)->births[predicate];
    return trace->database->relations[predicate]->given +
           horn_rows_before((guint32 *)births->data, births->len, (guint32)k + 1);
}

guint64 horn_log_origin(HornTrace *trace, HornFact fact)
{
    return g_array_index(((HornLog *)trace)->births[fact.predicate], guint32,
                         fact.row - trace->database->relations[fact.predicate]->given);
}

gboolean horn_log_add_row(HornLog *log, HornFact *fact, const HornValue *tuple)
{
    gboolean is_new = horn_relation_add(log->trace.database->relations[fact->predicate], tuple, &fact->row);
    g_array_append_vals(log->births[fact->predicate], &(guint32){(guint32)log->trace.n_steps + 1},
                        (guint)is_new);
    return is_new;
}

const char *horn_step_set_fact(HornStep *step, const HornDatabase *database, const char *caption,
                               HornFact fact)
{
    HornPart part = {g_strdup(caption), horn_fact_text(database, fact), fact,
                     .is_new = step->is_new && step->kind != HORN_STEP_REMOVE, .is_prose = TRUE};
    HornJson json = {g_string_new(NULL)};
    horn_json_string(&json, "fact", part.instance);
    g_array_append_val(step->conclusions, part);
    step->details = g_string_free(json.out, FALSE);
    return part.instance;
}
