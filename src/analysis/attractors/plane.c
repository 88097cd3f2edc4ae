/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/attractors/plane.h"

#include "analysis/attractors/closed-orbit.h"
#include "analysis/attractors/forced-response.h"
#include "analysis/attractors/step-error.h"
#include "analysis/attractors/survey.h"
#include "analysis/equilibria/coexistence.h"
#include "analysis/period-map.h"
#include "base/allocation.h"
#include "engine/threads/tasks.h"

#include <glib/gi18n.h>

const RfChoice rf_plane_stabilities[] = {
    [RF_PLANE_ABSENT] = {"absent", N_("no coexistence")},
    [RF_PLANE_SINK] = {"sink", N_("sink")},
    [RF_PLANE_SADDLE] = {"saddle", N_("saddle")},
    [RF_PLANE_SOURCE] = {"source", N_("source")},
    [RF_PLANE_NON_HYPERBOLIC] = {"non-hyperbolic", N_("non-hyperbolic")},
    [RF_PLANE_UNDECIDED] = {"undecided", N_("undecided")},
};

typedef struct {
    const RfSetup *setup;
    RfPlane *plane;
    const RfProgress *progress;
    const RfSetup *forced; /* of which the first is the map over one period, or NULL */
} Job;

static void prepare(size_t orbit, double *values, double *start, void *data)
{
    const RfPlane *plane = ((const Job *)data)->plane;
    rf_grid_place(&plane->x, &plane->y, rf_grid_cell(&plane->x, &plane->y, orbit), values);
}

static void receive(size_t orbit, const RfClassification *result, void *data)
{
    const Job *job = data;
    RfPlane *plane = job->plane;
    RfPlaneCell cell = {.exponent = (float)result->exponent,
                        .period = result->period,
                        .has_extinction = result->extinct != 0,
                        .kind = result->kind,
                        .step_too_large = result->reason == RF_UNDECIDED_STEP};
    if (job->forced && result->values)
        cell.exponent =
            (float)(result->exponent * rf_forced_response_rate(job->forced, result->values));
    if (job->forced && !rf_step_resolves(result->local_error))
        cell = (RfPlaneCell){NAN, .kind = RF_ATTRACTOR_UNDECIDED, .step_too_large = true};
    if (cell.kind == RF_ATTRACTOR_TORUS && !job->setup->feedback.enabled &&
        job->setup->model->n_delays == 0)
        cell.kind = rf_closed_orbit_check_torus(job->setup, result);
    plane->cells[rf_grid_cell(&plane->x, &plane->y, orbit)] = cell;
}

static RfPlaneStability locate(RfTracker *tracker, const double *values)
{
    RfEquilibrium point;
    if (!rf_tracker_locate(tracker, values, &point) || !point.interior)
        return RF_PLANE_ABSENT;
    return RF_PLANE_SINK + point.stability.type;
}

static bool locate_equilibria(size_t first, size_t end, void *data, GError **error)
{
    const Job *job = data;
    RfPlane *plane = job->plane;
    RfSetup setup = *job->setup;
    g_autoptr(RfTracker) tracker = rf_tracker_new(&setup, NULL, error);
    if (!tracker)
        return false;
    for (size_t position = first; position < end && !rf_progress_cancelled(job->progress);
         position++) {
        const size_t cell = rf_grid_cell(&plane->x, &plane->y, position);
        rf_grid_place(&plane->x, &plane->y, cell, setup.values);
        plane->cells[cell] = (RfPlaneCell){.exponent = NAN,
                                           .kind = RF_ATTRACTOR_UNDECIDED,
                                           .stability = locate(tracker, setup.values)};
    }
    return true;
}

static bool check_axes(const RfModel *model, const RfSweep *x, const RfSweep *y, GError **error)
{
    if (x->index == y->index)
        return rf_fail(error, RF_ERROR_INPUT,
                       _("%s is on both axes: choose two different parameters"),
                       model->parameters[x->index].name);
    return rf_grid_check_size(x, y, error) &&
           rf_parameter_check_range(&model->parameters[x->index], x->range, error) &&
           rf_parameter_check_range(&model->parameters[y->index], y->range, error);
}

RfPlane *rf_plane_compute(const RfSetup *setup, const RfSweep *x, const RfSweep *y,
                          RfPlaneShow show, RfDuration duration, RfProgress *progress,
                          GError **error)
{
    const RfSystem *system = rf_kernel_system(setup->kernel);
    if (!check_axes(setup->model, x, y, error) ||
        !rf_system_check_delays_along(system, setup->values, x->index, x->range, error) ||
        !rf_system_check_delays_along(system, setup->values, y->index, y->range, error) ||
        (show != RF_PLANE_STABILITY && !rf_survey_check_duration(setup, duration, error)))
        return NULL;

    const size_t n_cells = x->count * y->count;
    g_autoptr(RfPlane) plane = g_new(RfPlane, 1);
    *plane = (RfPlane){*x, *y, show, rf_try_new(RfPlaneCell, n_cells, error)};
    if (!plane->cells)
        return NULL;
    RfSetup map = *setup;
    const bool is_section =
        show == RF_PLANE_STABILITY ? rf_setup_is_forced(setup) : rf_forced_response_applies(setup);
    map.feedback.enabled &= !is_section;
    if (is_section && !rf_setup_over_period(&map, (const RfSweep[]){*x, *y}, 2, &map, error))
        return NULL;
    Job job = {&map, plane, progress, is_section ? setup : NULL};
    const RfSurvey survey = {.n_orbits = n_cells,
                             .duration =
                                 is_section ? rf_forced_response_duration(duration) : duration,
                             .retries = RF_GRID_RETRIES,
                             .retries_for_saddles = RF_GRID_RETRIES_FOR_SADDLES,
                             .reruns = true,
                             .prepare = prepare,
                             .receive = receive,
                             .data = &job};
    const bool done = show == RF_PLANE_STABILITY
                          ? rf_tasks_run(n_cells, locate_equilibria, &job, true, progress, error)
                          : rf_survey_run(&map, &survey, progress, error);
    return done ? g_steal_pointer(&plane) : NULL;
}

void rf_plane_free(RfPlane *plane)
{
    if (plane)
        g_free(plane->cells);
    g_free(plane);
}
