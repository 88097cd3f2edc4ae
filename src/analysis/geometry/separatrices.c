/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The separatrices of the saddles of a planar flow: the solutions that leave along the unstable
 * eigenvector, and backwards in time along the stable one. */
#include "analysis/continuation/normal-form.h"
#include "analysis/geometry/common.h"
#include "analysis/geometry/geometry.h"
#include "engine/ode/solver.h"

#include <math.h>

/* In widths of the view: the distance from the saddle at first, the length drawn within the view,
 * and how far outside it a separatrix is followed. */
static const double first_distance = 1e-6, most_length = 6, farthest = 20;
static const size_t most_steps = 2000, samples_per_step = 8;

static bool is_within(const RfRange view[2], RfVertex at, double margin)
{
    return rf_range_contains(rf_geometry_pad(view[0], margin), at.x) &&
           rf_range_contains(rf_geometry_pad(view[1], margin), at.y);
}

static void follow(RfSolver *solver, const RfTrajectory *trajectory, RfVertex saddle,
                   const RfRange view[2], RfPolylineBuilder *builder)
{
    const RfInterpolant *step = &trajectory->interpolant;
    RfVertex last = saddle;
    double length = 0;
    bool has_come_near = false;
    rf_polylines_add(builder, saddle);
    for (size_t i = 0; i < most_steps && length < most_length && rf_solver_step(solver); i++) {
        for (size_t k = 1; k <= samples_per_step; k++) {
            const double time = step->begin + step->span * (double)k / (double)samples_per_step;
            const RfVertex at = {rf_interpolant_variable(step, 0, time),
                                 rf_interpolant_variable(step, 1, time)};
            rf_polylines_add(builder, at);
            length += is_within(view, at, 0) ? rf_image_distance(view, last, at) : 0;
            last = at;
        }
        if (has_come_near && !is_within(view, last, farthest))
            break;
        has_come_near |= is_within(view, last, farthest);
    }
    rf_polylines_break(builder);
}

static void add_halves(RfResidualSystem *problem, RfSolver *solver, const RfCycle *saddle,
                       bool stable, const RfRange view[2], RfPolylineBuilder *builder)
{
    const double *state = saddle->states[0];
    const RfEigenpair pair =
        rf_eigenpair_at(problem, state, 1, saddle->stability.eigenvalues[stable].re);
    const double direction[] = {creal(pair.q.at[0]), creal(pair.q.at[1])};
    const double unit =
        hypot(direction[0] / rf_range_width(view[0]), direction[1] / rf_range_width(view[1]));
    for (int side = -1; side <= 1; side += 2) {
        RfState start = {0};
        bool feasible = true;
        for (size_t i = 0; i < 2; i++) {
            /* Rounding must not take a separatrix off the axis that it lies on. */
            const double share = direction[i] / unit / rf_range_width(view[i]);
            start[i] =
                state[i] +
                (fabs(share) < 1e3 * DBL_EPSILON ? 0 : side * first_distance * direction[i] / unit);
            feasible &= !(start[i] < 0 && state[i] >= 0 && rf_mask_has(problem->populations, i));
        }
        if (feasible)
            follow(solver, rf_solver_start(solver, start, 0, stable ? -1 : 1),
                   (RfVertex){state[0], state[1]}, view, builder);
    }
}

RfPolylines *rf_geometry_separatrices(const RfSetup *setup, const RfFixedPoints *points,
                                      bool stable, const RfRange view[2], GError **error)
{
    g_return_val_if_fail(setup->scheme->is_adaptive, NULL);
    g_autoptr(RfResidualSystem) problem = rf_geometry_system_new(setup, 2, false, view, error);
    g_autoptr(RfSolver) solver = problem ? rf_solver_new(setup->kernel) : NULL;
    if (!problem)
        return NULL;
    RfPolylineBuilder builder = {0};
    if (solver)
        rf_solver_bind(solver, setup->values);
    for (size_t i = 0; solver && i < points->n_cycles; i++)
        if (points->cycles[i].stability.type == RF_POINT_SADDLE)
            add_halves(problem, solver, &points->cycles[i], stable, view, &builder);
    return rf_polylines_finish(&builder);
}
