/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The direction field of a model of two variables. */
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
