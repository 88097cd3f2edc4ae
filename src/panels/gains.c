/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The plane of the feedback gains, with the triangle in which they stabilise the target. */
#include "panels/common/labels.h"
#include "panels/findings.h"
#include "panels/panel.h"

#include <glib/gi18n.h>

static const double wedge_reach = 30; /* in sides of the triangle: well out of view */

static void add_triangle(RfChart *chart, const RfControl *control)
{
    const RfColour colour = rf_colour_curve(chart->canvas.theme, 2);
    const RfStyle area = {.shape = RF_SHAPE_AREA, .colour = rf_colour_faded(colour, 0.3)};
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

    RfChart *chart = rf_picture_start(picture, request, 1);
    const double *gains = scene->setup.feedback.gains;
    RfAxis *axes[] = {&chart->x, &chart->frames[0].y};
    const RfRange zooms[] = {scene->views[RF_PANEL_GAINS].x, scene->views[RF_PANEL_GAINS].y[0]};
    for (size_t gain = 0; gain < 2; gain++) {
        RfRange extent = {gains[gain], gains[gain]};
        for (size_t corner = 0; corner < 3; corner++)
            rf_range_include(&extent, control.triangle[corner][gain]);
        axes[gain]->label = g_strdup_printf(_("gain <i>q</i><sub>%zu</sub>"), gain + 1);
        rf_picture_fit(picture, request, axes[gain], zooms[gain], extent);
    }

    if (control.controllable)
        add_triangle(chart, &control);
    else
        chart->notice = rf_sentence(control.remark);
    const RfStyle chosen = {RF_SHAPE_PLUS, rf_colour_curve(request->canvas.theme, 1), 5, true};
    rf_layer_add(rf_chart_add(chart, 0, chosen), gains[0], gains[1]);
    rf_chart_add_legend(chart, chosen, _("chosen"));
    return true;
}

static void write_gains(RfTable *table, const char *name, const double *gains)
{
    rf_table_text(table, name);
    rf_table_number(table, gains[0]);
    rf_table_number(table, gains[1]);
    rf_table_end_row(table);
}

static bool tabulate(const RfScene *scene, RfTable *table, RfProgress *progress, GError **error)
{
    RfControl control;
    if (!rf_control_design(&scene->setup, &control, error))
        return false;
    rf_table_heading(table, "point", "q1", "q2", NULL);
    for (size_t corner = 0; corner < 3; corner++)
        write_gains(table, "corner", control.triangle[corner]);
    write_gains(table, control.is_wedge ? "critically_damped" : "deadbeat", control.deadbeat);
    write_gains(table, "chosen", scene->setup.feedback.gains);
    return true;
}

static bool click(RfScene *scene, const RfClick *click, GError **error)
{
    scene->setup.feedback.enabled = true;
    scene->setup.feedback.gains[0] = rf_snap_click(click).x;
    scene->setup.feedback.gains[1] = rf_snap_click(click).y;
    return true;
}

static RfPoint cursor(const RfScene *scene)
{
    return (RfPoint){scene->setup.feedback.gains[0], scene->setup.feedback.gains[1]};
}

const RfPanel rf_gains_panel = {
    .compute = compute,
    .tabulate = tabulate,
    .click = click,
    .cursor = cursor,
    .drag_repeats_click = true,
};
