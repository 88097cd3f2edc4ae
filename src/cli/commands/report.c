/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The command that writes the analysis for a paper. */
#include "base/remarks.h"
#include "cli/command.h"
#include "model/typeset/typeset.h"

#include <glib/gi18n.h>

extern const RfCommand rf_fixed_points_command, rf_bifurcations_command;

/* As data, a report is the results of these commands. */
static const RfCommand *const parts[] = {&rf_fixed_points_command, &rf_bifurcations_command};
#define BIFURCATIONS 1

static void free_parts(void *data)
{
    void **results = data;
    for (size_t i = 0; i < G_N_ELEMENTS(parts); i++)
        if (results[i])
            parts[i]->analysis->free(results[i]);
    g_free(data);
}

static void *compute_parts(RfJob *job, GError **error)
{
    void **results = g_new0(void *, G_N_ELEMENTS(parts));
    for (size_t i = 0; i < G_N_ELEMENTS(parts); i++) {
        results[i] = parts[i]->analysis->compute(job, error);
        if (!results[i]) {
            free_parts(results);
            return NULL;
        }
    }
    return results;
}

/* Adds the statements of @remark that @remarks does not hold yet. */
static void add_remark(char **remarks, const char *remark)
{
    g_auto(GStrv) made = g_strsplit(*remarks ? *remarks : "", "; ", -1);
    g_auto(GStrv) statements = g_strsplit(remark, "; ", -1);
    for (GStrv statement = statements; *statement; statement++)
        if (!g_strv_contains((const char *const *)made, *statement))
            rf_remark_add(remarks, "%s", *statement);
}

/* Each part may have a remark, but an object holds a member only once, so they are joined. */
static void add_parts(const RfJob *job, void *const *results, JsonBuilder *json)
{
    g_autofree char *remarks = NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(parts); i++) {
        g_autoptr(JsonBuilder) part = json_builder_new();
        parts[i]->analysis->to_json(job, results[i], json_builder_begin_object(part));
        g_autoptr(JsonNode) root = json_builder_get_root(json_builder_end_object(part));
        JsonObjectIter members;
        const char *name;
        JsonNode *value;
        json_object_iter_init_ordered(&members, json_node_get_object(root));
        while (json_object_iter_next_ordered(&members, &name, &value)) {
            if (g_str_equal(name, "remark"))
                add_remark(&remarks, json_node_get_string(value));
            else
                json_builder_add_value(json_builder_set_member_name(json, name),
                                       json_node_copy(value));
        }
    }
    if (remarks)
        rf_json_text(json, "remark", remarks);
}

static void report_to_json(const RfJob *job, const void *result, JsonBuilder *json)
{
    const RfSetup *setup = &job->scene->setup;
    const RfModel *model = setup->model;
    rf_json_text(json, "title", model->title);
    rf_json_text(json, "scheme", setup->scheme->name);

    g_auto(GStrv) equations = rf_typeset_equations(model, setup->scheme, RF_NOTATION_TEXT);
    rf_json_begin_array(json, "equations");
    for (GStrv equation = equations; *equation; equation++)
        rf_json_text(json, NULL, *equation);
    json_builder_end_array(json);
    rf_json_begin_object(json, "parameters");
    for (size_t i = 0; i < model->n_parameters; i++)
        rf_json_number(json, model->parameters[i].name, setup->values[i]);
    json_builder_end_object(json);
    rf_json_state(json, "start", model, setup->start);
    add_parts(job, result, json);
}

static void report_to_csv(const RfJob *job, const void *result, RfTable *table)
{
    parts[BIFURCATIONS]->analysis->to_csv(job, ((void *const *)result)[BIFURCATIONS], table);
}

static void before_report_options(RfJob *job)
{
    if (job->format == RF_FORMAT_TEXT)
        job->format = RF_FORMAT_MARKDOWN;
}

const RfCommand rf_report_command = {
    .syntax = &rf_report_syntax,
    .names_scheme = true,
    .summary = N_("The analysis for a paper, as Markdown or LaTeX"),
    .details =
        N_("Writes the main results, the equations, the theorems of “formulas”, and numerical "
           "examples: the fixed points, the bifurcations with their coefficients, the orbit’s "
           "verdict and control. "
           "With -o, its figures go beside the file. Text is Markdown; JSON holds the fixed points "
           "and the bifurcations, "
           "and CSV the bifurcations."),
    .formats = RF_FORMATS_DATA | RF_FORMAT_BIT(MARKDOWN) | RF_FORMAT_BIT(LATEX),
    .usual_format = RF_FORMAT_MARKDOWN,
    .before_options = before_report_options,
    .analysis = &(const RfAnalysis){compute_parts, free_parts, NULL, report_to_json, report_to_csv},
};
