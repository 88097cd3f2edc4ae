/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How values are spaced along an axis. A range always holds the values themselves. */
#pragma once

#include "base/range.h"

typedef enum {
    RF_SCALE_LINEAR,
    RF_SCALE_LOG,
} RfScale;

/* The coordinate in which the scale is even: NaN for a value that it cannot show. */
static inline double rf_scale_apply(RfScale scale, double value)
{
    if (scale == RF_SCALE_LINEAR)
        return value;
    return value > 0 ? log10(value) : NAN;
}

static inline double rf_scale_invert(RfScale scale, double coordinate)
{
    return scale == RF_SCALE_LINEAR ? coordinate : pow(10, coordinate);
}

static inline RfRange rf_scale_apply_range(RfScale scale, RfRange range)
{
    return (RfRange){rf_scale_apply(scale, range.low), rf_scale_apply(scale, range.high)};
}

static inline RfRange rf_scale_invert_range(RfScale scale, RfRange range)
{
    return (RfRange){rf_scale_invert(scale, range.low), rf_scale_invert(scale, range.high)};
}

/* Like rf_range_share() and rf_range_at(). */
static inline double rf_scale_share(RfScale scale, RfRange range, double value)
{
    return rf_range_share(rf_scale_apply_range(scale, range), rf_scale_apply(scale, value));
}

static inline double rf_scale_at(RfScale scale, RfRange range, double share)
{
    return rf_scale_invert(scale, rf_range_at(rf_scale_apply_range(scale, range), share));
}

/* The part of @range between two shares, which may lie outside 0 to 1. */
static inline RfRange rf_scale_part(RfScale scale, RfRange range, RfRange shares)
{
    return (RfRange){rf_scale_at(scale, range, shares.low), rf_scale_at(scale, range, shares.high)};
}

/* A logarithmic scale cannot reach 0, so there it starts three decades below its upper end. */
static inline RfRange rf_scale_limit(RfScale scale, RfRange range)
{
    if (scale == RF_SCALE_LOG && range.low <= 0 && range.high > 0)
        range.low = range.high / 1000;
    return range;
}

/* Widens @range by a value that the scale can show. */
static inline void rf_scale_include(RfScale scale, RfRange *range, double value)
{
    if (scale == RF_SCALE_LINEAR || value > 0)
        rf_range_include(range, value);
}
