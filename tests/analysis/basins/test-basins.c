/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/basins/basins.h"

#include "analysis/models.h"
#include "analysis/orbits/orbit.h"
#include "engine/threads/pool.h"
#include "support/setups.h"

/* Two logistic maps that ignore each other. Where each has k points or bands, the pair has k
 * attractors, one for each lag between them. */
#define PAIR "var x = 0.3\nvar y = 0.4\nparam r = 3.2\nx[n+1] = r*x*(1 - x)\ny[n+1] = r*y*(1 - y)\n"

static RfBasins *compute_for(const RfSetup *setup, RfRange range, size_t side, RfDuration duration)
{
    g_autoptr(GError) error = NULL;
    RfBasins *basins =
        rf_basins_compute(setup, &(RfSweep){0, range, side, RF_SCALE_LINEAR},
                          &(RfSweep){1, range, side, RF_SCALE_LINEAR}, duration, NULL, &error);
    g_assert_no_error(error);
    double total = 0;
    for (size_t i = 0; i < basins->n_attractors; i++)
        total += basins->attractors[i].share;
    g_assert_cmpfloat_with_epsilon(total, 1, 1e-12);
    return basins;
}

static RfBasins *compute(const char *model, const char *settings, RfRange range)
{
    g_auto(RfSetup) setup = rf_test_setup(model, NULL, settings);
    return compute_for(&setup, range, 24, RF_GRID_DURATION);
}

/* Of the attractors that attract, how many are of @kind. */
static size_t count(const RfBasins *basins, RfAttractorKind kind)
{
    size_t found = 0;
    for (size_t i = 0; i < basins->n_attractors; i++)
        found += basins->attractors[i].kind == kind && !basins->attractors[i].repels;
    return found;
}

/* Two starts of the pair belong together if their maps are in step in both or in neither. */
static void check_lags(double r, RfAttractorKind kind)
{
    g_auto(RfSetup) setup = rf_test_setup(PAIR, NULL, NULL);
    setup.values[rf_test_parameter(&setup, "r")] = r;
    g_autoptr(RfBasins) basins = compute_for(&setup, (RfRange){0.03, 0.95}, 24, RF_GRID_DURATION);
    g_assert_cmpuint(count(basins, kind), ==, 2);
    bool high[24];
    for (size_t i = 0; i < 24; i++) {
        double x = rf_sweep_value(&basins->x, i);
        for (size_t step = 0; step < 1000; step++)
            x = r * x * (1 - x);
        high[i] = x > 1 - 1 / r;
    }
    for (size_t cell = 0; cell < (size_t)24 * 24; cell++) {
        const RfBasin *basin = &basins->attractors[basins->labels[cell]];
        g_assert_cmpint(basin->kind, ==, kind);
        const bool in_step = (basin->points[0] > 1 - 1 / r) == (basin->points[1] > 1 - 1 / r);
        g_assert_true(in_step == (high[cell % 24] == high[cell / 24]));
    }
}

static void test_never_merged(void)
{
    check_lags(3.2, RF_ATTRACTOR_CYCLE);
    check_lags(3.65, RF_ATTRACTOR_CHAOS);
    g_autoptr(RfBasins) three = compute(PAIR, "r=3.835", (RfRange){0.03, 0.95});
    g_assert_cmpuint(three->n_attractors, ==, 3);

    /* The circles of radius 1 and 1.04 attract, and the one between them repels. */
    g_autoptr(RfBasins) rings =
        compute("var x = 1\nvar y = 0\nlet r = sqrt(x^2 + y^2)\nlet d = 50*(r - 1.02)\n"
                "let k = (1.02 + d/sqrt(1 + d^2)*sqrt(2)/50)/r\n"
                "x[n+1] = k*(0.6*x - 0.8*y)\ny[n+1] = k*(0.8*x + 0.6*y)\n",
                NULL, (RfRange){-1.5, 1.5});
    g_assert_cmpuint(rings->n_attractors, ==, 2);
    for (size_t cell = 0; cell < (size_t)24 * 24; cell++) {
        const double *point = rings->attractors[rings->labels[cell]].points;
        const double start =
            hypot(rf_sweep_value(&rings->x, cell % 24), rf_sweep_value(&rings->y, cell / 24));
        rf_assert_relative(hypot(point[0], point[1]), start < 1.02 ? 1 : 1.04, 1e-9);
    }
}

static void test_never_split(void)
{
    g_autoptr(RfBasins) henon = compute(HENON, NULL, (RfRange){-2, 2});
    g_assert_cmpuint(henon->n_attractors, ==, 2);
    g_assert_cmpint(henon->attractors[0].kind, ==, RF_ATTRACTOR_CHAOS);
    g_assert_cmpint(henon->attractors[1].kind, ==, RF_ATTRACTOR_ESCAPE);

    /* The way to this cycle leads through long chaotic transients. */
    g_autoptr(RfBasins) window = compute(HENON, "a=1.3", (RfRange){-0.2, 0.2});
    g_assert_cmpuint(window->n_attractors, ==, 1);
    g_assert_cmpuint(window->attractors[0].period, ==, 7);

    /* Each orbit meets only a hundred points of this limit cycle. */
    g_auto(RfSetup) flow = rf_test_setup(HOPF, "rk4", "h=0.01 w=6.283185307179586");
    g_autoptr(RfBasins) ring = compute_for(&flow, (RfRange){0.5, 3.1}, 12, RF_GRID_DURATION);
    g_assert_cmpuint(ring->n_attractors, ==, 1);
    g_assert_cmpint(ring->attractors[0].kind, ==, RF_ATTRACTOR_INVARIANT_CURVE);
}

static void test_axes(void)
{
    g_autoptr(RfBasins) basins = compute("refuge", NULL, (RfRange){0, 1});
    g_assert_cmpuint(basins->n_attractors, ==, 3);
    g_assert_cmpuint(count(basins, RF_ATTRACTOR_FIXED_POINT), ==, 1);
    rf_assert_relative(basins->attractors[0].share, 23.0 * 23 / (24 * 24), 1e-12);
    g_assert_true(rf_mask_has(basins->attractors[basins->labels[1]].extinct, 1));
}

static void test_same_order(void)
{
    g_auto(RfSetup) setup = rf_test_setup(PAIR, NULL, "r=3.5");
    const RfRange range = {0.03, 0.95};
    rf_pool_set_threads(1);
    g_autoptr(RfBasins) coarse = compute_for(&setup, range, 21, RF_GRID_COARSE_DURATION);
    rf_pool_set_threads(0);
    g_autoptr(RfBasins) sharp = compute_for(&setup, range, 41, RF_GRID_DURATION);
    g_assert_cmpuint(count(sharp, RF_ATTRACTOR_CYCLE), ==, 4);
    for (size_t row = 0; row < 21; row++)
        for (size_t column = 0; column < 21; column++)
            g_assert_cmpuint(coarse->labels[row * 21 + column], ==,
                             sharp->labels[2 * (row * 41 + column)]);
}

static void test_too_many(void)
{
    g_autoptr(RfBasins) line = compute(
        "var x = 1\nvar y = 1\nx[n+1] = x + y/sqrt(7)\ny[n+1] = y/2\n", NULL, (RfRange){1, 2});
    g_assert_cmpuint(line->n_attractors, <=, RF_BASINS_MAX_ATTRACTORS + 1);
    g_assert_cmpuint(count(line, RF_ATTRACTOR_UNDECIDED), ==, 1);
}

/* Equal competitors: the one that starts ahead wins. */
static void test_equilibria_with_memory(void)
{
    g_auto(RfSetup) setup = rf_test_setup(
        "step h = 0.05\nvar x = 1\nvar y = 1\ndx/dt = x*(1 - x - 2*y)\ndy/dt = y*(1 - y - 2*x)",
        "caputo", "alpha=0.8");
    g_autoptr(RfBasins) basins = compute_for(&setup, (RfRange){0.1, 1.2}, 12, RF_GRID_DURATION);
    g_assert_cmpuint(count(basins, RF_ATTRACTOR_FIXED_POINT), ==, 2);
    for (size_t row = 0; row < 12; row++)
        for (size_t column = 0; column < 12; column++) {
            const RfBasin *basin = &basins->attractors[basins->labels[row * 12 + column]];
            if (row == column)
                g_assert_true(basin->repels || basin->kind == RF_ATTRACTOR_UNDECIDED);
            else
                g_assert_cmpuint(basin->extinct, ==, column > row ? 2 : 1);
        }
}

/* As check_lags(), with the phase of each start from its own orbit. */
static void check_lags_with_memory(const char *settings, RfAttractorKind kind)
{
    g_auto(RfSetup) setup = rf_test_setup(PAIR, "caputo-difference", settings);
    g_autoptr(RfBasins) basins = compute_for(&setup, (RfRange){0.1, 0.9}, 12, RF_GRID_DURATION);
    g_assert_cmpuint(count(basins, kind), ==, 2);
    bool rises[12];
    for (size_t i = 0; i < 12; i++) {
        setup.start[0] = rf_sweep_value(&basins->x, i);
        g_autoptr(RfOrbit) orbit = rf_orbit_compute(&setup, 3000, 1, NULL, NULL);
        rises[i] = orbit->rows.values[2] > orbit->rows.values[0];
    }

    for (size_t cell = 0; cell < 144; cell++)
        if (basins->attractors[basins->labels[cell]].kind == kind)
            g_assert_cmpint(basins->labels[cell] == basins->labels[1], ==,
                            (rises[cell % 12] == rises[cell / 12]) == (rises[1] == rises[0]));
    for (size_t i = 0; i < basins->n_attractors; i++)
        if (basins->attractors[i].kind != kind)
            g_assert_cmpfloat(basins->attractors[i].share, <, 0.1);
}

static void test_oscillations_with_memory(void)
{
    check_lags_with_memory("alpha=0.8 r=3", RF_ATTRACTOR_CYCLE);
    check_lags_with_memory("alpha=0.8 r=3.43", RF_ATTRACTOR_CHAOS);

    /* A cycle on an axis attracts only within it. */
    g_auto(RfSetup) setup = rf_test_setup(PAIR, "caputo-difference", "alpha=0.8 r=3");
    g_autoptr(RfBasins) basins = compute_for(&setup, (RfRange){0, 0.9}, 6, RF_GRID_DURATION);
    g_assert_cmpuint(count(basins, RF_ATTRACTOR_CYCLE), ==, 2);
    g_assert_true(basins->attractors[basins->labels[1]].repels);
}

static void refuse(const char *model, const char *scheme, RfSweep y, RfError code)
{
    g_auto(RfSetup) setup = rf_test_setup(model, scheme, NULL);
    g_autoptr(GError) error = NULL;
    g_assert_null(rf_basins_compute(&setup, &(RfSweep){0, {0, 1}, 4, RF_SCALE_LINEAR}, &y,
                                    RF_GRID_DURATION, NULL, &error));
    g_assert_error(error, RF_ERROR, (int)code);
}

static void test_refusals(void)
{
    const RfSweep y = {1, {0, 1}, 4, RF_SCALE_LINEAR};
    refuse(LOGISTIC, NULL, y, RF_ERROR_MEANINGLESS);

    refuse("var x = 1\nvar y = 1\nx[n+1] = sin(n)\ny[n+1] = x\n", NULL, y, RF_ERROR_MEANINGLESS);
    refuse(HENON, NULL, (RfSweep){0, {0, 1}, 4, RF_SCALE_LINEAR}, RF_ERROR_INPUT);
    refuse(HENON, NULL, (RfSweep){1, {1, 0}, 4, RF_SCALE_LINEAR}, RF_ERROR_INPUT);
    refuse(HENON, NULL, (RfSweep){1, {0, 1}, RF_GRID_MAX_SIDE + 1, RF_SCALE_LINEAR},
           RF_ERROR_LIMIT);
}

/* At both values each map has two points or bands. */
static void test_preview(void)
{
    static const char *const settings[] = {"r=3.2", "r=3.65"};
    const RfSweep x = {0, {0.03, 0.95}, 12, RF_SCALE_LINEAR}, y = {1, x.range, 12, x.scale};
    for (size_t i = 0; i < G_N_ELEMENTS(settings); i++) {
        g_auto(RfSetup) setup = rf_test_setup(PAIR, NULL, settings[i]);
        g_autoptr(RfBasins) basins =
            rf_basins_preview(&setup, &x, &y, RF_GRID_COARSE_DURATION, NULL, NULL);
        g_assert_cmpuint(count(basins, i == 0 ? RF_ATTRACTOR_CYCLE : RF_ATTRACTOR_CHAOS), ==, 2);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/basins/never-merged", test_never_merged);
    g_test_add_func("/basins/never-split", test_never_split);
    g_test_add_func("/basins/preview", test_preview);
    g_test_add_func("/basins/axes", test_axes);
    g_test_add_func("/basins/same-order", test_same_order);
    g_test_add_func("/basins/too-many", test_too_many);
    g_test_add_func("/basins/refusals", test_refusals);
    g_test_add_func("/basins/equilibria-with-memory", test_equilibria_with_memory);
    g_test_add_func("/basins/oscillations-with-memory", test_oscillations_with_memory);
    return g_test_run();
}
