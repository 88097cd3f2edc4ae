/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "panels/plans.h"

#include "engine/lanes.h"

#include "analysis/orbits/time-scales.h"
#include "analysis/period-map.h"
#include "panels/budget.h"
#include "plot/ticks.h"

#include <glib/gi18n.h>

/* In plain steps: the cost of a tangent vector, and of counting a kept step in a histogram. */
static const double tangent_cost = 3, histogram_cost = 2;
static const double trial_cost = 8; /* so that a trial run takes an eighth of the time */
/* With depth, each column is a slice that must not hide the next. Its points are projected on one
 * thread, at the cost of so many plain steps. */
static const size_t depth_columns = 60;
static const double projection_cost = 12;
/* Shorter runs change a picture least, so they shrink to this share before columns are dropped. */
static const double least_run_share = 0.2;
/* A picture keeps a whole batch of columns, or on a slow machine at least so many: runs that
 * were shorter still would mislead. */
static const double fewest_columns = 16;
/* A zoom multiplies the transient, and the kept steps, by at most these. */
static const double most_transient_factor = 25, most_steps_factor = 60;
static const double fewest_timed_steps = 100, most_timed_steps = 200000; /* in RF_CONTINUOUS_TIME */
static const double delays_shown = 25, periods_shown = 10; /* at least, in a picture of an orbit */
static const double most_fine_samples = 200000,
                    quick_fine_samples = 4000;                /* of a solution under ode */
static const double fewest_samples = 256, fair_cells = 30000; /* in a first picture */
static const double adaptive_cell_cost = 4; /* under ode, first pictures have so much fewer cells */
/* With memory or delays no orbit can stop early, and each step costs more: so much fewer in all
 * pictures. Under a forcing, each step of a section is a whole period. */
static const double memory_cell_cost = 25, forced_cell_cost = 80;
/* Enough for print, in seconds rather than minutes. A grid that is asked for by size may go
 * further. */
static const double most_automatic_cells = 800000;
/* The automatic range of the basins reaches this many times as far as the attractor. */
static const double basin_range_factor = 1.4;
static const RfDuration basin_range_run = {500, 500};
/* That range starts at this share of its upper end, not at 0: the starts on an axis would count as
 * a basin of their own. */
static const double off_axis_share = 1e-10;

RfDuration rf_duration_or(RfDuration chosen, RfDuration automatic)
{
    return (RfDuration){chosen.transient == RF_AUTOMATIC ? automatic.transient : chosen.transient,
                        chosen.steps == RF_AUTOMATIC ? automatic.steps : chosen.steps};
}

static RfSweep sweep_along(const RfSceneAxis *axis, RfRange zoom, size_t count,
                           const RfAppearance *appearance, RfAxisName name)
{
    const RfScale scale = rf_appearance_scale(appearance, name);
    return (RfSweep){axis->index, rf_scale_limit(scale, rf_zoom_or(zoom, axis->range)), count,
                     scale};
}

bool rf_plan_check_scales(const RfScene *scene, RfPanelKind panel, GError **error)
{
    const RfPanelKind owner = panel == RF_PANEL_LYAPUNOV ? RF_PANEL_DIAGRAM : panel;
    RfView view = scene->views[owner];
    if (owner == RF_PANEL_DIAGRAM)
        view.x = rf_zoom_or(view.x, scene->diagram.axis.range);
    if (panel == RF_PANEL_PLANE || panel == RF_PANEL_BASINS) {
        const RfGridSettings *grid =
            panel == RF_PANEL_PLANE ? &scene->plane.grid : &scene->basins.grid;
        view.x = rf_zoom_or(view.x, grid->x.range);
        view.y[0] = rf_zoom_or(view.y[0], grid->y.range);
    }
    for (size_t i = 0; i <= (owner != panel                     ? 0
                             : rf_scene_has_depth(scene, panel) ? RF_AXIS_Z
                                                                : RF_MAX_FRAMES);
         i++) {
        const RfRange range = *rf_view_range(&view, i);
        const RfAxisName name = rf_axis_name(rf_scene_has_depth(scene, panel), i);
        if (rf_range_is_set(range) && range.high <= 0 &&
            rf_appearance_scale(&scene->appearances[owner], name) == RF_SCALE_LOG)
            return rf_fail(error, RF_ERROR_INPUT,
                           _("the limits of a logarithmic axis must be positive"));
    }
    return true;
}

/* The map over one period, if the diagram shows that; or else NULL. */
static const RfSystem *section_of_diagram(const RfScene *scene)
{
    const RfDiagramSettings *settings = &scene->diagram;
    const RfSweep sweep = {.index = settings->axis.index,
                           .range =
                               rf_zoom_or(scene->views[RF_PANEL_DIAGRAM].x, settings->axis.range)};
    const bool is_wanted =
        settings->show == RF_SHOW_SECTION ||
        (settings->show == RF_SHOW_BY_SCHEME && rf_scene_system(scene)->has_time);
    RfSetup map;
    return is_wanted && rf_setup_is_forced(&scene->setup) &&
                   rf_setup_over_period(&scene->setup, &sweep, 1, &map, NULL)
               ? rf_kernel_system(map.kernel)
               : NULL;
}

RfSweepPlan rf_plan_columns(const RfScene *scene, RfPanelKind panel, size_t pixels)
{
    const RfDiagramSettings *settings = &scene->diagram;
    const RfRange range = rf_zoom_or(scene->views[RF_PANEL_DIAGRAM].x, settings->axis.range);
    size_t columns = settings->columns;
    if (pixels > 0)
        columns = MIN(columns, pixels);
    else if (columns == RF_AUTOMATIC)
        columns = RF_TABLE_COLUMNS;

    const bool exponents = panel == RF_PANEL_LYAPUNOV;
    RfDuration automatic = exponents ? RF_LYAPUNOV_DURATION : RF_DIAGRAM_DURATION;
    if (scene->setup.scheme->is_continuous)
        automatic = (RfDuration){RF_CONTINUOUS_DURATION.transient,
                                 MAX(automatic.steps, RF_CONTINUOUS_DURATION.steps)};
    const RfSystem *section = exponents ? NULL : section_of_diagram(scene);
    if (section)
        automatic =
            rf_system_is_costly(section) ? RF_SECTION_DIAGRAM_DURATION : RF_DIAGRAM_DURATION;
    if (exponents && pixels == 0)
        automatic = RF_EXPONENT_TABLE_DURATION;
    /* One zooms in on bifurcations, near which orbits converge slowly. */
    const double magnification = rf_range_width(settings->axis.range) / rf_range_width(range);
    automatic.transient *= (size_t)CLAMP(sqrt(magnification), 1, most_transient_factor);

    const RfDuration chosen = exponents ? scene->lyapunov.duration : settings->duration;
    const bool is_automatic = chosen.transient == RF_AUTOMATIC && chosen.steps == RF_AUTOMATIC;
    const RfDuration duration = rf_duration_or(chosen, automatic);
    return (RfSweepPlan){sweep_along(&settings->axis, range, columns,
                                     &scene->appearances[RF_PANEL_DIAGRAM], RF_AXIS_X),
                         duration.transient, duration.steps,
                         .has_own_spacing = scene->setup.scheme->is_adaptive && is_automatic &&
                                            (exponents || settings->show != RF_SHOW_STEPS)};
}

static size_t pixels_across(const RfChart *chart)
{
    return (size_t)lround(chart->frames[0].box.width * chart->canvas.scale);
}

/* Shortens the runs and drops columns until the effort pays for them; a step counts @cost times.
 * Returns whether the plan was left whole. */
static bool fit_to_budget(const RfRequest *request, RfSweepPlan *plan, double cost)
{
    const RfSetup *setup = &request->scene->setup;
    const bool serial = rf_scene_is_swept(request->scene);
    const double budget = (serial ? rf_budget_serial : rf_budget_parallel)(setup, request->effort) *
                          rf_budget_factor(request) / cost;
    const double length = (double)(plan->transient + plan->steps);
    if (length * (double)plan->sweep.count <= budget)
        return true;

    const double fewest =
        CLAMP(RF_MAX_LANES * rf_budget_factor(request) / rf_cost_of_history(setup), fewest_columns,
              RF_MAX_LANES);
    const double columns = budget / (least_run_share * length);
    plan->sweep.count = MIN(plan->sweep.count, (size_t)fmax(columns, fewest));
    const double share = fmin(budget / (length * (double)plan->sweep.count), 1);
    plan->transient = (size_t)((double)plan->transient * share);
    plan->steps = (size_t)ceil((double)plan->steps * share);
    return false;
}

/* Local errors are estimated only at full effort, and so is whether a run is too short. */
static bool wants_local_errors(const RfRequest *request, bool *final)
{
    const RfSetup *setup = &request->scene->setup;
    if (setup->feedback.enabled || !setup->scheme->is_continuous)
        return false;
    *final &= request->effort == RF_EFFORT_FULL;
    return request->effort == RF_EFFORT_FULL;
}

static RfDiagramRequest whole_diagram(const RfScene *scene, size_t pixels, size_t chosen,
                                      size_t n_quantities)
{
    const RfDiagramShow show = scene->diagram.show;
    const bool is_section = show == RF_SHOW_SECTION || section_of_diagram(scene);
    const bool extrema = show == RF_SHOW_EXTREMA || (show == RF_SHOW_BY_SCHEME && !is_section &&
                                                     scene->setup.scheme->is_continuous);
    RfDiagramRequest diagram = {.plan = rf_plan_columns(scene, RF_PANEL_DIAGRAM, pixels),
                                .keep = extrema ? RF_KEEP_EXTREMA : RF_KEEP_STEPS,
                                .is_section = is_section,
                                .n_quantities = n_quantities};
    for (size_t i = 0; i < n_quantities; i++)
        diagram.quantities[i] = rf_frame_quantity(scene->setup.model, chosen, i);
    return diagram;
}

RfDiagramRequest rf_plan_diagram_table(const RfScene *scene)
{
    RfDiagramRequest diagram =
        whole_diagram(scene, 0, RF_ALL, rf_model_count_listed(scene->setup.model));
    diagram.in_order = diagram.local_errors = true;
    return diagram;
}

RfDiagramRequest rf_plan_diagram_trial(const RfRequest *request, const RfChart *chart)
{
    const size_t pixels = MIN(pixels_across(chart), RF_MAX_LANES / 2);
    RfDiagramRequest diagram =
        whole_diagram(request->scene, pixels, request->scene->diagram.quantity, chart->n_frames);
    fit_to_budget(request, &diagram.plan,
                  trial_cost * rf_cost_of_step(section_of_diagram(request->scene)));
    return diagram;
}

RfDiagramRequest rf_plan_diagram(const RfRequest *request, const RfChart *chart,
                                 double magnification, bool *final)
{
    const RfScene *scene = request->scene;
    RfDiagramRequest diagram =
        whole_diagram(scene, pixels_across(chart), scene->diagram.quantity, chart->n_frames);
    RfSweepPlan *plan = &diagram.plan;
    if (scene->diagram.duration.steps == RF_AUTOMATIC)
        plan->steps *= (size_t)fmin(round(magnification), most_steps_factor);
    const double kept = (double)plan->steps / (double)(plan->transient + plan->steps);
    *final &= fit_to_budget(request, plan,
                            rf_cost_of_step(section_of_diagram(scene)) +
                                histogram_cost * kept * (double)chart->n_frames);
    diagram.local_errors = wants_local_errors(request, final);
    return diagram;
}

RfDiagramRequest rf_plan_depth_diagram(const RfRequest *request, bool *final)
{
    const RfScene *scene = request->scene;
    const size_t height = scene->diagram.quantity == RF_ALL ? 0 : scene->diagram.quantity;
    /* The extrema of two quantities come at different times, so every step is kept. */
    RfDiagramRequest diagram = {
        .plan = rf_plan_columns(scene, RF_PANEL_DIAGRAM, RF_MAX_COLUMNS),
        .is_section = scene->diagram.show == RF_SHOW_SECTION || section_of_diagram(scene),
        .n_quantities = 2,
        .quantities = {scene->diagram.depth, height},
        .in_order = true,
    };
    if (scene->diagram.columns == RF_AUTOMATIC)
        diagram.plan.sweep.count = depth_columns;
    *final &= fit_to_budget(request, &diagram.plan,
                            projection_cost + rf_cost_of_step(section_of_diagram(scene)) - 1);
    diagram.local_errors = wants_local_errors(request, final);
    return diagram;
}

RfBranchOptions rf_plan_branches(const RfRequest *request, const RfSweep *sweep)
{
    const bool quick =
        request->effort == RF_EFFORT_QUICK
            ? !request->scene->setup.scheme->has_memory
            : request->effort == RF_EFFORT_FAIR && rf_setup_is_forced(&request->scene->setup);
    return (RfBranchOptions){.parameter = sweep->index,
                             .range = sweep->range,
                             .max_period = quick ? 1 : RF_MAX_BRANCH_PERIOD,
                             .all = request->scene->points.negative};
}

RfLyapunovPlan rf_plan_lyapunov(const RfRequest *request, const RfChart *chart, bool *final)
{
    const RfScene *scene = request->scene;
    const size_t count =
        scene->lyapunov.spectrum ? rf_system_count_exponents(rf_scene_system(scene)) : 1;
    RfSweepPlan columns = rf_plan_columns(scene, RF_PANEL_LYAPUNOV, pixels_across(chart));
    *final &= fit_to_budget(request, &columns, 1 + tangent_cost * (double)count);
    return (RfLyapunovPlan){columns, count, wants_local_errors(request, final)};
}

/* An oscillation that a delay or a forcing makes is at least as slow as that. */
static double least_time(const RfSetup *setup)
{
    RfState delays;
    const double period =
        rf_model_is_forced(setup->model) ? rf_forcing_period(setup->model, setup->values) : 0;
    return fmax(RF_CONTINUOUS_TIME,
                fmax(delays_shown * rf_model_delays(setup->model, setup->values, delays),
                     periods_shown * period));
}

static size_t steps_in_continuous_time(const RfSetup *setup)
{
    const double steps = round(least_time(setup) / setup->values[setup->model->step]);
    return (size_t)CLAMP(steps, fewest_timed_steps, most_timed_steps);
}

/* Under ode, a picture takes as long as a slow solution needs. */
static size_t steps_to_show(const RfScene *scene)
{
    const RfSetup setup = rf_scene_orbit(scene);
    if (!setup.scheme->is_adaptive)
        return steps_in_continuous_time(&setup);
    const double least = least_time(&setup), time = rf_time_to_show(&setup, least);
    const double steps = round((least > RF_CONTINUOUS_TIME ? fmax(time, least) : time) /
                               setup.values[setup.model->step]);
    return (size_t)CLAMP(steps, 1, (double)RF_MAX_STEPS / 2);
}

RfDuration rf_plan_portrait(const RfScene *scene)
{
    RfDuration automatic = RF_PORTRAIT_DURATION;
    if (scene->portrait.section)
        automatic = RF_SECTION_DURATION;
    else if (scene->setup.scheme->is_continuous)
        automatic.transient = automatic.steps = steps_to_show(scene);
    else if (scene->setup.scheme->has_memory)
        automatic.steps /= 4;
    return rf_duration_or(scene->portrait.duration, automatic);
}

RfDuration rf_plan_series(const RfScene *scene)
{
    const size_t steps =
        rf_scene_series_is_timed(scene) ? steps_in_continuous_time(&scene->setup) : RF_SERIES_STEPS;
    return rf_duration_or(scene->series.duration, (RfDuration){0, steps});
}

RfDuration rf_plan_series_in_view(const RfScene *scene, double step)
{
    const RfRange zoom = scene->views[RF_PANEL_SERIES].x;
    if (!rf_range_is_set(zoom))
        return rf_plan_series(scene);
    const double most = (double)RF_MAX_STEPS;
    const double first = CLAMP(floor(zoom.low / step), 0, most);
    return (RfDuration){(size_t)first, (size_t)CLAMP(ceil(zoom.high / step) - first, 1, most)};
}

RfDuration rf_plan_series_picture(const RfScene *scene, double step)
{
    if (!scene->setup.scheme->is_adaptive || rf_range_is_set(scene->views[RF_PANEL_SERIES].x))
        return rf_plan_series_in_view(scene, step);
    return rf_duration_or(scene->series.duration, (RfDuration){0, steps_to_show(scene)});
}

/* Under ode a line is sampled as its own shape needs, whatever the step: more finely, so that it
 * does not look like a polygon, or more coarsely if it would have very many rows. */
static void resample(const RfRequest *request, RfSetMember *member, RfDuration span, bool *final)
{
    double *step = &member->setup.values[member->setup.model->step];
    const double rows = (double)span.steps * member->pace,
                 all = (double)(span.transient + span.steps) * member->pace;
    const double smooth = fmax(ceil(*step / rf_smooth_spacing(&member->setup, all * *step)), 1);
    const double wanted = fmin(smooth, most_fine_samples / fmax(rows, all / most_steps_factor));
    const double factor = request->effort == RF_EFFORT_QUICK
                              ? fmin(wanted, quick_fine_samples * rf_budget_factor(request) / all)
                              : wanted;
    *final &= factor == wanted;
    member->oversampling = factor > 1 ? floor(factor) : factor;
    *step /= member->oversampling;
    member->pace *= member->oversampling;
}

bool rf_plan_orbit_set(const RfRequest *request, RfOrbitSet *set, RfDuration wanted, bool smooth,
                       bool *final, GError **error)
{
    set->span = wanted;
    for (size_t i = 0; i < set->count && smooth; i++)
        if (set->members[i].setup.scheme->is_adaptive && !set->has_half_step)
            resample(request, &set->members[i], wanted, final);
    if (!rf_orbit_set_check_size(set, error))
        return false;
    double cost = 0; /* of one step of the span, as a share of the budget */
    for (size_t i = 0; i < set->count; i++)
        cost += set->members[i].pace / rf_budget_serial(&set->members[i].setup, request->effort) /
                rf_budget_factor(request);
    if (cost * (double)(wanted.transient + wanted.steps) > 1) {
        const size_t affordable = (size_t)(1 / cost);
        set->span = affordable > wanted.transient
                        ? (RfDuration){wanted.transient, affordable - wanted.transient}
                        : (RfDuration){0, 1};
        *final = false;
    }
    return true;
}

static RfGridPlan table_grid(const RfScene *scene, RfPanelKind panel, const RfGridSettings *grid)
{
    const size_t columns = grid->columns == RF_AUTOMATIC ? RF_TABLE_GRID : grid->columns;
    const size_t rows = grid->rows == RF_AUTOMATIC ? RF_TABLE_GRID : grid->rows;
    const RfAppearance *appearance = &scene->appearances[panel];
    return (RfGridPlan){
        sweep_along(&grid->x, scene->views[panel].x, columns, appearance, RF_AXIS_X),
        sweep_along(&grid->y, scene->views[panel].y[0], rows, appearance, RF_AXIS_Y),
        rf_duration_or(grid->duration, RF_GRID_DURATION),
    };
}

RfGridPlan rf_plan_plane(const RfScene *scene)
{
    return table_grid(scene, RF_PANEL_PLANE, &scene->plane.grid);
}

/* From zero to well past the fixed points and the orbit from the model's own start, so that the
 * range does not move when the user chooses another start. */
static RfRange automatic_basin_range(const RfScene *scene, const RfSweep *sweep)
{
    const size_t variable = sweep->index;
    RfSetup setup = scene->setup;
    setup.start_mode = RF_START_FIXED;
    for (size_t i = 0; i < setup.model->n_variables; i++)
        setup.start[i] = setup.model->variables[i].start;
    RfRange extent = {0, 0};
    rf_range_include(&extent, setup.start[variable]);

    g_autoptr(RfFixedPoints) points = rf_fixed_points_find(&setup, 1, false, NULL, NULL);
    for (size_t i = 0; points && i < points->n_cycles; i++)
        rf_range_include(&extent, points->cycles[i].states[0][variable]);
    g_autoptr(RfOrbit) orbit =
        rf_orbit_compute(&setup, basin_range_run.transient, basin_range_run.steps, NULL, NULL);
    for (size_t i = 0; orbit && orbit->events.escape_at == RF_NONE && i < orbit->rows.count; i++)
        rf_range_include(&extent, orbit->rows.values[i * orbit->rows.n_quantities + variable]);

    const RfRange fit =
        rf_ticks_fit((RfRange){basin_range_factor * extent.low, basin_range_factor * extent.high});
    if (sweep->scale == RF_SCALE_LOG)
        return rf_scale_limit(RF_SCALE_LOG, (RfRange){0, fit.high});
    return (RfRange){extent.low == 0 ? off_axis_share * fit.high : fit.low, fit.high};
}

RfGridPlan rf_plan_basins(const RfScene *scene)
{
    RfGridPlan plan = table_grid(scene, RF_PANEL_BASINS, &scene->basins.grid);
    if (!rf_range_is_set(plan.x.range))
        plan.x.range = automatic_basin_range(scene, &plan.x);
    if (!rf_range_is_set(plan.y.range))
        plan.y.range = automatic_basin_range(scene, &plan.y);
    return plan;
}

static double cost_of_cell(const RfSetup *setup, bool iterates)
{
    if (rf_setup_is_forced(setup) && rf_kernel_system(setup->kernel)->has_time)
        return forced_cell_cost;
    return (iterates && setup->scheme->has_memory) || setup->model->n_delays > 0 ? memory_cell_cost
                                                                                 : 1;
}

RfGridPlan rf_plan_grid(const RfRequest *request, RfPanelKind panel, const RfChart *chart,
                        bool *final)
{
    const RfScene *scene = request->scene;
    const bool plane = panel == RF_PANEL_PLANE;
    const RfGridSettings *settings = plane ? &scene->plane.grid : &scene->basins.grid;
    RfGridPlan plan = plane ? rf_plan_plane(scene) : rf_plan_basins(scene);
    const double cost =
        cost_of_cell(&scene->setup, !plane || scene->plane.show != RF_PLANE_STABILITY);
    const RfBox box = chart->frames[0].box;
    const double scale =
        fmin(request->canvas.scale, sqrt(most_automatic_cells / cost / (box.width * box.height)));
    if (settings->columns == RF_AUTOMATIC)
        plan.x.count = (size_t)fmax(round(box.width * scale), 2);
    if (settings->rows == RF_AUTOMATIC)
        plan.y.count = (size_t)fmax(round(box.height * scale), 2);
    if (request->effort == RF_EFFORT_FULL)
        return plan;

    const bool quick = request->effort == RF_EFFORT_QUICK;
    const double cells = (quick ? RF_GRID_COARSE_CELLS : fair_cells) * rf_budget_factor(request) /
                         (scene->setup.scheme->is_adaptive ? adaptive_cell_cost : 1) /
                         (quick ? sqrt(cost) : cost);
    const double share = fmin(sqrt(cells / (double)(plan.x.count * plan.y.count)), 1);
    plan.x.count = (size_t)fmax((double)plan.x.count * share, 2);
    plan.y.count = (size_t)fmax((double)plan.y.count * share, 2);
    if (quick)
        plan.duration =
            (RfDuration){MIN(plan.duration.transient, RF_GRID_COARSE_DURATION.transient),
                         MIN(plan.duration.steps, RF_GRID_COARSE_DURATION.steps)};
    *final &= share == 1 && !quick;
    return plan;
}

RfRange rf_plan_factor(const RfScene *scene, size_t parameter)
{
    const RfSensitivitySettings *settings = &scene->sensitivity;
    if (settings->left_out[parameter])
        return (RfRange){0};
    if (rf_range_is_set(settings->ranges[parameter]) ||
        scene->setup.model->parameters[parameter].role != RF_ROLE_PLAIN)
        return settings->ranges[parameter];
    const double value = scene->setup.values[parameter], deviation = fabs(value) * settings->spread;
    const RfRange slider = scene->sliders[parameter];
    return (RfRange){fmax(value - deviation, slider.low), fmin(value + deviation, slider.high)};
}

bool rf_plan_sensitivity(const RfScene *scene, RfEffort effort, RfSensitivityPlan *plan,
                         GError **error)
{
    const RfSensitivitySettings *settings = &scene->sensitivity;
    const RfModel *model = scene->setup.model;
    const RfDuration run = settings->duration;
    const double cost = tangent_cost * (double)(run.transient + run.steps);
    const double affordable =
        fmax(rf_budget_parallel(&scene->setup, effort) / cost, fewest_samples);
    *plan = (RfSensitivityPlan){
        .n_samples = (size_t)fmin((double)settings->samples, affordable),
        .seed = (guint32)settings->seed,
        .duration = run,
    };
    for (size_t i = 0; i < model->n_parameters; i++) {
        const RfRange range = rf_plan_factor(scene, i);
        if (!rf_range_is_set(range))
            continue;
        if (plan->n_factors == RF_SENSITIVITY_MAX_FACTORS)
            return rf_fail(error, RF_ERROR_LIMIT, _("at most %d parameters can be sampled"),
                           RF_SENSITIVITY_MAX_FACTORS);
        plan->factors[plan->n_factors++] = (RfFactor){i, range};
    }
    return true;
}
