/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plot/text.h"
#include "plot/ticks.h"

static double read_number(const char *label)
{
    g_autoptr(GString) text = g_string_new(label);
    g_string_replace(text, "−", "-", 0);
    return g_ascii_strtod(text->str, NULL);
}

static void check_ticks(RfRange range, double length, RfOrientation orientation)
{
    const RfTicks ticks = rf_ticks_choose(range, length, orientation, false);
    const double width = rf_range_width(range);
    g_assert_cmpuint(ticks.count, >=, length > 300 ? 2 : 1);
    for (size_t i = 0; i < ticks.count; i++) {
        /* A reader who applies the offset and the power gets the tick's place, within a pixel. */
        const double read =
            read_number(ticks.offset) + read_number(ticks.labels[i]) * pow(10, ticks.power);
        g_assert_cmpfloat_with_epsilon(read, ticks.values[i], width / 500);
        if (orientation == RF_AXIS_VERTICAL)
            g_assert_cmpint(g_utf8_strlen(ticks.labels[i], -1), <=, 5);
        if (i == 0)
            continue;
        const double step = ticks.values[i] - ticks.values[i - 1];
        const double leading = step / pow(10, floor(log10(step * 1.01)));
        g_assert_true(fabs(leading - 1) < 0.02 || fabs(leading - 2) < 0.04 ||
                      fabs(leading - 5) < 0.1);
        const double needed =
            orientation == RF_AXIS_VERTICAL
                ? RF_FONT_SIZE
                : (rf_text_width(ticks.labels[i]) + rf_text_width(ticks.labels[i - 1])) / 2;
        g_assert_cmpfloat(length * step / width, >=, 0.98 * needed);
    }
}

static void test_any_range(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int trial = 0; trial < 1500; trial++) {
        const double size = pow(10, g_rand_double_range(random, -20, 20));
        const double low = size * g_rand_double_range(random, -1, 1);
        const double width = size * pow(10, g_rand_double_range(random, -12, 1));
        check_ticks((RfRange){low, low + width}, g_rand_double_range(random, 150, 2000), trial % 2);
    }
}

/* Such as "0.02", "10<sup>−3</sup>" or "5·10<sup>7</sup>". */
static double read_power(const char *label)
{
    const char *exponent = strstr(label, "<sup>");
    if (!exponent)
        return read_number(label);
    return (strstr(label, "·") ? read_number(label) : 1) *
           pow(10, read_number(exponent + strlen("<sup>")));
}

static void test_any_logarithmic_range(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int trial = 0; trial < 1500; trial++) {
        const double low = g_rand_double_range(random, -30, 10),
                     decades = pow(10, g_rand_double_range(random, -3, 2.4));
        const RfRange range = {pow(10, low), pow(10, low + decades)};
        const double length = g_rand_double_range(random, 200, 1500);
        const RfTicks ticks = rf_ticks_choose_log(range, length, trial % 2);
        g_assert_cmpuint(ticks.count, >=, length > 300 ? 2 : 1);
        for (size_t i = 0; i < ticks.count; i++) {
            const double read =
                read_number(ticks.offset) + read_power(ticks.labels[i]) * pow(10, ticks.power);
            const double place = length * log10(read / range.low) / decades;
            g_assert_cmpfloat_with_epsilon(
                place, length * log10(ticks.values[i] / range.low) / decades, 1);
            g_assert_true(place > -1 && place < length + 1);
            if (i > 0)
                g_assert_cmpfloat(length * log10(read / ticks.values[i - 1]) / decades, >=,
                                  0.98 * RF_FONT_SIZE);
        }
    }
}

static void test_plain_labels(void)
{
    const RfTicks ticks = rf_ticks_choose((RfRange){-1, 1}, 240, RF_AXIS_HORIZONTAL, false);
    const char *const expected[] = {"−1.0", "−0.5", "0.0", "0.5", "1.0"};
    g_assert_cmpuint(ticks.count, ==, G_N_ELEMENTS(expected));
    for (size_t i = 0; i < G_N_ELEMENTS(expected); i++)
        g_assert_cmpstr(ticks.labels[i], ==, expected[i]);
    g_assert_cmpuint(rf_ticks_choose((RfRange){0, 3}, 900, RF_AXIS_HORIZONTAL, true).count, ==, 4);
}

static void test_deep_zoom_caption(void)
{
    const RfTicks ticks =
        rf_ticks_choose((RfRange){2.5, 2.5 + 1e-10}, 150, RF_AXIS_VERTICAL, false);
    g_autofree char *caption = rf_ticks_caption(&ticks, "x");
    g_assert_cmpstr(caption, ==, "x − 2.5 (×10<sup>−11</sup>)");
}

static void test_fit(void)
{
    const RfRange cases[] = {{0.1, 1.3}, {898, 898}, {0, 0}, {-5e-9, 3e-9}, RF_EMPTY_RANGE};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        const RfRange fit = rf_ticks_fit(cases[i]);
        g_assert_true(rf_ticks_can_resolve(fit));
        g_assert_true(fit.low < cases[i].low && fit.high > cases[i].high);
    }
    g_assert_cmpfloat(rf_range_width(rf_ticks_fit(cases[0])), <, 1.2 * 1.2);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/ticks/any-range", test_any_range);
    g_test_add_func("/ticks/plain-labels", test_plain_labels);
    g_test_add_func("/ticks/deep-zoom-caption", test_deep_zoom_caption);
    g_test_add_func("/ticks/fit", test_fit);
    g_test_add_func("/ticks/any-logarithmic-range", test_any_logarithmic_range);
    return g_test_run();
}
