/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A piece of a script, which neither iterates nor solves: only names tell what its model is. */
#include "base/state.h"
#include "model/import/meaning/interpreter.h"

#include <glib/gi18n.h>
#include <string.h>

typedef struct {
    const char *name;
    const RfTerm *function;
    const RfTerm *arguments; /* other than the time */
    const RfTerm *result;
    bool has_time;
} Trial;

/* The scheme that a name such as dxdt or x_next implies, and the name of its *@variable; or NULL.
 */
static const RfScheme *scheme_of_name(RfFrame *frame, const char *name, const RfTerm **variable)
{
    static const struct {
        const char *pattern;
        const RfScheme *scheme;
    } forms[] = {
        {"^d_?(\\w+?)[_.]?dt$", &rf_scheme_ode},
        {"^d_?(\\w+)$", &rf_scheme_ode},
        {"^(\\w+?)[_.]?(?:dot|prime)$", &rf_scheme_ode},
        {"^(?|(\\w+?)[_.]?(?:[nN]ew|[nN]ext|np1|n1)|(?:new|next)_?(\\w+))$", &rf_scheme_map},
    };
    const char *groups[RF_MAX_GROUPS];
    for (size_t i = 0; i < G_N_ELEMENTS(forms); i++) {
        *variable = rf_foreign_match(frame->run->foreign, forms[i].pattern, name, groups)
                        ? rf_frame_find(frame, groups[1])
                        : NULL;
        if (*variable &&
            ((*variable)->kind == RF_TERM_IDENTIFIER || (*variable)->kind == RF_TERM_LIST))
            return forms[i].scheme;
    }
    return NULL;
}

/* A function with the time may be that of a fractional equation. */
static const RfScheme *kind_of_rates(RfFrame *frame, const RfScheme *scheme, size_t line)
{
    RfForeignText *foreign = frame->run->foreign;
    g_autofree char *lower = g_ascii_strdown(foreign->text, -1);
    if (rf_is_own_map(scheme) ||
        !(strstr(lower, "caputo") || strstr(lower, "fractional") || strstr(lower, "fde")))
        return scheme;
    const RfTerm *unknown = NULL;
    const size_t chosen =
        rf_foreign_ask_either(foreign, line, _("which derivative do these rates have?"),
                              _("the ordinary one"), _("Caputo’s"), &unknown);
    if (unknown)
        rf_foreign_fail(foreign, unknown);
    return unknown ? NULL : chosen == 0 ? scheme : &rf_scheme_caputo;
}

/* @names has pairs of a name and a value. */
static bool add_by_names(RfFrame *frame, const GPtrArray *names)
{
    RfInterpreter *run = frame->run;
    g_autoptr(GPtrArray) variables = g_ptr_array_new();
    g_autoptr(GPtrArray) rules = g_ptr_array_new();
    const RfScheme *scheme = NULL;
    for (guint i = 0; i < names->len && !rf_term_pool_is_spent(run->pool); i++) {
        const RfNameBinding *binding = names->pdata[i];
        const RfTerm *variable, *value = binding->value;
        const RfScheme *own = scheme_of_name(frame, binding->name, &variable);
        if (!own || (value->identifier && value->identifier->kind == RF_IDENTIFIER_PARAMETER) ||
            (scheme && own != scheme))
            continue;
        scheme = own;
        if (rf_as_list(run, value)) {
            rf_add_model(run, scheme, variable, value);
            return true;
        }
        g_ptr_array_add(variables, (RfTerm *)variable);
        g_ptr_array_add(rules, (RfTerm *)value);
    }
    const size_t line = rules->len > 0 ? ((const RfTerm *)rules->pdata[0])->line : 1;
    scheme = scheme ? kind_of_rates(frame, scheme, line) : NULL;
    if (scheme)
        rf_add_model(run, scheme, rf_term_of_array(run->pool, RF_TERM_LIST, line, NULL, variables),
                     rf_term_of_array(run->pool, RF_TERM_LIST, line, NULL, rules));
    return rules->len > 0;
}

static bool is_time(const char *name)
{
    return g_strv_contains((const char *const[]){"t", "time", "times", "Time", "_", "_t", NULL},
                           name);
}

/* Calls it with each argument's global value, or else its default, or else none. */
static Trial try_function(RfFrame *top, const char *name, const RfTerm *function)
{
    RfInterpreter *run = top->run;
    Trial trial = {.name = name, .function = function};
    const RfTerm *formals = function->parts[0];
    g_autoptr(GPtrArray) all = g_ptr_array_new();
    g_autoptr(GPtrArray) others = g_ptr_array_new();
    for (size_t i = 0; i < formals->count; i++) {
        const RfTerm *formal = formals->parts[i];
        const char *own = rf_argument_name(formal);
        const RfTerm *value = rf_frame_find(top, own);
        if (is_time(own) && !trial.has_time && formal->kind == RF_TERM_NAME)
            value = rf_term_leaf(run->pool, RF_TERM_TIME, formal->line, NULL);
        else if (formal->kind == RF_TERM_PAIR && (!value || value->kind == RF_TERM_UNKNOWN))
            value = rf_name_value(run, own, rf_evaluate_term(top, formal->parts[1]), false);
        else if (!value || value->kind == RF_TERM_UNKNOWN || value->kind == RF_TERM_FILLED)
            value = rf_term_declare(run->pool, formal->line, (RfIdentifier){.name = own});
        trial.has_time |= value->kind == RF_TERM_TIME;
        g_ptr_array_add(all, (RfTerm *)value);
        if (value->kind != RF_TERM_TIME && !g_str_equal(own, "self"))
            g_ptr_array_add(others, (RfTerm *)value);
    }
    const bool was_called = g_hash_table_contains(run->called, function->parts[1]);
    run->unrolls = trial.has_time;
    trial.result = rf_call(top, function,
                           rf_term_of_array(run->pool, RF_TERM_LIST, function->line, NULL, all));
    run->unrolls = false;
    if (!was_called)
        g_hash_table_remove(run->called, function->parts[1]);
    trial.arguments = rf_term_of_array(run->pool, RF_TERM_LIST, function->line, NULL, others);
    return trial;
}

static const RfScheme *scheme_of_function(RfFrame *top, const Trial *trial, const RfTerm *rules)
{
    RfForeignText *foreign = top->run->foreign;
    const RfTerm *first =
        rules->count > 0 && rules->kind == RF_TERM_LIST ? rf_term_entry(rules->parts[0]) : rules;
    const char *names = rf_term_pool_print(top->run->pool, "%s %s", trial->name,
                                           first->identifier ? first->identifier->name : "");
    if (rf_foreign_match(foreign, "(?i)map|next|new|iter|update|step", names, NULL))
        return &rf_scheme_map;
    if (trial->has_time ||
        rf_foreign_match(foreign, "(?i)rhs|deriv|(\\b|_)ode|rates|field|dot\\b|dt\\b| d.\\d?$",
                         names, NULL))
        return kind_of_rates(top, &rf_scheme_ode, trial->function->line);
    const RfTerm *unknown = NULL;
    const char *question =
        rf_term_pool_print(top->run->pool, _("what does the function %s give?"), trial->name);
    const size_t chosen =
        rf_foreign_ask_either(foreign, trial->function->line, question, _("a rate, as in dx/dt"),
                              _("the next value, as in x[n+1]"), &unknown);
    if (unknown)
        rf_foreign_fail(foreign, unknown);
    return unknown ? NULL : chosen == 0 ? &rf_scheme_ode : &rf_scheme_map;
}

/* Within R's with(), the variables are free names, and only the results' names show them. */
static bool add_by_results(RfFrame *top, const RfTerm *rules)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (size_t i = 0; i < (rules->kind == RF_TERM_LIST ? rules->count : 1); i++) {
        const RfTerm *rule = rules->kind == RF_TERM_LIST ? rf_term_entry(rules->parts[i]) : rules,
                     *variable;
        if (!rule->identifier || !scheme_of_name(top, rule->identifier->name, &variable) ||
            !variable->identifier || !variable->identifier->was_read)
            return false;
        g_ptr_array_add(names, (RfNameBinding *)rf_bind_name(top->run->pool, NULL,
                                                             rule->identifier->name, rule));
    }
    return add_by_names(top, names);
}

static void add_function(RfFrame *top, const Trial *trial)
{
    RfInterpreter *run = top->run;
    const RfTerm *rules = trial->result, *arguments = trial->arguments;
    if (rules->kind == RF_TERM_UNKNOWN || arguments->count == 0) {
        if (trial->has_time && arguments->count > 0)
            rf_foreign_fail(run->foreign, rules);
        return;
    }
    if (rf_term_is(rules, RF_TERM_LIST, "list") && rules->count > 0 &&
        rf_term_entry(rules->parts[0])->kind == RF_TERM_LIST)
        rules = rf_term_entry(rules->parts[0]);
    rules = rf_as_list(run, rules) ? rf_as_list(run, rules) : rules;
    const RfTerm *state = arguments->parts[0];
    const size_t count = rules->kind == RF_TERM_LIST ? rules->count : 1;
    const bool is_vector =
        state->kind == RF_TERM_LIST || (state->identifier && state->identifier->entries);
    if (!is_vector && run->dialect->blocks == RF_BLOCKS_BY_BRACES && add_by_results(top, rules))
        return;
    if (!is_vector)
        state = rf_term_new(run->pool, RF_TERM_LIST, state->line, NULL,
                            MIN(count, arguments->count), arguments->parts);
    const RfScheme *scheme = scheme_of_function(top, trial, rules);
    if (scheme)
        rf_add_model(run, scheme, state, rules);
}

/* The latest binding of each name, in the order of the text. */
static GPtrArray *list_bindings(const RfFrame *top)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GPtrArray) latest_first = g_ptr_array_new();
    for (const RfNameBinding *binding = top->bindings; binding; binding = binding->outer)
        if (g_hash_table_add(seen, (char *)binding->name))
            g_ptr_array_add(latest_first, (RfNameBinding *)binding);
    GPtrArray *bindings = g_ptr_array_new();
    for (guint i = latest_first->len; i-- > 0;)
        g_ptr_array_add(bindings, latest_first->pdata[i]);
    return bindings;
}

void rf_find_fragments(RfFrame *top)
{
    RfInterpreter *run = top->run;
    const GArray *models = run->foreign->models;
    g_autoptr(GPtrArray) bindings = list_bindings(top);
    g_autoptr(GArray) trials = g_array_new(FALSE, FALSE, sizeof(Trial));
    for (guint i = 0; i < bindings->len && models->len == 0; i++) {
        const RfNameBinding *binding = bindings->pdata[i];
        if (binding->value->kind != RF_TERM_FUNCTION ||
            g_hash_table_contains(run->called, binding->value->parts[1]))
            continue;
        const Trial trial = try_function(top, binding->name, binding->value);
        g_array_append_val(trials, trial);
    }
    if (models->len > 0 || run->foreign->failure || add_by_names(top, bindings))
        return;
    for (guint i = 0; i < trials->len; i++) {
        const Trial *trial = &g_array_index(trials, Trial, i);
        if (!g_hash_table_contains(run->called, trial->function->parts[1]))
            add_function(top, trial);
    }
}
