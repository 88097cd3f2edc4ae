/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The parser's first pass: finds the kind and the name of each statement from its left side. */
#include "base/suggest.h"
#include "model/syntax/parser.h"

#include <glib/gi18n.h>

static const char *const keywords[] = {"var",       "param",   "step",  "order",  "let",
                                       "aux",       "vary",    "title", "scheme", "signed",
                                       "tolerance", "forcing", NULL};
static const RfStatementKind keyword_kinds[] = {
    RF_STATEMENT_VAR, RF_STATEMENT_PARAM, RF_STATEMENT_STEP, RF_STATEMENT_ORDER,
    RF_STATEMENT_LET, RF_STATEMENT_AUX,   RF_STATEMENT_VARY,
};

bool rf_is_reserved_word(const char *name)
{
    const RfToken token = {.kind = RF_TOKEN_NAME, .text = name};
    for (const char *const *keyword = keywords; *keyword; keyword++)
        if (rf_token_is_word(&token, *keyword))
            return true;
    return rf_token_is_joining_word(&token);
}

static RfStatementKind keyword_kind(const RfToken *token)
{
    for (size_t i = 0; i < G_N_ELEMENTS(keyword_kinds); i++)
        if (rf_token_is_word(token, keywords[i]))
            return keyword_kinds[i];
    return RF_STATEMENT_BARE;
}

/* Reads dx/dt, dx(t)/dt, d x/dt, d(x)/dt, d/dt x or d/dt(x), and returns the token of x. */
static RfToken *read_rate(RfToken *at)
{
    static const struct {
        const char *pattern;
        size_t name, dt;
    } forms[] = {{"a/a=", 0, 2},  {"a(a)/a=", 2, 5}, {"a(a)/a=", 0, 5},
                 {"aa/a=", 1, 3}, {"a/aa=", 3, 2},   {"a/a(a)=", 4, 2}};

    if (at->kind != RF_TOKEN_NAME || g_ascii_tolower(at->text[0]) != 'd')
        return NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(forms); i++) {
        const bool attached = forms[i].name == 0;
        if (attached == (at->text[1] != 0) && rf_tokens_match(at, forms[i].pattern) &&
            rf_token_is_word(at + forms[i].dt, "dt")) {
            at->text += attached;
            return at + forms[i].name;
        }
    }
    return NULL;
}

static bool read_arguments(RfStatement *statement, const RfToken *at)
{
    statement->arguments = at + 2;
    statement->n_arguments = 1;
    if (!rf_tokens_match(at, "a(a"))
        return false;
    for (at += 3; rf_tokens_match(at, ",a"); at += 2)
        statement->n_arguments++;
    return rf_tokens_match(at, ")=");
}

static bool refuse_left_side(const RfToken *at, RfDiagnostic *diagnostic)
{
    const RfToken *end = rf_token_left_side_end(at);
    const RfSpan span = rf_token_span(at, end > at ? end - 1 : at);
    if (rf_tokens_match(at, "a") && at[1].kind == RF_TOKEN_PRIME)
        return rf_diagnose(diagnostic, span,
                           _("%s' is ambiguous; write d%s/dt for a rate or %s[n+1] for a map"),
                           at->text, at->text, at->text);
    if (rf_tokens_match(at, "a^") && g_ascii_toupper(at->text[0]) == 'D')
        return rf_diagnose(diagnostic, span,
                           _("write a fractional equation as dx/dt = …, with the lines "
                             "“order alpha = 0.9” and “scheme caputo”"));
    if (end->kind == RF_TOKEN_END && rf_tokens_match(at, "a") && at + 1 == end)
        return rf_diagnose(diagnostic, span, _("“%s” needs a value, as in %s = 1"), at->text,
                           at->text);
    if (end->kind == RF_TOKEN_END)
        return rf_diagnose(diagnostic, span,
                           _("this is not a statement; it needs an =, or an operator that joins it "
                             "to the line before"));
    return rf_diagnose(diagnostic, span,
                       _("cannot read this left side; write dx/dt =, x[n+1] =, f(x) = or a name"));
}

static bool read_left_side(RfSyntaxTree *syntax, RfStatement *statement, RfToken *at,
                           RfDiagnostic *diagnostic)
{
    const bool bare = statement->kind == RF_STATEMENT_BARE;
    const RfToken *rate_variable = bare ? read_rate(at) : NULL;
    statement->name = rate_variable ? rate_variable : at;
    if (rate_variable) {
        statement->kind = RF_STATEMENT_RATE;
    } else if (bare && rf_tokens_match(at, "a(a+1)=")) {
        statement->kind = RF_STATEMENT_NEXT;
        syntax->index_name = at[2].text;
    } else if ((bare || statement->kind == RF_STATEMENT_VAR) && rf_tokens_match(at, "a(0)=")) {
        statement->kind = RF_STATEMENT_VAR;
    } else if ((bare || statement->kind == RF_STATEMENT_LET) && read_arguments(statement, at)) {
        statement->kind = RF_STATEMENT_HELPER;
    } else if (!rf_tokens_match(at, "a=")) {
        return refuse_left_side(at, diagnostic);
    }
    statement->body = rf_token_left_side_end(at) + 1;
    return true;
}

/* The token that ends the item at @at: the statement's end, or the comma in `a = 1, b = 2`. */
static RfToken *item_end(RfToken *at)
{
    bool listing = false; /* the variables after `for` */
    for (int depth = 0; at->kind != RF_TOKEN_END; at++) {
        depth += (at->kind == RF_TOKEN_OPEN) - (at->kind == RF_TOKEN_CLOSE);
        listing |= rf_token_is_word(at, "for");
        if (depth == 0 && at->kind == RF_TOKEN_COMMA &&
            (at[1].kind == RF_TOKEN_END || rf_tokens_match(at + 1, listing ? "a=" : "a")))
            break;
    }
    return at;
}

static RfStatement *add_statement(RfSyntaxTree *syntax, RfStatementKind kind)
{
    RfStatement *statement = g_new(RfStatement, 1);
    *statement = (RfStatement){kind, syntax->statements->len, .description = ""};
    syntax->keywords |= (RfMask)1 << kind;
    g_ptr_array_add(syntax->statements, statement);
    return statement;
}

static bool read_items(RfSyntaxTree *syntax, RfStatementKind kind, RfToken *at,
                       RfDiagnostic *diagnostic)
{
    while (at->kind != RF_TOKEN_END) {
        RfStatement *statement = add_statement(syntax, kind);
        RfToken *end = item_end(at);
        const bool more = end->kind == RF_TOKEN_COMMA;
        end->kind = RF_TOKEN_END;
        if (!read_left_side(syntax, statement, at, diagnostic))
            return false;
        at = end + more;
    }
    return true;
}

static bool set_once(const RfToken **setting, const RfToken *keyword, const RfToken *value,
                     RfDiagnostic *diagnostic)
{
    if (*setting)
        return rf_diagnose(diagnostic, keyword->span, _("“%s” is already given on line %u"),
                           keyword->text, (*setting)->span.line);
    *setting = value;
    return true;
}

/* With an =, `signed` is a name like any other. */
static bool is_signed_list(const RfToken *at)
{
    const RfToken *end = rf_token_left_side_end(at);
    return rf_token_is_word(at, "signed") &&
           (end->kind == RF_TOKEN_END || rf_tokens_match(at, "aa"));
}

static bool read_signed(RfSyntaxTree *syntax, const RfToken *keyword, RfDiagnostic *diagnostic)
{
    const RfToken *at = keyword + 1;
    while (at->kind == RF_TOKEN_NAME) {
        add_statement(syntax, RF_STATEMENT_SIGNED)->name = at++;
        at += at->kind == RF_TOKEN_COMMA;
    }
    syntax->needs_version_2 = true;
    if (at->kind == RF_TOKEN_END && at > keyword + 1)
        return true;
    return rf_diagnose(diagnostic, (at->kind == RF_TOKEN_END ? keyword : at)->span,
                       _("“signed” takes only the names of variables, as in “signed x, y”"));
}

static bool read_forcing(RfSyntaxTree *syntax, const RfToken *keyword, RfDiagnostic *diagnostic)
{
    if (rf_mask_has(syntax->keywords, RF_STATEMENT_FORCING))
        return rf_diagnose(
            diagnostic, keyword->span,
            _("a model has only one “forcing”; give a period that all its terms share"));
    RfStatement *statement = add_statement(syntax, RF_STATEMENT_FORCING);
    statement->name = keyword;
    statement->body = keyword + 1;
    syntax->needs_version_2 = true;
    return statement->body->kind != RF_TOKEN_END ||
           rf_diagnose(diagnostic, keyword->span,
                       _("“forcing” needs a period, as in forcing 2*pi/omega"));
}

static bool read_statement(RfSyntaxTree *syntax, RfToken *at, RfDiagnostic *diagnostic)
{
    if (rf_token_is_word(at, "title") && rf_tokens_match(at, "a=") && at[2].kind == RF_TOKEN_TEXT)
        return set_once(&syntax->title, at, at + 2, diagnostic);
    if (rf_token_is_word(at, "scheme"))
        return set_once(&syntax->scheme, at, at + (rf_tokens_match(at, "a=") ? 2 : 1), diagnostic);
    if (rf_token_is_word(at, "tolerance") && rf_token_left_side_end(at)->kind == RF_TOKEN_END &&
        at[1].kind != RF_TOKEN_END)
        return set_once(&syntax->tolerance, at, at + 1, diagnostic);
    if (rf_token_is_word(at, "forcing") && rf_token_left_side_end(at)->kind == RF_TOKEN_END)
        return read_forcing(syntax, at, diagnostic);
    if (is_signed_list(at))
        return read_signed(syntax, at, diagnostic);

    const RfStatementKind kind = keyword_kind(at);
    if ((kind == RF_STATEMENT_STEP || kind == RF_STATEMENT_ORDER) && rf_tokens_match(at, "a="))
        return read_items(syntax, kind, at, diagnostic);
    if (!rf_tokens_match(at, "aa") || rf_token_is_word(at, "d"))
        return read_items(syntax, RF_STATEMENT_BARE, at, diagnostic);
    if (kind != RF_STATEMENT_BARE)
        return read_items(syntax, kind, at + 1, diagnostic);

    GError *error = NULL;
    rf_fail_unknown(&error, at->text, keywords, _("unknown keyword “%s”"), at->text);
    return rf_diagnose_error(diagnostic, at->span, error);
}

bool rf_parse_left_sides(RfSyntaxTree *syntax, RfDiagnostic *diagnostic)
{
    for (size_t first = 0, end = 0; end < syntax->tokens->len; end++) {
        if (g_array_index(syntax->tokens, RfToken, end).kind != RF_TOKEN_END)
            continue;
        if (!read_statement(syntax, &g_array_index(syntax->tokens, RfToken, first), diagnostic))
            return false;
        first = end + 1;
    }
    return true;
}
