/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/control/ackermann.h"

#include <math.h>

/* A smaller pivot of the equilibrated controllability matrix is rounding. */
#define LEAST_PIVOT 1e-10

/* Its rows are b, A b, A² b and so on. Each column is divided by its largest entry, which @scales
 * gets, so that the variables' units do not matter. */
static RfMatrix krylov_rows(size_t n, const RfMatrix *a, const double *b, double *scales)
{
    RfMatrix rows = {0};
    memcpy(rows.at[0], b, n * sizeof(double));
    for (size_t k = 1; k < n; k++)
        for (size_t i = 0; i < n; i++)
            for (size_t j = 0; j < n; j++)
                rows.at[k][i] += a->at[i][j] * rows.at[k - 1][j];
    for (size_t i = 0; i < n; i++) {
        scales[i] = G_MINDOUBLE;
        for (size_t k = 0; k < n; k++)
            scales[i] = fmax(scales[i], fabs(rows.at[k][i]));
        for (size_t k = 0; k < n; k++)
            rows.at[k][i] /= scales[i];
    }
    return rows;
}

/* The last row of the inverse of the controllability matrix. */
static bool last_row_of_inverse(size_t n, const RfMatrix *a, const double *b, double *row)
{
    RfState scales;
    RfMatrix rows = krylov_rows(n, a, b, scales);
    double right[RF_MAX_UNKNOWNS] = {0}, solution[RF_MAX_UNKNOWNS];
    for (size_t k = 0; k < n; k++) {
        double largest = G_MINDOUBLE;
        for (size_t i = 0; i < n; i++)
            largest = fmax(largest, fabs(rows.at[k][i]));
        for (size_t i = 0; i < n; i++)
            rows.at[k][i] /= largest;
        right[k] = k + 1 == n ? 1 / largest : 0;
    }
    RfFactors factors;
    if (!rf_factors_init(&factors, &rows, n, rf_mask_first(n), rf_mask_first(n)) ||
        rf_factors_singular(&factors))
        return false;
    rf_factors_solve(&factors, right, solution);
    for (size_t i = 0; i < n; i++) {
        if (!(fabs(solution[i]) * LEAST_PIVOT < right[n - 1]))
            return false;
        row[i] = solution[i] / scales[i];
    }
    return true;
}

bool rf_ackermann(size_t n, const RfMatrix *a, const double *b, const double *c, double *gains)
{
    RfState row = {0};
    const bool controllable = last_row_of_inverse(n, a, b, row);
    for (size_t i = 0; i < n; i++)
        gains[i] = controllable ? row[i] : NAN;
    /* That row times the polynomial of A, by Horner's rule. */
    for (size_t k = 0; k < n; k++) {
        RfState next = {0};
        for (size_t j = 0; j < n; j++) {
            for (size_t i = 0; i < n; i++)
                next[j] += gains[i] * a->at[i][j];
            next[j] += c[k] * row[j];
        }
        memcpy(gains, next, n * sizeof(double));
    }
    return controllable;
}
