/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/limit-cycles/periodic-orbit.h"

#include <math.h>

#define EXTENT_SAMPLES 24 /* in each interval */

RfPeriodicOrbit *rf_periodic_orbit_new(size_t size, size_t n_intervals)
{
    RfPeriodicOrbit *orbit = g_new(RfPeriodicOrbit, 1);
    *orbit = (RfPeriodicOrbit){size, n_intervals, .durations = g_new0(double, n_intervals)};
    orbit->points = g_new0(double, rf_periodic_orbit_n_values(orbit));
    return orbit;
}

RfPeriodicOrbit *rf_periodic_orbit_repeat(const RfPeriodicOrbit *orbit, size_t times)
{
    const size_t count = orbit->n_intervals, n_values = rf_periodic_orbit_n_values(orbit);
    RfPeriodicOrbit *repeated = rf_periodic_orbit_new(orbit->size, times * count);
    repeated->value = orbit->value;
    for (size_t k = 0; k < times; k++) {
        memcpy(repeated->durations + k * count, orbit->durations, count * sizeof(double));
        memcpy(repeated->points + k * n_values, orbit->points, n_values * sizeof(double));
    }
    return repeated;
}

void rf_periodic_orbit_free(RfPeriodicOrbit *orbit)
{
    if (!orbit)
        return;
    g_free(orbit->durations);
    g_free(orbit->points);
    g_free(orbit);
}

double rf_periodic_orbit_period(const RfPeriodicOrbit *orbit)
{
    double period = 0;
    for (size_t j = 0; j < orbit->n_intervals; j++)
        period += orbit->durations[j];
    return period;
}

void rf_periodic_orbit_combine(const RfPeriodicOrbit *orbit, size_t interval, const double *weights,
                               double *point)
{
    const double *points = rf_periodic_orbit_point(orbit, interval, 0);
    for (size_t i = 0; i < orbit->size; i++) {
        point[i] = 0;
        for (size_t node = 0; node < RF_BASIS_SIZE; node++)
            point[i] += weights[node] * points[node * orbit->size + i];
    }
}

void rf_periodic_orbit_at(const RfPeriodicOrbit *orbit, size_t interval, double share,
                          double *point)
{
    double weights[RF_BASIS_SIZE];
    rf_basis_at(rf_basis_gauss(), share, weights);
    rf_periodic_orbit_combine(orbit, interval, weights, point);
}

void rf_periodic_orbit_velocity(const RfPeriodicOrbit *orbit, size_t interval, double *velocity)
{
    rf_periodic_orbit_combine(orbit, interval, rf_basis_gauss()->slopes[0], velocity);
    for (size_t i = 0; i < orbit->size; i++)
        velocity[i] /= orbit->durations[interval % orbit->n_intervals];
}

void rf_periodic_orbit_moments(const RfPeriodicOrbit *orbit, double *means, double *deviations)
{
    const double *weights = rf_basis_gauss()->weights, period = rf_periodic_orbit_period(orbit);
    for (size_t i = 0; i < orbit->size; i++) {
        double sum = 0, squares = 0;
        for (size_t j = 0; j < orbit->n_intervals; j++)
            for (size_t node = 1; node < RF_BASIS_SIZE; node++) {
                const double offset = rf_periodic_orbit_point(orbit, j, node)[i] - orbit->points[i];
                const double weight = weights[node] * orbit->durations[j] / period;
                sum += weight * offset;
                squares += weight * offset * offset;
            }
        means[i] = orbit->points[i] + sum;
        deviations[i] = sqrt(fmax(squares - sum * sum, 0));
    }
}

RfOrbitExtent rf_periodic_orbit_extent(const RfPeriodicOrbit *orbit,
                                       const RfCoordinates *coordinates)
{
    const size_t n = coordinates->problem->n, first = coordinates->variables[0];
    RfOrbitExtent extent = {0};
    for (size_t k = 0; k < EXTENT_SAMPLES; k++) {
        double weights[RF_BASIS_SIZE];
        rf_basis_at(rf_basis_gauss(), (double)k / EXTENT_SAMPLES, weights);
        for (size_t j = 0; j < orbit->n_intervals; j++) {
            RfState point, state = {0};
            rf_periodic_orbit_combine(orbit, j, weights, point);
            rf_coordinates_to_state(coordinates, point, state);
            if (k + j == 0 || state[first] > extent.highest[first])
                memcpy(extent.top, state, sizeof state);
            for (size_t i = 0; i < n; i++) {
                extent.lowest[i] = k + j == 0 ? state[i] : MIN(extent.lowest[i], state[i]);
                extent.highest[i] = k + j == 0 ? state[i] : MAX(extent.highest[i], state[i]);
            }
        }
    }
    return extent;
}

void rf_periodic_orbit_read(const RfPeriodicOrbit *orbit, RfPeriodicOrbit *copy)
{
    const double *nodes = rf_basis_gauss()->nodes;
    size_t interval = 0;
    double offset = 0; /* from its beginning, of that of the copy's interval */
    for (size_t j = 0; j < copy->n_intervals; offset += copy->durations[j++])
        for (size_t node = 0; node < RF_BASIS_SIZE; node++) {
            const double within = nodes[node] * copy->durations[j];
            for (; offset + within > orbit->durations[interval];
                 interval = (interval + 1) % orbit->n_intervals)
                offset -= orbit->durations[interval];
            rf_periodic_orbit_at(orbit, interval, (offset + within) / orbit->durations[interval],
                                 rf_periodic_orbit_point(copy, j, node));
        }
}

void rf_periodic_orbit_add(RfPeriodicOrbit *orbit, double amount, const RfPeriodicOrbit *change)
{
    orbit->value += amount * change->value;
    for (size_t j = 0; j < orbit->n_intervals; j++)
        orbit->durations[j] *= exp(amount * change->durations[j]);
    for (size_t k = 0; k < rf_periodic_orbit_n_values(orbit); k++)
        orbit->points[k] += amount * change->points[k];
}
