/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "engine/lanes.h"
#include "engine/native/native.h"
#include "support/setups.h"

#include <sys/wait.h>

#define HENON "var x = 0.1\nvar y = 0.1\na = 1.4\nb = 0.3\nx[n+1] = 1 - a*x^2 + y\ny[n+1] = b*x"
#define LOGISTIC "var x = 0.3\nr = 4\nx[n+1] = r*x*(1 - x)"
#define GROWTH "var x = 1\nvar y = 5\na = 10\nb = 1\nx[n+1] = a*x\ny[n+1] = y - b"

static RfLanes *one_lane(const RfSetup *setup, RfLanesOptions options)
{
    options.capacity = MAX(options.capacity, 1);
    RfLanes *lanes = rf_lanes_new(setup->kernel, options, NULL);
    rf_lanes_add(lanes, setup->values, setup->start, 0);
    return lanes;
}

static void test_step_ten(void)
{
    static const struct {
        const char *model, *scheme, *settings;
        double x, y, tolerance;
    } cases[] = {
        {"refuge-fear", NULL, NULL, 0.595537955831, 0.703195049031, 1e-11},
        {"refuge", NULL, NULL, 0.807895585656, 0.31738282477, 1e-11},
        {"fear-harvest", NULL, NULL, 0.0340987213576, 0.199284578869, 1e-11},
        {"proportional-refuge", NULL, NULL, 0.424116104615, 0.297965084483, 1e-11},
        {"habitat", NULL, NULL, 174.185314436, 1.54910506848, 1e-11},
        {"refuge-nsfd", NULL, NULL, 0.543352643315, 1.10776595362, 1e-11},
        {"refuge-nsfd", "rk4", "e=0.65", 0.38367958, 3.80878299, 2e-8},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(RfSetup) setup = rf_test_setup(cases[i].model, cases[i].scheme, cases[i].settings);
        g_autoptr(RfLanes) lanes = one_lane(&setup, (RfLanesOptions){0});
        double state[2];
        rf_lanes_advance(lanes, 10);
        rf_lanes_state(lanes, 0, state);
        rf_assert_relative(state[0], cases[i].x, cases[i].tolerance);
        rf_assert_relative(state[1], cases[i].y, cases[i].tolerance);
    }
}

static void test_escape_and_negative(void)
{
    static const struct {
        const char *model, *settings;
        size_t escape_at, negative_at;
    } cases[] = {
        {GROWTH, NULL, 13, 6},
        {GROWTH, "b=0.1", 13, RF_NONE},
        {GROWTH, "a=-10 b=0", 13, 1},
        {GROWTH, "x=-2e12", 0, RF_NONE},
        {GROWTH, "a=1 y=-1 b=-1", RF_NONE, 0},
        {GROWTH, "x=0 a=-1 b=0", RF_NONE, RF_NONE},          /* −0 is no negative population */
        {"var x = 2\nx[n+1] = 1/(x - 1)", NULL, 2, RF_NONE}, /* through a pole */
        {"var x = 1\nx[n+1] = 1e13/x", NULL, 1, RF_NONE},    /* out and back */
        {"var x = 4\nx[n+1] = sqrt(x - 3)", NULL, 2, RF_NONE},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(RfSetup) setup = rf_test_setup(cases[i].model, NULL, cases[i].settings);
        g_autoptr(RfLanes) lanes = one_lane(&setup, (RfLanesOptions){.capacity = 8});
        rf_lanes_advance(lanes, 7);
        rf_lanes_advance(lanes, 993);
        g_assert_cmpuint(rf_lanes_escape_at(lanes, 0), ==, cases[i].escape_at);
        g_assert_cmpuint(rf_lanes_negative_at(lanes, 0), ==, cases[i].negative_at);
    }
}

/* Events of a single step, at any time and in any lane, with a false flag from −0 all along. */
static void test_brief_events(void)
{
    g_auto(RfSetup) setup =
        rf_test_setup("var x = 1\nvar y = 0\na = 0\nb = 0\n"
                      "x[n+1] = if(n + 1 == a, 1.0000001e12, if(n + 1 == b, -1e-9, 1e12))\n"
                      "y[n+1] = -y",
                      NULL, NULL);
    g_autoptr(RfLanes) lanes =
        rf_lanes_new(setup.kernel, (RfLanesOptions){.capacity = RF_MAX_LANES}, NULL);
    for (size_t lane = 0; lane < RF_MAX_LANES; lane++) {
        setup.values[0] = (double)(8 * lane + 1);
        setup.values[1] = (double)(1024 - 8 * lane);
        rf_lanes_add(lanes, setup.values, setup.start, lane);
    }
    rf_lanes_advance(lanes, 1000);
    for (size_t lane = 0; lane < RF_MAX_LANES; lane++) {
        g_assert_cmpuint(rf_lanes_escape_at(lanes, lane), ==, lane < 125 ? 8 * lane + 1 : RF_NONE);
        g_assert_cmpuint(rf_lanes_negative_at(lanes, lane), ==,
                         lane >= 64 ? 1024 - 8 * lane : RF_NONE);
    }
}

static void test_dying_reaches_zero(void)
{
    g_auto(RfSetup) setup = rf_test_setup(GROWTH, NULL, "a=0.9 b=0");
    g_autoptr(RfLanes) lanes = one_lane(&setup, (RfLanesOptions){0});
    double state[2];
    rf_lanes_advance(lanes, 10000);
    rf_lanes_state(lanes, 0, state);
    g_assert_cmpfloat(state[0], ==, 0);
}

static void test_record(void)
{
    g_auto(RfSetup) setup =
        rf_test_setup("var x = 0\nc = 3\nx[n+1] = x + n\naux z = c*x + n", NULL, NULL);
    g_autoptr(RfLanes) lanes = one_lane(&setup, (RfLanesOptions){.capacity = 9, .with_aux = true});
    rf_lanes_advance(lanes, 5);
    rf_lanes_add(lanes, setup.values, setup.start, 1);
    const size_t size = rf_lanes_frame_size(lanes);
    double *record = rf_lanes_new_record(lanes, 11);
    rf_lanes_snapshot(lanes, record);
    rf_lanes_record(lanes, 10, record + size);
    for (size_t frame = 0; frame <= 10; frame++) {
        for (size_t lane = 0; lane < 2; lane++) {
            const double n = (double)frame + (lane == 0 ? 5 : 0);
            const double *values = record + frame * size + lane;
            g_assert_cmpfloat(values[0], ==, n * (n - 1) / 2);
            g_assert_cmpfloat(values[rf_lanes_stride(lanes)], ==, 3 * values[0] + n);
        }
    }
    RfRange ranges[] = {RF_EMPTY_RANGE, {-1, 2}};
    record[size] = INFINITY;
    rf_lanes_widen_ranges(lanes, record, 11, 0, ranges);
    g_assert_cmpmem(ranges, sizeof ranges, ((RfRange[]){{10, 105}, {-1, 45}}), sizeof ranges);
    g_aligned_free(record);
}

static void assert_as_alone(RfSetup *setup, const RfLanes *lanes, size_t lane,
                            RfLanesOptions options)
{
    options.capacity = 1;
    g_autoptr(RfLanes) alone = one_lane(setup, options);
    rf_lanes_advance(alone, rf_lanes_steps_taken(lanes, lane));
    g_assert_cmpuint(rf_lanes_escape_at(lanes, lane), ==, rf_lanes_escape_at(alone, 0));
    g_assert_cmpuint(rf_lanes_negative_at(lanes, lane), ==, rf_lanes_negative_at(alone, 0));
    if (rf_lanes_escape_at(alone, 0) != RF_NONE)
        return;
    double actual[4] = {0};
    double expected[4] = {0};
    rf_lanes_state(lanes, lane, actual);
    rf_lanes_exponents(lanes, lane, actual + 2);
    rf_lanes_state(alone, 0, expected);
    rf_lanes_exponents(alone, 0, expected + 2);
    g_assert_cmpmem(actual, sizeof actual, expected, sizeof expected);
}

static void set_by_tag(RfSetup *setup, size_t tag)
{
    setup->values[setup->model->step] = 0.5 + (double)(tag % 29) / 9;
    setup->values[setup->model->order] = 1 - (double)(tag % 7) / 10;
}

static void test_add_and_remove(const void *scheme)
{
    g_auto(RfSetup) setup = rf_test_setup("refuge-fear", scheme, NULL);
    const RfLanesOptions options = {.capacity = 70, .n_exponents = 2};
    g_autoptr(GRand) random = g_rand_new_with_seed(4);
    for (const RfBackend *const *backend = rf_backends(); *backend; backend++) {
        rf_backend_choose(*backend);
        g_autoptr(RfLanes) lanes = rf_lanes_new(setup.kernel, options, NULL);
        for (size_t tag = 0; tag < 200;) {
            while (rf_lanes_has_room(lanes)) {
                set_by_tag(&setup, tag);
                rf_lanes_add(lanes, setup.values, setup.start, tag++);
            }
            rf_lanes_advance(lanes, g_rand_int_range(random, 1, 30));
            for (size_t lane = rf_lanes_count(lanes); lane-- > 0;) {
                if (g_rand_int_range(random, 0, 4) > 0)
                    continue;
                set_by_tag(&setup, rf_lanes_tag(lanes, lane));
                assert_as_alone(&setup, lanes, lane, options);
                rf_lanes_remove(lanes, lane);
            }
        }
    }
    rf_backend_choose(NULL);
}

static void measure(const char *model, const char *settings, size_t count, bool confine,
                    double *exponents)
{
    g_auto(RfSetup) setup = rf_test_setup(model, NULL, settings);
    g_autoptr(RfLanes) lanes = one_lane(&setup, (RfLanesOptions){.n_exponents = count});
    rf_lanes_advance(lanes, 1000);
    if (confine)
        g_assert_cmpuint(rf_lanes_confine_exponents(lanes, 0), ==, 1);
    else
        rf_lanes_reset_exponents(lanes, 0);
    rf_lanes_advance(lanes, 200000);
    rf_lanes_exponents(lanes, 0, exponents);
}

static void test_exponents(void)
{
    double exponents[3];
    measure(LOGISTIC, NULL, 1, false, exponents);
    g_assert_cmpfloat_with_epsilon(exponents[0], G_LN2, 1e-4);
    /* Superstable at the very start, which the transient forgets. The multiplier is 2 − r. */
    measure(LOGISTIC, "x=0.5 r=2.8", 1, false, exponents);
    g_assert_cmpfloat_with_epsilon(exponents[0], log(0.8), 1e-12);
    measure(LOGISTIC, "x=0.5 r=2", 1, false, exponents);
    g_assert_cmpfloat(exponents[0], ==, -INFINITY);
    measure(LOGISTIC, "r=4.5", 1, false, exponents);
    g_assert_true(isnan(exponents[0]));

    measure(HENON, NULL, 2, false, exponents);
    g_assert_cmpfloat_with_epsilon(exponents[0], 0.4192, 0.003);
    g_assert_cmpfloat_with_epsilon(exponents[0] + exponents[1], log(0.3), 1e-10);

    /* Triangular, with the slowest direction on the first axis. */
    measure("var x = 0\nvar y = 0\nvar z = 0\nx[n+1] = x/100 + y\ny[n+1] = y/2 + z\nz[n+1] = -3*z",
            NULL, 3, false, exponents);
    g_assert_cmpfloat_with_epsilon(exponents[0], log(3), 1e-10);
    g_assert_cmpfloat_with_epsilon(exponents[1], log(0.5), 1e-10);
    g_assert_cmpfloat_with_epsilon(exponents[2], log(0.01), 1e-10);
}

/* Without predators the prey converges to ½, where a predator would triple at each step. */
static void test_confined_exponents(void)
{
    const char *model =
        "var y = 0\nvar x = 0.3\nr = 1.5\ny[n+1] = 6*x*y\nx[n+1] = x + r*x*(1 - 2*x) - x*y";
    double exponents[2];
    measure(model, NULL, 1, false, exponents);
    g_assert_cmpfloat_with_epsilon(exponents[0], log(3), 1e-10);
    measure(model, NULL, 2, true, exponents);
    g_assert_cmpfloat_with_epsilon(exponents[0], log(0.5), 1e-10);
    g_assert_cmpfloat_with_epsilon(exponents[1], log(3), 1e-10);
    measure(model, "r=1 x=0.5", 2, true, exponents);
    g_assert_cmpfloat(exponents[0], ==, -INFINITY);
    g_assert_cmpfloat_with_epsilon(exponents[1], log(3), 1e-4);
}

static void test_refusals(void)
{
    g_auto(RfSetup) setup = rf_test_setup("habitat", "caputo", NULL);
    g_autoptr(GError) error = NULL;
    g_assert_true(rf_lanes_check_steps(setup.kernel, 1, RF_MAX_MEMORY_STEPS - 1, NULL));
    g_assert_false(rf_lanes_check_steps(setup.kernel, 2, SIZE_MAX, &error));
    g_assert_error(error, RF_ERROR, RF_ERROR_LIMIT);
}

static bool compiler_has_started(void)
{
    siginfo_t child;
    return waitid(P_ALL, 0, &child, WEXITED | WNOHANG | WNOWAIT) == 0;
}

static void test_switch_to_native(void)
{
    if (!RF_HAS_NATIVE) {
        g_test_skip("built without libgccjit");
        return;
    }
    rf_native_set_mode(RF_NATIVE_AUTOMATIC);
    const RfLanesOptions options = {.capacity = 8, .n_exponents = 2};

    /* A short run starts no compiler, and a kernel may go while its compiler runs. */
    RfSetup abandoned = rf_test_setup("refuge", NULL, NULL);
    RfLanes *first = one_lane(&abandoned, options);
    for (size_t step = 0; !compiler_has_started(); step += 1000) {
        g_assert_cmpuint(step, <, 100000000);
        rf_lanes_advance(first, 1000);
    }
    g_assert_cmpuint(rf_lanes_steps_taken(first, 0), >, 100000);
    rf_lanes_free(first);
    rf_setup_clear(&abandoned);

    g_auto(RfSetup) setup = rf_test_setup("refuge-fear", NULL, NULL);
    g_autoptr(RfLanes) lanes = one_lane(&setup, options);
    for (size_t step = 0; rf_native_loaded() == 0; step += 10000) {
        g_assert_cmpuint(step, <, 100000000);
        rf_lanes_advance(lanes, 10000);
        g_usleep(2000);
    }
    rf_lanes_advance(lanes, 10000);
    rf_native_set_mode(RF_NATIVE_OFF);
    assert_as_alone(&setup, lanes, 0, options);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    rf_native_set_mode(RF_NATIVE_OFF);
    g_test_add_func("/lanes/step-ten", test_step_ten);
    g_test_add_func("/lanes/escape-and-negative", test_escape_and_negative);
    g_test_add_func("/lanes/brief-events", test_brief_events);
    g_test_add_func("/lanes/dying-reaches-zero", test_dying_reaches_zero);
    g_test_add_func("/lanes/record", test_record);
    g_test_add_data_func("/lanes/add-and-remove/pwca", "pwca", test_add_and_remove);
    g_test_add_data_func("/lanes/add-and-remove/caputo", "caputo", test_add_and_remove);
    g_test_add_data_func("/lanes/add-and-remove/difference", "caputo-difference",
                         test_add_and_remove);
    g_test_add_func("/lanes/exponents", test_exponents);
    g_test_add_func("/lanes/confined-exponents", test_confined_exponents);
    g_test_add_func("/lanes/refusals", test_refusals);
    g_test_add_func("/lanes/switch-to-native", test_switch_to_native);
    return g_test_run();
}
