/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/attractors/classify/orbit-statistics.h"

#include "analysis/orbits/orbit.h"

#include <float.h>

/* Steps are recorded in blocks, and the tangent is read after each. The lengths are primes, so that
 * a short cycle is read at all its phases. */
#define LONGEST_BLOCK ((size_t)61)
static const size_t block_lengths[] = {LONGEST_BLOCK, 59, 53, 31, 17, 7, 5};
#define WANTED_BLOCKS 64 /* in a window */

/* An orbit returns when it is within 1 % of each scale, and again when it is twice as close. */
static const RfReturnRule return_rule = {.radius = 0.01, .factor = 2, .floor = RF_RETURN_FLOOR};

/* Lanes that are summed together, with their sums in registers. */
#define GROUP 8

/* Weighted sums of the deviations from an origin, for one variable. */
typedef struct {
    double origin[RF_MAX_LANES], sums[RF_MAX_LANES], squares[RF_MAX_LANES];
} Moments;

struct RfOrbitMonitor {
    const RfSystem *system;
    RfLanes *lanes;
    size_t n_variables, n_exponents, stride, frame_size, planned_steps;
    RfOrbitStatistics *stats;
    RfProgress *progress;
    double *record;

    RfRareSpecies *species; /* by tag; NULL with a history */
    size_t until_inspection;
    RfSections *sections[RF_MAX_LANES]; /* by tag; all NULL but for an autonomous flow */
    bool in_windows;                    /* from the first on, the sections see every step */

    double *reference;           /* the frame that returns are measured from */
    size_t since_reference;      /* steps */
    double bounds[RF_MAX_LANES]; /* how near the first variable must come for a closer return */

    Moments moments[RF_MAX_VARIABLES];
    double moment_weight, growth_weight; /* the weights' sums so far */
};

RfOrbitMonitor *rf_monitor_new(const RfSystem *system, RfLanes *lanes, RfLanesOptions options,
                               RfOrbitStatistics *stats, size_t planned_steps, RfProgress *progress)
{
    RfOrbitMonitor *monitor = g_new0(RfOrbitMonitor, 1);
    monitor->system = system;
    monitor->lanes = lanes;
    monitor->n_variables = system->n_variables;
    monitor->n_exponents = options.n_exponents;
    if (!rf_system_has_history(system))
        monitor->species = g_new(RfRareSpecies, options.capacity);
    if (options.n_exponents > 0 && system->autonomous && rf_system_is_flow(system))
        for (size_t tag = 0; tag < options.capacity; tag++)
            monitor->sections[tag] = rf_sections_new(system->n_variables);
    monitor->stride = rf_lanes_stride(lanes);
    monitor->frame_size = rf_lanes_frame_size(lanes);
    monitor->stats = stats;
    monitor->planned_steps = planned_steps;
    monitor->progress = progress;
    monitor->record = rf_lanes_new_record(lanes, LONGEST_BLOCK);
    monitor->reference = rf_lanes_new_record(lanes, 1);
    g_assert(monitor->stride % GROUP == 0);
    return monitor;
}

void rf_monitor_free(RfOrbitMonitor *monitor)
{
    g_aligned_free(monitor->record);
    g_aligned_free(monitor->reference);
    for (size_t tag = 0; tag < RF_MAX_LANES; tag++)
        g_free(monitor->sections[tag]);
    g_free(monitor->species);
    g_free(monitor);
}

static RfOrbitStatistics *statistics_of(const RfOrbitMonitor *monitor, size_t lane)
{
    return &monitor->stats[rf_lanes_tag(monitor->lanes, lane)];
}

void rf_monitor_add(RfOrbitMonitor *monitor, size_t tag)
{
    RfOrbitStatistics *stats = &monitor->stats[tag];
    stats->system = monitor->system;
    stats->sections = monitor->sections[tag];
    stats->species = monitor->species ? &monitor->species[tag] : NULL;
    if (monitor->species)
        rf_rare_species_start(stats->species, monitor->n_variables, stats->start, stats->scale);
    monitor->until_inspection = RF_EXACT_STEPS;
    monitor->in_windows = false;
}

static void inspect(RfOrbitMonitor *monitor)
{
    const size_t age = rf_lanes_steps_taken(monitor->lanes, 0);
    /* Most collapses of a population come early, and their rate is not known yet. */
    monitor->until_inspection = CLAMP(age, 1, RF_INSPECTION_INTERVAL);
    for (size_t lane = 0; monitor->species && lane < rf_lanes_count(monitor->lanes); lane++) {
        RfRareSpecies *species = statistics_of(monitor, lane)->species;
        if (species->age == age || rf_lanes_escape_at(monitor->lanes, lane) != RF_NONE)
            continue;
        if (age <= RF_EXACT_STEPS)
            rf_lanes_state(monitor->lanes, lane, statistics_of(monitor, lane)->early);
        const size_t interval =
            rf_rare_species_inspect(species, monitor->system, monitor->lanes, lane);
        monitor->until_inspection = MIN(monitor->until_inspection, interval);
    }
}

/* Writes a frame for each step to @record, unless that is NULL. */
static void take_steps(RfOrbitMonitor *monitor, size_t steps, double *record)
{
    for (size_t count; steps > 0; steps -= count) {
        count = MIN(steps, monitor->until_inspection);
        if (record) {
            rf_lanes_record(monitor->lanes, count, record);
            if (monitor->sections[0] && monitor->in_windows)
                rf_sections_scan(monitor->sections, monitor->lanes, record, count,
                                 monitor->species);
            record += count * monitor->frame_size;
        } else {
            rf_lanes_advance(monitor->lanes, count);
        }
        monitor->until_inspection -= count;
        if (monitor->until_inspection == 0)
            inspect(monitor);
    }
}

static void take_local_errors(RfOrbitMonitor *monitor)
{
    for (size_t lane = 0; lane < rf_lanes_count(monitor->lanes); lane++) {
        RfOrbitStatistics *stats = statistics_of(monitor, lane);
        rf_lanes_take_local_errors(monitor->lanes, lane, stats->window.local_errors);
        for (size_t i = 0; i < monitor->n_variables; i++)
            stats->local_error = fmax(stats->local_error, stats->window.local_errors[i]);
    }
}

static bool goes_on(const RfOrbitMonitor *monitor)
{
    return rf_orbits_go_on(monitor->lanes, monitor->planned_steps, monitor->progress);
}

static void begin_returns(RfOrbitMonitor *monitor)
{
    rf_lanes_snapshot(monitor->lanes, monitor->reference);
    monitor->since_reference = 0;
    for (size_t lane = 0; lane < rf_lanes_count(monitor->lanes); lane++) {
        RfOrbitStatistics *stats = statistics_of(monitor, lane);
        for (size_t i = 0; i < monitor->n_variables; i++) {
            const double size = fabs(monitor->reference[i * monitor->stride + lane]);
            stats->scale[i] = MAX(stats->scale[i], size);
        }
        stats->closest = RF_NO_RETURN;
        stats->first_return = 0;
        monitor->bounds[lane] = stats->scale[0] * return_rule.radius;
    }
}

static void consider_return(RfOrbitMonitor *monitor, const double *frame, size_t lane)
{
    RfOrbitStatistics *stats = statistics_of(monitor, lane);
    double distance = 0;
    for (size_t i = 0; i < monitor->n_variables; i++) {
        const size_t at = i * monitor->stride + lane;
        const double gap = fabs(frame[at] - monitor->reference[at]) / stats->scale[i];
        distance = MAX(distance, gap);
    }
    if (!rf_return_update(&stats->closest, (RfReturn){monitor->since_reference, distance},
                          return_rule))
        return;
    if (stats->first_return == 0)
        stats->first_return = monitor->since_reference;
    monitor->bounds[lane] = distance > 0 ? stats->scale[0] * distance / return_rule.factor : -1;
}

static void find_returns(RfOrbitMonitor *monitor, size_t n_frames)
{
    const size_t count = rf_lanes_count(monitor->lanes);
    const double *reference = monitor->reference;
    for (size_t f = 0; f < n_frames; f++) {
        const double *frame = monitor->record + f * monitor->frame_size;
        monitor->since_reference++;
        for (size_t lane = 0; lane < count; lane++)
            if (G_UNLIKELY(fabs(frame[lane] - reference[lane]) <= monitor->bounds[lane]))
                consider_return(monitor, frame, lane);
    }
}

void rf_monitor_transient(RfOrbitMonitor *monitor, size_t steps)
{
    const size_t watched = MIN(steps / 4, RF_ATTRACTOR_MAX_PERIOD);
    for (size_t left = steps - watched, burst; left > 0 && goes_on(monitor); left -= burst) {
        burst = MIN(left, rf_lanes_steps_per_poll(monitor->lanes));
        take_steps(monitor, burst, NULL);
    }
    begin_returns(monitor);
    for (size_t left = watched, block; left > 0 && goes_on(monitor); left -= block) {
        block = MIN(left, LONGEST_BLOCK);
        take_steps(monitor, block, monitor->record);
        find_returns(monitor, block);
    }
    take_local_errors(monitor);
}

/* The weight in an average, at a @share of the way through its steps. */
static double weight(double share)
{
    const double arch = share * (1 - share);
    return (arch * arch) * (arch * arch);
}

static void begin_moments(RfOrbitMonitor *monitor)
{
    rf_lanes_snapshot(monitor->lanes, monitor->record);
    monitor->moment_weight = 0;
    for (size_t i = 0; i < monitor->n_variables; i++) {
        monitor->moments[i] = (Moments){0};
        memcpy(monitor->moments[i].origin, monitor->record + i * monitor->stride,
               rf_lanes_count(monitor->lanes) * sizeof(double));
    }
}

static void add_group(const RfOrbitMonitor *monitor, Moments *moments, const double *values,
                      size_t lane, const double *weights, size_t n_frames)
{
    double sums[GROUP] = {0}, squares[GROUP] = {0};
    for (size_t f = 0; f < n_frames; f++) {
        const double *frame = values + f * monitor->frame_size + lane;
#pragma GCC unroll 8
        for (size_t i = 0; i < GROUP; i++) {
            const double deviation = frame[i] - moments->origin[lane + i];
            sums[i] += weights[f] * deviation;
            squares[i] += weights[f] * deviation * deviation;
        }
    }
    for (size_t i = 0; i < GROUP; i++) {
        moments->sums[lane + i] += sums[i];
        moments->squares[lane + i] += squares[i];
    }
}

/* The record holds @n_frames, which follow @done of the half's @length. */
static void add_moments(RfOrbitMonitor *monitor, size_t n_frames, size_t done, size_t length)
{
    double weights[LONGEST_BLOCK];
    for (size_t f = 0; f < n_frames; f++) {
        weights[f] = weight(((double)(done + f) + 0.5) / (double)length);
        monitor->moment_weight += weights[f];
    }
    for (size_t i = 0; i < monitor->n_variables; i++)
        for (size_t lane = 0; lane < rf_lanes_count(monitor->lanes); lane += GROUP)
            add_group(monitor, &monitor->moments[i], monitor->record + i * monitor->stride, lane,
                      weights, n_frames);
}

static void end_moments(RfOrbitMonitor *monitor, size_t half)
{
    const double total = MAX(monitor->moment_weight, DBL_MIN);
    for (size_t lane = 0; lane < rf_lanes_count(monitor->lanes); lane++) {
        RfAverages *window = &statistics_of(monitor, lane)->window;
        for (size_t i = 0; i < monitor->n_variables; i++) {
            const Moments *moments = &monitor->moments[i];
            const double shift = moments->sums[lane] / total;
            window->means[half][i] = moments->origin[lane] + shift;
            window->variances[half][i] = fmax(moments->squares[lane] / total - shift * shift, 0);
        }
    }
}

static void begin_window(RfOrbitMonitor *monitor, size_t steps)
{
    monitor->growth_weight = 0;
    for (size_t lane = 0; lane < rf_lanes_count(monitor->lanes); lane++) {
        RfAverages *window = &statistics_of(monitor, lane)->window;
        *window = (RfAverages){.steps = steps, .fluctuations = {RF_EMPTY_RANGE, RF_EMPTY_RANGE}};
        rf_lanes_state(monitor->lanes, lane, window->start);
        window->n_present = rf_mask_count(rf_state_support(window->start, monitor->n_variables));
        if (monitor->species)
            rf_rare_species_begin_window(statistics_of(monitor, lane)->species, steps);
        if (monitor->n_exponents > 0)
            rf_lanes_begin_window(monitor->lanes, lane);
    }
}

/* The last @block steps followed @done of the window's @steps. Sums the exponents, which
 * end_window() divides. */
static void add_growth(RfOrbitMonitor *monitor, size_t block, size_t done, size_t steps)
{
    const double share = ((double)done + (double)block / 2) / (double)steps;
    const double block_weight = weight(share);
    monitor->growth_weight += block_weight * (double)block;
    for (size_t lane = 0; lane < rf_lanes_count(monitor->lanes); lane++) {
        RfAverages *window = &statistics_of(monitor, lane)->window;
        double rates[RF_MAX_VARIABLES];
        rf_lanes_exponents(monitor->lanes, lane, rates);
        rf_lanes_reset_exponents(monitor->lanes, lane);
        for (size_t i = 0; i < monitor->n_exponents; i++)
            window->exponents[i] += rates[i] * (double)block;
        window->growth += block_weight * rates[0] * (double)block;
        rf_range_include(&window->fluctuations[share > 0.5], window->exponents[0]);
        if (share > 0.75)
            window->late_growth += rates[0] * (double)block;
    }
}

static void end_window(RfOrbitMonitor *monitor, size_t steps)
{
    for (size_t lane = 0; lane < rf_lanes_count(monitor->lanes); lane++) {
        RfAverages *window = &statistics_of(monitor, lane)->window;
        window->growth *= (double)steps / monitor->growth_weight;
        for (size_t i = 0; i < RF_MAX_VARIABLES; i++)
            window->exponents[i] = i < monitor->n_exponents ? window->exponents[i] / steps : NAN;
    }
}

static size_t block_length(size_t steps, size_t attempt)
{
    size_t i = 0;
    while (i + 1 < G_N_ELEMENTS(block_lengths) && block_lengths[i] * WANTED_BLOCKS > steps)
        i++;
    return block_lengths[MIN(i + attempt, G_N_ELEMENTS(block_lengths) - 1)];
}

static void begin_sections(RfOrbitMonitor *monitor)
{
    for (size_t lane = 0; monitor->sections[0] && lane < rf_lanes_count(monitor->lanes); lane++) {
        const RfOrbitStatistics *stats = statistics_of(monitor, lane);
        rf_sections_begin_window(stats->sections, stats->species, !monitor->in_windows);
    }
    monitor->in_windows = true;
}

/* Each quarter ends with an inspection, so that it has at least one. That does not delay the
 * next. */
static void end_quarter(RfOrbitMonitor *monitor, size_t next)
{
    const size_t due = monitor->until_inspection;
    inspect(monitor);
    monitor->until_inspection = MIN(monitor->until_inspection, due);
    for (size_t lane = 0; monitor->species && lane < rf_lanes_count(monitor->lanes); lane++)
        statistics_of(monitor, lane)->species->quarter = MIN(next, RF_QUARTERS - 1);
}

void rf_monitor_window(RfOrbitMonitor *monitor, size_t steps, size_t attempt)
{
    /* The halves, and the search for returns, are whole blocks counted back from the end. */
    const size_t block = MIN(block_length(steps, attempt), MAX(steps / 2, 1));
    const size_t half = MAX(steps / 2 / block, 1) * block;
    const size_t searched = MIN(half, (RF_ATTRACTOR_MAX_PERIOD + block - 1) / block * block);
    const size_t length = MIN(2 * half, steps);
    begin_sections(monitor);
    for (size_t left = steps - length, count; left > 0; left -= count) {
        count = MIN(left, LONGEST_BLOCK);
        take_steps(monitor, count, monitor->record);
    }

    begin_window(monitor, length);
    begin_moments(monitor);
    for (size_t done = 0; done < length && goes_on(monitor); done += block) {
        if (done == length - searched)
            begin_returns(monitor);
        take_steps(monitor, block, monitor->record);
        const size_t quarter = RF_QUARTERS * (done + block) / length;
        if (quarter > RF_QUARTERS * done / length)
            end_quarter(monitor, quarter);
        add_moments(monitor, block, done % half, half);
        if (monitor->n_exponents > 0)
            add_growth(monitor, block, done, length);
        if (done >= length - searched)
            find_returns(monitor, MIN(block, RF_ATTRACTOR_MAX_PERIOD - monitor->since_reference));
        if (done + block == half) {
            end_moments(monitor, 0);
            begin_moments(monitor);
        }
    }
    end_moments(monitor, 1);
    end_window(monitor, length);
    take_local_errors(monitor);
}
