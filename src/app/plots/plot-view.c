/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/plots/plot-view.h"

#include "app/controls/widgets.h"
#include "app/document-property.h"
#include "app/plots/pixel-grid.h"
#include "app/plots/plot-image.h"
#include "app/plots/plot-job.h"
#include "app/plots/pointer-marks.h"
#include "panels/budget.h"
#include "panels/common/scene-comparison.h"

/* Work that is over within two ticks shows no progress. */
static const guint tick_ms = 200;
/* How long a frame of a drag may wait for its picture: a little less than 1/60 s. */
static const gint64 frame_wait_microseconds = 15000;
/* A picture that is played or turned skips its coarse form, unless it then takes longer than this.
 */
static const gint64 slowest_fine_microseconds = 120000;

struct _RfPlotView {
    GtkWidget parent;
    RfDocument *document;
    RfPanelKind kind;
    bool joined, stopped;

    RfWorker *worker;
    RfScene *requested; /* the last request, or NULL if it must be made again */
    RfCanvas requested_canvas;
    bool requested_dragging;
    bool awaits_fine, fine_is_too_slow; /* the second lasts for one drag */
    gint64 requested_at;
    guint ticker, ticks;

    RfPlotResult *result;
    RfPlotImage *image; /* of that result */
    RfBudget budget;

    RfPoint pointer;
    RfBox band;
};

G_DEFINE_FINAL_TYPE(RfPlotView, rf_plot_view, GTK_TYPE_WIDGET)

static guint drawn_signal, progress_signal;

static bool shows_the_same(RfPanelKind kind, const RfScene *first, const RfScene *second)
{
    return first == second ||
           (rf_same_inputs(kind, first, second) && rf_panel_same_view(kind, first, second));
}

bool rf_plot_view_is_current(RfPlotView *self)
{
    return self->result &&
           shows_the_same(self->kind, self->result->scene, rf_document_scene(self->document));
}

static gboolean on_tick(void *data)
{
    RfPlotView *self = data;
    const bool busy = rf_worker_is_busy(self->worker);
    self->ticks = busy ? self->ticks + 1 : 0;
    if (!busy)
        self->ticker = 0;
    else if (!rf_plot_view_is_current(self))
        gtk_widget_queue_draw(GTK_WIDGET(self));
    g_signal_emit(self, progress_signal, 0);
    return busy;
}

/* GTK delivers a pointer's motion as a frame begins. A short wait puts the answer in that same
 * frame, together with the slider, rather than in the next. */
static gboolean collect_for_frame(GtkWidget *widget, GdkFrameClock *clock, void *data)
{
    RfPlotView *self = RF_PLOT_VIEW(widget);
    rf_worker_collect(self->worker, self->requested_at + frame_wait_microseconds);
    return G_SOURCE_REMOVE;
}

static void request(RfPlotView *self, const RfScene *scene, const RfCanvas *canvas,
                    RfEffort first_effort)
{
    /* The axes keep their ranges until the model or the zoom changes. */
    const RfScene *shown = self->result ? self->result->scene : NULL;
    const bool hold = shown && shown->setup.model == scene->setup.model &&
                      rf_panel_same_view(self->kind, shown, scene);
    if (self->requested && self->requested->setup.kernel != scene->setup.kernel)
        self->budget = (RfBudget){0};
    const RfPlotJob job = {self->kind,
                           rf_scene_ref(scene),
                           *canvas,
                           hold ? rf_picture_ref(self->result->picture) : NULL,
                           rf_document_is_dragging(self->document),
                           self->budget};
    rf_worker_submit(self->worker, g_memdup2(&job, sizeof job), first_effort);

    g_clear_pointer(&self->requested, rf_scene_unref);
    self->requested = rf_scene_ref(scene);
    self->requested_canvas = *canvas;
    self->requested_dragging = job.dragging;
    self->requested_at = g_get_monotonic_time();
    self->awaits_fine = false;
    if (job.dragging && first_effort == RF_EFFORT_QUICK)
        gtk_widget_add_tick_callback(GTK_WIDGET(self), collect_for_frame, NULL, NULL);
    self->ticks = 0;
    if (!self->ticker)
        self->ticker = g_timeout_add(tick_ms, on_tick, self);
    if (self->stopped) {
        self->stopped = false;
        g_signal_emit(self, progress_signal, 0);
    }
}

static bool is_played_or_turned(const RfPlotView *self, const RfScene *scene)
{
    return rf_document_is_playing(self->document) ||
           (rf_document_is_dragging(self->document) && self->requested &&
            !RF_SAME(self->requested, scene, appearances[self->kind].viewpoint));
}

static void follow_change(RfPlotView *self, const RfScene *scene, const RfCanvas *canvas)
{
    const bool wants_fine = is_played_or_turned(self, scene) && !self->fine_is_too_slow;
    if (wants_fine && self->awaits_fine) {
        /* A new request would cancel it. Its delivery asks again. */
        if (g_get_monotonic_time() - self->requested_at < slowest_fine_microseconds)
            return;
        self->fine_is_too_slow = true;
    }
    const bool fine = wants_fine && !self->fine_is_too_slow;
    request(self, scene, canvas, fine ? RF_EFFORT_FAIR : RF_EFFORT_QUICK);
    self->awaits_fine = fine;
}

static void refresh(RfPlotView *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    const RfCanvas canvas = {
        .width = gtk_widget_get_width(widget),
        .height = gtk_widget_get_height(widget),
        .scale = rf_widget_scale(widget),
        .theme = rf_current_theme(),
        .joined = self->joined,
    };
    if (!gtk_widget_get_mapped(widget) || canvas.width < 1 || canvas.height < 1)
        return;

    const RfCanvas *requested = &self->requested_canvas;
    const RfScene *scene = rf_document_scene(self->document);
    const bool same_canvas = requested->width == canvas.width &&
                             requested->height == canvas.height &&
                             requested->scale == canvas.scale && requested->theme == canvas.theme &&
                             requested->joined == canvas.joined;
    self->fine_is_too_slow &= rf_document_is_dragging(self->document);
    if (!rf_document_is_dragging(self->document))
        rf_budget_retry_search(&self->budget);
    const bool drag_is_over =
        self->requested_dragging && !rf_document_is_dragging(self->document) && self->result;
    if (!self->requested || !same_canvas ||
        (drag_is_over && self->result->picture->axis_too_wide) ||
        !shows_the_same(self->kind, self->requested, scene))
        follow_change(self, scene, &canvas);
    else if (drag_is_over && self->result->picture->awaits_count)
        request(self, scene, &canvas, RF_EFFORT_FAIR);
    if (rf_panel(self->kind)->cursor_is_overlay)
        gtk_widget_queue_draw(widget);
}

static void deliver(void *output, void *owner)
{
    RfPlotView *self = owner;
    RfPlotResult *result = output;
    if (result->effort == RF_EFFORT_QUICK && self->result &&
        self->result->scene->setup.kernel == result->scene->setup.kernel)
        rf_budget_adapt(&self->budget, result->seconds, result->picture->missed_deadline);
    RfPlotImage *image =
        rf_plot_image_new(result->image, result->picture->chart, GTK_WIDGET(self), self->image);
    g_clear_pointer(&self->image, rf_plot_image_free);
    g_clear_pointer(&self->result, rf_plot_result_free);
    self->image = image;
    self->result = result;
    self->awaits_fine = false;

    gtk_widget_queue_draw(GTK_WIDGET(self));
    const char *notice = self->result->picture->chart->notice;
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                   notice ? notice : "", -1);
    g_signal_emit(self, drawn_signal, 0);
    refresh(self);
}

static void draw_cursor(RfPlotView *self, const RfChart *chart, cairo_t *cr)
{
    const RfScene *scene = rf_document_scene(self->document);
    if (scene->setup.model == self->result->scene->setup.model)
        rf_panel_draw_cursor(self->kind, scene, chart, cr);
}

static void draw_pointer(RfPlotView *self, const RfChart *chart, cairo_t *cr)
{
    if (self->band.width > 0)
        rf_draw_band(self->band, chart->canvas.theme, cr);
    rf_draw_coordinates(self->pointer, chart, cr);
}

/* In a node no larger than its ink, since all of that node is repainted when it changes. */
static void overlay(RfPlotView *self, GtkSnapshot *snapshot,
                    void (*draw)(RfPlotView *, const RfChart *, cairo_t *))
{
    const RfChart *chart = self->result->picture->chart;
    cairo_surface_t *trial = cairo_recording_surface_create(CAIRO_CONTENT_COLOR_ALPHA, NULL);
    cairo_t *cr = cairo_create(trial);
    draw(self, chart, cr);
    cairo_destroy(cr);
    RfBox ink;
    cairo_recording_surface_ink_extents(trial, &ink.x, &ink.y, &ink.width, &ink.height);
    cairo_surface_destroy(trial);
    if (ink.width <= 0 || ink.height <= 0)
        return;
    cr = gtk_snapshot_append_cairo(
        snapshot,
        &GRAPHENE_RECT_INIT((float)ink.x, (float)ink.y, (float)ink.width, (float)ink.height));
    draw(self, chart, cr);
    cairo_destroy(cr);
}

static void snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    RfPlotView *self = RF_PLOT_VIEW(widget);
    if (!self->result)
        return;
    const RfChart *chart = self->result->picture->chart;
    gtk_snapshot_save(snapshot);
    rf_snapshot_align_with_pixels(snapshot, widget);
    gtk_snapshot_scale(snapshot, (float)(gtk_widget_get_width(widget) / chart->canvas.width),
                       (float)(gtk_widget_get_height(widget) / chart->canvas.height));
    /* A picture is faded if it may be incomplete, or has long been out of date. */
    const bool is_stale = rf_plot_view_progress(self) >= 0 && !rf_plot_view_is_current(self);
    gtk_snapshot_push_opacity(snapshot, self->stopped || is_stale ? 0.4 : 1);
    rf_plot_image_snapshot(self->image, snapshot);
    gtk_snapshot_pop(snapshot);
    if (chart->n_frames > 0) {
        overlay(self, snapshot, draw_cursor);
        overlay(self, snapshot, draw_pointer);
    }
    gtk_snapshot_restore(snapshot);
}

static void size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    refresh(RF_PLOT_VIEW(widget));
}

static void map(GtkWidget *widget)
{
    GTK_WIDGET_CLASS(rf_plot_view_parent_class)->map(widget);
    gtk_widget_queue_allocate(widget);
}

/* A hidden plot costs nothing. */
static void unmap(GtkWidget *widget)
{
    RfPlotView *self = RF_PLOT_VIEW(widget);
    if (rf_worker_is_busy(self->worker))
        g_clear_pointer(&self->requested, rf_scene_unref);
    rf_worker_cancel(self->worker);
    GTK_WIDGET_CLASS(rf_plot_view_parent_class)->unmap(widget);
}

static void finalize(GObject *object)
{
    RfPlotView *self = RF_PLOT_VIEW(object);
    g_clear_handle_id(&self->ticker, g_source_remove);
    rf_worker_free(self->worker);
    g_clear_pointer(&self->requested, rf_scene_unref);
    g_clear_pointer(&self->image, rf_plot_image_free);
    g_clear_pointer(&self->result, rf_plot_result_free);
    G_OBJECT_CLASS(rf_plot_view_parent_class)->finalize(object);
}

static void rf_plot_view_class_init(RfPlotViewClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    RF_INSTALL_DOCUMENT(class, RfPlotView, refresh);
    G_OBJECT_CLASS(class)->finalize = finalize;
    widget->snapshot = snapshot;
    widget->size_allocate = size_allocate;
    widget->map = map;
    widget->unmap = unmap;
    gtk_widget_class_set_css_name(widget, "plot");
    gtk_widget_class_set_accessible_role(widget, GTK_ACCESSIBLE_ROLE_IMG);
    drawn_signal = g_signal_new("drawn", RF_TYPE_PLOT_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 0);
    progress_signal = g_signal_new("progress", RF_TYPE_PLOT_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                   NULL, G_TYPE_NONE, 0);
}

static void rf_plot_view_init(RfPlotView *self)
{
    static const RfWork work = {rf_plot_job_run, deliver, rf_plot_job_free, rf_plot_result_free};
    self->worker = rf_worker_new(&work, self);
    self->pointer = RF_GAP;
}

RfPlotView *rf_plot_view_new(RfPanelKind kind)
{
    RfPlotView *self =
        g_object_new(RF_TYPE_PLOT_VIEW, "focusable", TRUE, "hexpand", TRUE, "vexpand", TRUE,
                     "width-request", 120, "height-request", 60, NULL);
    self->kind = kind;
    rf_widget_name(self, rf_panel_title(kind));
    rf_widget_follow_scale(GTK_WIDGET(self));
    g_signal_connect_object(adw_style_manager_get_default(), "notify::dark", G_CALLBACK(refresh),
                            self, G_CONNECT_SWAPPED);
    return self;
}

RfPanelKind rf_plot_view_kind(RfPlotView *self)
{
    return self->kind;
}

const RfPicture *rf_plot_view_picture(RfPlotView *self)
{
    return self->result ? self->result->picture : NULL;
}

const RfScene *rf_plot_view_scene(RfPlotView *self)
{
    return self->result ? self->result->scene : NULL;
}

void rf_plot_view_set_joined(RfPlotView *self, bool joined)
{
    self->joined = joined;
    gtk_widget_queue_allocate(GTK_WIDGET(self));
}

double rf_plot_view_progress(RfPlotView *self)
{
    return self->ticks > 2 ? rf_worker_fraction(self->worker) : -1;
}

bool rf_plot_view_is_dragged(RfPlotView *self)
{
    return rf_document_is_dragging(self->document);
}

bool rf_plot_view_is_stopped(RfPlotView *self)
{
    return self->stopped;
}

void rf_plot_view_set_stopped(RfPlotView *self, bool stopped)
{
    if (stopped) {
        rf_worker_cancel(self->worker);
        self->stopped = true;
        self->ticks = 0;
    } else {
        g_clear_pointer(&self->requested, rf_scene_unref);
        refresh(self);
    }
    gtk_widget_queue_draw(GTK_WIDGET(self));
    g_signal_emit(self, progress_signal, 0);
}

void rf_plot_view_set_pointer(RfPlotView *self, RfPoint pointer)
{
    self->pointer = pointer;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void rf_plot_view_set_band(RfPlotView *self, RfBox band)
{
    self->band = band;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}
