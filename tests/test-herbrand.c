/* Interpretations, judged against the definitions worked out here by brute force. */
#include "core/semantics/herbrand.h"
#include "tests/support/support.h"

#define N_ATOMS 4

static HornJudgement judge(const HornHerbrand *herbrand, const char *atoms)
{
    g_autoptr(HornDiagnostics) diagnostics = horn_diagnostics_new();
    g_autofree guint8 *set = horn_interpretation_read(herbrand->ground, atoms, diagnostics);
    assert_int_equal(diagnostics->errors, 0);
    return horn_judge(herbrand->ground, set);
}

static void the_closure_has_the_textbooks_base_and_least_model(void **state)
{
    g_autoptr(HornRun) run = run_text("lesson:models", NULL);
    g_autoptr(HornHerbrand) herbrand = horn_herbrand_new(run->database, run->dependencies, HORN_MAX_BASE);
    assert_int_equal(horn_ground_size(herbrand->ground), 18);
    assert_int_equal(herbrand->ground->rules->len, 9 + 27);
    assert_int_equal(horn_database_size(run->database), 5);
    g_auto(HornJudgement) least = judge(herbrand, "path(a,b) path(b,c) path(a,c)");
    for (HornQuality quality = 0; quality < HORN_N_QUALITIES; quality++)
        assert_true(least.has[quality]);
    g_auto(HornJudgement) with_arc = judge(herbrand, "path(a,b) path(b,c) path(a,c) arc(b,a)");
    assert_string_equal(with_arc.reasons[HORN_IS_MODEL], "It breaks path(b,a) :- arc(b,a).");
    g_auto(HornJudgement) larger = judge(herbrand, "path(a,b) path(b,c) path(a,c) path(a,a)");
    assert_true(larger.has[HORN_IS_MODEL]);
    assert_string_equal(larger.reasons[HORN_IS_FIXPOINT], "No rule gives path(a,a).");
    assert_string_equal(larger.reasons[HORN_IS_MINIMAL],
                        "A smaller model is {path(a,b), path(a,c), path(b,c)}.");
}

/* Sets of atoms, as bits. */
typedef struct {
    guint heads, positive, negative;
} Rule;

static gboolean satisfies(const Rule *rules, guint count, guint set, guint for_negation)
{
    for (guint i = 0; i < count; i++)
        if (!(rules[i].positive & ~set) && !(rules[i].negative & for_negation) && !(rules[i].heads & set))
            return FALSE;
    return TRUE;
}

static void append_atoms(GString *text, guint set, const char *prefix, const char *separator)
{
    for (guint atom = 0; atom < N_ATOMS; atom++)
        if (set >> atom & 1)
            g_string_append_printf(text, "%s%sp%u", set & ((1U << atom) - 1) ? separator : "", prefix, atom);
}

static void check_set(const HornHerbrand *herbrand, const Rule *rules, guint count, guint set)
{
    g_autoptr(GString) atoms = g_string_new(NULL);
    append_atoms(atoms, set, "", " ");
    g_auto(HornJudgement) judgement = judge(herbrand, atoms->str);
    gboolean is_model = satisfies(rules, count, set, set);
    gboolean is_minimal = is_model;
    gboolean is_stable = is_model;
    for (guint subset = 0; subset < set; subset++) {
        is_minimal &= (subset & ~set) || !satisfies(rules, count, subset, subset);
        is_stable &= (subset & ~set) || !satisfies(rules, count, subset, set);
    }
    guint consequences = 0;
    gboolean is_normal = TRUE;
    for (guint i = 0; i < count; i++) {
        consequences |= !(rules[i].positive & ~set) && !(rules[i].negative & set) ? rules[i].heads : 0;
        is_normal &= __builtin_popcount(rules[i].heads) <= 1;
    }
    assert_int_equal(judgement.has[HORN_IS_MODEL], is_model);
    assert_int_equal(judgement.has[HORN_IS_MINIMAL], is_minimal);
    assert_int_equal(judgement.has[HORN_IS_STABLE], is_stable);
    assert_true(!is_normal || judgement.has[HORN_IS_FIXPOINT] == (consequences == set));
}

static void every_interpretation_is_judged_by_the_definitions(void **state)
{
    for (guint32 seed = 0; seed < 300; seed++) {
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        g_autoptr(GString) text = g_string_new(":- p0, p1, p2, p3, not p0.\n");
        Rule rules[5];
        for (guint i = 0; i < G_N_ELEMENTS(rules); i++) {
            guint32 bits = g_rand_int(random);
            rules[i] = (Rule){seed % 2 ? bits & bits >> 4 & 15 : 1U << (bits & 3),
                              bits >> 8 & bits >> 12 & 15, bits >> 16 & bits >> 20 & 15};
            append_atoms(text, rules[i].heads, "", " | ");
            append_atoms(g_string_append(text, rules[i].positive ? " :- 0 = 0, " : " :- 0 = 0"),
                         rules[i].positive, "", ", ");
            append_atoms(g_string_append(text, rules[i].negative ? ", " : ""), rules[i].negative, "not ",
                         ", ");
            g_string_append(text, ".\n");
        }
        g_autoptr(HornRun) run = load_with(text->str, "stable", (HornOptions){0});
        g_autoptr(HornHerbrand) herbrand = horn_herbrand_new(run->database, run->dependencies, HORN_MAX_BASE);
        for (guint set = 0; set < 1 << N_ATOMS; set++)
            check_set(herbrand, rules, G_N_ELEMENTS(rules), set);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_closure_has_the_textbooks_base_and_least_model),
        cmocka_unit_test(every_interpretation_is_judged_by_the_definitions),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
