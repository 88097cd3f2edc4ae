/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/panes/bifurcation-list.h"

#include "app/controls/throttle.h"
#include "app/controls/widgets.h"
#include "app/document-property.h"
#include "app/panes/finding-text.h"
#include "panels/common/labels.h"

#include <glib/gi18n.h>

struct _RfBifurcationList {
    GtkBox parent;
    RfDocument *document;
    GtkListBox *list;
    GtkLabel *remark;
    RfThrottle throttle;
    RfPlotView *diagram;
    GPtrArray *listed; /* the RfBifurcation of each row, in the diagram's present picture */
};

G_DEFINE_FINAL_TYPE(RfBifurcationList, rf_bifurcation_list, GTK_TYPE_BOX)

static void on_row_activated(RfBifurcationList *self, GtkListBoxRow *row)
{
    const guint index = (guint)gtk_list_box_row_get_index(row);
    if (index >= self->listed->len || !rf_plot_view_is_current(self->diagram))
        return;
    const RfBifurcation *bifurcation = self->listed->pdata[index];
    g_autoptr(RfScene) draft = rf_document_draft(self->document);
    g_autoptr(GError) error = NULL;
    rf_scene_set_parameter(draft, draft->diagram.axis.index, bifurcation->value, &error);
    rf_document_commit(self->document, draft, error, NULL);
}

/* Those that are seen first. Within each group those of fixed points lead, as a paper would give
 * them, and then the value decides. */
static int by_importance(const void *first, const void *second)
{
    const RfBifurcation *a = *(void *const *)first, *b = *(void *const *)second;
    if (rf_bifurcation_is_seen(a) != rf_bifurcation_is_seen(b))
        return rf_bifurcation_is_seen(a) ? -1 : 1;
    const int cycles = (a->period > 1) - (b->period > 1);
    return cycles ? cycles : (a->value > b->value) - (a->value < b->value);
}

static void show_row(RfBifurcationList *self, guint index, const char *markup)
{
    if (!gtk_list_box_get_row_at_index(self->list, (int)index))
        gtk_list_box_append(self->list,
                            g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "wrap", TRUE, "wrap-mode",
                                         PANGO_WRAP_WORD_CHAR, "max-width-chars", 1, NULL));
    GtkListBoxRow *row = gtk_list_box_get_row_at_index(self->list, (int)index);
    GtkLabel *label = GTK_LABEL(gtk_list_box_row_get_child(row));
    rf_label_show(label, markup);
    rf_widget_name(row, gtk_label_get_text(label));
}

static void update(void *list)
{
    RfBifurcationList *self = list;
    const RfPicture *picture = rf_plot_view_picture(self->diagram);
    const RfDiagramFindings *findings = picture ? picture->findings : NULL;
    const RfBranches *branches = findings ? findings->branches : NULL;
    g_ptr_array_set_size(self->listed, 0);
    if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;

    for (size_t i = 0; branches && i < branches->n_bifurcations; i++)
        g_ptr_array_add(self->listed, &branches->bifurcations[i]);
    g_ptr_array_sort(self->listed, by_importance);
    const guint n_own = self->listed->len;
    if (findings && findings->equation)
        g_ptr_array_extend_and_steal(self->listed, rf_branches_list_seen_first(findings->equation));
    for (guint i = 0; findings && i < self->listed->len; i++) {
        g_autofree char *markup = rf_describe_bifurcation(
            self->listed->pdata[i], rf_plot_view_scene(self->diagram)->setup.model,
            findings->sweep.index);
        g_autofree char *headed =
            i == n_own
                ? g_strdup_printf("<i>%s</i>\n%s", _("Of the differential equation:"), markup)
                : NULL;
        show_row(self, i, headed ? headed : markup);
    }
    for (GtkListBoxRow *row;
         (row = gtk_list_box_get_row_at_index(self->list, (int)self->listed->len));)
        gtk_list_box_remove(self->list, GTK_WIDGET(row));

    const char *remark = branches   ? branches->remark
                         : findings ? findings->remark
                         : picture  ? picture->chart->notice
                                    : NULL;
    g_autofree char *sentence = remark ? rf_sentence(remark) : NULL;
    g_autofree char *words =
        branches && n_own == 0
            ? g_strjoin("\n", _("No bifurcation was found in the diagram’s range"), sentence, NULL)
            : g_strdup(sentence);
    rf_label_show_remark(self->remark, words);
}

static void on_drawn(RfBifurcationList *self)
{
    g_ptr_array_set_size(self->listed, 0);
    rf_throttle_call(&self->throttle, rf_document_is_dragging(self->document));
}

void rf_bifurcation_list_follow(RfBifurcationList *self, RfPlotView *diagram)
{
    self->diagram = diagram;
    self->throttle = (RfThrottle){.update = update, .data = self};
    g_signal_connect_object(diagram, "drawn", G_CALLBACK(on_drawn), self, G_CONNECT_SWAPPED);
    g_signal_connect_after(self, "map", G_CALLBACK(update), NULL);
}

static void dispose(GObject *object)
{
    rf_throttle_clear(&RF_BIFURCATION_LIST(object)->throttle);
    G_OBJECT_CLASS(rf_bifurcation_list_parent_class)->dispose(object);
}

static void finalize(GObject *object)
{
    g_ptr_array_unref(RF_BIFURCATION_LIST(object)->listed);
    G_OBJECT_CLASS(rf_bifurcation_list_parent_class)->finalize(object);
}

static void rf_bifurcation_list_class_init(RfBifurcationListClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    RF_INSTALL_DOCUMENT(class, RfBifurcationList, NULL);
    G_OBJECT_CLASS(class)->dispose = dispose;
    widget->snapshot = rf_snapshot_as_one_area;
    G_OBJECT_CLASS(class)->finalize = finalize;
    gtk_widget_class_set_template_from_resource(widget, RF_UI("bifurcation-list.ui"));
    gtk_widget_class_bind_template_child(widget, RfBifurcationList, list);
    gtk_widget_class_bind_template_child(widget, RfBifurcationList, remark);
    gtk_widget_class_bind_template_callback(widget, on_row_activated);
}

static void rf_bifurcation_list_init(RfBifurcationList *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->listed = g_ptr_array_new();
}
