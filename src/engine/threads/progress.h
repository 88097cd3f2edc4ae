/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How a long computation reports and is stopped, across threads. NULL is allowed everywhere. */
#pragma once

#include <glib.h>
#include <stdatomic.h>
#include <stdbool.h>

/* Starts zeroed. */
typedef struct RfProgress {
    atomic_bool cancelled;
    _Atomic double fraction; /* of the running stage, from 0 to 1 */
    /* It also counts as cancelled when this one does, and after this time of the monotonic clock,
     * in microseconds. Either may be 0. */
    const struct RfProgress *parent;
    gint64 deadline;
} RfProgress;

void rf_progress_cancel(RfProgress *progress);
bool rf_progress_cancelled(const RfProgress *progress);
/* False, with RF_ERROR_CANCELLED, once cancelled. */
bool rf_progress_check(const RfProgress *progress, GError **error);

void rf_progress_report(RfProgress *progress, double fraction);
double rf_progress_fraction(const RfProgress *progress);
