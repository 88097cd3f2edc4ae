/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/equilibria/delay/delay-stability.h"

#include <math.h>

/* Infinitely many roots are stable, so an unstable point is a saddle. */
static RfPointType type_of(const RfCharacteristicRoots *roots, double tolerance)
{
    RfSpectrum spectrum = rf_spectrum_of_roots(roots);
    if (roots->is_finite)
        spectrum.n = roots->dimension;
    const RfPointType type = rf_spectrum_type(&spectrum, tolerance);
    return type == RF_POINT_SOURCE && !roots->is_finite ? RF_POINT_SADDLE : type;
}

/* By the first root, which rules how an orbit comes or goes. */
static RfPointSubtype subtype_of(const RfCharacteristicRoots *roots, RfPointType type,
                                 double tolerance)
{
    if (roots->count == 0 || type == RF_POINT_UNDECIDED || roots->roots[0].is_eigenvalue)
        return RF_SUBTYPE_NONE;
    const bool rotates = roots->roots[0].part == RF_PART_COMPLEX;
    if (type == RF_POINT_NON_HYPERBOLIC)
        return rotates && roots->roots[0].test <= tolerance ? RF_SUBTYPE_CENTRE : RF_SUBTYPE_NONE;
    if (rotates)
        return RF_SUBTYPE_FOCUS;
    return type == RF_POINT_SADDLE ? RF_SUBTYPE_NONE : RF_SUBTYPE_NODE;
}

RfStability rf_delay_stability(const RfCharacteristicRoots *roots, double tolerance, size_t wanted)
{
    const RfPointType type = type_of(roots, tolerance);
    RfStability stability = {type,
                             type,
                             subtype_of(roots, type, tolerance),
                             .trace = NAN,
                             .determinant = NAN,
                             .critical_order = NAN};
    for (size_t i = 0; i < RF_MAX_VARIABLES; i++)
        stability.eigenvalues[i] = (RfComplex){NAN, NAN};
    for (const RfCharacteristicRoot *root = roots->roots; root < roots->roots + roots->count;
         root++) {
        const bool completes_pair = cimag(root->value) < 0;
        if (stability.n_eigenvalues >= wanted && root->test < -tolerance && !completes_pair)
            break;
        if (!root->is_eigenvalue)
            stability.eigenvalues[stability.n_eigenvalues++] =
                (RfComplex){creal(root->value) + roots->is_discrete, cimag(root->value)};
    }
    return stability;
}
