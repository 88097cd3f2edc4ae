/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Finds the first step at which each lane escapes, and the first with a negative population.
 *
 * Testing for both exactly at every step would nearly double the time of a small model. So the loop
 * only gathers flags. In the rare interval that sets a new one, the steps are taken again
 * slowly. */
#pragma once

#include "engine/backend.h"

/* The most steps between two checks, and so the most that are ever taken again. */
#define RF_EVENT_INTERVAL 256

typedef struct {
    const RfLoop *loop;
    const RfBackend *backend;
    RfRows before, after; /* the I/O rows and the time, at each end of an interval */
    RfLaneEvents found;
    uint64_t wanted[RF_MAX_LANES]; /* the flags of the events that have not happened yet */

} RfEventDetector;

void rf_events_init(RfEventDetector *events, const RfLoop *loop, const RfBackend *backend,
                    size_t capacity);
void rf_events_clear(RfEventDetector *events);

/* For a new lane, whose start is in @rows. */
void rf_events_reset(RfEventDetector *events, RfRows rows, size_t lane, size_t clock);
void rf_events_move(RfEventDetector *events, size_t to, size_t from);

/* Before and after an interval of @steps from @clock on. An interval of one step is never taken
 * again, which is what a scheme with memory needs. */
void rf_events_begin(RfEventDetector *events, RfRows rows);
void rf_events_check(RfEventDetector *events, RfRows rows, size_t clock, size_t steps);
