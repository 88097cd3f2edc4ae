/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The setup whose steps are whole periods of a forced model. Every analysis of maps applies to it.
 */
#pragma once

#include "analysis/setup.h"

/* Whether @setup is that of a forced model, and not yet of its map over one period. */
static inline bool rf_setup_is_forced(const RfSetup *setup)
{
    const RfSystem *system = rf_kernel_system(setup->kernel);
    return rf_model_is_forced(setup->model) && !system->autonomous;
}

/* The scheme whose fixed points are analysed: that of the map over one period, if there is one. */
static inline const RfScheme *rf_setup_local_scheme(const RfSetup *setup)
{
    return rf_setup_is_forced(setup) ? rf_period_map_scheme(rf_kernel_system(setup->kernel))
                                     : setup->scheme;
}

/* Makes @map, which borrows from @setup and may be @setup itself. It is a plain copy unless that is
 * forced. The @varied parameters, of which there may be none, will run over their ranges. Hybrid
 * control becomes a part of the map. */
bool rf_setup_over_period(const RfSetup *setup, const RfSweep *varied, size_t n_varied,
                          RfSetup *map, GError **error);

/* Likewise, but refuses a setup that is not forced. The orbits of @map are Poincaré sections. */
bool rf_setup_section(const RfSetup *setup, const RfSweep *varied, size_t n_varied, RfSetup *map,
                      GError **error);

/* Says, if @map is one over a period, what the results are of. */
void rf_period_map_remark(const RfSetup *map, char **remark);
