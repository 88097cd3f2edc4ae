/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Pole placement for one input by Ackermann's formula (Ogata, Discrete-Time Control Systems, 1995,
 * section 6-5). */
#pragma once

#include "analysis/numerics/pivoted-lu.h"

/* The @gains K for which @a − @b K has the characteristic polynomial sⁿ + c[0] sⁿ⁻¹ + … + c[n − 1].
 * False, with NaN for them, if the pair is not controllable. */
bool rf_ackermann(size_t n, const RfMatrix *a, const double *b, const double *c, double *gains);
