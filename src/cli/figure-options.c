/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "cli/figure-options.h"

#include "cli/options.h"
#include "export/figure/size.h"
#include "panels/panel.h"
#include "scene/plots.h"

#include <glib/gi18n.h>

/* One plot that the job draws, whether collected or a panel of its own scene. */
typedef struct {
    RfScene *scene; /* borrowed, and free to be changed */
    RfPanelKind kind;
    bool inset;
} Target;

/* A table is of one panel. */
static size_t list_targets(RfJob *job, Target targets[RF_MAX_PLOTS])
{
    RfScene *scene = job->scene;
    size_t count = 0;
    if (rf_scene_draws_plots(scene) && rf_job_draws(job)) {
        for (; count < scene->n_plots; count++)
            targets[count] = (Target){rf_scene_edit_plot(scene, count), scene->plots[count].kind,
                                      scene->plots[count].inset};
        return count;
    }
    for (RfPanelKind kind = 0; kind < RF_N_PANELS; kind++)
        if (scene->figure.panels & RF_PANEL_BIT(kind))
            targets[count++] = (Target){scene, kind, false};
    return count;
}

/* The job as if it were about @target alone. It borrows everything. */
static RfJob job_for(const RfJob *job, Target target)
{
    RfJob own = *job;
    own.scene = target.scene;
    own.panel = target.kind;
    return own;
}

static bool refuse_table(const RfJob *job, GError **error)
{
    return rf_job_draws(job) ||
           rf_refuse(error, "%s", _("this needs a picture, such as -o figure.png"));
}

static bool choose_plot(RfJob *job, const char *value, GError **error)
{
    g_autoptr(RfScene) whole = rf_scene_ref(job->scene);
    guint64 number;
    if (whole->n_plots == 0)
        return rf_refuse(error, "%s",
                         _("the scene has collected no plots; --panels chooses among its own"));
    if (!g_ascii_string_to_unsigned(value, 10, 1, whole->n_plots, &number, NULL))
        return rf_refuse(error, _("“%s” is not a whole number from 1 to %d"), value,
                         (int)whole->n_plots);

    rf_scene_unref(job->scene);
    job->scene = rf_scene_copy(whole->plots[number - 1].scene);
    const RfPanels panel = RF_PANEL_BIT(whole->plots[number - 1].kind);
    rf_scene_clear_plots(whole);
    job->scene->figure = whole->figure;
    job->scene->figure.panels = panel;
    return true;
}

static bool repeat(RfJob *job, const char *value, GError **error)
{
    g_auto(GStrv) sides = g_strsplit(value, "=", -1);
    g_auto(GStrv) values = g_strv_length(sides) == 2 ? g_strsplit(sides[1], ",", -1) : NULL;
    for (GStrv each = values; each && *each; each++)
        g_strstrip(*each);
    if (!values || !*values || !*g_strstrip(sides[0]) ||
        g_strv_contains((const char *const *)values, ""))
        return rf_refuse(error, _("“%s” is not of the form NAME=V1,V2,…"), value);
    if (!refuse_table(job, error))
        return false;

    const RfScene *scene = job->scene;
    const size_t parameter = rf_model_find_parameter(scene->setup.model, sides[0]);
    g_autofree char *prefix = g_strconcat(sides[0], "=", NULL);
    for (size_t i = 0; i < job->position; i++)
        if (g_str_has_prefix(job->typed[i], prefix))
            return rf_refuse(error, _("%s is named twice"), sides[0]);
    if (parameter != RF_NONE && job->format == RF_FORMAT_GIF &&
        parameter == rf_scene_film_axis(scene).index)
        return rf_refuse(error, _("the film varies %s already"), sides[0]);
    Target targets[RF_MAX_PLOTS];
    bool matters = parameter == RF_NONE;
    for (size_t i = list_targets(job, targets); i-- > 0 && !matters;)
        matters = !rf_scene_same_model(targets[i].scene, scene) ||
                  rf_scene_shows_one_value(targets[i].scene, targets[i].kind, parameter);
    if (!matters && !rf_system_uses_parameter(rf_scene_system(scene), parameter))
        return rf_refuse(error, _("%s has no effect under the scheme %s"), sides[0],
                         scene->setup.scheme->name);
    if (!matters)
        return rf_refuse(error, _("%s is along an axis, so the plots would all be the same"),
                         sides[0]);
    return rf_scene_repeat_figure(job->scene, sides[0], (const char *const *)values, error);
}

static bool add_inset(RfJob *job, const char *value, GError **error)
{
    RfScene *scene = job->scene;
    g_auto(GStrv) ranges = g_strsplit(value, ",", 2);
    if (!refuse_table(job, error) || !rf_scene_collect_panels(scene, error) ||
        !rf_scene_add_plot(scene, scene->plots[0].scene, scene->plots[0].kind, error))
        return false;
    RfPlot *inset = &scene->plots[scene->n_plots - 1];
    inset->inset = true;
    if (rf_scene_has_depth(inset->scene, inset->kind))
        return rf_refuse(error, "%s",
                         _("a plot in three dimensions cannot be magnified in an inset"));
    memset(inset->scene->appearances[inset->kind].title, 0, sizeof(RfLabelText));
    /* Of stacked frames it shows the first. */
    if (inset->scene->series.quantity == RF_ALL)
        inset->scene->series.quantity = 0;
    if (inset->scene->diagram.quantity == RF_ALL)
        inset->scene->diagram.quantity = 0;
    if (!rf_panel_set_limits(inset->kind, inset->scene, RF_AXIS_X, ranges[0], error) ||
        !rf_panel_set_limits(inset->kind, inset->scene, RF_AXIS_Y, ranges[1] ? ranges[1] : "",
                             error))
        return false;
    const RfScene *host = scene->plots[0].scene;
    const RfRange whole = rf_zoom_or(host->views[RF_PANEL_DIAGRAM].x, host->diagram.axis.range),
                  part = inset->scene->views[RF_PANEL_DIAGRAM].x;
    if ((inset->kind == RF_PANEL_DIAGRAM || inset->kind == RF_PANEL_LYAPUNOV) &&
        (part.low >= whole.high || part.high <= whole.low))
        return rf_refuse(error, _("%s lies outside the diagram"), ranges[0]);
    rf_scene_move_plot(scene, scene->n_plots - 1, 1);
    return true;
}

static bool set_title(RfJob *job, const char *value, GError **error)
{
    Target targets[RF_MAX_PLOTS];
    const size_t count = list_targets(job, targets);
    for (size_t i = 0, passed = 0; i < count; i++)
        if (!targets[i].inset && passed++ == job->position) {
            RfJob own = job_for(job, targets[i]);
            return rf_option_store(&own, value, error);
        }
    return rf_refuse(error, "%s", _("there are more titles than plots"));
}

/* What an option does to one plot. It sets *@applies if the plot has what the option is about. */
typedef bool (*TargetFunction)(RfJob *job, const char *value, bool *applies, GError **error);

static bool for_each_target(RfJob *job, const char *value, TargetFunction function,
                            const char *missing, GError **error)
{
    Target targets[RF_MAX_PLOTS];
    bool applies = false;
    for (size_t i = 0, count = list_targets(job, targets); i < count; i++) {
        RfJob own = job_for(job, targets[i]);
        /* An inset keeps its limits, and takes its labels from its host. */
        if ((!targets[i].inset || job->option->action == RF_OPTION_LOG || job->option->negates) &&
            !function(&own, value, &applies, error))
            return false;
    }
    return applies || rf_refuse(error, "%s", missing);
}

static bool store_in_plot(RfJob *job, const char *value, bool *applies, GError **error)
{
    /* Only a panel that can have depth has the settings for it. */
    const char *key = job->option->settings[0] + 1;
    if (!rf_setting_of_panel(RF_PANEL_SERIES, key) && !rf_scene_has_depth(job->scene, job->panel))
        return true;
    *applies = true;
    return rf_option_store(job, value, error);
}

static const char *needs_depth(void)
{
    return _(
        "this needs three dimensions, from --axes X,Y,Z in a portrait or --depth in a diagram");
}

static bool set_in_plots(RfJob *job, const char *value, GError **error)
{
    return for_each_target(job, value, store_in_plot, needs_depth(), error);
}

static bool read_axes(const char *value, RfAxes *axes, GError **error)
{
    *axes = 0;
    for (const char *letter = g_str_equal(value, "none") ? "" : value; *letter; letter++) {
        const char name = g_ascii_tolower(*letter);
        if (name >= 'x' && name <= 'z')
            *axes |= RF_AXIS_BIT(name - 'x');
        else if (name != ',')
            return rf_refuse(
                error, _("“%s” does not name axes; use x, y, z, several of them, or none"), value);
    }
    return true;
}

static bool set_log_in_plot(RfJob *job, const char *value, bool *applies, GError **error)
{
    RfAxes wanted;
    if (!read_axes(value, &wanted, error))
        return false;
    RfPanelKind owner;
    const RfAxes possible = rf_scene_log_axes(job->scene, job->panel, &owner);
    RfAxes *log = &job->scene->appearances[owner].log;
    *log = (*log & ~possible) | (wanted & possible);
    *applies |= (wanted & ~possible) == 0;
    return true;
}

static bool set_log(RfJob *job, const char *value, GError **error)
{
    return for_each_target(job, value, set_log_in_plot,
                           _("no plot of this picture can have those axes logarithmic"), error);
}

static bool set_limits_in_plot(RfJob *job, const char *value, bool *applies, GError **error)
{
    const RfAxisName name = job->option->axis;
    const bool has_depth = rf_scene_has_depth(job->scene, job->panel);
    /* Beside its diagram, the plot of exponents is not what limits are meant for. */
    const bool is_strip = job->panel == RF_PANEL_LYAPUNOV && name == RF_AXIS_Y && *applies;
    if ((name == RF_AXIS_Z && !has_depth) || is_strip)
        return true;
    const size_t index = name == RF_AXIS_Y && !has_depth ? 1 + job->position : name;
    if (index > rf_scene_count_frames(job->scene, job->panel) && !has_depth)
        return true;
    *applies = true;
    return rf_panel_set_limits(job->panel, job->scene, index, value, error);
}

static bool set_limits(RfJob *job, const char *value, GError **error)
{
    return for_each_target(job, value, set_limits_in_plot,
                           job->option->axis == RF_AXIS_Z
                               ? needs_depth()
                               : _("there are more limits than stacked frames"),
                           error);
}

static bool run_action(RfJob *job, RfOptionAction action, RfOptionFunction function, GError **error)
{
    for (size_t i = 0; job->options[i]; i++)
        if (job->options[i]->action == action && !rf_option_run(job, i, function, error))
            return false;
    return true;
}

bool rf_job_choose_plot(RfJob *job, GError **error)
{
    return run_action(job, RF_OPTION_PLOT, choose_plot, error);
}

/* What is said of the model holds for its collected plots too. */
static bool pass_options_on(RfJob *job, GError **error)
{
    RfScene *scene = job->scene;
    for (size_t i = 0; i < scene->n_plots; i++) {
        if (!rf_scene_same_model(scene->plots[i].scene, scene))
            continue;
        RfJob own = job_for(job, (Target){rf_scene_edit_plot(scene, i), job->panel, false});
        if (!rf_options_apply(&own, error))
            return false;
    }
    return true;
}

static void note_on_figure(RfJob *job)
{
    RfFigureSize size;
    if (!rf_job_draws(job) && rf_scene_draws_plots(job->scene))
        rf_job_note(job, "%s",
                    _("these numbers are of the scene itself; --plot N gives those of a plot of "
                      "its figure"));
    if (rf_job_draws(job) && rf_figure_measure(job->scene, &size, NULL) && size.has_smaller_text)
        rf_job_note(job,
                    _("the text is reduced to %s points so that the plots fit; give --size the "
                      "width alone to keep it"),
                    rf_number_rounded(rf_figure_font_size(&size), 2).text);
}

bool rf_job_compose_figure(RfJob *job, double aspect, GError **error)
{
    if (!pass_options_on(job, error) || !run_action(job, RF_OPTION_LOG, set_log, error) ||
        !run_action(job, RF_OPTION_LIMITS, set_limits, error) ||
        !run_action(job, RF_OPTION_INSET, add_inset, error) ||
        !run_action(job, RF_OPTION_EACH, repeat, error) ||
        !run_action(job, RF_OPTION_PLOT_SETTINGS, set_in_plots, error) ||
        !run_action(job, RF_OPTION_TITLE, set_title, error))
        return false;
    if (job->fits_height)
        rf_figure_fit_height(job->scene, job->scene->figure.width, aspect);
    note_on_figure(job);
    return true;
}
