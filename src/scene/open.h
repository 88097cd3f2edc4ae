/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Opens a built-in name or any supported file as a scene, and saves a scene. */
#pragma once

#include "model/import/import.h"
#include "scene/scene.h"

typedef enum {
    RF_SOURCE_BUILTIN, /* a model or a gallery scene */
    RF_SOURCE_MODEL,   /* in the model language */
    RF_SOURCE_XPPAUT,
    RF_SOURCE_FOREIGN, /* see model/import */
    RF_SOURCE_SCENE,
    RF_SOURCE_PNG,
} RfSource;

typedef struct {
    /* For foreign text. Without all its values, or with a question, that is refused. */
    GHashTable *values; /* as in RfImportChoices */
    bool is_to_convert; /* so that text in a file of any name is foreign */

    RfSource source;
    /* Of foreign text, also after a failure; the second may then be NULL. */
    char *text;
    RfImport *import;
} RfOpening;

void rf_opening_clear(RfOpening *opening);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RfOpening, rf_opening_clear)

/* A model file in any notation, a scene file or an exported PNG. @opening may be NULL. */
RfScene *rf_scene_load(const char *path, RfOpening *opening, GError **error);

bool rf_scene_is_builtin(const char *name);
/* A built-in model or gallery scene of this name, or else the file. */
RfScene *rf_scene_open(const char *name, RfOpening *opening, GError **error);

bool rf_scene_save(const RfScene *scene, const char *path, GError **error);
