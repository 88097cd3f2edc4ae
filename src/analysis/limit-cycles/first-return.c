/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The section is a level of the variable that moves fastest for its size at the start. */
#include "analysis/limit-cycles/first-return.h"

#include <math.h>

#define BISECTIONS 50
#define LEAST_RANGE 1e-6 /* of a variable's size: a smaller range may be the integrator's error */
#define MOVING 100       /* some variable must have a range of this many times that */

typedef struct {
    RfSolver *solver;
    const RfTrajectory *trajectory;
    size_t n;
    const double *start;
    size_t section, n_crossings;
    double direction; /* in which that variable leaves its level */
    RfRange ranges[RF_MAX_VARIABLES];
    RfState floors; /* the trajectory's, at the start */
    GArray *times;  /* of double: the beginning of each interval, and the end of the last */
} Search;

static void state_at(const Search *search, double time, double *state)
{
    for (size_t i = 0; i < search->n; i++)
        state[i] = rf_interpolant_variable(&search->trajectory->interpolant, i, time);
}

static double height_at(const Search *search, double time)
{
    const size_t i = search->section;
    return search->direction *
           (rf_interpolant_variable(&search->trajectory->interpolant, i, time) - search->start[i]);
}

/* Whether a variable that can change its sign is 0, as far as the integrator resolves it. On a
 * symmetric cycle one may be so all the way round. */
static bool is_noise(const Search *search, size_t variable)
{
    const RfRange range = search->ranges[variable];
    return !rf_mask_has(search->trajectory->field->factors, variable) &&
           fmax(-range.low, range.high) < search->floors[variable];
}

static void choose_section(Search *search, RfResidualSystem *problem)
{
    RfState rates;
    rf_residual_run(problem, RF_LOCAL_NEXT, search->start, rates);
    double fastest = 0;
    for (size_t i = 0; i < search->n; i++) {
        search->ranges[i] = (RfRange){search->start[i], search->start[i]};
        search->floors[i] = search->trajectory->floors[i];
        const bool keeps_sign =
            search->start[i] != 0 && rf_mask_has(search->trajectory->field->factors, i);
        const double size = fmax(fabs(search->start[i]), keeps_sign ? 0 : problem->scale[i]);
        const double speed = fabs(rates[i]) / size;
        if (speed > fastest) {
            fastest = speed;
            search->section = i;
            search->direction = copysign(1, rates[i]);
        }
    }
}

static double locate_crossing(const Search *search)
{
    double below = search->trajectory->interpolant.begin, above = search->trajectory->time;
    for (int pass = 0; pass < BISECTIONS; pass++) {
        const double middle = (below + above) / 2;
        *(height_at(search, middle) < 0 ? &below : &above) = middle;
    }
    return above;
}

static bool is_back(const Search *search, double time, double distance)
{
    RfState state;
    state_at(search, time, state);
    bool moves = false;
    for (size_t i = 0; i < search->n; i++) {
        const RfRange range = search->ranges[i];
        if (is_noise(search, i))
            continue;
        const double least = LEAST_RANGE * fmax(-range.low, range.high);
        if (fabs(state[i] - search->start[i]) > distance * rf_range_width(range) + least)
            return false;
        moves |= rf_range_width(range) > MOVING * least;
    }
    return moves;
}

static bool find_return(Search *search, RfReturnLimits limits)
{
    const RfTrajectory *trajectory = search->trajectory;
    double height = 0, marked = 0;
    g_array_append_val(search->times, trajectory->time);
    while (trajectory->effort < limits.effort && rf_solver_step(search->solver)) {
        RfState state;
        state_at(search, trajectory->time, state);
        for (size_t i = 0; i < search->n; i++)
            rf_range_include(&search->ranges[i], state[i]);
        const double before = height;
        height = height_at(search, trajectory->time);
        const double time = before < 0 && height >= 0 ? locate_crossing(search) : 0;
        search->n_crossings += time > 0;
        if (time > limits.least_time && is_back(search, time, limits.distance)) {
            g_array_append_val(search->times, time);
            return true;
        }
        if (trajectory->effort >= marked + 1) {
            marked = trajectory->effort;
            g_array_append_val(search->times, trajectory->time);
        }
    }
    return false;
}

/* A logarithm is read as such, since its variable may have underflowed. */
static void read_point(const Search *search, const RfCoordinates *coordinates, double time,
                       double *point)
{
    const RfInterpolant *interpolant = &search->trajectory->interpolant;
    RfState state;
    rf_solver_reach(search->solver, time, state);
    for (size_t k = 0; k < coordinates->size; k++) {
        const size_t i = coordinates->variables[k];
        point[k] = interpolant->signs[i] == 0 ? rf_coordinate_of(coordinates, k, state[i])
                                              : rf_interpolant_component(interpolant, i, time) -
                                                    log(fabs(coordinates->scales[i]));
    }
}

RfPeriodicOrbit *rf_first_return(RfSolver *solver, RfResidualSystem *problem, const double *start,
                                 RfReturnLimits limits, RfCoordinates *coordinates, size_t *loops)
{
    g_autoptr(GArray) times = g_array_new(false, false, sizeof(double));
    Search search = {solver, rf_solver_start(solver, start, 0, 1), problem->n, start,
                     .times = times};
    choose_section(&search, problem);
    if (search.direction == 0 || !find_return(&search, limits))
        return NULL;
    *loops = search.n_crossings;
    RfState sizes = {0};
    for (size_t i = 0; i < search.n; i++) {
        sizes[i] = fmax(-search.ranges[i].low, search.ranges[i].high);
        if (sizes[i] > 0 && is_noise(&search, i))
            sizes[i] = fmax(sizes[i], problem->scale[i]);
    }
    *coordinates = rf_coordinates_at(problem, start, sizes);
    if (coordinates->size < 2)
        return NULL;

    RfPeriodicOrbit *orbit = rf_periodic_orbit_new(coordinates->size, times->len - 1);
    orbit->value = problem->n_freed > 0 ? problem->values[problem->freed[0]] : 0;
    rf_solver_start(solver, start, 0, 1);
    for (size_t j = 0; j < orbit->n_intervals; j++) {
        const double begin = g_array_index(times, double, j);
        orbit->durations[j] = g_array_index(times, double, j + 1) - begin;
        for (size_t node = 0; node < RF_BASIS_SIZE; node++)
            read_point(&search, coordinates,
                       begin + rf_basis_gauss()->nodes[node] * orbit->durations[j],
                       rf_periodic_orbit_point(orbit, j, node));
    }
    return orbit;
}
