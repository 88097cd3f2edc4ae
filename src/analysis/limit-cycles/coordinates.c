/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/limit-cycles/coordinates.h"

#include "model/graph/factors.h"

#include <math.h>

/* The rates are taken no nearer to 0 than exp of this. That changes no rate per head, and a product
 * of two such values is still a number. */
#define LEAST_LOGARITHM (-330.0)

RfCoordinates rf_coordinates_at(RfResidualSystem *problem, const double *state, const double *sizes)
{
    const size_t n = problem->n;
    if (!problem->level.current)
        rf_level_find(problem);
    RfCoordinates coordinates = {.problem = problem, .totals = problem->level.totals};
    RfMask present = rf_state_support(state, n) | rf_state_support(sizes, n);
    if (!rf_face_is_invariant(problem, present))
        present = problem->whole;

    RfTotals *totals = &coordinates.totals;
    rf_totals_choose_pivots(totals, n, sizes, problem->scale, coordinates.pivots);
    RfMask pivots = 0;
    for (size_t k = 0; k < totals->count; k++) {
        coordinates.levels[k] = rf_total_at(totals->weights[k], state, n);
        pivots |= 1U << coordinates.pivots[k];
    }
    for (size_t i = 0; i < n; i++) {
        const RfSystem *system = problem->system;
        const bool keeps_sign =
            state[i] != 0 && rf_graph_has_factor(system->graph, system->rule[i], i);
        const double size = sizes[i] != 0 ? fabs(sizes[i]) : problem->scale[i];
        coordinates.scales[i] = keeps_sign ? copysign(size, state[i]) : size;
        coordinates.logarithms |= keeps_sign ? 1U << i : 0;
        if (rf_mask_has(present & ~pivots, i))
            coordinates.variables[coordinates.size++] = i;
        else if (!rf_mask_has(pivots, i))
            coordinates.absent[coordinates.n_absent++] = i;
    }
    return coordinates;
}

static void write_state(const RfCoordinates *coordinates, const double *point, double least,
                        double *state)
{
    const size_t n = coordinates->problem->n;
    memset(state, 0, n * sizeof(double));
    for (size_t k = 0; k < coordinates->size; k++) {
        const size_t i = coordinates->variables[k];
        const bool is_logarithm = rf_mask_has(coordinates->logarithms, i);
        state[i] = coordinates->scales[i] * (is_logarithm ? exp(MAX(point[k], least)) : point[k]);
    }
    for (size_t k = 0; k < coordinates->totals.count; k++)
        state[coordinates->pivots[k]] =
            coordinates->levels[k] - rf_total_at(coordinates->totals.weights[k], state, n);
}

void rf_coordinates_to_state(const RfCoordinates *coordinates, const double *point, double *state)
{
    write_state(coordinates, point, -INFINITY, state);
}

double rf_coordinate_of(const RfCoordinates *coordinates, size_t index, double value)
{
    const size_t i = coordinates->variables[index];
    const double share = value / coordinates->scales[i];
    return rf_mask_has(coordinates->logarithms, i) ? log(share) : share;
}

/* The slope of rate @i along variable @j, with the pivots changing to keep their totals. */
static double slope_on_level(const RfCoordinates *coordinates, const RfMatrix *jacobian, size_t i,
                             size_t j)
{
    double slope = jacobian->at[i][j];
    for (size_t k = 0; k < coordinates->totals.count; k++)
        slope -= jacobian->at[i][coordinates->pivots[k]] * coordinates->totals.weights[k][j];
    return slope;
}

bool rf_coordinates_linearise(const RfCoordinates *coordinates, const double *point,
                              RfLinearisation *result)
{
    RfResidualSystem *problem = coordinates->problem;
    const size_t size = coordinates->size;
    RfState state, units; /* the change of a variable for a change of 1 in its coordinate */
    RfResidual plain;
    write_state(coordinates, point, LEAST_LOGARITHM, state);
    rf_residual_linearise(problem, RF_LOCAL_RESIDUAL, state, &plain);
    for (size_t k = 0; k < size; k++) {
        const size_t i = coordinates->variables[k];
        units[k] = rf_mask_has(coordinates->logarithms, i) ? state[i] : coordinates->scales[i];
    }

    bool finite = true;
    for (size_t k = 0; k < size; k++) {
        const size_t i = coordinates->variables[k];
        double *row = result->jacobian.at[k];
        result->rates[k] = plain.value[i] / units[k];
        for (size_t l = 0; l < size; l++)
            row[l] = slope_on_level(coordinates, &plain.jacobian, i, coordinates->variables[l]) *
                     (units[l] / units[k]);
        if (rf_mask_has(coordinates->logarithms, i))
            row[k] -= result->rates[k];
        row[size] = problem->n_freed > 0 ? plain.jacobian.at[i][problem->n] / units[k] : 0;
        finite &= isfinite(result->rates[k]) && rf_all_finite(row, size + 1);
    }
    for (size_t k = 0; k < coordinates->n_absent; k++)
        for (size_t l = 0; l < coordinates->n_absent; l++)
            result->invasion.at[k][l] =
                plain.jacobian.at[coordinates->absent[k]][coordinates->absent[l]];
    return finite;
}
