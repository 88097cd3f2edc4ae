/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How much computing an effort pays for. A first guess comes from the size of the model. A plot in
 * the window corrects it by the time that each of its quick pictures takes. */
#pragma once

#include "panels/common/picture.h"

/* About how many steps of one orbit, on one thread, the effort pays for. */
double rf_budget_serial(const RfSetup *setup, RfEffort effort);
/* The total over many orbits, on full lanes and all threads. */
double rf_budget_parallel(const RfSetup *setup, RfEffort effort);

/* After a quick picture that took so many @seconds. */
void rf_budget_adapt(RfBudget *budget, double seconds, bool missed_deadline);
/* Whether a quick picture must leave out its search for fixed points, as it keeps being late. */
bool rf_budget_skips_search(const RfRequest *request);
/* Gives that search one more try. */
void rf_budget_retry_search(RfBudget *budget);
/* For a search that starts now, in microseconds of the monotonic clock; 0 for none. */
gint64 rf_budget_deadline(const RfRequest *request);
/* The factor by which the request corrects the guess; 1 at full effort. */
double rf_budget_factor(const RfRequest *request);

/* The factor by which delays slow a step of ode, whose history is read one lane at a time. */
double rf_cost_of_history(const RfSetup *setup);
/* Of the map over one period, which may be NULL, in steps of its base. */
double rf_cost_of_step(const RfSystem *section);
