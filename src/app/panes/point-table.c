/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/panes/point-table.h"

#include "analysis/period-map.h"
#include "app/controls/throttle.h"
#include "app/controls/widgets.h"
#include "app/document.h"
#include "app/panes/finding-text.h"
#include "model/typeset/typeset.h"
#include "panels/common/labels.h"
#include "plot/text.h"

#include <glib/gi18n.h>

static const size_t most_rows = 40, most_rows_in_order = 8;
static const size_t longest_names = 6; /* characters, of all the variables together */
static const double wide_width = 340;  /* from which the remark has room under the table */
static const int scrollbar_width = 20;

typedef enum {
    COLUMN_TYPE,
    COLUMN_STATE,
    COLUMN_EIGENVALUES,
    COLUMN_INVARIANTS,
    COLUMN_BENEATH, /* a line across the table, for the columns that do not fit */
    N_COLUMNS,
} Column;

/* The table takes the first of these in which it is not wider than its place. */
typedef struct {
    int state_digits, eigenvalue_digits, invariant_digits;
    Column n_beside;
} Layout;

static const Layout layouts[] = {
    {10, 6, 5, COLUMN_BENEATH},   {6, 4, 4, COLUMN_BENEATH},     {4, 3, 3, COLUMN_BENEATH},
    {4, 3, 3, COLUMN_INVARIANTS}, {4, 3, 3, COLUMN_EIGENVALUES},
};

struct _RfPointTable {
    GtkBox parent;
    GtkGrid *grid;
    GtkLabel *remark, *scrolled_remark;
    GtkButton *add_forcing;
    RfPlotView *view; /* that it follows */
    RfThrottle throttle;
    /* While the width and the kernel stay, it only gets narrower, so that it holds still. */
    const Layout *layout;
    double width;
    const void *kernel; /* only compared */
};

G_DEFINE_FINAL_TYPE(RfPointTable, rf_point_table, GTK_TYPE_BOX)

/* Cells never wrap: a wrapping label that changes takes GTK half a frame to measure. */
static void show_row(RfPointTable *self, int row, char *const *cells)
{
    for (Column column = 0; column < N_COLUMNS; column++) {
        const bool beneath = column == COLUMN_BENEATH;
        const int left = beneath ? 0 : (int)column, top = 2 * row + beneath;
        GtkWidget *label = gtk_grid_get_child_at(self->grid, left, top);
        if (!label) {
            label = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "yalign", 0.0, "selectable",
                                 row > 0, NULL);
            gtk_widget_set_focusable(label, FALSE);
            gtk_widget_add_css_class(label, row > 0 && !beneath ? "numeric" : "dim-label");
            gtk_grid_attach(self->grid, label, left, top, beneath ? COLUMN_INVARIANTS : 1, 1);
        }
        const bool shown = beneath ? cells[column] != NULL : column < self->layout->n_beside;
        gtk_widget_set_visible(label, shown);
        if (shown)
            rf_label_show(GTK_LABEL(label), cells[column]);
    }
}

static char *lines_of(const double *numbers, size_t count, int digits)
{
    GString *text = g_string_new(NULL);
    for (size_t i = 0; i < count; i++) {
        g_autofree char *number =
            isnan(numbers[i]) ? g_strdup("–") : rf_text_number(numbers[i], digits);
        g_string_append_printf(text, i ? "\n%s" : "%s", number);
    }
    return g_string_free(text, FALSE);
}

static char *eigenvalue_cell(const RfStability *stability, const RfSetup *setup, int digits)
{
    g_autofree char *values = rf_describe_eigenvalues(stability, "\n", digits, 0);
    const RfComplex first = stability->eigenvalues[0];
    const bool critical = stability->critical_order > 0 && stability->critical_order < 2;
    if (!critical && (!(first.im > 0 || first.im < 0) || !rf_setup_local_scheme(setup)->is_map))
        return g_steal_pointer(&values);
    g_autofree char *number = critical ? rf_text_number(stability->critical_order, digits)
                                       : rf_describe_modulus(stability, digits);
    return g_strdup_printf("%s\n%s %s", values, critical ? _("critical order") : _("modulus"),
                           number);
}

/* What goes under the type. */
static char *note_on(const RfCycle *cycle, const RfScheme *scheme)
{
    const RfStability *stability = &cycle->stability;
    if (cycle->spurious)
        return g_strdup_printf(_("of %s only"), scheme->name);
    if (rf_stability_differs(stability))
        /* Translators: the differential equation's type of a point, where rk4 gives another. */
        return g_strdup_printf(_("equation:\n%s"), rf_stability_equation_title(stability));
    return g_strdup(stability->subtype == RF_SUBTYPE_NONE
                        ? ""
                        : _(rf_point_subtypes[stability->subtype].title));
}

/* NULL if every column has its place. */
static char *line_beneath(const Layout *layout, char *const *cells)
{
    if (layout->n_beside == COLUMN_BENEATH)
        return NULL;
    if (!*cells[COLUMN_INVARIANTS])
        return layout->n_beside == COLUMN_INVARIANTS ? NULL : g_strdup(cells[COLUMN_EIGENVALUES]);
    g_auto(GStrv) invariants = g_strsplit(cells[COLUMN_INVARIANTS], "\n", 2);
    g_autofree char *line = g_strdup_printf(_("trace %s, det %s"), invariants[0], invariants[1]);
    return layout->n_beside == COLUMN_INVARIANTS
               ? g_steal_pointer(&line)
               : g_strconcat(cells[COLUMN_EIGENVALUES], "\n", line, NULL);
}

static void show_cycle(RfPointTable *self, int row, const RfCycle *cycle, const RfSetup *setup,
                       RfColour colour)
{
    static const char *const marks[] = {
        [RF_POINT_SINK] = "●",           [RF_POINT_SOURCE] = "○",    [RF_POINT_SADDLE] = "✕",
        [RF_POINT_NON_HYPERBOLIC] = "◇", [RF_POINT_UNDECIDED] = "□",
    };
    const RfStability *stability = &cycle->stability;
    g_autofree char *note = note_on(cycle, setup->scheme);
    const Layout *layout = self->layout;
    char *cells[N_COLUMNS] = {
        [COLUMN_TYPE] = g_strdup_printf("<span color=\"#%06x\">%s</span> <b>%s</b>\n%s",
                                        rf_colour_pixel(colour) & 0xffffff, marks[stability->type],
                                        _(rf_point_types[stability->type].title), note),
        [COLUMN_STATE] = lines_of(cycle->states[0], setup->model->n_declared, layout->state_digits),
        [COLUMN_EIGENVALUES] = eigenvalue_cell(stability, setup, layout->eigenvalue_digits),
        [COLUMN_INVARIANTS] =
            lines_of((const double[]){stability->trace, stability->determinant},
                     setup->model->n_delays > 0 ? 0 : 2, layout->invariant_digits),
    };
    cells[COLUMN_BENEATH] = line_beneath(layout, cells);
    show_row(self, row, cells);
    for (size_t i = 0; i < N_COLUMNS; i++)
        g_free(cells[i]);
}

static void show_heading(RfPointTable *self, const RfSetup *setup)
{
    g_autoptr(GString) names = g_string_new(NULL);
    for (size_t i = 0; i < setup->model->n_declared; i++) {
        g_autofree char *symbol =
            rf_typeset_symbol(setup->model->quantities[i].name, RF_NOTATION_PANGO);
        g_string_append_printf(names, i ? ", %s" : "%s", symbol);
    }
    /* Long names would take the room of the numbers. */
    size_t length = 0;
    for (size_t i = 0; i < setup->model->n_declared; i++)
        length += g_utf8_strlen(setup->model->quantities[i].name, -1);

    if (length > longest_names && self->layout > layouts)
        g_string_assign(names, _("state"));
    char *kind = setup->model->n_delays > 0             ? _("roots")
                 : rf_setup_local_scheme(setup)->is_map ? _("multipliers")
                                                        : _("eigenvalues");
    show_row(self, 0,
             (char *const[]){_("type"), names->str, kind,
                             setup->model->n_delays > 0 ? (char *)""
                             : self->layout == layouts  ? _("trace, det")
                                                        : _("tr, det"),
                             NULL});
}

/* In a long list the sinks are shown in a first pass, and the others in a second. */
static int pass_of(const RfCycle *cycle, size_t count)
{
    return count > most_rows_in_order && cycle->stability.type != RF_POINT_SINK ? 1 : 0;
}

static void show_rows(RfPointTable *self, const RfPicture *picture, const RfSetup *setup,
                      size_t count)
{
    const RfFixedPoints *points = picture->findings;
    show_heading(self, setup);
    /* From the end, which puts coexistence at the top.  */
    size_t row = 0;
    for (int pass = 0; pass < 2; pass++)
        for (size_t i = points ? points->n_cycles : 0; i-- > 0 && row < count;)
            if (pass_of(&points->cycles[i], count) == pass)
                show_cycle(self, (int)++row, &points->cycles[i], setup,
                           rf_colour_curve(picture->chart->canvas.theme, i));
    while (gtk_grid_get_child_at(self->grid, 0, 2 * (int)count + 2))
        gtk_grid_remove_row(self->grid, 2 * (int)count + 2);
}

static bool is_too_wide(const RfPointTable *self)
{
    int width;
    gtk_widget_measure(GTK_WIDGET(self->grid), GTK_ORIENTATION_HORIZONTAL, -1, &width, NULL, NULL,
                       NULL);
    return width > self->width - scrollbar_width;
}

/* The statement that would give a model that depends on time its fixed points, or NULL. */
static char *missing_forcing(const RfSetup *setup)
{
    const RfSystem *system = rf_kernel_system(setup->kernel);
    return system->autonomous || rf_system_has_history(system) || rf_model_is_forced(setup->model)
               ? NULL
               : rf_forcing_suggest(setup->model, setup->values);
}

static void offer_forcing(RfPointTable *self, const RfSetup *setup)
{
    g_autofree char *statement = missing_forcing(setup);
    g_autofree char *label = statement ? g_strdup_printf(_("Add “%s”"), statement) : NULL;
    if (label)
        gtk_button_set_label(self->add_forcing, label);
    gtk_widget_set_visible(GTK_WIDGET(self->add_forcing), label != NULL);
}

static void add_forcing(RfPointTable *self)
{
    g_autoptr(RfDocument) document = NULL;
    g_object_get(self->view, "document", &document, NULL);
    g_autofree char *statement = missing_forcing(&rf_document_scene(document)->setup);
    if (!statement)
        return;
    const char *old = rf_document_text(document);
    g_autofree char *text =
        g_strconcat(old, g_str_has_suffix(old, "\n") ? "" : "\n", statement, "\n", NULL);
    rf_document_set_text(document, text);
}

static void update(void *table)
{
    RfPointTable *self = table;
    RfPlotView *view = self->view;
    const RfPicture *picture = rf_plot_view_picture(view);
    const RfSetup *setup = &rf_plot_view_scene(view)->setup;
    const RfFixedPoints *points = picture->findings;
    const size_t count = points ? MIN(points->n_cycles, most_rows) : 0;
    if (self->width != picture->chart->canvas.width || self->kernel != setup->kernel)
        self->layout = layouts;
    self->width = picture->chart->canvas.width;
    self->kernel = setup->kernel;
    show_rows(self, picture, setup, count);
    while (is_too_wide(self) && self->layout + 1 < layouts + G_N_ELEMENTS(layouts)) {
        self->layout++;
        show_rows(self, picture, setup, count);
    }

    offer_forcing(self, setup);

    /* With no points, the plot gives the reason. */
    g_autofree char *remark = NULL;
    if (count > 0 && points->n_cycles > count)
        remark = g_strdup_printf(_("The first %zu of %zu are listed; export the numbers for all."),
                                 count, points->n_cycles);
    else if (count > 0 && points->remark)
        remark = rf_sentence(points->remark);
    /* In a narrow table the remark has so many lines that it would hide the first row. */
    const bool wide = self->width >= wide_width;
    rf_label_show_remark(self->remark, wide ? remark : NULL);
    rf_label_show_remark(self->scrolled_remark, wide ? NULL : remark);
    gtk_widget_set_size_request(GTK_WIDGET(self->scrolled_remark),
                                MAX((int)picture->chart->canvas.width - scrollbar_width, 0), -1);
}

static void on_drawn(RfPointTable *self)
{
    rf_throttle_call(&self->throttle, rf_plot_view_is_dragged(self->view));
}

void rf_point_table_follow(RfPointTable *self, RfPlotView *multipliers)
{
    self->view = multipliers;
    self->throttle = (RfThrottle){.update = update, .data = self};
    g_signal_connect_object(multipliers, "drawn", G_CALLBACK(on_drawn), self, G_CONNECT_SWAPPED);
}

static void dispose(GObject *object)
{
    rf_throttle_clear(&RF_POINT_TABLE(object)->throttle);
    G_OBJECT_CLASS(rf_point_table_parent_class)->dispose(object);
}

static void rf_point_table_class_init(RfPointTableClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    widget->snapshot = rf_snapshot_as_one_area;
    gtk_widget_class_set_template_from_resource(widget, RF_UI("point-table.ui"));
    gtk_widget_class_bind_template_child(widget, RfPointTable, grid);
    gtk_widget_class_bind_template_child(widget, RfPointTable, remark);
    gtk_widget_class_bind_template_child(widget, RfPointTable, scrolled_remark);
    gtk_widget_class_bind_template_child(widget, RfPointTable, add_forcing);
    gtk_widget_class_bind_template_callback(widget, add_forcing);
}

static void rf_point_table_init(RfPointTable *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
