/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/equilibria/flow-stability.h"

/* The longest step along the rates at an equilibrium, relative to the state. At a point that only
 * rk4 keeps fixed, that step is about as long as the state. */
#define EQUILIBRIUM_TOLERANCE 1e-6

bool rf_flow_is_equilibrium(RfResidualSystem *problem, const double *state)
{
    RfResidual residual;
    rf_residual_linearise(problem, RF_LOCAL_RATES, state, &residual);
    for (size_t i = 0; i < problem->n; i++)
        if (!(fabs(residual.value[i]) <=
              EQUILIBRIUM_TOLERANCE * rf_residual_size(problem, i, state[i])))
            return false;
    return true;
}

static RfResidual linearise_rates(RfResidualSystem *problem, const double *state)
{
    RfResidual residual;
    rf_residual_linearise(problem, RF_LOCAL_RATES, state, &residual);
    rf_level_impose(problem, state, &residual);
    return residual;
}

RfSpectrum rf_flow_spectrum(RfResidualSystem *problem, const double *state, RfMask present)
{
    const RfResidual residual = linearise_rates(problem, state);
    return rf_spectrum_of_flow(problem, &residual, present);
}

RfCharacteristicRoots rf_flow_roots(RfResidualSystem *problem, const double *state, RfMask present)
{
    const RfResidual residual = linearise_rates(problem, state);
    return rf_characteristic_roots(problem, &residual,
                                   (RfRootQuery){present, .of_flow = true, .wanted = 1});
}

size_t rf_flow_source(const RfScheme *scheme, const RfSpectrum *spectrum, double complex value)
{
    size_t nearest = 0;
    double least = INFINITY;
    for (size_t i = 0; i < spectrum->n; i++) {
        const double distance = cabs(scheme->stability_function(spectrum->values[i]) - value);
        if (distance < least) {
            least = distance;
            nearest = i;
        }
    }
    return nearest;
}
