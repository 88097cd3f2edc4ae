/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "export/figure/captions.h"

#include "analysis/control/feedback.h"
#include "panels/common/labels.h"
#include "panels/common/scene-comparison.h"
#include "scene/plots.h"

#include <float.h>
#include <glib/gi18n.h>

static const size_t most_differences = 3; /* in a title */
static const int most_typed_digits = 8, fewest_digits = 4;

/* Its legend then tells the values apart. */
static bool is_overlaid(const RfPlot *plot, size_t parameter)
{
    const RfScene *scene = plot->scene;
    for (size_t i = 0; i < scene->n_overlays &&
                       (plot->kind == RF_PANEL_PORTRAIT || plot->kind == RF_PANEL_SERIES);
         i++)
        if (!isnan(scene->overlays[i].values[parameter]) &&
            scene->overlays[i].values[parameter] != scene->setup.values[parameter])
            return true;
    return false;
}

/* The models may differ, so the other's parameter is found by its name. */
static bool differs_in(const RfPlot *plot, const RfPlot *other, size_t parameter)
{
    const RfSetup *setup = &plot->scene->setup;
    const size_t theirs = rf_model_find_parameter(other->scene->setup.model,
                                                  setup->model->parameters[parameter].name);
    if (theirs == RF_NONE || !rf_scene_shows_one_value(plot->scene, plot->kind, parameter) ||
        is_overlaid(plot, parameter) ||
        !rf_system_uses_parameter(rf_scene_system(other->scene), theirs))
        return false;
    return !rf_scene_shows_one_value(other->scene, other->kind, theirs) ||
           setup->values[parameter] != other->scene->setup.values[theirs];
}

static bool same_start(const RfScene *first, const RfScene *second)
{
    const RfSetup one = rf_scene_orbit(first), other = rf_scene_orbit(second);
    return one.start_mode == other.start_mode && RF_SAME(&one, &other, start);
}

/* In what a plot differs from any other. */
typedef struct {
    bool model, scheme, control, start, parameters[RF_MAX_PARAMETERS];
} Differences;

/* An inset is compared with its host, and any other plot with the others that are no insets. */
static Differences compare(const RfScene *figure, const RfPlot *plot)
{
    Differences found = {0};
    const RfSetup *setup = &plot->scene->setup;
    const RfPlot *host = plot;
    while (host->inset)
        host--;
    for (const RfPlot *other = figure->plots; other < figure->plots + figure->n_plots; other++) {
        if (other == plot || other->inset || (plot->inset && other != host))
            continue;
        const bool same_model = rf_scene_same_model(plot->scene, other->scene);
        found.model |= !same_model;
        found.scheme |= setup->scheme != other->scene->setup.scheme;
        found.control |= setup->feedback.enabled != other->scene->setup.feedback.enabled;
        found.start |=
            same_model && other->kind == plot->kind && !same_start(plot->scene, other->scene);
        for (size_t i = 0; i < setup->model->n_parameters; i++)
            found.parameters[i] |= differs_in(plot, other, i);
    }
    return found;
}

/* Its title; or its number in the figure, if that title is empty or another model's too. */
static char *name_model(const RfScene *figure, const RfScene *scene)
{
    const char *title = scene->setup.model->title;
    bool is_distinct = title[0], is_reached = false;
    size_t number = 0;
    for (const RfPlot *plot = figure->plots; plot < figure->plots + figure->n_plots; plot++) {
        const RfPlot *first = figure->plots;
        while (!rf_scene_same_model(first->scene, plot->scene))
            first++;
        const bool is_own = rf_scene_same_model(plot->scene, scene);
        number += first == plot && !is_reached;
        is_reached |= is_own;
        is_distinct &= is_own || !g_str_equal(plot->scene->setup.model->title, title);
    }
    return is_distinct ? g_markup_escape_text(title, -1) : g_strdup_printf(_("model %zu"), number);
}

/* A value from a click has many digits. It keeps as many as tell it from those of the other plots.
 */
static double shorten(const RfScene *figure, const RfPlot *plot, size_t parameter)
{
    const double value = plot->scene->setup.values[parameter];
    if (rf_round_digits(value, most_typed_digits) == value)
        return value;
    int digits = fewest_digits;
    for (const RfPlot *other = figure->plots; other < figure->plots + figure->n_plots; other++) {
        const double rival = rf_scene_same_model(plot->scene, other->scene)
                                 ? other->scene->setup.values[parameter]
                                 : value;
        while (rival != value && digits < DBL_DIG &&
               rf_round_digits(rival, digits) == rf_round_digits(value, digits))
            digits++;
    }
    return rf_round_digits(value, digits);
}

char *rf_figure_describe_plot(const RfScene *scene, size_t index)
{
    const RfPlot *plot = &scene->plots[index];
    const RfSetup setup = rf_scene_orbit(plot->scene);
    const Differences found = compare(scene, plot);
    g_autoptr(GPtrArray) parts = g_ptr_array_new_null_terminated(1, g_free, TRUE);
    if (found.model)
        g_ptr_array_add(parts, name_model(scene, plot->scene));
    if (found.scheme)
        g_ptr_array_add(parts, g_strdup(setup.scheme->name));
    if (found.control && plot->kind != RF_PANEL_GAINS)
        g_ptr_array_add(
            parts, g_strdup(setup.feedback.enabled ? _("with control") : _("without control")));
    for (size_t i = 0; i < setup.model->n_parameters; i++)
        if (found.parameters[i])
            g_ptr_array_add(
                parts, rf_label_value(setup.model->parameters[i].name, shorten(scene, plot, i)));
    if (found.start && plot->kind != RF_PANEL_BASINS)
        g_ptr_array_add(parts, rf_label_start(&setup));
    if (parts->len > most_differences) {
        g_ptr_array_set_size(parts, (int)most_differences);
        g_ptr_array_add(parts, g_strdup("…"));
    }
    return g_strjoinv(", ", (char **)parts->pdata);
}

void rf_figure_title_plots(const RfScene *scene, RfPlotGrid *grid)
{
    size_t n_lettered = 0;
    for (size_t i = 0; i < grid->count; i++)
        n_lettered += !rf_grid_plot_is_inset(&grid->plots[i]);
    char letter = 'a';
    for (size_t i = 0; i < grid->count; i++) {
        RfGridPlot *plot = &grid->plots[i];
        g_autoptr(GString) title = g_string_new(NULL);
        if (scene->figure.letters && n_lettered > 1 && !rf_grid_plot_is_inset(plot))
            g_string_printf(title, "<b>(%c)</b>", letter++);
        g_autofree char *description =
            rf_scene_draws_plots(scene) ? rf_figure_describe_plot(scene, i) : g_strdup("");
        plot->differs = *description;
        if (plot->differs && !plot->scene->appearances[plot->kind].title[0])
            g_string_append_printf(title, title->len ? " %s" : "%s", description);
        plot->title = title->len ? g_strdup(title->str) : NULL;
    }
}

/* NaN unless all the plots of @first's model that show one value agree on it. */
static double common_value(const RfPlotGrid *grid, const RfGridPlot *first, size_t parameter)
{
    double value = NAN;
    for (const RfGridPlot *plot = first; plot < grid->plots + grid->count; plot++) {
        if (!rf_scene_same_model(plot->scene, first->scene) ||
            !rf_scene_shows_one_value(plot->scene, plot->kind, parameter))
            continue;
        if (!isnan(value) && value != plot->scene->setup.values[parameter])
            return NAN;
        value = plot->scene->setup.values[parameter];
    }
    return value;
}

static void append_value(GString *text, const char *name, double value)
{
    g_autofree char *label = rf_label_value(name, value);
    g_string_append_printf(text, ", %s", label);
}

static void append_control(GString *text, const RfFeedback *feedback, const RfModel *model)
{
    const RfControlMethod method = feedback->law.method;
    if (method == RF_CONTROL_HYBRID)
        append_value(text, "rho", feedback->rho);
    for (size_t i = 0; method != RF_CONTROL_HYBRID && i < model->n_variables; i++)
        append_value(text, rf_gain_name(i), feedback->gains[i]);
    if (method != RF_CONTROL_OGY)
        return;
    if (feedback->radius > 0)
        append_value(text, _("radius"), feedback->radius);
    g_autofree char *name =
        g_markup_escape_text(model->parameters[feedback->law.parameter].name, -1);
    g_string_append_printf(text, _(" (OGY control through %s)"), name);
}

static void append_model(GString *text, const RfPlotGrid *grid, const RfGridPlot *first)
{
    const RfSetup setup = rf_scene_orbit(first->scene);
    g_autoptr(GPtrArray) schemes = g_ptr_array_new_null_terminated(1, NULL, TRUE);
    bool one_start = true;
    const RfFeedback *feedback = NULL;
    for (const RfGridPlot *plot = first; plot < grid->plots + grid->count; plot++) {
        if (!rf_scene_same_model(plot->scene, first->scene))
            continue;
        const RfSetup *own = &plot->scene->setup;
        if (!g_ptr_array_find(schemes, own->scheme->name, NULL))
            g_ptr_array_add(schemes, (char *)own->scheme->name);
        one_start &= same_start(plot->scene, first->scene);
        feedback = own->feedback.enabled && !feedback ? &own->feedback : feedback;
    }
    g_autofree char *title = g_markup_escape_text(setup.model->title, -1);
    g_autofree char *names = g_strjoinv(", ", (char **)schemes->pdata);
    g_string_append_printf(text, "%s (%s)", title, names);

    const char *separator = ": ";
    for (size_t i = 0; i < setup.model->n_parameters; i++) {
        const double common = common_value(grid, first, i);
        if (isnan(common))
            continue;
        g_autofree char *value = rf_label_value(setup.model->parameters[i].name, common);
        g_string_append_printf(text, "%s%s", separator, value);
        separator = ", ";
    }
    if (feedback)
        append_control(text, feedback, setup.model);
    g_autofree char *start = rf_label_start(&setup);
    g_string_append_printf(text, one_start ? "; %s." : ".", start);
}

char *rf_figure_describe_values(const RfPlotGrid *grid)
{
    GString *text = g_string_new("<small>");
    for (const RfGridPlot *plot = grid->plots; plot < grid->plots + grid->count; plot++) {
        const RfGridPlot *first = grid->plots;
        while (!rf_scene_same_model(first->scene, plot->scene))
            first++;
        if (first == plot)
            append_model(g_string_append(text, plot == grid->plots ? "" : " "), grid, plot);
    }
    return g_string_free(g_string_append(text, "</small>"), FALSE);
}
