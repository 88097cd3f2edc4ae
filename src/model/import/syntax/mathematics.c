/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "model/import/syntax/mathematics.h"

#include "base/state.h"
#include "model/import/syntax/latex.h"
#include "model/import/syntax/left-side.h"
#include "model/import/syntax/prose.h"
#include "model/import/syntax/value-tables.h"
#include "model/syntax/diagnostic.h"

#include <glib/gi18n.h>
#include <string.h>

/* Without an equation's number, a label or a unit after it. NULL if it is only words. */
static const char *trim_right_side(RfClauseReader *reader, const char *right, bool is_equation)
{
    RfForeignText *foreign = reader->foreign;
    const char *groups[RF_MAX_GROUPS],
        *last = strrchr(right,
                        g_str_has_suffix(right, "]") || g_str_has_suffix(right, "] ") ? '[' : '(');
    if (last && last > right + 1 && last[-1] == ' ' && !strchr("+-*/^", last[-2]) &&
        !foreign->dialect->is_latex &&
        rf_foreign_match(
            foreign,
            "^[(\\[](?:(?:[Ee]q[a-z]*\\.? "
            "?|[A-Z]\\.)?[1-9]\\d*(?:\\.\\d+)?[a-z]?|([A-Za-z]{4,})[A-Za-z -]*)[)\\]]$",
            last, groups) &&
        (!*groups[1] || rf_is_prose_word(groups[1], strlen(groups[1]))))
        right = rf_term_pool_print(&foreign->pool, "%.*s", (int)(last - right), right);
    if (!is_equation &&
        rf_foreign_match(foreign,
                         "^([\\d.]+) +(yr|days?|years?|weeks?|months?|hours?|kg|km|mg|ha)\\b",
                         right, groups))
        return groups[1];
    if (is_equation ||
        !rf_foreign_match(foreign,
                          "^(?:(-?[\\d.,]+(?:[eE][-+]?\\d+|/[\\d.]+)?) +|(?=[A-Za-z]{3,} "
                          "[a-z]{2}))([A-Za-z]{3,}|in|at|to|as|on|of)\\b",
                          right, groups) ||
        !rf_is_prose_word(groups[2], strlen(groups[2])) ||
        g_hash_table_contains(reader->vocabulary.words, groups[2]))
        return right;
    return *groups[1] ? groups[1] : NULL;
}

static const RfTerm *make_function(RfClauseReader *reader, const RfLeftSide *left,
                                   const char *right, size_t line)
{
    RfForeignText *foreign = reader->foreign;
    g_auto(GStrv) names = g_strsplit(left->arguments, ",", RF_MAX_ARGUMENTS);
    g_autoptr(GPtrArray) arguments = g_ptr_array_new();
    for (char **name = names; *name; name++) {
        const RfTerm *argument = rf_parse_letters(foreign, &reader->vocabulary, *name, line);
        g_ptr_array_add(
            arguments,
            (RfTerm *)(argument->kind == RF_TERM_APPLICATION ? argument->parts[0] : argument));
    }
    return RF_TERM(&foreign->pool, RF_TERM_FUNCTION, line, left->equation.name,
                   rf_term_of_array(&foreign->pool, RF_TERM_LIST, line, NULL, arguments),
                   rf_parse_letters(foreign, &reader->vocabulary, right, line));
}

/* 2,500 may have a decimal comma, unless other values have a point. */
static const RfTerm *read_value(RfClauseReader *reader, const char *text, size_t line)
{
    RfForeignText *foreign = reader->foreign;
    const char *groups[RF_MAX_GROUPS];
    if (!rf_foreign_match(foreign, "^(-?\\d+),(\\d+) *$", text, groups))
        return rf_parse_letters(foreign, &reader->vocabulary, text, line);
    const bool has_thousands = strlen(groups[2]) == strlen("000") && !g_str_equal(groups[1], "0");
    const char *readings[] = {
        rf_term_pool_print(&foreign->pool, "%s.%s", groups[1], groups[2]),
        rf_term_pool_print(&foreign->pool, "%s%s", groups[1], has_thousands ? groups[2] : "")};
    if (has_thousands && rf_foreign_match(foreign, "= *\\d+\\.\\d", reader->text, NULL))
        return rf_parse_letters(foreign, &reader->vocabulary, readings[1], line);
    const RfTerm *unknown;
    const size_t chosen = rf_foreign_ask_either(
        foreign, line, rf_term_pool_print(&foreign->pool, _("what is “%s”?"), groups[0]),
        readings[0], readings[1], &unknown);
    return chosen == RF_NONE
               ? unknown
               : rf_parse_letters(foreign, &reader->vocabulary, readings[chosen], line);
}

static void read_clause(RfClauseReader *reader, const RfClause *clause, const RfLeftSide *left,
                        GPtrArray *definitions)
{
    RfForeignText *foreign = reader->foreign;
    RfTermPool *pool = &foreign->pool;
    const size_t line = clause->line;
    const char *text = left->kind == RF_LEFT_OTHER
                           ? NULL
                           : trim_right_side(reader, clause->right, left->equation.scheme);
    if (!text)
        return;
    const RfStatementLines lines = {.first = line, .last = clause->last_line};
    g_array_append_val(foreign->statements, lines);
    const RfTerm *name = rf_term_leaf(pool, RF_TERM_NAME, line, left->equation.name);
    const RfTerm *right = left->kind == RF_LEFT_FUNCTION ? make_function(reader, left, text, line)
                                                         : read_value(reader, text, line);
    if (clause->fragment)
        right =
            rf_term_unknown(pool, clause->last_line,
                            _("“%s” may or may not belong to the equation before it; give each "
                              "equation a line of its own"),
                            rf_foreign_quote(foreign, clause->fragment, strlen(clause->fragment)));
    if (left->kind >= RF_LEFT_NAME) {
        /* Functions come first, since a definition may call one that stands below it. */
        g_ptr_array_insert(definitions, left->kind == RF_LEFT_FUNCTION ? 0 : -1,
                           RF_TERM(pool, RF_TERM_ASSIGNMENT, line, NULL, name, right));
        return;
    }
    RfStatedEquation equation = left->equation;
    equation.line = line;
    equation.right = left->kind == RF_LEFT_INCREMENT
                         ? RF_TERM(pool, RF_TERM_OPERATION, line, "+", name, right)
                         : right;
    if (left->factor)
        equation.right =
            RF_TERM(pool, RF_TERM_OPERATION, line, "/", right,
                    rf_parse_letters(foreign, &reader->vocabulary, left->factor, line));
    equation.order =
        left->order ? rf_parse_letters(foreign, &reader->vocabulary, left->order, line) : NULL;
    g_array_append_val(foreign->equations, equation);
}

/* The caller frees the first group, or NULL. */
static char *search_text(const char *pattern, const char *text)
{
    g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_RAW | G_REGEX_CASELESS, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    return g_regex_match(regex, text, 0, &match) ? g_match_info_fetch(match, 1) : NULL;
}

/* "with the initial value (0.5, 0.6)" is a vector of starts by its usual name. */
static void read_unnamed_start(RfClauseReader *reader, GPtrArray *definitions)
{
    RfTermPool *pool = &reader->foreign->pool;
    g_autofree char *tuple =
        search_text("(?:(?:initial|starting) (?:value|condition|point|state)s?+(?: is| are| at)?+|"
                    "start(?:s|ing)?+ (?:from|at)(?: the point)?+)[ ;:]*+(\\([-\\d., ]{3,200}+\\))",
                    reader->text);
    if (tuple)
        g_ptr_array_add(definitions,
                        RF_TERM(pool, RF_TERM_ASSIGNMENT, 0, NULL,
                                rf_term_leaf(pool, RF_TERM_NAME, 0, "init"),
                                rf_parse_letters(reader->foreign, &reader->vocabulary, tuple, 0)));
}

/* Papers write D^α for other operators too, and say so in words. */
static void check_operator(RfClauseReader *reader)
{
    const char *text = reader->foreign->text;
    g_autofree char *other = search_text(
        strstr(text, "Caputo") ? "(Atangana|Fabrizio|conformable)"
                               : "(Atangana|Fabrizio|conformable|Riemann|Hadamard|Hilfer)",
        text);
    for (guint i = 0; other && !reader->failure && i < reader->foreign->equations->len; i++) {
        const RfStatedEquation *equation =
            &g_array_index(reader->foreign->equations, RfStatedEquation, i);
        if (equation->order)
            reader->failure =
                rf_term_unknown(&reader->foreign->pool, equation->line,
                                _("the text speaks of “%s”, but Caputo’s is the only fractional "
                                  "derivative here; if that is meant, paste the equations alone"),
                                other);
    }
}

static const RfTerm *read_clauses(RfClauseReader *reader, const GArray *clauses)
{
    RfVocabulary *vocabulary = &reader->vocabulary;
    g_autofree RfLeftSide *lefts = g_new0(RfLeftSide, clauses->len);
    rf_read_left_sides(reader, clauses, lefts);
    g_autoptr(GPtrArray) definitions = g_ptr_array_new();
    const RfVocabulary common = *vocabulary;
    for (bool is_settled = false; !is_settled;) {
        const bool had_own_e = vocabulary->has_own_e;
        g_ptr_array_set_size(definitions, 0);
        g_array_set_size(reader->foreign->equations, 0);
        for (guint i = 0; i < clauses->len; i++) {
            /* A text may hold both an equation and its discretisation. */
            const RfStatedEquation *own = &lefts[i].equation;
            vocabulary->time = own->scheme ? own->time : common.time;
            vocabulary->is_map = own->scheme ? rf_is_own_map(own->scheme) : common.is_map;
            read_clause(reader, &g_array_index(clauses, RfClause, i), &lefts[i], definitions);
        }
        is_settled = had_own_e == vocabulary->has_own_e;
    }
    read_unnamed_start(reader, definitions);
    check_operator(reader);
    return reader->failure
               ? reader->failure
               : rf_term_of_array(&reader->foreign->pool, RF_TERM_BLOCK, 1, NULL, definitions);
}

static const char *with_member(RfClauseReader *reader, const char *text, char letter, char digit)
{
    char *copy = g_string_chunk_insert(reader->foreign->pool.strings, text);
    for (char *at = copy; (at = strchr(at, '_')); at++) {
        char *index = at + 1 + (at[1] == '{');
        if (*index == letter && (at[1] != '{' || index[1] == '}' || index[1] == ','))
            *index = digit;
    }
    return copy;
}

/* With "i = 1, 2" in the text, an equation for f_i stands for two. */
static GArray *write_out_families(RfClauseReader *reader, const GArray *clauses)
{
    g_autofree char *members = search_text(
        "\\b([ij] *+= *+1(?: *+, *+[2-9]){1,8}+)(?![.\\d]\\d| *, *[.\\\\])", reader->text);
    GArray *all = g_array_new(FALSE, FALSE, sizeof(RfClause));
    for (guint i = 0; i < clauses->len; i++) {
        const RfClause *clause = &g_array_index(clauses, RfClause, i);
        const bool is_family =
            members && !g_str_equal(with_member(reader, clause->left, *members, '1'), clause->left);
        for (const char *digit = is_family ? members : "1"; (digit = strpbrk(digit, G_CSET_DIGITS));
             digit++) {
            RfClause member = *clause;
            member.left =
                is_family ? with_member(reader, clause->left, *members, *digit) : clause->left;
            member.right =
                is_family ? with_member(reader, clause->right, *members, *digit) : clause->right;
            g_array_append_val(all, member);
        }
    }
    return all;
}

const RfTerm *rf_parse_mathematics(RfForeignText *foreign, const char *text)
{
    g_autoptr(GHashTable) variables = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GHashTable) indexed = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GHashTable) functions = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GHashTable) words = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GHashTable) defined = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GHashTable) numbered = g_hash_table_new(g_str_hash, g_str_equal);
    g_autofree char *listed = rf_tables_to_equations(foreign, text);
    g_autofree char *plain =
        foreign->dialect->is_latex ? rf_latex_to_text(foreign, listed, words) : g_strdup(listed);
    if (!plain)
        return rf_term_unknown(&foreign->pool, 1, _("past the limit of %d %s"), RF_MAX_NESTING,
                               _("levels of nesting"));
    RfClauseReader reader = {foreign,
                             plain,
                             {variables, indexed, functions, defined, words, .time = "t"},
                             NULL,
                             numbered};
    g_autoptr(GArray) written = rf_prose_clauses(foreign, plain);
    g_autoptr(GArray) clauses = write_out_families(&reader, written);
    return read_clauses(&reader, clauses);
}
