/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "export/report-summary.h"

#include "export/bifurcation-attributes.h"
#include "export/report-table.h"
#include "export/theorems/phrase.h"
#include "export/theorems/print.h"
#include "panels/common/labels.h"
#include "panels/plans.h"
#include "plot/text.h"

static const int digits = 5;       /* significant */
static const guint most_named = 3; /* items of a list; the tables have the rest */

static RfPhrase *number(double value)
{
    g_autofree char *text = rf_text_number(value, digits);
    return rf_phrase_words(text);
}

static RfPhrase *point_at(const RfReportAnalysis *analysis, const double *state)
{
    const RfPointFormulas *point = rf_report_point_at(analysis, state);
    g_autofree char *text = rf_label_point(state, analysis->scene->setup.model->n_declared, digits);
    return point ? RF_PROSE("@1 = @2", rf_phrase_point(point), rf_phrase_words(text))
                 : rf_phrase_words(text);
}

/* Takes ownership of the phrases in @items. */
static RfPhrase *list_of(const GPtrArray *items)
{
    RfPhrase *list = rf_phrase_new();
    const guint count = MIN(items->len, most_named + 1);
    for (guint i = 0; i < items->len; i++) {
        if (i < most_named || items->len == count)
            rf_phrase_list(list, i, count, items->pdata[i]);
        else
            g_array_unref(items->pdata[i]);
    }
    if (items->len > count)
        rf_phrase_list(list, most_named, count, rf_phrase_words(_("others")));
    return list;
}

static RfPhrase *on_theorems(const RfReportAnalysis *analysis)
{
    const RfFormulas *formulas = analysis->theorems ? analysis->theorems->formulas : NULL;
    if (!formulas || formulas->points->len == 0)
        return NULL;
    RfPhrase *list = rf_phrase_new();
    for (guint i = 0; i < formulas->points->len; i++)
        rf_phrase_list(list, i, formulas->points->len, rf_phrase_point(formulas->points->pdata[i]));
    return RF_PROSE(formulas->complete
                        ? _("The model has no feasible fixed point other than @1, which the "
                            "theorems below describe.")
                        : _("The theorems below describe @1; the model may have other fixed "
                            "points."),
                    list);
}

/* Whether @formula needs no name that the theorems define. */
static bool is_over_parameters(const RfFormulas *formulas, const RfFormula *formula)
{
    const RfModel *model = formulas->model;
    for (size_t slot = model->n_parameters; slot < rf_scope_size(rf_formula_scope(formula)); slot++)
        if (rf_formula_mentions(formula, slot))
            return false;
    return true;
}

static RfPhrase *on_coexistence(const RfReportAnalysis *analysis)
{
    const RfFormulas *formulas = analysis->theorems ? analysis->theorems->formulas : NULL;
    for (guint i = 0; formulas && i < formulas->points->len; i++) {
        const RfPointFormulas *point = formulas->points->pdata[i];
        if (g_str_equal(point->name, "E*") &&
            rf_formula_tree(point->exists)->kind != RF_EXPR_NUMBER &&
            is_over_parameters(formulas, point->exists))
            return RF_PROSE(_("Under their assumptions, @1 exists if and only if @2."),
                            rf_phrase_point(point), rf_phrase_formula(point->exists));
    }
    return NULL;
}

static RfPhrase *on_sinks(const RfReportAnalysis *analysis)
{
    const RfFixedPoints *points = analysis->points;
    if (!points || analysis->scene->points.period != 1)
        return NULL;
    g_autoptr(GPtrArray) sinks = g_ptr_array_new();
    for (size_t i = 0; i < points->n_cycles; i++) {
        const RfCycle *cycle = &points->cycles[i];
        if (cycle->feasible && !cycle->spurious && cycle->stability.type == RF_POINT_SINK)
            g_ptr_array_add(sinks, point_at(analysis, cycle->states[0]));
    }
    const char *pattern =
        sinks->len == 0   ? _("At the values of the numerical examples, no feasible sink is found.")
        : sinks->len == 1 ? _("At the values of the numerical examples, @1 is a sink.")
                          : _("At the values of the numerical examples, @1 are sinks.");
    return RF_PROSE(pattern, list_of(sinks));
}

static RfPhrase *bifurcation_at(const char *parameter, const RfBifurcation *bifurcation)
{
    const RfDescription description = rf_bifurcation_describe(bifurcation);
    const char *criticality = description.attributes[RF_ATTRIBUTE_CRITICALITY].text;
    return RF_PROSE(*criticality ? "@1 = @2 (@3, @4)" : "@1 = @2 (@3)",
                    rf_phrase_symbol(parameter, NULL, NULL), number(bifurcation->value),
                    rf_phrase_words(description.attributes[RF_ATTRIBUTE_KIND].text),
                    rf_phrase_words(criticality));
}

static RfPhrase *on_bifurcations(const RfReportAnalysis *analysis)
{
    const RfBranches *branches = analysis->branches;
    if (!branches)
        return NULL;
    const RfSweep sweep = rf_plan_columns(analysis->scene, RF_PANEL_DIAGRAM, 0).sweep;
    const char *parameter = analysis->scene->setup.model->parameters[sweep.index].name;
    g_autoptr(GPtrArray) changes = g_ptr_array_new();
    for (size_t i = 0; i < branches->n_bifurcations; i++) {
        const RfBifurcation *found = &branches->bifurcations[i];
        if (found->period == 1 && rf_bifurcation_is_seen(found) && !found->spurious)
            g_ptr_array_add(changes, bifurcation_at(parameter, found));
    }
    return RF_PROSE(changes->len > 0
                        ? _("As @1 goes from @2 to @3, a fixed point changes its stability at @4.")
                        : _("As @1 goes from @2 to @3, no fixed point is found to change its "
                            "stability."),
                    rf_phrase_symbol(parameter, NULL, NULL), number(sweep.range.low),
                    number(sweep.range.high), list_of(changes));
}

static RfPhrase *on_orbit(const RfReportAnalysis *analysis)
{
    if (!analysis->attractor)
        return NULL;
    const RfSetup orbit = rf_scene_orbit(analysis->scene);
    g_autofree char *start = rf_label_start(&orbit);
    g_autofree char *verdict = rf_attractor_describe(analysis->attractor, &orbit);
    return RF_PROSE(orbit.feedback.enabled
                        ? _("The verdict on the orbit @1, with feedback, is “@2”.")
                        : _("The verdict on the orbit @1 is “@2”."),
                    rf_phrase_words(start), rf_phrase_words(verdict));
}

static RfPhrase *gains_phrase(const double *gains, size_t count)
{
    g_autofree char *text = count == 1 ? rf_text_number(*gains, RF_DERIVED_DIGITS)
                                       : rf_label_point(gains, count, RF_DERIVED_DIGITS);
    return rf_phrase_words(text);
}

static RfPhrase *law_name(const RfSetup *setup)
{
    const RfControlLaw law = setup->feedback.law;
    if (law.method == RF_CONTROL_OGY)
        return RF_PROSE(_("OGY control through @1"),
                        rf_phrase_symbol(setup->model->parameters[law.parameter].name, NULL, NULL));
    return rf_phrase_words(_("Linear feedback"));
}

static RfPhrase *on_hybrid(const RfReportAnalysis *analysis)
{
    const RfRange range = analysis->control->rho_range;
    return RF_PROSE(_("Hybrid control stabilises @1 for @2."),
                    point_at(analysis, analysis->control->target.state),
                    RF_MATHS(range.high < 1 ? "0 < @1 < @2" : "0 < @1 ≤ @2",
                             rf_phrase_symbol("rho", NULL, NULL), gains_phrase(&range.high, 1)));
}

static RfPhrase *on_control(const RfReportAnalysis *analysis)
{
    const RfControl *control = analysis->control;
    if (!control || !control->controllable || control->target.stability.type == RF_POINT_SINK)
        return NULL;
    if (analysis->scene->setup.feedback.law.method == RF_CONTROL_HYBRID)
        return on_hybrid(analysis);
    return RF_PROSE(!control->has_triangle ? _("@2 can stabilise @1.")
                    : control->is_wedge    ? _("@2 stabilises @1 for the gains within a wedge.")
                                           : _("@2 stabilises @1 for the gains within a triangle."),
                    point_at(analysis, control->target.state), law_name(&analysis->scene->setup));
}

/* @sentence may be NULL. */
static void add_sentence(RfPhrase *paragraph, RfPhrase *sentence)
{
    if (sentence)
        rf_phrase_append(paragraph, RF_PROSE(paragraph->len ? " @1" : "@1", sentence));
}

void rf_report_summarise(GString *out, RfMarkup markup, const RfReportAnalysis *analysis)
{
    RfPhrase *const sentences[] = {on_theorems(analysis), on_coexistence(analysis),
                                   on_sinks(analysis),    on_bifurcations(analysis),
                                   on_orbit(analysis),    on_control(analysis)};
    g_autoptr(GArray) paragraph = rf_phrase_new();
    for (size_t i = 0; i < G_N_ELEMENTS(sentences); i++)
        add_sentence(paragraph, sentences[i]);
    rf_pieces_print(out, markup, paragraph);
}

void rf_report_verdict(GString *out, RfMarkup markup, const RfReportAnalysis *analysis)
{
    g_autoptr(GArray) sentence = on_orbit(analysis);
    rf_pieces_print(out, markup, sentence);
}

static RfPhrase *on_stable_gains(const RfReportAnalysis *analysis)
{
    const RfControl *control = analysis->control;
    RfPhrase *law = law_name(&analysis->scene->setup),
             *point = point_at(analysis, control->target.state);
    if (!control->has_triangle)
        return RF_PROSE(control->is_wedge ? _("@1 can place every eigenvalue of @2.")
                                          : _("@1 can place every multiplier of @2."),
                        law, point);
    RfPhrase *corners = rf_phrase_new();
    for (size_t i = 0; i < G_N_ELEMENTS(control->triangle); i++)
        rf_phrase_list(corners, i, G_N_ELEMENTS(control->triangle),
                       gains_phrase(control->triangle[i], 2));
    return RF_PROSE(
        control->is_wedge
            ? _("@1 makes @2 a sink for the gains within the wedge that begins at the first of the "
                "points @3 and has the others on its sides.")
            : _("@1 makes @2 a sink for the gains within the triangle with the corners @3."),
        law, point, corners);
}

void rf_report_control(GString *out, RfMarkup markup, const RfReportAnalysis *analysis)
{
    const RfControl *control = analysis->control;
    const RfFeedback *feedback = &analysis->scene->setup.feedback;
    const bool is_hybrid = feedback->law.method == RF_CONTROL_HYBRID;
    g_autoptr(GArray) paragraph = is_hybrid ? on_hybrid(analysis) : on_stable_gains(analysis);
    if (!is_hybrid)
        add_sentence(paragraph, RF_PROSE(control->is_wedge
                                             ? _("The gains @1 damp it critically.")
                                             : _("The deadbeat gains @1 make every multiplier 0."),
                                         gains_phrase(control->deadbeat, control->n_variables)));
    if (feedback->enabled)
        add_sentence(paragraph,
                     RF_PROSE(control->stable ? _("The chosen setting @1 stabilises it.")
                                              : _("The chosen setting @1 does not stabilise it."),
                              is_hybrid ? gains_phrase(&feedback->rho, 1)
                                        : gains_phrase(feedback->gains, control->n_variables)));
    rf_pieces_print(out, markup, paragraph);
}
