/* A program as equations of relational algebra, with the delta form of each recursive one. */
#include "core/algebra/operators.h"
#include "core/translate/writer.h"

static void write_declarations(HornWriter *writer)
{
    GString *out = writer->printer.out;
    for (guint i = 0; i < writer->run->program->predicates->len; i++) {
        const HornPredicate *predicate = horn_program_predicate(writer->run->program, i);
        if (predicate->hidden)
            continue;
        g_string_append_printf(out, "relation %s(", writer->names[i]);
        for (guint j = 0; j < predicate->arity; j++)
            g_string_append_printf(out, "%sa%u", j > 0 ? ", " : "", j + 1);
        g_string_append(out, ")\n");
    }
    g_string_append_c(out, '\n');
}

static void write_delta(HornWriter *writer, const HornOperators *operators, GString *deltas)
{
    const HornRule *rule = operators->rule;
    for (guint i = 0; i < rule->body.count; i++) {
        const HornLiteral *literal = rule->body.literals[i];
        if (literal->atom && !literal->negated &&
            horn_atom_is_recursive(writer->run->dependencies, rule, literal->atom))
            horn_operators_print(operators, writer->names, literal,
                                 g_string_append(deltas, deltas->len > 0 ? "\n%     ∪ " : "("));
    }
}

static void write_equation(HornWriter *writer, const HornPredicate *predicate)
{
    GString *out = writer->printer.out;
    const char *name = writer->names[predicate->index];
    g_autoptr(GString) deltas = g_string_new(NULL);
    g_string_append_printf(out, "%s := ", name);
    for (guint i = 0; i < predicate->rules->len; i++) {
        g_autoptr(HornOperators) operators =
            horn_operators_new(writer->run->program, predicate->rules->pdata[i]);
        if (operators->obstacle.source) {
            horn_writer_refuse(writer, operators->obstacle, "aggregates, intervals or operations on text",
                               "compute these values into a fact file");
            continue;
        }
        horn_operators_print(operators, writer->names, NULL, g_string_append(out, i > 0 ? "\n    ∪ " : ""));
        write_delta(writer, operators, deltas);
    }
    if (deltas->len > 0)
        g_string_append_printf(out, "\n%% Δ%s := %s) − %s", name, deltas->str, name);
    g_string_append(out, "\n\n");
}

static void write_algebra(const HornRun *run, GString *out, HornDiagnostics *diagnostics)
{
    g_auto(HornWriter) writer;
    horn_writer_init(&writer, run, out, diagnostics, "relational algebra");
    if (!horn_writer_check(&writer, HORN_ALLOW_NOTHING))
        return;
    horn_writer_rename_predicates(
        &writer,
        " select project rename join cross times union intersect minus except antijoin relation true not ",
        FALSE);
    horn_writer_leave_out_constraints(&writer);
    write_declarations(&writer);
    horn_writer_facts(&writer);
    for (guint i = 0; i < run->program->predicates->len; i++)
        if (horn_predicate_is_derived(horn_program_predicate(run->program, i)) &&
            !horn_program_predicate(run->program, i)->hidden)
            write_equation(&writer, horn_program_predicate(run->program, i));
    while (g_str_has_suffix(out->str, "\n\n"))
        g_string_truncate(out, out->len - 1);
}

const HornTranslation horn_to_algebra = {"algebra",           "Relational Algebra", ".ra",
                                         horn_run_is_program, write_algebra,        TRUE};
