/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Lagrange interpolation: a line, or for rk4 a cubic, so that each scheme keeps its order. The
 * solution has a kink at the start, so no stencil reaches across that. */
#include "engine/delay/stencil.h"

RfStencil rf_stencil_of_tap(const RfSystem *system, const double *delays, size_t tap, size_t age)
{
    const size_t n_delays = system->model->n_delays;
    /* Below 0, for a delay shorter than the step, this extrapolates. */
    const double back = delays[tap % n_delays] - rf_stage_shares[tap / n_delays];
    if (back >= (double)age)
        return (RfStencil){age, 1, {1}};

    RfStencil stencil = {
        .count = MIN(system->scheme->approximates_flow ? RF_STENCIL_POINTS : 2, age + 1)};
    const size_t newer = stencil.count > 2 ? 1 : 0; /* points beyond the interval itself */
    stencil.first = MIN(back > (double)newer ? (size_t)back - newer : 0, age + 1 - stencil.count);
    const double place = back - (double)stencil.first;
    for (size_t k = 0; k < stencil.count; k++) {
        stencil.weights[k] = 1;
        for (size_t j = 0; j < stencil.count; j++)
            if (j != k)
                stencil.weights[k] *= (place - (double)j) / ((double)k - (double)j);
    }
    return stencil;
}
