/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A scene's settings by name and as text. Scene files, the window's controls and the command line
 * all go through this one table, so they accept and refuse the same values. */
#pragma once

#include "scene/scene.h"

#define RF_MAX_IMAGE_SIDE 32767 /* pixels; Cairo's limit */

typedef enum {
    RF_SETTING_FLAG,      /* bool */
    RF_SETTING_COUNT,     /* size_t */
    RF_SETTING_NUMBER,    /* double */
    RF_SETTING_TEXT,      /* RfLabelText */
    RF_SETTING_RANGE,     /* RfRange, written A..B */
    RF_SETTING_PANELS,    /* RfPanels, written as names with spaces between */
    RF_SETTING_ENUM,      /* one of the choices */
    RF_SETTING_PARAMETER, /* size_t, written as its name; likewise the next two */
    RF_SETTING_VARIABLE,
    RF_SETTING_QUANTITY,
} RfSettingType;

typedef struct {
    const char *id; /* "group.key", as in a scene file */
    size_t offset;  /* in RfScene */
    RfSettingType type;
    RfPanels resets_zoom;    /* the panels whose zoom is reset when this changes */
    RfRange limits;          /* of a count or a number */
    const RfChoice *choices; /* of an enum, ending in a NULL name */
    const RfChoice *none;    /* what stands for RF_NONE or an unset range, if that is allowed */
    size_t zoom; /* the offset of the zoom that overrides this range while it is set; or 0 */
    void (*changed)(RfScene *scene, void *field);
    bool of_parameter; /* this range is an RfSceneAxis's, and must suit its parameter */
    /* Of a setting that version 1 of the scene format lacks: its default, which is not written. */
    const char *usual;
} RfSetting;

/* In the order in which they must be applied, ending in a NULL id. */
extern const RfSetting rf_settings[];
/* By RfPanelKind. */
extern const RfChoice rf_panel_choices[];

/* @id must exist. */
const RfSetting *rf_setting_find(const char *id);
/* The setting with this @key in the group of a panel, or NULL. */
const RfSetting *rf_setting_of_panel(RfPanelKind kind, const char *key);

/* The caller frees the result. */
char *rf_setting_get(const RfSetting *setting, const RfScene *scene);
/* The range that is in effect: the zoom if there is one. */
RfRange rf_setting_range(const RfSetting *setting, const RfScene *scene);
/* Changes nothing on failure. */
bool rf_setting_set(const RfSetting *setting, RfScene *scene, const char *text, GError **error);

/* What a setting from RF_SETTING_ENUM on may be set to, as a NULL-terminated array that borrows
 * its strings. The caller frees the array. */
const char **rf_setting_names(const RfSetting *setting, const RfScene *scene);
