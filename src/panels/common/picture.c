/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "panels/common/picture.h"

#include "panels/common/labels.h"
#include "plot/ticks.h"

#include <glib/gi18n.h>

/* An axis grows by this share more than it must, so that it does not jump again at once. */
static const double extra_growth = 0.08;
/* An axis is too wide if a fit to the data would cover less than this share of it. */
static const double least_filling = 0.7;
/* A step or an order is positive, so its axis starts at its upper end divided by this. */
static const double positive_axis_ratio = 1000;

/* A frame for each variable, and in the sensitivity bars one more for the exponent. */
G_STATIC_ASSERT(RF_MAX_VARIABLES + 1 <= RF_MAX_FRAMES);

RfChart *rf_picture_start(RfPicture *picture, const RfRequest *request, size_t n_frames)
{
    picture->chart = rf_chart_new(&request->canvas, n_frames);
    picture->chart->legend_rows = request->for_window ? 1 : 0;
    for (size_t i = 0; i <= n_frames; i++)
        rf_chart_axis(picture->chart, i)->scale =
            rf_appearance_scale(request->appearance, rf_axis_name(false, i));
    return picture->chart;
}

RfChart *rf_picture_start_quantities(RfPicture *picture, const RfRequest *request, size_t chosen)
{
    const RfModel *model = request->scene->setup.model;
    const size_t all = MIN(rf_model_count_listed(model), RF_MAX_STACKED);
    RfChart *chart = rf_picture_start(picture, request, chosen == RF_ALL ? all : 1);
    for (size_t i = 0; i < chart->n_frames; i++)
        rf_axis_show_quantity(&chart->frames[i].y, model, rf_frame_quantity(model, chosen, i));
    return chart;
}

RfChart *rf_picture_start_space(RfPicture *picture, const RfRequest *request)
{
    RfChart *chart = picture->chart = rf_chart_new(&request->canvas, 1);
    chart->legend_rows = request->for_window ? 1 : 0;
    chart->has_depth = true;
    chart->viewpoint = request->appearance->viewpoint;
    for (RfAxisName name = 0; name < RF_N_AXIS_NAMES; name++)
        chart->space[name].scale = rf_appearance_scale(request->appearance, name);
    return chart;
}

RfFixedPoints *rf_picture_find_points(RfPicture *picture, const RfRequest *request, GError **error)
{
    const RfScene *scene = request->scene;
    const bool has_time = request->effort >= (picture->final ? RF_EFFORT_FAIR : RF_EFFORT_FULL);
    if (scene->points.period != 1 || (has_time && !request->dragging))
        return rf_scene_find_points(scene, request->progress, error);

    RfCountedPoints exact;
    if (!rf_count_recall(rf_count_query(&scene->setup), &exact)) {
        picture->awaits_count = request->dragging;
        picture->final &= request->dragging;
    }
    return rf_fixed_points_complete(&scene->setup, &exact, scene->points.negative,
                                    request->progress, error);
}

static size_t index_of(const RfChart *chart, const RfAxis *axis)
{
    size_t index = 0;
    while (rf_chart_axis(chart, index) != axis)
        index++;
    return index;
}

RfRange rf_least_range(const RfRequest *request, const RfChart *chart, const RfAxis *axis)
{
    return request->least ? request->least[index_of(chart, axis)] : (RfRange){0};
}

const RfAxis *rf_shown_axis(const RfRequest *request, const RfChart *chart, const RfAxis *axis)
{
    const RfChart *shown = request->shown;
    if (!shown || shown->n_frames != chart->n_frames || shown->has_depth != chart->has_depth)
        return NULL;
    const RfAxis *counterpart = rf_chart_axis(shown, index_of(chart, axis));
    return rf_axis_matches(counterpart, axis) ? counterpart : NULL;
}

static bool holds(RfRange range, RfRange data)
{
    return !(data.low < range.low) && !(data.high > range.high);
}

/* Keeps the range that is on screen while that suits the @data. @axis has a fit so far. */
static void hold_still(RfPicture *picture, const RfRequest *request, RfAxis *axis, RfRange held,
                       RfRange data)
{
    if (!holds(held, data) && !request->dragging)
        return;
    const RfRange wider =
        rf_scale_part(axis->scale, axis->range, (RfRange){-extra_growth, 1 + extra_growth});
    if (data.low < held.low)
        held.low = wider.low;
    if (data.high > held.high)
        held.high = wider.high;
    const bool too_wide =
        data.low <= data.high &&
        rf_range_width(rf_scale_apply_range(axis->scale, axis->range)) <
            least_filling * rf_range_width(rf_scale_apply_range(axis->scale, held));
    if (request->dragging || !too_wide) {
        axis->range = held;
        picture->axis_too_wide |= too_wide;
    }
}

void rf_picture_fit(RfPicture *picture, const RfRequest *request, RfAxis *axis, RfRange zoom,
                    RfRange data)
{
    if (rf_range_is_set(zoom)) {
        axis->range = rf_scale_limit(axis->scale, zoom);
        return;
    }
    const RfAxis *shown = rf_shown_axis(request, picture->chart, axis);
    const RfRange held = shown ? shown->range : (RfRange){0},
                  least = rf_least_range(request, picture->chart, axis);
    const RfRange fit = axis->range = rf_ticks_fit_scale(axis->scale, data);
    picture->fitted |= 1U << index_of(picture->chart, axis);
    if (rf_range_is_set(least))
        axis->range = holds(least, data)
                          ? least
                          : (RfRange){fmin(least.low, fit.low), fmax(least.high, fit.high)};
    else if (shown)
        hold_still(picture, request, axis, held, data);
}

RfRange rf_zoom_or(RfRange zoom, RfRange whole)
{
    return rf_range_is_set(zoom) ? zoom : whole;
}

void rf_clamp_zoom(const RfScene *scene, size_t parameter, RfRange *zoom)
{
    const RfRole role = scene->setup.model->parameters[parameter].role;
    if (!rf_range_is_set(*zoom) || role == RF_ROLE_PLAIN)
        return;
    if (role == RF_ROLE_ORDER)
        zoom->high = fmin(zoom->high, 1);
    if (zoom->low <= 0)
        zoom->low = fabs(zoom->high) / positive_axis_ratio;
}

void rf_chart_remark_on_log(RfChart *chart)
{
    rf_chart_add_legend(chart, (RfStyle){0}, _("values ≤ 0 are not shown"));
}
