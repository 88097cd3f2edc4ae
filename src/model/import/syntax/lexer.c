/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The words of a script. */
#include "model/import/syntax/parser.h"
#include "model/syntax/diagnostic.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

static const RfSpelling common_signs[] = {
    {"**", "^"},   {"<=", "<="}, {">=", ">="}, {"==", "=="}, {"!=", "!="}, {":=", ":="},
    {"&&", "and"}, {"||", "or"}, {"+=", "+="}, {"-=", "-="}, {"*=", "*="}, {"/=", "/="},
    {"&", "and"},  {"|", "or"},  {"!", "not"}, {NULL, NULL},
};

typedef struct {
    RfForeignText *foreign;
    const RfDialect *dialect;
    const char *at, *line_start;
    size_t line;
    bool is_spaced;
    GString *brackets; /* that are open */
    GArray *lexemes;
} Lexer;

const char *rf_lex_number(RfForeignText *foreign, const char *at, size_t line, const RfTerm **term)
{
    const char *end = at + strspn(at, G_CSET_DIGITS);
    /* The dot of 1..2 or of 1./x is not the number's. */
    if (*end == '.' && end[1] != '.' &&
        !(foreign->dialect->has_matrices && end[1] && strchr("*/^", end[1])))
        end += 1 + strspn(end + 1, G_CSET_DIGITS);
    const bool is_signed = *end && (end[1] == '-' || end[1] == '+');
    if (g_ascii_tolower(*end) == 'e' && g_ascii_isdigit(end[1 + is_signed]) &&
        !foreign->dialect->has_patterns)
        end += 1 + is_signed + strspn(end + 1 + is_signed, G_CSET_DIGITS);
    g_autofree char *digits = g_strndup(at, (size_t)(end - at));
    double value = g_ascii_strtod(digits, NULL);
    /* Mathematica's 1.5*^-3. */
    if (foreign->dialect->has_patterns && end[0] == '*' && end[1] == '^') {
        char *after;
        const long power = (long)g_ascii_strtoll(end + 2, &after, 10);
        value = g_ascii_strtod(rf_term_pool_print(&foreign->pool, "%se%ld", digits, power), NULL);
        end = after;
    }
    *term = isfinite(value) ? rf_term_number(&foreign->pool, line, value)
                            : rf_term_unknown(&foreign->pool, line, _("this number is too large"));
    return end;
}

const char *rf_lex_sign(RfForeignText *foreign, const char *at, const char **meaning)
{
    const RfSpelling *const tables[] = {foreign->dialect->signs, common_signs};
    for (size_t i = 0; i < G_N_ELEMENTS(tables); i++)
        for (const RfSpelling *sign = tables[i]; sign && sign->written; sign++)
            if (strncmp(at, sign->written, strlen(sign->written)) == 0) {
                *meaning = sign->meaning;
                return at + strlen(sign->written);
            }
    const char *end = g_utf8_next_char(at);
    *meaning = rf_term_pool_print(&foreign->pool, "%.*s", (int)(end - at), at);
    return end;
}

static bool looks_at(const Lexer *lexer, const char *text)
{
    return text && strncmp(lexer->at, text, strlen(text)) == 0;
}

static bool is_among(char c, const char *set)
{
    return c && set && strchr(set, c);
}

static void advance(Lexer *lexer, const char *end)
{
    for (; lexer->at < end; lexer->at++)
        if (*lexer->at == '\n') {
            lexer->line++;
            lexer->line_start = lexer->at + 1;
        }
}

static void add(Lexer *lexer, RfLexemeKind kind, const char *text, const RfTerm *term,
                const char *end)
{
    const RfLexeme lexeme = {kind,
                             text,
                             term,
                             lexer->line,
                             (size_t)(lexer->at - lexer->line_start),
                             lexer->brackets->len,
                             lexer->is_spaced};
    g_array_append_val(lexer->lexemes, lexeme);
    lexer->is_spaced = false;
    advance(lexer, end);
}

static const RfLexeme *last(const Lexer *lexer)
{
    static const RfLexeme none = {.kind = RF_LEXEME_BREAK, .text = ""};
    return lexer->lexemes->len ? &g_array_index(lexer->lexemes, RfLexeme, lexer->lexemes->len - 1)
                               : &none;
}

static bool follows_operand(const Lexer *lexer)
{
    const RfLexeme *before = last(lexer);
    return before->kind == RF_LEXEME_SIGN ? is_among(before->text[0], ")]}'&")
                                          : before->kind != RF_LEXEME_BREAK;
}

static char innermost_bracket(const Lexer *lexer)
{
    return lexer->brackets->len ? lexer->brackets->str[lexer->brackets->len - 1] : '\0';
}

static bool is_between_statements(const Lexer *lexer)
{
    const char bracket = innermost_bracket(lexer);
    return !bracket || (bracket == '{' && lexer->dialect->blocks == RF_BLOCKS_BY_BRACES);
}

static void end_line(Lexer *lexer)
{
    const char *next = lexer->at + strspn(lexer->at, " \n");
    const RfLexeme *before = last(lexer);
    const bool goes_on = (before->kind == RF_LEXEME_SIGN && !follows_operand(lexer) &&
                          !is_among(before->text[0], "{.") && !g_str_equal(before->text, ":")) ||
                         (lexer->dialect->equates && is_among(*next, "+-*/^=,"));
    if (is_between_statements(lexer) && !goes_on)
        add(lexer, RF_LEXEME_BREAK, "", NULL, lexer->at);
    else if (lexer->dialect->has_matrices && is_among(innermost_bracket(lexer), "[{") &&
             follows_operand(lexer))
        add(lexer, RF_LEXEME_SIGN, ";", NULL, lexer->at);
    advance(lexer, next);
    lexer->is_spaced = true;
}

static const char *past(const char *text, const char *closing)
{
    const char *found = strstr(text, closing);
    return found ? found + strlen(closing) : text + strlen(text);
}

static bool skip_blank(Lexer *lexer)
{
    const RfDialect *dialect = lexer->dialect;
    const char *at = lexer->at, *groups[RF_MAX_GROUPS];
    if (*at == ' ')
        advance(lexer, at + 1);
    else if (looks_at(lexer, dialect->long_comment[0]))
        advance(lexer, past(at + 1, dialect->long_comment[1]));
    else if (looks_at(lexer, dialect->comment) || looks_at(lexer, "```"))
        advance(lexer, at + strcspn(at, "\n"));
    else if (looks_at(lexer, dialect->continuation))
        advance(lexer, past(at, "\n"));
    else if (at == lexer->line_start &&
             rf_foreign_match(lexer->foreign, "^(In ?\\[\\d+\\]:=?|Out ?\\[\\d+\\].*)", at, groups))
        advance(lexer, at + strlen(groups[0])); /* a notebook's */
    else if (at == lexer->line_start && *at == '>')
        advance(lexer, lexer->line_start = at + strspn(at, "> ")); /* a prompt */
    lexer->is_spaced |= lexer->at != at;
    return lexer->at != at;
}

static void read_text(Lexer *lexer)
{
    const char *at = lexer->at;
    const char triple[] = {*at, *at, *at, '\0'}, stops[] = {*at, '\n', '\0'};
    if (lexer->dialect->blocks == RF_BLOCKS_BY_INDENT && looks_at(lexer, triple)) {
        add(lexer, RF_LEXEME_TEXT, "", NULL, past(at + strlen(triple), triple));
        return;
    }
    const size_t length = strcspn(at + 1, stops);
    add(lexer, RF_LEXEME_TEXT,
        rf_term_pool_print(&lexer->foreign->pool, "%.*s", (int)length, at + 1), NULL,
        at + 1 + length + (at[1 + length] == *at));
}

static void read_name(Lexer *lexer)
{
    const RfDialect *dialect = lexer->dialect;
    g_autoptr(GString) name = g_string_new(NULL);
    const char *at = lexer->at, *groups[RF_MAX_GROUPS];
    for (;;) {
        if (*at == '\\' &&
            rf_foreign_match(lexer->foreign, "^\\\\\\[(?:Curly|(Capital))?([A-Z][a-z]+)\\]", at,
                             groups)) {
            g_string_append_c(name, *groups[1] ? groups[2][0] : g_ascii_tolower(groups[2][0]));
            g_string_append(name, groups[2] + 1);
            at += strlen(groups[0]);
        } else if (g_ascii_isalnum(*at) || is_among(*at, dialect->name_characters) ||
                   is_among(*at, dialect->has_patterns ? "#" : "_")) {
            g_string_append_c(name, *at++);
        } else {
            break;
        }
    }
    if (*at == '_' && rf_foreign_match(lexer->foreign, "^_+[A-Za-z]*(\\?\\w+)?", at, groups))
        at += strlen(groups[0]);
    add(lexer, RF_LEXEME_NAME, rf_term_pool_print(&lexer->foreign->pool, "%s", name->str), NULL,
        MAX(at, lexer->at + 1));
}

static void read_sign(Lexer *lexer)
{
    const char *meaning, *end = rf_lex_sign(lexer->foreign, lexer->at, &meaning);
    const bool is_single = meaning[1] == '\0';
    if (is_among(*meaning, ")]}") && lexer->brackets->len > 0)
        g_string_truncate(lexer->brackets, lexer->brackets->len - 1);
    const bool separates =
        is_single && is_between_statements(lexer) && is_among(*meaning, lexer->dialect->separators);
    add(lexer, separates ? RF_LEXEME_BREAK : RF_LEXEME_SIGN, meaning, NULL, end);
    if (is_among(*meaning, "([{"))
        g_string_append_c(lexer->brackets, *meaning);
}

static void read_lexeme(Lexer *lexer)
{
    const RfDialect *dialect = lexer->dialect;
    const char c = *lexer->at;
    const bool transposes =
        c == '\'' && dialect->has_matrices && !lexer->is_spaced && follows_operand(lexer);
    if (c == '\n') {
        end_line(lexer);
    } else if (g_ascii_isdigit(c) || (c == '.' && g_ascii_isdigit(lexer->at[1]))) {
        const RfTerm *number;
        const char *end = rf_lex_number(lexer->foreign, lexer->at, lexer->line, &number);
        add(lexer, RF_LEXEME_NUMBER, "", number, end + (*end == 'L' && !dialect->juxtaposes));
    } else if (g_ascii_isalpha(c) ||
               (dialect->has_patterns ? c == '#' || looks_at(lexer, "\\[") : c == '_')) {
        read_name(lexer);
    } else if (is_among(c, dialect->quotes) && !transposes) {
        read_text(lexer);
    } else {
        read_sign(lexer);
    }
}

GArray *rf_lex_script(RfForeignText *foreign, const char *text)
{
    g_autoptr(GString) brackets = g_string_new(NULL);
    Lexer lexer = {foreign,  foreign->dialect,
                   text,     text,
                   1,        false,
                   brackets, g_array_new(FALSE, FALSE, sizeof(RfLexeme))};
    while (*lexer.at)
        if (!skip_blank(&lexer))
            read_lexeme(&lexer);
    g_string_truncate(brackets, 0);
    add(&lexer, RF_LEXEME_END, "", NULL, lexer.at);
    return lexer.lexemes;
}
