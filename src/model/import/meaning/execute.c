/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Assignments, branches and calls. */
#include "model/import/meaning/interpreter.h"

#include <glib/gi18n.h>

void rf_frame_bind(RfFrame *frame, const char *name, const RfTerm *value)
{
    frame->bindings = rf_bind_name(frame->run->pool, frame->bindings, name, value);
}

/* Whether the name is the concern of stated equations, which hold for the whole text. */
static bool define_unbound(RfFrame *frame, const char *name, const RfTerm *value)
{
    RfInterpreter *run = frame->run;
    const RfTerm *known = frame->is_top ? rf_find_name(run->pool, run->unbound, name) : NULL;
    if (!known || known->kind != RF_TERM_IDENTIFIER)
        return known != NULL;
    RfIdentifier *identifier = known->identifier;
    if (identifier->kind == RF_IDENTIFIER_VARIABLE) {
        if (!identifier->value && rf_term_is_formula(value))
            identifier->value = value;
        return true;
    }
    if (identifier->kind != RF_IDENTIFIER_FREE || !run->dialect->is_symbolic ||
        value->kind > RF_TERM_UNKNOWN)
        return false;
    identifier->kind = RF_IDENTIFIER_ALIAS;
    identifier->value = rf_name_value(run, name, value, false);
    return true;
}

static void assign_name(RfFrame *frame, const char *name, const RfTerm *value)
{
    RfInterpreter *run = frame->run;
    if (define_unbound(frame, name, value))
        return;
    /* The 0 of "if x < 0 then x = 0" is no parameter. */
    const bool is_plain = (frame->in_branch && run->unrolls && value->kind == RF_TERM_NUMBER);
    rf_frame_bind(frame, name, is_plain ? value : rf_name_value(run, name, value, false));
}

static bool defines_function(const RfFrame *frame, const RfTerm *target)
{
    if (!frame->run->dialect->is_symbolic || target->kind != RF_TERM_APPLICATION ||
        target->parts[0]->kind != RF_TERM_NAME || frame->run->earlier)
        return false;
    for (size_t i = 1; i < target->count; i++)
        if (target->parts[i]->kind != RF_TERM_NAME && target->parts[i]->kind != RF_TERM_LIST)
            return false;
    return true;
}

static void assign_element(RfFrame *frame, const RfTerm *target, const RfTerm *value)
{
    RfInterpreter *run = frame->run;
    g_autoptr(GPtrArray) indices = g_ptr_array_new();
    const RfTerm *root = target;
    for (; root->kind == RF_TERM_APPLICATION; root = root->parts[0])
        for (size_t i = root->count; i-- > 1;)
            g_ptr_array_insert(indices, 0, (RfTerm *)rf_evaluate_term(frame, root->parts[i]));
    if (root->kind != RF_TERM_NAME)
        return;
    const RfTerm *array = rf_frame_find(frame, root->text),
                 *unbound = rf_find_name(run->pool, run->unbound, root->text);
    if (array && array == unbound &&
        !(array->kind == RF_TERM_IDENTIFIER && array->identifier->kind == RF_IDENTIFIER_FREE))
        return;
    if (!array)
        array = rf_term_unknown(run->pool, target->line,
                                _("an element of this array is used, but is not given"));
    RfIndices read;
    const RfTerm *failure = rf_indices_read(
        run, array, rf_term_of_array(run->pool, RF_TERM_LIST, target->line, NULL, indices), &read);
    rf_frame_bind(frame, root->text,
                  failure ? failure : rf_array_set(run, array, &read, value, root->text));
}

void rf_assign(RfFrame *frame, const RfTerm *target, const RfTerm *value)
{
    RfInterpreter *run = frame->run;
    if (target->kind == RF_TERM_NAME)
        assign_name(frame, target->text, value);
    else if (target->kind == RF_TERM_APPLICATION && target->count > 2 && rf_plain_name(run, target))
        assign_name(frame, rf_plain_name(run, target), value);
    else if (target->kind == RF_TERM_APPLICATION)
        assign_element(frame, target, value);
    for (size_t i = 0; target->kind == RF_TERM_LIST && i < target->count; i++)
        rf_assign(frame, target->parts[i], rf_array_entry(run, value, i));
}

static void note_value(RfInterpreter *run, const RfTerm *statement, const RfTerm *value)
{
    const RfStatementLines lines = {
        .first = statement->line, .last = statement->line, .value = value};
    g_array_append_val(run->foreign->statements, lines);
}

static const RfTerm *execute_assignment(RfFrame *frame, const RfTerm *statement)
{
    RfTermPool *pool = frame->run->pool;
    const RfTerm *target = statement->parts[0], *right = statement->parts[1];
    if (defines_function(frame, target)) {
        right = RF_TERM(pool, RF_TERM_FUNCTION, target->line, target->parts[0]->text,
                        rf_term_new(pool, RF_TERM_LIST, target->line, NULL, target->count - 1,
                                    target->parts + 1),
                        right);
        target = target->parts[0];
    }
    const RfTerm *value = rf_evaluate_term(frame, right);
    rf_assign(frame, target, value);
    note_value(frame->run, statement, value);
    return value;
}

static bool leaves_loop(const RfTerm *body)
{
    for (size_t i = 0; body->kind == RF_TERM_BLOCK && i < body->count; i++)
        if (leaves_loop(body->parts[i]))
            return true;
    return rf_term_is(body, RF_TERM_NAME, "break") ||
           (body->kind == RF_TERM_APPLICATION &&
            (rf_term_is(body->parts[0], RF_TERM_NAME, "error") ||
             rf_term_is(body->parts[0], RF_TERM_NAME, "stop")));
}

static void add_early_return(RfFrame *frame, const RfTerm *condition, const RfTerm *value)
{
    const RfTerm *parts[] = {condition, value, frame->early};
    frame->early = rf_term_new(frame->run->pool, RF_TERM_BRANCH, condition->line, NULL,
                               frame->early ? 3 : 2, parts);
}

static void take_early_returns(RfFrame *frame, const RfTerm *condition, const RfTerm *early)
{
    if (!early || early->kind != RF_TERM_BRANCH) {
        frame->early = early ? early : frame->early;
        return;
    }
    take_early_returns(frame, condition, early->count > 2 ? early->parts[2] : NULL);
    add_early_return(frame, RF_OPERATE(frame->run, "and", condition, early->parts[0]),
                     early->parts[1]);
}

/* Each name that @side has bound gets its value from either side. */
static void merge_bindings(RfFrame *frame, const RfTerm *condition, const RfFrame *sides,
                           const RfNameBinding *before, size_t side)
{
    RfInterpreter *run = frame->run;
    for (const RfNameBinding *binding = sides[side].bindings;
         binding != before && !rf_term_pool_is_spent(run->pool); binding = binding->outer) {
        const RfTerm *then = rf_frame_find(&sides[0], binding->name),
                     *otherwise = rf_frame_find(&sides[1], binding->name);
        /* What only one side defines can only be used under its condition. */
        const RfTerm *value = then && otherwise ? rf_choose(run, condition, then, otherwise)
                              : then            ? then
                                                : otherwise;
        if (value)
            rf_frame_bind(frame, binding->name,
                          value->kind == RF_TERM_OPERATION
                              ? rf_name_value(run, binding->name, value, false)
                              : value);
    }
}

static const RfTerm *execute_branch(RfFrame *frame, const RfTerm *branch)
{
    RfInterpreter *run = frame->run;
    if (leaves_loop(branch->parts[1]))
        return rf_evaluate_term(frame, branch->parts[2]);
    const RfTerm *condition = rf_as_formula(run, rf_evaluate_term(frame, branch->parts[0]));
    const RfTerm *conditions[] = {condition, RF_OPERATE(run, "not", condition)}, *values[2];
    RfFrame sides[] = {*frame, *frame};
    for (size_t i = 0; i < 2; i++) {
        sides[i].early = NULL;
        sides[i].in_branch = true;
        values[i] = rf_evaluate_term(&sides[i], branch->parts[1 + i]);
        take_early_returns(frame, conditions[i], sides[i].early);
    }
    const RfNameBinding *before = frame->bindings;
    if (sides[0].result && sides[1].result) {
        frame->result = rf_choose(run, condition, sides[0].result, sides[1].result);
    } else if (sides[0].result || sides[1].result) {
        const size_t returned = sides[1].result != NULL;
        add_early_return(frame, conditions[returned], sides[returned].result);
        frame->bindings = sides[1 - returned].bindings;
        return values[1 - returned];
    }
    for (size_t i = 0; i < 2; i++)
        merge_bindings(frame, condition, sides, before, i);
    return rf_choose(run, condition, values[0], values[1]);
}

const RfTerm *rf_execute(RfFrame *frame, const RfTerm *statement)
{
    if (statement->kind == RF_TERM_ASSIGNMENT)
        return execute_assignment(frame, statement);
    if (statement->kind == RF_TERM_BRANCH)
        return execute_branch(frame, statement);
    const RfTerm *value =
        rf_term_unknown(frame->run->pool, statement->line, _("this has no value"));
    for (size_t i = 0; i < statement->count && !frame->result; i++)
        value = rf_evaluate_term(frame, statement->parts[i]);
    if (statement->kind == RF_TERM_RETURN && !frame->is_top)
        frame->result = value;
    if (statement->count > 0)
        note_value(frame->run, statement->parts[statement->count - 1], value);
    return value;
}

const RfTerm *rf_frame_result(const RfFrame *frame, const RfTerm *last)
{
    const RfTerm *value = frame->result ? frame->result : last;
    for (const RfTerm *early = frame->early; early;
         early = early->count > 2 ? early->parts[2] : NULL) {
        if (early->kind != RF_TERM_BRANCH)
            return early;
        value = rf_choose(frame->run, early->parts[0], early->parts[1], value);
    }
    return value;
}

const char *rf_argument_name(const RfTerm *argument)
{
    const RfTerm *name = argument->kind == RF_TERM_PAIR ? argument->parts[0] : argument;
    return name->kind == RF_TERM_NAME ? name->text : "u";
}

/* The value with this key; or else the next without one, from *@position on; or NULL. */
static const RfTerm *take_argument(const RfTerm *arguments, const char *name, size_t *position)
{
    for (size_t i = 0; i < arguments->count; i++)
        if (arguments->parts[i]->kind == RF_TERM_PAIR &&
            g_str_equal(arguments->parts[i]->parts[0]->text, name))
            return arguments->parts[i]->parts[1];
    while (*position < arguments->count && arguments->parts[*position]->kind == RF_TERM_PAIR)
        ++*position;
    return *position < arguments->count ? arguments->parts[(*position)++] : NULL;
}

const RfTerm *rf_match_arguments(RfInterpreter *run, const RfTerm *arguments,
                                 const char *const *names, const RfTerm **values)
{
    size_t position = 0;
    for (size_t i = 0; names[i]; i++)
        values[i] = take_argument(arguments, names[i], &position);
    g_autoptr(GPtrArray) rest = g_ptr_array_new();
    for (const RfTerm *next; (next = take_argument(arguments, "", &position));)
        g_ptr_array_add(rest, (RfTerm *)next);
    return rf_term_of_array(run->pool, RF_TERM_LIST, arguments->line, NULL, rest);
}

static void bind_arguments(RfFrame *inner, const RfTerm *formals, const RfTerm *arguments)
{
    RfInterpreter *run = inner->run;
    size_t position = 0;
    for (size_t i = 0; i < formals->count; i++) {
        const RfTerm *formal = formals->parts[i];
        const char *name = rf_argument_name(formal);
        const RfTerm *value = take_argument(arguments, name, &position);
        if (!value)
            value = formal->kind == RF_TERM_PAIR
                        ? rf_evaluate_term(inner, formal->parts[1])
                        : rf_term_declare(run->pool, formal->line, (RfIdentifier){.name = name});
        if (formal->kind == RF_TERM_LIST)
            rf_assign(inner, formal, value);
        else
            rf_frame_bind(inner, name,
                          rf_name_value(run, name, value, value->kind == RF_TERM_OPERATION));
    }
}

const RfTerm *rf_call(RfFrame *frame, const RfTerm *function, const RfTerm *arguments)
{
    RfInterpreter *run = frame->run;
    if (arguments->kind == RF_TERM_UNKNOWN)
        return arguments;
    if (frame->is_top)
        run->globals = frame->bindings;
    g_hash_table_add(run->called, (RfTerm *)function->parts[1]);
    /* A MATLAB function may be nested in its caller, or share its global names. */
    const bool has_results = run->dialect->has_matrices && function->count > 2;
    RfFrame inner = {.run = run, .bindings = has_results ? frame->bindings : function->bindings};
    bind_arguments(&inner, function->parts[0], arguments);
    const RfTerm *last = rf_evaluate_term(&inner, function->parts[1]);
    if (rf_term_is(function, RF_TERM_FUNCTION, RF_CONSTRUCTOR) && rf_frame_find(&inner, "self"))
        return rf_frame_find(&inner, "self");
    if (!has_results)
        return rf_frame_result(&inner, last);
    const RfTerm *results = function->parts[2];
    inner.result = NULL;
    return rf_frame_result(
        &inner, rf_evaluate_term(&inner, results->kind == RF_TERM_LIST && results->count == 1
                                             ? results->parts[0]
                                             : results));
}
