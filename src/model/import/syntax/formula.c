/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The one parser of formulas, by precedence climbing. A dialect's table says how it differs. */
#include "base/state.h"
#include "model/import/spelling.h"
#include "model/import/syntax/parser.h"
#include "model/syntax/diagnostic.h"

#include <glib/gi18n.h>
#include <string.h>

typedef enum {
    LEVEL_NONE,
    LEVEL_REPLACEMENT,
    LEVEL_OR,
    LEVEL_AND,
    LEVEL_COMPARISON,
    LEVEL_RANGE,
    LEVEL_SUM,
    LEVEL_PRODUCT,
    LEVEL_TIGHT_RANGE,
    LEVEL_SIGN,
    LEVEL_POWER,
} Level;

static const struct {
    const char *sign;
    Level level;
} operators[] = {
    {"/.", LEVEL_REPLACEMENT}, {"/;", LEVEL_REPLACEMENT}, {"or", LEVEL_OR},
    {"and", LEVEL_AND},        {"<", LEVEL_COMPARISON},   {"<=", LEVEL_COMPARISON},
    {">", LEVEL_COMPARISON},   {">=", LEVEL_COMPARISON},  {"==", LEVEL_COMPARISON},
    {"!=", LEVEL_COMPARISON},  {"..", LEVEL_RANGE},       {"+", LEVEL_SUM},
    {"-", LEVEL_SUM},          {"*", LEVEL_PRODUCT},      {"/", LEVEL_PRODUCT},
    {"@", LEVEL_PRODUCT},      {"mod", LEVEL_PRODUCT},    {"//", LEVEL_PRODUCT},
    {"^", LEVEL_POWER},
};

static const RfTerm *parse_above(RfForeignParser *parser, Level level);

static const RfDialect *dialect_of(const RfForeignParser *parser)
{
    return parser->foreign->dialect;
}

bool rf_parser_sees(const RfForeignParser *parser, const char *word)
{
    return !parser->failure &&
           (parser->at->kind == RF_LEXEME_SIGN || parser->at->kind == RF_LEXEME_NAME) &&
           g_str_equal(parser->at->text, word);
}

bool rf_parser_takes(RfForeignParser *parser, const char *word)
{
    const bool sees = rf_parser_sees(parser, word);
    parser->at += sees;
    return sees;
}

static const RfTerm *fail(RfForeignParser *parser, const RfTerm *unknown)
{
    if (!parser->failure)
        parser->failure = unknown;
    return parser->failure;
}

const RfTerm *rf_parser_stumble(RfForeignParser *parser)
{
    const RfLexeme *at = parser->at;
    if (parser->failure)
        return parser->failure;
    if (at->kind <= RF_LEXEME_BREAK)
        return fail(parser,
                    rf_term_unknown(parser->pool, at->line, _("this formula ends too early")));
    if (!*at->text)
        return fail(parser,
                    rf_term_unknown(parser->pool, at->line, _("an operator is missing here")));
    return fail(parser,
                rf_term_unknown(parser->pool, at->line, _("“%s” cannot be read here"),
                                rf_foreign_quote(parser->foreign, at->text, strlen(at->text))));
}

void rf_parser_expect(RfForeignParser *parser, const char *word)
{
    if (!rf_parser_takes(parser, word))
        rf_parser_stumble(parser);
}

bool rf_parser_deepen(RfForeignParser *parser)
{
    if (++parser->nesting > RF_MAX_NESTING)
        rf_foreign_fail(parser->foreign,
                        fail(parser, rf_term_unknown(parser->pool, parser->at->line,
                                                     _("past the limit of %d %s"), RF_MAX_NESTING,
                                                     _("levels of nesting"))));
    return !parser->failure;
}

static bool sees_one_of(const RfForeignParser *parser, const char *signs)
{
    return !parser->failure && parser->at->kind == RF_LEXEME_SIGN && !parser->at->text[1] &&
           strchr(signs, parser->at->text[0]);
}

static const RfTerm *operation(RfForeignParser *parser, const char *sign, const RfTerm *left,
                               const RfTerm *right)
{
    return RF_TERM(parser->pool, RF_TERM_OPERATION, left->line, sign, left, right);
}

static const RfTerm *call(RfForeignParser *parser, const char *function, const RfTerm *argument)
{
    return RF_TERM(parser->pool, RF_TERM_OPERATION, argument->line, function, argument);
}

static const RfTerm *range(RfForeignParser *parser, const RfTerm *first, const RfTerm *last)
{
    return RF_TERM(parser->pool, RF_TERM_RANGE, first->line, NULL, first, last,
                   rf_term_number(parser->pool, first->line, 1));
}

/* An end of a range that is left out. */
static const RfTerm *open_end(RfForeignParser *parser)
{
    return rf_term_unknown(parser->pool, parser->at->line, _("this range has no end"));
}

static const RfTerm *parse_slice_end(RfForeignParser *parser)
{
    return sees_one_of(parser, ",)]")
               ? open_end(parser)
               : operation(parser, "-", rf_parse_formula(parser),
                           rf_term_number(parser->pool, parser->at->line, 1));
}

/* An entry of a list, or an argument. */
static const RfTerm *parse_entry(RfForeignParser *parser, char bracket)
{
    const RfDialect *dialect = dialect_of(parser);
    if (sees_one_of(parser, ",]"))
        return range(parser, open_end(parser), open_end(parser));
    if (rf_parser_takes(parser, ":"))
        return range(parser, open_end(parser), parse_slice_end(parser));
    if (dialect->has_matrices && rf_parser_sees(parser, "not") &&
        parser->at[1].kind == RF_LEXEME_SIGN && strchr(",)]", parser->at[1].text[0]))
        return rf_term_leaf(parser->pool, RF_TERM_NAME, parser->at++->line, "_");
    const RfTerm *left = rf_parse_formula(parser);
    if (bracket == '(' && rf_parser_takes(parser, ":"))
        rf_parse_formula(parser); /* the argument's type */
    if (bracket == '[' && rf_parser_takes(parser, ":"))
        return range(parser, left, parse_slice_end(parser));
    if (!rf_parser_takes(parser, "=") && !rf_parser_takes(parser, ":=") &&
        !(bracket == '{' && rf_parser_takes(parser, ":")))
        return left;
    const RfTerm *right = rf_parser_deepen(parser) ? parse_entry(parser, bracket) : parser->failure;
    parser->nesting--;
    return RF_TERM(parser->pool, RF_TERM_PAIR, left->line, NULL, left, right);
}

static void end_row(RfForeignParser *parser, GPtrArray *rows, GPtrArray *row)
{
    if (row->len > 0)
        g_ptr_array_add(rows, row->len == 1 ? row->pdata[0]
                                            : rf_term_of_array(parser->pool, RF_TERM_LIST,
                                                               parser->at->line, NULL, row));
    g_ptr_array_set_size(row, 0);
}

static const RfTerm *parse_entries(RfForeignParser *parser, bool is_matrix)
{
    const RfLexeme *open = parser->at++;
    const RfForeignParser outer = *parser;
    parser->in_matrix = is_matrix;
    parser->in_bars = false;
    g_autoptr(GPtrArray) rows = g_ptr_array_new();
    g_autoptr(GPtrArray) row = g_ptr_array_new();
    while (!parser->failure && !sees_one_of(parser, ")]}")) {
        if (rf_parser_takes(parser, ";")) {
            if (is_matrix)
                end_row(parser, rows, row);
            continue;
        }
        g_ptr_array_add(row, (RfTerm *)parse_entry(parser, open->text[0]));
        if (!rf_parser_takes(parser, ",") && !sees_one_of(parser, ";)]}") &&
            !(is_matrix && parser->at->is_spaced))
            rf_parser_stumble(parser);
    }
    parser->at += !parser->failure;
    parser->in_matrix = outer.in_matrix;
    parser->in_bars = outer.in_bars;
    if (rows->len > 0)
        end_row(parser, rows, row);
    return rf_term_of_array(parser->pool, RF_TERM_LIST, open->line, NULL,
                            rows->len > 0 ? rows : row);
}

const RfTerm *rf_parse_bracketed(RfForeignParser *parser)
{
    return sees_one_of(parser, "([{") ? parse_entries(parser, false) : rf_parser_stumble(parser);
}

static const RfTerm *parse_group(RfForeignParser *parser)
{
    const RfDialect *dialect = dialect_of(parser);
    const bool is_list = sees_one_of(parser, dialect->listing);
    const RfTerm *list = parse_entries(parser, is_list && dialect->has_matrices);
    if (parser->failure)
        return parser->failure;
    const bool is_alone = !is_list && list->count == 1 && !g_str_equal(parser->at[-2].text, ",");
    RfTerm *group = rf_term_copy(parser->pool, is_alone ? list->parts[0] : list);
    group->is_bracketed = true;
    if (!is_alone && group->kind == RF_TERM_LIST && dialect->has_plain_lists)
        group->text = "list";
    return group;
}

static const RfTerm *parse_bars(RfForeignParser *parser)
{
    const bool was_in_bars = parser->in_bars;
    parser->in_bars = true;
    const RfTerm *inside = rf_parse_formula(parser);
    parser->in_bars = was_in_bars;
    rf_parser_expect(parser, "|");
    return call(parser, "abs", inside);
}

static const RfTerm *parse_primary(RfForeignParser *parser)
{
    const RfTerm *construct = rf_parse_construct(parser);
    if (construct)
        return construct;
    if (sees_one_of(parser, "([{"))
        return parse_group(parser);
    if (rf_parser_takes(parser, "|"))
        return parse_bars(parser);
    const RfLexeme *at = parser->at;
    if (parser->failure || at->kind <= RF_LEXEME_BREAK || at->kind == RF_LEXEME_SIGN)
        return rf_parser_stumble(parser);
    parser->at++;
    return at->term ? at->term
                    : rf_term_leaf(parser->pool,
                                   at->kind == RF_LEXEME_NAME ? RF_TERM_NAME : RF_TERM_TEXT,
                                   at->line, at->text);
}

static const RfTerm *apply(RfForeignParser *parser, const RfTerm *head, const char *bracket,
                           const RfTerm *arguments)
{
    g_autoptr(GPtrArray) parts = g_ptr_array_new();
    g_ptr_array_add(parts, (RfTerm *)head);
    for (size_t i = 0; i < arguments->count; i++)
        g_ptr_array_add(parts, (RfTerm *)arguments->parts[i]);
    return arguments->kind == RF_TERM_LIST
               ? rf_term_of_array(parser->pool, RF_TERM_APPLICATION, head->line, bracket, parts)
               : arguments;
}

static bool sees_factor(const RfForeignParser *parser)
{
    const RfLexemeKind kind = parser->at->kind;
    if (parser->failure || !dialect_of(parser)->juxtaposes)
        return false;
    if (kind == RF_LEXEME_NUMBER && dialect_of(parser)->is_mathematics)
        return parser->at[-1].kind != RF_LEXEME_NUMBER; /* nobody multiplies 2 by 3 so */
    return kind == RF_LEXEME_NUMBER || kind == RF_LEXEME_NAME || kind == RF_LEXEME_TERM ||
           sees_one_of(parser, parser->in_bars ? "([{" : "([{|");
}

/* As in sin(x), sin^2(x) or sin ωt. */
static const RfTerm *parse_function_of(RfForeignParser *parser, const RfTerm *function)
{
    const RfTerm *power = rf_parser_takes(parser, "^") ? parse_primary(parser) : NULL, *arguments;
    if (power && power->kind != RF_TERM_NUMBER)
        return fail(parser, rf_term_unknown(
                                parser->pool, power->line,
                                _("only a positive number can stand as the power of a function")));
    if (sees_one_of(parser, "([{")) {
        arguments = parse_entries(parser, false);
    } else {
        const RfTerm *product = parse_above(parser, LEVEL_SIGN);
        while (sees_factor(parser) && parser->at->kind != RF_LEXEME_SIGN &&
               !g_str_equal(parser->at[1].text, RF_APPLIED_TO))
            product = operation(parser, "*", product, parse_above(parser, LEVEL_SIGN));
        arguments = RF_TERM(parser->pool, RF_TERM_LIST, product->line, NULL, product);
    }
    const RfTerm *applied = apply(parser, function, "(", arguments);
    return power ? operation(parser, "^", applied, power) : applied;
}

static const RfTerm *parse_application(RfForeignParser *parser, const RfTerm *head)
{
    const bool is_double = rf_parser_sees(parser, "[") && g_str_equal(parser->at[1].text, "[") &&
                           !strchr(dialect_of(parser)->listing, '[');
    const char *bracket = parser->at->text;
    parser->at += is_double;
    const RfTerm *arguments = parse_entries(parser, false);
    if (is_double)
        rf_parser_expect(parser, "]");
    return apply(parser, head, bracket, arguments);
}

static const RfTerm *parse_postfix(RfForeignParser *parser)
{
    const RfTerm *term = parse_primary(parser);
    for (;;) {
        if (parser->in_matrix && parser->at->is_spaced)
            return term;
        if (parser->at->kind == RF_LEXEME_SIGN && rf_parser_takes(parser, RF_APPLIED_TO)) {
            term = parse_function_of(parser, term);
        } else if (sees_one_of(parser, dialect_of(parser)->applying) &&
                   !(rf_parser_sees(parser, "{") && parser->at->is_spaced)) {
            term = parse_application(parser, term);
        } else if (rf_parser_sees(parser, ".") && parser->at[1].kind == RF_LEXEME_NAME) {
            term =
                RF_TERM(parser->pool, RF_TERM_APPLICATION, term->line, ".", term,
                        rf_term_leaf(parser->pool, RF_TERM_TEXT, term->line, parser->at[1].text));
            parser->at += 2;
        } else if (rf_parser_takes(parser, "'")) {
            term = RF_TERM(parser->pool, RF_TERM_PRIME, term->line, NULL, term);
        } else {
            return term;
        }
    }
}

/* @level is that of the operand of a sign. */
static const RfTerm *parse_operand(RfForeignParser *parser, Level level)
{
    const RfTerm *operand = parser->failure;
    if (rf_parser_deepen(parser)) {
        if (rf_parser_takes(parser, "-"))
            operand = call(parser, "-", parse_above(parser, level));
        else if (rf_parser_takes(parser, "+"))
            operand = parse_above(parser, level);
        else if (!g_str_equal(parser->at[parser->at->kind != RF_LEXEME_END].text, RF_APPLIED_TO) &&
                 rf_parser_takes(parser, "not"))
            operand =
                call(parser, "not",
                     parse_above(parser, dialect_of(parser)->has_matrices ? level : LEVEL_AND));
        else
            operand = parse_postfix(parser);
    }
    parser->nesting--;
    return parser->failure ? parser->failure : operand;
}

static Level level_of_operator(const RfForeignParser *parser)
{
    const RfDialect *dialect = dialect_of(parser);
    /* [a -b] has two entries. */
    if (parser->in_matrix && sees_one_of(parser, "+-") && parser->at->is_spaced &&
        !parser->at[1].is_spaced)
        return LEVEL_NONE;
    if (rf_parser_sees(parser, ":") && !dialect->has_plain_lists)
        return dialect->ranges_bind_first ? LEVEL_TIGHT_RANGE : LEVEL_RANGE;
    if (dialect->ranges_bind_first && (rf_parser_sees(parser, "mod") ||
                                       rf_parser_sees(parser, "//") || rf_parser_sees(parser, "@")))
        return LEVEL_TIGHT_RANGE;
    if (rf_parser_sees(parser, "mod") && parser->at->kind == RF_LEXEME_NAME)
        return dialect->equates ? LEVEL_RANGE : LEVEL_PRODUCT;
    if (dialect->equates && rf_parser_sees(parser, "union"))
        return LEVEL_SUM;
    if (parser->at->kind == RF_LEXEME_SIGN && rf_parser_sees(parser, "then"))
        return LEVEL_REPLACEMENT;
    for (size_t i = 0; i < G_N_ELEMENTS(operators); i++)
        if (rf_parser_sees(parser, operators[i].sign))
            return operators[i].level;
    return sees_factor(parser) ? LEVEL_PRODUCT : LEVEL_NONE;
}

/* For a/bc and a^bc, where the factors that follow may belong to the right operand or not. */
static const RfTerm *ask_how_far(RfForeignParser *parser, const char *sign, const RfTerm *left,
                                 const RfTerm *right)
{
    const RfTerm *within = right, *beside = operation(parser, sign, left, right);
    while (sees_factor(parser) && (*sign == '/' || !parser->at->is_spaced)) {
        const RfTerm *factor = parse_above(parser, LEVEL_SIGN);
        within = operation(parser, "*", within, factor);
        beside = operation(parser, "*", beside, factor);
    }
    const RfTerm *readings[] = {operation(parser, sign, left, within), beside}, *unknown;
    const char *first = rf_term_quote(parser->foreign, readings[0]),
               *second = rf_term_quote(parser->foreign, readings[1]);
    const char *question =
        rf_term_pool_print(parser->pool, _("how far does the “%s” after %s reach?"), sign,
                           rf_term_quote(parser->foreign, left));
    const size_t chosen =
        rf_foreign_ask_either(parser->foreign, left->line, question, first, second, &unknown);
    return chosen == RF_NONE ? unknown : readings[chosen];
}

static const RfTerm *parse_power(RfForeignParser *parser, const RfTerm *base)
{
    const RfDialect *dialect = dialect_of(parser);
    const RfTerm *exponent =
        rf_parser_deepen(parser)
            ? parse_above(parser, dialect->powers_group_left ? LEVEL_POWER : LEVEL_SIGN)
            : parser->failure;
    parser->nesting--;
    const bool is_plain = exponent->is_bracketed || exponent->kind == RF_TERM_NUMBER;
    if (dialect->is_mathematics && !is_plain && sees_factor(parser) && !parser->at->is_spaced)
        return ask_how_far(parser, "^", base, exponent);
    return operation(parser, "^", base, exponent);
}

static bool is_comparison(const RfTerm *term)
{
    return term->kind == RF_TERM_OPERATION && !term->is_bracketed && strchr("<>", term->text[0]);
}

static const RfTerm *parse_operation(RfForeignParser *parser, const RfTerm *left, Level level)
{
    const RfDialect *dialect = dialect_of(parser);
    const char *sign = sees_factor(parser) ? "*" : parser->at++->text;
    if (level == LEVEL_POWER)
        return parse_power(parser, left);
    const RfTerm *right = parse_above(parser, level);
    if (g_str_equal(sign, ":") && left->kind == RF_TERM_RANGE && !left->is_bracketed)
        return RF_TERM(parser->pool, RF_TERM_RANGE, left->line, NULL, left->parts[0], right,
                       left->parts[1]);
    if (g_str_equal(sign, ":") || g_str_equal(sign, ".."))
        return range(parser, left, right);
    if (g_str_equal(sign, "then"))
        return RF_TERM(parser->pool, RF_TERM_APPLICATION, left->line, "[", right, left);
    if (g_str_equal(sign, "union"))
        return RF_TERM(parser->pool, RF_TERM_LIST, left->line, NULL, left, right);
    if (g_str_equal(sign, "//"))
        return call(parser, "floor", operation(parser, "/", left, right));
    if (g_str_equal(sign, "/") && dialect->is_mathematics && sees_factor(parser))
        return ask_how_far(parser, sign, left, right);
    if (level == LEVEL_COMPARISON && is_comparison(left) && !dialect->has_matrices)
        return operation(parser, "and", left, operation(parser, sign, left->parts[1], right));
    return operation(parser, sign, left, right);
}

/* A formula whose operators all bind more tightly than @level. */
static const RfTerm *parse_above(RfForeignParser *parser, Level level)
{
    const RfTerm *left = parse_operand(parser, MAX(level, LEVEL_SIGN));
    for (Level next; (next = level_of_operator(parser)) > level;)
        left = parse_operation(parser, left, next);
    return left;
}

static const RfTerm *function(RfForeignParser *parser, const RfTerm *arguments, const RfTerm *body)
{
    if (arguments->kind != RF_TERM_LIST)
        arguments = RF_TERM(parser->pool, RF_TERM_LIST, body->line, NULL, arguments);
    return RF_TERM(parser->pool, RF_TERM_FUNCTION, arguments->line, NULL, arguments, body);
}

const RfTerm *rf_parse_formula(RfForeignParser *parser)
{
    const RfDialect *dialect = dialect_of(parser);
    const RfTerm *term = parse_above(parser, LEVEL_NONE);
    if (rf_parser_takes(parser, "&"))
        return function(parser, rf_term_leaf(parser->pool, RF_TERM_NAME, term->line, "#"), term);
    if (dialect->equates && rf_parser_takes(parser, "=>"))
        return function(parser, term, parse_above(parser, LEVEL_NONE));
    if (dialect->blocks != RF_BLOCKS_BY_INDENT || !rf_parser_takes(parser, "if"))
        return term;
    const RfTerm *condition = parse_above(parser, LEVEL_NONE);
    rf_parser_expect(parser, "else");
    const RfTerm *otherwise = rf_parser_deepen(parser) ? rf_parse_formula(parser) : parser->failure;
    parser->nesting--;
    return RF_TERM(parser->pool, RF_TERM_BRANCH, term->line, NULL, condition, term, otherwise);
}

const RfTerm *rf_parse_sequence(RfForeignParser *parser)
{
    g_autoptr(GPtrArray) entries = g_ptr_array_new();
    bool has_comma = false;
    do {
        const RfTerm *entry = rf_parse_formula(parser);
        if (dialect_of(parser)->equates && rf_parser_takes(parser, "="))
            entry = RF_TERM(parser->pool, RF_TERM_PAIR, entry->line, NULL, entry,
                            rf_parse_formula(parser));
        g_ptr_array_add(entries, (RfTerm *)entry);
        has_comma |= rf_parser_sees(parser, ",");
    } while (rf_parser_takes(parser, ",") && parser->at->kind > RF_LEXEME_BREAK &&
             !rf_parser_sees(parser, "="));
    const RfTerm *first = entries->pdata[0];
    return has_comma ? rf_term_of_array(parser->pool, RF_TERM_LIST, first->line, "list", entries)
                     : first;
}
