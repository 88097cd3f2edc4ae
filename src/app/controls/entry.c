/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/controls/entry.h"

#include "base/number.h"

#include <glib/gi18n.h>
#include <math.h>

struct _RfEntry {
    GtkEntry parent;
    char *shown; /* the text without the user's typing */
    bool verbatim;
};

G_DEFINE_FINAL_TYPE(RfEntry, rf_entry, GTK_TYPE_ENTRY)

static guint committed_signal;

static bool is_edited(RfEntry *self)
{
    return !g_str_equal(gtk_editable_get_text(GTK_EDITABLE(self)), self->shown);
}

char *rf_entry_text(RfEntry *self)
{
    return g_strdelimit(g_strdup(gtk_editable_get_text(GTK_EDITABLE(self))),
                        self->verbatim ? "" : ",", '.');
}

static void commit(RfEntry *self)
{
    if (!is_edited(self))
        return;
    g_free(self->shown);
    self->shown = g_strdup(gtk_editable_get_text(GTK_EDITABLE(self)));
    g_autofree char *text = rf_entry_text(self);
    g_signal_emit(self, committed_signal, 0, text);
}

static gboolean revert(GtkWidget *widget, GVariant *arguments, void *data)
{
    RfEntry *self = RF_ENTRY(widget);
    if (!is_edited(self))
        return GDK_EVENT_PROPAGATE;
    gtk_editable_set_text(GTK_EDITABLE(self), self->shown);
    return GDK_EVENT_STOP;
}

/* Asked for on demand: setting a tooltip's text costs a round trip to the display. */
static gboolean query_tooltip(GtkWidget *widget, int x, int y, gboolean keyboard,
                              GtkTooltip *tooltip)
{
    const char *text = RF_ENTRY(widget)->shown;
    gtk_tooltip_set_text(tooltip, text);
    return (int)strlen(text) > gtk_editable_get_width_chars(GTK_EDITABLE(widget));
}

static void finalize(GObject *object)
{
    g_free(RF_ENTRY(object)->shown);
    G_OBJECT_CLASS(rf_entry_parent_class)->finalize(object);
}

static void rf_entry_class_init(RfEntryClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    GTK_WIDGET_CLASS(class)->query_tooltip = query_tooltip;
    gtk_widget_class_add_binding(GTK_WIDGET_CLASS(class), GDK_KEY_Escape, 0, revert, NULL);
    committed_signal = g_signal_new("committed", RF_TYPE_ENTRY, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                    NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void rf_entry_init(RfEntry *self)
{
    self->shown = g_strdup("");
    gtk_widget_add_css_class(GTK_WIDGET(self), "field");
    gtk_widget_set_has_tooltip(GTK_WIDGET(self), TRUE);
    gtk_widget_set_valign(GTK_WIDGET(self), GTK_ALIGN_CENTER);
    /* Ctrl+Z then undoes the change to the scene. */
    gtk_editable_set_enable_undo(GTK_EDITABLE(self), FALSE);
    g_signal_connect(self, "activate", G_CALLBACK(commit), NULL);
    GtkEventController *focus = gtk_event_controller_focus_new();
    g_signal_connect_swapped(focus, "leave", G_CALLBACK(commit), self);
    gtk_widget_add_controller(GTK_WIDGET(self), focus);
}

RfEntry *rf_entry_new(int width_in_characters)
{
    return g_object_new(RF_TYPE_ENTRY, "width-chars", width_in_characters, "max-width-chars",
                        width_in_characters, NULL);
}

RfEntry *rf_entry_new_for_label(void)
{
    RfEntry *self = rf_entry_new(16);
    self->verbatim = true;
    gtk_entry_set_placeholder_text(GTK_ENTRY(self), _("auto"));
    return self;
}

void rf_entry_show(RfEntry *self, const char *text)
{
    if (g_str_equal(text, self->shown))
        return;
    g_free(self->shown);
    self->shown = g_strdup(text);
    gtk_editable_set_text(GTK_EDITABLE(self), text);
}

void rf_entry_show_number(RfEntry *self, double value)
{
    const RfNumberText exact = rf_number_exact(value);
    /* Clipped, a long row of zeros would read as a smaller number. */
    const bool is_long =
        fabs(value) >= 1e7 && strspn(exact.text, "-0123456789.") == strlen(exact.text);
    if (!is_long) {
        rf_entry_show(self, exact.text);
        return;
    }
    const size_t sign = value < 0;
    const int power = (int)(strcspn(exact.text, ".") - sign) - 1;
    g_autoptr(GString) text = g_string_new(exact.text);
    g_string_replace(text, ".", "", 1);
    g_string_insert_c(text, (gssize)sign + 1, '.');
    while (text->str[text->len - 1] == '0')
        g_string_truncate(text, text->len - 1);
    g_string_truncate(text, text->len - (text->str[text->len - 1] == '.'));
    g_string_append_printf(text, "e%d", power);
    rf_entry_show(self, text->str);
}
