/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the flat diagram and the one with depth share. Private to this folder. */
#pragma once

#include "analysis/orbits/bifurcation-diagram.h"
#include "panels/common/picture.h"
#include "panels/findings.h"

/* The values of the request's @entry-th quantity that an axis on this @scale should show. */
RfRange rf_diagram_extent_to_show(const RfScene *scene, const RfDiagram *diagram, size_t n_columns,
                                  size_t entry, RfScale scale);
/* Says in the legend if a logarithmic @axis leaves out some of them. */
void rf_diagram_remark_on_log(RfChart *chart, const RfAxis *axis, const RfDiagram *diagram,
                              size_t n_columns, size_t entry);

/* Gives @picture its findings: the starts of the columns, and the branches or why there are none.
 */
const RfDiagramFindings *rf_diagram_find(const RfRequest *request, RfPicture *picture,
                                         const RfDiagram *diagram, const RfSweep *sweep);

/* Those to draw, or NULL. */
const RfBranches *rf_diagram_branches(const RfRequest *request, const RfDiagramFindings *findings);

bool rf_depth_diagram_compute(const RfRequest *request, RfPicture *picture, GError **error);
