/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/basins/attractor-set.h"

#include "analysis/attractors/classify/periodic-points.h"
#include "analysis/attractors/limit-cycle.h"
#include "analysis/attractors/step-refinement.h"
#include "analysis/basins/box-covering.h"

#define COVERING_POINTS ((size_t)24576) /* of the orbit that a box covering is made from */
#define DRAWN_POINTS ((size_t)16384)    /* of those, kept for plots */
#define MOST_COVERINGS 4                /* of one attractor */
/* An orbit has reached an attractor if this share of its next TAIL states lies in a covering. */
#define TAIL 32
#define TAIL_OVERLAP 0.8
/* A long orbit is on a known attractor if this share of it lies in a fine or a coarse covering. */
#define FINE_OVERLAP 0.25
#define COARSE_OVERLAP 0.5
/* A step that divides a limit cycle's period would leave gaps, so it is changed by this share. */
#define STEP_DETUNING (G_SQRT2 / 1000)

/* Relative to a variable's size. */
#define SAME_POINT 1e-6        /* of a cycle */
#define THINNEST_COVERING 1e-3 /* the least width of a covering */
#define NEXT_TO_ZERO 1e-12     /* a variable below this is 0, and a change by this is negligible */
#define CORNER_STEPS 32 /* attractors are sorted by position to within one of so many parts */
/* A multiplier this near to 1 in modulus may be that of a line of fixed points. */
#define NEUTRAL 1e-6
/* With memory an oscillation still drifts as a power of time. Two count as one within this share of
 * each variable's range. */
#define DRIFT (1.0 / 16)

typedef struct {
    RfBasin basin;
    RfState sizes;  /* the largest magnitudes */
    RfState widths; /* of the ranges */
    RfState corner; /* the lowest values, coarsely */
    GPtrArray *coverings;
} Entry;

struct RfAttractorSet {
    const RfSetup *setup;
    size_t n_variables;
    RfState scale;
    RfAngles angles;
    RfMask populations;
    RfStepper *stepper;
    double spacing; /* under ode, of the states that are matched; suits the last attractor found */
    RfState *orbit; /* room for COVERING_POINTS */
    size_t covering_points; /* of those, the number to use */
    GPtrArray *entries;
    bool has_closed_orbits, has_coverings;
};

static void entry_free(void *data)
{
    Entry *entry = data;
    g_free(entry->basin.points);
    g_ptr_array_unref(entry->coverings);
    g_free(entry);
}

RfAttractorSet *rf_attractor_set_new(const RfSetup *resolved, const double *scale, bool is_preview)
{
    RfAttractorSet *set = g_new(RfAttractorSet, 1);
    *set = (RfAttractorSet){.setup = resolved,
                            .n_variables = resolved->model->n_variables,
                            .stepper = rf_stepper_new(resolved->kernel),
                            .spacing =
                                rf_step_size(rf_kernel_system(resolved->kernel), resolved->values),
                            .orbit = g_new(RfState, COVERING_POINTS),
                            .covering_points = is_preview ? COVERING_POINTS / 4 : COVERING_POINTS,
                            .entries = g_ptr_array_new_with_free_func(entry_free)};
    set->angles = rf_angles_find(resolved->kernel, resolved->values);
    set->populations = rf_populations(resolved->model, &set->angles);
    memcpy(set->scale, scale, set->n_variables * sizeof(double));
    return set;
}

void rf_attractor_set_free(RfAttractorSet *set)
{
    rf_stepper_free(set->stepper);
    g_free(set->orbit);
    g_ptr_array_unref(set->entries);
    g_free(set);
}

bool rf_attractor_set_has_closed_orbits(const RfAttractorSet *set)
{
    return set->has_closed_orbits;
}

static Entry *entry_at(const RfAttractorSet *set, size_t index)
{
    return g_ptr_array_index(set->entries, index);
}

static bool has_history(const RfAttractorSet *set)
{
    return rf_system_has_history(rf_kernel_system(set->setup->kernel));
}

static double drift(const RfAttractorSet *set, const Entry *entry, size_t variable)
{
    if (!has_history(set) || entry->basin.period == 1)
        return 0;
    return DRIFT * fmax(entry->widths[variable], DRIFT * entry->sizes[variable]);
}

static bool is_on_cycle(const RfAttractorSet *set, const Entry *entry, const double *state)
{
    const size_t n = set->n_variables;
    for (size_t k = 0; k < entry->basin.period; k++) {
        size_t i = 0;
        while (
            i < n &&
            fabs(rf_angles_shortest(&set->angles, i, state[i] - entry->basin.points[k * n + i])) <=
                SAME_POINT * entry->sizes[i] + NEXT_TO_ZERO * set->scale[i] + drift(set, entry, i))
            i++;
        if (i == n)
            return true;
    }
    return false;
}

static size_t recognise_cycle(const RfAttractorSet *set, const RfOrbitEnd *orbit_end)
{
    for (size_t index = 0; index < set->entries->len; index++) {
        const Entry *entry = entry_at(set, index);
        if (entry->basin.period == orbit_end->period && is_on_cycle(set, entry, orbit_end->state))
            return index;
    }
    return RF_NONE;
}

/* The entry whose covering holds most of @states, if that is at least the share @in_fine or
 * @in_coarse. Coarse boxes hold transient orbits too, so they count only for an orbit of their
 * @kind. */
static size_t best_covering(const RfAttractorSet *set, RfAttractorKind kind, const RfState *states,
                            size_t count, double in_fine, double in_coarse)
{
    size_t best = RF_NONE;
    double most = 0;
    for (size_t index = 0; index < set->entries->len; index++) {
        const Entry *entry = entry_at(set, index);
        for (guint c = 0; c < entry->coverings->len; c++) {
            const RfBoxCovering *covering = g_ptr_array_index(entry->coverings, c);
            const bool is_fine = rf_box_covering_is_fine(covering) && !has_history(set);
            if (!is_fine && kind != entry->basin.kind)
                continue;
            const double overlap = rf_box_covering_overlap(covering, states, count);
            if (overlap > most && overlap >= (is_fine ? in_fine : in_coarse)) {
                most = overlap;
                best = index;
            }
        }
    }
    return best;
}

RfStepper *rf_attractor_set_new_stepper(const RfAttractorSet *set)
{
    RfStepper *stepper = rf_stepper_new(set->setup->kernel);
    rf_stepper_bind(stepper, set->setup->values, set->spacing);
    return stepper;
}

size_t rf_attractor_set_recognise(const RfAttractorSet *set, RfStepper *stepper,
                                  const RfOrbitEnd *orbit_end)
{
    if (orbit_end->period > 0)
        return recognise_cycle(set, orbit_end);
    if (!set->has_coverings)
        return RF_NONE;
    RfState tail[TAIL];
    rf_stepper_record(stepper, orbit_end->state, 0, tail, TAIL);
    return best_covering(set, orbit_end->kind, tail, TAIL, TAIL_OVERLAP, TAIL_OVERLAP);
}

static bool stays_at_zero(const RfAttractorSet *set, const Entry *entry, size_t variable)
{
    return entry->sizes[variable] < NEXT_TO_ZERO * set->scale[variable];
}

/* Adds an entry with the first @count states of the set's orbit. NULL if there is no room. */
static Entry *add_entry(RfAttractorSet *set, const RfOrbitEnd *orbit_end, size_t count)
{
    if (set->entries->len == RF_BASINS_MAX_ATTRACTORS)
        return NULL;
    Entry *entry = g_new0(Entry, 1);
    entry->basin = (RfBasin){.kind = orbit_end->kind,
                             .period = orbit_end->period,
                             .period_time = orbit_end->period_time,
                             .repels = orbit_end->repels,
                             .n_points = count,
                             .points = rf_states_pack(set->orbit, count, set->n_variables)};
    for (size_t i = 0; i < set->n_variables; i++) {
        RfRange range = RF_EMPTY_RANGE;
        for (size_t k = 0; k < count; k++)
            rf_range_include(&range, set->orbit[k][i]);
        entry->sizes[i] = fmax(-range.low, range.high);
        entry->widths[i] = rf_range_width(range);
        entry->corner[i] = round(CORNER_STEPS * range.low / set->scale[i]);
        entry->basin.extinct |= (RfMask)stays_at_zero(set, entry, i) << i & set->populations;
    }
    entry->coverings = g_ptr_array_new_with_free_func((GDestroyNotify)rf_box_covering_free);
    g_ptr_array_add(set->entries, entry);
    return entry;
}

/* An orbit on an axis shows nothing of the directions across it, but the multipliers do. */
static void linearise(const RfAttractorSet *set, RfBasin *basin)
{
    g_autoptr(RfRefiner) refiner = rf_refiner_new(set->setup, NULL);
    const RfCycle *cycle =
        refiner ? rf_refiner_confirm(refiner, set->orbit[0], basin->period) : NULL;
    basin->is_singular = !cycle || cycle->stability.type == RF_POINT_UNDECIDED;
    for (size_t i = 0; cycle && i < set->n_variables; i++)
        basin->is_singular |=
            fabs(cycle->states[0][i] - basin->points[i]) > SAME_POINT * set->scale[i];
    if (!basin->is_singular)
        basin->repels |=
            rf_periodic_points_exponent(set->setup->scheme, &cycle->stability, 1, 0) > NEUTRAL;
}

size_t rf_attractor_set_add_cycle(RfAttractorSet *set, const RfOrbitEnd *orbit_end)
{
    const size_t known = recognise_cycle(set, orbit_end);
    if (known != RF_NONE || set->entries->len == RF_BASINS_MAX_ATTRACTORS)
        return known;
    rf_stepper_bind(set->stepper, set->setup->values, set->spacing);
    rf_stepper_record(set->stepper, orbit_end->state, 0, set->orbit, orbit_end->period);
    linearise(set, &add_entry(set, orbit_end, orbit_end->period)->basin);
    return set->entries->len - 1;
}

static void record_long_orbit(RfAttractorSet *set, const RfOrbitEnd *orbit_end)
{
    RfSetup setup = *set->setup;
    if (setup.scheme->approximates_flow && orbit_end->kind == RF_ATTRACTOR_INVARIANT_CURVE)
        setup.values[setup.model->step] *= 1 + STEP_DETUNING;
    rf_stepper_bind(set->stepper, setup.values, set->spacing);
    rf_stepper_record(set->stepper, orbit_end->state, 0, set->orbit, set->covering_points);
}

/* From the first @count states of the set's orbit. */
static bool add_covering(RfAttractorSet *set, const RfOrbitEnd *orbit_end, size_t count)
{
    /* An orbit that moves between the parts of its attractor only rarely shows a different mix of
     * them each time. Distinct attractors have no points in common. */
    const size_t known =
        best_covering(set, orbit_end->kind, set->orbit, count, FINE_OVERLAP, COARSE_OVERLAP);
    Entry *entry = known == RF_NONE ? add_entry(set, orbit_end, MIN(count, DRAWN_POINTS))
                                    : entry_at(set, known);
    if (!entry || entry->coverings->len == MOST_COVERINGS)
        return false;

    RfState least_widths;
    for (size_t i = 0; i < set->n_variables; i++) {
        least_widths[i] =
            fmax(THINNEST_COVERING * entry->sizes[i], RF_FINEST_BOXES * drift(set, entry, i));
        /* An orbit beside an axis that repels is not on it, however near. */
        if (stays_at_zero(set, entry, i))
            least_widths[i] = entry->basin.repels ? G_MINDOUBLE : THINNEST_COVERING * set->scale[i];
    }
    set->has_coverings = true;
    g_ptr_array_add(entry->coverings,
                    rf_box_covering_new(set->orbit, count, set->n_variables, least_widths));
    return true;
}

bool rf_attractor_set_explore(RfAttractorSet *set, const RfOrbitEnd *orbit_end, RfDuration duration,
                              bool *has_grown, RfProgress *progress, GError **error)
{
    *has_grown = false;
    if (set->entries->len == RF_BASINS_MAX_ATTRACTORS)
        return true;
    /* The perturbation moves an orbit off a diagonal of symmetry that repels. */
    RfSetup setup = *set->setup;
    for (size_t i = 0; i < set->n_variables; i++)
        setup.start[i] = orbit_end->state[i] * (1 + NEXT_TO_ZERO * (double)i);
    /* A preview has no time for an extended run. The step of a decided orbit is checked already. */
    const RfSingleOrbitPlan plan = {
        {MAX(duration.transient, RF_ATTRACTOR_TRANSIENT), MAX(duration.steps, RF_ATTRACTOR_STEPS)},
        .may_extend = duration.steps >= RF_ATTRACTOR_LEAST_STEPS};
    const bool checks_step = plan.may_extend && orbit_end->kind == RF_ATTRACTOR_UNDECIDED;
    g_autoptr(RfAttractor) attractor =
        (checks_step ? rf_step_refinement_classify : rf_single_orbit_classify)(&setup, plan,
                                                                               progress, error);
    if (!attractor)
        return false;
    /* A neutral centre may also have a limit cycle round it, which only the exponents show. */
    if ((attractor->is_neutral || setup.scheme->is_adaptive) && !isnan(attractor->period_time) &&
        !rf_limit_cycle_refine(&setup, attractor, progress, error))
        return false;
    *has_grown = attractor->is_neutral && !set->has_closed_orbits;
    set->has_closed_orbits |= attractor->is_neutral;
    if (attractor->is_artefact || attractor->is_neutral)
        return true;
    RfOrbitEnd reached = {attractor->kind, attractor->period, .period_time = attractor->period_time,
                          .repels = attractor->invadable || attractor->unstable};
    memcpy(reached.state, attractor->end, sizeof reached.state);
    if (reached.kind != RF_ATTRACTOR_CHAOS && !rf_attractor_kind_is_curve(reached.kind))
        return true;
    set->spacing = attractor->spacing;
    record_long_orbit(set, &reached);
    *has_grown = add_covering(set, &reached, set->covering_points);
    return true;
}

size_t rf_attractor_set_match(const RfAttractorSet *set, const RfOrbitEnd *orbit_end,
                              const RfState *states, size_t count)
{
    if (orbit_end->period == 0)
        return best_covering(set, orbit_end->kind, states, count, COARSE_OVERLAP, COARSE_OVERLAP);
    for (size_t index = 0; index < set->entries->len; index++) {
        const Entry *entry = entry_at(set, index);
        bool matches = entry->basin.period == orbit_end->period;
        for (size_t k = 0; matches && k < count; k++)
            matches = is_on_cycle(set, entry, states[k]);
        if (matches)
            return index;
    }
    return RF_NONE;
}

size_t rf_attractor_set_add(RfAttractorSet *set, const RfOrbitEnd *orbit_end, const RfState *states,
                            size_t count)
{
    g_assert(count <= COVERING_POINTS);
    memcpy(set->orbit, states, count * sizeof(RfState));
    if (orbit_end->period == 0)
        add_covering(set, orbit_end, count);
    else if (rf_attractor_set_match(set, orbit_end, states, count) == RF_NONE)
        add_entry(set, orbit_end, count);
    return rf_attractor_set_match(set, orbit_end, states, count);
}

static int compare_entries(const void *left, const void *right)
{
    const Entry *a = *(Entry *const *)left, *b = *(Entry *const *)right;
    if (a->basin.repels != b->basin.repels)
        return a->basin.repels - b->basin.repels;
    /* By place first, so that an attractor keeps its rank as it bifurcates. */
    for (size_t i = 0; i < RF_MAX_VARIABLES; i++)
        if (a->corner[i] != b->corner[i])
            return a->corner[i] < b->corner[i] ? -1 : 1;
    return (int)a->basin.period - (int)b->basin.period;
}

void rf_attractor_set_sort(RfAttractorSet *set)
{
    g_ptr_array_sort(set->entries, compare_entries);
}

RfBasin rf_attractor_set_describe(const RfAttractorSet *set, size_t index)
{
    return entry_at(set, index)->basin;
}
