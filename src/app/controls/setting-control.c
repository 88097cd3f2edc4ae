/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/controls/setting-control.h"

#include "app/controls/entry.h"
#include "app/controls/range-fields.h"
#include "app/controls/widgets.h"
#include "app/document-property.h"
#include "model/typeset/typeset.h"
#include "scene/setting.h"

#include <glib/gi18n.h>

struct _RfSettingControl {
    GtkBox parent;
    RfDocument *document;
    const RfSetting *setting;
    char *label;
    bool bare;

    GtkWidget *control;
    RfModel *listed; /* whose names the drop-down holds */
    bool updating;
};

G_DEFINE_FINAL_TYPE(RfSettingControl, rf_setting_control, GTK_TYPE_BOX)

typedef enum {
    PROP_SETTING = 1,
    PROP_LABEL,
    PROP_BARE,
} Property;

static void commit(RfSettingControl *self, const char *text)
{
    if (!self->updating)
        rf_document_set(self->document, self->setting->id, text);
}

static void on_toggled(RfSettingControl *self)
{
    commit(self, gtk_check_button_get_active(GTK_CHECK_BUTTON(self->control)) ? "true" : "false");
}

static void on_selected(RfSettingControl *self)
{
    const guint selected = gtk_drop_down_get_selected(GTK_DROP_DOWN(self->control));
    if (self->updating || selected == GTK_INVALID_LIST_POSITION)
        return;
    g_autofree const char **names =
        rf_setting_names(self->setting, rf_document_scene(self->document));
    commit(self, names[selected]);
}

static char *title_of(const RfSettingControl *self, const char *name, size_t index)
{
    const RfSetting *setting = self->setting;
    if (setting->none && name == setting->none->name)
        return g_strdup(_(setting->none->title));
    return setting->choices ? g_strdup(_(setting->choices[index].title))
                            : rf_typeset_symbol(name, RF_NOTATION_TEXT);
}

static void update_drop_down(RfSettingControl *self, const RfScene *scene, const char *text)
{
    GtkDropDown *drop_down = GTK_DROP_DOWN(self->control);
    g_autofree const char **names = rf_setting_names(self->setting, scene);
    if (self->listed != scene->setup.model) {
        g_clear_pointer(&self->listed, rf_model_unref);
        self->listed = rf_model_ref(scene->setup.model);
        g_autoptr(GPtrArray) titles = g_ptr_array_new_null_terminated(1, g_free, TRUE);
        for (size_t i = 0; names[i]; i++)
            g_ptr_array_add(titles, title_of(self, names[i], i));
        rf_drop_down_show(drop_down, titles);
    }
    for (guint i = 0; names[i]; i++)
        if (g_str_equal(names[i], text))
            gtk_drop_down_set_selected(drop_down, i);
}

static void update(RfSettingControl *self)
{
    const RfScene *scene = rf_document_scene(self->document);
    const RfSetting *setting = self->setting;
    g_autofree char *text = rf_setting_get(setting, scene);
    self->updating = true;
    if (setting->type == RF_SETTING_FLAG)
        gtk_check_button_set_active(GTK_CHECK_BUTTON(self->control), g_str_equal(text, "true"));
    else if (setting->type == RF_SETTING_RANGE)
        rf_range_fields_show(RF_RANGE_FIELDS(self->control), rf_setting_range(setting, scene));
    else if (setting->type >= RF_SETTING_ENUM)
        update_drop_down(self, scene, text);
    else
        rf_entry_show(RF_ENTRY(self->control),
                      setting->none && g_str_equal(text, setting->none->name) ? "" : text);
    self->updating = false;
}

static GtkWidget *new_control(RfSettingControl *self)
{
    const RfSetting *setting = self->setting;
    GtkWidget *control;
    if (setting->type == RF_SETTING_FLAG) {
        control = gtk_check_button_new_with_label(self->label);
        g_signal_connect_swapped(control, "toggled", G_CALLBACK(on_toggled), self);
    } else if (setting->type >= RF_SETTING_ENUM) {
        control = gtk_drop_down_new(G_LIST_MODEL(gtk_string_list_new(NULL)), NULL);
        gtk_widget_set_tooltip_text(control, self->bare ? self->label : NULL);
        g_signal_connect_swapped(control, "notify::selected", G_CALLBACK(on_selected), self);
    } else if (setting->type == RF_SETTING_RANGE) {
        control = g_object_new(RF_TYPE_RANGE_FIELDS, NULL);
        rf_range_fields_set_name(RF_RANGE_FIELDS(control), self->label);
        g_signal_connect_swapped(control, "committed", G_CALLBACK(commit), self);
    } else if (setting->type == RF_SETTING_TEXT) {
        control = GTK_WIDGET(rf_entry_new_for_label());
        g_signal_connect_swapped(control, "committed", G_CALLBACK(commit), self);
    } else {
        control = GTK_WIDGET(rf_entry_new(7));
        gtk_entry_set_placeholder_text(GTK_ENTRY(control),
                                       setting->none ? _(setting->none->title) : NULL);
        g_signal_connect_swapped(control, "committed", G_CALLBACK(commit), self);
    }
    gtk_widget_set_valign(control, GTK_ALIGN_CENTER);
    rf_widget_name(control, self->label);
    return control;
}

static void constructed(GObject *object)
{
    RfSettingControl *self = RF_SETTING_CONTROL(object);
    G_OBJECT_CLASS(rf_setting_control_parent_class)->constructed(object);
    if (!self->bare && self->setting->type != RF_SETTING_FLAG)
        gtk_box_append(GTK_BOX(self), g_object_new(GTK_TYPE_LABEL, "label", self->label, "xalign",
                                                   0.0, "hexpand", TRUE, NULL));
    self->control = new_control(self);
    gtk_box_append(GTK_BOX(self), self->control);
}

static void set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
    RfSettingControl *self = RF_SETTING_CONTROL(object);
    switch ((Property)id) {
    case PROP_SETTING:
        self->setting = rf_setting_find(g_value_get_string(value));
        break;
    case PROP_LABEL:
        self->label = g_value_dup_string(value);
        break;
    case PROP_BARE:
        self->bare = g_value_get_boolean(value);
        break;
    }
}

static void finalize(GObject *object)
{
    RfSettingControl *self = RF_SETTING_CONTROL(object);
    g_free(self->label);
    g_clear_pointer(&self->listed, rf_model_unref);
    G_OBJECT_CLASS(rf_setting_control_parent_class)->finalize(object);
}

static void rf_setting_control_class_init(RfSettingControlClass *class)
{
    GObjectClass *object = G_OBJECT_CLASS(class);
    object->constructed = constructed;
    object->set_property = set_property;
    object->finalize = finalize;
    RF_INSTALL_DOCUMENT(class, RfSettingControl, update);
    g_object_class_install_property(object, PROP_SETTING,
                                    g_param_spec_string("setting", NULL, NULL, NULL, RF_SET_ONCE));
    g_object_class_install_property(object, PROP_LABEL,
                                    g_param_spec_string("label", NULL, NULL, NULL, RF_SET_ONCE));
    g_object_class_install_property(object, PROP_BARE,
                                    g_param_spec_boolean("bare", NULL, NULL, FALSE, RF_SET_ONCE));
}

static void rf_setting_control_init(RfSettingControl *self)
{
    gtk_box_set_spacing(GTK_BOX(self), 12);
    gtk_widget_set_hexpand(GTK_WIDGET(self), FALSE);
}
