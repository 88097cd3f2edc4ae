/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/formulas/check/control.h"

#include "analysis/control/ackermann.h"

#include <float.h>

/* The controls are tried this near to each edge, and anywhere within the limits below. */
#define BESIDE_EDGE 1e-6
#define WIDEST_TRACE 3
#define WIDEST_DETERMINANT 2

typedef struct {
    RfCheck *check;
    const RfPointFormulas *point;
    RfCandidate *candidate;
    size_t n;
    RfMatrix jacobian;
    double error; /* of any of its entries */
} Trial;

static double beside_edge(const Trial *trial)
{
    return g_rand_boolean(trial->check->random) ? BESIDE_EDGE : -BESIDE_EDGE;
}

static void set_slots(const Trial *trial, const size_t *slots, const double *values)
{
    for (size_t i = 0; i < trial->n; i++)
        rf_candidate_set(trial->candidate, slots[i], values[i]);
}

static void draw(const Trial *trial, double *values)
{
    for (size_t i = 0; i < trial->n; i++)
        values[i] = g_rand_double_range(trial->check->random, -1, 1);
}

/* The coefficients of the characteristic polynomial of J − b q after its leading 1, by the
 * recursion of Faddeev and LeVerrier. */
static void close_loop(const Trial *trial, const double *input, const double *gains,
                       RfEstimate *coefficients)
{
    const size_t n = trial->n;
    double a[RF_MAX_CONTROLLED][RF_MAX_CONTROLLED], m[RF_MAX_CONTROLLED][RF_MAX_CONTROLLED],
        size = 0;
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < n; j++) {
            a[i][j] = trial->jacobian.at[i][j] - input[i] * gains[j];
            m[i][j] = i == j;
            size += fabs(trial->jacobian.at[i][j]) + fabs(input[i] * gains[j]);
        }
    for (size_t k = 1; k <= n; k++) {
        /* m holds the derivatives of this coefficient by the entries. */
        double product[RF_MAX_CONTROLLED][RF_MAX_CONTROLLED] = {0}, trace = 0, slope = 0;
        for (size_t i = 0; i < n; i++) {
            for (size_t j = 0; j < n; j++) {
                slope += fabs(m[i][j]);
                for (size_t l = 0; l < n; l++)
                    product[i][j] += a[i][l] * m[l][j];
            }
            trace += product[i][i];
        }
        coefficients[k - 1] = (RfEstimate){
            -trace / (double)k, slope * trial->error + DBL_EPSILON * pow(size, (double)k)};
        for (size_t i = 0; i < n; i++)
            for (size_t j = 0; j < n; j++)
                m[i][j] = product[i][j] + (i == j ? coefficients[k - 1].value : 0);
    }
}

/* Jury's @conditions for one or two variables, at the gains that give the coefficients @wanted. */
static void check_half_planes_at(const Trial *trial, const GPtrArray *conditions,
                                 const double *input, const double *wanted)
{
    RfState gains = {0};
    if (!rf_ackermann(trial->n, &trial->jacobian, input, wanted, gains))
        draw(trial, gains);
    set_slots(trial, trial->check->formulas->gains, gains);
    RfEstimate c[RF_MAX_CONTROLLED] = {0};
    close_loop(trial, input, gains, c);
    const double margins[] = {1 - c[1].value, 1 + c[0].value + c[1].value,
                              1 - c[0].value + c[1].value};
    const size_t first = G_N_ELEMENTS(margins) - conditions->len;
    for (size_t i = first; i < G_N_ELEMENTS(margins); i++)
        if (fabs(margins[i]) > RF_ESTIMATE_MARGIN * (c[0].error + c[1].error))
            rf_check_condition(trial->check, trial->point, trial->candidate,
                               conditions->pdata[i - first], margins[i] > 0,
                               "a condition on the gains");
}

static void check_half_planes(const Trial *trial, const GPtrArray *conditions, const double *input)
{
    if (conditions->len != trial->n + 1 || !trial->check->formulas->iterates_map)
        return;
    GRand *random = trial->check->random;
    const double trace = g_rand_double_range(random, -WIDEST_TRACE, WIDEST_TRACE);
    const double determinant = g_rand_double_range(random, -WIDEST_DETERMINANT, WIDEST_DETERMINANT);
    const double beside = beside_edge(trial);
    const double pairs[][2] = {{-trace, determinant},
                               {-trace, 1 + beside},
                               {-trace, trace - 1 + beside},
                               {-trace, -trace - 1 + beside}};
    const double singles[] = {-trace, determinant, 1 + beside, -1 + beside};
    for (size_t i = 0; i < G_N_ELEMENTS(pairs); i++)
        check_half_planes_at(trial, conditions, input, trial->n == 2 ? pairs[i] : &singles[i]);
}

static void check_feedback(const Trial *trial)
{
    const RfControlFormulas *control = &trial->point->control;
    const RfState first_rule = {1};
    check_half_planes(trial, control->gain_conditions, first_rule);
    if (control->coefficients->len == 0)
        return;
    RfState gains = {0};
    draw(trial, gains);
    set_slots(trial, trial->check->formulas->gains, gains);
    RfEstimate coefficients[RF_MAX_CONTROLLED];
    close_loop(trial, first_rule, gains, coefficients);
    rf_check_list(trial->check, trial->point, trial->candidate, control->coefficients, coefficients,
                  "the coefficients under feedback");
}

static void check_ogy(const Trial *trial)
{
    const RfControlFormulas *control = &trial->point->control;
    for (guint i = 0; i < control->inputs->len; i++) {
        const RfControlInput *input = &g_array_index(control->inputs, RfControlInput, i);
        RfEstimate derivatives[RF_MAX_VARIABLES];
        if (rf_reference_differentiate(&trial->check->reference, trial->candidate->state,
                                       input->parameter, derivatives))
            rf_check_list(trial->check, trial->point, trial->candidate, input->derivatives,
                          derivatives, "the derivatives by a parameter");
    }
    if (control->ogy_conditions->len == 0)
        return;
    RfState input = {0};
    draw(trial, input);
    set_slots(trial, trial->check->formulas->inputs, input);
    check_half_planes(trial, control->ogy_conditions, input);
}

static void check_hybrid_at(const Trial *trial, const RfEigenvalues *eigenvalues, double rho)
{
    double largest = 0;
    for (size_t i = 0; i < trial->n; i++)
        largest = fmax(largest, cabs(1 + rho * eigenvalues->spectrum.values[i]));
    rf_candidate_set(trial->candidate, trial->check->formulas->rho, rho);
    if (rho > 0 && fabs(largest - 1) > rho * eigenvalues->noise + RF_ESTIMATE_MARGIN * DBL_EPSILON)
        rf_check_condition(trial->check, trial->point, trial->candidate,
                           trial->point->control.hybrid, largest < 1, "the condition on ρ");
}

static void check_hybrid(const Trial *trial, const RfEigenvalues *eigenvalues)
{
    if (!trial->point->control.hybrid || !trial->check->formulas->iterates_map ||
        eigenvalues->spectrum.n != trial->n)
        return;
    check_hybrid_at(trial, eigenvalues, g_rand_double(trial->check->random));
    for (size_t i = 0; i < trial->n; i++) {
        const double complex value = eigenvalues->spectrum.values[i];
        check_hybrid_at(trial, eigenvalues, -2 * creal(1 / value) * (1 + beside_edge(trial)));
    }
}

void rf_check_control(RfCheck *check, const RfPointFormulas *point, RfCandidate *candidate,
                      const RfEstimate *jacobian, const RfEigenvalues *eigenvalues)
{
    const size_t n = check->reference.n;
    if (n > RF_MAX_CONTROLLED)
        return;
    Trial trial = {check, point, candidate, n, .error = 0};
    for (size_t k = 0; k < n * n; k++) {
        trial.jacobian.at[k / n][k % n] = jacobian[k].value;
        trial.error = fmax(trial.error, jacobian[k].error);
    }
    check_feedback(&trial);
    check_ogy(&trial);
    check_hybrid(&trial, eigenvalues);
}
