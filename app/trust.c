#include "app/trust.h"

static void write_values(HornCall *call, const HornResolution *resolution, gboolean only_certain)
{
    const HornNetwork *network = resolution->network;
    horn_json_open(&call->json, only_certain ? "certain" : "possible", '{');
    for (guint i = 0; i < network->users->len && horn_network_user(network, i)->stands_for == HORN_NO_USER;
         i++) {
        const GArray *values = resolution->values[i];
        g_autofree char *name = horn_user_name(network, i);
        if (only_certain && (!values || values->len != 1))
            continue;
        if (!only_certain)
            horn_json_open(&call->json, name, '[');
        for (guint j = 0; values && j < values->len; j++)
            horn_value_json(network->program->pool, g_array_index(values, HornValue, j), &call->json,
                            only_certain ? name : NULL);
        if (!only_certain)
            horn_json_close(&call->json, ']');
        horn_call_drain(call);
    }
    horn_json_close(&call->json, '}');
}

void horn_write_trust_result(HornCall *call)
{
    const HornResolution *resolution = horn_trace_as_resolution(call->run->trace);
    const HornNetwork *network = resolution->network;
    if (call->format == HORN_FORMAT_JSON) {
        horn_json_open(&call->json, NULL, '{');
        horn_json_string(&call->json, "status", horn_end_status(call->run->trace->end));
        write_values(call, resolution, FALSE);
        write_values(call, resolution, TRUE);
        horn_json_close(&call->json, '}');
        horn_json_end_line(&call->json);
        return;
    }
    for (guint i = 0; i < network->users->len && horn_network_user(network, i)->stands_for == HORN_NO_USER;
         i++) {
        const GArray *values = resolution->values[i];
        g_autofree char *name = horn_user_name(network, i);
        g_string_append_printf(call->out, "%s: %s", name,
                               values ? (values->len == 1 ? "certainly " : "possibly ")
                               : horn_network_user(network, i)->informed ? "not resolved"
                                                                         : "no value");
        for (guint j = 0; values && j < values->len; j++)
            horn_value_append_plain(network->program->pool, g_array_index(values, HornValue, j),
                                    g_string_append(call->out, j > 0 ? " or " : ""));
        g_string_append_c(call->out, '\n');
        horn_call_drain(call);
    }
}
