/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plot/annotation/annotation.h"

#include "plot/annotation/occupancy.h"
#include "plot/text.h"

/* In units. */
static const double gaps[] = {2.5, 9, 15, 22, 31, 42, 55, 72, 92}; /* from a marker to its label */
static const double shortest_leader = 6, clearance = 1, word_gap = 4, frame_padding = 5,
                    narrowest_notice = 72;
/* A leader line may run over this much data, and each unit of that costs as much as so many. */
static const double longest_crossing = 24, crossing_cost = 4;
static const double slant_cost =
    14; /* of a leader line along an axis, where it looks like a curve */

#define N_DIRECTIONS 16

RfPoint rf_notice_size(const char *notice, RfBox area)
{
    g_autofree char *markup = g_markup_escape_text(notice, -1);
    const double width = fmin(area.width - 2 * frame_padding, rf_text_width(markup) + 2);
    return (RfPoint){width, rf_text_paragraph(NULL, markup, (RfPoint){0}, width)};
}

static double marker_radius(const RfLayer *layer)
{
    return layer->style.size + 1;
}

bool rf_leader_line(const RfLayer *layer, const RfViewport *viewport, RfBox box, RfPoint *from,
                    RfPoint *to)
{
    const RfPoint at = rf_layer_page_point(layer, viewport, 0);
    *to = rf_box_clamp(box, at);
    const double length = hypot(to->x - at.x, to->y - at.y), share = marker_radius(layer) / length;
    *from = (RfPoint){at.x + share * (to->x - at.x), at.y + share * (to->y - at.y)};
    return length - marker_radius(layer) > shortest_leader;
}

/* The box of @size whose nearest point lies @distance from @at, in one of the directions. They go
 * anticlockwise from the upper left. */
static RfBox box_towards(RfPoint at, RfPoint size, size_t direction, double distance)
{
    const double angle = G_PI * (0.75 + 2.0 * (double)direction / N_DIRECTIONS);
    const RfPoint unit = {cos(angle), -sin(angle)};
    return (RfBox){at.x + distance * unit.x + size.x * (CLAMP(2 * unit.x, -1, 1) - 1) / 2,
                   at.y + distance * unit.y + size.y * (CLAMP(2 * unit.y, -1, 1) - 1) / 2, size.x,
                   size.y};
}

/* Without a leader line, a label must be nearer to its own marker than to any other. */
static bool is_ambiguous(const RfFrame *frame, const RfLayer *layer, const RfViewport *viewport,
                         RfBox box)
{
    const RfBox near = rf_box_grown(box, marker_radius(layer) + shortest_leader);
    const RfPoint own = rf_layer_page_point(layer, viewport, 0);
    for (size_t i = 0; i < frame->layers->len; i++) {
        const RfLayer *other = frame->layers->pdata[i];
        if (!other->label || other == layer)
            continue;
        const RfPoint at = rf_layer_page_point(other, viewport, 0);
        if (rf_box_contains(near, at) && hypot(at.x - own.x, at.y - own.y) > layer->style.size)
            return true;
    }
    return false;
}

static double cost_of(const RfOccupancy *occupancy, const RfFrame *frame, const RfLayer *layer,
                      const RfViewport *viewport, RfBox box)
{
    if (!rf_occupancy_is_free(occupancy, rf_box_grown(box, clearance)))
        return INFINITY;
    RfPoint from, to;
    if (!rf_leader_line(layer, viewport, box, &from, &to))
        return is_ambiguous(frame, layer, viewport, box) ? INFINITY : 0;
    const double crossed = rf_occupancy_crossed(occupancy, from, to);
    const bool level = fabs(from.x - to.x) < 1 || fabs(from.y - to.y) < 1;
    return crossed > longest_crossing ? INFINITY
                                      : crossing_cost * crossed + (level ? slant_cost : 0);
}

static void place_label(RfOccupancy *occupancy, const RfFrame *frame, RfLayer *layer,
                        const RfViewport *viewport)
{
    const RfPoint at = rf_layer_page_point(layer, viewport, 0);
    const RfPoint size = {rf_text_width(layer->label) + 2, RF_FONT_SIZE + 1};
    double least = INFINITY;
    for (size_t ring = 0; ring < G_N_ELEMENTS(gaps) && gaps[ring] < least; ring++)
        for (size_t direction = 0; direction < N_DIRECTIONS; direction++) {
            const RfBox box = box_towards(at, size, direction, marker_radius(layer) + gaps[ring]);
            const double cost = gaps[ring] + cost_of(occupancy, frame, layer, viewport, box);
            if (cost < least) {
                least = cost;
                layer->label_box = box;
            }
        }
    RfPoint from, to;
    if (isfinite(least) && rf_leader_line(layer, viewport, layer->label_box, &from, &to))
        rf_occupancy_reserve_line(occupancy, from, to);
    /* Two labels in a row must not read as one. */
    const RfBox box = layer->label_box;
    if (isfinite(least))
        rf_occupancy_reserve(
            occupancy, (RfBox){box.x - word_gap, box.y, box.width + 2 * word_gap, box.height});
    layer->is_hidden = layer->is_minor && !isfinite(least);
}

static bool wants_label(const RfChart *chart, const RfLayer *layer, const RfViewport *viewport)
{
    return !chart->hides_labels && layer->label && layer->label[0] &&
           rf_box_contains(viewport->box, rf_layer_page_point(layer, viewport, 0));
}

static RfOccupancy *survey(const RfChart *chart, size_t frame, const RfBox *taken, size_t n_taken)
{
    RfOccupancy *occupancy = rf_occupancy_new(chart, frame);
    for (size_t i = 0; i < n_taken; i++)
        rf_occupancy_reserve(occupancy, taken[i]);
    return occupancy;
}

static void place_legend(RfChart *chart, const RfBox *taken, size_t n_taken)
{
    const RfLegendPlace place = chart->canvas.legend;
    if (place == RF_LEGEND_ABOVE || place == RF_LEGEND_NONE || chart->legend.entries->len == 0)
        return;
    const RfBox area = rf_box_grown(
        place == RF_LEGEND_BEST ? chart->frames[0].box : rf_chart_area(chart), -frame_padding);
    rf_legend_lay_out_box(&chart->legend, area.height);
    const RfPoint size = {chart->legend.box.width, chart->legend.box.height};
    g_autoptr(RfOccupancy) occupancy =
        place == RF_LEGEND_BEST ? survey(chart, 0, taken, n_taken) : NULL;
    const RfBox box = occupancy ? rf_occupancy_emptiest(occupancy, area, size)
                                : rf_box_aligned(area, size, rf_legend_alignment(place));
    rf_legend_move(&chart->legend, (RfPoint){fmax(box.x, 1), box.y});
}

/* In the middle if that is empty; otherwise where it covers least, in narrower lines if that helps.
 */
static void place_notice(RfOccupancy *occupancy, RfFrame *frame)
{
    static const double widths[] = {1, 0.7, 0.5, 0.4}; /* as shares of the frame's */
    const RfBox area = rf_box_grown(frame->box, -frame_padding);
    frame->notice_box =
        rf_box_aligned(area, rf_notice_size(frame->notice, frame->box), (RfPoint){0.5, 0.5});
    double least = rf_occupancy_covered(occupancy, frame->notice_box);
    for (size_t i = 0; i < G_N_ELEMENTS(widths) && least > 0; i++) {
        const RfPoint size = rf_notice_size(
            frame->notice, (RfBox){.width = fmax(widths[i] * frame->box.width, narrowest_notice)});
        const RfBox box = rf_occupancy_emptiest(occupancy, area, size);
        const double covered = rf_occupancy_covered(occupancy, box);
        if (covered < least && rf_box_holds(frame->box, box)) {
            least = covered;
            frame->notice_box = box;
        }
    }
    rf_occupancy_reserve(occupancy, frame->notice_box);
}

static void annotate_frame(RfChart *chart, size_t index, const RfBox *taken, size_t n_taken)
{
    RfFrame *frame = &chart->frames[index];
    const RfViewport viewport = rf_chart_viewport(chart, index);
    bool has_work = frame->notice != NULL;
    for (size_t i = 0; i < frame->layers->len; i++) {
        RfLayer *layer = frame->layers->pdata[i];
        layer->label_box = (RfBox){0};
        layer->is_hidden = false;
        has_work |= wants_label(chart, layer, &viewport);
    }
    if (!has_work)
        return;

    g_autoptr(RfOccupancy) occupancy = survey(chart, index, taken, n_taken);
    rf_occupancy_reserve(occupancy, chart->legend.box);
    if (frame->notice)
        place_notice(occupancy, frame);
    for (size_t i = 0; i < frame->layers->len; i++)
        if (wants_label(chart, frame->layers->pdata[i], &viewport))
            place_label(occupancy, frame, frame->layers->pdata[i], &viewport);
}

void rf_chart_annotate(RfChart *chart, const RfBox *taken, size_t n_taken)
{
    if (chart->n_frames > 0)
        place_legend(chart, taken, n_taken);
    for (size_t i = 0; i < chart->n_frames; i++)
        annotate_frame(chart, i, taken, n_taken);
}
