/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The curves in a plane of two parameters along which fixed points bifurcate. */
#pragma once

#include "analysis/continuation/branches.h"

/* In vertices, x is the first parameter and y the second. */
typedef struct {
    RfBifurcationKind kind;
    RfPolyline line;
    bool *changes_stability; /* for each vertex: no other direction is unstable */
    bool is_seen;            /* that is so at some feasible vertex */
} RfCurve;

typedef struct {
    size_t n_curves, n_points;
    RfCurve *curves;
    RfCurvePoint *points;
    char *remark; /* a translated sentence on how to read them, or NULL */
} RfCurves;

typedef struct {
    size_t parameters[2];
    RfRange ranges[2];
    bool all; /* infeasible fixed points too */
} RfCurveOptions;

RfCurves *rf_curves_follow(const RfSetup *setup, const RfCurveOptions *options,
                           RfProgress *progress, GError **error);
void rf_curves_free(RfCurves *curves);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfCurves, rf_curves_free)
