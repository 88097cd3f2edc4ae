/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The long-run behaviour of a forced differential equation, as its Poincaré section shows it. */
#pragma once

#include "analysis/attractors/classify/classification.h"
#include "analysis/setup.h"

/* Whether the section is the better evidence: a map's own steps show its cycles as well. */
bool rf_forced_response_applies(const RfSetup *setup);

/* The periods to run for in place of so many steps of the equation. */
RfDuration rf_forced_response_duration(RfDuration steps);

/* What turns an exponent of the map over one period into one of @setup at @values. */
double rf_forced_response_rate(const RfSetup *setup, const double *values);

/* Restates @section, an attractor of that map, as one of the equation. */
void rf_forced_response_restate(const RfSetup *setup, RfAttractor *section);
