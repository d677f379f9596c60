#include "core/run/facts.h"

#include "core/analysis/decimals.h"
#include "core/join/join.h"
#include "core/store/memory.h"

#include <stdio.h>

typedef struct {
    HornDatabase *database;
    const char *folder; /* NULL where the program has none */
    GPtrArray *paths;
    HornDiagnostics *diagnostics;
} Loader;

HornSource *horn_source_read_input(GError **error)
{
    g_autoptr(GString) bytes = g_string_new(NULL);
    char buffer[16384];
    for (gsize count; bytes->len <= G_MAXINT32 / 2 && (count = fread(buffer, 1, sizeof buffer, stdin)) > 0;)
        g_string_append_len(bytes, buffer, (gssize)count);
    return horn_source_decode("<stdin>", bytes->str, bytes->len, error);
}

static char *find_file(const Loader *loader, const HornPredicate *predicate, const HornFileOptions *options)
{
    static const char *const endings[] = {".facts", ".tsv", ".csv"};
    if (options->filename && g_path_is_absolute(options->filename))
        return g_strdup(options->filename);
    if (options->filename)
        return g_build_filename(loader->folder ? loader->folder : ".", options->filename, NULL);
    for (gsize i = 0; loader->folder && i < G_N_ELEMENTS(endings); i++) {
        g_autofree char *name = g_strconcat(predicate->name, endings[i], NULL);
        g_autofree char *path = g_build_filename(loader->folder, name, NULL);
        if (g_file_test(path, G_FILE_TEST_EXISTS))
            return g_steal_pointer(&path);
    }
    return NULL;
}

static void load_file(const Loader *loader, HornPredicate *predicate, const HornFileOptions *options,
                      gboolean required)
{
    HornProgram *program = loader->database->program;
    char *path = options->standard_stream ? NULL : find_file(loader, predicate, options);
    if (path) {
        g_ptr_array_add(loader->paths, path);
    } else if (!options->standard_stream) {
        if (required) {
            horn_error(loader->diagnostics, "file", options->span,
                       "there is no file %1$s.facts, %1$s.tsv or %1$s.csv in %2$s", predicate->name,
                       loader->folder ? loader->folder : "a folder, as the program is not saved");
            horn_hint(loader->diagnostics, "put it beside the program, or name its folder with -F");
        }
        return;
    }
    g_autoptr(GError) error = NULL;
    g_autoptr(HornSource) source = path ? horn_source_read(path, &error) : horn_source_read_input(&error);
    if (!source) {
        horn_error(loader->diagnostics, "file", options->span, "%s", error->message);
        horn_hint(loader->diagnostics, "it should hold the facts of %s", predicate->name);
        return;
    }
    HornFactFile file = {predicate->name, predicate->columns,
                         *options,        program->dialect == HORN_SOUFFLE,
                         program->pool,   horn_database_relation(loader->database, predicate)};
    horn_fact_file_read(&file, source, loader->diagnostics);
}

static void load_files(const Loader *loader)
{
    const HornProgram *program = loader->database->program;
    for (guint i = 0; i < program->predicates->len; i++) {
        HornPredicate *predicate = horn_program_predicate(program, i);
        for (guint j = 0; j < predicate->inputs->len; j++)
            load_file(loader, predicate, predicate->inputs->pdata[j], TRUE);
        /* A NAME.csv beside a Soufflé program is the output of an earlier run, if the relation is shown. */
        gboolean is_output = FALSE;
        for (guint j = 0; j < program->shown->len && program->dialect == HORN_SOUFFLE; j++)
            is_output |= g_array_index(program->shown, HornShown, j).predicate == predicate &&
                         !g_array_index(program->shown, HornShown, j).asked;
        if (predicate->inputs->len == 0 && !predicate->has_facts && !horn_predicate_is_derived(predicate) &&
            !is_output)
            load_file(loader, predicate, &(HornFileOptions){predicate->span}, FALSE);
    }
}

static void compute_fact(const Loader *loader, const HornRule *fact, guint64 *room)
{
    HornRelation *relation = horn_database_relation(loader->database, fact->heads[0]->predicate);
    g_autoptr(HornClause) clause = horn_clause_of_rule(loader->database, fact);
    g_autoptr(HornJoin) join = horn_join_new(clause);
    guint8 warned = FALSE;
    for (horn_join_start_all(join);
         join->status != HORN_JOIN_DONE && !horn_database_is_cancelled(loader->database);) {
        HornValue tuples[HORN_MAX_COLUMNS * 4];
        guint count = horn_join_fill(join, fact->heads[0], tuples,
                                     MIN(HORN_BATCH, G_N_ELEMENTS(tuples) / MAX(relation->arity, 1)));
        if (count > *room || horn_memory_is_short()) {
            horn_error(loader->diagnostics, "limit", fact->span,
                       count > *room
                           ? "this passes the limit on facts (--max-facts)"
                           : "memory is running out for these facts, before the limit of --max-facts");
            horn_hint(loader->diagnostics, "use a smaller interval");
            return;
        }
        *room -= count;
        horn_relation_add_batch(relation, tuples, count);
        if (!horn_join_check_fault(join, &warned, loader->diagnostics))
            return;
    }
}

void horn_load_facts(HornDatabase *database, const char *folder, guint64 max_facts, GPtrArray *paths,
                     HornDiagnostics *diagnostics)
{
    HornProgram *program = database->program;
    Loader loader = {database, folder, paths, diagnostics};
    for (guint i = 0; i < program->facts->len; i++) {
        const HornGiven *fact = &g_array_index(program->facts, HornGiven, i);
        horn_relation_add(horn_database_relation(database, fact->predicate), fact->values, NULL);
    }
    if (!program->containment)
        load_files(&loader);
    horn_mark_decimals(program);
    guint64 room = max_facts - MIN(horn_database_size(database), max_facts);
    for (guint i = 0; i < program->computed_facts->len && diagnostics->errors == 0; i++)
        compute_fact(&loader, program->computed_facts->pdata[i], &room);
    horn_database_seal(database);
}
