/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The tangent vectors are kept orthonormal by their own equations, after Christiansen and Rugh,
 * Nonlinearity 10 (1997). They then change smoothly, even in a direction that contracts very
 * fast. */
#include "engine/ode/vector-field.h"

#include "model/graph/factors.h"

#include <pthread.h>

typedef struct {
    pthread_mutex_t lock;
    /* By the number of tangent vectors. */
    RfVectorField fields[RF_MAX_VARIABLES + 1];
    RfStiffField stiff[RF_MAX_VARIABLES + 1];
    bool tried_stiff[RF_MAX_VARIABLES + 1];
} Cache;

typedef struct {
    const RfVectorField *field;
    RfGraph *graph;
    bool takes_logarithms;
    RfNode pull;                           /* towards orthonormal vectors, or RF_NO_NODE */
    RfNode rates[RF_MAX_VARIABLES];        /* with the delayed values at their inputs */
    RfNode outputs[RF_MAX_COMPONENTS + 1]; /* the rates, then the radius */
} Builder;

static RfNode dot(const Builder *builder, const RfNode *a, const RfNode *b)
{
    return rf_graph_dot(builder->graph, a, b, builder->field->n_variables);
}

/* How much of vector @l has to be taken out of the rate of vector @m. */
static RfNode share_of(const Builder *builder, RfNode (*vectors)[RF_MAX_VARIABLES],
                       RfNode (*images)[RF_MAX_VARIABLES], size_t l, size_t m)
{
    RfGraph *graph = builder->graph;
    RfNode share = dot(builder, vectors[l], images[m]);
    if (l < m)
        share = rf_graph_add(graph, share, dot(builder, vectors[m], images[l]));
    if (builder->pull == RF_NO_NODE)
        return share;
    const RfNode product = dot(builder, vectors[l], vectors[m]);
    const RfNode excess = l < m ? rf_graph_add(graph, product, product)
                                : rf_graph_sub(graph, product, rf_graph_constant(graph, 1));
    return rf_graph_add(graph, share, rf_graph_mul(graph, builder->pull, excess));
}

static RfNode scale_of(const Builder *builder, size_t variable)
{
    return rf_graph_parameter(builder->graph, builder->field->system->n_slots + variable);
}

static void add_tangents(Builder *builder)
{
    const RfVectorField *field = builder->field;
    RfGraph *graph = builder->graph;
    const size_t n = field->n_variables;
    RfNode vectors[RF_MAX_VARIABLES][RF_MAX_VARIABLES], images[RF_MAX_VARIABLES][RF_MAX_VARIABLES];
    for (size_t m = 0; m < field->n_tangents; m++) {
        RfBinding seeds[2 * RF_MAX_VARIABLES];
        for (size_t i = 0; i < n; i++) {
            vectors[m][i] = rf_graph_input(graph, rf_field_tangent(field, m) + i);
            seeds[i] = (RfBinding){rf_graph_input(graph, i),
                                   rf_graph_mul(graph, scale_of(builder, i), vectors[m][i])};
        }
        for (size_t j = 0; j < field->n_delays; j++) {
            const size_t input = rf_field_delayed(field) + j;
            const RfNode scale = scale_of(builder, field->system->model->lags[j].variable);
            seeds[n + j] = (RfBinding){
                rf_graph_input(graph, input),
                rf_graph_mul(graph, scale, rf_graph_input(graph, input + field->n_delays))};
        }
        rf_graph_differentiate(graph, seeds, n + field->n_delays, builder->rates, n, images[m]);
        for (size_t i = 0; i < n; i++)
            images[m][i] = rf_graph_mul(
                graph, rf_graph_div(graph, rf_graph_constant(graph, 1), scale_of(builder, i)),
                images[m][i]);
        builder->outputs[rf_field_growth(field, m)] =
            field->n_delays > 0 ? rf_graph_constant(graph, 0) : dot(builder, vectors[m], images[m]);

        RfNode *rates = builder->outputs + rf_field_tangent(field, m);
        memcpy(rates, images[m], n * sizeof(RfNode));
        for (size_t l = 0; l <= m && field->n_delays == 0; l++) {
            const RfNode share = share_of(builder, vectors, images, l, m);
            for (size_t i = 0; i < n; i++)
                rates[i] = rf_graph_sub(graph, rates[i], rf_graph_mul(graph, share, vectors[l][i]));
        }
    }
}

/* RF_NO_NODE for a variable that is never a logarithm. */
static RfNode sign_of(const Builder *builder, size_t variable)
{
    if (!builder->takes_logarithms || !rf_mask_has(builder->field->factors, variable))
        return RF_NO_NODE;
    return rf_graph_input(builder->graph, builder->field->n_components + variable);
}

/* √Σ |Jᵢⱼ Jⱼᵢ|. Unlike a norm, it does not depend on the variables' units. */
static void add_radius(Builder *builder)
{
    RfGraph *graph = builder->graph;
    const RfVectorField *field = builder->field;
    const size_t n = field->n_variables;
    RfNode columns[RF_MAX_VARIABLES][RF_MAX_VARIABLES], sum = rf_graph_constant(graph, 0);
    for (size_t j = 0; j < n; j++) {
        const RfBinding seed = {rf_graph_input(graph, j), rf_graph_constant(graph, 1)};
        rf_graph_differentiate(graph, &seed, 1, builder->rates, n, columns[j]);
        /* A logarithm feels only the change of its rate per head; a tangent feels that rate too. */
        if (sign_of(builder, j) != RF_NO_NODE && field->n_tangents == 0)
            columns[j][j] = rf_graph_select(graph, sign_of(builder, j),
                                            rf_graph_sub(graph, columns[j][j], builder->outputs[j]),
                                            columns[j][j]);
        for (size_t i = 0; i <= j; i++) {
            if (rf_graph_is_constant(graph, columns[i][j], 0) ||
                rf_graph_is_constant(graph, columns[j][i], 0))
                continue;
            const RfNode term =
                rf_graph_unary(graph, RF_OP_ABS, rf_graph_mul(graph, columns[i][j], columns[j][i]));
            sum = rf_graph_add(graph, sum, i < j ? rf_graph_add(graph, term, term) : term);
        }
    }
    builder->outputs[field->n_components] = rf_graph_unary(graph, RF_OP_SQRT, sum);
}

/* A delay of 0 gives the present value, which is in no history yet. */
static void place_delayed_values(Builder *builder)
{
    RfGraph *graph = builder->graph;
    const RfVectorField *field = builder->field;
    RfBinding delayed[RF_MAX_VARIABLES];
    for (size_t j = 0; j < field->n_delays; j++) {
        const RfLag *lag = &field->system->model->lags[j];
        delayed[j] = (RfBinding){rf_graph_input(graph, RF_DELAYED_INPUT + j),
                                 rf_graph_select(graph, lag->delay,
                                                 rf_graph_input(graph, rf_field_delayed(field) + j),
                                                 rf_graph_input(graph, lag->variable))};
    }
    memcpy(builder->rates, field->system->delayed_rule, sizeof builder->rates);
    if (field->n_delays > 0)
        rf_graph_substitute(graph, delayed, field->n_delays, builder->rates, field->n_variables,
                            builder->rates);
}

static void build_outputs(Builder *builder)
{
    RfGraph *graph = builder->graph;
    const RfVectorField *field = builder->field;
    RfBinding variables[RF_MAX_VARIABLES];
    place_delayed_values(builder);
    for (size_t i = 0; i < field->n_variables; i++) {
        const RfNode rate = builder->rates[i], sign = sign_of(builder, i);
        const RfNode component = rf_graph_input(graph, i);
        builder->outputs[i] = rate;
        variables[i] = (RfBinding){component, component};
        if (sign == RF_NO_NODE)
            continue;
        const RfNode size = rf_graph_unary(graph, RF_OP_EXP, component);
        builder->outputs[i] =
            rf_graph_select(graph, sign, rf_graph_divide_out(graph, rate, i), rate);
        variables[i].value =
            rf_graph_select(graph, sign, rf_graph_mul(graph, sign, size), component);
    }
    add_tangents(builder);
    add_radius(builder);
    rf_graph_substitute(graph, variables, field->n_variables, builder->outputs,
                        field->n_components + 1, builder->outputs);
}

static bool compile(RfVectorField *field, GError **error)
{
    g_autoptr(RfGraph) graph = rf_graph_copy(field->system->graph);
    Builder builders[2];
    for (size_t k = 0; k < 2; k++) {
        builders[k] = (Builder){field, graph, .takes_logarithms = k, .pull = RF_NO_NODE};
        build_outputs(&builders[k]);
    }
    if (!rf_graph_check_size(graph, error))
        return false;
    for (size_t k = 0; k < 2; k++) {
        const RfNode *outputs = builders[k].outputs;
        field->tapes[k][RF_FIELD_RATES] = rf_tape_new(graph, outputs, field->n_components);
        field->tapes[k][RF_FIELD_RADIUS] = rf_tape_new(graph, outputs + field->n_components, 1);
    }
    return true;
}

static void compile_stiff(const RfVectorField *field, RfStiffField *stiff)
{
    g_autoptr(RfGraph) graph = rf_graph_copy(field->system->graph);
    const size_t size = field->n_components;
    Builder builder = {field, graph, true,
                       .pull = rf_graph_input(graph, size + field->n_variables)};
    build_outputs(&builder);
    g_autofree RfNode *entries = g_new(RfNode, size * size);
    for (size_t j = 0; j < size; j++) {
        const RfBinding seed = {rf_graph_input(graph, j), rf_graph_constant(graph, 1)};
        rf_graph_differentiate(graph, &seed, 1, builder.outputs, size, entries + j * size);
    }
    if (rf_graph_check_size(graph, NULL))
        *stiff = (RfStiffField){rf_program_new(graph, builder.outputs, size + 1),
                                rf_program_new(graph, entries, size * size)};
}

static void *new_cache(const RfSystem *system, GError **error)
{
    Cache *cache = g_new0(Cache, 1);
    pthread_mutex_init(&cache->lock, NULL);
    const size_t n = system->n_variables;
    RfMask factors = 0, delayed_factors = 0;
    for (size_t i = 0; i < n; i++)
        factors |= (RfMask)rf_graph_has_factor(system->graph, system->delayed_rule[i], i) << i;
    for (size_t i = 0; i < n; i++)
        if (!rf_mask_has(factors, i) && !system->model->variables[i].is_signed)
            delayed_factors |= (RfMask)rf_graph_has_factor(system->graph, system->rule[i], i) << i;
    for (size_t k = 0; k <= n; k++)
        cache->fields[k] = (RfVectorField){system,
                                           n,
                                           k,
                                           n + k * (n + 1),
                                           .factors = factors,
                                           .delayed_factors = delayed_factors,
                                           .n_delays = system->model->n_delays};
    return cache;
}

static void free_cache(void *data)
{
    Cache *cache = data;
    for (size_t k = 0; k <= RF_MAX_VARIABLES; k++) {
        for (RfFieldPart part = 0; part < RF_N_FIELD_PARTS; part++) {
            g_clear_pointer(&cache->fields[k].tapes[false][part], rf_tape_free);
            g_clear_pointer(&cache->fields[k].tapes[true][part], rf_tape_free);
        }
        rf_program_free(cache->stiff[k].rates);
        rf_program_free(cache->stiff[k].jacobian);
    }
    pthread_mutex_destroy(&cache->lock);
    g_free(cache);
}

static Cache *lock_cache(RfKernel *kernel)
{
    static const RfFactory factory = {new_cache, free_cache};
    Cache *cache = rf_kernel_obtain(kernel, &factory, NULL);
    pthread_mutex_lock(&cache->lock);
    return cache;
}

const RfVectorField *rf_vector_field_get(RfKernel *kernel, size_t n_tangents, GError **error)
{
    Cache *cache = lock_cache(kernel);
    RfVectorField *field = &cache->fields[n_tangents];
    const bool built = field->tapes[false][RF_FIELD_RATES] || compile(field, error);
    pthread_mutex_unlock(&cache->lock);
    return built ? field : NULL;
}

const RfStiffField *rf_stiff_field_get(RfKernel *kernel, size_t n_tangents)
{
    Cache *cache = lock_cache(kernel);
    RfStiffField *stiff = &cache->stiff[n_tangents];
    if (!cache->tried_stiff[n_tangents])
        compile_stiff(&cache->fields[n_tangents], stiff);
    cache->tried_stiff[n_tangents] = true;
    pthread_mutex_unlock(&cache->lock);
    return stiff->rates ? stiff : NULL;
}
