/* Presenting, predicting and exporting in the real window. */
#include "tests/support/driver.h"
#include "ui/window/style.h"

static void presenting_enlarges_and_folds_the_editor_away(void **state)
{
    open_in_window("lesson:seminaive");
    double usual = horn_em(widget_named("sentence"));
    press("F5");
    await(!gtk_widget_get_mapped(widget_named("program")) && horn_em(widget_named("sentence")) > 1.2 * usual);
    assert_true(gtk_widget_get_mapped(widget_named("note")));
    press("ctrl+plus ctrl+plus");
    await(horn_em(widget_named("sentence")) > 1.5 * usual);
    press("ctrl+0 Escape");
    await(gtk_widget_get_mapped(widget_named("program")) && horn_em(widget_named("sentence")) == usual);
}

static void a_clicker_also_turns_notes_and_answers(void **state)
{
    open_in_window("lesson:applying-a-rule");
    press("F5 Next");
    await(label_with("One pair of four"));
    press("Next");
    await(label_with("What happens if we add"));
    assert_null(label_with("the negation now fails"));
    press("Next");
    await(label_with("the negation now fails"));
}

static void a_prediction_is_marked(void **state)
{
    open_in_window("lesson:seminaive");
    press("ctrl+Right ctrl+p");
    await_text("prompt", "new in round 2");
    type("path(2,5)\n");
    await_text("remarks", "comes in round 3: it needs path(1,5) first");
    click_text("Reveal");
    await_text("prompt", "new in round 3");
    type("path(2,5)\n");
    await_text("remarks", "right");
    await_text("position", "Step 19 of");
}

static void the_steps_are_exported(void **state)
{
    g_autofree char *path = g_build_filename(scratch_folder(), "talk.html", NULL);
    open_in_window("lesson:seminaive");
    press("ctrl+shift+e");
    await_dialog();
    press("ctrl+a");
    type(path);
    press("Return");
    await(label_with("Exported 20 steps"));
    g_autofree char *page = read_file(path);
    assert_contains(page, "path(2,5) is a new fact");
}

static void a_long_lesson_can_be_given_with_a_clicker(void **state)
{
    open_in_window("lesson:railway");
    press("F5");
    for (guint presses = 0; presses < 20 && !label_with("The first negation"); presses++)
        press("Next");
    assert_non_null(label_with("The first negation"));
    click(gtk_widget_get_last_child(gtk_widget_get_last_child(widget_named("note"))), 0.5, 0.5);
    await(label_with("Which station cuts"));
    press("ctrl+e Home");
    await(gtk_widget_get_mapped(widget_named("program")) && session()->k == 0);
}

static void each_window_has_its_own_type_size(void **state)
{
    open_in_window("lesson:seminaive");
    double usual = horn_em(widget_named("sentence"));
    HornWindow *other = horn_window_new(gtk_window_get_application(GTK_WINDOW(window)));
    press("F5");
    await(horn_em(widget_named("sentence")) > 1.2 * usual);
    gtk_window_destroy(GTK_WINDOW(other));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        window_test(presenting_enlarges_and_folds_the_editor_away),
        window_test(a_clicker_also_turns_notes_and_answers),
        window_test(a_prediction_is_marked),
        window_test(the_steps_are_exported),
        window_test(a_long_lesson_can_be_given_with_a_clicker),
        window_test(each_window_has_its_own_type_size),
    };
    return cmocka_run_group_tests(tests, start_application, NULL);
}
