/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Short ways for a test to say which problem it is about. */
#pragma once

#include "analysis/setup.h"

/* @model is a built-in's name, or model text if it holds "=". @scheme is a scheme's name, or NULL
 * for the default. @settings is NULL or like "h=2.3 m=0.8 x=0.5". Free with rf_setup_clear(). */
RfSetup rf_test_setup(const char *model, const char *scheme, const char *settings);

/* Applies more settings, written as above. */
void rf_test_set(RfSetup *setup, const char *settings);

/* The text of a ring of @n Ricker maps with the parameters r, a and b: species i, from 0, becomes
 * x exp(ρ r (1 − x − a next − b previous)) for ρ = rf_test_ring_rate(i). The caller frees it. */
char *rf_test_ring(size_t n);
double rf_test_ring_rate(size_t species);

/* The index of a parameter that must exist. */
size_t rf_test_parameter(const RfSetup *setup, const char *name);

#define rf_assert_relative(actual, expected, tolerance)                                            \
    g_assert_cmpfloat_with_epsilon(actual, expected, fabs(expected) * (tolerance))
