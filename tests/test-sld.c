/* Top-down evaluation. */
#include "core/explain/proof.h"
#include "core/sld/sld.h"
#include "tests/support/generator.h"
#include "tests/support/support.h"

#define FAMILY "child_of(karl,franz). child_of(franz,frieda). child_of(frieda,pia).\n?- desc(karl,A).\n"
#define BASE "desc(X,Y) :- child_of(X,Y).\n"
#define LEFT "desc(X,Y) :- desc(X,Z), child_of(Z,Y).\n"
#define RIGHT "desc(X,Y) :- child_of(X,Z), desc(Z,Y).\n"
#define ALL_THREE "desc(karl,franz) desc(karl,frieda) desc(karl,pia)"

static void assert_search(const char *text, HornOptions options, const char *answers, HornEnd end)
{
    g_autoptr(HornRun) run = run_with(text, "sld", options);
    g_autofree char *facts = shown_facts(run);
    assert_string_equal(facts, answers);
    assert_int_equal(run->trace->end, end);
}

static void the_order_decides_whether_it_ends(void **state)
{
    assert_search(FAMILY BASE RIGHT, (HornOptions){0}, ALL_THREE, HORN_END_FIXPOINT);
    assert_search(FAMILY BASE LEFT, (HornOptions){0}, ALL_THREE, HORN_END_LIMIT);
    assert_search(FAMILY LEFT BASE, (HornOptions){0}, "", HORN_END_LIMIT);
    assert_search(FAMILY LEFT BASE, (HornOptions){.breadth_first = TRUE}, ALL_THREE, HORN_END_LIMIT);
    assert_search(FAMILY LEFT BASE, (HornOptions){.selection = HORN_RIGHTMOST}, ALL_THREE, HORN_END_FIXPOINT);
    assert_search("n(0). n(X) :- n(Y), X = Y + 1. ?- n(-1).", (HornOptions){.max_depth = 50}, "",
                  HORN_END_LIMIT);
}

static void assert_step(const HornRun *run, guint64 k, const char *words)
{
    g_autoptr(HornStep) step = horn_trace_step(run->trace, k);
    assert_contains(step->text, words);
}

static void steps_name_unifiers_loops_and_side_trees(void **state)
{
    g_autoptr(HornRun) left = run_text(FAMILY BASE LEFT, "sld");
    g_autoptr(HornRun) birds = run_text("lesson:negation-as-failure", NULL);
    assert_step(left, 2, "desc(karl,A) unifies with the head of r1, with X₁ = karl, Y₁ = A.");
    assert_step(left, 4, "desc(karl,franz) is an answer");
    assert_step(left, 5, "desc(karl,Z₁) repeats the goal of step 1");
    assert_step(birds, 4, "in a tree of its own");
}

static void a_success_has_its_proof(void **state)
{
    g_autoptr(HornRun) down = run_text(FAMILY BASE RIGHT, "sld");
    g_autoptr(HornRun) up = run_text(FAMILY BASE RIGHT, "seminaive");
    g_autofree char *found = proof_text(down, "desc(karl,pia)");
    g_autofree char *only_one = proof_text(up, "desc(karl,pia)");
    g_autoptr(GRegex) moment = g_regex_new("(step|round) \\d+", 0, 0, NULL);
    g_autofree char *a = g_regex_replace_literal(moment, found, -1, 0, "", 0, NULL);
    g_autofree char *b = g_regex_replace_literal(moment, only_one, -1, 0, "", 0, NULL);
    assert_string_equal(a, b);
}

/* Where the search is cut short, its answers must still be right. */
static void answers_are_those_of_bottom_up(void **state)
{
    guint ended = 0;
    for (guint32 seed = 1; seed <= 900; seed++) {
        g_auto(RandomProgram) program =
            random_program(seed, WITH_NEGATION | (seed % 7 ? 0 : WITH_AGGREGATES));
        g_autofree char *text = random_program_asking(&program, seed, seed % 4 > 0);
        g_autoptr(HornRun) up = run_text(text, NULL);
        g_autoptr(HornRun) down = load_with(
            text, "sld", (HornOptions){1500, .selection = seed % 3, .breadth_first = seed / 3 % 2 == 1});
        if (!horn_run_evaluate(down) && seed % 7 == 0)
            continue;
        g_autofree char *expected = shown_facts(up);
        g_autofree char *facts = shown_facts(down);
        g_auto(GStrv) answers = g_strsplit(facts, " ", -1);
        for (char **answer = answers; *answer; answer++)
            assert_contains(expected, *answer);
        for (guint64 k = down->trace->n_steps; k > 0; k = k * 2 / 3)
            assert_step(down, k, ".");
        if (down->trace->end == HORN_END_FIXPOINT && !g_str_equal(facts, expected))
            fail_msg("seed %u\n%s\ngives    %s\nexpected %s", seed, text, facts, expected);
        ended += down->trace->end == HORN_END_FIXPOINT && *expected;
    }
    assert_in_range(ended, 120, 900);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_order_decides_whether_it_ends),
        cmocka_unit_test(steps_name_unifiers_loops_and_side_trees),
        cmocka_unit_test(a_success_has_its_proof),
        cmocka_unit_test(answers_are_those_of_bottom_up),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
