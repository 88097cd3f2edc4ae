/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/consistency/consistency.h"

#include "analysis/attractors/attractor.h"
#include "analysis/consistency/equation.h"

#include "analysis/equilibria/fixed-points.h"
#include "analysis/orbits/orbit.h"
#include "base/remarks.h"

#include <glib/gi18n.h>
#include <math.h>

/* The scans, in units of the equation's time scales: 1/|λ| of its fastest and slowest modes. */
static const RfRange stability_scan = {1e-9, 1e8}, positivity_scan = {1e-3, 1e5};
static const RfRange spurious_scan = {0.1, 30}; /* both of the fastest */
static const double negligible_rate = 1e-12;    /* beside the fastest, as of a conserved total */
static const size_t solution_samples =
    200; /* a slowest time scale apart, to see the solution's sign */

/* What is known of the differential equation. */
typedef struct {
    RfSetup setup;
    RfFixedPoints *equilibria;
    RfRange times; /* the shortest and the longest time scale of their modes */
} Equation;

static void clear_equation(Equation *equation)
{
    rf_setup_clear(&equation->setup);
    g_clear_pointer(&equation->equilibria, rf_fixed_points_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Equation, clear_equation)

static RfRange time_scales(const RfFixedPoints *equilibria, size_t n_variables)
{
    RfRange rates = RF_EMPTY_RANGE;
    for (size_t i = 0; i < equilibria->n_cycles; i++)
        for (size_t k = 0; k < n_variables; k++) {
            const RfComplex value = equilibria->cycles[i].stability.eigenvalues[k];
            if (hypot(value.re, value.im) > 0)
                rf_range_include(&rates, hypot(value.re, value.im));
        }
    if (!(rates.low <= rates.high))
        return (RfRange){1, 1};
    return (RfRange){1 / rates.high, 1 / fmax(rates.low, negligible_rate * rates.high)};
}

static bool solve(const RfSetup *setup, const RfScheme *scheme, Equation *equation,
                  RfProgress *progress, GError **error)
{
    if (!rf_setup_under(setup, scheme, &equation->setup, error))
        return false;
    equation->equilibria = rf_fixed_points_find(&equation->setup, 1, false, progress, error);
    if (equation->equilibria)
        equation->times = time_scales(equation->equilibria, setup->model->n_variables);
    return equation->equilibria != NULL;
}

/* The steps h whose effective steps span about @times: pwca takes h^α for h. */
static RfRange steps_for(const RfSetup *map, RfRange times)
{
    if (!map->scheme->effective_step)
        return times;
    RfRange steps = RF_EMPTY_RANGE;
    for (size_t i = 0; i < map->model->n_variables; i++) {
        const double power = 1 / map->values[map->model->variables[i].order];
        rf_range_include(&steps, fmax(pow(times.low, power), DBL_MIN));
        rf_range_include(&steps, fmin(pow(times.high, power), sqrt(DBL_MAX)));
    }
    return steps;
}

static RfRange scan_of(const RfSetup *map, RfRange times, RfRange scan)
{
    return steps_for(map, (RfRange){scan.low * times.low, scan.high * times.high});
}

static void judge_equilibria(const RfSetup *map, const Equation *equation,
                             RfSchemeConsistency *result)
{
    const RfRange steps = scan_of(map, equation->times, stability_scan);
    for (size_t i = 0; i < equation->equilibria->n_cycles; i++) {
        const RfCycle *point = &equation->equilibria->cycles[i];
        const RfPointType type = point->stability.type;
        if (type == RF_POINT_NON_HYPERBOLIC || type == RF_POINT_UNDECIDED)
            continue;
        const bool stable = type == RF_POINT_SINK;
        RfStepLimit limit = {.step = stable ? 0 : INFINITY};
        memcpy(limit.state, point->states[0], sizeof limit.state);
        /* Only a model's own map can move an equilibrium. */
        if (map->scheme->equation != RF_EQUATION_MAP ||
            rf_map_keeps(map, limit.state, equation->times.low))
            limit = rf_stability_limit(map, point->states[0], stable, steps);
        RfStepLimit *least = stable ? &result->stable : &result->unstable;
        if (!(limit.step >= least->step) && !isnan(least->step))
            *least = limit;
        result->n_stable += stable;
    }
}

static char *describe_beyond(const RfSetup *map, double limit, RfProgress *progress)
{
    /* The verdict is to be on the map, and not on the equation that smaller steps would show. */
    const RfScheme plain = {.name = map->scheme->name,
                            .equation = map->scheme->equation,
                            .region = map->scheme->region,
                            .build = map->scheme->build,
                            .is_map = true};
    g_auto(RfSetup) beyond = {0};
    if (!(limit > 0 && isfinite(limit)) ||
        !rf_setup_under(map, map->scheme->is_continuous ? &plain : map->scheme, &beyond, NULL))
        return NULL;
    beyond.values[map->model->step] = RF_BEYOND_FACTOR * limit;
    g_autoptr(RfAttractor) attractor =
        rf_attractor_find(&beyond, RF_ATTRACTOR_DURATION, progress, NULL);
    if (!attractor)
        return NULL;
    g_autofree char *words = rf_attractor_describe(attractor, &beyond);
    GString *verdict = g_string_new(words);
    /* It is another point than the one that has lost its stability. */
    for (size_t i = 0; attractor->kind == RF_ATTRACTOR_FIXED_POINT && i < map->model->n_variables;
         i++)
        g_string_append_printf(verdict, ", %s = %s", map->model->quantities[i].name,
                               rf_number_rounded(attractor->points[i], 6).text);
    return g_string_free(verdict, FALSE);
}

static void judge_orbits(const RfSetup *map, const Equation *equation, RfSchemeConsistency *result,
                         RfProgress *progress)
{
    const RfRange fastest = {equation->times.low, equation->times.low};
    /* The fixed points of the other schemes are the zeros of the rates. */
    const bool may_invent =
        map->scheme->approximates_flow || map->scheme->equation == RF_EQUATION_MAP;
    result->spurious_from = may_invent
                                ? rf_spurious_limit(map, &equation->setup,
                                                    scan_of(map, fastest, spurious_scan), progress)
                                : INFINITY;
    result->positive_up_to =
        rf_positivity_limit(map, scan_of(map, equation->times, positivity_scan), progress);
    result->beyond = describe_beyond(map, result->stable.step, progress);
}

static bool solution_goes_negative(const Equation *ordinary, RfProgress *progress)
{
    RfSetup setup = ordinary->setup;
    setup.values[setup.model->step] = ordinary->times.high;
    g_autoptr(RfOrbit) orbit = rf_orbit_compute(&setup, solution_samples, 1, progress, NULL);
    return orbit && orbit->events.negative_at != RF_NONE;
}

static void add_remarks(RfConsistency *consistency, const Equation *equation,
                        const RfSchemeConsistency *result)
{
    bool has_neutral = false;
    for (size_t i = 0; i < equation->equilibria->n_cycles; i++) {
        const RfPointType type = equation->equilibria->cycles[i].stability.type;
        has_neutral |= type == RF_POINT_NON_HYPERBOLIC || type == RF_POINT_UNDECIDED;
    }
    bool is_first = true;
    for (const RfSchemeConsistency *other = consistency->schemes; other < result; other++)
        is_first &= other->equation != result->equation;
    if (is_first && result->n_stable == 0)
        rf_remark_add(
            &consistency->remark,
            _("under %s no feasible equilibrium is a sink, so there is no stability to lose"),
            result->equation->name);
    if (is_first && has_neutral)
        rf_remark_add(
            &consistency->remark,
            _("equilibria that are not hyperbolic under %s, such as centres, are not judged"),
            result->equation->name);
    if (result->spurious_from == 0)
        rf_remark_add(&consistency->remark,
                      _("even at small steps, %s has a sink that is no equilibrium of the rates"),
                      result->scheme->name);
    if (result->stable.step == 0)
        rf_remark_add(&consistency->remark,
                      _("at any step, %s moves a stable equilibrium or makes it unstable"),
                      result->scheme->name);
}

static bool add_scheme(RfConsistency *consistency, const RfSetup *map, const Equation *ordinary,
                       bool quick, RfProgress *progress, GError **error)
{
    g_auto(Equation) fractional = {0};
    const RfScheme *scheme = rf_equation_scheme(map);
    if (scheme->has_memory && !solve(map, scheme, &fractional, progress, error))
        return false;
    const Equation *equation = scheme->has_memory ? &fractional : ordinary;
    RfSchemeConsistency *result = &consistency->schemes[consistency->n_schemes++];
    *result = (RfSchemeConsistency){map->scheme,
                                    scheme,
                                    .stable.step = INFINITY,
                                    .unstable.step = INFINITY,
                                    .spurious_from = NAN,
                                    .positive_up_to = NAN};
    judge_equilibria(map, equation, result);
    if (!quick)
        judge_orbits(map, equation, result, progress);
    add_remarks(consistency, equation, result);
    return rf_progress_check(progress, error);
}

RfConsistency *rf_consistency_compute(const RfSetup *setup, bool quick, RfProgress *progress,
                                      GError **error)
{
    RfSetup from_start = *setup;
    from_start.start_mode = RF_START_FIXED;
    g_auto(Equation) ordinary = {0};
    if (!rf_model_supports(setup->model, &rf_scheme_ode)) {
        g_set_error_literal(
            error, RF_ERROR, RF_ERROR_MEANINGLESS,
            _("consistency compares schemes with a differential equation, and this model has "
              "no rates"));
        return NULL;
    }
    if (setup->model->n_delays > 0) {
        g_set_error_literal(error, RF_ERROR, RF_ERROR_MEANINGLESS,
                            _("consistency needs rates without a delay; compare the bifurcations "
                              "under two schemes instead"));
        return NULL;
    }
    if (!solve(&from_start, &rf_scheme_ode, &ordinary, progress, error))
        return NULL;

    g_autoptr(RfConsistency) consistency = g_new0(RfConsistency, 1);
    for (const RfScheme *const *scheme = rf_schemes; *scheme; scheme++) {
        g_auto(RfSetup) map = {0};
        g_autoptr(GError) refusal = NULL;
        if ((*scheme)->check && !rf_model_check_scheme(setup->model, *scheme, &refusal))
            rf_remark_add(&consistency->remark, "%.*s", (int)strcspn(refusal->message, ";"),
                          refusal->message);
        if (!(*scheme)->is_map || !rf_model_supports(setup->model, *scheme))
            continue;
        if (!rf_setup_under(&from_start, *scheme, &map, error) ||
            !add_scheme(consistency, &map, &ordinary, quick, progress, error))
            return NULL;
    }
    if (!quick && solution_goes_negative(&ordinary, progress)) {
        rf_remark_add(&consistency->remark, _("the equation’s own solution goes negative"));
        for (size_t i = 0; i < consistency->n_schemes; i++)
            if (isfinite(consistency->schemes[i].positive_up_to))
                consistency->schemes[i].positive_up_to = 0;
    }
    return rf_progress_check(progress, error) ? g_steal_pointer(&consistency) : NULL;
}

void rf_consistency_free(RfConsistency *consistency)
{
    for (size_t i = 0; i < consistency->n_schemes; i++)
        g_free(consistency->schemes[i].beyond);
    g_free(consistency->remark);
    g_free(consistency);
}
