/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/equilibria/delay/delay-terms.h"

#include <math.h>

bool rf_delay_terms_find(RfResidualSystem *problem, const double *state, bool of_flow,
                         RfDelayTerms *terms)
{
    const RfSystem *system = problem->system;
    const RfModel *model = system->model;
    const size_t n = problem->n;
    terms->is_discrete = !of_flow && (system->scheme->is_map || !system->scheme->is_continuous);
    terms->count = of_flow ? model->n_delays : system->n_taps;
    double columns[RF_MAX_TAPS * RF_MAX_VARIABLES];
    rf_residual_run(problem, of_flow ? RF_LOCAL_RATE_TAPS : RF_LOCAL_TAPS, state, columns);

    RfState delays;
    const double unit = of_flow || terms->is_discrete ? rf_step_size(system, problem->values) : 1;
    const double longest = rf_model_delays(model, problem->values, delays) / unit;
    if (model->n_delays == 0 ||
        !(longest <= (terms->is_discrete ? RF_MAX_DELAY_STEPS : G_MAXDOUBLE)))
        return false;
    for (size_t j = 0; j < model->n_delays; j++)
        delays[j] /= unit;
    for (size_t k = 0; k < terms->count; k++) {
        RfDelayTerm *term = &terms->terms[k];
        term->variable = model->lags[k % model->n_delays].variable;
        memcpy(term->column, columns + n * k, n * sizeof(double));
        term->delay = delays[k % model->n_delays];
        if (!terms->is_discrete)
            continue;
        term->stencil = rf_stencil_of_tap(system, delays, k, rf_stencil_reach(longest));
        term->delay = (double)(term->stencil.first + term->stencil.count - 1);
    }
    return rf_all_finite(columns, n * terms->count);
}

double complex rf_complex_expm1(double complex s)
{
    const double growth = expm1(creal(s)), sine = sin(cimag(s) / 2), cosine = cos(cimag(s) / 2);
    const double versine = 2 * sine * sine;
    return CMPLX(growth * (1 - versine) - versine, (1 + growth) * 2 * sine * cosine);
}

double complex rf_delay_term_excess(const RfDelayTerms *terms, size_t k, double complex s,
                                    double complex *slope)
{
    const RfDelayTerm *term = &terms->terms[k];
    if (!terms->is_discrete) {
        const double complex excess = rf_complex_expm1(-s * term->delay);
        *slope = -term->delay * (1 + excess);
        return excess;
    }
    double complex sum = *slope = 0;
    for (size_t j = 0; j < term->stencil.count; j++) {
        const double lag = (double)(term->stencil.first + j), weight = term->stencil.weights[j];
        const double complex excess = weight != 0 ? rf_complex_expm1(-s * lag) : 0;
        sum += weight * excess;
        *slope -= weight * lag * (1 + excess);
    }
    return sum;
}

double rf_delay_term_bound(const RfDelayTerms *terms, size_t k, double margin)
{
    const RfDelayTerm *term = &terms->terms[k];
    double weights = terms->is_discrete ? 0 : 1;
    for (size_t j = 0; terms->is_discrete && j < term->stencil.count; j++)
        weights += fabs(term->stencil.weights[j]);
    return weights * exp(fmax(margin, 0) * term->delay);
}
