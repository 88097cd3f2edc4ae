/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "model/seasons.h"

#include "model/forcing.h"
#include "model/graph/evaluation.h"

#include <math.h>

/* Of the period. One comparison can hide a shorter season between two of them; two cannot. */
#define SAMPLES 1024
#define SAME_TIME 1e-9
#define MOST_SWITCHES 256

typedef struct {
    const RfModel *model;
    const double *values;
    double steps;     /* in a period */
    GArray *switches; /* the nodes that jump with time alone */
    double latest, shortest;
    size_t count;
} Scan;

/* The caller frees them. */
static double *values_at(const Scan *scan, double share)
{
    const RfNode last = g_array_index(scan->switches, RfNode, scan->switches->len - 1);
    return rf_graph_evaluate(scan->model->graph, last,
                             (RfLeaves){.parameters = scan->values, .time = share * scan->steps});
}

static bool differ(const Scan *scan, const double *a, const double *b)
{
    for (guint i = 0; i < scan->switches->len; i++) {
        const RfNode node = g_array_index(scan->switches, RfNode, i);
        if (islessgreater(a[node], b[node]))
            return true;
    }
    return false;
}

static void bisect(Scan *scan, RfRange times, const double *before, const double *after)
{
    if (scan->count > MOST_SWITCHES || !differ(scan, before, after))
        return;
    const double middle = rf_range_at(times, 0.5);
    if (rf_range_width(times) > SAME_TIME / 4) {
        g_autofree double *between = values_at(scan, middle);
        bisect(scan, (RfRange){times.low, middle}, before, between);
        bisect(scan, (RfRange){middle, times.high}, between, after);
        return;
    }
    if (middle - scan->latest > SAME_TIME)
        scan->shortest = fmin(scan->shortest, middle - scan->latest);
    scan->latest = middle;
    scan->count++;
}

double rf_shortest_season(const RfModel *model, const double *values)
{
    g_autoptr(GArray) switches = g_array_new(FALSE, FALSE, sizeof(RfNode));
    for (RfNode node = 0; node < rf_graph_size(model->graph); node++) {
        const RfNodeInfo info = rf_graph_node(model->graph, node);
        if (rf_op_jumps(info.op) && info.uses & RF_USES_TIME && !(info.uses & RF_USES_INPUT))
            g_array_append_val(switches, node);
    }
    if (switches->len == 0)
        return 1;
    Scan scan = {model,    values,    rf_forcing_period(model, values) / values[model->step],
                 switches, -INFINITY, 1,
                 0};
    /* A little more than a period, for a season that spans its end. */
    g_autofree double *before = values_at(&scan, 0);
    for (int k = 0; k < SAMPLES + SAMPLES / 16; k++) {
        const RfRange times = {(double)k / SAMPLES, (double)(k + 1) / SAMPLES};
        double *after = values_at(&scan, times.high);
        bisect(&scan, times, before, after);
        g_free(before);
        before = after;
    }
    return scan.shortest;
}
