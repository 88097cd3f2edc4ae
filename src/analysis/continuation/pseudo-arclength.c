/* SPDX-License-Identifier: GPL-3.0-or-later */
/* After Allgower and Georg, Introduction to Numerical Continuation Methods, chapters 3 and 6. */
#include "analysis/continuation/pseudo-arclength.h"

#include "analysis/continuation/bifurcation.h"
#include "analysis/numerics/tolerances.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_roots.h>

/* The step units. */
#define STEPS_ACROSS 64      /* the fewest steps over a parameter's range */
#define RELATIVE_STEP 0.1    /* the most that an unknown changes in one step */
#define PARAMETER_FLOOR 1e-2 /* of the range, or of 1: lets a parameter step through 0 */
#define VARIABLE_FLOOR 0.03  /* of its scale: likewise for a variable */
/* Over this share of its values a branch is straight to the last digit, and steps within a narrower
 * range would be mostly rounding. */
#define NARROWEST_RANGE 1e-5

/* The corrector. Absolute lengths are in step units. */
#define MAX_CORRECTIONS 12
#define CONVERGED 1e-11 /* the relative correction at which it stops */
#define FORESEEN 1e-11  /* likewise a bound on the next one */
#define UNMOVED 1e-14   /* after a relative correction this small, the last Jacobian still holds */
#define CONTRACTION 0.7 /* each correction must be below this share of the one before */
#define LONGEST_CORRECTION 4   /* a longer one is heading for another curve */
#define CHORD_CORRECTION 1e-3  /* after a shorter one, the Jacobian has hardly changed */
#define CHORD_CONTRACTION 1e-3 /* as CONTRACTION, for a step with an old Jacobian */
#define NOISE_FLOOR 1e-4       /* corrections that stop shrinking below this may be rounding */
#define NOISE_ALLOWANCE 1e5    /* the residual may then be this many times its rounding bound */
#define DIFFERENCE_STEP 1e-6   /* of the forward differences of a defining system */
#define LEAST_DIFFERENCE 1e-8  /* of the unknown: a shorter difference would be rounding */

/* In step units: far above the error of a located point, and below the size of any cycle. */
#define SAME_POINT 1e-4
#define FACE_OFFSET 1e-3       /* of the range: how far aside a face's invariance is tested */
#define SINGULAR 1e-6          /* an eigenvalue below this share of the largest is 0 */
#define CYCLE_TEST_NOISE 1e-10 /* a cycle's test function below this has no sign */
#define POINT_TEST_NOISE 1e-11 /* likewise for a fixed point, relative to its eigenvalues */
#define ALIGNED 0.8            /* a tangent is used to interpolate above this cos² to the chord */
#define SHARE_TOLERANCE 1e-13  /* of a step: the bracket at which Brent's method stops */
#define MAX_BRENT_STEPS 100
#define CHORD_EXTENSION 0.05 /* of a chord: how far past its ends a point of its arc may lie */
#define CHORD_DISTANCE 0.2   /* likewise, how far to its side */

RfContinuation rf_continuation_new(RfResidualSystem *problem, const RfRange *ranges, bool all,
                                   RfProgress *progress)
{
    RfContinuation continuation = {problem, problem->n, problem->n + problem->n_freed, .all = all,
                                   .progress = progress};
    for (size_t k = 0; k < problem->n_freed; k++) {
        const double lack = NARROWEST_RANGE * fabs(ranges[k].low) - rf_range_width(ranges[k]);
        continuation.ranges[k] =
            (RfRange){ranges[k].low - MAX(lack, 0) / 2, ranges[k].high + MAX(lack, 0) / 2};
    }
    return continuation;
}

void rf_continuation_bind(RfContinuation *continuation, const double *at)
{
    RfResidualSystem *problem = continuation->problem;
    for (size_t k = 0; k < problem->n_freed; k++)
        rf_residual_set(problem, problem->freed[k], at[problem->n + k]);
}

void rf_continuation_orbit(RfContinuation *continuation, const double *at, RfState *states)
{
    rf_continuation_bind(continuation, at);
    rf_residual_orbit(continuation->problem, at, continuation->period, states);
}

void rf_continuation_enter(RfContinuation *continuation, const double *at, size_t period)
{
    /* A face may be invariant at one special value only, such as a migration rate of 0. */
    RfResidualSystem *problem = continuation->problem;
    for (size_t k = 0; k < problem->n_freed; k++) {
        const RfRange range = continuation->ranges[k];
        const double middle = (range.low + range.high) / 2, value = at[problem->n + k];
        const double offset = (value < middle ? FACE_OFFSET : -FACE_OFFSET) * rf_range_width(range);
        rf_residual_set(problem, problem->freed[k], value + offset);
    }
    continuation->period = period;
    continuation->face = rf_state_support(at, problem->n);
    if (!rf_face_is_invariant(problem, continuation->face))
        continuation->face = problem->whole;
    continuation->per_capita = rf_residual_per_capita(problem, continuation->face);
    rf_continuation_bind(continuation, at);
}

static double parameter_unit(RfRange range, double value)
{
    const double width = rf_range_width(range);
    const double least = rf_range_contains(range, 0) ? PARAMETER_FLOOR * MIN(width, 1) : 0;
    return MIN(width / STEPS_ACROSS, 2 * RELATIVE_STEP * MAX(fabs(value), least));
}

RfUnits rf_continuation_units(const RfContinuation *continuation, const double *at)
{
    const RfResidualSystem *problem = continuation->problem;
    const size_t n = problem->n;
    RfUnits units = {.size = continuation->size};
    double zoom = 0;
    for (size_t k = 0; k < problem->n_freed; k++) {
        const RfRange range = continuation->ranges[k];
        const double width = rf_range_width(range);
        units.of[n + k] = parameter_unit(range, at[n + k]);
        zoom = MAX(zoom, width / MAX(width, fabs(range.low)));
    }
    /* In a narrow range, states move by the square root of its width, at folds and flips. */
    const double share = RELATIVE_STEP * sqrt(zoom);
    for (size_t i = 0; i < n; i++) {
        const double size = rf_mask_has(problem->angles.periodic, i)
                                ? rf_residual_size(problem, i, at[i])
                                : MAX(fabs(at[i]), VARIABLE_FLOOR * problem->scale[i]);
        units.of[i] = share * size;
    }
    return units;
}

double rf_units_dot(const RfUnits *units, const double *a, const double *b)
{
    double sum = 0;
    for (size_t i = 0; i < units->size; i++)
        if (a[i] != 0 || b[i] != 0)
            sum += a[i] / units->of[i] * (b[i] / units->of[i]);
    return sum;
}

bool rf_continuation_normalise(const RfContinuation *continuation, const double *at,
                               double *direction)
{
    const RfUnits units = rf_continuation_units(continuation, at);
    const double length = sqrt(rf_units_dot(&units, direction, direction));
    for (size_t i = 0; i < continuation->size; i++)
        direction[i] /= length;
    return isnormal(length);
}

static bool evaluate(RfContinuation *continuation, const double *at, RfResidual *residual)
{
    rf_continuation_bind(continuation, at);
    if (!rf_residual_evaluate(continuation->problem, at, continuation->period, residual))
        return false;
    if (continuation->constrain)
        continuation->constrain(continuation, at, residual);
    return rf_all_finite(residual->value, continuation->size - 1);
}

/* The exact slopes of a defining system would need second derivatives, so they are differences.
 * They guide Newton's method and do not limit its accuracy. */
static bool difference_jacobian(RfContinuation *continuation, const double *at, RfMask unknowns,
                                RfResidual *residual)
{
    const size_t size = continuation->size;
    const RfUnits units = rf_continuation_units(continuation, at);
    for (size_t j = 0; j < size; j++) {
        if (!rf_mask_has(unknowns, j))
            continue;
        double beside[RF_MAX_UNKNOWNS];
        memcpy(beside, at, sizeof beside);
        beside[j] += MAX(DIFFERENCE_STEP * units.of[j], LEAST_DIFFERENCE * fabs(at[j]));
        RfResidual there;
        if (!evaluate(continuation, beside, &there))
            return false;
        for (size_t i = 0; i + 1 < size; i++)
            residual->jacobian.at[i][j] =
                (there.value[i] - residual->value[i]) / (beside[j] - at[j]);
    }
    return true;
}

/* Evaluates @residual, and factors its Jacobian, bordered by @point's tangent and scaled by @units.
 */
static bool factor(RfContinuation *continuation, const RfSolution *point, const RfUnits *units,
                   RfResidual *residual, RfFactors *factors)
{
    const size_t n = continuation->n, size = continuation->size;
    const RfMask unknowns = continuation->face | (rf_mask_first(size) & ~rf_mask_first(n));
    if (!evaluate(continuation, point->at, residual) ||
        (continuation->constrain &&
         !difference_jacobian(continuation, point->at, unknowns, residual)))
        return false;
    RfMatrix bordered;
    for (size_t i = 0; i + 1 < size; i++) {
        if (!rf_mask_has(unknowns, i))
            continue;
        const double *slopes = residual->jacobian.at[i];
        for (size_t j = 0; j < size; j++)
            bordered.at[i][j] = slopes[j] * units->of[j];
        /* Dividing by a population keeps the corrector from converging to the axis that is
         * crossed. */
        if (rf_mask_has(continuation->per_capita & ~residual->pivots, i) && point->at[i] != 0)
            bordered.at[i][i] = (slopes[i] - residual->value[i] / point->at[i]) * units->of[i];
    }
    for (size_t j = 0; j < size; j++)
        bordered.at[size - 1][j] = point->tangent[j] / units->of[j];
    residual->value[size - 1] = 0;
    return rf_factors_init(factors, &bordered, size, unknowns, unknowns) &&
           !rf_factors_singular(factors);
}

static bool take_tangent(RfContinuation *continuation, const RfFactors *factors,
                         const RfUnits *units, RfSolution *point)
{
    double across[RF_MAX_UNKNOWNS] = {0};
    across[continuation->size - 1] = 1;
    rf_factors_solve(factors, across, point->tangent);
    for (size_t i = 0; i < continuation->size; i++)
        point->tangent[i] *= units->of[i];
    return rf_continuation_normalise(continuation, point->at, point->tangent);
}

bool rf_continuation_is_solution(RfContinuation *continuation, const double *at)
{
    RfResidual residual;
    rf_continuation_bind(continuation, at);
    bool holds = rf_residual_evaluate(continuation->problem, at, continuation->period, &residual);
    const RfRounding rounding =
        rf_residual_rounding(continuation->problem, at, continuation->period);
    for (size_t i = 0; i < continuation->n; i++)
        holds &= fabs(residual.value[i]) <= NOISE_ALLOWANCE * rounding.noise[i];
    return holds && !rounding.on_pole;
}

static void take_spectrum(RfContinuation *continuation, const RfResidual *residual,
                          RfSolution *point)
{
    point->spectrum =
        rf_spectrum_compute(continuation->problem, residual, continuation->problem->whole);
    for (size_t k = 0; k < continuation->n_neutral; k++)
        rf_spectrum_remove(&point->spectrum, continuation->neutral[k]);
}

/* The differences of a defining system take an evaluation for each species. So after a short
 * correction @before, the old @factors serve again, unless the convergence is slow, as it is where
 * two curves meet. */
static bool chord_step(RfContinuation *continuation, const RfSolution *point,
                       const RfFactors *factors, double before, double *step)
{
    RfResidual residual;
    if (!continuation->constrain || !continuation->problem->has_many_species ||
        !(before < CHORD_CORRECTION) || !evaluate(continuation, point->at, &residual))
        return false;
    residual.value[continuation->size - 1] = 0;
    rf_factors_solve(factors, residual.value, step);
    double change = 0;
    for (size_t i = 0; i < continuation->size; i++)
        change += fabs(step[i]);
    return change < CHORD_CONTRACTION * before;
}

bool rf_continuation_correct(RfContinuation *continuation, RfSolution *point)
{
    const RfResidualSystem *problem = continuation->problem;
    /* The curves of many species take so many corrections that each evaluation counts. */
    const bool saves_work =
        problem->has_many_species && (continuation->constrain || continuation->is_undrawn);
    double before = INFINITY;
    const RfUnits units = rf_continuation_units(continuation, point->at);
    RfFactors factors;
    for (size_t k = 0; k < MAX_CORRECTIONS; k++) {
        double step[RF_MAX_UNKNOWNS], change = 0, relative = 0;
        RfResidual residual;
        if (!chord_step(continuation, point, &factors, before, step)) {
            if (!factor(continuation, point, &units, &residual, &factors))
                return false;
            rf_factors_solve(&factors, residual.value, step);
        }
        for (size_t i = 0; i < continuation->size; i++) {
            change += fabs(step[i]);
            const bool on_circle = rf_mask_has(problem->angles.periodic, i);
            const double size = on_circle ? rf_residual_size(problem, i, 0) : point->at[i];
            if (step[i] != 0)
                relative = MAX(fabs(step[i] * units.of[i] / size), relative);
            point->at[i] -= step[i] * units.of[i];
        }
        const bool stalls = !(change < CONTRACTION * before);
        const bool at_noise = stalls && change < NOISE_FLOOR;
        /* Under fast convergence, the next correction is known to be negligible without it. */
        const bool is_foreseen = saves_work && k > 0 && change < CHORD_CORRECTION &&
                                 relative * change < FORESEEN * before;
        if (relative < CONVERGED || is_foreseen ||
            (at_noise && rf_continuation_is_solution(continuation, point->at))) {
            if (saves_work && !continuation->constrain && relative < UNMOVED)
                take_spectrum(continuation, &residual, point);
            else
                rf_continuation_measure(continuation, point);
            return take_tangent(continuation, &factors, &units, point);
        }
        if (stalls || change > LONGEST_CORRECTION)
            return false;
        before = change;
    }
    return false;
}

RfSpectrum rf_continuation_spectrum(RfContinuation *continuation, const double *at, RfMask present)
{
    RfResidual residual;
    rf_continuation_bind(continuation, at);
    rf_residual_evaluate(continuation->problem, at, continuation->period, &residual);
    return rf_spectrum_compute(continuation->problem, &residual, present);
}

void rf_continuation_measure(RfContinuation *continuation, RfSolution *point)
{
    RfResidual residual;
    rf_continuation_bind(continuation, point->at);
    rf_residual_evaluate(continuation->problem, point->at, continuation->period, &residual);
    take_spectrum(continuation, &residual, point);
}

bool rf_continuation_singular_within_face(RfContinuation *continuation, const double *at)
{
    RfResidualSystem *problem = continuation->problem;
    RfResidual residual;
    rf_continuation_bind(continuation, at);
    rf_residual_evaluate(problem, at, continuation->period, &residual);
    const RfSpectrum whole = rf_spectrum_without_delays(problem, &residual, problem->whole);
    const RfSpectrum within = rf_spectrum_without_delays(problem, &residual, continuation->face);
    bool singular = within.n == whole.n;
    for (size_t i = 0; i < within.n; i++)
        singular |= cabs(within.values[i]) < SINGULAR * whole.unit;
    return singular;
}

bool rf_continuation_has_shorter_period(RfContinuation *continuation, const double *at)
{
    const size_t period = continuation->period;
    RfState states[RF_MAX_BRANCH_PERIOD];
    rf_continuation_orbit(continuation, at, states);
    const RfUnits units = rf_continuation_units(continuation, at);
    for (size_t shift = 1; 2 * shift <= period; shift++) {
        bool repeats = period % shift == 0;
        for (size_t k = shift; repeats && k < period; k++)
            for (size_t i = 0; i < continuation->n; i++)
                repeats &= rf_residual_distance(continuation->problem, i, states[k][i],
                                                states[k - shift][i]) <= SAME_POINT * units.of[i];
        if (repeats)
            return true;
    }
    return false;
}

int rf_continuation_sign(const RfContinuation *continuation, const RfSolution *point, size_t index)
{
    const double test = point->spectrum.tests[index];
    const double tolerance =
        continuation->period > 1 ? CYCLE_TEST_NOISE : POINT_TEST_NOISE * point->spectrum.unit;
    return (test > tolerance) - (test < -tolerance);
}

/* Adds @weight times the difference of @tangent, stretched along @chord, from that chord. */
static void hermite_term(const RfContinuation *continuation, const double *tangent,
                         const double *chord, double weight, double *at)
{
    const RfUnits units = rf_continuation_units(continuation, at);
    const double square = rf_units_dot(&units, chord, chord);
    const double along = rf_units_dot(&units, tangent, chord);
    if (along * along > ALIGNED * square * rf_units_dot(&units, tangent, tangent))
        for (size_t i = 0; i < continuation->size; i++)
            at[i] += weight * (tangent[i] * square / along - chord[i]);
}

/* The predictor is Hermite's cubic, which is nearer to this curve than to one that crosses it. */
bool rf_continuation_between(RfContinuation *continuation, const RfSolution *a, const RfSolution *b,
                             double share, RfSolution *point)
{
    *point = *a;
    for (size_t i = 0; i < continuation->size; i++) {
        point->tangent[i] = b->at[i] - a->at[i];
        point->at[i] += share * point->tangent[i];
    }
    if (fabs(share - 0.5) < 1) {
        hermite_term(continuation, a->tangent, point->tangent, share * (1 - share) * (1 - share),
                     point->at);
        hermite_term(continuation, b->tangent, point->tangent, -share * share * (1 - share),
                     point->at);
    }
    return rf_continuation_correct(continuation, point);
}

typedef struct {
    RfContinuation *continuation;
    const RfSolution *a, *b;
    RfTestFunction test;
    const void *data;
} Bracket;

G_DEFINE_AUTOPTR_CLEANUP_FUNC(gsl_root_fsolver, gsl_root_fsolver_free)

/* Within an accepted step, the corrector fails only where the curve is singular, and there a test
 * function vanishes. */
static double test_at(double share, void *data)
{
    const Bracket *bracket = data;
    RfSolution point = share == 0 ? *bracket->a : *bracket->b;
    if (share != 0 && share != 1 &&
        !rf_continuation_between(bracket->continuation, bracket->a, bracket->b, share, &point))
        return 0;
    const double value = bracket->test(bracket->continuation, &point, bracket->data);
    return isfinite(value) ? value : 0;
}

double rf_continuation_locate(RfContinuation *continuation, const RfSolution *a,
                              const RfSolution *b, RfTestFunction test, const void *data)
{
    Bracket bracket = {continuation, a, b, test, data};
    g_autoptr(gsl_root_fsolver) solver = gsl_root_fsolver_alloc(gsl_root_fsolver_brent);
    gsl_function function = {test_at, &bracket};
    if (gsl_root_fsolver_set(solver, &function, 0, 1) != GSL_SUCCESS)
        return NAN;
    for (size_t k = 0; k < MAX_BRENT_STEPS; k++) {
        gsl_root_fsolver_iterate(solver);
        if (gsl_root_fsolver_x_upper(solver) - gsl_root_fsolver_x_lower(solver) < SHARE_TOLERANCE)
            break;
    }
    return gsl_root_fsolver_root(solver);
}

double rf_continuation_share(const RfContinuation *continuation, const double *a, const double *b,
                             const double *at, double *distance)
{
    double chord[RF_MAX_UNKNOWNS], offset[RF_MAX_UNKNOWNS];
    const RfUnits units = rf_continuation_units(continuation, a);
    for (size_t i = 0; i < units.size; i++) {
        chord[i] = b[i] - a[i];
        offset[i] = at[i] - a[i];
    }
    const double square = rf_units_dot(&units, chord, chord);
    const double share = rf_units_dot(&units, offset, chord) / square;
    for (size_t i = 0; i < units.size; i++)
        offset[i] -= share * chord[i];
    if (distance)
        *distance = sqrt(rf_units_dot(&units, offset, offset) / square);
    return share;
}

static bool passes_point(RfContinuation *continuation, const RfSolution *a, const RfSolution *b,
                         const double *at)
{
    double distance;
    const double share = rf_continuation_share(continuation, a->at, b->at, at, &distance);
    if (!(share > -CHORD_EXTENSION && share < 1 + CHORD_EXTENSION && distance < CHORD_DISTANCE))
        return false;
    RfSolution point;
    if (!rf_continuation_between(continuation, a, b, share, &point))
        return true;
    double offset[RF_MAX_UNKNOWNS];
    const RfUnits units = rf_continuation_units(continuation, at);
    for (size_t i = 0; i < continuation->size; i++)
        offset[i] = at[i] - point.at[i];
    const double along = rf_units_dot(&units, offset, point.tangent);
    return rf_units_dot(&units, offset, offset) - along * along < RF_SAME_POINT_SQUARED;
}

bool rf_continuation_passes(RfContinuation *continuation, const RfSolution *a, const RfSolution *b,
                            const double *at)
{
    const size_t n = continuation->n;
    double point[RF_MAX_UNKNOWNS];
    if (fabs(at[n] - a->at[n]) >
        fabs(b->at[n] - a->at[n]) + parameter_unit(continuation->ranges[0], at[n]) / 2)
        return false;
    memcpy(point, at, sizeof point);
    for (size_t k = 0; k < continuation->period; k++) {
        rf_continuation_bind(continuation, at);
        for (size_t i = 0; continuation->problem->angles.periodic && i < n; i++)
            point[i] =
                a->at[i] + rf_residual_difference(continuation->problem, i, point[i], a->at[i]);
        if (passes_point(continuation, a, b, point))
            return true;
        rf_continuation_bind(continuation, at);
        rf_residual_run(continuation->problem, RF_LOCAL_NEXT, point, point);
    }
    return false;
}
