/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A picture as data: frames stacked over one horizontal axis, each a stack of layers. */
#pragma once

#include "plot/axis.h"
#include "plot/legend.h"
#include "plot/projection.h"

#define RF_MAX_FRAMES 17

/* From the edges of a canvas to its frames, in units. */
typedef struct {
    double left, right, top, bottom;
} RfMargins;

/* What a chart is made for. */
typedef struct {
    double width, height; /* units */
    double scale;         /* pixels a unit */
    RfTheme theme;
    bool joined;       /* the chart below shows this one's horizontal axis */
    bool joined_left;  /* the chart to the left shows its vertical axes */
    bool grey;         /* it will go through plot/grey/grey.h */
    const char *title; /* markup at the top left, or NULL; borrowed until the chart is made */
    RfLegendPlace legend;
    RfMargins margins; /* in a grid of charts; otherwise 0, for margins that suit any range */
} RfCanvas;

typedef struct {
    RfAxis y;
    GPtrArray *layers; /* RfLayer, from the bottom up */
    char *notice;      /* like the chart's, for this frame alone */
    RfBox box;         /* set by rf_chart_lay_out() */
    RfBox notice_box;  /* set by rf_chart_annotate() */
} RfFrame;

/* Owns all that it points to. */
typedef struct {
    RfCanvas canvas;
    char *title;
    RfAxis x;
    size_t n_frames;
    RfFrame frames[RF_MAX_FRAMES];

    /* In three dimensions these are its axes, and its one frame holds their projection. */
    bool has_depth;
    RfAxis space[3];
    RfViewpoint viewpoint;

    RfLegend legend;
    size_t legend_rows; /* to leave room for in any case, so that frames hold still */
    RfAxis colour_bar;  /* of rf_colour_diverging(), shown if it has a label */
    char *notice;       /* plain text over the frames, such as why they are empty; or NULL */
    bool hides_labels;  /* those of its layers */
    bool out_of_memory; /* for the image of some layer */
} RfChart;

/* Without frames, a chart is only its notice. */
RfChart *rf_chart_new(const RfCanvas *canvas, size_t n_frames);
void rf_chart_free(RfChart *chart);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfChart, rf_chart_free)

/* The chart owns the new layer. */
RfLayer *rf_chart_add(RfChart *chart, size_t frame, RfStyle style);
void rf_chart_take(RfChart *chart, size_t frame, RfLayer *layer);
/* Adds an entry to the legend, unless one has this @label already. */
void rf_chart_add_legend(RfChart *chart, RfStyle style, const char *label);

/* Fails with G_FILE_ERROR_NOMEM if a layer lacks its image, as the chart would mislead. */
bool rf_chart_check(const RfChart *chart, GError **error);

/* About how many pixels its images have in a vector file. */
size_t rf_chart_file_pixels(const RfChart *chart);

/* Its axes in turn: the horizontal one and those of the frames, or the three in space. */
size_t rf_chart_count_axes(const RfChart *chart);
RfAxis *rf_chart_axis(const RfChart *chart, size_t index);

/* Places the frames, on whole pixels, and a legend above them. Margins do not depend on the axes'
 * ranges, so this can come before the data, and again after more of the legend is known. */
void rf_chart_lay_out(RfChart *chart);
/* The least margins that hold the words and numbers of a finished chart, once it is laid out. */
RfMargins rf_chart_least_margins(RfChart *chart);
/* Whether its title and its legend would fit in one row. */
bool rf_chart_heading_fits(const RfChart *chart);
/* Where its title begins. */
double rf_chart_title_left(const RfChart *chart);
/* The box around all its frames; without any, the whole canvas. */
RfBox rf_chart_area(const RfChart *chart);
RfViewport rf_chart_viewport(const RfChart *chart, size_t frame);
/* The frame nearest to a height on the page. */
size_t rf_chart_frame_at(const RfChart *chart, double y);
/* The data under a point of the page, or exactly that of a labelled marker next to it. Returns
 * whether it was a marker. */
bool rf_chart_hit(const RfChart *chart, size_t frame, RfPoint page, RfPoint *data);

/* Draws in units from the origin, without a background. */
void rf_chart_draw(const RfChart *chart, cairo_t *cr);
