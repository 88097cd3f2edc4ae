/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/numerics/pivoted-lu.h"

/* A difference this much smaller than its terms is taken for 0. Unlike a threshold on the pivots,
 * this finds the same rank in any units. */
#define CANCELLED 1e-13

bool rf_all_finite(const double *values, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (!isfinite(values[i]))
            return false;
    return true;
}

static size_t list_members(RfMask mask, size_t size, size_t *members)
{
    size_t count = 0;
    for (size_t i = 0; i < size; i++)
        if (rf_mask_has(mask, i))
            members[count++] = i;
    return count;
}

static void exchange(size_t *order, size_t a, size_t b)
{
    const size_t kept = order[a];
    order[a] = order[b];
    order[b] = kept;
}

static bool choose_pivot(RfFactors *factors, const double *weights)
{
    const size_t first = factors->rank;
    size_t best_row = first, best_column = first;
    double best = 0;
    for (size_t i = first; i < factors->n_rows; i++) {
        const size_t row = factors->rows[i];
        for (size_t j = first; j < factors->n_columns; j++) {
            const double size = fabs(factors->lu.at[row][factors->columns[j]]) * weights[row];
            if (size > best) {
                best = size;
                best_row = i;
                best_column = j;
            }
        }
    }
    if (best == 0)
        return false;
    exchange(factors->rows, first, best_row);
    exchange(factors->columns, first, best_column);
    return true;
}

static void eliminate(RfFactors *factors)
{
    const double *pivots = factors->lu.at[factors->rows[factors->rank]];
    const size_t column = factors->columns[factors->rank];
    for (size_t i = factors->rank + 1; i < factors->n_rows; i++) {
        double *row = factors->lu.at[factors->rows[i]];
        if (row[column] == 0)
            continue;
        row[column] /= pivots[column];
        for (size_t k = factors->rank + 1; k < factors->n_columns; k++) {
            const size_t j = factors->columns[k];
            const double rest = row[j] - row[column] * pivots[j];
            row[j] = fabs(rest) > CANCELLED * fabs(row[j]) ? rest : 0;
        }
    }
}

bool rf_factors_init(RfFactors *factors, const RfMatrix *matrix, size_t size, RfMask rows,
                     RfMask columns)
{
    factors->size = size;
    factors->rank = 0;
    factors->n_rows = list_members(rows, size, factors->rows);
    factors->n_columns = list_members(columns, size, factors->columns);

    double weights[RF_MAX_UNKNOWNS];
    for (size_t k = 0; k < factors->n_rows; k++) {
        const size_t i = factors->rows[k];
        double sum = 0;
        for (size_t l = 0; l < factors->n_columns; l++) {
            const size_t j = factors->columns[l];
            factors->lu.at[i][j] = matrix->at[i][j];
            sum += fabs(matrix->at[i][j]);
        }
        if (!isfinite(sum))
            return false;
        weights[i] = 1 / (sum + DBL_MIN);
    }
    for (; choose_pivot(factors, weights); factors->rank++)
        eliminate(factors);
    return true;
}

void rf_factors_solve(const RfFactors *factors, const double *right, double *solution)
{
    double reduced[RF_MAX_UNKNOWNS];
    for (size_t i = 0; i < factors->rank; i++) {
        const double *row = factors->lu.at[factors->rows[i]];
        double rest = right[factors->rows[i]];
        for (size_t j = 0; j < i; j++)
            rest -= row[factors->columns[j]] * reduced[j];
        reduced[i] = rest;
    }
    for (size_t j = 0; j < factors->size; j++)
        solution[j] = 0;
    for (size_t i = factors->rank; i-- > 0;) {
        const double *row = factors->lu.at[factors->rows[i]];
        double rest = reduced[i];
        for (size_t j = i + 1; j < factors->rank; j++)
            rest -= row[factors->columns[j]] * reduced[j];
        solution[factors->columns[i]] = reduced[i] = rest / row[factors->columns[i]];
    }
}

double rf_shifted_determinant(const RfMatrix *matrix, size_t n, double shift)
{
    /* An absent species has a row with only its diagonal entry, which is a factor by itself. */
    size_t kept[RF_MAX_UNKNOWNS], size = 0;
    double determinant = 1;
    for (size_t i = 0; i < n; i++) {
        double others = 0;
        for (size_t j = 0; j < n; j++)
            others += j != i ? fabs(matrix->at[i][j]) : 0;
        if (!isfinite(others + matrix->at[i][i]))
            return NAN;
        if (others == 0)
            determinant *= matrix->at[i][i] - shift;
        else
            kept[size++] = i;
    }
    RfMatrix lu;
    size_t order[RF_MAX_UNKNOWNS];
    for (size_t i = 0; i < size; i++) {
        for (size_t j = 0; j < size; j++)
            lu.at[i][j] = matrix->at[kept[i]][kept[j]] - (i == j ? shift : 0);
        order[i] = i;
    }
    for (size_t k = 0; k < size && determinant != 0; k++) {
        size_t best = k;
        for (size_t i = k + 1; i < size; i++)
            best = fabs(lu.at[order[i]][k]) > fabs(lu.at[order[best]][k]) ? i : best;
        exchange(order, k, best);
        const double *pivots = lu.at[order[k]];
        determinant *= best == k ? pivots[k] : -pivots[k];
        for (size_t i = k + 1; i < size; i++) {
            double *row = lu.at[order[i]];
            if (row[k] == 0)
                continue;
            const double factor = row[k] / pivots[k];
            for (size_t j = k + 1; j < size; j++)
                row[j] -= factor * pivots[j];
        }
    }
    return determinant;
}
