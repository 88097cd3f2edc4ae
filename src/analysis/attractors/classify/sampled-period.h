/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The period of an oscillation of which only even samples are known. */
#pragma once

#include "analysis/attractors/classify/decimated-history.h"

/* Times count samples. */
typedef struct {
    size_t n_turns;     /* rises of the widest variable through the middle of its range */
    double period;      /* NaN if the samples do not repeat */
    double uncertainty; /* as a share of it */
    size_t loops;       /* turns in a period */
    bool drifts; /* it has no period, but changes only slowly from one turn or two to the next */
    /* The change from the first half of the turns to the second, as a logarithm's magnitude: */
    double amplitude_trend;
    double modulation_trend; /* of how much the turns differ in length */
} RfSampledPeriod;

/* A state is a stretch of the solution that is @delay long, so that much more has to repeat. */
RfSampledPeriod rf_sampled_period(const RfDecimatedHistory *history, double delay);
