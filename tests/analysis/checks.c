/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The assertions that the tests of this folder share. */
#include "analysis/checks.h"

RfFixedPoints *find_cycles(const char *model, const char *scheme, const char *settings,
                           size_t period, bool all)
{
    g_auto(RfSetup) setup = rf_test_setup(model, scheme, settings);
    g_autoptr(GError) error = NULL;
    RfFixedPoints *points = rf_fixed_points_find(&setup, period, all, NULL, &error);
    g_assert_no_error(error);
    return points;
}

RfBranches *follow_setup(const RfSetup *setup, const char *parameter, RfRange range,
                         size_t max_period, bool all)
{
    const RfBranchOptions options = {rf_test_parameter(setup, parameter), range, max_period,
                                     .all = all};
    g_autoptr(GError) error = NULL;
    RfBranches *branches = rf_branches_follow(setup, &options, NULL, &error);
    g_assert_no_error(error);
    return branches;
}

RfBranches *follow(const char *model, const char *scheme, const char *settings,
                   const char *parameter, RfRange range, size_t max_period)
{
    g_auto(RfSetup) setup = rf_test_setup(model, scheme, settings);
    return follow_setup(&setup, parameter, range, max_period, false);
}

const RfCycle *expect_point(const RfFixedPoints *points, const double *state, double tolerance)
{
    const RfCycle *found = NULL;
    for (size_t k = 0; k < points->n_cycles; k++) {
        bool same = true;
        for (size_t i = 0; i < RF_MAX_VARIABLES; i++)
            same &= fabs(points->cycles[k].states[0][i] - state[i]) <= tolerance * fabs(state[i]);
        if (same) {
            g_assert_null(found);
            found = &points->cycles[k];
        }
    }
    if (!found)
        g_error("no point at (%.12g, %.12g, …)", state[0], state[1]);
    return found;
}

const RfBifurcation *expect_bifurcation(const RfBranches *branches, RfBifurcationKind kind,
                                        size_t period, double value, double tolerance)
{
    for (size_t k = 0; k < branches->n_bifurcations; k++) {
        const RfBifurcation *found = &branches->bifurcations[k];
        if (found->kind == kind && found->period == period &&
            fabs(found->value - value) <= tolerance * fabs(value))
            return found;
    }
    g_error("no %s of period %zu at %.12g", rf_bifurcation_kinds[kind].name, period, value);
}

void assert_remark(const char *remark, const char *words)
{
    if (!remark || !strstr(remark, words))
        g_error("the remark “%s” lacks “%s”", remark ? remark : "", words);
}

double set_random(RfSetup *setup, GRand *random, const char *name, double low, double high)
{
    const double value = exp(g_rand_double_range(random, log(low), log(high)));
    g_assert_true(rf_setup_set(setup, name, value, NULL));
    return value;
}
