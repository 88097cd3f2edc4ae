/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The problem that every analysis is given: a kernel, its values and how orbits start. */
#pragma once

#include "base/scale.h"
#include "engine/kernel.h"
#include "engine/threads/progress.h"

#include <math.h>

typedef enum {
    RF_START_FIXED, /* at the start point */
    RF_START_NEAR,  /* near the coexistence point */
    RF_START_UP,    /* in an upward sweep, at the previous final state; otherwise as if fixed */
    RF_START_DOWN,
} RfStartMode;

/* The control of orbits. Fixed points ignore it. */
typedef struct {
    bool enabled;
    bool has_target; /* otherwise the target is the coexistence point */
    RfControlLaw law;
    RfState gains;
    RfState target; /* the fixed point nearest to this is meant */
    double rho;     /* of hybrid control */
    double radius;  /* within which OGY control acts; 0 for everywhere */
} RfFeedback;

#define RF_NO_FEEDBACK ((RfFeedback){.law.parameter = RF_NONE, .rho = 1})

/* A plain copy borrows the kernel. Make one to try other values. */
typedef struct {
    RfKernel *kernel;
    RfModel *model; /* the kernel's */
    const RfScheme *scheme;
    double values[RF_MAX_SLOTS];
    RfState start;
    RfStartMode start_mode;
    RfFeedback feedback;
    double tolerance; /* the kernel's; after a change, set the scheme again */
} RfSetup;

/* Evenly spaced values of a parameter or of a variable's start, both ends included. */
typedef struct {
    size_t index;
    RfRange range;
    size_t count;
    RfScale scale; /* in which they are even */
} RfSweep;

/* Takes the model's own values. On failure @setup is empty, and safe to clear. */
bool rf_setup_init(RfSetup *setup, RfModel *model, const RfScheme *scheme, GError **error);
void rf_setup_clear(RfSetup *setup);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RfSetup, rf_setup_clear)

/* Keeps the values. On failure nothing changes. */
bool rf_setup_set_scheme(RfSetup *setup, const RfScheme *scheme, GError **error);

/* Sets a parameter or a variable's start. On failure nothing changes. */
bool rf_setup_set(RfSetup *setup, const char *name, double value, GError **error);

/* Their names, separated by commas. The caller frees the text. */
char *rf_variables_join(const RfModel *model, RfMask variables);

/* A sweep of one value gives its low end. */
double rf_sweep_value(const RfSweep *sweep, size_t position);
