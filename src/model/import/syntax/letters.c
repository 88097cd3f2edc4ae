/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "model/import/syntax/letters.h"

#include "base/state.h"
#include "model/graph/functions.h"
#include "model/import/syntax/latex.h"
#include "model/import/syntax/parser.h"
#include "model/syntax/diagnostic.h"
#include "model/syntax/glyphs.h"

#include <glib/gi18n.h>
#include <string.h>

#define LETTERS G_CSET_a_2_z G_CSET_A_2_Z
#define SURELY_A_NAME 4  /* letters, where products are written with a star */
#define PERHAPS_A_NAME 5 /* letters, anywhere else */
#define MOST_NESTED_INDICES 4

typedef struct {
    RfForeignText *foreign;
    RfVocabulary *vocabulary;
    const char *text, *at;
    size_t line, nesting;
    bool is_spaced, has_stars;
    const char *product_end; /* of the run of letters that is being read as a product */
    GArray *lexemes;
} Lexer;

static const RfTerm *parse(RfForeignText *foreign, RfVocabulary *vocabulary, const char *text,
                           size_t line, size_t nesting);

const char *rf_subscripted_name(RfForeignText *foreign, const char *stem, const char *subscript)
{
    g_autoptr(GString) name = g_string_new(stem);
    for (const char *at = subscript; *at; at++)
        if (g_ascii_isalnum(*at))
            g_string_append_printf(
                name, name->len == strlen(stem) && g_ascii_isalpha(*at) ? "_%c" : "%c", *at);
    return g_string_chunk_insert_const(foreign->pool.strings, name->str);
}

static void add(Lexer *lexer, RfLexemeKind kind, const char *text, const RfTerm *term)
{
    const RfLexeme lexeme = {.kind = kind,
                             .text = text,
                             .term = term,
                             .line = lexer->line,
                             .is_spaced = lexer->is_spaced};
    g_array_append_val(lexer->lexemes, lexeme);
    lexer->is_spaced = false;
}

static const char *keep(const Lexer *lexer, const char *text, size_t length)
{
    return rf_term_pool_print(&lexer->foreign->pool, "%.*s", (int)length, text);
}

static bool sees(const Lexer *lexer, const char *pattern, const char **groups)
{
    return rf_foreign_match(lexer->foreign, pattern, lexer->at, groups);
}

static bool is_built_in(const char *name)
{
    return g_str_equal(name, "Gamma") || g_str_equal(name, "cases") || g_str_equal(name, "sgn") ||
           (g_ascii_islower(*name) && rf_function_find(name) && !g_str_equal(name, "gamma"));
}

/* Whether @length of the @run letters at @at are one name. A function can only end a run. */
static bool is_word(const Lexer *lexer, const char *at, size_t length, size_t run)
{
    g_autofree char *word = g_strndup(at, length);
    return g_hash_table_contains(lexer->vocabulary->words, word) || rf_greek_letter(word, length) ||
           (length == run && is_built_in(word));
}

static size_t longest_word(const Lexer *lexer, const char *at, size_t run)
{
    size_t length = MIN(run, RF_MAX_NAME_LENGTH);
    while (length > 1 && !is_word(lexer, at, length, run))
        length--;
    return length;
}

static bool holds_word(const Lexer *lexer, size_t run)
{
    for (size_t i = 0; i + 1 < run; i++)
        if (longest_word(lexer, lexer->at + i, run - i) > 2)
            return true;
    return false;
}

static bool holds_variable(const Lexer *lexer, size_t run)
{
    for (size_t i = 0; i < run; i++)
        if (g_hash_table_contains(lexer->vocabulary->variables, (char[]){lexer->at[i], '\0'}))
            return true;
    return false;
}

/* How many of the @run letters ahead are the next name; 0 with an @unknown. */
static size_t stem_length(Lexer *lexer, size_t run, const RfTerm **unknown)
{
    RfTermPool *pool = &lexer->foreign->pool;
    const size_t known = longest_word(lexer, lexer->at, run);
    if (known == run || lexer->at < lexer->product_end)
        return known;
    lexer->product_end = lexer->at + run;
    const char *word = rf_foreign_quote(lexer->foreign, lexer->at, run);
    if (run > RF_MAX_NAME_LENGTH ||
        sees(lexer, "^(the|otherwise|then|else|from|sum|int|lim)\\b", NULL)) {
        *unknown = rf_term_unknown(pool, lexer->line, _("“%s” cannot be read here"), word);
        return 0;
    }
    if (lexer->foreign->dialect->is_latex)
        return known;
    const bool is_flat = lexer->vocabulary->is_flattened;
    if (lexer->has_stars && lexer->at[run] != '(' &&
        ((run >= SURELY_A_NAME && !is_flat) || !holds_variable(lexer, run)))
        return run;
    if (run < PERHAPS_A_NAME || is_flat || holds_word(lexer, run))
        return known;
    const size_t chosen = rf_foreign_ask_either(lexer->foreign, lexer->line,
                                                rf_term_pool_print(pool, _("what is “%s”?"), word),
                                                _("one name"), _("a product of letters"), unknown);
    return chosen == RF_NONE ? 0 : chosen == 0 ? run : known;
}

static bool has_index(const Lexer *lexer, const char *name)
{
    return g_hash_table_contains(lexer->vocabulary->variables, name) ||
           g_hash_table_contains(lexer->vocabulary->indexed, name);
}

/* Whether @text is the time, or begins with it and a sign. */
static bool is_time(const Lexer *lexer, const char *text)
{
    const char *time = lexer->vocabulary->time;
    text += strspn(text, " ");
    return strncmp(text, time, strlen(time)) == 0 &&
           strchr("+-", text[strlen(time) + strspn(text + strlen(time), " ")]);
}

/* Reads a subscript. What is not a part of the *@name is returned: the index, or NULL. */
static const char *read_subscript(Lexer *lexer, const char **name)
{
    const char *groups[RF_MAX_GROUPS], *parts[RF_MAX_GROUPS];
    const bool is_map = lexer->vocabulary->is_map;
    if (is_map && has_index(lexer, *name) && sees(lexer, "^_([a-z])(?!e[wx])", groups) &&
        is_time(lexer, groups[1])) {
        lexer->at += strlen(groups[0]);
        return groups[1];
    }
    if (!sees(lexer, "^_(?|\\{([^{}]*)\\}|\\(([^()]*)\\)|(\\d+|[A-Za-z]+\\d*))", groups))
        return NULL;
    lexer->at += strlen(groups[0]);
    if (is_map &&
        rf_foreign_match(lexer->foreign, "^ *(?|(\\w+) *,|(\\d*))(.*)$", groups[1], parts) &&
        is_time(lexer, parts[2])) {
        *name = rf_subscripted_name(lexer->foreign, *name, parts[1]);
        return parts[2];
    }
    if (strpbrk(groups[1], "+-*/^\\"))
        return groups[1];
    *name = rf_subscripted_name(lexer->foreign, *name, groups[1]);
    return NULL;
}

/* The time after a variable without a subscript, as in x(t - tau), x[n] or xn; or NULL. */
static const char *read_argument(Lexer *lexer)
{
    const char *groups[RF_MAX_GROUPS];
    const bool is_flat = lexer->vocabulary->is_flattened;
    if (!sees(lexer, "^ *[(\\[]((?:[^()\\[\\]]|\\((?:[^()]|\\([^()]*\\))*\\))*)[)\\]]", groups) &&
        !(is_flat && sees(lexer,
                          strstr(lexer->text, " - ") || strstr(lexer->text, " + ")
                              ? "^([a-z](?:[-+]\\d(?![\\d.]))?)"
                              : "^([a-z])(?![-+]\\d)",
                          groups)))
        return NULL;
    if (!is_time(lexer, groups[1]))
        return NULL;
    lexer->at += strlen(groups[0]);
    return groups[1];
}

static void add_indexed(Lexer *lexer, const char *name, const char *index)
{
    RfTermPool *pool = &lexer->foreign->pool;
    const RfTerm *term = rf_term_leaf(pool, RF_TERM_NAME, lexer->line, name);
    if (g_hash_table_contains(lexer->vocabulary->variables, name))
        term = RF_TERM(
            pool, RF_TERM_APPLICATION, lexer->line, "(", term,
            parse(lexer->foreign, lexer->vocabulary, index, lexer->line, lexer->nesting + 1));
    else if (!has_index(lexer, name) || strpbrk(index, "+-"))
        term = rf_term_unknown(pool, lexer->line, _("%s changes with time, but has no equation"),
                               name);
    add(lexer, RF_LEXEME_TERM, "", term);
}

/* In x^2(t) and x^2_n the index belongs to the base. */
static bool read_power_and_index(Lexer *lexer, const char *name)
{
    const char *groups[RF_MAX_GROUPS], *start = lexer->at;
    if (!sees(lexer, "^ *\\^(\\([^()]*\\)|[A-Za-z]+|[\\d.]+)(?=_| *[(\\[])", groups))
        return false;
    lexer->at += strlen(groups[0]);
    const char *full = name, *index = read_subscript(lexer, &full);
    if (!index && has_index(lexer, full))
        index = read_argument(lexer);
    if (!index && full == name) {
        lexer->at = start;
        return false;
    }
    if (index)
        add_indexed(lexer, full, index);
    else
        add(lexer, RF_LEXEME_NAME, full, NULL);
    add(lexer, RF_LEXEME_SIGN, "^", NULL);
    RfTerm *exponent =
        rf_term_copy(&lexer->foreign->pool, parse(lexer->foreign, lexer->vocabulary, groups[1],
                                                  lexer->line, lexer->nesting + 1));
    exponent->is_bracketed = true;
    add(lexer, RF_LEXEME_TERM, "", exponent);
    return true;
}

static void add_euler(Lexer *lexer)
{
    RfTermPool *pool = &lexer->foreign->pool;
    add(lexer, RF_LEXEME_TERM, "",
        RF_TERM(pool, RF_TERM_OPERATION, lexer->line, "exp", rf_term_number(pool, lexer->line, 1)));
}

/* A PDF sets spaces around a minus sign, but none within an exponent. */
static bool has_lost_scripts(const Lexer *lexer)
{
    return !lexer->foreign->dialect->is_latex &&
           (lexer->vocabulary->is_flattened || strstr(lexer->text, " - ") ||
            strstr(lexer->text, " + ") || strstr(lexer->text, " * "));
}

/* As in e-aP, up to the next space or the end of the bracket. */
static void read_lost_exponent(Lexer *lexer)
{
    RfTermPool *pool = &lexer->foreign->pool;
    size_t length = 0;
    for (int depth = 0; lexer->at[length] && (depth > 0 || !strchr(" )]", lexer->at[length]));
         length++)
        depth += (lexer->at[length] == '(') - (lexer->at[length] == ')');
    const char *exponent = keep(lexer, lexer->at, length),
               *quote = rf_foreign_quote(lexer->foreign, exponent, length);
    const RfTerm *term = NULL;
    const size_t chosen =
        !lexer->vocabulary->has_own_e
            ? 0
            : rf_foreign_ask_either(lexer->foreign, lexer->line,
                                    rf_term_pool_print(pool, _("what is “%s”?"),
                                                       rf_term_pool_print(pool, "e%s", quote)),
                                    _("the exponential function"), _("a difference"), &term);
    if (chosen == 0) {
        lexer->at += length;
        term = RF_TERM(
            pool, RF_TERM_OPERATION, lexer->line, "exp",
            parse(lexer->foreign, lexer->vocabulary, exponent, lexer->line, lexer->nesting + 1));
    }
    add(lexer, term ? RF_LEXEME_TERM : RF_LEXEME_NAME, "e", term);
}

/* e is also the usual letter for the efficiency of conversion. */
static void read_e(Lexer *lexer)
{
    const char *groups[RF_MAX_GROUPS];
    if (has_lost_scripts(lexer) && sees(lexer, "^-[A-Za-z(]", NULL)) {
        read_lost_exponent(lexer);
        return;
    }
    const RfTerm *unknown = NULL;
    size_t chosen = 0;
    if (!sees(lexer, "^ *\\^(?![({]?[\\d.]+[)}]|\\d) *[({]? *(-?)", groups)) {
        lexer->vocabulary->has_own_e = true;
        chosen = 1;
    } else if (lexer->vocabulary->has_own_e && !*groups[1]) {
        chosen = rf_foreign_ask_either(
            lexer->foreign, lexer->line, _("e is a parameter here, so what is a power of e?"),
            _("the exponential function"), _("a power of that parameter"), &unknown);
    }
    if (chosen == 0)
        add_euler(lexer);
    else
        add(lexer, unknown ? RF_LEXEME_TERM : RF_LEXEME_NAME, "e", unknown);
}

static bool is_function(const Lexer *lexer, const char *name, const char *start)
{
    if (g_hash_table_contains(lexer->vocabulary->functions, name) || g_str_equal(name, "Gamma") ||
        g_str_equal(name, "if") || g_str_equal(name, "mod"))
        return sees(lexer, "^ *[(\\[]", NULL);
    if (g_str_equal(name, "gamma"))
        return !lexer->foreign->dialect->is_latex && start > lexer->text &&
               strchr("/ ", start[-1]) && strchr(lexer->text, '^') &&
               sees(lexer, "^\\((1 ?\\+ ?(alpha|q)|(alpha|q) ?\\+ ?1)\\)", NULL);
    return is_built_in(name);
}

/* Nobody writes a product as f(x) or K(t). */
static bool looks_applied(const Lexer *lexer)
{
    const char *groups[RF_MAX_GROUPS];
    return sees(lexer, "^ *\\( *([A-Za-z]+\\d*)(?:_\\{?\\w\\}?| *\\(\\w\\))? *(?:,|\\)(?! *\\^))",
                groups) &&
           (has_index(lexer, groups[1]) || is_time(lexer, groups[1]));
}

static void add_name(Lexer *lexer, const char *name, const char *start)
{
    RfTermPool *pool = &lexer->foreign->pool;
    const char *index = has_index(lexer, name) ? read_argument(lexer) : NULL;
    if (index) {
        add_indexed(lexer, name, index);
    } else if (is_function(lexer, name, start)) {
        add(lexer, RF_LEXEME_NAME, name, NULL);
        add(lexer, RF_LEXEME_SIGN, RF_APPLIED_TO, NULL);
    } else if (g_str_equal(name, "if") || g_str_equal(name, "mod")) {
        add(lexer, RF_LEXEME_TERM, "",
            rf_term_unknown(pool, lexer->line, _("“%s” cannot be read here"), name));
    } else if (looks_applied(lexer) && !has_index(lexer, name)) {
        add(lexer, RF_LEXEME_TERM, "",
            rf_term_unknown(pool, lexer->line, _("the function %s is not defined"), name));
    } else if (g_str_equal(name, "e")) {
        read_e(lexer);
    } else {
        add(lexer, RF_LEXEME_NAME, name, NULL);
    }
}

static void add_power(Lexer *lexer, double exponent)
{
    add(lexer, RF_LEXEME_SIGN, "^", NULL);
    add(lexer, RF_LEXEME_TERM, "", rf_term_number(&lexer->foreign->pool, lexer->line, exponent));
}

/* x2, where x is a variable and x2 is nothing, has lost its superscript. */
static bool read_lost_power(Lexer *lexer, size_t length)
{
    const RfVocabulary *vocabulary = lexer->vocabulary;
    const char *digit = lexer->at + length, *name = keep(lexer, lexer->at, length),
               *whole = keep(lexer, lexer->at, length + 1);
    if (lexer->foreign->dialect->is_latex || !*digit || !strchr("234", *digit) ||
        g_ascii_isdigit(digit[1]) || digit[1] == '_' ||
        !g_hash_table_contains(vocabulary->variables, name) || has_index(lexer, whole) ||
        g_hash_table_contains(vocabulary->defined, whole))
        return false;
    lexer->at = digit + 1;
    const char *index = read_argument(lexer);
    add_indexed(lexer, name, index ? index : vocabulary->time);
    add_power(lexer, *digit - '0');
    return true;
}

static void read_number(Lexer *lexer)
{
    const char *groups[RF_MAX_GROUPS], *start = lexer->at;
    const RfTerm *number;
    lexer->at = rf_lex_number(lexer->foreign, start, lexer->line, &number);
    add(lexer, RF_LEXEME_NUMBER, "", number);
    /* 5 × 10-2 */
    if (number->number == 10 && start - lexer->text > 2 && g_str_has_prefix(start - 2, "* ") &&
        has_lost_scripts(lexer) && sees(lexer, "^-\\d+(?![\\d.])", groups)) {
        lexer->at += strlen(groups[0]);
        add_power(lexer, g_ascii_strtod(groups[0], NULL));
    }
}

static void read_name(Lexer *lexer)
{
    const char *start = lexer->at, *groups[RF_MAX_GROUPS];
    const size_t run = strspn(start, LETTERS);
    if (start >= lexer->product_end && sees(lexer, "^(and|or) ", groups)) {
        lexer->at += run;
        add(lexer, RF_LEXEME_SIGN, groups[1], NULL);
        return;
    }
    const RfTerm *unknown = NULL;
    size_t length = stem_length(lexer, run, &unknown);
    if (unknown) {
        lexer->at += run;
        add(lexer, RF_LEXEME_TERM, "", unknown);
        return;
    }
    /* A Greek letter has been set apart from its lost subscript, as in μl. */
    if (!lexer->foreign->dialect->is_latex && rf_greek_letter(start, length) &&
        sees(lexer, "^([A-Za-z]+) ([a-z]+)\\b", groups)) {
        const char *joined =
            rf_term_pool_print(&lexer->foreign->pool, "%s%s", groups[1], groups[2]);
        if (g_hash_table_contains(lexer->vocabulary->defined, joined)) {
            lexer->at += strlen(groups[0]);
            add(lexer, RF_LEXEME_NAME, joined, NULL);
            return;
        }
    }
    if (read_lost_power(lexer, length))
        return;
    length += length == run ? strspn(start + run, G_CSET_DIGITS) : 0;
    lexer->at += length;
    const char *name = keep(lexer, start, length), *index = read_subscript(lexer, &name);
    if (!index && lexer->vocabulary->is_map && has_index(lexer, name))
        index = read_subscript(lexer, &name);
    if (index)
        add_indexed(lexer, name, index);
    else if (is_built_in(name) || !read_power_and_index(lexer, name))
        add_name(lexer, name, start);
}

static void read_sign(Lexer *lexer)
{
    const char *meaning = "|";
    const size_t length =
        *lexer->at == '\\' ? 1 + strspn(lexer->at + 1, LETTERS) : *lexer->at == '|';
    if (length > 1)
        meaning = keep(lexer, lexer->at, length);
    lexer->at = length > 1 || *lexer->at == '|' ? lexer->at + length
                                                : rf_lex_sign(lexer->foreign, lexer->at, &meaning);
    add(lexer, RF_LEXEME_SIGN, meaning, NULL);
}

static void read_all(Lexer *lexer)
{
    while (*lexer->at && !rf_term_pool_is_spent(&lexer->foreign->pool)) {
        const char c = *lexer->at;
        if (c == ' ') {
            lexer->at++;
            lexer->is_spaced = true;
        } else if (c == RF_UPRIGHT_E) {
            lexer->at++;
            add_euler(lexer);
        } else if (g_ascii_isdigit(c) || (c == '.' && g_ascii_isdigit(lexer->at[1]))) {
            read_number(lexer);
        } else if (g_ascii_isalpha(c)) {
            read_name(lexer);
        } else {
            read_sign(lexer);
        }
    }
    add(lexer, RF_LEXEME_END, "", NULL);
}

static const RfTerm *parse(RfForeignText *foreign, RfVocabulary *vocabulary, const char *text,
                           size_t line, size_t nesting)
{
    g_autoptr(GArray) lexemes = g_array_new(FALSE, FALSE, sizeof(RfLexeme));
    const char *start = nesting > MOST_NESTED_INDICES ? "" : text;
    Lexer lexer = {.foreign = foreign,
                   .vocabulary = vocabulary,
                   .text = text,
                   .at = start,
                   .line = line,
                   .nesting = nesting,
                   .has_stars = strchr(text, '*'),
                   .product_end = start,
                   .lexemes = lexemes};
    read_all(&lexer);
    RfForeignParser parser = {
        .foreign = foreign, .pool = &foreign->pool, .at = (const RfLexeme *)lexemes->data};
    const RfTerm *term = rf_parse_formula(&parser);
    return parser.failure || parser.at->kind != RF_LEXEME_END ? rf_parser_stumble(&parser) : term;
}

const RfTerm *rf_parse_letters(RfForeignText *foreign, RfVocabulary *vocabulary, const char *text,
                               size_t line)
{
    return parse(foreign, vocabulary, text, line, 0);
}
