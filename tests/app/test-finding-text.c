/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The window says of a bifurcation all that the command line does. */
#include "app/panes/finding-text.h"
#include "support/scenes.h"

#include <pango/pango.h>

static void assert_reads(const RfBifurcation *bifurcation, const char *expected)
{
    g_autoptr(RfScene) scene = rf_test_scene("var x = 0.3\nparam a = 3\nx[n+1] = a*x", NULL);
    g_autofree char *markup = rf_describe_bifurcation(bifurcation, scene->setup.model, 0);
    g_autofree char *text = NULL;
    g_assert_true(pango_parse_markup(markup, -1, 0, NULL, &text, NULL, NULL));
    g_assert_cmpstr(strchr(text, '\n') + 1, ==, expected);
}

static void test_every_fact_is_told(void)
{
    assert_reads(
        &(RfBifurcation){
            .kind = RF_BIFURCATION_NEIMARK_SACKER,
            .value = 3,
            .period = 2,
            .state = {-0.5},
            .coefficient = 1.5,
            .angle = 1.57,
            .speed = 0.25,
            .frequency = NAN,
            .criticality = RF_CRITICALITY_SUBCRITICAL,
            .resonance = 4,
            .scheme = &rf_scheme_rk4,
            .spurious = true,
        },
        "period 2, at (−0.5)\ncoefficient 1.5, angle 1.57\nsubcritical, speed 0.25\n"
        "near 1:4 resonance, not feasible\nalready unstable, of rk4 only\n"
        "⚠ At a strong resonance the coefficient does not decide");
}

static void test_what_does_not_apply_is_left_out(void)
{
    assert_reads(
        &(RfBifurcation){
            .kind = RF_BIFURCATION_TRANSCRITICAL,
            .value = 1,
            .period = 1,
            .coefficient = NAN,
            .angle = NAN,
            .speed = NAN,
            .frequency = NAN,
            .feasible = true,
            .changes_stability = true,
        },
        "at (0)");
}

static void test_hyperbolic_is_not_rounded_to_one(void)
{
    static const struct {
        RfPointType type;
        RfComplex value;
        const char *multiplier, *modulus;
    } cases[] = {
        {RF_POINT_SOURCE, {1.0022, 0.00219}, NULL, "1.002"},
        {RF_POINT_SINK, {0.6 * 0.9997, 0.8 * 0.9997}, NULL, "0.9997"},
        {RF_POINT_SINK, {0, 1 - 7e-9}, NULL, "1\u00a0−\u00a07e−9"},
        {RF_POINT_SINK, {0.12345, 0}, "0.123", "0.123"},
        {RF_POINT_SADDLE, {-1.0004, 0}, "−1.0004", "1.0004"},
        {RF_POINT_SOURCE, {-1 - 2e-8, 0}, "−1\u00a0−\u00a02e−8", "1\u00a0+\u00a02e−8"},
        {RF_POINT_NON_HYPERBOLIC, {1 + 1e-14, 0}, "1", "1"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        const RfStability stability = {
            .type = cases[i].type, .n_eigenvalues = 1, .eigenvalues = {cases[i].value}};
        g_autofree char *modulus = rf_describe_modulus(&stability, 3);
        g_autofree char *multiplier = rf_describe_eigenvalues(&stability, "", 3, 0);
        g_assert_cmpstr(modulus, ==, cases[i].modulus);
        if (cases[i].multiplier)
            g_assert_cmpstr(multiplier, ==, cases[i].multiplier);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/finding-text/every-fact-is-told", test_every_fact_is_told);
    g_test_add_func("/finding-text/what-does-not-apply", test_what_does_not_apply_is_left_out);
    g_test_add_func("/finding-text/hyperbolic", test_hyperbolic_is_not_rounded_to_one);
    return g_test_run();
}
