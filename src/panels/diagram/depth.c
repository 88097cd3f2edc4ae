/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The bifurcation diagram with depth: the attractors in a plane of two quantities, side by side
 * along the parameter. */
#include "panels/common/branch-layers.h"
#include "panels/common/columns.h"
#include "panels/common/labels.h"
#include "panels/diagram/parts.h"
#include "panels/plans.h"
#include "plot/density.h"

/* Slabs of neighbouring slices each have a colour, which shows how far back they are. */
#define N_SLABS 6
static const double dot_radius = 0.6, resting_radius = 1.5; /* units */
/* A slice whose points fall on at most so many places is a cycle, and gets larger dots. */
#define MOST_PLACES 16
static const double place_size = 2e-3; /* of the cube's side */

typedef struct {
    RfChart *chart;
    const RfSweep *sweep;
    RfProjection projection;
    /* Of the slab that is being filled. */
    size_t slab;
    RfDensity *cloud;
    RfLayer *dots;
} Slabs;

static RfColour slab_colour(RfTheme theme, size_t slab)
{
    const RfColour first = rf_colour_quantity(theme, 0), last = rf_colour_quantity(theme, 1);
    const double share = (double)slab / (N_SLABS - 1);
    return (RfColour){rf_range_at((RfRange){first.red, last.red}, share),
                      rf_range_at((RfRange){first.green, last.green}, share),
                      rf_range_at((RfRange){first.blue, last.blue}, share), 1};
}

/* Nearer slabs go on top. */
static void finish_slab(Slabs *slabs)
{
    if (!slabs->cloud)
        return;
    RfChart *chart = slabs->chart;
    rf_chart_take(chart, 0,
                  rf_density_shade_cloud(slabs->cloud, slabs->dots->style.colour, dot_radius));
    rf_chart_take(chart, 0, slabs->dots);
    g_clear_pointer(&slabs->cloud, rf_density_free);
    GPtrArray *layers = chart->frames[0].layers;
    for (size_t i = 0; i < 2 && slabs->projection.near[0] < 0; i++)
        g_ptr_array_insert(layers, 0, g_ptr_array_steal_index(layers, layers->len - 1));
}

static void add_slice(size_t column, const RfSamples *samples, void *data)
{
    Slabs *slabs = data;
    const size_t slab = column * N_SLABS / slabs->sweep->count;
    if (!slabs->cloud || slab != slabs->slab) {
        finish_slab(slabs);
        slabs->slab = slab;
        slabs->cloud = rf_density_new(slabs->chart, 0);
        slabs->dots = rf_layer_new((RfStyle){
            RF_SHAPE_DISC, slab_colour(slabs->chart->canvas.theme, slab), resting_radius, false});
    }
    const double value = rf_sweep_value(slabs->sweep, column);
    RfPoint places[MOST_PLACES + 1];
    size_t n_places = 0;
    for (size_t i = 0; i < samples[0].count; i++) {
        const RfPoint at = rf_project(
            &slabs->projection, (const double[]){value, samples[0].values[i * samples[0].stride],
                                                 samples[1].values[i * samples[1].stride]});
        size_t known = 0;
        while (n_places <= MOST_PLACES && known < n_places &&
               !(fabs(places[known].x - at.x) + fabs(places[known].y - at.y) < place_size))
            known++;
        if (known == n_places && !isnan(at.x))
            places[n_places++] = at;
        /* The points of a cycle would set the tone of the whole cloud. */
        if (n_places > MOST_PLACES)
            rf_density_add(slabs->cloud, at);
    }
    if (n_places <= MOST_PLACES)
        g_array_append_vals(slabs->dots->points, places, n_places);
}

static void fit_axes(const RfRequest *request, RfPicture *picture, const RfDiagramRequest *plan,
                     const RfDiagram *diagram)
{
    const RfScene *scene = request->scene;
    const RfSweep *sweep = &plan->plan.sweep;
    RfChart *chart = picture->chart;
    rf_axis_show_parameter(&chart->space[0], scene->setup.model, sweep->index);
    chart->space[0].range = sweep->range;
    for (size_t i = 0; i < plan->n_quantities; i++) {
        RfAxis *axis = &chart->space[i + 1];
        rf_axis_show_quantity(axis, scene->setup.model, plan->quantities[i]);
        rf_picture_fit(picture, request, axis, scene->views[RF_PANEL_DIAGRAM].y[i],
                       rf_diagram_extent_to_show(scene, diagram, sweep->count, i, axis->scale));
        rf_diagram_remark_on_log(chart, axis, diagram, sweep->count, i);
    }
}

bool rf_depth_diagram_compute(const RfRequest *request, RfPicture *picture, GError **error)
{
    const RfSetup *setup = &request->scene->setup;
    RfChart *chart = rf_picture_start_space(picture, request);
    const RfDiagramRequest plan = rf_plan_depth_diagram(request, &picture->final);
    const RfSweep *sweep = &plan.plan.sweep;

    /* Once for the ranges, and again for the points. */
    g_autoptr(RfDiagram) diagram = rf_diagram_new(setup, &plan, error);
    if (!diagram ||
        !rf_diagram_compute(diagram, 0, sweep->count, NULL, NULL, request->progress, error))
        return false;
    fit_axes(request, picture, &plan, diagram);
    const RfDiagramFindings *findings = rf_diagram_find(request, picture, diagram, sweep);
    const RfBranches *branches = rf_diagram_branches(request, findings);
    const bool has_branches =
        branches && MAX(plan.quantities[0], plan.quantities[1]) < setup->model->n_variables;
    const RfBranchFrame to = {chart, 0, plan.quantities[1], plan.quantities[0]};
    /* The legend takes its room before the clouds are binned. */
    rf_chart_lay_out(chart);
    rf_columns_shade(chart, setup->scheme, sweep, rf_diagram_column(diagram, 0), true);
    if (has_branches)
        rf_chart_add_branches(to, branches);
    rf_chart_lay_out(chart);

    Slabs slabs = {chart, sweep, rf_projection(chart->space, chart->viewpoint), .cloud = NULL};
    const bool computed =
        rf_diagram_compute(diagram, 0, sweep->count, add_slice, &slabs, request->progress, error);
    finish_slab(&slabs);
    if (has_branches)
        rf_chart_add_bifurcations(to, branches, findings->equation);
    return computed;
}
