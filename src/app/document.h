/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The scene that the window shows, with its history and the files that it came from. Widgets
 * show it and commit changes to it; siblings do not call each other. */
#pragma once

#include "scene/open.h"

#include <gtk/gtk.h>

/* Signals: "changed", and "notice" with a message for the user. */
#define RF_TYPE_DOCUMENT (rf_document_get_type())
G_DECLARE_FINAL_TYPE(RfDocument, rf_document, RF, DOCUMENT, GObject)

#define RF_DIGEST_TYPE G_CHECKSUM_SHA256

/* Where a scene came from, and how it was when that was last read or written. */
typedef struct {
    char *scene_path, *model_path; /* absolute, or NULL */
    RfScene *saved_scene;          /* NULL if it had unsaved changes when the program last ended */
    char *saved_text;              /* the model's text, or NULL likewise */
    char *scene_digest;            /* of the scene's file, or NULL if that is not known */
} RfOrigin;

RfOrigin rf_origin_copy(const RfOrigin *origin);
void rf_origin_clear(RfOrigin *origin);
/* Whether @scene has collected plots that are not saved there. */
bool rf_origin_lacks_plots(const RfOrigin *origin, const RfScene *scene);

RfDocument *rf_document_new(const RfScene *scene);

const RfScene *rf_document_scene(const RfDocument *self);
const RfOrigin *rf_document_origin(const RfDocument *self);

/* Calls @update now and after every change, for as long as @object lives. */
void rf_document_follow(RfDocument *self, void *object, GCallback update);

/* A copy to change and commit. The caller owns it. */
RfScene *rf_document_draft(const RfDocument *self);
/* Makes @draft current; or, if there is an @error, tells the user and keeps the last good scene.
 * Commits in one drag, or in quick succession with the same @source, are one step to undo. */
void rf_document_commit(RfDocument *self, const RfScene *draft, const GError *error,
                        const void *source);
/* The same for one of the scene's settings. */
void rf_document_set(RfDocument *self, const char *setting, const char *text);
void rf_document_notify(RfDocument *self, const char *message);

/* A drag lasts from a press on @widget until the release. */
void rf_document_watch_drags(RfDocument *self, GtkWidget *widget);
/* So does a slider that plays. Call this when one starts, and when it stops. */
void rf_document_count_player(RfDocument *self, bool starts);
bool rf_document_is_dragging(const RfDocument *self);
bool rf_document_is_playing(const RfDocument *self);

/* Replaces the scene, as a step that can be undone. Copies @origin. */
void rf_document_replace(RfDocument *self, const RfScene *scene, const RfOrigin *origin);
/* The same, but clears the history. */
void rf_document_start_over(RfDocument *self, const RfScene *scene, const RfOrigin *origin);
/* Call these when the file at @path holds @text. Both are copied. */
void rf_document_mark_scene_saved(RfDocument *self, const char *path, const char *text);
void rf_document_mark_model_saved(RfDocument *self, const char *path, const char *text);

/* The model's text as the user last left it, which may not parse. Then the last good model stays,
 * and the fault is not NULL. */
const char *rf_document_text(const RfDocument *self);
const RfFault *rf_document_fault(const RfDocument *self);
void rf_document_set_text(RfDocument *self, const char *text);

bool rf_document_model_is_unsaved(const RfDocument *self);
/* Whether typed equations, collected plots or changes to a scene file would be lost if it were
 * replaced. */
bool rf_document_is_unsaved(const RfDocument *self);

/* @steps is −1 to undo and 1 to redo. */
bool rf_document_can_move(const RfDocument *self, int steps);
void rf_document_move(RfDocument *self, int steps);
