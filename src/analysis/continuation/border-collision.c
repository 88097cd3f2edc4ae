/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/continuation/border-collision.h"

#include "analysis/equilibria/newton.h"
#include "analysis/equilibria/residual/switching-functions.h"

/* Shares of a switching function's rounding bound. */
#define NOISE 1e-10  /* below this it has no sign, given the corrector's error */
#define CLEAR 1e-8   /* this is well to one side */
#define REACHED 1e-7 /* from here, the tangent finds its zero to the last digits */

/* In step units. */
#define LEAST_MARGIN 1e-6    /* stands for the last two where the bound vanishes at the border */
#define DIFFERENCE_STEP 1e-5 /* for the normal of the border */
#define ROUNDING 1e-12       /* a smaller coordinate of a collision is 0 */
#define UPRIGHT 1e-7 /* a tangent with less along the parameter follows a line of solutions */

#define ON_FACE 1e-7 /* of its value before the border: a smaller variable is 0 */

/* Multiples of the margin. Over that distance, a smooth model changes by less than the first, and a
 * branch that goes on through a corner moves by less than the second. */
#define SMOOTH_CHANGE 100
#define LONGEST_CORNER 1e4

/* Each switching function at each point of the cycle. */
typedef struct {
    size_t count;
    double values[RF_MAX_BRANCH_PERIOD * RF_MAX_SWITCHES],
        bounds[RF_MAX_BRANCH_PERIOD * RF_MAX_SWITCHES];
} Switches;

static void evaluate(RfContinuation *continuation, const double *at, Switches *switches)
{
    RfResidualSystem *problem = continuation->problem;
    const size_t count = problem->n_switches;
    RfState states[RF_MAX_BRANCH_PERIOD];
    rf_continuation_orbit(continuation, at, states);
    switches->count = continuation->period * count;
    for (size_t k = 0; k < continuation->period; k++) {
        double outputs[2 * RF_MAX_SWITCHES];
        rf_residual_run(problem, RF_LOCAL_SWITCHES, states[k], outputs);
        memcpy(switches->values + k * count, outputs, count * sizeof(double));
        memcpy(switches->bounds + k * count, outputs + count, count * sizeof(double));
    }
}

static int side(const Switches *switches, size_t index)
{
    g_assert(index < switches->count);
    const double value = switches->values[index], noise = NOISE * switches->bounds[index];
    return (value > noise) - (value < -noise);
}

static RfSolution along_tangent(const RfContinuation *continuation, const RfSolution *from,
                                double distance)
{
    RfSolution point = *from;
    for (size_t i = 0; i < continuation->size; i++)
        point.at[i] += distance * from->tangent[i];
    return point;
}

RfBorder rf_border_ahead(RfContinuation *continuation, const RfSolution *from, double step)
{
    RfBorder border = {.distance = INFINITY};
    if (continuation->problem->n_switches == 0)
        return border;
    /* The slopes are taken backwards, since later points of a cycle may jump beyond a border. */
    const double behind = MIN(step, DIFFERENCE_STEP);
    Switches here, before;
    evaluate(continuation, from->at, &here);
    evaluate(continuation, along_tangent(continuation, from, -behind).at, &before);
    for (size_t k = 0; k < here.count; k++) {
        const double change = here.values[k] - before.values[k];
        const double distance = -here.values[k] * behind / change;
        if (side(&here, k) * side(&before, k) <= 0 ||
            !(distance > 0 && distance <= MIN(step, border.distance)))
            continue;
        const double share = fabs(here.values[k]) / here.bounds[k];
        border = (RfBorder){distance, share < REACHED || distance < LEAST_MARGIN,
                            fmax(distance * CLEAR / share, LEAST_MARGIN), k};
    }
    return border;
}

bool rf_border_lies_between(RfContinuation *continuation, const double *a, const double *b)
{
    if (continuation->problem->n_switches == 0)
        return false;
    Switches at_a, at_b;
    evaluate(continuation, a, &at_a);
    evaluate(continuation, b, &at_b);
    for (size_t k = 0; k < at_a.count; k++)
        if (side(&at_a, k) * side(&at_b, k) < 0)
            return true;
    return false;
}

typedef enum {
    JUMP_NONE, /* as at a switch in a piece that is not in use */
    JUMP_IN_SLOPE,
    JUMP_IN_VALUE,
} Jump;

/* Between two points on either side of a border, each a @margin from it. */
static Jump find_jump(RfContinuation *continuation, const double *a, const double *b, double margin)
{
    RfResidual residuals[2];
    for (size_t k = 0; k < 2; k++) {
        rf_continuation_bind(continuation, k ? b : a);
        rf_residual_evaluate(continuation->problem, k ? b : a, continuation->period, &residuals[k]);
    }
    const RfUnits units = rf_continuation_units(continuation, a);
    Jump jump = JUMP_NONE;
    for (size_t i = 0; i < continuation->n; i++) {
        double size = 0, change = 0;
        for (size_t j = 0; j < continuation->size; j++) {
            const double before = residuals[0].jacobian.at[i][j],
                         after = residuals[1].jacobian.at[i][j];
            size += fmax(fabs(before), fabs(after)) * units.of[j];
            change += fabs(after - before) * units.of[j];
        }
        const double smooth = SMOOTH_CHANGE * margin * size;
        if (fabs(residuals[1].value[i] - residuals[0].value[i]) > smooth)
            return JUMP_IN_VALUE;
        if (change > smooth)
            jump = JUMP_IN_SLOPE;
    }
    return jump;
}

/* The direction, at right angles to the border in step units, in which @from crosses it. */
static void find_normal(RfContinuation *continuation, const RfSolution *from, RfBorder border,
                        double *normal)
{
    const RfSolution inside = along_tangent(continuation, from, -border.margin);
    const RfUnits units = rf_continuation_units(continuation, from->at);
    Switches here, beside;
    evaluate(continuation, inside.at, &here);
    for (size_t j = 0; j < continuation->size; j++) {
        RfSolution moved = inside;
        moved.at[j] += DIFFERENCE_STEP * units.of[j];
        evaluate(continuation, moved.at, &beside);
        normal[j] = -side(&here, border.index) *
                    (beside.values[border.index] - here.values[border.index]) * units.of[j];
    }
}

/* The corrector keeps @to as far beyond the border as it is, so it uses the next piece alone. */
static bool enter_next_piece(RfContinuation *continuation, const RfSolution *from, RfBorder border,
                             RfSolution *to)
{
    find_normal(continuation, from, border, to->tangent);
    if (!rf_continuation_normalise(continuation, to->at, to->tangent) ||
        !rf_continuation_correct(continuation, to))
        return false;
    double chord[RF_MAX_UNKNOWNS];
    for (size_t i = 0; i < continuation->size; i++)
        chord[i] = to->at[i] - from->at[i];
    const RfUnits units = rf_continuation_units(continuation, from->at);
    return sqrt(rf_units_dot(&units, chord, chord)) < LONGEST_CORNER * border.margin &&
           rf_border_lies_between(continuation, from->at, to->at);
}

/* Whether a variable that the run holds at 0 does not stay there at @to. */
static bool leaves_face(RfContinuation *continuation, const RfSolution *to)
{
    RfResidual residual;
    rf_continuation_bind(continuation, to->at);
    rf_residual_evaluate(continuation->problem, to->at, continuation->period, &residual);
    return (rf_state_support(residual.value, continuation->n) & ~continuation->face) != 0;
}

/* Whether a variable has become 0 at @to, but for rounding. */
static bool enters_face(const RfContinuation *continuation, const RfSolution *from,
                        const RfSolution *to)
{
    for (size_t i = 0; i < continuation->n; i++)
        if (fabs(to->at[i]) < ON_FACE * fabs(from->at[i]))
            return true;
    return false;
}

static double round_to_zero(double value, double unit)
{
    return fabs(value) < ROUNDING * unit ? 0 : value;
}

static RfScenario compare_directions(const RfContinuation *continuation, const RfSolution *a,
                                     const RfSolution *b)
{
    const size_t n = continuation->n;
    if (fmin(fabs(a->tangent[n]), fabs(b->tangent[n])) <
        UPRIGHT * rf_continuation_units(continuation, a->at).of[n])
        return RF_SCENARIO_NONE;
    return a->tangent[n] * b->tangent[n] > 0 ? RF_SCENARIO_PERSISTENCE : RF_SCENARIO_NONSMOOTH_FOLD;
}

static RfBifurcation describe(RfContinuation *continuation, const RfSolution *from, RfBorder border)
{
    RfResidualSystem *problem = continuation->problem;
    const size_t n = continuation->n, period = continuation->period;
    const RfUnits units = rf_continuation_units(continuation, from->at);
    /* Extrapolated, since on the border itself either piece might be used. */
    RfState states[RF_MAX_BRANCH_PERIOD] = {0}, earlier[RF_MAX_BRANCH_PERIOD];
    rf_continuation_orbit(continuation, along_tangent(continuation, from, -border.distance).at,
                          earlier);
    rf_continuation_orbit(continuation, from->at, states);
    for (size_t k = 0; k < period; k++)
        for (size_t i = 0; i < n; i++)
            states[k][i] = round_to_zero(2 * states[k][i] - earlier[k][i], units.of[i]);
    RfBifurcation collision = {
        RF_BIFURCATION_BORDER_COLLISION,
        round_to_zero(from->at[n] + border.distance * from->tangent[n], units.of[n]),
        period,
        .scheme = problem->scheme,
        .feasible = rf_residual_lowest(problem, from->at, period) > 0,
        .spurious = problem->has_flow && period > 1,
        .changes_stability = from->spectrum.tests[0] < 0,
        .coefficient = NAN,
        .angle = NAN,
        .speed = NAN,
        .frequency = NAN};
    memcpy(collision.state, states[rf_cycle_lowest(n, period, states)], sizeof collision.state);
    return collision;
}

bool rf_border_cross(RfContinuation *continuation, const RfSolution *from, RfBorder border,
                     RfSolution *to, GArray *collisions)
{
    /* A cycle that was born in the collision of a shorter one ends there. */
    if (rf_continuation_has_shorter_period(continuation, from->at))
        return false;
    const RfSolution before = along_tangent(continuation, from, border.distance - border.margin);
    *to = along_tangent(continuation, from, border.distance + border.margin);
    const Jump jump = find_jump(continuation, before.at, to->at, border.margin);
    /* A face may be invariant in one piece only. A run keeps its face, so another takes over. */
    RfContinuation beyond = *continuation;
    const bool leaves = leaves_face(continuation, to);
    beyond.face = leaves ? continuation->problem->whole : continuation->face;
    beyond.per_capita = 0;
    const bool exists = jump != JUMP_IN_VALUE && enter_next_piece(&beyond, from, border, to);
    const bool goes_on = exists && !leaves && !enters_face(continuation, from, to);
    if (jump == JUMP_NONE && exists)
        return goes_on;

    RfBifurcation collision = describe(continuation, from, border);
    if (jump == JUMP_IN_VALUE)
        collision.scenario = RF_SCENARIO_DISCONTINUITY;
    else if (exists)
        collision.scenario = compare_directions(continuation, from, to);
    collision.changes_stability |= exists && to->spectrum.tests[0] < 0;
    g_array_append_val(collisions, collision);
    return goes_on;
}
