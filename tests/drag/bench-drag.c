/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How long after a pointer event its result is on screen, while xdotool drags a real slider. */
#include "app/application.h"
#include "app/document.h"
#include "app/plots/plot-view.h"
#include "engine/backend.h"
#include "engine/threads/pool.h"
#include "scene/scheme-change.h"
#include "support/main-loop.h"
#include "support/scenes.h"
#include "support/setups.h"

#include <sys/resource.h>

#define MOVES 240
static const double frame_ms = 1000.0 / 60;

typedef struct {
    const char *title, *model, *scheme, *page,
        *over;       /* a NULL model is the ring of eight species */
    size_t slider;   /* by its place in the list */
    RfRange stretch; /* of the slider's length */
} Scenario;

static const Scenario scenarios[] = {
    {"h", "refuge-fear", "pwca", "explore", "h", 0, {0.4, 0.95}},
    {"m", "refuge-fear", "pwca", "explore", "h", 1, {0.15, 0.45}},
    {"alpha", "refuge-fear", "pwca", "explore", "h", 2, {0.5, 0.95}},
    {"f", "refuge-fear", "pwca", "explore", "h", 3, {0.07, 0.5}},
    {"r, caputo diagram over the order", "habitat", "caputo", "explore", "m", 0, {0.3, 0.7}},
    {"r, ode diagram over c", "habitat", "ode", "explore", "c", 2, {0.3, 0.7}},
    {"f, plane of h and m", "refuge-fear", "pwca", "plane", "h", 3, {0.07, 0.5}},
    {"h, basins", "refuge-fear", "pwca", "basins", "h", 0, {0.4, 0.95}},
    {"K, with a delay", "classic/hutchinson", "ode", "explore", "tau", 2, {0.3, 0.7}},
    {"a, with eight species", NULL, "map", "explore", "r", 1, {0.2, 0.6}},
};

typedef struct {
    GtkWidget *window;
    RfDocument *document;
    GPtrArray *views;
    gint64 moved_at;   /* the X server's time of the latest motion, in microseconds */
    GPtrArray *scenes; /* one for each change */
    GArray *times;     /* of the motion behind each */
    GArray *delays;    /* in milliseconds, for those that are on screen */
} Bench;

static void collect(GtkWidget *widget, GType type, GPtrArray *found)
{
    if (gtk_widget_get_mapped(widget) && G_TYPE_CHECK_INSTANCE_TYPE(widget, type))
        g_ptr_array_add(found, widget);
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child))
        collect(child, type, found);
}

static gboolean on_event(GtkEventControllerLegacy *controller, GdkEvent *event, Bench *bench)
{
    /* X counts milliseconds on the monotonic clock, in 32 bits. */
    const gint64 now = g_get_monotonic_time() / 1000;
    bench->moved_at = 1000 * (now - (guint32)((guint32)now - gdk_event_get_time(event)));
    return GDK_EVENT_PROPAGATE;
}

static void on_changed(Bench *bench)
{
    const RfScene *scene = rf_document_scene(bench->document);
    if (!rf_document_is_dragging(bench->document) || g_ptr_array_find(bench->scenes, scene, NULL))
        return;
    g_ptr_array_add(bench->scenes, rf_scene_ref(scene));
    g_array_append_val(bench->times, bench->moved_at);
}

/* A change is on screen once every plot shows it or a later one. */
static void after_paint(Bench *bench)
{
    guint shown = bench->scenes->len;
    for (guint i = 0; i < bench->views->len; i++) {
        RfPlotView *view = bench->views->pdata[i];
        guint index;
        if (!rf_plot_view_is_current(view))
            shown = g_ptr_array_find(bench->scenes, rf_plot_view_scene(view), &index)
                        ? MIN(shown, index + 1)
                        : 0;
    }
    while (bench->delays->len < shown) {
        const double delay = (double)(g_get_monotonic_time() -
                                      g_array_index(bench->times, gint64, bench->delays->len)) /
                             1000;
        g_array_append_val(bench->delays, delay);
    }
}

static void on_finished(GObject *process, GAsyncResult *result, void *flag)
{
    set_flag(flag);
}

static void add_words(GStrvBuilder *command, char *words)
{
    g_auto(GStrv) split = g_strsplit(words, " ", -1);
    g_strv_builder_addv(command, (const char **)split);
    g_free(words);
}

/* To and fro, one move a frame. */
static void drag(GtkWidget *window, GtkWidget *slider, RfRange stretch)
{
    graphene_rect_t box;
    double left, top;
    g_assert_true(gtk_widget_compute_bounds(slider, window, &box));
    gtk_native_get_surface_transform(GTK_NATIVE(window), &left, &top);
    g_autoptr(GStrvBuilder) command = g_strv_builder_new();
    add_words(command, g_strdup("xdotool getactivewindow"));
    for (int move = 0; move <= MOVES; move++) {
        const double share = rf_range_at(stretch, abs(move % 120 - 60) / 60.0);
        add_words(command, g_strdup_printf("mousemove --window %%1 %.0f %.0f %s",
                                           left + box.origin.x + share * box.size.width,
                                           top + box.origin.y + box.size.height / 2,
                                           move ? "sleep 0.016" : "mousedown 1 sleep 0.1"));
    }
    add_words(command, g_strdup("mouseup 1"));
    g_auto(GStrv) words = g_strv_builder_end(command);
    g_autoptr(GSubprocess) xdotool = g_subprocess_newv((const char *const *)words, 0, NULL);
    bool finished = false;
    g_subprocess_wait_async(xdotool, NULL, on_finished, &finished);
    while (!finished)
        g_main_context_iteration(NULL, TRUE);
    run_for(300);
}

static int by_size(const void *first, const void *second)
{
    return (*(const double *)first > *(const double *)second) -
           (*(const double *)first < *(const double *)second);
}

static void open_scenario(const Bench *bench, const Scenario *scenario)
{
    g_autofree char *ring = rf_test_ring(8);
    g_autoptr(RfScene) scene = rf_test_scene(scenario->model ? scenario->model : ring, NULL);
    const RfScheme *scheme = rf_scheme_find(scenario->scheme, NULL);
    g_assert_true(scheme && rf_scene_set_scheme(scene, scheme, NULL));
    rf_document_commit(bench->document, scene, NULL, NULL);
    rf_document_set(bench->document, "scene.page", scenario->page);
    rf_document_set(bench->document, "diagram.parameter", scenario->over);
    run_for(2500);
}

static double cpu_ms(clockid_t clock)
{
    struct timespec time;
    clock_gettime(clock, &time);
    return 1e3 * (double)time.tv_sec + (double)time.tv_nsec / 1e6;
}

static void measure(Bench *bench, const Scenario *scenario)
{
    open_scenario(bench, scenario);
    g_autoptr(GPtrArray) sliders = g_ptr_array_new();
    collect(bench->window, GTK_TYPE_SCALE, sliders);
    g_ptr_array_set_size(bench->views, 0);
    collect(bench->window, RF_TYPE_PLOT_VIEW, bench->views);
    const double before = cpu_ms(CLOCK_THREAD_CPUTIME_ID);
    drag(bench->window, sliders->pdata[scenario->slider], scenario->stretch);
    const double main_thread = cpu_ms(CLOCK_THREAD_CPUTIME_ID) - before;

    const guint count = bench->delays->len;
    g_assert_cmpuint(count, ==, bench->scenes->len);
    g_assert_cmpuint(count, >, 0);
    g_array_sort(bench->delays, by_size);
    const double *delays = (const double *)bench->delays->data;
    guint prompt = 0;
    while (prompt < count && delays[prompt] <= 2 * frame_ms)
        prompt++;
    g_print("%-34s %6u %9.1f %9.1f %16.0f %% %15.1f\n", scenario->title, count, delays[count / 2],
            delays[count * 95 / 100], 100.0 * prompt / count, main_thread / count);
    g_ptr_array_set_size(bench->scenes, 0);
    g_array_set_size(bench->times, 0);
    g_array_set_size(bench->delays, 0);
}

int main(int argc, char **argv)
{
    g_autoptr(GApplication) application = rf_application_new();
    g_assert_true(g_application_register(application, NULL, NULL));
    g_application_activate(application);
    run_for(500);

    g_autoptr(GPtrArray) views = g_ptr_array_new();
    g_autoptr(GPtrArray) scenes = g_ptr_array_new_with_free_func((GDestroyNotify)rf_scene_unref);
    g_autoptr(GArray) times = g_array_new(FALSE, FALSE, sizeof(gint64));
    g_autoptr(GArray) delays = g_array_new(FALSE, FALSE, sizeof(double));
    GtkWidget *window = GTK_WIDGET(gtk_application_get_active_window(GTK_APPLICATION(application)));
    g_autoptr(RfDocument) document = NULL;
    g_object_get(window, "document", &document, NULL);
    Bench bench = {window, document, views, 0, scenes, times, delays};
    GtkEventController *events = gtk_event_controller_legacy_new();
    gtk_event_controller_set_propagation_phase(events, GTK_PHASE_CAPTURE);
    g_signal_connect(events, "event", G_CALLBACK(on_event), &bench);
    gtk_widget_add_controller(window, events);
    g_signal_connect_swapped(document, "changed", G_CALLBACK(on_changed), &bench);
    g_signal_connect_swapped(gtk_widget_get_frame_clock(window), "after-paint",
                             G_CALLBACK(after_paint), &bench);

    g_print("%s, threads: %zu; the target is 95 %% within two frames\n", rf_backend()->name,
            rf_pool_threads());
    g_print("%-34s %6s %9s %9s %18s %15s\n", "slider dragged", "events", "median ms", "95 % ms",
            "within two frames", "main thread ms");
    for (size_t i = 0; i < G_N_ELEMENTS(scenarios); i++)
        if (argc < 2 || g_str_has_prefix(scenarios[i].title, argv[1]))
            measure(&bench, &scenarios[i]);
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    g_print("peak memory: %ld MB\n", usage.ru_maxrss / 1000);
    gtk_window_destroy(GTK_WINDOW(window));
    return EXIT_SUCCESS;
}
