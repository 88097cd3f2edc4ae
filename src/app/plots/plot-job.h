/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a plot's worker does: compute a panel and rasterise it, axes and all. */
#pragma once

#include "panels/worker.h"

/* Owns its references. */
typedef struct {
    RfPanelKind kind;
    RfScene *scene;
    RfCanvas canvas;
    RfPicture *shown; /* whose axes to hold, or NULL */
    bool dragging;
    RfBudget budget;
} RfPlotJob;

typedef struct {
    RfScene *scene;
    RfPicture *picture;
    cairo_surface_t *image;
    RfEffort effort;
    double seconds; /* that it took, by the wall clock */
} RfPlotResult;

/* These fit RfWork. A failure is a picture too, one that says why. */
void *rf_plot_job_run(const void *data, RfEffort effort, RfProgress *progress, bool *final);
void rf_plot_job_free(void *data);
void rf_plot_result_free(void *data);
