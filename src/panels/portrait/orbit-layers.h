/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Draws one orbit in a portrait: as a line, as a cloud, or as the stairs of a cobweb. */
#pragma once

#include "panels/common/orbit-set.h"

/* Whether it plots a quantity against its own last value. */
static inline bool rf_portrait_is_cobweb(const RfPortraitSettings *settings)
{
    return settings->x == settings->y && settings->z == RF_NONE;
}

static inline RfStyle rf_portrait_start_style(RfColour colour)
{
    return (RfStyle){RF_SHAPE_PLUS, colour, 3.6, true};
}

/* Where a @state of all quantities lies on a @chart whose axes have their ranges. */
RfPoint rf_portrait_place(const RfChart *chart, const RfPortraitSettings *settings,
                          const double *state);

/* The rows before @transient are faint. @chart is laid out. */
bool rf_portrait_add_orbit(RfChart *chart, const RfScene *scene, const RfSetMember *member,
                           size_t transient, RfColour colour, GError **error);
