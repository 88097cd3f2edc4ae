/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/sensitivity/sensitivity.h"

#include "analysis/attractors/survey.h"
#include "base/allocation.h"

#include <glib/gi18n.h>
#include <gsl/gsl_randist.h>

/* Ranks would turn rounding noise into correlation, so outputs keep only this many digits. */
#define KEPT_DIGITS 10
#define USUAL_EXPONENT 0.01 /* the size from which the digits of an exponent are counted */
/* Further windows for a slow cycle, whose means need whole turns. */
#define RETRIES 4

static bool check_factors(const RfModel *model, const RfSensitivityPlan *plan, GError **error)
{
    for (const RfFactor *factor = plan->factors; factor < plan->factors + plan->n_factors;
         factor++) {
        const RfParameter *parameter = &model->parameters[factor->parameter];
        if (!rf_parameter_check_range(parameter, factor->range, error))
            return false;
        for (const RfFactor *earlier = plan->factors; earlier < factor; earlier++)
            if (earlier->parameter == factor->parameter)
                return rf_fail(error, RF_ERROR_INPUT, _("%s is varied twice: give it one range"),
                               parameter->name);
    }
    return true;
}

static bool check_plan(const RfSetup *setup, const RfSensitivityPlan *plan, GError **error)
{
    if (plan->n_factors == 0)
        return rf_fail(error, RF_ERROR_INPUT,
                       _("no parameter is varied: give at least one a range"));
    if (plan->n_factors > RF_SENSITIVITY_MAX_FACTORS)
        return rf_fail(error, RF_ERROR_LIMIT, _("at most %d parameters can be varied"),
                       RF_SENSITIVITY_MAX_FACTORS);
    if (plan->n_samples > RF_SENSITIVITY_MAX_SAMPLES)
        return rf_fail(error, RF_ERROR_LIMIT, _("%zu samples are too many: the limit is %d"),
                       plan->n_samples, RF_SENSITIVITY_MAX_SAMPLES);
    if (plan->n_samples < rf_ranks_least_rows(plan->n_factors))
        return rf_fail(error, RF_ERROR_INPUT,
                       _("too few samples for so many parameters: take at least %zu"),
                       rf_ranks_least_rows(plan->n_factors));
    return check_factors(setup->model, plan, error) &&
           rf_survey_check_duration(setup, plan->duration, error);
}

/* Each factor has one sample in each of as many equal strata: McKay, Beckman and Conover,
 * Technometrics 21 (1979). */
static double *latin_hypercube(const RfSensitivityPlan *plan, const RfProgress *progress,
                               GError **error)
{
    const size_t count = plan->n_samples;
    double *samples = rf_try_new(double, plan->n_factors *count, error);
    if (!samples)
        return NULL;
    g_autofree double *shares = g_new(double, count);
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    gsl_rng_set(random, plan->seed);
    for (size_t j = 0; j < plan->n_factors && !rf_progress_cancelled(progress); j++) {
        for (size_t i = 0; i < count; i++)
            shares[i] = ((double)i + gsl_rng_uniform_pos(random)) / (double)count;
        gsl_ran_shuffle(random, shares, count, sizeof(double));
        for (size_t i = 0; i < count; i++)
            samples[i * plan->n_factors + j] = rf_range_at(plan->factors[j].range, shares[i]);
    }
    gsl_rng_free(random);
    return samples;
}

static void prepare(size_t sample, double *values, double *start, void *data)
{
    const RfSensitivity *sensitivity = data;
    const RfSensitivityPlan *plan = &sensitivity->plan;
    for (size_t j = 0; j < plan->n_factors; j++)
        values[plan->factors[j].parameter] = sensitivity->samples[sample * plan->n_factors + j];
}

/* To the last kept digit of a number of this @size. */
static double round_at(double value, double size)
{
    const double factor = exp10(KEPT_DIGITS - 1 - floor(log10(size)));
    return isfinite(factor) ? nearbyint(value * factor) / factor : value;
}

/* An orbit that merely converges slowly has usable means, though it is undecided. */
static bool lacks_means(const RfClassification *result)
{
    if (result->kind == RF_ATTRACTOR_UNDECIDED)
        return result->reason != RF_UNDECIDED_SHORT_RUN && result->reason != RF_UNDECIDED_FEW_TURNS;
    return result->kind == RF_ATTRACTOR_HETEROCLINIC || result->kind == RF_ATTRACTOR_UNDEFINED;
}

static void receive(size_t sample, const RfClassification *result, void *data)
{
    RfSensitivity *sensitivity = data;
    const bool is_left_out = lacks_means(result);
    if (is_left_out)
        atomic_fetch_add(&sensitivity->n_without_means, 1);
    for (size_t k = 0; k < sensitivity->n_outputs; k++) {
        const size_t i = sensitivity->outputs[k].variable;
        const double value = i == RF_NONE ? round_at(result->exponent, USUAL_EXPONENT)
                                          : round_at(result->means[i], result->sizes[i]);
        sensitivity->outputs[k].values[sample] = is_left_out ? NAN : value;
    }
}

/* Of the samples' rows of @width, those that are not left out. */
static double *keep_survivors(const RfSensitivity *sensitivity, const double *rows, size_t width)
{
    double *kept = g_malloc_n(sensitivity->plan.n_samples, width * sizeof(double));
    for (size_t i = 0, count = 0; i < sensitivity->plan.n_samples; i++)
        if (!isnan(sensitivity->outputs[0].values[i]))
            memcpy(kept + count++ * width, rows + i * width, width * sizeof(double));
    return kept;
}

static size_t count_survivors(const RfSensitivity *sensitivity)
{
    return sensitivity->plan.n_samples - sensitivity->n_escaped - sensitivity->n_without_means;
}

/* A copy of the samples and their ranks, and a few columns for the regression. */
static bool check_room_for_ranks(const RfSensitivity *sensitivity, GError **error)
{
    const RfSensitivityPlan *plan = &sensitivity->plan;
    return rf_check_memory((2 * plan->n_factors + 4) * plan->n_samples, sizeof(double), error);
}

static RfRanks *rank_survivors(const RfSensitivity *sensitivity, const RfProgress *progress)
{
    const size_t n_factors = sensitivity->plan.n_factors;
    g_autofree double *rows = keep_survivors(sensitivity, sensitivity->samples, n_factors);
    return rf_ranks_new(rows, count_survivors(sensitivity), n_factors, progress);
}

/* Returns NULL, or the reason why there are no correlations. */
static char *correlate(const RfSensitivity *sensitivity, const RfRanks *ranks,
                       RfSensitivityOutput *output)
{
    const size_t count = count_survivors(sensitivity);
    if (!ranks)
        return g_strdup_printf(
            _("too few samples have long-run means to tell the parameters apart (%zu "
              "of %zu): take more, or narrow the ranges"),
            count, sensitivity->plan.n_samples);
    g_autofree double *values = keep_survivors(sensitivity, output->values, 1);
    for (size_t i = 0; i < count; i++)
        if (isnan(values[i]))
            return g_strdup(_("this output is undefined for some samples, where the equations "
                              "have no derivative"));
    if (!rf_ranks_correlate(ranks, values, output->correlations))
        return g_strdup_printf(_("this output is %s in every sample, so it depends on none of "
                                 "these parameters"),
                               rf_number_rounded(values[0], 6).text);
    return NULL;
}

static RfSensitivity *sensitivity_new(const RfSetup *setup, const RfSensitivityPlan *plan,
                                      const RfProgress *progress, GError **error)
{
    g_autoptr(RfSensitivity) sensitivity = g_new0(RfSensitivity, 1);
    const size_t n_variables = setup->model->n_declared;
    sensitivity->plan = *plan;
    sensitivity->samples = latin_hypercube(plan, progress, error);
    if (!sensitivity->samples)
        return NULL;
    /* With memory the exponent is 0 on every regular orbit, so its ranks would be noise. With
     * delays, too, only the means are measured. */
    sensitivity->n_outputs = n_variables + !rf_system_has_history(rf_kernel_system(setup->kernel));
    for (size_t k = 0; k < sensitivity->n_outputs; k++) {
        RfSensitivityOutput *output = &sensitivity->outputs[k];
        output->variable = k < n_variables ? k : RF_NONE;
        output->values = rf_try_new(double, plan->n_samples, error);
        if (!output->values)
            return NULL;
        for (size_t j = 0; j < plan->n_factors; j++)
            output->correlations[j] = (RfCorrelation){NAN, NAN, {NAN, NAN}};
    }
    return g_steal_pointer(&sensitivity);
}

RfSensitivity *rf_sensitivity_compute(const RfSetup *setup, const RfSensitivityPlan *plan,
                                      RfProgress *progress, GError **error)
{
    if (!check_plan(setup, plan, error))
        return NULL;
    g_autoptr(RfSensitivity) sensitivity = sensitivity_new(setup, plan, progress, error);
    if (!sensitivity)
        return NULL;
    const RfSurvey survey = {.n_orbits = plan->n_samples,
                             .duration = plan->duration,
                             .retries_for_turns = RETRIES,
                             .retries_for_saddles = RETRIES,
                             .reruns = true,
                             .only_means = rf_system_has_history(rf_kernel_system(setup->kernel)),
                             .prepare = prepare,
                             .receive = receive,
                             .data = sensitivity};
    if (!rf_survey_run(setup, &survey, progress, error))
        return NULL;

    for (size_t i = 0; i < plan->n_samples; i++)
        sensitivity->n_escaped += isnan(sensitivity->outputs[0].values[i]) ? 1 : 0;
    sensitivity->n_escaped -= sensitivity->n_without_means;
    if (!check_room_for_ranks(sensitivity, error))
        return NULL;
    g_autoptr(RfRanks) ranks = rank_survivors(sensitivity, progress);
    for (size_t k = 0; k < sensitivity->n_outputs && !rf_progress_cancelled(progress); k++)
        sensitivity->outputs[k].message = correlate(sensitivity, ranks, &sensitivity->outputs[k]);
    return rf_progress_check(progress, error) ? g_steal_pointer(&sensitivity) : NULL;
}

void rf_sensitivity_free(RfSensitivity *sensitivity)
{
    if (!sensitivity)
        return;
    for (size_t k = 0; k < sensitivity->n_outputs; k++) {
        g_free(sensitivity->outputs[k].values);
        g_free(sensitivity->outputs[k].message);
    }
    g_free(sensitivity->samples);
    g_free(sensitivity);
}

double *rf_sensitivity_residuals(const RfSensitivity *sensitivity, size_t output, size_t factor,
                                 size_t *n_points, GError **error)
{
    *n_points = 0;
    if (sensitivity->outputs[output].message || !check_room_for_ranks(sensitivity, error))
        return NULL;
    g_autoptr(RfRanks) ranks = rank_survivors(sensitivity, NULL);
    g_autofree double *values = keep_survivors(sensitivity, sensitivity->outputs[output].values, 1);
    *n_points = count_survivors(sensitivity);
    return rf_ranks_residuals(ranks, values, factor);
}
