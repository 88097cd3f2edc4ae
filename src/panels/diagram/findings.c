/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a diagram finds beside its orbits. */
#include "analysis/consistency/equation.h"
#include "analysis/orbits/initial-condition.h"
#include "analysis/period-map.h"
#include "base/remarks.h"
#include "panels/budget.h"
#include "panels/common/labels.h"
#include "panels/diagram/parts.h"
#include "panels/plans.h"

#include <glib/gi18n.h>

static void free_findings(void *data)
{
    RfDiagramFindings *findings = data;
    g_free(findings->starts);
    g_clear_pointer(&findings->branches, rf_branches_free);
    g_clear_pointer(&findings->equation, rf_branches_free);
    g_free(findings->remark);
    g_free(findings);
}

static RfDiagramFindings *keep_findings(const RfScene *scene, RfPicture *picture,
                                        const RfDiagram *diagram, const RfSweep *sweep)
{
    RfDiagramFindings *findings = picture->findings = g_new0(RfDiagramFindings, 1);
    picture->free_findings = free_findings;
    findings->sweep = *sweep;
    if (rf_scene_is_swept(scene))
        findings->starts = g_malloc_n(sweep->count, sizeof *findings->starts);
    for (size_t i = 0; findings->starts && i < sweep->count; i++)
        memcpy(findings->starts[i], rf_diagram_column(diagram, i)->events.start,
               sizeof *findings->starts);
    return findings;
}

static void put_off(RfPicture *picture, RfDiagramFindings *findings)
{
    picture->final = false;
    findings->remark = g_strdup(_("Following the branches…"));
}

static RfBranches *follow(const RfRequest *request, const RfSetup *setup, RfBranchOptions options,
                          RfProgress *progress, GError **error)
{
    if (request->feed && request->effort == RF_EFFORT_FULL) {
        options.on_branches = request->feed->on_branches;
        options.data = request->feed->data;
    }
    return rf_branches_follow(setup, &options, progress, error);
}

/* Fills in the branches, or the remark on why there are none. */
static void follow_branches(const RfRequest *request, RfPicture *picture,
                            RfDiagramFindings *findings)
{
    const RfScene *scene = request->scene;
    if (!scene->diagram.branches) {
        findings->remark = g_strdup(_("Branches are turned off in the diagram’s options"));
        return;
    }
    const RfSetup setup = rf_setup_for_branches(&scene->setup);
    if (setup.feedback.enabled) {
        findings->remark =
            g_strdup(_("Branches belong to the free system: turn control off to see them"));
        return;
    }

    /* Under a forcing, each of their points takes a whole period. */
    const bool is_forced = rf_setup_is_forced(&setup) && rf_scene_system(scene)->has_time;
    if ((request->effort == RF_EFFORT_QUICK && is_forced) || rf_budget_skips_search(request) ||
        (request->feed && request->feed->so_far)) {
        put_off(picture, findings);
        return;
    }
    const RfBranchOptions options = rf_plan_branches(request, &findings->sweep);
    RfProgress timed = {.parent = request->progress, .deadline = rf_budget_deadline(request)};
    RfProgress *progress = timed.deadline ? &timed : request->progress;
    g_autoptr(GError) error = NULL;
    findings->branches = follow(request, &setup, options, progress, &error);
    if (g_error_matches(error, RF_ERROR, RF_ERROR_CANCELLED)) {
        picture->missed_deadline = true;
        put_off(picture, findings);
        return;
    }
    if (error)
        findings->remark = rf_sentence(error->message);
    else if (options.max_period < RF_MAX_BRANCH_PERIOD)
        picture->final = false;
    else if (!rf_setup_is_forced(&setup))
        findings->equation = rf_equation_branches(&scene->setup, &options, progress);
    picture->final &= !rf_progress_cancelled(progress);

    /* Most branches of true populations end at an axis, so that case gets only a short remark. */
    RfBranches *branches = findings->branches;
    if (branches && branches->left_out.negative && !branches->left_out.doubtful)
        rf_remark_add(&branches->remark, _("negative branches are left out"));
    else if (branches)
        rf_left_out_remark(branches->left_out, scene->setup.model, _("branches"),
                           _("the options of the multipliers’ plot include them"),
                           &branches->remark);
}

const RfDiagramFindings *rf_diagram_find(const RfRequest *request, RfPicture *picture,
                                         const RfDiagram *diagram, const RfSweep *sweep)
{
    RfDiagramFindings *findings = keep_findings(request->scene, picture, diagram, sweep);
    follow_branches(request, picture, findings);
    return findings;
}

const RfBranches *rf_diagram_branches(const RfRequest *request, const RfDiagramFindings *findings)
{
    return request->feed && request->feed->so_far ? request->feed->so_far : findings->branches;
}
