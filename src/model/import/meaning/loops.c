/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A loop is a sweep of a parameter if a model is found within it. Otherwise it counts time, and
 * what each round hands to the next is the state of a map. */
#include "base/state.h"
#include "model/import/meaning/interpreter.h"

#include <glib/gi18n.h>
#include <math.h>

/* What the body may hand on. */
typedef struct {
    const RfTerm *variable;
    const char *name;
    size_t position;      /* in a list, or RF_NONE */
    const RfTerm *series; /* or NULL; then @indices are those of its next value */
    RfIndices indices;
} Carried;

typedef struct {
    RfFrame *frame;
    RfInterpreter *run;
    const RfTerm *syntax;
    GPtrArray *wholes,
        *arrays; /* the names that the body assigns, and those whose elements it does */
    bool skips;  /* it may go on to the next round early */
    GArray *carried;
} Loop;

static void note_name(GPtrArray *names, const RfTerm *name)
{
    if (name->kind == RF_TERM_NAME &&
        !g_ptr_array_find_with_equal_func(names, name->text, g_str_equal, NULL))
        g_ptr_array_add(names, (char *)name->text);
}

static void note_target(Loop *loop, const RfTerm *target)
{
    const RfTerm *root = target;
    while (root->kind == RF_TERM_APPLICATION)
        root = root->parts[0];
    note_name(root == target ? loop->wholes : loop->arrays, root);
    for (size_t i = 0; target->kind == RF_TERM_LIST && i < target->count; i++)
        note_target(loop, target->parts[i]);
}

static void survey(Loop *loop, const RfTerm *term)
{
    loop->run->pool->work += loop->wholes->len + loop->arrays->len;
    if (rf_term_pool_is_spent(loop->run->pool))
        return;
    if (term->kind == RF_TERM_ASSIGNMENT)
        note_target(loop, term->parts[0]);
    if (rf_term_is(term, RF_TERM_APPLICATION, ".") && g_str_equal(term->parts[1]->text, "append"))
        note_name(loop->arrays, term->parts[0]);
    loop->skips |= rf_term_is(term, RF_TERM_NAME, "continue") ||
                   (rf_term_is(term, RF_TERM_NAME, "next") &&
                    loop->run->dialect->blocks == RF_BLOCKS_BY_BRACES);
    for (size_t i = 0; i < term->count && term->kind != RF_TERM_FUNCTION; i++)
        survey(loop, term->parts[i]);
}

static void forget_assigned(const Loop *loop, RfFrame *frame)
{
    const GPtrArray *const lists[] = {loop->wholes, loop->arrays};
    for (size_t k = 0; k < G_N_ELEMENTS(lists); k++)
        for (guint i = 0; i < lists[k]->len; i++) {
            const char *name = lists[k]->pdata[i];
            rf_frame_bind(frame, name,
                          rf_term_unknown(loop->run->pool, loop->syntax->line,
                                          _("%s comes from a loop that cannot be written out"),
                                          name));
        }
}

static bool unroll(const Loop *loop, const RfTerm *values)
{
    RfTermPool *pool = loop->run->pool;
    if (values->kind != RF_TERM_RANGE || loop->skips)
        return false;
    const double first = rf_term_value(pool, values->parts[0]),
                 step = rf_term_value(pool, values->parts[2]);
    const double last = (rf_term_value(pool, values->parts[1]) - first) / step;
    if (!(last < RF_MAX_VARIABLES) || loop->syntax->parts[0]->kind != RF_TERM_NAME)
        return false;
    for (int k = 0; k <= last; k++) {
        rf_frame_bind(loop->frame, loop->syntax->parts[0]->text,
                      rf_term_number(pool, values->line, first + k * step));
        rf_evaluate_term(loop->frame, loop->syntax->parts[2]);
    }
    return true;
}

static const RfTerm *swept_counter(RfInterpreter *run, const RfTerm *values)
{
    if (rf_term_is(values, RF_TERM_LIST, "enumerate"))
        return RF_TERM(run->pool, RF_TERM_LIST, values->line, NULL,
                       rf_term_number(run->pool, values->line, 0),
                       swept_counter(run, values->parts[0]));
    if (values->kind == RF_TERM_LIST && values->count > 0 && values->parts[0]->kind == RF_TERM_LIST)
        return values->parts[0];
    return rf_sweep(run,
                    values->kind == RF_TERM_RANGE || values->kind == RF_TERM_LIST
                        ? values
                        : rf_term_leaf(run->pool, RF_TERM_LIST, values->line, NULL),
                    "p");
}

/* Whether the loop solves one and the same equation, and goes on from what it has made of the end.
 */
static bool restarts_solver(const Loop *loop, const RfFrame *after, const RfFoundModel *model)
{
    for (size_t i = 0; i < model->variables->count; i++)
        if (model->variables->parts[i]->identifier->rule->is_swept || rf_is_own_map(model->scheme))
            return false;
    for (guint i = 0; i < loop->wholes->len; i++) {
        const RfTerm *first = rf_frame_find(loop->frame, loop->wholes->pdata[i]),
                     *last = rf_frame_find(after, loop->wholes->pdata[i]);
        const RfTerm *entry = first && first->kind == RF_TERM_LIST && first->count > 0
                                  ? rf_term_entry(first->parts[0])
                                  : first;
        if (entry && first != last && entry == model->variables->parts[0]->identifier->value)
            return true;
    }
    return false;
}

static bool follow_as_sweep(const Loop *loop, const RfTerm *values)
{
    const GArray *models = loop->run->foreign->models;
    const guint before = models->len;
    RfFrame inner = *loop->frame;
    rf_assign(&inner, loop->syntax->parts[0], swept_counter(loop->run, values));
    rf_evaluate_term(&inner, loop->syntax->parts[2]);
    if (models->len > before &&
        restarts_solver(loop, &inner, &g_array_index(models, RfFoundModel, before)))
        loop->run->foreign->event_line = loop->syntax->line;
    return models->len > before;
}

/* The value of a name that only counts, as in t = t + h; or NULL. */
static const RfTerm *counter_value(const Loop *loop, RfFrame outside, const char *name)
{
    const RfTerm *body = loop->syntax->parts[2], *step = NULL,
                 *first = rf_frame_find(&outside, name);
    for (size_t i = 0; body->kind == RF_TERM_BLOCK && i < body->count; i++) {
        const RfTerm *statement = body->parts[i];
        if (statement->kind != RF_TERM_ASSIGNMENT ||
            !rf_term_is(statement->parts[0], RF_TERM_NAME, name))
            continue;
        const RfTerm *sum = statement->parts[1];
        if (step || !rf_term_is(sum, RF_TERM_OPERATION, "+") ||
            !rf_term_is(sum->parts[0], RF_TERM_NAME, name))
            return NULL;
        step = sum->parts[1];
    }
    if (!step || !first)
        return NULL;
    forget_assigned(loop, &outside);
    const RfTerm *increment = rf_evaluate_term(&outside, step);
    const double start = rf_term_value(loop->run->pool, first);
    return isnan(start + rf_term_value(loop->run->pool, increment))
               ? NULL
               : rf_progression(loop->run, rf_term_number(loop->run->pool, first->line, start),
                                increment, 0);
}

static const RfTerm *carry(Loop *loop, Carried carried, const char *name, const RfTerm *start)
{
    const RfTerm *formula = start ? rf_as_formula(loop->run, start) : NULL;
    const RfIdentifier variable = {.kind = RF_IDENTIFIER_VARIABLE,
                                   .name = name,
                                   .is_provisional = carried.position != RF_NONE,
                                   .value =
                                       formula && rf_term_is_formula(formula) ? formula : NULL};
    carried.variable = rf_term_declare(loop->run->pool, loop->syntax->line, variable);
    g_array_append_val(loop->carried, carried);
    return carried.variable;
}

static const RfTerm *enter_whole(Loop *loop, const RfFrame *outside, const char *name)
{
    RfInterpreter *run = loop->run;
    const RfTerm *before = rf_frame_find(outside, name),
                 *counter = counter_value(loop, *outside, name);
    const RfTerm *list = before ? rf_as_list(run, before) : NULL;
    if (counter)
        return counter;
    if (!list || list->count == 0 || list->count > RF_MAX_VARIABLES)
        return carry(loop, (Carried){.name = name, .position = RF_NONE}, name, before);
    RfTerm *state = rf_term_copy(run->pool, list);
    for (size_t i = 0; i < list->count; i++) {
        const RfTerm *entry = list->parts[i];
        const bool has_key = entry->kind == RF_TERM_PAIR;
        const char *own = has_key ? entry->parts[0]->text
                                  : rf_term_pool_print(run->pool, "%s%zu", name,
                                                       i + (size_t)run->dialect->first_index);
        const RfTerm *variable =
            carry(loop, (Carried){.name = name, .position = i}, own, rf_term_entry(entry));
        state->parts[i] =
            has_key ? RF_TERM(run->pool, RF_TERM_PAIR, entry->line, NULL, entry->parts[0], variable)
                    : variable;
    }
    return state;
}

/* In the order in which the script has given them their starts. */
static int by_start(const void *first, const void *second, void *outside)
{
    const char *const names[] = {*(char *const *)first, *(char *const *)second};
    size_t ages[2] = {0, 0};
    const RfFrame *frame = outside;
    for (size_t k = 0; k < 2; k++) {
        const RfNameBinding *binding = frame->bindings;
        for (; binding && !g_str_equal(binding->name, names[k]) &&
               !rf_term_pool_is_spent(frame->run->pool);
             binding = binding->outer)
            ages[k]++;
        ages[k] = binding ? ages[k] + 1 : 0;
    }
    return (ages[0] < ages[1]) - (ages[0] > ages[1]);
}

static void enter(Loop *loop, RfFrame *inner, const RfTerm *values)
{
    RfInterpreter *run = loop->run;
    const RfTerm *counter = loop->syntax->parts[0];
    if (counter->kind == RF_TERM_NAME && values->kind == RF_TERM_RANGE)
        rf_frame_bind(inner, counter->text,
                      rf_progression(run, values->parts[0], values->parts[2], 0));
    else
        rf_assign(inner, counter,
                  rf_term_unknown(run->pool, counter->line,
                                  _("the values of this loop’s counter cannot be read")));
    RfFrame outside = *inner;
    g_ptr_array_sort_with_data(loop->wholes, by_start, &outside);

    for (guint i = 0; i < loop->arrays->len; i++) {
        const char *name = loop->arrays->pdata[i];
        const RfTerm *before = rf_frame_find(&outside, name);
        rf_frame_bind(
            inner, name,
            RF_TERM(
                run->pool, RF_TERM_SERIES, counter->line, name,
                before ? before
                       : rf_term_unknown(run->pool, counter->line,
                                         _("an element of this array is used, but is not given"))));
    }
    for (guint i = 0; i < loop->wholes->len; i++)
        rf_frame_bind(inner, loop->wholes->pdata[i],
                      enter_whole(loop, &outside, loop->wholes->pdata[i]));
}

static const RfTerm *start_at(RfInterpreter *run, const RfTerm *series, RfIndices indices,
                              double back)
{
    const size_t time = rf_indices_time(&indices);
    if (time != RF_NONE)
        indices.at[time] =
            (RfIndex){.kind = RF_INDEX_CONSTANT, .value = indices.at[time].value - back};
    return rf_array_get(run, series->parts[0], &indices);
}

static const RfTerm *variable_of_series(Loop *loop, const RfEarlierElement *earlier,
                                        const RfIndices *next)
{
    for (guint i = 0; i < loop->carried->len && !rf_term_pool_is_spent(loop->run->pool); i++) {
        const Carried *known = &g_array_index(loop->carried, Carried, i);
        if (known->series == earlier->series && rf_indices_match(loop->run, &known->indices, next))
            return known->variable;
    }
    const Carried carried = {.name = earlier->series->text,
                             .position = RF_NONE,
                             .series = earlier->series,
                             .indices = *next};
    return carry(loop, carried, earlier->alias->identifier->name,
                 start_at(loop->run, earlier->series, *next, 1));
}

/* It is a variable, so many rounds before the element that the body assigns. */
static void resolve_earlier(Loop *loop, const RfFrame *inner, RfEarlierElement earlier)
{
    RfInterpreter *run = loop->run;
    const RfTerm *array = rf_frame_find(inner, earlier.series->text);
    RfIndices next = earlier.indices;
    const size_t time = rf_indices_time(&next);
    double lag = 0;
    if (!array || array->kind == RF_TERM_UNKNOWN) {
        earlier.alias->identifier->value = array ? array : earlier.alias->identifier->value;
        rf_foreign_fail(run->foreign, earlier.alias->identifier->value);
        return;
    }
    if (time != RF_NONE) {
        next.at[time].value = rf_array_latest(run, array, &next);
        lag = next.at[time].value - 1 - earlier.indices.at[time].value;
    }
    if (lag < 0)
        return;
    RfTerm *variable = rf_term_copy(run->pool, variable_of_series(loop, &earlier, &next));
    variable->number = lag;
    earlier.alias->identifier->value = variable;
    if (lag > 0 && variable->identifier->value)
        run->foreign->has_other_past |=
            rf_term_value(run->pool, start_at(run, earlier.series, earlier.indices, 0)) !=
            rf_term_value(run->pool, variable->identifier->value);
}

static void settle_rules(Loop *loop, const RfFrame *inner)
{
    RfInterpreter *run = loop->run;
    /* A rule may read further elements. */
    for (guint resolved = 0, settled = 0;
         (resolved < run->earlier->len || settled < loop->carried->len) &&
         !rf_term_pool_is_spent(run->pool);) {
        if (resolved < run->earlier->len) {
            resolve_earlier(loop, inner, g_array_index(run->earlier, RfEarlierElement, resolved++));
            continue;
        }
        const Carried carried = g_array_index(loop->carried, Carried, settled++);
        const RfTerm *value = rf_frame_find(inner, carried.name);
        if (value && carried.series)
            value = rf_array_get(run, value, &carried.indices);
        else if (value && carried.position != RF_NONE)
            value = rf_array_entry(run, value, carried.position);
        carried.variable->identifier->rule = value ? rf_as_formula(run, value) : carried.variable;
    }
}

/* The identifiers that the rules of @from use, and those of the variables among them, and so on. */
static GPtrArray *reach(RfInterpreter *run, const RfTerm *from)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    GPtrArray *found = g_ptr_array_new();
    rf_term_collect(run->pool, from, seen, found);
    for (guint i = 0; i < found->len; i++) {
        const RfIdentifier *identifier = found->pdata[i];
        if (identifier->rule && !g_hash_table_contains(seen, identifier->rule))
            rf_term_collect(run->pool, identifier->rule, seen, found);
    }
    return found;
}

static bool reaches(RfInterpreter *run, const RfTerm *from, const RfIdentifier *variable)
{
    g_autoptr(GPtrArray) found = reach(run, from);
    return g_ptr_array_find(found, variable, NULL);
}

static bool is_named_as_statistic(RfInterpreter *run, const RfIdentifier *variable)
{
    return rf_foreign_match(run->foreign, "(?i)sum|lyap|total|count|mean|acc|^(le|mle|lam.*)$",
                            variable->name, NULL);
}

/* A running sum or extremum, a flag or a clock, which only watches the model. */
static bool is_statistic(RfInterpreter *run, const RfIdentifier *variable)
{
    const RfTerm *rule = rf_term_resolve(variable->rule);
    if (is_named_as_statistic(run, variable))
        return true;
    if (rule->kind != RF_TERM_OPERATION ||
        !g_strv_contains((const char *const[]){"+", "max", "min", "if", NULL}, rule->text))
        return rule->identifier == variable;
    size_t n_own = 0;
    for (size_t i = g_str_equal(rule->text, "if"); i < rule->count; i++) {
        const RfTerm *part = rf_term_resolve(rule->parts[i]);
        if (part->identifier != variable && reaches(run, part, variable))
            return false;
        n_own += part->identifier == variable;
    }
    const RfTerm *added = rf_term_resolve(rule->parts[rule->count - 1]);
    /* The recovered of an epidemic only add up too, and have a single letter. */
    return n_own > 0 &&
           (*rule->text != '+' || variable->name[1] ||
            rf_term_is(added, RF_TERM_OPERATION, "log") || !isnan(rf_term_value(run->pool, added)));
}

static const RfTerm *failure_of(RfInterpreter *run, const Carried *carried)
{
    const RfIdentifier *variable = carried->variable->identifier;
    const bool is_state =
        carried->series || (variable->was_read && variable->value) ||
        (carried->position != RF_NONE && variable->value && carried->position > 0);
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    g_autoptr(GPtrArray) found = g_ptr_array_new();
    return is_state && !is_named_as_statistic(run, variable)
               ? rf_term_collect(run->pool, variable->rule, seen, found)
               : NULL;
}

/* Arrays in the order of their assignments, and then by their elements. */
static int by_assignment(const void *first, const void *second, void *names)
{
    const Carried *const both[] = {first, second};
    double ranks[2] = {0, 0};
    for (size_t k = 0; k < 2; k++) {
        guint position;
        if (!both[k]->series ||
            !g_ptr_array_find_with_equal_func(names, both[k]->name, g_str_equal, &position))
            continue;
        ranks[k] = (position + 1.0) * RF_MAX_VARIABLES;
        for (size_t i = 0; i < both[k]->indices.count; i++)
            ranks[k] +=
                both[k]->indices.at[i].kind == RF_INDEX_CONSTANT && !both[k]->indices.at[i].is_swept
                    ? both[k]->indices.at[i].value
                    : 0;
    }
    return (ranks[0] > ranks[1]) - (ranks[0] < ranks[1]);
}

static void add_map(const Loop *loop)
{
    RfInterpreter *run = loop->run;
    g_autoptr(GPtrArray) needed = g_ptr_array_new();
    for (guint i = 0; i < loop->carried->len; i++) {
        const Carried *carried = &g_array_index(loop->carried, Carried, i);
        const RfIdentifier *variable = carried->variable->identifier;
        if (!variable->rule)
            return;
        const RfTerm *failure = failure_of(run, carried);
        if (failure) {
            rf_foreign_fail(run->foreign, failure);
            return;
        }
        if (reaches(run, variable->rule, variable) && !is_statistic(run, variable))
            g_ptr_array_extend_and_steal(needed, reach(run, variable->rule));
    }
    g_autoptr(GPtrArray) variables = g_ptr_array_new();
    for (guint i = 0; i < loop->carried->len; i++) {
        const RfTerm *variable = g_array_index(loop->carried, Carried, i).variable;
        if (g_ptr_array_find(needed, variable->identifier, NULL))
            g_ptr_array_add(variables, (RfTerm *)variable);
    }
    const RfFoundModel model = {
        &rf_scheme_map,
        rf_term_of_array(run->pool, RF_TERM_LIST, loop->syntax->line, NULL, variables), NULL};
    if (variables->len > 0 && loop->skips)
        rf_foreign_fail(
            run->foreign,
            rf_term_unknown(run->pool, loop->syntax->line,
                            _("a loop that skips a part of some rounds cannot be read")));
    else if (variables->len > 0)
        g_array_append_val(run->foreign->models, model);
}

/* An array that cannot be followed may be the model, as in a solver of the script's own. */
static void note_unread_arrays(const Loop *loop, const RfFrame *inner)
{
    for (guint i = 0; i < loop->arrays->len; i++) {
        const RfTerm *array = rf_frame_find(inner, loop->arrays->pdata[i]);
        const RfTerm *last = array && array->kind == RF_TERM_ELEMENT ? array->parts[1] : array;
        if (last && last->kind == RF_TERM_UNKNOWN)
            rf_foreign_fail(loop->run->foreign, last);
    }
}

static void follow_over_time(Loop loop, const RfTerm *values)
{
    RfInterpreter *run = loop.run;
    g_autoptr(GArray) carried = loop.carried = g_array_new(FALSE, FALSE, sizeof(Carried));
    run->earlier = g_array_new(FALSE, FALSE, sizeof(RfEarlierElement));
    RfFrame inner = *loop.frame;
    inner.in_branch = false;
    enter(&loop, &inner, values);
    run->unrolls = true;
    rf_evaluate_term(&inner, loop.syntax->parts[2]);
    run->unrolls = false;
    settle_rules(&loop, &inner);
    g_clear_pointer(&run->earlier, g_array_unref);
    g_array_sort_with_data(carried, by_assignment, loop.arrays);
    add_map(&loop);
    note_unread_arrays(&loop, &inner);
}

void rf_follow_loop(RfFrame *frame, const RfTerm *syntax)
{
    RfInterpreter *run = frame->run;
    g_autoptr(GPtrArray) wholes = g_ptr_array_new();
    g_autoptr(GPtrArray) arrays = g_ptr_array_new();
    Loop loop = {.frame = frame, .run = run, .syntax = syntax, .wholes = wholes, .arrays = arrays};
    survey(&loop, syntax->parts[2]);
    const RfTerm *values = rf_evaluate_term(frame, syntax->parts[1]);
    if (run->unrolls && unroll(&loop, values))
        return;
    if (!run->unrolls && !run->stated && !follow_as_sweep(&loop, values))
        follow_over_time(loop, values);
    if (!run->stated)
        forget_assigned(&loop, frame);
}
