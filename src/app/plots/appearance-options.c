/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/plots/appearance-options.h"

#include "app/controls/range-fields.h"
#include "app/controls/setting-control.h"
#include "app/controls/widgets.h"
#include "panels/panel.h"
#include "scene/setting.h"

#include <glib/gi18n.h>

#define N_ROWS (1 + RF_MAX_FRAMES)

/* Of one axis, as rf_chart_axis() counts. Only the first three have a label and a switch. */
typedef struct {
    RfAppearanceOptions *owner;
    GtkLabel *name;
    GtkWidget *label, *log;
    RfRangeFields *limits;
} Row;

struct _RfAppearanceOptions {
    GtkBox parent;
    RfDocument *document; /* borrowed */
    RfPanelKind kind;
    Row rows[N_ROWS];
    GtkWidget *viewpoint[2]; /* or NULL */
    bool updating;
};

G_DEFINE_FINAL_TYPE(RfAppearanceOptions, rf_appearance_options, GTK_TYPE_BOX)

static size_t index_of(const Row *row)
{
    return row - row->owner->rows;
}

static void on_limits_typed(Row *row, const char *text)
{
    RfAppearanceOptions *self = row->owner;
    g_autoptr(RfScene) draft = rf_document_draft(self->document);
    g_autoptr(GError) error = NULL;
    rf_panel_set_limits(self->kind, draft, index_of(row), text, &error);
    rf_document_commit(self->document, draft, error, NULL);
}

static void on_log_toggled(Row *row)
{
    RfAppearanceOptions *self = row->owner;
    if (self->updating)
        return;
    g_autoptr(RfScene) draft = rf_document_draft(self->document);
    RfPanelKind owner;
    rf_scene_log_axes(draft, self->kind, &owner);
    draft->appearances[owner].log ^= RF_AXIS_BIT(index_of(row));
    rf_document_commit(self->document, draft, NULL, NULL);
}

static char *name_of(size_t index, bool has_depth)
{
    const char *const flat[] = {_("Horizontal axis"), _("Vertical axis")};
    const char *const in_space[] = {_("First axis"), _("Second axis"), _("Upright axis")};
    if (has_depth)
        return g_strdup(in_space[index]);
    return index < G_N_ELEMENTS(flat) ? g_strdup(flat[index])
                                      : g_strdup_printf(_("Frame %zu"), index);
}

static void update_row(Row *row, const RfScene *scene)
{
    const RfPanelKind kind = row->owner->kind;
    const size_t index = index_of(row);
    const bool has_depth = rf_scene_has_depth(scene, kind);
    const bool exists = index <= (has_depth ? RF_AXIS_Z : rf_scene_count_frames(scene, kind));
    RfPanelKind owner;
    const RfAxes can_be_log = rf_scene_log_axes(scene, kind, &owner);
    gtk_widget_set_visible(GTK_WIDGET(row->name), exists);
    gtk_widget_set_visible(GTK_WIDGET(row->limits), exists);
    if (row->label)
        gtk_widget_set_visible(row->label, index < RF_AXIS_Z || has_depth);
    if (row->log)
        gtk_widget_set_visible(row->log, (can_be_log & RF_AXIS_BIT(index)) != 0);
    if (!exists)
        return;

    g_autofree char *name = name_of(index, has_depth);
    if (!g_str_equal(name, gtk_label_get_text(row->name))) {
        g_autofree char *log = g_strdup_printf(_("%s, logarithmic"), name);
        gtk_label_set_text(row->name, name);
        rf_range_fields_set_name(row->limits, name);
        if (row->log)
            rf_widget_name(row->log, log);
    }
    const RfView view = rf_panel_view(kind, scene);
    rf_range_fields_show(row->limits, *rf_view_range(&view, index));
    if (row->log)
        gtk_check_button_set_active(GTK_CHECK_BUTTON(row->log),
                                    rf_panel_scale(kind, scene, index) == RF_SCALE_LOG);
}

static void update(RfAppearanceOptions *self)
{
    const RfScene *scene = rf_document_scene(self->document);
    self->updating = true;
    for (size_t i = 0; i < N_ROWS; i++)
        update_row(&self->rows[i], scene);
    for (size_t i = 0; i < G_N_ELEMENTS(self->viewpoint) && self->viewpoint[i]; i++)
        gtk_widget_set_visible(self->viewpoint[i], rf_scene_has_depth(scene, self->kind));
    self->updating = false;
}

/* NULL if the panel has no such setting. */
static GtkWidget *new_control(const RfAppearanceOptions *self, const char *key, const char *label,
                              bool bare)
{
    const RfSetting *setting = rf_setting_of_panel(self->kind, key);
    return setting ? g_object_new(RF_TYPE_SETTING_CONTROL, "setting", setting->id, "label", label,
                                  "bare", bare, "document", self->document, NULL)
                   : NULL;
}

static GtkWidget *append_control(RfAppearanceOptions *self, const char *key, const char *label)
{
    GtkWidget *control = new_control(self, key, label, false);
    if (control)
        gtk_box_append(GTK_BOX(self), control);
    return control;
}

static void add_row(RfAppearanceOptions *self, GtkGrid *grid, size_t index)
{
    const char *const keys[][2] = {{"x-label", _("Label of the first axis")},
                                   {"y-label", _("Label of the second axis")},
                                   {"z-label", _("Label of the third axis")}};
    Row *row = &self->rows[index];
    row->owner = self;
    row->name = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", TRUE, NULL);
    row->limits = g_object_new(RF_TYPE_RANGE_FIELDS, NULL);
    g_signal_connect_swapped(row->limits, "committed", G_CALLBACK(on_limits_typed), row);
    if (index < G_N_ELEMENTS(keys)) {
        row->label = new_control(self, keys[index][0], keys[index][1], true);
        row->log = gtk_check_button_new_with_label(_("Log"));
        g_signal_connect_swapped(row->log, "toggled", G_CALLBACK(on_log_toggled), row);
    }
    GtkWidget *const cells[] = {GTK_WIDGET(row->name), row->label, GTK_WIDGET(row->limits),
                                row->log};
    for (size_t column = 0; column < G_N_ELEMENTS(cells); column++)
        if (cells[column])
            gtk_grid_attach(grid, cells[column], (int)column, (int)index + 1, 1, 1);
}

static GtkWidget *new_hint(const char *text)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, NULL);
    gtk_widget_add_css_class(label, "dim-label");
    gtk_widget_add_css_class(label, "caption");
    return label;
}

static void rf_appearance_options_class_init(RfAppearanceOptionsClass *class)
{
}

static void rf_appearance_options_init(RfAppearanceOptions *self)
{
    g_object_set(self, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 6, NULL);
}

GtkWidget *rf_appearance_options_new(RfDocument *document, RfPanelKind kind)
{
    RfAppearanceOptions *self = g_object_new(RF_TYPE_APPEARANCE_OPTIONS, NULL);
    self->document = document;
    self->kind = kind;
    append_control(self, "title", _("Title"));
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "row-spacing", 4, "column-spacing", 8, NULL);
    gtk_grid_attach(grid, new_hint(_("Label")), 1, 0, 1, 1);
    gtk_grid_attach(grid, new_hint(_("Limits")), 2, 0, 1, 1);
    for (size_t i = 0; i < N_ROWS; i++)
        add_row(self, grid, i);
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(grid));
    gtk_box_append(GTK_BOX(self),
                   new_hint(_("Write mathematics as $\\alpha_1$, and “-” for no text")));
    self->viewpoint[0] = append_control(self, "azimuth", _("Azimuth (degrees)"));
    self->viewpoint[1] = append_control(self, "elevation", _("Elevation (degrees)"));
    append_control(self, "legend", _("Legend"));
    append_control(self, "labels", _("Labels of points and bifurcations"));
    rf_document_follow(document, self, G_CALLBACK(update));
    return GTK_WIDGET(self);
}
