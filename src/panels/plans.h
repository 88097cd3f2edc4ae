/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Turns a scene into a plan for an analysis: ranges, numbers of columns or cells, and lengths of
 * runs, with the zoom and the automatic settings resolved.
 *
 * A function that takes a request plans a picture. It reads the number of pixels from @chart, which
 * is laid out but empty. Where the effort cannot pay for the whole plan, it makes the plan smaller
 * and clears *@final. A function that takes only a scene gives the whole plan, as for a table. */
#pragma once

#include "analysis/continuation/branches.h"
#include "analysis/orbits/bifurcation-diagram.h"
#include "analysis/sensitivity/sensitivity.h"
#include "panels/common/orbit-set.h"
#include "panels/common/picture.h"

/* What "automatic" means. Runs under a continuous scheme are longer, as its steps are small. */
#define RF_DIAGRAM_DURATION ((RfDuration){2000, 1000})
#define RF_LYAPUNOV_DURATION ((RfDuration){2000, 4000})
#define RF_CONTINUOUS_DURATION ((RfDuration){10000, 2000})
#define RF_PORTRAIT_DURATION ((RfDuration){2000, 20000})
/* In periods of the forcing. */
#define RF_SECTION_DURATION ((RfDuration){200, 5000})
#define RF_SECTION_DIAGRAM_DURATION ((RfDuration){300, 200})
#define RF_SERIES_STEPS 120
#define RF_CONTINUOUS_TIME 150.0 /* of a series, and of each half of a portrait */
/* Where there are no pixels to count, as in a table. */
#define RF_TABLE_COLUMNS 500
#define RF_TABLE_GRID 200
/* A picture's run leaves a chaotic exponent uncertain by about 0.005, which is too much for a
 * number that may be quoted. */
#define RF_EXPONENT_TABLE_DURATION ((RfDuration){10000, 100000})

/* @chosen, with its automatic parts taken from @automatic. */
RfDuration rf_duration_or(RfDuration chosen, RfDuration automatic);

/* Fails if a logarithmic axis of the panel has no positive value in its range. */
bool rf_plan_check_scales(const RfScene *scene, RfPanelKind panel, GError **error);

/* Of the diagram or of the exponents, for a picture @pixels wide, or 0 for a table. */
RfSweepPlan rf_plan_columns(const RfScene *scene, RfPanelKind panel, size_t pixels);

RfDiagramRequest rf_plan_diagram_table(const RfScene *scene);
/* A small trial run, which estimates the vertical ranges. */
RfDiagramRequest rf_plan_diagram_trial(const RfRequest *request, const RfChart *chart);
/* A vertical zoom by @magnification needs that many times the steps to look as dense. */
RfDiagramRequest rf_plan_diagram(const RfRequest *request, const RfChart *chart,
                                 double magnification, bool *final);
/* Its quantities are the depth and then the height. */
RfDiagramRequest rf_plan_depth_diagram(const RfRequest *request, bool *final);
RfBranchOptions rf_plan_branches(const RfRequest *request, const RfSweep *sweep);

typedef struct {
    RfSweepPlan columns;
    size_t n_exponents;
    bool local_errors; /* whether to estimate them */
} RfLyapunovPlan;

RfLyapunovPlan rf_plan_lyapunov(const RfRequest *request, const RfChart *chart, bool *final);

RfDuration rf_plan_portrait(const RfScene *scene);
RfDuration rf_plan_series(const RfScene *scene);
/* The steps that the zoom shows, if there is one. Each is @step long on the axis. */
RfDuration rf_plan_series_in_view(const RfScene *scene, double step);
/* Likewise, but under ode long enough for a slow solution. */
RfDuration rf_plan_series_picture(const RfScene *scene, double step);
/* Gives @set its span: @wanted, or as much of the beginning of that as the effort pays for. If it
 * is to be @smooth, members under ode get a step and a pace that suit a line. */
bool rf_plan_orbit_set(const RfRequest *request, RfOrbitSet *set, RfDuration wanted, bool smooth,
                       bool *final, GError **error);

typedef struct {
    RfSweep x, y;
    RfDuration duration;
} RfGridPlan;

RfGridPlan rf_plan_plane(const RfScene *scene);
RfGridPlan rf_plan_basins(const RfScene *scene);
/* Of the plane or of the basins. */
RfGridPlan rf_plan_grid(const RfRequest *request, RfPanelKind panel, const RfChart *chart,
                        bool *final);

/* The range over which a parameter is sampled; not set if it stays fixed. */
RfRange rf_plan_factor(const RfScene *scene, size_t parameter);
/* With as many samples as the effort pays for. */
bool rf_plan_sensitivity(const RfScene *scene, RfEffort effort, RfSensitivityPlan *plan,
                         GError **error);
