/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "engine/event-detection.h"

#include <math.h>

/* The lanes with a flag that is not yet explained, in rising order. */
typedef struct {
    size_t count;
    size_t lanes[RF_MAX_LANES];
} FlaggedLanes;

void rf_events_init(RfEventDetector *events, const RfLoop *loop, const RfBackend *backend,
                    size_t capacity)
{
    events->loop = loop;
    events->backend = backend;
    events->before = rf_rows_new(loop->tape->time + 1, capacity);
    events->after = rf_rows_new(loop->tape->time + 1, capacity);
}

void rf_events_clear(RfEventDetector *events)
{
    rf_rows_clear(&events->before);
    rf_rows_clear(&events->after);
}

static void save_state(RfEventDetector *events, RfRows rows, size_t lane)
{
    for (size_t i = 0; i < events->loop->n_variables; i++)
        events->found.escapes[lane].before[i] = rf_row(rows, i)[lane];
}

static void record_escape(RfEventDetector *events, RfRows rows, size_t lane, size_t clock)
{
    events->found.escaped[lane] = clock;
    events->wanted[lane] = 0;
    events->found.escapes[lane].cause = RF_ESCAPE_NOT_FINITE;
    for (size_t i = 0; i < events->loop->n_variables; i++) {
        const double size = fabs(rf_row(rows, i)[lane]);
        if (size > RF_ESCAPE_BOUND && size < INFINITY)
            events->found.escapes[lane].cause = RF_ESCAPE_BY_SIZE;
    }
}

static void examine(RfEventDetector *events, RfRows rows, size_t lane, size_t clock)
{
    bool negative = false;
    for (size_t i = 0; i < events->loop->n_variables; i++) {
        const double value = rf_row(rows, i)[lane];
        if (!(fabs(value) <= RF_ESCAPE_BOUND)) {
            record_escape(events, rows, lane, clock);
            return;
        }
        negative |= value < 0 && !events->loop->is_signed[i];
    }
    if (negative && events->found.negative[lane] == RF_NONE) {
        events->found.negative[lane] = clock;
        events->wanted[lane] = RF_FLAG_LARGE;
    }
}

void rf_events_reset(RfEventDetector *events, RfRows rows, size_t lane, size_t clock)
{
    events->found.escaped[lane] = events->found.negative[lane] = RF_NONE;
    events->wanted[lane] = RF_FLAG_LARGE | RF_FLAG_NEGATIVE;
    examine(events, rows, lane, clock);
}

void rf_events_move(RfEventDetector *events, size_t to, size_t from)
{
    events->found.escaped[to] = events->found.escaped[from];
    events->found.negative[to] = events->found.negative[from];
    events->wanted[to] = events->wanted[from];
    events->found.escapes[to] = events->found.escapes[from];
}

static void copy_io_rows(const RfEventDetector *events, RfRows to, RfRows from)
{
    memcpy(to.data, from.data, (events->loop->tape->time + 1) * from.stride * sizeof(double));
}

void rf_events_begin(RfEventDetector *events, RfRows rows)
{
    memset(rf_row(rows, rf_loop_accumulator(events->loop, RF_ACCUMULATOR_FLAGS)), 0,
           rows.stride * sizeof(double));
    copy_io_rows(events, events->before, rows);
}

/* Those of the lane that are not yet explained. */
static inline uint64_t new_flags(const RfEventDetector *events, RfRows rows, size_t lane)
{
    return rf_loop_accumulated(events->loop, rows, RF_ACCUMULATOR_FLAGS, lane) &
           events->wanted[lane];
}

static void examine_flagged(RfEventDetector *events, RfRows rows, FlaggedLanes *flagged,
                            size_t clock)
{
    size_t kept = 0;
    for (size_t i = 0; i < flagged->count; i++) {
        const size_t lane = flagged->lanes[i];
        examine(events, rows, lane, clock);
        if (new_flags(events, rows, lane) != 0)
            flagged->lanes[kept++] = lane;
    }
    flagged->count = kept;
}

/* Repeats the steps up to the last event, and only for the vectors that span the flagged lanes. */
static void replay(RfEventDetector *events, RfRows rows, FlaggedLanes *flagged, size_t clock,
                   size_t steps)
{
    const RfTape *tape = events->loop->tape;
    copy_io_rows(events, events->after, rows);
    copy_io_rows(events, rows, events->before);
    for (size_t step = 1; step <= steps && flagged->count > 0; step++) {
        rows.count = flagged->lanes[flagged->count - 1] + 1;
        for (size_t i = 0; i < flagged->count; i++)
            save_state(events, rows, flagged->lanes[i]);
        events->backend->execute(tape->body, tape->n_body, rf_rows_tail(rows, flagged->lanes[0]));
        for (size_t i = 0; tape->uses_time && i < flagged->count; i++)
            rf_row(rows, tape->time)[flagged->lanes[i]] += 1;
        examine_flagged(events, rows, flagged, clock + step);
    }
    copy_io_rows(events, rows, events->after);
}

/* Without a branch for each lane, since the answer is nearly always no. */
static bool has_any_new_flag(const RfEventDetector *events, RfRows rows)
{
    uint64_t found = 0;
#pragma GCC unroll 4
    for (size_t lane = 0; lane < rows.count; lane++)
        found |= new_flags(events, rows, lane);
    return found != 0;
}

void rf_events_check(RfEventDetector *events, RfRows rows, size_t clock, size_t steps)
{
    if (!has_any_new_flag(events, rows))
        return;
    FlaggedLanes flagged;
    flagged.count = 0;
    for (size_t lane = 0; lane < rows.count; lane++)
        if (new_flags(events, rows, lane) != 0)
            flagged.lanes[flagged.count++] = lane;

    for (size_t i = 0; steps == 1 && i < flagged.count; i++)
        save_state(events, events->before, flagged.lanes[i]);
    if (steps == 1)
        examine_flagged(events, rows, &flagged, clock + 1);
    else if (flagged.count > 0)
        replay(events, rows, &flagged, clock, steps);
}
