/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The differential equation that a discretised model stands for. */
#pragma once

#include "analysis/continuation/branches.h"

/* The scheme that solves it at the setup's values: caputo if the setup's scheme heeds an order that
 * is not 1, and otherwise ode. NULL unless the setup steps a model with rates by a map. */
const RfScheme *rf_equation_scheme(const RfSetup *setup);

/* Fills @copy with @setup under @scheme and without feedback, for the caller to
 * clear. On failure it is empty. */
bool rf_setup_under(const RfSetup *setup, const RfScheme *scheme, RfSetup *copy, GError **error);

/* The bifurcations of the equation's equilibria, where @options are those of the map's branches.
 * NULL if there is no equation, if the parameter is the step, or on failure. */
RfBranches *rf_equation_branches(const RfSetup *setup, const RfBranchOptions *options,
                                 RfProgress *progress);
