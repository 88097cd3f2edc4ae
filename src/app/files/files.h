/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Opens files, asking first if unsaved work would be lost; suggests and remembers file names. */
#pragma once

#include "app/files/session.h"

/* What opening and saving act on. The window owns it, and is the parent of the dialogs. */
typedef struct {
    GtkWindow *window;
    RfDocument *document;
    RfSession *session;
} RfFiles;

/* The name of a new map, and what stands before the scheme of any other new model. No absolute path
 * or built-in model begins so. */
#define RF_NEW_MODEL ""
#define RF_NEW_PREFIX "new:"

/* A built-in model, a gallery scene or an absolute path, which may be of a state to recover. */
void rf_files_open(RfFiles *files, const char *name);
void rf_files_choose_and_open(RfFiles *files);

/* Offers the model that @text holds in any notation. */
void rf_files_import(RfFiles *files, const char *text);

/* Of a file's text, or NULL if it cannot be read. The caller frees it. */
char *rf_files_digest(const char *path);

/* A name for a new file about the document. The caller frees it. */
char *rf_files_suggest_name(const RfDocument *document, const char *extension);

/* A chooser may return a bare name. This adds the extension, unless a file would then be
 * overwritten without a question. The caller frees the result. */
char *rf_files_with_extension(const char *path, const char *extension);

void rf_files_remember(const char *path);
/* Of the files that were opened or saved, the latest first. Free it with g_strfreev(). */
GStrv rf_files_recent(void);
