/* The window's actions for teaching: presenting, the size of the type, and predicting. */

#include "ui/window/window.h"

#include <math.h>

/* On a screen of 1280 by 720. A larger one is the same wall, so the type grows with it. */
#define PRESENTING_SCALE 1.35
#define SCALE_STEP 1.1
#define MOST_STEPS_UP 7
#define MOST_STEPS_DOWN 3

static GVariant *state_of(HornWindow *window, const char *action)
{
    return g_action_group_get_action_state(G_ACTION_GROUP(window), action);
}

gboolean horn_window_is_presenting(HornWindow *window)
{
    g_autoptr(GVariant) state = state_of(window, "present");
    return g_variant_get_boolean(state);
}

static void apply_scale(HornWindow *window)
{
    g_autoptr(GVariant) steps = state_of(window, "scale");
    GdkSurface *surface = gtk_native_get_surface(GTK_NATIVE(window));
    double room =
        surface ? MIN(gdk_surface_get_width(surface) / 1280.0, gdk_surface_get_height(surface) / 720.0) : 1;
    int percent = (int)round(100 * pow(SCALE_STEP, g_variant_get_int32(steps)) *
                             (horn_window_is_presenting(window) ? PRESENTING_SCALE * MAX(room, 0.75) : 1.05));
    GObject *provider = g_object_get_data(G_OBJECT(window), "scale");
    if (percent == GPOINTER_TO_INT(g_object_get_data(provider, "percent")))
        return;
    g_autofree char *css = g_strdup_printf("#%s .workspace { font-size: %d%%; }",
                                           gtk_widget_get_name(GTK_WIDGET(window)), percent);
    g_object_set_data(provider, "percent", GINT_TO_POINTER(percent));
    gtk_css_provider_load_from_data(GTK_CSS_PROVIDER(provider), css, -1);
}

static void follow_size(HornWindow *window)
{
    g_signal_connect_object(gtk_native_get_surface(GTK_NATIVE(window)), "layout", G_CALLBACK(apply_scale),
                            window, G_CONNECT_SWAPPED);
}

static void present(GSimpleAction *action, GVariant *state, gpointer window)
{
    if (g_variant_get_boolean(state) && !horn_window_shows_program(window))
        return;
    g_simple_action_set_state(action, state);
    horn_window_arrange(window, g_variant_get_boolean(state));
    apply_scale(window);
}

static void scale(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    g_autoptr(GVariant) steps = state_of(window, "scale");
    int change = g_variant_get_int32(parameter);
    g_simple_action_set_state(
        action,
        g_variant_new_int32(
            change == 0 ? 0 : CLAMP(g_variant_get_int32(steps) + change, -MOST_STEPS_DOWN, MOST_STEPS_UP)));
    apply_scale(window);
}

static void predict(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    horn_window_activate(window, "quiz.toggle");
}

/* A clicker has one button to go on with, so in a talk it also turns the notes and gives the answers. */
static void advance(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    horn_window_activate(window, horn_window_is_presenting(window) ? "note.advance" : "win.forward::step");
}

static void edit(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    horn_window_edit(window);
}

static void drop_provider(gpointer provider)
{
    gtk_style_context_remove_provider_for_display(gdk_display_get_default(), provider);
    g_object_unref(provider);
}

void horn_window_add_classroom_actions(HornWindow *window)
{
    static const GActionEntry entries[] = {{"present", NULL, NULL, "false", present},
                                           {"scale", scale, "i", "0"},
                                           {"predict", predict},
                                           {"advance", advance},
                                           {"edit", edit}};
    GtkCssProvider *provider = gtk_css_provider_new();
    /* A style sheet is for all windows, so it must name this one. */
    g_autofree char *name = g_strdup_printf("window-%p", (void *)window);
    gtk_widget_set_name(GTK_WIDGET(window), name);
    g_object_set_data_full(G_OBJECT(window), "scale", provider, drop_provider);
    gtk_style_context_add_provider_for_display(gdk_display_get_default(), GTK_STYLE_PROVIDER(provider),
                                               GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
    g_action_map_add_action_entries(G_ACTION_MAP(window), entries, G_N_ELEMENTS(entries), window);
    apply_scale(window);
    g_signal_connect(window, "realize", G_CALLBACK(follow_size), NULL);
}
