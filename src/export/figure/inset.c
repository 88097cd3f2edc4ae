/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "export/figure/inset.h"

#include "plot/annotation/occupancy.h"

/* Its sizes as shares of the host's frame, in the order in which they are tried. */
static const RfPoint sizes[] = {{0.48, 0.52}, {0.42, 0.46}, {0.5, 0.38}, {0.36, 0.5}, {0.36, 0.4}};
static const double padding = 3, least_mark = 4; /* units */
/* The line to it may run over this many units of data, and each costs as much as so many more. */
static const double longest_crossing = 30, crossing_cost = 5;

RfBox rf_inset_box(const RfGridPlot *inset, const RfGridPlot *host)
{
    return (RfBox){inset->origin.x - host->origin.x, inset->origin.y - host->origin.y,
                   RF_INSET_SHRINK * inset->canvas.width, RF_INSET_SHRINK * inset->canvas.height};
}

/* The frame of the host that shows the same two quantities, or RF_NONE. */
static size_t magnified_frame(const RfGridPlot *inset, const RfGridPlot *host)
{
    const RfChart *part = inset->picture->chart, *whole = host->picture->chart;
    if (part->has_depth || whole->has_depth || part->n_frames != 1 ||
        !rf_axis_matches(&part->x, &whole->x))
        return RF_NONE;
    for (size_t frame = 0; frame < whole->n_frames; frame++)
        if (rf_axis_matches(&part->frames[0].y, &whole->frames[frame].y))
            return frame;
    return RF_NONE;
}

/* What the inset shows, on the host's canvas; empty if that is all of the host, none of it, or
 * something else. */
static RfBox magnified_part(const RfGridPlot *inset, const RfGridPlot *host)
{
    const size_t frame = magnified_frame(inset, host);
    if (frame == RF_NONE || inset->differs)
        return (RfBox){0};
    const RfViewport whole = rf_chart_viewport(host->picture->chart, frame),
                     part = rf_chart_viewport(inset->picture->chart, 0);
    const RfPoint first =
        rf_box_clamp(whole.box, rf_viewport_to_page(&whole, (RfPoint){part.x.low, part.y.high}));
    const RfPoint last =
        rf_box_clamp(whole.box, rf_viewport_to_page(&whole, (RfPoint){part.x.high, part.y.low}));
    const RfBox box = {first.x, first.y, last.x - first.x, last.y - first.y};
    if (!(box.width > 0 && box.height > 0) ||
        box.width * box.height > whole.box.width * whole.box.height / 2)
        return (RfBox){0};
    return rf_box_grown(box, fmax(least_mark - fmax(box.width, box.height), 0) / 2);
}

bool rf_inset_place(RfGridPlot *inset, const RfGridPlot *host, const RfBox *taken, size_t n_taken)
{
    const RfChart *chart = host->picture->chart;
    const size_t frame = inset->picture && magnified_frame(inset, host) != RF_NONE
                             ? magnified_frame(inset, host)
                             : 0;
    const RfBox area = rf_box_grown(
        chart->n_frames > 0 ? chart->frames[frame].box : rf_chart_area(chart), -padding);
    RfBox best = rf_box_aligned(area, (RfPoint){sizes[0].x * area.width, sizes[0].y * area.height},
                                (RfPoint){1, 0});
    double least = chart->n_frames > 0 ? INFINITY : 0;
    g_autoptr(RfOccupancy) occupancy = chart->n_frames > 0 ? rf_occupancy_new(chart, frame) : NULL;
    for (size_t i = 0; occupancy && i < n_taken; i++)
        rf_occupancy_reserve(occupancy, taken[i]);
    if (occupancy && inset->picture)
        rf_occupancy_reserve(occupancy, magnified_part(inset, host));
    for (size_t i = 0; i < G_N_ELEMENTS(sizes) && least > 0; i++) {
        const RfBox box = rf_occupancy_emptiest(
            occupancy, area, (RfPoint){sizes[i].x * area.width, sizes[i].y * area.height});
        const double covered = rf_occupancy_covered(occupancy, box);
        if (covered < least) {
            least = covered;
            best = box;
        }
    }
    const double scale = host->canvas.scale;
    inset->origin = (RfPoint){host->origin.x + round(best.x * scale) / scale,
                              host->origin.y + round(best.y * scale) / scale};
    inset->canvas.width = fmax(best.width, 1) / RF_INSET_SHRINK;
    inset->canvas.height = fmax(best.height, 1) / RF_INSET_SHRINK;
    inset->canvas.scale = scale * RF_INSET_SHRINK;
    inset->canvas.legend = RF_LEGEND_NONE;
    return least == 0;
}

void rf_inset_trim(RfGridPlot *inset, const RfGridPlot *host)
{
    RfChart *chart = inset->picture->chart;
    for (size_t i = 0; i < rf_chart_count_axes(chart) && magnified_frame(inset, host) != RF_NONE;
         i++)
        if (!rf_chart_axis(chart, i)->own_label)
            rf_chart_axis(chart, i)->own_label = g_strdup("");
}

static RfPoint corner_of(RfBox box, size_t index)
{
    return (RfPoint){box.x + (index % 4 == 1 || index % 4 == 2 ? box.width : 0),
                     box.y + (index % 4 >= 2 ? box.height : 0)};
}

static void add_page_point(RfLayer *layer, const RfViewport *viewport, RfPoint page)
{
    const RfPoint data = rf_viewport_to_data(viewport, page);
    rf_layer_add(layer, data.x, data.y);
}

/* From a corner of @part to @shown. There is none where every such line would run over the data. */
static void add_link(RfLayer *layer, const RfViewport *viewport, const RfOccupancy *occupancy,
                     RfBox part, RfBox shown)
{
    RfPoint best[2] = {RF_GAP, RF_GAP};
    double least = INFINITY;
    for (size_t i = 0; i < 16; i++) {
        const RfPoint from = corner_of(part, i / 4), to = corner_of(shown, i);
        const double crossed = rf_occupancy_crossed(occupancy, from, to);
        const double cost = hypot(to.x - from.x, to.y - from.y) + crossing_cost * crossed;
        if (crossed <= longest_crossing && cost < least) {
            least = cost;
            best[0] = from;
            best[1] = to;
        }
    }
    rf_layer_add_gap(layer);
    add_page_point(layer, viewport, best[0]);
    add_page_point(layer, viewport, best[1]);
}

void rf_inset_mark_host(const RfGridPlot *inset, RfGridPlot *host)
{
    const RfBox part = magnified_part(inset, host);
    if (part.width == 0)
        return;
    RfChart *chart = host->picture->chart;
    const size_t frame = magnified_frame(inset, host);
    const RfViewport viewport = rf_chart_viewport(chart, frame);
    const RfBox outer = rf_inset_box(inset, host), inner = inset->picture->chart->frames[0].box;
    const RfBox shown = {outer.x + RF_INSET_SHRINK * inner.x, outer.y + RF_INSET_SHRINK * inner.y,
                         RF_INSET_SHRINK * inner.width, RF_INSET_SHRINK * inner.height};
    g_autoptr(RfOccupancy) occupancy = rf_occupancy_new(chart, frame);
    RfLayer *outline = rf_chart_add(
        chart, frame, (RfStyle){RF_SHAPE_LINE, rf_colour_ink(chart->canvas.theme), 0.7, false});
    for (size_t i = 0; i <= 4; i++)
        add_page_point(outline, &viewport, corner_of(part, i));
    add_link(outline, &viewport, occupancy, part, shown);
}
