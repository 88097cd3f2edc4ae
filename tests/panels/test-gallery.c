/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Every scene of the gallery is drawn, and shows what its caption says. The values were computed
 * independently: roots in 30-digit arithmetic, and orbits in doubles. */
#include "analysis/basins/basins.h"
#include "analysis/consistency/consistency.h"
#include "analysis/continuation/curves.h"
#include "analysis/orbits/bifurcation-diagram.h"
#include "analysis/orbits/lyapunov.h"
#include "export/figure/figure.h"
#include "export/report-results.h"
#include "panels/common/orbit-set.h"
#include "panels/plans.h"
#include "panels/sensitivity.h"
#include "plot/raster.h"
#include "scene/gallery.h"
#include "support/setups.h"

#define EVERY RF_NONE /* in place of an orbit's number */

typedef struct Claim Claim;
struct Claim {
    const char
        *scenes; /* a regular expression for their names; NAME:a is the first collected plot */
    void (*check)(const RfScene *scene, const Claim *claim);
    size_t index; /* of an orbit, the scene's own being 0 */
    int kind;
    size_t period;
    double first, second;
};

static void assert_close(double actual, double expected)
{
    g_assert_cmpfloat_with_epsilon(actual, expected, 1e-6 * fmax(fabs(expected), 1));
}

static void check_orbit(const RfSetup *setup, const Claim *claim)
{
    g_autoptr(RfAttractor) found = rf_attractor_find(setup, RF_ATTRACTOR_DURATION, NULL, NULL);
    g_assert_cmpstr(rf_attractor_kinds[found->kind].name, ==, rf_attractor_kinds[claim->kind].name);
    g_assert_cmpuint(found->period, ==, claim->period);
    if (isnan(claim->first))
        return;
    if (found->kind == RF_ATTRACTOR_CHAOS) {
        g_assert_cmpfloat_with_epsilon(found->exponents[0], claim->first, 0.003);
    } else {
        assert_close(found->points[0], claim->first);
        assert_close(found->points[1], claim->second);
    }
}

static void check_orbits(const RfScene *scene, const Claim *claim)
{
    g_autoptr(RfOrbitSet) set = rf_orbit_set_new(scene);
    g_assert_true(claim->index == EVERY || claim->index < set->count);
    for (size_t i = 0; i < set->count; i++)
        if (claim->index == EVERY || claim->index == i)
            check_orbit(&set->members[i].setup, claim);
}

static void check_event(const RfScene *scene, const Claim *claim)
{
    g_autoptr(RfBranches) branches = rf_report_find_branches(scene, NULL, NULL);
    for (size_t i = 0; i < branches->n_bifurcations; i++) {
        const RfBifurcation *event = &branches->bifurcations[i];
        if ((int)event->kind == claim->kind && event->period == claim->period &&
            fabs(event->value / claim->first - 1) < 1e-6)
            return;
    }
    g_error("no %s at %g", rf_bifurcation_kinds[claim->kind].name, claim->first);
}

/* The share of the diagram's columns that escape lies between the claim's two numbers. */
static void check_escapes(const RfScene *scene, const Claim *claim)
{
    const RfDiagramRequest request = {rf_plan_columns(scene, RF_PANEL_DIAGRAM, 0),
                                      .n_quantities = 1};
    const size_t count = request.plan.sweep.count;
    g_autoptr(RfDiagram) diagram = rf_diagram_new(&scene->setup, &request, NULL);
    g_assert_true(rf_diagram_compute(diagram, 0, count, NULL, NULL, NULL, NULL));
    double share = 0;
    for (size_t i = 0; i < count; i++)
        share += (rf_diagram_column(diagram, i)->events.escape_at != RF_NONE) / (double)count;
    g_assert_cmpfloat(share, >=, claim->first);
    g_assert_cmpfloat(share, <=, claim->second);
}

static void check_no_chaos(const RfScene *scene, const Claim *claim)
{
    const RfSweepPlan plan = rf_plan_columns(scene, RF_PANEL_LYAPUNOV, 0);
    g_autoptr(RfLyapunov) lyapunov =
        rf_lyapunov_compute(&scene->setup, &plan, 1, false, NULL, NULL);
    double largest = -INFINITY;
    for (size_t i = 0; i < lyapunov->n_columns; i++)
        largest = fmax(largest, lyapunov->exponents[i]);
    g_assert_cmpfloat_with_epsilon(largest, 0, 0.002);
}

/* A curve of the claim's kind passes within a five-hundredth of the plane's size of its point. */
static void check_curve(const RfScene *scene, const Claim *claim)
{
    const RfGridPlan plan = rf_plan_plane(scene);
    const RfCurveOptions options = {
        {plan.x.index, plan.y.index}, {plan.x.range, plan.y.range}, false};
    g_autoptr(RfCurves) curves = rf_curves_follow(&scene->setup, &options, NULL, NULL);
    double least = INFINITY;
    for (size_t i = 0; i < curves->n_curves; i++) {
        const RfPolyline *line = &curves->curves[i].line;
        for (size_t k = 1; (int)curves->curves[i].kind == claim->kind && k < line->n_vertices; k++)
            for (int part = 0; part <= 50; part++) {
                const RfVertex from = line->vertices[k - 1], to = line->vertices[k];
                const double dx = from.x + (to.x - from.x) * part / 50 - claim->first;
                const double dy = from.y + (to.y - from.y) * part / 50 - claim->second;
                least = fmin(least, hypot(dx / rf_range_width(plan.x.range),
                                          dy / rf_range_width(plan.y.range)));
            }
    }
    g_assert_cmpfloat(least, <, 0.002);
}

static void check_chaos_or_escape(const RfScene *scene, const Claim *claim)
{
    RfGridPlan plan = rf_plan_basins(scene);
    plan.x.count = plan.y.count = 30;
    g_autoptr(RfBasins) basins =
        rf_basins_compute(&scene->setup, &plan.x, &plan.y, plan.duration, NULL, NULL);
    g_assert_cmpuint(basins->n_attractors, ==, 2);
    g_assert_cmpint(basins->attractors[0].kind, ==, RF_ATTRACTOR_CHAOS);
    g_assert_cmpint(basins->attractors[1].kind, ==, RF_ATTRACTOR_ESCAPE);
}

static void check_correlations(const RfScene *scene, const Claim *claim)
{
    static const struct {
        const char *name;
        double prey, predator;
    } known[] = {{"delta", 0.99, 0.90}, {"r1", 0, 0.89},    {"f", 0, -0.69},  {"r2", 0.89, -0.59},
                 {"b", 0, -0.58},       {"c", -0.89, 0.58}, {"z1", 0, -0.30}, {"nu", -0.89, -0.18}};
    g_autoptr(RfSensitivity) found = rf_sensitivity_of_scene(scene, RF_EFFORT_FULL, NULL, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(known); i++) {
        size_t factor = 0;
        while (found->plan.factors[factor].parameter !=
               rf_test_parameter(&scene->setup, known[i].name))
            factor++;
        g_assert_cmpfloat_with_epsilon(found->outputs[0].correlations[factor].prcc, known[i].prey,
                                       0.02);
        g_assert_cmpfloat_with_epsilon(found->outputs[1].correlations[factor].prcc,
                                       known[i].predator, 0.02);
    }
}

/* The largest step of the scheme in the row @index. */
static void check_step_limit(const RfScene *scene, const Claim *claim)
{
    g_autoptr(RfConsistency) found = rf_consistency_compute(&scene->setup, true, NULL, NULL);
    assert_close(found->schemes[claim->index].stable.step, claim->first);
}

static RfPicture *picture_of(const RfScene *scene, RfPanelKind kind)
{
    const RfRequest request = {
        scene, {.width = 600, .height = 400, .scale = 1}, RF_EFFORT_FULL, .shown = NULL};
    return rf_panel_compute(kind, &request, NULL);
}

static void check_in_view(const RfScene *scene, const Claim *claim)
{
    g_autoptr(RfPicture) picture = picture_of(scene, RF_PANEL_PORTRAIT);
    const RfViewport viewport = rf_chart_viewport(picture->chart, 0);
    g_assert_true(
        rf_box_contains(rf_box_grown(viewport.box, -5),
                        rf_viewport_to_page(&viewport, (RfPoint){claim->first, claim->second})));
}

static void check_nothing_clipped(const RfScene *scene, const Claim *claim)
{
    g_autoptr(RfPicture) picture = picture_of(scene, RF_PANEL_LYAPUNOV);
    const RfFrame *frame = &picture->chart->frames[0];
    const RfLayer *curve = frame->layers->pdata[frame->layers->len - 1];
    g_assert_cmpuint(curve->points->len, >, 400);
    for (size_t i = 0; i < curve->points->len; i++)
        g_assert_true(
            rf_range_contains(frame->y.range, g_array_index(curve->points, RfPoint, i).y));
}

// clang-format off
#define ORBIT(index, kind, period, x, y) check_orbits, index, RF_ATTRACTOR_##kind, period, x, y
#define SINK(index, x, y) ORBIT(index, FIXED_POINT, 1, x, y)
#define RESTS(index) SINK(index, NAN, NAN)
#define CYCLE(index, period) ORBIT(index, CYCLE, period, NAN, NAN)
#define CIRCLES(index) ORBIT(index, INVARIANT_CURVE, 0, NAN, NAN)
#define CHAOS(exponent) ORBIT(0, CHAOS, 0, exponent, NAN)
#define ESCAPES(index) ORBIT(index, ESCAPE, 0, NAN, NAN)
#define EVENT(kind, period, value) check_event, 0, RF_BIFURCATION_##kind, period, value, 0
#define NS(value) EVENT(NEIMARK_SACKER, 1, value)
#define ESCAPING(least, most) check_escapes, 0, 0, 0, least, most
#define CURVE(kind, x, y) check_curve, 0, RF_BIFURCATION_##kind, 0, x, y
#define LOST_AT(row, step) check_step_limit, row, 0, 0, step, 0
#define ONLY(function) function, 0, 0, 0, 0, 0

static const Claim claims[] = {
    {"refuge-fear/fig-1", NS(1.53230127)},
    {"refuge-fear/fig-1", CHAOS(0.074)},
    {"refuge-fear/fig-2", NS(2.248536962)},
    {"refuge-fear/fig-3", CURVE(NEIMARK_SACKER, 2.86, 0.3715139588)},
    {"refuge-fear/fig-4", ONLY(check_chaos_or_escape)},
    {"refuge-fear/fig-5", SINK(EVERY, 0.3409090909, 0.8235676962)},

    {"refuge/fig-1[ab]", EVENT(TRANSCRITICAL, 1, 6.0 / 11)},
    {"refuge/fig-1c", SINK(EVERY, 0.6493506494, 0.5692359588)},
    {"refuge/fig-1d", SINK(EVERY, 1, 0)},
    {"refuge/fig-2a", EVENT(FLIP, 1, 2.030403215)},
    {"refuge/fig-2a", EVENT(FLIP, 8, 2.637674757)},
    {"refuge/fig-(2b|3c)", CYCLE(0, 2)},
    {"refuge/fig-(2c|3d)", CYCLE(0, 4)},
    {"refuge/fig-(2d|3e)", CYCLE(0, 8)},
    {"refuge/fig-3f", CYCLE(0, 16)},
    {"refuge/fig-3a", EVENT(FLIP, 1, 3.123202708)},
    {"refuge/fig-3b", EVENT(FLIP, 8, 3.228831023)},
    {"refuge/fig-3b", CHAOS(NAN)},
    {"refuge/fig-4a", NS(7.35609995)},
    {"refuge/fig-4b", RESTS(0)},
    {"refuge/fig-4[cd]", CIRCLES(0)},
    {"refuge/memory", EVENT(FLIP, 1, 2)},
    {"refuge/memory", CHAOS(0.361)},
    {"refuge/delay", EVENT(HOPF, 1, 3.25135305)},
{"refuge/delay", ORBIT(0, LIMIT_CYCLE, 0, NAN, NAN)},
{"refuge/seasons", EVENT(FLIP, 1, 0.40856774)},
{"refuge/threshold", EVENT(BORDER_COLLISION, 1, 1)},
    {"refuge/threshold", CHAOS(NAN)},
    {"refuge/fig-2:a", EVENT(FLIP, 1, 2.030403215)},
    {"refuge/fig-2:b", CYCLE(0, 2)},
    {"refuge/fig-2:c", CYCLE(0, 4)},
    {"refuge/fig-2:d", CYCLE(0, 8)},
    {"refuge/fig-4:a", NS(7.35609995)},
    {"refuge/fig-4:b", RESTS(0)},
    {"refuge/fig-4:[cd]", CIRCLES(0)},
    {"refuge/fig-1c", check_in_view, 0, 0, 0, 1, 0},
    {"refuge/fig-4e", CURVE(NEIMARK_SACKER, 0.16573430, 6.5893076)},
    {"refuge/fig-4e", CURVE(FLIP, 0.22696429, 8.0791727)},

    {"fear-harvest/fig-[123]", CIRCLES(0)},
    {"fear-harvest/fig-1", SINK(1, 7.142857143, 14.23673469)},
    {"fear-harvest/fig-2", SINK(1, 1.428571429, 0.8766598722)},
    {"fear-harvest/fig-3", SINK(1, 1.234567901, 1.171959794)},
    {"fear-harvest/fig-[123]:[ab]", CIRCLES(0)},
    {"fear-harvest/fig-1:[cd]", SINK(EVERY, 7.142857143, 14.23673469)},
    {"fear-harvest/fig-2:[cd]", SINK(EVERY, 1.428571429, 0.8766598722)},
    {"fear-harvest/fig-3:[cd]", SINK(EVERY, 1.234567901, 1.171959794)},
    {"fear-harvest/fig-6:a", EVENT(FLIP, 1, 3.648921696)},
    {"fear-harvest/fig-6:b", EVENT(FLIP, 1, 4.869995)},
    {"fear-harvest/fig-4", SINK(0, 0, 0)},
    {"fear-harvest/fig-5", SINK(0, 1.2, 0)},
    {"fear-harvest/fig-[45]", EVENT(TRANSCRITICAL, 1, 0.2)}, /* r1 = z1 (1 − δ) */
    {"fear-harvest/fig-6a", EVENT(FLIP, 1, 3.648921696)},
    {"fear-harvest/fig-6a", ESCAPING(0.39, 0.40)}, /* from 5.725607, of 3 to 7.5 */
    {"fear-harvest/fig-6b", EVENT(FLIP, 1, 4.869995)},
    {"fear-harvest/fig-6b", ESCAPING(0.475, 0.485)}, /* from 8.691355, of 4 to 13 */
    {"fear-harvest/fig-7", SINK(0, 0.8476730834, 0.2059988513)},
    {"fear-harvest/fig-8", NS(0.802675971)},
    {"fear-harvest/fig-9", ONLY(check_correlations)},

    {"proportional-refuge/fig-1", SINK(0, 0.3467972725, 0.763537335)},
    {"proportional-refuge/fig-1", CIRCLES(1)},
    {"proportional-refuge/fig-2", NS(3.153003573)},
    {"proportional-refuge/fig-2", CYCLE(0, 4)},
    {"proportional-refuge/fig-2", ESCAPING(0.007, 0.015)}, /* from 4.478, of 2.5 to 4.5 */
    {"proportional-refuge/fig-[369]", ONLY(check_no_chaos)},
    {"proportional-refuge/fig-(4|7|10)", CIRCLES(0)},
    {"proportional-refuge/fig-(4|7|10)", RESTS(1)},
    {"proportional-refuge/fig-(4|7|10)", RESTS(2)},
    {"proportional-refuge/fig-(4|7|10|13)", RESTS(3)},
    {"proportional-refuge/fig-((4|10):[abc]|7:[bcd]|13:a)", RESTS(EVERY)},
    {"proportional-refuge/fig-((4|10):d|7:a|13:b)", CIRCLES(EVERY)},
    {"proportional-refuge/fig-13:c", CYCLE(EVERY, 31)},
    {"proportional-refuge/fig-13:d", CHAOS(0.093)},
    {"proportional-refuge/fig-12", ONLY(check_nothing_clipped)},
    {"proportional-refuge/fig-5", NS(0.07449539136)},
    {"proportional-refuge/fig-8", NS(3.221675806)},
    {"proportional-refuge/fig-11", NS(3.562596741)},
    {"proportional-refuge/fig-1[123]", CHAOS(0.093)},
    {"proportional-refuge/fig-13", CYCLE(1, 31)},
    {"proportional-refuge/fig-13", CIRCLES(2)},

    {"habitat/fig-(1|2|6a)", SINK(EVERY, 898, 0)},
    {"habitat/fig-2", EVENT(TRANSCRITICAL, 1, 0.8444899103)},
    {"habitat/fig-(3|5|6c)", SINK(EVERY, 253.9055646, 97.88674743)},
    {"habitat/fig-4a", RESTS(0)},
    {"habitat/fig-4[ab]", EVENT(HOPF, 1, 0.9897548849)},
    {"habitat/fig-(4b|6d)", CIRCLES(0)},
    {"habitat/fig-4c", CURVE(HOPF, 0.1, 0.99660476)},
    {"habitat/fig-6b", CYCLE(0, 2)},
    {"habitat/fig-7a", NS(0.1940433876)},
    {"habitat/fig-7b", CYCLE(0, 34)},
    {"habitat/fig-8", CHAOS(0.091)},
    {"habitat/fig-8", CYCLE(1, 34)},
    {"habitat/fig-8", CIRCLES(2)},
    {"habitat/fig-8", RESTS(3)},
    {"habitat/fig-2:[a-d]", SINK(EVERY, 898, 0)},
    {"habitat/fig-5:[a-d]", SINK(EVERY, 253.9055646, 97.88674743)},
    {"proportional-refuge/hybrid", SINK(0, 0.3467972725, 0.763537335)},
    {"habitat/fig-7:[ac]", NS(0.1940433876)},
    {"habitat/fig-7:[bd]", ESCAPING(0, 0)},
    {"habitat/fig-8:a", RESTS(EVERY)},
    {"habitat/fig-8:b", CIRCLES(EVERY)},
    {"habitat/fig-8:c", CYCLE(EVERY, 34)},
    {"habitat/fig-8:d", CHAOS(0.091)},
    {"habitat/fig-9", EVENT(FLIP, 1, 0.7278808941)},
    {"habitat/step-limits", LOST_AT(0, 0.1940433876)},
    {"habitat/step-limits", LOST_AT(1, 0.2149466711)},
    {"habitat/step-limits", LOST_AT(2, 2.354350853)},

    {"refuge-nsfd/fig-1", NS(2.16)},
    {"refuge-nsfd/fig-1", CIRCLES(0)},
    {"refuge-nsfd/fig-1", SINK(1, 0.4, 1.054739653)},
    {"refuge-nsfd/fig-1:[ab]", NS(2.16)},
    {"refuge-nsfd/fig-1:c", SINK(EVERY, 0.4, 1.054739653)},
    {"refuge-nsfd/fig-(1:d|3:[ab])", CIRCLES(EVERY)},
    {"refuge-nsfd/fig-3:c", SINK(EVERY, 1.333333333, 0.6275378368)},
    {"refuge-nsfd/fig-2", NS(0.2961603917)},
    {"refuge-nsfd/fig-2", EVENT(TRANSCRITICAL, 1, 0.6697674419)},
    {"refuge-nsfd/fig-3|refuge-nsfd-matched/fig-3b", SINK(0, 1.333333333, 0.6275378368)},
    {"refuge-nsfd/fig-3", CIRCLES(1)},
    {"refuge-nsfd/fig-3", CIRCLES(2)},
    {"refuge-nsfd-matched/fig-3a", SINK(EVERY, 1.333333333, 0.6275378368)},
    {"refuge-nsfd-matched/fig-3b", ESCAPES(1)},
    {"refuge-nsfd-matched/fig-3b", ESCAPES(2)},
    {"refuge-nsfd-matched/step-limits", LOST_AT(0, 0.9308176101)},
    {"refuge-nsfd-matched/step-limits", LOST_AT(2, 0.9308176101)},
    {"refuge-nsfd-matched/step-limits", LOST_AT(3, 18.06116141)},
};
// clang-format on

static bool is_about(const Claim *claim, const char *name)
{
    g_autofree char *whole = g_strdup_printf("^(%s)$", claim->scenes);
    return g_regex_match_simple(whole, name, 0, 0);
}

/* Under a label, the frame has one colour throughout. */
static void check_label(const RfChart *chart, size_t frame, RfBox box)
{
    const RfViewport viewport = rf_chart_viewport(chart, frame);
    cairo_t *cr = rf_raster_start(CAIRO_FORMAT_ARGB32, box, 2);
    rf_raster_draw_layers(chart->frames[frame].layers, cr, &viewport, chart->canvas.scale,
                          RF_THEME_LIGHT);
    cairo_surface_t *image = rf_raster_finish(cr);
    cairo_surface_flush(image);
    const uint8_t *bytes = cairo_image_surface_get_data(image);
    /* The light shading of escapes may begin there. */
    for (int i = cairo_image_surface_get_height(image) * cairo_image_surface_get_stride(image);
         i-- > 0;)
        g_assert_cmpint(abs(bytes[i] - bytes[i % 4]), <, 45);
    cairo_surface_destroy(image);
}

static void check_labels(const RfPlotGrid *grid)
{
    for (const RfGridPlot *plot = grid->plots; plot < grid->plots + grid->count; plot++) {
        const RfChart *chart = plot->picture->chart;
        for (size_t frame = 0; frame < chart->n_frames; frame++)
            for (size_t i = 0; i < chart->frames[frame].layers->len; i++) {
                const RfLayer *layer = chart->frames[frame].layers->pdata[i];
                if (layer->label_box.width > 0)
                    check_label(chart, frame, layer->label_box);
            }
    }
}

/* Axes and text are grey, so colour comes from the data. */
static void check_drawing(RfScene *scene)
{
    const double aspect = scene->figure.width / scene->figure.height;
    scene->figure.unit = RF_UNIT_MILLIMETRE;
    rf_figure_fit_height(scene, 90, aspect);
    g_autoptr(GError) error = NULL;
    g_autoptr(RfFigure) figure =
        rf_figure_compute(scene, (RfFigureQuality){RF_EFFORT_FAIR, 400}, NULL, &error);
    g_assert_no_error(error);
    g_assert_false(rf_figure_size(figure)->has_smaller_text);
    check_labels(rf_figure_grid(figure));
    cairo_surface_t *image = rf_figure_image(figure, &error);
    g_assert_no_error(error);
    const uint32_t *pixels = (const uint32_t *)cairo_image_surface_get_data(image);
    const int count = cairo_image_surface_get_width(image) * cairo_image_surface_get_height(image);
    int coloured = 0;
    for (int i = 0; i < count; i++)
        coloured += abs((int)(pixels[i] >> 16 & 0xff) - (int)(pixels[i] & 0xff)) > 16;
    g_assert_cmpint(coloured, >, 150);
    cairo_surface_destroy(image);
}

static size_t check_claims(const RfScene *scene, const char *name)
{
    size_t checked = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(claims); i++)
        if (is_about(&claims[i], name)) {
            claims[i].check(scene, &claims[i]);
            checked++;
        }
    return checked;
}

static char *name_of_plot(const char *scene, size_t index)
{
    return g_strdup_printf("%s:%c", scene, (int)('a' + index));
}

static void test_scene(const void *name)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(RfScene) scene = rf_gallery_load(name, &error);
    g_assert_no_error(error);
    g_assert_nonnull(scene->title);
    g_assert_nonnull(strstr(scene->caption, "et al. (20"));
    check_drawing(scene);

    g_assert_true(check_claims(scene, name) > 0 || scene->n_plots > 0);
    for (size_t i = 0; i < scene->n_plots; i++) {
        g_autofree char *plot = name_of_plot(name, i);
        g_assert_cmpuint(check_claims(scene->plots[i].scene, plot), >, 0);
    }
}

static void test_no_idle_claim(void)
{
    g_auto(GStrv) scenes = rf_gallery_names();
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    for (GStrv name = scenes; *name; name++) {
        g_autoptr(RfScene) scene = rf_gallery_load(*name, NULL);
        g_strv_builder_add(builder, *name);
        for (size_t i = 0; i < scene->n_plots; i++) {
            g_autofree char *plot = name_of_plot(*name, i);
            g_strv_builder_add(builder, plot);
        }
    }
    g_auto(GStrv) names = g_strv_builder_end(builder);
    for (size_t i = 0; i < G_N_ELEMENTS(claims); i++) {
        GStrv name = names;
        while (*name && !is_about(&claims[i], *name))
            name++;
        if (!*name)
            g_error("there is no scene %s", claims[i].scenes);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/gallery/no-idle-claim", test_no_idle_claim);
    g_auto(GStrv) names = rf_gallery_names();
    for (GStrv name = names; *name; name++) {
        g_autofree char *path = g_strconcat("/gallery/", *name, NULL);
        g_test_add_data_func(path, *name, test_scene);
    }
    return g_test_run();
}
