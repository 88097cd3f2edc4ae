/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "export/bifurcation-attributes.h"

#include <glib/gi18n.h>

/* @text may be NULL. */
static RfAttribute with_text(RfAttribute attribute, const char *text)
{
    if (text)
        g_strlcpy(attribute.text, text, sizeof attribute.text);
    return attribute;
}

static RfAttribute number(const char *name, const char *label, double value)
{
    return (RfAttribute){name, RF_ATTRIBUTE_IS_NUMBER, .number = value, .label = label};
}

/* The @note is shown only if the value is false. */
static RfAttribute flag(const char *name, bool value, const char *note)
{
    return with_text((RfAttribute){name, RF_ATTRIBUTE_IS_FLAG, .flag = value}, value ? NULL : note);
}

static RfAttribute kind(const RfBifurcation *bifurcation)
{
    const RfBifurcationKind value = bifurcation->kind;
    const RfAttribute attribute = {"kind", RF_ATTRIBUTE_IS_WORD,
                                   .word = rf_bifurcation_kinds[value].name, .label = _("kind")};
    const char *title = _(rf_bifurcation_kinds[value].title);
    if (!bifurcation->is_of_limit_cycle || value == RF_BIFURCATION_HOMOCLINIC)
        return with_text(attribute, title);
    g_autofree char *of_cycle = g_strdup_printf(_("%s of a cycle"), title);
    return with_text(attribute, of_cycle);
}

/* Under ode it is a time, and an equilibrium has none. */
static RfAttribute period(const RfBifurcation *bifurcation)
{
    if (bifurcation->scheme && bifurcation->scheme->is_adaptive)
        return number("period", _("period"),
                      bifurcation->is_of_limit_cycle && isfinite(bifurcation->period_time)
                          ? bifurcation->period_time
                          : NAN);
    return (RfAttribute){"period", RF_ATTRIBUTE_IS_COUNT, .number = (double)bifurcation->period,
                         .label = _("period")};
}

/* The first of @choices means that it does not apply. */
static RfAttribute choice(const char *name, const RfChoice *choices, size_t value)
{
    RfAttribute attribute = {name, RF_ATTRIBUTE_IS_WORD, .word = NULL};
    if (value == 0)
        return attribute;
    attribute.word = choices[value].name;
    return with_text(attribute, _(choices[value].title));
}

static RfAttribute resonance(unsigned order)
{
    RfAttribute attribute = {"resonance", RF_ATTRIBUTE_IS_COUNT,
                             .number = order ? (double)order : NAN};
    if (order)
        g_snprintf(attribute.text, sizeof attribute.text, _("near 1:%u resonance"), order);
    return attribute;
}

static RfAttribute spurious(const RfBifurcation *bifurcation)
{
    RfAttribute attribute = {"spurious", RF_ATTRIBUTE_IS_FLAG, .flag = bifurcation->spurious};
    if (bifurcation->spurious)
        g_snprintf(attribute.text, sizeof attribute.text, _("of %s only"),
                   bifurcation->scheme->name);
    return attribute;
}

RfDescription rf_bifurcation_describe(const RfBifurcation *bifurcation)
{
    return (RfDescription){
        .attributes[RF_ATTRIBUTE_KIND] = kind(bifurcation),
        .attributes[RF_ATTRIBUTE_VALUE] = number("value", _("value"), bifurcation->value),
        .attributes[RF_ATTRIBUTE_PERIOD] = period(bifurcation),
        .attributes[RF_ATTRIBUTE_STATE] = {"state", RF_ATTRIBUTE_IS_STATE,
                                           .state = bifurcation->state, .label = _("state")},
        .attributes[RF_ATTRIBUTE_COEFFICIENT] =
            number("coefficient", _("coefficient"), bifurcation->coefficient),
        .attributes[RF_ATTRIBUTE_ANGLE] = number("angle", _("angle"), bifurcation->angle),
        .attributes[RF_ATTRIBUTE_CRITICALITY] =
            choice("criticality", rf_criticalities, bifurcation->criticality),
        .attributes[RF_ATTRIBUTE_SPEED] = number("speed", _("speed"), bifurcation->speed),
        .attributes[RF_ATTRIBUTE_RESONANCE] = resonance(bifurcation->resonance),
        .attributes[RF_ATTRIBUTE_FEASIBLE] =
            flag("feasible", bifurcation->feasible, _("not feasible")),
        .attributes[RF_ATTRIBUTE_CHANGES_STABILITY] =
            flag("changes_stability", bifurcation->changes_stability, _("already unstable")),
        .attributes[RF_ATTRIBUTE_SPURIOUS] = spurious(bifurcation),
        .attributes[RF_ATTRIBUTE_FREQUENCY] =
            number("frequency", _("frequency"), bifurcation->frequency),
        .attributes[RF_ATTRIBUTE_SCENARIO] =
            choice("scenario", rf_scenarios, bifurcation->scenario),
        .caution = bifurcation->resonance
                       ? _("At a strong resonance the coefficient does not decide")
                       : NULL,
    };
}

RfDescription rf_bifurcation_headings(void)
{
    static const RfBifurcation blank;
    return rf_bifurcation_describe(&blank);
}
