/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/panes/verdict.h"

#include "app/controls/throttle.h"
#include "app/controls/widgets.h"
#include "app/document-property.h"
#include "panels/budget.h"
#include "panels/common/labels.h"
#include "panels/common/scene-comparison.h"
#include "panels/plans.h"
#include "panels/worker.h"

#include <glib/gi18n.h>

/* "Run longer" is offered up to here; the portrait's options go further. */
static const size_t longest_offered_run = 1000000;
/* The quick classification is tried only if the run needs at most this share of a fair budget. */
static const double quick_budget_share = 0.25;
/* A slower verdict waits for the slider to rest, as the plots need the processors. */
static const gint64 slowest_microseconds = 20000;
/* Below these widths, with tools and without, the sentence has a row to itself. */
static const int one_row_width = 900, bare_one_row_width = 300;
/* A sentence that does not fit is made smaller, down to this, before it is cut. */
static const float least_scale = 0.75F;
static const int spacing = 10, tools_spacing = 6, button_height = 24;

typedef enum {
    REMEDY_NONE,
    REMEDY_START_NEAR,
    REMEDY_SMALLER_STEP,
    REMEDY_LONGER_RUN,
} Remedy;

typedef struct {
    char *sentence, *remark;
    Remedy remedy;
    double step; /* to offer */
    bool was_slow;
} Finding;

struct _RfVerdict {
    GtkWidget parent;
    RfDocument *document;
    GtkLabel *sentence, *remark;
    GtkButton *button;
    RfWorker *worker;
    RfScene *requested;
    bool is_answered, is_slow;
    const void *passed_over; /* the last scene of a drag that got no verdict; only compared */
    RfThrottle throttle;
    Remedy remedy;
    double step;
};

G_DEFINE_FINAL_TYPE(RfVerdict, rf_verdict, GTK_TYPE_WIDGET)

/* At least the command line's default, and more if the portrait runs longer. */
static RfDuration duration_of(const RfScene *scene)
{
    const RfDuration shown = rf_plan_portrait(scene);
    return (RfDuration){MAX(shown.transient, RF_ATTRACTOR_TRANSIENT),
                        MAX(shown.steps, RF_ATTRACTOR_STEPS)};
}

static Remedy remedy_for(const RfAttractor *attractor, const RfSetup *setup, RfDuration duration)
{
    if (!isnan(attractor->suggested_step))
        return REMEDY_SMALLER_STEP;
    if (attractor->kind == RF_ATTRACTOR_UNDECIDED && rf_longer_run_may_decide(attractor->reason) &&
        duration.steps < longest_offered_run)
        return REMEDY_LONGER_RUN;
    if (attractor->kind != RF_ATTRACTOR_ESCAPE)
        return REMEDY_NONE;
    return setup->start_mode == RF_START_NEAR ? REMEDY_NONE : REMEDY_START_NEAR;
}

static Finding *new_pending_finding(void)
{
    Finding *finding = g_new0(Finding, 1);
    finding->sentence = g_strdup(_("Following the orbit…"));
    finding->was_slow = true;
    return finding;
}

static void *classify(const void *input, RfEffort effort, RfProgress *progress, bool *final)
{
    const gint64 began = g_get_monotonic_time();
    const RfSetup setup = rf_scene_orbit(input);
    const RfDuration duration = duration_of(input);
    g_autoptr(GError) error = NULL;
    g_autoptr(RfAttractor) attractor = NULL;
    if (effort != RF_EFFORT_QUICK)
        attractor = rf_attractor_find(&setup, duration, progress, &error);
    else if ((double)(duration.transient + duration.steps) <=
             rf_budget_serial(&setup, RF_EFFORT_FAIR) * quick_budget_share)
        attractor = rf_attractor_find_quickly(&setup, duration, progress, &error);

    /* A verdict on other values must not stay during a long run. */
    *final = attractor || error;
    if (!*final)
        return new_pending_finding();
    Finding *finding = g_new0(Finding, 1);
    finding->was_slow =
        effort != RF_EFFORT_QUICK || g_get_monotonic_time() - began > slowest_microseconds;
    if (attractor) {
        g_autofree char *remark = rf_attractor_remark(attractor, &setup);
        finding->sentence = rf_attractor_describe(attractor, &setup);
        finding->remark = remark ? rf_sentence(remark) : NULL;
        finding->remedy = remedy_for(attractor, &setup, duration);
        finding->step = attractor->suggested_step;
    } else {
        finding->sentence = rf_sentence(error->message);
    }
    return finding;
}

static void free_finding(void *finding)
{
    g_free(((Finding *)finding)->sentence);
    g_free(((Finding *)finding)->remark);
    g_free(finding);
}

static void deliver(void *output, void *owner)
{
    RfVerdict *self = owner;
    const Finding *finding = output;
    self->is_answered = true;
    self->is_slow = finding->was_slow;
    const char *const offers[] = {
        [REMEDY_START_NEAR] = _("Start Near Coexistence"),
        [REMEDY_SMALLER_STEP] = _("Use a Smaller Step"),
        [REMEDY_LONGER_RUN] = _("Run Longer"),
    };
    g_autofree char *markup = g_markup_escape_text(finding->sentence, -1);
    rf_label_show(self->sentence, markup);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->sentence), finding->sentence);
    if (finding->remark) {
        gtk_label_set_text(self->remark, finding->remark);
        gtk_widget_set_tooltip_text(GTK_WIDGET(self->remark), finding->remark);
    }
    gtk_widget_set_visible(GTK_WIDGET(self->remark), finding->remark != NULL);
    if (finding->remedy != REMEDY_NONE && finding->remedy != self->remedy)
        gtk_button_set_label(self->button, offers[finding->remedy]);
    self->remedy = finding->remedy;
    self->step = finding->step;
    gtk_widget_set_visible(GTK_WIDGET(self->button), finding->remedy != REMEDY_NONE);
    free_finding(output);
}

static void on_remedy(RfVerdict *self)
{
    g_autoptr(RfScene) draft = rf_document_draft(self->document);
    g_autoptr(GError) error = NULL;
    const size_t step = draft->setup.model->step;
    const RfDuration duration = duration_of(draft);
    if (self->remedy == REMEDY_START_NEAR)
        draft->setup.start_mode = RF_START_NEAR;
    else if (self->remedy == REMEDY_SMALLER_STEP)
        rf_scene_set_parameter(draft, step, self->step, &error);
    else
        draft->portrait.duration = (RfDuration){10 * duration.transient, 10 * duration.steps};
    rf_document_commit(self->document, draft, error, NULL);
}

static bool is_out_of_date(RfVerdict *self)
{
    const RfScene *scene = rf_document_scene(self->document);
    return gtk_widget_get_mapped(GTK_WIDGET(self)) &&
           !(self->requested && rf_same_orbits(self->requested, scene) &&
             RF_SAME(self->requested, scene, portrait.duration));
}

static void request(void *verdict)
{
    RfVerdict *self = verdict;
    const RfScene *scene = rf_document_scene(self->document);
    if (!is_out_of_date(self))
        return;
    /* A verdict on other values must not stay. */
    const bool dragging = rf_document_is_dragging(self->document);
    if (dragging && self->requested && (self->is_slow || !self->is_answered))
        deliver(new_pending_finding(), self);
    g_clear_pointer(&self->requested, rf_scene_unref);
    if (dragging && self->is_slow && self->passed_over != scene) {
        self->passed_over = scene;
        rf_worker_cancel(self->worker);
        rf_throttle_call(&self->throttle, true);
        return;
    }
    self->is_answered = false;
    self->requested = rf_scene_ref(scene);
    rf_worker_submit(self->worker, rf_scene_ref(scene), RF_EFFORT_QUICK);
}

static void update(RfVerdict *self)
{
    if (is_out_of_date(self))
        rf_throttle_call(&self->throttle, rf_document_is_dragging(self->document));
}

static void on_unmap(RfVerdict *self)
{
    rf_worker_cancel(self->worker);
    rf_throttle_clear(&self->throttle);
    g_clear_pointer(&self->requested, rf_scene_unref);
}

/* The child that a page may add, or NULL. */
static GtkWidget *tools_of(RfVerdict *self)
{
    return gtk_widget_get_next_sibling(GTK_WIDGET(self->remark));
}

static int natural_size(void *widget, GtkOrientation orientation)
{
    int size = 0;
    if (widget)
        gtk_widget_measure(widget, orientation, -1, NULL, &size, NULL, NULL);
    return size;
}

/* The text does not affect this, or the plots would jump whenever the verdict changes. */
static int count_rows(RfVerdict *self, int width)
{
    return width >= 0 && width < (tools_of(self) ? one_row_width : bare_one_row_width) ? 2 : 1;
}

static GtkSizeRequestMode get_request_mode(GtkWidget *widget)
{
    return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void measure(GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                    int *natural, int *minimum_baseline, int *natural_baseline)
{
    RfVerdict *self = RF_VERDICT(widget);
    const int tools = natural_size(tools_of(self), orientation);
    if (orientation == GTK_ORIENTATION_HORIZONTAL) {
        *minimum = tools + natural_size(self->button, orientation) + 2 * spacing +
                   natural_size(self->remark, orientation);
    } else {
        const int text = natural_size(self->sentence, orientation);
        *minimum = count_rows(self, for_size) * MAX(button_height, MAX(tools, text));
    }
    *natural = *minimum;
}

/* @area counts from the side where reading starts. */
static void place(RfVerdict *self, void *child, GdkRectangle area, float scale)
{
    if (!child || !gtk_widget_get_visible(child))
        return;
    int least;
    gtk_widget_measure(child, GTK_ORIENTATION_HORIZONTAL, -1, &least, NULL, NULL, NULL);
    gtk_widget_set_child_visible(child, area.width >= least);
    if (area.width < least)
        return;
    if (gtk_widget_get_direction(GTK_WIDGET(self)) == GTK_TEXT_DIR_RTL)
        area.x = gtk_widget_get_width(GTK_WIDGET(self)) - area.x - area.width;
    GskTransform *shift = gsk_transform_translate(NULL, &GRAPHENE_POINT_INIT(area.x, area.y));
    gtk_widget_allocate(child, (int)ceilf((float)area.width / scale),
                        (int)((float)area.height / scale), -1,
                        gsk_transform_scale(shift, scale, scale));
}

static void size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    RfVerdict *self = RF_VERDICT(widget);
    const int rows = count_rows(self, width), row = height / rows, y = height - row;
    const int tools = natural_size(tools_of(self), GTK_ORIENTATION_HORIZONTAL);
    const int button = natural_size(self->button, GTK_ORIENTATION_HORIZONTAL);
    const int wanted = MAX(natural_size(self->sentence, GTK_ORIENTATION_HORIZONTAL), 1);
    const int end = tools ? width - tools - tools_spacing : width;
    const int after_button = button ? button + spacing : 0;
    const int sentence = MIN(wanted, rows > 1 ? width : end - after_button);
    const int x = rows > 1 ? 0 : sentence + spacing;
    place(self, self->sentence, (GdkRectangle){0, 0, sentence, row},
          MAX((float)sentence / (float)wanted, least_scale));
    place(self, self->button, (GdkRectangle){x, y, button, row}, 1);
    place(self, self->remark, (GdkRectangle){x + after_button, y, end - x - after_button, row}, 1);
    place(self, tools_of(self), (GdkRectangle){width - tools, y, tools, row}, 1);
}

static void dispose(GObject *object)
{
    g_clear_pointer(&RF_VERDICT(object)->worker, rf_worker_free);
    for (GtkWidget *child; (child = gtk_widget_get_first_child(GTK_WIDGET(object)));)
        gtk_widget_unparent(child);
    G_OBJECT_CLASS(rf_verdict_parent_class)->dispose(object);
}

static void rf_verdict_class_init(RfVerdictClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    RF_INSTALL_DOCUMENT(class, RfVerdict, update);
    G_OBJECT_CLASS(class)->dispose = dispose;
    widget->get_request_mode = get_request_mode;
    widget->measure = measure;
    widget->size_allocate = size_allocate;
    gtk_widget_class_set_accessible_role(widget, GTK_ACCESSIBLE_ROLE_GROUP);
    gtk_widget_class_set_template_from_resource(widget, RF_UI("verdict.ui"));
    gtk_widget_class_bind_template_child(widget, RfVerdict, sentence);
    gtk_widget_class_bind_template_child(widget, RfVerdict, remark);
    gtk_widget_class_bind_template_child(widget, RfVerdict, button);
    gtk_widget_class_bind_template_callback(widget, on_remedy);
}

static void rf_verdict_init(RfVerdict *self)
{
    static const RfWork work = {classify, deliver, (GDestroyNotify)rf_scene_unref, free_finding};
    gtk_widget_init_template(GTK_WIDGET(self));
    self->worker = rf_worker_new(&work, self);
    self->throttle = (RfThrottle){.update = request, .data = self};
    g_signal_connect_after(self, "map", G_CALLBACK(update), NULL);
    g_signal_connect(self, "unmap", G_CALLBACK(on_unmap), NULL);
}
