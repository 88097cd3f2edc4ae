/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The graph of a one-variable map, for a cobweb plot: the image of the axis under x → (x, F(x)). */
#include "analysis/geometry/common.h"
#include "analysis/geometry/geometry.h"

#define GRAPH_SEGMENTS 509 /* before subdivision */

static RfVertex lift_to_graph(RfVertex vertex, void *problem)
{
    rf_residual_run(problem, RF_LOCAL_NEXT, &vertex.x, &vertex.y);
    return vertex;
}

RfPolylines *rf_geometry_graph(const RfSetup *setup, RfRange range, GError **error)
{
    g_autoptr(RfResidualSystem) problem = rf_geometry_system_new(setup, 1, true, &range, error);
    if (!problem)
        return NULL;
    const RfSweep sweep = {0, range, GRAPH_SEGMENTS + 1, RF_SCALE_LINEAR};
    RfVertex axis[GRAPH_SEGMENTS + 1];
    for (size_t k = 0; k < sweep.count; k++)
        axis[k] = (RfVertex){rf_sweep_value(&sweep, k), 0};
    RfMapping mapping = {lift_to_graph, problem, (RfRange[2]){range, range}, RF_MAX_MAPPED_STEPS};
    return rf_curve_image(&mapping, &(RfPolylines){1, &(RfPolyline){sweep.count, axis}});
}
