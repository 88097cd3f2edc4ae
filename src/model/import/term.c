/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "model/import/term.h"

#include "model/syntax/diagnostic.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#define MOST_WORK (4 * (size_t)RF_MAX_EXPANSION)
#define STRING_CHUNK 4096

RfTermPool rf_term_pool_init(void)
{
    return (RfTermPool){g_ptr_array_new_with_free_func(g_free), g_string_chunk_new(STRING_CHUNK),
                        0};
}

void rf_term_pool_clear(RfTermPool *pool)
{
    g_ptr_array_unref(pool->blocks);
    g_string_chunk_free(pool->strings);
}

void *rf_term_pool_allocate(RfTermPool *pool, size_t size)
{
    void *block = g_malloc0(size);
    g_ptr_array_add(pool->blocks, block);
    pool->work += 1 + size / sizeof(RfTerm);
    return block;
}

static G_GNUC_PRINTF(2, 0) const
    char *print(RfTermPool *pool, const char *format, va_list arguments)
{
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    return g_string_chunk_insert_const(pool->strings, text);
}

const char *rf_term_pool_print(RfTermPool *pool, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *text = print(pool, format, arguments);
    va_end(arguments);
    return text;
}

bool rf_term_pool_is_spent(RfTermPool *pool)
{
    return ++pool->work > MOST_WORK;
}

static const char *too_deep(RfTermPool *pool)
{
    return rf_term_pool_print(pool, _("past the limit of %d %s"), RF_MAX_DEPTH,
                              _("levels of nesting"));
}

RfTerm *rf_term_new(RfTermPool *pool, RfTermKind kind, size_t line, const char *text, size_t count,
                    const RfTerm *const *parts)
{
    RfTerm *term = rf_term_pool_allocate(pool, sizeof *term + count * sizeof(RfTerm *));
    *term = (RfTerm){.kind = kind, .line = line, .text = text, .count = count};
    for (size_t i = 0; i < count; i++) {
        term->parts[i] = parts[i];
        term->depth = MAX(term->depth, parts[i]->depth + 1);
        term->is_swept |= parts[i]->is_swept;
    }
    if (term->depth > RF_MAX_DEPTH)
        *term = (RfTerm){
            .kind = RF_TERM_UNKNOWN, .line = line, .text = too_deep(pool), .depth = RF_MAX_DEPTH};
    return term;
}

RfTerm *rf_term_of_array(RfTermPool *pool, RfTermKind kind, size_t line, const char *text,
                         const GPtrArray *parts)
{
    return rf_term_new(pool, kind, line, text, parts->len, (const RfTerm *const *)parts->pdata);
}

RfTerm *rf_term_copy(RfTermPool *pool, const RfTerm *term)
{
    const size_t size = sizeof *term + term->count * sizeof(RfTerm *);
    return memcpy(rf_term_pool_allocate(pool, size), term, size);
}

RfTerm *rf_term_leaf(RfTermPool *pool, RfTermKind kind, size_t line, const char *text)
{
    return rf_term_new(pool, kind, line, text, 0, NULL);
}

const RfTerm *rf_term_number(RfTermPool *pool, size_t line, double number)
{
    RfTerm *term = rf_term_leaf(pool, RF_TERM_NUMBER, line, NULL);
    term->number = number;
    return term;
}

const RfTerm *rf_term_unknown(RfTermPool *pool, size_t line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *cause = print(pool, format, arguments);
    va_end(arguments);
    return rf_term_leaf(pool, RF_TERM_UNKNOWN, line, cause);
}

const RfTerm *rf_term_no_number(RfTermPool *pool, const RfTerm *term)
{
    return term->kind == RF_TERM_UNKNOWN
               ? term
               : rf_term_unknown(
                     pool, term->line,
                     _("a number is needed here, and this is a list, a text or a function"));
}

RfTerm *rf_term_declare(RfTermPool *pool, size_t line, RfIdentifier identifier)
{
    RfTerm *term = rf_term_leaf(pool, RF_TERM_IDENTIFIER, line, NULL);
    term->identifier = rf_term_pool_allocate(pool, sizeof identifier);
    *term->identifier = identifier;
    if (identifier.kind == RF_IDENTIFIER_DEFINITION)
        term->is_swept = identifier.value->is_swept;
    return term;
}

const RfNameBinding *rf_bind_name(RfTermPool *pool, const RfNameBinding *outer, const char *name,
                                  const RfTerm *value)
{
    RfNameBinding *binding = rf_term_pool_allocate(pool, sizeof *binding);
    *binding = (RfNameBinding){name, value, outer};
    return binding;
}

const RfTerm *rf_find_name(RfTermPool *pool, const RfNameBinding *bindings, const char *name)
{
    for (; bindings && !rf_term_pool_is_spent(pool); bindings = bindings->outer)
        if (g_str_equal(bindings->name, name))
            return bindings->value;
    return NULL;
}

bool rf_term_is(const RfTerm *term, RfTermKind kind, const char *text)
{
    return term->kind == kind && g_strcmp0(term->text, text) == 0;
}

static bool is_defined(const RfTerm *term)
{
    return term->kind == RF_TERM_IDENTIFIER &&
           (term->identifier->kind == RF_IDENTIFIER_DEFINITION ||
            term->identifier->kind == RF_IDENTIFIER_ALIAS);
}

const RfTerm *rf_term_resolve(const RfTerm *term)
{
    /* Definitions may be circular. */
    for (size_t i = 0; i < RF_MAX_DEPTH && is_defined(term); i++)
        term = term->identifier->value;
    return term;
}

/* Both are NaN if it is not linear. */
typedef struct {
    double slope, offset;
} Linear;

static const Linear not_linear = {NAN, NAN};

static Linear combine(const char *sign, Linear a, Linear b)
{
    if (g_str_equal(sign, "+"))
        return (Linear){a.slope + b.slope, a.offset + b.offset};
    if (g_str_equal(sign, "-"))
        return (Linear){a.slope - b.slope, a.offset - b.offset};
    if (g_str_equal(sign, "*") && (a.slope == 0 || b.slope == 0))
        return (Linear){a.slope * b.offset + a.offset * b.slope, a.offset * b.offset};
    if (g_str_equal(sign, "/") && b.slope == 0)
        return (Linear){a.slope / b.offset, a.offset / b.offset};
    if (g_str_equal(sign, "^") && a.slope == 0 && b.slope == 0)
        return (Linear){0, pow(a.offset, b.offset)};
    return not_linear;
}

static Linear linear_form(RfTermPool *pool, const RfTerm *term, size_t depth)
{
    if (depth > RF_MAX_DEPTH || rf_term_pool_is_spent(pool))
        return not_linear;
    if (term->kind == RF_TERM_NUMBER || term->kind == RF_TERM_TIME)
        return (Linear){term->kind == RF_TERM_TIME, term->number};
    if (is_defined(term) ||
        (term->kind == RF_TERM_IDENTIFIER && term->identifier->kind == RF_IDENTIFIER_PARAMETER))
        return linear_form(pool, term->identifier->value, depth + 1);
    if (term->kind != RF_TERM_OPERATION || term->count == 0 || term->count > 2)
        return not_linear;
    const Linear first = linear_form(pool, term->parts[0], depth + 1);
    if (isnan(first.offset))
        return not_linear;
    if (term->count == 2)
        return combine(term->text, first, linear_form(pool, term->parts[1], depth + 1));
    if (g_str_equal(term->text, "floor") && first.slope == 0)
        return (Linear){0, floor(first.offset)};
    return g_str_equal(term->text, "-") ? (Linear){-first.slope, -first.offset} : not_linear;
}

bool rf_term_is_linear(RfTermPool *pool, const RfTerm *term, double *slope, double *offset)
{
    const Linear linear = linear_form(pool, term, 0);
    *slope = linear.slope;
    *offset = linear.offset;
    return isfinite(*slope) && isfinite(*offset);
}

double rf_term_value(RfTermPool *pool, const RfTerm *term)
{
    double slope, offset;
    return rf_term_is_linear(pool, term, &slope, &offset) && slope == 0 ? offset : NAN;
}

static const RfTerm *collect(RfTermPool *pool, const RfTerm *term, GHashTable *seen,
                             GPtrArray *identifiers, size_t depth)
{
    if (depth > RF_MAX_DEPTH || rf_term_pool_is_spent(pool))
        return rf_term_leaf(pool, RF_TERM_UNKNOWN, term->line, too_deep(pool));
    if (!rf_term_is_formula(term))
        return rf_term_no_number(pool, term);
    const RfTerm *failure = NULL;
    if (g_hash_table_add(seen, (RfTerm *)term)) {
        for (size_t i = 0; i < term->count && !failure; i++)
            failure = collect(pool, term->parts[i], seen, identifiers, depth + 1);
        if (!failure && is_defined(term))
            failure = collect(pool, term->identifier->value, seen, identifiers, depth + 1);
    }
    if (term->kind == RF_TERM_IDENTIFIER)
        g_ptr_array_add(identifiers, term->identifier);
    return failure;
}

const RfTerm *rf_term_collect(RfTermPool *pool, const RfTerm *term, GHashTable *seen,
                              GPtrArray *identifiers)
{
    return collect(pool, term, seen, identifiers, 0);
}
