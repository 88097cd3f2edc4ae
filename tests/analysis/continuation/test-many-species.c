/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Branches and curves of a ring of eight Ricker maps, whose 256 faces use up the limits. */
#include "analysis/checks.h"

#include "analysis/continuation/curves.h"

#include <gsl/gsl_eigen.h>

#define N ((size_t)8)
#define B 0.1

/* All species are at x = 1/(1 + a + b), and the multipliers are 1 − r x μ for the eigenvalues μ of
 * diag(ρ) times the interactions. The largest is real, by Perron's theorem. */
static double interior_flip(double a)
{
    RfState vector = {1, 1, 1, 1, 1, 1, 1, 1}, image = {0};
    double largest = 0;
    for (size_t k = 0; k < 3000; k++) {
        for (size_t i = 0; i < N; i++)
            image[i] = rf_test_ring_rate(i) *
                       (vector[i] + a * vector[(i + 1) % N] + B * vector[(i + N - 1) % N]);
        largest = image[0];
        for (size_t i = 0; i < N; i++)
            vector[i] = image[i] / largest;
    }
    return 2 * (1 + a + B) / largest;
}

static RfSetup ring(void)
{
    g_autofree char *text = rf_test_ring(N);
    return rf_test_setup(text, NULL, NULL);
}

static RfBranchOptions along_r(const RfSetup *setup)
{
    return (RfBranchOptions){
        rf_test_parameter(setup, "r"), {1, 3}, .max_period = RF_MAX_BRANCH_PERIOD};
}

static void test_stable_branches_are_kept(void)
{
    g_auto(RfSetup) setup = ring();
    const RfBranchOptions options = along_r(&setup);
    g_autoptr(RfBranches) branches = rf_branches_follow(&setup, &options, NULL, NULL);
    assert_remark(branches->remark, "only the first 256 branches");
    g_autoptr(GPtrArray) listed = rf_branches_list_seen_first(branches);
    g_assert_cmpuint(listed->len, ==, branches->n_bifurcations);
    const RfBifurcation *first = listed->pdata[0], *second = listed->pdata[1];
    g_assert_cmpint(first->kind, ==, RF_BIFURCATION_FLIP);
    rf_assert_relative(first->value, interior_flip(0.3), 1e-9);
    for (guint i = 1; i < listed->len; i++)
        g_assert_cmpint(rf_bifurcation_is_seen(listed->pdata[i]), <=,
                        rf_bifurcation_is_seen(listed->pdata[i - 1]));
    /* From Newton's method and the product of the Jacobians, in NumPy. */
    g_assert_cmpuint(second->period, ==, 2);
    rf_assert_relative(second->value, 2.564174909, 1e-9);

    /* A species without neighbours flips at r = 2/ρ, beside each set of the five others. */
    for (size_t i = 0; i < N; i++) {
        size_t count = 0;
        for (size_t k = 0; k < branches->n_bifurcations; k++) {
            const RfBifurcation *found = &branches->bifurcations[k];
            count += found->period == 1 && fabs(found->state[i] - 1) < 1e-9 &&
                     fabs(found->value * rf_test_ring_rate(i) - 2) < 1e-9;
        }
        g_assert_cmpuint(count, ==, 32);
    }
}

typedef struct {
    RfProgress progress;
    size_t n_calls, n_branches, cancel_at;
    double fraction;
} Receiver;

static void receive(const RfBranches *so_far, void *data)
{
    Receiver *receiver = data;
    if (receiver->n_calls++ == 0) {
        /* The coexistence point, which is stable up to its flip. */
        const RfBranch *branch = &so_far->branches[0];
        g_assert_true(branch->stable);
        rf_assert_relative(branch->values[branch->n_samples - 1], interior_flip(0.3), 1e-9);
        for (size_t i = 0; i < N; i++)
            rf_assert_relative(branch->states[0][i], 1 / 1.4, 1e-12);
    }
    g_assert_cmpuint(so_far->n_branches, >, receiver->n_branches);
    receiver->n_branches = so_far->n_branches;
    g_assert_cmpfloat(rf_progress_fraction(&receiver->progress), >=, receiver->fraction);
    receiver->fraction = rf_progress_fraction(&receiver->progress);
    g_assert_cmpfloat(receiver->fraction, >, 0);
    if (receiver->n_calls == receiver->cancel_at)
        rf_progress_cancel(&receiver->progress);
}

static void expect_same(const RfBranches *watched, const RfBranches *plain)
{
    g_assert_cmpstr(watched->remark, ==, plain->remark);
    g_assert_cmpuint(watched->n_branches, ==, plain->n_branches);
    for (size_t i = 0; i < plain->n_branches; i++) {
        const RfBranch *a = &plain->branches[i], *b = &watched->branches[i];
        g_assert_cmpmem(a->values, a->n_samples * sizeof(double), b->values,
                        b->n_samples * sizeof(double));
        g_assert_cmpmem(a->states, a->n_samples * a->period * sizeof(RfState), b->states,
                        b->n_samples * b->period * sizeof(RfState));
    }
    g_assert_cmpuint(watched->n_bifurcations, ==, plain->n_bifurcations);
    for (size_t i = 0; i < plain->n_bifurcations; i++)
        g_assert_cmpfloat(watched->bifurcations[i].value, ==, plain->bifurcations[i].value);
}

static void test_callback_changes_nothing(void)
{
    g_auto(RfSetup) setup = ring();
    RfBranchOptions options = along_r(&setup);
    g_autoptr(RfBranches) plain = rf_branches_follow(&setup, &options, NULL, NULL);
    Receiver receiver = {0};
    options.on_branches = receive;
    options.data = &receiver;
    g_autoptr(RfBranches) watched = rf_branches_follow(&setup, &options, &receiver.progress, NULL);
    g_assert_cmpuint(receiver.n_calls, >, 2);
    g_assert_cmpfloat(receiver.fraction, >, 0.5);
    g_assert_cmpfloat(rf_progress_fraction(&receiver.progress), ==, 1);

    expect_same(watched, plain);
}

static void count_call(const RfBranches *so_far, void *n_calls)
{
    ++*(size_t *)n_calls;
}

/* With a conserved total, a border, an angle, a delay, and a range that is zoomed in. */
static void test_callback_on_other_models(void)
{
    static const struct {
        const char *text;
        RfRange range;
    } cases[] = {
        {"var S = 0.7\nvar Y = 0.3\nparam r = 2\nS[n+1] = S - r*S*Y + 0.3*Y\nY[n+1] = Y + r*S*Y - "
         "0.3*Y",
         {0.1, 3.2}},
        {"var x = 0.3\nparam r = 2\nx[n+1] = min(r*x*(1 - x), 0.9)", {0.5, 4}},
        {"var x = 0.3\nparam r = 2\nx[n+1] = mod(x + 0.1 - r*sin(2*pi*x)/(2*pi), 1)", {0.1, 3}},
        {"var x = 0.3\nparam r = 1\ndx/dt = r*x*(1 - x(t - 1))", {0.5, 2}},
        {LOGISTIC, {3.55, 3.6}},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(RfSetup) setup = rf_test_setup(cases[i].text, NULL, NULL);
        RfBranchOptions options = along_r(&setup);
        options.range = cases[i].range;
        g_autoptr(RfBranches) plain = rf_branches_follow(&setup, &options, NULL, NULL);
        size_t n_calls = 0;
        options.on_branches = count_call;
        options.data = &n_calls;
        g_autoptr(RfBranches) watched = rf_branches_follow(&setup, &options, NULL, NULL);
        g_assert_cmpuint(n_calls, >, 0);
        expect_same(watched, plain);
    }
}

static void test_cancellation(void)
{
    g_auto(RfSetup) setup = ring();
    Receiver receiver = {.cancel_at = 1};
    RfBranchOptions options = along_r(&setup);
    options.on_branches = receive;
    options.data = &receiver;
    g_autoptr(GError) error = NULL;
    g_assert_null(rf_branches_follow(&setup, &options, &receiver.progress, &error));
    g_assert_error(error, RF_ERROR, RF_ERROR_CANCELLED);
    g_assert_cmpuint(receiver.n_calls, ==, 1);
}

/* Where two multipliers on the face of @point are both −1, they are the roots of a double factor of
 * the characteristic polynomial, and rounding moves them by its square root. */
static void expect_double_multiplier(const RfCurvePoint *point)
{
    double entries[N * N] = {0};
    const double r = point->at.x, a = point->at.y, *x = point->state;
    for (size_t i = 0; i < N; i++) {
        const size_t next = (i + 1) % N, previous = (i + N - 1) % N;
        const double rate = rf_test_ring_rate(i) * r * x[i];
        g_assert_cmpfloat_with_epsilon(x[i] * (1 - x[i] - a * x[next] - B * x[previous]), 0, 1e-10);
        entries[i * N + i] = 1 - rate;
        entries[i * N + next] = -rate * a;
        entries[i * N + previous] = -rate * B;
    }
    double parts[2 * N];
    gsl_matrix_view matrix = gsl_matrix_view_array(entries, N, N);
    gsl_vector_complex_view values = gsl_vector_complex_view_array(parts, N);
    gsl_eigen_nonsymm_workspace *workspace = gsl_eigen_nonsymm_alloc(N);
    gsl_eigen_nonsymm(&matrix.matrix, &values.vector, workspace);
    gsl_eigen_nonsymm_free(workspace);
    size_t count = 0;
    for (size_t i = 0; i < N; i++)
        count += hypot(parts[2 * i] + 1, parts[2 * i + 1]) < 1e-5;
    g_assert_cmpuint(count, ==, 2);
}

static RfCurves *follow_curves(const RfSetup *setup, double highest_a)
{
    const RfCurveOptions options = {{rf_test_parameter(setup, "r"), rf_test_parameter(setup, "a")},
                                    {{1, 3}, {0, highest_a}},
                                    false};
    return rf_curves_follow(setup, &options, NULL, NULL);
}

static void test_stable_curve_is_kept(void)
{
    g_auto(RfSetup) setup = ring();
    g_autoptr(RfCurves) curves = follow_curves(&setup, 0.8);
    assert_remark(curves->remark, "only the first 256 curves");
    size_t n_seen = 0, n_resonances = 0;
    for (size_t i = 0; i < curves->n_curves; i++) {
        const RfCurve *curve = &curves->curves[i];
        n_seen += curve->is_seen;
        for (size_t k = 0; curve->is_seen && k < curve->line.n_vertices; k++)
            rf_assert_relative(curve->line.vertices[k].x, interior_flip(curve->line.vertices[k].y),
                               1e-9);
    }
    g_assert_cmpuint(n_seen, ==, 1);
    for (size_t i = 0; i < curves->n_points; i++)
        if (curves->points[i].kind == RF_CURVE_POINT_RESONANCE_2) {
            expect_double_multiplier(&curves->points[i]);
            n_resonances++;
        }
    g_assert_cmpuint(n_resonances, >, 0);
}

/* A pair whose multipliers are complex only for a within 0.0045 of 0.3, on a face beside six other
 * species. The curve is that short, and only the line r = 2.018275 of the grid crosses it. */
static void test_short_curve_is_found(void)
{
    g_autoptr(GString) text =
        g_string_new("param r = 2\nparam a = 0.3\nvar u = 0.5\nvar v = 0.5\n"
                     "u[n+1] = u*exp((r - 0.018275 + 2*(a - 0.3))*(1 - u) - 0.00225*(v - 1))\n"
                     "v[n+1] = v*exp((r - 0.018275 + (a - 0.3))*(1 - v) + 0.00225*(u - 1))\n");
    for (size_t i = 0; i < 6; i++)
        g_string_append_printf(text, "var x%zu = 0.5\nx%zu[n+1] = x%zu*exp(1.%zu*r*(1 - x%zu))\n",
                               i, i, i, i + 2, i);
    g_auto(RfSetup) setup = rf_test_setup(text->str, NULL, NULL);
    g_autoptr(RfCurves) curves = follow_curves(&setup, 0.8);
    size_t count = 0;
    for (size_t i = 0; i < curves->n_curves; i++) {
        const RfPolyline *line = &curves->curves[i].line;
        if (curves->curves[i].kind != RF_BIFURCATION_NEIMARK_SACKER)
            continue;
        count += fabs(fabs(line->vertices[0].y - 0.3) - 0.0045) < 1e-8 &&
                 fabs(line->vertices[0].y + line->vertices[line->n_vertices - 1].y - 0.6) < 1e-8;
    }
    g_assert_cmpuint(count, ==, 64);
}

/* Five species live alone at 1. The first shuts out the others, of which the last invades at k = 1.
 */
static RfSetup five_and_rivals(size_t n)
{
    g_autoptr(GString) text = g_string_new("param k = 0.8 in 0.6..1.4\n");
    for (size_t i = 0; i < n; i++) {
        g_string_append_printf(text, "var x%zu = 0.5\n", i);
        g_string_append_printf(text, "x%zu[n+1] = x%zu*exp(0.9*(%s - x%zu))\n", i, i,
                               i < 5       ? "1"
                               : i + 1 < n ? "0.5 - x0"
                                           : "k - x0",
                               i);
    }
    return rf_test_setup(text->str, NULL, NULL);
}

static void test_sink_on_a_middle_face(void)
{
    g_auto(RfSetup) setup = five_and_rivals(10);
    g_autoptr(RfFixedPoints) points = rf_fixed_points_find(&setup, 1, false, NULL, NULL);
    assert_remark(points->remark, "stopped at 256");
    size_t n_sinks = 0;
    for (size_t i = 0; i < points->n_cycles; i++)
        if (points->cycles[i].stability.type == RF_POINT_SINK) {
            g_assert_cmpuint(rf_state_support(points->cycles[i].states[0], 10), ==,
                             rf_mask_first(5));
            n_sinks++;
        }
    g_assert_cmpuint(n_sinks, ==, 1);

    const RfBranchOptions options = {0, {0.6, 1.4}, .max_period = 1};
    g_autoptr(RfBranches) branches = rf_branches_follow(&setup, &options, NULL, NULL);
    g_autoptr(GPtrArray) listed = rf_branches_list_seen_first(branches);
    const RfBifurcation *first = listed->pdata[0];
    g_assert_true(rf_bifurcation_is_seen(first));
    g_assert_cmpint(first->kind, ==, RF_BIFURCATION_TRANSCRITICAL);
    g_assert_cmpfloat_with_epsilon(first->value, 1, 1e-9);
}

static void test_skipped_faces_are_admitted(void)
{
    g_auto(RfSetup) setup = five_and_rivals(11);
    const RfBranchOptions options = {0, {0.6, 1.4}, .max_period = 1};
    g_autoptr(RfBranches) branches = rf_branches_follow(&setup, &options, NULL, NULL);
    assert_remark(branches->remark, "at most two are absent");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/many-species/stable-branches-are-kept", test_stable_branches_are_kept);
    g_test_add_func("/many-species/callback-changes-nothing", test_callback_changes_nothing);
    g_test_add_func("/many-species/callback-on-other-models", test_callback_on_other_models);
    g_test_add_func("/many-species/cancellation", test_cancellation);
    g_test_add_func("/many-species/stable-curve-is-kept", test_stable_curve_is_kept);
    g_test_add_func("/many-species/short-curve-is-found", test_short_curve_is_found);
    g_test_add_func("/many-species/sink-on-a-middle-face", test_sink_on_a_middle_face);
    g_test_add_func("/many-species/skipped-faces-are-admitted", test_skipped_faces_are_admitted);
    return g_test_run();
}
