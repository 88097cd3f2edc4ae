/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/continuation/limit-cycles/cycle-segments.h"

#include "analysis/continuation/limit-cycles/cycle-bifurcations.h"

/* Appends the extremes at @value, which lies between those of @a and @b. */
static void add_sample(RfBranch *branch, const RfCyclePoint *a, const RfCyclePoint *b, double value)
{
    const double from = a->orbit->value, to = b->orbit->value;
    const double share = value == from ? 0 : (value - from) / (to - from);
    RfState *extremes = branch->states + 2 * branch->n_samples;
    for (size_t i = 0; i < RF_MAX_VARIABLES; i++) {
        extremes[0][i] = a->extent.lowest[i] + share * (b->extent.lowest[i] - a->extent.lowest[i]);
        extremes[1][i] =
            a->extent.highest[i] + share * (b->extent.highest[i] - a->extent.highest[i]);
    }
    branch->values[branch->n_samples++] = value;
}

/* Negative if the point is stable, and 0 if that is not known. */
static int instability(const RfCyclePoint *point)
{
    return point->floquet.is_reliable ? rf_growth_sign(point->floquet.multipliers[0].growth) : 0;
}

void rf_cycle_segments_cut(const RfCycleRun *run, RfRange range, bool all, GArray *branches)
{
    const size_t count = run->points->len;
    size_t first_known = 0;
    while (first_known + 1 < count && instability(rf_cycle_run_point(run, first_known)) == 0)
        first_known++;
    bool stable = instability(rf_cycle_run_point(run, first_known)) < 0;
    RfBranch *open = NULL;
    for (size_t k = 1; k < count; k++) {
        const RfCyclePoint *a = rf_cycle_run_point(run, k - 1), *b = a + 1;
        const double from = a->orbit->value, to = b->orbit->value;
        if (instability(a) + instability(b) != 0)
            stable = instability(a) + instability(b) < 0;
        const bool feasible = rf_cycle_point_is_feasible(&run->space, b);
        if (MAX(from, to) < range.low || MIN(from, to) > range.high || (!feasible && !all)) {
            open = NULL;
            continue;
        }
        if (!open || open->stable != stable || open->feasible != feasible) {
            const RfBranch branch = {.period = 2,
                                     .stable = stable,
                                     .feasible = feasible,
                                     .loops = run->loops,
                                     .values = g_new(double, count),
                                     .states = g_new(RfState, 2 * count)};
            g_array_append_val(branches, branch);
            open = &g_array_index(branches, RfBranch, branches->len - 1);
            add_sample(open, a, b, CLAMP(from, range.low, range.high));
        }
        add_sample(open, b, a, CLAMP(to, range.low, range.high));
    }
}
