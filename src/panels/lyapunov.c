/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The Lyapunov exponents along the diagram's parameter. */
#include "analysis/attractors/attractor.h"
#include "analysis/attractors/exponent-check.h"
#include "base/remarks.h"
#include "panels/common/columns.h"
#include "panels/common/labels.h"
#include "panels/panel.h"
#include "panels/plans.h"
#include "plot/text.h"

#include <glib/gi18n.h>
#include <gsl/gsl_sort.h>

/* Exponents fall towards −∞ at superstable points, but their sign is what matters. So the axis
 * ignores the lowest one in @ignored_one_in, and goes @depth_factor times as low as the rest;
 * or up to @most_depth_factor times lower still, if nothing is then cut off. */
static const size_t ignored_one_in = 40;
static const double depth_factor = 1.5, most_depth_factor = 2;
/* The axis shows both sides of zero: at least this far below, and this share of the depth above. */
static const double least_depth = 1e-6, least_height_share = 0.15;
/* With memory, a regular orbit's tangent changes by a few e-folds in a run. An axis that spans this
 * many keeps that from looking like chaos. */
static const RfRange least_growth = {-10, 40};

static RfRange extent_of(const RfLyapunov *lyapunov)
{
    const size_t total = lyapunov->n_columns * lyapunov->n_exponents;
    g_autofree double *finite = g_new(double, total);
    size_t count = 0;
    for (size_t i = 0; i < total; i++)
        if (isfinite(lyapunov->exponents[i]))
            finite[count++] = lyapunov->exponents[i];
    if (count == 0)
        return (RfRange){-1, 1};
    gsl_sort(finite, 1, count);
    const double high = fmax(finite[count - 1], 0);
    const double depth = depth_factor * fmin(finite[count / ignored_one_in], -high);
    /* Along limit cycles, nearly all are exactly 0. */
    const double low =
        fmin(finite[0] < most_depth_factor * depth && depth < 0 ? depth : finite[0], -least_depth);
    return (RfRange){low, fmax(high, -least_height_share * low)};
}

static void add_curve(RfChart *chart, const RfLyapunov *lyapunov, const RfSweep *sweep, size_t rank)
{
    const RfRange y = chart->frames[0].y.range;
    const RfStyle style = {RF_SHAPE_LINE, rf_colour_curve(chart->canvas.theme, rank ? rank + 1 : 0),
                           1.1, false};
    RfLayer *layer = rf_chart_add(chart, 0, style);
    for (size_t column = 0; column < sweep->count; column++) {
        const double exponent = lyapunov->exponents[column * lyapunov->n_exponents + rank];
        rf_layer_add(layer, rf_sweep_value(sweep, column),
                     exponent == -INFINITY ? rf_range_at(y, -1) : exponent);
    }
    g_autofree char *label = g_strdup_printf("<i>λ</i><sub>%zu</sub>", rank + 1);
    if (lyapunov->n_exponents > 1)
        rf_chart_add_legend(chart, style, label);
}

/* Drawn, they would look like chaos. */
static void hide_unsettled(RfLyapunov *lyapunov)
{
    for (size_t i = 0; i < lyapunov->n_columns * lyapunov->n_exponents; i++)
        if (lyapunov->columns[i / lyapunov->n_exponents].is_unsettled)
            lyapunov->exponents[i] = NAN;
}

/* Whether some column that has memory lies below 0. */
static bool converges_algebraically(const RfSetup *setup, const RfSweep *sweep,
                                    const RfLyapunov *lyapunov)
{
    RfSetup at = *setup;
    for (size_t column = 0; column < sweep->count; column++) {
        at.values[sweep->index] = rf_sweep_value(sweep, column);
        if (lyapunov->exponents[column * lyapunov->n_exponents] < 0 &&
            rf_system_remembers(rf_kernel_system(at.kernel), at.values))
            return true;
    }
    return false;
}

static bool compute(const RfRequest *request, RfPicture *picture, GError **error)
{
    const RfScene *scene = request->scene;
    RfChart *chart = picture->chart = rf_chart_new(&request->canvas, 1);
    rf_axis_show_parameter(&chart->x, scene->setup.model, scene->diagram.axis.index);
    rf_chart_lay_out(chart);

    const RfLyapunovPlan plan = rf_plan_lyapunov(request, chart, &picture->final);
    const size_t count = plan.n_exponents;
    chart->x.range = plan.columns.sweep.range;
    chart->x.scale = plan.columns.sweep.scale;
    RfAxis *axis = &chart->frames[0].y;
    axis->label = g_strdup(count > 1 ? _("Lyapunov exponents") : _("largest Lyapunov exponent"));
    const char *shorter = count > 1 ? _("exponents") : _("exponent"),
               *short_of_largest = _("Lyapunov exponent");
    const bool fits = count == 1 && rf_text_width(short_of_largest) < chart->frames[0].box.height;
    axis->symbol = g_strdup(fits ? short_of_largest : shorter);

    g_autoptr(RfLyapunov) lyapunov = rf_lyapunov_compute(
        &scene->setup, &plan.columns, count, plan.local_errors, request->progress, error);
    if (!lyapunov ||
        (request->effort == RF_EFFORT_FULL &&
         !rf_exponents_check(&scene->setup, &plan.columns, lyapunov, request->progress, error)))
        return false;
    hide_unsettled(lyapunov);
    RfRange extent = extent_of(lyapunov);
    if (scene->setup.scheme->has_memory) {
        const double steps = (double)plan.columns.steps;
        rf_range_include(&extent, least_growth.low / steps);
        rf_range_include(&extent, least_growth.high / steps);
    }
    rf_picture_fit(picture, request, axis, scene->views[RF_PANEL_LYAPUNOV].y[0], extent);
    rf_columns_shade(chart, scene->setup.scheme, &plan.columns.sweep, lyapunov->columns, false);
    const RfColour faint = rf_colour_faded(rf_colour_ink(request->canvas.theme), 0.4);
    const RfStyle zero = {RF_SHAPE_LINE, faint, 0.8, false};
    rf_layer_add_segment(rf_chart_add(chart, 0, zero), (RfPoint){chart->x.range.low, 0},
                         (RfPoint){chart->x.range.high, 0});
    for (size_t rank = 0; rank < count; rank++)
        add_curve(chart, lyapunov, &plan.columns.sweep, rank);
    if (converges_algebraically(&scene->setup, &plan.columns.sweep, lyapunov))
        rf_chart_add_legend(chart, zero, _("with memory, 0 where orbits converge"));
    return true;
}

static void remark_on_moved_starts(char **remark, const RfSetup *setup, const RfSweep *sweep,
                                   const RfLyapunov *lyapunov, bool underflowed)
{
    size_t count = 0, first = 0;
    for (size_t column = sweep->count; column-- > 0;)
        if (lyapunov->columns[column].moved &&
            lyapunov->columns[column].underflowed == underflowed) {
            count++;
            first = column;
        }
    if (count == 0)
        return;
    rf_remark_add(remark,
                  underflowed && setup->scheme->is_adaptive
                      ? _("the orbit lingers at a saddle in %zu of %zu columns, first at %s = %s, "
                          "as near a heteroclinic cycle; their exponents are from a slightly moved "
                          "start, and empty if that fares the same")
                  : underflowed
                      ? _("a population underflowed to 0 in %zu of %zu columns, first at "
                          "%s = %s, and could not return; their exponents are from a "
                          "slightly moved start, and empty if that fares the same")
                      : _("the orbit fell exactly on an unstable point or cycle in %zu of "
                          "%zu columns, first at %s = %s; their exponents are from a start "
                          "just beside it, and empty if that falls there too"),
                  count, sweep->count, setup->model->parameters[sweep->index].name,
                  rf_number_rounded(rf_sweep_value(sweep, first), 10).text);
}

static bool tabulate(const RfScene *scene, RfTable *table, RfProgress *progress, GError **error)
{
    const RfModel *model = scene->setup.model;
    const RfSweepPlan plan = rf_plan_columns(scene, RF_PANEL_LYAPUNOV, 0);
    const size_t count = rf_system_count_exponents(rf_scene_system(scene));
    g_autoptr(RfLyapunov) lyapunov =
        rf_lyapunov_compute(&scene->setup, &plan, count, true, progress, error);
    if (!lyapunov || !rf_exponents_check(&scene->setup, &plan, lyapunov, progress, error))
        return false;
    remark_on_moved_starts(&table->remark, &scene->setup, &plan.sweep, lyapunov, false);
    remark_on_moved_starts(&table->remark, &scene->setup, &plan.sweep, lyapunov, true);
    rf_columns_remark(&table->remark, &scene->setup, &plan.sweep, lyapunov->columns);
    if (converges_algebraically(&scene->setup, &plan.sweep, lyapunov))
        rf_remark_add(&table->remark, "%s", rf_algebraic_convergence_words());
    char names[RF_MAX_VARIABLES][16];
    rf_table_text(table, model->parameters[plan.sweep.index].name);
    for (size_t rank = 0; rank < count; rank++) {
        g_snprintf(names[rank], sizeof names[rank], "lyapunov%zu", rank + 1);
        rf_table_text(table, names[rank]);
    }
    rf_table_end_row(table);
    for (size_t column = 0; column < plan.sweep.count; column++) {
        rf_table_number(table, rf_sweep_value(&plan.sweep, column));
        for (size_t rank = 0; rank < count; rank++)
            rf_table_number(table, lyapunov->exponents[column * count + rank]);
        rf_table_end_row(table);
    }
    return true;
}

const RfPanel rf_lyapunov_panel = {
    .compute = compute,
    .tabulate = tabulate,
    .click = rf_columns_click,
    .cursor = rf_columns_cursor,
    .clamp_view = rf_columns_clamp_view,
    .drag_repeats_click = true,
    .cursor_is_overlay = true,
    .follows_diagram = true,
    .zooms_x_only = true,
    .row_height = 0.42,
};
