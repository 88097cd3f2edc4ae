/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The key to a chart's styles: in rows above its frames, or in a box within one. */
#pragma once

#include "plot/layer.h"

typedef enum {
    RF_LEGEND_ABOVE,
    RF_LEGEND_BEST, /* inside, where it covers least */
    /* Inside, row by row. */
    RF_LEGEND_TOP_LEFT,
    RF_LEGEND_TOP,
    RF_LEGEND_TOP_RIGHT,
    RF_LEGEND_LEFT,
    RF_LEGEND_CENTRE,
    RF_LEGEND_RIGHT,
    RF_LEGEND_BOTTOM_LEFT,
    RF_LEGEND_BOTTOM,
    RF_LEGEND_BOTTOM_RIGHT,
    RF_LEGEND_NONE,
} RfLegendPlace;

typedef struct {
    RfStyle style;   /* wholly transparent for a remark, which has no sample */
    char *label;     /* markup */
    size_t hatching; /* of an area */
    RfStyle marker;  /* on a line, if it has a size */
    RfPoint at;      /* the left end of the sample, once laid out */
} RfLegendEntry;

typedef struct {
    GArray *entries;   /* RfLegendEntry */
    bool long_samples; /* so that dashes can be told apart */
    /* Once laid out; empty if it is not shown. */
    RfBox box;
    bool is_framed;
} RfLegend;

RfLegend rf_legend_init(bool long_samples);
void rf_legend_clear(RfLegend *legend);

static inline RfLegendEntry *rf_legend_entry(const RfLegend *legend, size_t index)
{
    return &g_array_index(legend->entries, RfLegendEntry, index);
}

/* Unless an entry has this @label already. */
void rf_legend_add(RfLegend *legend, RfStyle style, const char *label);
/* Adds the entries of @other. False, with nothing changed, if one style would then have two
 * meanings, or one meaning two styles. */
bool rf_legend_merge(RfLegend *legend, const RfLegend *other);

/* Of all its entries in one row. */
double rf_legend_row_width(const RfLegend *legend);
/* Fills rows within @across. They begin at @indent if there is room, and the first one not before
 * @taken. Returns their number. */
size_t rf_legend_lay_out_rows(RfLegend *legend, RfRange across, double indent, double taken);
/* As a framed list at the origin, in as many columns as make it at most @height high. */
void rf_legend_lay_out_box(RfLegend *legend, double height);
void rf_legend_move(RfLegend *legend, RfPoint top_left);

/* Of a place inside, for rf_box_aligned(); and the place nearest to such an alignment. */
RfPoint rf_legend_alignment(RfLegendPlace place);
RfLegendPlace rf_legend_place_at(RfPoint alignment);

/* A label that would pass @right is made smaller. */
void rf_legend_draw(const RfLegend *legend, cairo_t *cr, double right, RfTheme theme);
