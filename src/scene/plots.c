/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "scene/plots.h"

#include "scene/panel-axes.h"
#include "scene/scheme-change.h"

#include <glib/gi18n.h>

/* So that a scene file can always be read again, even if each plot has to hold its whole model. */
static const size_t most_model_bytes = (size_t)4 << 20, most_numbers = 12000;

bool rf_scene_draws_plots(const RfScene *scene)
{
    return scene->n_plots > 0 && !scene->figure.panels_only;
}

void rf_scene_draw_panels(RfScene *scene, RfPanels panels)
{
    scene->figure.panels = panels;
    scene->figure.panels_only = scene->n_plots > 0;
}

static bool check_room(const RfScene *scene, const RfScene *source, GError **error)
{
    if (scene->n_plots == RF_MAX_PLOTS)
        return rf_fail(error, RF_ERROR_LIMIT, _("a figure can have at most %d plots"),
                       RF_MAX_PLOTS);
    size_t bytes = 0, numbers = 0;
    for (size_t i = 0; i <= scene->n_plots; i++) {
        const RfScene *plot = i < scene->n_plots ? scene->plots[i].scene : source;
        const RfModel *model = plot->setup.model;
        bytes += strlen(model->text);
        /* Values, sliders and factors, and then each overlay. */
        numbers += (model->n_parameters + RF_MAX_VARIABLES) * (3 + plot->n_overlays);
    }
    return (bytes <= most_model_bytes && numbers <= most_numbers) ||
           rf_fail(error, RF_ERROR_LIMIT,
                   _("a scene file cannot hold more plots of so large a model"));
}

bool rf_scene_add_plot(RfScene *scene, const RfScene *source, RfPanelKind kind, GError **error)
{
    if (!check_room(scene, source, error))
        return false;
    RfScene *own = rf_scene_copy(source);
    rf_scene_clear_plots(own);
    g_clear_pointer(&own->title, g_free);
    g_clear_pointer(&own->caption, g_free);
    RfPlot *plot = &scene->plots[scene->n_plots++];
    plot->scene = own;
    plot->kind = kind;
    plot->span = 1;
    scene->figure.panels_only = false;
    return true;
}

RfScene *rf_scene_edit_plot(RfScene *scene, size_t index)
{
    g_autoptr(RfScene) shared = scene->plots[index].scene;
    return scene->plots[index].scene = rf_scene_copy(shared);
}

void rf_scene_move_plot(RfScene *scene, size_t from, size_t to)
{
    RfPlot *plots = scene->plots, moved;
    memcpy(&moved, &plots[from], sizeof moved);
    if (from < to)
        memmove(&plots[from], &plots[from + 1], (to - from) * sizeof moved);
    else
        memmove(&plots[to + 1], &plots[to], (from - to) * sizeof moved);
    memcpy(&plots[to], &moved, sizeof moved);
    plots[0].inset = false;
}

void rf_scene_remove_plot(RfScene *scene, size_t index)
{
    /* Its inset would otherwise pass to another plot. */
    if (!scene->plots[index].inset && index + 1 < scene->n_plots)
        scene->plots[index + 1].inset = false;
    rf_scene_move_plot(scene, index, scene->n_plots - 1);
    RfPlot *last = &scene->plots[--scene->n_plots];
    rf_scene_unref(last->scene);
    memset(last, 0, sizeof *last);
    if (scene->n_plots > 0)
        return;
    scene->figure.panels_only = scene->figure.separate_axes = false;
    scene->figure.columns = RF_AUTOMATIC;
}

void rf_scene_clear_plots(RfScene *scene)
{
    while (scene->n_plots > 0)
        rf_scene_remove_plot(scene, scene->n_plots - 1);
}

size_t rf_scene_count_places(const RfScene *scene)
{
    size_t count = 0;
    for (const RfPlot *plot = scene->plots; plot < scene->plots + scene->n_plots; plot++)
        count += plot->inset || plot->span == RF_WHOLE_ROW ? 0 : plot->span;
    return CLAMP(count, 1, RF_MAX_PLOTS);
}

/* Gives @scene the plots of @draft, and @draft none. */
static void take_plots(RfScene *scene, RfScene *draft)
{
    rf_scene_clear_plots(scene);
    memcpy(scene->plots, draft->plots, sizeof scene->plots);
    scene->n_plots = draft->n_plots;
    scene->figure = draft->figure;
    draft->n_plots = 0;
}

bool rf_scene_collect_panels(RfScene *scene, GError **error)
{
    if (rf_scene_draws_plots(scene))
        return true;
    g_autoptr(RfScene) draft = rf_scene_copy(scene);
    rf_scene_clear_plots(draft);
    for (RfPanelKind kind = 0; kind < RF_N_PANELS; kind++)
        if (scene->figure.panels & RF_PANEL_BIT(kind) &&
            !rf_scene_add_plot(draft, scene, kind, error))
            return false;
    take_plots(scene, draft);
    return true;
}

static bool set_value(RfScene *scene, const char *name, const char *text, GError **error)
{
    const RfModel *model = scene->setup.model;
    const bool is_parameter = rf_model_find_parameter(model, name) != RF_NONE;
    if (g_str_equal(name, "scheme") && !is_parameter) {
        const RfScheme *scheme = rf_scheme_find(text, error);
        if (!scheme || !rf_scene_set_scheme(scene, scheme, error))
            return false;
        rf_scene_drop_meaningless(scene);
        return true;
    }
    double value;
    if (!rf_number_parse(text, &value, error) || !rf_scene_set(scene, name, value, error))
        return false;
    if (!is_parameter)
        rf_scene_use_start_point(scene);
    return true;
}

static bool add_copy(RfScene *scene, const RfPlot *original, size_t span, GError **error)
{
    if (!rf_scene_add_plot(scene, original->scene, original->kind, error))
        return false;
    RfPlot *plot = &scene->plots[scene->n_plots - 1];
    plot->span = span;
    plot->inset = original->inset;
    return true;
}

static bool add_variant(RfScene *scene, const RfPlot *original, const char *name, const char *value,
                        GError **error)
{
    return add_copy(scene, original, original->span, error) &&
           set_value(scene->plots[scene->n_plots - 1].scene, name, value, error);
}

/* A plot with the parameter along an axis is the same for every value. It moves from @once to
 * @grid with its insets, and gets a row of its own. */
static bool take_unaffected(RfScene *grid, RfScene *once, const char *name, GError **error)
{
    for (size_t i = 0; i < once->n_plots;) {
        const RfPlot *plot = &once->plots[i];
        const size_t parameter = rf_model_find_parameter(plot->scene->setup.model, name);
        if (plot->inset || parameter == RF_NONE ||
            rf_scene_shows_one_value(plot->scene, plot->kind, parameter)) {
            i++;
            continue;
        }
        size_t end = i;
        do
            if (!add_copy(grid, &once->plots[end++], RF_WHOLE_ROW, error))
                return false;
        while (end < once->n_plots && once->plots[end].inset);
        while (end-- > i)
            rf_scene_remove_plot(once, end);
    }
    return true;
}

/* Beside a series that runs along the time, the others do so too. */
static void compare_by_time(RfScene *scene)
{
    bool any = false;
    for (const RfPlot *plot = scene->plots; plot < scene->plots + scene->n_plots; plot++)
        any |= plot->kind == RF_PANEL_SERIES && plot->scene->setup.scheme->is_continuous;
    for (const RfPlot *plot = scene->plots; plot < scene->plots + scene->n_plots && any; plot++)
        plot->scene->series.by_time |= !plot->scene->setup.scheme->is_continuous;
}

bool rf_scene_repeat_figure(RfScene *scene, const char *name, const char *const *values,
                            GError **error)
{
    g_autoptr(RfScene) once = rf_scene_copy(scene);
    if (!rf_scene_collect_panels(once, error))
        return false;
    g_autoptr(RfScene) draft = rf_scene_copy(once);
    rf_scene_clear_plots(draft);
    draft->figure = once->figure;
    if (!take_unaffected(draft, once, name, error))
        return false;
    const RfPlot *plots = once->plots;
    const size_t n_plots = once->n_plots, n_values = g_strv_length((GStrv)values);
    /* Each value gets a row; but a diagram keeps its exponents beneath it, in a column. */
    const bool in_columns = n_plots == 2 && plots[0].kind == RF_PANEL_DIAGRAM &&
                            plots[1].kind == RF_PANEL_LYAPUNOV && !plots[1].inset;

    for (size_t i = 0; i < n_plots * n_values; i++)
        if (!add_variant(draft, &plots[in_columns ? i / n_values : i % n_plots], name,
                         values[in_columns ? i % n_values : i / n_plots], error))
            return false;
    compare_by_time(draft);
    const size_t width = rf_scene_count_places(once);
    if (draft->figure.columns == RF_AUTOMATIC && width > 1)
        draft->figure.columns = in_columns ? n_values : width;
    take_plots(scene, draft);
    return true;
}
