/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Updates text only a few times a second during a drag: nobody reads faster, and laying it out
 * takes much of a frame. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* The owner sets the first two members, and zeroes the rest. */
typedef struct {
    void (*update)(void *data);
    void *data;
    guint timeout;
    bool is_due;
} RfThrottle;

/* Calls the update now; or, if @dragging and the last call was recent, soon. */
void rf_throttle_call(RfThrottle *throttle, bool dragging);
/* Drops a call that is due. */
void rf_throttle_clear(RfThrottle *throttle);
