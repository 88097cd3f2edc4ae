/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The value of a term of syntax. */
#include "model/import/meaning/interpreter.h"
#include "model/import/spelling.h"
#include "model/syntax/diagnostic.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

const RfTerm *rf_frame_find(const RfFrame *frame, const char *name)
{
    RfInterpreter *run = frame->run;
    const RfTerm *value = rf_find_name(run->pool, frame->bindings, name);
    if (!value && !frame->is_top)
        value = rf_find_name(run->pool, run->globals, name);
    return value ? value : rf_find_name(run->pool, run->unbound, name);
}

static const RfTerm *look_up(RfFrame *frame, const char *name, size_t line)
{
    RfInterpreter *run = frame->run;
    const RfTerm *value = rf_frame_find(frame, name);
    if (!value)
        value = rf_library_constant(run, name, line);
    if (!value) {
        value = rf_term_declare(run->pool, line, (RfIdentifier){.name = name});
        run->unbound = rf_bind_name(run->pool, run->unbound, name, value);
    }
    if (value->kind == RF_TERM_IDENTIFIER)
        value->identifier->was_read = true;
    return value;
}

const char *rf_plain_name(RfInterpreter *run, const RfTerm *term)
{
    if (term->kind != RF_TERM_APPLICATION)
        return term->kind == RF_TERM_NAME ? term->text : NULL;
    const size_t first = rf_term_is(term->parts[0], RF_TERM_NAME, "Subscript");
    if (!run->dialect->is_symbolic || *term->text != '[' || term->count != first + 2 ||
        term->parts[first]->kind != RF_TERM_NAME || term->parts[first + 1]->kind != RF_TERM_NUMBER)
        return NULL;
    return rf_term_pool_print(run->pool, "%s%s", term->parts[first]->text,
                              rf_term_quote(run->foreign, term->parts[first + 1]));
}

/* The list of the values of the parts from @first on. */
static const RfTerm *evaluate_parts(RfFrame *frame, const RfTerm *term, size_t first,
                                    const char *text)
{
    RfTermPool *pool = frame->run->pool;
    g_autoptr(GPtrArray) values = g_ptr_array_new();
    for (size_t i = first; i < term->count; i++) {
        const RfTerm *part = term->parts[i];
        const char *key = part->kind != RF_TERM_PAIR || frame->run->dialect->is_mathematics ? NULL
                          : part->parts[0]->kind == RF_TERM_TEXT
                              ? part->parts[0]->text
                              : rf_plain_name(frame->run, part->parts[0]);
        g_ptr_array_add(values, key ? RF_TERM(pool, RF_TERM_PAIR, part->line, NULL,
                                              rf_term_leaf(pool, RF_TERM_TEXT, part->line, key),
                                              rf_evaluate_term(frame, part->parts[1]))
                                    : (RfTerm *)rf_evaluate_term(frame, part));
    }
    return rf_term_of_array(pool, RF_TERM_LIST, term->line, text, values);
}

const RfTerm *rf_evaluate_arguments(RfFrame *frame, const RfTerm *application)
{
    return evaluate_parts(frame, application, 1, NULL);
}

static bool is_stated_variable(const RfInterpreter *run, const RfTerm *value)
{
    return value && run->stated && value->kind == RF_TERM_IDENTIFIER &&
           value->identifier->kind == RF_IDENTIFIER_VARIABLE && value->count == 0;
}

static bool uses(RfInterpreter *run, const RfTerm *formula, const RfTerm *other)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    g_autoptr(GPtrArray) identifiers = g_ptr_array_new();
    rf_term_collect(run->pool, formula, seen, identifiers);
    return other && g_ptr_array_find(identifiers, other->identifier, NULL);
}

static const RfTerm *variable_at(RfInterpreter *run, const RfTerm *variable, const RfTerm *time)
{
    if (!rf_term_is_formula(time))
        return rf_as_formula(run, time);
    const bool is_map = rf_is_own_map(run->stated);
    /* A fractional difference equation is often written with x(t + α − 1) for the present. */
    if ((time->kind == RF_TERM_TIME && !is_map) ||
        (run->stated->equation == RF_EQUATION_CAPUTO_DIFFERENCE &&
         uses(run, time, variable->identifier->order)))
        return variable;
    RfTerm *earlier = rf_term_new(run->pool, RF_TERM_IDENTIFIER, time->line, NULL, !is_map, &time);
    earlier->identifier = variable->identifier;
    if (!is_map)
        return earlier;
    double slope, offset;
    if (!rf_term_is_linear(run->pool, time, &slope, &offset) || slope != 1)
        return rf_term_unknown(run->pool, time->line,
                               _("the index of %s must be the time plus a known number"),
                               variable->identifier->name);
    earlier->number = variable->identifier->index - 1 - (offset - run->first_time);
    return earlier;
}

/* The name by which a library's function may be called: exp, or np.exp. */
static const char *library_name(const RfFrame *frame, const RfTerm *head, const char *bracket)
{
    const RfDialect *dialect = frame->run->dialect;
    if (*bracket == '.' || (*bracket == '[' && strchr(dialect->applying, '(')))
        return NULL;
    const RfTerm *root = head;
    while (rf_term_is(root, RF_TERM_APPLICATION, "."))
        root = root->parts[0];
    if (root->kind != RF_TERM_NAME)
        return NULL;
    const RfTerm *value = rf_frame_find(frame, root->text);
    const bool is_free = !value || (value->kind == RF_TERM_IDENTIFIER &&
                                    value->identifier->kind == RF_IDENTIFIER_FREE);
    if (root != head)
        return is_free ? head->parts[1]->text : NULL;
    /* Only MATLAB lets a number hide a function. */
    return is_free || (!dialect->has_matrices && value->kind != RF_TERM_FUNCTION &&
                       !is_stated_variable(frame->run, value))
               ? head->text
               : NULL;
}

/* Any other name with a member e may be a record of parameters. */
static bool is_module(const RfTerm *term)
{
    static const char *const modules[] = {"np",    "numpy", "math", "scipy", "sp",
                                          "sympy", "torch", "jnp",  "pylab", NULL};
    return term->kind == RF_TERM_NAME && g_strv_contains(modules, term->text);
}

/* x.append(…), and methods that change nothing. NULL for any other. */
static const RfTerm *call_method(RfFrame *frame, const RfTerm *application)
{
    const RfTerm *head = application->parts[0];
    if (*application->text != '(' || !rf_term_is(head, RF_TERM_APPLICATION, "."))
        return NULL;
    const RfTerm *owner = head->parts[0];
    const char *method = head->parts[1]->text;
    if (g_str_equal(method, "append") && owner->kind == RF_TERM_NAME && application->count == 2) {
        const RfTerm *value = rf_evaluate_term(frame, application->parts[1]);
        rf_frame_bind(
            frame, owner->text,
            rf_array_append(frame->run, rf_evaluate_term(frame, owner), value, owner->text));
        return value;
    }
    return application->count == 1 &&
                   g_strv_contains((const char *const[]){"copy", "values", "tolist", NULL}, method)
               ? rf_evaluate_term(frame, owner)
               : NULL;
}

/* A function of an object has that as its first argument. */
static const RfTerm *bind_method(RfInterpreter *run, const RfTerm *object, const RfTerm *member)
{
    const RfTerm *formals = member->kind == RF_TERM_FUNCTION ? member->parts[0] : NULL;
    if (!formals || formals->count == 0 || !rf_term_is(formals->parts[0], RF_TERM_NAME, "self"))
        return member;
    RfTerm *method = rf_term_copy(run->pool, member);
    method->parts[0] = rf_term_new(run->pool, RF_TERM_LIST, formals->line, NULL, formals->count - 1,
                                   formals->parts + 1);
    method->bindings = rf_bind_name(run->pool, member->bindings, "self", object);
    return method;
}

static const RfTerm *construct(RfFrame *frame, const RfTerm *class, const RfTerm *arguments)
{
    const RfIndices key = {1, {{.kind = RF_INDEX_KEY, .key = RF_CONSTRUCTOR}}};
    const RfTerm *constructor =
        bind_method(frame->run, class, rf_array_get(frame->run, class, &key));
    if (constructor->kind == RF_TERM_FUNCTION)
        return rf_call(frame, constructor, arguments);
    return arguments->count == 0 ? class : constructor;
}

static const RfTerm *evaluate_application(RfFrame *frame, const RfTerm *term)
{
    RfInterpreter *run = frame->run;
    const RfTerm *head = term->parts[0], *value = call_method(frame, term);
    const char *name = library_name(frame, head, term->text), *whole = rf_plain_name(run, term);
    if (!value && whole &&
        (is_stated_variable(run, rf_frame_find(frame, whole)) || term->count > 2))
        value = look_up(frame, whole, term->line);
    if (!value && name)
        value = rf_call_library(frame, name, term);
    if (!value && name)
        value = rf_call_solver(frame, name, term);
    if (!value && *term->text == '.' && is_module(head))
        value = rf_library_constant(run, rf_term_pool_print(run->pool, ".%s", term->parts[1]->text),
                                    term->line);
    if (value)
        return value;

    const RfTerm *arguments = rf_evaluate_arguments(frame, term),
                 *function = rf_evaluate_term(frame, head);
    if (function->kind == RF_TERM_FUNCTION)
        return rf_call(frame, function, arguments);
    if (rf_term_is(function, RF_TERM_LIST, "class") && *term->text == '(')
        return construct(frame, function, arguments);
    if (rf_term_is(function, RF_TERM_LIST, "history") && *term->text == '(' &&
        arguments->count == 1)
        return rf_state_at(run, arguments->parts[0]);
    if (is_stated_variable(run, function) && arguments->count == 1)
        return variable_at(run, function, arguments->parts[0]);
    RfIndices indices;
    const RfTerm *failure = rf_indices_read(run, function, arguments, &indices);
    const bool is_index = *term->text != '(' || run->dialect->has_matrices;
    if (name && (failure || !is_index))
        return rf_term_unknown(run->pool, term->line, _("the function %s is not defined"),
                               rf_term_quote(run->foreign, head));
    value = failure ? failure : bind_method(run, function, rf_array_get(run, function, &indices));
    if (value->kind != RF_TERM_UNKNOWN || value == function)
        return value;
    RfTerm *here = rf_term_copy(run->pool, value);
    here->line = term->line;
    return here;
}

/* formula /. {a -> 1} */
static const RfTerm *replace(RfFrame *frame, const RfTerm *term)
{
    RfFrame inner = *frame;
    inner.is_top = false;
    const RfTerm *rules = rf_evaluate_term(frame, term->parts[1]);
    for (size_t i = 0; rules->kind == RF_TERM_LIST && i < rules->count; i++)
        if (rules->parts[i]->kind == RF_TERM_PAIR)
            rf_assign(&inner,
                      rf_term_leaf(frame->run->pool, RF_TERM_NAME, term->line,
                                   rules->parts[i]->parts[0]->text),
                      rules->parts[i]->parts[1]);
    return rf_evaluate_term(&inner, term->parts[0]);
}

static const RfTerm *evaluate_operation(RfFrame *frame, const RfTerm *term)
{
    if (g_str_equal(term->text, "/."))
        return replace(frame, term);
    if (g_str_equal(term->text, "/;"))
        return rf_term_unknown(frame->run->pool, term->line, _("“%s” cannot be read here"),
                               term->text);
    const RfTerm *first = rf_evaluate_term(frame, term->parts[0]);
    const RfTerm *value = term->count == 1 ? RF_OPERATE(frame->run, term->text, first)
                                           : RF_OPERATE(frame->run, term->text, first,
                                                        rf_evaluate_term(frame, term->parts[1]));
    if (value->kind != RF_TERM_OPERATION)
        return value;
    RfTerm *here = rf_term_copy(frame->run->pool, value);
    here->line = term->line;
    return here;
}

static const RfTerm *transpose(RfFrame *frame, const RfTerm *term)
{
    const RfTerm *value = rf_evaluate_term(frame, term->parts[0]);
    const bool is_matrix =
        value->kind == RF_TERM_LIST && value->count > 0 && value->parts[0]->kind == RF_TERM_LIST;
    return frame->run->dialect->has_matrices && !is_matrix
               ? value
               : rf_term_unknown(frame->run->pool, term->line, _("“%s” cannot be read here"), "'");
}

static const RfTerm *close_over(RfFrame *frame, const RfTerm *function)
{
    RfTerm *closure = rf_term_copy(frame->run->pool, function);
    /* Elsewhere, a function at the top sees the global names as they are when it is called. */
    if (!frame->is_top || frame->run->dialect->has_matrices)
        closure->bindings = frame->bindings;
    return closure;
}

static const RfTerm *evaluate(RfFrame *frame, const RfTerm *term)
{
    RfInterpreter *run = frame->run;
    switch (term->kind) {
    case RF_TERM_NAME:
        return look_up(frame, term->text, term->line);
    case RF_TERM_OPERATION:
        return evaluate_operation(frame, term);
    case RF_TERM_APPLICATION:
        return evaluate_application(frame, term);
    case RF_TERM_LIST:
        return evaluate_parts(frame, term, 0, term->text);
    case RF_TERM_RANGE: {
        const RfTerm *parts = evaluate_parts(frame, term, 0, NULL);
        return parts->kind == RF_TERM_LIST ? rf_term_new(run->pool, RF_TERM_RANGE, term->line, NULL,
                                                         parts->count, parts->parts)
                                           : parts;
    }
    case RF_TERM_PAIR:
        return RF_OPERATE(run, "==", rf_evaluate_term(frame, term->parts[0]),
                          rf_evaluate_term(frame, term->parts[1]));
    case RF_TERM_PRIME:
        return transpose(frame, term);
    case RF_TERM_FUNCTION:
        return close_over(frame, term);
    case RF_TERM_LOOP:
        rf_follow_loop(frame, term);
        return rf_term_leaf(run->pool, RF_TERM_TEXT, term->line, "");
    case RF_TERM_BLOCK:
    case RF_TERM_ASSIGNMENT:
    case RF_TERM_BRANCH:
    case RF_TERM_RETURN:
        return rf_execute(frame, term);
    default:
        return term;
    }
}

const RfTerm *rf_evaluate_term(RfFrame *frame, const RfTerm *term)
{
    RfInterpreter *run = frame->run;
    const RfTerm *value = ++run->depth > RF_MAX_DEPTH || rf_term_pool_is_spent(run->pool)
                              ? rf_term_unknown(run->pool, term->line, _("past the limit of %d %s"),
                                                RF_MAX_DEPTH, _("levels of nesting"))
                              : evaluate(frame, term);
    run->depth--;
    return value;
}
