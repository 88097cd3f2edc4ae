/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/geometry/common.h"

#include <glib/gi18n.h>

RfResidualSystem *rf_geometry_system_new(const RfSetup *setup, size_t n_variables, bool needs_map,
                                         const RfRange *view, GError **error)
{
    const char *obstacle = NULL;
    if (setup->model->n_variables != n_variables)
        obstacle = n_variables == 1 ? _("a cobweb needs a model of one variable")
                                    : _("these curves need a model of two variables");
    else if (needs_map && setup->model->n_delays > 0)
        obstacle = _("these curves need a model without a delay");
    else if (needs_map && !setup->scheme->is_map)
        obstacle =
            _("these curves belong to a map, so choose a scheme with a fixed step and no memory");
    if (obstacle) {
        g_set_error_literal(error, RF_ERROR, RF_ERROR_MEANINGLESS, obstacle);
        return NULL;
    }
    for (size_t i = 0; i < n_variables; i++)
        if (!(view[i].low < view[i].high && isfinite(rf_range_width(view[i])))) {
            g_set_error_literal(error, RF_ERROR, RF_ERROR_INPUT,
                                _("the view must have a finite, positive size"));
            return NULL;
        }
    return rf_residual_system_new(setup, NULL, 0, error);
}

RfVertex rf_geometry_iterate(RfVertex vertex, void *data)
{
    const RfIterate *iterate = data;
    double state[2] = {vertex.x, vertex.y};
    for (size_t k = 0; k < iterate->steps; k++) {
        rf_residual_run(iterate->problem, RF_LOCAL_NEXT, state, state);
        if (!(fabs(state[0]) < RF_ESCAPE_BOUND && fabs(state[1]) < RF_ESCAPE_BOUND))
            return (RfVertex){NAN, NAN};
    }
    return (RfVertex){state[0], state[1]};
}

RfRange rf_geometry_pad(RfRange range, double share)
{
    const double padding = share * rf_range_width(range);
    return (RfRange){range.low - padding, range.high + padding};
}
