/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The choice of the coexistence point, and its tracking across a plane of parameters. */
#include "analysis/checks.h"

#include "analysis/equilibria/coexistence.h"

static RfEquilibrium find(const char *model, const char *settings, const double *target)
{
    g_auto(RfSetup) setup = rf_test_setup(model, NULL, settings);
    RfEquilibrium point;
    g_assert_true(rf_coexistence_find(&setup, target, &point, NULL));
    return point;
}

static void test_choice(void)
{
    rf_assert_relative(find(GROUP_DEFENCE, NULL, NULL).state[0], 1.0 / 3, 1e-14);
    rf_assert_relative(find(GROUP_DEFENCE, "x=3 y=4", NULL).state[0], 3.0, 1e-14);
    rf_assert_relative(find(GROUP_DEFENCE, NULL, STATE(7, 1)).state[0], 6.0, 1e-14);
    g_assert_cmpfloat(find(HENON, NULL, STATE(-1, -1)).state[0], <, -1);

    const RfEquilibrium prey_only = find("refuge", "m=0.8 x=0.01", NULL);
    g_assert_false(prey_only.interior);
    g_assert_cmpfloat(prey_only.state[0], ==, 1);
}

static void test_none(void)
{
    g_auto(RfSetup) setup = rf_test_setup("var x = 1\nx[n+1] = x/2 - 1", NULL, NULL);
    g_autoptr(GError) error = NULL;
    RfEquilibrium point;
    g_assert_false(rf_coexistence_find(&setup, NULL, &point, &error));
    g_assert_error(error, RF_ERROR, RF_ERROR_MEANINGLESS);
}

/* Row by row, the tracker must give the very bits of a fresh search. */
static void compare_over_plane(const char *model, const char *const names[2],
                               const RfRange ranges[2])
{
    g_auto(RfSetup) setup = rf_test_setup(model, NULL, NULL);
    g_autoptr(RfTracker) tracker = rf_tracker_new(&setup, NULL, NULL);
    const RfSweep across = {rf_test_parameter(&setup, names[0]), ranges[0], 61, RF_SCALE_LINEAR};
    const RfSweep up = {rf_test_parameter(&setup, names[1]), ranges[1], 12, RF_SCALE_LINEAR};
    for (size_t pixel = 0; pixel < across.count * up.count; pixel++) {
        setup.values[across.index] = rf_sweep_value(&across, pixel % across.count);
        setup.values[up.index] = rf_sweep_value(&up, pixel / across.count);
        RfEquilibrium tracked, fresh;
        const bool found = rf_tracker_locate(tracker, setup.values, &tracked);
        g_assert_cmpint(found, ==, rf_coexistence_find(&setup, NULL, &fresh, NULL));
        if (!found)
            continue;
        g_assert_cmpmem(tracked.state, sizeof tracked.state, fresh.state, sizeof fresh.state);
        g_assert_cmpint(tracked.stability.type, ==, fresh.stability.type);
    }
}

static void test_tracker_is_path_independent(void)
{
    compare_over_plane("refuge-fear", (const char *[]){"m", "f"}, (RfRange[]){{0.95, 0}, {0, 3}});
    compare_over_plane("habitat", (const char *[]){"c", "K"}, (RfRange[]){{0, 0.99}, {50, 2000}});
    compare_over_plane(GROUP_DEFENCE, (const char *[]){"d", "K"},
                       (RfRange[]){{0.71, 0.1}, {0.2, 6}});
    compare_over_plane(BUDWORM, (const char *[]){"r", "K"}, (RfRange[]){{0.8, 0.1}, {3, 20}});
    compare_over_plane(LORENZ, (const char *[]){"s", "r"}, (RfRange[]){{0, 20}, {0, 40}});
    compare_over_plane(LORENZ, (const char *[]){"r", "s"}, (RfRange[]){{0, 4}, {0, 20}});
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/coexistence/choice", test_choice);
    g_test_add_func("/coexistence/none", test_none);
    g_test_add_func("/coexistence/tracker-is-path-independent", test_tracker_is_path_independent);
    return g_test_run();
}
