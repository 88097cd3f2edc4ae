/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "panels/common/scene-comparison.h"

bool rf_same_bytes(const void *first, const void *second, size_t size)
{
    return memcmp(first, second, size) == 0;
}

/* Whether the setups agree except in two parameters, either of which may be RF_NONE. */
static bool same_setup_except(const RfSetup *first, const RfSetup *second, size_t ignored,
                              size_t also_ignored)
{
    if (first->kernel != second->kernel || first->start_mode != second->start_mode ||
        !RF_SAME(first, second, start) || first->feedback.enabled != second->feedback.enabled ||
        (first->feedback.enabled && !RF_SAME(first, second, feedback)))
        return false;
    for (size_t i = 0; i < first->model->n_parameters; i++)
        if (i != ignored && i != also_ignored && first->values[i] != second->values[i])
            return false;
    return true;
}

static bool same_setup(const RfScene *first, const RfScene *second)
{
    return same_setup_except(&first->setup, &second->setup, RF_NONE, RF_NONE);
}

static bool same_columns(const RfScene *first, const RfScene *second)
{
    return RF_SAME(first, second, diagram.axis) && RF_SAME(first, second, diagram.columns) &&
           RF_SAME(first, second, appearances[RF_PANEL_DIAGRAM].log) &&
           same_setup_except(&first->setup, &second->setup, first->diagram.axis.index, RF_NONE);
}

static bool same_basins(const RfScene *first, const RfScene *second)
{
    /* The start values along the two axes, and the start mode, do not matter. */
    RfSetup moved = second->setup;
    moved.start_mode = first->setup.start_mode;
    moved.start[first->basins.grid.x.index] = first->setup.start[first->basins.grid.x.index];
    moved.start[first->basins.grid.y.index] = first->setup.start[first->basins.grid.y.index];
    return RF_SAME(first, second, basins) && RF_SAME(first, second, points.period) &&
           same_setup_except(&first->setup, &moved, RF_NONE, RF_NONE);
}

static bool same_samples(const RfScene *first, const RfScene *second)
{
    return same_setup(first, second) && RF_SAME(first, second, resume) &&
           RF_SAME(first, second, sensitivity) && RF_SAME(first, second, sliders);
}

bool rf_same_orbits(const RfScene *first, const RfScene *second)
{
    return same_setup(first, second) && RF_SAME(first, second, resume) &&
           first->half_step == second->half_step && first->n_overlays == second->n_overlays &&
           rf_same_bytes(first->overlays, second->overlays, first->n_overlays * sizeof(RfOverlay));
}

bool rf_same_inputs(RfPanelKind kind, const RfScene *first, const RfScene *second)
{
    const RfGridSettings *grid = &first->plane.grid;
    if (!RF_SAME(first, second, appearances[kind]))
        return false;
    switch (kind) {
    case RF_PANEL_DIAGRAM:
        return same_columns(first, second) && RF_SAME(first, second, diagram);
    case RF_PANEL_LYAPUNOV:
        return same_columns(first, second) && RF_SAME(first, second, lyapunov);
    case RF_PANEL_PLANE:
        return RF_SAME(first, second, plane) && RF_SAME(first, second, points.negative) &&
               same_setup_except(&first->setup, &second->setup, grid->x.index, grid->y.index);
    case RF_PANEL_BASINS:
        return same_basins(first, second);
    case RF_PANEL_SENSITIVITY:
        return same_samples(first, second);
    case RF_PANEL_SCATTER:
        return same_samples(first, second) && RF_SAME(first, second, scatter);
    case RF_PANEL_PORTRAIT:
        return rf_same_orbits(first, second) && RF_SAME(first, second, portrait) &&
               RF_SAME(first, second, points);
    case RF_PANEL_SERIES:
        return rf_same_orbits(first, second) && RF_SAME(first, second, series);
    case RF_PANEL_MULTIPLIERS:
        return same_setup(first, second) && RF_SAME(first, second, points);
    case RF_PANEL_GAINS:
        return same_setup(first, second) && RF_SAME(first, second, setup.feedback);
    case RF_PANEL_CONSISTENCY:
        return same_setup_except(&first->setup, &second->setup, first->setup.model->step, RF_NONE);
    }
    return false;
}
