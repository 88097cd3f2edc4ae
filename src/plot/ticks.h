/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Chooses the ticks of an axis and their labels, and a range that fits data. */
#pragma once

#include "base/scale.h"

#include <glib.h>

#define RF_MAX_TICKS 40

/* Labels read (value − offset) / 10^power. */
typedef struct {
    size_t count;
    double values[RF_MAX_TICKS];
    char labels[RF_MAX_TICKS][32]; /* markup */
    char offset[32];               /* empty if there is none */
    int power;
} RfTicks;

typedef enum {
    RF_AXIS_HORIZONTAL,
    RF_AXIS_VERTICAL,
} RfOrientation;

/* Steps by 1, 2 or 5 times a power of ten, so that labels are distinct and do not collide along
 * @length units. With @integers, only whole numbers are marked. */
RfTicks rf_ticks_choose(RfRange range, double length, RfOrientation orientation, bool integers);

/* For a logarithmic axis: powers of ten, or more where those would be too few. */
RfTicks rf_ticks_choose_log(RfRange range, double length, RfOrientation orientation);
/* @label with the offset and the power of ten, as markup. The caller frees it. */
char *rf_ticks_caption(const RfTicks *ticks, const char *label);

/* A range with round ends and a small margin around @data, which may be a point or empty. */
RfRange rf_ticks_fit(RfRange data);
/* Likewise on either scale. On a logarithmic one, @data is positive. */
RfRange rf_ticks_fit_scale(RfScale scale, RfRange data);

/* Whether doubles can still tell the pixels of this range apart. */
bool rf_ticks_can_resolve(RfRange range);
