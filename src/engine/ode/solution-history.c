/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "engine/ode/solution-history.h"

#include "engine/delay/tangent-norm.h"

#define FIRST_CAPACITY 32

/* After these come the signs of the variables, and the terms of each component. */
typedef enum {
    SEGMENT_BEGIN,
    SEGMENT_SPAN,
    SEGMENT_SIGNS,
} SegmentPart;

/* Segments are numbered from the start, and segment k has the place k mod the capacity. */
struct RfSolutionHistory {
    const RfVectorField *field;
    double *segments;
    size_t segment_size, capacity; /* the latter is a power of two */
    size_t first, end;
    bool has_guess; /* as the last segment */
    RfState delays;
    double longest;
    size_t cursors[RF_MAX_VARIABLES]; /* where each delay last looked */
};

RfSolutionHistory *rf_solution_history_new(const RfVectorField *field)
{
    RfSolutionHistory *history = g_new0(RfSolutionHistory, 1);
    history->field = field;
    history->segment_size =
        SEGMENT_SIGNS + field->n_variables + RF_DENSE_TERMS * field->n_components;
    history->capacity = FIRST_CAPACITY;
    history->segments = g_new(double, FIRST_CAPACITY * history->segment_size);
    return history;
}

void rf_solution_history_free(RfSolutionHistory *history)
{
    g_free(history->segments);
    g_free(history);
}

static inline double *segment_at(const RfSolutionHistory *history, size_t number)
{
    return history->segments + (number & (history->capacity - 1)) * history->segment_size;
}

static inline double *terms_of(const RfSolutionHistory *history, double *segment, size_t component)
{
    return segment + SEGMENT_SIGNS + history->field->n_variables + RF_DENSE_TERMS * component;
}

static inline double component_at(const RfSolutionHistory *history, double *segment,
                                  size_t component, double time)
{
    return rf_polynomial_at(terms_of(history, segment, component),
                            (time - segment[SEGMENT_BEGIN]) / segment[SEGMENT_SPAN]);
}

static void grow(RfSolutionHistory *history)
{
    const RfSolutionHistory old = *history;
    history->capacity *= 2;
    history->segments = g_new(double, history->capacity * history->segment_size);
    for (size_t k = old.first; k < old.end; k++)
        memcpy(segment_at(history, k), segment_at(&old, k), old.segment_size * sizeof(double));
    g_free(old.segments);
}

void rf_solution_history_drop_guess(RfSolutionHistory *history)
{
    history->end -= history->has_guess;
    history->has_guess = false;
}

static void append(RfSolutionHistory *history, const RfInterpolant *step)
{
    const RfVectorField *field = history->field;
    rf_solution_history_drop_guess(history);
    if (history->end - history->first == history->capacity)
        grow(history);
    double *segment = segment_at(history, history->end++);
    segment[SEGMENT_BEGIN] = step->begin;
    segment[SEGMENT_SPAN] = step->span;
    memcpy(segment + SEGMENT_SIGNS, step->signs, field->n_variables * sizeof(double));
    memcpy(terms_of(history, segment, 0), step->terms, field->n_components * sizeof *step->terms);
}

void rf_solution_history_start(RfSolutionHistory *history, const RfInterpolant *held,
                               const double *delays)
{
    history->first = history->end = 0;
    history->has_guess = false;
    history->longest = 0;
    for (size_t j = 0; j < history->field->n_delays; j++) {
        history->delays[j] = delays[j];
        history->longest = fmax(history->longest, delays[j]);
    }
    append(history, held);
}

void rf_solution_history_add(RfSolutionHistory *history, const RfInterpolant *step)
{
    append(history, step);
    while (history->first + 1 < history->end &&
           segment_at(history, history->first + 1)[SEGMENT_BEGIN] < step->begin - history->longest)
        history->first++;
}

void rf_solution_history_guess(RfSolutionHistory *history, const RfInterpolant *step)
{
    append(history, step);
    history->has_guess = true;
}

void rf_solution_history_restart_tangent(RfSolutionHistory *history, const RfInterpolant *held)
{
    const size_t n = history->field->n_variables;
    for (size_t k = history->first; k < history->end; k++)
        memcpy(terms_of(history, segment_at(history, k), n), held->terms[n],
               (history->field->n_components - n) * sizeof *held->terms);
}

/* The last segment that begins before @time, or else the first. The search starts from @near. */
static inline size_t find(const RfSolutionHistory *history, size_t near, double time)
{
    size_t k = CLAMP(near, history->first, history->end - 1);
    while (k + 1 < history->end && segment_at(history, k + 1)[SEGMENT_BEGIN] < time)
        k++;
    while (k > history->first && segment_at(history, k)[SEGMENT_BEGIN] >= time)
        k--;
    return k;
}

static inline double *segment_for(RfSolutionHistory *history, size_t delay, double then)
{
    history->cursors[delay] = find(history, history->cursors[delay], then);
    return segment_at(history, history->cursors[delay]);
}

double rf_solution_history_variable(RfSolutionHistory *history, size_t delay, double time)
{
    const size_t variable = history->field->system->model->lags[delay].variable;
    const double then = time - history->delays[delay];
    double *segment = segment_for(history, delay, then);
    /* Before the start only a constant is read, whose higher terms must not overflow. */
    const double sign = segment[SEGMENT_SIGNS + variable],
                 component = component_at(history, segment, variable, then < 0 ? 0 : then);
    return G_LIKELY(sign == 0) ? component : rf_signed_exp(sign, component);
}

double rf_solution_history_tangent(RfSolutionHistory *history, size_t delay, double time,
                                   double doublings)
{
    const RfVectorField *field = history->field;
    const size_t component =
        rf_field_tangent(field, 0) + field->system->model->lags[delay].variable;
    const double then = time - history->delays[delay];
    double *segment = segment_for(history, delay, then);
    return rf_tangent_rescaled(component_at(history, segment, component, fmax(then, 0)),
                               *terms_of(history, segment, rf_field_growth(field, 0)), doublings);
}

double rf_solution_history_latest(const RfSolutionHistory *history, size_t component, double sign,
                                  double time)
{
    double *segment = segment_at(history, history->end - 1);
    const RfVectorField *field = history->field;
    if (component < field->n_variables && segment[SEGMENT_SIGNS + component] != sign)
        return NAN;
    return component_at(history, segment, component, time);
}

double rf_solution_history_last_span(const RfSolutionHistory *history)
{
    return segment_at(history, history->end - 1 - history->has_guess)[SEGMENT_SPAN];
}

double rf_solution_history_time_for_steps(RfSolutionHistory *history, size_t delay, double time,
                                          size_t count)
{
    const double then = time - history->delays[delay];
    const size_t limit = find(history, history->cursors[delay], then) + count + 1;
    return limit + history->has_guess < history->end
               ? segment_at(history, limit)[SEGMENT_BEGIN] - then
               : INFINITY;
}

double rf_solution_history_growth(const RfSolutionHistory *history, double time)
{
    const RfVectorField *field = history->field;
    double largest = -INFINITY;
    for (size_t k = 0, near = history->end; k <= RF_NORM_INTERVALS; k++) {
        const double then = fmax(time - history->longest * (double)k / RF_NORM_INTERVALS, 0);
        near = find(history, near, then);
        double *segment = segment_at(history, near);
        RfState vector;
        for (size_t i = 0; i < field->n_variables; i++)
            vector[i] = component_at(history, segment, rf_field_tangent(field, 0) + i, then);
        largest = rf_tangent_larger(
            rf_tangent_log_length(vector, field->n_variables,
                                  *terms_of(history, segment, rf_field_growth(field, 0))),
            largest);
    }
    return largest;
}
