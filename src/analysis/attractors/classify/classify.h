/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Classifies an orbit from its statistics, by trying in turn the tests for periodic points, a
 * heteroclinic cycle, chaos and an invariant curve. One thread's workspace. */
#pragma once

#include "analysis/attractors/classify/orbit-statistics.h"
#include "analysis/equilibria/refiner.h"

typedef struct RfClassifier RfClassifier;

/* With @wants_spectrum, it waits for a window wherever only that gives all exponents. */
RfClassifier *rf_classifier_new(const RfSetup *setup, bool wants_spectrum, GError **error);
void rf_classifier_free(RfClassifier *classifier);
/* NULL if the system depends on time. */
RfRefiner *rf_classifier_refiner(RfClassifier *classifier);

/* These take an undecided @result that has its age and last state, and fill in what they can
 * decide. A cycle's points and stability last until the next call. */

/* Detects only a cycle that the orbit has almost reached, a collapse or a heteroclinic cycle. */
void rf_classify_transient(RfClassifier *classifier, const RfOrbitStatistics *stats,
                           RfClassification *result);
void rf_classify_window(RfClassifier *classifier, const RfOrbitStatistics *stats,
                        RfClassification *result);
/* For a lane that has stopped. */
void rf_classify_escape(RfClassifier *classifier, const RfOrbitStatistics *stats,
                        const RfLanes *lanes, size_t lane, RfClassification *result);
