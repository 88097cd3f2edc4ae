/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/document.h"

#include "panels/common/labels.h"
#include "panels/common/scene-comparison.h"
#include "scene/file/scene-text.h"
#include "scene/history.h"
#include "scene/setting.h"

/* Commits from one source that are closer together than this are one step to undo. */
static const gint64 merge_microseconds = 900000;

struct _RfDocument {
    GObject parent;
    RfHistory *history; /* its notes are RfOrigin boxes */
    char *faulty_text;
    RfFault fault;

    bool dragging, drag_has_step;
    bool pressed;
    unsigned n_players;
    const void *last_source;
    gint64 last_time;
};

G_DEFINE_FINAL_TYPE(RfDocument, rf_document, G_TYPE_OBJECT)

static guint changed_signal, notice_signal;

RfOrigin rf_origin_copy(const RfOrigin *origin)
{
    return (RfOrigin){
        .scene_path = g_strdup(origin->scene_path),
        .model_path = g_strdup(origin->model_path),
        .saved_scene = origin->saved_scene ? rf_scene_ref(origin->saved_scene) : NULL,
        .saved_text = g_strdup(origin->saved_text),
        .scene_digest = g_strdup(origin->scene_digest),
    };
}

void rf_origin_clear(RfOrigin *origin)
{
    g_free(origin->scene_path);
    g_free(origin->model_path);
    g_clear_pointer(&origin->saved_scene, rf_scene_unref);
    g_free(origin->saved_text);
    g_free(origin->scene_digest);
}

bool rf_origin_lacks_plots(const RfOrigin *origin, const RfScene *scene)
{
    return scene->n_plots > 0 &&
           !(origin->saved_scene && RF_SAME(scene, origin->saved_scene, plots));
}

static RfOrigin *box_origin(const RfOrigin *origin)
{
    RfOrigin *box = g_rc_box_new(RfOrigin);
    *box = rf_origin_copy(origin);
    return box;
}

static void release_origin(void *origin)
{
    g_rc_box_release_full(origin, (GDestroyNotify)rf_origin_clear);
}

static void forget_fault(RfDocument *self)
{
    g_clear_pointer(&self->faulty_text, g_free);
    rf_fault_clear(&self->fault);
    self->fault = (RfFault){0};
}

static void finalize(GObject *object)
{
    RfDocument *self = RF_DOCUMENT(object);
    rf_history_free(self->history);
    forget_fault(self);
    G_OBJECT_CLASS(rf_document_parent_class)->finalize(object);
}

static void rf_document_class_init(RfDocumentClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    changed_signal = g_signal_new("changed", RF_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
    notice_signal = g_signal_new("notice", RF_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void rf_document_init(RfDocument *self)
{
}

RfDocument *rf_document_new(const RfScene *scene)
{
    RfDocument *self = g_object_new(RF_TYPE_DOCUMENT, NULL);
    const RfOrigin origin = {.saved_scene = (RfScene *)scene,
                             .saved_text = scene->setup.model->text};
    self->history = rf_history_new(scene, box_origin(&origin), release_origin);
    return self;
}

const RfScene *rf_document_scene(const RfDocument *self)
{
    return rf_history_scene(self->history);
}

const RfOrigin *rf_document_origin(const RfDocument *self)
{
    return rf_history_note(self->history);
}

static void emit_changed(RfDocument *self)
{
    g_signal_emit(self, changed_signal, 0);
}

void rf_document_follow(RfDocument *self, void *object, GCallback update)
{
    g_signal_connect_object(self, "changed", update, object, G_CONNECT_SWAPPED);
    ((void (*)(void *))update)(object);
}

RfScene *rf_document_draft(const RfDocument *self)
{
    return rf_scene_copy(rf_document_scene(self));
}

void rf_document_notify(RfDocument *self, const char *message)
{
    g_autofree char *sentence = rf_sentence(message);
    g_signal_emit(self, notice_signal, 0, sentence);
}

static void push(RfDocument *self, const RfScene *scene, RfOrigin *origin, const void *source)
{
    const gint64 now = g_get_monotonic_time();
    const bool merge = self->dragging ? self->drag_has_step
                                      : source && source == self->last_source &&
                                            now - self->last_time < merge_microseconds;
    rf_history_push(self->history, scene, origin, merge);
    self->drag_has_step = true;
    self->last_source = self->dragging ? NULL : source;
    self->last_time = now;
}

void rf_document_commit(RfDocument *self, const RfScene *draft, const GError *error,
                        const void *source)
{
    const RfScene *current = rf_document_scene(self);
    if (error)
        rf_document_notify(self, error->message);
    else if (!rf_scene_is_unchanged(draft, current) ||
             g_strcmp0(draft->caption, current->caption) != 0)
        push(self, draft, g_rc_box_acquire(rf_history_note(self->history)), source);
    /* Even after an error, so that the control shows the valid value again. */
    emit_changed(self);
}

void rf_document_set(RfDocument *self, const char *setting, const char *text)
{
    g_autoptr(RfScene) draft = rf_document_draft(self);
    g_autoptr(GError) error = NULL;
    rf_setting_set(rf_setting_find(setting), draft, text, &error);
    rf_document_commit(self, draft, error, NULL);
}

static void update_dragging(RfDocument *self)
{
    const bool dragging = self->pressed || self->n_players > 0;
    if (self->dragging == dragging)
        return;
    self->dragging = dragging;
    self->drag_has_step = false;
    if (!dragging)
        emit_changed(self);
}

static void set_pressed(RfDocument *self, bool pressed)
{
    self->pressed = pressed;
    update_dragging(self);
}

void rf_document_count_player(RfDocument *self, bool starts)
{
    self->n_players += starts ? 1 : -1;
    update_dragging(self);
}

static gboolean on_event(GtkEventControllerLegacy *controller, GdkEvent *event, RfDocument *self)
{
    const GdkEventType type = gdk_event_get_event_type(event);
    if (type == GDK_BUTTON_PRESS || type == GDK_TOUCH_BEGIN)
        set_pressed(self, true);
    else if (type == GDK_BUTTON_RELEASE || type == GDK_TOUCH_END || type == GDK_TOUCH_CANCEL ||
             type == GDK_GRAB_BROKEN)
        set_pressed(self, false);
    return GDK_EVENT_PROPAGATE;
}

void rf_document_watch_drags(RfDocument *self, GtkWidget *widget)
{
    /* A GtkGesture would lose to the widget's own gesture, and miss the release. */
    GtkEventController *controller = gtk_event_controller_legacy_new();
    gtk_event_controller_set_propagation_phase(controller, GTK_PHASE_CAPTURE);
    g_signal_connect_object(controller, "event", G_CALLBACK(on_event), self, 0);
    gtk_widget_add_controller(widget, controller);
}

bool rf_document_is_dragging(const RfDocument *self)
{
    return self->dragging;
}

bool rf_document_is_playing(const RfDocument *self)
{
    return self->n_players > 0;
}

void rf_document_replace(RfDocument *self, const RfScene *scene, const RfOrigin *origin)
{
    forget_fault(self);
    self->dragging = self->pressed = false;
    push(self, scene, box_origin(origin), NULL);
    emit_changed(self);
}

void rf_document_start_over(RfDocument *self, const RfScene *scene, const RfOrigin *origin)
{
    forget_fault(self);
    g_autoptr(RfHistory) old = self->history;
    self->history = rf_history_new(scene, box_origin(origin), release_origin);
    emit_changed(self);
}

static void mark_text_saved(RfDocument *self, RfOrigin *origin, const char *text)
{
    g_free(origin->saved_text);
    origin->saved_text = g_strdup(text);
    self->last_source = NULL;
    emit_changed(self);
}

void rf_document_mark_scene_saved(RfDocument *self, const char *path, const char *text)
{
    RfOrigin *origin = rf_history_note(self->history);
    g_autofree char *old_path = origin->scene_path;
    origin->scene_path = g_strdup(path);
    g_free(origin->scene_digest);
    origin->scene_digest = g_compute_checksum_for_string(RF_DIGEST_TYPE, text, -1);
    g_clear_pointer(&origin->saved_scene, rf_scene_unref);
    origin->saved_scene = rf_scene_ref(rf_document_scene(self));
    /* The scene holds the text now, and the model's file no longer does. */
    if (rf_document_model_is_unsaved(self))
        g_clear_pointer(&origin->model_path, g_free);
    mark_text_saved(self, origin, rf_document_scene(self)->setup.model->text);
}

void rf_document_mark_model_saved(RfDocument *self, const char *path, const char *text)
{
    RfOrigin *origin = rf_history_note(self->history);
    g_autofree char *old_path = origin->model_path;
    origin->model_path = g_strdup(path);
    mark_text_saved(self, origin, text);
}

const char *rf_document_text(const RfDocument *self)
{
    return self->faulty_text ? self->faulty_text : rf_document_scene(self)->setup.model->text;
}

const RfFault *rf_document_fault(const RfDocument *self)
{
    return self->faulty_text ? &self->fault : NULL;
}

void rf_document_set_text(RfDocument *self, const char *text)
{
    g_autofree char *own = g_strdup(text);
    forget_fault(self);
    if (!g_str_equal(own, rf_document_text(self))) {
        g_autoptr(GError) error = NULL;
        g_autoptr(RfModel) model = rf_model_parse(own, "model", &self->fault, &error);
        g_autoptr(RfScene) scene =
            model ? rf_scene_with_model(rf_document_scene(self), model, &error) : NULL;
        if (scene)
            push(self, scene, g_rc_box_acquire(rf_history_note(self->history)), self);
        else
            self->faulty_text = g_steal_pointer(&own);
        if (!scene && !self->fault.cause)
            self->fault = (RfFault){.line = 1, .column = 1, .cause = g_strdup(error->message)};
    }
    emit_changed(self);
}

bool rf_document_model_is_unsaved(const RfDocument *self)
{
    return g_strcmp0(rf_document_text(self), rf_document_origin(self)->saved_text) != 0;
}

bool rf_document_is_unsaved(const RfDocument *self)
{
    const RfOrigin *origin = rf_document_origin(self);
    if (rf_document_model_is_unsaved(self) ||
        rf_origin_lacks_plots(origin, rf_document_scene(self)))
        return true;
    return origin->scene_path && origin->saved_scene != rf_document_scene(self);
}

bool rf_document_can_move(const RfDocument *self, int steps)
{
    return rf_history_can_move(self->history, steps);
}

void rf_document_move(RfDocument *self, int steps)
{
    rf_history_move(self->history, steps);
    self->last_source = NULL;
    self->drag_has_step = false;
    emit_changed(self);
}
