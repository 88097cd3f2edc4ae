/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The codimension-two points on a bifurcation curve. */
#pragma once

#include "analysis/continuation/bifurcation.h"
#include "analysis/continuation/run.h"

/* Whether a curve of this @kind has turned into one of neutral saddles at @point. */
bool rf_curve_is_neutral_saddle(const RfScheme *scheme, RfBifurcationKind kind,
                                const RfSolution *point);

/* Whether no direction is unstable at @point of a curve. */
bool rf_curve_changes_stability(const RfSolution *point);
/* Whether that is so, and the point is feasible. */
bool rf_curve_is_seen(RfContinuation *continuation, const RfSolution *point);

/* Cuts the ends of @run back to where its curve really ends, and adds to @points, an array of
 * RfCurvePoint, those on it that are new. */
void rf_curve_points_find(RfContinuation *continuation, RfBifurcationKind kind,
                          const RfContinuationRun *run, GArray *points);
