/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "export/report.h"

#include "base/output.h"
#include "base/text-file.h"
#include "export/report-figures.h"
#include "export/report-summary.h"
#include "export/report-table.h"
#include "export/theorems/print.h"
#include "export/theorems/tables.h"
#include "model/typeset/typeset.h"
#include "panels/plans.h"

#include <float.h>
#include <glib/gi18n.h>

/* A longer cycle is not listed. */
static const size_t longest_listed = 8;

typedef struct {
    const RfScene *scene;
    const RfReportAnalysis *analysis;
    RfMarkup markup;
    GString *out;
    RfReportFigures *figures; /* or NULL for none */
    RfProgress *progress;
} Report;

static void add_heading(const Report *report, RfHeading level, const char *text)
{
    rf_markup_heading_text(report->out, report->markup, level, text);
}

static void add_paragraph(const Report *report, const char *text)
{
    rf_report_paragraph(report->out, report->markup, text);
}

/* A figure that cannot be drawn costs one line, but one that cannot be written fails the report. */
static bool add_figure(const Report *report, RfPanels panels, const char *subject,
                       const char *caption, GError **error)
{
    if (!report->figures)
        return true;
    g_autoptr(GError) failure = NULL;
    const char *file = rf_report_figures_add(report->figures, report->scene, panels, subject,
                                             report->progress, &failure);
    if (file) {
        rf_markup_figure(report->out, report->markup, file, caption);
        return true;
    }
    if (failure->domain != RF_ERROR || failure->code == RF_ERROR_CANCELLED) {
        g_propagate_error(error, g_steal_pointer(&failure));
        return false;
    }
    g_autofree char *remark = g_strdup_printf(_("There is no figure: %s"), failure->message);
    add_paragraph(report, remark);
    return true;
}

/* @with_step gives the effective step, once for each of the model's orders. */
static void explain_pwca(const Report *report, bool with_step)
{
    const RfModel *model = report->scene->setup.model;
    add_paragraph(report, _("Scheme: pwca. Piecewise constant arguments give a map that holds no "
                            "memory. It is Euler’s method with the following step."));
    if (!with_step)
        return;
    g_autofree char *step =
        rf_typeset_symbol(model->parameters[model->step].name, RF_NOTATION_LATEX);
    bool shown[RF_MAX_PARAMETERS] = {false};
    for (size_t i = 0; i < model->n_declared; i++) {
        const size_t index = model->variables[i].order;
        g_autofree char *order =
            rf_typeset_symbol(model->parameters[index].name, RF_NOTATION_LATEX);
        g_autofree char *row =
            g_strdup_printf("&\\frac{{%s}^{%s}}{\\Gamma(1 + %s)}", step, order, order);
        if (!shown[index])
            rf_markup_display(report->out, report->markup, row);
        shown[index] = true;
    }
}

static void add_equations(const Report *report)
{
    const RfSetup *setup = &report->scene->setup;
    add_heading(report, RF_HEADING_SECTION, _("Equations"));
    g_auto(GStrv) equations =
        rf_typeset_equations_within(setup->model, setup->scheme, rf_markup_width(report->markup));
    for (GStrv rows = equations; *rows; rows++)
        rf_markup_display(report->out, report->markup, *rows);
    const RfTheorems *theorems = report->analysis->theorems;
    if (setup->scheme->effective_step) {
        /* The theorems define the step before their map. */
        explain_pwca(report, !theorems || theorems->formulas->rule->len == 0);
        return;
    }
    g_autofree char *scheme =
        g_strdup_printf(_("Scheme: %s. %s"), setup->scheme->name, _(setup->scheme->summary));
    add_paragraph(report, scheme);
}

static void add_theorems(const Report *report)
{
    const RfReportAnalysis *analysis = report->analysis;
    if (analysis->theorems) {
        rf_theorems_print(report->out, report->markup, analysis->theorems, NULL);
        return;
    }
    g_autofree char *remark =
        g_strdup_printf(_("There are no theorems: %s"), analysis->no_theorems->message);
    add_paragraph(report, remark);
}

static void add_value(RfReportTable *table, const char *name, double value, const char *description)
{
    rf_report_table_symbol(table, name);
    rf_report_table_number(table, value, DBL_DIG);
    rf_report_table_text(table, description);
}

static void add_parameters(const Report *report)
{
    const RfSetup *setup = &report->scene->setup;
    const RfModel *model = setup->model;
    g_auto(RfReportTable) parameters = rf_report_table_init(report->markup);
    rf_report_table_heading(&parameters, _("Parameter"), _("Value"), _("Meaning"), NULL);
    for (size_t i = 0; i < model->n_parameters; i++)
        if (rf_system_uses_parameter(rf_scene_system(report->scene), i))
            add_value(&parameters, model->parameters[i].name, setup->values[i],
                      model->parameters[i].description);
    g_auto(RfReportTable) variables = rf_report_table_init(report->markup);
    rf_report_table_heading(&variables, _("Variable"), _("Start"), _("Meaning"), NULL);
    for (size_t i = 0; i < model->n_variables; i++)
        add_value(&variables, model->quantities[i].name, setup->start[i],
                  model->quantities[i].description);

    add_heading(report, RF_HEADING_SUBSECTION, _("Parameters"));
    rf_report_table_append(&parameters, report->out);
    rf_markup_break(report->out);
    rf_report_table_append(&variables, report->out);
}

static void add_fixed_points(const Report *report)
{
    const RfReportAnalysis *analysis = report->analysis;
    const RfFixedPoints *points = analysis->points;
    const size_t period = report->scene->points.period;
    g_autofree char *cycles = g_strdup_printf(_("Cycles of period %zu"), period);
    add_heading(report, RF_HEADING_SUBSECTION, period == 1 ? _("Fixed points") : cycles);
    if (!points) {
        add_paragraph(report, analysis->no_points->message);
        return;
    }
    g_autofree const char **names = g_new0(const char *, points->n_cycles);
    for (size_t i = 0; i < points->n_cycles; i++) {
        const RfPointFormulas *point = rf_report_point_at(analysis, points->cycles[i].states[0]);
        names[i] = point ? point->name : NULL;
    }
    rf_report_named_points(report->out, report->markup, report->scene, points, names);
    g_autofree char *count = rf_count_describe(points->count, report->scene->setup.scheme);
    add_paragraph(report, count);
    if (!analysis->theorems)
        return;
    add_paragraph(report, analysis->readings->remark);
    rf_theorems_tabulate_thresholds(report->out, report->markup, analysis->theorems,
                                    analysis->readings);
}

static void add_branches(const Report *report, const RfBranches *branches)
{
    const RfScene *scene = report->scene;
    const RfSweep sweep = rf_plan_columns(scene, RF_PANEL_DIAGRAM, 0).sweep;
    g_autoptr(GString) symbol = g_string_new(NULL);
    g_autoptr(GString) low = g_string_new(NULL);
    g_autoptr(GString) high = g_string_new(NULL);
    rf_markup_symbol(symbol, report->markup, scene->setup.model->parameters[sweep.index].name);
    rf_markup_number(low, report->markup, sweep.range.low, DBL_DIG);
    rf_markup_number(high, report->markup, sweep.range.high, DBL_DIG);
    g_string_append_printf(report->out,
                           _("Along %s from %s to %s, with the other values as above."),
                           symbol->str, low->str, high->str);
    rf_markup_break(report->out);
    rf_report_bifurcations(report->out, report->markup, scene, branches);
    bool has_coefficient = false;
    for (size_t i = 0; i < branches->n_bifurcations; i++)
        has_coefficient = has_coefficient || !isnan(branches->bifurcations[i].coefficient);
    if (has_coefficient && scene->setup.scheme->is_adaptive)
        add_paragraph(report,
                      _("The coefficients are those of the normal forms, scaled as in MatCont: a "
                        "Hopf point is supercritical when its first Lyapunov coefficient is "
                        "negative. Frequencies are in radians a unit of time."));
    else if (has_coefficient)
        add_paragraph(
            report,
            _("The coefficients are those of the normal forms, scaled as in MatContM: a flip is "
              "supercritical when its coefficient is positive, and a Neimark–Sacker point when it "
              "is negative. Angles are in radians. The speed is the rate at which the critical "
              "multiplier’s modulus grows with the parameter."));
}

static bool add_bifurcations(const Report *report, GError **error)
{
    const RfReportAnalysis *analysis = report->analysis;
    add_heading(report, RF_HEADING_SUBSECTION, _("Bifurcations"));
    if (analysis->branches)
        add_branches(report, analysis->branches);
    else
        add_paragraph(report, analysis->no_branches->message);
    const RfPanels diagram = RF_PANEL_BIT(RF_PANEL_DIAGRAM);
    return add_figure(report, diagram | RF_PANEL_BIT(RF_PANEL_LYAPUNOV), "diagram",
                      _("(a) The bifurcation diagram. (b) The Lyapunov exponent."), error);
}

static bool add_orbit(const Report *report, GError **error)
{
    const RfAttractor *attractor = report->analysis->attractor;
    add_heading(report, RF_HEADING_SUBSECTION, _("Long-run behaviour"));
    if (!attractor) {
        add_paragraph(report, report->analysis->no_attractor->message);
        return true;
    }
    const RfSetup orbit = rf_scene_orbit(report->scene);
    rf_report_verdict(report->out, report->markup, report->analysis);
    rf_report_attractor(report->out, report->markup, &orbit, attractor, longest_listed);
    return add_figure(report, RF_PANEL_BIT(RF_PANEL_PORTRAIT) | RF_PANEL_BIT(RF_PANEL_SERIES),
                      "orbit", _("(a) The phase portrait. (b) The time series."), error);
}

static bool add_control(const Report *report, GError **error)
{
    const RfControl *control = report->analysis->control;
    add_heading(report, RF_HEADING_SUBSECTION, _("Control"));
    if (!control || !control->controllable) {
        add_paragraph(report, control ? control->remark : report->analysis->no_control->message);
        return true;
    }
    rf_report_control(report->out, report->markup, report->analysis);
    return add_figure(report, RF_PANEL_BIT(RF_PANEL_GAINS), "gains",
                      control->has_triangle ? _("The gains that stabilise the target.")
                                            : _("The stability of the target under control."),
                      error);
}

static char *write_report(const RfScene *scene, RfMarkup markup, RfReportFigures *figures,
                          RfProgress *progress, GError **error)
{
    g_auto(RfReportAnalysis) analysis = {0};
    if (!rf_report_analyse(&analysis, scene, progress, error))
        return NULL;
    g_autoptr(GString) out = g_string_new(NULL);
    const Report report = {scene, &analysis, markup, out, figures, progress};
    add_heading(&report, RF_HEADING_TITLE, scene->setup.model->title);
    add_heading(&report, RF_HEADING_SECTION, _("Main results"));
    rf_report_summarise(out, markup, &analysis);
    add_equations(&report);
    add_theorems(&report);
    add_heading(&report, RF_HEADING_SECTION, _("Numerical examples"));
    add_parameters(&report);
    add_fixed_points(&report);
    if (!add_bifurcations(&report, error) || !add_orbit(&report, error) ||
        !add_control(&report, error) || !rf_progress_check(progress, error))
        return NULL;
    return rf_markup_document(out->str, markup);
}

char *rf_report_write(const RfScene *scene, RfMarkup markup, RfProgress *progress, GError **error)
{
    return write_report(scene, markup, NULL, progress, error);
}

bool rf_report_save_as(const RfScene *scene, RfMarkup markup, const char *path,
                       RfProgress *progress, GError **error)
{
    /* Opened first, so that a wrong path fails before the long work. */
    g_autoptr(RfOutput) output = rf_output_open(path, error);
    if (!output)
        return false;
    g_autoptr(RfReportFigures) figures = rf_report_figures_new(path, markup);
    g_autofree char *text = write_report(scene, markup, figures, progress, error);
    if (!text)
        return false;
    rf_output_write(output, text, strlen(text));
    return (!figures || rf_output_failed(output) || rf_report_figures_commit(figures, error)) &&
           rf_output_commit(output, error);
}

bool rf_report_save(const RfScene *scene, const char *path, RfProgress *progress, GError **error)
{
    const bool latex = rf_path_has_extension(path, ".tex");
    return rf_report_save_as(scene, latex ? RF_MARKUP_LATEX : RF_MARKUP_MARKDOWN, path, progress,
                             error);
}
