/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The time series: a frame for each quantity. */
#include "engine/lanes.h"
#include "panels/panel.h"
#include "panels/plans.h"
#include "plot/density.h"

#include <glib/gi18n.h>

/* The distance between steps, in units. From the first on, each step gets a dot. Below the second,
 * a jagged signal is drawn as a cloud. Steps within the third are reduced to their extremes. */
static const double dotted_spacing = 2, cloud_spacing = 0.7, group_spacing = 0.25;
/* A signal is jagged if it crosses the frame's height more often than this in a unit of width. */
static const double most_crossings = 0.4;
static const double most_added_steps = 200000;

/* One quantity of one orbit, against steps or time. */
typedef struct {
    const RfOrbitRows *rows;
    size_t quantity;
    double step; /* along the axis */
} Signal;

static RfPoint point_at(const Signal *signal, size_t row)
{
    const RfOrbitRows *rows = signal->rows;
    return (RfPoint){(double)(rows->first + row) * signal->step,
                     rows->values[row * rows->n_quantities + signal->quantity]};
}

/* The distance between steps around @x, in units. */
static double spacing_at(const Signal *signal, const RfViewport *viewport, double x)
{
    const double span = viewport->x_scale == RF_SCALE_LOG
                            ? x * log(viewport->x.high / viewport->x.low)
                            : rf_range_width(viewport->x);
    return viewport->box.width * signal->step / span;
}

/* Of each group of rows that run together, only the lowest and the highest. */
static void add_points(RfLayer *layer, const Signal *signal, const RfViewport *viewport)
{
    for (size_t first = 0, group; first < signal->rows->count; first += group) {
        const double spacing = spacing_at(signal, viewport, point_at(signal, first).x);
        group = (size_t)CLAMP(group_spacing / spacing, 1, (double)signal->rows->count);
        size_t lowest = first, highest = first;
        for (size_t row = first + 1; row < MIN(first + group, signal->rows->count); row++) {
            lowest = point_at(signal, row).y < point_at(signal, lowest).y ? row : lowest;
            highest = point_at(signal, row).y > point_at(signal, highest).y ? row : highest;
        }
        const RfPoint ends[] = {point_at(signal, MIN(lowest, highest)),
                                point_at(signal, MAX(lowest, highest))};
        g_array_append_vals(layer->points, ends, lowest == highest ? 1 : 2);
    }
}

/* Whether a line would fill the frame. */
static bool is_jagged(const Signal *signal, const RfViewport *viewport)
{
    const RfScale scale = viewport->y_scale;
    const double height = rf_range_width(rf_scale_apply_range(scale, viewport->y));
    double travel = 0;
    for (size_t row = 1; row < signal->rows->count; row++)
        travel += fmin(fabs(rf_scale_apply(scale, point_at(signal, row).y) -
                            rf_scale_apply(scale, point_at(signal, row - 1).y)) /
                           height,
                       1);
    return travel > most_crossings * viewport->box.width;
}

static void add_signal(RfChart *chart, size_t frame, const Signal *signal, bool continuous,
                       RfColour colour)
{
    const RfViewport viewport = rf_chart_viewport(chart, frame);
    const double spacing = spacing_at(signal, &viewport, viewport.x.high);
    if (!continuous && spacing < cloud_spacing && is_jagged(signal, &viewport)) {
        g_autoptr(RfDensity) density = rf_density_new(chart, frame);
        for (size_t row = 0; row < signal->rows->count; row++)
            rf_density_add(density, point_at(signal, row));
        rf_chart_take(chart, frame, rf_density_shade_cloud(density, colour, 0.9));
        return;
    }
    const bool dotted = !continuous && spacing >= dotted_spacing;
    const double width = continuous ? 1.4 : dotted ? 0.8 : 1;
    const RfStyle line = {RF_SHAPE_LINE, dotted ? rf_colour_faded(colour, 0.6) : colour, width,
                          false};
    const RfStyle dots = {RF_SHAPE_DISC, colour, CLAMP(spacing / 3, 1.2, 2.4), false};
    add_points(rf_chart_add(chart, frame, line), signal, &viewport);
    if (dotted)
        add_points(rf_chart_add(chart, frame, dots), signal, &viewport);
}

static RfOrbitSet *new_set(const RfScene *scene)
{
    RfOrbitSet *set = rf_orbit_set_new(scene);
    if (rf_scene_series_is_timed(scene))
        rf_orbit_set_compare_by_time(set);
    return set;
}

static double axis_step(const RfOrbitSet *set, size_t member)
{
    const RfSetup *setup = &set->members[member].setup;
    return set->timed ? setup->values[setup->model->step] : 1;
}

static void fit_frame(const RfRequest *request, RfPicture *picture, size_t frame,
                      const RfOrbitSet *set)
{
    const RfScene *scene = request->scene;
    RfAxis *axis = &picture->chart->frames[frame].y;
    const RfRange extent = rf_orbit_set_extent_on(
        set, rf_frame_quantity(scene->setup.model, scene->series.quantity, frame), picture->chart,
        axis);
    rf_picture_fit(picture, request, axis, scene->views[RF_PANEL_SERIES].y[frame], extent);
}

static void fill_frame(const RfRequest *request, RfPicture *picture, size_t frame,
                       const RfOrbitSet *set)
{
    const RfTheme theme = request->canvas.theme;
    const size_t quantity =
        rf_frame_quantity(request->scene->setup.model, request->scene->series.quantity, frame);
    for (size_t i = set->count; i-- > 0;) {
        const RfSetMember *member = &set->members[i];
        if (!member->orbit)
            continue;
        const double step = axis_step(set, i);
        add_signal(picture->chart, frame, &(Signal){&member->orbit->rows, quantity, step},
                   member->setup.scheme->is_continuous,
                   set->count > 1 ? rf_colour_curve(theme, i)
                                  : rf_colour_quantity(theme, quantity));
    }
}

/* So that it reaches step @last, as a series beside it does. Under ode the step costs nothing. */
static RfDuration lengthen(RfDuration span, double last, const RfScheme *scheme)
{
    const double steps = fmin(ceil(last) - (double)span.transient,
                              scheme->is_adaptive ? (double)RF_MAX_STEPS / 2 : most_added_steps);
    span.steps = (size_t)fmax(steps, (double)span.steps);
    return span;
}

static bool compute(const RfRequest *request, RfPicture *picture, GError **error)
{
    const RfScene *scene = request->scene;
    g_autoptr(RfOrbitSet) set = new_set(scene);
    const double step = axis_step(set, 0);
    const RfRange zoom = scene->views[RF_PANEL_SERIES].x;
    const RfRange least =
        request->least && !rf_range_is_set(zoom) ? request->least[RF_AXIS_X] : (RfRange){0};
    const RfDuration own = rf_plan_series_picture(scene, step);
    const RfDuration span = scene->series.duration.steps == RF_AUTOMATIC
                                ? lengthen(own, least.high / step, scene->setup.scheme)
                                : own;
    if (!rf_plan_orbit_set(request, set, span, true, &picture->final, error) ||
        !rf_orbit_set_compute(set, request->progress, error))
        return false;

    RfChart *chart = rf_picture_start_quantities(picture, request, scene->series.quantity);
    RfRange whole = {(double)own.transient * step, (double)(own.transient + own.steps) * step};
    /* An early escape would leave the frames nearly empty. */
    const size_t escape_at = set->members[0].orbit->events.escape_at;
    if (set->count == 1 && scene->series.duration.steps == RF_AUTOMATIC && escape_at != RF_NONE &&
        (double)escape_at > (double)span.transient * set->members[0].pace) {
        picture->axis_too_wide = request->dragging;
        if (!request->dragging)
            whole.high = (double)escape_at * axis_step(set, 0);
    }
    if (rf_range_is_set(least))
        whole = (RfRange){fmin(whole.low, least.low), fmax(whole.high, least.high)};
    picture->fitted |= rf_range_is_set(zoom) ? 0 : RF_AXIS_BIT(RF_AXIS_X);
    chart->x.range = rf_zoom_or(zoom, whole);
    /* The start is at 0, so a logarithmic axis begins a step later. */
    if (chart->x.scale == RF_SCALE_LOG && chart->x.range.low <= 0)
        chart->x.range.low =
            fmin(fmin(step, chart->x.range.high / 10), least.low > 0 ? least.low : step);
    chart->x.integers = !set->timed;
    chart->x.label = g_strdup(set->timed ? _("time <i>t</i>") : _("step <i>n</i>"));
    rf_orbit_set_add_legend(set, chart);
    for (size_t frame = 0; frame < chart->n_frames; frame++)
        fit_frame(request, picture, frame, set);
    rf_chart_lay_out(chart);
    for (size_t frame = 0; frame < chart->n_frames; frame++)
        fill_frame(request, picture, frame, set);
    return true;
}

static bool tabulate(const RfScene *scene, RfTable *table, RfProgress *progress, GError **error)
{
    g_autoptr(RfOrbitSet) set = new_set(scene);
    return rf_orbit_set_tabulate(scene, rf_plan_series_in_view(scene, axis_step(set, 0)), false,
                                 table, progress, error);
}

static void clamp_view(const RfScene *scene, RfView *view)
{
    if (view->x.low < 0)
        view->x = (RfRange){0, rf_range_width(view->x)};
}

const RfPanel rf_series_panel = {
    .compute = compute,
    .tabulate = tabulate,
    .clamp_view = clamp_view,
    .zooms_x_only = true,
    .follows_pixels = true,
};
