/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/controls/throttle.h"

static const guint interval_ms = 120;

static void on_timeout(void *data)
{
    RfThrottle *throttle = data;
    throttle->timeout = 0;
    if (throttle->is_due)
        rf_throttle_call(throttle, true);
}

void rf_throttle_call(RfThrottle *throttle, bool dragging)
{
    throttle->is_due = dragging && throttle->timeout;
    if (throttle->is_due)
        return;
    if (dragging)
        throttle->timeout = g_timeout_add_once(interval_ms, on_timeout, throttle);
    throttle->update(throttle->data);
}

void rf_throttle_clear(RfThrottle *throttle)
{
    g_clear_handle_id(&throttle->timeout, g_source_remove);
    throttle->is_due = false;
}
