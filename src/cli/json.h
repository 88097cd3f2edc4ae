/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Builds and prints JSON. @name is a member's name, or NULL for an element of an array. */
#pragma once

#include "algebra/count.h"
#include "analysis/equilibria/stability.h"

#include <json-glib/json-glib.h>

void rf_json_begin_object(JsonBuilder *json, const char *name);
void rf_json_begin_array(JsonBuilder *json, const char *name);

/* These give null for NULL, for a number that is not finite, and for RF_NONE. */
void rf_json_text(JsonBuilder *json, const char *name, const char *text);
void rf_json_number(JsonBuilder *json, const char *name, double number);
void rf_json_count(JsonBuilder *json, const char *name, size_t count);
void rf_json_flag(JsonBuilder *json, const char *name, bool flag);

void rf_json_numbers(JsonBuilder *json, const char *name, const double *numbers, size_t count);
/* An object with a member for each variable. */
void rf_json_state(JsonBuilder *json, const char *name, const RfModel *model, const double *state);
void rf_json_complex_numbers(JsonBuilder *json, const char *name, const RfComplex *numbers,
                             size_t count);
void rf_json_eigenvalues(JsonBuilder *json, const RfStability *stability);

/* The members "period", as rf_reported_period() gives it, and "extinct"; and "points", for a fixed
 * point or a cycle. */
void rf_json_attractor(JsonBuilder *json, const RfSetup *setup, size_t period, double period_time,
                       const double *points, RfMask extinct);

/* The members "exact_count", null unless it is finite, and "exact_count_status". */
void rf_json_exact_count(JsonBuilder *json, RfCount count);

/* As text: indented, with a list or an object of plain values on one line. JSON-GLib's own
 * generator cannot be used, because version 1.6 writes 1e20 as "1e+20.0". */
void rf_json_append(GString *out, JsonNode *node);
void rf_json_append_string(GString *out, const char *text);
