/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/continuation/long-steps.h"

#include "analysis/numerics/complex-lu.h"

#define LONG_STEP 8       /* in step units: the spacing of the grid of lines */
#define RELATIVE_STEP 0.5 /* the most that a long step changes the parameter */
#define UNDERSHOOT 0.5    /* a long step, over the distance to a predicted zero */
/* Two eigenvalues may have met if their gap is below these multiples of its change and of their
 * motion together. That matters within the last multiple of their motion from the boundary. */
#define GAP_CHANGES 2
#define GAP_MOTIONS 0.25
#define NEAR_MOTIONS 2

bool rf_step_may_be_long(const RfContinuation *continuation, const RfSolution *point)
{
    const RfResidualSystem *problem = continuation->problem;
    return continuation->is_undrawn && problem->has_many_species &&
           continuation->face != problem->whole && problem->n_switches == 0 &&
           !rf_system_has_history(problem->system) &&
           rf_continuation_sign(continuation, point, 0) > 0;
}

double rf_step_longest(const RfContinuation *continuation, const RfSolution *a, const RfSolution *b,
                       double step)
{
    if (!rf_step_may_be_long(continuation, b))
        return 1;
    const size_t n = continuation->n;
    double longest = MIN(RELATIVE_STEP * fabs(b->at[n] / b->tangent[n]), LONG_STEP);
    for (size_t i = 0; i < a->spectrum.n; i++) {
        const double ahead = b->spectrum.tests[i] / (a->spectrum.tests[i] - b->spectrum.tests[i]);
        const bool is_skipped =
            continuation->skips_unstable_flips && i > 0 && b->spectrum.parts[i] == RF_PART_FLIP;
        if (ahead > 0 && !is_skipped)
            longest = MIN(longest, UNDERSHOOT * ahead * step);
    }
    return MAX(longest, 1);
}

/* Of the eigenvalues @i and @j of @a, which become @k and @l of @b. */
static bool may_have_met(const RfSpectrum *a, size_t i, size_t j, const RfSpectrum *b, size_t k,
                         size_t l)
{
    const double motion =
        MAX(rf_modulus(b->values[k] - a->values[i]), rf_modulus(b->values[l] - a->values[j]));
    const double near = NEAR_MOTIONS * motion;
    if (MIN(fabs(a->tests[i]), fabs(b->tests[k])) > near ||
        MIN(fabs(a->tests[j]), fabs(b->tests[l])) > near)
        return false;
    const double complex before = a->values[i] - a->values[j], after = b->values[k] - b->values[l];
    return MIN(rf_modulus(before), rf_modulus(after)) <
           GAP_CHANGES * rf_modulus(after - before) + GAP_MOTIONS * motion;
}

static bool precedes(const RfSpectrum *spectrum, size_t i, size_t j)
{
    return spectrum->blocks[i] != spectrum->blocks[j]
               ? spectrum->blocks[i] < spectrum->blocks[j]
               : creal(spectrum->values[i]) < creal(spectrum->values[j]);
}

static void sort_by_block(const RfSpectrum *spectrum, size_t *order)
{
    for (size_t k = 0; k < spectrum->n; k++) {
        size_t i = k;
        for (; i > 0 && precedes(spectrum, k, order[i - 1]); i--)
            order[i] = order[i - 1];
        order[i] = k;
    }
}

/* Two real multipliers can meet, cross the unit circle as a complex pair, and part again, which the
 * ends of a step do not show. Within a block, eigenvalues are matched by their real parts. */
bool rf_step_is_plain(const RfContinuation *continuation, const RfSolution *a, const RfSolution *b)
{
    const RfSpectrum *from = &a->spectrum, *to = &b->spectrum;
    if (!rf_step_may_be_long(continuation, a) || !rf_step_may_be_long(continuation, b) ||
        from->n != to->n)
        return false;
    size_t at_a[RF_MAX_VARIABLES] = {0}, at_b[RF_MAX_VARIABLES] = {0};
    sort_by_block(from, at_a);
    sort_by_block(to, at_b);
    for (size_t i = 0; i < from->n; i++) {
        const uint8_t block = from->blocks[at_a[i]];
        if (block != to->blocks[at_b[i]])
            return false;
        for (size_t j = i; j-- > 0 && from->blocks[at_a[j]] == block;)
            if (may_have_met(from, at_a[i], at_a[j], to, at_b[i], at_b[j]))
                return false;
    }
    return true;
}

static int more_unstable(const RfSolution *a, const RfSolution *b, RfBoundaryPart part)
{
    return (int)rf_spectrum_count_unstable(&b->spectrum, part) -
           (int)rf_spectrum_count_unstable(&a->spectrum, part);
}

bool rf_step_skips_flip(const RfContinuation *continuation, const RfSolution *a,
                        const RfSolution *b)
{
    return continuation->skips_unstable_flips && more_unstable(a, b, RF_PART_FLIP) != 0 &&
           more_unstable(a, b, RF_PART_FOLD) == 0 && more_unstable(a, b, RF_PART_COMPLEX) == 0 &&
           rf_step_is_plain(continuation, a, b);
}
