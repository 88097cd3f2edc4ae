/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Branches and curves of a ring of eight species: how long they take, how soon the first branch
 * comes, and how soon a cancellation is noticed. */
#include "analysis/continuation/curves.h"
#include "benchmarks/timing.h"
#include "support/setups.h"

#include <pthread.h>

#define SPECIES 8
#define RUNS 5
#define CANCELLATIONS 40
#define TARGET_MS 5

typedef struct {
    RfSetup setup;
    RfWork work;
    RfProgress progress;
    double first, last; /* the thread's processor time at its first branch, and at its end */
} Job;

static double seconds(clockid_t clock)
{
    struct timespec now = {0};
    clock_gettime(clock, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static void note_first(const RfBranches *so_far, void *data)
{
    Job *job = data;
    if (job->first == 0)
        job->first = seconds(CLOCK_THREAD_CPUTIME_ID);
}

static void follow_branches(void *data)
{
    Job *job = data;
    const RfBranchOptions options = {rf_test_parameter(&job->setup, "r"),
                                     {1, 3},
                                     RF_MAX_BRANCH_PERIOD,
                                     .on_branches = note_first,
                                     .data = job};
    rf_branches_free(rf_branches_follow(&job->setup, &options, &job->progress, NULL));
}

static void follow_curves(void *data)
{
    Job *job = data;
    const RfCurveOptions options = {
        {rf_test_parameter(&job->setup, "r"), rf_test_parameter(&job->setup, "a")},
        {{1, 3}, {0, 0.8}},
        false};
    rf_curves_free(rf_curves_follow(&job->setup, &options, &job->progress, NULL));
}

static void *run(void *data)
{
    Job *job = data;
    job->work(job);
    job->last = seconds(CLOCK_THREAD_CPUTIME_ID);
    return NULL;
}

/* The most processor time that @work takes after a cancellation, over moments within @duration. */
static double longest_delay(Job *job, RfWork work, double duration)
{
    double longest = 0;
    job->work = work;
    for (size_t k = 0; k < CANCELLATIONS; k++) {
        pthread_t thread;
        clockid_t clock;
        if (pthread_create(&thread, NULL, run, job) != 0)
            g_error("no thread");
        const bool has_clock = pthread_getcpuclockid(thread, &clock) == 0;
        g_usleep((gulong)(G_USEC_PER_SEC * duration * (double)k / CANCELLATIONS));
        rf_progress_cancel(&job->progress);
        const double cancelled = has_clock ? seconds(clock) : 0; /* 0 if it has ended */
        pthread_join(thread, NULL);
        longest = cancelled > 0 ? MAX(longest, job->last - cancelled) : longest;
        atomic_store(&job->progress.cancelled, false);
    }
    return longest;
}

/* Returns the time for the curves. */
static double measure(const char *title, const char *text)
{
    Job job = {.setup = rf_test_setup(text, NULL, NULL)};
    g_print("%s\n", title);
    const double branches = rf_time_median(CLOCK_THREAD_CPUTIME_ID, RUNS, follow_branches, &job);
    job.first = 0;
    const double start = seconds(CLOCK_THREAD_CPUTIME_ID);
    follow_branches(&job);
    rf_report("  all branches", 1e3 * branches, "ms");
    rf_report("  the first, stable one", 1e3 * (job.first - start), "ms");
    rf_report("  all divided by that", branches / (job.first - start), "times");
    rf_report_at_most("  longest delay of a cancellation",
                      1e3 * longest_delay(&job, follow_branches, branches), "ms", TARGET_MS);
    const double curves = rf_time_median(CLOCK_THREAD_CPUTIME_ID, RUNS, follow_curves, &job);
    rf_report("  curves", 1e3 * curves, "ms");
    rf_report_at_most("  longest delay of a cancellation",
                      1e3 * longest_delay(&job, follow_curves, curves), "ms", TARGET_MS);
    rf_setup_clear(&job.setup);
    return curves;
}

int main(void)
{
    g_print("processor time on one thread\n");
    g_autofree char *ring = rf_test_ring(SPECIES);
    g_autoptr(GString) disguised = g_string_new(ring);
    g_string_replace(disguised, "(1 - x0 ", "(1 + 1e-300*x0^2 - x0 ", 1);
    const double known = measure("eight Ricker maps", ring);
    const double general = measure(
        "the same with a negligible square, so each face is searched in full", disguised->str);
    rf_report("curves: the second divided by the first", general / known, "times");
    return 0;
}
