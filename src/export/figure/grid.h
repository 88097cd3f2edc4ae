/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The plots of a figure in their rows and columns, and the places that gives them on the page. */
#pragma once

#include "panels/panel.h"

#define RF_MAX_AXES (1 + RF_MAX_FRAMES) /* of one chart */

typedef struct {
    RfScene *scene; /* owned */
    RfPanelKind kind;
    size_t row, column, span;
    size_t host; /* the plot that it is an inset of, or RF_NONE */

    char *title;  /* owned markup, or NULL */
    bool differs; /* from the others in a value, a scheme or a model; an inset, from its host */
    RfRange least[RF_MAX_AXES]; /* what its fitted axes must include */
    RfMargins margins;          /* the least that it needs */
    RfPoint origin;             /* of its canvas on the page */
    RfCanvas canvas;

    RfPicture *picture; /* owned, or NULL */
    bool is_stale;      /* it must be computed again */
    bool is_finished;   /* it has its cursors' room, its insets' marks and its greys */
} RfGridPlot;

typedef struct {
    size_t count, n_rows, n_columns;
    RfGridPlot plots[RF_MAX_PLOTS];
    double weights[RF_MAX_PLOTS]; /* the relative heights of the rows */
} RfPlotGrid;

/* Of the scene's collected plots if it draws them, or else of its panels. */
RfPlotGrid *rf_plot_grid_new(const RfScene *scene);
void rf_plot_grid_free(RfPlotGrid *grid);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfPlotGrid, rf_plot_grid_free)

double rf_plot_grid_total_weight(const RfPlotGrid *grid);
/* For collected plots on a page of any height: at @most so many, and with full rows if possible. */
size_t rf_plot_grid_suggest_columns(const RfScene *scene, size_t most);

static inline bool rf_grid_plot_is_inset(const RfGridPlot *plot)
{
    return plot->host != RF_NONE;
}

/* The plot right under @plot with the same columns, or the one on its left; NULL if there is none.
 */
const RfGridPlot *rf_plot_grid_below(const RfPlotGrid *grid, const RfGridPlot *plot);
const RfGridPlot *rf_plot_grid_left_of(const RfPlotGrid *grid, const RfGridPlot *plot);

/* Gives each plot but the insets an origin on whole pixels, and its canvas a size and margins. The
 * frames line up, and those of a column are as wide as those of any other. */
void rf_plot_grid_place(RfPlotGrid *grid, RfBox area, double scale);
