/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A bifurcation as a list of named attributes. Text, JSON, CSV and the window each
 * print this list, so they cannot disagree. */
#pragma once

#include "analysis/continuation/branches.h"

/* In the order of JSON's members, so a new one goes last. */
typedef enum {
    RF_ATTRIBUTE_KIND,
    RF_ATTRIBUTE_VALUE,
    RF_ATTRIBUTE_PERIOD,
    RF_ATTRIBUTE_STATE,
    RF_ATTRIBUTE_COEFFICIENT,
    RF_ATTRIBUTE_ANGLE,
    RF_ATTRIBUTE_CRITICALITY,
    RF_ATTRIBUTE_SPEED,
    RF_ATTRIBUTE_RESONANCE,
    RF_ATTRIBUTE_FEASIBLE,
    RF_ATTRIBUTE_CHANGES_STABILITY,
    RF_ATTRIBUTE_SPURIOUS,
    RF_ATTRIBUTE_FREQUENCY,
    RF_ATTRIBUTE_SCENARIO,
} RfAttributeId;
#define RF_N_ATTRIBUTES (RF_ATTRIBUTE_SCENARIO + 1)

typedef enum {
    RF_ATTRIBUTE_IS_WORD,
    RF_ATTRIBUTE_IS_NUMBER,
    RF_ATTRIBUTE_IS_COUNT,
    RF_ATTRIBUTE_IS_FLAG,
    RF_ATTRIBUTE_IS_STATE,
} RfAttributeType;

typedef struct {
    const char *name; /* in JSON and CSV */
    RfAttributeType type;
    union {
        const char *word; /* NULL if it does not apply */
        double number;    /* a count too; NaN if it does not apply */
        bool flag;
        const double *state; /* borrowed from the bifurcation */
    };
    /* The rest is translated. An attribute without a label is shown as a note, by its text. */
    const char *label;
    char text[128]; /* in place of the value; empty if there is nothing to say */
} RfAttribute;

typedef struct {
    RfAttribute attributes[RF_N_ATTRIBUTES];
    const char *caution; /* a translated sentence on how reliable the values are, or NULL */
} RfDescription;

RfDescription rf_bifurcation_describe(const RfBifurcation *bifurcation);
/* Only its names, types and labels have a meaning. */
RfDescription rf_bifurcation_headings(void);
