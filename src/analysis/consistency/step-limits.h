/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The searches along the step that consistency.c makes. Each scans @steps upwards in equal ratios
 * and then narrows down the first change, so a narrow window below that may be missed. */
#pragma once

#include "analysis/continuation/bifurcation.h"

#include <math.h>

#define RF_POSITIVITY_STEPS 20000 /* of the start's orbit that must be non-negative */

/* The least step at which an equilibrium is not as stable as the equation's. */
typedef struct {
    double step; /* infinite if there is none; 0 if the map does not keep the equilibrium */
    RfBifurcationKind kind;
    RfState state; /* of the equilibrium, if the step is finite */
} RfStepLimit;

static inline bool rf_step_limit_has_kind(const RfStepLimit *limit)
{
    return limit->step > 0 && isfinite(limit->step);
}

/* Whether the map of @setup keeps @equilibrium fixed at @step. */
bool rf_map_keeps(const RfSetup *setup, const double *equilibrium, double step);

/* Where @equilibrium stops being stable under the map; or if it is not @stable, starts to be. */
RfStepLimit rf_stability_limit(const RfSetup *setup, const double *equilibrium, bool stable,
                               RfRange steps);

/* Where the search for fixed points first finds a stable feasible one at which the rates of the
 * @equation are not 0. */
double rf_spurious_limit(const RfSetup *setup, const RfSetup *equation, RfRange steps,
                         RfProgress *progress);

/* Where the orbit from the start first has a negative population. */
double rf_positivity_limit(const RfSetup *setup, RfRange steps, RfProgress *progress);
