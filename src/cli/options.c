/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "cli/options.h"

#include "base/suggest.h"
#include "cli/control-options.h"
#include "engine/threads/pool.h"
#include "scene/plots.h"
#include "scene/scheme-change.h"

#include <glib/gi18n.h>

bool rf_option_store(RfJob *job, const char *value, GError **error)
{
    const RfSetting *first = rf_option_setting(job->option, 0, job->panel);
    const RfSetting *second = rf_option_setting(job->option, 1, job->panel);
    if (!second)
        return !first || rf_setting_set(first, job->scene, value, error);

    g_autoptr(GString) plain = g_string_new(value);
    g_string_replace(plain, "×", "x", 0);
    g_auto(GStrv) parts = g_strsplit_set(plain->str, job->option->separators, -1);
    if (g_strv_length(parts) != 2 || !*parts[0] || !*parts[1])
        return rf_refuse(error, _("“%s” is not a pair such as %s"), value, job->option->example);
    return rf_setting_set(first, job->scene, parts[0], error) &&
           rf_setting_set(second, job->scene, parts[1], error);
}

static void note_ignored(RfJob *job, const char *name)
{
    rf_job_note(job, _("%s has no effect under the scheme %s"), name,
                job->scene->setup.scheme->name);
}

/* Reads NAME or NAME=A:B. In the table of settings, the range follows its @axis. */
static bool set_axis(RfJob *job, RfScene *scene, const RfSetting *axis, const char *value,
                     GError **error)
{
    g_auto(GStrv) sides = g_strsplit(value, "=", -1);
    if (g_strv_length(sides) > 2 || !*g_strstrip(sides[0]) || strchr(sides[0], ':') ||
        (sides[1] && !*g_strstrip(sides[1])))
        return rf_refuse(error, _("“%s” is not of the form NAME=A:B"), value);
    if (!rf_setting_set(axis, scene, sides[0], error) ||
        (sides[1] && !rf_setting_set(axis + 1, scene, sides[1], error)))
        return false;
    const size_t parameter = rf_model_find_parameter(scene->setup.model, sides[0]);
    if (axis->type == RF_SETTING_PARAMETER && !rf_scene_feels(scene, parameter))
        note_ignored(job, scene->setup.model->parameters[parameter].name);
    return true;
}

/* For a grid, the first value is the horizontal axis and the second the vertical one. */
static bool apply_axis(RfJob *job, const char *value, GError **error)
{
    RfScene *scene = job->scene;
    const char *command = job->command->syntax->name;
    const bool is_grid = job->option->settings[1] != NULL;
    if (!is_grid && job->n_values > 1)
        return rf_refuse(error, _("%s varies one parameter; plane and curves take two"), command);
    if (is_grid && job->n_values != 2)
        return rf_refuse(error, _("%s needs it twice, once for each axis"), command);

    scene->views[is_grid ? job->panel : RF_PANEL_DIAGRAM] = (RfView){0};
    const RfSetting *axis = rf_option_setting(job->option, job->position, job->panel);
    if (!set_axis(job, scene, axis, value, error))
        return false;
    const RfGridSettings *grid =
        job->panel == RF_PANEL_PLANE ? &scene->plane.grid : &scene->basins.grid;
    if (job->position == 1 && grid->x.index == grid->y.index)
        return rf_refuse(error, _("both axes would be %.*s; name two different ones"),
                         (int)strcspn(value, "="), value);
    return true;
}

static bool apply_factor(RfJob *job, const char *value, GError **error)
{
    RfSensitivitySettings *settings = &job->scene->sensitivity;
    const RfModel *model = job->scene->setup.model;
    if (job->position == 0) {
        memset(settings->ranges, 0, sizeof settings->ranges);
        for (size_t i = 0; i < model->n_parameters; i++)
            settings->left_out[i] = !rf_job_value(job, "spread");
    }

    /* The name and the range are read as an axis of a spare scene, so the same rules hold. */
    g_autoptr(RfScene) scratch = rf_scene_copy(job->scene);
    if (!set_axis(job, scratch, rf_setting_find("diagram.parameter"), value, error))
        return false;
    const RfSceneAxis axis = scratch->diagram.axis;
    if (rf_range_is_set(settings->ranges[axis.index]))
        return rf_refuse(error, _("%s is named twice"), model->parameters[axis.index].name);
    settings->left_out[axis.index] = false;
    settings->ranges[axis.index] = axis.range;
    return true;
}

static bool apply_scheme(RfJob *job, const char *value, GError **error)
{
    const RfScheme *scheme = rf_scheme_find(value, error);
    return scheme && rf_scene_set_scheme(job->scene, scheme, error);
}

static bool apply_value(RfJob *job, const char *value, GError **error)
{
    g_auto(GStrv) sides = g_strsplit(value, "=", -1);
    double number;
    if (g_strv_length(sides) != 2 || !*g_strstrip(sides[0]))
        return rf_refuse(error, _("“%s” is not of the form NAME=VALUE"), value);
    if (!rf_number_parse(sides[1], &number, error)) {
        g_prefix_error(error, "%s: ", sides[0]);
        return false;
    }
    if (!rf_scene_set(job->scene, sides[0], number, error))
        return false;

    const size_t parameter = rf_model_find_parameter(job->scene->setup.model, sides[0]);
    if (parameter == RF_NONE)
        rf_scene_use_start_point(job->scene);
    /* A scheme that ignores the step or the order works as if it were 1. */
    else if (number != 1 && job->panel != RF_PANEL_CONSISTENCY &&
             !rf_system_uses_parameter(rf_scene_system(job->scene), parameter))
        note_ignored(job, job->scene->setup.model->parameters[parameter].name);
    return true;
}

static bool apply_tolerance(RfJob *job, const char *value, GError **error)
{
    if (!job->scene->setup.scheme->is_adaptive)
        note_ignored(job, "--tolerance");
    return rf_option_store(job, value, error);
}

static bool apply_start(RfJob *job, const char *value, GError **error)
{
    if (!rf_option_store(job, value, error))
        return false;
    const RfStartMode mode = job->scene->setup.start_mode;
    const bool sweeps = job->panel == RF_PANEL_DIAGRAM || job->panel == RF_PANEL_LYAPUNOV;
    if (sweeps || mode == RF_START_FIXED || mode == RF_START_NEAR)
        return true;
    return rf_refuse(error, _("“%s” needs a sweep, as in diagram; use fixed or near"), value);
}

static bool apply_orbit_plot(RfJob *job, const char *value, GError **error)
{
    static const char *const choices[] = {"portrait", "series", NULL};
    if (!g_strv_contains(choices, value))
        return rf_fail_unknown(error, value, choices, _("unknown choice “%s”"), value);
    /* The table is the same for both. */
    if (rf_job_draws(job))
        job->panel = g_str_equal(value, "series") ? RF_PANEL_SERIES : RF_PANEL_PORTRAIT;
    return true;
}

static bool apply_orbit_transient(RfJob *job, const char *value, GError **error)
{
    job->scene->views[RF_PANEL_SERIES] = (RfView){0};
    return rf_option_store(job, value, error);
}

static bool apply_orbit_steps(RfJob *job, const char *value, GError **error)
{
    RfScene *scene = job->scene;
    scene->views[RF_PANEL_SERIES] = (RfView){0};
    if (job->panel == RF_PANEL_PORTRAIT && scene->portrait.duration.transient == RF_AUTOMATIC)
        scene->portrait.duration.transient = 0;
    /* A table of the one state after the transient makes sense, though a plot of it does not. */
    if (rf_job_draws(job) || !g_str_equal(value, "0"))
        return rf_option_store(job, value, error);
    (job->panel == RF_PANEL_PORTRAIT ? &scene->portrait.duration : &scene->series.duration)->steps =
        0;
    return true;
}

static bool apply_threads(RfJob *job, const char *value, GError **error)
{
    guint64 count;
    if (!g_ascii_string_to_unsigned(value, 10, 1, RF_MAX_THREADS, &count, NULL))
        return rf_refuse(error, _("“%s” is not a whole number from 1 to %d"), value,
                         RF_MAX_THREADS);
    rf_pool_set_threads(count);
    return true;
}

static bool apply_size(RfJob *job, const char *value, GError **error)
{
    RfFigureSettings *figure = &job->scene->figure;
    g_autoptr(GString) numbers = g_string_new(value);
    const bool metric = g_str_has_suffix(value, "mm");
    g_string_replace(numbers, metric ? "mm" : "px", "", 0);
    figure->unit = metric ? RF_UNIT_MILLIMETRE : RF_UNIT_PIXEL;
    /* With the width alone, the height is chosen once the plots are known. */
    const bool is_pair = strpbrk(numbers->str, job->option->separators) || strstr(value, "×");
    if (is_pair ? !rf_option_store(job, numbers->str, error)
                : !rf_setting_set(rf_setting_find("figure.width"), job->scene, numbers->str, error))
        return false;
    job->fits_height = !is_pair;
    if (metric || (figure->width == floor(figure->width) &&
                   (!is_pair || figure->height == floor(figure->height))))
        return true;
    return rf_refuse(error, _("“%s” is not in whole pixels; for millimetres, add mm"), value);
}

static bool apply_portrait_axes(RfJob *job, const char *value, GError **error)
{
    g_auto(GStrv) names = g_strsplit(value, ",", -1);
    const size_t count = g_strv_length(names);
    if (count < 2 || count > RF_N_AXIS_NAMES || g_strv_contains((const char *const *)names, ""))
        return rf_refuse(error, _("“%s” is not a pair such as x,y, nor three names"), value);
    for (size_t i = 0; i < RF_N_AXIS_NAMES; i++)
        if (!rf_setting_set(rf_option_setting(job->option, i, job->panel), job->scene,
                            i < count ? names[i] : "", error))
            return false;
    return true;
}

static bool apply_panels(RfJob *job, const char *value, GError **error)
{
    rf_scene_clear_plots(job->scene);
    return rf_option_store(job, value, error);
}

static bool apply_film(RfJob *job, const char *value, GError **error)
{
    if (job->format != RF_FORMAT_GIF && job->format != RF_FORMAT_SCENE)
        return rf_refuse(error, "%s", _("a film needs a GIF file, such as -o film.gif"));
    if (job->n_values > 1)
        return rf_refuse(error, "%s", _("a film varies one parameter"));
    return set_axis(job, job->scene, rf_option_setting(job->option, 0, job->panel), value, error);
}

static const RfOptionFunction actions[] = {
    [RF_OPTION_SETTINGS] = rf_option_store,
    [RF_OPTION_AXIS] = apply_axis,
    [RF_OPTION_FACTOR] = apply_factor,
    [RF_OPTION_SCHEME] = apply_scheme,
    [RF_OPTION_VALUE] = apply_value,
    [RF_OPTION_TOLERANCE] = apply_tolerance,
    [RF_OPTION_START] = apply_start,
    [RF_OPTION_METHOD] = rf_option_apply_method,
    [RF_OPTION_OGY] = rf_option_apply_ogy,
    [RF_OPTION_RHO] = rf_option_apply_rho,
    [RF_OPTION_TARGET] = rf_option_apply_target,
    [RF_OPTION_GAINS] = rf_option_apply_gains,
    [RF_OPTION_POLES] = rf_option_apply_poles,
    [RF_OPTION_ORBIT_PLOT] = apply_orbit_plot,
    [RF_OPTION_ORBIT_TRANSIENT] = apply_orbit_transient,
    [RF_OPTION_ORBIT_STEPS] = apply_orbit_steps,
    [RF_OPTION_THREADS] = apply_threads,
    [RF_OPTION_SIZE] = apply_size,
    [RF_OPTION_PORTRAIT_AXES] = apply_portrait_axes,
    [RF_OPTION_PANELS] = apply_panels,
    [RF_OPTION_FILM] = apply_film,
};

bool rf_option_run(RfJob *job, size_t index, RfOptionFunction function, GError **error)
{
    const RfOption *option = job->option = job->options[index];
    char *const *values = job->typed = job->values[index];
    job->n_values = values ? g_strv_length(job->values[index]) : 0;
    for (job->position = 0; job->position < job->n_values; job->position++) {
        const char *value = values[job->position];
        if (!*value)
            return rf_refuse(error, _("--%s needs a value"), option->name);
        g_autofree char *text = option->is_path || g_utf8_validate(value, -1, NULL)
                                    ? g_strdup(value)
                                    : g_locale_to_utf8(value, -1, NULL, NULL, NULL);
        if (!text)
            return rf_refuse(error, _("--%s: the value is not valid text"), option->name);
        if (!function(job, text, error)) {
            g_prefix_error(error, "--%s: ", option->name);
            return false;
        }
    }
    return true;
}

bool rf_options_apply(RfJob *job, GError **error)
{
    for (size_t i = 0; job->options[i]; i++)
        if (job->options[i]->action < G_N_ELEMENTS(actions) &&
            !rf_option_run(job, i, actions[job->options[i]->action], error))
            return false;
    return true;
}
