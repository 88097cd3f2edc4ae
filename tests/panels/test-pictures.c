/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the panels draw, and what a click on them does. */
#include "panels/common/scene-comparison.h"
#include "panels/findings.h"
#include "panels/panel.h"
#include "support/scenes.h"
#include "support/setups.h"

static const char logistic[] =
    "var x = 0.3\nparam a = 3.2 in 0..5\nvary a = 2.5..3.4\nx[n+1] = a*x*(1 - x)";

static RfRequest request_for(const RfScene *scene)
{
    return (RfRequest){.scene = scene,
                       .canvas = {.width = 578, .height = 400, .scale = 1},
                       .effort = RF_EFFORT_FULL};
}

static RfPicture *compute(RfPanelKind kind, const RfRequest *request)
{
    g_autoptr(GError) error = NULL;
    RfPicture *picture = rf_panel_compute(kind, request, &error);
    g_assert_no_error(error);
    return picture;
}

static RfPicture *picture_of(RfPanelKind kind, const RfScene *scene)
{
    const RfRequest request = request_for(scene);
    return compute(kind, &request);
}

static bool is_inked(const RfChart *chart, double x, double y)
{
    const RfViewport viewport = rf_chart_viewport(chart, 0);
    const RfPoint page = rf_viewport_to_page(&viewport, (RfPoint){x, y});
    cairo_surface_t *pixel = cairo_image_surface_create(CAIRO_FORMAT_A8, 1, 1);
    cairo_t *cr = cairo_create(pixel);
    cairo_translate(cr, -floor(page.x), -floor(page.y));
    rf_chart_draw(chart, cr);
    cairo_destroy(cr);
    const bool inked = cairo_image_surface_get_data(pixel)[0] > 60;
    cairo_surface_destroy(pixel);
    return inked;
}

static bool legend_has(const RfChart *chart, const char *words)
{
    for (size_t i = 0; i < chart->legend.entries->len; i++)
        if (strstr(rf_legend_entry(&chart->legend, i)->label, words))
            return true;
    return false;
}

/* The logistic map's 2-cycle. */
static double cycle_point(double a, double sign)
{
    return (a + 1 + sign * sqrt((a - 3) * (a + 1))) / (2 * a);
}

static void test_diagram(void)
{
    g_autoptr(RfScene) scene = rf_test_scene(logistic, "diagram.branches=false");
    g_autoptr(RfPicture) picture = picture_of(RF_PANEL_DIAGRAM, scene);
    g_assert_true(is_inked(picture->chart, 2.7, 1 - 1 / 2.7));
    g_assert_true(is_inked(picture->chart, 3.3, cycle_point(3.3, 1)));
    g_assert_true(is_inked(picture->chart, 3.3, cycle_point(3.3, -1)));
    g_assert_false(is_inked(picture->chart, 3.3, 1 - 1 / 3.3));
    g_assert_false(legend_has(picture->chart, "escapes"));
}

static void test_deep_zoom_stays_sharp(void)
{
    g_autoptr(RfScene) scene = rf_test_scene(logistic, "diagram.branches=false");
    const RfRange x = {2.7, 2.7 + 1e-10};
    const RfView view = {x, {{1 - 1 / x.low, 1 - 1 / x.high}}};
    g_assert_true(rf_panel_set_view(RF_PANEL_DIAGRAM, scene, view));
    g_autoptr(RfPicture) picture = picture_of(RF_PANEL_DIAGRAM, scene);
    for (int tenth = 1; tenth < 10; tenth++) {
        const double a = rf_range_at(x, tenth / 10.0);
        g_assert_true(is_inked(picture->chart, a, 1 - 1 / a));
        g_assert_false(is_inked(picture->chart, a + 2e-12, 1 - 1 / a));
    }
    g_assert_false(rf_panel_set_view(RF_PANEL_DIAGRAM, scene, (RfView){.x = {2.7, 2.7 + 1e-15}}));
}

static void test_escapes_are_marked_and_not_fitted(void)
{
    g_autoptr(RfScene) scene =
        rf_test_scene(logistic, "diagram.branches=false diagram.range=3..5 a=4.5");
    g_autoptr(RfPicture) diagram = picture_of(RF_PANEL_DIAGRAM, scene);
    g_assert_true(legend_has(diagram->chart, "escapes"));
    g_assert_cmpfloat(rf_range_width(diagram->chart->frames[0].y.range), <, 1.2);

    g_autoptr(RfPicture) series = picture_of(RF_PANEL_SERIES, scene);
    /* 0.3, 0.945, 0.234, 0.806, 0.703, 0.940, 0.254, 0.853, 0.565, 1.106, −0.53, −3.6, −75, −2.6e4,
     * −3e9 */
    g_assert_cmpstr(series->chart->frames[0].notice, ==, "The orbit escapes at step 15");
    g_assert_cmpfloat(rf_range_width(series->chart->frames[0].y.range), <, 3);
}

static void skip_row(const RfTable *table, GString *line)
{
}

static char *remark_of(RfPanelKind kind, const RfScene *scene)
{
    g_autoptr(RfOutput) output = rf_output_open(NULL, NULL);
    g_auto(RfTable) table = rf_table_start(output, skip_row);
    g_assert_true(rf_panel(kind)->tabulate(scene, &table, NULL, NULL));
    return g_strdup(table.remark ? table.remark : "");
}

static const char logistic_flow[] = "x = 0.5; r = 4\nstep h = 0.1\norder alpha = 0.5\nscheme rk4\n"
                                    "vary r = 1..60\ndx/dt = r*x*(1 - x)";

/* At x = 1, rk4 is stable for h r < 2.785, and caputo needs h^α r of about 1 or less. No solution
 * of the equation escapes or goes negative. */
static void test_large_steps_are_marked(void)
{
    static const struct {
        const char *model, *changes, *remark, *legend;
    } cases[] = {
        {logistic_flow, "diagram.range=1..27", NULL, NULL},
        {logistic_flow, "diagram.range=26..30", "3 of 5 columns, first at r = 28,", NULL},
        {logistic_flow, "diagram.range=26..30 diagram.steps=200000", "3 of 5 columns", NULL},
        {logistic_flow, "diagram.range=100..200", "5 of 5 columns", NULL},
        {logistic_flow, "diagram.range=1..3 scheme=caputo", NULL, NULL},
        {logistic_flow, "diagram.range=5..60 scheme=caputo", "5 of 5 columns", NULL},
        {logistic_flow, "diagram.range=21..25 scheme=euler", NULL, NULL},
        /* x = 1/(1 − r t), and x = (1 − r t/2)², end at any step. */
        {"x = 1; r = 1\nvary r = 1..60\nscheme rk4\ndx/dt = r*x^2", "", NULL, "escapes"},
        {"x = 1; r = 1\nvary r = 1..5\nscheme rk4\ndx/dt = -r*sqrt(x)", "", NULL, "no value"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(RfScene) scene =
            rf_test_scene(cases[i].model, "diagram.columns=5 diagram.branches=false");
        if (*cases[i].changes)
            rf_test_change(scene, cases[i].changes);
        const RfPanelKind kinds[] = {RF_PANEL_DIAGRAM, RF_PANEL_LYAPUNOV};
        for (size_t k = 0; k < (scene->setup.scheme->has_memory ? 1 : 2); k++) {
            g_autoptr(RfPicture) picture = picture_of(kinds[k], scene);
            g_autofree char *remark = remark_of(kinds[k], scene);
            g_test_message("case %zu: %s", i, remark);
            g_assert_cmpint(legend_has(picture->chart, "step too large"), ==,
                            cases[i].remark != NULL);
            g_assert_true(cases[i].remark ? strstr(remark, cases[i].remark) != NULL : !*remark);
            if (k == 0)
                g_assert_true(cases[i].legend ? legend_has(picture->chart, cases[i].legend)
                                              : !legend_has(picture->chart, "escapes"));
        }
    }
}

static void test_step_is_checked_at_full_effort(void)
{
    g_autoptr(RfScene) scene =
        rf_test_scene(logistic_flow, "diagram.columns=5 diagram.branches=false");
    RfRequest request = request_for(scene);
    request.effort = RF_EFFORT_FAIR;
    g_autoptr(RfPicture) picture = compute(RF_PANEL_DIAGRAM, &request);
    g_assert_false(picture->final || legend_has(picture->chart, "step too large"));
}

/* The equation exchanges stability at r = 0. Only rk4 does so again, at h r = 2.785. */
static void test_bifurcations_of_rk4_say_so(void)
{
    g_autoptr(RfScene) scene = rf_test_scene(
        "x = 0.5; r = 4\nstep h = 0.1\nscheme rk4\nvary r = -1..29\ndx/dt = x*(r - x)", NULL);
    g_autoptr(RfPicture) picture = picture_of(RF_PANEL_DIAGRAM, scene);
    const GPtrArray *layers = picture->chart->frames[0].layers;
    size_t plain = 0, marked = 0;
    for (size_t i = 0; i < layers->len; i++) {
        const RfLayer *layer = layers->pdata[i];
        plain += g_strcmp0(layer->label, "TC") == 0;
        marked += g_strcmp0(layer->label, "TC (rk4)") == 0;
    }
    g_assert_cmpuint(plain, ==, 1);
    g_assert_cmpuint(marked, >=, 1);
}

static void test_underflow_is_told_from_an_unstable_point(void)
{
    static const struct {
        const char *model;
        bool underflows;
    } cases[] = {
        /* 0.5, 1, 0. */
        {"x = 0.5; a = 4\nvary a = 3.9..4\nx[n+1] = a*x*(1 - x)", false},
        /* 0.5, then e^(a/2)/2 > 1000, and then less than e^−15000. */
        {"x = 0.5; a = 20\nvary a = 16..20\nx[n+1] = x*exp(a*(1 - x))", true},
        /* For a + b > 2 and a < 1 the orbit comes ever closer to the three saddles. */
        {"x = 0.3; y = 0.2; z = 0.1; a = 0.8; b = 1.5\nvary a = 0.7..0.9\nscheme rk4\n"
         "dx/dt = x*(1 - x - a*y - b*z)\ndy/dt = y*(1 - y - a*z - b*x)\ndz/dt = z*(1 - z - a*x - "
         "b*y)",
         true},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(RfScene) scene =
            rf_test_scene(cases[i].model, "diagram.columns=5 lyapunov.steps=100000");
        g_autofree char *remark = remark_of(RF_PANEL_LYAPUNOV, scene);
        g_assert_cmpint(strstr(remark, "underflowed") != NULL, ==, cases[i].underflows);
        g_assert_cmpint(strstr(remark, "fell exactly") != NULL, !=, cases[i].underflows);
        g_autoptr(RfPicture) picture = picture_of(RF_PANEL_LYAPUNOV, scene);
        g_assert_cmpint(legend_has(picture->chart, "underflows"), ==, cases[i].underflows);
        g_assert_cmpint(legend_has(picture->chart, "start moved"), !=, cases[i].underflows);
    }
}

static void test_axes_hold_still_in_a_drag(void)
{
    g_autoptr(RfScene) scene = rf_test_scene(logistic, "a=3.9");
    g_autoptr(RfPicture) wide = picture_of(RF_PANEL_SERIES, scene);
    const RfRange held = wide->chart->frames[0].y.range;
    rf_test_change(scene, "a=2");
    RfRequest request = request_for(scene);
    request.shown = wide->chart;
    request.dragging = true;
    g_autoptr(RfPicture) during = compute(RF_PANEL_SERIES, &request);
    g_assert_true(during->axis_too_wide && RF_SAME(during->chart, wide->chart, frames[0].y.range));

    request.dragging = false;
    g_autoptr(RfPicture) after = compute(RF_PANEL_SERIES, &request);
    g_assert_cmpfloat(after->chart->frames[0].y.range.high, <, 0.55);

    rf_test_change(scene, "a=4");
    request.dragging = true;
    request.shown = after->chart;
    g_autoptr(RfPicture) grown = compute(RF_PANEL_SERIES, &request);
    g_assert_cmpfloat(grown->chart->frames[0].y.range.high, >=, held.high);
}

/* Two stable states for |c| < 0.385: a sweep stays on the one that it came from. */
static void test_click_shows_the_swept_orbit(void)
{
    for (int down = 0; down < 2; down++) {
        g_autoptr(RfScene) scene = rf_test_scene(
            "var x = 0.1\nparam c = 1\nvary c = -1..1\nx[n+1] = x + 0.2*(c + x - x^3)",
            down ? "orbit.start=down" : "orbit.start=up");
        g_autoptr(RfPicture) picture = picture_of(RF_PANEL_DIAGRAM, scene);
        g_assert_true(
            rf_panel(RF_PANEL_DIAGRAM)->click(scene, &(RfClick){.picture = picture}, NULL));
        g_assert_cmpfloat_with_epsilon(scene->setup.values[0], 0, 0.005);
        const RfSetup orbit = rf_scene_orbit(scene);
        g_assert_cmpfloat_with_epsilon(orbit.start[0], down ? 1 : -1, 0.01);
    }
}

static void test_click_on_a_bifurcation_is_exact(void)
{
    g_autoptr(RfScene) scene = rf_test_scene("refuge-fear", "diagram.range=1..2");
    g_autoptr(RfPicture) picture = picture_of(RF_PANEL_DIAGRAM, scene);
    const RfViewport viewport = rf_chart_viewport(picture->chart, 0);
    RfClick click = {.picture = picture};
    click.exact = rf_chart_hit(
        picture->chart, 0, rf_viewport_to_page(&viewport, (RfPoint){1.535, 0.341}), &click.data);
    g_assert_true(rf_panel(RF_PANEL_DIAGRAM)->click(scene, &click, NULL));
    g_assert_cmpfloat_with_epsilon(scene->setup.values[0], 1.53230127, 1e-8);
}

static void test_clicks_set_starts(void)
{
    g_autoptr(RfScene) scene = rf_test_scene("refuge-fear", "orbit.start=near");
    g_autoptr(RfPicture) picture = picture_of(RF_PANEL_PORTRAIT, scene);
    const RfPanel *panel = rf_panel(RF_PANEL_PORTRAIT);
    g_assert_true(
        panel->click(scene, &(RfClick){.picture = picture, .data = {0.30004, 0.7}}, NULL));
    g_assert_true(panel->click(
        scene, &(RfClick){.picture = picture, .data = {0.6, 0.4}, .adding = true}, NULL));
    g_assert_true(scene->setup.start[0] == 0.3 && scene->setup.start_mode == RF_START_FIXED);
    g_autoptr(RfPicture) both = picture_of(RF_PANEL_PORTRAIT, scene);
    g_assert_true(legend_has(both->chart, "from (0.3, 0.7)") &&
                  legend_has(both->chart, "from (0.6, 0.4)"));
}

/* Euler's method on x' = −x: 1, 0.5, 0.25 against 1, 0.5625, 0.31640625 at half the step. */
static void test_half_step_states_the_difference(void)
{
    g_autoptr(RfScene) scene =
        rf_test_scene("var x = 1\ndx/dt = -x", "scheme=euler h=0.5 orbit.half-step=true");
    g_autoptr(RfPicture) picture = picture_of(RF_PANEL_SERIES, scene);
    g_assert_true(legend_has(picture->chart, "differs by up to 0.0664"));
}

static void test_only_what_changed_is_recomputed(void)
{
    static const struct {
        const char *change;
        RfPanels unchanged;
    } cases[] = {
        {"f=1", 0},
        {"h=1", RF_PANEL_BIT(RF_PANEL_DIAGRAM) | RF_PANEL_BIT(RF_PANEL_LYAPUNOV) |
                    RF_PANEL_BIT(RF_PANEL_PLANE) | RF_PANEL_BIT(RF_PANEL_CONSISTENCY)},
        {"m=0.1", RF_PANEL_BIT(RF_PANEL_PLANE)},
        {"x=0.1", RF_PANEL_BIT(RF_PANEL_BASINS)},
        {"series.steps=9", ~RF_PANEL_BIT(RF_PANEL_SERIES)},
        {"figure.width=99", ~0U},
    };
    g_autoptr(RfScene) scene = rf_test_scene("refuge-fear", NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(RfScene) changed = rf_scene_copy(scene);
        rf_test_change(changed, cases[i].change);
        for (RfPanelKind kind = 0; kind < RF_N_PANELS; kind++)
            g_assert_cmpint(rf_same_inputs(kind, scene, changed), ==,
                            (cases[i].unchanged >> kind) & 1);
    }
}

static void check_every_panel(const RfScene *scene)
{
    for (RfPanelKind kind = 0; kind < RF_N_PANELS; kind++) {
        RfRequest request = request_for(scene);
        request.effort = RF_EFFORT_QUICK;
        request.for_window = true;
        g_autoptr(GError) error = NULL;
        g_autoptr(RfPicture) picture = rf_panel_compute(kind, &request, &error);
        if (!picture) {
            g_assert_true(error->domain == RF_ERROR && strlen(error->message) > 10);
            continue;
        }
        const RfChart *chart = picture->chart;
        g_assert_true(chart->notice || chart->frames[0].notice || chart->frames[0].layers->len > 0);
        g_assert_true(rf_range_is_set(chart->x.range));
        /* Drawing it must raise no warning either. */
        is_inked(chart, 0, 0);
    }
}

static void test_never_blank_without_a_reason(void)
{
    static const char *const cases[][2] = {
        {logistic, NULL},
        {logistic, "scheme=caputo-difference orbit.start=up"},
        {"var x = 1\nx[n+1] = x + 1", "orbit.start=near"},
        {"var x = 0\nparam a = 1\nx[n+1] = a/x", NULL},
        {"title <&>\nvar x = 1 \"<i>\"\nvar y = 0\nparam a = 1 \"&\"\naux z = log(y)\ndx/dt = "
         "sin(t) - a*x\ndy/dt = 0",
         "portrait.y=z diagram.variable=*"},
        {"refuge-fear", "scheme=caputo control.enabled=true orbit.half-step=true"},
        {"habitat", "scheme=rk4 portrait.nullclines=true portrait.x=y portrait.y=x"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(RfScene) scene = rf_test_scene(cases[i][0], cases[i][1]);
        check_every_panel(scene);
    }
}

static size_t n_points_of(const RfPicture *picture)
{
    return ((const RfFixedPoints *)picture->findings)->n_cycles;
}

/* The search alone takes the points 1 ± 1e-10 for one. */
static void test_count_waits_for_rest(void)
{
    g_autoptr(RfScene) scene =
        rf_test_scene("var x = 1\nscheme euler\ndx/dt = 1e-20 - (x - 1)^2", NULL);
    RfRequest request = request_for(scene);
    request.dragging = true;
    g_autoptr(RfPicture) dragged = compute(RF_PANEL_MULTIPLIERS, &request);
    g_assert_cmpuint(n_points_of(dragged), ==, 1);
    g_assert_true(dragged->final && dragged->awaits_count);
    g_autoptr(RfPicture) dragged_portrait = compute(RF_PANEL_PORTRAIT, &request);
    g_assert_true(dragged_portrait->awaits_count);

    request.dragging = false;
    request.effort = RF_EFFORT_QUICK;
    g_autoptr(RfPicture) first = compute(RF_PANEL_MULTIPLIERS, &request);
    g_assert_cmpuint(n_points_of(first), ==, 1);
    g_assert_false(first->final);

    request.effort = RF_EFFORT_FAIR;
    g_autoptr(RfPicture) second = compute(RF_PANEL_MULTIPLIERS, &request);
    g_assert_cmpuint(n_points_of(second), ==, 2);
    g_assert_true(second->final);

    /* A zoom does not make the added point flicker. */
    request.effort = RF_EFFORT_QUICK;
    g_autoptr(RfPicture) again = compute(RF_PANEL_MULTIPLIERS, &request);
    g_assert_cmpuint(n_points_of(again), ==, 2);
    g_assert_true(again->final);
}

/* From K = 30 on a turn takes over 100, and 2000 steps take 40. The prey's maximum is nearly K. */
static void test_slow_cycles_get_whole_turns(void)
{
    g_autoptr(RfScene) scene =
        rf_test_scene("x = 1; y = 1; K = 30\nstep h = 0.02\nscheme rk4\nvary K = 30..34\n"
                      "dx/dt = x*(1 - x/K) - x*y/(1 + x)\ndy/dt = x*y/(1 + x) - y/2",
                      "diagram.columns=5 diagram.branches=false");
    g_autofree char *remark = remark_of(RF_PANEL_DIAGRAM, scene);
    g_assert_nonnull(strstr(remark, "too short in"));
    g_autoptr(RfPicture) picture = picture_of(RF_PANEL_DIAGRAM, scene);
    const RfRange shown = picture->chart->frames[0].y.range;
    g_assert_true(shown.low <= 0 && shown.high > 33.9);
    g_assert_false(legend_has(picture->chart, "run too short"));

    rf_test_change(scene, "diagram.steps=2000");
    g_autoptr(RfPicture) chosen = picture_of(RF_PANEL_DIAGRAM, scene);
    g_assert_true(legend_has(chosen->chart, "run too short"));

    /* The predator dies out, and the prey rests at K. */
    rf_test_change(scene, "diagram.range=0.2..0.6");
    g_autofree char *at_rest = remark_of(RF_PANEL_DIAGRAM, scene);
    g_assert_cmpstr(at_rest, ==, "");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/pictures/diagram", test_diagram);
    g_test_add_func("/pictures/deep-zoom-stays-sharp", test_deep_zoom_stays_sharp);
    g_test_add_func("/pictures/escapes-are-marked-and-not-fitted",
                    test_escapes_are_marked_and_not_fitted);
    g_test_add_func("/pictures/large-steps-are-marked", test_large_steps_are_marked);
    g_test_add_func("/pictures/step-is-checked-at-full-effort",
                    test_step_is_checked_at_full_effort);
    g_test_add_func("/pictures/bifurcations-of-rk4-say-so", test_bifurcations_of_rk4_say_so);
    g_test_add_func("/pictures/underflow-is-told-from-an-unstable-point",
                    test_underflow_is_told_from_an_unstable_point);
    g_test_add_func("/pictures/axes-hold-still-in-a-drag", test_axes_hold_still_in_a_drag);
    g_test_add_func("/pictures/count-waits-for-rest", test_count_waits_for_rest);
    g_test_add_func("/pictures/click-shows-the-swept-orbit", test_click_shows_the_swept_orbit);
    g_test_add_func("/pictures/click-on-a-bifurcation-is-exact",
                    test_click_on_a_bifurcation_is_exact);
    g_test_add_func("/pictures/clicks-set-starts", test_clicks_set_starts);
    g_test_add_func("/pictures/half-step-states-the-difference",
                    test_half_step_states_the_difference);
    g_test_add_func("/pictures/only-what-changed-is-recomputed",
                    test_only_what_changed_is_recomputed);
    g_test_add_func("/pictures/never-blank-without-a-reason", test_never_blank_without_a_reason);
    g_test_add_func("/pictures/slow-cycles-get-whole-turns", test_slow_cycles_get_whole_turns);
    return g_test_run();
}
