/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Chooses the dashes, markers, tones and hatchings that stand in for the colours of a legend. */
#pragma once

#include "plot/chart.h"

typedef struct {
    RfStyle original;
    double tone; /* from 0 for black to 1 for white */
    size_t hatching;
    RfShape shape;           /* in place of the original one */
    RfStyle marker;          /* to be put on its lines and clouds, if it has a size */
    double widening, widest; /* of its lines: a factor, and a limit in units */
} RfSubstitute;

/* An array of them for the legend of the first chart, which stands for all the charts. */
GArray *rf_substitutes_choose(RfChart *const *charts, size_t count);
/* NULL for a colour that the chart's own legend does not name. */
const RfSubstitute *rf_substitute_find(const GArray *substitutes, const RfChart *chart,
                                       RfStyle style);
/* Without a @substitute, a coloured line or marker turns black. */
RfStyle rf_substitute_apply(const RfSubstitute *substitute, RfStyle style);
