/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A thread that keeps one result up to date: one job runs and one waits, and the newest request
 * replaces the waiting one. Each job is done quickly first, then with more effort until it is
 * final. All functions are for the thread of the default main context. */
#pragma once

#include "panels/panel.h"

typedef struct {
    /* On the worker's thread. @input is immutable. Returns NULL only if it was cancelled. */
    void *(*run)(const void *input, RfEffort effort, RfProgress *progress, bool *final);
    /* On the main thread; takes ownership of @output. */
    void (*deliver)(void *output, void *owner);
    GDestroyNotify free_input, free_output;
} RfWork;

typedef struct RfWorker RfWorker;

RfWorker *rf_worker_new(const RfWork *work, void *owner);
/* Cancels, and waits for the thread. Nothing more is delivered. */
void rf_worker_free(RfWorker *worker);

/* Takes ownership of @input. A quick job that is running may finish first, or a drag would never
 * show anything; a longer one is cancelled. */
void rf_worker_submit(RfWorker *worker, void *input, RfEffort first_effort);
/* Delivers the newest job's quick result now, waiting for it until @deadline on the monotonic clock
 * in microseconds; but does not wait if the last such job took too long for waiting to help. */
void rf_worker_collect(RfWorker *worker, gint64 deadline);
/* Drops all work, delivered or not. */
void rf_worker_cancel(RfWorker *worker);

/* From within a job, on its own thread: delivers an unfinished @output, and takes ownership of it.
 * False, with the output left to the caller, if there is no such thread. */
bool rf_worker_show_interim(void *output);

/* Whether anything is still to be delivered. */
bool rf_worker_is_busy(RfWorker *worker);
bool rf_worker_any_is_busy(void);
double rf_worker_fraction(const RfWorker *worker);
