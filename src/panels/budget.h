/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How much computing an effort pays for. */
#pragma once

#include "panels/common/picture.h"

/* About how many steps of one orbit, on one thread, the effort pays for. */
double rf_budget_serial(const RfSetup *setup, RfEffort effort);
/* The total over many orbits, on full lanes and all threads. */
double rf_budget_parallel(const RfSetup *setup, RfEffort effort);

/* Of the map over one period, which may be NULL, in steps of its base. */
double rf_cost_of_step(const RfSystem *section);
