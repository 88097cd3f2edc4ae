/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/moves.h"

#include "app/plots/navigator.h"
#include "export/figure/figure-file.h"
#include "model/builtin.h"
#include "scene/gallery.h"
#include "scene/scheme-change.h"
#include "scene/setting.h"

static void collect(GtkWidget *widget, GType type, GPtrArray *found)
{
    if (!gtk_widget_get_mapped(widget))
        return;
    if (g_type_is_a(G_OBJECT_TYPE(widget), type))
        g_ptr_array_add(found, widget);
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child))
        collect(child, type, found);
}

GPtrArray *user_sees(const User *user, GType type)
{
    GPtrArray *found = g_ptr_array_new();
    collect(GTK_WIDGET(user->window), type, found);
    return found;
}

/* Each choice takes one draw, so that what is on screen cannot shift the later ones. */
static size_t any_below(User *user, size_t count)
{
    return (size_t)(g_rand_double(user->random) * count);
}

static const char *any_of(User *user, const char *const *names)
{
    return names[any_below(user, g_strv_length((GStrv)names))];
}

static void *any_widget(User *user, GType type)
{
    g_autoptr(GPtrArray) widgets = user_sees(user, type);
    g_assert_cmpuint(widgets->len, >, 0);
    return widgets->pdata[any_below(user, widgets->len)];
}

static void slide(User *user)
{
    GtkAdjustment *slider = gtk_range_get_adjustment(any_widget(user, GTK_TYPE_SCALE));
    const double low = gtk_adjustment_get_lower(slider), high = gtk_adjustment_get_upper(slider);
    /* Past the ends too, so that the ends themselves come up. */
    gtk_adjustment_set_value(slider,
                             low + (high - low) * g_rand_double_range(user->random, -0.05, 1.05));
}

static void use_plot(User *user)
{
    if (rf_document_scene(user->document)->page == RF_PAGE_FORMULAS)
        return;
    RfPlotView *view = any_widget(user, RF_TYPE_PLOT_VIEW);
    const double across = g_rand_double(user->random), down = g_rand_double(user->random);
    const RfPoint place = {across * gtk_widget_get_width(GTK_WIDGET(view)),
                           down * gtk_widget_get_height(GTK_WIDGET(view))};
    const double factor = pow(10, g_rand_double_range(user->random, -4, 2));
    RfNavigator *navigator = rf_navigator_new(user->document, view);
    size_t frame;
    RfViewport viewport;
    rf_plot_view_set_pointer(view, place);
    switch (any_below(user, 9)) {
    case 0:
    case 1:
        rf_navigator_zoom(navigator, place, factor);
        break;
    case 2:
        if (rf_navigator_locate(navigator, place, &frame, &viewport))
            rf_navigator_pan(navigator, frame, &viewport, (RfPoint){place.x - 200, place.y - 100});
        break;
    case 3:
    case 4:
        rf_navigator_fit(navigator);
        break;
    case 5:
        rf_navigator_pick(navigator, place, RF_PICK_ADDING);
        break;
    default:
        rf_navigator_pick(navigator, place, RF_PICK_SNAPPING);
    }
    rf_navigator_free(navigator);
}

static void resize(User *user)
{
    const int width = 800 + (int)any_below(user, 300), height = 500 + (int)any_below(user, 200);
    gtk_window_set_default_size(GTK_WINDOW(user->window), width, height);
}

static void switch_theme(User *user)
{
    adw_style_manager_set_color_scheme(adw_style_manager_get_default(),
                                       any_below(user, 2) ? ADW_COLOR_SCHEME_FORCE_DARK
                                                          : ADW_COLOR_SCHEME_FORCE_LIGHT);
}

void user_open(User *user, const char *name)
{
    g_autoptr(RfScene) scene = rf_scene_open(name, NULL, NULL);
    scene->plane.grid.columns = scene->plane.grid.rows = 16;
    scene->basins.grid.columns = scene->basins.grid.rows = 16;
    scene->diagram.columns = 64;
    scene->sensitivity.samples = 64;
    rf_document_replace(user->document, scene,
                        &(RfOrigin){.saved_scene = scene, .saved_text = scene->setup.model->text});
}

static void change_model(User *user)
{
    g_auto(GStrv) scenes = rf_gallery_names();
    const bool scene = any_below(user, 2);
    user_open(user, any_of(user, scene ? (const char *const *)scenes : rf_builtin_names()));
}

/* One that the model lacks is refused with a notice. */
static void change_scheme(User *user)
{
    g_autoptr(RfScene) draft = rf_document_draft(user->document);
    g_autoptr(GError) error = NULL;
    size_t count = 0;
    while (rf_schemes[count])
        count++;
    rf_scene_set_scheme(draft, rf_schemes[any_below(user, count)], &error);
    rf_document_commit(user->document, draft, error, NULL);
}

static void choose(User *user, const RfSetting *setting)
{
    if (setting->type == RF_SETTING_FLAG) {
        rf_document_set(user->document, setting->id, any_below(user, 2) ? "true" : "false");
        return;
    }
    g_autofree const char **names = rf_setting_names(setting, rf_document_scene(user->document));
    rf_document_set(user->document, setting->id, any_of(user, names));
}

static void change_page(User *user)
{
    choose(user, rf_setting_find("scene.page"));
}

static void change_setting(User *user)
{
    g_autoptr(GPtrArray) choices = g_ptr_array_new();
    for (const RfSetting *setting = rf_settings; setting->id; setting++)
        if (setting->type == RF_SETTING_FLAG || setting->type >= RF_SETTING_ENUM)
            g_ptr_array_add(choices, (void *)setting);
    choose(user, choices->pdata[any_below(user, choices->len)]);
}

/* Mostly this makes a mistake, and sometimes another model. */
static void delete_a_line(User *user)
{
    g_auto(GStrv) lines = g_strsplit(rf_document_scene(user->document)->setup.model->text, "\n", 0);
    lines[any_below(user, g_strv_length(lines))][0] = '\0';
    g_autofree char *text = g_strjoinv("\n", lines);
    rf_document_set_text(user->document, text);
}

static void undo_or_redo(User *user)
{
    const char *action = any_below(user, 3) ? "history.undo" : "history.redo";
    gtk_widget_activate_action(GTK_WIDGET(user->window), action, NULL);
}

static void export(User *user)
{
    g_autoptr(RfScene) scene = rf_document_draft(user->document);
    scene->figure = (RfFigureSettings){.unit = RF_UNIT_PIXEL,
                                       .width = 400,
                                       .height = 300,
                                       .dpi = 96,
                                       .font_size = 9,
                                       .columns = RF_AUTOMATIC};
    scene->film.frames = 2;
    scene->figure.panels = RF_PANEL_BIT(any_below(user, RF_N_PANELS));
    scene->figure.format = any_below(user, RF_N_FILE_FORMATS);
    g_autofree char *path =
        g_strconcat(user->folder, "/figure.", rf_file_format_extension(scene->figure.format), NULL);
    rf_task_bar_start(rf_window_tasks(user->window), RF_TASK_EXPORT, scene, path);
}

void user_move(User *user)
{
    static const struct {
        size_t percent;
        void (*make)(User *user);
    } moves[] = {
        {38, slide},      {30, use_plot},     {10, change_setting}, {5, undo_or_redo},
        {4, change_page}, {4, change_model},  {3, change_scheme},   {2, resize},
        {2, export},      {1, delete_a_line}, {1, switch_theme},
    };
    size_t lot = any_below(user, 100), move = 0;
    while (lot >= moves[move].percent)
        lot -= moves[move++].percent;
    moves[move].make(user);
}
