/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a picture's findings are, for the lists beside the plots.
 *
 *   RF_PANEL_DIAGRAM      RfDiagramFindings
 *   RF_PANEL_MULTIPLIERS  RfFixedPoints
 *   RF_PANEL_GAINS        RfGainFindings
 *   RF_PANEL_SENSITIVITY  RfSensitivity
 */
#pragma once

#include "analysis/continuation/branches.h"
#include "analysis/control/feedback.h"
#include "analysis/equilibria/fixed-points.h"

typedef struct {
    RfSweep sweep;
    double (*starts)[RF_MAX_VARIABLES]; /* of each column in a sweep up or down; otherwise NULL */
    RfBranches *branches;               /* or NULL */
    RfBranches *equation; /* those of the differential equation behind a map; or NULL */
    char *remark;         /* why there are no branches; or NULL */
} RfDiagramFindings;

typedef struct {
    RfControl control;
    RfFixedPoints *targets; /* that one could choose instead; or NULL */
} RfGainFindings;
