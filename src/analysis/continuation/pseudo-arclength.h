/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Pseudo-arclength continuation of a fixed point or a cycle in the free parameters: the corrector,
 * and the location of a test function's zero. The predictor and the step control are in run.h. */
#pragma once

#include "analysis/equilibria/spectrum.h"

typedef struct {
    double at[RF_MAX_UNKNOWNS]; /* the variables, then the free parameters */
    double tangent[RF_MAX_UNKNOWNS];
    RfSpectrum spectrum;
} RfSolution;

/* The step units at a point: the longest step of each unknown. Lengths and angles use them. */
typedef struct {
    size_t size;
    double of[RF_MAX_UNKNOWNS];
} RfUnits;

typedef struct RfContinuation RfContinuation;

/* Whether a run ends at the last of @points, which it may change. */
typedef bool (*RfStopCondition)(RfContinuation *continuation, GArray *points);

struct RfContinuation {
    RfResidualSystem *problem;
    size_t n, size; /* the number of variables, and of unknowns */
    RfRange ranges[RF_MAX_FREED];
    RfProgress *progress;
    bool all; /* go on where a population is negative */
    /* The branches only lead to bifurcations and are not drawn, so unstable ones on the faces of a
     * model with many species may take long steps. */
    bool is_undrawn;
    bool skips_unstable_flips; /* on such branches: they would not be used */

    size_t period;
    RfMask face, per_capita; /* the variables that move, and those of them that would stay at 0 */
    /* Eigenvalues that stay on the boundary of stability, to be left out of points' spectra. */
    size_t n_neutral;
    double complex neutral[RF_MAX_VARIABLES];
    /* With two parameters: appends the defining system's last equation to the residual at @at. */
    void (*constrain)(RfContinuation *continuation, const double *at, RfResidual *residual);
    RfStopCondition ends; /* or NULL */
    void *data;           /* for those two */
};

/* Owns nothing. Very narrow @ranges are widened. */
RfContinuation rf_continuation_new(RfResidualSystem *problem, const RfRange *ranges, bool all,
                                   RfProgress *progress);

/* Gives the residual system the parameters of @at. */
void rf_continuation_bind(RfContinuation *continuation, const double *at);

/* Does that, and writes the cycle through @at to @states. */
void rf_continuation_orbit(RfContinuation *continuation, const double *at, RfState *states);

/* Prepares to follow the cycle of @period through @at, on its smallest invariant face. */
void rf_continuation_enter(RfContinuation *continuation, const double *at, size_t period);

RfUnits rf_continuation_units(const RfContinuation *continuation, const double *at);
double rf_units_dot(const RfUnits *units, const double *a, const double *b);
/* Makes @direction one step unit long at @at. */
bool rf_continuation_normalise(const RfContinuation *continuation, const double *at,
                               double *direction);

/* Whether the residual at @at is near enough to its own rounding error. */
bool rf_continuation_is_solution(RfContinuation *continuation, const double *at);

/* The corrector: moves @point onto the curve at right angles to its tangent, and updates that. */
bool rf_continuation_correct(RfContinuation *continuation, RfSolution *point);

/* Of the rows and columns @present. */
RfSpectrum rf_continuation_spectrum(RfContinuation *continuation, const double *at, RfMask present);
/* Fills in the spectrum of a point that is on the curve already. */
void rf_continuation_measure(RfContinuation *continuation, RfSolution *point);

/* Whether a multiplier 1 at @at belongs to a direction within the curve's face. */
bool rf_continuation_singular_within_face(RfContinuation *continuation, const double *at);

/* Whether the cycle through @at has shrunk to a shorter one. */
bool rf_continuation_has_shorter_period(RfContinuation *continuation, const double *at);

/* Whether the test function @index is positive (1), negative (−1) or cannot be told from 0. */
int rf_continuation_sign(const RfContinuation *continuation, const RfSolution *point, size_t index);

/* The corrected point at a @share of the way from @a to its neighbour @b. */
bool rf_continuation_between(RfContinuation *continuation, const RfSolution *a, const RfSolution *b,
                             double share, RfSolution *point);

typedef double (*RfTestFunction)(RfContinuation *continuation, const RfSolution *point,
                                 const void *data);

/* The share of the way from @a to @b at which @test changes sign, or NaN. The sign may change at a
 * jump or a pole, and the curve may be singular there. */
double rf_continuation_locate(RfContinuation *continuation, const RfSolution *a,
                              const RfSolution *b, RfTestFunction test, const void *data);

/* Whether the step from @a to @b passes through any point of the cycle through @at. */
bool rf_continuation_passes(RfContinuation *continuation, const RfSolution *a, const RfSolution *b,
                            const double *at);

/* How far along the chord from @a to @b the point @at lies, as a share of it. @distance, unless
 * NULL, gets its distance from the chord, in chord lengths. */
double rf_continuation_share(const RfContinuation *continuation, const double *a, const double *b,
                             const double *at, double *distance);
