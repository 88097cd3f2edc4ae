/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "engine/tangents.h"

#include "engine/elementary.h"

#include <math.h>

static double *component(const RfLoop *loop, RfRows rows, size_t lane, size_t tangent, size_t i)
{
    return &rf_row(rows, rf_loop_tangent(loop, tangent) + i)[lane];
}

static double length(const RfLoop *loop, RfRows rows, size_t lane, size_t tangent)
{
    double square = 0;
    for (size_t i = 0; i < loop->n_variables; i++) {
        const double value = *component(loop, rows, lane, tangent, i);
        square += value * value;
    }
    return sqrt(square);
}

/* Axes would not do: in a triangular system one of them is invariant, and would hide the largest
 * exponent. So take the columns of the reflection in a direction with no symmetry. */
size_t rf_tangents_basis(size_t n, RfMask face, size_t count, double *vectors)
{
    double normal[RF_MAX_VARIABLES];
    size_t axes[RF_MAX_VARIABLES];
    size_t dimension = 0;
    size_t outside = n;
    double square = 0;
    for (size_t i = 0; i < n; i++) {
        const bool inside = rf_mask_has(face, i);
        normal[i] = inside ? 1 / ((double)i + G_SQRT2) : 0;
        square += normal[i] * normal[i];
        axes[inside ? dimension++ : --outside] = i;
    }
    for (size_t tangent = 0; tangent < MIN(count, n); tangent++) {
        const size_t axis = axes[tangent];
        const double share = tangent < dimension ? 2 * normal[axis] / square : 0;
        for (size_t i = 0; i < n; i++)
            vectors[tangent * n + i] = (i == axis) - share * normal[i];
    }
    return dimension;
}

size_t rf_tangents_seed(const RfLoop *loop, RfRows rows, size_t lane, bool confine)
{
    const size_t n = loop->n_variables;
    RfMask face = 0;
    for (size_t i = 0; i < n; i++)
        face |= (RfMask)(!confine || rf_row(rows, i)[lane] != 0) << i;
    double vectors[RF_MAX_VARIABLES * RF_MAX_VARIABLES];
    const size_t dimension = rf_tangents_basis(n, face, loop->n_tangents, vectors);
    for (size_t tangent = 0; tangent < MIN(loop->n_tangents, n); tangent++) {
        for (size_t i = 0; i < n; i++)
            *component(loop, rows, lane, tangent, i) = vectors[tangent * n + i];
        rf_row(rows, rf_loop_accumulator(loop, RF_ACCUMULATOR_EXPONENT + tangent))[lane] = 0;
    }
    return dimension;
}

void rf_tangents_reset(const RfLoop *loop, RfRows rows, size_t lane)
{
    for (size_t tangent = 0; tangent < loop->n_tangents; tangent++) {
        const double norm = length(loop, rows, lane, tangent);
        if (!isnormal(norm)) {
            rf_tangents_seed(loop, rows, lane, false);
            return;
        }
        for (size_t i = 0; i < loop->n_variables; i++)
            *component(loop, rows, lane, tangent, i) /= norm;
        rf_row(rows, rf_loop_accumulator(loop, RF_ACCUMULATOR_EXPONENT + tangent))[lane] = 0;
    }
}

double rf_tangents_exponent(const RfLoop *loop, RfRows rows, size_t lane, size_t tangent,
                            size_t steps)
{
    const double norm = length(loop, rows, lane, tangent);
    if (steps == 0 || !isfinite(norm))
        return NAN;
    const uint64_t biased =
        rf_loop_accumulated(loop, rows, RF_ACCUMULATOR_EXPONENT + tangent, lane);
    const double doublings = (double)biased - RF_EXPONENT_BIAS * (double)steps;
    return (doublings * G_LN2 + rf_same_log(norm)) / (double)steps;
}
