/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A sum-of-exponentials approximation of the power-law kernel.
 * Every weight is an integral of e^(−s lag) over the rate s, because
 *     t^(α−1) / Γ(α) = sin(πα)/π ∫ e^(−ts) s^(−α) ds.
 * The trapezoid rule in log s converges geometrically (Trefethen and Weideman, SIAM Review 56,
 * 2014) and turns that into a sum. The infinitely many slow nodes are lumped into one mode with
 * their total weight and their mean rate.
 *
 * The Adams weights are those of Diethelm, Ford and Freed, Nonlinear Dynamics 29, 2002. */
#include "engine/memory/weights.h"

#include "engine/elementary.h"

#include <glib.h>
#include <pthread.h>

#define SPACING 0.4       /* of the nodes in log s */
#define FASTEST_LOG 0.8   /* a faster node would add under 1e-10 at lag RF_RECENT */
#define SERIES_BELOW 1e-3 /* for smaller s, e^(−s) − 1 + s would lose digits by cancellation */
#define LUMP (RF_MODES - 1)

/* The parts of a mode's weight that do not depend on the order. */
typedef struct {
    double rate;
    double recent_decay; /* e^(−s RF_RECENT) */
    double box;          /* the mean of e^(−st) over one step */
    double ramp;         /* the integral of (1 − t) e^(−s(1 + t)) over one step */
    double log_excess;   /* log((e^s − 1) / s) */
} Node;

static Node nodes[RF_MODES];
static double decays[LUMP];

static Node node_at(double s)
{
    /* (e^(−s) − 1 + s) / s². */
    const double remainder = s < SERIES_BELOW ? 1.0 / 2 - s * (1.0 / 6 - s * (1.0 / 24 - s / 120))
                                              : (rf_same_expm1(-s) + s) / (s * s);
    const double box = 1 - s * remainder;
    return (Node){
        .rate = s,
        .recent_decay = rf_same_exp(-s * RF_RECENT),
        .box = box,
        .ramp = rf_same_exp(-s) * remainder,
        .log_excess = s + rf_same_log(box),
    };
}

static void fill_nodes(void)
{
    for (size_t k = 0; k < RF_MODES; k++) {
        const double log_rate = FASTEST_LOG - SPACING * (double)k;
        nodes[k] = node_at(rf_same_exp(log_rate));
    }
    for (size_t k = 0; k < LUMP; k++)
        decays[k] = rf_same_exp(-nodes[k].rate);
}

static void prepare_nodes(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, fill_nodes);
}

const double *rf_weights_decays(void)
{
    prepare_nodes();
    return decays;
}

static double lumped_rate(double order)
{
    return nodes[LUMP].rate * rf_same_expm1(-SPACING * (1 - order)) /
           rf_same_expm1(-SPACING * (2 - order));
}

double rf_weights_last_decay(double order)
{
    prepare_nodes();
    return rf_same_exp(-lumped_rate(order));
}

double rf_weights_predicted(double order)
{
    return 1 / rf_same_gamma(order + 2);
}

/* What the scheme makes of the kernel e^(−st), at lag RF_RECENT. */
static double shape(RfWeightsKind kind, double order, const Node *node)
{
    switch (kind) {
    case RF_WEIGHTS_RECTANGLE:
        return node->recent_decay * node->box;
    case RF_WEIGHTS_TRAPEZOID:
        return node->recent_decay * node->box * node->box;
    case RF_WEIGHTS_FIRST_RATE:
        return -node->recent_decay * node->ramp;
    default:
        /* Γ(l + α) / (Γ(α) l!) is a beta integral, with (e^s − 1)^(−α) in place of s^(−α). */
        return node->recent_decay * rf_same_exp(-order * node->log_excess);
    }
}

static void compute_modes(RfWeightsKind kind, double order, double *modes)
{
    const double rest = 1 - order;
    const double ratio = rf_same_exp(-SPACING * rest);
    double weight =
        SPACING * rf_same_sin(G_PI * MIN(order, rest)) / G_PI * rf_same_exp(FASTEST_LOG * rest);
    for (size_t k = 0; k < LUMP; k++) {
        modes[k] = weight * shape(kind, order, &nodes[k]);
        weight *= ratio;
    }
    /* At order 1 nothing is forgotten, and the lump is all there is. */
    const double total = rest > 0 ? -weight / rf_same_expm1(-SPACING * rest) : 1;
    const Node lump = node_at(lumped_rate(order));
    modes[LUMP] = total * shape(kind, order, &lump);
}

void rf_weights_compute_adams(double order, RfWeights *weights)
{
    prepare_nodes();
    for (RfWeightsKind kind = 0; kind < RF_N_ADAMS_WEIGHTS; kind++)
        compute_modes(kind, order, weights[kind].modes);

    /* The kernel's first and second integrals from 0 to each whole t. */
    double once[RF_RECENT + 2];
    double twice[RF_RECENT + 2];
    const double gamma = rf_same_gamma(order + 1);
    for (size_t t = 0; t < RF_RECENT + 2; t++) {
        once[t] = rf_same_pow((double)t, order) / gamma;
        twice[t] = once[t] * (double)t / (order + 1);
    }
    for (size_t lag = 0; lag < RF_RECENT; lag++) {
        weights[RF_WEIGHTS_RECTANGLE].recent[lag] = once[lag + 1] - once[lag];
        weights[RF_WEIGHTS_TRAPEZOID].recent[lag] =
            twice[lag + 2] - 2 * twice[lag + 1] + twice[lag];
        weights[RF_WEIGHTS_FIRST_RATE].recent[lag] =
            twice[lag + 1] + once[lag + 1] - twice[lag + 2];
    }
}

void rf_weights_compute_difference(double order, RfWeights *weights)
{
    prepare_nodes();
    compute_modes(RF_WEIGHTS_DIFFERENCE, order, weights->modes);
    double *recent = weights->recent;
    recent[0] = 1;
    for (size_t lag = 1; lag < RF_RECENT; lag++)
        recent[lag] = recent[lag - 1] * ((double)(lag - 1) + order) / (double)lag;
}
