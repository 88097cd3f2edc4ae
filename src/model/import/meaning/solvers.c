/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A call of a solver says which function holds the model, and where it starts. */
#include "base/state.h"
#include "model/import/meaning/interpreter.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#define MOST_ARGUMENTS 10

typedef enum {
    TIME_FIRST,
    TIME_SECOND,
    NO_TIME,
} TimePlace;

typedef struct {
    const char *names;
    const RfScheme *scheme;
    TimePlace time;
    /* Its arguments in their order, by their own names. Then the names of those that matter. */
    const char *arguments[MOST_ARGUMENTS];
    const char *function, *start, *extras, *extra;
} Solver;

static const Solver solvers[] = {
    {" ode45 ode23 ode113 ode78 ode89 ode15s ode23s ode23t ode23tb ",
     &rf_scheme_ode,
     TIME_FIRST,
     {"f", "tspan", "y0", "options"},
     "f",
     "y0",
     NULL,
     NULL},
    {" dde23 ",
     &rf_scheme_ode,
     TIME_FIRST,
     {"f", "lags", "y0", "tspan", "options"},
     "f",
     "y0",
     NULL,
     NULL},
    {"  fde12  fde_pi12_pc fde_pi1_ex FDE_PI12_PC FDE_PI1_Ex ",
     &rf_scheme_caputo,
     TIME_FIRST,
     {"order", "f", "t0", "tfinal", "y0", "h", "param"},
     "f",
     "y0",
     NULL,
     "param"},
    {" solve_ivp ",
     &rf_scheme_ode,
     TIME_FIRST,
     {"fun", "t_span", "y0", "method", "t_eval", "dense_output", "events", "vectorized", "args"},
     "fun",
     "y0",
     "args",
     NULL},
    {" odeint ",
     &rf_scheme_ode,
     TIME_SECOND,
     {"func", "y0", "t", "args", "tfirst"},
     "func",
     "y0",
     "args",
     NULL},
    {" ode lsoda lsode vode radau rk4 rk euler dede ",
     &rf_scheme_ode,
     TIME_FIRST,
     {"y", "times", "func", "parms", "method", "events"},
     "func",
     "y",
     NULL,
     "parms"},
    {" ddeint ",
     &rf_scheme_ode,
     TIME_SECOND,
     {"func", "g", "t", "fargs"},
     "func",
     "g",
     "fargs",
     NULL},
    {" FDEint ",
     &rf_scheme_caputo,
     TIME_FIRST,
     {"f", "t", "y0", "order", "h"},
     "f",
     "y0",
     NULL,
     NULL},
    {" NestList Nest FixedPointList ",
     &rf_scheme_map,
     NO_TIME,
     {"f", "y0", "count"},
     "f",
     "y0",
     NULL,
     NULL},
};

typedef struct {
    const Solver *solver;
    const char *name;
    const RfTerm *values[MOST_ARGUMENTS], *rest;
} Call;

static const RfTerm *given(const Call *call, const char *name)
{
    for (size_t i = 0; name && call->solver->arguments[i]; i++)
        if (g_str_equal(call->solver->arguments[i], name))
            return call->values[i];
    return NULL;
}

static const RfTerm *list_of(RfInterpreter *run, const RfTerm *value)
{
    const RfTerm *list = rf_as_list(run, value);
    return list ? list : RF_TERM(run->pool, RF_TERM_LIST, value->line, NULL, value);
}

static bool is_indexed(const RfTerm *term)
{
    return term->kind == RF_TERM_IDENTIFIER && term->identifier->entries;
}

void rf_add_model(RfInterpreter *run, const RfScheme *scheme, const RfTerm *state,
                  const RfTerm *rules)
{
    /* deSolve's functions return a list that begins with the rates. */
    if (run->dialect->blocks == RF_BLOCKS_BY_BRACES && rf_term_is(rules, RF_TERM_LIST, "list") &&
        rules->count > 0 && (!rf_is_own_map(scheme) || rules->parts[0]->kind == RF_TERM_LIST))
        rules = rf_term_entry(rules->parts[0]);
    rules = list_of(run, rules);
    g_autoptr(GPtrArray) variables = g_ptr_array_new();
    const size_t count = is_indexed(state) ? rules->count : list_of(run, state)->count;
    const RfTerm *failure =
        count == rules->count && count > 0
            ? NULL
            : rf_term_unknown(run->pool, rules->line,
                              _("the number of equations, %zu, is not that of the variables, %zu"),
                              rules->count, count);
    if (rules->count == 1 && rules->parts[0]->kind == RF_TERM_UNKNOWN)
        failure = rules->parts[0];
    for (size_t i = 0; i < count && !failure; i++) {
        const RfTerm *variable = is_indexed(state) || state->kind == RF_TERM_LIST
                                     ? rf_array_entry(run, state, i)
                                     : state;
        if (variable->kind != RF_TERM_IDENTIFIER || variable->identifier->rule) {
            failure = rf_term_unknown(
                run->pool, rules->line,
                _("the variables of this function cannot be told from its parameters"));
            break;
        }
        variable->identifier->kind = RF_IDENTIFIER_VARIABLE;
        variable->identifier->rule = rf_as_formula(run, rf_term_entry(rules->parts[i]));
        g_ptr_array_add(variables, (RfTerm *)variable);
    }
    const RfFoundModel model = {
        scheme, rf_term_of_array(run->pool, RF_TERM_LIST, rules->line, NULL, variables), NULL};
    if (failure)
        rf_foreign_fail(run->foreign, failure);
    else
        g_array_append_val(run->foreign->models, model);
}

static const RfTerm *new_variable(RfInterpreter *run, const char *name, const RfTerm *start,
                                  bool is_provisional)
{
    const RfTerm *formula = rf_as_formula(run, start);
    const RfIdentifier variable = {.kind = RF_IDENTIFIER_VARIABLE,
                                   .name = name,
                                   .is_provisional = is_provisional,
                                   .value = rf_term_is_formula(formula) ? formula : NULL};
    return rf_term_declare(run->pool, start->line, variable);
}

static const RfTerm *new_state(RfInterpreter *run, const char *name, const RfTerm *start,
                               size_t line)
{
    const RfTerm *list = start ? rf_as_list(run, start) : NULL;
    const bool is_free =
        !start || (!list && (!rf_term_is_formula(start) ||
                             (start->identifier && start->identifier->kind == RF_IDENTIFIER_FREE)));
    if (is_free)
        return rf_term_declare(run->pool, line,
                               (RfIdentifier){.name = name, .is_provisional = true});
    if (!list || (list->count == 1 && list->parts[0]->kind != RF_TERM_PAIR &&
                  !run->dialect->has_plain_lists))
        return new_variable(run, name, start, true);
    RfTerm *state = rf_term_copy(run->pool, list);
    state->text = NULL;
    for (size_t i = 0; i < list->count; i++) {
        const RfTerm *entry = list->parts[i];
        const char *numbered = list->count == 1
                                   ? name
                                   : rf_term_pool_print(run->pool, "%s%zu", name,
                                                        i + (size_t)run->dialect->first_index);
        state->parts[i] =
            entry->kind == RF_TERM_PAIR
                ? RF_TERM(run->pool, RF_TERM_PAIR, entry->line, NULL, entry->parts[0],
                          new_variable(run, entry->parts[0]->text, entry->parts[1], false))
                : new_variable(run, numbered, entry, true);
    }
    return state;
}

const RfTerm *rf_state_at(RfInterpreter *run, const RfTerm *time)
{
    if (!run->state || !rf_term_is_formula(time) || run->state->kind == RF_TERM_UNKNOWN ||
        (run->state->identifier && run->state->identifier->kind == RF_IDENTIFIER_FREE))
        return rf_term_unknown(run->pool, time->line,
                               _("the history of a delayed model must be a list of numbers"));
    RfTerm *state = rf_term_copy(run->pool, list_of(run, run->state));
    for (size_t i = 0; i < state->count; i++) {
        const RfTerm *variable = rf_term_entry(state->parts[i]), *when = rf_term_resolve(time);
        RfTerm *earlier = rf_term_new(run->pool, RF_TERM_IDENTIFIER, time->line, NULL,
                                      when->kind != RF_TERM_TIME, &when);
        earlier->identifier = variable->identifier;
        state->parts[i] = earlier;
    }
    return state;
}

/* dde23's Z, which has a row for each variable and a column for each delay. */
static const RfTerm *delayed_states(RfInterpreter *run, const RfTerm *delays)
{
    const RfTerm *table = rf_term_unknown(
        run->pool, delays->line, _("the history of a delayed model must be a list of numbers"));
    const RfTerm *time = rf_term_leaf(run->pool, RF_TERM_TIME, delays->line, NULL),
                 *single = rf_as_formula(run, delays);
    delays = list_of(
        run, rf_name_value(run, "tau", single->kind == RF_TERM_UNKNOWN ? delays : single, false));
    for (size_t j = 0; j < MIN(delays->count, RF_MAX_VARIABLES); j++) {
        const RfIndices column = {
            2, {{RF_INDEX_SLICE, 1, INFINITY, NULL, false}, {.value = (double)j + 1}}};
        table = rf_array_set(run, table, &column,
                             rf_state_at(run, RF_OPERATE(run, "-", time, delays->parts[j])), "Z");
    }
    return table;
}

/* The times that it is asked for: a range, a list or their first; or NULL. */
static const RfTerm *times_of(const Call *call)
{
    static const char *const names[] = {"tspan", "t_span", "times", "t", "t0"};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
        if (given(call, names[i]))
            return given(call, names[i]);
    return NULL;
}

/* A model starts at the time 0, so the script's time may be ahead of it. */
static const RfTerm *time_for(RfInterpreter *run, const Call *call, size_t line)
{
    const RfTerm *times = times_of(call);
    const bool has_first =
        times && (times->kind == RF_TERM_RANGE || times->kind == RF_TERM_LIST) && times->count > 0;
    const double first = times ? rf_term_value(run->pool, has_first ? times->parts[0] : times) : 0;
    return rf_progression(run, rf_term_number(run->pool, line, isnan(first) ? 0 : first),
                          rf_term_number(run->pool, line, 1), 0);
}

static const RfTerm *arguments_for(RfInterpreter *run, const Call *call, const RfTerm *state,
                                   TimePlace place)
{
    g_autoptr(GPtrArray) arguments = g_ptr_array_new();
    const RfTerm *list = list_of(run, state);
    g_ptr_array_add(arguments, given(call, "g") ? rf_term_new(run->pool, RF_TERM_LIST, state->line,
                                                              "history", list->count, list->parts)
                                                : (RfTerm *)state);
    if (place != NO_TIME)
        g_ptr_array_insert(arguments, place == TIME_SECOND,
                           (RfTerm *)time_for(run, call, state->line));
    if (given(call, "lags"))
        g_ptr_array_add(arguments, (RfTerm *)delayed_states(run, given(call, "lags")));
    if (given(call, call->solver->extra))
        g_ptr_array_add(arguments, (RfTerm *)given(call, call->solver->extra));
    const RfTerm *extras = given(call, call->solver->extras)
                               ? list_of(run, given(call, call->solver->extras))
                               : call->rest;
    for (size_t i = 0; i < extras->count; i++)
        g_ptr_array_add(arguments, (RfTerm *)rf_term_entry(extras->parts[i]));
    return rf_term_of_array(run->pool, RF_TERM_LIST, state->line, NULL, arguments);
}

static void give_orders(RfInterpreter *run, RfFoundModel *model, const RfTerm *order)
{
    const RfTerm *orders = rf_as_list(run, order);
    order = rf_name_value(run, "alpha", order, false);
    for (size_t i = 0; i < model->variables->count; i++)
        model->variables->parts[i]->identifier->order =
            rf_as_formula(run, orders && orders->count > 1 ? rf_array_entry(run, order, i) : order);
}

static bool mentions(const RfTerm *term, const char *name)
{
    for (size_t i = 0; i < term->count; i++)
        if (mentions(term->parts[i], name))
            return true;
    return rf_term_is(term, RF_TERM_NAME, name);
}

static bool is_constant_history(const RfTerm *function)
{
    const RfTerm *formals = function->parts[0];
    return formals->count == 0 ||
           !mentions(function->parts[1], rf_argument_name(formals->parts[0]));
}

/* deSolve's methods with a fixed step go from one of the times to the next. */
static void choose_scheme(const Call *call, RfFoundModel *model)
{
    const RfTerm *method = given(call, "method"), *times = given(call, "times");
    const char *name = method && method->kind == RF_TERM_TEXT ? method->text : call->name;
    if (times && times->kind == RF_TERM_RANGE &&
        (g_str_equal(name, "euler") || g_str_equal(name, "rk4"))) {
        model->scheme = rf_scheme_find(name, NULL);
        model->step = times->parts[2];
    }
}

static void follow(RfFrame *frame, const Call *call, size_t line)
{
    RfInterpreter *run = frame->run;
    const RfTerm *function = given(call, call->solver->function),
                 *start = given(call, call->solver->start);
    if (function && function->kind == RF_TERM_TEXT)
        function = rf_frame_find(frame, function->text);
    if (!function || function->kind != RF_TERM_FUNCTION) {
        rf_foreign_fail(
            run->foreign,
            function && function->kind == RF_TERM_UNKNOWN
                ? function
                : rf_term_unknown(run->pool, line,
                                  _("the function that this solver calls is not in the text")));
        return;
    }
    if (given(call, "events") && given(call, "parms"))
        run->foreign->event_line = line;
    if (start && start->kind == RF_TERM_FUNCTION && !is_constant_history(start)) {
        rf_foreign_fail(
            run->foreign,
            rf_term_unknown(run->pool, start->line,
                            _("the history of a delayed model must be a list of numbers")));
        return;
    }
    if (start && start->kind == RF_TERM_FUNCTION) {
        const RfTerm *time = rf_term_leaf(run->pool, RF_TERM_TIME, line, NULL);
        start = rf_call(frame, start, RF_TERM(run->pool, RF_TERM_LIST, line, NULL, time));
    }
    const RfTerm *first = given(call, "tfirst"), *method = given(call, "method"),
                 *formals = function->parts[0];
    const TimePlace place =
        first && rf_term_value(run->pool, first) == 1 ? TIME_FIRST : call->solver->time;
    const size_t position = place == TIME_FIRST;
    const RfTerm *state =
        new_state(run, position < formals->count ? rf_argument_name(formals->parts[position]) : "u",
                  start, line);
    const bool unrolled = run->unrolls;
    run->unrolls = true;
    run->state = state;
    const RfTerm *rules = rf_call(frame, function, arguments_for(run, call, state, place));
    run->unrolls = unrolled;
    run->state = NULL;
    const RfStatementLines lines = {.first = line, .last = line, .value = state};
    g_array_append_val(run->foreign->statements, lines);

    GArray *models = run->foreign->models;
    const guint before = models->len;
    rf_add_model(run,
                 method && rf_term_is(method, RF_TERM_TEXT, "iteration") ? &rf_scheme_map
                                                                         : call->solver->scheme,
                 state, rules);
    if (models->len > before)
        choose_scheme(call, &g_array_index(models, RfFoundModel, before));
    if (models->len > before && given(call, "order")) {
        give_orders(run, &g_array_index(models, RfFoundModel, before), given(call, "order"));
        g_array_index(models, RfFoundModel, before).step = given(call, "h");
    }
}

const RfTerm *rf_call_solver(RfFrame *frame, const char *name, const RfTerm *application)
{
    RfInterpreter *run = frame->run;
    const char *word = rf_term_pool_print(run->pool, " %s ", name);
    for (size_t i = 0; i < G_N_ELEMENTS(solvers); i++) {
        if (!strstr(solvers[i].names, word))
            continue;
        Call call = {.solver = &solvers[i], .name = name};
        call.rest = rf_match_arguments(run, rf_evaluate_arguments(frame, application),
                                       solvers[i].arguments, call.values);
        if (!run->stated && !run->unrolls)
            follow(frame, &call, application->line);
        return rf_term_unknown(run->pool, application->line,
                               _("the result of a solver cannot be a part of a model"));
    }
    return NULL;
}
