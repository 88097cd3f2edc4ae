/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The differential equations that the tests of this folder share. */
#pragma once

/* Rosenzweig and MacArthur. The equilibrium has x = 1 and y = 2 (1 − 1/K). */
#define ENRICHMENT                                                                                 \
    "var x = 1, y = 1\nparam K = 5\n"                                                              \
    "dx/dt = x*(1 - x/K) - x*y/(1 + x)\ndy/dt = x*y/(1 + x) - 0.5*y"

#define HASTINGS_POWELL                                                                            \
    "var x = 0.8, y = 0.2, z = 8\nparam b = 3, d = 0.01\n"                                         \
    "dx/dt = x*(1 - x) - 5*x*y/(1 + b*x)\n"                                                        \
    "dy/dt = 5*x*y/(1 + b*x) - 0.1*y*z/(1 + 2*y) - 0.4*y\n"                                        \
    "dz/dt = 0.1*y*z/(1 + 2*y) - d*z"

#define SIGNED_LORENZ                                                                              \
    "var x = 1, y = 1, z = 1\nsigned x, y, z\nparam r = 28\n"                                      \
    "dx/dt = 10*(y - x)\ndy/dt = r*x - y - x*z\ndz/dt = x*y - 8/3*z"

#define LOTKA_VOLTERRA "var x = 2, y = 1\ndx/dt = x*(1 - y)\ndy/dt = 4*y*(x - 1)"

#define VAN_DER_POL                                                                                \
    "var x = 2, y = 0\nsigned x, y\nparam mu = 1000\ndx/dt = y\ndy/dt = mu*(1 - x^2)*y - x"

#define ROBERTSON                                                                                  \
    "var a = 1, b = 0, c = 0\nparam k = 0.04\n"                                                    \
    "da/dt = -k*a + 1e4*b*c\ndb/dt = k*a - 1e4*b*c - 3e7*b^2\ndc/dt = 3e7*b^2"

/* Bautin's normal form, moved so that no parameter is 0 at a bifurcation:
 * r′ = r (a − 1 + (b − 2) r² − r⁴) and θ′ = 3. */
#define BAUTIN                                                                                     \
    "var x = 0.5, y = 0\nsigned x, y\nparam a = 1, b = 3\n"                                        \
    "let g = a - 1 + (b - 2)*(x^2 + y^2) - (x^2 + y^2)^2\n"                                        \
    "dx/dt = g*x - 3*y\ndy/dt = 3*x + g*y"

/* θ′ = 5, r′ = r z and z′ = 1 − r² + (m − 1) z − z³. The cycle r = 1, z = 0 has the exponents that
 * solve λ² − (m − 1) λ + 2 = 0, and for m > 1 a torus surrounds it. */
#define TORUS                                                                                      \
    "var x = 1.2, y = 0, z = 0.1\nsigned x, y, z\nparam m = 1\n"                                   \
    "dx/dt = z*x - 5*y\ndy/dt = 5*x + z*y\ndz/dt = 1 - x^2 - y^2 + (m - 1)*z - z^3"
