/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The eigenvalues at a fixed point or a cycle, each with a test function: its signed distance from
 * the boundary of the scheme's stable region. A bifurcation is a zero of a test function. */
#pragma once

#include "analysis/equilibria/delay/characteristic-roots.h"
#include "analysis/equilibria/residual/residual.h"
#include "analysis/equilibria/stability-region.h"
#include "analysis/equilibria/stability.h"

#include <complex.h>

/* Sorted by test function, the least stable first. All is NaN where the Jacobian is not finite.
 * With delays it holds the first of infinitely many characteristic roots, and is always full. */
typedef struct {
    size_t n, n_conserved; /* the directions within the level, and the totals left out */
    double complex values[RF_MAX_VARIABLES]; /* of the residual's Jacobian: multipliers less 1 */
    /* Positive outside the stable region, and continuous in the Jacobian: |λ| − 1 for a map. */
    double tests[RF_MAX_VARIABLES];
    RfBoundaryPart parts[RF_MAX_VARIABLES];
    uint8_t blocks[RF_MAX_VARIABLES]; /* as rf_eigenvalues() gives them; 0 if unknown */
    double unit;                      /* the scale against which a test function counts as small */
} RfSpectrum;

/* Of the rows and columns @present, within the level of the conserved totals. */
RfSpectrum rf_spectrum_compute(RfResidualSystem *problem, const RfResidual *residual,
                               RfMask present);

/* Likewise, as if every delay were 0. That changes no fold or branch point. */
RfSpectrum rf_spectrum_without_delays(RfResidualSystem *problem, const RfResidual *residual,
                                      RfMask present);
RfSpectrum rf_spectrum_of_roots(const RfCharacteristicRoots *roots);
/* Likewise for a differential equation, whose test functions are the real parts. */
RfSpectrum rf_spectrum_of_flow(RfResidualSystem *problem, const RfResidual *residual,
                               RfMask present);

/* The index of the test function that is nearest to 0. */
size_t rf_spectrum_nearest(const RfSpectrum *spectrum);

size_t rf_spectrum_count_unstable(const RfSpectrum *spectrum, RfBoundaryPart part);

/* Takes out the eigenvalue that is nearest to @value. */
void rf_spectrum_remove(RfSpectrum *spectrum, double complex value);

/* At a bifurcation, which eigenvalues are on the boundary. @unit is that of the spectra around. */
RfMask rf_spectrum_critical(const RfSpectrum *spectrum, double unit);

/* A test function within @tolerance of 0 makes the point non-hyperbolic. */
RfPointType rf_spectrum_type(const RfSpectrum *spectrum, double tolerance);
RfPointSubtype rf_spectrum_subtype(const RfSpectrum *spectrum, double tolerance);
RfStability rf_spectrum_stability(const RfResidualSystem *problem, const RfSpectrum *spectrum,
                                  double tolerance);

bool rf_spectrum_has_mixed_orders(const RfResidualSystem *problem);
