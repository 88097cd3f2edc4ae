/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/controls/slider-row.h"

#include "app/controls/entry.h"
#include "app/controls/player.h"
#include "app/controls/range-fields.h"
#include "app/controls/widgets.h"
#include "app/document-property.h"
#include "model/typeset/typeset.h"
#include "panels/common/snap.h"
#include "scene/value-text.h"

#include <glib/gi18n.h>

struct _RfSliderRow {
    GtkBox parent;
    RfDocument *document;
    GtkBox *heading;
    GtkLabel *symbol, *meaning;
    RfEntry *field;
    GtkWidget *reset, *range_button, *track, *pause;
    RfRangeFields *range_fields;
    GtkRange *slider;

    const RfSliderTarget *target;
    size_t index;
    double value, default_value;
    RfRange default_range, range;
    bool updating;
    RfPlayer *player; /* while it plays */
};

G_DEFINE_FINAL_TYPE(RfSliderRow, rf_slider_row, GTK_TYPE_BOX)

/* A slider stops at round numbers, at least this many along its length. */
static const double stops = 400;

static void on_slid(RfSliderRow *self)
{
    if (self->updating)
        return;
    const double value = rf_round_within(gtk_range_get_value(self->slider), self->range, stops);
    g_autoptr(RfScene) draft = rf_document_draft(self->document);
    g_autoptr(GError) error = NULL;
    self->target->set_value(draft, self->index, value, &error);
    rf_document_commit(self->document, draft, error, self);
}

static void on_typed(RfSliderRow *self, const char *text)
{
    g_autoptr(RfScene) draft = rf_document_draft(self->document);
    g_autoptr(GError) error = NULL;
    double value;
    if (rf_number_parse(text, &value, &error))
        self->target->set_value(draft, self->index, value, &error);
    rf_document_commit(self->document, draft, error, NULL);
}

static void on_range_typed(RfSliderRow *self, const char *text)
{
    g_autoptr(RfScene) draft = rf_document_draft(self->document);
    g_autoptr(GError) error = NULL;
    RfRange range = self->default_range;
    if (!text[0] || rf_range_read(text, &range, &error))
        self->target->set_range(draft, self->index, range, &error);
    rf_document_commit(self->document, draft, error, NULL);
}

static void on_reset(RfSliderRow *self)
{
    g_autoptr(RfScene) draft = rf_document_draft(self->document);
    g_autoptr(GError) error = NULL;
    if (self->target->set_range(draft, self->index, self->default_range, &error))
        self->target->set_value(draft, self->index, self->default_value, &error);
    rf_document_commit(self->document, draft, error, NULL);
}

static void show_playing(RfSliderRow *self)
{
    gtk_widget_set_visible(self->pause, self->player != NULL);
    gtk_widget_set_visible(self->range_button, self->player == NULL);
}

static void stop_playing(void *row)
{
    RfSliderRow *self = row;
    g_clear_pointer(&self->player, rf_player_free);
    show_playing(self);
}

static void on_pause(RfSliderRow *self)
{
    stop_playing(self);
    gtk_widget_grab_focus(self->range_button);
}

static gboolean on_escape(GtkWidget *widget, GVariant *arguments, void *data)
{
    RfSliderRow *self = RF_SLIDER_ROW(widget);
    if (!self->player)
        return GDK_EVENT_PROPAGATE;
    on_pause(self);
    return GDK_EVENT_STOP;
}

static void on_play(RfSliderRow *self)
{
    gtk_menu_button_popdown(GTK_MENU_BUTTON(self->range_button));
    if (!self->player)
        self->player = rf_player_start(self->document, self->index, stop_playing, self);
    show_playing(self);
    gtk_widget_grab_focus(self->pause);
}

static void on_film(RfSliderRow *self)
{
    gtk_menu_button_popdown(GTK_MENU_BUTTON(self->range_button));
    gtk_widget_activate_action(GTK_WIDGET(self), "win.film", "u", (guint32)self->index);
}

/* Its button to stop must be in view while it plays. */
static void unmap(GtkWidget *widget)
{
    GTK_WIDGET_CLASS(rf_slider_row_parent_class)->unmap(widget);
    if (RF_SLIDER_ROW(widget)->player)
        stop_playing(widget);
}

static void rf_slider_row_class_init(RfSliderRowClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    RF_INSTALL_DOCUMENT(class, RfSliderRow, NULL);
    g_type_ensure(RF_TYPE_ENTRY);
    g_type_ensure(RF_TYPE_RANGE_FIELDS);
    widget->unmap = unmap;
    widget->snapshot = rf_snapshot_as_one_area;
    gtk_widget_class_add_binding(widget, GDK_KEY_Escape, 0, on_escape, NULL);
    gtk_widget_class_set_template_from_resource(widget, RF_UI("slider-row.ui"));
    gtk_widget_class_bind_template_child(widget, RfSliderRow, heading);
    gtk_widget_class_bind_template_child(widget, RfSliderRow, symbol);
    gtk_widget_class_bind_template_child(widget, RfSliderRow, meaning);
    gtk_widget_class_bind_template_child(widget, RfSliderRow, field);
    gtk_widget_class_bind_template_child(widget, RfSliderRow, reset);
    gtk_widget_class_bind_template_child(widget, RfSliderRow, range_button);
    gtk_widget_class_bind_template_child(widget, RfSliderRow, range_fields);
    gtk_widget_class_bind_template_child(widget, RfSliderRow, track);
    gtk_widget_class_bind_template_child(widget, RfSliderRow, slider);
    gtk_widget_class_bind_template_child(widget, RfSliderRow, pause);

    gtk_widget_class_bind_template_callback(widget, on_slid);
    gtk_widget_class_bind_template_callback(widget, on_typed);
    gtk_widget_class_bind_template_callback(widget, on_range_typed);
    gtk_widget_class_bind_template_callback(widget, on_reset);
    gtk_widget_class_bind_template_callback(widget, on_pause);
    gtk_widget_class_bind_template_callback(widget, on_play);
    gtk_widget_class_bind_template_callback(widget, on_film);
}

/* The wheel scrolls the list of sliders, rather than moving whichever passes under the pointer. */
static void ignore_wheel(GtkWidget *slider)
{
    g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(slider);
    for (guint i = 0; i < g_list_model_get_n_items(controllers); i++) {
        g_autoptr(GObject) controller = g_list_model_get_item(controllers, i);
        if (GTK_IS_EVENT_CONTROLLER_SCROLL(controller))
            gtk_event_controller_set_propagation_phase(GTK_EVENT_CONTROLLER(controller),
                                                       GTK_PHASE_NONE);
    }
}

/* Only where the text is cut short: a tooltip covers the slider, and GTK 4.8 can crash when the
 * pointer jumps onto one and presses. */
static gboolean on_meaning_queried(GtkLabel *meaning, int x, int y, gboolean keyboard,
                                   GtkTooltip *tooltip)
{
    gtk_tooltip_set_text(tooltip, gtk_label_get_text(meaning));
    return pango_layout_is_ellipsized(gtk_label_get_layout(meaning));
}

static void rf_slider_row_init(RfSliderRow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    ignore_wheel(GTK_WIDGET(self->slider));
    /* Playing would overwrite what is being typed. */
    GtkEventController *focus = gtk_event_controller_focus_new();
    g_signal_connect_swapped(focus, "enter", G_CALLBACK(stop_playing), self);
    gtk_widget_add_controller(GTK_WIDGET(self->field), focus);
    gtk_widget_set_has_tooltip(GTK_WIDGET(self->meaning), TRUE);
    g_signal_connect(self->meaning, "query-tooltip", G_CALLBACK(on_meaning_queried), NULL);
}

RfSliderRow *rf_slider_row_new(RfDocument *document, const RfSliderTarget *target, size_t index)
{
    RfSliderRow *self = g_object_new(RF_TYPE_SLIDER_ROW, "document", document, NULL);
    rf_document_watch_drags(document, GTK_WIDGET(self->slider));
    self->target = target;
    self->index = index;
    if (!target->set_range) {
        g_autoptr(GtkWidget) slider = g_object_ref(GTK_WIDGET(self->slider));
        gtk_box_remove(GTK_BOX(self->track), slider);
        gtk_box_insert_child_after(self->heading, slider, GTK_WIDGET(self->symbol));
        gtk_widget_hide(self->track);
        gtk_widget_hide(GTK_WIDGET(self->meaning));
    }
    return self;
}

static void name_part(void *widget, const char *pattern, const char *name)
{
    g_autoptr(GString) text = g_string_new(pattern);
    g_string_replace(text, "%s", name, 1);
    rf_widget_name(widget, text->str);
}

void rf_slider_row_describe(RfSliderRow *self, const RfParameter *parameter)
{
    self->default_value = parameter->value;
    self->default_range = parameter->range;
    g_autofree char *symbol = rf_typeset_symbol(parameter->name, RF_NOTATION_PANGO);
    rf_label_show(self->symbol, symbol);
    gtk_label_set_text(self->meaning, parameter->description);

    g_autofree char *spoken = g_strjoin(
        ", ", parameter->name, parameter->description[0] ? parameter->description : NULL, NULL);
    g_autofree char *range = g_strdup_printf(_("Slider of %s"), parameter->name);
    rf_widget_name(self->slider, spoken);
    name_part(self->field, _("Value of %s"), parameter->name);
    name_part(self->reset, _("Reset %s"), parameter->name);
    name_part(self->range_button, _("Range of %s"), parameter->name);
    name_part(self->pause, _("Stop playing %s"), parameter->name);
    rf_range_fields_set_name(self->range_fields, range);
}

void rf_slider_row_show(RfSliderRow *self, double value, RfRange range)
{
    const bool is_same_range = range.low == self->range.low && range.high == self->range.high;
    if (is_same_range && value == self->value && rf_document_is_dragging(self->document))
        return;
    self->value = value;
    self->updating = true;
    if (!is_same_range) {
        self->range = range;
        gtk_range_set_range(self->slider, range.low, range.high);
        gtk_range_set_increments(self->slider, rf_range_width(range) / 200,
                                 rf_range_width(range) / 20);
    }
    gtk_range_set_value(self->slider, value);
    self->updating = false;
    rf_entry_show_number(self->field, value);
    rf_range_fields_show(self->range_fields, range);
    gtk_widget_set_sensitive(self->reset, value != self->default_value ||
                                              range.low != self->default_range.low ||
                                              range.high != self->default_range.high);
}
