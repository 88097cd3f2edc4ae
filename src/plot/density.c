/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plot/density.h"

#include "base/allocation.h"

/* A column with at most this many runs of occupied pixels is a cycle, and drawn as lines. */
static const size_t most_runs = 32;
static const double line_radius = 0.85; /* units */
/* A pixel gets full ink from this many times the mean count of the occupied pixels. */
static const float line_saturation = 0.5F, band_saturation = 3, cloud_saturation = 1.2F;

RfDensity *rf_density_new(const RfChart *chart, size_t frame)
{
    const RfViewport viewport = rf_chart_viewport(chart, frame);
    const double scale = chart->canvas.scale;
    RfDensity *density = g_new(RfDensity, 1);
    *density = (RfDensity){
        .columns = (size_t)lround(viewport.box.width * scale),
        .rows = (size_t)lround(viewport.box.height * scale),
        .x = viewport.x,
        .y = viewport.y,
        .x_scale = viewport.x_scale,
        .y_scale = viewport.y_scale,
        .scale = scale,
    };
    density->counts = rf_try_new(uint16_t, density->columns * density->rows, NULL);
    if (!density->counts)
        density->columns = density->rows = 0;
    return density;
}

void rf_density_free(RfDensity *density)
{
    g_free(density->counts);
    g_free(density);
}

void rf_density_add_to_column(RfDensity *density, size_t column, const double *values, size_t count,
                              size_t stride)
{
    if (column >= density->columns)
        return;
    uint16_t *counts = density->counts + column * density->rows;
    const RfScale scale = density->y_scale;
    const RfRange y = rf_scale_apply_range(scale, density->y);
    const double rows = (double)density->rows, rows_per_value = rows / rf_range_width(y);
    for (size_t i = 0; i < count; i++) {
        const double row = (y.high - rf_scale_apply(scale, values[i * stride])) * rows_per_value;
        if (row >= 0 && row < rows)
            counts[(int)row] += counts[(int)row] < UINT16_MAX;
    }
}

void rf_density_add(RfDensity *density, RfPoint point)
{
    const double column =
        rf_scale_share(density->x_scale, density->x, point.x) * (double)density->columns;
    if (column >= 0 && column < (double)density->columns)
        rf_density_add_to_column(density, (size_t)column, &point.y, 1, 1);
}

size_t rf_density_total(const RfDensity *density)
{
    size_t total = 0;
    for (size_t i = 0; i < density->columns * density->rows; i++)
        total += density->counts[i];
    return total;
}

/* A round dot with a soft edge, as the coverage of the pixels around its centre. */
#define MAX_EXTENT 15
typedef struct {
    int extent;
    uint8_t coverage[2 * MAX_EXTENT + 1][2 * MAX_EXTENT + 1];
} Dot;

static Dot make_dot(double radius)
{
    Dot dot = {.extent = (int)fmin(ceil(radius - 0.5), MAX_EXTENT)};
    for (int y = -dot.extent; y <= dot.extent; y++)
        for (int x = -dot.extent; x <= dot.extent; x++)
            dot.coverage[y + dot.extent][x + dot.extent] =
                (uint8_t)(255 * CLAMP(fmax(radius, 0.5) + 0.5 - hypot(x, y), 0, 1));
    return dot;
}

typedef struct {
    cairo_surface_t *surface;
    uint8_t *pixels;
    ptrdiff_t width, height, stride;
} Mask;

/* Its pixels are NULL if there was no memory for them or for the counts. */
static Mask new_mask(const RfDensity *density)
{
    if (!density->counts)
        return (Mask){0};
    cairo_surface_t *surface =
        cairo_image_surface_create(CAIRO_FORMAT_A8, (int)density->columns, (int)density->rows);
    if (cairo_surface_status(surface) != CAIRO_STATUS_SUCCESS)
        return (Mask){0};
    return (Mask){surface, cairo_image_surface_get_data(surface), (ptrdiff_t)density->columns,
                  (ptrdiff_t)density->rows, cairo_image_surface_get_stride(surface)};
}

static void stamp(const Mask *mask, const Dot *dot, ptrdiff_t column, ptrdiff_t row, unsigned tone)
{
    const ptrdiff_t extent = dot->extent;
    for (ptrdiff_t y = MAX(row - extent, 0); y <= MIN(row + extent, mask->height - 1); y++)
        for (ptrdiff_t x = MAX(column - extent, 0); x <= MIN(column + extent, mask->width - 1);
             x++) {
            const unsigned ink = tone * dot->coverage[y - row + extent][x - column + extent] / 255;
            uint8_t *pixel = mask->pixels + y * mask->stride + x;
            *pixel = (uint8_t)MAX(*pixel, ink);
        }
}

typedef struct {
    size_t occupied, runs; /* pixels, and unbroken runs of them */
    float mean;            /* of the occupied pixels */
} Occupancy;

static Occupancy measure(const uint16_t *counts, size_t length)
{
    size_t occupied = 0, runs = 0, total = 0;
    for (size_t i = 0; i < length; i++) {
        occupied += counts[i] > 0;
        runs += counts[i] > 0 && (i == 0 || counts[i - 1] == 0);
        total += counts[i];
    }
    return (Occupancy){occupied, runs, (float)total / (float)MAX(occupied, 1)};
}

static bool is_cycle(const Occupancy *occupancy)
{
    return occupancy->runs <= most_runs && occupancy->occupied <= 2 * occupancy->runs + 1;
}

/* Full ink from @saturation points a pixel; the root keeps rare points visible. */
static void shade_column(const Mask *mask, const RfDensity *density, size_t column, const Dot *dot,
                         float saturation)
{
    const uint16_t *counts = density->counts + column * density->rows;
    for (size_t row = 0; row < density->rows; row++) {
        if (counts[row] == 0)
            continue;
        const float share = MIN((float)counts[row] / saturation, 1.0F);
        stamp(mask, dot, (ptrdiff_t)column, (ptrdiff_t)row, (unsigned)(40 + 215 * sqrtf(share)));
    }
}

RfLayer *rf_density_shade_columns(const RfDensity *density, RfColour colour, size_t filled)
{
    const Mask mask = new_mask(density);
    if (!mask.pixels)
        return rf_layer_new_image(NULL, density->x, density->y, colour);
    /* Points grow as the scale while pixels grow as its square: this radius keeps the ink. */
    const double fine = 0.5 * sqrt(density->scale);
    /* Sparse columns get larger dots, or the picture would fade. */
    const double sparse = 0.4 * (double)density->columns / (double)filled;
    const Dot band_dot = make_dot(fmax(fine, fmin(sparse, line_radius * density->scale)));
    const Dot line_dot =
        make_dot(CLAMP(sparse, line_radius * density->scale, 1.3 * density->scale));
    g_autofree Occupancy *occupancies = g_new(Occupancy, density->columns);
    for (size_t column = 0; column < density->columns; column++)
        occupancies[column] = measure(density->counts + column * density->rows, density->rows);
    for (size_t column = 0; column < density->columns; column++) {
        /* A single column of a cycle within a band would show as a row of large dots. */
        const size_t extent = (size_t)line_dot.extent;
        const bool line = is_cycle(&occupancies[column]) &&
                          (is_cycle(&occupancies[column - MIN(column, extent)]) ||
                           is_cycle(&occupancies[MIN(column + extent, density->columns - 1)]));
        shade_column(&mask, density, column, line ? &line_dot : &band_dot,
                     occupancies[column].mean * (line ? line_saturation : band_saturation));
    }
    cairo_surface_mark_dirty(mask.surface);
    return rf_layer_new_image(mask.surface, density->x, density->y, colour);
}

static RfLayer *shade_whole(const RfDensity *density, RfColour colour, double radius,
                            float saturation)
{
    const Mask mask = new_mask(density);
    if (!mask.pixels)
        return rf_layer_new_image(NULL, density->x, density->y, colour);
    const Dot dot = make_dot(radius * density->scale);

    for (size_t column = 0; column < density->columns; column++)
        shade_column(&mask, density, column, &dot, saturation);
    cairo_surface_mark_dirty(mask.surface);
    return rf_layer_new_image(mask.surface, density->x, density->y, colour);
}

RfLayer *rf_density_shade_cloud(const RfDensity *density, RfColour colour, double radius)
{
    const Occupancy occupancy = measure(density->counts, density->columns * density->rows);
    return shade_whole(density, colour, radius, occupancy.mean * cloud_saturation);
}

RfLayer *rf_density_shade_dots(const RfDensity *density, RfColour colour, double radius)
{
    return shade_whole(density, colour, radius, 1);
}
