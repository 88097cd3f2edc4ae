/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The control laws, each a rewrite of a system's rule. With the gains K and the target x*: */
#pragma once

#include "model/schemes/system.h"

typedef enum {
    RF_CONTROL_FEEDBACK, /* −K (x − x*) is added to the first rule */
    RF_CONTROL_HYBRID,   /* the map becomes ρ F(x) + (1 − ρ) x */
    RF_CONTROL_OGY,      /* a parameter becomes p − K (x − x*), within a radius of the target */
} RfControlMethod;

typedef struct {
    RfControlMethod method;
    size_t parameter; /* of OGY control */
} RfControlLaw;

/* Sets RF_ERROR_MEANINGLESS if @law does not apply to @system. */
bool rf_control_law_check(RfControlLaw law, const RfSystem *system, GError **error);

/* Fails likewise, or past the graph's size limit. */
RfSystem *rf_system_with_control(const RfSystem *system, RfControlLaw law, GError **error);
