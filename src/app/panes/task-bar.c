/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/panes/task-bar.h"

#include "app/controls/widgets.h"
#include "app/dialogs.h"
#include "app/document-property.h"
#include "export/figure/figure-file.h"
#include "export/report.h"
#include "panels/worker.h"

#include <glib/gi18n.h>

static const guint tick_ms = 150;

typedef struct {
    RfTaskKind kind;
    RfScene *scene;
    char *path;
} Task;

typedef struct {
    char *name;             /* of the file written, or NULL */
    cairo_surface_t *image; /* for the clipboard, or NULL */
    GError *error;
} Outcome;

struct _RfTaskBar {
    GtkBox parent;
    RfDocument *document;
    GtkProgressBar *progress;
    RfWorker *worker;
    GQueue waiting; /* Task */
    guint ticker;   /* a timeout's id, while one runs */
};

G_DEFINE_FINAL_TYPE(RfTaskBar, rf_task_bar, GTK_TYPE_BOX)

static void *run(const void *input, RfEffort effort, RfProgress *progress, bool *final)
{
    const Task *task = input;
    Outcome *outcome = g_new0(Outcome, 1);
    outcome->name = task->path ? g_filename_display_basename(task->path) : NULL;
    if (task->kind == RF_TASK_EXPORT) {
        rf_export(task->scene, task->scene->figure.format, task->path, progress, &outcome->error);
    } else if (task->kind == RF_TASK_REPORT) {
        rf_report_save(task->scene, task->path, progress, &outcome->error);
    } else {
        g_autoptr(RfFigure) figure =
            rf_figure_compute(task->scene, RF_FIGURE_FINISHED, progress, &outcome->error);
        outcome->image = figure ? rf_figure_image(figure, &outcome->error) : NULL;
    }
    return outcome;
}

static void free_task(void *data)
{
    Task *task = data;
    rf_scene_unref(task->scene);
    g_free(task->path);
    g_free(task);
}

static void free_outcome(void *data)
{
    Outcome *outcome = data;
    g_free(outcome->name);
    cairo_surface_destroy(outcome->image);
    g_clear_error(&outcome->error);
    g_free(outcome);
}

static gboolean on_tick(void *data)
{
    RfTaskBar *self = data;
    gtk_widget_show(GTK_WIDGET(self));
    gtk_progress_bar_set_fraction(self->progress, rf_worker_fraction(self->worker));
    return G_SOURCE_CONTINUE;
}

static void start_next(RfTaskBar *self)
{
    g_clear_handle_id(&self->ticker, g_source_remove);
    gtk_widget_hide(GTK_WIDGET(self));
    if (g_queue_is_empty(&self->waiting))
        return;
    rf_worker_submit(self->worker, g_queue_pop_head(&self->waiting), RF_EFFORT_FULL);
    self->ticker = g_timeout_add(tick_ms, on_tick, self);
}

static void deliver(void *output, void *owner)
{
    RfTaskBar *self = owner;
    Outcome *outcome = output;
    if (outcome->error) {
        rf_show_error(GTK_WINDOW(gtk_widget_get_root(owner)), _("Nothing Was Exported"),
                      outcome->error);
    } else if (outcome->image) {
        g_autoptr(GdkTexture) texture = rf_texture_take(g_steal_pointer(&outcome->image));
        gdk_clipboard_set_texture(gtk_widget_get_clipboard(owner), texture);
        rf_document_notify(self->document, _("The figure is on the clipboard"));
    } else {
        g_autofree char *message = g_strdup_printf(_("Exported “%s”"), outcome->name);
        rf_document_notify(self->document, message);
    }
    free_outcome(outcome);
    start_next(self);
}

static void on_cancel(RfTaskBar *self)
{
    rf_worker_cancel(self->worker);
    start_next(self);
}

void rf_task_bar_start(RfTaskBar *self, RfTaskKind kind, const RfScene *scene, const char *path)
{
    const Task task = {kind, rf_scene_ref(scene), g_strdup(path)};
    g_queue_push_tail(&self->waiting, g_memdup2(&task, sizeof task));
    if (!rf_task_bar_is_busy(self))
        start_next(self);
}

bool rf_task_bar_is_busy(RfTaskBar *self)
{
    return self->ticker != 0;
}

static void dispose(GObject *object)
{
    RfTaskBar *self = RF_TASK_BAR(object);
    g_clear_handle_id(&self->ticker, g_source_remove);
    g_clear_pointer(&self->worker, rf_worker_free);
    g_queue_clear_full(&self->waiting, free_task);
    G_OBJECT_CLASS(rf_task_bar_parent_class)->dispose(object);
}

static void rf_task_bar_class_init(RfTaskBarClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    RF_INSTALL_DOCUMENT(class, RfTaskBar, NULL);
    G_OBJECT_CLASS(class)->dispose = dispose;
    gtk_widget_class_set_template_from_resource(widget, RF_UI("task-bar.ui"));
    gtk_widget_class_bind_template_child(widget, RfTaskBar, progress);
    gtk_widget_class_bind_template_callback(widget, on_cancel);
}

static void rf_task_bar_init(RfTaskBar *self)
{
    static const RfWork work = {run, deliver, free_task, free_outcome};
    gtk_widget_init_template(GTK_WIDGET(self));
    self->worker = rf_worker_new(&work, self);
}
