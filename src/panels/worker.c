/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "panels/worker.h"

#include <errno.h>
#include <pthread.h>

/* How long a quick job may hold up a newer one. */
static const guint quick_timeout_ms = 150;
/* Refining waits this long for a drag to go on, and so leaves the processors to quick jobs. */
static const gint64 pause_microseconds = 60000;
static const gint64 slowest_awaited_microseconds = 16000; /* one refresh of the screen */

struct RfWorker {
    GSource source; /* ready when there is an output to deliver */
    const RfWork *work;
    void *owner;
    guint timeout; /* the id of cancel_if_overdue(), or 0 */
    bool started;
    pthread_t thread;
    RfProgress progress;

    /* ThreadSanitizer cannot see a GMutex. This guards the rest. */
    pthread_mutex_t lock;
    pthread_cond_t wake, done;
    void *waiting, *output;
    RfEffort waiting_effort, running_effort;
    gint64 running_since, quick_duration; /* microseconds */
    bool running, answered, quitting;     /* answered: the newest job has given its first result */
};

/* Every worker there is. */
static GSList *workers;
static _Thread_local RfWorker *own_worker;

static bool superseded(RfWorker *worker)
{
    return worker->waiting || worker->quitting || rf_progress_cancelled(&worker->progress);
}

/* False once @deadline has passed. */
static bool wait_until(RfWorker *worker, pthread_cond_t *condition, gint64 deadline)
{
    const struct timespec until = {deadline / G_USEC_PER_SEC, deadline % G_USEC_PER_SEC * 1000};
    return pthread_cond_timedwait(condition, &worker->lock, &until) != ETIMEDOUT;
}

static void pause_before_refining(RfWorker *worker)
{
    const gint64 deadline = g_get_monotonic_time() + pause_microseconds;
    while (!superseded(worker) && wait_until(worker, &worker->wake, deadline))
        ;
}

/* Holds the lock except while computing. */
static void run_job(RfWorker *worker, const void *input, RfEffort effort)
{
    for (;; effort++) {
        worker->running_effort = effort;
        rf_progress_report(&worker->progress, 0);
        pthread_mutex_unlock(&worker->lock);
        bool final = true;
        void *output = worker->work->run(input, effort, &worker->progress, &final);
        pthread_mutex_lock(&worker->lock);

        if (rf_progress_cancelled(&worker->progress)) {
            g_clear_pointer(&output, worker->work->free_output);
            return;
        }
        g_clear_pointer(&worker->output, worker->work->free_output);
        worker->output = output;
        if (effort == RF_EFFORT_QUICK)
            worker->quick_duration = g_get_monotonic_time() - worker->running_since;
        worker->answered = !worker->waiting;
        pthread_cond_signal(&worker->done);
        g_source_set_ready_time(&worker->source, 0);
        if (final || effort == RF_EFFORT_FULL)
            return;
        if (effort == RF_EFFORT_QUICK)
            pause_before_refining(worker);
        if (superseded(worker))
            return;
    }
}

static void *thread_main(void *data)
{
    RfWorker *worker = own_worker = data;
    pthread_mutex_lock(&worker->lock);
    while (!worker->quitting) {
        if (!worker->waiting) {
            pthread_cond_wait(&worker->wake, &worker->lock);
            continue;
        }
        void *input = g_steal_pointer(&worker->waiting);
        atomic_store(&worker->progress.cancelled, false);
        worker->running = true;
        worker->running_since = g_get_monotonic_time();
        run_job(worker, input, worker->waiting_effort);
        worker->running = false;
        worker->work->free_input(input);
    }
    pthread_mutex_unlock(&worker->lock);
    return NULL;
}

static gboolean deliver(GSource *source, GSourceFunc callback, void *data)
{
    RfWorker *worker = (RfWorker *)source;
    pthread_mutex_lock(&worker->lock);
    g_source_set_ready_time(source, -1);
    void *output = g_steal_pointer(&worker->output);
    pthread_mutex_unlock(&worker->lock);
    if (output)
        worker->work->deliver(output, worker->owner);
    return G_SOURCE_CONTINUE;
}

RfWorker *rf_worker_new(const RfWork *work, void *owner)
{
    static GSourceFuncs functions = {.dispatch = deliver};
    RfWorker *worker = (RfWorker *)g_source_new(&functions, sizeof(RfWorker));
    worker->work = work;
    worker->owner = owner;
    pthread_mutex_init(&worker->lock, NULL);
    pthread_condattr_t attributes;
    pthread_condattr_init(&attributes);
    pthread_condattr_setclock(&attributes, CLOCK_MONOTONIC);
    pthread_cond_init(&worker->wake, &attributes);
    pthread_cond_init(&worker->done, &attributes);
    pthread_condattr_destroy(&attributes);
    g_source_attach(&worker->source, NULL);
    workers = g_slist_prepend(workers, worker);
    return worker;
}

void rf_worker_free(RfWorker *worker)
{
    workers = g_slist_remove(workers, worker);
    rf_worker_cancel(worker);
    pthread_mutex_lock(&worker->lock);
    worker->quitting = true;
    pthread_cond_signal(&worker->wake);
    pthread_mutex_unlock(&worker->lock);
    if (worker->started)
        pthread_join(worker->thread, NULL);
    pthread_cond_destroy(&worker->wake);
    pthread_cond_destroy(&worker->done);
    pthread_mutex_destroy(&worker->lock);
    g_source_destroy(&worker->source);
    g_source_unref(&worker->source);
}

static gboolean cancel_if_overdue(void *data)
{
    RfWorker *worker = data;
    pthread_mutex_lock(&worker->lock);
    const bool held_up = worker->waiting;
    if (held_up && g_get_monotonic_time() - worker->running_since > quick_timeout_ms * 1000L)
        rf_progress_cancel(&worker->progress);
    pthread_mutex_unlock(&worker->lock);
    if (!held_up)
        worker->timeout = 0;
    return held_up;
}

/* With no memory left for a thread, the first result is better than none. */
static void run_without_thread(RfWorker *worker, void *input, RfEffort effort)
{
    bool final = true;
    g_clear_pointer(&worker->output, worker->work->free_output);
    worker->output = worker->work->run(input, effort, &(RfProgress){0}, &final);
    worker->work->free_input(input);
    worker->answered = true;
    g_source_set_ready_time(&worker->source, 0);
}

void rf_worker_submit(RfWorker *worker, void *input, RfEffort first_effort)
{
    if (!worker->started)
        worker->started = pthread_create(&worker->thread, NULL, thread_main, worker) == 0;
    if (!worker->started) {
        run_without_thread(worker, input, first_effort);
        return;
    }
    pthread_mutex_lock(&worker->lock);
    g_clear_pointer(&worker->waiting, worker->work->free_input);
    worker->waiting = input;
    worker->answered = false;
    worker->waiting_effort = first_effort;
    if (worker->running && worker->running_effort != RF_EFFORT_QUICK)
        rf_progress_cancel(&worker->progress);
    else if (worker->running && !worker->timeout)
        worker->timeout = g_timeout_add(quick_timeout_ms, cancel_if_overdue, worker);
    pthread_cond_signal(&worker->wake);
    pthread_mutex_unlock(&worker->lock);
}

void rf_worker_collect(RfWorker *worker, gint64 deadline)
{
    pthread_mutex_lock(&worker->lock);
    const bool worth_it = worker->quick_duration < slowest_awaited_microseconds;
    while (worth_it && !worker->answered && wait_until(worker, &worker->done, deadline))
        ;
    pthread_mutex_unlock(&worker->lock);
    deliver(&worker->source, NULL, NULL);
}

void rf_worker_cancel(RfWorker *worker)
{
    g_clear_handle_id(&worker->timeout, g_source_remove);
    pthread_mutex_lock(&worker->lock);
    g_clear_pointer(&worker->waiting, worker->work->free_input);
    g_clear_pointer(&worker->output, worker->work->free_output);
    rf_progress_cancel(&worker->progress);
    pthread_cond_signal(&worker->wake);
    pthread_mutex_unlock(&worker->lock);
}

bool rf_worker_show_interim(void *output)
{
    RfWorker *worker = own_worker;
    if (!worker)
        return false;
    pthread_mutex_lock(&worker->lock);
    if (!rf_progress_cancelled(&worker->progress)) {
        g_clear_pointer(&worker->output, worker->work->free_output);
        worker->output = g_steal_pointer(&output);
        g_source_set_ready_time(&worker->source, 0);
    }
    pthread_mutex_unlock(&worker->lock);
    g_clear_pointer(&output, worker->work->free_output);
    return true;
}

bool rf_worker_is_busy(RfWorker *worker)
{
    pthread_mutex_lock(&worker->lock);
    const bool busy = worker->waiting || worker->output ||
                      (worker->running && !rf_progress_cancelled(&worker->progress));
    pthread_mutex_unlock(&worker->lock);
    return busy;
}

bool rf_worker_any_is_busy(void)
{
    for (const GSList *link = workers; link; link = link->next)
        if (rf_worker_is_busy(link->data))
            return true;
    return false;
}

double rf_worker_fraction(const RfWorker *worker)
{
    return rf_progress_fraction(&worker->progress);
}
