/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The region that holds the eigenvalues of a stable fixed point, under each scheme. */
#pragma once

#include "analysis/numerics/polylines.h"
#include "analysis/setup.h"

/* The part of the boundary that an eigenvalue lies nearest. */
typedef enum {
    RF_PART_FOLD,    /* the multiplier 1, or with memory the eigenvalue 0 */
    RF_PART_FLIP,    /* the multiplier −1, or its like under caputo-difference */
    RF_PART_COMPLEX, /* a complex pair */
} RfBoundaryPart;

/* With delays it holds the characteristic roots: a half-plane, or with a fixed step the disc. */
RfStabilityRegion rf_stability_region(const RfSetup *setup);

/* The order that all variables share under a scheme with memory; NaN if theirs differ. Without
 * memory, 1. */
double rf_common_order(const RfSystem *system, const double *values);
/* h^α, by which caputo-difference multiplies the rates. */
double rf_step_weight(const RfSystem *system, const double *values, double order);
/* How far the stable region of caputo-difference reaches at @angle, for h = 1. */
double rf_difference_radius(double order, double angle);

/* The boundary of that region: the unit circle, the sector of caputo out to the distance @reach, or
 * the closed curve of caputo-difference. It has no lines when the variables' orders differ, since
 * the eigenvalues then decide nothing. */
RfPolylines *rf_stability_boundary(const RfSetup *setup, double reach);
