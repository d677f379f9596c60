#include "app/models.h"

#include "core/semantics/stable.h"
#include "core/trace/results.h"

static void write_atoms(HornCall *call, const char *key, const GArray *derived, gboolean with_given)
{
    const HornDatabase *atoms = horn_trace_models(call->run->trace)->ground->atoms;
    g_autoptr(GArray) results = horn_results(call->run->program, call->all);
    gboolean json = call->format == HORN_FORMAT_JSON;
    if (json)
        horn_json_open(&call->json, key, '[');
    for (guint i = 0; derived && i < results->len; i++) {
        const HornResult *result = &g_array_index(results, HornResult, i);
        g_autoptr(GArray) rows = horn_result_rows(atoms, result, FALSE);
        for (guint j = 0; j < rows->len; j++) {
            HornFact fact = {result->predicate->index, g_array_index(rows, guint32, j)};
            g_autofree char *text = (with_given && fact.row < atoms->relations[fact.predicate]->given) ||
                                            horn_model_has(derived, fact)
                                        ? horn_fact_text(atoms, fact)
                                        : NULL;
            if (text && json)
                horn_json_string(&call->json, NULL, text);
            else if (text)
                g_string_append_printf(call->out, "%s.\n", text);
        }
        horn_call_drain(call);
    }
    if (json)
        horn_json_close(&call->json, ']');
}

static void write_difference(HornCall *call, const HornModels *models)
{
    for (guint side = 0; side < 2; side++) {
        guint one = side ? models->against : models->chosen;
        g_autoptr(GArray) atoms =
            horn_models_difference(models, one, side ? models->chosen : models->against);
        if (call->format != HORN_FORMAT_JSON)
            g_string_append_printf(call->out, "%% Only in model %u\n", one);
        write_atoms(call, side ? "lost" : "gained", atoms, FALSE);
    }
}

static void write_blame(HornJson *json, const HornModels *models)
{
    horn_json_string(json, "message", models->summary);
    horn_json_open(json, models->loop ? "loop" : "constraints", '[');
    for (guint i = 0; models->loop && i < models->loop->len; i++) {
        g_autofree char *atom =
            horn_fact_text(models->ground->atoms, g_array_index(models->loop, HornLoopLink, i).atom);
        horn_json_string(json, NULL, atom);
    }
    for (guint i = 0; models->blamed && i < models->blamed->len; i++)
        horn_json_integer(json, NULL, ((HornRule *)models->blamed->pdata[i])->number);
    horn_json_close(json, ']');
}

static void write_costs(HornJson *json, const GArray *costs)
{
    horn_json_open(json, "cost", '[');
    for (guint i = 0; i < costs->len; i++)
        horn_json_integer(json, NULL, g_array_index(costs, HornCost, i).sum);
    horn_json_close(json, ']');
}

static void write_text(HornCall *call, const HornModels *models, HornSeek seek)
{
    if (call->request.options.guess && models->verdict)
        g_string_append_printf(call->out, "%% %s\n", models->verdict);
    g_string_append_printf(call->out, "%% %s\n", models->summary);
    if (seek)
        write_atoms(call, NULL, seek == HORN_SEEK_BRAVE ? models->brave : models->cautious, TRUE);
    if (models->against)
        write_difference(call, models);
    for (guint i = 0; !seek && !models->against && i < models->models->len; i++) {
        g_string_append_printf(call->out, "%% Model %u\n", i + 1);
        write_atoms(call, NULL, models->models->pdata[i], TRUE);
    }
}

void horn_write_models(HornCall *call, HornSeek seek)
{
    const HornModels *models = horn_trace_models(call->run->trace);
    HornJson *json = &call->json;
    if (call->format != HORN_FORMAT_JSON) {
        write_text(call, models, seek);
        return;
    }
    horn_json_open(json, NULL, '{');
    horn_json_string(json, "status",
                     models->costs             ? "optimum"
                     : models->models->len > 0 ? "satisfiable"
                                               : "unsatisfiable");
    if (models->models->len == 0)
        write_blame(json, models);
    if (call->request.options.guess && models->is_undecided)
        horn_json_string(json, "candidate_is_stable", NULL);
    else if (call->request.options.guess)
        horn_json_boolean(json, "candidate_is_stable", models->is_stable);
    if (seek)
        write_atoms(call, "consequences", seek == HORN_SEEK_BRAVE ? models->brave : models->cautious, TRUE);
    if (models->against)
        write_difference(call, models);
    horn_json_open(json, "models", '[');
    for (guint i = 0; i < models->models->len; i++) {
        horn_json_open(json, NULL, '{');
        write_atoms(call, "atoms", models->models->pdata[i], TRUE);
        if (models->costs)
            write_costs(json, models->costs);
        horn_json_close(json, '}');
    }
    horn_json_close(json, ']');
    horn_json_boolean(json, "more", !models->whole);
    horn_json_close(json, '}');
    horn_json_end_line(json);
}
