/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What one orbit does in the long run, and the verdict, which says so in words. Finding it takes
 * three steps: single-orbit.c classifies the orbit, step-refinement.c checks the result at smaller
 * steps, and limit-cycle.c refines a period. */
#pragma once

#include "analysis/attractors/classify/classification.h"

/* Uses the setup's start mode and feedback. An orbit that is undecided after
 * RF_ATTRACTOR_LEAST_STEPS or more gets twice as many again, and many more if it is slow. Under rk4
 * and caputo, an orbit that the step does not resolve is checked at smaller steps. */
RfAttractor *rf_attractor_find(const RfSetup *setup, RfDuration duration, RfProgress *progress,
                               GError **error);
/* The same result, if it needs neither a much longer run nor another step. Otherwise NULL, without
 * an error. */
RfAttractor *rf_attractor_find_quickly(const RfSetup *setup, RfDuration duration,
                                       RfProgress *progress, GError **error);

/* The verdict: one translated line, such as "Chaos, exponent 0.074, dimension 1.32". The caller
 * frees it. */
char *rf_attractor_describe(const RfAttractor *attractor, const RfSetup *setup);
/* Translated sentences on what is uncertain or unusual, or NULL. The caller frees them. */
char *rf_attractor_remark(const RfAttractor *attractor, const RfSetup *setup);

/* The remark on the exponents of an orbit that converges with memory. */
const char *rf_algebraic_convergence_words(void);
