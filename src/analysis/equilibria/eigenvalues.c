/* SPDX-License-Identifier: GPL-3.0-or-later */
/* By the quadratic formula, or for three variables and more from GSL. */
#include "analysis/equilibria/eigenvalues.h"

#include <math.h>

static void solve_quadratic(const double *m, double complex *values)
{
    const double mean = (m[0] + m[3]) / 2, half_gap = (m[0] - m[3]) / 2, coupling = m[1] * m[2];
    const double discriminant = half_gap * half_gap + coupling;
    if (coupling == 0) {
        values[0] = m[0];
        values[1] = m[3];
    } else if (discriminant < 0) {
        values[0] = CMPLX(mean, sqrt(-discriminant));
        values[1] = conj(values[0]);
    } else {
        const double larger = mean + copysign(sqrt(discriminant), mean);
        values[0] = larger;
        values[1] = larger != 0 ? (m[0] * m[3] - coupling) / larger : 0;
    }
}

bool rf_eigenvalues(RfResidualSystem *problem, double *entries, size_t n, double complex *values)
{
    if (n == 1) {
        values[0] = entries[0];
        return true;
    }
    if (n == 2) {
        solve_quadratic(entries, values);
        return true;
    }
    gsl_matrix_view matrix = gsl_matrix_view_array(entries, n, n);
    gsl_vector_complex_view result = gsl_vector_complex_view_array((double *)values, n);
    return gsl_eigen_nonsymm(&matrix.matrix, &result.vector, problem->eigen[n]) == GSL_SUCCESS;
}
