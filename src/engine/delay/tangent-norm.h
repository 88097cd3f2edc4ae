/* SPDX-License-Identifier: GPL-3.0-or-later */
/* With a delay, a tangent vector is a whole stretch of its history: its present value passes
 * through 0 whenever it oscillates. Each value is kept with the doublings that had been taken out
 * of the vector by then, so that a rescaling need not touch the past. */
#pragma once

#include "base/state.h"
#include "engine/elementary.h"

#include <math.h>

#define RF_NORM_INTERVALS                                                                          \
    8 /* the norm is the largest length at the ends of so many in the delay                        \
       */

/* An earlier @value in today's scale. A part of the past that is still larger has no influence,
 * or the present would have followed it. */
static inline double rf_tangent_rescaled(double value, double doublings_then, double doublings_now)
{
    const double most = 600;
    return doublings_then == doublings_now
               ? value
               : ldexp(value, (int)CLAMP(doublings_then - doublings_now, -most, most));
}

static inline double rf_tangent_log_length(const double *vector, size_t n, double doublings)
{
    return rf_same_log(rf_dot(vector, vector, n)) / 2 + doublings * G_LN2;
}

/* Unlike fmax(), it passes on a NaN. */
static inline double rf_tangent_larger(double a, double b)
{
    return a > b || isnan(a) ? a : b;
}
