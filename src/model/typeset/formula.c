/* SPDX-License-Identifier: GPL-3.0-or-later */
/* TeX cannot break a row within a fraction, a root or \left…\right. So where one of them is too
 * large for a row, it is printed in a form that can break, with brackets of a fixed size. */
#include "model/typeset/formula.h"

#include "base/number.h"
#include "model/typeset/chain.h"
#include "model/typeset/latex-size.h"
#include "model/typeset/rows.h"

#include <glib/gi18n.h>

#define MAX_UNBROKEN_MARKUP 80 /* bytes: about eight symbols with their tags */
#define MAX_EXPONENT_TERMS 8   /* names and numbers in a power of e */
#define ROW_MARGIN 5.0         /* ems, for the indent and the operator that start a row */
#define MAX_PIECE_HEIGHT 8.0   /* lines */

/* What a break costs, where one more row costs 1. */
#define COST_OF_DEPTH 0.4
#define COST_AT_COMMA 0.1
#define COST_AT_FACTOR 1.0
#define COST_AT_BRACKET 5.0

#define MO(text) "<mo>" text "</mo>"
#define FENCED(open, content, close) "<mrow>" MO(open) content MO(close) "</mrow>"
#define APPLY MO("&#x2061;")
#define INVISIBLE_TIMES MO("&#x2062;")
#define WORD_SPACE "<mspace width=\"0.5em\"/>"

/* In these patterns @1, @2 and @3 stand for the operands. */
static const struct {
    const char *function;
    RfSpelling pattern;
} notations[] = {
    {"sqrt", {"√(@1)", "√(@1)", "\\sqrt{@1}", "<msqrt>@1</msqrt>"}},
    {"abs", {"|@1|", "|@1|", "\\left|@1\\right|", FENCED("|", "@1", "|")}},
    {"floor", {"⌊@1⌋", "⌊@1⌋", "\\left\\lfloor @1\\right\\rfloor", FENCED("⌊", "@1", "⌋")}},
    {"ceil", {"⌈@1⌉", "⌈@1⌉", "\\left\\lceil @1\\right\\rceil", FENCED("⌈", "@1", "⌉")}},
    {"gamma",
     {"Γ(@1)", "Γ(@1)", "\\Gamma\\left(@1\\right)",
      "<mrow><mi mathvariant=\"normal\">Γ</mi>" APPLY FENCED("(", "@1", ")") "</mrow>"}},
    {"log10",
     {"log₁₀(@1)", "log<sub>10</sub>(@1)", "\\log_{10}\\left(@1\\right)",
      "<mrow><msub><mi>log</mi><mn>10</mn></msub>" APPLY FENCED("(", "@1", ")") "</mrow>"}},
    {"if",
     {"{@2 if @1, else @3}", "{@2 if @1, else @3}",
      "\\left\\{\\begin{array}{ll}@2 & \\mbox{if } @1 \\\\ @3 & \\mbox{otherwise}\\end{array}"
      "\\right\\}",
      FENCED("{",
             "<mtable><mtr><mtd>@2</mtd><mtd><mtext>if</mtext>" WORD_SPACE "@1</mtd></mtr>"
             "<mtr><mtd>@3</mtd><mtd><mtext>otherwise</mtext></mtd></mtr></mtable>",
             "}")}},
};

static const struct {
    RfSpelling spelling;
    double break_cost;
} operators[] = {
    [RF_TOKEN_ASSIGN] = {{"=", "=", "=", "="}, 0.8},
    [RF_TOKEN_PLUS] = {{"+", "+", "+", "+"}, 0.5},
    [RF_TOKEN_MINUS] = {{"−", "−", "-", "−"}, 0.5},
    [RF_TOKEN_TIMES] = {{"·", "·", "\\cdot", "·"}, COST_AT_FACTOR},
    [RF_TOKEN_LESS] = {{"<", "&lt;", "<", "&lt;"}, 0.6},
    [RF_TOKEN_LESS_EQUAL] = {{"≤", "≤", "\\le", "≤"}, 0.6},
    [RF_TOKEN_GREATER] = {{">", "&gt;", ">", "&gt;"}, 0.6},
    [RF_TOKEN_GREATER_EQUAL] = {{"≥", "≥", "\\ge", "≥"}, 0.6},
    [RF_TOKEN_EQUAL] = {{"=", "=", "=", "="}, 0.6},
    [RF_TOKEN_UNEQUAL] = {{"≠", "≠", "\\ne", "≠"}, 0.6},
};

static RfSpelling open_row = {"", "", "", "<mrow>"}, close_row = {"", "", "", "</mrow>"};
static RfSpelling open_bracket = {"(", "(", "\\left(", "<mrow>" MO("(")};
static RfSpelling close_bracket = {")", ")", "\\right)", MO(")") "</mrow>"};
static RfSpelling comma = {", ", ", ", ", ", MO(",")};

typedef void (*PrintFunc)(const RfPrinter *printer, const void *part);

RfPrinter rf_printer_begin(RfNotation notation, double width)
{
    const bool has_rows = notation == RF_NOTATION_LATEX && width > 0;
    return (RfPrinter){.out = g_string_new(open_row[notation]),
                       .notation = notation,
                       .breaks = has_rows ? g_array_new(FALSE, FALSE, sizeof(RfBreak)) : NULL,
                       .width = width};
}

char *rf_printer_finish(RfPrinter *printer)
{
    g_autoptr(GArray) breaks = g_steal_pointer(&printer->breaks);
    g_string_append(printer->out, close_row[printer->notation]);
    g_autofree char *text = g_string_free(g_steal_pointer(&printer->out), FALSE);
    return breaks ? rf_latex_rows(text, breaks, printer->width) : g_steal_pointer(&text);
}

static void print(const RfPrinter *printer, RfSpelling spelling)
{
    g_string_append(printer->out, spelling[printer->notation]);
}

static void allow_break(const RfPrinter *printer, double cost, bool needs_times)
{
    const RfBreak place = {printer->out->len, cost + COST_OF_DEPTH * (double)printer->depth,
                           needs_times};
    if (printer->breaks)
        g_array_append_val(printer->breaks, place);
}

/* A printer like @printer, that writes to @out without breaks. */
static RfPrinter unbroken(const RfPrinter *printer, GString *out)
{
    RfPrinter result = *printer;
    result.out = out;
    result.breaks = NULL;
    return result;
}

/* Whether @part, in one piece, takes at most this @share of a row. */
static bool fits(const RfPrinter *printer, PrintFunc print_part, const void *part, double share)
{
    if (!printer->breaks)
        return true;
    g_autoptr(GString) latex = g_string_new(NULL);
    const RfPrinter trial = unbroken(printer, latex);
    print_part(&trial, part);
    const RfLatexSize size = rf_latex_size(latex->str, latex->len);
    return size.width <= share * (printer->width - ROW_MARGIN) && size.height <= MAX_PIECE_HEIGHT;
}

static void print_expr(const RfPrinter *printer, const void *expr)
{
    rf_print_formula(printer, expr);
}

static void print_connective(const RfPrinter *printer, RfTokenKind kind)
{
    /* Translators: between two conditions, as in "a > 0 and b > 0". */
    const char *word = kind == RF_TOKEN_AND ? _("and") : _("or");
    allow_break(printer, 0, false);
    print(printer, (RfSpelling){" ", " ", " \\mbox{ ", WORD_SPACE "<mtext>"});
    g_string_append(printer->out, word);
    print(printer, (RfSpelling){" ", "\u00a0", " } ", "</mtext>" WORD_SPACE});
}

void rf_print_operator(const RfPrinter *printer, RfTokenKind kind)
{
    if (kind == RF_TOKEN_AND || kind == RF_TOKEN_OR) {
        print_connective(printer, kind);
        return;
    }
    /* A wrapped line starts with its operator. */
    allow_break(printer, operators[kind].break_cost, false);
    print(printer, (RfSpelling){" ", " ", " ", "<mo>"});
    print(printer, operators[kind].spelling);
    print(printer, (RfSpelling){" ", "\u00a0", " ", "</mo>"});
}

static void print_breakable_brackets(const RfPrinter *printer, PrintFunc print_part,
                                     const void *part)
{
    g_autoptr(GString) latex = g_string_new(NULL);
    RfPrinter inner = unbroken(printer, latex);
    print_part(&inner, part);
    const bool is_tall = strstr(latex->str, "\\frac");

    inner = *printer;
    inner.depth++;
    g_string_append(printer->out, is_tall ? "\\biggl(" : "\\bigl(");
    allow_break(&inner, COST_AT_BRACKET, false);
    print_part(&inner, part);
    allow_break(&inner, COST_AT_BRACKET, false);
    g_string_append(printer->out, is_tall ? "\\biggr)" : "\\bigr)");
}

static void print_bracketed(const RfPrinter *printer, PrintFunc print_part, const void *part)
{
    /* The rest of the row is for the brackets, and a function's name or an exponent. */
    if (!fits(printer, print_part, part, 0.7)) {
        print_breakable_brackets(printer, print_part, part);
        return;
    }
    const RfPrinter inner = unbroken(printer, printer->out);
    print(printer, open_bracket);
    print_part(&inner, part);
    print(printer, close_bracket);
}

static void print_siblings(const RfPrinter *printer, const void *first)
{
    for (const RfExpr *expr = first; expr; expr = expr->next) {
        rf_print_formula(printer, expr);
        if (expr->next) {
            print(printer, comma);
            allow_break(printer, COST_AT_COMMA, false);
        }
    }
}

void rf_print_tuple(const RfPrinter *printer, const RfExpr *first)
{
    print_bracketed(printer, print_siblings, first);
}

void rf_print_arguments(const RfPrinter *printer, const char *const *names)
{
    print(printer, (RfSpelling){"(", "(", "(", APPLY "<mrow>" MO("(")});
    for (; *names; names++) {
        rf_append_symbol(printer->out, *names, NULL, printer->notation);
        print(printer, names[1] ? comma : (RfSpelling){")", ")", ")", MO(")") "</mrow>"});
        if (names[1])
            allow_break(printer, COST_AT_FACTOR, false);
    }
}

static void print_pattern(const RfPrinter *printer, const char *pattern, const RfExpr *operands)
{
    for (; *pattern; pattern++) {
        if (*pattern != '@') {
            g_string_append_c(printer->out, *pattern);
            continue;
        }
        const RfExpr *operand = operands;
        for (int position = *++pattern - '1'; position > 0; position--)
            operand = operand->next;
        rf_print_formula(printer, operand);
    }
}

static bool is_fraction(const RfExpr *expr)
{
    for (const RfExpr *factor = expr->first; factor; factor = factor->next)
        if (expr->kind == RF_EXPR_PRODUCT && factor->infix == RF_TOKEN_DIVIDE)
            return true;
    return false;
}

static bool is_call_of(const RfExpr *expr, const char *function)
{
    return expr->kind == RF_EXPR_FUNCTION && g_str_equal(expr->function->name, function);
}

/* The names and numbers in @expr. One that would be hard to read in small type has too many. */
static size_t count_exponent_terms(const RfExpr *expr)
{
    if (expr->kind == RF_EXPR_FUNCTION || is_fraction(expr))
        return MAX_EXPONENT_TERMS + 1;
    size_t count = !expr->first;
    for (const RfExpr *operand = expr->first; operand; operand = operand->next)
        count += count_exponent_terms(operand);
    return count;
}

static bool is_power_of_e(const RfPrinter *printer, const RfExpr *expr)
{
    return printer->has_e && !printer->raised && is_call_of(expr, "exp") &&
           count_exponent_terms(expr->first) <= MAX_EXPONENT_TERMS;
}

static bool is_starred(const RfPrinter *printer, const RfExpr *expr)
{
    return printer->starred && expr->kind == RF_EXPR_NAME && expr->target->kind == RF_STATEMENT_VAR;
}

/* Its kind as printed, which decides on brackets: 2×10⁻⁵ is a product, and x* is like a power. */
static RfExprKind printed_kind(const RfPrinter *printer, const RfExpr *expr)
{
    if (expr->kind == RF_EXPR_NUMBER && strchr(rf_number_exact(expr->token->value).text, 'e'))
        return RF_EXPR_PRODUCT;
    return is_starred(printer, expr) || is_power_of_e(printer, expr) ? RF_EXPR_POWER : expr->kind;
}

/* Stops a line from wrapping inside the group printed from @start on, if it is a small one. */
static void keep_together(const RfPrinter *printer, size_t start)
{
    GString *out = printer->out;
    if (printer->notation != RF_NOTATION_PANGO || out->len - start > MAX_UNBROKEN_MARKUP)
        return;
    g_autoptr(GString) group = g_string_new(out->str + start);
    g_string_replace(group, " ", "\u00a0", 0);
    g_string_append(g_string_truncate(out, start), group->str);
}

static void print_operand(const RfPrinter *printer, const RfExpr *expr, RfExprKind bracketed_from)
{
    const size_t start = printer->out->len;
    if (printed_kind(printer, expr) < bracketed_from) {
        rf_print_formula(printer, expr);
        return;
    }
    print_bracketed(printer, print_expr, expr);
    keep_together(printer, start);
}

static void print_digits(const RfPrinter *printer, const char *digits)
{
    g_string_append_printf(printer->out,
                           printer->notation == RF_NOTATION_MATHML ? "<mn>%s</mn>" : "%s", digits);
}

static void print_number(const RfPrinter *printer, double value)
{
    g_auto(GStrv) parts = g_strsplit(rf_number_exact(value).text, "e", 2);
    if (!parts[1]) {
        print_digits(printer, parts[0]);
        return;
    }
    g_autoptr(GString) exponent = g_string_new(open_row[printer->notation]);
    const RfPrinter raised = unbroken(printer, exponent);
    if (parts[1][0] == '-')
        print(&raised, (RfSpelling){"−", "−", "-", MO("−")});
    print_digits(&raised, parts[1] + (parts[1][0] == '-'));
    print(&raised, close_row);

    print(printer, open_row);
    if (!g_str_equal(parts[0], "1")) {
        print_digits(printer, parts[0]);
        print(printer, (RfSpelling){"×", "×", "\\times ", MO("×")});
    }
    const size_t base = printer->out->len;
    print_digits(printer, "10");
    rf_append_superscript(printer->out, base, exponent->str, printer->notation);
    print(printer, close_row);
}

static void print_name(const RfPrinter *printer, const RfExpr *expr)
{
    const RfStatement *target = expr->target;
    g_autofree char *name =
        g_strconcat(target->name->text, is_starred(printer, expr) ? "*" : "", NULL);
    rf_append_symbol(printer->out, name, target->kind == RF_STATEMENT_VAR ? printer->index : NULL,
                     printer->notation);
}

/* Raises @exponent on what was printed from the byte @base on. */
static void print_exponent(const RfPrinter *printer, size_t base, const RfExpr *exponent)
{
    g_autoptr(GString) text = g_string_new(NULL);
    RfPrinter raised = unbroken(printer, text);
    raised.raised = true;
    rf_print_formula(&raised, exponent);
    rf_append_superscript(printer->out, base, text->str, printer->notation);
}

static void print_function_name(const RfPrinter *printer, const char *name)
{
    print(printer, (RfSpelling){"", "", "\\mathop{\\mathrm{", "<mi>"});
    g_string_append(printer->out, name);
    print(printer, (RfSpelling){"", "", "}}\\nolimits", "</mi>"});
}

static void print_call(const RfPrinter *printer, const RfExpr *call)
{
    if (is_power_of_e(printer, call)) {
        const size_t base = printer->out->len;
        print(printer, (RfSpelling){"e", "e", "\\mathrm{e}", "<mi mathvariant=\"normal\">e</mi>"});
        print_exponent(printer, base, call->first);
        return;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(notations); i++) {
        if (is_call_of(call, notations[i].function)) {
            print_pattern(printer, notations[i].pattern[printer->notation], call->first);
            return;
        }
    }
    print(printer, open_row);
    if (call->function)
        print_function_name(printer, call->function->name);
    else
        rf_append_symbol(printer->out, call->token->text, NULL, printer->notation);
    print(printer, (RfSpelling){"", "", "\\!", APPLY});
    rf_print_tuple(printer, call->first);
    print(printer, close_row);
}

/* A plain lag of a map is a subscript, as its other indices are. */
static void print_delayed(const RfPrinter *printer, const RfExpr *delayed)
{
    const char *name = delayed->target->name->text;
    const RfExpr *term = delayed->first->first->next;
    if (printer->index && term->kind == RF_EXPR_NUMBER && !term->next) {
        g_autofree char *index = g_strdup_printf("n-%zu", (size_t)term->token->value);
        rf_append_symbol(printer->out, name, index, printer->notation);
        return;
    }
    const RfPrinter whole = unbroken(printer, printer->out);
    print(printer, open_row);
    rf_append_symbol(printer->out, name, NULL, printer->notation);
    print(printer, (RfSpelling){"", "", "\\!", ""});
    rf_print_tuple(&whole, delayed->first);
    print(printer, close_row);
}

static void print_breakable_call(const RfPrinter *printer, const RfExpr *call)
{
    if (is_call_of(call, "gamma"))
        g_string_append(printer->out, "\\Gamma");
    else if (!call->function)
        rf_append_symbol(printer->out, call->token->text, NULL, printer->notation);
    else if (!is_call_of(call, "sqrt"))
        print_function_name(printer, call->function->name);
    print_breakable_brackets(printer, print_siblings, call->first);
    if (is_call_of(call, "sqrt"))
        g_string_append(printer->out, "^{1/2}");
}

static void print_power(const RfPrinter *printer, const RfExpr *base)
{
    const size_t start = printer->out->len;
    print_operand(printer, base, RF_EXPR_POWER);
    print_exponent(printer, start, base->next);
}

static void print_lone_exponent(const RfPrinter *printer, const void *exponent)
{
    print_exponent(printer, printer->out->len, exponent);
}

static void print_breakable_power(const RfPrinter *printer, const RfExpr *base)
{
    if (fits(printer, print_lone_exponent, base->next, 0.5)) {
        print_breakable_brackets(printer, print_expr, base);
        print_lone_exponent(printer, base->next);
    } else {
        print_function_name(printer, "pow");
        print_breakable_brackets(printer, print_siblings, base);
    }
}

/* Sorts the factors of @product above and below the bar. */
static void split_fraction(const RfExpr *product, GPtrArray *above, GPtrArray *below)
{
    for (const RfExpr *factor = product->first; factor; factor = factor->next) {
        GPtrArray *side = factor->infix == RF_TOKEN_DIVIDE ? below : above;
        if (factor->kind == RF_EXPR_PRODUCT && !is_fraction(factor))
            split_fraction(factor, side, NULL);
        else
            g_ptr_array_add(side, (RfExpr *)factor);
    }
}

static bool is_word(const RfExpr *expr)
{
    return (expr->kind == RF_EXPR_NAME || expr->kind == RF_EXPR_ARGUMENT) &&
           rf_symbol_is_word(expr->target ? expr->target->name->text : expr->token->text);
}

/* Whether the plain text of @factor, just printed, would run into the next: x*y or K_maxy. */
static bool runs_on(const RfPrinter *printer, const RfExpr *factor)
{
    if (printer->notation != RF_NOTATION_TEXT || factor->kind != RF_EXPR_NAME)
        return false;
    g_autofree char *symbol = rf_typeset_symbol(factor->target->name->text, RF_NOTATION_TEXT);
    return is_starred(printer, factor) || strchr(symbol, '_');
}

static void print_between(const RfPrinter *printer, const RfExpr *left, const RfExpr *right)
{
    const RfExpr *lead = right->kind == RF_EXPR_POWER ? right->first : right;
    const bool after_call = left->kind == RF_EXPR_FUNCTION || left->kind == RF_EXPR_HELPER;
    if (lead->kind == RF_EXPR_NUMBER || is_word(left) || is_word(lead) || runs_on(printer, left)) {
        rf_print_operator(printer, RF_TOKEN_TIMES);
        return;
    }
    allow_break(printer, COST_AT_FACTOR, true);
    if (lead->kind == RF_EXPR_FUNCTION || lead->kind == RF_EXPR_HELPER || after_call)
        print(printer,
              (RfSpelling){" ", "\u2009", "\\,", INVISIBLE_TIMES "<mspace width=\"0.167em\"/>"});
    else
        print(printer,
              (RfSpelling){left->kind == RF_EXPR_POWER ? " " : "", "", " ", INVISIBLE_TIMES});
}

static void print_factors(const RfPrinter *printer, const void *array)
{
    const GPtrArray *factors = array;
    for (size_t i = 0; i < factors->len; i++) {
        const RfExpr *factor = factors->pdata[i];
        if (i > 0)
            print_between(printer, factors->pdata[i - 1], factor);
        if (factor->kind == RF_EXPR_NUMBER)
            rf_print_formula(printer, factor);
        else
            print_operand(printer, factor, RF_EXPR_PRODUCT);
    }
}

/* What stands above or below a bar, where a lone factor needs no brackets. */
static void print_storey(const RfPrinter *printer, const void *array)
{
    const GPtrArray *factors = array;
    const RfPrinter whole = unbroken(printer, printer->out);
    print(printer, (RfSpelling){"", "", "{", "<mrow>"});
    if (factors->len == 1)
        rf_print_formula(&whole, factors->pdata[0]);
    else
        print_factors(&whole, factors);
    print(printer, (RfSpelling){"", "", "}", "</mrow>"});
}

static void print_slashed(const RfPrinter *printer, const GPtrArray *above, const GPtrArray *below)
{
    print(printer, open_row);
    print_factors(printer, above);
    if (below->len > 0) {
        allow_break(printer, COST_AT_FACTOR / 2, false);
        print(printer, (RfSpelling){"/", "/", printer->breaks ? "\\big/" : "/", MO("/")});
    }
    if (below->len == 1)
        print_operand(printer, below->pdata[0], RF_EXPR_PRODUCT);
    else if (below->len > 1)
        print_bracketed(printer, print_factors, below);
    print(printer, close_row);
}

static void print_product(const RfPrinter *printer, const RfExpr *product)
{
    g_autoptr(GPtrArray) above = g_ptr_array_new(), below = g_ptr_array_new();
    split_fraction(product, above, below);
    if (above->len > 1 && product->first->kind == RF_EXPR_NUMBER &&
        product->first->token->value == 1)
        g_ptr_array_remove_index(above, 0);

    const bool stacks = printer->notation >= RF_NOTATION_LATEX && !printer->raised;
    if (below->len == 0 || !stacks || !fits(printer, print_storey, below, 0.9)) {
        print_slashed(printer, above, below);
    } else if (printer->breaks) {
        g_string_append(printer->out, "\\frac{1}");
        print_storey(printer, below);
        rf_print_operator(printer, RF_TOKEN_TIMES);
        print_factors(printer, above);
    } else {
        print(printer, (RfSpelling){"", "", "\\frac", "<mfrac>"});
        print_storey(printer, above);
        print_storey(printer, below);
        print(printer, (RfSpelling){"", "", "", "</mfrac>"});
    }
}

static void print_chain(const RfPrinter *printer, const RfChain *chain)
{
    print(printer, open_row);
    for (size_t i = 0; i < G_N_ELEMENTS(chain->sides); i++) {
        if (i > 0)
            rf_print_operator(printer, chain->relations[i - 1]);
        print_operand(printer, chain->sides[i], RF_EXPR_COMPARISON);
    }
    print(printer, close_row);
}

static void print_list(const RfPrinter *printer, const RfExpr *list)
{
    print(printer, open_row);
    for (const RfExpr *operand = list->first; operand; operand = operand->next) {
        const bool is_first = operand == list->first;
        if (!is_first)
            rf_print_operator(printer, operand->infix);
        RfChain chain;
        if (list->kind == RF_EXPR_AND && operand->next &&
            rf_chain_comparisons(operand, operand->next, &chain)) {
            print_chain(printer, &chain);
            operand = operand->next;
        } else if (list->kind == RF_EXPR_SUM) {
            print_operand(printer, operand, is_first ? RF_EXPR_COMPARISON : RF_EXPR_NEGATE);
        } else {
            /* Few readers know that `and` binds more tightly than `or`. */
            print_operand(printer, operand, MIN(list->kind, RF_EXPR_AND));
        }
    }
    print(printer, close_row);
}

void rf_print_formula(const RfPrinter *printer, const RfExpr *expr)
{
    if (printer->breaks && expr->kind <= RF_EXPR_PRODUCT && fits(printer, print_expr, expr, 1)) {
        const RfPrinter whole = unbroken(printer, printer->out);
        rf_print_formula(&whole, expr);
        return;
    }
    switch (expr->kind) {
    case RF_EXPR_NUMBER:
        print_number(printer, expr->token->value);
        break;
    case RF_EXPR_PI:
        rf_append_symbol(printer->out, "pi", NULL, printer->notation);
        break;
    case RF_EXPR_TIME:
    case RF_EXPR_COUNT:
    case RF_EXPR_ARGUMENT:
        rf_append_symbol(printer->out, expr->token->text, NULL, printer->notation);
        break;
    case RF_EXPR_NAME:
        print_name(printer, expr);
        break;
    case RF_EXPR_NEXT:
        rf_append_symbol(printer->out, expr->target->name->text, "n+1", printer->notation);
        break;
    case RF_EXPR_DELAYED:
        print_delayed(printer, expr);
        break;
    case RF_EXPR_FUNCTION:
    case RF_EXPR_HELPER:
        (printer->breaks ? print_breakable_call : print_call)(printer, expr);
        break;
    case RF_EXPR_POWER:
        (printer->breaks ? print_breakable_power : print_power)(printer, expr->first);
        break;
    case RF_EXPR_PRODUCT:
        print_product(printer, expr);
        break;
    case RF_EXPR_NEGATE:
        print(printer, (RfSpelling){"−", "−", "-", "<mrow>" MO("−")});
        print_operand(printer, expr->first, RF_EXPR_NEGATE);
        print(printer, close_row);
        break;
    default:
        print_list(printer, expr);
    }
}
