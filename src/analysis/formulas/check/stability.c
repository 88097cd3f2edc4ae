/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/formulas/check/stability.h"

#include "analysis/formulas/check/control.h"

#include <float.h>

#define MOST_SAMPLES 400
#define ATTEMPTS_PER_CHANGE 3
#define MOST_ATTEMPTS 40 /* to locate a change of type */
#define MAX_BISECTIONS 52
/* A change of type is located once each parameter is known to this share of its size. */
#define LOCATED 1e-8
static const char *const condition_names[RF_N_TYPE_CONDITIONS] = {
    [RF_CONDITION_SINK] = "the condition for a sink",
    [RF_CONDITION_SADDLE] = "the condition for a saddle",
    [RF_CONDITION_SOURCE] = "the condition for a source",
    [RF_CONDITION_NON_HYPERBOLIC] = "the condition for a non-hyperbolic point",
};

static const RfPointType condition_types[RF_N_TYPE_CONDITIONS] = {
    [RF_CONDITION_SINK] = RF_POINT_SINK,
    [RF_CONDITION_SADDLE] = RF_POINT_SADDLE,
    [RF_CONDITION_SOURCE] = RF_POINT_SOURCE,
    [RF_CONDITION_NON_HYPERBOLIC] = RF_POINT_NON_HYPERBOLIC,
};

/* Takes the explicit eigenvalues out of @rest. */
static RfTruth match_explicit(RfCheck *check, const RfPointFormulas *point,
                              const RfCandidate *candidate, RfEigenvalues *rest)
{
    for (size_t k = 0; k < point->eigenvalues->len; k++) {
        const RfEstimate given = rf_candidate_value(candidate, point->eigenvalues->pdata[k]);
        const double value = given.value - check->formulas->iterates_map;
        const double tolerance = RF_ESTIMATE_MARGIN * given.error + rest->noise;
        double distance = INFINITY;
        for (size_t i = 0; i < rest->spectrum.n; i++)
            distance = fmin(distance, cabs(rest->spectrum.values[i] - value));
        if (distance > tolerance) {
            g_autofree char *text = rf_formula_spell(point->eigenvalues->pdata[k], NULL);
            rf_check_refute(check, point->eigenvalues, point, candidate->slots.values,
                            "%s is %s, which is no further eigenvalue", text,
                            rf_number_exact(given.value).text);
            return RF_FALSE;
        }
        if (!isfinite(distance) || tolerance > RF_SHARP * rest->size)
            return RF_UNDECIDED;
        rf_spectrum_remove(&rest->spectrum, value);
    }
    return RF_TRUE;
}

/* The product of the factors at @at, over the product of its distances from @rest. */
static RfEstimate factor_ratio(const RfCheck *check, const RfPointFormulas *point,
                               RfCandidate *candidate, const RfEigenvalues *rest, double at)
{
    rf_candidate_set(candidate, check->formulas->eigenvalue, at + check->formulas->iterates_map);
    double complex ratio = 1;
    double share = 0;
    for (size_t k = 0; k < point->factors->len; k++) {
        const RfEstimate factor = rf_candidate_value(candidate, point->factors->pdata[k]);
        if (rf_estimate_is_undefined(factor))
            return factor;
        ratio *= factor.value;
        share += RF_ESTIMATE_MARGIN * factor.error / fabs(factor.value);
    }
    for (size_t i = 0; i < rest->spectrum.n; i++) {
        ratio /= at - rest->spectrum.values[i];
        share += rest->noise / cabs(at - rest->spectrum.values[i]);
    }
    return (RfEstimate){creal(ratio), isnan(share) ? INFINITY : share * cabs(ratio)};
}

/* The factors have the remaining eigenvalues as their zeros if that ratio is constant. */
static RfTruth match_factors(RfCheck *check, const RfPointFormulas *point, RfCandidate *candidate,
                             const RfEigenvalues *rest)
{
    double reach = 0;
    for (size_t i = 0; i < rest->spectrum.n; i++)
        reach = fmax(reach, cabs(rest->spectrum.values[i]));
    reach = reach > 0 ? reach : 1;
    const RfEstimate first = factor_ratio(check, point, candidate, rest, 2 * reach);
    RfTruth result = RF_TRUE;
    for (size_t k = 0; k <= rest->spectrum.n; k++) {
        const double at = reach * g_rand_double_range(check->random, -2, 2);
        const RfEstimate other = factor_ratio(check, point, candidate, rest, at);
        const double tolerance = first.error + other.error;
        if (isfinite(tolerance) && !(fabs(other.value - first.value) <= tolerance)) {
            rf_check_refute(check, point->eigenvalues, point, candidate->slots.values,
                            "the factors are not those of the characteristic polynomial");
            return RF_FALSE;
        }
        if (!(tolerance <= RF_SHARP * fabs(first.value)))
            result = RF_UNDECIDED;
    }
    return result;
}

/* The explicit eigenvalues and the factors are one claim, since each completes the other. */
static void check_eigenvalues(RfCheck *check, const RfPointFormulas *point, RfCandidate *candidate,
                              RfEigenvalues rest)
{
    if (rest.noise <= RF_SHARP * rest.size &&
        match_explicit(check, point, candidate, &rest) == RF_TRUE &&
        (point->factors->len == 0 || match_factors(check, point, candidate, &rest) == RF_TRUE))
        rf_check_confirm(check, point->eigenvalues);
}

static void check_types(RfCheck *check, const RfPointFormulas *point, const RfCandidate *candidate,
                        RfPointType type)
{
    for (size_t i = 0; i < RF_N_TYPE_CONDITIONS; i++)
        rf_check_condition(check, point, candidate, point->types[i], type == condition_types[i],
                           condition_names[i]);
}

/* Rounding cannot tell an eigenvalue on the boundary from one very near it. But the samples are
 * random, so one that is there to the last digits has a reason: a centre, or a parameter at 0. */
static void check_neutral_types(RfCheck *check, const RfPointFormulas *point,
                                const RfCandidate *candidate, const RfEigenvalues *eigenvalues)
{
    const RfSpectrum *spectrum = &eigenvalues->spectrum;
    if (eigenvalues->noise > RF_SHARP * eigenvalues->size ||
        fabs(spectrum->tests[rf_spectrum_nearest(spectrum)]) >
            eigenvalues->noise / RF_ESTIMATE_MARGIN)
        return;
    bool has_zero = false;
    for (size_t i = 0; i < check->formulas->model->n_parameters; i++)
        has_zero |= candidate->slots.values[i] == 0;
    for (size_t i = 0; i < RF_N_TYPE_CONDITIONS; i++) {
        const RfFormula *condition = point->types[i];
        const RfTruth wrong = i == RF_CONDITION_NON_HYPERBOLIC ? RF_FALSE : RF_TRUE;
        if (condition && rf_candidate_truth(candidate, condition) != wrong)
            rf_check_confirm(check, condition);
        else if (has_zero)
            rf_check_condition(check, point, candidate, condition, wrong == RF_FALSE,
                               condition_names[i]);
    }
}

#define BITS_PER_PART 4
#define PATTERN_BITS (BITS_PER_PART * (RF_PART_COMPLEX + 1))

/* One candidate at one sample, as the numerics see it. */
typedef struct {
    const double *sample;
    size_t index, count; /* among the candidates */
    RfPointType type;    /* undecided also where it does not exist; non-hyperbolic within noise */
    size_t n_unstable;
    unsigned pattern; /* how many of them lie beyond each part of the boundary */
} Observation;

static bool is_hyperbolic(const Observation *seen)
{
    return seen->type != RF_POINT_UNDECIDED && seen->type != RF_POINT_NON_HYPERBOLIC;
}

/* Checks the types, and with @is_random everything else too. */
static Observation observe(RfCheck *check, const RfPointFormulas *point, const GArray *candidates,
                           size_t index, bool is_random)
{
    RfCandidate *candidate = rf_candidate_at(candidates, index);
    Observation seen = {.index = index, .count = candidates->len, .type = RF_POINT_UNDECIDED};
    if (candidate->exists != RF_TRUE || !rf_candidate_is_sharp(candidate, check->reference.n))
        return seen;
    RfLinearisation local;
    rf_reference_bind(&check->reference, candidate->slots.values);
    rf_reference_linearise(&check->reference, candidate->state, &local);
    const RfEigenvalues eigenvalues = rf_reference_eigenvalues(&check->reference, &local);
    if (eigenvalues.noise <= RF_SHARP * eigenvalues.size)
        seen.type = rf_spectrum_type(&eigenvalues.spectrum, eigenvalues.noise);
    for (size_t i = 0; i < eigenvalues.spectrum.n; i++)
        if (eigenvalues.spectrum.tests[i] > 0) {
            seen.n_unstable++;
            seen.pattern += 1U << BITS_PER_PART * eigenvalues.spectrum.parts[i];
        }
    if (is_hyperbolic(&seen))
        check_types(check, point, candidate, seen.type);
    if (!is_random)
        return seen;

    if (seen.type == RF_POINT_NON_HYPERBOLIC)
        check_neutral_types(check, point, candidate, &eigenvalues);
    rf_check_list(check, point, candidate, point->jacobian, local.jacobian, "the Jacobian");
    check_eigenvalues(check, point, candidate, eigenvalues);
    rf_check_control(check, point, candidate, local.jacobian, &eigenvalues);
    return seen;
}

/* The type changes between @ends, and so at @middle within their distance. */
static void check_boundary(RfCheck *check, RfCheckedPoint *point, double *const ends[2],
                           const double *middle, size_t index)
{
    double uncertainty[RF_MAX_PARAMETERS];
    for (size_t i = 0; i < check->formulas->model->n_parameters; i++) {
        uncertainty[i] = fabs(ends[1][i] - ends[0][i]);
        if (uncertainty[i] > LOCATED * fabs(middle[i]))
            return;
    }
    g_autoptr(GArray) candidates =
        rf_candidates_find(check->formulas, point->formulas, middle, uncertainty);
    /* Where it passes through an earlier point, the conditions are that point's. */
    RfCandidate *candidate = rf_candidate_at(candidates, index);
    if (candidate->exists == RF_TRUE)
        check_types(check, point->formulas, candidate, RF_POINT_NON_HYPERBOLIC);
    g_ptr_array_add(point->non_hyperbolic, rf_sample_copy(check->formulas->model, middle));
}

/* Bisects between two samples with different numbers of unstable eigenvalues. */
static void find_boundary(RfCheck *check, RfCheckedPoint *point, const Observation *from,
                          const Observation *to)
{
    const RfModel *model = check->formulas->model;
    g_autofree double *near = rf_sample_copy(model, from->sample);
    g_autofree double *far = rf_sample_copy(model, to->sample);
    double *const ends[] = {near, far};
    for (size_t i = 0; i < MAX_BISECTIONS; i++) {
        g_autofree double *middle = rf_sample_copy(model, near);
        rf_sample_halve(model, middle, far);
        g_autoptr(GArray) candidates =
            rf_candidates_find(check->formulas, point->formulas, middle, NULL);
        if (candidates->len != from->count || !rf_sample_is_allowed(check->formulas, middle))
            return;
        const Observation seen = observe(check, point->formulas, candidates, from->index, false);
        if (seen.type == RF_POINT_NON_HYPERBOLIC)
            check_boundary(check, point, ends, middle, from->index);
        if (!is_hyperbolic(&seen))
            return;
        memcpy(ends[seen.n_unstable != from->n_unstable], middle,
               model->n_parameters * sizeof *middle);
    }
}

/* The latest observation before number @index on the same root, or NULL. */
static const Observation *predecessor(const GArray *observations, size_t index)
{
    const Observation *seen = &g_array_index(observations, Observation, index);
    while (index-- > 0) {
        const Observation *other = &g_array_index(observations, Observation, index);
        if (other->index == seen->index && other->count == seen->count)
            return other;
    }
    return NULL;
}

/* Each change from one pattern to another gets a few attempts, so the rare ones are tried too. */
static void find_boundaries(RfCheck *check, RfCheckedPoint *point, const GArray *observations)
{
    g_autoptr(GHashTable) attempts = g_hash_table_new(NULL, NULL);
    for (size_t i = 0, total = 0; i < observations->len && total < MOST_ATTEMPTS; i++) {
        const Observation *to = &g_array_index(observations, Observation, i);
        const Observation *from = predecessor(observations, i);
        if (!from || from->n_unstable == to->n_unstable || rf_check_must_stop(check))
            continue;
        void *change = GUINT_TO_POINTER(from->pattern << PATTERN_BITS | to->pattern);
        const unsigned count = GPOINTER_TO_UINT(g_hash_table_lookup(attempts, change));
        if (count == ATTEMPTS_PER_CHANGE)
            continue;
        g_hash_table_insert(attempts, change, GUINT_TO_POINTER(count + 1));
        find_boundary(check, point, from, to);
        total++;
    }
}

void rf_check_stability(RfCheck *check, RfCheckedPoint *point)
{
    g_autoptr(GArray) observations = g_array_new(FALSE, FALSE, sizeof(Observation));
    for (size_t k = 0; k < MIN(MOST_SAMPLES, point->existing->len); k++) {
        if (rf_check_must_stop(check))
            return;
        const double *sample = point->existing->pdata[k];
        g_autoptr(GArray) candidates =
            rf_candidates_find(check->formulas, point->formulas, sample, NULL);
        for (size_t i = 0; i < candidates->len; i++) {
            Observation seen = observe(check, point->formulas, candidates, i, true);
            seen.sample = sample;
            if (is_hyperbolic(&seen))
                g_array_append_val(observations, seen);
        }
    }
    find_boundaries(check, point, observations);
}
