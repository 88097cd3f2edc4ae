/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/formulas/check/reference.h"

#include "algebra/protocol.h"
#include "analysis/numerics/rounding-error.h"
#include "analysis/numerics/tolerances.h"

#include <float.h>

/* The rule and its Jacobian by rows; then their rounding bounds; then the number of kinks. */
#define MAX_ENTRIES (RF_MAX_VARIABLES * (1 + RF_MAX_VARIABLES))
#define MAX_OUTPUTS (2 * MAX_ENTRIES + 1)

static void copy_rule(const RfSystem *system, RfNode *rule)
{
    for (size_t i = 0; i < system->n_variables; i++)
        rule[i] =
            system->scheme->approximates_flow ? system->model->variables[i].rate : system->rule[i];
}

/* The program gives the @count @outputs, a bound on the rounding of each, and the count of kinks.
 */
static RfProgram *compile_with_bounds(RfGraph *graph, size_t n, RfNode *outputs, size_t count,
                                      GError **error)
{
    RfNode seams[RF_MAX_VARIABLES];
    for (size_t i = 0; i < n; i++)
        seams[i] = RF_NO_NODE;
    outputs[2 * count] = rf_rounding_bound(graph, outputs, count, outputs + count, seams, n).kinks;
    return rf_graph_check_size(graph, error) ? rf_program_new(graph, outputs, 2 * count + 1) : NULL;
}

static RfProgram *compile(const RfSystem *system, GError **error)
{
    const size_t n = system->n_variables;
    g_autoptr(RfGraph) graph = rf_graph_copy(system->graph);
    RfNode outputs[MAX_OUTPUTS];
    copy_rule(system, outputs);
    for (size_t j = 0; j < n; j++) {
        const RfBinding seed = {rf_graph_input(graph, j), rf_graph_constant(graph, 1)};
        RfNode column[RF_MAX_VARIABLES];
        rf_graph_differentiate(graph, &seed, 1, outputs, n, column);
        for (size_t i = 0; i < n; i++)
            outputs[n + i * n + j] = column[i];
    }
    return compile_with_bounds(graph, n, outputs, n * (1 + n), error);
}

/* The rule, and its derivatives by @parameter. */
static RfProgram *compile_by_parameter(const RfSystem *system, size_t parameter)
{
    const size_t n = system->n_variables;
    g_autoptr(RfGraph) graph = rf_graph_copy(system->graph);
    RfNode outputs[MAX_OUTPUTS];
    copy_rule(system, outputs);
    const RfBinding seed = {rf_graph_parameter(graph, parameter), rf_graph_constant(graph, 1)};
    rf_graph_differentiate(graph, &seed, 1, outputs, n, outputs + n);
    return compile_with_bounds(graph, n, outputs, 2 * n, NULL);
}

bool rf_reference_init(RfReference *reference, RfModel *model, const RfScheme *scheme,
                       GError **error)
{
    *reference =
        (RfReference){.n = model->n_variables, .iterates_map = rf_formulas_iterate_map(scheme)};
    if (!rf_setup_init(&reference->setup, model, scheme, error))
        return false;
    const RfSystem *system = rf_kernel_system(reference->setup.kernel);
    reference->program = compile(system, error);
    if (!reference->program)
        return false;
    reference->evaluator = rf_evaluator_new(reference->program);
    if (system->autonomous)
        reference->problem = rf_residual_system_new(&reference->setup, NULL, 0, error);
    return reference->problem || !system->autonomous;
}

void rf_reference_clear(RfReference *reference)
{
    for (size_t i = 0; i < RF_MAX_PARAMETERS; i++) {
        g_clear_pointer(&reference->by_parameter[i].evaluator, rf_evaluator_free);
        g_clear_pointer(&reference->by_parameter[i].program, rf_program_free);
    }
    g_clear_pointer(&reference->problem, rf_residual_system_free);
    g_clear_pointer(&reference->evaluator, rf_evaluator_free);
    g_clear_pointer(&reference->program, rf_program_free);
    rf_setup_clear(&reference->setup);
}

void rf_reference_bind(RfReference *reference, const double *sample)
{
    memcpy(reference->setup.values, sample, reference->setup.model->n_parameters * sizeof *sample);
    rf_evaluator_bind(reference->evaluator, reference->setup.values);
    if (reference->problem)
        rf_residual_bind(reference->problem, reference->setup.values);
}

/* Runs a program with @count outputs: the @n of the @rule, and then its @derivatives. */
static void estimate(RfEvaluator *evaluator, size_t n, size_t count, const RfEstimate *state,
                     RfEstimate *rule, RfEstimate *derivatives)
{
    RfState at = {0};
    for (size_t j = 0; j < n; j++)
        at[j] = state[j].value;
    double outputs[MAX_OUTPUTS], moved[MAX_OUTPUTS], errors[MAX_ENTRIES] = {0};
    rf_evaluator_run(evaluator, at, 0, outputs);
    for (size_t j = 0; j < n; j++) {
        if (state[j].error == 0)
            continue;
        at[j] += state[j].error;
        rf_evaluator_run(evaluator, at, 0, moved);
        at[j] = state[j].value;
        for (size_t k = 0; k < count; k++)
            errors[k] += fabs(moved[k] - outputs[k]);
    }
    const bool on_kink = outputs[2 * count] > 0;
    for (size_t k = 0; k < count; k++) {
        const double error = errors[k] + DBL_EPSILON * outputs[count + k];
        const bool is_known = isfinite(outputs[k]) && isfinite(error) && !(k >= n && on_kink);
        *(k < n ? &rule[k] : &derivatives[k - n]) =
            (RfEstimate){outputs[k], is_known ? error : INFINITY};
    }
}

void rf_reference_linearise(RfReference *reference, const RfEstimate *state,
                            RfLinearisation *result)
{
    const size_t n = reference->n;
    estimate(reference->evaluator, n, n * (1 + n), state, result->rule, result->jacobian);
}

bool rf_reference_differentiate(RfReference *reference, const RfEstimate *state, size_t parameter,
                                RfEstimate *derivatives)
{
    RfEvaluator **evaluator = &reference->by_parameter[parameter].evaluator;
    if (!*evaluator) {
        RfProgram *program =
            compile_by_parameter(rf_kernel_system(reference->setup.kernel), parameter);
        if (!program)
            return false;
        reference->by_parameter[parameter].program = program;
        *evaluator = rf_evaluator_new(program);
    }
    RfEstimate rule[RF_MAX_VARIABLES];
    rf_evaluator_bind(*evaluator, reference->setup.values);
    estimate(*evaluator, reference->n, 2 * reference->n, state, rule, derivatives);
    return true;
}

RfEstimate rf_reference_residual(const RfReference *reference, const RfLinearisation *linearisation,
                                 const RfEstimate *state, size_t row)
{
    const RfEstimate rule = linearisation->rule[row];
    return reference->iterates_map
               ? (RfEstimate){rule.value - state[row].value, rule.error + state[row].error}
               : rule;
}

/* Each entry moves by @shift times its error; if @is_skew, the other way below the diagonal. */
static RfSpectrum spectrum_of(RfReference *reference, const RfLinearisation *linearisation,
                              double shift, bool is_skew)
{
    const size_t n = reference->n;
    RfResidual residual = {.pivots = 0};
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < n; j++) {
            const RfEstimate entry = linearisation->jacobian[i * n + j];
            residual.jacobian.at[i][j] = entry.value - (reference->iterates_map && i == j) +
                                         (is_skew && j < i ? -shift : shift) * entry.error;
        }
    RfResidualSystem *problem = reference->problem;
    return problem->scheme->approximates_flow
               ? rf_spectrum_of_flow(problem, &residual, problem->whole)
               : rf_spectrum_compute(problem, &residual, problem->whole);
}

/* How far the farthest of @from is from its nearest in @to. */
static double spectral_distance(const RfSpectrum *from, const RfSpectrum *to)
{
    double farthest = 0;
    for (size_t i = 0; i < from->n; i++) {
        double nearest = INFINITY;
        for (size_t j = 0; j < to->n; j++)
            nearest = fmin(nearest, cabs(from->values[i] - to->values[j]));
        farthest = fmax(farthest, nearest);
    }
    return farthest;
}

RfEigenvalues rf_reference_eigenvalues(RfReference *reference, const RfLinearisation *linearisation)
{
    RfEigenvalues result = {spectrum_of(reference, linearisation, 0, false),
                            .size = reference->iterates_map};
    for (size_t i = 0; i < reference->n; i++)
        result.size = fmax(result.size, cabs(result.spectrum.values[i]));
    result.noise = RF_EIGENVALUE_ERROR * result.size;
    for (int is_skew = 0; is_skew < 2; is_skew++) {
        const RfSpectrum moved = spectrum_of(reference, linearisation, RF_ESTIMATE_MARGIN, is_skew);
        result.noise += spectral_distance(&result.spectrum, &moved);
    }
    return result;
}

double rf_reference_flip_value(const RfReference *reference)
{
    if (reference->iterates_map)
        return -2;
    if (reference->setup.scheme->region != RF_REGION_BOUNDED_SECTOR)
        return NAN;
    const RfSystem *system = rf_kernel_system(reference->setup.kernel);
    const double *values = reference->setup.values, order = rf_common_order(system, values);
    return -rf_difference_radius(order, G_PI) / rf_step_weight(system, values, order);
}
