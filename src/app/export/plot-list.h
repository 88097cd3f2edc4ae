/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The plots that the document has collected, to reorder, retitle and remove. */
#pragma once

#include <gtk/gtk.h>

#define RF_TYPE_PLOT_LIST (rf_plot_list_get_type())
G_DECLARE_FINAL_TYPE(RfPlotList, rf_plot_list, RF, PLOT_LIST, GtkBox)
