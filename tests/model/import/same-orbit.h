/* SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "model/import/import.h"

/* Fails the test unless foreign @text has the scheme and the first steps of the model @expected,
 * variable by variable in their order. Names without values take those of @expected, and must be
 * the ones in @lacking, between spaces, unless that is NULL. */
void rf_test_same_orbit(const char *text, const char *origin, const char *lacking,
                        const char *expected);
