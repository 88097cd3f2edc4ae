/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The region of caputo-difference is from Čermák, Győri and Nechvátal 2015, "On explicit stability
 * conditions for a linear fractional difference system". */
#include "analysis/equilibria/stability-region.h"

#include "analysis/period-map.h"

#define BOUNDARY_SEGMENTS 256

RfStabilityRegion rf_stability_region(const RfSetup *setup)
{
    const RfStabilityRegion region = rf_setup_local_scheme(setup)->region;
    return setup->model->n_delays > 0 && region == RF_REGION_BOUNDED_SECTOR ? RF_REGION_UNIT_DISC
                                                                            : region;
}

double rf_common_order(const RfSystem *system, const double *values)
{
    const RfModel *model = system->model;
    if (!system->scheme->has_memory)
        return 1;
    for (size_t i = 1; i < system->n_variables; i++)
        if (rf_model_order(model, values, i) != rf_model_order(model, values, 0))
            return NAN;
    return rf_model_order(model, values, 0);
}

double rf_step_weight(const RfSystem *system, const double *values, double order)
{
    const RfNodeInfo step = rf_graph_node(system->graph, system->step);
    return step.op == RF_OP_PARAMETER ? pow(values[step.index], order) : 1;
}

double rf_difference_radius(double order, double angle)
{
    return pow(fmax(0, 2 * cos((fabs(angle) - G_PI) / (2 - order))), order);
}

static RfVertex polar(double radius, double angle)
{
    return (RfVertex){radius * cos(angle), radius * sin(angle)};
}

RfPolylines *rf_stability_boundary(const RfSetup *setup, double reach)
{
    const RfSystem *system = rf_kernel_system(setup->kernel);
    const RfStabilityRegion region = rf_stability_region(setup);
    const bool is_disc = region == RF_REGION_UNIT_DISC;
    const double order = is_disc                      ? 0
                         : setup->model->n_delays > 0 ? 1
                                                      : rf_common_order(system, setup->values);
    const double sector = order * G_PI_2;
    RfPolylineBuilder builder = {0};
    if (region == RF_REGION_SECTOR && !isnan(order)) {
        rf_polylines_add(&builder, polar(reach, sector));
        rf_polylines_add(&builder, polar(0, 0));
        rf_polylines_add(&builder, polar(reach, -sector));
    } else if (!isnan(order)) {
        const double weight = rf_step_weight(system, setup->values, order);
        for (size_t k = 0; k <= BOUNDARY_SEGMENTS; k++) {
            const double angle = sector + 2 * (G_PI - sector) * k / BOUNDARY_SEGMENTS;
            const double radius = is_disc ? 1 : rf_difference_radius(order, angle);
            const bool at_tip = !is_disc && k % BOUNDARY_SEGMENTS == 0;
            rf_polylines_add(&builder, polar(at_tip ? 0 : radius / weight, angle));
        }
    }
    return rf_polylines_finish(&builder);
}
