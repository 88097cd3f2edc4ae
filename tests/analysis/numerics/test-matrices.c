/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Eigenvalues, determinants and complex systems, against closed forms and GSL. */
#include "analysis/numerics/complex-lu.h"
#include "analysis/numerics/eigenvalues.h"
#include "analysis/numerics/pivoted-lu.h"

#include <gsl/gsl_eigen.h>

#define MOST_ENTRIES (RF_MAX_VARIABLES * RF_MAX_VARIABLES)

/* Each of @expected has its own eigenvalue within @tolerance. */
static void expect_eigenvalues(const double *entries, size_t n, const double complex *expected,
                               double tolerance)
{
    double complex values[RF_MAX_VARIABLES];
    g_assert_true(rf_eigenvalues(entries, n, values, NULL));
    for (size_t i = 0; i < n; i++) {
        size_t nearest = 0;
        for (size_t k = 1; k < n; k++)
            if (cabs(values[k] - expected[i]) < cabs(values[nearest] - expected[i]))
                nearest = k;
        g_assert_cmpfloat(cabs(values[nearest] - expected[i]), <=, tolerance);
        values[nearest] = INFINITY;
    }
}

/* A cyclic permutation stalls the QR iteration unless it takes exceptional shifts. The units of the
 * variables and the size of the whole must not matter. */
static void test_circulants(void)
{
    static const double sizes[] = {1, 1e-200, 1e200}, diagonals[] = {0, -2};
    for (size_t n = 3; n <= RF_MAX_VARIABLES; n++)
        for (size_t k = 0; k < 12; k++) {
            const double size = sizes[k % 3], diagonal = diagonals[k / 3 % 2],
                         unit = k < 6 ? 1 : 1e9;
            double entries[MOST_ENTRIES] = {0};
            double complex expected[RF_MAX_VARIABLES];
            for (size_t i = 0; i < n; i++) {
                const size_t j = (i + 1) % n;
                entries[i * n + i] = size * diagonal;
                entries[i * n + j] = size * (i % 2 ? unit : 1) / (j % 2 ? unit : 1);
                expected[i] = size * (diagonal + cexp(2 * G_PI * I * (double)i / (double)n));
            }
            expect_eigenvalues(entries, n, expected, 1e-12 * size);
        }
}

static void test_blocks(void)
{
    /* Rows 0 and 2 rotate, and the others follow them without acting back. */
    const double entries[] = {1, 0, -2, 0, 5, 0.1, 6, 0, 2, 0, 1, 0, 7, 8, 9, 0.3};
    double complex values[4];
    uint8_t blocks[4];
    g_assert_true(rf_eigenvalues(entries, 4, values, blocks));
    g_assert_true(values[0] == CMPLX(1, 2) && values[1] == CMPLX(1, -2));
    g_assert_true(values[2] == 0.1 && values[3] == 0.3);
    g_assert_cmpmem(blocks, 4, ((const uint8_t[]){0, 0, 1, 3}), 4);
}

/* With a full diagonal, since zeros there would make defective eigenvalues. */
static void fill_randomly(GRand *random, size_t n, double *entries)
{
    const double density = g_rand_double(random);
    for (size_t i = 0; i < n * n; i++)
        entries[i] = i % (n + 1) == 0 || g_rand_double(random) < density
                         ? g_rand_double_range(random, -1, 1)
                         : 0;
}

static void test_against_gsl(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (size_t k = 0; k < 4000; k++) {
        const size_t n = 1 + k % RF_MAX_VARIABLES;
        double entries[MOST_ENTRIES] = {0}, copy[MOST_ENTRIES];
        fill_randomly(random, n, entries);
        memcpy(copy, entries, sizeof copy);
        double complex expected[RF_MAX_VARIABLES], product = 1;
        gsl_matrix_view view = gsl_matrix_view_array(copy, n, n);
        gsl_vector_complex_view result = gsl_vector_complex_view_array((double *)expected, n);
        gsl_eigen_nonsymm_workspace *workspace = gsl_eigen_nonsymm_alloc(n);
        g_assert_cmpint(gsl_eigen_nonsymm(&view.matrix, &result.vector, workspace), ==, 0);
        gsl_eigen_nonsymm_free(workspace);
        expect_eigenvalues(entries, n, expected, 1e-7);

        RfMatrix matrix = {0};
        for (size_t i = 0; i < n; i++) {
            memcpy(matrix.at[i], entries + i * n, n * sizeof(double));
            product *= expected[i] - 0.5;
        }
        g_assert_cmpfloat_with_epsilon(rf_shifted_determinant(&matrix, n, 0.5), creal(product),
                                       1e-10 * (1 + cabs(product)));
    }
}

static void test_complex_systems(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    for (size_t k = 0; k < 500; k++) {
        const size_t n = 1 + k % RF_MAX_VARIABLES;
        double re[MOST_ENTRIES] = {0}, im[MOST_ENTRIES] = {0};
        fill_randomly(random, n, re);
        fill_randomly(random, n, im);
        RfComplexFactors factors = {.n = n};
        double complex vector[RF_MAX_VARIABLES] = {0};
        for (size_t i = 0; i < n; i++)
            for (size_t j = 0; j < n; j++) {
                factors.at[i][j] = CMPLX(re[i * n + j], im[i * n + j]);
                vector[i] += factors.at[i][j] * CMPLX(j, 1);
            }
        rf_complex_factor(&factors);
        rf_complex_solve(&factors, vector);
        for (size_t j = 0; j < n; j++)
            g_assert_cmpfloat(cabs(vector[j] - CMPLX(j, 1)), <, 1e-9);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/matrices/circulants", test_circulants);
    g_test_add_func("/matrices/blocks", test_blocks);
    g_test_add_func("/matrices/against-gsl", test_against_gsl);
    g_test_add_func("/matrices/complex-systems", test_complex_systems);
    return g_test_run();
}
