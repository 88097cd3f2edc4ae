/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "scene/scene.h"

#include "analysis/sensitivity/sensitivity.h"
#include "model/builtin.h"

#include <glib/gi18n.h>

static const char *find_builtin(const RfModel *model)
{
    for (const char *const *name = rf_builtin_names(); *name; name++) {
        g_autoptr(RfModel) builtin = rf_builtin_load(*name, NULL);
        if (g_str_equal(builtin->text, model->text))
            return *name;
    }
    return NULL;
}

const RfSystem *rf_scene_system(const RfScene *scene)
{
    return rf_kernel_system(scene->setup.kernel);
}

RfRange rf_scene_natural_range(const RfScene *scene, size_t parameter)
{
    const RfModel *model = scene->setup.model;
    return parameter == model->vary ? model->vary_range : scene->sliders[parameter];
}

bool rf_scene_feels(const RfScene *scene, size_t parameter)
{
    return rf_system_uses_parameter(rf_scene_system(scene), parameter) &&
           !(scene->setup.scheme->is_adaptive && parameter == scene->setup.model->step);
}

RfSceneAxis rf_scene_first_axis(const RfScene *scene, size_t taken)
{
    size_t chosen = taken == 0 ? 1 : 0;
    for (size_t i = scene->setup.model->n_parameters; i-- > 0;)
        if (i != taken && rf_scene_feels(scene, i))
            chosen = i;
    return (RfSceneAxis){chosen, rf_scene_natural_range(scene, chosen)};
}

/* Scenes are compared as bytes. So this sets single members of a zeroed scene: assigning a whole
 * structure may leave anything in its padding. */
static void choose_defaults(RfScene *scene)
{
    const RfModel *model = scene->setup.model;
    const RfDuration automatic = {RF_AUTOMATIC, RF_AUTOMATIC};
    const RfGridSettings grid = {
        .columns = RF_AUTOMATIC, .rows = RF_AUTOMATIC, .duration = automatic};
    const size_t second = model->n_variables > 1 ? 1 : 0;

    scene->diagram.axis = (RfSceneAxis){model->vary, model->vary_range};
    scene->diagram.depth = RF_NONE;
    scene->diagram.columns = RF_AUTOMATIC;
    scene->diagram.duration = automatic;
    scene->diagram.branches = true;
    scene->lyapunov.duration = automatic;
    scene->portrait.y = model->n_variables + model->n_delays > 1 ? 1 : 0;
    scene->portrait.z = RF_NONE;
    scene->portrait.duration = automatic;
    scene->portrait.fixed_points = true;
    scene->series.quantity = RF_ALL;
    scene->series.duration = (RfDuration){0, RF_AUTOMATIC};
    scene->points.period = 1;
    scene->plane.grid = grid;
    scene->plane.curves = true;
    if (scene->setup.scheme->is_adaptive && !rf_scene_feels(scene, model->vary))
        scene->diagram.axis = rf_scene_first_axis(scene, RF_NONE);
    scene->plane.grid.x = scene->diagram.axis;
    scene->plane.grid.y = rf_scene_first_axis(scene, scene->diagram.axis.index);
    scene->basins.grid = grid;
    scene->basins.grid.x = (RfSceneAxis){0, model->variables[0].range};
    scene->basins.grid.y = (RfSceneAxis){second, model->variables[second].range};
    scene->sensitivity.spread = RF_SENSITIVITY_SPREAD;
    scene->sensitivity.samples = RF_SENSITIVITY_SAMPLES;
    scene->sensitivity.seed = RF_SENSITIVITY_SEED;
    scene->sensitivity.duration = RF_SENSITIVITY_DURATION;
    scene->scatter.parameter = RF_AUTOMATIC;
    scene->figure.panels = RF_PANEL_BIT(RF_PANEL_DIAGRAM) | RF_PANEL_BIT(RF_PANEL_LYAPUNOV) |
                           RF_PANEL_BIT(RF_PANEL_PORTRAIT) | RF_PANEL_BIT(RF_PANEL_SERIES);
    scene->figure.width = RF_SCREEN_PIXELS;
    scene->figure.height = 1200;
    scene->figure.dpi = RF_AUTOMATIC;
    scene->figure.font_size = RF_FIGURE_FONT_POINTS;
    scene->figure.letters = true;
    scene->figure.cursor = true;
    scene->figure.columns = RF_AUTOMATIC;
    scene->film = (RfFilmSettings){.axis.index = RF_NONE, .frames = RF_FILM_FRAMES};
    for (RfPanelKind kind = 0; kind < RF_N_PANELS; kind++) {
        scene->appearances[kind].point_labels = true;
        scene->appearances[kind].viewpoint = (RfViewpoint){RF_USUAL_AZIMUTH, RF_USUAL_ELEVATION};
    }
}

RfScene *rf_scene_new(RfModel *model, GError **error)
{
    g_autoptr(RfScene) scene = g_new0(RfScene, 1);
    atomic_init(&scene->references, 1);
    if (!rf_setup_init(&scene->setup, model, model->default_scheme, error))
        return NULL;
    scene->builtin = find_builtin(model);
    for (size_t i = 0; i < model->n_parameters; i++)
        scene->sliders[i] = model->parameters[i].range;
    rf_scene_forget_resume(scene);
    choose_defaults(scene);
    return g_steal_pointer(&scene);
}

RfScene *rf_scene_copy(const RfScene *scene)
{
    RfScene *copy = g_new(RfScene, 1);
    memcpy(copy, scene, offsetof(RfScene, references));
    atomic_init(&copy->references, 1);
    copy->title = g_strdup(scene->title);
    copy->caption = g_strdup(scene->caption);
    rf_kernel_ref(copy->setup.kernel);
    for (size_t i = 0; i < copy->n_overlays; i++)
        rf_overlay_copy(&copy->overlays[i], &scene->overlays[i]);
    for (size_t i = 0; i < copy->n_plots; i++)
        rf_scene_ref(copy->plots[i].scene);
    return copy;
}

RfScene *rf_scene_ref(const RfScene *scene)
{
    RfScene *shared = (RfScene *)scene;
    atomic_fetch_add(&shared->references, 1);
    return shared;
}

void rf_scene_unref(RfScene *scene)
{
    if (atomic_fetch_sub(&scene->references, 1) > 1)
        return;
    rf_scene_clear_overlays(scene);
    for (size_t i = 0; i < scene->n_plots; i++)
        rf_scene_unref(scene->plots[i].scene);
    rf_setup_clear(&scene->setup);
    g_free(scene->title);
    g_free(scene->caption);
    g_free(scene);
}

bool rf_scene_is_unchanged(const RfScene *copy, const RfScene *original)
{
    const size_t from = offsetof(RfScene, builtin), to = offsetof(RfScene, references);
    return memcmp((const char *)copy + from, (const char *)original + from, to - from) == 0;
}

bool rf_scene_set(RfScene *scene, const char *name, double value, GError **error)
{
    if (!rf_setup_set(&scene->setup, name, value, error))
        return false;
    const size_t parameter = rf_model_find_parameter(scene->setup.model, name);
    if (parameter != RF_NONE)
        rf_range_include(&scene->sliders[parameter], value);
    return true;
}

bool rf_scene_set_parameter(RfScene *scene, size_t parameter, double value, GError **error)
{
    return rf_scene_set(scene, scene->setup.model->parameters[parameter].name, value, error);
}

bool rf_scene_set_slider(RfScene *scene, size_t parameter, RfRange range, GError **error)
{
    if (!rf_parameter_check_range(&scene->setup.model->parameters[parameter], range, error))
        return false;
    scene->sliders[parameter] = range;
    scene->setup.values[parameter] = CLAMP(scene->setup.values[parameter], range.low, range.high);
    return true;
}

const char *rf_scene_drop_meaningless(RfScene *scene)
{
    RfSetup *setup = &scene->setup;
    const char *dropped = NULL;
    if (rf_system_has_history(rf_scene_system(scene)) && rf_scene_is_swept(scene)) {
        setup->start_mode = RF_START_FIXED;
        rf_scene_forget_resume(scene);
        dropped = _("With memory or a delay an orbit cannot go on from its neighbour’s: columns "
                    "now begin at "
                    "the start point");
    }
    if (setup->feedback.enabled &&
        !rf_control_law_check(setup->feedback.law, rf_scene_system(scene), NULL)) {
        setup->feedback.enabled = false;
        dropped = _("Control is off: its method does not suit this scheme or this parameter");
    }
    if (!rf_model_is_forced(setup->model)) {
        scene->portrait.section = false;
        if (scene->diagram.show == RF_SHOW_SECTION)
            scene->diagram.show = RF_SHOW_BY_SCHEME;
    }
    if (setup->scheme->is_adaptive)
        scene->half_step = false;
    return dropped;
}

bool rf_scene_is_swept(const RfScene *scene)
{
    return scene->setup.start_mode == RF_START_UP || scene->setup.start_mode == RF_START_DOWN;
}

void rf_scene_forget_resume(RfScene *scene)
{
    for (size_t i = 0; i < RF_MAX_VARIABLES; i++)
        scene->resume[i] = NAN;
}

void rf_scene_use_start_point(RfScene *scene)
{
    if (scene->setup.start_mode == RF_START_NEAR)
        scene->setup.start_mode = RF_START_FIXED;
    rf_scene_forget_resume(scene);
}

RfSceneAxis rf_scene_film_axis(const RfScene *scene)
{
    RfSceneAxis axis = scene->film.axis;
    if (axis.index == RF_NONE)
        axis.index = scene->diagram.axis.index;
    if (!rf_range_is_set(axis.range))
        axis.range = axis.index == scene->diagram.axis.index
                         ? scene->diagram.axis.range
                         : rf_scene_natural_range(scene, axis.index);
    return axis;
}

bool rf_scene_same_model(const RfScene *first, const RfScene *second)
{
    return first->setup.model == second->setup.model ||
           g_str_equal(first->setup.model->text, second->setup.model->text);
}

RfSetup rf_scene_orbit(const RfScene *scene)
{
    RfSetup setup = scene->setup;
    if (rf_scene_is_swept(scene)) {
        setup.start_mode = RF_START_FIXED;
        for (size_t i = 0; i < setup.model->n_variables; i++)
            if (!isnan(scene->resume[i]))
                setup.start[i] = scene->resume[i];
    }
    return setup;
}

RfFixedPoints *rf_scene_find_points(const RfScene *scene, RfProgress *progress, GError **error)
{
    if (scene->points.period != 1)
        return rf_fixed_points_find(&scene->setup, scene->points.period, scene->points.negative,
                                    progress, error);
    RfCountedPoints exact;
    rf_count_points(rf_count_query(&scene->setup), &exact, progress);
    return rf_fixed_points_complete(&scene->setup, &exact, scene->points.negative, progress, error);
}

bool rf_scene_add_overlay(RfScene *scene, const RfOverlay *overlay, GError **error)
{
    if (scene->n_overlays == RF_MAX_OVERLAYS)
        return rf_fail(error, RF_ERROR_LIMIT, _("at most %d orbits can be compared"),
                       RF_MAX_OVERLAYS + 1);
    rf_overlay_copy(&scene->overlays[scene->n_overlays++], overlay);
    return true;
}

void rf_scene_clear_overlays(RfScene *scene)
{
    while (scene->n_overlays > 0)
        rf_overlay_clear(&scene->overlays[--scene->n_overlays]);
    memset(scene->overlays, 0, sizeof scene->overlays);
}
