/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/orbits/lyapunov.h"

#include "analysis/equilibria/refiner.h"
#include "analysis/orbits/parameter-sweep.h"
#include "analysis/orbits/recurrence.h"
#include "base/allocation.h"
#include "engine/threads/pool.h"

#include <gsl/gsl_sort_double.h>

/* The longest unstable cycle that an orbit is recognised to have fallen on. */
#define LONGEST_CYCLE ((size_t)16)
/* A smaller growth over the run may be a neutral cycle's. */
#define LEAST_GROWTH 1
/* A variable that decays may stop short of 0, where its change in a step underflows. */
#define VANISHING 1e-290
/* Under ode. An orbit this near to a sink, relative to each variable's size or start, has its
 * exponents. */
#define NEAR_SINK 1e-3
/* An exponent has not settled if its two halves differ by this share, and by this much growth. */
#define UNSETTLED_SHARE 0.5
#define UNSETTLED_GROWTH 10

typedef struct {
    RfSweepRun *run;
    RfLyapunov *result;
    RfLanesOptions options;
} Job;

/* The number of variables, less the species that the lane started without and still lacks. */
static size_t face_dimension(const RfSweepRun *run, const RfLanes *lanes, size_t lane)
{
    const size_t n = run->setup.model->n_variables;
    const double *start = run->columns[rf_lanes_tag(lanes, lane)].events.start;
    double state[RF_MAX_VARIABLES];
    rf_lanes_state(lanes, lane, state);
    const RfMask present = rf_state_support(state, n);
    const bool lacks_some = (present | rf_state_support(start, n)) != rf_mask_first(n);
    return lacks_some && present != 0 ? rf_mask_count(present) : n;
}

/* Leaves @sorted alone if any of them is NaN. With memory, those before it still hold. */
static void read_exponents(const RfScheme *scheme, const RfLanes *lanes, size_t lane, size_t count,
                           double *sorted)
{
    double exponents[RF_MAX_VARIABLES];
    rf_lanes_exponents(lanes, lane, exponents);
    for (size_t i = 0; i < count; i++) {
        if (isnan(exponents[i]) && (!scheme->has_memory || i == 0))
            return;
        if (isnan(exponents[i]))
            count = i;
        exponents[i] /= scheme->is_adaptive ? rf_lanes_spacing(lanes, lane) : 1;
    }
    gsl_sort_largest(sorted, count, exponents, 1, count);
}

static double *exponents_of(const Job *job, const RfLanes *lanes, size_t lane)
{
    return job->result->exponents + rf_lanes_tag(lanes, lane) * job->result->n_exponents;
}

/* That of the largest variable, if @variable starts at 0. */
static double size_at_start(const double *start, size_t n, size_t variable)
{
    double size = fabs(start[variable]);
    for (size_t i = 0; i < n && start[variable] == 0; i++)
        size = fmax(size, fabs(start[i]));
    return size;
}

/* The real parts of the eigenvalues are exact, where a run may take long to find them. False if
 * the lane is not at a sink. */
static bool take_from_sink(const Job *job, RfRefiner *refiner, const RfLanes *lanes, size_t lane)
{
    RfSweepRun *run = job->run;
    const size_t n = run->setup.model->n_variables, column = rf_lanes_tag(lanes, lane);
    double state[RF_MAX_VARIABLES], values[RF_MAX_SLOTS];
    rf_lanes_state(lanes, lane, state);
    rf_sweep_run_values(run, column, values);
    rf_refiner_bind(refiner, values);
    const RfCycle *point = rf_refiner_confirm(refiner, state, 1);
    if (!point || point->stability.type != RF_POINT_SINK || point->stability.n_eigenvalues == 0 ||
        face_dimension(run, lanes, lane) < n)
        return false;
    double parts[RF_MAX_VARIABLES];
    for (size_t i = 0; i < n; i++) {
        const double place = point->states[0][i];
        if (fabs(state[i] - place) >
            NEAR_SINK *
                (place != 0 ? fabs(place) : size_at_start(run->columns[column].events.start, n, i)))
            return false;
    }
    for (size_t i = 0; i < point->stability.n_eigenvalues; i++)
        parts[i] = point->stability.eigenvalues[i].re;
    gsl_sort_largest(exponents_of(job, lanes, lane), job->result->n_exponents, parts, 1,
                     point->stability.n_eigenvalues);
    return true;
}

/* Takes the kept steps under ode, and marks the columns whose exponent has not settled. */
static void advance_in_halves(RfSweepRun *run, RfLanes *lanes)
{
    const size_t half = run->plan.steps / 2;
    double early[RF_MAX_LANES], exponents[RF_MAX_VARIABLES];
    rf_sweep_run_advance(run, lanes, half);
    for (size_t lane = 0; lane < rf_lanes_count(lanes); lane++) {
        rf_lanes_exponents(lanes, lane, exponents);
        early[rf_lanes_tag(lanes, lane) % RF_MAX_LANES] = exponents[0];
    }
    rf_sweep_run_advance(run, lanes, run->plan.steps - half);
    for (size_t lane = 0; lane < rf_lanes_count(lanes); lane++) {
        const size_t column = rf_lanes_tag(lanes, lane);
        rf_lanes_exponents(lanes, lane, exponents);
        const double gap = 2 * fabs(exponents[0] - early[column % RF_MAX_LANES]);
        run->columns[column].is_unsettled =
            gap > UNSETTLED_SHARE * fabs(exponents[0]) && gap * (double)half > UNSETTLED_GROWTH;
    }
}

static void correct_at_sinks(const Job *job, const RfLanes *lanes)
{
    RfSweepRun *run = job->run;
    g_autoptr(RfRefiner) refiner =
        run->setup.feedback.enabled || !rf_kernel_system(run->setup.kernel)->autonomous
            ? NULL
            : rf_refiner_new(&run->setup, NULL);
    for (size_t lane = 0; refiner && lane < rf_lanes_count(lanes); lane++)
        if (take_from_sink(job, refiner, lanes, lane))
            run->columns[rf_lanes_tag(lanes, lane)].is_unsettled = false;
}

static void measure(const Job *job, RfLanes *lanes)
{
    RfSweepRun *run = job->run;
    /* The tangent vectors are iterated through the transient too, which aligns them. */
    rf_sweep_run_advance(run, lanes, run->plan.transient);
    /* An orbit on an axis is not chaotic merely because the missing species could invade. */
    for (size_t lane = 0; lane < rf_lanes_count(lanes); lane++)
        if (face_dimension(run, lanes, lane) < run->setup.model->n_variables)
            rf_lanes_confine_exponents(lanes, lane);
        else
            rf_lanes_reset_exponents(lanes, lane);
    rf_sweep_run_take_errors(run, lanes);
    if (run->setup.scheme->is_adaptive)
        advance_in_halves(run, lanes);
    else
        rf_sweep_run_advance(run, lanes, run->plan.steps);
    rf_sweep_run_take_errors(run, lanes);
    for (size_t lane = 0; lane < rf_lanes_count(lanes); lane++)
        read_exponents(run->setup.scheme, lanes, lane,
                       MIN(job->result->n_exponents, face_dimension(run, lanes, lane)),
                       exponents_of(job, lanes, lane));
    if (run->setup.scheme->is_adaptive)
        correct_at_sinks(job, lanes);
}

/* Whether a later frame of @record has the very state of the first. */
static bool repeats_exactly(const RfLanes *lanes, const double *record, size_t n, size_t lane)
{
    const size_t stride = rf_lanes_stride(lanes), frame_size = rf_lanes_frame_size(lanes);
    RfState reversed[LONGEST_CYCLE + 1];
    for (size_t k = 0; k <= LONGEST_CYCLE; k++)
        for (size_t i = 0; i < n; i++)
            reversed[LONGEST_CYCLE - k][i] = record[k * frame_size + i * stride + lane];
    const RfRecordedOrbit orbit = {
        reversed, LONGEST_CYCLE + 1, {.n_variables = n}, .n_compared = 1};
    return rf_recurrence_least_period(&orbit, 1, LONGEST_CYCLE, 0) > 0;
}

/* Lists in @stuck the columns that lie exactly on an unstable cycle, and clears their exponents. An
 * orbit that starts at the origin is meant to stay there. */
static size_t find_stuck(const Job *job, RfLanes *lanes, size_t *stuck)
{
    const RfSweepRun *run = job->run;
    const size_t n = run->setup.model->n_variables;
    double *record = rf_lanes_new_record(lanes, LONGEST_CYCLE + 1);
    rf_lanes_record(lanes, LONGEST_CYCLE + 1, record);
    size_t count = 0;
    for (size_t lane = 0; lane < rf_lanes_count(lanes); lane++) {
        double *exponents = exponents_of(job, lanes, lane);
        const double *start = run->columns[rf_lanes_tag(lanes, lane)].events.start;
        const double unit = run->setup.scheme->is_adaptive ? rf_lanes_spacing(lanes, lane) : 1;
        if (rf_state_support(start, n) == 0 ||
            !(exponents[0] * unit * (double)run->plan.steps > LEAST_GROWTH) ||
            !repeats_exactly(lanes, record, n, lane))
            continue;
        for (size_t rank = 0; rank < job->result->n_exponents; rank++)
            exponents[rank] = NAN;
        stuck[count++] = rf_lanes_tag(lanes, lane);
    }
    g_aligned_free(record);
    return count;
}

/* Whether a variable has vanished in the step from @before. If so, notes whether by underflow. */
static bool check_vanishing(RfSweepRun *run, const RfLanes *lanes, size_t lane,
                            const double *before)
{
    const RfSystem *system = rf_kernel_system(run->starts.kernel);
    const size_t column = rf_lanes_tag(lanes, lane);
    double state[RF_MAX_VARIABLES], values[RF_MAX_SLOTS];
    rf_lanes_state(lanes, lane, state);
    for (size_t i = 0; i < system->n_variables; i++) {
        if (fabs(state[i]) >= VANISHING || fabs(before[i]) < VANISHING)
            continue;
        rf_sweep_run_values(run, column, values);
        run->columns[column].underflowed =
            state[i] != 0 ||
            rf_diagnose_zero(system, values, before, rf_lanes_steps_taken(lanes, lane) - 1, i) ==
                RF_ZERO_UNDERFLOW;
        return true;
    }
    return false;
}

/* The last state does not show whether a 0 is exact or an underflow, so the orbits are run
 * again. */
static void find_underflows(RfSweepRun *run, const size_t *stuck, size_t n_stuck)
{
    g_autoptr(RfLanes) lanes =
        rf_sweep_run_new_lanes(run, (RfLanesOptions){.capacity = n_stuck}, NULL);
    double before[RF_MAX_LANES][RF_MAX_VARIABLES];
    for (size_t k = 0; k < n_stuck; k++)
        rf_sweep_run_add(run, lanes, stuck[k]);
    for (size_t left = run->plan.transient + run->plan.steps;
         left > 0 && rf_lanes_count(lanes) > 0 && !rf_progress_cancelled(run->progress); left--) {
        for (size_t lane = 0; lane < rf_lanes_count(lanes); lane++)
            rf_lanes_state(lanes, lane, before[lane]);
        rf_lanes_advance(lanes, 1);
        for (size_t lane = rf_lanes_count(lanes); lane-- > 0;)
            if (check_vanishing(run, lanes, lane, before[lane]))
                rf_lanes_remove(lanes, lane);
    }
}

static void restart_stuck(const Job *job, RfLanes *lanes)
{
    RfSweepRun *run = job->run;
    size_t stuck[RF_MAX_LANES];
    const size_t n_stuck = find_stuck(job, lanes, stuck);
    if (n_stuck == 0)
        return;
    find_underflows(run, stuck, n_stuck);
    rf_lanes_clear(lanes);
    for (size_t k = 0; k < n_stuck; k++) {
        RfColumn *column = &run->columns[stuck[k]];
        column->moved = true;
        column->events.negative_at = RF_NONE;
        rf_start_make_typical(column->events.start, run->setup.model->n_variables);
        rf_sweep_run_add(run, lanes, stuck[k]);
    }
    measure(job, lanes);
    find_stuck(job, lanes, stuck);
}

static void measure_batch(size_t index, void *data)
{
    const Job *job = data;
    RfSweepRun *run = job->run;
    if (rf_progress_cancelled(run->progress))
        return;
    g_autoptr(RfLanes) lanes = rf_sweep_run_new_lanes(run, job->options, NULL);
    const size_t first = index * job->options.capacity;
    const size_t count = MIN(job->options.capacity, job->result->n_columns - first);
    rf_sweep_run_load(run, lanes, first, count);
    measure(job, lanes);
    restart_stuck(job, lanes);
    rf_sweep_run_retry_endings(run, first, count);
}

RfLyapunov *rf_lyapunov_compute(const RfSetup *setup, const RfSweepPlan *plan, size_t n_exponents,
                                bool local_errors, RfProgress *progress, GError **error)
{
    g_assert(n_exponents >= 1);
    const size_t n_columns = plan->sweep.count;
    g_auto(RfSweepRun) run;
    if (!rf_sweep_run_init(&run, setup, plan, error))
        return NULL;
    run.local_errors = local_errors;
    Job job = {&run,
               NULL,
               {.capacity = rf_sweep_run_batch_size(&run, n_columns), .n_exponents = n_exponents}};
    /* If lanes can be made once, the batches can make theirs. */
    g_autoptr(RfLanes) trial = rf_sweep_run_new_lanes(&run, job.options, error);
    if (!trial || !rf_sweep_run_prepare(&run, 0, n_columns, 1, progress, error))
        return NULL;

    g_autoptr(RfLyapunov) result = job.result = g_new(RfLyapunov, 1);
    *result = (RfLyapunov){n_columns, n_exponents, NULL,
                           rf_try_new(double, n_exponents *n_columns, error)};
    if (!result->exponents)
        return NULL;
    for (size_t i = 0; i < n_columns * n_exponents; i++)
        result->exponents[i] = NAN;
    rf_pool_run((n_columns - 1) / job.options.capacity + 1, measure_batch, &job, NULL);
    result->columns = g_steal_pointer(&run.columns);
    return rf_progress_check(progress, error) ? g_steal_pointer(&result) : NULL;
}

void rf_lyapunov_free(RfLyapunov *lyapunov)
{
    if (!lyapunov)
        return;
    g_free(lyapunov->columns);
    g_free(lyapunov->exponents);
    g_free(lyapunov);
}
