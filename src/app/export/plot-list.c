/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/export/plot-list.h"

#include "app/controls/entry.h"
#include "app/controls/widgets.h"
#include "app/document-property.h"
#include "export/figure/captions.h"
#include "scene/plots.h"
#include "scene/setting.h"

#include <glib/gi18n.h>

typedef enum {
    BUTTON_EARLIER,
    BUTTON_LATER,
    BUTTON_REMOVE,
    BUTTON_WIDE,
    BUTTON_INSET,
    N_BUTTONS,
} Button;

/* A row stands for a place in the list, whichever plot is there. */
typedef struct {
    RfPlotList *owner;
    GtkWidget *box;
    GtkLabel *name;
    RfEntry *title;
    GtkWidget *buttons[N_BUTTONS];
} Row;

struct _RfPlotList {
    GtkBox parent;
    RfDocument *document;
    Row rows[RF_MAX_PLOTS];
    bool updating;
};

G_DEFINE_FINAL_TYPE(RfPlotList, rf_plot_list, GTK_TYPE_BOX)

static size_t index_of(const Row *row)
{
    return row - row->owner->rows;
}

static void on_title_typed(Row *row, const char *text)
{
    g_autoptr(RfScene) draft = rf_document_draft(row->owner->document);
    g_autoptr(GError) error = NULL;
    const size_t index = index_of(row);
    if (index >= draft->n_plots)
        return;
    rf_setting_set(rf_setting_of_panel(draft->plots[index].kind, "title"),
                   rf_scene_edit_plot(draft, index), text, &error);
    rf_document_commit(row->owner->document, draft, error, NULL);
}

static void on_button(Row *row, GtkWidget *widget)
{
    RfPlotList *self = row->owner;
    if (self->updating)
        return;
    /* Leaving a title commits it, while it still belongs to this place. */
    gtk_widget_grab_focus(widget);
    g_autoptr(RfScene) draft = rf_document_draft(self->document);
    const size_t index = index_of(row);
    Button button = 0;
    while (row->buttons[button] != widget)
        button++;
    const size_t place = index + (button == BUTTON_LATER) - (button == BUTTON_EARLIER);
    if (button == BUTTON_REMOVE)
        rf_scene_remove_plot(draft, index);
    else if (button == BUTTON_WIDE)
        draft->plots[index].span = draft->plots[index].span > 1 ? 1 : RF_WHOLE_ROW;
    else if (button == BUTTON_INSET)
        draft->plots[index].inset = !draft->plots[index].inset;
    else
        rf_scene_move_plot(draft, index, place);
    rf_document_commit(self->document, draft, NULL, NULL);
    /* The focus goes with the plot, so that a key can move it on. */
    if (place != index)
        gtk_widget_grab_focus(self->rows[place].buttons[button]);
}

static void name_part(void *widget, const char *words, size_t index)
{
    g_autofree char *name = g_strdup_printf(_("%s, plot %zu"), words, index + 1);
    rf_widget_name(widget, name);
}

static void add_button(Row *row, Button button)
{
    const struct {
        const char *icon, *words, *tooltip;
    } kinds[N_BUTTONS] = {
        [BUTTON_EARLIER] = {"go-up-symbolic", _("Move earlier"), NULL},
        [BUTTON_LATER] = {"go-down-symbolic", _("Move later"), NULL},
        [BUTTON_REMOVE] = {"list-remove-symbolic", _("Remove"), NULL},
        [BUTTON_WIDE] = {NULL, _("Wide"), _("Take a whole row")},
        [BUTTON_INSET] = {NULL, _("Inset"), _("Draw it within the plot before it")},
    };
    const char *icon = kinds[button].icon, *words = kinds[button].words;
    GtkWidget *widget = row->buttons[button] =
        icon ? gtk_button_new_from_icon_name(icon) : gtk_toggle_button_new_with_label(words);
    gtk_widget_add_css_class(widget, "flat");
    gtk_widget_set_tooltip_text(widget, icon ? words : kinds[button].tooltip);
    name_part(widget, words, index_of(row));
    g_signal_connect_swapped(widget, "clicked", G_CALLBACK(on_button), row);
    gtk_box_append(GTK_BOX(row->box), widget);
}

static void build_row(RfPlotList *self, Row *row)
{
    row->owner = self;
    row->box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 4);
    row->name = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "width-chars", 20, "max-width-chars",
                             20, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
    row->title = rf_entry_new_for_label();
    gtk_widget_set_hexpand(GTK_WIDGET(row->title), TRUE);
    gtk_widget_add_css_class(row->box, "tools");
    name_part(row->title, _("Title"), index_of(row));
    g_signal_connect_swapped(row->title, "committed", G_CALLBACK(on_title_typed), row);
    gtk_box_append(GTK_BOX(row->box), GTK_WIDGET(row->name));
    gtk_box_append(GTK_BOX(row->box), GTK_WIDGET(row->title));
    for (Button button = 0; button < N_BUTTONS; button++)
        add_button(row, button);
    gtk_box_append(GTK_BOX(self), row->box);
}

/* @letter is 0 for an inset. */
static void show_row(const Row *row, const RfScene *scene, char letter)
{
    const size_t index = index_of(row);
    const RfPlot *plot = &scene->plots[index];
    g_autofree char *name = letter ? g_strdup_printf("(%c) %s", letter, rf_panel_title(plot->kind))
                                   : g_strdup_printf("  ↳ %s", rf_panel_title(plot->kind));
    gtk_label_set_text(row->name, name);

    g_autofree char *markup = rf_figure_describe_plot(scene, index), *usual = NULL;
    pango_parse_markup(markup, -1, 0, NULL, &usual, NULL, NULL);
    gtk_entry_set_placeholder_text(GTK_ENTRY(row->title), usual && *usual ? usual : _("Title"));
    rf_entry_show(row->title, plot->scene->appearances[plot->kind].title);

    gtk_widget_set_sensitive(row->buttons[BUTTON_EARLIER], index > 0);
    gtk_widget_set_sensitive(row->buttons[BUTTON_LATER], index + 1 < scene->n_plots);
    gtk_widget_set_sensitive(row->buttons[BUTTON_WIDE], !plot->inset);
    gtk_widget_set_sensitive(row->buttons[BUTTON_INSET], index > 0);
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(row->buttons[BUTTON_WIDE]), plot->span > 1);
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(row->buttons[BUTTON_INSET]), plot->inset);
}

static void update(RfPlotList *self)
{
    const RfScene *scene = rf_document_scene(self->document);
    char letter = 'a';
    self->updating = true;
    for (size_t i = 0; i < RF_MAX_PLOTS; i++) {
        Row *row = &self->rows[i];
        if (i < scene->n_plots && !row->box)
            build_row(self, row);
        if (i < scene->n_plots)
            show_row(row, scene, scene->plots[i].inset ? '\0' : letter++);
        if (row->box)
            gtk_widget_set_visible(row->box, i < scene->n_plots);
    }
    self->updating = false;
}

static void rf_plot_list_class_init(RfPlotListClass *class)
{
    RF_INSTALL_DOCUMENT(class, RfPlotList, update);
}

static void rf_plot_list_init(RfPlotList *self)
{
    g_object_set(self, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 3, NULL);
}
