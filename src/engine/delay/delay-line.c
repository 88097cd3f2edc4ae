/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "engine/delay/delay-line.h"

#include "engine/delay/stencil.h"
#include "engine/delay/tangent-norm.h"

#define FIRST_CAPACITY 64
#define UNSCALED 0x1p32 /* a tangent vector within this factor of 1 is left alone */

/* One lane. An entry holds the variables, and then any tangent vector and its doublings. */
typedef struct {
    double *entries; /* a ring, in which step k has the place k mod the capacity */
    size_t capacity; /* a power of two; it grows with the age, until it is above the reach */
    size_t age, reach;
    RfState delays; /* in steps */
    double longest;
    RfStencil *stencils; /* by tap */
    size_t stencils_age; /* for which those were made, or RF_NONE */
    double growth_origin;
} Ring;

struct RfDelayLine {
    const RfSystem *system;
    const RfLoop *loop;
    size_t capacity, entry_size;
    Ring rings[RF_MAX_LANES];
};

RfDelayLine *rf_delay_line_new(const RfSystem *system, const RfLoop *loop, size_t capacity)
{
    g_assert(loop->n_tangents <= 1);
    RfDelayLine *line = g_new0(RfDelayLine, 1);
    line->system = system;
    line->loop = loop;
    line->capacity = capacity;
    line->entry_size = loop->n_variables + loop->n_tangents * (loop->n_variables + 1);
    for (Ring *ring = line->rings; ring < line->rings + capacity; ring++) {
        ring->capacity = FIRST_CAPACITY;
        ring->entries = g_new(double, FIRST_CAPACITY * line->entry_size);
        ring->stencils = g_new(RfStencil, loop->n_taps);
    }
    return line;
}

void rf_delay_line_free(RfDelayLine *line)
{
    for (size_t lane = 0; lane < line->capacity; lane++) {
        g_free(line->rings[lane].entries);
        g_free(line->rings[lane].stencils);
    }
    g_free(line);
}

static inline double *entry_at(const RfDelayLine *line, const Ring *ring, size_t back)
{
    return ring->entries + ((ring->age - back) & (ring->capacity - 1)) * line->entry_size;
}

static double doublings_of(const RfLoop *loop, RfRows rows, size_t lane)
{
    return (double)(int64_t)rf_loop_accumulated(loop, rows, RF_ACCUMULATOR_EXPONENT, lane);
}

static inline void store_present(const RfDelayLine *line, Ring *ring, RfRows rows, size_t lane)
{
    const RfLoop *loop = line->loop;
    const size_t n_rows = rf_loop_tangent(loop, loop->n_tangents);
    double *entry = entry_at(line, ring, 0);
    for (size_t i = 0; i < n_rows; i++)
        entry[i] = rf_row(rows, i)[lane];
    if (loop->n_tangents > 0)
        entry[n_rows] = doublings_of(loop, rows, lane);

    const size_t age = MIN(ring->age, ring->reach);
    for (size_t tap = 0; G_UNLIKELY(ring->stencils_age != age) && tap < loop->n_taps; tap++)
        ring->stencils[tap] = isnan(ring->longest)
                                  ? (RfStencil){0, 1, {NAN}}
                                  : rf_stencil_of_tap(line->system, ring->delays, tap, age);
    ring->stencils_age = age;
}

void rf_delay_line_start(RfDelayLine *line, RfRows rows, size_t lane, const double *values)
{
    const RfModel *model = line->system->model;
    const double step = rf_step_size(line->system, values);
    Ring *ring = &line->rings[lane];
    /* No orbit is so long, and a longer delay would not fit a size_t. */
    const double endless = 0x1p40;
    ring->longest = rf_model_delays(model, values, ring->delays) / step;
    ring->longest = ring->longest > endless ? endless : ring->longest;
    for (size_t j = 0; j < model->n_delays; j++)
        ring->delays[j] = fmin(ring->delays[j] / step, endless);
    ring->reach = isnan(ring->longest) ? 0 : rf_stencil_reach(ring->longest);
    ring->age = 0;
    ring->stencils_age = RF_NONE;
    ring->growth_origin = 0;
    store_present(line, ring, rows, lane);
}

void rf_delay_line_move(RfDelayLine *line, size_t to, size_t from)
{
    const Ring spare = line->rings[to];
    line->rings[to] = line->rings[from];
    line->rings[from] = spare;
}

static inline double look_up(const RfDelayLine *line, const Ring *ring, size_t tap, size_t variable)
{
    const RfStencil *stencil = &ring->stencils[tap];
    double sum = 0;
    for (size_t k = 0; k < stencil->count; k++)
        sum += stencil->weights[k] * entry_at(line, ring, stencil->first + k)[variable];
    return sum;
}

static double look_up_tangent(const RfDelayLine *line, const Ring *ring, size_t tap,
                              size_t variable)
{
    const RfStencil *stencil = &ring->stencils[tap];
    const size_t n = line->loop->n_variables;
    const double now = entry_at(line, ring, 0)[2 * n];
    double sum = 0;
    for (size_t k = 0; k < stencil->count; k++) {
        const double *entry = entry_at(line, ring, stencil->first + k);
        sum += stencil->weights[k] * rf_tangent_rescaled(entry[n + variable], entry[2 * n], now);
    }
    return sum;
}

void rf_delay_line_load(RfDelayLine *line, RfRows rows)
{
    const RfLoop *loop = line->loop;
    const RfModel *model = line->system->model;
    for (size_t lane = 0; lane < rows.count; lane++)
        store_present(line, &line->rings[lane], rows, lane);
    for (size_t tap = 0; tap < loop->n_taps; tap++) {
        const size_t variable = model->lags[tap % model->n_delays].variable;
        const size_t row = rf_loop_tap(loop, tap), tangent_row = row + loop->n_taps;
        /* The tape has no row for a last tap that it does not use. */
        for (size_t lane = 0; row < loop->tape->n_inputs && lane < rows.count; lane++)
            rf_row(rows, row)[lane] = look_up(line, &line->rings[lane], tap, variable);
        for (size_t lane = 0; tangent_row < loop->tape->n_inputs && lane < rows.count; lane++)
            rf_row(rows, tangent_row)[lane] =
                look_up_tangent(line, &line->rings[lane], tap, variable);
    }
}

void rf_delay_line_tick(RfDelayLine *line, RfRows rows)
{
    for (Ring *ring = line->rings; ring < line->rings + rows.count; ring++) {
        /* The ring has not wrapped round yet, so its entries keep their places. */
        if (++ring->age == ring->capacity && ring->capacity <= ring->reach) {
            ring->capacity *= 2;
            ring->entries = g_renew(double, ring->entries, ring->capacity * line->entry_size);
        }
    }
}

void rf_delay_line_read(RfDelayLine *line, RfRows rows, size_t lane, double *values, size_t stride)
{
    const RfModel *model = line->system->model;
    store_present(line, &line->rings[lane], rows, lane);
    for (size_t j = 0; j < model->n_delays; j++)
        values[j * stride] = look_up(line, &line->rings[lane], j, model->lags[j].variable);
}

void rf_delay_line_rescale(const RfDelayLine *line, RfRows rows)
{
    const RfLoop *loop = line->loop;
    const size_t n = loop->n_variables;
    for (size_t lane = 0; loop->n_tangents > 0 && lane < rows.count; lane++) {
        double norm = 0;
        for (size_t i = 0; i < n; i++)
            norm += fabs(rf_row(rows, n + i)[lane]);
        if (!isnormal(norm) || (norm < UNSCALED && norm > 1 / UNSCALED))
            continue;
        const int power = ilogb(norm);
        for (size_t i = 0; i < n; i++)
            rf_row(rows, n + i)[lane] = ldexp(rf_row(rows, n + i)[lane], -power);
        const int64_t doublings = (int64_t)doublings_of(loop, rows, lane) + power;
        memcpy(&rf_row(rows, rf_loop_accumulator(loop, RF_ACCUMULATOR_EXPONENT))[lane], &doublings,
               sizeof doublings);
    }
}

void rf_delay_line_restart_tangent(RfDelayLine *line, RfRows rows, size_t lane)
{
    Ring *ring = &line->rings[lane];
    const size_t n = line->loop->n_variables;
    store_present(line, ring, rows, lane);
    for (size_t back = 1; back <= MIN(ring->age, ring->reach); back++)
        memcpy(entry_at(line, ring, back) + n, entry_at(line, ring, 0) + n,
               (n + 1) * sizeof(double));
    ring->growth_origin = 0;
}

double rf_delay_line_growth(RfDelayLine *line, RfRows rows, size_t lane)
{
    Ring *ring = &line->rings[lane];
    const size_t n = line->loop->n_variables;
    store_present(line, ring, rows, lane);
    double largest = isnan(ring->longest) ? NAN : -INFINITY;
    for (size_t k = 0; k <= RF_NORM_INTERVALS && !isnan(largest); k++) {
        const size_t back = (size_t)ceil(ring->longest * (double)k / RF_NORM_INTERVALS);
        const double *entry = entry_at(line, ring, MIN(back, ring->age));
        largest = rf_tangent_larger(rf_tangent_log_length(entry + n, n, entry[2 * n]), largest);
    }
    return largest - ring->growth_origin;
}

void rf_delay_line_reset_growth(RfDelayLine *line, RfRows rows, size_t lane)
{
    const double growth = rf_delay_line_growth(line, rows, lane);
    if (isfinite(growth))
        line->rings[lane].growth_origin += growth;
}
