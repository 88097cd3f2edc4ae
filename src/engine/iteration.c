/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Lanes under a scheme with a fixed step: a map is iterated, and a memory is summed. */
#include "engine/delay/delay-line.h"
#include "engine/event-detection.h"
#include "engine/lanes-class.h"
#include "engine/lanes.h"
#include "engine/local-error.h"
#include "engine/loop-cache.h"
#include "engine/memory/exponents.h"
#include "engine/tangents.h"

#include <math.h>

/* The history sums of one variable, in the units of rf_tape_cost(). */
#define MEMORY_COST ((size_t)3 * RF_STEPPED_MODES)
#define TAP_COST 40 /* likewise */

typedef struct {
    RfLanes base;
    const RfCompiledLoop *code;
    RfEventDetector detector;
    RfMemory *memory;  /* NULL for a scheme without */
    RfDelayLine *line; /* NULL without delays */
    bool local_errors;
} Iteration;

static const RfLoop *loop_of(const RfLanes *lanes)
{
    return &((const Iteration *)lanes)->code->loop;
}

static RfMemory *memory_of(const RfLanes *lanes)
{
    return ((const Iteration *)lanes)->memory;
}

static RfDelayLine *line_of(const RfLanes *lanes)
{
    return ((const Iteration *)lanes)->line;
}

static void clear(RfLanes *lanes)
{
    Iteration *self = (Iteration *)lanes;
    g_clear_pointer(&self->memory, rf_memory_free);
    g_clear_pointer(&self->line, rf_delay_line_free);
    rf_events_clear(&self->detector);
}

static void add(RfLanes *lanes, size_t lane, const double *values)
{
    Iteration *self = (Iteration *)lanes;
    const RfLoop *loop = loop_of(lanes);
    for (size_t row = rf_loop_tangent(loop, loop->n_tangents); row < loop->tape->n_outputs; row++)
        rf_row(lanes->rows, row)[lane] = 0;
    rf_events_reset(&self->detector, lanes->rows, lane, lanes->clock);
    rf_row(lanes->rows, loop->tape->time)[lane] = 0;
    rf_rows_set_parameters(lanes->rows, loop->tape, lane, values);
    if (loop->n_tangents > 0)
        rf_tangents_seed(loop, lanes->rows, lane, false);
    if (self->memory)
        rf_memory_start(self->memory, lanes->rows, lane, values);
    if (self->line)
        rf_delay_line_start(self->line, lanes->rows, lane, values);
}

static void bind(RfLanes *lanes, size_t first)
{
    const RfTape *tape = loop_of(lanes)->tape;
    lanes->backend->execute(tape->prologue, tape->n_prologue, rf_rows_tail(lanes->rows, first));
}

static void move(RfLanes *lanes, size_t to, size_t from)
{
    Iteration *self = (Iteration *)lanes;
    const RfLoop *loop = loop_of(lanes);
    rf_events_move(&self->detector, to, from);
    rf_rows_move(lanes->rows, 0, loop->tape->n_kept, to, from);
    rf_rows_move(lanes->rows, rf_loop_accumulator(loop, 0), rf_loop_n_accumulators(loop), to, from);
    if (self->memory)
        rf_memory_move(self->memory, to, from);
    if (self->line)
        rf_delay_line_move(self->line, to, from);
}

static void read_delayed(RfLanes *lanes, size_t lane, double *values)
{
    rf_delay_line_read(line_of(lanes), lanes->rows, lane, values, lanes->rows.stride);
}

static void step_with_delays(RfLanes *lanes, RfRecord record)
{
    /* The loop's own rescaling would fail where the tangent vector passes through 0. */
    RfLoop unscaled = *loop_of(lanes);
    unscaled.n_tangents = 0;
    const RfRows rows = lanes->rows;
    rf_delay_line_load(line_of(lanes), rows);
    lanes->backend->iterate(&unscaled, rows, 1, record);
    rf_delay_line_tick(line_of(lanes), rows);
    rf_delay_line_rescale(line_of(lanes), rows);
}

static void advance(RfLanes *lanes, size_t steps, RfRecord record)
{
    Iteration *self = (Iteration *)lanes;
    const RfLoop *loop = loop_of(lanes);
    while (steps > 0) {
        const size_t interval = self->memory || self->line ? 1 : MIN(steps, RF_EVENT_INTERVAL);
        rf_events_begin(&self->detector, lanes->rows);
        if (self->memory)
            lanes->backend->step_with_memory(loop, lanes->rows, self->memory, self->line,
                                             record.frames);
        else if (self->line)
            step_with_delays(lanes, record);
        else if (!rf_native_iterate(self->code->native, lanes->rows, interval, record))
            lanes->backend->iterate(loop, lanes->rows, interval, record);
        lanes->backend->clear_upper_halves();
        for (size_t lane = 0; self->line && lanes->aux && record.frames && lane < lanes->rows.count;
             lane++)
            read_delayed(lanes, lane,
                         record.frames + loop->n_variables * lanes->rows.stride + lane);
        rf_events_check(&self->detector, lanes->rows, lanes->clock, interval);
        lanes->clock += interval;
        steps -= interval;
        if (record.frames)
            record.frames += interval * record.frame_size;
    }
}

static size_t steps_per_poll(const RfLanes *lanes)
{
    size_t cost = rf_tape_cost(loop_of(lanes)->tape) + TAP_COST * loop_of(lanes)->n_taps;
    if (memory_of(lanes))
        cost = 2 * cost + MEMORY_COST * memory_of(lanes)->n_histories;
    return MAX(RF_COST_PER_POLL / (cost * (lanes->rows.stride / RF_WIDEST + 1)), 1);
}

static void take_local_errors(RfLanes *lanes, size_t lane, double *errors)
{
    const Iteration *self = (Iteration *)lanes;
    const RfMemory *memory = self->memory;
    const RfLoop *loop = loop_of(lanes);
    const size_t n = loop->n_variables, first = rf_loop_tangent(loop, loop->n_tangents);
    for (size_t i = 0; self->local_errors && i < n; i++) {
        double *error = memory ? rf_row(rf_memory_history(memory, i, lane), RF_HISTORY_ERROR)
                               : &rf_row(lanes->rows, first + i)[lane];
        const double peak = memory ? *rf_row(rf_memory_history(memory, i, lane), RF_HISTORY_PEAK)
                                   : rf_row(lanes->rows, first + n + i)[lane];
        if (*error > 0)
            errors[i] = isfinite(peak) ? *error / peak : INFINITY;
        *error = 0;
    }
}

static double exponent(const RfLanes *lanes, size_t lane, size_t tangent, size_t steps)
{
    if (line_of(lanes))
        return steps > 0 ? rf_delay_line_growth(line_of(lanes), lanes->rows, lane) / (double)steps
                         : NAN;
    if (memory_of(lanes))
        return rf_memory_exponent(memory_of(lanes), loop_of(lanes), lanes->rows, lane, tangent,
                                  steps);
    return rf_tangents_exponent(loop_of(lanes), lanes->rows, lane, tangent, steps);
}

static void reset_exponents(RfLanes *lanes, size_t lane)
{
    if (line_of(lanes) && lanes->options.n_exponents > 0)
        rf_delay_line_reset_growth(line_of(lanes), lanes->rows, lane);
    else if (memory_of(lanes))
        rf_memory_reset_exponents(memory_of(lanes), loop_of(lanes), lanes->rows, lane);
    else
        rf_tangents_reset(loop_of(lanes), lanes->rows, lane);
}

static size_t restart_exponents(RfLanes *lanes, size_t lane, bool confine)
{
    const size_t dimension = rf_tangents_seed(loop_of(lanes), lanes->rows, lane, confine);
    if (memory_of(lanes))
        rf_memory_restart_tangents(memory_of(lanes), lanes->rows, lane);
    if (line_of(lanes) && lanes->options.n_exponents > 0)
        rf_delay_line_restart_tangent(line_of(lanes), lanes->rows, lane);
    return dimension;
}

RfLanes *rf_iteration_new(RfKernel *kernel, const RfLanes *base, GError **error)
{
    static const RfLanesClass class = {
        .clear = clear,
        .add = add,
        .bind = bind,
        .move = move,
        .advance = advance,
        .steps_per_poll = steps_per_poll,
        .take_local_errors = take_local_errors,
        .read_delayed = read_delayed,
        .exponent = exponent,
        .reset_exponents = reset_exponents,
        .restart_exponents = restart_exponents,
    };
    const RfLanesOptions options = base->options;
    const bool has_memory = base->system->scheme->has_memory;
    const bool local_errors = options.local_errors && rf_local_error_applies(base->system);
    const RfCompiledLoop *code =
        rf_loop_cache_get(kernel, options.n_exponents, local_errors && !has_memory, error);
    if (!code)
        return NULL;

    Iteration *self = g_new0(Iteration, 1);
    self->base = *base;
    self->base.class = &class;
    self->base.events = &self->detector.found;
    self->base.rows = rf_rows_new_for_tape(code->loop.tape, rf_loop_n_accumulators(&code->loop),
                                           options.capacity);
    self->code = code;
    self->base.is_autonomous = !has_memory && !local_errors && options.n_exponents == 0 &&
                               code->loop.n_taps == 0 && !code->loop.tape->uses_time;
    self->local_errors = local_errors;
    rf_events_init(&self->detector, &code->loop, base->backend, options.capacity);
    if (has_memory)
        self->memory = rf_memory_new(base->system, options.capacity, base->backend->width,
                                     options.n_exponents, local_errors);
    if (code->loop.n_taps > 0)
        self->line = rf_delay_line_new(base->system, &code->loop, options.capacity);
    return &self->base;
}
