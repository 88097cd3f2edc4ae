/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/basins/basins.h"

#include "analysis/attractors/forced-response.h"
#include "analysis/attractors/survey.h"
#include "analysis/basins/labelling-fractional.h"
#include "analysis/orbits/initial-condition.h"
#include "analysis/period-map.h"
#include "base/allocation.h"

#include <glib/gi18n.h>

/* Cells are labelled in blocks of this size, which bounds the working memory. */
#define BLOCK_CELLS ((size_t)65536)
#define BLOCK_CELLS_WITH_MEMORY ((size_t)4096)
/* The same small pilot grid precedes every other, and fixes the order of what it finds. */
#define PILOT_SIDE ((size_t)16)
#define PILOT_DURATION ((RfDuration){1000, RF_ATTRACTOR_LEAST_STEPS - 1})

const char *rf_basin_caveat(const RfBasin *basin)
{
    if (basin->step_too_large)
        return _("step too large");
    if (basin->is_neutral)
        return _("closed orbits, no attractor");
    return basin->repels ? _("unstable") : NULL;
}

static bool check_range(const RfModel *model, const RfSweep *sweep, GError **error)
{
    if (rf_range_is_set(sweep->range) && isfinite(rf_range_width(sweep->range)))
        return true;
    return rf_fail(error, RF_ERROR_INPUT,
                   _("the range of %s must go from a lower to a higher finite number"),
                   model->quantities[sweep->index].name);
}

static bool check_problem(const RfSetup *setup, const RfSweep *x, const RfSweep *y, GError **error)
{
    const RfModel *model = setup->model;
    if (model->n_variables < 2)
        return rf_fail(error, RF_ERROR_MEANINGLESS,
                       _("basins are drawn over two variables, and this model has one"));
    const RfSystem *system = rf_kernel_system(setup->kernel);
    if (system->base && rf_system_has_history(system))
        return rf_fail(
            error, RF_ERROR_MEANINGLESS,
            _("with memory or a delay, basins need a model that does not depend on time"));
    if (!system->autonomous)
        return rf_fail(
            error, RF_ERROR_MEANINGLESS,
            _("basins need a model that does not depend on time, or that states its forcing"));
    if (x->index == y->index)
        return rf_fail(error, RF_ERROR_INPUT,
                       _("%s is on both axes: choose two different variables"),
                       model->quantities[x->index].name);
    return rf_grid_check_size(x, y, error) && check_range(model, x, error) &&
           check_range(model, y, error);
}

static RfAttractorSet *new_attractor_set(const RfSetup *resolved, const RfSweep *x,
                                         const RfSweep *y, bool is_preview)
{
    RfState scale;
    for (size_t i = 0; i < RF_MAX_VARIABLES; i++)
        scale[i] = resolved->start[i] != 0 ? fabs(resolved->start[i]) : 1;
    scale[x->index] = fmax(-x->range.low, x->range.high);
    scale[y->index] = fmax(-y->range.low, y->range.high);
    return rf_attractor_set_new(resolved, scale, is_preview);
}

static bool label_block(const RfSetup *resolved, RfAttractorSet *set, RfLabelGrid grid,
                        size_t first, size_t count, RfDuration duration, RfProgress *progress,
                        GError **error)
{
    return (rf_system_has_history(rf_kernel_system(resolved->kernel))
                ? rf_basins_label_fractional
                : rf_basins_label)(resolved, set, grid, first, count, duration, progress, error);
}

static bool run_pilot(const RfSetup *resolved, RfAttractorSet *set, const RfSweep *x,
                      const RfSweep *y, size_t side, RfProgress *progress, GError **error)
{
    guint8 labels[PILOT_SIDE * PILOT_SIDE];
    const RfSweep pilot_x = {x->index, x->range, side, x->scale},
                  pilot_y = {y->index, y->range, side, y->scale};
    const RfLabelGrid pilot = {&pilot_x, &pilot_y, labels};
    if (!label_block(resolved, set, pilot, 0, side * side, PILOT_DURATION, progress, error))
        return false;
    rf_attractor_set_sort(set);
    return true;
}

static RfBasin describe_label(const RfAttractorSet *set, size_t label)
{
    static const RfBasin without_points[RF_N_LABELS] = {
        [RF_LABEL_HETEROCLINIC] = {.kind = RF_ATTRACTOR_HETEROCLINIC},
        [RF_LABEL_CLOSED_ORBITS] = {.kind = RF_ATTRACTOR_INVARIANT_CURVE, .is_neutral = true},
        [RF_LABEL_ESCAPE] = {.kind = RF_ATTRACTOR_ESCAPE},
        [RF_LABEL_ESCAPE_BY_STEP] = {.kind = RF_ATTRACTOR_ESCAPE, .step_too_large = true},
        [RF_LABEL_UNDEFINED] = {.kind = RF_ATTRACTOR_UNDEFINED},
        [RF_LABEL_STEP_TOO_LARGE] = {.kind = RF_ATTRACTOR_UNDECIDED, .step_too_large = true},
        [RF_LABEL_UNDECIDED] = {.kind = RF_ATTRACTOR_UNDECIDED},
    };
    return label < RF_BASINS_MAX_ATTRACTORS ? rf_attractor_set_describe(set, label)
                                            : without_points[label];
}

/* The cells of one label. */
typedef struct {
    size_t all, off_axes;
} Count;

static void count_cell(const RfBasins *basins, size_t cell, Count *counts)
{
    RfState start;
    rf_grid_place(&basins->x, &basins->y, cell, start);
    counts[basins->labels[cell]].all++;
    counts[basins->labels[cell]].off_axes +=
        start[basins->x.index] != 0 && start[basins->y.index] != 0;
}

/* Lists the labels that are in use, and renumbers them without gaps. */
static void list_attractors(RfBasins *basins, const RfAttractorSet *set, const Count *counts)
{
    const size_t n_cells = basins->x.count * basins->y.count;
    guint8 numbers[RF_N_LABELS] = {0};
    basins->attractors = g_new(RfBasin, RF_N_LABELS);
    for (int repels = 0; repels <= 1; repels++)
        for (size_t label = 0; label < RF_N_LABELS; label++) {
            if (counts[label].all == 0)
                continue;
            RfBasin basin = describe_label(set, label);
            basin.repels |= basin.is_singular && counts[label].off_axes == 0;
            if (basin.repels != repels)
                continue;
            basin.points =
                g_memdup2(basin.points, basin.n_points * basins->n_variables * sizeof(double));
            basin.share = (double)counts[label].all / (double)n_cells;
            numbers[label] = basins->n_attractors;
            basins->attractors[basins->n_attractors++] = basin;
        }
    for (size_t cell = 0; cell < n_cells; cell++)
        basins->labels[cell] = numbers[basins->labels[cell]];
}

static RfBasins *compute(const RfSetup *setup, const RfSweep *x, const RfSweep *y,
                         RfDuration duration, bool is_preview, RfProgress *progress, GError **error)
{
    RfSetup fixed = *setup, resolved;
    fixed.start_mode = RF_START_FIXED;
    if (!rf_setup_over_period(&fixed, NULL, 0, &fixed, error))
        return NULL;
    if (rf_system_is_costly(rf_kernel_system(fixed.kernel)))
        duration = rf_forced_response_duration(duration);
    if (!check_problem(&fixed, x, y, error) || !rf_survey_check_duration(&fixed, duration, error) ||
        !rf_setup_resolve(&fixed, &resolved, error))
        return NULL;
    g_autoptr(RfAttractorSet) set = new_attractor_set(&resolved, x, y, is_preview);
    if (!run_pilot(&resolved, set, x, y, is_preview ? PILOT_SIDE / 2 : PILOT_SIDE, progress, error))
        return NULL;

    const size_t n_cells = x->count * y->count;
    g_autoptr(RfBasins) basins = g_new(RfBasins, 1);
    *basins = (RfBasins){.x = *x,
                         .y = *y,
                         .n_variables = setup->model->n_variables,
                         .labels = rf_try_new(guint8, n_cells, error)};
    if (!basins->labels)
        return NULL;
    const RfLabelGrid grid = {x, y, basins->labels};
    Count counts[RF_N_LABELS] = {0};
    const size_t block = rf_system_has_history(rf_kernel_system(setup->kernel))
                             ? BLOCK_CELLS_WITH_MEMORY
                             : BLOCK_CELLS;
    for (size_t first = 0; first < n_cells; first += block) {
        const size_t count = MIN(block, n_cells - first);
        if (!label_block(&resolved, set, grid, first, count, duration, progress, error))
            return NULL;
        for (size_t position = first; position < first + count; position++)
            count_cell(basins, rf_grid_cell(x, y, position), counts);
        rf_progress_report(progress, (double)(first + count) / (double)n_cells);
    }
    list_attractors(basins, set, counts);
    return g_steal_pointer(&basins);
}

RfBasins *rf_basins_compute(const RfSetup *setup, const RfSweep *x, const RfSweep *y,
                            RfDuration duration, RfProgress *progress, GError **error)
{
    return compute(setup, x, y, duration, false, progress, error);
}

RfBasins *rf_basins_preview(const RfSetup *setup, const RfSweep *x, const RfSweep *y,
                            RfDuration duration, RfProgress *progress, GError **error)
{
    return compute(setup, x, y, duration, true, progress, error);
}

void rf_basins_free(RfBasins *basins)
{
    if (!basins)
        return;
    for (size_t i = 0; i < basins->n_attractors; i++)
        g_free(basins->attractors[i].points);
    g_free(basins->attractors);
    g_free(basins->labels);
    g_free(basins);
}
