/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/attractors/classify/decimated-history.h"

#include "analysis/orbits/step-diagnosis.h"

#include <float.h>

#define MOST_STATES ((size_t)16384) /* bounds the memory */
#define COPY_OFFSET 1e-9            /* of the perturbed copy's start, relatively */
#define BLOCK ((size_t)256)         /* steps that are recorded at once */

/* @frame is that of @step, out of @total. */
static void take_frame(RfDecimatedHistory *history, const double *frame, size_t stride, size_t step,
                       size_t total)
{
    const size_t octave = 2 * step > total ? 2 : 4 * step > total ? 1 : 0;
    for (size_t i = 0; i < history->n_variables; i++) {
        const double value = frame[i * stride], copy = frame[i * stride + 1];
        if (8 * step > total) {
            rf_range_include(&history->octaves[octave][i], value);
            history->scale[i] = fmax(history->scale[i], fabs(value));
        }
        if (step + history->length > total) {
            history->states[step + history->length - total - 1][i] = value;
            history->separation[i] = fmax(history->separation[i], fabs(copy - value));
        }
    }
}

static void take_local_errors(RfDecimatedHistory *history, RfLanes *lanes, bool is_late)
{
    RfState errors;
    rf_lanes_take_local_errors(lanes, 0, errors);
    for (size_t i = 0; i < history->n_variables; i++) {
        history->local_error = fmax(history->local_error, errors[i]);
        history->late_errors[i] = fmax(history->late_errors[i], is_late ? errors[i] : 0);
    }
}

static void take_ending(RfDecimatedHistory *history, const RfSetup *setup, const RfLanes *lanes)
{
    const RfSystem *system = rf_kernel_system(setup->kernel);
    history->negative_at = rf_lanes_negative_at(lanes, 0);
    history->escape_at = rf_lanes_escape_at(lanes, 0);
    history->undefined =
        rf_diagnose_ending(system, setup->values, setup->start, lanes, 0) != RF_ENDING_ESCAPE;
    if (history->undefined)
        history->reaching_zero =
            rf_diagnose_reaching_zero(system, setup->values, setup->start,
                                      rf_lanes_escape(lanes, 0)->before, history->escape_at - 1);
}

static RfDecimatedHistory *history_new(const RfSetup *setup, RfDuration duration)
{
    const size_t length = MIN(duration.steps, MOST_STATES);
    RfDecimatedHistory *history = g_malloc0(sizeof *history + length * sizeof(RfState));
    history->n_variables = setup->model->n_variables;
    history->length = length;
    for (size_t i = 0; i < history->n_variables; i++) {
        history->scale[i] = fmax(fabs(setup->start[i]), DBL_MIN);
        for (size_t octave = 0; octave < RF_HISTORY_OCTAVES; octave++)
            history->octaves[octave][i] = RF_EMPTY_RANGE;
    }
    return history;
}

RfDecimatedHistory *rf_decimated_history_compute(const RfSetup *resolved, RfDuration duration,
                                                 RfProgress *progress, GError **error)
{
    g_autoptr(RfLanes) lanes = rf_lanes_new(
        resolved->kernel, (RfLanesOptions){.capacity = 2, .local_errors = true}, error);
    if (!lanes)
        return NULL;
    RfState copy;
    for (size_t i = 0; i < RF_MAX_VARIABLES; i++)
        copy[i] = resolved->start[i] * (1 + COPY_OFFSET);
    rf_lanes_add(lanes, resolved->values, resolved->start, 0);
    rf_lanes_add(lanes, resolved->values, copy, 1);

    g_autofree RfDecimatedHistory *history = history_new(resolved, duration);
    double *record = rf_lanes_new_record(lanes, BLOCK);
    const size_t total = duration.transient + duration.steps;
    const size_t frame_size = rf_lanes_frame_size(lanes), stride = rf_lanes_stride(lanes);
    for (size_t done = 0; done < total && rf_lanes_escape_at(lanes, 0) == RF_NONE &&
                          !rf_progress_cancelled(progress);
         done += BLOCK) {
        const size_t block = MIN(BLOCK, total - done);
        rf_lanes_record(lanes, block, record);
        for (size_t f = 0; f < block; f++)
            take_frame(history, record + f * frame_size, stride, done + f + 1, total);
        take_local_errors(history, lanes, 2 * done >= total);
        rf_progress_report(progress, (double)(done + block) / (double)total);
    }
    g_aligned_free(record);
    take_ending(history, resolved, lanes);
    return rf_progress_check(progress, error) ? g_steal_pointer(&history) : NULL;
}
