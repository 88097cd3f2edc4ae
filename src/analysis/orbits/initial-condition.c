/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/orbits/initial-condition.h"

#include "analysis/equilibria/residual/conservation.h"

/* The last bits of a fixed point depend on how it was found. Only this many are kept, so that a
 * column and a single orbit at the same values have the very same chaotic orbit. */
#define START_BITS 24
#define TARGET_BITS 38
/* The square of this offset is not lost in rounding, as is needed beside a critical point. Its
 * digits keep the start from being a round number again. */
#define TYPICAL_OFFSET 1.1548e-6
#define EVERYWHERE 1e300 /* a squared radius; infinity has no bound on its rounding */

static double round_to_bits(double value, int bits)
{
    int exponent;
    const double fraction = frexp(value, &exponent);
    return ldexp(round(ldexp(fraction, bits)), exponent - bits);
}

void rf_start_perturb(double *state, const double *scales, size_t n_variables,
                      RfPerturbation perturbation)
{
    double before[RF_MAX_VARIABLES];
    memcpy(before, state, n_variables * sizeof(double));
    for (size_t i = 0; i < n_variables; i++) {
        /* Equal shares would keep a symmetric model on its diagonal. */
        const double share = perturbation.offset / (double)(i + 1);
        if (fabs(state[i]) <= perturbation.negligible * fabs(scales[i]))
            state[i] = share * scales[i];
        else
            state[i] += share * state[i];
    }
    if (perturbation.totals)
        rf_totals_restore(perturbation.totals, n_variables, before, state);
}

void rf_start_make_typical(double *start, size_t n_variables)
{
    rf_start_perturb(start, (const double[RF_MAX_VARIABLES]){0}, n_variables,
                     (RfPerturbation){.offset = TYPICAL_OFFSET});
}

static void start_near(const RfEquilibrium *point, const RfTotals *totals, size_t n_variables,
                       double *start)
{
    double scales[RF_MAX_VARIABLES];
    for (size_t i = 0; i < n_variables; i++) {
        scales[i] = start[i] != 0 ? fabs(start[i]) : 1;
        start[i] = round_to_bits(point->state[i], START_BITS);
    }
    rf_start_perturb(start, scales, n_variables,
                     (RfPerturbation){.offset = RF_NEAR_OFFSET, .totals = totals});
}

static void steer_to(const RfEquilibrium *point, const RfSetup *setup, double *values)
{
    const RfFeedback *feedback = &setup->feedback;
    double *slots = values + setup->model->n_parameters;
    for (size_t i = 0; i < RF_MAX_VARIABLES; i++) {
        slots[RF_SLOT_GAINS + i] = feedback->gains[i];
        slots[RF_SLOT_TARGET + i] =
            i < setup->model->n_variables ? round_to_bits(point->state[i], TARGET_BITS) : 0;
    }
    slots[RF_SLOT_RHO] = feedback->rho;
    slots[RF_SLOT_SQUARED_RADIUS] =
        feedback->radius > 0 ? fmin(feedback->radius * feedback->radius, EVERYWHERE) : EVERYWHERE;
}

static bool steers(const RfSetup *setup)
{
    return setup->feedback.enabled && setup->feedback.law.method != RF_CONTROL_HYBRID;
}

static bool has_own_target(const RfSetup *setup)
{
    return steers(setup) && setup->feedback.has_target;
}

static bool needs_coexistence(const RfSetup *setup)
{
    return setup->start_mode == RF_START_NEAR || (steers(setup) && !setup->feedback.has_target);
}

static void apply_points(const RfSetup *setup, const RfEquilibrium *coexistence,
                         const RfEquilibrium *target, const RfTotals *totals, double *values,
                         double *start)
{
    if (setup->start_mode == RF_START_NEAR)
        start_near(coexistence, totals, setup->model->n_variables, start);
    if (setup->feedback.enabled)
        steer_to(has_own_target(setup) ? target : coexistence, setup, values);
}

static RfKernel *kernel_to_iterate(const RfSetup *setup, GError **error)
{
    return setup->feedback.enabled
               ? rf_kernel_with_control(setup->kernel, setup->feedback.law, error)
               : setup->kernel;
}

bool rf_setup_resolve(const RfSetup *setup, RfSetup *resolved, GError **error)
{
    RfEquilibrium coexistence = {0};
    RfEquilibrium target = {0};
    RfKernel *kernel = kernel_to_iterate(setup, error);
    if (!kernel || !rf_system_check_delays(rf_kernel_system(kernel), setup->values, error) ||
        (needs_coexistence(setup) && !rf_coexistence_find(setup, NULL, &coexistence, error)) ||
        (has_own_target(setup) &&
         !rf_coexistence_find(setup, setup->feedback.target, &target, error)))
        return false;

    *resolved = *setup;
    const RfTotals totals =
        setup->start_mode == RF_START_NEAR ? rf_totals_find(setup) : (RfTotals){0};
    apply_points(setup, &coexistence, &target, &totals, resolved->values, resolved->start);
    resolved->kernel = kernel;
    resolved->start_mode = RF_START_FIXED;
    resolved->feedback = RF_NO_FEEDBACK;
    return true;
}

bool rf_initial_conditions_init(RfInitialConditions *starts, const RfSetup *setup, GError **error)
{
    *starts = (RfInitialConditions){setup, .kernel = kernel_to_iterate(setup, error)};
    if (!starts->kernel)
        return false;
    if (needs_coexistence(setup)) {
        starts->coexistence = rf_tracker_new(setup, NULL, error);
        if (!starts->coexistence)
            return false;
    }
    if (!has_own_target(setup))
        return true;
    starts->target = rf_tracker_new(setup, setup->feedback.target, error);
    return starts->target != NULL;
}

void rf_initial_conditions_clear(RfInitialConditions *starts)
{
    g_clear_pointer(&starts->coexistence, rf_tracker_free);
    g_clear_pointer(&starts->target, rf_tracker_free);
}

bool rf_initial_conditions_next(RfInitialConditions *starts, double *values, double *start)
{
    if (!starts->coexistence && !starts->setup->feedback.enabled)
        return true;
    RfEquilibrium coexistence = {0};
    RfEquilibrium target = {0};
    if ((starts->coexistence && !rf_tracker_locate(starts->coexistence, values, &coexistence)) ||
        (starts->target && !rf_tracker_locate(starts->target, values, &target)))
        return false;
    apply_points(starts->setup, &coexistence, &target,
                 starts->coexistence ? rf_tracker_totals(starts->coexistence) : NULL, values,
                 start);
    return true;
}

RfSetup rf_setup_for_branches(const RfSetup *setup)
{
    RfSetup fixed = *setup, controlled;
    fixed.start_mode = RF_START_FIXED;
    const bool is_hybrid = setup->feedback.enabled && !steers(setup);
    return is_hybrid && rf_setup_resolve(&fixed, &controlled, NULL) ? controlled : *setup;
}
