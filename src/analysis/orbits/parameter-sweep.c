/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/orbits/parameter-sweep.h"

#include "analysis/equilibria/residual/conservation.h"
#include "analysis/orbits/cycle-detection.h"
#include "base/allocation.h"
#include "engine/local-error.h"
#include "engine/threads/pool.h"

#include <glib/gi18n.h>

/* The relative perturbation of a start that is taken from the neighbouring column. An orbit that
 * started exactly on an axis or a fixed point would stay there after it has turned unstable, and
 * show a false hysteresis. */
#define CARRY_OFFSET 1e-6

/* Most escapes come early, so look for them soon, and then ever less often. */
#define FIRST_BURST 256
#define BURST_GROWTH 8
/* In a shorter run too few orbits repeat to pay for the search. */
#define FEWEST_STEPS_TO_SKIP 1500

#define BATCH_UNIT 8 /* lanes, which fill the widest vector */

/* An orbit that ends or goes negative is tried again over twice its time, in at least this many
 * steps and at a step at least this many times finer. */
#define RETRY_STEPS ((size_t)4096)
#define RETRY_REFINEMENT 8
/* After more steps than this, a chaotic orbit may outlast another by chance. */
#define EARLY_ENDING 100

static bool follows_neighbour(const RfSetup *setup)
{
    return setup->start_mode == RF_START_UP || setup->start_mode == RF_START_DOWN;
}

static bool check_plan(const RfSetup *setup, const RfSweepPlan *plan, GError **error)
{
    g_assert(plan->sweep.index < setup->model->n_parameters);
    if (plan->sweep.count == 0 || plan->steps == 0)
        return rf_fail(error, RF_ERROR_INPUT,
                       _("at least one column and one kept step are needed"));
    if (plan->sweep.count > RF_MAX_COLUMNS)
        return rf_fail(error, RF_ERROR_LIMIT, _("there can be at most %zu columns"),
                       RF_MAX_COLUMNS);
    const RfScheme *scheme = rf_kernel_system(rf_kernel_base(setup->kernel))->scheme;
    if (follows_neighbour(setup) && scheme->has_memory)
        return rf_fail(error, RF_ERROR_MEANINGLESS,
                       _("%s has memory, so a column cannot go on from its neighbour's last state; "
                         "start fixed or near"),
                       scheme->name);
    if (follows_neighbour(setup) && setup->model->n_delays > 0)
        return rf_fail(error, RF_ERROR_MEANINGLESS,
                       _("with a delay, a column cannot go on from its neighbour’s last state; "
                         "start fixed or near"));
    const RfParameter *parameter = &setup->model->parameters[plan->sweep.index];
    return rf_lanes_check_steps(setup->kernel, plan->transient, plan->steps, error) &&
           (plan->sweep.count == 1
                ? rf_parameter_check(parameter, plan->sweep.range.low, error)
                : rf_parameter_check_range(parameter, plan->sweep.range, error)) &&
           rf_system_check_delays_along(rf_kernel_system(setup->kernel), setup->values,
                                        plan->sweep.index, plan->sweep.range, error);
}

bool rf_sweep_run_init(RfSweepRun *run, const RfSetup *setup, const RfSweepPlan *plan,
                       GError **error)
{
    *run = (RfSweepRun){.setup = *setup, .plan = *plan};
    rf_kernel_ref(setup->kernel);
    memcpy(run->next_start, setup->start, sizeof run->next_start);
    if (!check_plan(setup, plan, error) ||
        !rf_initial_conditions_init(&run->starts, &run->setup, error))
        return false;

    run->columns = rf_try_new(RfColumn, plan->sweep.count, error);
    if (!run->columns)
        return false;
    if (setup->feedback.enabled) {
        run->feedback = rf_allocate(plan->sweep.count, sizeof *run->feedback, error);
        if (!run->feedback)
            return false;
    }
    if (!follows_neighbour(setup))
        return true;
    run->totals = rf_totals_find(setup);
    run->serial_lanes = rf_sweep_run_new_lanes(run, (RfLanesOptions){.capacity = 1}, error);
    return run->serial_lanes != NULL;
}

void rf_sweep_run_clear(RfSweepRun *run)
{
    g_clear_pointer(&run->serial_lanes, rf_lanes_free);
    g_clear_pointer(&run->feedback, g_free);
    g_clear_pointer(&run->columns, g_free);
    rf_initial_conditions_clear(&run->starts);
    rf_setup_clear(&run->setup);
}

static void begin_stage(RfSweepRun *run, size_t n_columns, size_t passes)
{
    run->total_steps = n_columns * passes * (run->plan.transient + run->plan.steps);
    run->done_steps = 0;
}

/* Runs a column to find the next one's start. After an escape, that is the start point again. */
static bool find_next_start(RfSweepRun *run, size_t column)
{
    const RfSetup *setup = &run->setup;
    rf_sweep_run_load(run, run->serial_lanes, column, 1);
    if (!rf_sweep_run_skip(run, run->serial_lanes, run->plan.transient + run->plan.steps))
        return false;
    if (rf_lanes_count(run->serial_lanes) == 0) {
        memcpy(run->next_start, setup->start, sizeof run->next_start);
        return true;
    }
    rf_lanes_state(run->serial_lanes, 0, run->next_start);
    rf_start_perturb(run->next_start, setup->start, setup->model->n_variables,
                     (RfPerturbation){CARRY_OFFSET, CARRY_OFFSET, &run->totals});
    return true;
}

static bool prepare_column(RfSweepRun *run, size_t index, double *values)
{
    RfColumn *column = &run->columns[index];
    values[run->plan.sweep.index] = rf_sweep_value(&run->plan.sweep, index);
    column->events.escape_at = column->events.negative_at = RF_NONE;
    column->moved = column->underflowed = false;
    column->local_error = 0;
    memcpy(column->events.start, run->next_start, sizeof run->next_start);
    column->has_start = rf_initial_conditions_next(&run->starts, values, column->events.start);
    if (run->feedback)
        memcpy(run->feedback[index], values + run->setup.model->n_parameters,
               sizeof *run->feedback);
    return run->serial_lanes ? find_next_start(run, index) : !rf_progress_cancelled(run->progress);
}

bool rf_sweep_run_prepare(RfSweepRun *run, size_t first, size_t count, size_t passes,
                          RfProgress *progress, GError **error)
{
    const size_t n_columns = run->plan.sweep.count;
    g_assert(first <= n_columns && count <= n_columns - first);
    const bool down = run->setup.start_mode == RF_START_DOWN;
    const size_t needed = MAX(down ? n_columns - first : first + count, run->n_prepared);
    double values[RF_MAX_SLOTS];
    memcpy(values, run->setup.values, sizeof values);

    run->progress = progress;
    begin_stage(run, needed - run->n_prepared, 1);
    while (run->n_prepared < needed &&
           prepare_column(run, down ? n_columns - 1 - run->n_prepared : run->n_prepared, values))
        run->n_prepared++;
    begin_stage(run, count, passes);
    return rf_progress_check(progress, error);
}

size_t rf_sweep_run_batch_size(const RfSweepRun *run, size_t count)
{
    const size_t units = (count + BATCH_UNIT - 1) / BATCH_UNIT;
    const size_t threads = rf_pool_threads();
    const size_t most = run->setup.scheme->has_memory ? RF_LANES_WITH_HISTORIES : RF_MAX_LANES;
    return CLAMP((units + threads - 1) / threads * BATCH_UNIT, BATCH_UNIT, most);
}

RfLanes *rf_sweep_run_new_lanes(const RfSweepRun *run, RfLanesOptions options, GError **error)
{
    RfKernel *kernel = run->starts.kernel;
    if (run->plan.has_own_spacing)
        options.trial_steps = rf_lanes_trial_steps(run->plan.transient + run->plan.steps);
    RfLanesOptions estimating = options;
    estimating.local_errors = true;
    RfLanes *lanes = run->local_errors ? rf_lanes_new(kernel, estimating, NULL) : NULL;
    return lanes ? lanes : rf_lanes_new(kernel, options, error);
}

void rf_sweep_run_values(const RfSweepRun *run, size_t column, double *values)
{
    const size_t n_parameters = run->setup.model->n_parameters;
    memcpy(values, run->setup.values,
           rf_kernel_system(run->setup.kernel)->n_slots * sizeof(double));
    values[run->plan.sweep.index] = rf_sweep_value(&run->plan.sweep, column);
    if (run->feedback)
        memcpy(values + n_parameters, run->feedback[column], sizeof *run->feedback);
}

void rf_sweep_run_add(const RfSweepRun *run, RfLanes *lanes, size_t column)
{
    double values[RF_MAX_SLOTS];
    rf_sweep_run_values(run, column, values);
    rf_lanes_add(lanes, values, run->columns[column].events.start, column);
}

void rf_sweep_run_load(RfSweepRun *run, RfLanes *lanes, size_t first, size_t count)
{
    rf_lanes_clear(lanes);
    for (size_t column = first; column < first + count; column++)
        if (run->columns[column].has_start && run->columns[column].events.escape_at == RF_NONE)
            rf_sweep_run_add(run, lanes, column);
}

static void count_steps(RfSweepRun *run, size_t steps)
{
    const size_t done = atomic_fetch_add(&run->done_steps, steps) + steps;
    rf_progress_report(run->progress, fmin((double)done / (double)run->total_steps, 1));
}

/* Returns whether the lane has escaped. */
static bool update_events(RfSweepRun *run, const RfLanes *lanes, size_t lane)
{
    const size_t column = rf_lanes_tag(lanes, lane);
    RfOrbitEvents *events = &run->columns[column].events;
    if (events->escape_at == RF_NONE && rf_lanes_escape_at(lanes, lane) != RF_NONE) {
        double values[RF_MAX_SLOTS];
        rf_sweep_run_values(run, column, values);
        events->escape_at = rf_lanes_escape_at(lanes, lane);
        events->ending = rf_diagnose_ending(rf_kernel_system(run->starts.kernel), values,
                                            events->start, lanes, lane);
    }
    /* A lane that has skipped steps has forgotten them. */
    if (events->negative_at == RF_NONE)
        events->negative_at = rf_lanes_negative_at(lanes, lane);

    return events->escape_at != RF_NONE;
}

/* The lanes that have left a run early, since their last states are known. */
typedef struct {
    RfCycleDetector *detector;
    size_t count;
    size_t columns[RF_MAX_LANES];
    RfState states[RF_MAX_LANES];
} Repeating;

static void remove_finished(RfSweepRun *run, RfLanes *lanes, Repeating *repeating)
{
    for (size_t lane = rf_lanes_count(lanes); lane-- > 0;) {
        const bool has_escaped = update_events(run, lanes, lane);
        const double *last = repeating && !has_escaped
                                 ? rf_cycle_detector_last_state(repeating->detector, lane)
                                 : NULL;
        if (last) {
            repeating->columns[repeating->count] = rf_lanes_tag(lanes, lane);
            memcpy(repeating->states[repeating->count++], last, sizeof(RfState));
        }
        if (repeating && (has_escaped || last))
            rf_cycle_detector_remove(repeating->detector, lane);
        else if (has_escaped)
            rf_lanes_remove(lanes, lane);
    }
}

/* @repeating may be NULL. */
static bool advance(RfSweepRun *run, RfLanes *lanes, size_t steps, Repeating *repeating)
{
    const size_t loaded = rf_lanes_count(lanes);
    for (size_t burst = FIRST_BURST; steps > 0; burst *= BURST_GROWTH) {
        if (rf_progress_cancelled(run->progress))
            return false;
        if (rf_lanes_count(lanes) == 0) {
            count_steps(run, steps * loaded);
            break;
        }
        burst = MIN(MIN(burst, rf_lanes_steps_per_poll(lanes)), steps);
        if (repeating)
            burst = rf_cycle_detector_advance(repeating->detector, burst);
        else
            rf_lanes_advance(lanes, burst);
        steps -= burst;
        count_steps(run, burst * loaded);
        remove_finished(run, lanes, repeating);
    }
    return true;
}

bool rf_sweep_run_advance(RfSweepRun *run, RfLanes *lanes, size_t steps)
{
    return advance(run, lanes, steps, NULL);
}

bool rf_sweep_run_skip(RfSweepRun *run, RfLanes *lanes, size_t steps)
{
    if (steps < FEWEST_STEPS_TO_SKIP || !rf_lanes_are_autonomous(lanes))
        return advance(run, lanes, steps, NULL);
    g_autoptr(RfCycleDetector) detector = rf_cycle_detector_new(lanes, steps);
    Repeating repeating;
    repeating.detector = detector;
    repeating.count = 0;
    if (!advance(run, lanes, steps, &repeating))
        return false;
    for (size_t i = 0; i < repeating.count; i++) {
        double values[RF_MAX_SLOTS];
        rf_sweep_run_values(run, repeating.columns[i], values);
        rf_lanes_add(lanes, values, repeating.states[i], repeating.columns[i]);
    }
    return true;
}

void rf_sweep_run_record(RfSweepRun *run, RfLanes *lanes, size_t steps, double *record)
{
    for (size_t done = 0, burst; done < steps && rf_lanes_count(lanes) > 0; done += burst) {
        if (rf_progress_cancelled(run->progress))
            return;
        burst = MIN(rf_lanes_steps_per_poll(lanes), steps - done);
        rf_lanes_record(lanes, burst, record + done * rf_lanes_frame_size(lanes));
        count_steps(run, burst * rf_lanes_count(lanes));
    }
    for (size_t lane = 0; lane < rf_lanes_count(lanes); lane++)
        update_events(run, lanes, lane);
}

static double take_error(const RfSweepRun *run, RfLanes *lanes, size_t lane)
{
    double errors[RF_MAX_VARIABLES], largest = 0;
    rf_lanes_take_local_errors(lanes, lane, errors);
    for (size_t i = 0; i < run->setup.model->n_variables; i++)
        largest = fmax(largest, errors[i]);
    return largest;
}

void rf_sweep_run_take_errors(RfSweepRun *run, RfLanes *lanes)
{
    for (size_t lane = 0; run->local_errors && lane < rf_lanes_count(lanes); lane++)
        run->columns[rf_lanes_tag(lanes, lane)].local_error = take_error(run, lanes, lane);
}

/* The step at which the orbit ends, or else goes negative; or RF_NONE. */
static size_t failure_step(const RfColumn *column)
{
    return column->events.escape_at != RF_NONE ? column->events.escape_at
                                               : column->events.negative_at;
}

static size_t retry_steps(const RfColumn *column)
{
    return MAX(RETRY_STEPS, failure_step(column) * 2 * RETRY_REFINEMENT);
}

static double retry_refinement(const RfColumn *column)
{
    return (double)retry_steps(column) / (double)(2 * failure_step(column));
}

/* Removes a lane that has failed again or has run long enough. Returns the steps that it has left,
 * or RF_NONE. */
static size_t check_retry(RfSweepRun *run, RfLanes *lanes, size_t lane)
{
    RfColumn *column = &run->columns[rf_lanes_tag(lanes, lane)];
    if (rf_lanes_escape_at(lanes, lane) == RF_NONE &&
        (column->events.escape_at != RF_NONE || rf_lanes_negative_at(lanes, lane) == RF_NONE)) {
        if (rf_lanes_steps_taken(lanes, lane) < retry_steps(column))
            return retry_steps(column) - rf_lanes_steps_taken(lanes, lane);
        /* What the error would be at the column's own step. */
        const double order = run->setup.scheme->error_order;
        const double error =
            failure_step(column) <= EARLY_ENDING
                ? INFINITY
                : take_error(run, lanes, lane) * pow(retry_refinement(column), order);
        column->local_error = fmax(column->local_error, error);
    }
    rf_lanes_remove(lanes, lane);
    return RF_NONE;
}

/* The last steps before a true blow-up or the boundary of a domain have large errors at any step,
 * so those do not show whether the step is at fault. */
void rf_sweep_run_retry_endings(RfSweepRun *run, size_t first, size_t count)
{
    if (!run->local_errors || !rf_local_error_applies(rf_kernel_system(run->starts.kernel)))
        return;
    g_autoptr(RfLanes) lanes = NULL;
    for (size_t index = first; index < first + count; index++) {
        RfColumn *column = &run->columns[index];
        if (column->events.escape_at != RF_NONE)
            column->local_error = 0;
        if (failure_step(column) == RF_NONE || failure_step(column) == 0 ||
            !rf_lanes_check_steps(run->setup.kernel, 0, retry_steps(column), NULL))
            continue;
        if (!lanes)
            lanes = rf_sweep_run_new_lanes(run, (RfLanesOptions){.capacity = count}, NULL);
        double values[RF_MAX_SLOTS];
        rf_sweep_run_values(run, index, values);
        values[run->setup.model->step] /= retry_refinement(column);
        rf_lanes_add(lanes, values, column->events.start, index);
    }
    while (lanes && rf_orbits_go_on(lanes, 0, run->progress)) {
        size_t steps = rf_lanes_steps_per_poll(lanes);
        for (size_t lane = rf_lanes_count(lanes); lane-- > 0;) {
            const size_t left = check_retry(run, lanes, lane);
            steps = MIN(steps, left);
        }
        rf_lanes_advance(lanes, steps);
    }
}
