/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/attractors/classify/decimated-history.h"

#include "analysis/orbits/step-diagnosis.h"

#include <float.h>

#define MOST_STATES ((size_t)16384) /* bounds the memory */
#define BLOCK ((size_t)256)         /* steps that are recorded at once */

typedef struct {
    const RfSystem *system;
    RfLanes *lanes; /* their tags index the orbits */
    RfFractionalOrbit *orbits;
    double *record;
    size_t done, total;
    const RfProgress *progress;
    RfProgress *reported;
} Run;

static RfFractionalOrbit *orbit_of(const Run *run, size_t lane)
{
    return &run->orbits[rf_lanes_tag(run->lanes, lane)];
}

/* @frame is that of @step, out of @total. */
static void take_frame(RfDecimatedHistory *history, const double *frame, size_t stride, size_t step,
                       size_t total)
{
    const size_t back = (total - step) / history->stride;
    const bool is_kept = back < history->length && back * history->stride == total - step;
    const size_t octave = 2 * step > total ? 2 : 4 * step > total ? 1 : 0;
    for (size_t i = 0; i < history->n_variables; i++) {
        const double value = frame[i * stride];
        if (8 * step > total)
            rf_range_include(&history->octaves[octave][i], value);
        if (is_kept)
            history->states[history->length - 1 - back][i] = value;
    }
}

static void take_block(const Run *run, size_t lane, size_t block)
{
    RfDecimatedHistory *history = orbit_of(run, lane)->history;
    const size_t frame_size = rf_lanes_frame_size(run->lanes), stride = rf_lanes_stride(run->lanes);
    for (size_t f = 0; f < block; f++)
        take_frame(history, run->record + f * frame_size + lane, stride, run->done + f + 1,
                   run->total);

    RfState errors;
    rf_lanes_take_local_errors(run->lanes, lane, errors);
    for (size_t i = 0; i < history->n_variables; i++) {
        history->local_error = fmax(history->local_error, errors[i]);
        if (2 * run->done >= run->total)
            history->late_errors[i] = fmax(history->late_errors[i], errors[i]);
    }
}

static void finish(const Run *run, size_t lane)
{
    const RfFractionalOrbit *orbit = orbit_of(run, lane);
    RfDecimatedHistory *history = orbit->history;
    for (size_t i = 0; i < history->n_variables; i++)
        for (size_t octave = 0; octave < RF_HISTORY_OCTAVES; octave++) {
            const RfRange range = history->octaves[octave][i];
            history->scale[i] = fmax(history->scale[i], fmax(-range.low, range.high));
        }
    history->age = rf_lanes_steps_taken(run->lanes, lane);
    history->negative_at = rf_lanes_negative_at(run->lanes, lane);
    history->escape_at = rf_lanes_escape_at(run->lanes, lane);
    history->spacing = rf_lanes_spacing(run->lanes, lane);
    history->end_time = rf_lanes_escape(run->lanes, lane)->time;
    history->ending =
        rf_diagnose_ending(run->system, orbit->values, orbit->start, run->lanes, lane);
    if (history->ending != RF_ENDING_ESCAPE && history->ending != RF_ENDING_STALLED)
        history->reaching_zero = rf_diagnose_reaching_zero(
            run->system, orbit->values, orbit->start, rf_lanes_escape(run->lanes, lane)->before,
            history->escape_at - 1);
    rf_lanes_remove(run->lanes, lane);
}

static void advance_to(Run *run, size_t end)
{
    while (run->done < end && rf_lanes_count(run->lanes) > 0 &&
           !rf_progress_cancelled(run->progress)) {
        const size_t block = MIN(BLOCK, end - run->done);
        rf_lanes_record(run->lanes, block, run->record);
        for (size_t lane = rf_lanes_count(run->lanes); lane-- > 0;) {
            take_block(run, lane, block);
            if (rf_lanes_escape_at(run->lanes, lane) != RF_NONE)
                finish(run, lane);
        }
        run->done += block;
        rf_progress_report(run->reported, (double)run->done / (double)run->total);
    }
}

static void begin_window(const Run *run, size_t lane)
{
    RfDecimatedHistory *history = orbit_of(run, lane)->history;
    RfState state;
    rf_lanes_state(run->lanes, lane, state);
    history->n_present = rf_mask_count(rf_state_support(state, history->n_variables));
    /* If a species has underflowed, only the tangent vector can show whether it would come back. */
    if (run->system->model->n_delays > 0 &&
        rf_state_support(orbit_of(run, lane)->start, history->n_variables) &
            ~rf_state_support(state, history->n_variables))
        rf_lanes_restart_exponents(run->lanes, lane);
    else
        rf_lanes_begin_window(run->lanes, lane);
}

/* At the end of a @half of the window, which has had so many @steps. */
static void take_growth(const Run *run, size_t lane, size_t half, size_t steps)
{
    RfDecimatedHistory *history = orbit_of(run, lane)->history;
    rf_lanes_exponents(run->lanes, lane, history->exponents);
    history->growth[half] = history->exponents[0] * (double)steps;
    /* A tangent vector that has become 0 stays so. */
    if (half > 0 && isfinite(history->growth[0]))
        history->growth[1] -= history->growth[0];
}

static RfDecimatedHistory *history_new(const RfSystem *system, const double *start,
                                       RfDuration duration)
{
    const size_t n_variables = system->n_variables;
    /* A delay of many steps makes an oscillation as slow, so a long run must show more of it. */
    const bool thins = system->model->n_delays > 0 &&
                       (system->scheme->is_continuous || !system->scheme->has_memory);
    const size_t stride = thins ? MAX(duration.steps / MOST_STATES, 1) : 1;
    const size_t length = MIN(duration.steps / stride, MOST_STATES);
    RfDecimatedHistory *history = g_malloc0(sizeof *history + length * sizeof(RfState));
    history->n_variables = n_variables;
    history->length = length;
    history->stride = stride;
    for (size_t i = 0; i < n_variables; i++) {
        history->exponents[i] = NAN;
        history->scale[i] = fmax(fabs(start[i]), DBL_MIN);
        for (size_t octave = 0; octave < RF_HISTORY_OCTAVES; octave++)
            history->octaves[octave][i] = RF_EMPTY_RANGE;
    }
    return history;
}

void rf_decimated_histories_compute(const RfSystem *system, RfLanes *lanes,
                                    RfFractionalOrbit *orbits, size_t count, RfDuration duration,
                                    const RfProgress *progress, RfProgress *reported)
{
    for (size_t k = 0; k < count; k++) {
        orbits[k].history = history_new(system, orbits[k].start, duration);
        rf_lanes_add(lanes, orbits[k].values, orbits[k].start, k);
    }
    Run run = {system,   lanes,
               orbits,   rf_lanes_new_record(lanes, BLOCK),
               0,        duration.transient + duration.steps,
               progress, reported};
    advance_to(&run, duration.transient);
    for (size_t lane = 0; lane < rf_lanes_count(lanes); lane++)
        begin_window(&run, lane);
    for (size_t half = 0; half < 2; half++) {
        const size_t steps = duration.steps * (half + 1) / 2;
        advance_to(&run, duration.transient + steps);
        for (size_t lane = 0; lane < rf_lanes_count(lanes); lane++)
            take_growth(&run, lane, half, steps);
    }
    for (size_t lane = rf_lanes_count(lanes); lane-- > 0;)
        finish(&run, lane);
    g_aligned_free(run.record);
}
