/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The part of a plot's menu that every panel has: its title, axes, legend and labels. */
#pragma once

#include "app/document.h"

#define RF_TYPE_APPEARANCE_OPTIONS (rf_appearance_options_get_type())
G_DECLARE_FINAL_TYPE(RfAppearanceOptions, rf_appearance_options, RF, APPEARANCE_OPTIONS, GtkBox)

GtkWidget *rf_appearance_options_new(RfDocument *document, RfPanelKind kind);
