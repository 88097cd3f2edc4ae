/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Under rk4 a point has two stabilities: the method's, and that of the differential equation. */
#pragma once

#include "analysis/equilibria/spectrum.h"

/* Whether the rates vanish at @state, a fixed point of rk4. */
bool rf_flow_is_equilibrium(RfResidualSystem *problem, const double *state);

/* The eigenvalues of the rates' Jacobian times the step, in the rows and columns @present. Their
 * test functions are their real parts. */
RfSpectrum rf_flow_spectrum(RfResidualSystem *problem, const double *state, RfMask present);
/* Likewise with delays. */
RfCharacteristicRoots rf_flow_roots(RfResidualSystem *problem, const double *state, RfMask present);

/* The index of the eigenvalue that @scheme turns into the multiplier nearest to 1 + @value. */
size_t rf_flow_source(const RfScheme *scheme, const RfSpectrum *spectrum, double complex value);
