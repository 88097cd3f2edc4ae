/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How long and how finely a solution under ode must be drawn, judged from a short trial. */
#pragma once

#include "analysis/setup.h"

/* @least, doubled until the solution from the start has made a few turns or come to rest; or
 * halved, where it would make many hundreds. */
double rf_time_to_show(const RfSetup *setup, double least);

/* A spacing of samples at which the solution up to @end looks smooth; infinite if it is at rest. */
double rf_smooth_spacing(const RfSetup *setup, double end);
