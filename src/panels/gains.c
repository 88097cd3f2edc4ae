/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The plane of the feedback gains, with the triangle in which they stabilise the target. Where
 * there is no such plane, the stability along ρ or along the first gain. */
#include "panels/common/labels.h"
#include "panels/findings.h"
#include "panels/panel.h"

#include <glib/gi18n.h>

static const double wedge_reach = 30; /* in sides of the triangle: well out of view */
static const size_t scan_samples = 400;

static RfStyle stable_style(const RfChart *chart)
{
    return (RfStyle){.shape = RF_SHAPE_AREA,
                     .colour = rf_colour_faded(rf_colour_curve(chart->canvas.theme, 2), 0.3)};
}

static void add_triangle(RfChart *chart, const RfControl *control)
{
    const RfColour colour = rf_colour_curve(chart->canvas.theme, 2);
    const RfStyle area = stable_style(chart);
    RfLayer *inside = rf_chart_add(chart, 0, area);
    RfLayer *border = rf_chart_add(chart, 0, (RfStyle){RF_SHAPE_LINE, colour, 1.2, false});
    const double *tip = control->triangle[0];
    for (size_t i = 0; i <= 3; i++) {
        const double *corner = control->triangle[i % 3];
        const double more = control->is_wedge ? wedge_reach : 0;
        const RfPoint at = {corner[0] + more * (corner[0] - tip[0]),
                            corner[1] + more * (corner[1] - tip[1])};
        rf_layer_add(inside, at.x, at.y);
        rf_layer_add(border, at.x, at.y);
    }
    rf_chart_add_legend(chart, area, _("stable"));

    const RfStyle ring = {RF_SHAPE_RING, rf_colour_ink(chart->canvas.theme), 2.8, false};
    RfLayer *deadbeat = rf_chart_add(chart, 0, ring);
    rf_layer_add(deadbeat, control->deadbeat[0], control->deadbeat[1]);
    deadbeat->label = g_strdup("");
    rf_chart_add_legend(chart, ring, rf_control_best_title(control));
}

static void add_chosen(RfChart *chart, RfPoint at)
{
    const RfStyle style = {RF_SHAPE_PLUS, rf_colour_curve(chart->canvas.theme, 1), 5, true};
    rf_layer_add(rf_chart_add(chart, 0, style), at.x, at.y);
    rf_chart_add_legend(chart, style, _("chosen"));
}

static void draw_plane(const RfRequest *request, RfPicture *picture, const RfControl *control)
{
    const RfScene *scene = request->scene;
    RfChart *chart = picture->chart;
    const double *gains = scene->setup.feedback.gains;
    RfAxis *axes[] = {&chart->x, &chart->frames[0].y};
    const RfRange zooms[] = {scene->views[RF_PANEL_GAINS].x, scene->views[RF_PANEL_GAINS].y[0]};
    for (size_t gain = 0; gain < 2; gain++) {
        RfRange extent = {gains[gain], gains[gain]};
        for (size_t corner = 0; corner < 3; corner++)
            rf_range_include(&extent, control->triangle[corner][gain]);
        axes[gain]->label = g_strdup_printf(_("gain <i>q</i><sub>%zu</sub>"), gain + 1);
        rf_picture_fit(picture, request, axes[gain], zooms[gain], extent);
    }

    if (control->controllable)
        add_triangle(chart, control);
    else
        chart->notice = rf_sentence(control->remark);
    add_chosen(chart, (RfPoint){gains[0], gains[1]});
}

static bool is_hybrid(const RfScene *scene)
{
    return scene->setup.feedback.law.method == RF_CONTROL_HYBRID;
}

static bool shows_plane(const RfScene *scene)
{
    return !is_hybrid(scene) && scene->setup.model->n_variables == 2;
}

static double chosen_value(const RfScene *scene)
{
    return is_hybrid(scene) ? scene->setup.feedback.rho : scene->setup.feedback.gains[0];
}

/* Shades the runs of samples that lie below @limit. */
static void shade_stable(RfChart *chart, const RfSweep *sweep, const double *largest, double limit)
{
    const RfStyle area = stable_style(chart);
    const RfRange y = chart->frames[0].y.range;
    for (size_t first = 0, end; first < sweep->count; first = end + 1) {
        for (end = first; end < sweep->count && largest[end] < limit;)
            end++;
        if (end == first)
            continue;
        const double left = rf_sweep_value(sweep, first), right = rf_sweep_value(sweep, end - 1);
        RfLayer *band = rf_chart_add(chart, 0, area);
        rf_layer_add(band, left, y.low);
        rf_layer_add(band, right, y.low);
        rf_layer_add(band, right, y.high);
        rf_layer_add(band, left, y.high);
    }
    rf_chart_add_legend(chart, area, _("stable"));
}

static void draw_line(const RfRequest *request, RfPicture *picture, const RfControl *control)
{
    const RfScene *scene = request->scene;
    const RfView *view = &scene->views[RF_PANEL_GAINS];
    RfChart *chart = picture->chart;
    const double chosen = chosen_value(scene), limit = control->is_wedge ? 0 : 1;
    RfRange extent = is_hybrid(scene) ? (RfRange){0, 1} : rf_control_gain_range(control, 0);
    rf_range_include(&extent, chosen);
    chart->x.label = is_hybrid(scene)
                         ? g_strdup("<i>ρ</i>")
                         : g_strdup_printf(_("gain <i>q</i><sub>%zu</sub>"), (size_t)1);
    chart->x.range = rf_zoom_or(view->x, extent);

    const RfSweep sweep = {0, chart->x.range, scan_samples, RF_SCALE_LINEAR};
    g_autofree double *largest = g_new(double, scan_samples);
    rf_control_scan(&scene->setup, control, &sweep, largest);
    RfRange heights = {limit, limit};
    for (size_t k = 0; k < scan_samples; k++)
        rf_range_include(&heights, largest[k]);
    RfAxis *axis = &chart->frames[0].y;
    axis->label = g_strdup(control->is_wedge ? "max Re <i>λ</i>" : "max |<i>λ</i>|");
    rf_picture_fit(picture, request, axis, view->y[0], heights);
    shade_stable(chart, &sweep, largest, limit);
    RfLayer *curve = rf_chart_add(
        chart, 0, (RfStyle){RF_SHAPE_LINE, rf_colour_curve(chart->canvas.theme, 0), 1.2, false});
    for (size_t k = 0; k < scan_samples; k++)
        rf_layer_add(curve, rf_sweep_value(&sweep, k), largest[k]);

    double height;
    rf_control_scan(&scene->setup, control, &(RfSweep){0, {chosen, chosen}, 1, RF_SCALE_LINEAR},
                    &height);
    add_chosen(chart, (RfPoint){chosen, height});
    if (!control->controllable)
        chart->notice = rf_sentence(control->remark);
}

static void free_findings(void *data)
{
    RfGainFindings *findings = data;
    g_clear_pointer(&findings->targets, rf_fixed_points_free);
    g_free(findings);
}

static bool compute(const RfRequest *request, RfPicture *picture, GError **error)
{
    const RfScene *scene = request->scene;
    RfControl control;
    if (!rf_control_design(&scene->setup, &control, error))
        return false;
    const RfGainFindings findings = {
        control, rf_fixed_points_find(&scene->setup, 1, false, request->progress, NULL)};
    picture->findings = g_memdup2(&findings, sizeof findings);
    picture->free_findings = free_findings;

    rf_picture_start(picture, request, 1);
    (control.has_triangle ? draw_plane : draw_line)(request, picture, &control);
    return true;
}

static void write_row(RfTable *table, const char *name, const double *numbers, size_t count)
{
    rf_table_text(table, name);
    for (size_t i = 0; i < count; i++)
        rf_table_number(table, numbers[i]);
    rf_table_end_row(table);
}

static bool tabulate(const RfScene *scene, RfTable *table, RfProgress *progress, GError **error)
{
    RfControl control;
    if (!rf_control_design(&scene->setup, &control, error))
        return false;
    if (is_hybrid(scene)) {
        rf_table_heading(table, "point", "rho", NULL);
        write_row(table, "low", &control.rho_range.low, 1);
        write_row(table, "high", &control.rho_range.high, 1);
        write_row(table, "chosen", &scene->setup.feedback.rho, 1);
        return true;
    }
    const size_t n = control.n_variables;
    rf_table_text(table, "point");
    for (size_t i = 0; i < n; i++)
        rf_table_text(table, rf_gain_name(i));
    rf_table_end_row(table);
    for (size_t corner = 0; control.has_triangle && corner < 3; corner++)
        write_row(table, "corner", control.triangle[corner], n);
    write_row(table, control.is_wedge ? "critically_damped" : "deadbeat", control.deadbeat, n);
    write_row(table, "chosen", scene->setup.feedback.gains, n);
    return true;
}

static bool click(RfScene *scene, const RfClick *click, GError **error)
{
    RfFeedback *feedback = &scene->setup.feedback;
    const RfPoint at = rf_snap_click(click);
    feedback->enabled = true;
    if (is_hybrid(scene))
        feedback->rho = CLAMP(at.x, 0, 1);
    else
        feedback->gains[0] = at.x;
    if (shows_plane(scene))
        feedback->gains[1] = at.y;
    return true;
}

static RfPoint cursor(const RfScene *scene)
{
    return (RfPoint){chosen_value(scene),
                     shows_plane(scene) ? scene->setup.feedback.gains[1] : NAN};
}

const RfPanel rf_gains_panel = {
    .compute = compute,
    .tabulate = tabulate,
    .click = click,
    .cursor = cursor,
    .drag_repeats_click = true,
};
