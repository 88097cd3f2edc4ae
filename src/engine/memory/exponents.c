/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "engine/memory/exponents.h"

#include "engine/elementary.h"
#include "engine/tangents.h"

#include <float.h>
#include <math.h>

/* The logarithm of a tangent's length, across the earlier ones, since it was seeded. The vectors
 * are orthogonal only at the end of a block. */
static double growth(const RfLoop *loop, RfRows rows, size_t lane, size_t tangent)
{
    const size_t n = loop->n_variables;
    RfState vectors[RF_MAX_VARIABLES] = {0};
    for (size_t k = 0; k <= tangent; k++) {
        for (size_t i = 0; i < n; i++)
            vectors[k][i] = rf_row(rows, rf_loop_tangent(loop, k) + i)[lane];
        for (size_t j = 0; j < k; j++) {
            const double share =
                rf_dot(vectors[k], vectors[j], n) / (rf_dot(vectors[j], vectors[j], n) + DBL_MIN);
            for (size_t i = 0; i < n; i++)
                vectors[k][i] -= share * vectors[j][i];
        }
    }
    const double square = rf_dot(vectors[tangent], vectors[tangent], n);
    const int64_t doublings =
        (int64_t)rf_loop_accumulated(loop, rows, RF_ACCUMULATOR_EXPONENT + tangent, lane);
    return isfinite(square) ? (double)doublings * G_LN2 + rf_same_log(square) / 2 : NAN;
}

static double *origin(const RfMemory *memory, const RfLoop *loop, size_t lane, size_t tangent)
{
    return rf_row(rf_memory_history(memory, rf_loop_tangent(loop, tangent), lane),
                  RF_HISTORY_ORIGIN);
}

void rf_memory_reset_exponents(RfMemory *memory, const RfLoop *loop, RfRows rows, size_t lane)
{
    for (size_t tangent = 0; tangent < loop->n_tangents; tangent++) {
        const double so_far = growth(loop, rows, lane, tangent);
        if (!isfinite(so_far)) {
            rf_tangents_seed(loop, rows, lane, false);
            rf_memory_restart_tangents(memory, rows, lane);
            return;
        }
        *origin(memory, loop, lane, tangent) = so_far;
    }
}

static bool remembers(const RfMemory *memory, size_t lane)
{
    for (size_t i = memory->system->n_variables; i < memory->n_histories; i++)
        if (*rf_row(rf_memory_history(memory, i, lane), RF_HISTORY_RESTARTS) == 0)
            return true;
    return false;
}

double rf_memory_exponent(const RfMemory *memory, const RfLoop *loop, RfRows rows, size_t lane,
                          size_t tangent, size_t steps)
{
    const double so_far = growth(loop, rows, lane, tangent);
    /* Beside a past that fades slowly, a variable of order 1 can shrink out of range. */
    if (steps == 0 || (so_far == -INFINITY && remembers(memory, lane)))
        return NAN;
    return (so_far - *origin(memory, loop, lane, tangent)) / (double)steps;
}
