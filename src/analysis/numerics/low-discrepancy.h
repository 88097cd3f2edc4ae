/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A low-discrepancy sequence: the multiples of the square roots of the primes, modulo 1. */
#pragma once

#include "base/state.h"

#include <math.h>

/* One coordinate, in (0, 1), of point @index. There are 2 RF_MAX_VARIABLES dimensions. */
static inline double rf_quasi_random(size_t index, size_t dimension)
{
    static const double primes[] = {2,  3,  5,  7,   11,  13,  17,  19,  23,  29, 31,
                                    37, 41, 43, 47,  53,  59,  61,  67,  71,  73, 79,
                                    83, 89, 97, 101, 103, 107, 109, 113, 127, 131};
    G_STATIC_ASSERT(G_N_ELEMENTS(primes) / 2 >= RF_MAX_VARIABLES);
    const double multiple = (double)(index + 1) * sqrt(primes[dimension]);
    return multiple - floor(multiple);
}
