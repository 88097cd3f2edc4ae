/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The @ lines of an .ode file. XPPAUT knows an option by its start, and a method by its first
 * character alone. */
#include "model/xppaut/ode-file.h"

#include <glib/gi18n.h>

/* It stands for inf, and its square is still finite. */
#define NEARLY_INFINITE 1e100

/* As in XPPAUT's menu: discrete, Euler, modified Euler, Runge–Kutta, Adams, Gear, Volterra,
 * backward Euler, QualRK, stiff, CVODE, Dormand–Prince 5 and 8, Rosenbrock, symplectic. */
static const char method_keys[] = "demragvbqsc582y";

bool rf_ode_has_prefix(const char *text, const char *prefix)
{
    return g_ascii_strncasecmp(text, prefix, strlen(prefix)) == 0;
}

void rf_ode_remark(RfOdeFile *file, RfOdeKind kind, RfSpan span, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    RfOdeItem *item = g_new(RfOdeItem, 1);
    *item = (RfOdeItem){.kind = kind, .span = span, .body = g_strconcat(" ", text, NULL)};
    g_ptr_array_add(file->items, item);
}

static bool says_discrete(const char *method)
{
    return rf_ode_has_prefix("discrete", method) || rf_ode_has_prefix(method, "di") ||
           method[strspn(method, "0.")] == '\0';
}

/* An unknown method keeps the one before it. If there is none, XPPAUT takes discrete. */
static void read_method(RfOdeFile *file, const char *method, RfSpan span)
{
    const char key = g_ascii_tolower(method[0]);
    const bool known = strchr(method_keys, key);
    if (known)
        file->method = key == 'd' ? &rf_scheme_map : key == 'e' ? &rf_scheme_euler : &rf_scheme_rk4;
    else if (!file->method)
        file->method = &rf_scheme_map;
    if (known)
        file->keeps_method = key == 'e' || key == 'r';

    const bool discrete = file->method->equation == RF_EQUATION_MAP;
    if (discrete && !says_discrete(method))
        rf_ode_remark(file, RF_ODE_WARNING, span,
                      _("XPPAUT takes the method “%s” as discrete, so this is a map; "
                        "write meth=euler or meth=rungekutta for rates"),
                      method);
    else if (!discrete && (!known || rf_ode_has_prefix(method, "map")))
        rf_ode_remark(file, RF_ODE_WARNING, span,
                      _("XPPAUT does not take the method “%s” as discrete here, so "
                        "these are rates; write meth=discrete for a map"),
                      method);
    else if (file->method->approximates_flow && key != 'r')
        rf_ode_remark(file, RF_ODE_COMMENT, span,
                      _("XPPAUT used the method “%s”; rk4 may need a smaller step."), method);
}

static bool is_step(const char *name)
{
    return rf_ode_has_prefix(name, "dt") && !rf_ode_has_prefix(name, "dtmin") &&
           !rf_ode_has_prefix(name, "dtmax");
}

bool rf_ode_option_matters(const char *name)
{
    return rf_ode_has_prefix(name, "meth") || rf_ode_has_prefix(name, "t0") || is_step(name);
}

bool rf_ode_read_value(RfOdeFile *file, const char *text, RfSpan span, double *value)
{
    const bool is_negative = *text == '-';
    if (g_ascii_strcasecmp(text + is_negative, "inf") == 0 ||
        g_ascii_strcasecmp(text + is_negative, "infinity") == 0) {
        *value = is_negative ? -NEARLY_INFINITE : NEARLY_INFINITE;
        return true;
    }
    GError *error = NULL;
    if (!rf_number_parse(text, value, &error))
        return rf_diagnose_error(&file->diagnostic, span, error);
    return !strchr(text, '/') ||
           rf_diagnose(&file->diagnostic, span,
                       _("XPPAUT reads this value only as far as the “/”; write %s"),
                       rf_number_exact(*value).text);
}

bool rf_ode_read_option(RfOdeFile *file, const char *name, const char *value, RfSpan span)
{
    if (rf_ode_has_prefix(name, "meth") && *value)
        read_method(file, value, span);
    if (rf_ode_has_prefix(name, "fold"))
        rf_ode_remark(file, RF_ODE_WARNING, span,
                      _("XPPAUT wrapped %s around a circle; here it is not wrapped"), value);
    if (rf_ode_has_prefix(name, "t0"))
        return rf_ode_read_value(file, value, span, &file->t0);
    return !is_step(name) ||
           (rf_ode_read_value(file, value, span, &file->dt) &&
            (file->dt > 0 || rf_ode_refuse(file, span, _("steps back in time or of 0"))));
}
