/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Basin labelling with memory. A cell is the start of an initial value problem with no past, and
 * its orbit has to be run in one piece. */
#pragma once

#include "analysis/basins/labelling.h"

/* As rf_basins_label(). Each cell takes about 2 KB. */
bool rf_basins_label_fractional(const RfSetup *resolved, RfAttractorSet *set, RfLabelGrid grid,
                                size_t first, size_t count, RfDuration duration,
                                RfProgress *progress, GError **error);
