/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "model/import/writer.h"

#include "base/number.h"
#include "base/state.h"
#include "model/graph/functions.h"
#include "model/import/spelling.h"
#include "model/syntax/diagnostic.h"
#include "model/syntax/syntax-tree.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#define GUESSED_START "0.5"

typedef struct {
    RfForeignText *foreign;
    RfTermPool *pool;
    const RfFoundModel *model;
    GHashTable *values;
    GHashTable *terms;      /* the set of all that the rules use */
    GHashTable *uses;       /* from an identifier to their number */
    GPtrArray *identifiers; /* each once, after those that its definition uses */
    GHashTable *taken;      /* the set of the names that are given */
    RfTermNames names;
    RfWrittenModel out;
} Writer;

void rf_written_model_clear(RfWrittenModel *written)
{
    g_string_free(written->declarations, TRUE);
    g_string_free(written->equations, TRUE);
    g_ptr_array_unref(written->missing);
    g_array_unref(written->lines);
    g_hash_table_unref(written->used);
}

static RfIdentifier *variable_at(const Writer *writer, size_t position)
{
    return writer->model->variables->parts[position]->identifier;
}

static size_t n_variables(const Writer *writer)
{
    return writer->model->variables->count;
}

static bool is_own_variable(const Writer *writer, const RfIdentifier *identifier)
{
    for (size_t i = 0; i < n_variables(writer); i++)
        if (variable_at(writer, i) == identifier)
            return true;
    return false;
}

static void fail(Writer *writer, const RfTerm *failure)
{
    if (failure && !writer->out.failure)
        writer->out.failure = failure;
}

static void note_line(Writer *writer, const RfTerm *term)
{
    g_hash_table_add(writer->out.used, GSIZE_TO_POINTER(term->line));
}

/* An order must be a parameter. Those that are the same number share one. */
static void name_orders(Writer *writer)
{
    for (size_t i = 0; i < n_variables(writer) && variable_at(writer, i)->order; i++) {
        const RfTerm *order = rf_term_resolve(variable_at(writer, i)->order);
        const double value = rf_term_value(writer->pool, order);
        for (size_t k = 0; k < i && !order->identifier; k++)
            if (variable_at(writer, k)->order->identifier &&
                variable_at(writer, k)->order->identifier->is_provisional &&
                rf_term_value(writer->pool, variable_at(writer, k)->order) == value)
                order = variable_at(writer, k)->order;
        if (!order->identifier && !isnan(value))
            order = rf_term_declare(writer->pool, order->line,
                                    (RfIdentifier){.kind = RF_IDENTIFIER_PARAMETER,
                                                   .name = "alpha",
                                                   .is_provisional = true,
                                                   .value = order});
        if (!order->identifier || order->identifier->kind == RF_IDENTIFIER_VARIABLE)
            fail(writer, order->kind == RF_TERM_UNKNOWN
                             ? order
                             : rf_term_unknown(writer->pool, order->line,
                                               _("an order must be a number or a name")));
        variable_at(writer, i)->order = order;
    }
}

static void collect(Writer *writer)
{
    g_autoptr(GPtrArray) uses = g_ptr_array_new();
    for (size_t i = 0; i < n_variables(writer); i++) {
        const RfIdentifier *variable = variable_at(writer, i);
        if (variable->order)
            fail(writer, rf_term_collect(writer->pool, variable->order, writer->terms, uses));
        fail(writer, rf_term_collect(writer->pool, variable->rule, writer->terms, uses));
        note_line(writer, writer->model->variables->parts[i]);
    }
    for (guint i = 0; i < uses->len; i++) {
        RfIdentifier *identifier = uses->pdata[i];
        const guint count = GPOINTER_TO_UINT(g_hash_table_lookup(writer->uses, identifier));
        g_hash_table_insert(writer->uses, identifier, GUINT_TO_POINTER(count + 1));
        if (count == 0)
            g_ptr_array_add(writer->identifiers, identifier);
        if (identifier->kind == RF_IDENTIFIER_VARIABLE && !is_own_variable(writer, identifier))
            fail(writer,
                 rf_term_unknown(writer->pool, writer->model->variables->line,
                                 _("%s changes with time, but has no equation"), identifier->name));
    }
}

static bool is_reserved(const Writer *writer, const char *name)
{
    g_autofree char *lower = g_ascii_strdown(name, -1);
    return rf_is_reserved_word(name) || g_str_equal(lower, "pi") ||
           (rf_function_find(name) && !g_str_equal(lower, "gamma")) ||
           g_hash_table_contains(writer->taken, name);
}

static void give_name(Writer *writer, RfIdentifier *identifier)
{
    g_autoptr(GString) wish = g_string_new_len(
        identifier->name, (gssize)MIN(strlen(identifier->name), RF_MAX_NAME_LENGTH / 2));
    g_strcanon(wish->str, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS, '_');
    while (wish->len > 0 && wish->str[wish->len - 1] == '_')
        g_string_truncate(wish, wish->len - 1);
    /* x_n would be x. */
    if (g_str_has_suffix(wish->str, "_n") || g_str_has_suffix(wish->str, "_t"))
        g_string_erase(wish, (gssize)wish->len - 2, 1);
    if (!g_ascii_isalpha(wish->str[0]))
        g_string_insert_c(g_string_erase(wish, 0, (gssize)strspn(wish->str, "_")), 0, 'u');
    if (identifier->kind == RF_IDENTIFIER_DEFINITION &&
        g_hash_table_contains(writer->taken, wish->str))
        g_string_append(wish, "_new");
    const char *name = rf_term_pool_print(writer->pool, "%s", wish->str);
    for (size_t k = 2; is_reserved(writer, name) && !rf_term_pool_is_spent(writer->pool); k++)
        name = rf_term_pool_print(writer->pool, "%s_%zu", wish->str, k);
    g_hash_table_add(writer->taken, (char *)name);
    g_hash_table_insert(writer->names.names, identifier, (char *)name);
    writer->names.hides_gamma |= g_ascii_strcasecmp(name, "gamma") == 0;
}

/* One that is used once needs no name, if it is a whole rule or had none in the text. */
static bool is_written_out(const Writer *writer, const RfIdentifier *identifier)
{
    if (identifier->kind != RF_IDENTIFIER_DEFINITION ||
        GPOINTER_TO_UINT(g_hash_table_lookup(writer->uses, identifier)) > 1)
        return identifier->kind == RF_IDENTIFIER_ALIAS;
    for (size_t i = 0; i < n_variables(writer); i++)
        if (variable_at(writer, i)->rule->identifier == identifier)
            return true;
    return identifier->is_provisional;
}

static void give_names(Writer *writer)
{
    GHashTableIter terms;
    g_hash_table_iter_init(&terms, writer->terms);
    for (void *key; g_hash_table_iter_next(&terms, &key, NULL);) {
        const RfTerm *term = key;
        if (term->kind == RF_TERM_TIME || (term->kind == RF_TERM_IDENTIFIER && term->number != 0))
            g_hash_table_add(writer->taken, (char *)writer->names.time);
        if (term->kind <= RF_TERM_OPERATION)
            note_line(writer, term);
    }
    for (size_t i = 0; i < n_variables(writer); i++)
        give_name(writer, variable_at(writer, i));
    for (int is_definition = 0; is_definition < 2; is_definition++)
        for (guint i = 0; i < writer->identifiers->len; i++) {
            RfIdentifier *identifier = writer->identifiers->pdata[i];
            if (identifier->kind != RF_IDENTIFIER_VARIABLE &&
                (identifier->kind == RF_IDENTIFIER_DEFINITION) == is_definition &&
                !is_written_out(writer, identifier))
                give_name(writer, identifier);
        }
}

static const char *name_of(const Writer *writer, const RfIdentifier *identifier)
{
    return g_hash_table_lookup(writer->names.names, identifier);
}

/* A formula of numbers alone, or NULL. */
static const char *spell_number(Writer *writer, const RfTerm *value)
{
    g_autoptr(GHashTable) none = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) terms = g_hash_table_new(NULL, NULL);
    g_autoptr(GPtrArray) identifiers = g_ptr_array_new();
    g_autoptr(GString) text = g_string_new(NULL);
    if (!value || rf_term_collect(writer->pool, value, terms, identifiers) ||
        !rf_term_spell(text, value, &(RfTermNames){none, "?", writer->names.hides_gamma}) ||
        strpbrk(text->str, "?<>="))
        return NULL;
    note_line(writer, value);
    note_line(writer,
              rf_term_resolve(value)->identifier && rf_term_resolve(value)->identifier->value
                  ? rf_term_resolve(value)->identifier->value
                  : value);
    return rf_term_pool_print(writer->pool, "%s", text->str);
}

/* The value that is given for @identifier, or else the text's own; NULL if it is missing. */
static const char *value_of(Writer *writer, const RfIdentifier *identifier)
{
    const char *name = name_of(writer, identifier), *own = spell_number(writer, identifier->value);
    const char *given = writer->values ? g_hash_table_lookup(writer->values, name) : NULL;
    if (!given && !own)
        g_ptr_array_add(writer->out.missing, (char *)name);
    return given ? given : own;
}

static bool is_second_operand(const Writer *writer, const RfIdentifier *identifier,
                              const char *sign, bool after_one)
{
    GHashTableIter terms;
    g_hash_table_iter_init(&terms, writer->terms);
    for (void *key;
         g_hash_table_iter_next(&terms, &key, NULL) && !rf_term_pool_is_spent(writer->pool);) {
        const RfTerm *term = key;
        if (rf_term_is(term, RF_TERM_OPERATION, sign) && term->count == 2 &&
            term->parts[1]->identifier == identifier &&
            (!after_one || (term->parts[0]->kind == RF_TERM_NUMBER && term->parts[0]->number == 1)))
            return true;
    }
    return false;
}

/* A value and a range, from its usual meaning or its place in the formulas. */
static const char *guess(const Writer *writer, const RfIdentifier *identifier)
{
    static const RfSpelling usual[] = {{"K", "5 in 0.1..20"},
                                       {"r", "1 in 0..4"},
                                       {"h", "0.1 in 0.01..2"},
                                       {"dt", "0.1 in 0.01..2"},
                                       {"tau", "1 in 0..5"}};
    if (is_second_operand(writer, identifier, "-", true))
        return "0.3 in 0..1";
    for (size_t i = 0; i < G_N_ELEMENTS(usual); i++)
        if (g_str_equal(identifier->name, usual[i].written))
            return usual[i].meaning;
    return is_second_operand(writer, identifier, "/", false) ? "1 in 0.1..5" : "0.5 in 0..3";
}

static void write_variables(Writer *writer)
{
    GString *out = writer->out.declarations;
    g_autoptr(GString) negative = g_string_new(NULL);
    for (size_t i = 0; i < n_variables(writer); i++) {
        const char *name = name_of(writer, variable_at(writer, i)),
                   *start = value_of(writer, variable_at(writer, i));
        g_string_append_printf(out, "var   %s = %s\n", name, start ? start : GUESSED_START);
        if (start && *start == '-')
            g_string_append_printf(negative, "%s %s", negative->len ? "," : "signed", name);
    }
    if (negative->len > 0)
        g_string_append_printf(out, "%s\n", negative->str);
}

/* " for x, y" if it is the order of some variables, "" if of all, and NULL if it is none. */
static const char *scope_of_order(Writer *writer, const RfIdentifier *identifier)
{
    const char *list = NULL;
    size_t count = 0;
    for (size_t i = 0; i < n_variables(writer); i++) {
        const RfIdentifier *variable = variable_at(writer, i);
        if (variable->order && variable->order->identifier == identifier)
            list = rf_term_pool_print(writer->pool, "%s%s %s", list ? list : "",
                                      count++ ? "," : " for", name_of(writer, variable));
    }
    return count == n_variables(writer) ? "" : list;
}

static const char *spell_range(Writer *writer, RfRange range)
{
    return rf_term_pool_print(writer->pool, "%s..%s", rf_number_exact(range.low).text,
                              rf_number_exact(range.high).text);
}

static void write_parameters(Writer *writer)
{
    GString *out = writer->out.declarations;
    const RfIdentifier *swept = NULL;
    for (guint i = 0; i < writer->identifiers->len; i++) {
        const RfIdentifier *parameter = writer->identifiers->pdata[i];
        if (parameter->kind > RF_IDENTIFIER_PARAMETER)
            continue;
        const char *value = value_of(writer, parameter), *scope = scope_of_order(writer, parameter);
        g_string_append_printf(out, "%s %s = %s", scope ? "order" : "param",
                               name_of(writer, parameter),
                               value   ? value
                               : scope ? "0.9"
                                       : guess(writer, parameter));
        if (rf_range_is_set(parameter->range) && !scope) {
            g_string_append_printf(out, " in %s", spell_range(writer, parameter->range));
            swept = parameter;
        }
        g_string_append_printf(out, "%s\n", scope ? scope : "");
    }
    const char *step = spell_number(writer, writer->model->step);
    if (step)
        g_string_append_printf(out, "step  %s = %s\n",
                               g_hash_table_contains(writer->taken, "h") ? "step" : "h", step);
    if (swept)
        g_string_append_printf(out, "vary  %s = %s\n", name_of(writer, swept),
                               spell_range(writer, swept->range));
}

static void write_formula(Writer *writer, const RfTerm *formula)
{
    if (!rf_term_spell(writer->out.equations, formula, &writer->names))
        fail(writer, rf_term_unknown(writer->pool, formula->line,
                                     _("this formula is defined by itself, or is past the limits "
                                       "when it is written out")));
    g_string_append_c(writer->out.equations, '\n');
    g_array_append_val(writer->out.lines, formula->line);
}

static void write_equations(Writer *writer)
{
    GString *out = writer->out.equations;
    const bool is_map = rf_is_own_map(writer->model->scheme);
    if (!is_map) {
        g_string_append_printf(out, "scheme %s\n", writer->model->scheme->name);
        g_array_append_val(writer->out.lines, writer->model->variables->line);
    }
    g_string_append_c(out, '\n');
    g_array_append_val(writer->out.lines, writer->model->variables->line);
    for (guint i = 0; i < writer->identifiers->len && !writer->out.failure; i++) {
        const RfIdentifier *definition = writer->identifiers->pdata[i];
        if (definition->kind != RF_IDENTIFIER_DEFINITION || !name_of(writer, definition))
            continue;
        g_string_append_printf(out, "let %s = ", name_of(writer, definition));
        write_formula(writer, definition->value);
    }
    for (size_t i = 0; i < n_variables(writer); i++) {
        g_string_append_printf(
            out, is_map ? "%s[n+1] = " : "d%s/dt = ", name_of(writer, variable_at(writer, i)));
        write_formula(writer, variable_at(writer, i)->rule);
    }
}

static bool is_used(const Writer *writer, const RfTerm *value)
{
    for (size_t i = 0;
         (value->kind == RF_TERM_LIST || value->kind == RF_TERM_PAIR) && i < value->count; i++)
        if (!rf_term_pool_is_spent(writer->pool) && is_used(writer, value->parts[i]))
            return true;
    if (value->kind == RF_TERM_IDENTIFIER)
        return g_hash_table_contains(writer->uses, value->identifier) ||
               (value->identifier->entries && is_used(writer, value->identifier->entries->value));
    return false;
}

/* Inner statements come before the blocks around them. */
static void note_statements(Writer *writer)
{
    const GArray *statements = writer->foreign->statements;
    GHashTable *used = writer->out.used;
    for (guint i = 0; i < statements->len; i++) {
        const RfStatementLines *lines = &g_array_index(statements, RfStatementLines, i);
        if (lines->value && is_used(writer, lines->value))
            g_hash_table_add(used, GSIZE_TO_POINTER(lines->first));
    }
    for (guint i = 0; i < statements->len; i++) {
        const RfStatementLines *lines = &g_array_index(statements, RfStatementLines, i);
        size_t line = lines->first;
        while (line <= lines->last && !rf_term_pool_is_spent(writer->pool) &&
               !g_hash_table_contains(used, GSIZE_TO_POINTER(line)))
            line++;
        const size_t last = line > lines->last ? 0 : lines->is_block ? lines->first : lines->last;
        for (line = lines->first; line <= last && !rf_term_pool_is_spent(writer->pool); line++)
            g_hash_table_add(used, GSIZE_TO_POINTER(line));
    }
}

RfWrittenModel rf_write_model(RfForeignText *foreign, const RfFoundModel *model, GHashTable *values)
{
    g_autoptr(GHashTable) terms = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) uses = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) names = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) taken = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GPtrArray) identifiers = g_ptr_array_new();
    Writer writer = {foreign,
                     &foreign->pool,
                     model,
                     values,
                     terms,
                     uses,
                     identifiers,
                     taken,
                     {names, rf_is_own_map(model->scheme) ? "n" : "t", false},
                     {NULL, g_string_new(NULL), g_string_new(NULL), g_ptr_array_new(),
                      g_array_new(FALSE, FALSE, sizeof(size_t)), g_hash_table_new(NULL, NULL)}};
    if (model->variables->kind != RF_TERM_LIST || n_variables(&writer) > RF_MAX_VARIABLES) {
        fail(&writer,
             rf_term_unknown(writer.pool, model->variables->line, _("past the limit of %d %s"),
                             RF_MAX_VARIABLES, _("variables")));
        return writer.out;
    }
    name_orders(&writer);
    collect(&writer);
    if (writer.out.failure)
        return writer.out;
    give_names(&writer);
    write_variables(&writer);
    write_parameters(&writer);
    write_equations(&writer);
    note_statements(&writer);
    return writer.out;
}
