/* SPDX-License-Identifier: GPL-3.0-or-later */
/* An entry for an exact value. It emits "committed" with its text, on Enter or on losing the focus,
 * with any decimal comma turned into a point. */
#pragma once

#include <gtk/gtk.h>
#include <stdbool.h>

#define RF_TYPE_ENTRY (rf_entry_get_type())
G_DECLARE_FINAL_TYPE(RfEntry, rf_entry, RF, ENTRY, GtkEntry)

RfEntry *rf_entry_new(int width_in_characters);
/* For a title or a label, whose commas stay. */
RfEntry *rf_entry_new_for_label(void);

/* What the user is typing stays unless the value has changed. */
void rf_entry_show(RfEntry *self, const char *text);
void rf_entry_show_number(RfEntry *self, double value);

/* With a decimal point. The caller frees it. */
char *rf_entry_text(RfEntry *self);
