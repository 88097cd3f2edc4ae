/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The period is a whole number of turns, whose ends are found by cubic interpolation. */
#include "analysis/attractors/classify/sampled-period.h"

#include <math.h>

#define MOST_LOOPS 32
#define LEAST_PERIODS 3
#define REPEATS 1e-3       /* of a variable's range, beside the error of the interpolation */
#define NOISE 1e-9         /* of its size */
#define CROSSING_ERROR 0.1 /* of a sample, at a turn that is too steep to interpolate well */
#define BISECTIONS 30

typedef struct {
    const RfDecimatedHistory *history;
    RfRange ranges[RF_MAX_VARIABLES];
    size_t widest;
    GArray *turns; /* of double: when each begins */
} Record;

/* At a @time from 1 to the length less 2. The @error is the size of the highest terms. */
static double value_at(const RfDecimatedHistory *history, size_t variable, double time,
                       double *error)
{
    const size_t k = MIN((size_t)time, history->length - 3);
    const double s = time - (double)k;
    const double a = history->states[k - 1][variable], b = history->states[k][variable],
                 c = history->states[k + 1][variable], d = history->states[k + 2][variable];
    const double second = a - 2 * b + c, third = d - 3 * c + 3 * b - a;
    *error = fabs(third) / 2 + CROSSING_ERROR * fabs(c - b);
    return b + s * (c - b) + s * (s - 1) * (second / 2 + (s + 1) * third / 6);
}

static void find_turns(Record *record)
{
    const RfDecimatedHistory *history = record->history;
    double most = -1;
    for (size_t i = 0; i < history->n_variables; i++) {
        record->ranges[i] = RF_EMPTY_RANGE;
        for (size_t k = history->length / 2; k < history->length; k++)
            rf_range_include(&record->ranges[i], history->states[k][i]);
        if (rf_range_width(record->ranges[i]) / history->scale[i] > most) {
            most = rf_range_width(record->ranges[i]) / history->scale[i];
            record->widest = i;
        }
    }
    const size_t i = record->widest;
    const double middle = rf_range_at(record->ranges[i], 0.5);
    for (size_t k = 1; k + 2 < history->length; k++) {
        if (!(history->states[k][i] < middle && history->states[k + 1][i] >= middle))
            continue;
        double time = (double)k + 0.5, width = 0.25, error;
        for (int pass = 0; pass < BISECTIONS; pass++, width /= 2)
            time += value_at(history, i, time, &error) < middle ? width : -width;
        g_array_append_val(record->turns, time);
    }
}

/* Whether the last @span of the samples is the same as @shift earlier. */
static bool repeats(const Record *record, double shift, double span)
{
    const RfDecimatedHistory *history = record->history;
    const size_t last = history->length - 2;
    if (shift + span + 1 > (double)last)
        return false;
    for (size_t k = last; (double)k + span > (double)last; k--)
        for (size_t i = 0; i < history->n_variables; i++) {
            double error;
            const double earlier = value_at(history, i, (double)k - shift, &error);
            if (!(fabs(history->states[k][i] - earlier) <=
                  REPEATS * rf_range_width(record->ranges[i]) + NOISE * history->scale[i] + error))
                return false;
        }
    return true;
}

/* Of the widest variable, over the turns from @first to @end. */
static double amplitude(const Record *record, size_t first, size_t end)
{
    const double *turns = (const double *)record->turns->data;
    const double middle = rf_range_at(record->ranges[record->widest], 0.5);
    double sum = 0;
    for (size_t k = (size_t)turns[first] + 1; (double)k < turns[end]; k++)
        sum += pow(record->history->states[k][record->widest] - middle, 2);
    return sqrt(sum / (turns[end] - turns[first]));
}

static double modulation(const Record *record, size_t first, size_t end)
{
    const double *turns = (const double *)record->turns->data;
    const double mean = (turns[end] - turns[first]) / (double)(end - first);
    double sum = 0;
    for (size_t k = first; k < end; k++)
        sum += pow(turns[k + 1] - turns[k] - mean, 2);
    return sqrt(sum / (double)(end - first)) + REPEATS * CROSSING_ERROR * mean;
}

/* A torus may nearly repeat once, but then drifts; so the longest shift has to repeat too. */
static void find_period(const Record *record, double delay, RfSampledPeriod *result)
{
    const double *turns = (const double *)record->turns->data;
    const size_t last = result->n_turns;
    for (size_t loops = 1; loops <= MIN(MOST_LOOPS, last / LEAST_PERIODS); loops++) {
        const size_t count = MAX(last / loops / 2, 1);
        const double shift = turns[last] - turns[last - count * loops],
                     period = shift / (double)count;
        if (!repeats(record, period, period + delay))
            continue;
        if (!repeats(record, shift, period + delay)) {
            result->drifts |= loops <= 2;
            continue;
        }
        result->period = period;
        result->loops = loops;
        result->uncertainty = fabs(turns[last] - turns[last - loops] - period) / shift + NOISE;
        return;
    }
}

RfSampledPeriod rf_sampled_period(const RfDecimatedHistory *history, double delay)
{
    g_autoptr(GArray) turns = g_array_new(false, false, sizeof(double));
    Record record = {history, .turns = turns};
    find_turns(&record);
    RfSampledPeriod result = {MAX(turns->len, 1) - 1, NAN, NAN, 1, false, NAN, NAN};
    if (result.n_turns < LEAST_PERIODS)
        return result;
    find_period(&record, delay, &result);
    const size_t last = result.n_turns, half = last / result.loops / 2 * result.loops;
    result.amplitude_trend = fabs(log(amplitude(&record, last - half, last) /
                                      amplitude(&record, last - 2 * half, last - half)));
    result.modulation_trend = fabs(log(modulation(&record, last - half, last) /
                                       modulation(&record, last - 2 * half, last - half)));
    return result;
}
