/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Helper functions that many widgets share. */
#pragma once

#include "plot/colour.h"

#include <adwaita.h>
#include <stdbool.h>

#define RF_UI(file) "/org/refugia/Refugia/" file
/* The flags of a property that a template gives and nobody reads. */
#define RF_SET_ONCE (G_PARAM_WRITABLE | G_PARAM_CONSTRUCT_ONLY | G_PARAM_STATIC_STRINGS)

/* The name that a screen reader speaks, for @widget and the button inside it, if any. */
void rf_widget_name(void *widget, const char *name);
/* Names each button under @root that shows only an icon after its tooltip. */
void rf_widget_name_icons(void *root);

/* Changes a label only if the text differs, which avoids a layout in every frame of a drag. */
void rf_label_show(GtkLabel *label, const char *markup);
/* Likewise for plain text; the label hides while that is NULL. */
void rf_label_show_remark(GtkLabel *label, const char *text);
/* Likewise for the items of a drop-down; @titles is NULL-terminated. */
void rf_drop_down_show(GtkDropDown *drop_down, const GPtrArray *titles);

/* A container's snapshot method, which has all of it repainted if any of it is. GTK repaints the
 * whole window once the changes make more than 30 rectangles. */
void rf_snapshot_as_one_area(GtkWidget *widget, GtkSnapshot *snapshot);

void rf_box_clear(GtkBox *box);

RfTheme rf_current_theme(void);

/* Keeps the colours of a GtkSourceBuffer light or dark. */
void rf_source_buffer_follow_theme(GtkTextBuffer *buffer);
/* Takes ownership of an ARGB32 image. */
GdkTexture *rf_texture_take(cairo_surface_t *image);

/* A typeset symbol, its meaning in plain text, and a @control at the end. */
GtkWidget *rf_symbol_row_new(const char *symbol, const char *meaning, GtkWidget *control);
