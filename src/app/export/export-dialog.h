/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Chooses what to export and how, with a preview. Its settings are the scene's, and the window's
 * actions do the writing. */
#pragma once

#include "app/document.h"

#include <adwaita.h>

#define RF_TYPE_EXPORT_DIALOG (rf_export_dialog_get_type())
G_DECLARE_FINAL_TYPE(RfExportDialog, rf_export_dialog, RF, EXPORT_DIALOG, AdwWindow)

void rf_export_dialog_show(GtkWindow *window, RfDocument *document);
