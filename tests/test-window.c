/* The tracer in the real window, driven by keys and clicks. GTK's warnings and criticals are fatal. */
#include "tests/support/driver.h"

#include <string.h>

static gboolean line_has_tag(int line, int column, const char *name)
{
    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(horn_window_document(window)->buffer);
    GtkTextIter iter;
    gtk_text_buffer_get_iter_at_line_offset(buffer, &iter, line - 1, column - 1);
    return gtk_text_iter_has_tag(&iter,
                                 gtk_text_tag_table_lookup(gtk_text_buffer_get_tag_table(buffer), name));
}

static guint count_lines(void)
{
    return g_list_model_get_n_items(
        G_LIST_MODEL(gtk_list_view_get_model(GTK_LIST_VIEW(widget_named("facts")))));
}

static void keys_step_through_a_lesson(void **state)
{
    click_text("Semi-naive evaluation");
    await_text("position", "Step 0 of 20");
    assert_int_equal(count_lines(), 2 + 6);
    press("Right Right Next");
    await_text("position", "Step 3 of");
    press("Left Prior");
    await_text("sentence", "With X = 1, Y = 2 the body holds, so path(1,2) is a new fact.");
    assert_true(line_has_tag(5, 1, "firing") && !line_has_tag(6, 1, "firing"));
    press("ctrl+Right ctrl+Right");
    await_text("position", "Step 13 of");
    press("shift+Right");
    await_text("sentence", "path(2,5) is a new fact");
    await_text("heading", "Rule r2 · round 3");
    assert_true(line_has_tag(6, 1, "firing") && !line_has_tag(5, 1, "firing"));
    assert_non_null(node_on("card", "Δpath(Z,Y)"));
    assert_non_null(label_with("Only the last round can bring news"));
    assert_int_equal(count_lines(), 2 + 6 + 13);
    press("shift+Left ctrl+Left");
    await_text("position", "Step 6 of");
    press("End");
    await_text("caption", "Fixpoint");
    await_text("tally", "13 new · 7 already known");
    press("Home ctrl+1");
    await_text("position", "Step 0 of 58");
}

static void strata_are_strides_too(void **state)
{
    type("railway\n");
    await_text("position", "Step 0 of");
    press("ctrl+shift+Right Right");
    await_text("heading", "stratum 2, round 1");
    press("ctrl+shift+Left ctrl+shift+Left");
    await_text("position", "Step 0 of");
}

static void a_refused_program_has_other_meanings(void **state)
{
    g_autofree char *path =
        write_file(scratch_folder(), "tea.dl", "tea :- not coffee.\ncoffee :- not tea.\n", -1);
    open_in_window(path);
    click_text("Semantics");
    await(node_on("picture", "unknown") && node_on("picture", "cautious"));
    click_text("Well-founded");
    settle();
    press("End");
    await_text("sentence", "coffee is unknown");
    click_text("Stable");
    await_text("which", "Model 1 of 2");
    press("m");
    await_text("which", "Model 2 of 2");
    await_text("sentence", "it is a stable model");
    click(widget_named("candidate"), 0.5, 0.5);
    press("ctrl+a");
    type("tea coffee\n");
    await_text("sentence", "not stable: it has tea");
}

static void play_runs_to_the_end(void **state)
{
    open_in_window("lesson:naive");
    press("bracketright bracketright bracketright space");
    assert_true(session()->speed == 20);
    await_text("position", "Step 40 of 40");
    await(!session()->playing);
    click(widget_named("timeline"), 0.005, 0.7);
    await(session()->k <= 1);
}

static void a_fact_is_selected_everywhere(void **state)
{
    open_in_window("lesson:same-generation");
    press("End ctrl+f");
    type("sg(ann,charles)\n");
    await(node_on("picture", "sg(george,george)"));
    assert_int_equal(count_lines(), 2);
    click_node("picture", "sg(dorothy,evelyn)");
    await(!node_on("picture", "sg(ann,charles)"));
    press("g");
    await_text("sentence", "so sg(dorothy,evelyn) is a new fact");
    click_node("picture", "r1");
    await_text("sentence", "so sg(george,george) is a new fact");
    press("alt+1");
    await(node_on("picture", "person"));
    press("r plus minus 0 alt+3");
    await(node_on("picture", "hilary"));
    press("alt+4");
    await(node_on("picture", "Semi-naive"));
}

static void an_error_keeps_the_last_trace(void **state)
{
    open_in_window("lesson:naive");
    press("Right ctrl+e ctrl+End");
    type("far(X,Y) :- path(X,Z).");
    await(label_with("Y is in the head but in no atom"));
    assert_true(line_has_tag(7, 7, "error"));
    assert_true(session()->failed && session()->run);
    await_text("position", "Step 1 of 40");
    press("BackSpace BackSpace BackSpace");
    type("Y), not far(Y,X).");
    await_text("caption", "far → not far");
    press("ctrl+a");
    type("e(1). p(X) :- e(X).");
    await_text("position", "of 2");
    assert_false(line_has_tag(1, 7, "error"));
}

static void a_space_at_the_edge_brings_no_scrollbar(void **state)
{
    open_in_window("lesson:naive");
    GtkScrolledWindow *scroller = GTK_SCROLLED_WINDOW(gtk_widget_get_parent(widget_named("program")));
    press("ctrl+e ctrl+a");
    /* One of these lines fills the width, so that the space after it hangs over the edge. */
    for (int length = 1; length < 45; length++) {
        press("BackSpace x space");
        assert_false(gtk_widget_get_mapped(gtk_scrolled_window_get_hscrollbar(scroller)));
    }
}

static void the_student_picks_the_order(void **state)
{
    open_in_window("lesson:any-order");
    press("c");
    click_text("⇒ path(4,5)");
    await_text("sentence", "so path(4,5) is a new fact");
    press("c");
    click_text("arc(3,4), path(4,5) ⇒ path(3,5)");
    await_text("sentence", "so path(3,5) is a new fact");
    await_text("position", "Step 2 of 13");
    press("s");
    await(label_with("Random order 2"));
    await_text("position", "Step 0 of 13");
}

static gboolean is_most_recent(const char *path)
{
    g_autoptr(GMenuModel) recent = horn_recent_files_menu();
    g_autofree char *target = NULL;
    return g_menu_model_get_item_attribute(recent, 0, "target", "s", &target) && g_str_equal(target, path);
}

static void unsaved_text_is_not_lost(void **state)
{
    g_autofree char *path = write_file(scratch_folder(), "mine.dl",
                                       "\xEF\xBB\xBF"
                                       "e(1).\r\n",
                                       -1);
    open_in_window(path);
    press("ctrl+e ctrl+End");
    type("e(2).\n");
    press("ctrl+q");
    await_dialog();
    click_text("Cancel");
    await_no_dialog();
    press("ctrl+n");
    await_dialog();
    press("alt+s");
    await_no_dialog();
    g_autofree char *saved = read_file(path);
    assert_string_equal(saved, "\xEF\xBB\xBF"
                               "e(1).\r\ne(2).\r\n");
    await(label_with("Untitled"));

    await(is_most_recent(path));
}

static void choose_file(const char *path)
{
    await_dialog();
    press("ctrl+a");
    type(path);
    settle();
    press("Return");
    await_no_dialog();
}

static void a_lesson_is_saved_with_its_notes(void **state)
{
    g_autofree char *path = g_build_filename(scratch_folder(), "copy.dl", NULL);
    g_autofree char *image = g_build_filename(scratch_folder(), "picture.svg", NULL);
    g_autoptr(HornSource) lesson = horn_open_source("lesson:naive", NULL);
    open_in_window("lesson:naive");
    press("ctrl+s");
    choose_file(path);
    g_autofree char *saved = read_file(path);
    assert_string_equal(saved, lesson->text);

    horn_window_activate(window, "picture.export::svg");
    choose_file(image);
    g_autofree char *svg = read_file(image);
    assert_contains(svg, "<svg");
}

static void an_endless_run_offers_to_go_on(void **state)
{
    g_autofree char *path = write_file(scratch_folder(), "count.dl", "n(0). n(X+1) :- n(X).", -1);
    open_in_window(path);
    press("Right");
    await_text("position", "Step 1 of 10,000");
    await_text("caption", "Rule r1 (line 1) keeps inventing");
    click_text("Go On");
    await_text("position", "Step 1 of 100,000");
}

static void a_hopeless_run_can_be_cancelled(void **state)
{
    g_autofree char *path =
        write_file(scratch_folder(), "slow.dl",
                   "n(1..9000). m(X) :- n(X). p(X) :- m(X), m(Y), m(Z), X + Y + Z < 0.", -1);
    horn_window_open(window, (const char *[]){path, NULL}, NULL);
    await(horn_job_progress(session()->job)->steps == 9000);
    click_text("Cancel");
    await_text("caption", "Cancelled after 9,000 steps");
}

static void millions_of_facts_can_be_scrubbed(void **state)
{
    /* Each of 2,000 nodes has five arcs, one of them to the next in a ring, so all pairs have a path. */
    g_autoptr(GRand) random = g_rand_new_with_seed(7);
    g_autoptr(GString) text = g_string_new("path(X,Y) :- arc(X,Y).\npath(X,Y) :- path(X,Z), arc(Z,Y).\n");
    for (int i = 0; i < 10000; i++)
        g_string_append_printf(text, "arc(%d,%d).\n", i % 2000,
                               i < 2000 ? (i + 1) % 2000 : g_rand_int_range(random, 0, 2000));
    g_autofree char *path = write_file(scratch_folder(), "closure.dl", text->str, -1);
    horn_window_open(window, (const char *[]){path, NULL}, NULL);
    await(session()->run);
    assert_true(session()->is_preview && session()->job);
    press("Right");
    settle();
    await_text("position", "Step 1 of");
    click(widget_named("timeline"), 0.6, 0.7);
    await(session()->k > 1000000);
    press("shift+Left alt+3 Left End");
    await_text("tally", "4,000,000 new");
    assert_in_range(count_lines(), 4000000, 4010002);
}

static void the_keys_are_listed(void **state)
{
    press("F1");
    await_dialog();
    await(label_with("Next new fact"));
    press("Escape");
    await_no_dialog();
}

static guint count_blank_rows(void)
{
    g_autoptr(GObject) tooltip = g_object_new(GTK_TYPE_TOOLTIP, NULL);
    guint count = 0;
    settle();
    for (GtkWidget *item = gtk_widget_get_first_child(widget_named("facts")); item;
         item = gtk_widget_get_next_sibling(item)) {
        gboolean has_text = FALSE;
        g_signal_emit_by_name(gtk_widget_get_first_child(item), "query-tooltip", 0, 0, FALSE, tooltip,
                              &has_text);
        count += gtk_widget_get_mapped(item) && !has_text;
    }
    return count;
}

static void no_row_stays_blank_after_a_long_way_back(void **state)
{
    open_in_window("lesson:railway");
    for (guint i = 0; i < 3; i++) {
        press("End");
        settle();
        press((const char *[]){"Home", "ctrl+shift+Left", "ctrl+shift+Left ctrl+shift+Left Left"}[i]);
        assert_int_equal(count_blank_rows(), 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        window_test(keys_step_through_a_lesson),
        window_test(strata_are_strides_too),
        window_test(a_refused_program_has_other_meanings),
        window_test(play_runs_to_the_end),
        window_test(a_fact_is_selected_everywhere),
        window_test(an_error_keeps_the_last_trace),
        window_test(a_space_at_the_edge_brings_no_scrollbar),
        window_test(the_student_picks_the_order),
        window_test(unsaved_text_is_not_lost),
        window_test(a_lesson_is_saved_with_its_notes),
        window_test(an_endless_run_offers_to_go_on),
        window_test(a_hopeless_run_can_be_cancelled),
        window_test(millions_of_facts_can_be_scrubbed),
        window_test(the_keys_are_listed),
        window_test(no_row_stays_blank_after_a_long_way_back),
    };
    return cmocka_run_group_tests(tests, start_application, NULL);
}
