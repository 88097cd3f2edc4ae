/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "model/import/syntax/mathematics.h"

#include "base/state.h"
#include "model/import/syntax/latex.h"
#include "model/import/syntax/letters.h"
#include "model/import/syntax/prose.h"
#include "model/import/syntax/value-tables.h"
#include "model/syntax/diagnostic.h"
#include "model/syntax/glyphs.h"

#include <glib/gi18n.h>
#include <string.h>

/* Parts of patterns. A name has two groups: its stem, and any subscript. */
#define NAME "([A-Za-z][A-Za-z0-9]*?)(?:_\\{?([A-Za-z0-9]+)\\}?)?"
#define TIME "(tau|t|T|s)"
#define SCRIPT "(?:_(?:\\{[^{}]*\\}|[\\w*]))?"

typedef enum {
    LEFT_OTHER,
    LEFT_EQUATION,  /* or a start */
    LEFT_INCREMENT, /* Δx */
    LEFT_NAME,
    LEFT_FUNCTION,
} LeftKind;

typedef struct {
    LeftKind kind;
    RfStatedEquation equation; /* without its terms; any other kind has only the name */
    const char *order;         /* or NULL */
    const char *arguments;     /* of a function, between commas */
    const char *factor;        /* before a derivative, or NULL */
} LeftSide;

typedef struct {
    RfForeignText *foreign;
    const char *text;
    RfVocabulary vocabulary;
    const RfTerm *failure;
    GHashTable *numbered; /* the set of the names that have been given a number */
} Reader;

static const char *without(Reader *reader, const char *text, const char *characters)
{
    g_autoptr(GString) rest = g_string_new(NULL);
    for (; *text; text++)
        if (!strchr(characters, *text))
            g_string_append_c(rest, *text);
    return g_string_chunk_insert(reader->foreign->pool.strings, rest->str);
}

static const char *without_part(Reader *reader, const char *text, const char *part)
{
    const char *found = strstr(text, part);
    return found ? rf_term_pool_print(&reader->foreign->pool, "%.*s%s", (int)(found - text), text,
                                      found + strlen(part))
                 : text;
}

/* The name of a variable that may have brackets and its time around it; or NULL. */
static const char *read_variable(Reader *reader, const char *text, const char *time)
{
    const char *groups[RF_MAX_GROUPS],
        *argument = rf_term_pool_print(&reader->foreign->pool, "(%s)", time);
    const char *bare =
        without(reader, without_part(reader, without(reader, text, " "), argument), "()[]");
    return rf_foreign_match(reader->foreign, "^" NAME "$", bare, groups)
               ? rf_subscripted_name(reader->foreign, groups[1], groups[2])
               : NULL;
}

static LeftSide rate(Reader *reader, const RfScheme *scheme, const char *variable, const char *time,
                     const char *order)
{
    const char *name = read_variable(reader, variable, time);
    return (LeftSide){name ? LEFT_EQUATION : LEFT_OTHER,
                      {.scheme = scheme, .name = name, .time = time},
                      order,
                      NULL,
                      NULL};
}

static LeftSide next_value(const char *name, const char *time, const char *offset)
{
    return (LeftSide){.kind = LEFT_EQUATION,
                      .equation = {.scheme = &rf_scheme_map,
                                   .name = name,
                                   .time = time,
                                   .index = g_ascii_strtod(offset, NULL)}};
}

static LeftSide read_prime(Reader *reader, const RfClause *clause, const char *variable,
                           bool has_time)
{
    RfForeignText *foreign = reader->foreign;
    LeftSide left = rate(reader, &rf_scheme_ode, variable, "t", NULL);
    if (left.kind == LEFT_OTHER || has_time ||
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

static LeftSide read_derivative(Reader *reader, const RfClause *clause, const char *compact)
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
    return (LeftSide){.kind = LEFT_OTHER};
}

static bool looks_back(Reader *reader, const char *right, const char *time)
{
    const char *compact = without(reader, right, " ");
    for (const char *at = compact; (at = strpbrk(at, "{([,")); at++)
        if (at[1] == *time && at[2] == '-' && g_ascii_isdigit(at[3]) && at > compact &&
            g_ascii_isalnum(at[-1 - (at[-1] == '_' && at - 1 > compact)]))
            return true;
    return false;
}

static LeftSide read_next_value(Reader *reader, const RfClause *clause, const char *compact)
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
        LeftSide left = next_value(groups[1],
                                   *groups[2]   ? groups[2]
                                   : *groups[3] ? groups[3]
                                                : "n",
                                   "1");
        left.kind = LEFT_INCREMENT;
        return left;
    }
    const char *name = clause->is_arrow ? read_variable(reader, compact, "n") : NULL;
    if (name && rf_foreign_match(foreign, "^[ -~]*[A-Za-z][ -~]*$", clause->right, NULL) &&
        !strchr(clause->right, '\\') && !g_str_has_suffix(clause->right, "*"))
        return next_value(name, "n", "1");
    return (LeftSide){.kind = LEFT_OTHER};
}

static LeftSide read_dynamics(Reader *reader, const RfClause *clause)
{
    const char *compact = without(reader, clause->left, " ");
    LeftSide left = read_derivative(reader, clause, compact);
    const char *groups[RF_MAX_GROUPS];
    /* A slow or a fast equation, as in ε dx/dt. */
    if (rf_foreign_match(reader->foreign,
                         "^((?:var)?epsilon|delta|tau|mu|eps)(_\\{?\\w+\\}?|\\d)? *[ *] *(\\S.*)$",
                         clause->left, groups)) {
        RfClause rest = *clause;
        rest.left = groups[3];
        const LeftSide scaled = read_derivative(reader, &rest, without(reader, rest.left, " "));
        left = scaled.kind == LEFT_OTHER ? left : scaled;
        left.factor = scaled.kind == LEFT_OTHER ? NULL
                                                : rf_term_pool_print(&reader->foreign->pool, "%s%s",
                                                                     groups[1], groups[2]);
    }
    if (left.kind == LEFT_OTHER)
        left = read_next_value(reader, clause, compact);
    if (left.kind == LEFT_OTHER && !reader->failure &&
        rf_foreign_match(reader->foreign, "\\^\\(?\\+\\)?\\)$", compact, NULL))
        reader->failure = rf_term_unknown(&reader->foreign->pool, clause->line,
                                          _("impulses and events are not supported"));
    if (left.kind == LEFT_OTHER && !reader->failure &&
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
static LeftSide read_definition(Reader *reader, const RfClause *clause)
{
    RfVocabulary *vocabulary = &reader->vocabulary;
    const char *groups[RF_MAX_GROUPS], *compact = without(reader, clause->left, " ");
    if (clause->is_arrow ||
        !rf_foreign_match(reader->foreign, "^\\(?" NAME "(?:[(\\[]([-\\w{},]+)[)\\]])?\\)?$",
                          compact, groups))
        return (LeftSide){.kind = LEFT_OTHER};
    const char *name = rf_subscripted_name(reader->foreign, groups[1], groups[2]),
               *inside = groups[3];
    const bool is_variable = g_hash_table_contains(vocabulary->variables, name);
    if (!is_variable && !*inside && g_ascii_isdigit(*groups[2]) &&
        g_hash_table_contains(vocabulary->variables, groups[1]) && vocabulary->is_map)
        return (LeftSide){
            .kind = LEFT_EQUATION,
            .equation = {.name = groups[1], .index = g_ascii_strtod(groups[2], NULL)}};
    if (is_variable)
        return (LeftSide){.kind = LEFT_EQUATION,
                          .equation = {.name = name, .index = g_ascii_strtod(inside, NULL)}};
    if (vocabulary->is_map &&
        (g_str_equal(groups[2], vocabulary->time) || g_str_equal(inside, vocabulary->time))) {
        name = *inside ? name : groups[1];
        g_hash_table_add(vocabulary->indexed, (char *)name);
    } else if (*inside) {
        g_hash_table_add(vocabulary->functions, (char *)name);
        return (LeftSide){.kind = LEFT_FUNCTION, .equation = {.name = name}, .arguments = inside};
    }
    if (!g_hash_table_add(vocabulary->defined, (char *)name) && g_ascii_isdigit(*clause->right) &&
        g_hash_table_contains(reader->numbered, name)) {
        rf_foreign_remark(reader->foreign, clause->line, name,
                          rf_term_pool_print(&reader->foreign->pool,
                                             _("%s has a second value here; the first is taken"),
                                             name));
        return (LeftSide){.kind = LEFT_OTHER};
    }
    if (g_ascii_isdigit(*clause->right))
        g_hash_table_add(reader->numbered, (char *)name);
    vocabulary->has_own_e |= g_str_equal(name, "e");
    return (LeftSide){.kind = LEFT_NAME, .equation = {.name = name}};
}

/* Without an equation's number, a label or a unit after it. NULL if it is only words. */
static const char *trim_right_side(Reader *reader, const char *right, bool is_equation)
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

static const RfTerm *make_function(Reader *reader, const LeftSide *left, const char *right,
                                   size_t line)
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
static const RfTerm *read_value(Reader *reader, const char *text, size_t line)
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

static void read_clause(Reader *reader, const RfClause *clause, const LeftSide *left,
                        GPtrArray *definitions)
{
    RfForeignText *foreign = reader->foreign;
    RfTermPool *pool = &foreign->pool;
    const size_t line = clause->line;
    const char *text = left->kind == LEFT_OTHER
                           ? NULL
                           : trim_right_side(reader, clause->right, left->equation.scheme);
    if (!text)
        return;
    const RfStatementLines lines = {.first = line, .last = clause->last_line};
    g_array_append_val(foreign->statements, lines);
    const RfTerm *name = rf_term_leaf(pool, RF_TERM_NAME, line, left->equation.name);
    const RfTerm *right = left->kind == LEFT_FUNCTION ? make_function(reader, left, text, line)
                                                      : read_value(reader, text, line);
    if (clause->fragment)
        right =
            rf_term_unknown(pool, clause->last_line,
                            _("“%s” may or may not belong to the equation before it; give each "
                              "equation a line of its own"),
                            rf_foreign_quote(foreign, clause->fragment, strlen(clause->fragment)));
    if (left->kind >= LEFT_NAME) {
        /* Functions come first, since a definition may call one that stands below it. */
        g_ptr_array_insert(definitions, left->kind == LEFT_FUNCTION ? 0 : -1,
                           RF_TERM(pool, RF_TERM_ASSIGNMENT, line, NULL, name, right));
        return;
    }
    RfStatedEquation equation = left->equation;
    equation.line = line;
    equation.right = left->kind == LEFT_INCREMENT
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

static void note_word(Reader *reader, const char *name)
{
    const size_t length = name ? strspn(name, G_CSET_a_2_z G_CSET_A_2_Z) : 0;
    if (length > 1)
        g_hash_table_add(
            reader->vocabulary.words,
            (char *)rf_term_pool_print(&reader->foreign->pool, "%.*s", (int)length, name));
}

static void read_left_sides(Reader *reader, const GArray *clauses, LeftSide *lefts)
{
    RfVocabulary *vocabulary = &reader->vocabulary;
    for (guint i = 0; i < clauses->len; i++) {
        lefts[i] = read_dynamics(reader, &g_array_index(clauses, RfClause, i));
        if (lefts[i].kind == LEFT_OTHER)
            continue;
        g_hash_table_add(vocabulary->variables, (char *)lefts[i].equation.name);
        if (!vocabulary->is_map)
            vocabulary->time = lefts[i].equation.time;
        vocabulary->is_map |= rf_is_own_map(lefts[i].equation.scheme);
    }
    for (guint i = 0; i < clauses->len; i++) {
        if (lefts[i].kind == LEFT_OTHER)
            lefts[i] = read_definition(reader, &g_array_index(clauses, RfClause, i));
        note_word(reader, lefts[i].equation.name);
    }
}

/* The caller frees the first group, or NULL. */
static char *search_text(const char *pattern, const char *text)
{
    g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_RAW | G_REGEX_CASELESS, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    return g_regex_match(regex, text, 0, &match) ? g_match_info_fetch(match, 1) : NULL;
}

/* "with the initial value (0.5, 0.6)" is a vector of starts by its usual name. */
static void read_unnamed_start(Reader *reader, GPtrArray *definitions)
{
    RfTermPool *pool = &reader->foreign->pool;
    g_autofree char *tuple =
        search_text("(?:initial|starting) (?:value|condition|point|state)s?+(?: is| are| at)?+[ "
                    ";:]*+(\\([-\\d., ]{3,200}+\\))",
                    reader->text);
    if (tuple)
        g_ptr_array_add(definitions,
                        RF_TERM(pool, RF_TERM_ASSIGNMENT, 0, NULL,
                                rf_term_leaf(pool, RF_TERM_NAME, 0, "init"),
                                rf_parse_letters(reader->foreign, &reader->vocabulary, tuple, 0)));
}

/* Papers write D^α for other operators too, and say so in words. */
static void check_operator(Reader *reader)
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

static const RfTerm *read_clauses(Reader *reader, const GArray *clauses)
{
    RfVocabulary *vocabulary = &reader->vocabulary;
    g_autofree LeftSide *lefts = g_new0(LeftSide, clauses->len);
    read_left_sides(reader, clauses, lefts);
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

static const char *with_member(Reader *reader, const char *text, char letter, char digit)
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
static GArray *write_out_families(Reader *reader, const GArray *clauses)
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
    Reader reader = {foreign,
                     plain,
                     {variables, indexed, functions, defined, words, .time = "t"},
                     NULL,
                     numbered};
    g_autoptr(GArray) written = rf_prose_clauses(foreign, plain);
    g_autoptr(GArray) clauses = write_out_families(&reader, written);
    return read_clauses(&reader, clauses);
}
