/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Rates as gains less losses, f = G − L, for the nonstandard scheme of Mickens. */
#pragma once

#include "model/model.h"

/* Where a term goes whose coefficient is made of parameters. */
typedef enum {
    RF_SPLIT_AT_RUN_TIME, /* by its sign at each step: the form to iterate, and not to print */
    RF_SPLIT_BY_RANGES,   /* by its sign over the declared ranges; to both sides if that varies */
    RF_SPLIT_BY_VALUES,   /* by its sign at the model's values */
} RfSplitMode;

typedef struct {
    RfNode gains, losses;
    RfNode losses_per_capita; /* L/x */
} RfSplitRate;

/* Fills @rates, one for each variable, in a @graph that extends that of @model. They hold while no
 * RfNode added to @assumed, which may be NULL, is negative. Every mode refuses the same models. */
bool rf_split_rates(RfGraph *graph, const RfModel *model, RfSplitMode mode, RfSplitRate *rates,
                    GArray *assumed, GError **error);
