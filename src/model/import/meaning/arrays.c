/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Arrays, as the chain of the assignments to their elements. */
#include "base/state.h"
#include "model/import/meaning/interpreter.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#define LONGEST_SLICE 64

/* With @only_given, NULL unless an assignment or a list gives the element; otherwise NULL if there
 * is none. */
static const RfTerm *element(RfInterpreter *run, const RfTerm *array, const RfIndices *indices,
                             bool only_given);

static RfIndex constant(double value)
{
    return (RfIndex){.kind = RF_INDEX_CONSTANT, .value = value};
}

size_t rf_indices_time(const RfIndices *indices)
{
    for (size_t i = 0; i < indices->count; i++)
        if (indices->at[i].kind == RF_INDEX_TIMED)
            return i;
    return RF_NONE;
}

/* The timed index of the last entry of a list that a loop appends to; NaN for any other array. */
static double last_position(const RfTerm *array)
{
    for (; array->kind == RF_TERM_ELEMENT; array = array->parts[0])
        if (rf_indices_time(array->indices) == 0)
            return array->indices->at[0].value;
    return array->kind == RF_TERM_SERIES && array->parts[0]->kind == RF_TERM_LIST
               ? (double)array->parts[0]->count - 1
               : NAN;
}

static bool read_index(RfInterpreter *run, const RfTerm *term, RfIndex *index)
{
    double slope;
    *index = (RfIndex){.is_swept = term->is_swept};
    if (term->kind == RF_TERM_TEXT) {
        *index = (RfIndex){.kind = RF_INDEX_KEY, .key = term->text};
    } else if (term->kind == RF_TERM_RANGE) {
        const bool is_whole = term->parts[0]->kind == RF_TERM_UNKNOWN,
                   is_open = term->parts[1]->kind == RF_TERM_UNKNOWN;
        *index = (RfIndex){
            RF_INDEX_SLICE,
            is_whole ? run->dialect->first_index : rf_term_value(run->pool, term->parts[0]),
            is_open ? INFINITY : rf_term_value(run->pool, term->parts[1]), NULL, false};
        return index->value >= 0 && index->last >= 0 &&
               rf_term_value(run->pool, term->parts[2]) == 1;
    } else {
        if (!rf_term_is_linear(run->pool, term, &slope, &index->value) ||
            (slope != 0 && slope != 1))
            return false;
        index->kind = slope == 1 ? RF_INDEX_TIMED : RF_INDEX_CONSTANT;
    }
    return index->value == floor(index->value);
}

const RfTerm *rf_indices_read(RfInterpreter *run, const RfTerm *array, const RfTerm *list,
                              RfIndices *indices)
{
    indices->count = list->count;
    bool is_read = list->count > 0 && list->count <= RF_MAX_INDICES;
    for (size_t i = 0; i < list->count && is_read; i++) {
        if (list->parts[i]->kind == RF_TERM_UNKNOWN)
            return list->parts[i];
        is_read = read_index(run, list->parts[i], &indices->at[i]);
    }
    RfIndex *first = &indices->at[0];
    if (is_read && first->kind == RF_INDEX_CONSTANT && first->value < 0) {
        const bool is_list = array->kind == RF_TERM_LIST;
        first->kind = is_list ? RF_INDEX_CONSTANT : RF_INDEX_TIMED;
        first->value += is_list ? (double)array->count : last_position(array) + 1;
        is_read = run->dialect->has_plain_lists && !isnan(first->value);
    }
    return is_read ? NULL
                   : rf_term_unknown(run->pool, list->line,
                                     _("an index must be a whole number, or the loop’s counter "
                                       "plus a whole number"));
}

static bool covers(const RfIndex *a, const RfIndex *b)
{
    if (a->kind == RF_INDEX_SLICE && b->kind == RF_INDEX_CONSTANT)
        return a->value <= b->value && b->value <= a->last;
    return a->kind == b->kind && a->value == b->value && g_strcmp0(a->key, b->key) == 0;
}

/* Without those that are 1, as a vector may have one index or two. */
static RfIndices squeezed(const RfIndices *indices)
{
    RfIndices rest = {0};
    for (size_t i = 0; i < indices->count; i++)
        if (indices->at[i].kind != RF_INDEX_CONSTANT || indices->at[i].value != 1)
            rest.at[rest.count++] = indices->at[i];
    return rest;
}

bool rf_indices_match(const RfInterpreter *run, const RfIndices *a, const RfIndices *b)
{
    const bool squeezes = a->count != b->count && run->dialect->has_matrices;
    const RfIndices left = squeezes ? squeezed(a) : *a, right = squeezes ? squeezed(b) : *b;
    for (size_t i = 0; i < MIN(left.count, right.count); i++)
        if (!covers(&left.at[i], &right.at[i]))
            return false;
    return left.count == right.count;
}

static const RfTerm *element_of_rest(RfInterpreter *run, const RfTerm *entry,
                                     const RfIndices *indices, bool only_given)
{
    RfIndices rest = {indices->count - 1, {{0}}};
    memcpy(rest.at, indices->at + 1, rest.count * sizeof *rest.at);
    return rest.count == 0 ? entry : element(run, entry, &rest, only_given);
}

static const RfTerm *element_of_list(RfInterpreter *run, const RfTerm *list, const RfIndices *given,
                                     bool only_given)
{
    const bool is_vector = list->count > 0 && list->parts[0]->kind != RF_TERM_LIST;
    RfIndices indices =
        run->dialect->has_matrices && is_vector && given->count == 2 && !given->at[0].is_swept
            ? squeezed(given)
            : *given;
    if (indices.count == 0)
        indices = (RfIndices){1, {constant(1)}};
    const RfIndex *index = &indices.at[0];
    if (index->is_swept && is_vector && indices.count == 1)
        return rf_sweep(run, list, "p");
    for (size_t i = 0; i < list->count && !rf_term_pool_is_spent(run->pool); i++) {
        const RfTerm *entry = list->parts[i];
        const bool has_key = index->kind == RF_INDEX_KEY && entry->kind == RF_TERM_PAIR &&
                             g_str_equal(entry->parts[0]->text, index->key);
        if (has_key || (index->kind == RF_INDEX_CONSTANT &&
                        index->value == (double)i + run->dialect->first_index))
            return element_of_rest(run, rf_term_entry(entry), &indices, only_given);
    }
    return NULL;
}

static const RfTerm *element_of_range(RfInterpreter *run, const RfTerm *range, const RfIndex *index)
{
    const double steps = index->value - run->dialect->first_index;
    if (index->kind == RF_INDEX_TIMED)
        return rf_progression(run, range->parts[0], range->parts[2], steps);
    if (index->kind != RF_INDEX_CONSTANT)
        return NULL;
    if (index->is_swept)
        return rf_sweep(run, range, "p");
    return RF_OPERATE(
        run, "+", range->parts[0],
        RF_OPERATE(run, "*", range->parts[2], rf_term_number(run->pool, range->line, steps)));
}

static const char *element_name(RfInterpreter *run, const char *array, const RfIndices *indices)
{
    for (size_t i = 0; i < indices->count; i++) {
        const RfIndex *index = &indices->at[i];
        if (index->kind == RF_INDEX_KEY)
            array = index->key;
        else if (index->kind == RF_INDEX_CONSTANT && !index->is_swept)
            array = rf_term_pool_print(run->pool, "%s%ld", array,
                                       lround(fmin(fabs(index->value), G_MAXINT)));
    }
    return array;
}

/* A name without a value has entries without values, as in p(1) or p["r"]. */
static const RfTerm *element_of_free(RfInterpreter *run, const RfTerm *array,
                                     const RfIndices *indices)
{
    RfIdentifier *free = array->identifier;
    const RfIndex *index = &indices->at[0];
    const bool is_column = run->dialect->has_matrices && indices->count == 2 &&
                           covers(&indices->at[1], &(RfIndex){.value = 1});
    if ((indices->count > 1 && !is_column) || index->kind == RF_INDEX_TIMED)
        return rf_term_unknown(run->pool, array->line,
                               _("%s changes with time, but has no equation"), free->name);
    const char *key = element_name(run, "", &(RfIndices){1, {*index}});
    if (!rf_find_name(run->pool, free->entries, key)) {
        const RfIdentifier entry = {.name =
                                        element_name(run, free->name, &(RfIndices){1, {*index}}),
                                    .is_provisional = index->kind != RF_INDEX_KEY};
        free->entries = rf_bind_name(run->pool, free->entries, key,
                                     rf_term_declare(run->pool, array->line, entry));
    }
    return rf_find_name(run->pool, free->entries, key);
}

static const RfTerm *element_of_series(RfInterpreter *run, const RfTerm *series,
                                       const RfIndices *indices, bool only_given)
{
    if (only_given || !run->earlier) {
        RfIndices at_first = *indices;
        if (rf_indices_time(indices) != RF_NONE)
            at_first.at[rf_indices_time(indices)].kind = RF_INDEX_CONSTANT;
        return only_given ? element(run, series->parts[0], &at_first, true) : NULL;
    }
    for (guint i = 0; i < run->earlier->len && !rf_term_pool_is_spent(run->pool); i++) {
        const RfEarlierElement *known = &g_array_index(run->earlier, RfEarlierElement, i);
        if (known->series == series && rf_indices_match(run, &known->indices, indices))
            return known->alias;
    }
    const char *name = element_name(run, series->text, indices);
    const RfIdentifier alias = {.kind = RF_IDENTIFIER_ALIAS,
                                .name = name,
                                .is_provisional = name != series->text,
                                .value = rf_term_unknown(run->pool, series->line,
                                                         _("%s is read before the loop assigns it"),
                                                         name)};
    const RfEarlierElement earlier = {series, *indices,
                                      rf_term_declare(run->pool, series->line, alias)};
    g_array_append_val(run->earlier, earlier);
    return earlier.alias;
}

static const RfTerm *element_of_formula(RfInterpreter *run, const RfTerm *formula,
                                        const RfIndices *indices)
{
    if (formula->kind == RF_TERM_IDENTIFIER && formula->identifier->kind == RF_IDENTIFIER_FREE)
        return element_of_free(run, formula, indices);
    for (size_t i = 0; i < indices->count; i++)
        if (!covers(&indices->at[i], &(RfIndex){.value = run->dialect->first_index}))
            return NULL;
    return formula->is_swept ? NULL : formula;
}

static const RfTerm *element(RfInterpreter *run, const RfTerm *array, const RfIndices *indices,
                             bool only_given)
{
    for (; array->kind == RF_TERM_ELEMENT; array = array->parts[0])
        if (rf_term_pool_is_spent(run->pool) || rf_indices_match(run, array->indices, indices))
            return array->parts[1];
    switch (array->kind) {
    case RF_TERM_BRANCH: {
        if (rf_term_pool_is_spent(run->pool))
            return NULL;
        const RfTerm *then = element(run, array->parts[1], indices, only_given),
                     *otherwise = element(run, array->parts[2], indices, only_given);
        return then && otherwise ? rf_choose(run, array->parts[0], then, otherwise)
               : only_given      ? (then ? then : otherwise)
                                 : NULL;
    }
    case RF_TERM_SERIES:
        return element_of_series(run, array, indices, only_given);
    case RF_TERM_LIST:
        return element_of_list(run, array, indices, only_given);
    case RF_TERM_FILLED:
        return only_given ? NULL : array->parts[0];
    case RF_TERM_RANGE:
        return only_given || indices->count > 1 ? NULL
                                                : element_of_range(run, array, &indices->at[0]);
    case RF_TERM_UNKNOWN:
        return only_given ? NULL : array;
    default:
        return only_given || !rf_term_is_formula(array) ? NULL
                                                        : element_of_formula(run, array, indices);
    }
}

/* The list of the elements along the slice at @position, or NULL if none is given. */
static const RfTerm *slice(RfInterpreter *run, const RfTerm *array, RfIndices indices,
                           size_t position)
{
    const RfIndex span = indices.at[position];
    g_autoptr(GPtrArray) entries = g_ptr_array_new();
    for (size_t k = 0; span.value + (double)k <= span.last; k++) {
        indices.at[position] = constant(span.value + (double)k);
        if (k == LONGEST_SLICE)
            return NULL;
        if (isinf(span.last) && !element(run, array, &indices, true))
            break;
        g_ptr_array_add(entries, (RfTerm *)rf_array_get(run, array, &indices));
    }
    return entries->len > 0 ? rf_term_of_array(run->pool, RF_TERM_LIST, array->line, NULL, entries)
                            : NULL;
}

static RfIndex everything(const RfInterpreter *run)
{
    return (RfIndex){.kind = RF_INDEX_SLICE, .value = run->dialect->first_index, .last = INFINITY};
}

const RfTerm *rf_as_list(RfInterpreter *run, const RfTerm *value)
{
    if (value->kind == RF_TERM_ELEMENT || value->kind == RF_TERM_BRANCH ||
        value->kind == RF_TERM_SERIES)
        return slice(run, value, (RfIndices){1, {everything(run)}}, 0);
    return value->kind == RF_TERM_LIST ? value : NULL;
}

static size_t slice_position(const RfIndices *indices)
{
    for (size_t i = 0; i < indices->count; i++)
        if (indices->at[i].kind == RF_INDEX_SLICE)
            return i;
    return RF_NONE;
}

/* In Python, X[i] is a row of a table. */
static bool takes_row(const RfInterpreter *run, const RfIndices *indices)
{
    return run->dialect->has_plain_lists && indices->count < RF_MAX_INDICES &&
           indices->at[indices->count - 1].kind != RF_INDEX_KEY;
}

const RfTerm *rf_array_get(RfInterpreter *run, const RfTerm *array, const RfIndices *indices)
{
    const RfTerm *value = NULL;
    if (slice_position(indices) != RF_NONE) {
        value = slice(run, array, *indices, slice_position(indices));
    } else {
        RfIndices row = *indices;
        if (takes_row(run, indices)) {
            row.at[row.count++] = everything(run);
            value = slice(run, array, row, indices->count);
        }
        value = value ? value : element(run, array, indices, false);
    }
    return value ? value
           : array->kind == RF_TERM_UNKNOWN
               ? array
               : rf_term_unknown(run->pool, array->line,
                                 _("an element of this array is used, but is not given"));
}

const RfTerm *rf_array_entry(RfInterpreter *run, const RfTerm *array, size_t position)
{
    return rf_array_get(run, array,
                        &(RfIndices){1, {constant((double)position + run->dialect->first_index)}});
}

/* A copy of a list with the entry of this key replaced; NULL if it has none. */
static const RfTerm *replace_by_key(RfInterpreter *run, const RfTerm *list,
                                    const RfIndices *indices, const RfTerm *value)
{
    for (size_t i = 0; list->kind == RF_TERM_LIST && indices->count == 1 && i < list->count; i++) {
        const RfTerm *entry = list->parts[i];
        if (entry->kind != RF_TERM_PAIR ||
            g_strcmp0(entry->parts[0]->text, indices->at[0].key) != 0)
            continue;
        RfTerm *copy = rf_term_copy(run->pool, list);
        copy->parts[i] = RF_TERM(run->pool, RF_TERM_PAIR, value->line, NULL, entry->parts[0],
                                 rf_name_value(run, indices->at[0].key, value, false));
        return copy;
    }
    return NULL;
}

const RfTerm *rf_array_set(RfInterpreter *run, const RfTerm *array, const RfIndices *indices,
                           const RfTerm *value, const char *name)
{
    const RfTerm *list = rf_as_list(run, value),
                 *replaced = replace_by_key(run, array, indices, value);
    if (replaced)
        return replaced;
    RfIndices each = *indices;
    if (list && slice_position(&each) == RF_NONE && takes_row(run, &each))
        each.at[each.count++] = everything(run);
    const size_t position = slice_position(&each);
    if (list && position != RF_NONE) {
        const double first = each.at[position].value;
        for (size_t k = 0; k < list->count && !rf_term_pool_is_spent(run->pool); k++) {
            each.at[position] = constant(first + (double)k);
            array = rf_array_set(run, array, &each, rf_term_entry(list->parts[k]), name);
        }
        return array;
    }
    const bool has_key = indices->at[indices->count - 1].kind == RF_INDEX_KEY;
    if (value->kind == RF_TERM_OPERATION ||
        (value->kind == RF_TERM_NUMBER && rf_indices_time(indices) == RF_NONE))
        value = rf_name_value(run, element_name(run, name, indices), value, !has_key);
    RfTerm *assigned = RF_TERM(run->pool, RF_TERM_ELEMENT, value->line, NULL, array, value);
    assigned->indices =
        memcpy(rf_term_pool_allocate(run->pool, sizeof *indices), indices, sizeof *indices);
    return assigned;
}

const RfTerm *rf_array_append(RfInterpreter *run, const RfTerm *array, const RfTerm *value,
                              const char *name)
{
    if (!isnan(last_position(array)))
        return rf_array_set(
            run, array,
            &(RfIndices){1, {{.kind = RF_INDEX_TIMED, .value = last_position(array) + 1}}}, value,
            name);
    if (array->kind != RF_TERM_LIST)
        return rf_term_unknown(run->pool, value->line,
                               _("an element of this array is used, but is not given"));
    g_autoptr(GPtrArray) entries = g_ptr_array_new();
    for (size_t i = 0; i <= array->count; i++)
        g_ptr_array_add(entries, (RfTerm *)(i < array->count ? array->parts[i] : value));
    return rf_term_of_array(run->pool, RF_TERM_LIST, array->line, array->text, entries);
}

double rf_array_latest(RfInterpreter *run, const RfTerm *array, const RfIndices *indices)
{
    double latest = -INFINITY;
    for (; array->kind == RF_TERM_ELEMENT && !rf_term_pool_is_spent(run->pool);
         array = array->parts[0]) {
        const RfIndices *assigned = array->indices;
        if (rf_indices_time(assigned) == RF_NONE)
            continue;
        RfIndices moved = *indices;
        const double time = moved.at[rf_indices_time(indices)].value =
            assigned->at[rf_indices_time(assigned)].value;
        if (rf_indices_match(run, assigned, &moved))
            latest = fmax(latest, time);
    }
    for (size_t i = 1;
         array->kind == RF_TERM_BRANCH && i < array->count && !rf_term_pool_is_spent(run->pool);
         i++)
        latest = fmax(latest, rf_array_latest(run, array->parts[i], indices));
    return latest;
}
