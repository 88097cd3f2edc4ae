/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the user may change about the look of any plot. */
#pragma once

#include "plot/chart.h"

#define RF_MAX_LABEL_BYTES 200

/* As typed, and padded with zeros. Empty for the usual text, and RF_NO_LABEL for none. */
typedef char RfLabelText[RF_MAX_LABEL_BYTES + 1];
#define RF_NO_LABEL "-"

/* In a flat plot, y is the vertical axis of every frame. In three dimensions z is upwards. */
typedef enum {
    RF_AXIS_X,
    RF_AXIS_Y,
    RF_AXIS_Z,
} RfAxisName;

#define RF_N_AXIS_NAMES (RF_AXIS_Z + 1)

/* A set of axes. */
typedef unsigned RfAxes;
#define RF_AXIS_BIT(name) (1U << (name))

/* MATLAB's usual one. */
#define RF_USUAL_AZIMUTH -37.5 /* NOLINT(bugprone-macro-parentheses): it is also made a string. */
#define RF_USUAL_ELEVATION 30

typedef struct {
    RfLabelText title;
    RfLabelText labels[RF_N_AXIS_NAMES]; /* “|” parts those of stacked frames */
    RfAxes log;
    RfLegendPlace legend;
    bool point_labels; /* of points and bifurcations */
    RfViewpoint viewpoint;
} RfAppearance;

static inline RfScale rf_appearance_scale(const RfAppearance *appearance, RfAxisName axis)
{
    return appearance->log & RF_AXIS_BIT(axis) ? RF_SCALE_LOG : RF_SCALE_LINEAR;
}

/* Of axis @index, as rf_chart_axis() counts. */
static inline RfAxisName rf_axis_name(bool has_depth, size_t index)
{
    return has_depth ? (RfAxisName)index : index == 0 ? RF_AXIS_X : RF_AXIS_Y;
}
