/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "panels/portrait/orbit-layers.h"

#include "base/allocation.h"
#include "panels/common/flow-layers.h"
#include "plot/density.h"

/* An attractor is drawn point by point if its last @inspected_steps visit at most MOST_MARKERS
 * places that are @marker_resolution units apart. */
#define MOST_MARKERS 64
static const size_t inspected_steps = 2000;
static const double marker_resolution = 0.5;
static const double end_radius = 3;                         /* units */
static const size_t cobweb_steps = 150, marked_steps = 200; /* drawn as stairs, and as dots */
static const size_t joined_steps = 20;                      /* of a cloud, to carry its arrows */

/* Some rows of an orbit, as points of the portrait. */
typedef struct {
    const RfOrbitRows *rows;
    const RfPortraitSettings *settings;
    RfProjection projection; /* in three dimensions */
    size_t lag;              /* 1 where y is the next value of x */
    size_t first, end;
} Piece;

static RfPoint place(const RfPortraitSettings *settings, const RfProjection *projection,
                     const double *state, const double *next)
{
    if (settings->z == RF_NONE)
        return (RfPoint){state[settings->x], next[settings->y]};
    return rf_project(projection,
                      (const double[]){state[settings->x], state[settings->y], state[settings->z]});
}

RfPoint rf_portrait_place(const RfChart *chart, const RfPortraitSettings *settings,
                          const double *state)
{
    const RfProjection projection = rf_projection(chart->space, chart->viewpoint);
    return place(settings, &projection, state, state);
}

static RfPoint point_at(const Piece *piece, size_t row)
{
    const double *state = piece->rows->values + row * piece->rows->n_quantities;
    return place(piece->settings, &piece->projection, state,
                 state + piece->lag * piece->rows->n_quantities);
}

static Piece part_of(const Piece *piece, size_t first, size_t end)
{
    return (Piece){piece->rows, piece->settings, piece->projection, piece->lag, first, end};
}

static RfLayer *add_points(RfChart *chart, const Piece *piece, RfStyle style)
{
    RfLayer *layer = rf_chart_add(chart, 0, style);
    for (size_t row = piece->first; row < piece->end; row++) {
        const RfPoint point = point_at(piece, row);
        rf_layer_add(layer, point.x, point.y);
    }
    return layer;
}

static RfLayer *add_staircase(RfChart *chart, const Piece *piece, RfStyle style)
{
    RfLayer *layer = rf_chart_add(chart, 0, style);
    for (size_t row = piece->first; row < MIN(piece->end, piece->first + cobweb_steps); row++) {
        const RfPoint point = point_at(piece, row);
        rf_layer_add(layer, point.x, point.x);
        rf_layer_add(layer, point.x, point.y);
        rf_layer_add(layer, point.y, point.y);
    }
    return layer;
}

static RfDensity *count_points(const RfChart *chart, const Piece *piece)
{
    RfDensity *density = rf_density_new(chart, 0);
    for (size_t row = piece->first; row < piece->end; row++)
        rf_density_add(density, point_at(piece, row));
    return density;
}

/* Draws large dots if the piece visits only a few places, as a cycle does. */
static void add_if_sparse(RfChart *chart, const Piece *piece, RfColour colour)
{
    const RfViewport viewport = rf_chart_viewport(chart, 0);
    RfPoint places[MOST_MARKERS];
    size_t count = 0;
    const size_t first = MAX(piece->first, piece->end - MIN(piece->end, inspected_steps));
    for (size_t row = first; row < piece->end; row++) {
        const RfPoint page = rf_viewport_to_page(&viewport, point_at(piece, row));
        size_t known = 0;
        while (known < count && !(fabs(places[known].x - page.x) + fabs(places[known].y - page.y) <
                                  marker_resolution))
            known++;
        if (isnan(page.x + page.y))
            continue;
        if (known == MOST_MARKERS)
            return;
        if (known == count)
            places[count++] = page;
    }
    /* In black, the points of a cycle must not look like sinks. */
    const RfStyle style = chart->canvas.grey && count > 1
                              ? (RfStyle){RF_SHAPE_STAR, colour, count <= 16 ? 2.8 : 2, false}
                              : (RfStyle){RF_SHAPE_DISC, colour, count <= 16 ? 3.4 : 2.4, false};
    RfLayer *layer = rf_chart_add(chart, 0, style);
    for (size_t i = 0; i < count; i++) {
        const RfPoint data = rf_viewport_to_data(&viewport, places[i]);
        rf_layer_add(layer, data.x, data.y);
    }
}

/* Whether the last tenth of the piece stays under the dot at its end. */
static bool comes_to_rest(const RfChart *chart, const Piece *piece)
{
    const RfViewport viewport = rf_chart_viewport(chart, 0);
    const RfPoint end = rf_viewport_to_page(&viewport, point_at(piece, piece->end - 1));
    for (size_t row = piece->end - MIN(piece->end, (piece->end - piece->first) / 10 + 2);
         row < piece->end; row++) {
        const RfPoint at = rf_viewport_to_page(&viewport, point_at(piece, row));
        if (!(hypot(at.x - end.x, at.y - end.y) < end_radius))
            return false;
    }
    return true;
}

static bool add_lines(RfChart *chart, const RfSetMember *member, const Piece *early,
                      const Piece *late, RfColour colour, GError **error)
{
    /* A line holds a copy of its orbit, in an array that grows to as much as twice that. */
    if (!rf_check_memory(2 * late->end, sizeof(RfPoint), error))
        return false;
    const RfPortraitSettings *settings = late->settings;
    const bool usually = member->setup.scheme->is_adaptive || settings->direction_field;
    const bool arrows = settings->arrows == RF_ARROWS_BY_SCHEME ? usually && !late->lag
                                                                : settings->arrows == RF_ARROWS_ON;
    RfLayer *lines[2];
    lines[0] = add_points(
        chart, early,
        (RfStyle){RF_SHAPE_LINE, rf_colour_faded(colour, 0.55), chart->has_depth ? 0.6 : 1, false});
    lines[1] = add_points(chart, late,
                          (RfStyle){RF_SHAPE_LINE, colour, chart->has_depth ? 0.9 : 1.6, false});
    /* A slow approach would otherwise look like the attractor. */
    lines[0]->is_flat_tint = true;
    for (size_t i = 0; i < G_N_ELEMENTS(lines) && arrows; i++)
        rf_chart_add_arrows(chart, lines[i]);
    /* Anywhere else, a dot would be taken for a sink. */
    const Piece last = part_of(late, late->end - 1, late->end);
    if (member->orbit->events.escape_at == RF_NONE && comes_to_rest(chart, late))
        add_points(chart, &last, (RfStyle){RF_SHAPE_DISC, colour, end_radius, false});
    return true;
}

static void add_clouds(RfChart *chart, const Piece *early, const Piece *late, RfColour colour)
{

    /* Finer dots in a small frame, where they would run together. */
    const RfBox box = chart->frames[0].box;
    const double side = sqrt(box.width * box.height), shrink = CLAMP(side / 250, 0.6, 1);
    /* The approach is mostly over in the first steps, which get larger dots. */
    const Piece approach = part_of(early, 0, MIN(early->end, marked_steps)),
                rest = part_of(early, approach.end, early->end);
    if (late->settings->arrows == RF_ARROWS_ON) {
        const Piece first =
            late->first > 0 ? approach : part_of(late, 0, MIN(late->end, marked_steps));
        const Piece steps = part_of(&first, 0, MIN(first.end, joined_steps));
        rf_chart_add_arrows(
            chart, add_points(chart, &steps,
                              (RfStyle){RF_SHAPE_LINE, rf_colour_faded(colour, 0.6), 0.8, false}));
    }
    add_points(chart, &approach,
               (RfStyle){RF_SHAPE_DISC, rf_colour_faded(colour, 0.55), 1.5 * shrink, false});
    g_autoptr(RfDensity) transient = count_points(chart, &rest);
    g_autoptr(RfDensity) attractor = count_points(chart, late);
    rf_chart_take(chart, 0,
                  rf_density_shade_dots(transient, rf_colour_faded(colour, 0.38), 0.8 * shrink));
    rf_chart_take(chart, 0,
                  rf_density_shade_cloud(attractor, colour, CLAMP(side / 400, 0.55, 0.7)));
}

bool rf_portrait_add_orbit(RfChart *chart, const RfScene *scene, const RfSetMember *member,
                           size_t transient, RfColour colour, GError **error)
{
    const RfPortraitSettings *settings = &scene->portrait;
    const RfOrbitRows *rows = &member->orbit->rows;
    const size_t lag = rf_portrait_is_cobweb(settings) ? 1 : 0;
    if (rows->count <= lag)
        return true;
    const Piece whole = {rows, settings, rf_projection(chart->space, chart->viewpoint),
                         lag,  0,        rows->count - lag};
    const size_t after_transient =
        CLAMP(transient, rows->first, rows->first + whole.end) - rows->first;
    const Piece early = part_of(&whole, 0, MIN(after_transient + 1, whole.end));
    const Piece late = part_of(&whole, after_transient, whole.end), start = part_of(&whole, 0, 1);

    const bool has_stairs =
        lag && scene->setup.model->n_variables == 1 && scene->setup.model->n_delays == 0;
    const bool is_line = !has_stairs && (settings->joined || member->setup.scheme->is_continuous);
    if (has_stairs) {
        add_staircase(chart, &early,
                      (RfStyle){RF_SHAPE_LINE, rf_colour_faded(colour, 0.25), 0.8, false});
        const RfLayer *stairs =
            add_staircase(chart, &late, (RfStyle){RF_SHAPE_LINE, colour, 0.9, false});
        if (settings->arrows == RF_ARROWS_ON)
            rf_chart_add_arrows(chart, stairs);
    } else if (!is_line) {
        add_clouds(chart, &early, &late, colour);
    } else if (!add_lines(chart, member, &early, &late, colour, error)) {
        return false;
    }
    if (rows->first == 0)
        add_points(chart, &start, rf_portrait_start_style(colour));
    /* Over the start, which may lie on the cycle. */
    if (!is_line)
        add_if_sparse(chart, &late, colour);
    return true;
}
