/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/attractors/survey.h"

#include "analysis/attractors/step-error.h"
#include "analysis/orbits/initial-condition.h"
#include "engine/lanes.h"
#include "engine/threads/tasks.h"

#include <glib/gi18n.h>

/* Of the step. Each costs as much as the first run, and covers less time. */
#define MOST_REFINEMENTS 2
/* Of any scheme's error, so that an error is not underestimated at a larger step. */
#define HIGHEST_ORDER 4

/* An orbit that the given step does not resolve. */
typedef struct {
    size_t orbit;
    double *values; /* with the step to try */
    RfState start;
    size_t n_refinements;
    RfClassification coarse; /* at the given step; its pointers are no longer valid */
    RfState point;
} Rerun;

/* Each task works on its own copy. */
typedef struct {
    RfSetup setup;
    const RfSurvey *survey;
    RfProgress *progress;
    GArray *waiting, *running; /* queues of Rerun */
} Job;

static void rerun_clear(void *rerun)
{
    g_free(((Rerun *)rerun)->values);
}

static GArray *new_queue(void)
{
    GArray *queue = g_array_new(false, false, sizeof(Rerun));
    g_array_set_clear_func(queue, rerun_clear);
    return queue;
}

/* Queues @rerun, with a smaller step than that of the run that gave @result. */
static void enqueue(Job *job, Rerun rerun, const RfClassification *result)
{
    const RfSystem *system = rf_kernel_system(job->setup.kernel);
    rerun.values = g_memdup2(result->values, system->n_slots * sizeof(double));
    memcpy(rerun.start, result->start, sizeof(RfState));
    rerun.values[system->model->step] = rf_step_refine(
        system, result->values,
        rf_attractor_kind_ends(result->kind) ? INFINITY : result->local_error, RF_STEP_MARGIN);
    g_array_append_val(job->waiting, rerun);
}

/* Reports that the step is too large. An escape is still reported as an escape. */
static void report_unresolved(const Job *job, size_t orbit, const RfClassification *coarse)
{
    RfClassification result =
        coarse->kind == RF_ATTRACTOR_ESCAPE ? *coarse : rf_classification_unknown();
    result.reason = RF_UNDECIDED_STEP;
    result.local_error = coarse->local_error;
    result.tail_length = 0;
    job->survey->receive(orbit, &result, job->survey->data);
}

/* Passes a result on, unless it has to be checked at a smaller step. */
static void receive_first(size_t orbit, const RfClassification *result, void *data)
{
    Job *job = data;
    if (!job->survey->reruns ||
        !rf_step_needs_check(&job->setup, result->kind, result->local_error)) {
        job->survey->receive(orbit, result, job->survey->data);
    } else if (result->kind == RF_ATTRACTOR_UNDECIDED ||
               (result->is_artefact && result->kind != RF_ATTRACTOR_CHAOS)) {
        report_unresolved(job, orbit, result);
    } else {
        Rerun rerun = {.orbit = orbit, .n_refinements = 1, .coarse = *result};
        if (result->period > 0)
            memcpy(rerun.point, result->points[0], sizeof(RfState));
        enqueue(job, rerun, result);
    }
}

/* The finer run has the better numbers, but the caller counts in the given steps. */
static void confirm(const Job *job, const Rerun *rerun, const RfClassification *fine, double ratio)
{
    RfClassification result = rerun->coarse;
    result.points = &rerun->point;
    result.stability = NULL;
    result.tail = fine->tail;
    result.tail_length = fine->tail_length;
    if (result.period == 0 && !rf_attractor_kind_ends(result.kind)) {
        result.kind = fine->period > 0 ? RF_ATTRACTOR_INVARIANT_CURVE : fine->kind;
        result.exponent = fine->exponent * ratio;
        result.extinct = fine->extinct;
        memcpy(result.means, fine->means, sizeof result.means);
    }
    job->survey->receive(rerun->orbit, &result, job->survey->data);
}

/* No step resolves an orbit that ends, so it is accepted if it ends again, and not much sooner. If
 * the finer run is too short to get there, the given step must resolve the part that it covers. */
static bool ends_again(const RfClassification *coarse, const RfClassification *fine)
{
    const double time = (double)coarse->escape_at * coarse->step;
    if (fine->kind == coarse->kind)
        return !fine->is_artefact &&
               (double)fine->escape_at * fine->step > time / 2 - 2 * coarse->step;
    return fine->kind == RF_ATTRACTOR_UNDECIDED && (double)fine->age * fine->step < time &&
           rf_step_resolves(fine->local_error * pow(coarse->step / fine->step, HIGHEST_ORDER));
}

static void receive_again(size_t index, const RfClassification *result, void *data)
{
    Job *job = data;
    Rerun rerun = g_array_index(job->running, Rerun, index);
    const RfClassification *coarse = &rerun.coarse;
    const bool has_ended = rf_attractor_kind_ends(coarse->kind);
    /* A stiff orbit can escape at the same place under two steps. */
    const bool goes_on =
        has_ended ? result->kind == coarse->kind &&
                        (result->kind == RF_ATTRACTOR_ESCAPE || !ends_again(coarse, result))
                  : !rf_step_resolves(result->local_error);
    if (goes_on && rerun.n_refinements++ < MOST_REFINEMENTS) {
        enqueue(job, rerun, result);
        return;
    }
    const RfLimitSet before = {coarse->kind, coarse->is_artefact, rerun.point, coarse->extinct};
    const RfLimitSet after = {result->kind, result->is_artefact,
                              result->period > 0 ? result->points[0] : NULL, result->extinct};
    const size_t n = job->setup.model->n_variables;
    if (has_ended ? ends_again(coarse, result) : !goes_on && rf_step_confirms(n, before, after))
        confirm(job, &rerun, result, coarse->step / result->step);
    else
        report_unresolved(job, rerun.orbit, coarse);
}

/* Runs the waiting orbits at their smaller steps, which may queue some of them again. */
static bool run_waiting(Job *job, GError **error)
{
    g_autoptr(GArray) queue = job->running = job->waiting;
    job->waiting = new_queue();
    RfSurvey survey = *job->survey;
    survey.n_orbits = queue->len;
    survey.quiet = true;
    survey.receive = receive_again;
    survey.data = job;
    g_autoptr(RfOrbitBatch) batch = rf_orbit_batch_new(&job->setup, &survey, job->progress, error);
    if (!batch)
        return false;
    for (guint i = 0; i < queue->len && !rf_progress_cancelled(job->progress); i++) {
        const Rerun *rerun = &g_array_index(queue, Rerun, i);
        rf_orbit_batch_add(batch, i, rerun->values, rerun->start);
    }
    rf_orbit_batch_run(batch);
    return true;
}

static bool run_orbits(size_t first, size_t end, void *data, GError **error)
{
    const Job *shared = data;
    Job job = *shared;
    const RfSurvey *survey = job.survey;
    g_auto(RfInitialConditions) starts;
    if (!rf_initial_conditions_init(&starts, &shared->setup, error))
        return false;
    job.setup.kernel = starts.kernel;
    RfSurvey first_run = *survey;
    first_run.receive = receive_first;
    first_run.data = &job;
    g_autoptr(RfOrbitBatch) batch = rf_orbit_batch_new(&job.setup, &first_run, job.progress, error);
    if (!batch)
        return false;

    job.waiting = new_queue();
    RfSetup own = job.setup;
    const size_t n_slots = rf_kernel_system(starts.kernel)->n_slots;
    const RfClassification unknown = rf_classification_unknown();
    for (size_t orbit = first; orbit < end && !rf_progress_cancelled(job.progress); orbit++) {
        memcpy(own.values, job.setup.values, n_slots * sizeof(double));
        memcpy(own.start, job.setup.start, sizeof own.start);
        if (survey->prepare)
            survey->prepare(orbit, own.values, own.start, survey->data);
        if (rf_initial_conditions_next(&starts, own.values, own.start))
            rf_orbit_batch_add(batch, orbit, own.values, own.start);
        else
            survey->receive(orbit, &unknown, survey->data);
    }
    rf_orbit_batch_run(batch);

    bool succeeded = true;
    while (succeeded && job.waiting->len > 0)
        succeeded = run_waiting(&job, error);
    g_array_unref(job.waiting);
    return succeeded;
}

bool rf_survey_run(const RfSetup *setup, const RfSurvey *survey, RfProgress *progress,
                   GError **error)
{
    Job job = {*setup, survey, .progress = progress};
    return rf_tasks_run(survey->n_orbits, run_orbits, &job, !survey->quiet, progress, error);
}

bool rf_survey_check_duration(const RfSetup *setup, RfDuration duration, GError **error)
{
    if (duration.steps > 0)
        return rf_lanes_check_steps(setup->kernel, duration.transient, duration.steps, error);
    return rf_fail(error, RF_ERROR_INPUT, _("there are no steps to classify: keep at least 1"));
}
