/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The direction field of a model of two variables, or of one. */
#include "analysis/geometry/common.h"
#include "analysis/geometry/geometry.h"

bool rf_geometry_directions(const RfSetup *setup, const RfRange view[2], RfVertex *vectors,
                            size_t count, GError **error)
{
    g_autoptr(RfResidualSystem) problem = rf_geometry_system_new(setup, 2, false, view, error);
    if (!problem)
        return false;
    rf_residual_shrink_step(problem);
    for (size_t i = 0; i < count; i++) {
        RfResidual residual;
        rf_residual_evaluate_plain(problem, (const double[]){vectors[i].x, vectors[i].y}, 1,
                                   &residual);
        vectors[i] = (RfVertex){residual.value[0], residual.value[1]};
    }
    return true;
}

bool rf_geometry_rates(const RfSetup *setup, const RfSweep *sweep, double *rates, GError **error)
{
    g_autoptr(RfResidualSystem) problem =
        rf_geometry_system_new(setup, 1, false, &sweep->range, error);
    for (size_t i = 0; problem && i < sweep->count; i++) {
        RfResidual residual;
        rf_residual_evaluate_plain(problem, (const double[]){rf_sweep_value(sweep, i)}, 1,
                                   &residual);
        rates[i] = residual.value[0];
    }
    return problem != NULL;
}
