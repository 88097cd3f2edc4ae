/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The verdict: a classification in words, and remarks on what is uncertain or unusual about it. */
#include "analysis/attractors/attractor.h"
#include "analysis/equilibria/coexistence.h"
#include "analysis/equilibria/residual/conservation.h"
#include "base/remarks.h"

#include <glib/gi18n.h>

#define DIGITS 4        /* of a time or a coordinate */
#define NEAR_BOUND 1e-3 /* of the bound for an escape: a model with such numbers may pass it */
#define POWER_GROWTH 20 /* no power of time changes a logarithm by more within a run */

static RfNumberText round_exponent(double exponent)
{
    return rf_number_rounded(exponent, exponent < 0.1 ? 2 : 3);
}

static char *describe_exponent_alone(double exponent, const RfSetup *setup)
{
    if (setup->scheme->is_adaptive)
        return g_strdup_printf(_("Chaos, exponent %s a unit of time"),
                               rf_number_rounded(exponent, 2).text);
    if (!setup->scheme->is_continuous)
        return g_strdup_printf(_("Chaos, exponent %s"), round_exponent(exponent).text);
    return g_strdup_printf(_("Chaos, exponent %s a step or %s a unit of time"),
                           round_exponent(exponent).text,
                           rf_number_rounded(exponent / setup->values[setup->model->step], 2).text);
}

static char *describe_chaos(const RfAttractor *attractor, const RfSetup *setup)
{
    const double exponent = attractor->exponent;
    if (rf_system_has_history(rf_kernel_system(setup->kernel)) && !isnan(exponent) &&
        isnan(attractor->dimension))
        return describe_exponent_alone(exponent, setup);
    if (isnan(exponent) || isnan(attractor->dimension))
        return g_strdup(_("Chaos"));
    char dimension[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(dimension, sizeof dimension, "%.2f", attractor->dimension);
    const RfNumberText per_step = round_exponent(exponent);
    if (setup->scheme->is_adaptive)
        return g_strdup_printf(_("Chaos, exponent %s a unit of time, dimension %s"),
                               rf_number_rounded(exponent, 2).text, dimension);
    /* For a differential equation, the literature gives it per unit of time. */
    if (setup->scheme->is_continuous)
        return g_strdup_printf(
            _("Chaos, exponent %s a step or %s a unit of time, dimension %s"), per_step.text,
            rf_number_rounded(exponent / setup->values[setup->model->step], 2).text, dimension);
    return g_strdup_printf(_("Chaos, exponent %s, dimension %s"), per_step.text, dimension);
}

/* At a bifurcation an orbit converges so slowly that no run is long enough. */
static const char *short_run_words(const RfSetup *setup)
{
    RfEquilibrium point;
    if (setup->feedback.enabled || rf_model_is_forced(setup->model) ||
        !rf_coexistence_find(setup, NULL, &point, NULL) ||
        point.stability.type != RF_POINT_NON_HYPERBOLIC)
        return _("Undecided: the run is too short to tell");
    return point.interior ? _("Undecided: the coexistence point is at the very edge of stability")
                          : _("Undecided: a fixed point is at the very edge of stability");
}

static const char *curve_words(const RfAttractor *attractor, const RfSetup *setup)
{
    if (attractor->is_of_section)
        return _("Quasi-periodic motion on a torus");
    if (!rf_kernel_system(setup->kernel)->autonomous)
        return _("Regular forced oscillation");
    if (attractor->kind == RF_ATTRACTOR_TORUS)
        return _("Quasi-periodic motion on a torus");
    if (setup->scheme->has_memory)
        return _("Sustained oscillation");
    if (setup->scheme->is_continuous)
        return attractor->dimension > 1 || setup->model->n_delays > 0 ? _("Regular oscillation")
                                                                      : _("Limit cycle");
    return _("Invariant curve");
}

static char *describe_curve(const RfAttractor *attractor, const RfSetup *setup)
{
    const RfNumberText period = rf_number_rounded(attractor->period_time, 6);
    if (attractor->forcing_periods > 0 && attractor->unstable)
        return g_strdup_printf(_("Exactly on an unstable response of period %s"), period.text);
    if (attractor->forcing_periods == 1)
        return g_strdup_printf(_("Periodic with the forcing, of period %s"), period.text);
    if (attractor->forcing_periods > 1)
        return g_strdup_printf(_("Subharmonic of period %s, which is %zu periods of the forcing"),
                               period.text, attractor->forcing_periods);

    if (isnan(attractor->period_time))
        return g_strdup(curve_words(attractor, setup));
    const int digits = (int)CLAMP(-log10(attractor->period_uncertainty) + 1, 3, 6);
    return g_strdup_printf(attractor->is_neutral ? _("Closed orbit of period %s")
                                                 : _("Limit cycle of period %s"),
                           rf_number_rounded(attractor->period_time, digits).text);
}

static char *describe_undefined(const RfAttractor *attractor)
{
    if (isnan(attractor->end_time))
        return g_strdup_printf(_("The equations have no value at step %zu"), attractor->escape_at);
    return g_strdup_printf(_("The equations have no value after t = %s"),
                           rf_number_rounded(attractor->end_time, DIGITS).text);
}

static const char *undecided_words(const RfAttractor *attractor, const RfSetup *setup)
{
    switch (attractor->reason) {
    case RF_UNDECIDED_STEP:
        return _("Undecided: the step is too large");
    case RF_UNDECIDED_UNDERFLOW:
        return _("Undecided: a population became too small to follow");
    case RF_UNDECIDED_ROUNDING:
        return _("Undecided: rounding may have put the orbit on an unstable point");
    case RF_UNDECIDED_STALLED:
        return _("Undecided: the integration stalls");
    case RF_UNDECIDED_SADDLES:
        return _("Undecided: a rare species has not settled");
    default:
        return short_run_words(setup);
    }
}

static char *describe_kind(const RfAttractor *attractor, const RfSetup *setup)
{
    switch (attractor->kind) {
    case RF_ATTRACTOR_FIXED_POINT:
        if (setup->scheme->is_adaptive)
            return g_strdup(attractor->unstable ? _("Exactly on an unstable equilibrium")
                                                : _("Equilibrium"));
        return g_strdup(attractor->unstable ? _("Exactly on an unstable fixed point")
                                            : _("Fixed point"));
    case RF_ATTRACTOR_CYCLE:
        return g_strdup_printf(attractor->unstable ? _("Exactly on an unstable cycle of period %zu")
                                                   : _("Cycle of period %zu"),
                               attractor->period);
    case RF_ATTRACTOR_INVARIANT_CURVE:
    case RF_ATTRACTOR_LIMIT_CYCLE:
    case RF_ATTRACTOR_TORUS:
        return describe_curve(attractor, setup);
    case RF_ATTRACTOR_HETEROCLINIC:
        return g_strdup(_("Heteroclinic cycle: the orbit passes saddles ever more slowly"));
    case RF_ATTRACTOR_UNDEFINED:
        return describe_undefined(attractor);
    case RF_ATTRACTOR_CHAOS:
        return describe_chaos(attractor, setup);
    case RF_ATTRACTOR_ESCAPE:
        if (setup->scheme->is_adaptive)
            return g_strdup_printf(_("Escape at t = %s"),
                                   rf_number_rounded(attractor->end_time, DIGITS).text);
        return g_strdup_printf(_("Escape at step %zu"), attractor->escape_at);
    case RF_ATTRACTOR_UNDECIDED:
        break;
    }
    return g_strdup(undecided_words(attractor, setup));
}

static void append_extinction(GString *text, const RfAttractor *attractor, const RfModel *model)
{
    const RfMask extinct = attractor->extinct & rf_mask_first(model->n_declared);
    const size_t count = rf_mask_count(extinct);
    if (count == 0)
        return;
    g_autofree char *names = rf_variables_join(model, extinct);
    g_string_append(text, "; ");
    if (attractor->kind == RF_ATTRACTOR_UNDEFINED)
        g_string_append_printf(text, ngettext("%s reaches 0", "%s reach 0", count), names);
    else if (attractor->invadable)
        g_string_append_printf(text,
                               ngettext("%s is absent, but could invade",
                                        "%s are absent, but invasion is possible", count),
                               names);
    else
        g_string_append_printf(text, ngettext("%s dies out", "%s die out", count), names);
}

char *rf_attractor_describe(const RfAttractor *attractor, const RfSetup *setup)
{
    g_autofree char *kind = describe_kind(attractor, setup);
    GString *text = g_string_new(kind);
    append_extinction(text, attractor, setup->model);
    if (attractor->negative_at != RF_NONE && attractor->reason != RF_UNDECIDED_STEP) {
        g_string_append(text, "; ");
        if (setup->scheme->is_adaptive)
            g_string_append(text, _("a population turns negative"));
        else
            g_string_append_printf(text, _("a population is negative at step %zu"),
                                   attractor->negative_at);
    }
    return g_string_free(text, FALSE);
}

/* The verdict at another @step, with the coordinates of a fixed point. */
static char *quote(const RfAttractor *attractor, const RfSetup *setup, double step)
{
    RfSetup other = *setup;
    other.values[setup->model->step] = step;
    /* Only the kind and the coordinates matter here. */
    RfAttractor brief = *attractor;
    brief.negative_at = RF_NONE;
    g_autofree char *sentence = rf_attractor_describe(&brief, &other);
    GString *text = g_string_new(sentence);
    for (size_t i = 0; attractor->period == 1 && i < setup->model->n_declared; i++)
        g_string_append_printf(text, "%s%s = %s%s", i > 0 ? ", " : " (",
                               setup->model->quantities[i].name,
                               rf_number_rounded(attractor->points[i], DIGITS).text,
                               i + 1 == setup->model->n_declared ? ")" : "");
    return g_string_free(text, false);
}

static void remark_on_step(char **remark, const RfAttractor *attractor, const RfSetup *setup)
{
    const char *name = setup->model->parameters[setup->model->step].name;
    const double step = setup->values[setup->model->step];
    const RfNumberText given = rf_number_exact(step);
    const bool suggests = !isnan(attractor->suggested_step);
    const RfAttractor *iterated = attractor->iterated;
    if (iterated && iterated->kind != RF_ATTRACTOR_UNDECIDED) {
        g_autofree char *seen = quote(iterated, setup, step);
        rf_remark_add(remark, _("%s = %s does not resolve the orbit, and the iteration gives “%s”"),
                      name, given.text, seen);
    } else if (iterated) {
        rf_remark_add(remark,
                      _("%s = %s does not resolve the orbit, and the iteration does not settle"),
                      name, given.text);
    } else if (suggests && attractor->kind == RF_ATTRACTOR_ESCAPE) {
        rf_remark_add(remark, _("the iteration escapes only because %s = %s is too large"), name,
                      given.text);
    } else if (suggests) {
        rf_remark_add(
            remark,
            _("%s = %s is too large and distorts the orbit, so this verdict is from %s = %s"), name,
            given.text, name, rf_number_exact(attractor->finer_step).text);
    }

    if (!attractor->finer || attractor->kind == RF_ATTRACTOR_UNDEFINED)
        return;
    const RfNumberText finer = rf_number_exact(attractor->finer_step);
    g_autofree char *found = quote(attractor->finer, setup, attractor->finer_step);
    if (suggests)
        rf_remark_add(remark, _("%s = %s is small enough, and gives “%s”"), name, finer.text,
                      found);
    else if (attractor->finer->kind == attractor->kind && !iterated && !attractor->finer->end_moves)
        rf_remark_add(remark, _("it escapes at %s = %s too, at t = %s"), name, finer.text,
                      rf_number_rounded(attractor->end_time, DIGITS).text);
    else
        rf_remark_add(remark, _("no step down to %s decides it"), finer.text);
}

static void remark_on_totals(char **remark, const RfAttractor *attractor, const RfSetup *setup)
{
    if (setup->feedback.enabled || rf_attractor_kind_ends(attractor->kind) || attractor->iterated)
        return;
    const RfTotals totals = rf_totals_find(setup);
    g_autofree char *levels = rf_totals_describe(&totals, setup->model, attractor->end);
    if (levels)
        rf_remark_add(remark,
                      ngettext("%s is conserved: the verdict holds on that level",
                               "%s are conserved: the verdict holds on those levels", totals.count),
                      levels);
}

static void remark_on_units(char **remark, const RfAttractor *attractor, const RfSetup *setup)
{
    double largest = 0;
    for (size_t i = 0; i < attractor->n_variables; i++)
        largest = fmax(largest, fabs(setup->start[i]));
    for (size_t i = 0; i < setup->model->n_parameters; i++)
        largest = fmax(largest, fabs(setup->values[i]));
    if (attractor->kind == RF_ATTRACTOR_ESCAPE && largest >= NEAR_BOUND * RF_ESCAPE_BOUND)
        rf_remark_add(remark,
                      _("any value above %s counts as an escape, so use larger units if the "
                        "model’s values are that large"),
                      rf_number_exact(RF_ESCAPE_BOUND).text);
}

/* What the equations do later is not known. */
static void remark_on_time(char **remark, const RfAttractor *attractor, const RfSetup *setup)
{
    const RfSystem *system = rf_kernel_system(setup->kernel);
    if (system->autonomous || attractor->is_of_section ||
        attractor->kind == RF_ATTRACTOR_UNDECIDED || rf_attractor_kind_ends(attractor->kind))
        return;
    const bool is_finer = attractor->period == 0 && !isnan(attractor->finer_step);
    const double step = is_finer ? attractor->finer_step : rf_step_size(system, setup->values);
    const double end = (double)attractor->age * (system->has_time ? step : 1);
    rf_remark_add(remark, _("the equations depend on time, and were followed only up to %s = %s"),
                  system->has_time ? "t" : "n", rf_number_rounded(end, 10).text);
}

const char *rf_algebraic_convergence_words(void)
{
    return _("with memory an orbit converges only as a power of time, so its exponents are 0; a "
             "finite run gives slightly less");
}

static void remark_on_memory(char **remark, const RfAttractor *attractor, const RfSetup *setup)
{
    if (attractor->n_exponents < rf_system_count_exponents(rf_kernel_system(setup->kernel)) ||
        !rf_system_remembers(rf_kernel_system(setup->kernel), setup->values))
        return;
    for (size_t i = 0; attractor->period > 0 && i < attractor->n_exponents; i++)
        if (fabs(attractor->exponents[i]) * (double)attractor->age > POWER_GROWTH)
            return;
    if (attractor->period > 0 && attractor->exponents[0] < 0)
        rf_remark_add(remark, "%s", rf_algebraic_convergence_words());
    else if (rf_attractor_kind_is_curve(attractor->kind) && !attractor->invadable)
        rf_remark_add(remark, _("with memory the exponents of a regular oscillation are 0; the "
                                "rest is the error of a finite run"));
}

char *rf_attractor_remark(const RfAttractor *attractor, const RfSetup *setup)
{
    char *remark = NULL;
    remark_on_step(&remark, attractor, setup);
    if (attractor->typical) {
        g_autofree char *typical =
            quote(attractor->typical, setup, setup->values[setup->model->step]);
        rf_remark_add(&remark,
                      _("the start is not typical: the orbit falls exactly on something unstable, "
                        "and one just beside it gives “%s”"),
                      typical);
    }
    if (attractor->reason == RF_UNDECIDED_STALLED)
        rf_remark_add(&remark,
                      _("no step gets past t = %s; if the orbit slides along a jump in the rates, "
                        "choose a scheme with a fixed step"),
                      rf_number_rounded(attractor->end_time, DIGITS).text);
    if (attractor->underflows && !setup->scheme->is_adaptive)
        rf_remark_add(&remark,
                      _("a population falls below 1e-308 and comes back; plots and tables show it "
                        "as 0 from then on"));
    if (attractor->kind == RF_ATTRACTOR_UNDECIDED && attractor->reason == RF_UNDECIDED_UNDERFLOW)
        rf_remark_add(&remark,
                      _("underflow or rounding made it 0, which does not show that it dies out"));
    remark_on_memory(&remark, attractor, setup);
    remark_on_units(&remark, attractor, setup);
    remark_on_time(&remark, attractor, setup);
    remark_on_totals(&remark, attractor, setup);
    return remark;
}
