/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The text of a *.refugia file. docs/scenes.md describes the format. */
#pragma once

#include "scene/scene.h"

#define RF_SCENE_VERSION 2 /* the newest that is read */
/* Of the title and the caption together. */
#define RF_MAX_HEADING_BYTES ((size_t)4 << 20)
/* Enough for any scene: a byte of the model takes up to 9 bytes, and one of a heading 2. */
#define RF_MAX_SCENE_BYTES ((size_t)32 << 20)

/* In the oldest version of the format that holds @scene. The caller frees the result. */
char *rf_scene_write(const RfScene *scene);

/* Errors start "@origin:line:column: ". */
RfScene *rf_scene_read(const char *text, const char *origin, GError **error);

/* The last line counts even if it is empty. */
size_t rf_count_lines(const char *text);

/* Whether text claims to be a scene rather than a model. */
bool rf_scene_recognise(const char *text);

/* The scene for an edited @model, with all of @scene that still has a meaning. A value that the
 * edit itself changed is taken from the text. */
RfScene *rf_scene_with_model(const RfScene *scene, RfModel *model, GError **error);

/* Whether the two would be saved as the same text. */
bool rf_scene_equal(const RfScene *first, const RfScene *second);
