/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A continuation run: the points of one curve, from predictor–corrector steps until it ends. */
#pragma once

#include "analysis/continuation/pseudo-arclength.h"

typedef struct {
    GArray *points; /* of RfSolution in order, with their tangents all pointing onwards */
    size_t period;
    RfMask face, per_capita;
    double stalled_at;  /* the first parameter where it could not go on within the range, or NaN */
    GArray *collisions; /* of RfBifurcation, with the borders of a piecewise model */
} RfContinuationRun;

/* From @start, a corrected point, along its tangent and perhaps also against it. If the run ends at
 * infeasible states, the first step into them is kept. */
RfContinuationRun rf_continue(RfContinuation *continuation, const RfSolution *start,
                              bool both_ways);

/* A new array of RfContinuationRun, which owns them. */
GArray *rf_runs_new(void);

static inline RfSolution *rf_run_point(const RfContinuationRun *run, size_t index)
{
    return &g_array_index(run->points, RfSolution, index);
}

/* Makes @continuation follow the cycle of @run again. */
void rf_run_resume(RfContinuation *continuation, const RfContinuationRun *run);

/* Whether one of @runs holds the cycle of @period through @at. */
bool rf_runs_cover(const RfContinuation *continuation, const GArray *runs, const double *at,
                   size_t period);

/* The lowest population of the cycle at @point, as rf_residual_lowest() gives it. An
 * RfTestFunction. */
double rf_run_lowest(RfContinuation *continuation, const RfSolution *point, const void *unused);

/* The point between @a and @b at which a population reaches 0. */
void rf_run_find_boundary(RfContinuation *continuation, const RfSolution *a, const RfSolution *b,
                          RfSolution *point);

/* Sets @at to the point near a @share of the way from @a to @b at which @test vanishes, even if
 * another curve crosses this one there, and *@rate to the test's rate of change with the first
 * parameter. False, with nothing changed, unless the test passes through 0 like a straight line. */
bool rf_run_interpolate(RfContinuation *continuation, const RfSolution *a, const RfSolution *b,
                        double share, RfTestFunction test, const void *data, double *at,
                        double *rate);
