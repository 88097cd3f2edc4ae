/* SPDX-License-Identifier: GPL-3.0-or-later */
/* An axis of a chart: its range, its words, and the ticks along it. */
#pragma once

#include "plot/ticks.h"

/* Owns its texts, which are markup. */
typedef struct {
    RfRange range;
    RfScale scale;
    char *label;     /* says what it shows, so axes with equal labels show the same */
    char *symbol;    /* in place of a label that does not fit; or NULL */
    char *own_label; /* the user's, in place of both; or NULL */
    bool integers;   /* ticks are only at whole numbers */
    GStrv names;     /* in place of the numbers 0, 1, …, or NULL */
} RfAxis;

void rf_axis_clear(RfAxis *axis);
/* Whether the two show the same quantity on the same scale. */
bool rf_axis_matches(const RfAxis *first, const RfAxis *second);
/* Along @length units. An axis with names has none. */
RfTicks rf_axis_ticks(const RfAxis *axis, double length, RfOrientation orientation);
/* Whether its label is wider than @room, and its symbol can stand in. */
bool rf_axis_needs_symbol(const RfAxis *axis, double room);
/* What is written beside it, or NULL. The caller frees it. */
char *rf_axis_caption(const RfAxis *axis, const RfTicks *ticks, bool brief);
/* The width of its widest number or name. */
double rf_axis_widest_tick(const RfAxis *axis, const RfTicks *ticks);
