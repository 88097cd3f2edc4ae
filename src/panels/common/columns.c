/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "panels/common/columns.h"

#include "analysis/attractors/step-error.h"
#include "base/remarks.h"

#include <glib/gi18n.h>

static const double strip_height = 3; /* units */
static const double floor_strip_share = 0.03;

/* The kept steps come after the transient, so the tolerance for oscillations applies too. */
static bool is_unresolved(const RfScheme *scheme, const RfColumn *column)
{
    const RfLocalErrors errors = {column->local_error, column->local_error};
    return !rf_step_resolves(rf_step_error(scheme, errors, false));
}

typedef enum {
    COLUMN_ORDINARY,
    COLUMN_ESCAPES,
    COLUMN_UNDEFINED,
    COLUMN_AT_ZERO,
    COLUMN_NEGATIVE,
    COLUMN_STALLED,
    COLUMN_MOVED,
    COLUMN_UNDERFLOWED,
    COLUMN_NO_START,
    COLUMN_UNRESOLVED,
    COLUMN_TOO_SHORT,
    COLUMN_UNSETTLED,
} Status;

static Status status_of(const RfScheme *scheme, const RfColumn *column)
{
    static const Status endings[] = {
        [RF_ENDING_ESCAPE] = COLUMN_ESCAPES,
        [RF_ENDING_UNDEFINED] = COLUMN_UNDEFINED,
        [RF_ENDING_AT_ZERO] = COLUMN_AT_ZERO,
        [RF_ENDING_STALLED] = COLUMN_STALLED,
    };
    if (!column->has_start)
        return COLUMN_NO_START;
    if (is_unresolved(scheme, column))
        return COLUMN_UNRESOLVED;
    if (column->events.escape_at != RF_NONE)
        return endings[column->events.ending];
    if (column->is_too_short)
        return COLUMN_TOO_SHORT;
    if (column->is_unsettled)
        return COLUMN_UNSETTLED;
    if (column->moved)
        return column->underflowed ? COLUMN_UNDERFLOWED : COLUMN_MOVED;
    return column->events.negative_at != RF_NONE ? COLUMN_NEGATIVE : COLUMN_ORDINARY;
}

typedef struct {
    RfColour colour;
    double alpha;
    const char *label;
    /* For a plot in which every column is empty for this reason. NULL if such orbits still have
     * points; their shading is then only a strip along the bottom. */
    const char *notice;
} Shading;

static Shading shading_of(Status status, RfTheme theme)
{
    const Shading shadings[] = {
        [COLUMN_ESCAPES] = {rf_colour_ink(theme), 0.13, _("escapes"),
                            _("Every orbit in this range escapes")},
        [COLUMN_UNDEFINED] =
            {rf_colour_curve(theme, 3), 0.15, _("equations have no value"),
             _("Every orbit in this range ends where the equations have no value")},
        [COLUMN_AT_ZERO] = {rf_colour_curve(theme, 2), 0.15, _("falls to 0, then has no value"),
                            _("Every orbit in this range falls to 0, and then has no value")},
        [COLUMN_STALLED] = {rf_colour_curve(theme, 5), 0.15, _("solver stalls"),
                            _("The solver stalls on every orbit in this range")},
        [COLUMN_NEGATIVE] = {rf_colour_warning(theme), 0.85, _("goes negative")},
        [COLUMN_MOVED] = {rf_colour_curve(theme, 4), 0.85, _("start moved off an unstable point")},
        [COLUMN_UNDERFLOWED] = {rf_colour_curve(theme, 2), 0.85, _("a population underflows to 0")},
        [COLUMN_NO_START] = {rf_colour_curve(theme, 4), 0.15, _("no fixed point to start from"),
                             _("There is no fixed point to start from in this range")},
        [COLUMN_UNRESOLVED] = {rf_colour_curve(theme, 1), 0.16, _("step too large"),
                               _("The step is too large for every orbit in this range")},
        [COLUMN_TOO_SHORT] = {rf_colour_curve(theme, 5), 0.85, _("run too short")},
        [COLUMN_UNSETTLED] = {rf_colour_curve(theme, 5), 0.85, _("exponent has not settled")},
    };
    return shadings[status];
}

/* Up to the share @reach of the second axis. */
static void shade_floor(RfChart *chart, RfStyle style, RfRange values, double reach)
{
    const RfProjection projection = rf_projection(chart->space, chart->viewpoint);
    const RfAxis *axis = &chart->space[0];
    RfLayer *layer = rf_chart_add(chart, 0, style);
    for (size_t corner = 0; corner < 4; corner++) {
        const double share = rf_scale_share(axis->scale, axis->range,
                                            corner == 0 || corner == 3 ? values.low : values.high);
        const RfPoint at = rf_project_shares(
            &projection, (const double[]){CLAMP(share, 0, 1), corner < 2 ? 0 : reach, 0});
        rf_layer_add(layer, at.x, at.y);
    }
}

static void shade_interval(RfChart *chart, Status status, RfRange x, bool full_legend)
{
    const Shading shading = shading_of(status, chart->canvas.theme);
    const RfStyle style = {.shape = RF_SHAPE_AREA,
                           .colour = rf_colour_faded(shading.colour, shading.alpha)};
    if (chart->has_depth)
        shade_floor(chart, style, x, shading.notice ? 1 : floor_strip_share);
    for (size_t frame = 0; frame < chart->n_frames && !chart->has_depth; frame++) {
        RfRange y = chart->frames[frame].y.range;
        if (!shading.notice)
            y.high = rf_scale_at(chart->frames[frame].y.scale, y,
                                 strip_height / chart->frames[frame].box.height);
        rf_layer_add_rectangle(rf_chart_add(chart, frame, style), x, y);
    }
    if (full_legend || status == COLUMN_MOVED || status == COLUMN_UNDERFLOWED ||
        status == COLUMN_UNRESOLVED || status == COLUMN_UNSETTLED)
        rf_chart_add_legend(chart, style, shading.label);
}

void rf_columns_shade(RfChart *chart, const RfScheme *scheme, const RfSweep *sweep,
                      const RfColumn *columns, bool full_legend)
{
    /* An interval is at least a unit wide, or the legend would name one that cannot be seen. */
    const double across = fmin((double)MAX(sweep->count - 1, 1), chart->frames[0].box.width);
    const double half = 0.5 / across, gaps = (double)MAX(sweep->count - 1, 1);
    size_t empty = 0, n_intervals = 0;
    for (size_t first = 0, end = 0; first < sweep->count; first = end, n_intervals++) {
        const Status status = status_of(scheme, &columns[first]);
        while (end < sweep->count && status_of(scheme, &columns[end]) == status)
            end++;
        const RfRange x =
            rf_scale_part(sweep->scale, sweep->range,
                          (RfRange){(double)first / gaps - half, (double)(end - 1) / gaps + half});
        if (status != COLUMN_ORDINARY)
            shade_interval(chart, status, x, full_legend);
        for (size_t i = first; i < end; i++)
            empty += !columns[i].has_start || columns[i].events.escape_at != RF_NONE;
    }
    if (empty < sweep->count)
        return;
    const Shading first = shading_of(status_of(scheme, &columns[0]), chart->canvas.theme);
    chart->notice = g_strdup(n_intervals == 1 ? first.notice : _("No orbit in this range lasts"));
}

/* How many have @status. @first gets the parameter's value in the first of them. */
static size_t count_columns(const RfScheme *scheme, const RfSweep *sweep, const RfColumn *columns,
                            Status status, RfNumberText *first)
{
    size_t count = 0;
    for (size_t column = 0; column < sweep->count; column++)
        if (status_of(scheme, &columns[column]) == status && count++ == 0)
            *first = rf_number_rounded(rf_sweep_value(sweep, column), 10);
    return count;
}

void rf_columns_remark(char **remark, const RfSetup *setup, const RfSweep *sweep,
                       const RfColumn *columns)
{
    const char *name = setup->model->parameters[sweep->index].name;
    RfNumberText first;
    size_t count = count_columns(setup->scheme, sweep, columns, COLUMN_UNRESOLVED, &first);
    if (count > 0)
        rf_remark_add(remark,
                      _("the step is too large in %zu of %zu columns, first at %s = %s, so they "
                        "may show the method and not the equation"),
                      count, sweep->count, name, first.text);
    count = count_columns(setup->scheme, sweep, columns, COLUMN_TOO_SHORT, &first);
    if (count > 0)
        rf_remark_add(remark,
                      _("the run is too short in %zu of %zu columns, first at %s = %s: the orbit "
                        "neither rests nor makes a whole turn, so keep more steps"),
                      count, sweep->count, name, first.text);
    count = count_columns(setup->scheme, sweep, columns, COLUMN_UNSETTLED, &first);
    if (count > 0)
        rf_remark_add(remark,
                      _("the exponents have not settled in %zu of %zu columns, first at %s = %s, "
                        "as on a very slow or a heteroclinic cycle; do not quote those"),
                      count, sweep->count, name, first.text);
}

bool rf_columns_click(RfScene *scene, const RfClick *click, GError **error)
{
    return rf_scene_set_parameter(scene, scene->diagram.axis.index, rf_snap_click(click).x, error);
}

RfPoint rf_columns_cursor(const RfScene *scene)
{
    return (RfPoint){scene->setup.values[scene->diagram.axis.index], NAN};
}

void rf_columns_clamp_view(const RfScene *scene, RfView *view)
{
    rf_clamp_zoom(scene, scene->diagram.axis.index, &view->x);
}
