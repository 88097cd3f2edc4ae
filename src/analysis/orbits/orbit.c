/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/orbits/orbit.h"

#include "analysis/orbits/initial-condition.h"
#include "base/allocation.h"

#include <glib/gi18n.h>

#define PIECE ((size_t)256) /* steps: its record stays in the cache */

char *rf_orbit_describe_ending(const RfOrbitEvents *events)
{
    if (events->ending == RF_ENDING_STALLED)
        return g_strdup_printf(
            _("the integration stalls before step %zu, where the rates jump or change too fast"),
            events->escape_at);
    if (events->ending == RF_ENDING_AT_ZERO)
        return g_strdup_printf(_("the orbit falls to 0, and has no value from step %zu"),
                               events->escape_at);
    return g_strdup_printf(events->ending == RF_ENDING_UNDEFINED
                               ? _("the equations have no value at step %zu")
                               : _("the orbit escapes at step %zu"),
                           events->escape_at);
}

bool rf_orbits_go_on(const RfLanes *lanes, size_t planned_steps, RfProgress *progress)
{
    if (planned_steps > 0)
        rf_progress_report(progress,
                           fmin((double)rf_lanes_steps_taken(lanes, 0) / (double)planned_steps, 1));
    for (size_t lane = 0; lane < rf_lanes_count(lanes); lane++)
        if (rf_lanes_escape_at(lanes, lane) == RF_NONE)
            return !rf_progress_cancelled(progress);
    return false;
}

void rf_orbits_advance(RfLanes *lanes, size_t steps, size_t planned_steps, RfProgress *progress)
{
    for (size_t burst; steps > 0 && rf_orbits_go_on(lanes, planned_steps, progress);
         steps -= burst) {
        burst = MIN(steps, rf_lanes_steps_per_poll(lanes));
        rf_lanes_advance(lanes, burst);
    }
}

/* Takes the frames of the last @count steps, as far as they precede an escape. */
static void gather(const RfLanes *lanes, const double *record, size_t count, RfOrbitRows *rows)
{
    const size_t end = rf_lanes_steps_taken(lanes, 0) + 1;
    const size_t escape_at = rf_lanes_escape_at(lanes, 0);
    const size_t stride = rf_lanes_stride(lanes);
    rows->first = end - count;
    rows->count = CLAMP(escape_at, rows->first, end) - rows->first;
    for (size_t i = 0; i < rows->count * rows->n_quantities; i++)
        rows->values[i] = record[i * stride];
}

static bool visit_rows(RfLanes *lanes, size_t last, RfOrbitRows rows, RfOrbitVisitor visitor,
                       void *data, RfProgress *progress, GError **error)
{
    double *record = rf_lanes_new_record(lanes, PIECE);
    g_autofree double *values = rows.values = g_new(double, rows.n_quantities *PIECE);
    bool going = true;
    rf_lanes_snapshot(lanes, record);
    for (size_t count = 1; going && count > 0;) {
        gather(lanes, record, count, &rows);
        going = rows.count == 0 || visitor(&rows, data, error);
        const size_t left =
            rf_orbits_go_on(lanes, last, progress) ? last - rf_lanes_steps_taken(lanes, 0) : 0;
        count = MIN(left, MIN(PIECE, rf_lanes_steps_per_poll(lanes)));
        rf_lanes_record(lanes, count, record);
    }
    g_aligned_free(record);
    return going;
}

static RfOrbitRows describe_rows(const RfSetup *setup, size_t first)
{
    const RfSystem *system = rf_kernel_system(setup->kernel);
    return (RfOrbitRows){
        .first = first,
        .n_quantities = setup->model->n_quantities,
        .time_step = system->has_time ? rf_step_size(system, setup->values) : 0,
    };
}

bool rf_orbit_stream(const RfSetup *setup, size_t transient, size_t steps, RfOrbitVisitor visitor,
                     void *data, RfOrbitEvents *events, RfProgress *progress, GError **error)
{
    RfSetup resolved;
    if (!rf_lanes_check_steps(setup->kernel, transient, steps, error) ||
        !rf_setup_resolve(setup, &resolved, error))
        return false;
    g_autoptr(RfLanes) lanes =
        rf_lanes_new(resolved.kernel, (RfLanesOptions){.capacity = 1, .with_aux = true}, error);
    if (!lanes)
        return false;
    rf_lanes_add(lanes, resolved.values, resolved.start, 0);

    rf_orbits_advance(lanes, transient, transient + steps, progress);
    if (!rf_progress_check(progress, error) ||
        !visit_rows(lanes, transient + steps, describe_rows(setup, transient), visitor, data,
                    progress, error))
        return false;

    memcpy(events->start, resolved.start, sizeof events->start);
    events->escape_at = rf_lanes_escape_at(lanes, 0);
    events->ending = rf_diagnose_ending(rf_kernel_system(resolved.kernel), resolved.values,
                                        resolved.start, lanes, 0);
    events->negative_at = rf_lanes_negative_at(lanes, 0);
    return rf_progress_check(progress, error);
}

static bool store_rows(const RfOrbitRows *rows, void *data, GError **error)
{
    RfOrbitRows *stored = data;
    memcpy(stored->values + stored->count * rows->n_quantities, rows->values,
           rows->count * rows->n_quantities * sizeof(double));
    stored->count += rows->count;
    return true;
}

RfOrbit *rf_orbit_compute(const RfSetup *setup, size_t transient, size_t steps,
                          RfProgress *progress, GError **error)
{
    const size_t n_quantities = setup->model->n_quantities;
    const size_t limit = RF_MAX_ORBIT_VALUES / n_quantities - 1;
    if (steps > limit) {
        g_set_error(error, RF_ERROR, RF_ERROR_LIMIT,
                    _("at most %zu steps of this model can be kept; drop more as a transient"),
                    limit);
        return NULL;
    }
    g_autoptr(RfOrbit) orbit = g_new0(RfOrbit, 1);
    orbit->rows = describe_rows(setup, transient);
    orbit->rows.values = rf_try_new(double, (steps + 1) * n_quantities, error);
    if (!orbit->rows.values || !rf_orbit_stream(setup, transient, steps, store_rows, &orbit->rows,
                                                &orbit->events, progress, error))
        return NULL;
    return g_steal_pointer(&orbit);
}

void rf_orbit_free(RfOrbit *orbit)
{
    if (!orbit)
        return;
    g_free(orbit->rows.values);
    g_free(orbit);
}
