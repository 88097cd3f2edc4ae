/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "cli/control-options.h"

#include "analysis/control/feedback.h"

#include <glib/gi18n.h>

static RfFeedback *feedback_of(const RfJob *job)
{
    return &job->scene->setup.feedback;
}

static bool gives_gains(const RfJob *job)
{
    return rf_job_value(job, rf_option_gains.name) || rf_job_value(job, rf_option_poles.name);
}

/* The command that designs a law needs none of its values. */
static bool designs(const RfJob *job)
{
    return job->panel == RF_PANEL_GAINS;
}

static bool store(RfJob *job, const char *value, GError **error)
{
    return rf_setting_set(rf_option_setting(job->option, 0, job->panel), job->scene, value, error);
}

static bool check_law(const RfJob *job, GError **error)
{
    return rf_control_law_check(feedback_of(job)->law, rf_scene_system(job->scene), error);
}

/* An option's own method replaces a scene's, but not one that is typed. */
static bool switch_on(RfJob *job, bool is_hybrid, GError **error)
{
    RfFeedback *feedback = feedback_of(job);
    if (is_hybrid != (feedback->law.method == RF_CONTROL_HYBRID)) {
        if (rf_job_value(job, rf_option_method.name) ||
            (!is_hybrid && rf_job_value(job, rf_option_rho.name)))
            return rf_refuse(error, "%s",
                             _("hybrid control takes --rho, and the other methods take gains"));
        feedback->law.method = is_hybrid ? RF_CONTROL_HYBRID : RF_CONTROL_FEEDBACK;
    }
    feedback->enabled = true;
    return check_law(job, error);
}

/* One number for each variable. */
static bool read_state(const RfJob *job, const char *value, double *state, GError **error)
{
    const size_t n = job->scene->setup.model->n_variables;
    g_auto(GStrv) parts = g_strsplit(value, ",", -1);
    if (g_strv_length(parts) != n || g_strv_contains((const char *const *)parts, ""))
        return n == 2 ? rf_refuse(error, _("“%s” is not a pair such as %s"), value, "0.2,-0.5")
                      : rf_refuse(
                            error,
                            _("“%s” is not one number for each variable, of which there are %zu"),
                            value, n);
    for (size_t i = 0; i < n; i++)
        if (!rf_number_parse(parts[i], &state[i], error))
            return false;
    return true;
}

bool rf_option_apply_method(RfJob *job, const char *value, GError **error)
{
    const RfFeedback *feedback = feedback_of(job);
    const RfFeedback before = *feedback;
    if (!store(job, value, error))
        return false;
    const RfControlMethod method = feedback->law.method;
    if (method == RF_CONTROL_OGY && before.law.parameter == RF_NONE &&
        !rf_job_value(job, rf_option_parameter.name))
        return rf_refuse(error, "%s", _("OGY control needs --parameter"));
    if (designs(job) || (before.enabled && before.law.method == method) || gives_gains(job) ||
        rf_job_value(job, rf_option_rho.name))
        return true;
    return rf_refuse(error, "%s",
                     method == RF_CONTROL_HYBRID ? _("hybrid control needs --rho")
                                                 : _("this method needs --gains or --poles"));
}

bool rf_option_apply_ogy(RfJob *job, const char *value, GError **error)
{
    if (feedback_of(job)->law.method != RF_CONTROL_OGY)
        return rf_refuse(error, "%s", _("it needs --method ogy"));
    return store(job, value, error) && check_law(job, error);
}

bool rf_option_apply_rho(RfJob *job, const char *value, GError **error)
{
    return switch_on(job, true, error) && store(job, value, error);
}

bool rf_option_apply_target(RfJob *job, const char *value, GError **error)
{
    RfFeedback *feedback = feedback_of(job);
    if (!designs(job) && !gives_gains(job) &&
        (!feedback->enabled || feedback->law.method == RF_CONTROL_HYBRID))
        return rf_refuse(error, "%s", _("a target needs --gains"));
    feedback->has_target = true;
    return check_law(job, error) && read_state(job, value, feedback->target, error);
}

/* @poles is NULL for the deadbeat gains. */
static bool place_poles(RfJob *job, const double *poles, GError **error)
{
    RfControl control;
    if (!rf_control_design(&job->scene->setup, &control, error))
        return false;
    if (poles)
        rf_control_place_poles(&control, poles, feedback_of(job)->gains);
    else
        memcpy(feedback_of(job)->gains, control.deadbeat, sizeof control.deadbeat);
    if (control.controllable && !rf_all_finite(feedback_of(job)->gains, control.n_variables))
        return rf_refuse(error, "%s", _("the gains would be too large"));
    return control.controllable || rf_refuse(error, "%s", control.remark);
}

bool rf_option_apply_gains(RfJob *job, const char *value, GError **error)
{
    if (!switch_on(job, false, error))
        return false;
    return g_str_equal(value, "deadbeat") ? place_poles(job, NULL, error)
                                          : read_state(job, value, feedback_of(job)->gains, error);
}

bool rf_option_apply_poles(RfJob *job, const char *value, GError **error)
{
    RfState poles;
    if (rf_job_value(job, rf_option_gains.name))
        return rf_refuse(error, "%s", _("give either the gains or the poles"));
    return switch_on(job, false, error) && read_state(job, value, poles, error) &&
           place_poles(job, poles, error);
}
