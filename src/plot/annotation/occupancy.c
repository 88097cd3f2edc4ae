/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plot/annotation/occupancy.h"

static const double finest_cell = 1.5;   /* units */
static const double most_cells = 700;    /* along a side */
static const double faintest_area = 0.5; /* the opacity from which an area is data */
static const int least_contrast = 40;    /* of 255, between the colours of neighbouring cells */
static const size_t search_steps = 8;    /* across the room that a box has */

typedef enum {
    CELL_EMPTY,
    CELL_DATA,
    CELL_RESERVED = 100, /* its weight */
} Cell;

struct RfOccupancy {
    RfBox box;
    double cell; /* units */
    size_t columns, rows;
    uint8_t *cells; /* row by row */
};

/* The cells that a box touches, with the ends excluded. */
typedef struct {
    size_t left, right, top, bottom;
} Span;

static size_t index_at(double position, size_t count)
{
    return position > 0 ? (size_t)fmin(position, (double)count) : 0;
}

static Span span_of(const RfOccupancy *grid, RfBox box)
{
    const double x = (box.x - grid->box.x) / grid->cell, y = (box.y - grid->box.y) / grid->cell;
    return (Span){index_at(x, grid->columns),
                  index_at(x + box.width / grid->cell + 1, grid->columns), index_at(y, grid->rows),
                  index_at(y + box.height / grid->cell + 1, grid->rows)};
}

static void mark(RfOccupancy *grid, RfBox box, Cell cell)
{
    const Span span = span_of(grid, box);
    for (size_t row = span.top; row < span.bottom; row++)
        for (size_t column = span.left; column < span.right; column++)
            grid->cells[row * grid->columns + column] =
                MAX(grid->cells[row * grid->columns + column], cell);
}

static RfBox around(RfPoint point, double radius)
{
    return rf_box_grown((RfBox){point.x, point.y, 0, 0}, radius);
}

static size_t count_steps(const RfOccupancy *grid, RfPoint from, RfPoint to)
{
    return (size_t)(fmax(fabs(to.x - from.x), fabs(to.y - from.y)) / grid->cell) + 1;
}

static RfPoint between(RfPoint from, RfPoint to, size_t step, size_t steps)
{
    const double share = (double)step / (double)steps;
    return (RfPoint){from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)};
}

static void mark_line(RfOccupancy *grid, RfPoint from, RfPoint to, double width, Cell cell)
{
    if (!rf_box_clip(grid->box, &from, &to))
        return;
    const size_t steps = count_steps(grid, from, to);
    for (size_t step = 0; step <= steps; step++)
        mark(grid, around(between(from, to, step, steps), width / 2), cell);
}

/* Each polygon counts as the box around it. */
static void mark_areas(RfOccupancy *grid, const RfLayer *layer, const RfViewport *viewport)
{
    RfRange x = RF_EMPTY_RANGE, y = RF_EMPTY_RANGE;
    for (size_t i = 0; i <= layer->points->len; i++) {
        const RfPoint point =
            i < layer->points->len ? rf_layer_page_point(layer, viewport, i) : RF_GAP;
        rf_range_include(&x, point.x);
        rf_range_include(&y, point.y);
        if (isnan(point.x) && rf_range_is_set(x)) {
            mark(grid, (RfBox){x.low, y.low, rf_range_width(x), rf_range_width(y)}, CELL_DATA);
            x = y = RF_EMPTY_RANGE;
        }
    }
}

static void mark_points(RfOccupancy *grid, const RfLayer *layer, const RfViewport *viewport)
{
    RfPoint last = RF_GAP;
    for (size_t i = 0; i < layer->points->len; i++) {
        const RfPoint point = rf_layer_page_point(layer, viewport, i);
        if (rf_shape_is_line(layer->style.shape))
            mark_line(grid, last, point, layer->style.size, CELL_DATA);
        else if (rf_box_contains(grid->box, point))
            mark(grid, around(point, layer->style.size), CELL_DATA);
        last = point;
    }
}

static bool contrast(uint32_t first, uint32_t second)
{
    for (unsigned shift = 0; shift < 24 && first != second; shift += 8)
        if (abs((int)(first >> shift & 0xff) - (int)(second >> shift & 0xff)) > least_contrast)
            return true;
    return false;
}

static void mark_image(RfOccupancy *grid, const RfLayer *layer, const RfViewport *viewport)
{
    const RfBox place = rf_layer_image_box(layer, viewport);
    const size_t width = cairo_image_surface_get_width(layer->image),
                 height = cairo_image_surface_get_height(layer->image),
                 stride = cairo_image_surface_get_stride(layer->image);
    const RfPoint size = {place.width / (double)width, place.height / (double)height};
    const bool is_mask = rf_layer_has_mask(layer);
    /* A mask is about as fine as the grid or finer, so each pixel marks one cell. */
    g_autofree size_t *columns = g_new(size_t, width);
    for (size_t x = 0; x < width; x++)
        columns[x] = index_at((place.x + ((double)x + 0.5) * size.x - grid->box.x) / grid->cell,
                              grid->columns - 1);

    for (size_t y = 0; y < height; y++) {
        const uint8_t *line = cairo_image_surface_get_data(layer->image) + y * stride;
        const double top = place.y + (double)y * size.y;
        uint8_t *cells =
            grid->cells +
            grid->columns * index_at((top + size.y / 2 - grid->box.y) / grid->cell, grid->rows - 1);
        for (size_t x = 0; is_mask && x < width; x++)
            if (line[x])
                cells[columns[x]] = CELL_DATA;
        for (size_t x = 0; !is_mask && x < width; x++) {
            const uint32_t *pixel = (const uint32_t *)line + x;
            const double left = place.x + (double)x * size.x;
            if (x > 0 && contrast(pixel[0], pixel[-1]))
                mark(grid, (RfBox){left, top, 0, size.y}, CELL_DATA);
            if (y > 0 && contrast(pixel[0], *(pixel - stride / sizeof *pixel)))
                mark(grid, (RfBox){left, top, size.x, 0}, CELL_DATA);
        }
    }
}

RfOccupancy *rf_occupancy_new(const RfChart *chart, size_t frame)
{
    const RfViewport viewport = rf_chart_viewport(chart, frame);
    RfOccupancy *grid = g_new(RfOccupancy, 1);
    grid->box = viewport.box;
    grid->cell = fmax(finest_cell, fmax(grid->box.width, grid->box.height) / most_cells);
    grid->columns = (size_t)(grid->box.width / grid->cell) + 1;
    grid->rows = (size_t)(grid->box.height / grid->cell) + 1;
    grid->cells = g_new0(uint8_t, grid->columns * grid->rows);

    const GPtrArray *layers = chart->frames[frame].layers;
    for (size_t i = 0; i < layers->len; i++) {
        const RfLayer *layer = layers->pdata[i];
        if (layer->image)
            mark_image(grid, layer, &viewport);
        else if (layer->style.shape != RF_SHAPE_AREA)
            mark_points(grid, layer, &viewport);
        else if (layer->style.colour.alpha >= faintest_area)
            mark_areas(grid, layer, &viewport);
    }
    return grid;
}

void rf_occupancy_free(RfOccupancy *occupancy)
{
    g_free(occupancy->cells);
    g_free(occupancy);
}

void rf_occupancy_reserve(RfOccupancy *occupancy, RfBox box)
{
    if (box.width > 0)
        mark(occupancy, box, CELL_RESERVED);
}

void rf_occupancy_reserve_line(RfOccupancy *occupancy, RfPoint from, RfPoint to)
{
    mark_line(occupancy, from, to, occupancy->cell, CELL_RESERVED);
}

bool rf_occupancy_is_free(const RfOccupancy *occupancy, RfBox box)
{
    const Span span = span_of(occupancy, box);
    for (size_t row = span.top; row < span.bottom; row++)
        for (size_t column = span.left; column < span.right; column++)
            if (occupancy->cells[row * occupancy->columns + column] != CELL_EMPTY)
                return false;
    return rf_box_holds(occupancy->box, box);
}

static size_t weigh(const RfOccupancy *grid, RfBox box)
{
    const Span span = span_of(grid, box);
    size_t weight = 0;
    for (size_t row = span.top; row < span.bottom; row++)
        for (size_t column = span.left; column < span.right; column++)
            weight += grid->cells[row * grid->columns + column];
    return weight;
}

double rf_occupancy_covered(const RfOccupancy *occupancy, RfBox box)
{
    return (double)weigh(occupancy, box) * occupancy->cell * occupancy->cell;
}

double rf_occupancy_crossed(const RfOccupancy *occupancy, RfPoint from, RfPoint to)
{
    const size_t steps = count_steps(occupancy, from, to);
    double length = 0;
    for (size_t step = 0; step <= steps; step++) {
        const size_t weight = weigh(occupancy, around(between(from, to, step, steps), 0));
        if (weight >= CELL_RESERVED)
            return INFINITY;
        if (weight > 0)
            length += hypot(to.x - from.x, to.y - from.y) / (double)steps;
    }
    return length;
}

RfBox rf_occupancy_emptiest(const RfOccupancy *occupancy, RfBox area, RfPoint size)
{
    RfBox best = {0};
    double least = INFINITY;
    for (size_t row = 0; row <= search_steps; row++)
        for (size_t column = search_steps + 1; column-- > 0;) {
            const RfPoint align = {(double)column / (double)search_steps,
                                   (double)row / (double)search_steps};
            const RfBox box = rf_box_aligned(area, size, align);
            /* Less than the weight of a cell, so it only decides between equals. */
            const double inwards = align.x * (1 - align.x) + align.y * (1 - align.y);
            const double cost = (double)weigh(occupancy, rf_box_grown(box, finest_cell)) + inwards;
            if (cost < least) {
                least = cost;
                best = box;
            }
        }
    return best;
}
