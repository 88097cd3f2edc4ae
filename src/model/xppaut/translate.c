/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Writes the items of an .ode file out as a model, in their order and with their comments. */
#include "model/xppaut/translate.h"

#include "model/graph/evaluation.h"
#include "model/lint/lint.h"
#include "model/xppaut/ode-file.h"

#include <glib/gi18n.h>
#include <math.h>

#define XPPAUT_DEFAULT_DT 0.05
#define XPPAUT_ZERO_DIVISOR "2.23e-15"

typedef struct {
    RfOdeFile file;
    GString *out;
    GPtrArray *sources; /* for each line written, the item that it came from, or NULL */
} Translation;

static void end_line(Translation *translation, const RfOdeItem *source)
{
    g_string_append_c(translation->out, '\n');
    g_ptr_array_add(translation->sources, (RfOdeItem *)source);
}

static void rename_item(RfOdeItem *item, const char *suffix)
{
    g_autofree char *name = item->name;
    item->name = g_strconcat(name, suffix, NULL);
}

static bool declare(RfOdeFile *file, RfOdeItem *item)
{
    const RfOdeItem *earlier = rf_ode_find(file, item->name);
    if (earlier)
        return rf_diagnose(&file->diagnostic, item->span, _("“%s” is already declared on line %u"),
                           item->name, earlier->span.line);
    g_hash_table_insert(file->names, g_ascii_strdown(item->name, -1), item);
    /* These words would turn the line of a map's equation into something else. */
    if (g_ascii_strcasecmp(item->name, "title") == 0 ||
        g_ascii_strcasecmp(item->name, "scheme") == 0)
        rename_item(item, "_1");
    return true;
}

/* XPPAUT keeps the names of aux apart from all others, so `aux a=a` is how to plot a temporary. */
static bool declare_aux(RfOdeFile *file, RfOdeItem *aux)
{
    RfOdeItem *namesake = rf_ode_find(file, aux->name);
    g_autofree char *body = g_strstrip(g_strdup(aux->body));
    if (namesake && namesake->kind == RF_ODE_TEMPORARY && rf_ode_find(file, body) == namesake) {
        namesake->kind = RF_ODE_AUX;
        aux->kind = RF_ODE_COMMENT;
        aux->body[0] = '\0';
        return true;
    }
    if (namesake || g_ascii_strcasecmp(aux->name, "t") == 0)
        rename_item(aux, "_aux");
    return declare(file, aux);
}

static bool apply_start(RfOdeFile *file, const RfOdeItem *start)
{
    RfOdeItem *variable = rf_ode_find(file, start->name);
    if (!variable || variable->kind != RF_ODE_EQUATION)
        return rf_diagnose(&file->diagnostic, start->span, _("%s has a start but no equation"),
                           start->name);
    variable->value = start->value;
    variable->has_history = start->has_history;
    return true;
}

static bool resolve_names(RfOdeFile *file)
{
    for (size_t i = 0; i < file->items->len; i++) {
        RfOdeItem *item = file->items->pdata[i];
        if (item->kind >= RF_ODE_PARAMETER && item->kind != RF_ODE_AUX && !declare(file, item))
            return false;
    }
    for (size_t i = 0; i < file->items->len; i++) {
        RfOdeItem *item = file->items->pdata[i];
        if (item->kind == RF_ODE_START && !apply_start(file, item))
            return false;
        if (item->kind == RF_ODE_AUX && rf_ode_find(file, item->name) != item &&
            !declare_aux(file, item))
            return false;
    }
    return true;
}

static void write_preamble(Translation *translation, const char *origin)
{
    const RfOdeFile *file = &translation->file;
    GString *out = translation->out;
    g_autofree char *title = g_filename_display_basename(origin);
    char *extension = strrchr(title, '.');
    if (extension)
        *extension = '\0';
    g_string_append_printf(out, "title %s", g_strdelimit(title, "\r\n", ' '));
    end_line(translation, NULL);

    for (size_t i = 0; i < file->items->len; i++) {
        const RfOdeItem *item = file->items->pdata[i];
        if (item->kind != RF_ODE_EQUATION)
            continue;
        g_string_append_printf(out, "var   %s = %s", item->name, rf_number_exact(item->value).text);
        end_line(translation, item);
    }
    if (file->scheme->equation != RF_EQUATION_MAP) {
        const char *step = !rf_ode_find(file, "h")     ? "h"
                           : rf_ode_find(file, "step") ? "dt"
                                                       : "step";
        g_string_append_printf(out, "step  %s = %s \"%s\"", step, rf_number_exact(file->dt).text,
                               _("step size"));
        end_line(translation, NULL);
        g_string_append_printf(out, "scheme %s", file->scheme->name);
        end_line(translation, NULL);
    }
    if (file->guard != RF_ODE_GUARD_NONE) {
        g_string_append_printf(
            out, "let " RF_ODE_DIVISOR "(u) = if(u == 0, " XPPAUT_ZERO_DIVISOR ", u)  # %s",
            _("as in XPPAUT, 0/0 is 0"));
        end_line(translation, NULL);
    }
    end_line(translation, NULL);
}

static bool write_item(Translation *translation, const RfOdeItem *item)
{
    GString *out = translation->out;
    const bool map = translation->file.scheme->equation == RF_EQUATION_MAP;
    g_autofree char *arguments = item->arguments ? g_strjoinv(", ", item->arguments) : NULL;
    if (item->kind == RF_ODE_START || (item->kind == RF_ODE_COMMENT && !*item->body))
        return true;
    if (item->kind <= RF_ODE_WARNING)
        g_string_append_printf(out, "#%s", item->body);
    else if (item->kind <= RF_ODE_NUMBER)
        g_string_append_printf(out, "%s %s = %s", item->kind == RF_ODE_NUMBER ? "let" : "param",
                               item->name, rf_number_exact(item->value).text);
    else if (item->kind == RF_ODE_EQUATION)
        g_string_append_printf(out, map ? "%s[n+1] = " : "d%s/dt = ", item->name);
    else if (item->kind == RF_ODE_FUNCTION)
        g_string_append_printf(out, "let %s(%s) = ", item->name, arguments);
    else
        g_string_append_printf(out, "%s %s = ", item->kind == RF_ODE_AUX ? "aux" : "let",
                               item->name);

    if (item->kind == RF_ODE_PARAMETER && item->range.low < item->range.high)
        g_string_append_printf(out, " in %s..%s", rf_number_exact(item->range.low).text,
                               rf_number_exact(item->range.high).text);
    if (item->kind >= RF_ODE_EQUATION && !rf_ode_append_formula(&translation->file, item, out))
        return false;
    end_line(translation, item);
    return true;
}

/* Where the @line of the translation came from. */
static RfSpan source_of(const Translation *translation, size_t line)
{
    const RfOdeItem *item = translation->sources->pdata[line - 1];
    return item ? item->span : RF_WHOLE_TEXT;
}

/* Adds the translation's own warnings, and gives each its place in the file. */
static void place_warnings(const Translation *translation, RfModel *model)
{
    for (uint32_t line = 1; line <= translation->sources->len; line++) {
        const RfOdeItem *item = translation->sources->pdata[line - 1];
        if (item && item->kind == RF_ODE_WARNING)
            rf_warn(model, (RfSpan){line, 1, 1 + g_utf8_strlen(item->body, -1)}, "%s",
                    item->body + 1);
    }
    for (uint32_t line = 1, n_variables = 0;
         line <= translation->sources->len && n_variables < model->n_declared; line++) {
        const RfOdeItem *item = translation->sources->pdata[line - 1];
        n_variables += item != NULL;
        if (item && item->is_delayed && !item->has_history && item->value != 0)
            rf_warn(model, (RfSpan){line, 1, 1},
                    _("before the start, XPPAUT takes %s as 0, but here it has its start; write "
                      "%s(0)=… for that in both"),
                    item->name, item->name);
    }
    rf_warnings_sort(model->warnings);
    for (size_t i = 0; i < model->warnings->len; i++) {
        RfWarning *warning = &g_array_index(model->warnings, RfWarning, i);
        const RfSpan source = source_of(translation, warning->line);
        warning->file_line = source.line;
        warning->file_column = source.column;
    }
}

/* The model's parser finds exceeded limits, circular definitions and wrong calls. */
static RfModel *parse_result(Translation *translation)
{
    g_auto(RfFault) fault = {0};
    g_autoptr(GError) error = NULL;
    RfModel *model = rf_model_parse(translation->out->str, "", &fault, &error);
    if (model)
        place_warnings(translation, model);
    else
        rf_diagnose_error(&translation->file.diagnostic,
                          (RfSpan){source_of(translation, fault.line).line, 1, 1},
                          g_error_new_literal(RF_ERROR, error->code, fault.cause));
    return model;
}

static RfModel *translate(Translation *translation, const char *text, const char *origin)
{
    RfOdeFile *file = &translation->file;
    if (!rf_check_text(text, &file->diagnostic) || !rf_ode_read(file, text) || !resolve_names(file))
        return NULL;
    write_preamble(translation, origin);
    for (size_t i = 0; i < file->items->len; i++)
        if (!write_item(translation, file->items->pdata[i]))
            return NULL;
    RfModel *model = parse_result(translation);
    /* The translation always names a scheme, but that may only stand in for the file's method. */
    if (model && file->scheme->equation != RF_EQUATION_MAP)
        model->states_scheme = file->keeps_method;
    return model;
}

static RfModel *parse_with(const char *text, const char *origin, RfOdeGuard guard, GError **error)
{
    g_autoptr(GPtrArray) items = g_ptr_array_new_with_free_func((GDestroyNotify)rf_ode_item_free);
    g_autoptr(GHashTable) names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GPtrArray) sources = g_ptr_array_new();
    g_autoptr(GString) out = g_string_new(NULL);
    Translation translation = {
        .file = {.items = items,
                 .names = names,
                 .scheme = &rf_scheme_rk4,
                 .dt = XPPAUT_DEFAULT_DT,
                 .guard = guard},
        .out = out,
        .sources = sources,
    };
    RfModel *model = translate(&translation, text, origin);
    if (!model)
        rf_diagnostic_deliver(&translation.file.diagnostic, origin, NULL, error);
    return model;
}

static bool has_values(const RfModel *model, bool at_start)
{
    double values[RF_MAX_PARAMETERS];
    RfState state = {0};
    for (size_t i = 0; i < model->n_parameters; i++)
        values[i] = model->parameters[i].value;
    for (size_t i = 0; i < model->n_variables && at_start; i++)
        state[i] = model->variables[i].start;
    for (size_t i = 0; i < model->n_variables; i++) {
        const RfVariable *variable = &model->variables[i];
        if (isnan(rf_graph_value(model->graph,
                                 variable->rate != RF_NO_NODE ? variable->rate : variable->next,
                                 (RfLeaves){values, state, model->n_variables, 0})))
            return false;
    }
    return true;
}

/* A guard makes the model piecewise, which costs its formulas. So it is added only where it gives
 * the equations a value: at the start, or for a ratio such as x/(x + y) at the origin. */
RfModel *rf_ode_parse(const char *text, const char *origin, GError **error)
{
    g_autoptr(RfModel) plain = parse_with(text, origin, RF_ODE_GUARD_NONE, error);
    const bool fails_at_start = plain && !has_values(plain, true);
    if (!plain || (!fails_at_start && has_values(plain, false)))
        return g_steal_pointer(&plain);
    g_autoptr(RfModel) guarded =
        parse_with(text, origin, fails_at_start ? RF_ODE_GUARD_ALL : RF_ODE_GUARD_SUMS, NULL);
    return guarded && has_values(guarded, fails_at_start) ? g_steal_pointer(&guarded)
                                                          : g_steal_pointer(&plain);
}

bool rf_ode_recognise(const char *text)
{
    return g_regex_match_simple("^(par|init) ++\\w++ *+=|^done\\s*+$|^@ ++\\w++=", text,
                                G_REGEX_MULTILINE | G_REGEX_RAW, 0);
}
