/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A report's results in sentences. */
#pragma once

#include "export/report-analysis.h"

/* Appends the main results as one paragraph. */
void rf_report_summarise(GString *out, RfMarkup markup, const RfReportAnalysis *analysis);

/* Appends the verdict on the scene's orbit as a sentence. There must be one. */
void rf_report_verdict(GString *out, RfMarkup markup, const RfReportAnalysis *analysis);
/* Likewise the gains, or the ρ, that stabilise the target, which must be controllable. */
void rf_report_control(GString *out, RfMarkup markup, const RfReportAnalysis *analysis);
