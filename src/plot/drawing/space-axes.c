/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plot/drawing/axes.h"
#include "plot/text.h"

/* In units. An axis that is seen more nearly end on has no numbers, or no name either. */
static const double shortest_axis = 24, shortest_named_axis = 6;
static const double steep = 0.2;  /* the most that an upright axis leans, as a sine */
static const double text_gap = 3; /* units */

/* One of the cube's edges along an axis, on the page. */
typedef struct {
    RfPoint from, to;
    RfPoint outwards; /* of length 1 */
} Edge;

typedef struct {
    const RfChart *chart;
    cairo_t *cr;
    RfViewport viewport;
    RfProjection projection;
} Cube;

/* The point at @share along @axis, and at the shares @second and @third along the next two. */
static RfPoint corner(const Cube *cube, size_t axis, double share, double second, double third)
{
    double shares[3];
    shares[axis] = share;
    shares[(axis + 1) % 3] = second;
    shares[(axis + 2) % 3] = third;
    return rf_viewport_to_page(&cube->viewport, rf_project_shares(&cube->projection, shares));
}

static double far_side(const Cube *cube, size_t axis)
{
    return cube->projection.near[axis % 3] > 0 ? 0 : 1;
}

static double length_of(Edge edge)
{
    return hypot(edge.to.x - edge.from.x, edge.to.y - edge.from.y);
}

/* The edge of the outline that gets the numbers: the lowest; for the third axis the leftmost, and
 * for another one that is upright too, the rightmost. */
static Edge outer_edge(const Cube *cube, size_t axis)
{
    Edge best = {.from = corner(cube, axis, 0, 0, 0), .to = corner(cube, axis, 1, 0, 0)};
    const double length = fmax(length_of(best), DBL_MIN);
    RfPoint normal = {(best.from.y - best.to.y) / length, (best.to.x - best.from.x) / length};
    const double agreement = axis == 2 ? -normal.x : fabs(normal.y) < steep ? normal.x : normal.y;
    if (agreement < 0)
        normal = (RfPoint){-normal.x, -normal.y};
    for (unsigned i = 1; i < 4; i++) {
        const RfPoint from = corner(cube, axis, 0, i & 1, i >> 1);
        if ((from.x - best.from.x) * normal.x + (from.y - best.from.y) * normal.y > 0)
            best = (Edge){.from = from, .to = corner(cube, axis, 1, i & 1, i >> 1)};
    }
    best.outwards = normal;
    return best;
}

static RfTicks ticks_along(const RfAxis *axis, Edge edge)
{
    const double across = fabs(edge.to.x - edge.from.x), down = fabs(edge.to.y - edge.from.y);
    if (length_of(edge) < shortest_axis)
        return (RfTicks){0};
    /* Numbers keep apart either side by side or one above the other. */
    return across > 2 * down ? rf_axis_ticks(axis, across, RF_AXIS_HORIZONTAL)
                             : rf_axis_ticks(axis, down, RF_AXIS_VERTICAL);
}

/* Around the two far walls that @axis runs along. */
static void add_grid_line(const Cube *cube, size_t axis, double share)
{
    const double second = far_side(cube, axis + 1), third = far_side(cube, axis + 2);
    const RfPoint points[] = {corner(cube, axis, share, 1 - second, third),
                              corner(cube, axis, share, second, third),
                              corner(cube, axis, share, second, 1 - third)};
    cairo_new_sub_path(cube->cr);
    for (size_t i = 0; i < G_N_ELEMENTS(points); i++)
        cairo_line_to(cube->cr, points[i].x, points[i].y);
}

static void stroke(const Cube *cube, double alpha, double width)
{
    rf_use_ink(cube->chart, cube->cr, alpha);
    cairo_set_line_width(cube->cr, width);
    cairo_stroke(cube->cr);
}

static RfPoint beside(Edge edge, double share, double distance)
{
    return (RfPoint){edge.from.x + share * (edge.to.x - edge.from.x) + distance * edge.outwards.x,
                     edge.from.y + share * (edge.to.y - edge.from.y) + distance * edge.outwards.y};
}

/* How far a number of this @width reaches from its centre towards its edge. */
static double half_depth(Edge edge, double width)
{
    return (fabs(edge.outwards.x) * width + fabs(edge.outwards.y) * RF_FONT_SIZE) / 2;
}

static void draw_caption(const Cube *cube, const RfAxis *axis, Edge edge, const RfTicks *ticks)
{
    const double room = fmax(length_of(edge), 4 * RF_FONT_SIZE);
    g_autofree char *caption = rf_axis_caption(axis, ticks, rf_axis_needs_symbol(axis, room));
    if (!caption || length_of(edge) < shortest_named_axis)
        return;
    const double numbers =
        ticks->count ? 2 * half_depth(edge, rf_axis_widest_tick(axis, ticks)) : 0;
    const RfCanvas *canvas = &cube->chart->canvas;
    const RfBox page =
        rf_box_grown((RfBox){0, 0, canvas->width, canvas->height}, -RF_LINE_HEIGHT / 2);
    const RfPoint centre = rf_box_clamp(
        page, beside(edge, 0.5, RF_TICK_LENGTH + text_gap + numbers + RF_LINE_HEIGHT / 2 + 1));
    /* Along the edge, and never upside down. */
    const double angle =
        fabs(edge.outwards.y) < steep ? -G_PI_2 : atan(-edge.outwards.x / edge.outwards.y);
    rf_text_draw_fitted(cube->cr, caption, centre, 1.5 * room, angle);
}

/* A number is left out where it would touch one in @taken, as at a corner that two axes share. */
static void draw_numbers(const Cube *cube, const RfAxis *axis, Edge edge, const RfTicks *ticks,
                         GArray *taken)
{
    cairo_t *cr = cube->cr;
    for (size_t i = 0; i < ticks->count; i++) {
        const double share = rf_scale_share(axis->scale, axis->range, ticks->values[i]);
        const RfPoint at = beside(edge, share, 0), tip = beside(edge, share, RF_TICK_LENGTH);
        cairo_move_to(cr, at.x, at.y);
        cairo_line_to(cr, tip.x, tip.y);
        stroke(cube, 0.65, 1);

        const double width = rf_text_width(ticks->labels[i]);
        const RfPoint centre =
            beside(edge, share, RF_TICK_LENGTH + text_gap + half_depth(edge, width));
        const RfBox box = {centre.x - width / 2 - text_gap, centre.y - RF_FONT_SIZE / 2,
                           width + 2 * text_gap, RF_FONT_SIZE};
        bool is_free = box.x >= 0 && box.x + box.width <= cube->chart->canvas.width;
        for (guint k = 0; k < taken->len; k++)
            is_free &= !rf_box_overlaps(box, g_array_index(taken, RfBox, k));
        if (!is_free)
            continue;
        g_array_append_val(taken, box);
        rf_use_ink(cube->chart, cr, 1);
        rf_text_draw(cr, ticks->labels[i], centre, (RfPoint){0.5, 0.5});
    }
    rf_use_ink(cube->chart, cr, 1);
}

void rf_draw_axes_in_space(const RfChart *chart, cairo_t *cr)
{
    const Cube cube = {chart, cr, rf_chart_viewport(chart, 0),
                       rf_projection(chart->space, chart->viewpoint)};
    g_autoptr(GArray) taken = g_array_new(FALSE, FALSE, sizeof(RfBox));
    Edge edges[3];
    RfTicks ticks[3];
    for (size_t i = 0; i < 3; i++) {
        const RfAxis *axis = &chart->space[i];
        edges[i] = outer_edge(&cube, i);
        ticks[i] = ticks_along(axis, edges[i]);
        for (size_t k = 0; k < ticks[i].count; k++)
            add_grid_line(&cube, i, rf_scale_share(axis->scale, axis->range, ticks[i].values[k]));
    }
    stroke(&cube, 0.15, 0.7);
    for (size_t i = 0; i < 3; i++) {
        add_grid_line(&cube, i, 0);
        add_grid_line(&cube, i, 1);
    }
    stroke(&cube, 0.4, 0.7);
    for (size_t i = 0; i < 3; i++) {
        cairo_move_to(cr, edges[i].from.x, edges[i].from.y);
        cairo_line_to(cr, edges[i].to.x, edges[i].to.y);
        stroke(&cube, 0.65, 1);
        draw_numbers(&cube, &chart->space[i], edges[i], &ticks[i], taken);
        draw_caption(&cube, &chart->space[i], edges[i], &ticks[i]);
    }
}
