/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plot/grey/substitutes.h"

#include "plot/hatching.h"

/* Tones run from 0 for black to 1 for white. */
static const double black = 0.05, lone_line_tone = 0.55, lone_line_factor = 1.8;
static const double line_tones[] = {0.05, 0.45, 0.25, 0.55};
static const double darkest_area = 0.3;
static const double least_tone_gap = 0.17; /* that a printer keeps between two plain areas */
static const double least_chroma = 0.02;
/* For each number of plain regions in a grid. A black curve shows on all of them. */
#define MOST_PLAIN_TONES 4
static const double plain_tones[MOST_PLAIN_TONES][MOST_PLAIN_TONES] = {
    {0.88}, {0.95, 0.7}, {0.96, 0.76, 0.52}, {0.97, 0.8, 0.61, 0.38}};

static const RfShape dashes[] = {RF_SHAPE_LINE,     RF_SHAPE_DASHES,      RF_SHAPE_DOTS,
                                 RF_SHAPE_DASH_DOT, RF_SHAPE_LONG_DASHES, RF_SHAPE_DASH_DOT_DOT};
/* Unlike the markers of the usual types of fixed points. */
static const RfShape markers[] = {RF_SHAPE_TRIANGLE, RF_SHAPE_SQUARE, RF_SHAPE_INVERTED_TRIANGLE,
                                  RF_SHAPE_DIAMOND, RF_SHAPE_STAR};
static const double marker_size = 2.6, widest_dashes = 1.4; /* units */

static bool is_coloured(RfColour colour)
{
    return fabs(colour.red - colour.green) + fabs(colour.green - colour.blue) > least_chroma;
}

static uint32_t hue_of(RfColour colour)
{
    colour.alpha = 1;
    return rf_colour_pixel(colour);
}

static bool is_area(RfStyle style)
{
    return style.shape == RF_SHAPE_AREA;
}

/* Lines and markers of one colour belong together, however faint. */
static bool is_same_colour(RfStyle first, RfStyle second)
{
    if (is_area(first) || is_area(second))
        return first.shape == second.shape &&
               rf_colour_pixel(first.colour) == rf_colour_pixel(second.colour);
    return hue_of(first.colour) == hue_of(second.colour);
}

/* The legend's entry for a colour, or NULL. One with the same shape comes first. */
static const RfStyle *find_entry(const RfLegend *legend, RfStyle style)
{
    const RfStyle *found = NULL;
    for (size_t i = legend->entries->len; i-- > 0;) {
        const RfStyle *entry = &rf_legend_entry(legend, i)->style;
        if (is_same_colour(*entry, style) && !(found && found->shape == style.shape))
            found = entry;
    }
    return found;
}

const RfSubstitute *rf_substitute_find(const GArray *substitutes, const RfChart *chart,
                                       RfStyle style)
{
    const RfStyle *entry = find_entry(&chart->legend, style);
    for (guint i = 0; entry && i < substitutes->len; i++) {
        const RfSubstitute *substitute = &g_array_index(substitutes, RfSubstitute, i);
        if (is_same_colour(substitute->original, *entry) &&
            substitute->original.shape == entry->shape)
            return substitute;
    }
    return NULL;
}

static void hatch(RfSubstitute *area, size_t n_earlier)
{
    area->hatching = n_earlier % RF_N_HATCHINGS + 1;
    /* Once the patterns are used up, they come again on a dark ground. */
    area->tone = n_earlier / RF_N_HATCHINGS % 2 ? darkest_area : 1;
}

/* A tone as light as the colour, and a hatching if another plain area has a tone too like it. */
static RfSubstitute for_area(const GArray *substitutes, RfStyle style, bool beside_ramp)
{
    RfSubstitute area = {style, fmax(rf_colour_luma(style.colour), darkest_area), 0, RF_SHAPE_AREA,
                         .widening = 1};
    size_t n_hatched = 0;
    bool is_distinct = !beside_ramp;
    for (guint i = 0; i < substitutes->len; i++) {
        const RfSubstitute *known = &g_array_index(substitutes, RfSubstitute, i);
        n_hatched += known->hatching > 0;
        is_distinct &= !is_area(known->original) || known->hatching > 0 ||
                       fabs(known->tone - area.tone) >= least_tone_gap;
    }
    if (is_distinct)
        return area;
    hatch(&area, n_hatched);
    return area;
}

static size_t count_cells(RfChart *const *charts, size_t count, RfColour colour)
{
    const uint32_t wanted = rf_colour_pixel(colour);
    size_t found = 0;
    for (size_t i = 0; i < count; i++)
        for (size_t k = 0; charts[i]->n_frames > 0 && k < charts[i]->frames[0].layers->len; k++) {
            const RfLayer *layer = charts[i]->frames[0].layers->pdata[k];
            if (!rf_layer_has_cells(layer))
                continue;
            const uint32_t *pixels = (const uint32_t *)cairo_image_surface_get_data(layer->image);
            for (size_t n = (size_t)cairo_image_surface_get_width(layer->image) *
                            cairo_image_surface_get_height(layer->image);
                 n-- > 0;)
                found += pixels[n] == wanted;
        }
    return found;
}

/* In a grid of cells the largest regions are plain, in the order of their colours' lightness. The
 * others are hatched, and so stand out even where they are too narrow for their pattern. */
static void share_out_tones(GArray *substitutes, RfChart *const *charts, size_t count)
{
    RfSubstitute *all = (RfSubstitute *)(void *)substitutes->data;
    g_autofree size_t *sizes = g_new(size_t, substitutes->len);
    for (guint i = 0; i < substitutes->len; i++)
        sizes[i] =
            is_area(all[i].original) ? count_cells(charts, count, all[i].original.colour) : 0;

    g_autofree bool *is_plain = g_new0(bool, substitutes->len);
    size_t n_plain = 0, n_hatched = 0;
    for (guint i = 0; i < substitutes->len; i++) {
        size_t larger = 0;
        for (guint k = 0; k < substitutes->len; k++)
            larger += sizes[k] > sizes[i] || (sizes[k] == sizes[i] && k < i);
        is_plain[i] = sizes[i] > 0 && larger < MOST_PLAIN_TONES;
        n_plain += is_plain[i];
    }
    for (guint i = 0; i < substitutes->len && n_plain > 0; i++) {
        size_t lighter = 0;
        for (guint k = 0; k < substitutes->len; k++) {
            const double difference =
                rf_colour_luma(all[k].original.colour) - rf_colour_luma(all[i].original.colour);
            lighter += is_plain[k] && (difference > 0 || (difference == 0 && k < i));
        }
        if (is_plain[i]) {
            all[i].tone = plain_tones[n_plain - 1][lighter];
            all[i].hatching = 0;
        } else if (is_area(all[i].original)) {
            hatch(&all[i], n_hatched++);
        }
    }
}

/* Which dashes the lines have that will be black, as bits. */
static unsigned dashes_in_use(const RfChart *chart)
{
    unsigned used = 0;
    for (size_t frame = 0; frame < chart->n_frames; frame++)
        for (size_t i = 0; i < chart->frames[frame].layers->len; i++) {
            const RfLayer *layer = chart->frames[frame].layers->pdata[i];
            if (rf_shape_is_line(layer->style.shape) && is_coloured(layer->style.colour) &&
                !find_entry(&chart->legend, layer->style))
                used |= 1U << layer->style.shape;
        }
    for (size_t i = 0; i < chart->legend.entries->len; i++) {
        const RfStyle style = rf_legend_entry(&chart->legend, i)->style;
        if (rf_shape_is_line(style.shape) && !is_coloured(style.colour) && style.colour.alpha > 0)
            used |= 1U << style.shape;
    }
    return used;
}

/* Its own dashes if no other line has them, or else the first that are free. */
static RfShape free_dashes(RfShape own, unsigned *used)
{
    RfShape shape = own;
    for (size_t i = 0; i < G_N_ELEMENTS(dashes) && *used & 1U << shape; i++)
        shape = dashes[i];
    if (*used & 1U << shape) {
        *used = 0;
        shape = own;
    }
    *used |= 1U << shape;
    return shape;
}

static size_t count_coloured(const RfLegend *legend, bool lines)
{
    size_t count = 0;
    for (size_t i = 0; i < legend->entries->len; i++) {
        const RfStyle style = rf_legend_entry(legend, i)->style;
        count +=
            !is_area(style) && rf_shape_is_line(style.shape) == lines && is_coloured(style.colour);
    }
    return count;
}

/* Of the @rank-th of several coloured lines. */
static RfSubstitute for_line(RfStyle style, size_t rank, unsigned *used)
{
    const double tone = line_tones[rank % G_N_ELEMENTS(line_tones)];
    RfSubstitute line = {
        style, tone, 0, free_dashes(style.shape, used), .widest = widest_dashes, .widening = 1};
    /* Dashes fill in where a line passes again, and a cloud has none. */
    if (rank > 0 && style.shape == RF_SHAPE_LINE)
        line.marker = (RfStyle){markers[(rank - 1) % G_N_ELEMENTS(markers)], rf_colour_grey(tone),
                                marker_size, false};
    return line;
}

GArray *rf_substitutes_choose(RfChart *const *charts, size_t count)
{
    GArray *substitutes = g_array_new(FALSE, FALSE, sizeof(RfSubstitute));
    const RfLegend *legend = &charts[0]->legend;
    unsigned used = 0;
    bool has_ramp = false;
    for (size_t i = 0; i < count; i++) {
        used |= dashes_in_use(charts[i]);
        has_ramp |= charts[i]->colour_bar.label != NULL;
    }
    size_t n_lines = 0, n_markers = 0;
    for (size_t i = 0; i < legend->entries->len; i++) {
        const RfStyle style = rf_legend_entry(legend, i)->style;
        RfSubstitute chosen = {style, black, 0, style.shape, .widest = INFINITY, .widening = 1};
        if (is_area(style)) {
            chosen = for_area(substitutes, style, has_ramp);
        } else if (!is_coloured(style.colour)) {
            continue;
        } else if (!rf_shape_is_line(style.shape)) {
            if (count_coloured(legend, false) > 1)
                chosen.shape = markers[n_markers++ % G_N_ELEMENTS(markers)];
        } else if (count_coloured(legend, true) > 1) {
            chosen = for_line(style, n_lines++, &used);
        } else {
            /* Its dashes may have a meaning, as those of an unstable limit cycle have. */
            chosen.tone = lone_line_tone;
            chosen.widening = lone_line_factor;
        }
        g_array_append_val(substitutes, chosen);
    }
    if (!has_ramp)
        share_out_tones(substitutes, charts, count);
    return substitutes;
}

RfStyle rf_substitute_apply(const RfSubstitute *substitute, RfStyle style)
{
    if (is_area(style)) {
        style.colour = rf_colour_grey(substitute ? substitute->tone : rf_colour_luma(style.colour));
        return style;
    }
    if (is_coloured(style.colour))
        style.colour = rf_colour_faded(rf_colour_grey(substitute ? substitute->tone : black),
                                       style.colour.alpha);
    else
        style.colour.green = style.colour.blue = style.colour.red;
    if (!substitute)
        return style;
    if (style.shape == substitute->original.shape)
        style.shape = substitute->shape;
    else if (substitute->marker.size > 0 &&
             (style.shape == RF_SHAPE_STAR || (style.shape == RF_SHAPE_DISC && style.size > 2)))
        style.shape = substitute->marker.shape;
    if (rf_shape_is_line(style.shape))
        style.size = fmin(style.size * substitute->widening, substitute->widest);
    return style;
}
