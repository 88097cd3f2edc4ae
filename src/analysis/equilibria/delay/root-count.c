/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Follows the upper half of the contour. The determinant's logarithmic derivative is about the
 * reciprocal of the distance to the nearest root, so strides that it limits pass over none. */
#include "analysis/equilibria/delay/root-count.h"

#include <math.h>

/* The contour ends where |w| is this many times the bound on a root's. */
#define BEYOND_RADIUS 1.25
#define LOG_STRIDE 0.7        /* the most change of the determinant's logarithm, by its slope */
#define DELAY_STRIDE 1.0      /* the most turn of any one term, in radians */
#define POWER_STRIDE 0.5      /* the most change of log w, near the branch point */
#define MOST_TURN 1.5         /* in radians; a stride that turns further is halved */
#define LEAST_STRIDES 6       /* over the whole height */
#define SHORTEST_STRIDE 1e-12 /* relative: a root lies on the contour */
#define WHOLE 0.1             /* a count further than this from a whole number has failed */

typedef struct {
    const RfDelayEquation *equation;
    RfRootsBeyond result;
    size_t samples_left;
    double complex at;
    RfCharacteristicValue value;
    bool was_nearing; /* a root, in the last stride */
    double turn;
} Walk;

static double longest_stride(const Walk *walk)
{
    const RfDelayEquation *equation = walk->equation;
    const double stride =
        fmin(fmin(walk->result.height / LEAST_STRIDES, DELAY_STRIDE / equation->total_delay),
             LOG_STRIDE / cabs(walk->value.log_slope));
    return equation->lowest_order < 1
               ? fmin(stride, cabs(walk->at) *
                                  expm1(POWER_STRIDE / fmax(equation->highest_order, POWER_STRIDE)))
               : stride;
}

static void note_seed(Walk *walk)
{
    if (walk->result.n_seeds < RF_MAX_CONTOUR_SEEDS)
        walk->result.seeds[walk->result.n_seeds++] = walk->at;
}

static bool walk_to(Walk *walk, double complex end)
{
    for (double stride = longest_stride(walk); walk->at != end;) {
        const double left = cabs(end - walk->at);
        const double complex next =
            stride < left ? walk->at + (end - walk->at) * (stride / left) : end;
        if (walk->samples_left-- == 0 || !(stride > SHORTEST_STRIDE * cabs(walk->at)))
            return false;
        const RfCharacteristicValue value = rf_delay_equation_at(walk->equation, next);
        const double turn = carg(value.direction / walk->value.direction);
        if (!(fabs(turn) < MOST_TURN)) {
            stride = fmin(stride, left) / 2;
            continue;
        }
        const bool is_nearing = cabs(value.log_slope) > cabs(walk->value.log_slope);
        if (walk->was_nearing && !is_nearing)
            note_seed(walk);
        walk->was_nearing = is_nearing;
        walk->at = next;
        walk->value = value;
        walk->turn += turn;
        stride = longest_stride(walk);
    }
    return true;
}

static bool avoid_branch_point(Walk *walk, RfContour contour)
{
    const double corner = fabs(contour.margin) / contour.slope, height = walk->result.height;
    const double complex ray = CMPLX(-copysign(contour.slope, contour.margin), 1);
    return walk_to(walk, CMPLX(contour.gap, contour.gap)) && walk_to(walk, contour.gap * ray) &&
           walk_to(walk, CLAMP(corner, contour.gap, height) * ray);
}

RfRootsBeyond rf_roots_count(const RfDelayEquation *equation, RfContour contour,
                             size_t most_samples)
{
    const double radius = BEYOND_RADIUS * rf_delay_equation_radius(equation, contour.margin);
    const bool is_discrete = equation->delays.is_discrete;
    /* Roots at 0 alone would leave the contour no height. */
    const double height = fmax(rf_delay_equation_height(equation, radius, contour.margin),
                               fmin(fabs(contour.margin), 1));
    Walk walk = {equation,
                 {RF_NONE, .height = height},
                 most_samples,
                 contour.gap > 0 ? contour.gap : -contour.margin,
                 .was_nearing = true};
    if (!(height * equation->total_delay < DELAY_STRIDE * (double)most_samples))
        return walk.result;
    walk.value = rf_delay_equation_at(equation, walk.at);
    walk.result.first_value = creal(walk.value.direction);
    if ((contour.gap > 0 && !avoid_branch_point(&walk, contour)) ||
        !walk_to(&walk, CMPLX(creal(walk.at), height)))
        return walk.result;
    if (walk.was_nearing)
        note_seed(&walk);

    const double far = is_discrete && height == G_PI
                           ? (double)equation->n * G_PI
                           : rf_delay_equation_far_argument(equation, walk.at);
    const double count = (far - walk.turn) / G_PI;
    if (fabs(count - round(count)) < WHOLE && count > -WHOLE)
        walk.result.count = (size_t)lround(count);
    return walk.result;
}

bool rf_contour_encloses(RfContour contour, double complex s)
{
    const double re = creal(s), im = fabs(cimag(s));
    if (contour.gap == 0)
        return re > -contour.margin;
    if (im < contour.gap)
        return re > contour.gap;
    return re > -copysign(fmin(fabs(contour.margin), contour.slope * im), contour.margin);
}
