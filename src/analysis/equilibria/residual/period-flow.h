/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Takes a program of a system's substeps through a period of the forcing, or a part. A program of
 * derivatives has as many outputs as inputs, so it serves as the variational equation. */
#pragma once

#include "engine/program.h"
#include "model/schemes/period-map.h"

/* The relative error of a step under ode. It is this small so that Newton's method sees no noise.
 */
#define RF_PERIOD_FLOW_TOLERANCE 1e-12

/* The substeps from @first up to @end. */
typedef struct {
    size_t first, end;
} RfSubsteps;

/* Advances the @size @components, of which the first are the variables and the next those of each
 * derivative in turn. An error is measured against a component's value, plus its @floor. All
 * become NaN if the solution ends or is stiff. */
void rf_period_flow(const RfSystem *system, RfEvaluator *substep, RfSubsteps span, size_t size,
                    const double *floors, double *components);
