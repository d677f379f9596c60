/* A ground rule as text that can be read again. */
#include "core/semantics/herbrand.h"
#include "core/syntax/print.h"

static void print_atom(const HornGround *ground, HornFact atom, const char *prefix, GString *out)
{
    const HornProgram *program = ground->atoms->program;
    horn_print_tuple(program, horn_program_predicate(program, atom.predicate),
                     horn_fact_values(ground->atoms, atom), g_string_append(out, prefix));
}

static void print_conjunction(const HornGround *ground, HornConjunction conjunction, GString *out)
{
    for (guint place = conjunction.first; place < conjunction.end; place++)
        print_atom(ground, horn_ground_literal(ground, place), place < conjunction.negative ? "" : "not ",
                   g_string_append(out, place > conjunction.first ? ", " : ""));
}

/* A tuple is told from the others by its number. */
static void print_aggregate(const HornGround *ground, const HornGroundAggregate *aggregate, GString *out)
{
    const HornPool *pool = ground->atoms->program->pool;
    HornFunction function = aggregate->term->aggregate->function;
    g_string_append_printf(out, "%s#%s{", aggregate->negated ? "not " : "", horn_function_name(function));
    for (guint i = aggregate->first; i < aggregate->end; i++) {
        const HornGroundElement *element = horn_ground_element(ground, i);
        g_string_append(out, i > aggregate->first ? "; " : "");
        if (function != HORN_COUNT)
            horn_value_append(pool, element->value, out);
        g_string_append_printf(out, "%s%u%s", function != HORN_COUNT ? "," : "", element->tuple + 1,
                               element->condition.end > element->condition.first ? " : " : "");
        print_conjunction(ground, element->condition, out);
    }
    g_string_append_printf(out, "} %s ", horn_comparison_spelling(aggregate->comparison));
    horn_value_append(pool, aggregate->bound, out);
}

void horn_print_ground_rule(const HornGround *ground, const HornGroundRule *rule, GString *out)
{
    HornRuleKind kind = rule->rule->kind;
    const HornPredicate *head = rule->rule->heads[0]->predicate;
    gboolean has_atoms = rule->body.end > rule->body.first;
    gboolean has_body = has_atoms || rule->end_aggregate > rule->first_aggregate;
    gboolean is_headless = kind == HORN_RULE_CONSTRAINT || head->is_cost;
    for (guint i = 0; i < rule->rule->n_heads && !is_headless; i++)
        print_atom(ground, horn_ground_head(ground, rule, i),
                   i > 0                      ? " | "
                   : kind == HORN_RULE_CHOICE ? "{"
                   : head->frame              ? "#show "
                                              : "",
                   out);
    g_string_append(out, kind == HORN_RULE_CHOICE ? "}" : "");
    if (is_headless)
        g_string_append_printf(out, "%s%s", head->is_cost ? ":~ " : ":- ", has_body ? "" : "0 = 0");
    else if (has_body)
        g_string_append(out, head->frame ? " : " : " :- ");
    print_conjunction(ground, rule->body, out);
    for (guint i = rule->first_aggregate; i < rule->end_aggregate; i++)
        print_aggregate(ground, horn_ground_aggregate(ground, i),
                        g_string_append(out, has_atoms || i > rule->first_aggregate ? ", " : ""));
    g_string_append_c(out, '.');
    if (head->is_cost)
        print_atom(ground, horn_ground_head(ground, rule, 0), " ", out);
}
