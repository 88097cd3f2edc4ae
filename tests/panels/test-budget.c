/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How quick pictures follow the speed of the machine. No test here reads a clock. */
#include "panels/budget.h"
#include "panels/findings.h"
#include "panels/panel.h"
#include "support/scenes.h"

static const char logistic[] =
    "var x = 0.3\nparam a = 3.2 in 0..5\nvary a = 2.5..3.4\nx[n+1] = a*x*(1 - x)";

static RfRequest request_for(const RfScene *scene, RfEffort effort, RfBudget budget)
{
    return (RfRequest){.scene = scene,
                       .canvas = {.width = 1000, .height = 400, .scale = 1},
                       .effort = effort,
                       .budget = budget,
                       .for_window = true};
}

/* An imaginary machine, on which a picture takes 2 ms to draw and @work seconds to compute. */
static double seconds_of(RfBudget budget, double work)
{
    const RfRequest request = request_for(NULL, RF_EFFORT_QUICK, budget);
    return 2e-3 + work * rf_budget_factor(&request);
}

static RfBudget drag(RfBudget budget, double work, size_t frames)
{
    while (frames-- > 0)
        rf_budget_adapt(&budget, seconds_of(budget, work), false);
    return budget;
}

static bool skips_search(RfBudget budget)
{
    const RfRequest request = request_for(NULL, RF_EFFORT_QUICK, budget);
    return rf_budget_skips_search(&request);
}

static void test_follows_the_machine(void)
{
    static const double works[] = {10e-3, 20e-3, 40e-3};
    for (size_t i = 0; i < G_N_ELEMENTS(works); i++) {
        const RfBudget slow = drag((RfBudget){0}, works[i], 6);
        g_assert_cmpfloat(seconds_of(slow, works[i]), <, 9e-3);
        g_assert_cmpfloat(seconds_of(slow, works[i]), >, 4e-3);
        g_assert_false(skips_search(drag(slow, works[i], 100)));
        /* Within a second of the machine becoming free. */
        g_assert_cmpfloat(drag(slow, 1e-3, 60).doublings, >=, 0);
    }
}

static void test_gives_up_searching(void)
{
    g_assert_true(skips_search(drag((RfBudget){0}, 1, 10)));
    RfBudget budget = {0};
    for (size_t frame = 0; frame < 20; frame++)
        rf_budget_adapt(&budget, 6e-3, frame % 2);
    g_assert_false(skips_search(budget));
    for (size_t frame = 0; frame < 3; frame++)
        rf_budget_adapt(&budget, 6e-3, true);
    /* It stays so, or the branches would blink. */
    g_assert_true(skips_search(drag(budget, 1e-3, 100)));
    rf_budget_retry_search(&budget);
    g_assert_false(skips_search(drag(budget, 1e-3, 100)));
}

static RfPicture *diagram_for(const RfRequest *request)
{
    g_autoptr(GError) error = NULL;
    RfPicture *picture = rf_panel_compute(RF_PANEL_DIAGRAM, request, &error);
    g_assert_no_error(error);
    return picture;
}

static size_t count_columns(const RfScene *scene, RfEffort effort, double doublings)
{
    const RfRequest request = request_for(scene, effort, (RfBudget){.doublings = doublings});
    g_autoptr(RfPicture) picture = diagram_for(&request);
    return ((const RfDiagramFindings *)picture->findings)->sweep.count;
}

static void test_final_pictures_do_not_shrink(void)
{
    g_autoptr(RfScene) scene = rf_test_scene("refuge-fear", NULL);
    g_assert_cmpuint(count_columns(scene, RF_EFFORT_QUICK, -3), <,
                     count_columns(scene, RF_EFFORT_QUICK, 0) / 2);
    g_assert_cmpuint(count_columns(scene, RF_EFFORT_FULL, -3), ==,
                     count_columns(scene, RF_EFFORT_FULL, 0));
}

typedef struct {
    const RfScene *scene;
    size_t n_layers; /* of the last picture */
} Watcher;

static void draw_so_far(const RfBranches *so_far, void *data)
{
    Watcher *watcher = data;
    RfRequest request = request_for(watcher->scene, RF_EFFORT_FAIR, (RfBudget){0});
    request.feed = &(RfBranchFeed){.so_far = so_far};
    g_autoptr(RfPicture) picture = diagram_for(&request);
    g_assert_false(picture->final);
    /* They are only borrowed. */
    g_assert_null(((const RfDiagramFindings *)picture->findings)->branches);
    watcher->n_layers = picture->chart->frames[0].layers->len;
}

static void test_orbits_before_branches(void)
{
    g_autoptr(RfScene) scene = rf_test_scene(logistic, NULL);
    RfRequest request = request_for(scene, RF_EFFORT_QUICK, drag((RfBudget){0}, 1, 10));
    g_autoptr(RfPicture) orbits = diagram_for(&request);
    g_assert_false(orbits->final);
    g_assert_null(((const RfDiagramFindings *)orbits->findings)->branches);

    Watcher watcher = {scene, 0};
    request.effort = RF_EFFORT_FULL;
    request.feed = &(RfBranchFeed){draw_so_far, &watcher, NULL};
    g_autoptr(RfPicture) whole = diagram_for(&request);
    g_assert_true(whole->final);
    g_assert_cmpuint(watcher.n_layers, >, orbits->chart->frames[0].layers->len);
    const RfBranches *branches = ((const RfDiagramFindings *)whole->findings)->branches;
    g_assert_cmpuint(branches->n_bifurcations, ==, 1);
    g_assert_cmpfloat_with_epsilon(branches->bifurcations[0].value, 3, 1e-8);
}

static void test_coexistence_alone(void)
{
    g_autoptr(RfScene) scene = rf_test_scene(logistic, NULL);
    const RfRequest request = request_for(scene, RF_EFFORT_QUICK, drag((RfBudget){0}, 1, 10));
    g_autoptr(RfPicture) picture = rf_panel_compute(RF_PANEL_MULTIPLIERS, &request, NULL);
    const RfFixedPoints *points = picture->findings;
    g_assert_false(picture->final);
    g_assert_cmpuint(points->n_cycles, ==, 1);
    g_assert_nonnull(strstr(points->remark, "waits"));
    g_assert_cmpfloat_with_epsilon(points->cycles[0].states[0][0], 1 - 1 / 3.2, 1e-12);
    g_assert_cmpfloat_with_epsilon(points->cycles[0].stability.eigenvalues[0].re, 2 - 3.2, 1e-12);
}

static void test_deadlines(void)
{
    RfProgress parent = {0};
    const RfProgress late = {.parent = &parent, .deadline = 1};
    const RfProgress early = {.parent = &parent, .deadline = G_MAXINT64};
    g_assert_true(rf_progress_cancelled(&late));
    g_assert_false(rf_progress_cancelled(&early));
    rf_progress_cancel(&parent);
    g_assert_true(rf_progress_cancelled(&early));

    /* An export must not depend on the speed of the machine. */
    const RfRequest request = request_for(NULL, RF_EFFORT_FAIR, (RfBudget){0});
    g_assert_cmpint(rf_budget_deadline(&request), ==, 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/budget/follows-the-machine", test_follows_the_machine);
    g_test_add_func("/budget/gives-up-searching", test_gives_up_searching);
    g_test_add_func("/budget/final-pictures-do-not-shrink", test_final_pictures_do_not_shrink);
    g_test_add_func("/budget/orbits-before-branches", test_orbits_before_branches);
    g_test_add_func("/budget/coexistence-alone", test_coexistence_alone);
    g_test_add_func("/budget/deadlines", test_deadlines);
    return g_test_run();
}
