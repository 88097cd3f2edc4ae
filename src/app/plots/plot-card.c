/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/plots/plot-card.h"

#include "app/controls/widgets.h"
#include "app/document-property.h"
#include "app/plots/appearance-options.h"
#include "app/plots/plot-input.h"
#include "scene/setting.h"

#include <glib/gi18n.h>

struct _RfPlotCard {
    GtkBox parent;
    RfDocument *document;
    GtkWidget *heading, *tools, *back, *fit, *options;
    GtkLabel *title, *hint;
    GtkOverlay *overlay;
    GtkToggleButton *zoom_tool;
    GtkButton *enlarge, *stop;
    GtkProgressBar *progress;
    GtkMenuButton *menu;
    GtkPopover *popover;
    GtkBox *appearance;
    GtkWidget *tabs;

    RfPlotView *view;
    RfNavigator *navigator;
    GPtrArray *hidden; /* the widgets that enlarging hid; otherwise NULL */
    bool expanded;     /* whether it expanded before it was enlarged */
};

G_DEFINE_FINAL_TYPE(RfPlotCard, rf_plot_card, GTK_TYPE_BOX)

typedef enum {
    PROP_PANEL = 1,
    PROP_HINT,
    PROP_COMPACT,
    PROP_ENLARGED,
} Property;

RfPlotView *rf_plot_card_view(RfPlotCard *self)
{
    return self->view;
}

bool rf_plot_card_is_enlarged(RfPlotCard *self)
{
    return self->hidden != NULL;
}

static void show_icon(GtkButton *button, const char *icon, const char *name)
{
    gtk_button_set_icon_name(button, icon);
    gtk_widget_set_tooltip_text(GTK_WIDGET(button), name);
    rf_widget_name(button, name);
}

static void hide_others(RfPlotCard *self)
{
    for (GtkWidget *kept = GTK_WIDGET(self); !gtk_widget_has_css_class(kept, "page");
         kept = gtk_widget_get_parent(kept)) {
        GtkWidget *parent = gtk_widget_get_parent(kept);
        /* A stack already shows one child only. */
        for (GtkWidget *other = gtk_widget_get_first_child(parent); other && !GTK_IS_STACK(parent);
             other = gtk_widget_get_next_sibling(other))
            if (other != kept && gtk_widget_get_visible(other)) {
                gtk_widget_hide(other);
                g_ptr_array_add(self->hidden, other);
            }
    }
}

static void set_enlarged(RfPlotCard *self, bool enlarged)
{
    if (enlarged == rf_plot_card_is_enlarged(self))
        return;
    if (enlarged) {
        self->hidden = g_ptr_array_new();
        self->expanded = gtk_widget_compute_expand(GTK_WIDGET(self), GTK_ORIENTATION_VERTICAL);
        hide_others(self);
    } else {
        for (guint i = 0; i < self->hidden->len; i++)
            gtk_widget_show(self->hidden->pdata[i]);
        g_clear_pointer(&self->hidden, g_ptr_array_unref);
    }
    gtk_widget_set_vexpand(GTK_WIDGET(self), enlarged || self->expanded);
    show_icon(self->enlarge, enlarged ? "view-restore-symbolic" : "view-fullscreen-symbolic",
              enlarged ? _("Restore (Escape)") : _("Enlarge (Enter)"));
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "plot.restore", enlarged);
    gtk_widget_grab_focus(GTK_WIDGET(self->view));
}

static void on_action(GtkWidget *widget, const char *name, GVariant *parameter)
{
    RfPlotCard *self = RF_PLOT_CARD(widget);
    if (g_str_equal(name, "plot.back")) {
        rf_navigator_go_back(self->navigator);
    } else if (g_str_equal(name, "plot.fit")) {
        rf_navigator_fit(self->navigator);
    } else if (g_str_equal(name, "plot.stop")) {
        rf_plot_view_set_stopped(self->view, !rf_plot_view_is_stopped(self->view));
    } else if (g_str_equal(name, "plot.enlarge") || g_str_equal(name, "plot.restore")) {
        g_object_set(self, "enlarged", !rf_plot_card_is_enlarged(self), NULL);
    } else {
        /* The window does the rest, for this card's panel. */
        gtk_popover_popdown(self->popover);
        g_autofree char *forwarded = g_strconcat("win.", name + strlen("plot."), "-plot", NULL);
        gtk_widget_activate_action(widget, forwarded, "u", (guint32)rf_plot_view_kind(self->view));
    }
}

static void on_progress(RfPlotCard *self)
{
    const double fraction = rf_plot_view_progress(self->view);
    const bool stopped = rf_plot_view_is_stopped(self->view);
    gtk_widget_set_visible(GTK_WIDGET(self->progress), fraction >= 0);
    gtk_progress_bar_set_fraction(self->progress, fmax(fraction, 0));
    gtk_widget_set_visible(GTK_WIDGET(self->stop), fraction >= 0 || stopped);
    if (gtk_widget_get_visible(GTK_WIDGET(self->stop)))
        show_icon(self->stop, stopped ? "media-playback-start-symbolic" : "process-stop-symbolic",
                  stopped ? _("Resume") : _("Stop"));
}

/* The buttons that undo a zoom are hidden until there is a zoom. */
static void update(RfPlotCard *self)
{
    const bool back = rf_navigator_can_go_back(self->navigator),
               zoomed = rf_navigator_is_zoomed(self->navigator);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "plot.back", back);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "plot.fit", zoomed);
    gtk_widget_set_visible(self->back, back || zoomed);
    gtk_widget_set_visible(self->fit, back || zoomed);
}

static void add_shortcuts(GtkWidget *view)
{
    static const char *const keys[][2] = {
        {"Return|KP_Enter", "plot.enlarge"},  {"Escape", "plot.restore"},
        {"BackSpace|<Alt>Left", "plot.back"}, {"0|Home", "plot.fit"},
        {"<Control>c", "plot.copy"},          {"<Control>d", "plot.collect"},
    };
    GtkEventController *shortcuts = gtk_shortcut_controller_new();
    for (size_t i = 0; i < G_N_ELEMENTS(keys); i++)
        gtk_shortcut_controller_add_shortcut(
            GTK_SHORTCUT_CONTROLLER(shortcuts),
            gtk_shortcut_new(gtk_shortcut_trigger_parse_string(keys[i][0]),
                             gtk_named_action_new(keys[i][1])));
    gtk_widget_add_controller(view, shortcuts);
}

static void on_document_set(RfPlotCard *self)
{
    g_object_set(self->view, "document", self->document, NULL);
    self->navigator = rf_navigator_new(self->document, self->view);
    rf_document_watch_drags(self->document, GTK_WIDGET(self->view));
    rf_plot_input_attach(self->view, self->navigator, self->zoom_tool);
    add_shortcuts(GTK_WIDGET(self->view));
    const bool has_options = gtk_widget_get_first_child(self->options) != NULL;
    gtk_widget_set_visible(self->options, has_options);
    gtk_widget_set_visible(self->tabs, has_options);
    rf_document_follow(self->document, self, G_CALLBACK(update));
}

static void prepare_menu(GtkMenuButton *button, void *card)
{
    RfPlotCard *self = card;
    /* Made only when it is wanted, as each control follows every change of the document. */
    if (!gtk_widget_get_first_child(GTK_WIDGET(self->appearance)))
        gtk_box_append(self->appearance,
                       rf_appearance_options_new(self->document, rf_plot_view_kind(self->view)));
    /* A menu that fits on neither side is cut down, so it opens where there is more room. */
    GtkWidget *window = GTK_WIDGET(gtk_widget_get_root(card));
    double y = 0;
    gtk_widget_translate_coordinates(GTK_WIDGET(button), window, 0, 0, NULL, &y);
    gtk_menu_button_set_direction(button, 2 * y > gtk_widget_get_height(window) ? GTK_ARROW_UP
                                                                                : GTK_ARROW_DOWN);
}

static void set_panel(RfPlotCard *self, const char *name)
{
    RfPanelKind kind = 0;
    while (!g_str_equal(rf_panel_choices[kind].name, name))
        kind++;
    self->view = rf_plot_view_new(kind);
    gtk_overlay_set_child(self->overlay, GTK_WIDGET(self->view));
    gtk_label_set_text(self->title, rf_panel_title(kind));
    g_signal_connect_object(self->view, "progress", G_CALLBACK(on_progress), self,
                            G_CONNECT_SWAPPED);
}

static void make_compact(RfPlotCard *self)
{
    g_autoptr(GtkWidget) tools = g_object_ref(self->tools);
    gtk_box_remove(GTK_BOX(self->heading), tools);
    gtk_widget_hide(self->heading);
    g_object_set(tools, "halign", GTK_ALIGN_END, "valign", GTK_ALIGN_START, NULL);
    gtk_widget_add_css_class(tools, "floating");
    gtk_overlay_add_overlay(self->overlay, tools);
}

static void set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
    RfPlotCard *self = RF_PLOT_CARD(object);
    switch ((Property)id) {
    case PROP_PANEL:
        set_panel(self, g_value_get_string(value));
        break;
    case PROP_HINT:
        gtk_label_set_text(self->hint, g_value_get_string(value));
        gtk_widget_set_tooltip_text(GTK_WIDGET(self->hint), g_value_get_string(value));
        break;
    case PROP_COMPACT:
        if (g_value_get_boolean(value))
            make_compact(self);
        break;
    case PROP_ENLARGED:
        set_enlarged(self, g_value_get_boolean(value));
        break;
    }
}

static void get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
    g_value_set_boolean(value, rf_plot_card_is_enlarged(RF_PLOT_CARD(object)));
}

static void finalize(GObject *object)
{
    RfPlotCard *self = RF_PLOT_CARD(object);
    rf_navigator_free(self->navigator);
    g_clear_pointer(&self->hidden, g_ptr_array_unref);
    G_OBJECT_CLASS(rf_plot_card_parent_class)->finalize(object);
}

static void rf_plot_card_class_init(RfPlotCardClass *class)
{
    GObjectClass *object = G_OBJECT_CLASS(class);
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    object->set_property = set_property;
    object->get_property = get_property;
    object->finalize = finalize;
    RF_INSTALL_DOCUMENT(class, RfPlotCard, NULL);
    GParamSpec *properties[] = {
        [PROP_PANEL] = g_param_spec_string("panel", NULL, NULL, NULL, RF_SET_ONCE),
        [PROP_HINT] = g_param_spec_string("hint", NULL, NULL, NULL, G_PARAM_WRITABLE),
        [PROP_COMPACT] = g_param_spec_boolean("compact", NULL, NULL, FALSE, RF_SET_ONCE),
        [PROP_ENLARGED] = g_param_spec_boolean("enlarged", NULL, NULL, FALSE, G_PARAM_READWRITE),
    };
    g_object_class_install_properties(object, G_N_ELEMENTS(properties), properties);

    static const char *const actions[] = {"plot.back",    "plot.fit",     "plot.stop",
                                          "plot.enlarge", "plot.restore", "plot.export",
                                          "plot.copy",    "plot.command", "plot.collect"};
    for (size_t i = 0; i < G_N_ELEMENTS(actions); i++)
        gtk_widget_class_install_action(widget, actions[i], NULL, on_action);

    gtk_widget_class_set_template_from_resource(widget, RF_UI("plot-card.ui"));
    gtk_widget_class_bind_template_child(widget, RfPlotCard, heading);
    gtk_widget_class_bind_template_child(widget, RfPlotCard, tools);
    gtk_widget_class_bind_template_child(widget, RfPlotCard, back);
    gtk_widget_class_bind_template_child(widget, RfPlotCard, fit);
    gtk_widget_class_bind_template_child(widget, RfPlotCard, title);
    gtk_widget_class_bind_template_child(widget, RfPlotCard, hint);
    gtk_widget_class_bind_template_child_full(widget, "controls", TRUE, 0);
    gtk_widget_class_bind_template_child_internal(widget, RfPlotCard, options);
    gtk_widget_class_bind_template_child(widget, RfPlotCard, overlay);
    gtk_widget_class_bind_template_child(widget, RfPlotCard, zoom_tool);
    gtk_widget_class_bind_template_child(widget, RfPlotCard, enlarge);
    gtk_widget_class_bind_template_child(widget, RfPlotCard, stop);
    gtk_widget_class_bind_template_child(widget, RfPlotCard, progress);
    gtk_widget_class_bind_template_child(widget, RfPlotCard, popover);
    gtk_widget_class_bind_template_child(widget, RfPlotCard, appearance);
    gtk_widget_class_bind_template_child(widget, RfPlotCard, tabs);
    gtk_widget_class_bind_template_child(widget, RfPlotCard, menu);
}

static void rf_plot_card_init(RfPlotCard *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    rf_widget_name_icons(self);
    gtk_menu_button_set_create_popup_func(self->menu, prepare_menu, self, NULL);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "plot.restore", FALSE);
    g_signal_connect_after(self, "notify::document", G_CALLBACK(on_document_set), NULL);
}
