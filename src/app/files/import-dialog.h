/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Shows the model that was read from foreign text beside that text, before it replaces the present
 * one. It asks where the text has two readings. */
#pragma once

#include "model/model.h"

#include <adwaita.h>

#define RF_TYPE_IMPORT_DIALOG (rf_import_dialog_get_type())
G_DECLARE_FINAL_TYPE(RfImportDialog, rf_import_dialog, RF, IMPORT_DIALOG, AdwWindow)

typedef void (*RfModelHandler)(void *owner, RfModel *model);

/* @origin is the name of the text's file, or RF_PASTED_TEXT. @owner must live as long as @parent.
 */
void rf_import_dialog_show(GtkWindow *parent, const char *text, const char *origin,
                           RfModelHandler accept, void *owner);
