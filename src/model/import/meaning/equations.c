/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Equations that say by their left sides what they are, wherever they stand in a text. */
#include "base/state.h"
#include "model/import/meaning/interpreter.h"
#include "model/import/spelling.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

typedef struct {
    RfInterpreter *run;
    GPtrArray *rules; /* pairs within lists and calls, such as a -> 1 */
} Search;

static bool is_call_of(const RfTerm *term, const char *name, size_t least_arguments)
{
    return term->kind == RF_TERM_APPLICATION && rf_term_is(term->parts[0], RF_TERM_NAME, name) &&
           term->count > least_arguments;
}

/* x(t), or x alone. */
static RfStatedEquation rate_of(RfInterpreter *run, const RfTerm *variable, const RfTerm *time,
                                const RfTerm *order)
{
    const bool has_time = variable->kind == RF_TERM_APPLICATION && variable->count == 2 &&
                          variable->parts[1]->kind == RF_TERM_NAME;
    const char *name = rf_plain_name(run, has_time ? variable->parts[0] : variable);
    time = has_time ? variable->parts[1] : time;
    if (time && time->kind != RF_TERM_NAME)
        return (RfStatedEquation){0};
    return (RfStatedEquation){.scheme = order ? &rf_scheme_caputo : &rf_scheme_ode,
                              .name = name,
                              .time = time ? time->text : "t",
                              .order = order};
}

static RfStatedEquation read_derivative(RfInterpreter *run, const RfTerm *left)
{
    const RfTerm *head = left->parts[0], *last = left->parts[left->count - 1];
    const bool has_order = left->count == 3 && last->kind == RF_TERM_LIST && last->count == 2;
    if ((is_call_of(left, "diff", 1) && left->count <= 3 &&
         (left->count == 2 || last->kind == RF_TERM_NAME)) ||
        (is_call_of(left, "D", 2) && left->count == 3 && last->kind == RF_TERM_NAME))
        return rate_of(run, left->parts[1], left->count == 3 ? last : NULL, NULL);
    if ((is_call_of(left, "CaputoD", 2) || is_call_of(left, "D", 2)) && has_order)
        return rate_of(run, left->parts[1], last->parts[0], last->parts[1]);
    if (is_call_of(left, "fracdiff", 3) || is_call_of(left, "diff", 2))
        return rate_of(run, left->parts[1], NULL, left->count > 3 ? left->parts[3] : last);
    if (left->count == 2 && head->kind == RF_TERM_PRIME)
        return rate_of(run, head->parts[0], last, NULL);
    if (left->count == 2 &&
        (is_call_of(head, "D", 1) ||
         (head->kind == RF_TERM_APPLICATION && head->count == 2 &&
          is_call_of(head->parts[0], "Derivative", 1) && head->parts[0]->parts[1]->number == 1)))
        return rate_of(run, head->parts[1], last, NULL);
    return (RfStatedEquation){0};
}

/* Whether an index of @term is @time less something. */
static bool looks_back(const RfTerm *term, const char *time)
{
    const RfTerm *index =
        term->kind == RF_TERM_APPLICATION && term->count == 2 ? term->parts[1] : NULL;
    if (index && rf_term_is(index, RF_TERM_OPERATION, "-") && index->count == 2 &&
        rf_term_is(index->parts[0], RF_TERM_NAME, time) && index->parts[1]->kind == RF_TERM_NUMBER)
        return true;
    for (size_t i = 0; i < term->count; i++)
        if (looks_back(term->parts[i], time))
            return true;
    return false;
}

static bool is_scaled_derivative(RfInterpreter *run, const RfTerm *left)
{
    return rf_term_is(left, RF_TERM_OPERATION, "*") &&
           left->parts[1]->kind == RF_TERM_APPLICATION && read_derivative(run, left->parts[1]).name;
}

static RfStatedEquation read_left_side(RfInterpreter *run, const RfTerm *left, const RfTerm *right)
{
    if (left->kind != RF_TERM_APPLICATION || *left->text == '.')
        return (RfStatedEquation){0};
    const RfStatedEquation derivative = read_derivative(run, left);
    if (derivative.name || left->count != 2)
        return derivative;
    const RfTerm *index = left->parts[1];
    RfStatedEquation equation = {.scheme = &rf_scheme_map,
                                 .name = rf_plain_name(run, left->parts[0])};
    if (rf_term_is(index, RF_TERM_OPERATION, "+") && index->parts[0]->kind == RF_TERM_NAME &&
        index->parts[1]->kind == RF_TERM_NUMBER) {
        equation.time = index->parts[0]->text;
        equation.index = index->parts[1]->number;
    } else if (index->kind == RF_TERM_NAME && looks_back(right, index->text)) {
        equation.time = index->text;
    } else {
        /* A start, or the history of a delay: x[t /; t <= 0]. */
        equation.scheme = NULL;
        equation.index = index->number;
        equation.name = index->kind == RF_TERM_NUMBER || rf_term_is(index, RF_TERM_OPERATION, "/;")
                            ? equation.name
                            : NULL;
    }
    return equation;
}

static bool has_derivative(const RfTerm *term)
{
    for (size_t i = 0; i < term->count; i++)
        if (has_derivative(term->parts[i]))
            return true;
    return is_call_of(term, "diff", 1) ||
           (term->kind == RF_TERM_APPLICATION && term->parts[0]->kind == RF_TERM_PRIME &&
            term->count == 2 && term->parts[1]->kind == RF_TERM_NAME);
}

/* In a script, an assignment within a loop or a function is not stated once and for all. */
static void search(Search *state, const RfTerm *term, bool is_nested)
{
    RfInterpreter *run = state->run;
    const bool is_symbolic = run->dialect->is_symbolic;
    if (term->kind == RF_TERM_LOOP || (term->kind == RF_TERM_FUNCTION && !is_symbolic) ||
        rf_term_pool_is_spent(run->pool))
        return;
    if (term->kind == RF_TERM_PAIR || term->kind == RF_TERM_ASSIGNMENT ||
        rf_term_is(term, RF_TERM_OPERATION, "==")) {
        const RfTerm *left = term->parts[0], *right = term->parts[1];
        while (right->kind == RF_TERM_ASSIGNMENT)
            right = right->parts[1];
        if (rf_term_is(left, RF_TERM_OPERATION, "==")) {
            for (size_t i = 0; i < left->count; i++)
                search(
                    state,
                    RF_TERM(run->pool, RF_TERM_OPERATION, left->line, "==", left->parts[i], right),
                    is_nested);
            return;
        }
        if (is_scaled_derivative(run, left)) {
            right = RF_TERM(run->pool, RF_TERM_OPERATION, left->line, "/", right, left->parts[0]);
            left = left->parts[1];
        }
        RfStatedEquation equation = read_left_side(run, left, right);
        equation.right = right;
        equation.line = left->line;
        if (equation.name) {
            g_array_append_val(run->foreign->equations, equation);
            return;
        }
        if (is_symbolic && has_derivative(left))
            rf_foreign_fail(run->foreign,
                            rf_term_unknown(run->pool, left->line,
                                            _("the left side “%s” cannot be read; it should be one "
                                              "derivative or one next value"),
                                            rf_term_quote(run->foreign, left)));
        if (is_symbolic && (is_nested || term->kind == RF_TERM_PAIR) &&
            term->kind != RF_TERM_OPERATION)
            g_ptr_array_add(state->rules, (RfTerm *)term);
    }
    if (is_call_of(term, "WhenEvent", 1) || (is_symbolic && term->kind == RF_TERM_PAIR &&
                                             rf_term_is(term->parts[0], RF_TERM_NAME, "events")))
        run->foreign->event_line = term->line;
    /* A slider of Manipulate[], as in {{r, 2}, 0, 4}. */
    if (run->dialect->has_patterns && term->kind == RF_TERM_LIST && term->count > 2 &&
        term->parts[0]->kind == RF_TERM_LIST && term->parts[0]->count > 1 &&
        term->parts[1]->kind == RF_TERM_NUMBER)
        g_ptr_array_add(state->rules, (RfTerm *)term->parts[0]);
    for (size_t i = 0; i < term->count; i++)
        search(state, term->parts[i], is_nested || term->kind != RF_TERM_BLOCK);
}

static bool has_variable(const GArray *system, const char *name)
{
    for (guint i = 0; i < system->len; i++)
        if (g_str_equal(g_array_index(system, RfStatedEquation, i).name, name))
            return true;
    return false;
}

static bool is_same_kind(const RfScheme *a, const RfScheme *b)
{
    return a == b || (a->is_continuous && b->is_continuous);
}

/* Arrays of equations. A new one begins where a variable has a second equation. */
static GPtrArray *group_systems(RfInterpreter *run)
{
    const GArray *equations = run->foreign->equations;
    GPtrArray *systems = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    GArray *system = NULL;
    for (guint i = 0; i < equations->len; i++) {
        const RfStatedEquation *equation = &g_array_index(equations, RfStatedEquation, i);
        run->pool->work += system ? system->len : 0;
        if (!equation->scheme || rf_term_pool_is_spent(run->pool))
            continue;
        if (!system || has_variable(system, equation->name) ||
            !is_same_kind(equation->scheme, g_array_index(system, RfStatedEquation, 0).scheme))
            g_ptr_array_add(systems, system = g_array_new(FALSE, FALSE, sizeof(RfStatedEquation)));
        g_array_append_val(system, *equation);
    }
    return systems;
}

/* The latest start that the text gives @name, or NULL. */
static const RfStatedEquation *find_start(RfInterpreter *run, const char *name)
{
    const RfStatedEquation *latest = NULL;
    for (guint i = 0; i < run->foreign->equations->len && !rf_term_pool_is_spent(run->pool); i++) {
        const RfStatedEquation *start =
            &g_array_index(run->foreign->equations, RfStatedEquation, i);
        if (start->scheme || !g_str_equal(start->name, name))
            continue;
        run->foreign->has_other_past |= latest && start->index != latest->index &&
                                        start->right->number != latest->right->number;
        latest = !latest || start->index > latest->index ? start : latest;
    }
    return latest;
}

static const RfTerm *declare_variables(RfInterpreter *run, const GArray *system)
{
    const RfStatedEquation *first = &g_array_index(system, RfStatedEquation, 0),
                           *start = find_start(run, first->name);
    g_autoptr(GPtrArray) variables = g_ptr_array_new();
    run->stated = first->scheme;
    run->first_time =
        rf_is_own_map(first->scheme) ? (start ? start->index : 0) + 1 - first->index : 0;
    const RfTerm *time = rf_progression(run, rf_term_number(run->pool, first->line, 0),
                                        rf_term_number(run->pool, first->line, 1), run->first_time);
    for (guint i = 0; i < system->len; i++) {
        const RfStatedEquation *equation = &g_array_index(system, RfStatedEquation, i);
        const RfIdentifier variable = {
            .kind = RF_IDENTIFIER_VARIABLE, .name = equation->name, .index = equation->index};
        g_ptr_array_add(variables, rf_term_declare(run->pool, equation->line, variable));
        run->unbound = rf_bind_name(run->pool, run->unbound, equation->time, time);
        run->stated = equation->order ? equation->scheme : run->stated;
    }
    for (guint i = 0; i < system->len; i++)
        run->unbound =
            rf_bind_name(run->pool, run->unbound, g_array_index(system, RfStatedEquation, i).name,
                         variables->pdata[i]);
    return rf_term_of_array(run->pool, RF_TERM_LIST, first->line, NULL, variables);
}

static void apply_rules(RfFrame *top, const GPtrArray *rules)
{
    for (guint i = 0; i < rules->len; i++) {
        const RfTerm *rule = rules->pdata[i];
        const char *name = rf_plain_name(top->run, rule->parts[0]);
        const RfTerm *known = name ? rf_frame_find(top, name) : NULL;
        if (!name ||
            (known && !(known->identifier && known->identifier->kind == RF_IDENTIFIER_FREE)))
            continue;
        const RfTerm *value = rf_evaluate_term(top, rule->parts[1]);
        if (rf_term_is_formula(value) && value != known)
            rf_assign(top, rule->parts[0], value);
    }
}

static bool calls_solver(RfInterpreter *run, const RfTerm *term)
{
    for (size_t i = 0; i < term->count; i++)
        if (calls_solver(run, term->parts[i]))
            return true;
    return term->kind == RF_TERM_NAME &&
           rf_foreign_match(run->foreign,
                            "^([dr]solve|DEplot|N?DSolve(Value)?|RSolve|RecurrenceTable)$",
                            term->text, NULL);
}

/* What is assigned after the equations have been solved does not change them. */
static void follow_definitions(RfFrame *top, const RfTerm *script, size_t line)
{
    bool is_solved = false;
    for (size_t i = 0; i < script->count; i++) {
        const RfTerm *statement = script->parts[i];
        const char *name = statement->kind == RF_TERM_ASSIGNMENT
                               ? rf_plain_name(top->run, statement->parts[0])
                               : NULL;
        if (!is_solved || !name || !rf_find_name(top->run->pool, top->bindings, name))
            rf_evaluate_term(top, statement);
        is_solved |= (i + 1 == script->count || script->parts[i + 1]->line >= line) &&
                     calls_solver(top->run, statement);
    }
}

static void add_system(RfFrame top, const RfTerm *script, const GArray *system,
                       const GPtrArray *rules)
{
    RfInterpreter *run = top.run;
    run->unbound = run->globals = NULL;
    const RfTerm *variables = declare_variables(run, system);
    follow_definitions(&top, script, variables->line);
    apply_rules(&top, rules);
    for (guint i = 0; i < variables->count; i++) {
        const RfStatedEquation *equation = &g_array_index(system, RfStatedEquation, i),
                               *start = find_start(run, equation->name);
        RfIdentifier *variable = variables->parts[i]->identifier;
        if (start)
            variable->value = rf_evaluate_term(&top, start->right);
        if (equation->order)
            variable->order = rf_evaluate_term(&top, equation->order);
        else if (run->stated != equation->scheme)
            variable->order = rf_term_number(run->pool, equation->line, 1);
    }
    for (guint i = 0; i < variables->count; i++)
        variables->parts[i]->identifier->rule = rf_as_formula(
            run, rf_evaluate_term(&top, g_array_index(system, RfStatedEquation, i).right));
    const RfFoundModel model = {run->stated, variables, NULL};
    g_array_append_val(run->foreign->models, model);
    rf_complete_model(&top, &model);
}

bool rf_follow_equations(RfFrame *top, const RfTerm *script)
{
    RfInterpreter *run = top->run;
    g_autoptr(GPtrArray) rules = g_ptr_array_new();
    if (!run->dialect->is_mathematics)
        search(&(Search){run, rules}, script, false);
    if (run->foreign->failure)
        return true;
    g_autoptr(GPtrArray) systems = group_systems(run);
    for (guint i = 0; i < systems->len && !rf_term_pool_is_spent(run->pool); i++)
        add_system(*top, script, systems->pdata[i], rules);
    return systems->len > 0;
}
