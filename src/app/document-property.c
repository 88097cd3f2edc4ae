/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/document-property.h"

/* Above the ids of the class's own properties. */
static const guint document_id = 100;

/* Attached to each type that has the property. */
typedef struct {
    size_t offset;
    GCallback update;
    GObjectSetPropertyFunc set_other;
    GObjectGetPropertyFunc get_other;
} ClassData;

static GQuark key;

/* The end of a drag is a change too, so what is out of sight can wait for that. */
static void on_changed(RfDocument *document, GtkWidget *widget)
{
    const ClassData *data = g_type_get_qdata(G_OBJECT_TYPE(widget), key);
    if (!rf_document_is_dragging(document) || gtk_widget_get_mapped(widget))
        ((void (*)(void *))data->update)(widget);
}

static void set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
    const ClassData *data = g_type_get_qdata(spec->owner_type, key);
    if (id != document_id) {
        data->set_other(object, id, value, spec);
        return;
    }
    RfDocument **member = G_STRUCT_MEMBER_P(object, data->offset);
    g_return_if_fail(!*member);
    *member = g_value_dup_object(value);
    g_object_set_qdata_full(object, key, *member, g_object_unref);
    if (!data->update)
        return;
    g_signal_connect_object(*member, "changed", G_CALLBACK(on_changed), object, 0);
    ((void (*)(void *))data->update)(object);
}

static void get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
    const ClassData *data = g_type_get_qdata(spec->owner_type, key);
    if (id == document_id)
        g_value_set_object(value, g_object_get_qdata(object, key));
    else
        data->get_other(object, id, value, spec);
}

void rf_document_property_install(GObjectClass *class, size_t offset, GCallback update)
{
    const ClassData data = {offset, update, class->set_property, class->get_property};
    key = g_quark_from_static_string("rf-document-property");
    g_type_set_qdata(G_OBJECT_CLASS_TYPE(class), key, g_memdup2(&data, sizeof data));
    class->set_property = set_property;
    class->get_property = get_property;
    g_object_class_install_property(
        class, document_id,
        g_param_spec_object("document", NULL, NULL, RF_TYPE_DOCUMENT, G_PARAM_READWRITE));
}
