/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "export/report-analysis.h"

#include "analysis/formulas/derivation.h"

#include <glib/gi18n.h>

/* A formula's coordinate is the one that Newton's method found within this relative distance. */
static const double same_coordinate = 1e-6;
/* A report goes into a paper, so it names no option. */
static const char remedy[] = N_("they are not feasible");

static void derive(RfReportAnalysis *analysis, RfProgress *progress)
{
    const RfSetup *setup = &analysis->scene->setup;
    g_autoptr(RfFormulas) formulas =
        rf_formulas_derive(setup->model, setup->scheme, progress, &analysis->no_theorems);
    if (!formulas)
        return;
    analysis->theorems = rf_theorems_new(formulas, (RfThresholdChoice){RF_NONE, false});
    analysis->readings = rf_theorems_read(analysis->theorems, setup->values, NULL);
}

/* An analysis that does not apply to the model does not fail the report, which gives the reason. */
static bool may_go_on(const GError *failure, GError **error)
{
    if (!failure || g_error_matches(failure, RF_ERROR, RF_ERROR_MEANINGLESS))
        return true;
    g_propagate_error(error, g_error_copy(failure));
    return false;
}

bool rf_report_analyse(RfReportAnalysis *analysis, const RfScene *scene, RfProgress *progress,
                       GError **error)
{
    *analysis = (RfReportAnalysis){.scene = scene};
    analysis->points = rf_report_find_points(scene, _(remedy), progress, &analysis->no_points);
    if (!may_go_on(analysis->no_points, error))
        return false;
    analysis->branches = rf_report_find_branches(scene, progress, &analysis->no_branches);
    if (!may_go_on(analysis->no_branches, error))
        return false;
    if (analysis->branches)
        rf_left_out_remark(analysis->branches->left_out, scene->setup.model, _("branches"),
                           _(remedy), &analysis->branches->remark);

    /* Any failure of the others costs only their own part. */
    derive(analysis, progress);
    const RfSetup orbit = rf_scene_orbit(scene);
    analysis->attractor =
        rf_attractor_find(&orbit, RF_ATTRACTOR_DURATION, progress, &analysis->no_attractor);
    RfControl control;
    if (rf_control_design(&scene->setup, &control, &analysis->no_control))
        analysis->control = g_memdup2(&control, sizeof control);
    return rf_progress_check(progress, error);
}

void rf_report_analysis_clear(RfReportAnalysis *analysis)
{
    g_clear_pointer(&analysis->readings, rf_readings_free);
    g_clear_pointer(&analysis->theorems, rf_theorems_free);
    g_clear_pointer(&analysis->points, rf_fixed_points_free);
    g_clear_pointer(&analysis->branches, rf_branches_free);
    g_clear_pointer(&analysis->attractor, rf_attractor_free);
    g_clear_pointer(&analysis->control, g_free);
    g_clear_error(&analysis->no_theorems);
    g_clear_error(&analysis->no_points);
    g_clear_error(&analysis->no_branches);
    g_clear_error(&analysis->no_attractor);
    g_clear_error(&analysis->no_control);
}

static bool lies_at(const RfModel *model, const RfSlots *place, const double *state)
{
    for (size_t i = 0; i < model->n_variables; i++)
        if (!(fabs(place->values[model->n_parameters + i] - state[i]) <=
              same_coordinate * fabs(state[i])))
            return false;
    return true;
}

const RfPointFormulas *rf_report_point_at(const RfReportAnalysis *analysis, const double *state)
{
    if (!analysis->theorems || analysis->readings->remark)
        return NULL;
    const RfFormulas *formulas = analysis->theorems->formulas;
    g_auto(RfSlots) outer = rf_formulas_slots(formulas, analysis->scene->setup.values);
    for (guint i = 0; i < formulas->points->len; i++) {
        g_autoptr(GArray) places = rf_point_places(formulas->points->pdata[i], &outer);
        for (guint k = 0; k < places->len; k++)
            if (lies_at(formulas->model, &g_array_index(places, RfSlots, k), state))
                return formulas->points->pdata[i];
    }
    return NULL;
}
