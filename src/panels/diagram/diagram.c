/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The bifurcation diagram: a histogram of each column's orbit, with the branches of fixed points
 * and cycles and their bifurcations. compute() shows the order of the work. */
#include "panels/common/branch-layers.h"
#include "panels/common/columns.h"
#include "panels/common/labels.h"
#include "panels/diagram/parts.h"
#include "panels/findings.h"
#include "panels/panel.h"
#include "panels/plans.h"
#include "plot/density.h"
#include "plot/ticks.h"

#include <glib/gi18n.h>

static const size_t fewest_points = 4; /* in a column on average, for a zoom to go deeper */
/* While more than one column in this many is too short, the runs grow by the factor, so often. */
static const size_t too_short_one_in = 20, lengthening = 4, most_lengthenings = 3;

/* A plan, and what has been computed from it. */
typedef struct {
    RfDiagramRequest request;
    RfDiagram *diagram;
    RfDensity *histograms[RF_MAX_FRAMES];
} Run;

static void clear_run(Run *run)
{
    g_clear_pointer(&run->diagram, rf_diagram_free);
    for (size_t i = 0; i < run->request.n_quantities; i++)
        g_clear_pointer(&run->histograms[i], rf_density_free);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Run, clear_run)

static void count_column(size_t column, const RfSamples *samples, void *data)
{
    const Run *run = data;
    const size_t gaps = MAX(run->request.plan.sweep.count - 1, 1);
    const size_t pixel = (column * (run->histograms[0]->columns - 1) + gaps / 2) / gaps;
    for (size_t i = 0; i < run->request.n_quantities; i++)
        rf_density_add_to_column(run->histograms[i], pixel, samples[i].values, samples[i].count,
                                 samples[i].stride);
}

/* Given a @chart, it also fills a histogram for each frame, over the range that the frame has. */
static bool run_columns(const RfRequest *request, Run *run, const RfChart *chart, GError **error)
{
    clear_run(run);
    run->diagram = rf_diagram_new(&request->scene->setup, &run->request, error);
    for (size_t i = 0; chart && i < chart->n_frames; i++)
        run->histograms[i] = rf_density_new(chart, i);
    return run->diagram &&
           rf_diagram_compute(run->diagram, 0, run->request.plan.sweep.count,
                              chart ? count_column : NULL, run, request->progress, error);
}

static bool is_too_short(const Run *run)
{
    const size_t n_columns = run->request.plan.sweep.count;
    size_t count = 0;
    for (size_t column = 0; column < n_columns; column++)
        count += rf_diagram_column(run->diagram, column)->is_too_short;
    return count * too_short_one_in > n_columns;
}

/* Likewise, and keeps more steps where slow cycles need them, unless the user chose the number. */
static bool run_whole_turns(const RfRequest *request, Run *run, const RfChart *chart,
                            GError **error)
{
    const bool may_grow = request->scene->diagram.duration.steps == RF_AUTOMATIC;
    for (size_t round = 0; run_columns(request, run, chart, error); round++) {
        if (!may_grow || round == most_lengthenings || !is_too_short(run))
            return true;
        run->request.plan.steps *= lengthening;
    }
    return false;
}

static RfRange extent_to_show(const RfScene *scene, const Run *run, const RfChart *chart,
                              size_t frame)
{
    return rf_diagram_extent_to_show(scene, run->diagram, run->request.plan.sweep.count, frame,
                                     chart->frames[frame].y.scale);
}

/* The histograms need the vertical ranges first: takes those on screen, or else those of a trial
 * run. Raises *@magnification to that of the deepest vertical zoom. */
static bool guess_ranges(const RfRequest *request, RfChart *chart, double *magnification,
                         GError **error)
{
    const RfView *view = &request->scene->views[RF_PANEL_DIAGRAM];
    g_auto(Run) trial = {.request = rf_plan_diagram_trial(request, chart)};
    for (size_t i = 0; i < chart->n_frames; i++) {
        RfAxis *axis = &chart->frames[i].y;
        const RfAxis *shown = rf_shown_axis(request, chart, axis);
        const RfRange known = shown ? shown->range : rf_least_range(request, chart, axis);
        if (rf_range_is_set(known) && !rf_range_is_set(view->y[i])) {
            axis->range = known;
            continue;
        }
        if (!trial.diagram && !run_columns(request, &trial, NULL, error))
            return false;
        const RfRange extent = extent_to_show(request->scene, &trial, chart, i);
        axis->range = rf_scale_limit(
            axis->scale, rf_zoom_or(view->y[i], rf_ticks_fit_scale(axis->scale, extent)));
        *magnification = fmax(*magnification,
                              rf_range_width(rf_scale_apply_range(axis->scale, extent)) /
                                  rf_range_width(rf_scale_apply_range(axis->scale, axis->range)));
    }
    return true;
}

/* Fits the vertical ranges to the finished run. False if that changes them, so that the
 * histograms must be filled again. */
static bool fit_ranges(const RfRequest *request, RfPicture *picture, const Run *run)
{
    RfRequest guessed = *request;
    guessed.shown = picture->chart;
    bool good = true;
    for (size_t i = 0; i < picture->chart->n_frames; i++) {
        RfAxis *axis = &picture->chart->frames[i].y;
        const RfRange guess = axis->range;
        rf_picture_fit(picture, &guessed, axis, request->scene->views[RF_PANEL_DIAGRAM].y[i],
                       extent_to_show(request->scene, run, picture->chart, i));
        good = good && axis->range.low == guess.low && axis->range.high == guess.high;
    }
    return good;
}

static void check_vertical_zoom(RfPicture *picture, const Run *run, size_t frame)
{
    const size_t total = rf_density_total(run->histograms[frame]);
    picture->too_sparse |= total < fewest_points * run->request.plan.sweep.count;
    if (total == 0 && !picture->chart->notice)
        picture->chart->frames[frame].notice = g_strdup(
            _("No orbit passes through this slice; scroll over the vertical axis to widen it"));
}

static void draw(const RfRequest *request, RfPicture *picture, const Run *run)
{
    const RfScene *scene = request->scene;
    const RfSweepPlan *plan = &run->request.plan;
    const RfDiagramFindings *findings = picture->findings;
    const RfBranches *branches = rf_diagram_branches(request, findings);
    RfChart *chart = picture->chart;
    /* With memory an orbit converges only algebraically, and may still be far from its limit. */
    if (scene->setup.scheme->has_memory) {
        g_autofree char *label = g_strdup_printf(_("after step %zu"), plan->transient);
        const RfColour colour = rf_colour_quantity(chart->canvas.theme, run->request.quantities[0]);
        rf_chart_add_legend(chart, (RfStyle){RF_SHAPE_DISC, colour, 2, false}, label);
    }
    rf_columns_shade(chart, scene->setup.scheme, &plan->sweep, rf_diagram_column(run->diagram, 0),
                     true);
    for (size_t i = 0; i < chart->n_frames; i++) {
        const size_t quantity = run->request.quantities[i];
        const bool has_branches = branches && quantity < scene->setup.model->n_variables;
        const RfColour colour = rf_colour_quantity(chart->canvas.theme, quantity);
        const RfBranchFrame to = {chart, i, quantity, RF_NONE};
        if (rf_range_is_set(scene->views[RF_PANEL_DIAGRAM].y[i]))
            check_vertical_zoom(picture, run, i);
        if (has_branches)
            rf_chart_add_branches(to, branches);
        rf_chart_take(chart, i,
                      rf_density_shade_columns(run->histograms[i], colour, plan->sweep.count));
        if (has_branches)
            rf_chart_add_bifurcations(to, branches, findings->equation);
        rf_diagram_remark_on_log(chart, &chart->frames[i].y, run->diagram, plan->sweep.count, i);
    }
}

static bool compute(const RfRequest *request, RfPicture *picture, GError **error)
{
    const RfScene *scene = request->scene;
    if (rf_scene_has_depth(scene, RF_PANEL_DIAGRAM))
        return rf_depth_diagram_compute(request, picture, error);
    RfChart *chart = rf_picture_start_quantities(picture, request, scene->diagram.quantity);
    /* The legend is known only after the image, whose size must not change then. */
    chart->legend_rows = request->for_window || scene->diagram.branches ? 1 : 0;
    rf_axis_show_parameter(&chart->x, scene->setup.model, scene->diagram.axis.index);
    rf_chart_lay_out(chart);

    double magnification = 1;
    if (!guess_ranges(request, chart, &magnification, error))
        return false;
    g_auto(Run) run = {.request = rf_plan_diagram(request, chart, magnification, &picture->final)};
    chart->x.range = run.request.plan.sweep.range;

    if (!run_whole_turns(request, &run, chart, error))
        return false;
    if (!fit_ranges(request, picture, &run) && !run_columns(request, &run, chart, error))
        return false;
    rf_diagram_find(request, picture, run.diagram, &run.request.plan.sweep);

    draw(request, picture, &run);
    return true;
}

/* Lands exactly on a column, so that the portrait shows the very orbit that is drawn there. */
static bool click(RfScene *scene, const RfClick *click, GError **error)
{
    const RfDiagramFindings *findings = click->picture->findings;
    const RfSweep *sweep = &findings->sweep;
    if (sweep->index != scene->diagram.axis.index)
        return true;
    const double share = CLAMP(rf_scale_share(sweep->scale, sweep->range, click->data.x), 0, 1);
    const size_t column = (size_t)lround(share * (double)(sweep->count - 1));
    if (findings->starts)
        memcpy(scene->resume, findings->starts[column],
               scene->setup.model->n_variables * sizeof(double));
    const bool dense = (double)sweep->count > click->picture->chart->frames[0].box.width / 2;
    if (click->exact || (!dense && !findings->starts))
        return rf_columns_click(scene, click, error);
    return rf_scene_set_parameter(scene, sweep->index, rf_sweep_value(sweep, column), error);
}

typedef struct {
    RfTable *table;
    const RfDiagramRequest *request;
    RfProgress *progress;
} Rows;

static void write_rows(size_t column, const RfSamples *samples, void *data)
{
    const Rows *rows = data;
    size_t longest = 0;
    for (size_t i = 0; i < rows->request->n_quantities; i++)
        longest = MAX(longest, samples[i].count);
    for (size_t row = 0; row < longest; row++) {
        rf_table_number(rows->table, rf_sweep_value(&rows->request->plan.sweep, column));
        for (size_t i = 0; i < rows->request->n_quantities; i++)
            rf_table_number(rows->table, row < samples[i].count
                                             ? samples[i].values[row * samples[i].stride]
                                             : NAN);
        if (!rf_table_end_row(rows->table))
            rf_progress_cancel(rows->progress);
    }
}

static bool tabulate(const RfScene *scene, RfTable *table, RfProgress *progress, GError **error)
{
    const RfModel *model = scene->setup.model;
    const RfDiagramRequest request = rf_plan_diagram_table(scene);
    g_autoptr(RfDiagram) diagram = rf_diagram_new(&scene->setup, &request, error);
    if (!diagram)
        return false;

    rf_table_text(table, model->parameters[request.plan.sweep.index].name);
    for (size_t i = 0; i < request.n_quantities; i++)
        rf_table_text(table, model->quantities[request.quantities[i]].name);
    rf_table_end_row(table);
    Rows rows = {table, &request, progress};
    if (!rf_diagram_compute(diagram, 0, request.plan.sweep.count, write_rows, &rows, progress,
                            error))
        return false;
    rf_columns_remark(&table->remark, &scene->setup, &request.plan.sweep,
                      rf_diagram_column(diagram, 0));
    return true;
}

const RfPanel rf_diagram_panel = {
    .compute = compute,
    .tabulate = tabulate,
    .click = click,
    .cursor = rf_columns_cursor,
    .clamp_view = rf_columns_clamp_view,
    .drag_repeats_click = true,
    .cursor_is_overlay = true,
    .follows_pixels = true,
    .row_height = 1.2,
};
