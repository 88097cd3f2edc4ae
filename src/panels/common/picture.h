/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a panel is asked for and what it gives back, and how the axes of that picture get their
 * ranges: from a zoom, from the picture on screen, or from the data. */
#pragma once

#include "analysis/continuation/branches.h"
#include "scene/panel-axes.h"

/* The window asks for each in turn until a picture is final; an export asks for the last. */
typedef enum {
    RF_EFFORT_QUICK, /* within one refresh of the screen */
    RF_EFFORT_FAIR,  /* within about a quarter of a second */
    RF_EFFORT_FULL,
} RfEffort;

/* What a plot has learnt about the cost of its quick pictures: see panels/budget.h. Starts zeroed.
 */
typedef struct {
    double doublings; /* of the work that a quick effort pays for */
    unsigned n_late;  /* pictures in a row that more coarseness could not have saved */
} RfBudget;

/* How the window keeps a slow search for branches from holding up the orbits. */
typedef struct {
    /* Gets them as they come, at full effort. With less, a search that is late is given up. */
    RfBranchesCallback on_branches;
    void *data;
    const RfBranches *so_far; /* if not NULL, these are drawn, and there is no search */
} RfBranchFeed;

typedef struct {
    const RfScene *scene;
    RfCanvas canvas;
    RfEffort effort;
    RfBudget budget;
    const RfChart *shown; /* on screen now, for its axes to be held still; or NULL */
    bool for_window;      /* for the window rather than a file */
    bool dragging;
    RfProgress *progress;
    const RfBranchFeed *feed; /* or NULL */
    /* For each axis as rf_chart_axis() counts, a range that a fit must include if it is set; or
     * NULL. */
    const RfRange *least;
    const RfAppearance *appearance; /* set by rf_panel_compute() */
} RfRequest;

/* Immutable once computed, and reference-counted. */
typedef struct {
    RfChart *chart;
    bool final;           /* more effort would not change it */
    bool axis_too_wide;   /* an axis is held wider than the data needs, because of a drag */
    bool awaits_count;    /* the exact count of fixed points is put off until the drag is over */
    bool too_sparse;      /* a narrower vertical zoom would leave too few points to see */
    bool missed_deadline; /* its branches were given up */
    unsigned fitted;      /* a bit for each axis whose range is a fit to the data */
    void *findings;       /* what the analysis found, as panels/findings.h lists; or NULL */
    GDestroyNotify free_findings;
    atomic_uint references;
} RfPicture;

/* Gives @picture its chart, which in the window leaves room for a legend. */
RfChart *rf_picture_start(RfPicture *picture, const RfRequest *request, size_t n_frames);
/* Likewise, with a labelled frame for the @chosen quantity, or for RF_ALL one for each. */
RfChart *rf_picture_start_quantities(RfPicture *picture, const RfRequest *request, size_t chosen);

/* Likewise in three dimensions. */
RfChart *rf_picture_start_space(RfPicture *picture, const RfRequest *request);

static inline size_t rf_frame_quantity(const RfModel *model, size_t chosen, size_t frame)
{
    return chosen == RF_ALL ? rf_model_listed(model, frame) : chosen;
}

/* The scene's fixed points or cycles. The exact count takes a process, so it waits until no drag
 * is going on and the rest of @picture is final; @picture then says that more is to come. */
RfFixedPoints *rf_picture_find_points(RfPicture *picture, const RfRequest *request, GError **error);

/* The range that an axis of the picture must include, which is not set if there is none. */
RfRange rf_least_range(const RfRequest *request, const RfChart *chart, const RfAxis *axis);
/* The axis that is on screen where @axis will be, if it shows the same thing; or NULL. */
const RfAxis *rf_shown_axis(const RfRequest *request, const RfChart *chart, const RfAxis *axis);

/* Gives a labelled axis of the picture its range: the @zoom if that is set, or else what is on
 * screen if that still suits the @data, or else a fit. */
void rf_picture_fit(RfPicture *picture, const RfRequest *request, RfAxis *axis, RfRange zoom,
                    RfRange data);

/* @zoom if it is set, otherwise @whole. */
RfRange rf_zoom_or(RfRange zoom, RfRange whole);
/* Cuts a set @zoom down to what the parameter's role allows. */
void rf_clamp_zoom(const RfScene *scene, size_t parameter, RfRange *zoom);

/* Says in the legend that a logarithmic axis leaves some values out. */
void rf_chart_remark_on_log(RfChart *chart);
