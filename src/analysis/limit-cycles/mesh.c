/* SPDX-License-Identifier: GPL-3.0-or-later */
/* De Boor's equidistribution: the error goes with the next derivative after the polynomials'
 * degree, which is estimated from the jumps in their highest coefficients. */
#include "analysis/limit-cycles/mesh.h"

#include <gsl/gsl_linalg.h>
#include <math.h>

/* The error is about this times the jump per time, times the duration to the power of the basis's
 * size. */
#define ERROR_CONSTANT 3e-5
G_STATIC_ASSERT(RF_DEGREE == 6);

#define LEAST_INTERVALS 10
/* Of the intervals: spread evenly, in case the estimate misses a part. */
#define EVEN_SHARE 0.15
/* An amplitude counts as at least the first, which is above rounding. It counts as at most the
 * second, or a deep trough would excuse errors at the peak. */
#define LEAST_AMPLITUDE 1e-4
#define MOST_AMPLITUDE 1

/* Against a change of a point: the weights of a relative change of a duration, and of a shift by a
 * whole period, which only keeps the shifts finite on a tiny cycle. */
#define STRETCH_WEIGHT 0.3
#define SHIFT_WEIGHT 1e-3

static double jump_after(const RfPeriodicOrbit *orbit, size_t interval, const double *amplitudes)
{
    const double before = orbit->durations[interval];
    const double after = orbit->durations[(interval + 1) % orbit->n_intervals];
    RfState left, right;
    rf_periodic_orbit_combine(orbit, interval, rf_basis_gauss()->leading, left);
    rf_periodic_orbit_combine(orbit, interval + 1, rf_basis_gauss()->leading, right);
    /* In units of the mean duration, so that no power overflows. */
    const double span = (before + after) / 2;
    const double to_left = pow(span / before, RF_DEGREE), to_right = pow(span / after, RF_DEGREE);
    double jump = 0;
    for (size_t i = 0; i < orbit->size; i++)
        jump = fmax(jump, fabs(right[i] * to_right - left[i] * to_left) / amplitudes[i]);
    return pow(ERROR_CONSTANT * jump, 1.0 / RF_BASIS_SIZE) / span;
}

/* Writes how many intervals each one would have to become for an error of 1, and returns their
 * sum. */
static double measure(const RfPeriodicOrbit *orbit, double *shares)
{
    const size_t count = orbit->n_intervals;
    RfState means, amplitudes;
    rf_periodic_orbit_moments(orbit, means, amplitudes);
    for (size_t i = 0; i < orbit->size; i++)
        amplitudes[i] = CLAMP(amplitudes[i], LEAST_AMPLITUDE, MOST_AMPLITUDE);
    double before = jump_after(orbit, count - 1, amplitudes), total = 0;
    for (size_t j = 0; j < count; j++) {
        const double after = jump_after(orbit, j, amplitudes);
        total += shares[j] = orbit->durations[j] * (before + after) / 2;
        before = after;
    }
    const double even = (EVEN_SHARE * total + DBL_EPSILON) / rf_periodic_orbit_period(orbit);
    total = 0;
    for (size_t j = 0; j < count; j++)
        total += shares[j] += even * orbit->durations[j];
    return total;
}

size_t rf_mesh_needed(const RfPeriodicOrbit *orbit, double error)
{
    g_autofree double *shares = g_new(double, orbit->n_intervals);
    const double needed = ceil(measure(orbit, shares) * pow(error, -1.0 / RF_BASIS_SIZE));
    return (size_t)fmin(fmax(needed, LEAST_INTERVALS), 2.0 * RF_MOST_INTERVALS);
}

static void place_intervals(const RfPeriodicOrbit *orbit, RfPeriodicOrbit *adapted)
{
    g_autofree double *shares = g_new(double, orbit->n_intervals);
    const double quota = measure(orbit, shares) / (double)adapted->n_intervals;
    size_t filling = 0;
    double room = quota;
    for (size_t j = 0; j < orbit->n_intervals; j++) {
        const double time_per_share = orbit->durations[j] / shares[j];
        double left = shares[j];
        for (; left > room && filling + 1 < adapted->n_intervals; room = quota) {
            adapted->durations[filling++] += room * time_per_share;
            left -= room;
        }
        adapted->durations[filling] += left * time_per_share;
        room -= left;
    }
}

RfPeriodicOrbit *rf_mesh_adapt(const RfPeriodicOrbit *orbit, size_t n_intervals)
{

    RfPeriodicOrbit *adapted = rf_periodic_orbit_new(orbit->size, n_intervals);
    adapted->value = orbit->value;
    place_intervals(orbit, adapted);
    rf_periodic_orbit_read(orbit, adapted);
    return adapted;
}

/* By least squares, the shift in time of each interval's beginning that leaves the least change in
 * the points and in the durations' logarithms. The caller frees them. */
static double *find_shifts(const RfPeriodicOrbit *orbit, const RfPeriodicOrbit *change)
{
    const size_t count = orbit->n_intervals;
    const double period = rf_periodic_orbit_period(orbit);
    g_autofree double *diagonal = g_new0(double, count);
    g_autofree double *beside = g_new0(double, count);
    g_autofree double *right = g_new0(double, count);
    for (size_t j = 0; j < count; j++) {
        const double *point = rf_periodic_orbit_point(orbit, j, 0);
        RfState velocity;
        rf_periodic_orbit_velocity(orbit, j, velocity);
        diagonal[j] += SHIFT_WEIGHT / (period * period);
        for (size_t i = 0; i < orbit->size; i++) {
            const double weight = 1 / MAX(point[i] * point[i], 1);
            diagonal[j] += weight * velocity[i] * velocity[i];
            right[j] -= weight * velocity[i] * rf_periodic_orbit_point(change, j, 0)[i];
        }
        const size_t next = (j + 1) % count;
        const double pull = STRETCH_WEIGHT / orbit->durations[j];
        beside[j] = -pull / orbit->durations[j];
        diagonal[j] -= beside[j];
        diagonal[next] -= beside[j];
        right[j] += pull * change->durations[j];
        right[next] -= pull * change->durations[j];
    }
    double *shifts = g_new0(double, count);
    gsl_vector_view views[] = {
        gsl_vector_view_array(diagonal, count), gsl_vector_view_array(beside, count),
        gsl_vector_view_array(right, count), gsl_vector_view_array(shifts, count)};
    if (gsl_linalg_solve_symm_cyc_tridiag(&views[0].vector, &views[1].vector, &views[2].vector,
                                          &views[3].vector) != GSL_SUCCESS)
        memset(shifts, 0, count * sizeof(double));
    return shifts;
}

void rf_mesh_move(const RfPeriodicOrbit *orbit, RfPeriodicOrbit *change)
{
    const RfBasis *basis = rf_basis_gauss();
    const size_t count = orbit->n_intervals;
    g_autofree double *shifts = find_shifts(orbit, change);
    for (size_t j = 0; j < count; j++) {
        const double duration = orbit->durations[j], stretch = shifts[(j + 1) % count] - shifts[j];
        change->durations[j] += stretch / duration;
        for (size_t node = 0; node < RF_BASIS_SIZE; node++) {
            RfState slope;
            rf_periodic_orbit_combine(orbit, j, basis->slopes[node], slope);
            for (size_t i = 0; i < orbit->size; i++)
                rf_periodic_orbit_point(change, j, node)[i] +=
                    slope[i] * (shifts[j] + basis->nodes[node] * stretch) / duration;
        }
    }
}
