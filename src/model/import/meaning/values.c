/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Arithmetic on formulas and vectors, and the names that values get. */
#include "model/import/meaning/interpreter.h"

#include <glib/gi18n.h>
#include <math.h>

#define MOST_OPERANDS 3
#define LONGEST_NAMED_LIST 64

const RfTerm *rf_as_formula(RfInterpreter *run, const RfTerm *value)
{
    if (value->kind == RF_TERM_RANGE)
        return rf_sweep(run, value, "p");
    const RfTerm *list = value->kind == RF_TERM_FILLED ? value : rf_as_list(run, value);
    if (list && list->count == 1)
        return rf_as_formula(run, rf_term_entry(list->parts[0]));
    return rf_term_is_formula(value) ? value : rf_term_no_number(run->pool, value);
}

static bool is_euler(const RfTerm *term)
{
    return rf_term_is(term, RF_TERM_OPERATION, "exp") && term->parts[0]->kind == RF_TERM_NUMBER &&
           term->parts[0]->number == 1;
}

static const RfTerm *operate_on_formulas(RfInterpreter *run, const char *sign, size_t count,
                                         const RfTerm *const *operands)
{
    const RfTerm *formulas[MOST_OPERANDS] = {NULL};
    bool is_filled = false;
    for (size_t i = 0; i < count; i++) {
        is_filled |= operands[i]->kind == RF_TERM_FILLED;
        formulas[i] = rf_as_formula(run, operands[i]);
        if (formulas[i]->kind == RF_TERM_UNKNOWN)
            return formulas[i];
    }
    const size_t line = operands[count - 1]->line;
    const RfTerm *result =
        count == 2 && *sign == '^' && is_euler(formulas[0])
            ? RF_TERM(run->pool, RF_TERM_OPERATION, line, "exp", formulas[1])
            : rf_term_new(run->pool, RF_TERM_OPERATION, line, sign, count, formulas);
    return is_filled ? RF_TERM(run->pool, RF_TERM_FILLED, line, NULL, result) : result;
}

static const RfTerm *multiply_matrix(RfInterpreter *run, const RfTerm *matrix, const RfTerm *vector)
{
    g_autoptr(GPtrArray) entries = g_ptr_array_new();
    for (size_t i = 0; i < matrix->count; i++) {
        const RfTerm *row = matrix->parts[i], *sum = NULL;
        if (row->kind != RF_TERM_LIST || row->count != vector->count || row->count == 0 ||
            vector->parts[0]->kind == RF_TERM_LIST)
            return rf_term_unknown(run->pool, matrix->line,
                                   _("only a matrix times a vector can be read"));
        for (size_t j = 0; j < row->count; j++) {
            const RfTerm *product =
                RF_OPERATE(run, "*", row->parts[j], rf_term_entry(vector->parts[j]));
            sum = sum ? RF_OPERATE(run, "+", sum, product) : product;
        }
        g_ptr_array_add(entries, (RfTerm *)sum);
    }
    return rf_term_of_array(run->pool, RF_TERM_LIST, matrix->line, NULL, entries);
}

/* [0]*n, and [x0] + [0]*n. */
static const RfTerm *join_plain_lists(RfInterpreter *run, const char *sign, const RfTerm *a,
                                      const RfTerm *b)
{
    if (*sign == '*' && a->kind == RF_TERM_LIST && a->count == 1)
        return RF_TERM(run->pool, RF_TERM_FILLED, a->line, NULL, a->parts[0]);
    if (*sign == '+' && a->kind == RF_TERM_LIST && b->kind == RF_TERM_FILLED)
        return rf_array_set(run, b, &(RfIndices){1, {{RF_INDEX_SLICE, 0, INFINITY, NULL, false}}},
                            a, "start");
    return rf_term_no_number(run->pool, a);
}

static const RfTerm *operate_on_entries(RfInterpreter *run, const char *sign, size_t count,
                                        const RfTerm *const *operands, const RfTerm *const *lists,
                                        const RfTerm *shape)
{
    g_autoptr(GPtrArray) entries = g_ptr_array_new();
    for (size_t k = 0; k < shape->count && !rf_term_pool_is_spent(run->pool); k++) {
        const RfTerm *parts[MOST_OPERANDS] = {NULL};
        for (size_t i = 0; i < count; i++) {
            if (lists[i] && lists[i]->count != shape->count)
                return rf_term_unknown(run->pool, shape->line, _("these lists differ in length"));
            parts[i] = lists[i] ? rf_term_entry(lists[i]->parts[k]) : operands[i];
        }
        g_ptr_array_add(entries, (RfTerm *)rf_operate(run, sign, count, parts));
    }
    return rf_term_of_array(run->pool, RF_TERM_LIST, shape->line, NULL, entries);
}

const RfTerm *rf_operate(RfInterpreter *run, const char *sign, size_t count,
                         const RfTerm *const *operands)
{
    const RfTerm *lists[MOST_OPERANDS] = {NULL}, *shape = NULL;
    bool has_vector = false;
    for (size_t i = 0; i < count; i++) {
        lists[i] = rf_as_list(run, operands[i]);
        shape = lists[i] ? lists[i] : shape;
        has_vector |= lists[i] && !lists[i]->text;
    }
    if (*sign == '@')
        return lists[0] && lists[1] ? multiply_matrix(run, lists[0], lists[1])
                                    : rf_operate(run, "*", count, operands);
    if (count == 2 && operands[0]->kind == RF_TERM_RANGE && !operands[0]->identifier &&
        (*sign == '+' || *sign == '-'))
        return RF_TERM(run->pool, RF_TERM_RANGE, operands[0]->line, NULL,
                       RF_OPERATE(run, sign, operands[0]->parts[0], operands[1]),
                       RF_OPERATE(run, sign, operands[0]->parts[1], operands[1]),
                       operands[0]->parts[2]);
    if (!shape)
        return operate_on_formulas(run, sign, count, operands);
    if (run->dialect->has_plain_lists && !has_vector && count == 2 && !g_ascii_isalpha(*sign))
        return join_plain_lists(run, sign, operands[0], operands[1]);
    return operate_on_entries(run, sign, count, operands, lists, shape);
}

const RfTerm *rf_choose(RfInterpreter *run, const RfTerm *condition, const RfTerm *then,
                        const RfTerm *otherwise)
{
    if (then == otherwise)
        return then;
    if (then->kind >= RF_TERM_FILLED || otherwise->kind >= RF_TERM_FILLED ||
        then->kind == RF_TERM_BRANCH || otherwise->kind == RF_TERM_BRANCH)
        return RF_TERM(run->pool, RF_TERM_BRANCH, condition->line, NULL, condition, then,
                       otherwise);
    return RF_OPERATE(run, "if", condition, then, otherwise);
}

static bool is_number(const RfTerm *term, double number)
{
    return term->kind == RF_TERM_NUMBER && term->number == number;
}

const RfTerm *rf_progression(RfInterpreter *run, const RfTerm *first, const RfTerm *step,
                             double offset)
{
    const RfTerm *term = rf_term_leaf(run->pool, RF_TERM_TIME, first->line, NULL);
    if (offset != 0)
        term = RF_OPERATE(run, offset > 0 ? "+" : "-", term,
                          rf_term_number(run->pool, first->line, fabs(offset)));
    if (!is_number(step, 1))
        term = RF_OPERATE(run, "*", step, term);
    return is_number(first, 0) ? term : RF_OPERATE(run, "+", first, term);
}

const RfTerm *rf_sweep(RfInterpreter *run, const RfTerm *values, const char *name)
{
    RfIdentifier swept = {.kind = RF_IDENTIFIER_PARAMETER, .name = name, .is_provisional = true};
    double value =
        values->count > 0 ? rf_term_value(run->pool, rf_term_entry(values->parts[0])) : NAN;
    RfRange range = {value, value};
    const size_t n_ends = values->kind == RF_TERM_RANGE ? 2 : values->count;
    for (size_t i = 1; i < n_ends; i++)
        rf_range_include(&range, rf_term_value(run->pool, rf_term_entry(values->parts[i])));
    if (values->kind == RF_TERM_RANGE && range.high > range.low) {
        const double step = rf_term_value(run->pool, values->parts[2]),
                     middle = rf_range_at(range, 0.5);
        value = step == 1 && value == floor(value) ? floor(middle) : middle;
    }
    if (isfinite(value)) {
        swept.value = rf_term_number(run->pool, values->line, value);
        swept.range = range.high > range.low ? range : swept.range;
    } else {
        swept.kind = RF_IDENTIFIER_FREE;
    }
    RfTerm *term = rf_term_declare(run->pool, values->line, swept);
    term->identifier = values->identifier ? values->identifier : term->identifier;
    term->is_swept = true;
    return term;
}

static bool is_made_of_numbers(RfInterpreter *run, const RfTerm *term)
{
    for (size_t i = 0; i < term->count; i++)
        if (rf_term_pool_is_spent(run->pool) || !is_made_of_numbers(run, term->parts[i]))
            return false;
    return term->kind == RF_TERM_NUMBER || term->kind == RF_TERM_OPERATION;
}

static const RfTerm *name_entries(RfInterpreter *run, const char *name, const RfTerm *list)
{
    RfTerm *named = rf_term_copy(run->pool, list);
    for (size_t i = 0; i < list->count; i++) {
        const RfTerm *entry = list->parts[i];
        const char *own =
            rf_term_pool_print(run->pool, "%s%zu", name, i + (size_t)run->dialect->first_index);
        if (entry->kind == RF_TERM_PAIR)
            named->parts[i] =
                RF_TERM(run->pool, RF_TERM_PAIR, entry->line, NULL, entry->parts[0],
                        rf_name_value(run, entry->parts[0]->text, entry->parts[1], false));
        else if (entry->kind != RF_TERM_IDENTIFIER)
            named->parts[i] = rf_name_value(run, own, entry, true);
    }
    return named;
}

const RfTerm *rf_name_value(RfInterpreter *run, const char *name, const RfTerm *value,
                            bool is_provisional)
{
    if (value->kind == RF_TERM_LIST && value->count <= LONGEST_NAMED_LIST &&
        !rf_term_pool_is_spent(run->pool))
        return name_entries(run, name, value);
    if (value->kind == RF_TERM_RANGE && !value->identifier) {
        RfTerm *range = rf_term_copy(run->pool, value);
        range->identifier = rf_sweep(run, value, name)->identifier;
        return range;
    }
    if (value->kind == RF_TERM_IDENTIFIER && value->identifier->is_provisional &&
        value->count == 0) {
        value->identifier->name = name;
        value->identifier->is_provisional = is_provisional;
    }
    if (value->kind != RF_TERM_NUMBER && value->kind != RF_TERM_OPERATION)
        return value;
    const RfIdentifierKind kind =
        is_made_of_numbers(run, value) ? RF_IDENTIFIER_PARAMETER : RF_IDENTIFIER_DEFINITION;
    return rf_term_declare(
        run->pool, value->line,
        (RfIdentifier){
            .kind = kind, .name = name, .is_provisional = is_provisional, .value = value});
}
