/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plot/layer.h"

#include "plot/hatching.h"

/* Points closer than this, in units, add nothing to a line but size and time. */
static const double finest_detail = 0.3;
/* Cairo strokes a long, self-crossing path far more slowly than its pieces. */
static const size_t longest_path = 256;
static const double farthest_corner = 1e5; /* units; Cairo draws wrongly from about 1e7 */

RfLayer *rf_layer_new(RfStyle style)
{
    RfLayer *layer = g_new0(RfLayer, 1);
    layer->style = style;
    layer->points = g_array_new(FALSE, FALSE, sizeof(RfPoint));
    return layer;
}

RfLayer *rf_layer_new_image(cairo_surface_t *image, RfRange x, RfRange y, RfColour colour)
{
    RfLayer *layer = rf_layer_new((RfStyle){.colour = colour});
    layer->image = image;
    layer->image_x = x;
    layer->image_y = y;
    layer->out_of_memory = !image || cairo_surface_status(image) != CAIRO_STATUS_SUCCESS;
    return layer;
}

void rf_layer_free(RfLayer *layer)
{
    g_array_unref(layer->points);
    g_free(layer->label);
    cairo_surface_destroy(layer->image);
    g_free(layer);
}

bool rf_layer_has_mask(const RfLayer *layer)
{
    return layer->image && cairo_image_surface_get_format(layer->image) == CAIRO_FORMAT_A8;
}

bool rf_layer_has_cells(const RfLayer *layer)
{
    return layer->image && !rf_layer_has_mask(layer);
}

void rf_layer_add(RfLayer *layer, double x, double y)
{
    const RfPoint point = {x, y};
    g_array_append_val(layer->points, point);
}

void rf_layer_add_gap(RfLayer *layer)
{
    rf_layer_add(layer, NAN, NAN);
}

void rf_layer_add_segment(RfLayer *layer, RfPoint from, RfPoint to)
{
    const RfPoint points[] = {from, to, RF_GAP};
    g_array_append_vals(layer->points, points, G_N_ELEMENTS(points));
}

void rf_layer_add_rectangle(RfLayer *layer, RfRange x, RfRange y)
{
    const RfPoint points[] = {
        {x.low, y.low}, {x.high, y.low}, {x.high, y.high}, {x.low, y.high}, RF_GAP};
    g_array_append_vals(layer->points, points, G_N_ELEMENTS(points));
}

RfPoint rf_layer_page_point(const RfLayer *layer, const RfViewport *viewport, size_t index)
{
    return rf_viewport_to_page(viewport, g_array_index(layer->points, RfPoint, index));
}

RfBox rf_layer_image_box(const RfLayer *layer, const RfViewport *viewport)
{
    const RfPoint first =
        rf_viewport_to_page(viewport, (RfPoint){layer->image_x.low, layer->image_y.high});
    const RfPoint last =
        rf_viewport_to_page(viewport, (RfPoint){layer->image_x.high, layer->image_y.low});
    return (RfBox){first.x, first.y, last.x - first.x, last.y - first.y};
}

static void set_dashes(cairo_t *cr, RfShape shape)
{
    static const struct {
        int count;
        double lengths[6]; /* units */
    } patterns[RF_SHAPE_AREA] = {
        [RF_SHAPE_DASHES] = {2, {5, 3.5}},
        [RF_SHAPE_DOTS] = {2, {1.5, 2.5}},
        [RF_SHAPE_DASH_DOT] = {4, {7, 2.5, 1.5, 2.5}},
        [RF_SHAPE_LONG_DASHES] = {2, {11, 3}},
        [RF_SHAPE_DASH_DOT_DOT] = {6, {7, 2, 1.5, 2, 1.5, 2}},
    };
    cairo_set_dash(cr, patterns[shape].lengths, patterns[shape].count, 0);
}

static void stroke(cairo_t *cr, RfStyle style, double width, RfTheme theme)
{
    if (style.outline) {
        rf_colour_use(cr, rf_colour_faded(rf_colour_ground(theme), 0.85));
        cairo_set_line_width(cr, width + 2);
        cairo_stroke_preserve(cr);
    }
    rf_colour_use(cr, style.colour);
    cairo_set_line_width(cr, width);
    cairo_stroke(cr);
}

static void draw_line(const RfLayer *layer, cairo_t *cr, const RfViewport *viewport, RfTheme theme)
{
    RfStyle style = layer->style;
    if (layer->is_flat_tint)
        style.colour = rf_colour_over(style.colour, rf_colour_ground(theme));
    const bool divisible = style.shape == RF_SHAPE_LINE && !style.outline;
    set_dashes(cr, style.shape);

    const RfBox visible = rf_box_grown(viewport->box, 4);
    RfPoint last = RF_GAP, path_end = RF_GAP;
    size_t in_path = 0;
    for (size_t i = 0; i < layer->points->len; i++) {
        const RfPoint point = rf_layer_page_point(layer, viewport, i);
        if (fabs(point.x - last.x) + fabs(point.y - last.y) < finest_detail)
            continue;
        RfPoint from = last, to = point;
        last = point;
        if (!rf_box_clip(visible, &from, &to))
            continue;
        if (from.x != path_end.x || from.y != path_end.y)
            cairo_move_to(cr, from.x, from.y);
        cairo_line_to(cr, to.x, to.y);
        path_end = to;
        if (divisible && ++in_path % longest_path == 0) {
            stroke(cr, style, style.size, theme);
            path_end = RF_GAP;
        }
    }
    stroke(cr, style, style.size, theme);
}

static void draw_area(const RfLayer *layer, cairo_t *cr, const RfViewport *viewport)
{
    const RfBox safe = rf_box_grown(viewport->box, farthest_corner);
    for (size_t i = 0; i < layer->points->len; i++) {
        const RfPoint point = rf_layer_page_point(layer, viewport, i);
        const RfPoint corner = rf_box_clamp(safe, point);
        if (isnan(point.x) || isnan(point.y))
            cairo_new_sub_path(cr);
        else
            cairo_line_to(cr, corner.x, corner.y);
    }
    rf_colour_use(cr, layer->style.colour);
    cairo_fill_preserve(cr);
    cairo_clip(cr);
    rf_hatching_draw(cr, layer->hatching, layer->style.colour, viewport->box);
}

static void add_marker_path(cairo_t *cr, RfShape shape, RfPoint at, double radius)
{
    if (shape == RF_SHAPE_DISC || shape == RF_SHAPE_RING) {
        cairo_new_sub_path(cr);
        cairo_arc(cr, at.x, at.y, radius, 0, 2 * G_PI);
        return;
    }
    /* The first corner is so many corners clockwise from the top. */
    static const struct {
        double turn;
        int corners;
        bool spokes;
    } polygons[] = {
        [RF_SHAPE_SQUARE] = {0.5, 4, false}, [RF_SHAPE_DIAMOND] = {0, 4, false},
        [RF_SHAPE_CROSS] = {0.5, 4, true},   [RF_SHAPE_PLUS] = {0, 4, true},
        [RF_SHAPE_TRIANGLE] = {0, 3, false}, [RF_SHAPE_INVERTED_TRIANGLE] = {0.5, 3, false},
        [RF_SHAPE_STAR] = {0, 5, true},
    };
    cairo_new_sub_path(cr);
    for (int corner = 0; corner < polygons[shape].corners; corner++) {
        const double angle = 2 * G_PI * (corner + polygons[shape].turn) / polygons[shape].corners;
        if (polygons[shape].spokes)
            cairo_move_to(cr, at.x, at.y);
        cairo_line_to(cr, at.x + 1.25 * radius * sin(angle), at.y - 1.25 * radius * cos(angle));
    }
    if (!polygons[shape].spokes)
        cairo_close_path(cr);
}

/* Paints the markers in the current path. */
static void paint_markers(cairo_t *cr, RfStyle style, RfTheme theme)
{
    rf_colour_use(cr, rf_colour_ground(theme));
    if (style.shape != RF_SHAPE_DISC) {
        cairo_fill_preserve(cr);
        stroke(cr, style, fmin(1.4, 0.64 * style.size), theme);
        return;
    }
    if (style.outline) {
        cairo_set_line_width(cr, 2);
        cairo_stroke_preserve(cr);
    }
    rf_colour_use(cr, style.colour);
    cairo_fill(cr);
}

static void draw_markers(const RfLayer *layer, cairo_t *cr, const RfViewport *viewport,
                         RfTheme theme)
{
    const RfBox visible = rf_box_grown(viewport->box, 0.5);
    for (size_t i = 0; i < layer->points->len; i++) {
        const RfPoint point = rf_layer_page_point(layer, viewport, i);
        if (rf_box_contains(visible, point))
            add_marker_path(cr, layer->style.shape, point, layer->style.size);
    }
    paint_markers(cr, layer->style, theme);
}

static void draw_arrowheads(const RfLayer *layer, cairo_t *cr, const RfViewport *viewport)
{
    for (size_t i = 1; i < layer->points->len; i++) {
        const RfPoint from = rf_layer_page_point(layer, viewport, i - 1),
                      to = rf_layer_page_point(layer, viewport, i);
        const double scale = layer->style.size / hypot(to.x - from.x, to.y - from.y);
        if (!isfinite(scale) || !rf_box_contains(viewport->box, to))
            continue;
        const RfPoint along = {scale * (to.x - from.x), scale * (to.y - from.y)};
        cairo_move_to(cr, to.x + 1.2 * along.x, to.y + 1.2 * along.y);
        for (int side = -1; side <= 1; side += 2)
            cairo_line_to(cr, to.x - 0.7 * (along.x + side * along.y),
                          to.y - 0.7 * (along.y - side * along.x));
        cairo_close_path(cr);
    }
    rf_colour_use(cr, layer->style.colour);
    cairo_fill(cr);
}

void rf_layer_draw(const RfLayer *layer, cairo_t *cr, const RfViewport *viewport, RfTheme theme)
{
    cairo_save(cr);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_BEVEL);
    if (rf_shape_is_line(layer->style.shape))
        draw_line(layer, cr, viewport, theme);
    else if (layer->style.shape == RF_SHAPE_AREA)
        draw_area(layer, cr, viewport);
    else if (layer->style.shape == RF_SHAPE_ARROWHEAD)
        draw_arrowheads(layer, cr, viewport);
    else
        draw_markers(layer, cr, viewport, theme);
    cairo_restore(cr);
}
