/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "model/import/syntax/left-side.h"

#include "model/syntax/glyphs.h"

#include <glib/gi18n.h>
#include <string.h>

/* Parts of patterns. A name has two groups: its stem, and any subscript. */
#define NAME "([A-Za-z][A-Za-z0-9]*?)(?:_\\{?([A-Za-z0-9]+)\\}?)?"
#define TIME "(tau|t|T|s)"
#define SCRIPT "(?:_(?:\\{[^{}]*\\}|[\\w*]))?"

static const char *without(RfClauseReader *reader, const char *text, const char *characters)
{
    g_autoptr(GString) rest = g_string_new(NULL);
    for (; *text; text++)
        if (!strchr(characters, *text))
            g_string_append_c(rest, *text);
    return g_string_chunk_insert(reader->foreign->pool.strings, rest->str);
}

static const char *without_part(RfClauseReader *reader, const char *text, const char *part)
{
    const char *found = strstr(text, part);
    return found ? rf_term_pool_print(&reader->foreign->pool, "%.*s%s", (int)(found - text), text,
                                      found + strlen(part))
                 : text;
}

/* The name of a variable that may have brackets and its time around it; or NULL. */
static const char *read_variable(RfClauseReader *reader, const char *text, const char *time)
{
    const char *groups[RF_MAX_GROUPS],
        *argument = rf_term_pool_print(&reader->foreign->pool, "(%s)", time);
    const char *bare =
        without(reader, without_part(reader, without(reader, text, " "), argument), "()[]");
    return rf_foreign_match(reader->foreign, "^" NAME "$", bare, groups)
               ? rf_subscripted_name(reader->foreign, groups[1], groups[2])
               : NULL;
}

static RfLeftSide rate(RfClauseReader *reader, const RfScheme *scheme, const char *variable,
                       const char *time, const char *order)
{
    const char *name = read_variable(reader, variable, time);
    return (RfLeftSide){name ? RF_LEFT_EQUATION : RF_LEFT_OTHER,
                        {.scheme = scheme, .name = name, .time = time},
                        order,
                        NULL,
                        NULL};
}

static RfLeftSide next_value(const char *name, const char *time, const char *offset)
{
    return (RfLeftSide){.kind = RF_LEFT_EQUATION,
                        .equation = {.scheme = &rf_scheme_map,
                                     .name = name,
                                     .time = time,
                                     .index = g_ascii_strtod(offset, NULL)}};
}

static RfLeftSide read_prime(RfClauseReader *reader, const RfClause *clause, const char *variable,
                             bool has_time)
{
    RfForeignText *foreign = reader->foreign;
    RfLeftSide left = rate(reader, &rf_scheme_ode, variable, "t", NULL);
    if (left.kind == RF_LEFT_OTHER || has_time ||
        rf_foreign_match(foreign, "(?i)\\( ?[t0] ?[-)]|differential|continuous|\\bode",
                         reader->text, NULL))
        return left;
    const RfTerm *unknown = NULL;
    const size_t chosen = rf_foreign_ask_either(
        foreign, clause->line, _("what does the prime mean?"), _("a rate, as in dx/dt"),
        _("the next value, as in x[n+1]"), &unknown);
    reader->failure = reader->failure ? reader->failure : unknown;
    return chosen == 1 ? next_value(left.equation.name, "n", "1") : left;
}

static RfLeftSide read_derivative(RfClauseReader *reader, const RfClause *clause,
                                  const char *compact)
{
    RfForeignText *foreign = reader->foreign;
    const char *groups[RF_MAX_GROUPS];
    if (rf_foreign_match(foreign,
                         "^[ _^(){}\\[\\]\\dacCt*+]*?(D|Delta) *" SCRIPT
                         " *\\^(\\([^()]*\\)|\\{[^{}]*\\}|[A-Za-z]+(?:_?\\d)?|[\\d.]+) *" SCRIPT
                         "(.+)$",
                         clause->left, groups)) {
        const char *time = strstr(groups[3], "(n)") ? "n" : "t";
        return rate(reader, groups[1][1] ? &rf_scheme_caputo_difference : &rf_scheme_caputo,
                    groups[3], time, groups[2]);
    }
    if (strstr(compact, RF_DOT_ACCENT))
        return rate(reader, &rf_scheme_ode, without_part(reader, compact, RF_DOT_ACCENT), "t",
                    NULL);
    if (rf_foreign_match(foreign, "^([^']+)'(\\(t\\))?$", compact, groups))
        return read_prime(reader, clause, groups[1], *groups[2]);

    const char *time = rf_foreign_match(foreign, "/\\(?d" TIME, compact, groups) ? groups[1] : "t";
    const char *argument = rf_term_pool_print(&foreign->pool, "(%s)", time);
    const char *bare = without(reader, without_part(reader, compact, argument), "()[]{}");
    if (rf_foreign_match(foreign, "^(?|d(.+)/d" TIME "|d/d(?:tau|t|T|s)(.+)|d(\\w+?)_?dt)$", bare,
                         groups))
        return rate(reader, &rf_scheme_ode, groups[1], time, NULL);
    if (rf_foreign_match(foreign, "^(?|d\\^(.+)(.+)/dt\\^\\1|d\\^(.+)/dt\\^\\1(.+))$", bare,
                         groups))
        return rate(reader, &rf_scheme_caputo, groups[2], time, groups[1]);
    return (RfLeftSide){.kind = RF_LEFT_OTHER};
}

static bool looks_back(RfClauseReader *reader, const char *right, const char *time)
{
    const char *compact = without(reader, right, " ");
    for (const char *at = compact; (at = strpbrk(at, "{([,")); at++)
        if (at[1] == *time && at[2] == '-' && g_ascii_isdigit(at[3]) && at > compact &&
            g_ascii_isalnum(at[-1 - (at[-1] == '_' && at - 1 > compact)]))
            return true;
    return false;
}

static RfLeftSide read_next_value(RfClauseReader *reader, const RfClause *clause,
                                  const char *compact)
{
    RfForeignText *foreign = reader->foreign;
    const char *groups[RF_MAX_GROUPS];
    if (rf_foreign_match(foreign,
                         "^(?|" NAME
                         "[(\\[]([a-z])(\\+\\d+)?[)\\]]|([A-Za-z][A-Za-z0-9]*)_[{(](?|(\\w+),|(\\d*"
                         "))([a-z])(\\+\\d+)?[})]|([A-Za-z][A-Za-z0-9]*)()_([a-z])()$)$",
                         compact, groups) &&
        (*groups[4] || looks_back(reader, clause->right, groups[3])))
        return next_value(rf_subscripted_name(foreign, groups[1], groups[2]), groups[3], groups[4]);
    if (rf_foreign_match(foreign, "^([A-Za-z]\\d?)(_?)([ntk])\\+1$", compact, groups)) {
        reader->vocabulary.is_flattened = !*groups[2];
        return next_value(groups[1], groups[3], "1");
    }
    if (rf_foreign_match(foreign, "^Delta([A-Za-z]\\d?)(?:_\\{?([ntk])\\}?|\\(([ntk])\\))?$",
                         compact, groups) &&
        strchr(clause->right, *groups[1]) && *groups[1] != 't') {
        RfLeftSide left = next_value(groups[1],
                                     *groups[2]   ? groups[2]
                                     : *groups[3] ? groups[3]
                                                  : "n",
                                     "1");
        left.kind = RF_LEFT_INCREMENT;
        return left;
    }
    const char *name = clause->is_arrow ? read_variable(reader, compact, "n") : NULL;
    if (name && rf_foreign_match(foreign, "^[ -~]*[A-Za-z][ -~]*$", clause->right, NULL) &&
        !strchr(clause->right, '\\') && !g_str_has_suffix(clause->right, "*"))
        return next_value(name, "n", "1");
    return (RfLeftSide){.kind = RF_LEFT_OTHER};
}

static RfLeftSide read_dynamics(RfClauseReader *reader, const RfClause *clause)
{
    const char *compact = without(reader, clause->left, " ");
    RfLeftSide left = read_derivative(reader, clause, compact);
    const char *groups[RF_MAX_GROUPS];
    /* A slow or a fast equation, as in ε dx/dt. */
    if (rf_foreign_match(reader->foreign,
                         "^((?:var)?epsilon|delta|tau|mu|eps)(_\\{?\\w+\\}?|\\d)? *[ *] *(\\S.*)$",
                         clause->left, groups)) {
        RfClause rest = *clause;
        rest.left = groups[3];
        const RfLeftSide scaled = read_derivative(reader, &rest, without(reader, rest.left, " "));
        left = scaled.kind == RF_LEFT_OTHER ? left : scaled;
        left.factor =
            scaled.kind == RF_LEFT_OTHER
                ? NULL
                : rf_term_pool_print(&reader->foreign->pool, "%s%s", groups[1], groups[2]);
    }
    if (left.kind == RF_LEFT_OTHER)
        left = read_next_value(reader, clause, compact);
    if (left.kind == RF_LEFT_OTHER && !reader->failure &&
        rf_foreign_match(reader->foreign, "\\^\\(?\\+\\)?\\)$", compact, NULL))
        reader->failure = rf_term_unknown(&reader->foreign->pool, clause->line,
                                          _("impulses and events are not supported"));
    if (left.kind == RF_LEFT_OTHER && !reader->failure &&
        rf_foreign_match(reader->foreign,
                         "/\\(?d" TIME "|^dt$|" RF_DOT_ACCENT
                         "|ddot|partial|''|[{(\\[,][ntk]\\+\\w+[})\\]]|D(_[^^]*)?\\^.*[A-Za-z]",
                         compact, NULL) &&
        !(g_str_equal(compact, "dt") && g_ascii_isdigit(*clause->right)))
        reader->failure = rf_term_unknown(
            &reader->foreign->pool, clause->line,
            _("the left side “%s” cannot be read; it should be one derivative or one next value"),
            rf_foreign_quote(reader->foreign, clause->left, strlen(clause->left)));
    return left;
}

/* Once the variables are known. */
static RfLeftSide read_definition(RfClauseReader *reader, const RfClause *clause)
{
    RfVocabulary *vocabulary = &reader->vocabulary;
    const char *groups[RF_MAX_GROUPS], *compact = without(reader, clause->left, " ");
    if (clause->is_arrow ||
        !rf_foreign_match(reader->foreign, "^\\(?" NAME "(?:[(\\[]([-\\w{},]+)[)\\]])?\\)?$",
                          compact, groups))
        return (RfLeftSide){.kind = RF_LEFT_OTHER};
    const char *name = rf_subscripted_name(reader->foreign, groups[1], groups[2]),
               *inside = groups[3];
    const bool is_variable = g_hash_table_contains(vocabulary->variables, name);
    if (!is_variable && !*inside && g_ascii_isdigit(*groups[2]) &&
        g_hash_table_contains(vocabulary->variables, groups[1]) && vocabulary->is_map)
        return (RfLeftSide){
            .kind = RF_LEFT_EQUATION,
            .equation = {.name = groups[1], .index = g_ascii_strtod(groups[2], NULL)}};
    if (is_variable)
        return (RfLeftSide){.kind = RF_LEFT_EQUATION,
                            .equation = {.name = name, .index = g_ascii_strtod(inside, NULL)}};
    if (vocabulary->is_map &&
        (g_str_equal(groups[2], vocabulary->time) || g_str_equal(inside, vocabulary->time))) {
        name = *inside ? name : groups[1];
        g_hash_table_add(vocabulary->indexed, (char *)name);
    } else if (*inside) {
        g_hash_table_add(vocabulary->functions, (char *)name);
        return (RfLeftSide){
            .kind = RF_LEFT_FUNCTION, .equation = {.name = name}, .arguments = inside};
    }
    if (!g_hash_table_add(vocabulary->defined, (char *)name) && g_ascii_isdigit(*clause->right) &&
        g_hash_table_contains(reader->numbered, name)) {
        rf_foreign_remark(reader->foreign, clause->line, name,
                          rf_term_pool_print(&reader->foreign->pool,
                                             _("%s has a second value here; the first is taken"),
                                             name));
        return (RfLeftSide){.kind = RF_LEFT_OTHER};
    }
    if (g_ascii_isdigit(*clause->right))
        g_hash_table_add(reader->numbered, (char *)name);
    vocabulary->has_own_e |= g_str_equal(name, "e");
    return (RfLeftSide){.kind = RF_LEFT_NAME, .equation = {.name = name}};
}

static void note_word(RfClauseReader *reader, const char *name)
{
    const size_t length = name ? strspn(name, G_CSET_a_2_z G_CSET_A_2_Z) : 0;
    if (length > 1)
        g_hash_table_add(
            reader->vocabulary.words,
            (char *)rf_term_pool_print(&reader->foreign->pool, "%.*s", (int)length, name));
}

void rf_read_left_sides(RfClauseReader *reader, const GArray *clauses, RfLeftSide *lefts)
{
    RfVocabulary *vocabulary = &reader->vocabulary;
    for (guint i = 0; i < clauses->len; i++) {
        lefts[i] = read_dynamics(reader, &g_array_index(clauses, RfClause, i));
        if (lefts[i].kind == RF_LEFT_OTHER)
            continue;
        g_hash_table_add(vocabulary->variables, (char *)lefts[i].equation.name);
        if (!vocabulary->is_map)
            vocabulary->time = lefts[i].equation.time;
        vocabulary->is_map |= rf_is_own_map(lefts[i].equation.scheme);
    }
    for (guint i = 0; i < clauses->len; i++) {
        if (lefts[i].kind == RF_LEFT_OTHER)
            lefts[i] = read_definition(reader, &g_array_index(clauses, RfClause, i));
        note_word(reader, lefts[i].equation.name);
    }
}
