/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "engine/threads/pool.h"

#include "engine/subnormals.h"

#include <pthread.h>
#include <sched.h>

/* Lives on its caller's stack. All that changes is guarded by the pool's lock. */
typedef struct {
    RfTask task;
    void *data;
    RfProgress *progress;
    size_t count, started, finished;
    size_t helpers; /* workers that are inside one of its tasks */
    pthread_cond_t helpers_done;
    GList link;
} Job;

/* Workers are started when first needed, and sleep until the process ends. */
static struct {
    pthread_mutex_t lock;
    pthread_cond_t work_arrived;
    GQueue jobs;
    size_t workers;
    atomic_size_t threads;
} pool = {.lock = PTHREAD_MUTEX_INITIALIZER, .work_arrived = PTHREAD_COND_INITIALIZER};

/* Those that this process may use, which GLib leaves out of account before 2.80. */
static size_t count_processors(void)
{
    cpu_set_t allowed;
    return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? (size_t)CPU_COUNT(&allowed)
                                                               : g_get_num_processors();
}

void rf_pool_set_threads(size_t count)
{
    pool.threads = MIN(count ? count : count_processors(), RF_MAX_THREADS);
}

size_t rf_pool_threads(void)
{
    if (pool.threads == 0)
        rf_pool_set_threads(0);
    return pool.threads;
}

static bool has_work(const Job *job)
{
    return job->started < job->count && !rf_progress_cancelled(job->progress);
}

/* Called with the lock held, which it drops meanwhile. */
static void run_next_task(Job *job)
{
    const size_t index = job->started++;
    pthread_mutex_unlock(&pool.lock);
    job->task(index, job->data);
    pthread_mutex_lock(&pool.lock);
    job->finished++;
    rf_progress_report(job->progress, (double)job->finished / (double)job->count);
}

/* The newest job comes first: it is either nested in an older one, or what the user now wants. */
static Job *find_job(void)
{
    for (const GList *link = pool.jobs.head; link; link = link->next) {
        Job *job = link->data;
        if (has_work(job) && job->helpers + 1 < rf_pool_threads())
            return job;
    }
    return NULL;
}

G_GNUC_NORETURN static void *work(void *unused)
{
    rf_subnormals_flush();
    pthread_mutex_lock(&pool.lock);
    for (;;) {
        Job *job = find_job();
        if (!job) {
            pthread_cond_wait(&pool.work_arrived, &pool.lock);
            continue;
        }
        job->helpers++;
        run_next_task(job);
        if (--job->helpers == 0)
            pthread_cond_signal(&job->helpers_done);
    }
}

/* If the system refuses a thread, the others do its share. */
static void wake_workers(size_t wanted)
{
    pthread_t thread;
    while (pool.workers < wanted && pthread_create(&thread, NULL, work, NULL) == 0) {
        pthread_detach(thread);
        pool.workers++;
    }
    for (size_t i = 0; i < wanted; i++)
        pthread_cond_signal(&pool.work_arrived);
}

void rf_pool_run(size_t count, RfTask task, void *data, RfProgress *progress)
{
    if (count == 0)
        return;
    Job job = {
        task, data, progress, count, .helpers_done = PTHREAD_COND_INITIALIZER, .link.data = &job};
    const RfFloatMode mode = rf_subnormals_flush();

    pthread_mutex_lock(&pool.lock);
    g_queue_push_head_link(&pool.jobs, &job.link);
    wake_workers(MIN(count, rf_pool_threads()) - 1);
    while (has_work(&job))
        run_next_task(&job);
    g_queue_unlink(&pool.jobs, &job.link);
    while (job.helpers > 0)
        pthread_cond_wait(&job.helpers_done, &pool.lock);
    pthread_mutex_unlock(&pool.lock);

    pthread_cond_destroy(&job.helpers_done);
    rf_subnormals_restore(mode);
}
