/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "panels/common/snap.h"

#include <float.h>
#include <glib/gi18n.h>

double rf_round_digits(double value, int digits)
{
    return g_ascii_strtod(rf_number_rounded(value, digits).text, NULL);
}

double rf_round_within(double value, RfRange range, double places)
{
    const double spacing = pow(10, floor(log10(rf_range_width(range) / places)));
    return CLAMP(rf_round_digits(round(value / spacing) * spacing, DBL_DIG), range.low, range.high);
}

static double round_on(RfScale scale, double value, RfRange range, double places)
{
    if (scale == RF_SCALE_LINEAR)
        return rf_round_within(value, range, places);
    const double relative_step = log(range.high / range.low) / places;
    return rf_round_digits(value, (int)CLAMP(ceil(1 - log10(relative_step)), 1, DBL_DIG));
}

RfPoint rf_snap_click(const RfClick *click)
{
    const RfViewport viewport = rf_chart_viewport(click->picture->chart, click->frame);
    if (click->exact)
        return click->data;
    return (RfPoint){round_on(viewport.x_scale, click->data.x, viewport.x, viewport.box.width),
                     round_on(viewport.y_scale, click->data.y, viewport.y, viewport.box.height)};
}

bool rf_start_at_click(RfScene *scene, const RfClick *click, size_t x, size_t y, GError **error)
{
    if (MAX(x, y) >= scene->setup.model->n_variables)
        return rf_fail(error, RF_ERROR_MEANINGLESS,
                       _("a start can be picked only where both axes are variables"));
    RfOverlay overlay = rf_overlay_blank();
    double *start = click->adding ? overlay.start : scene->setup.start;
    const RfPoint at = rf_snap_click(click);
    rf_model_set_start(scene->setup.model, start, y, at.y);
    rf_model_set_start(scene->setup.model, start, x, at.x);
    /* A lag on the other axis must not have followed. */
    start[y] = at.y;
    start[x] = at.x;
    if (click->adding)
        return rf_scene_add_overlay(scene, &overlay, error);
    rf_scene_use_start_point(scene);
    return true;
}
