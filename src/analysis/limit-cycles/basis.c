/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/limit-cycles/basis.h"

#include <gsl/gsl_integration.h>
#include <pthread.h>
#include <string.h>

static RfBasis gauss, radau;

void rf_basis_at(const RfBasis *basis, double share, double *values)
{
    for (size_t l = 0; l < RF_BASIS_SIZE; l++) {
        values[l] = basis->leading[l];
        for (size_t k = 0; k < RF_BASIS_SIZE; k++)
            values[l] *= k == l ? 1 : share - basis->nodes[k];
    }
}

/* The formulas are those of barycentric interpolation. */
static void complete(RfBasis *basis)
{
    const double *nodes = basis->nodes;
    for (size_t l = 0; l < RF_BASIS_SIZE; l++) {
        basis->leading[l] = 1;
        for (size_t k = 0; k < RF_BASIS_SIZE; k++)
            basis->leading[l] /= k == l ? 1 : nodes[l] - nodes[k];
    }
    for (size_t s = 0; s < RF_BASIS_SIZE; s++)
        for (size_t l = 0; l < RF_BASIS_SIZE; l++)
            if (l != s) {
                basis->slopes[s][l] = basis->leading[l] / basis->leading[s] / (nodes[s] - nodes[l]);
                basis->slopes[s][s] -= basis->slopes[s][l];
            }
    rf_basis_at(basis, 1, basis->ends);
}

/* The zeros of the Jacobi polynomial for the weight (1 − s)^@power. */
static void find_nodes(RfBasis *basis, size_t count, double power)
{
    gsl_integration_fixed_workspace *rule =
        gsl_integration_fixed_alloc(gsl_integration_fixed_jacobi, count, 0, 1, power, 0);
    memcpy(basis->nodes + 1, gsl_integration_fixed_nodes(rule), count * sizeof(double));
    if (power == 0)
        memcpy(basis->weights + 1, gsl_integration_fixed_weights(rule), count * sizeof(double));
    gsl_integration_fixed_free(rule);
}

static void make_bases(void)
{
    find_nodes(&gauss, RF_DEGREE, 0);
    find_nodes(&radau, RF_DEGREE - 1, 1);
    radau.nodes[RF_DEGREE] = 1;
    complete(&gauss);
    complete(&radau);
}

const RfBasis *rf_basis_gauss(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, make_bases);
    return &gauss;
}

const RfBasis *rf_basis_radau(void)
{
    rf_basis_gauss();
    return &radau;
}
