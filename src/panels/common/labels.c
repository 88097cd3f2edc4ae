/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "panels/common/labels.h"

#include "model/typeset/typeset.h"
#include "plot/text.h"

#include <glib/gi18n.h>

static const glong longest_description = 36; /* characters; a longer one is left off an axis */

static char *label(const char *name, const char *description)
{
    g_autofree char *symbol = rf_typeset_symbol(name, RF_NOTATION_PANGO);
    if (!description[0] || g_utf8_strlen(description, -1) > longest_description)
        return g_steal_pointer(&symbol);
    g_autofree char *words = g_markup_escape_text(description, -1);
    return g_strconcat(words, " ", symbol, NULL);
}

char *rf_label_parameter(const RfModel *model, size_t parameter)
{
    return label(model->parameters[parameter].name, model->parameters[parameter].description);
}

char *rf_label_quantity(const RfModel *model, size_t quantity)
{
    return rf_model_lag(model, quantity)
               ? rf_typeset_quantity(model, quantity, RF_NOTATION_PANGO)
               : label(model->quantities[quantity].name, model->quantities[quantity].description);
}

void rf_axis_show_parameter(RfAxis *axis, const RfModel *model, size_t parameter)
{
    axis->label = rf_label_parameter(model, parameter);
    axis->symbol = label(model->parameters[parameter].name, "");
}

void rf_axis_show_quantity(RfAxis *axis, const RfModel *model, size_t quantity)
{
    axis->label = rf_label_quantity(model, quantity);
    axis->symbol = rf_typeset_quantity(model, quantity, RF_NOTATION_PANGO);
}

char *rf_label_value(const char *name, double value)
{
    g_autofree char *symbol = rf_typeset_symbol(name, RF_NOTATION_PANGO);
    g_autofree char *number = rf_text_number(value, 10);
    return g_strconcat(symbol, "\u00a0=\u00a0", number, NULL);
}

char *rf_label_point(const double *state, size_t n_variables, int digits)
{
    GString *point = g_string_new("(");
    for (size_t i = 0; i < n_variables; i++) {
        g_autofree char *number = rf_text_number(state[i], digits);
        g_string_append_printf(point, i ? ", %s" : "%s", number);
    }
    return g_string_free(g_string_append_c(point, ')'), FALSE);
}

char *rf_label_start(const RfSetup *setup)
{
    if (setup->start_mode == RF_START_NEAR)
        return g_strdup(_("from near coexistence"));
    g_autofree char *point = rf_label_point(setup->start, setup->model->n_variables, 5);
    return g_strdup_printf(_("from %s"), point);
}

const char *rf_label_bifurcation_kind(RfBifurcationKind kind)
{
    const char *const names[] = {
        [RF_BIFURCATION_FLIP] = _("flip"),
        [RF_BIFURCATION_FOLD] = _("fold"),
        /* Translators: short for "transcritical". */
        [RF_BIFURCATION_TRANSCRITICAL] = _("TC"),
        [RF_BIFURCATION_PITCHFORK] = _("pitchfork"),
        [RF_BIFURCATION_NEIMARK_SACKER] = "NS",
        [RF_BIFURCATION_HOPF] = "Hopf",
        [RF_BIFURCATION_HOMOCLINIC] = _("homoclinic"),
        /* Translators: short for "border collision". */
        [RF_BIFURCATION_BORDER_COLLISION] = _("BC"),
    };
    return names[kind];
}

char *rf_sentence(const char *message)
{
    char *sentence = g_strdup(message);
    /* A short first word may be a model's name, whose case matters. */
    if (strspn(sentence, "abcdefghijklmnopqrstuvwxyz") == strcspn(sentence, " ") &&
        (strcspn(sentence, " ") > 1 ||
         (g_str_has_prefix(sentence, "a ") && g_ascii_isalpha(sentence[2]))))
        sentence[0] = g_ascii_toupper(sentence[0]);
    return sentence;
}
