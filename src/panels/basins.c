/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The basins of attraction, with the attractors on top. */
#include "analysis/basins/basins.h"
#include "analysis/geometry/geometry.h"
#include "panels/budget.h"
#include "panels/common/curves.h"
#include "panels/common/flow-layers.h"
#include "panels/common/grid.h"
#include "panels/common/labels.h"
#include "panels/panel.h"
#include "panels/plans.h"
#include "plot/density.h"
#include "plot/text.h"

#include <glib/gi18n.h>

static const size_t critical_images = 4; /* of the critical curve, under the map */
static const size_t most_legend_entries = 12;

typedef struct {
    const RfBasins *basins;
    uint32_t pixels[RF_BASINS_MAX_ENTRIES];
} Palette;

static uint32_t cell_pixel(size_t cell, void *data)
{
    const Palette *palette = data;
    return palette->pixels[palette->basins->labels[cell]];
}

static RfColour basin_colour(const RfBasins *basins, size_t index, RfTheme theme)
{
    const RfBasin *basin = &basins->attractors[index];
    switch (basin->kind) {
    case RF_ATTRACTOR_HETEROCLINIC:
        return RF_GRID_HETEROCLINIC_COLOUR;
    case RF_ATTRACTOR_ESCAPE:
        return basin->step_too_large ? RF_GRID_STEP_COLOUR : RF_GRID_ESCAPE_COLOUR(theme);
    case RF_ATTRACTOR_UNDEFINED:
        return RF_GRID_UNDEFINED_COLOUR;
    case RF_ATTRACTOR_UNDECIDED:
        return basin->step_too_large ? RF_GRID_STEP_COLOUR : rf_colour_hex(0x9a9a9a);
    default:
        break;
    }
    /* A set that repels keeps its colour whether or not any orbit escapes. */
    size_t rank = 0;
    for (size_t i = 0; i < index; i++)
        rank += basins->attractors[i].n_points > 0 || basins->attractors[i].is_neutral;
    return rf_colour_area(rank);
}

static char *basin_label(const RfBasin *basin, size_t n_variables)
{
    g_autofree char *share = rf_text_number(100 * basin->share, 3);
    g_autofree char *name = NULL;
    if (basin->kind == RF_ATTRACTOR_CYCLE)
        name = g_strdup_printf(_("period %zu"), basin->period);
    else if (basin->kind == RF_ATTRACTOR_FIXED_POINT && n_variables <= 3)
        name = rf_label_point(basin->points, n_variables, 3);
    g_autofree char *caveat =
        rf_basin_caveat(basin) ? g_strdup_printf(" (%s)", rf_basin_caveat(basin)) : g_strdup("");
    return g_strdup_printf("%s%s: %s\u00a0%%",
                           name ? name : _(rf_attractor_kinds[basin->kind].title), caveat, share);
}

static void add_attractor(RfChart *chart, const RfBasins *basins, const RfBasin *basin)
{
    /* Dark on every basin's colour, in either theme. */
    const RfColour ink = rf_colour_ink(RF_THEME_LIGHT);
    g_autoptr(RfDensity) cloud =
        basin->period == 0 && basin->n_points > 0 ? rf_density_new(chart, 0) : NULL;
    RfLayer *dots =
        rf_chart_add(chart, 0, (RfStyle){RF_SHAPE_DISC, ink, basin->period <= 16 ? 3.2 : 2, false});
    for (size_t i = 0; i < basin->n_points; i++) {
        const double *state = basin->points + i * basins->n_variables;
        if (cloud)
            rf_density_add(cloud, (RfPoint){state[basins->x.index], state[basins->y.index]});
        else
            rf_layer_add(dots, state[basins->x.index], state[basins->y.index]);
    }
    if (cloud)
        rf_chart_take(chart, 0, rf_density_shade_cloud(cloud, ink, 0.6));
}

static void add_geometry(const RfRequest *request, RfChart *chart, const RfGridPlan *plan)
{
    const RfScene *scene = request->scene;
    const bool swapped = plan->x.index == 1;
    const RfRange view[] = {swapped ? plan->y.range : plan->x.range,
                            swapped ? plan->x.range : plan->y.range};
    g_autoptr(RfFixedPoints) points =
        scene->basins.manifolds ? rf_fixed_points_find(&scene->setup, scene->points.period, false,
                                                       request->progress, NULL)
                                : NULL;
    if (points)
        rf_chart_add_manifolds(chart, &scene->setup, points, swapped, request->progress);
    for (size_t image = 0; scene->basins.critical_curves && image <= critical_images; image++) {
        const RfStyle style = {image ? RF_SHAPE_LINE : RF_SHAPE_DASHES,
                               rf_colour_curve(request->canvas.theme, 0), 1, false};
        rf_chart_take_lines(chart, rf_geometry_critical_curve(&scene->setup, image, view, NULL),
                            swapped, style, image ? _("its images") : "det <i>J</i> = 0");
    }
}

/* A range that the panel chose does not move during a drag. */
static void hold_range(const RfRequest *request, RfPicture *picture, const RfAxis *axis,
                       RfRange chosen, RfSweep *sweep)
{
    const RfAxis *shown = rf_shown_axis(request, picture->chart, axis);
    if (!shown || !request->dragging || rf_range_is_set(chosen))
        return;
    picture->axis_too_wide |= shown->range.high != sweep->range.high;
    sweep->range = shown->range;
}

static bool compute(const RfRequest *request, RfPicture *picture, GError **error)
{
    const RfScene *scene = request->scene;
    const RfGridSettings *grid = &scene->basins.grid;
    const RfView *view = &scene->views[RF_PANEL_BASINS];
    RfChart *chart = rf_picture_start(picture, request, 1);
    rf_axis_show_quantity(&chart->x, scene->setup.model, grid->x.index);
    rf_axis_show_quantity(&chart->frames[0].y, scene->setup.model, grid->y.index);
    rf_chart_lay_out(chart);

    RfGridPlan plan = rf_plan_grid(request, RF_PANEL_BASINS, chart, &picture->final);
    hold_range(request, picture, &chart->x, rf_zoom_or(view->x, grid->x.range), &plan.x);
    hold_range(request, picture, &chart->frames[0].y, rf_zoom_or(view->y[0], grid->y.range),
               &plan.y);

    g_autoptr(RfBasins) basins =
        (request->effort == RF_EFFORT_QUICK && rf_budget_factor(request) < 1 ? rf_basins_preview
                                                                             : rf_basins_compute)(
            &scene->setup, &plan.x, &plan.y, plan.duration, request->progress, error);
    if (!basins)
        return false;

    Palette palette = {.basins = basins};
    for (size_t i = 0; i < basins->n_attractors; i++) {
        const RfStyle style = {.shape = RF_SHAPE_AREA,
                               .colour = basin_colour(basins, i, request->canvas.theme)};
        g_autofree char *label = basin_label(&basins->attractors[i], basins->n_variables);
        palette.pixels[i] = rf_colour_pixel(style.colour);
        if (i < most_legend_entries || basins->attractors[i].n_points == 0)
            rf_chart_add_legend(chart, style, label);
    }
    if (!rf_grid_add_image(chart, &plan.x, &plan.y, cell_pixel, &palette, error))
        return false;
    if (basins->n_variables == 2 && !scene->setup.feedback.enabled &&
        scene->setup.model->n_delays == 0 && rf_scene_system(scene)->autonomous &&
        request->effort != RF_EFFORT_QUICK)
        add_geometry(request, chart, &plan);
    rf_chart_lay_out(chart);
    for (size_t i = 0; i < basins->n_attractors; i++)
        add_attractor(chart, basins, &basins->attractors[i]);
    return true;
}

static bool tabulate(const RfScene *scene, RfTable *table, RfProgress *progress, GError **error)
{
    const RfGridPlan plan = rf_plan_basins(scene);
    g_autoptr(RfBasins) basins =
        rf_basins_compute(&scene->setup, &plan.x, &plan.y, plan.duration, progress, error);
    if (!basins)
        return false;
    const RfQuantity *variables = scene->setup.model->quantities;
    rf_table_heading(table, variables[plan.x.index].name, variables[plan.y.index].name, "attractor",
                     "kind", "period", NULL);
    for (size_t i = 0; i < plan.x.count * plan.y.count; i++) {
        const RfBasin *basin = &basins->attractors[basins->labels[i]];
        rf_grid_write_place(table, &plan.x, &plan.y, i);
        rf_table_number(table, basins->labels[i] + 1);
        rf_table_text(table, rf_attractor_kinds[basin->kind].name);
        rf_table_number(table,
                        rf_reported_period(scene->setup.scheme, basin->period, basin->period_time));
        if (!rf_table_end_row(table))
            break;
    }
    return true;
}

static bool click(RfScene *scene, const RfClick *click, GError **error)
{
    return rf_start_at_click(scene, click, scene->basins.grid.x.index, scene->basins.grid.y.index,
                             error);
}

static RfPoint cursor(const RfScene *scene)
{
    return (RfPoint){scene->setup.start[scene->basins.grid.x.index],
                     scene->setup.start[scene->basins.grid.y.index]};
}

const RfPanel rf_basins_panel = {
    .compute = compute,
    .tabulate = tabulate,
    .click = click,
    .cursor = cursor,
    .drag_repeats_click = true,
    .cursor_is_overlay = true,
};
