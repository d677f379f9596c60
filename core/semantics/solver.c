#include "core/semantics/solver.h"

#include <gio/gio.h>
#include <string.h>

#define POLL_MS 50
/* clingo's exit statuses. */
enum { SOME_MODELS = 10, NO_MODEL = 20, ALL_MODELS = 30 };

typedef struct {
    GSubprocess *process;
    const HornProgress *progress;
    GAsyncResult *result;
} Child;

static void note_end(GObject *process, GAsyncResult *result, gpointer data)
{
    ((Child *)data)->result = g_object_ref(result);
}

static gboolean check_cancelled(gpointer data)
{
    const Child *child = data;
    if (child->progress && child->progress->cancelled)
        g_subprocess_force_exit(child->process);
    return G_SOURCE_CONTINUE;
}

static char *converse(GSubprocess *process, const char *input, const HornProgress *progress, GError **error)
{
    g_autoptr(GMainContext) context = g_main_context_new();
    g_autoptr(GSource) timer = g_timeout_source_new(POLL_MS);
    Child child = {process, progress};
    char *output = NULL;
    g_main_context_push_thread_default(context);
    g_source_set_callback(timer, check_cancelled, &child, NULL);
    g_source_attach(timer, context);
    g_subprocess_communicate_utf8_async(process, input, NULL, note_end, &child);
    while (!child.result)
        g_main_context_iteration(context, TRUE);
    g_subprocess_communicate_utf8_finish(process, child.result, &output, NULL, error);
    g_object_unref(child.result);
    g_source_destroy(timer);
    g_main_context_pop_thread_default(context);
    return output;
}

static int compare_facts(gconstpointer first, gconstpointer second)
{
    const HornFact *a = first;
    const HornFact *b = second;
    return a->predicate != b->predicate ? (a->predicate > b->predicate) - (a->predicate < b->predicate)
                                        : (a->row > b->row) - (a->row < b->row);
}

static GArray *read_model(char *line)
{
    GArray *facts = g_array_new(FALSE, FALSE, sizeof(HornFact));
    while ((line = strchr(line, '('))) {
        HornFact fact = {(guint32)g_ascii_strtoull(line + 1, &line, 10), 0};
        fact.row = (guint32)g_ascii_strtoull(line + (*line != '\0'), &line, 10);
        g_array_append_val(facts, fact);
    }
    g_array_sort(facts, compare_facts);
    return facts;
}

GPtrArray *horn_solve(const HornGround *ground, HornSearch search, GError **error)
{
    static const char *const modes[] = {"--enum-mode=auto", "--enum-mode=brave", "--enum-mode=cautious",
                                        "--opt-mode=opt"};
    g_autofree char *most = g_strdup_printf("--models=%u", search.most);
    g_autoptr(GSubprocess) process = g_subprocess_new(
        G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_SILENCE,
        error, "clingo", "--warn=none", most, modes[search.seek], search.seek ? "--quiet=1" : "--quiet=0",
        NULL);
    g_autoptr(GString) program = process ? horn_print_for_solver(ground, search) : NULL;
    g_autofree char *output = program ? converse(process, program->str, search.progress, error) : NULL;
    if (!output)
        return NULL;
    int status = g_subprocess_get_if_exited(process) ? g_subprocess_get_exit_status(process) : -1;
    if (status != SOME_MODELS && status != NO_MODEL && status != ALL_MODELS) {
        g_set_error(error, G_SPAWN_ERROR, G_SPAWN_ERROR_FAILED, "it ended with status %d", status);
        return NULL;
    }
    g_auto(GStrv) lines = g_strsplit(output, "\n", -1);
    GPtrArray *models = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    for (char **line = lines; line[0] && line[1]; line++)
        if (g_str_has_prefix(line[0], "Answer:"))
            g_ptr_array_add(models, read_model(line[1]));
    return models;
}
