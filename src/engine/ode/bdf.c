/* SPDX-License-Identifier: GPL-3.0-or-later */
/* GSL has no dense output. These formulas fit a polynomial to the last few states, so the same
 * polynomial serves as the interpolant. */
#include "engine/ode/bdf.h"

#include "engine/ode/step-control.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_odeiv2.h>
#include <gsl/gsl_poly.h>
#include <math.h>

/* At the same tolerance, the global error of these formulas is about a hundred times that of the
 * explicit method. Below the least tolerance their own rounding stops them. */
#define TOLERANCE_SHARE 1e-2
#define LEAST_TOLERANCE 1e-13
#define STEP_EFFORT (1.0 / 8) /* they need about eight steps for one explicit step */

#define HISTORY ((size_t)16)
#define MOST_NODES ((size_t)6) /* the highest order is 5 */
#define LEAST_NODE_GAP 0.2     /* of the step: nearer nodes would magnify their errors */

/* The explicit method returns after so many steps in a row that are short against the fastest
 * mode. That is more than the formulas need to get going. */
#define MILD_STEP 0.2
#define MILD_STEPS_NEEDED 64

#define PULL_FACTOR 2 /* of the spectral radius: the pull must outweigh the fastest contraction */

struct RfBdf {
    RfTrajectory *trajectory;
    size_t size;
    RfEvaluator *rates, *jacobian;
    gsl_odeiv2_system system;
    gsl_odeiv2_driver *driver; /* or NULL */
    double origin, time, step; /* @time counts from @origin, which keeps its digits */
    size_t mild_steps, n_states;
    double times[HISTORY];
    double *states;  /* a ring, as are the times */
    double *outputs; /* room for the Jacobian */
};

static void evaluate(RfBdf *bdf, RfEvaluator *evaluator, double time, const double *components)
{
    const RfTrajectory *trajectory = bdf->trajectory;
    double inputs[RF_MAX_FIELD_INPUTS];
    memcpy(inputs, components, bdf->size * sizeof(double));
    memcpy(inputs + bdf->size, trajectory->signs,
           (trajectory->field->n_variables + 1) * sizeof(double));
    const double step = rf_step_size(trajectory->field->system, trajectory->values);
    rf_evaluator_run(evaluator, inputs, (bdf->origin + time) / step, bdf->outputs);
}

static int write_rates(double time, const double *components, double *rates, void *data)
{
    RfBdf *bdf = data;
    evaluate(bdf, bdf->rates, time, components);
    for (size_t i = 0; i < bdf->size; i++) {
        rates[i] = bdf->trajectory->direction * bdf->outputs[i];
        if (!isfinite(rates[i]))
            return GSL_EBADFUNC;
    }
    return GSL_SUCCESS;
}

/* These formulas do not read the slopes in time. */
static int write_jacobian(double time, const double *components, double *jacobian, double *in_time,
                          void *data)
{
    RfBdf *bdf = data;
    const size_t size = bdf->size;
    evaluate(bdf, bdf->jacobian, time, components);
    for (size_t i = 0; i < size; i++) {
        in_time[i] = 0;
        for (size_t j = 0; j < size; j++) {
            const double entry = bdf->outputs[j * size + i];
            jacobian[i * size + j] = isfinite(entry) ? bdf->trajectory->direction * entry : 0;
        }
    }
    return GSL_SUCCESS;
}

static RfBdf *new_bdf(RfTrajectory *trajectory, const RfStiffField *stiff)
{
    const size_t size = trajectory->field->n_components;
    RfBdf *bdf = g_new(RfBdf, 1);
    *bdf = (RfBdf){.trajectory = trajectory,
                   .size = size,
                   .rates = rf_evaluator_new(stiff->rates),
                   .jacobian = rf_evaluator_new(stiff->jacobian),
                   .system = {write_rates, write_jacobian, size, bdf},
                   .states = g_malloc_n(HISTORY * size, sizeof(double)),
                   .outputs = g_malloc_n(size * size + 1, sizeof(double))};
    return bdf;
}

void rf_bdf_free(RfBdf *bdf)
{
    if (!bdf)
        return;
    g_clear_pointer(&bdf->driver, gsl_odeiv2_driver_free);
    rf_evaluator_free(bdf->rates);
    rf_evaluator_free(bdf->jacobian);
    g_free(bdf->states);
    g_free(bdf->outputs);
    g_free(bdf);
}

static void remember(RfBdf *bdf, const double *components)
{
    const size_t slot = bdf->n_states++ % HISTORY;
    bdf->times[slot] = bdf->time;
    memcpy(bdf->states + slot * bdf->size, components, bdf->size * sizeof(double));
}

/* Returns the spectral radius at the present state, and adapts the pull to it. */
static double measure_radius(RfBdf *bdf)
{
    RfTrajectory *trajectory = bdf->trajectory;
    evaluate(bdf, bdf->rates, bdf->time, trajectory->components);
    const double radius = isfinite(bdf->outputs[bdf->size]) ? bdf->outputs[bdf->size] : 0;
    trajectory->signs[trajectory->field->n_variables] = PULL_FACTOR * radius;
    return radius;
}

static void restart(RfBdf *bdf)
{
    RfTrajectory *trajectory = bdf->trajectory;
    const double given = trajectory->field->system->tolerance;
    const double tolerance = fmax(TOLERANCE_SHARE * given, LEAST_TOLERANCE);
    double floors[RF_MAX_COMPONENTS];
    for (size_t i = 0; i < bdf->size; i++)
        floors[i] = rf_trajectory_absolute_tolerance(trajectory, i) / given;
    rf_evaluator_bind(bdf->rates, trajectory->values);
    rf_evaluator_bind(bdf->jacobian, trajectory->values);
    bdf->origin = trajectory->time;
    bdf->time = 0;
    bdf->step = trajectory->step;
    bdf->mild_steps = bdf->n_states = 0;
    remember(bdf, trajectory->components);
    measure_radius(bdf);
    g_clear_pointer(&bdf->driver, gsl_odeiv2_driver_free);
    bdf->driver = gsl_odeiv2_driver_alloc_scaled_new(&bdf->system, gsl_odeiv2_step_msbdf, bdf->step,
                                                     tolerance, tolerance, 1, 0, floors);
    trajectory->has_new_coordinates = false;
    trajectory->stiff_steps = 0;
}

static void interpolate(const RfBdf *bdf, double begin, RfInterpolant *interpolant)
{
    const double span = bdf->time - begin;
    double shares[MOST_NODES];
    size_t slots[MOST_NODES] = {0}, count = 0;
    for (size_t back = 1; back <= MIN(bdf->n_states, HISTORY) && count < MOST_NODES; back++) {
        slots[count] = (bdf->n_states - back) % HISTORY;
        shares[count] = (bdf->times[slots[count]] - begin) / span;
        count += count == 0 || shares[count] < shares[count - 1] - LEAST_NODE_GAP;
    }
    interpolant->begin = bdf->trajectory->time;
    interpolant->span = span;
    memcpy(interpolant->signs, bdf->trajectory->signs,
           bdf->trajectory->field->n_variables * sizeof(double));
    memset(interpolant->terms, 0, bdf->size * sizeof *interpolant->terms);
    for (size_t i = 0; i < bdf->size; i++) {
        double values[MOST_NODES], differences[MOST_NODES], scratch[MOST_NODES];
        for (size_t k = 0; k < count; k++)
            values[k] = bdf->states[slots[k] * bdf->size + i];
        gsl_poly_dd_init(differences, shares, values, count);
        gsl_poly_dd_taylor(interpolant->terms[i], 0, differences, shares, count, scratch);
    }
}

static bool try_step(RfBdf *bdf, double *next)
{
    const RfTrajectory *trajectory = bdf->trajectory;
    const gsl_odeiv2_driver *driver = bdf->driver;
    const double begin = bdf->time;
    memcpy(next, trajectory->components, bdf->size * sizeof(double));
    bdf->step = fmin(bdf->step, trajectory->longest_step);
    return gsl_odeiv2_evolve_apply(driver->e, driver->c, driver->s, &bdf->system, &bdf->time,
                                   G_MAXDOUBLE, &bdf->step, next) == GSL_SUCCESS &&
           bdf->time > begin && isfinite(next[0]) &&
           rf_step_is_acceptable(trajectory, &(RfAttempt){.next = next});
}

static void hand_back(RfTrajectory *trajectory)
{
    trajectory->phase = RF_PHASE_EXPLICIT;
    trajectory->stiff_steps = 0;
    trajectory->has_new_coordinates = true;
}

bool rf_bdf_step(RfKernel *kernel, RfTrajectory *trajectory)
{
    const RfStiffField *stiff =
        trajectory->bdf ? NULL : rf_stiff_field_get(kernel, trajectory->field->n_tangents);
    if (stiff)
        trajectory->bdf = new_bdf(trajectory, stiff);
    RfBdf *bdf = trajectory->bdf;
    if (bdf && (!bdf->driver || trajectory->stiff_steps > 0 || trajectory->has_new_coordinates))
        restart(bdf);

    double next[RF_MAX_COMPONENTS];
    const double begin = bdf ? bdf->time : 0;
    if (!bdf || !try_step(bdf, next)) {
        hand_back(trajectory);
        return false;
    }
    const double span = trajectory->step = bdf->time - begin;
    remember(bdf, next);
    const bool is_dense = rf_trajectory_needs_interpolant(trajectory, span, next);
    if (is_dense)
        interpolate(bdf, begin, &trajectory->interpolant);
    rf_trajectory_move(trajectory, span, next);
    trajectory->effort += STEP_EFFORT;
    rf_step_count(trajectory);
    bdf->mild_steps = span * measure_radius(bdf) < MILD_STEP ? bdf->mild_steps + 1 : 0;
    if (bdf->mild_steps >= MILD_STEPS_NEEDED && trajectory->phase == RF_PHASE_IMPLICIT)
        hand_back(trajectory);
    return is_dense;
}
