#include "tests/support/generator.h"

#include "tests/support/support.h"

#include <string.h>

#define N_GIVEN 3
#define N_PREDICATES 8
#define N_VARIABLES 4

typedef struct {
    GRand *random;
    Features features;
    guint domain;
    guint arity[N_PREDICATES], level[N_PREDICATES];
    GString *bound; /* the letters of the current rule's bound variables */
    guint anonymous;
} Generator;

static guint below(const Generator *generator, guint limit)
{
    return (guint)g_rand_int_range(generator->random, 0, (gint32)limit);
}

static void append_name(GString *out, guint predicate)
{
    g_string_append_printf(out, predicate < N_GIVEN ? "e%u" : "p%u",
                           predicate < N_GIVEN ? predicate : predicate - N_GIVEN);
}

static void append_bound_term(const Generator *generator, GString *out)
{
    if (generator->bound->len > 0 && below(generator, 8) > 0)
        g_string_append_c(out, generator->bound->str[below(generator, (guint)generator->bound->len)]);
    else
        g_string_append_printf(out, "%u", 1 + below(generator, generator->domain));
}

static char *bound_atom(const Generator *generator, guint predicate, gboolean with_blanks)
{
    GString *atom = g_string_new(NULL);
    append_name(atom, predicate);
    for (guint i = 0; i < generator->arity[predicate]; i++) {
        g_string_append_c(atom, i == 0 ? '(' : ',');
        if (with_blanks && below(generator, 6) == 0)
            g_string_append_c(atom, '_');
        else
            append_bound_term(generator, atom);
    }
    return g_string_free(g_string_append(atom, generator->arity[predicate] ? ")" : ""), FALSE);
}

/* A blank is written _N here; the rule drops the number, and the list of derivations the underscore. */
static char *binding_atom(Generator *generator, guint predicate)
{
    GString *atom = g_string_new(NULL);
    append_name(atom, predicate);
    for (guint i = 0; i < generator->arity[predicate]; i++) {
        char variable = (char)('A' + below(generator, N_VARIABLES));
        guint choice = below(generator, 12);
        g_string_append_c(atom, i == 0 ? '(' : ',');
        if (choice == 0)
            g_string_append_printf(atom, "_V%u", generator->anonymous++);
        else if (choice == 1)
            g_string_append_printf(atom, "%u", 1 + below(generator, generator->domain));
        else
            g_string_append_c(atom, variable);
        if (choice > 1 && !strchr(generator->bound->str, variable))
            g_string_append_c(generator->bound, variable);
    }
    return g_string_free(g_string_append(atom, generator->arity[predicate] ? ")" : ""), FALSE);
}

static guint predicate_below(const Generator *generator, guint level)
{
    guint predicate = 0;
    do
        predicate = below(generator, N_PREDICATES);
    while (generator->level[predicate] >= level);
    return predicate;
}

static char *comparison(const Generator *generator)
{
    static const char *const operators[] = {" < ", " <= ", " != ", " = ", " > ", " + 1 >= "};
    GString *text = g_string_new(NULL);
    append_bound_term(generator, text);
    g_string_append(text, operators[below(generator, G_N_ELEMENTS(operators))]);
    append_bound_term(generator, text);
    return g_string_free(text, FALSE);
}

static char *calculation(Generator *generator)
{
    static const char *const operators[] = {" + ", " * ", " / "};
    GString *text = g_string_new("S = (");
    append_bound_term(generator, text);
    g_string_append(text, operators[below(generator, G_N_ELEMENTS(operators))]);
    append_bound_term(generator, text);
    g_string_append_printf(text, ") \\ %u + 1", generator->domain);
    g_string_append_c(generator->bound, 'S');
    return g_string_free(text, FALSE);
}

static char *aggregation(Generator *generator, guint level)
{
    static const char *const functions[] = {"count", "sum", "min", "max"};
    guint predicate = 0;
    do
        predicate = predicate_below(generator, level);
    while (generator->arity[predicate] != 2);
    GString *text = g_string_new(NULL);
    g_string_append_printf(text, "N = #%s{%s : ", functions[below(generator, 4)],
                           below(generator, 2) ? "L" : "L,M");
    append_name(text, predicate);
    g_string_append(text, "(L,M), M != ");
    append_bound_term(generator, text);
    g_string_append_printf(text, "}, 0 < N, N <= %u", generator->domain);
    g_string_append_c(generator->bound, 'N');
    return g_string_free(text, FALSE);
}

static void insert_anywhere(const Generator *generator, GPtrArray *body, char *literal)
{
    g_ptr_array_insert(body, (int)below(generator, body->len + 1), literal);
}

static void add_rule(Generator *generator, RandomProgram *program, guint head, guint number)
{
    g_autoptr(GPtrArray) body = g_ptr_array_new_null_terminated(8, g_free, TRUE);
    guint level = generator->level[head];
    g_string_truncate(generator->bound, 0);
    for (guint count = 1 + below(generator, 3); count > 0; count--)
        g_ptr_array_add(
            body, binding_atom(generator, predicate_below(generator, level + (below(generator, 3) > 0))));
    g_autofree char *premises = g_strjoinv(",", (char **)body->pdata);
    if (below(generator, 5) == 0)
        insert_anywhere(generator, body, calculation(generator));
    if (generator->features & WITH_AGGREGATES && below(generator, 3) == 0)
        insert_anywhere(generator, body, aggregation(generator, level));
    if (below(generator, 4) == 0)
        insert_anywhere(generator, body, comparison(generator));
    if (generator->features & WITH_NEGATION && below(generator, 3) == 0) {
        g_autofree char *atom = bound_atom(
            generator, predicate_below(generator, generator->features & WITHOUT_STRATA ? 9 : level), TRUE);
        insert_anywhere(generator, body, g_strconcat("not ", atom, NULL));
    }
    g_autofree char *conclusion = bound_atom(generator, head, FALSE);
    g_autofree char *conditions = g_strjoinv(", ", (char **)body->pdata);
    g_autoptr(GRegex) blank = g_regex_new("_V[0-9]+", 0, 0, NULL);
    g_autofree char *plain = g_regex_replace_literal(blank, conditions, -1, 0, "_", 0, NULL);
    g_string_append_printf(program->rules, "%s :- %s.\n", conclusion, plain);
    g_string_append_printf(program->derivations, "d(%u,%s,%s) :- %s.\n", number, conclusion, premises,
                           conditions);
}

RandomProgram random_program(guint32 seed, Features features)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(GString) bound = g_string_new(NULL);
    Generator generator = {random, features, features & LARGE ? 14 : 4, {1, 2, 2}, .bound = bound};
    RandomProgram program = {g_string_new(NULL), g_string_new(NULL), g_string_new(NULL), generator.domain};
    for (guint i = N_GIVEN; i < N_PREDICATES; i++) {
        generator.arity[i] = program.arities[i - N_GIVEN] =
            (guint[]){0, 1, 1, 2, 2, 2, 2, 3}[below(&generator, 8)];
        generator.level[i] = 1 + below(&generator, 3);
    }
    for (guint i = 0; i < (features & LARGE ? 260U : 16U); i++) {
        g_autofree char *fact = bound_atom(
            &generator, i < N_GIVEN ? i : below(&generator, i % 8 == 7 ? N_PREDICATES : N_GIVEN), FALSE);
        g_string_append_printf(program.facts, "%s.\n", fact);
    }
    for (guint number = 1, count = 6 + below(&generator, 6); number <= count; number++)
        add_rule(&generator, &program, N_GIVEN + (number - 1) % (N_PREDICATES - N_GIVEN), number);
    return program;
}

void random_program_clear(RandomProgram *program)
{
    g_string_free(program->facts, TRUE);
    g_string_free(program->rules, TRUE);
    g_string_free(program->derivations, TRUE);
}

char *random_program_text(const RandomProgram *program)
{
    return g_strconcat("% dialect: prolog\n", program->facts->str, program->rules->str, NULL);
}

char *random_program_asking(const RandomProgram *program, guint choice, gboolean binds)
{
    guint predicate = choice % G_N_ELEMENTS(program->arities);
    guint arity = program->arities[predicate];
    g_autofree char *rules = random_program_text(program);
    GString *text = g_string_new(rules);
    g_string_append_printf(text, "?- p%u", predicate);
    for (guint i = 0; i < arity; i++)
        g_string_append_printf(text, "%c%c", i == 0 ? '(' : ',',
                               binds && i == choice / 5 % arity ? '1' + choice / 10 % 4 : 'X' + i);
    return g_string_free(g_string_append(text, arity > 0 ? ").\n" : ".\n"), FALSE);
}

GStrv clingo_model(const char *text)
{
    int status = 0;
    g_autofree char *output =
        output_of((const char *[]){"clingo", "-V0", "--warn=none", "0", NULL}, text, &status);
    if (status != 30 || !g_str_has_suffix(output, "\nSATISFIABLE\n"))
        fail_msg("clingo gave no model of:\n%s", text);
    output[strcspn(output, "\n")] = '\0';
    return g_strsplit(output, " ", -1);
}
