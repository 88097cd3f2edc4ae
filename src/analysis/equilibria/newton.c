/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Newton's method, which stops when the residual is within a running bound on its rounding
 * error. */
#include "analysis/equilibria/newton.h"

#include "analysis/equilibria/delay/delay-stability.h"
#include "analysis/equilibria/flow-stability.h"
#include "analysis/numerics/tolerances.h"

/* The iteration. Steps are relative to the state. */
#define MAX_STEPS 100       /* convergence to a multiple root is only linear */
#define SETBACK_RATIO 1.001 /* a step this many times as long as the last is a setback */
#define MAX_SETBACKS 6
#define TINY_STEP 1e-14      /* a step this short is rounding */
#define SLOW_RATIO 0.3       /* above this ratio of steps, convergence is not quadratic */
#define CANCELLED 1e-9       /* a variable that a step leaves below this share of the step is 0 */
#define SMALLEST_SIZE 1e-100 /* so is any variable below this */
#define VANISHED 1e-6        /* of the guess: without convergence, less than this is tried as 0 */
#define REPRODUCIBLE_BITS 27 /* half of a double's, since a step doubles the correct bits */

/* The root. */
#define NOISE_ALLOWANCE 2      /* its residual may be this many times the rounding bound */
#define MAX_CYCLE_NOISE 1e-5   /* relative: past this, rounding hides whether an orbit closes */
#define MAX_CIRCLE_NOISE 1e-7  /* likewise on a circle, relative to the modulus */
#define MAX_UNCERTAINTY 1e-4   /* relative: even a triple root is known this well */
#define SAME_STATE 1e-9        /* relative: states that differ by less are equal */
#define MATCH_UNCERTAINTIES 8  /* so are those within this many uncertainties */
#define CONTINUUM_SHIFT 0.0103 /* relative: a variable is moved so far to look for a continuum */
#define CONTINUUM_RADIUS 0.1   /* relative: a root found from there must be this near */
#define SMALL_TEST 1e-6        /* a test function below this may belong to a multiple root */
#define SHIFT_UNCERTAINTIES 4  /* the root is then moved this far, to see how that changes */
#define MULTIPLIER_ERROR 1e-10 /* the least error that is assumed for a cycle's multiplier */
#define DIFFERENCE_ERROR 1e-6  /* likewise for one from finite differences */
#define CYCLE_SAFETY 10        /* a safety factor on that error */

/* A variable at 0 whose residual is 0 stays there exactly, and its derivatives are not used. On a
 * circle, 0 is a value like any other. */
static bool factor_at(const RfResidualSystem *problem, const RfRoot *root, RfMask held,
                      RfFactors *factors)
{
    const RfMask moving = rf_state_support(root->state, problem->n) |
                          rf_state_support(root->residual.value, problem->n) |
                          problem->angles.periodic;
    return rf_factors_init(factors, &root->residual.jacobian, problem->n, moving, moving & ~held);
}

static bool within_noise(RfResidualSystem *problem, RfRoot *root)
{
    root->rounding = rf_residual_rounding(problem, root->state, root->period);
    for (size_t i = 0; i < problem->n; i++) {
        const double noise = root->rounding.noise[i];
        if (!(fabs(root->residual.value[i]) <= NOISE_ALLOWANCE * noise))
            return false;
        /* Many turns away, rounding is as large as any residual on a circle. */
        if (rf_mask_has(problem->angles.periodic, i) &&
            noise > MAX_CIRCLE_NOISE * problem->angles.modulus[i])
            return false;
        if ((root->period > 1 || problem->system->base) &&
            noise > MAX_CYCLE_NOISE * MAX(fabs(root->state[i]), problem->scale[i]))
            return false;
    }
    return !root->rounding.on_pole;
}

static void estimate_uncertainty(const RfResidualSystem *problem, const RfFactors *factors,
                                 RfRoot *root)
{
    for (size_t i = 0; i < problem->n; i++)
        if (root->state[i] != 0)
            root->uncertainty[i] = rf_factors_singular(factors) ? INFINITY : 0;
        else
            root->uncertainty[i] = root->period > 1 ? root->rounding.noise[i] : 0;
    for (size_t j = 0; j < problem->n; j++) {
        RfState push = {0}, shift;
        push[j] = NOISE_ALLOWANCE * root->rounding.noise[j];
        rf_factors_solve(factors, push, shift);
        for (size_t i = 0; i < problem->n; i++)
            root->uncertainty[i] += fabs(shift[i]);
    }
    for (size_t i = 0; i < problem->n; i++)
        root->uncertainty[i] = MIN(root->uncertainty[i],
                                   MAX_UNCERTAINTY * rf_residual_size(problem, i, root->state[i]));
}

static double relative_change(const RfResidualSystem *problem, const double *state,
                              const double *step)
{
    double change = 0;
    for (size_t i = 0; i < problem->n; i++)
        if (step[i] != 0)
            change = MAX(change, fabs(step[i]) / (fabs(state[i]) + fabs(step[i])));
    return change;
}

/* Checks the residual once the steps are tiny, or have stopped shrinking fast. */
static bool converge(RfResidualSystem *problem, RfMask held, RfRoot *root)
{
    double before = INFINITY;
    size_t setbacks = 0;
    for (size_t k = 0; k < MAX_STEPS && setbacks < MAX_SETBACKS; k++) {
        RfFactors factors;
        RfState step;
        if (!rf_residual_evaluate(problem, root->state, root->period, &root->residual) ||
            !factor_at(problem, root, held, &factors))
            return false;
        rf_factors_solve(&factors, root->residual.value, step);
        const double change = relative_change(problem, root->state, step);
        if ((change < TINY_STEP || change > SLOW_RATIO * before) && within_noise(problem, root)) {
            estimate_uncertainty(problem, &factors, root);
            return true;
        }
        if (change == 0)
            return false;
        setbacks += change > SETBACK_RATIO * before;
        before = change;
        for (size_t i = 0; i < problem->n; i++) {
            const double next = root->state[i] - step[i];
            const bool vanishes = fabs(next) < MAX(CANCELLED * fabs(step[i]), SMALLEST_SIZE);
            root->state[i] = vanishes ? 0 : next;
            if (rf_mask_has(problem->angles.periodic, i) &&
                fabs(step[i]) > problem->angles.modulus[i])
                root->state[i] = rf_angles_wrap(&problem->angles, i, next, 0);
        }
    }
    return false;
}

static void set_state(const RfResidualSystem *problem, const double *state, size_t period,
                      RfRoot *root)
{
    root->period = period;
    for (size_t i = 0; i < RF_MAX_VARIABLES; i++)
        root->state[i] = i < problem->n && fabs(state[i]) >= SMALLEST_SIZE ? state[i] : 0;
}

static bool refine(RfResidualSystem *problem, const double *guess, size_t period, RfMask held,
                   RfRoot *root)
{
    if (!rf_all_finite(guess, problem->n))
        return false;
    RfState first = {0}, cleared;
    memcpy(first, guess, problem->n * sizeof(double));
    set_state(problem, first, period, root);
    const bool found = converge(problem, held, root);

    /* At a multiple root at 0, the residual never becomes small relative to its own terms. So the
     * variables that tend to 0 are set to 0 and held there. */
    RfMask vanishing = 0;
    for (size_t i = 0; i < problem->n; i++) {
        const double limit = found ? 2 * root->uncertainty[i] : VANISHED * fabs(first[i]);
        const bool vanishes = root->state[i] != 0 && fabs(root->state[i]) <= limit;
        vanishing |= (RfMask)vanishes << i;
        cleared[i] = vanishes ? 0 : root->state[i];
    }
    if ((vanishing & ~held) == 0)
        return found;
    RfRoot simpler;
    set_state(problem, cleared, period, &simpler);
    if (!converge(problem, held | vanishing, &simpler))
        return found;
    *root = simpler;
    return true;
}

bool rf_root_refine(RfResidualSystem *problem, const double *guess, size_t period, RfMask held,
                    RfRoot *root)
{
    if (!refine(problem, guess, period, held, root))
        return false;
    const RfAngles *angles = &problem->angles;
    for (size_t i = 0; angles->periodic && i < problem->n; i++)
        if (rf_mask_has(angles->periodic, i)) {
            root->uncertainty[i] += 2 * DBL_EPSILON * angles->modulus[i];
            root->state[i] = rf_angles_wrap(angles, i, root->state[i], 2 * root->uncertainty[i]);
        }
    return true;
}

/* One step of Newton's method from the root cut to its leading bits restores the others. */
bool rf_root_refine_reproducibly(RfResidualSystem *problem, const double *guess, size_t period,
                                 RfRoot *root)
{
    RfState leading;
    for (size_t i = 0; i < problem->n; i++) {
        const double spread = guess[i] * (double)((1ULL << (DBL_MANT_DIG - REPRODUCIBLE_BITS)) + 1);
        leading[i] = spread - (spread - guess[i]); /* Veltkamp's splitting */
    }
    return rf_root_refine(problem, leading, period, 0, root);
}

void rf_root_from_exact(RfResidualSystem *problem, const double *state, RfRoot *root)
{
    *root = (RfRoot){.period = 1};
    for (size_t i = 0; i < problem->n; i++) {
        root->state[i] = state[i];
        root->uncertainty[i] = DBL_EPSILON * fabs(state[i]);
    }
    const bool finite = rf_residual_evaluate(problem, root->state, 1, &root->residual);
    root->rounding = rf_residual_rounding(problem, root->state, 1);
    /* Where doubles cannot tell it from a pole, they give no derivative either. */
    root->rounding.on_kink |= !finite || root->rounding.on_pole;
}

bool rf_root_matches(const RfResidualSystem *problem, const RfRoot *root, const double *state)
{
    for (size_t i = 0; i < problem->n; i++)
        if (!(rf_residual_distance(problem, i, state[i], root->state[i]) <=
              MATCH_UNCERTAINTIES * root->uncertainty[i] +
                  SAME_STATE * (fabs(root->state[i]) + problem->angles.modulus[i])))
            return false;
    return true;
}

static size_t least_period(const RfResidualSystem *problem, const RfRoot *root, RfState *states)
{
    for (size_t period = 1; 2 * period <= root->period; period++)
        if (root->period % period == 0 && rf_root_matches(problem, root, states[period]))
            return period;
    return root->period;
}

bool rf_root_refine_least(RfResidualSystem *problem, const double *guess, size_t period,
                          RfRoot *root, RfState *states)
{
    if (!rf_root_refine(problem, guess, period, 0, root))
        return false;
    rf_residual_orbit(problem, root->state, period, states);
    const size_t least = least_period(problem, root, states);
    return least == period || rf_root_refine_least(problem, states[0], least, root, states);
}

/* Holds each variable a little to one side, and asks whether the others still give a root. */
bool rf_root_in_continuum(RfResidualSystem *problem, const RfRoot *root)
{
    double sizes[RF_MAX_VARIABLES];
    RfMask steep = 0; /* Newton's method cannot move a variable in which the slope is infinite */
    for (size_t i = 0; i < problem->n; i++) {
        sizes[i] = root->state[i] != 0 ? fabs(root->state[i]) : problem->scale[i];
        steep |= (RfMask)!isfinite(root->residual.jacobian.at[i][i]) << i;
    }
    for (size_t k = 0; k < 2 * problem->n; k++) {
        const size_t pinned = k / 2;
        RfState guess;
        memcpy(guess, root->state, sizeof guess);
        guess[pinned] += (k % 2 ? -CONTINUUM_SHIFT : CONTINUUM_SHIFT) * sizes[pinned];
        RfRoot other;
        bool near = rf_root_refine(problem, guess, root->period, steep | 1U << pinned, &other);
        for (size_t i = 0; i < problem->n; i++)
            near = near && rf_residual_distance(problem, i, other.state[i], root->state[i]) <
                               CONTINUUM_RADIUS * sizes[i];
        if (near)
            return true;
    }
    return false;
}

bool rf_root_is_spurious(RfResidualSystem *problem, const RfRoot *root)
{
    return root->period == 1 && problem->has_flow && !rf_flow_is_equilibrium(problem, root->state);
}

/* The error of a test function that rounding alone causes, in the Jacobian and in the point. */
static double test_tolerance(const RfResidualSystem *problem, const RfRoot *root,
                             const RfSpectrum *spectrum)
{
    double gross = spectrum->unit;
    const bool is_product = root->period > 1 || problem->system->base;
    double error = problem->rates_jump ? DIFFERENCE_ERROR
                   : is_product        ? MULTIPLIER_ERROR
                                       : RF_EIGENVALUE_ERROR;
    for (size_t i = 0; i < problem->n; i++) {
        const double size = rf_residual_size(problem, i, root->state[i]);
        if (root->period == 1 && !rf_mask_has(root->residual.pivots, i))
            gross = MAX(gross, root->rounding.noise[i] / (DBL_EPSILON * size));
        error = MAX(error, root->uncertainty[i] / size);
    }
    return error * (is_product ? CYCLE_SAFETY : gross) +
           (problem->scheme->is_map ? DBL_EPSILON : 0);
}

/* At a multiple root a test function is as small as the error in the point, and changes with it. */
static double test_sensitivity(RfResidualSystem *problem, const RfRoot *root, RfMask present,
                               const RfSpectrum *spectrum)
{
    const size_t nearest = rf_spectrum_nearest(spectrum);
    if (spectrum->n == 0 || !(fabs(spectrum->tests[nearest]) < SMALL_TEST))
        return 0;
    RfState beside;
    for (size_t i = 0; i < problem->n; i++)
        beside[i] = root->state[i] + SHIFT_UNCERTAINTIES * root->uncertainty[i];
    RfResidual residual;
    rf_residual_evaluate(problem, beside, root->period, &residual);
    const RfSpectrum there = rf_spectrum_compute(problem, &residual, present);
    if (there.n != spectrum->n)
        return 0;
    return fmax(0, fabs(there.tests[nearest] - spectrum->tests[nearest]));
}

/* The equation's eigenvalues are multiplied by the step, so the method's @tolerance fits them. */
static void add_equation_type(RfResidualSystem *problem, const RfRoot *root, RfMask present,
                              double tolerance, RfStability *stability)
{
    stability->equation_type = RF_POINT_UNDECIDED;
    stability->subtype = RF_SUBTYPE_NONE;
    if (root->period > 1 || root->rounding.on_kink || !rf_flow_is_equilibrium(problem, root->state))
        return;
    if (problem->has_delays) {
        const RfCharacteristicRoots roots = rf_flow_roots(problem, root->state, present);
        const RfStability of_flow = rf_delay_stability(&roots, tolerance, 1);
        stability->equation_type = of_flow.type;
        stability->subtype = of_flow.subtype;
        return;
    }
    const RfSpectrum spectrum = rf_flow_spectrum(problem, root->state, present);
    stability->equation_type = rf_spectrum_type(&spectrum, tolerance);
    stability->subtype = rf_spectrum_subtype(&spectrum, tolerance);
}

static RfStability stability_with_delays(RfResidualSystem *problem, const RfRoot *root,
                                         RfMask present)
{
    const size_t wanted =
        problem->lists_roots ? rf_mask_count(present & ~root->residual.pivots) : 1;
    RfCharacteristicRoots roots = {.remaining_test = NAN};
    if (!root->rounding.on_kink)
        roots = rf_characteristic_roots(problem, &root->residual,
                                        (RfRootQuery){present, .wanted = wanted});
    const RfSpectrum spectrum = rf_spectrum_of_roots(&roots);
    const double tolerance = test_tolerance(problem, root, &spectrum) +
                             test_sensitivity(problem, root, present, &spectrum);
    RfStability stability = rf_delay_stability(&roots, tolerance, wanted);
    if (problem->has_flow)
        add_equation_type(problem, root, present, tolerance, &stability);
    return stability;
}

RfStability rf_root_stability(RfResidualSystem *problem, const RfRoot *root, RfMask present)
{
    if (problem->has_delays)
        return stability_with_delays(problem, root, present);
    RfSpectrum spectrum = rf_spectrum_compute(problem, &root->residual, present);
    for (size_t i = 0; root->rounding.on_kink && i < spectrum.n; i++) {
        spectrum.values[i] = CMPLX(NAN, NAN);
        spectrum.tests[i] = NAN;
    }
    const double tolerance = test_tolerance(problem, root, &spectrum) +
                             test_sensitivity(problem, root, present, &spectrum);
    RfStability stability = rf_spectrum_stability(problem, &spectrum, tolerance);
    if (problem->has_flow)
        add_equation_type(problem, root, present, tolerance, &stability);
    return stability;
}

char *rf_state_describe(size_t n, const double *state)
{
    GString *text = g_string_new("(");
    for (size_t i = 0; i < n; i++)
        g_string_append_printf(text, "%s%s", i > 0 ? ", " : "",
                               rf_number_rounded(state[i], 4).text);
    return g_string_free(g_string_append_c(text, ')'), false);
}

int rf_states_compare(size_t n, const double *a, const double *b)
{
    for (size_t i = 0; i < n; i++)
        if (fabs(a[i] - b[i]) > SAME_STATE * fabs(a[i]))
            return a[i] < b[i] ? -1 : 1;
    return 0;
}

size_t rf_cycle_lowest(size_t n, size_t period, RfState *states)
{
    size_t lowest = 0;
    for (size_t k = 1; k < period; k++)
        if (rf_states_compare(n, states[k], states[lowest]) < 0)
            lowest = k;
    return lowest;
}
