/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/attractors/step-error.h"

#include "engine/local-error.h"

#define ARTEFACT_ERROR 4 /* enough to halve the step */

/* The error of an orbit that has left the solution is overestimated, so h^α shrinks by no more than
 * this factor at a time. */
#define MOST_SHRINKING 10
#define SAME_POINT 1e-4 /* the most by which a fixed point may differ at two steps, relatively */
#define ROUNDING_SLACK 1e-9 /* keeps a round step from being rounded down to the next one */

double rf_step_error(const RfScheme *scheme, RfLocalErrors errors, bool is_artefact)
{
    if (scheme->is_adaptive)
        return 0;
    return fmax(fmax(errors.overall / scheme->tolerances.overall,
                     errors.in_oscillation / scheme->tolerances.in_oscillation),
                is_artefact ? ARTEFACT_ERROR : 0);
}

bool rf_step_needs_check(const RfSetup *setup, RfAttractorKind kind, double step_error)
{
    /* A stage of a step can leave the domain with no sign of it in the step before. */
    return rf_local_error_applies(rf_kernel_system(setup->kernel)) &&
           (kind == RF_ATTRACTOR_UNDEFINED || !rf_step_resolves(step_error));
}

/* Down to 1, 2 or 5 times a power of ten, as it would be typed. */
static double round_down(double step)
{
    const double slack = 1 + ROUNDING_SLACK, decades = floor(log10(step * slack));
    const double leading = step * slack / pow(10, decades);
    const double digit = leading >= 5 ? 5 : leading >= 2 ? 2 : 1;
    return decades < 0 ? digit / pow(10, -decades) : digit * pow(10, decades);
}

double rf_step_refine(const RfSystem *system, const double *values, double step_error,
                      double wanted)
{
    double order = 1;
    for (size_t i = 0; system->scheme->has_memory && i < system->n_variables; i++)
        order = fmin(order, values[system->model->variables[i].order]);
    const double shrinking = pow(step_error / wanted, 1.0 / system->scheme->error_order);
    const double divisor = fmax(pow(fmin(shrinking, MOST_SHRINKING), 1 / order), 2);
    return round_down(fmax(rf_step_size(system, values) / divisor, G_MINFLOAT));
}

static bool is_same_point(size_t n, const double *a, const double *b)
{
    for (size_t i = 0; i < n; i++)
        if (fabs(a[i] - b[i]) > SAME_POINT * fmax(fabs(a[i]), fabs(b[i])))
            return false;
    return true;
}

static bool is_regular_oscillation(RfAttractorKind kind)
{
    return kind == RF_ATTRACTOR_CYCLE || kind == RF_ATTRACTOR_INVARIANT_CURVE;
}

bool rf_step_confirms(size_t n_variables, RfLimitSet coarse, RfLimitSet fine)
{
    if (fine.kind == RF_ATTRACTOR_UNDECIDED || fine.is_artefact)
        return false;
    /* A relaxation oscillation in the plane looks chaotic if the steps meet its spike at random. */
    if (coarse.is_artefact)
        return coarse.kind == RF_ATTRACTOR_CHAOS && is_regular_oscillation(fine.kind);
    if (coarse.kind == RF_ATTRACTOR_UNDECIDED)
        return fine.kind != RF_ATTRACTOR_FIXED_POINT && !rf_attractor_kind_ends(fine.kind);
    if (coarse.kind != fine.kind &&
        !(is_regular_oscillation(coarse.kind) && is_regular_oscillation(fine.kind)))
        return false;
    return coarse.extinct == fine.extinct && (coarse.kind != RF_ATTRACTOR_FIXED_POINT ||
                                              is_same_point(n_variables, coarse.point, fine.point));
}
