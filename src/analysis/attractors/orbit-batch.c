/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/attractors/orbit-batch.h"

#include "analysis/attractors/classify/classify-history.h"
#include "analysis/attractors/classify/classify.h"
#include "analysis/attractors/step-error.h"

#include <float.h>

/* The transient is taken in stages that double from this length, with a test after each. */
#define FIRST_STAGE ((size_t)64)
/* A count that a double and a size_t both hold. */
#define MOST_COUNTED_STEPS 1e15
/* With memory a longer run starts afresh. It is as much longer as two retries would make it, up to
 * this many steps. */
#define MEMORY_LENGTHENING 4
#define MOST_LENGTHENED_STEPS ((size_t)500000)

struct RfOrbitBatch {
    const RfSurvey *survey;
    RfProgress *progress;
    const RfSetup *setup;
    const RfSystem *system;
    RfClassification unknown;
    RfLanes *lanes;
    RfOrbitMonitor *monitor;
    RfClassifier *classifier;
    bool reports;

    /* By the lanes' tags. */
    size_t orbits[RF_MAX_LANES];
    RfOrbitStatistics stats[RF_MAX_LANES];
    double *values;
};

static size_t count_exponents(const RfSystem *system, const RfSurvey *survey)
{
    if (survey->only_means || survey->duration.steps == 0)
        return 0;
    if (survey->full_spectrum || system->model->n_delays > 0)
        return rf_system_count_exponents(system);
    /* The second tells a torus from a limit cycle. */
    return system->scheme->is_adaptive && system->n_variables > 2 ? 2 : 1;
}

RfOrbitBatch *rf_orbit_batch_new(const RfSetup *setup, const RfSurvey *survey, RfProgress *progress,
                                 GError **error)
{
    g_autoptr(RfOrbitBatch) batch = g_new0(RfOrbitBatch, 1);
    const RfSystem *system = rf_kernel_system(setup->kernel);
    batch->survey = survey;
    batch->progress = progress;
    batch->setup = setup;
    batch->system = system;
    batch->unknown = rf_classification_unknown();

    const RfLanesOptions options = {
        .capacity = MIN(survey->n_orbits,
                        rf_system_has_history(system) ? RF_LANES_WITH_HISTORIES : RF_MAX_LANES),
        .n_exponents = count_exponents(system, survey),
        .local_errors = true,
        .trial_steps = rf_lanes_trial_steps(survey->duration.transient + survey->duration.steps)};
    batch->lanes = rf_lanes_new(setup->kernel, options, error);
    if (!batch->lanes)
        return NULL;
    batch->classifier = rf_classifier_new(setup, survey->full_spectrum, error);
    if (!batch->classifier)
        return NULL;
    /* Where there are several batches, progress is counted in batches. */
    batch->reports = !survey->quiet && survey->n_orbits <= options.capacity;
    const size_t planned_steps =
        batch->reports ? survey->duration.transient + survey->duration.steps : 0;
    batch->monitor =
        rf_monitor_new(system, batch->lanes, options, batch->stats, planned_steps, progress);
    batch->values = g_malloc0_n(options.capacity * system->n_slots + RF_MAX_SLOTS, sizeof(double));
    return g_steal_pointer(&batch);
}

void rf_orbit_batch_free(RfOrbitBatch *batch)
{
    g_clear_pointer(&batch->monitor, rf_monitor_free);
    g_clear_pointer(&batch->classifier, rf_classifier_free);
    g_clear_pointer(&batch->lanes, rf_lanes_free);
    g_free(batch->values);
    g_free(batch);
}

void rf_orbit_batch_add(RfOrbitBatch *batch, size_t orbit, const double *values,
                        const double *start)
{
    const size_t tag = rf_lanes_count(batch->lanes), n_slots = batch->system->n_slots;
    RfOrbitStatistics *stats = &batch->stats[tag];
    batch->orbits[tag] = orbit;
    stats->values = memcpy(batch->values + tag * n_slots, values, n_slots * sizeof(double));
    stats->angles = rf_angles_find(batch->setup->kernel, values);
    stats->populations = rf_populations(batch->system->model, &stats->angles);
    stats->local_error = 0;
    memcpy(stats->start, start, sizeof(RfState));
    for (size_t i = 0; i < batch->system->n_variables; i++)
        stats->scale[i] = fmax(fmax(fabs(start[i]), fabs(batch->setup->start[i])), DBL_MIN);
    rf_lanes_add(batch->lanes, values, start, tag);
    rf_monitor_add(batch->monitor, tag);
    if (!rf_lanes_has_room(batch->lanes))
        rf_orbit_batch_run(batch);
}

/* Steps of the lanes, with those that were skipped at saddles. */
static size_t count_steps(size_t step, double skipped)
{
    return step == RF_NONE ? step : step + (size_t)fmin(skipped, MOST_COUNTED_STEPS);
}

static size_t in_output_steps(size_t step, double ratio)
{
    return step == RF_NONE ? step : (size_t)fmin(ceil((double)step * ratio), MOST_COUNTED_STEPS);
}

/* Under ode the samples have a spacing of their own, which means nothing to the caller. */
static void convert_units(const RfSystem *system, RfClassification *result)
{
    const double spacing = rf_step_size(system, result->values);
    result->exponent /= result->step;
    for (size_t i = 0; i < system->n_variables; i++)
        result->exponents[i] /= result->step;
    result->negative_at = in_output_steps(result->negative_at, result->step / spacing);
    if (result->escape_at != RF_NONE && result->escape_at > 0)
        result->escape_at = (size_t)fmin(result->end_time / spacing, MOST_COUNTED_STEPS) + 1;
}

static RfClassification classify_lane(RfOrbitBatch *batch, size_t lane, bool after_window)
{
    RfLanes *lanes = batch->lanes;
    RfOrbitStatistics *stats = &batch->stats[rf_lanes_tag(lanes, lane)];
    const RfRareSpecies *species = stats->species;
    RfClassification result = batch->unknown;
    result.values = stats->values;
    result.start = stats->start;
    result.step = stats->step = rf_lanes_spacing(lanes, lane);
    result.age = rf_lanes_steps_taken(lanes, lane);
    const double skipped = species ? species->skipped : 0;
    result.escape_at = count_steps(rf_lanes_escape_at(lanes, lane), skipped);
    if (stats->populations != 0)
        result.negative_at = count_steps(rf_lanes_negative_at(lanes, lane),
                                         species ? species->skipped_before_negative : 0);
    rf_lanes_state(lanes, lane, result.end);

    if (result.escape_at != RF_NONE)
        rf_classify_escape(batch->classifier, stats, lanes, lane, &result);
    else if (after_window)
        rf_classify_window(batch->classifier, stats, &result);
    else
        rf_classify_transient(batch->classifier, stats, &result);
    if (batch->system->scheme->is_adaptive) {
        result.end_time += skipped * result.step;
        convert_units(batch->system, &result);
    }
    return result;
}

/* The windows that an undecided orbit may have after its first. */
static size_t count_retries(const RfSurvey *survey, const RfClassification *result)
{
    if (survey->duration.steps < RF_ATTRACTOR_LEAST_STEPS || result->escape_at != RF_NONE ||
        !rf_longer_run_may_decide(result->reason))
        return 0;
    /* A longer run does not help if the step is too large. */
    if (!rf_step_resolves(result->local_error))
        return survey->retries;
    if (result->reason == RF_UNDECIDED_FEW_TURNS)
        return MAX(survey->retries, survey->retries_for_turns);
    return MAX(survey->retries,
               result->reason == RF_UNDECIDED_SADDLES ? survey->retries_for_saddles : 0);
}

/* After this many @windows, which is 0 in the transient: passes on the results that are final, and
 * removes their lanes. */
static void classify_lanes(RfOrbitBatch *batch, size_t windows, bool is_last)
{
    const RfSurvey *survey = batch->survey;
    for (size_t lane = rf_lanes_count(batch->lanes);
         lane-- > 0 && !rf_progress_cancelled(batch->progress);) {
        const RfClassification result = classify_lane(batch, lane, windows > 0);
        if (is_last || result.kind != RF_ATTRACTOR_UNDECIDED || result.escape_at != RF_NONE ||
            windows > count_retries(survey, &result)) {
            survey->receive(batch->orbits[rf_lanes_tag(batch->lanes, lane)], &result, survey->data);
            rf_lanes_remove(batch->lanes, lane);
        }
    }
}

static bool goes_on(const RfOrbitBatch *batch)
{
    return rf_lanes_count(batch->lanes) > 0 && !rf_progress_cancelled(batch->progress);
}

static void run_with_history(RfOrbitBatch *batch)
{
    const RfSurvey *survey = batch->survey;
    RfFractionalOrbit orbits[RF_LANES_WITH_HISTORIES];
    size_t numbers[RF_LANES_WITH_HISTORIES], count = rf_lanes_count(batch->lanes);
    for (size_t tag = 0; tag < count; tag++) {
        orbits[tag] = (RfFractionalOrbit){batch->stats[tag].values, batch->stats[tag].start, NULL};
        numbers[tag] = batch->orbits[tag];
    }
    rf_lanes_clear(batch->lanes);
    RfDuration duration = survey->duration;
    for (size_t retries = 2; count > 0; retries += 2) {
        rf_decimated_histories_compute(batch->system, batch->lanes, orbits, count, duration,
                                       batch->progress, batch->reports ? batch->progress : NULL);
        duration = (RfDuration){duration.transient * MEMORY_LENGTHENING,
                                duration.steps * MEMORY_LENGTHENING};
        const bool may_lengthen = duration.transient + duration.steps <= MOST_LENGTHENED_STEPS;
        size_t kept = 0;
        for (size_t k = 0; k < count; k++) {
            g_autofree RfDecimatedHistory *history = orbits[k].history;
            if (rf_progress_cancelled(batch->progress))
                continue;
            RfClassification result = rf_classify_history(
                batch->system, rf_classifier_refiner(batch->classifier), &orbits[k]);
            if (batch->system->scheme->is_adaptive)
                convert_units(batch->system, &result);
            if (result.kind == RF_ATTRACTOR_UNDECIDED && may_lengthen &&
                rf_step_resolves(result.local_error) && retries <= count_retries(survey, &result)) {
                numbers[kept] = numbers[k];
                orbits[kept++] = orbits[k];
            } else {
                survey->receive(numbers[k], &result, survey->data);
            }
        }
        count = kept;
    }
}

static void run_in_stages(RfOrbitBatch *batch)
{
    const RfDuration duration = batch->survey->duration;
    for (size_t done = 0; done < duration.transient && goes_on(batch);) {
        const size_t left = duration.transient - done, usual = MAX(done, FIRST_STAGE);
        const size_t stage = left < usual + usual / 2 ? left : usual;
        rf_monitor_transient(batch->monitor, stage);
        classify_lanes(batch, 0, stage == left && duration.steps == 0);
        done += stage;
    }
    for (size_t retry = 0; goes_on(batch); retry++) {
        rf_monitor_window(batch->monitor, duration.steps << retry, retry);
        classify_lanes(batch, retry + 1, false);
    }
    rf_lanes_clear(batch->lanes);
}

void rf_orbit_batch_run(RfOrbitBatch *batch)
{
    if (rf_system_has_history(batch->system) && !batch->survey->only_means)
        run_with_history(batch);
    else
        run_in_stages(batch);
}
