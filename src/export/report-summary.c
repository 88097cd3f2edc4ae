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
        if (found->period == 1 && found->feasible && found->changes_stability && !found->spurious)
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

static RfPhrase *on_control(const RfReportAnalysis *analysis)
{
    const RfControl *control = analysis->control;
    if (!control || !control->controllable || control->target.stability.type == RF_POINT_SINK)
        return NULL;
    return RF_PROSE(control->is_wedge
                        ? _("Linear feedback stabilises @1 for the gains within a wedge.")
                        : _("Linear feedback stabilises @1 for the gains within a triangle."),
                    point_at(analysis, control->target.state));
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

static RfPhrase *pair(const double *gains)
{
    g_autofree char *text = rf_label_point(gains, 2, RF_DERIVED_DIGITS);
    return rf_phrase_words(text);
}

void rf_report_gains(GString *out, RfMarkup markup, const RfReportAnalysis *analysis)
{
    const RfControl *control = analysis->control;
    const RfFeedback *feedback = &analysis->scene->setup.feedback;
    RfPhrase *corners = rf_phrase_new();
    for (size_t i = 0; i < G_N_ELEMENTS(control->triangle); i++)
        rf_phrase_list(corners, i, G_N_ELEMENTS(control->triangle), pair(control->triangle[i]));
    g_autoptr(GArray) paragraph = RF_PROSE(
        control->is_wedge
            ? _("Linear feedback on the first rate makes @1 a sink for the gains within the wedge "
                "that begins at the first of the points @2 and has the others on its sides. The "
                "gains @3 damp it critically.")
            : _("Linear feedback on the first variable makes @1 a sink for the gains within the "
                "triangle with the corners @2. The deadbeat gains @3 make both multipliers 0."),
        point_at(analysis, control->target.state), corners, pair(control->deadbeat));
    if (feedback->enabled && !control->is_wedge)
        add_sentence(paragraph,
                     RF_PROSE(control->stable
                                  ? _("The chosen gains @1 lie within the triangle.")
                                  : _("The chosen gains @1 do not lie within the triangle."),
                              pair(feedback->gains)));
    rf_pieces_print(out, markup, paragraph);
}
