/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Random members of families whose long-run behaviour is known in closed form. A wrong verdict
 * fails, and so do too many undecided ones. */
#include "analysis/attractors/plane.h"

#include "support/setups.h"

#define FIXED RF_ATTRACTOR_FIXED_POINT
#define N_SAMPLES 40
#define PLANE_SIDE 14
#define MOST_FACTORS 6

typedef struct {
    RfAttractorKind kind; /* undecided where the closed form does not tell */
    unsigned extinct;     /* a bit for each variable */
    double first;         /* the first variable at a fixed point */
} Truth;

static const Truth unknown = {.kind = RF_ATTRACTOR_UNDECIDED};

typedef struct {
    const char *name, *model, *scheme;
    /* Drawn evenly in their logarithms. The first two are the axes of the plane. */
    struct {
        const char *name;
        double low, high;
    } factors[MOST_FACTORS];
    Truth (*solve)(const RfSetup *setup);
    double most_undecided, most_undecided_cells; /* shares */
} Family;

static double value(const RfSetup *setup, const char *name)
{
    return setup->values[rf_test_parameter(setup, name)];
}

static Truth solve_competition(const RfSetup *setup)
{
    const double a = value(setup, "a"), b = value(setup, "b");
    if (a < 1 && b < 1)
        return (Truth){FIXED, 0, (1 - a) / (1 - a * b)};
    if (a > 1 && b > 1)
        return unknown;
    return a < 1 ? (Truth){FIXED, 2, 1} : (Truth){FIXED, 1, 0};
}

/* May and Leonard: with a < 1 < b, the boundary cycle attracts if b − 1 > 1 − a. */
static Truth solve_three_competitors(const RfSetup *setup)
{
    const double sum = value(setup, "a") + value(setup, "b");
    if (sum > 2)
        return (Truth){.kind = RF_ATTRACTOR_HETEROCLINIC};
    if (setup->scheme != &rf_scheme_map)
        return (Truth){FIXED, 0, 1 / (1 + sum)};
    /* The map's complex multipliers are 1 − r (1 + aω + bω²) / (1 + a + b), with ω³ = 1. */
    const double scale = value(setup, "r") / (1 + sum);
    const double im = sqrt(3) / 2 * (value(setup, "b") - value(setup, "a"));
    return hypot(1 - scale * (1 - sum / 2), scale * im) < 1
               ? (Truth){FIXED, 0, 1 / (1 + sum)}
               : (Truth){.kind = RF_ATTRACTOR_INVARIANT_CURVE};
}

/* Rosenzweig and MacArthur: the equilibrium is stable right of the hump of the prey's nullcline,
 * and otherwise there is one limit cycle. */
static Truth solve_enrichment(const RfSetup *setup)
{
    const double capacity = value(setup, "K"), d = value(setup, "d"), prey = d / (1 - d);
    if (capacity < prey)
        return (Truth){FIXED, 2, capacity};
    return capacity < 1 + 2 * prey ? (Truth){FIXED, 0, prey}
                                   : (Truth){.kind = RF_ATTRACTOR_INVARIANT_CURVE};
}

/* At an equilibrium x/(x + y) = d, so x = 1 − a (1 − d). Where that is negative and the predator
 * can invade, only the origin is left. For a < 1 the prey persists. */
static Truth solve_ratio_dependence(const RfSetup *setup)
{
    const double a = value(setup, "a"), d = value(setup, "d"), prey = 1 - a * (1 - d);
    if (prey < 0)
        return (Truth){FIXED, 3, 0};
    if (a > 1)
        return unknown;
    return d < 1 ? (Truth){FIXED, 0, prey} : (Truth){FIXED, 2, 1};
}

static Truth solve_allee(const RfSetup *setup)
{
    return setup->start[0] > value(setup, "A") ? (Truth){FIXED, 0, 1} : (Truth){FIXED, 1, 0};
}

static Truth solve_epidemic(const RfSetup *setup)
{
    const double reproduction = value(setup, "beta") / (value(setup, "g") + value(setup, "mu"));
    return reproduction > 1 ? (Truth){FIXED, 0, 1000 / reproduction} : (Truth){FIXED, 6, 1000};
}

static const Family families[] = {
    {"competition",
     "x = 0.3; y = 0.6; a = 1; b = 1; r = 1\n"
     "dx/dt = r*x*(1 - x - a*y)\ndy/dt = y*(1 - y - b*x)\n",
     "rk4",
     {{"a", 0.2, 3}, {"b", 0.21, 3.1}, {"r", 0.1, 40}, {"h", 0.005, 0.3}, {"y", 1e-8, 2}},
     solve_competition,
     0.2,
     0.02},
    {"three-competitors",
     "x = 0.3; y = 0.2; z = 0.1; a = 1; b = 1\ndx/dt = x*(1 - x - a*y - b*z)\n"
     "dy/dt = y*(1 - y - a*z - b*x)\ndz/dt = z*(1 - z - a*x - b*y)\n",
     "rk4",
     {{"a", 0.2, 0.93}, {"b", 1.05, 4}, {"h", 0.02, 0.3}, {"x", 0.25, 1}},
     solve_three_competitors,
     0.05,
     0.2},
    {"three-competitors-map",
     "x = 0.3; y = 0.2; z = 0.1; a = 1; b = 1; r = 0.8\nx[n+1] = x*exp(r*(1 - x - a*y - b*z))\n"
     "y[n+1] = y*exp(r*(1 - y - a*z - b*x))\nz[n+1] = z*exp(r*(1 - z - a*x - b*y))\n",
     NULL,
     {{"a", 0.2, 0.93}, {"b", 1.05, 4}, {"r", 0.1, 1}, {"x", 0.25, 1}},
     solve_three_competitors,
     0.15,
     0.2},
    {"enrichment",
     "x = 1; y = 1; K = 1; d = 0.5\nstep h = 0.05\n"
     "dx/dt = x*(1 - x/K) - x*y/(1 + x)\ndy/dt = x*y/(1 + x) - d*y\n",
     "rk4",
     {{"K", 0.3, 20}, {"d", 0.2, 0.8}, {"h", 0.01, 0.2}, {"y", 0.01, 3}},
     solve_enrichment,
     0.05,
     0.2},
    {"ratio-dependence",
     "x = 0.5; y = 0.4; a = 1; d = 0.5; c = 1\n"
     "dx/dt = x*(1 - x) - a*x*y/(x + y)\ndy/dt = c*y*(x/(x + y) - d)\n",
     "rk4",
     {{"a", 0.3, 6}, {"d", 0.1, 1.5}, {"c", 0.3, 2}, {"h", 0.02, 0.2}},
     solve_ratio_dependence,
     0.05,
     0.05},
    {"allee",
     "x = 0.47; A = 0.3; r = 1\ndx/dt = r*x*(x/A - 1)*(1 - x)\n",
     "rk4",
     {{"A", 0.1, 0.9}, {"r", 0.1, 10}, {"h", 0.01, 0.5}, {"x", 0.05, 2}},
     solve_allee,
     0.3,
     0.15},
    {"allee-with-memory",
     "x = 0.47; A = 0.3; r = 1\norder q = 0.8\ndx/dt = r*x*(x/A - 1)*(1 - x)\n",
     "caputo",
     {{"A", 0.1, 0.9}, {"r", 0.1, 10}, {"h", 0.01, 0.5}, {"x", 0.05, 2}, {"q", 0.5, 1}},
     solve_allee,
     0.4,
     NAN},
    {"epidemic",
     "S = 990; I = 10; R = 0; beta = 0.5; g = 0.1; mu = 0.02\nlet N = S + I + R\n"
     "dS/dt = mu*N - beta*S*I/N - mu*S\ndI/dt = beta*S*I/N - (g + mu)*I\ndR/dt = g*I - mu*R\n",
     "rk4",
     {{"beta", 0.05, 3}, {"g", 0.05, 1}, {"mu", 0.001, 0.1}, {"h", 0.05, 1}},
     solve_epidemic,
     0.05,
     0.1},
};

static void check_kind(Truth truth, RfAttractorKind kind, unsigned extinct)
{
    /* The steps of a map may lock on to a cycle within its invariant curve. */
    if (kind == RF_ATTRACTOR_CYCLE)
        kind = RF_ATTRACTOR_INVARIANT_CURVE;
    g_assert_cmpstr(rf_attractor_kinds[kind].name, ==, rf_attractor_kinds[truth.kind].name);
    g_assert_cmphex(extinct, ==, truth.extinct);
}

/* Whether the verdict is decided. One that blames the step must offer a step that decides it. */
static bool check_verdict(RfSetup *setup, Truth truth)
{
    g_autoptr(RfAttractor) found = rf_attractor_find(setup, RF_ATTRACTOR_DURATION, NULL, NULL);
    const bool is_blown_up = found->kind == RF_ATTRACTOR_ESCAPE;
    if (is_blown_up ||
        (found->kind == RF_ATTRACTOR_UNDECIDED && found->reason == RF_UNDECIDED_STEP)) {
        g_assert_cmpfloat(found->suggested_step, <, setup->values[setup->model->step]);
        setup->values[setup->model->step] = found->suggested_step;
        g_assert_true(check_verdict(setup, truth));
        return false;
    }
    if (found->kind == RF_ATTRACTOR_UNDECIDED) {
        g_assert_cmphex(found->extinct, ==, 0);
        return false;
    }
    check_kind(truth, found->kind, found->extinct);
    if (truth.kind == FIXED)
        g_assert_cmpfloat_with_epsilon(found->points[0], truth.first, 1e-8 * (1 + truth.first));
    return true;
}

static void draw(RfSetup *setup, const Family *family, GRand *random)
{
    g_autoptr(GString) settings = g_string_new(NULL);
    for (size_t i = 0; i < MOST_FACTORS && family->factors[i].name; i++) {
        const double low = family->factors[i].low, high = family->factors[i].high;
        const double drawn = low * pow(high / low, g_rand_double(random));
        g_string_append_printf(settings, "%s%s=%s", i > 0 ? " " : "", family->factors[i].name,
                               rf_number_rounded(drawn, 6).text);
    }
    g_test_message("%s", settings->str);
    rf_test_set(setup, settings->str);
}

static void test_verdicts(const void *data)
{
    const Family *family = data;
    g_auto(RfSetup) setup = rf_test_setup(family->model, family->scheme, NULL);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    const size_t count = g_test_thorough() ? 20 * N_SAMPLES : N_SAMPLES;
    size_t undecided = 0;
    for (size_t known = 0; known < count;) {
        draw(&setup, family, random);
        const Truth truth = family->solve(&setup);
        if (truth.kind == RF_ATTRACTOR_UNDECIDED)
            continue;
        known++;
        undecided += !check_verdict(&setup, truth);
    }
    g_test_message("%zu of %zu are undecided", undecided, count);
    g_assert_cmpfloat(undecided, <=, family->most_undecided * count);
}

static void test_plane(const void *data)
{
    const Family *family = data;
    g_auto(RfSetup) setup = rf_test_setup(family->model, family->scheme, NULL);
    RfSweep axes[2];
    for (size_t i = 0; i < 2; i++)
        axes[i] = (RfSweep){rf_test_parameter(&setup, family->factors[i].name),
                            {family->factors[i].low, family->factors[i].high},
                            g_test_thorough() ? 5 * PLANE_SIDE : PLANE_SIDE,
                            RF_SCALE_LINEAR};
    g_autoptr(RfPlane) plane =
        rf_plane_compute(&setup, &axes[0], &axes[1], RF_PLANE_PERIOD, RF_GRID_DURATION, NULL, NULL);
    size_t known = 0, undecided = 0;
    for (size_t i = 0; i < axes[0].count * axes[1].count; i++) {
        setup.values[axes[0].index] = rf_sweep_value(&axes[0], i % axes[0].count);
        setup.values[axes[1].index] = rf_sweep_value(&axes[1], i / axes[0].count);
        const Truth truth = family->solve(&setup);
        const RfPlaneCell cell = plane->cells[i];
        if (truth.kind == RF_ATTRACTOR_UNDECIDED)
            continue;
        known++;
        if (cell.kind == RF_ATTRACTOR_UNDECIDED || cell.step_too_large) {
            undecided++;
            continue;
        }
        if (cell.kind != truth.kind || cell.has_extinction != (truth.extinct != 0))
            g_test_message("at %.17g, %.17g", setup.values[axes[0].index],
                           setup.values[axes[1].index]);
        check_kind(truth, cell.kind, truth.extinct);
        g_assert_cmpint(cell.has_extinction, ==, truth.extinct != 0);
    }
    g_test_message("%zu of %zu are undecided", undecided, known);
    g_assert_cmpfloat(undecided, <=, family->most_undecided_cells * known);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (const Family *family = families; family < families + G_N_ELEMENTS(families); family++) {
        g_autofree char *verdicts = g_strconcat("/families/", family->name, "/verdicts", NULL);
        g_autofree char *plane = g_strconcat("/families/", family->name, "/plane", NULL);
        g_test_add_data_func(verdicts, family, test_verdicts);
        if (!isnan(family->most_undecided_cells))
            g_test_add_data_func(plane, family, test_plane);
    }
    return g_test_run();
}
