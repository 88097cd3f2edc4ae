/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The commands that locate bifurcations: along one parameter, and as curves in a plane of two. */
#include "analysis/consistency/equation.h"
#include "analysis/continuation/curves.h"
#include "cli/command.h"
#include "export/bifurcation-attributes.h"
#include "export/report-results.h"
#include "export/report-table.h"
#include "panels/plans.h"

#include <glib/gi18n.h>

static void before_branches_options(RfJob *job)
{
    RfFeedback *feedback = &job->scene->setup.feedback;
    job->scene->diagram.branches = true;
    feedback->enabled &= feedback->law.method == RF_CONTROL_HYBRID;
}

/* CSV has no place for a remark. */
static void note_remark(RfJob *job, const char *remark)
{
    if (remark && job->format == RF_FORMAT_CSV)
        rf_job_note(job, "%s", remark);
}

typedef struct {
    RfBranches *own;
    RfBranches *equation; /* of the differential equation behind a map; or NULL */
} Branches;

static void free_branches(void *data)
{
    Branches *branches = data;
    rf_branches_free(branches->own);
    g_clear_pointer(&branches->equation, rf_branches_free);
    g_free(branches);
}

static void *follow_branches(RfJob *job, GError **error)
{
    const RfScene *scene = job->scene;
    RfBranches *own = rf_report_find_branches(scene, job->progress, error);
    if (!own)
        return NULL;
    note_remark(job, own->remark);
    rf_left_out_remark(own->left_out, scene->setup.model, _("branches"), _("--all includes them"),
                       &own->remark);
    const RfSweep sweep = rf_plan_columns(scene, RF_PANEL_DIAGRAM, 0).sweep;
    const RfBranchOptions options = {sweep.index, sweep.range, 1, .all = scene->points.negative};
    const Branches branches = {own, rf_equation_branches(&scene->setup, &options, job->progress)};
    return g_memdup2(&branches, sizeof branches);
}

static void branches_to_text(const RfJob *job, const void *result, GString *text)
{
    const Branches *branches = result;
    rf_report_bifurcations(text, RF_MARKUP_PLAIN, job->scene, branches->own);
    if (!branches->equation || branches->equation->n_bifurcations == 0)
        return;
    g_string_append_printf(text, "\n%s\n",
                           _("The equilibria of the differential equation itself:"));
    rf_report_bifurcations(text, RF_MARKUP_PLAIN, job->scene, branches->equation);
}

static void attribute_to_json(JsonBuilder *json, const RfModel *model, const RfAttribute *attribute)
{
    switch (attribute->type) {
    case RF_ATTRIBUTE_IS_WORD:
        rf_json_text(json, attribute->name, attribute->word);
        break;
    case RF_ATTRIBUTE_IS_NUMBER:
        rf_json_number(json, attribute->name, attribute->number);
        break;
    case RF_ATTRIBUTE_IS_COUNT:
        rf_json_count(json, attribute->name,
                      isnan(attribute->number) ? RF_NONE : (size_t)attribute->number);
        break;
    case RF_ATTRIBUTE_IS_FLAG:
        rf_json_flag(json, attribute->name, attribute->flag);
        break;
    case RF_ATTRIBUTE_IS_STATE:
        rf_json_state(json, attribute->name, model, attribute->state);
        break;
    }
}

static void bifurcations_to_json(JsonBuilder *json, const char *name, const RfModel *model,
                                 const RfBranches *branches)
{
    rf_json_begin_array(json, name);
    for (size_t i = 0; i < branches->n_bifurcations; i++) {
        const RfDescription description = rf_bifurcation_describe(&branches->bifurcations[i]);
        rf_json_begin_object(json, NULL);
        for (RfAttributeId id = 0; id < RF_N_ATTRIBUTES; id++)
            attribute_to_json(json, model, &description.attributes[id]);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
}

static void branches_to_json(const RfJob *job, const void *result, JsonBuilder *json)
{
    const Branches *branches = result;
    const RfModel *model = job->scene->setup.model;
    rf_json_text(json, "parameter", model->parameters[job->scene->diagram.axis.index].name);
    bifurcations_to_json(json, "bifurcations", model, branches->own);
    if (branches->own->remark)
        rf_json_text(json, "remark", branches->own->remark);
    if (branches->equation)
        bifurcations_to_json(json, "equation_bifurcations", model, branches->equation);
}

/* The attributes in their order, except that scripts rely on "feasible" following "speed". */
static const RfAttribute *column(const RfDescription *description, RfAttributeId index)
{
    return &description->attributes[index == RF_ATTRIBUTE_RESONANCE  ? RF_ATTRIBUTE_FEASIBLE
                                    : index == RF_ATTRIBUTE_FEASIBLE ? RF_ATTRIBUTE_RESONANCE
                                                                     : index];
}

/* A state takes a column for each variable. */
G_STATIC_ASSERT(RF_N_ATTRIBUTES + RF_MAX_VARIABLES <= RF_MAX_CELLS);
static void name_to_csv(RfTable *table, const RfModel *model, const RfAttribute *attribute)
{
    if (attribute->type != RF_ATTRIBUTE_IS_STATE)
        rf_table_text(table, attribute->name);
    else
        for (size_t k = 0; k < model->n_declared; k++)
            rf_table_text(table, model->quantities[k].name);
}

static void attribute_to_csv(RfTable *table, const RfModel *model, const RfAttribute *attribute)
{
    switch (attribute->type) {
    case RF_ATTRIBUTE_IS_WORD:
        rf_table_text(table, attribute->word ? attribute->word : "");
        break;
    case RF_ATTRIBUTE_IS_NUMBER:
    case RF_ATTRIBUTE_IS_COUNT:
        rf_table_number(table, attribute->number);
        break;
    case RF_ATTRIBUTE_IS_FLAG:
        rf_table_text(table, attribute->flag ? "true" : "false");
        break;
    case RF_ATTRIBUTE_IS_STATE:
        for (size_t k = 0; k < model->n_declared; k++)
            rf_table_number(table, attribute->state[k]);
        break;
    }
}

static void branches_to_csv(const RfJob *job, const void *result, RfTable *table)
{
    const RfBranches *branches = ((const Branches *)result)->own;
    const RfModel *model = job->scene->setup.model;
    const RfDescription headings = rf_bifurcation_headings();
    for (RfAttributeId index = 0; index < RF_N_ATTRIBUTES; index++)
        name_to_csv(table, model, column(&headings, index));
    rf_table_end_row(table);
    for (size_t i = 0; i < branches->n_bifurcations; i++) {
        const RfDescription description = rf_bifurcation_describe(&branches->bifurcations[i]);
        for (RfAttributeId index = 0; index < RF_N_ATTRIBUTES; index++)
            attribute_to_csv(table, model, column(&description, index));
        rf_table_end_row(table);
    }
}

const RfCommand rf_bifurcations_command = {
    .syntax = &rf_bifurcations_syntax,
    .summary = N_("The bifurcations along one parameter, with their coefficients"),
    .details = N_("Follows the fixed points and their cycles along a parameter, and lists each "
                  "bifurcation once, by value; text gives those of attractors first. Coefficients "
                  "are scaled as in MatCont(M), and angles "
                  "are in radians. The picture is the diagram with its branches."),
    .formats = RF_FORMATS_DATA | RF_FORMATS_PICTURE,
    .panel = RF_PANEL_DIAGRAM,
    .before_options = before_branches_options,
    .analysis = &(const RfAnalysis){follow_branches, free_branches, branches_to_text,
                                    branches_to_json, branches_to_csv},
};

static void before_curves_options(RfJob *job)
{
    job->scene->plane.show = RF_PLANE_STABILITY;
    job->scene->plane.curves = true;
    job->scene->setup.feedback.enabled = false;
}

static void *follow_curves(RfJob *job, GError **error)
{
    const RfGridPlan plan = rf_plan_plane(job->scene);
    const RfCurveOptions options = {
        {plan.x.index, plan.y.index}, {plan.x.range, plan.y.range}, job->scene->points.negative};
    RfCurves *curves = rf_curves_follow(&job->scene->setup, &options, job->progress, error);
    if (curves)
        note_remark(job, curves->remark);
    return curves;
}

static const char *axis_name(const RfJob *job, bool vertical)
{
    const RfGridSettings *grid = &job->scene->plane.grid;
    return job->scene->setup.model->parameters[vertical ? grid->y.index : grid->x.index].name;
}

static void add_point(RfReportTable *table, const char *title, const char *role, RfVertex at,
                      const char *note)
{
    rf_report_table_text(table, title);
    rf_report_table_text(table, role);
    rf_report_table_number(table, at.x, RF_LOCATION_DIGITS);
    rf_report_table_number(table, at.y, RF_LOCATION_DIGITS);
    rf_report_table_text(table, note);
}

/* The curves and points that are seen, or the others. */
static void add_group(RfReportTable *table, const RfCurves *curves, bool is_seen)
{
    const char *note = is_seen ? "" : _("unstable or not feasible");
    for (size_t i = 0; i < curves->n_curves; i++) {
        const RfCurve *curve = &curves->curves[i];
        if (curve->is_seen != is_seen)
            continue;
        add_point(table, _(rf_bifurcation_kinds[curve->kind].title), _("from"),
                  curve->line.vertices[0], note);
        add_point(table, "", _("to"), curve->line.vertices[curve->line.n_vertices - 1], "");
    }
    for (size_t i = 0; i < curves->n_points; i++)
        if (curves->points[i].is_seen == is_seen)
            add_point(table, _(rf_curve_point_kinds[curves->points[i].kind].title), _("at"),
                      curves->points[i].at, note);
}

static void curves_to_text(const RfJob *job, const void *result, GString *text)
{
    const RfCurves *curves = result;
    g_auto(RfReportTable) table = rf_report_table_init(RF_MARKUP_PLAIN);
    rf_report_table_heading(&table, _("Kind"), "", axis_name(job, false), axis_name(job, true),
                            _("Note"), NULL);
    add_group(&table, curves, true);
    add_group(&table, curves, false);
    rf_report_table_append(&table, text);
    if (curves->n_curves == 0)
        rf_report_paragraph(text, RF_MARKUP_PLAIN, _("No bifurcation was found in this range."));
    rf_report_paragraph(text, RF_MARKUP_PLAIN, curves->remark);
}

static void curves_to_json(const RfJob *job, const void *result, JsonBuilder *json)
{
    const RfCurves *curves = result;
    rf_json_begin_array(json, "curves");
    for (size_t i = 0; i < curves->n_curves; i++) {
        const RfPolyline *line = &curves->curves[i].line;
        rf_json_begin_object(json, NULL);
        rf_json_text(json, "kind", rf_bifurcation_kinds[curves->curves[i].kind].name);
        rf_json_begin_array(json, "points");
        for (size_t k = 0; k < line->n_vertices; k++)
            rf_json_numbers(json, NULL, (double[]){line->vertices[k].x, line->vertices[k].y}, 2);
        json_builder_end_array(json);
        rf_json_flag(json, "of_attractor", curves->curves[i].is_seen);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);

    rf_json_begin_array(json, "points");
    for (size_t i = 0; i < curves->n_points; i++) {
        const RfCurvePoint *point = &curves->points[i];
        rf_json_begin_object(json, NULL);
        rf_json_text(json, "kind", rf_curve_point_kinds[point->kind].name);
        rf_json_begin_object(json, "at");
        rf_json_number(json, axis_name(job, false), point->at.x);
        rf_json_number(json, axis_name(job, true), point->at.y);
        json_builder_end_object(json);
        rf_json_state(json, "state", job->scene->setup.model, point->state);
        rf_json_flag(json, "of_attractor", point->is_seen);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
    if (curves->remark)
        rf_json_text(json, "remark", curves->remark);
}

static void write_point(RfTable *table, RfVertex at, const char *kind, double curve)
{
    rf_table_number(table, at.x);
    rf_table_number(table, at.y);
    rf_table_text(table, kind);
    rf_table_number(table, curve);
    rf_table_end_row(table);
}

static void curves_to_csv(const RfJob *job, const void *result, RfTable *table)
{
    const RfCurves *curves = result;
    rf_table_heading(table, axis_name(job, false), axis_name(job, true), "kind", "curve", NULL);
    for (size_t i = 0; i < curves->n_curves; i++) {
        const RfCurve *curve = &curves->curves[i];
        for (size_t k = 0; k < curve->line.n_vertices; k++)
            write_point(table, curve->line.vertices[k], rf_bifurcation_kinds[curve->kind].name,
                        (double)(i + 1));
    }
    for (size_t i = 0; i < curves->n_points; i++)
        write_point(table, curves->points[i].at, rf_curve_point_kinds[curves->points[i].kind].name,
                    NAN);
}

const RfCommand rf_curves_command = {
    .syntax = &rf_curves_syntax,
    .summary = N_("The bifurcation curves in a plane of two parameters"),
    .details = N_("Follows the curves along which fixed points bifurcate, and locates the "
                  "resonances and other special points on them. Text gives the ends of each curve; "
                  "CSV and JSON give all of it. The picture shows the curves over the stability of "
                  "the coexistence point."),
    .formats = RF_FORMATS_DATA | RF_FORMATS_PICTURE,
    .panel = RF_PANEL_PLANE,
    .before_options = before_curves_options,
    .analysis = &(const RfAnalysis){follow_curves, (GDestroyNotify)rf_curves_free, curves_to_text,
                                    curves_to_json, curves_to_csv},
};
