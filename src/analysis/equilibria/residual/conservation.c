/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A total w·x is conserved if w·G(x) = 0 for every x, where G is the residual. So the weights are
 * the null space of a matrix whose rows are G at many states. Each entry is measured against the
 * size of the terms that make it up, which tells rounding from a small leak in any units. */
#include "analysis/equilibria/residual/conservation.h"

#include "analysis/equilibria/residual/derivatives.h"

#include <gsl/gsl_statistics_double.h>

#define PROBES 32       /* states at which the residual is sampled */
#define QUICK_PROBES 3  /* those of them that check known totals */
#define BALANCED 1e-13  /* of the terms: a few hundred rounding errors */
#define NEGLIGIBLE 1e-9 /* a term of a total that never counts for more than this is rounding */
/* Weights this near to a simple fraction are taken for it, so that S + I + R is exact. */
#define SNAP 1e-11
#define DENOMINATOR 5040 /* 7!, which every denominator up to 10 divides */
G_STATIC_ASSERT(PROBES > RF_MAX_VARIABLES);

typedef struct {
    RfState residual;
    RfState terms; /* its rounding bound over DBL_EPSILON */
} Sample;

/* Probes reach ever further from the scale, since a threshold may break the balance far away. False
 * where the equations have no value. */
static bool take_sample(RfBalance balance, size_t index, Sample *sample)
{
    static const double decades[] = {0.5, 0.5, 1, 0.5, 2, 1, 4, 8};
    const RfModel *model = balance.system->model;
    const size_t n = model->n_variables;
    double state[RF_MAX_VARIABLES], outputs[RF_ROUNDING_OUTPUTS];
    for (size_t i = 0; i < n; i++) {
        const double reach = decades[index % G_N_ELEMENTS(decades)];
        state[i] = balance.scale[i] * exp(G_LN10 * reach * (2 * rf_quasi_random(index, i) - 1));
        if (model->variables[i].is_signed && rf_quasi_random(index, RF_MAX_VARIABLES + i) < 0.5)
            state[i] = -state[i];
    }
    rf_evaluator_run(balance.rounding, state, (double)(index * index * index), outputs);
    memcpy(sample->terms, outputs, n * sizeof(double));
    memcpy(sample->residual, outputs + 2 * n, n * sizeof(double));
    return rf_all_finite(sample->terms, n) && rf_all_finite(sample->residual, n);
}

static bool is_balanced(const double *weights, const Sample *sample, size_t n)
{
    double terms = 0;
    for (size_t i = 0; i < n; i++)
        terms += fabs(weights[i]) * sample->terms[i];
    return fabs(rf_total_at(weights, sample->residual, n)) <= BALANCED * terms;
}

/* The variables that may share a total with @variable. */
static RfMask companions(RfBalance balance, size_t variable)
{
    const RfModel *model = balance.system->model;
    RfMask result = 0;
    for (size_t i = 0; i < model->n_variables; i++)
        if (!balance.system->scheme->has_memory ||
            rf_model_order(model, balance.values, i) ==
                rf_model_order(model, balance.values, variable))
            result |= 1U << i;
    return result;
}

/* The samples, scaled so that no entry exceeds 1, above the combinations of variables that make up
 * each column. */
typedef struct {
    size_t n, n_samples;
    double units[RF_MAX_VARIABLES];
    double rows[PROBES + RF_MAX_VARIABLES][RF_MAX_VARIABLES];
} Tableau;

static void fill(Tableau *tableau, const Sample *samples, RfMask columns)
{
    for (size_t i = 0; i < tableau->n; i++) {
        double sizes[PROBES];
        size_t count = 0;
        for (size_t k = 0; k < tableau->n_samples; k++)
            if (samples[k].terms[i] > 0)
                sizes[count++] = samples[k].terms[i];
        tableau->units[i] = count > 0 ? gsl_stats_select(sizes, 1, count, count / 2) : 1;
        tableau->rows[PROBES + i][i] = 1;
    }
    for (size_t k = 0; k < tableau->n_samples; k++) {
        double largest = DBL_MIN;
        for (size_t i = 0; i < tableau->n; i++)
            if (rf_mask_has(columns, i))
                largest = fmax(largest, samples[k].terms[i] / tableau->units[i]);
        for (size_t i = 0; i < tableau->n; i++)
            tableau->rows[k][i] = samples[k].residual[i] / tableau->units[i] / largest;
    }
}

/* Gaussian elimination by columns, with complete pivoting. Returns the columns that vanish. */
static RfMask eliminate(Tableau *tableau, RfMask columns)
{
    size_t row = RF_NONE, column = 0;
    double largest = BALANCED;
    for (size_t k = 0; k < tableau->n_samples; k++)
        for (size_t i = 0; i < tableau->n; i++)
            if (rf_mask_has(columns, i) && fabs(tableau->rows[k][i]) > largest) {
                largest = fabs(tableau->rows[k][i]);
                row = k;
                column = i;
            }
    if (row == RF_NONE)
        return columns;
    columns &= ~(1U << column);
    for (size_t i = 0; i < tableau->n; i++) {
        const double factor = tableau->rows[row][i] / tableau->rows[row][column];
        for (size_t k = 0; rf_mask_has(columns, i) && k < G_N_ELEMENTS(tableau->rows); k++)
            tableau->rows[k][i] -= factor * tableau->rows[k][column];
    }
    return eliminate(tableau, columns);
}

static void add_totals(size_t n, const Sample *samples, size_t n_samples, RfMask columns,
                       RfTotals *totals)
{
    Tableau tableau = {.n = n, .n_samples = n_samples};
    fill(&tableau, samples, columns);
    const RfMask vanishing = eliminate(&tableau, columns);
    for (size_t column = 0; column < n; column++) {
        if (!rf_mask_has(vanishing, column))
            continue;
        double weights[RF_MAX_VARIABLES] = {0};
        for (size_t i = 0; i < n; i++)
            if (fabs(tableau.rows[PROBES + i][column]) > NEGLIGIBLE)
                weights[i] = tableau.rows[PROBES + i][column] / tableau.units[i];
        bool balanced = true;
        for (size_t k = 0; k < n_samples; k++)
            balanced &= is_balanced(weights, &samples[k], n);
        if (balanced)
            memcpy(totals->weights[totals->count++], weights, sizeof weights);
    }
}

static void reduce_to_echelon_form(RfTotals *totals, size_t n)
{
    for (size_t i = 0, done = 0; i < n && done < totals->count; i++) {
        size_t k = done;
        while (k < totals->count && totals->weights[k][i] == 0)
            k++;
        if (k == totals->count)
            continue;
        for (size_t j = 0; j < n; j++) {
            const double kept = totals->weights[k][j];
            totals->weights[k][j] = totals->weights[done][j];
            totals->weights[done][j] = kept;
        }
        rf_totals_pivot(totals, n, done++, i);
    }
    for (size_t k = 0; k < totals->count; k++)
        for (size_t i = 0; i < n; i++) {
            const double simple = round(totals->weights[k][i] * DENOMINATOR) / DENOMINATOR;
            if (fabs(totals->weights[k][i] - simple) < SNAP * fabs(simple))
                totals->weights[k][i] = simple;
        }
}

RfTotals rf_balance_totals(RfBalance balance)
{
    const size_t n = balance.system->n_variables;
    Sample samples[PROBES];
    size_t n_samples = 0;
    for (size_t k = 0; n > 1 && k < PROBES; k++)
        n_samples += take_sample(balance, k, &samples[n_samples]);

    RfTotals totals = {0};
    for (size_t i = 0; i < n && n_samples > n; i++)
        if ((companions(balance, i) & rf_mask_first(i)) == 0)
            add_totals(n, samples, n_samples, companions(balance, i), &totals);
    if (totals.count == n)
        totals.count = 0;
    reduce_to_echelon_form(&totals, n);
    return totals;
}

bool rf_balance_keeps(RfBalance balance, const RfTotals *totals)
{
    const size_t n = balance.system->n_variables;
    for (size_t k = 0; k < totals->count; k++) {
        const RfMask members = rf_state_support(totals->weights[k], n);
        if (members & ~companions(balance, (size_t)g_bit_nth_lsf(members, -1)))
            return false;
    }
    for (size_t index = 0; index < QUICK_PROBES; index++) {
        Sample sample;
        bool balanced = take_sample(balance, index, &sample);
        for (size_t k = 0; k < totals->count; k++)
            balanced = balanced && is_balanced(totals->weights[k], &sample, n);
        if (!balanced)
            return false;
    }
    return true;
}

RfTotals rf_totals_find(const RfSetup *setup)
{
    const RfProgram *program = rf_local_program_obtain(setup->kernel, RF_LOCAL_ROUNDING, NULL);
    if (!program)
        return (RfTotals){0};
    g_autoptr(RfEvaluator) rounding = rf_evaluator_new(program);
    rf_evaluator_bind(rounding, setup->values);
    RfState scale = {0};
    for (size_t i = 0; i < setup->model->n_variables; i++)
        scale[i] = setup->start[i] != 0 ? fabs(setup->start[i]) : 1;
    return rf_balance_totals(
        (RfBalance){rf_kernel_system(setup->kernel), rounding, setup->values, scale});
}
