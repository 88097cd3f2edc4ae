/* SPDX-License-Identifier: GPL-3.0-or-later */
/* An extra orbit for comparison, stored as its differences from the scene's own orbit. */
#pragma once

#include "analysis/setup.h"

typedef struct {
    RfKernel *kernel;                 /* of its own scheme, or NULL */
    double values[RF_MAX_PARAMETERS]; /* NaN where the scene's value holds */
    double start[RF_MAX_VARIABLES];   /* likewise */
    /* A kept orbit takes nothing from the scene, so it has its own start mode and feedback. */
    bool kept, near;
    RfFeedback feedback;
} RfOverlay;

/* One that differs in nothing yet. */
RfOverlay rf_overlay_blank(void);
/* One that stays as @setup is now. */
RfOverlay rf_overlay_keep(const RfSetup *setup);
void rf_overlay_copy(RfOverlay *copy, const RfOverlay *overlay);
void rf_overlay_clear(RfOverlay *overlay);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RfOverlay, rf_overlay_clear)

/* With the model and the tolerance of @base. */
bool rf_overlay_set_scheme(RfOverlay *overlay, const RfSetup *base, const RfScheme *scheme,
                           GError **error);
/* Sets a parameter or a variable's start of @base's model. */
bool rf_overlay_set(RfOverlay *overlay, const RfSetup *base, const char *name, double value,
                    GError **error);

/* @base with the differences. It borrows a kernel from one of the two. */
RfSetup rf_overlay_apply(const RfOverlay *overlay, const RfSetup *base);
