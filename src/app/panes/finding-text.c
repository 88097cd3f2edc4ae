/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/panes/finding-text.h"

#include "analysis/numerics/tolerances.h"
#include "export/bifurcation-attributes.h"
#include "panels/common/labels.h"
#include "plot/text.h"

#include <glib/gi18n.h>

static const int detail_digits = 6;

static bool is_hyperbolic(const RfStability *stability)
{
    return stability->type == RF_POINT_SINK || stability->type == RF_POINT_SOURCE ||
           stability->type == RF_POINT_SADDLE;
}

/* A real multiplier or a modulus. Rounded to 1, it would contradict a hyperbolic type. */
static char *apart_from_one(const RfStability *stability, double value, int digits)
{
    const double excess = fabs(value) - 1;
    /* So near to 1, it is a rate's eigenvalue: a multiplier there would not be hyperbolic. */
    if (!is_hyperbolic(stability) || fabs(excess) < RF_EIGENVALUE_ERROR / 2)
        return rf_text_number(value, digits);
    for (const int most = MAX(digits, detail_digits); digits <= most; digits++) {
        g_autofree char *size = rf_text_number(fabs(value), digits);
        if (!g_str_equal(size, "1"))
            return rf_text_number(value, digits);
    }
    /* Shorter than 0.999999993, and easier to read. */
    g_autofree char *gap = rf_text_number(fabs(excess), 1);
    return g_strdup_printf("%s\u00a0%s\u00a0%s", value < 0 ? "−1" : "1",
                           (excess > 0) == (value > 0) ? "+" : "−", gap);
}

char *rf_describe_modulus(const RfStability *stability, int digits)
{
    const RfComplex first = stability->eigenvalues[0];
    return apart_from_one(stability, hypot(first.re, first.im), digits);
}

char *rf_describe_eigenvalues(const RfStability *stability, const char *separator, int digits,
                              double least)
{
    if (stability->n_eigenvalues == 0 && stability->type != RF_POINT_UNDECIDED)
        return g_strdup("–");
    if (isnan(stability->eigenvalues[0].re))
        return g_strdup(_("no derivative exists here"));
    GString *text = g_string_new(NULL);
    for (size_t i = 0; i < stability->n_eigenvalues; i++) {
        RfComplex value = stability->eigenvalues[i];

        if (hypot(value.re, value.im) < least)
            value = (RfComplex){0, 0};
        g_autofree char *re = value.im == 0 ? apart_from_one(stability, value.re, digits)
                                            : rf_text_number(value.re, digits);
        g_autofree char *im = rf_text_number(fabs(value.im), digits);
        g_string_append_printf(text, "%s%s", i ? separator : "", re);
        if (value.im != 0) {
            g_string_append_printf(text, "\u00a0±\u00a0%s<i>i</i>", im);
            i++;
        }
    }
    return g_string_free(text, FALSE);
}

/* NULL if the attribute does not apply. */
static char *describe_attribute(const RfAttribute *attribute, const RfModel *model)
{
    if (!attribute->label)
        return attribute->text[0] ? g_markup_escape_text(attribute->text, -1) : NULL;
    if (attribute->type == RF_ATTRIBUTE_IS_STATE) {
        g_autofree char *point = rf_label_point(attribute->state, model->n_declared, detail_digits);
        return g_strdup_printf(_("at %s"), point);
    }
    if (attribute->type != RF_ATTRIBUTE_IS_NUMBER && attribute->type != RF_ATTRIBUTE_IS_COUNT)
        return NULL;
    g_autofree char *number = rf_text_number(attribute->number, detail_digits);
    return isnan(attribute->number) ? NULL : g_strconcat(attribute->label, " ", number, NULL);
}

char *rf_describe_bifurcation(const RfBifurcation *bifurcation, const RfModel *model,
                              size_t parameter)
{
    const RfDescription description = rf_bifurcation_describe(bifurcation);
    const RfAttribute *attributes = description.attributes;
    g_autofree char *value =
        rf_label_value(model->parameters[parameter].name, attributes[RF_ATTRIBUTE_VALUE].number);
    GString *text = g_string_new(NULL);
    g_string_printf(text, "%s  <b>%s</b>\n<small>", value, attributes[RF_ATTRIBUTE_KIND].text);
    /* A fixed point's period is not shown. */
    const RfAttributeId first =
        attributes[RF_ATTRIBUTE_PERIOD].number > 1 ? RF_ATTRIBUTE_PERIOD : RF_ATTRIBUTE_STATE;
    /* Details go two to a line, as the label must not wrap. */
    size_t count = 0;
    for (RfAttributeId id = first; id < RF_N_ATTRIBUTES; id++) {
        g_autofree char *detail = describe_attribute(&attributes[id], model);
        if (!detail)
            continue;
        g_string_append(text, count == 0 ? "" : count % 2 ? ", " : "\n");
        g_string_append(text, detail);
        count++;
    }
    if (description.caution)
        g_string_append_printf(text, "\n⚠ %s", description.caution);
    return g_string_free(g_string_append(text, "</small>"), FALSE);
}
