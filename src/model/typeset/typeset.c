/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Which equations a scheme shows, and their left sides. */
#include "model/typeset/typeset.h"

#include "model/delays.h"
#include "model/typeset/formula.h"
#include "model/typeset/nonstandard-map.h"

static void show(const RfStatement *statement, bool *shown, GPtrArray *pending)
{
    if (!shown[statement->position])
        g_ptr_array_add(pending, statement->value);
    shown[statement->position] = true;
}

/* Flags the statements to show: the equations of the kind @solved, each aux, and what they use. A
 * chain of definitions can be too long for recursion. */
static bool *find_shown(const GPtrArray *statements, RfStatementKind solved)
{
    bool *shown = g_new0(bool, statements->len);
    g_autoptr(GPtrArray) pending = g_ptr_array_new();
    for (size_t i = 0; i < statements->len; i++) {
        const RfStatement *statement = statements->pdata[i];
        if (statement->kind == solved || statement->kind == RF_STATEMENT_AUX)
            show(statement, shown, pending);
    }
    while (pending->len > 0) {
        const RfExpr *expr = g_ptr_array_steal_index_fast(pending, pending->len - 1);
        if (expr->target && expr->target->kind >= RF_STATEMENT_LET)
            show(expr->target, shown, pending);
        for (RfExpr *operand = expr->first; operand; operand = operand->next)
            g_ptr_array_add(pending, operand);
    }
    return shown;
}

static void print_defined(const RfPrinter *printer, const RfStatement *definition)
{
    rf_append_symbol(printer->out, definition->name->text, NULL, printer->notation);
    if (definition->kind != RF_STATEMENT_HELPER)
        return;
    const char *arguments[RF_MAX_ARGUMENTS + 1] = {0};
    for (size_t i = 0; i < definition->n_arguments; i++)
        arguments[i] = definition->arguments[2 * i].text;
    rf_print_arguments(printer, arguments);
}

static void print_solved(const RfPrinter *printer, const RfModel *model, const RfScheme *scheme,
                         size_t variable)
{
    static RfSpelling before_rate = {"d", "d", "\\frac{d ", "<mfrac><mrow><mi>d</mi>"};
    static RfSpelling after_rate = {"/dt", "/d<i>t</i>", "}{d t}",
                                    "</mrow><mrow><mi>d</mi><mi>t</mi></mrow></mfrac>"};
    static RfSpelling after_order = {" ", "\u200a", " ", ""};
    const char *name = model->quantities[variable].name;
    const RfNotation notation = printer->notation;
    GString *out = printer->out;
    if (scheme->equation == RF_EQUATION_MAP) {
        rf_append_symbol(out, name, "n+1", notation);
    } else if (scheme->equation == RF_EQUATION_ORDINARY) {
        g_string_append(out, before_rate[notation]);
        rf_append_symbol(out, name, NULL, notation);
        g_string_append(out, after_rate[notation]);
    } else {
        const size_t start = out->len;
        g_autofree char *order =
            rf_typeset_symbol(model->parameters[model->variables[variable].order].name, notation);
        rf_append_symbol(out, scheme->equation == RF_EQUATION_CAPUTO_DIFFERENCE ? "Delta" : "D",
                         NULL, notation);
        rf_append_superscript(out, start, order, notation);
        g_string_append(out, after_order[notation]);
        rf_append_symbol(out, name, NULL, notation);
    }
}

static char *typeset_line(const RfModel *model, const RfScheme *scheme, RfNotation notation,
                          double width, const RfStatement *statement)
{
    RfPrinter printer = rf_printer_begin(notation, width);
    printer.index = scheme->equation == RF_EQUATION_MAP ? "n" : NULL;
    if (statement->kind < RF_STATEMENT_RATE)
        print_defined(&printer, statement);
    else
        print_solved(&printer, model, scheme, statement->index);
    rf_print_operator(&printer, RF_TOKEN_ASSIGN);
    rf_print_formula(&printer, statement->value);
    /* With memory, a map F is read as the rate F(x) − x. */
    if (statement->kind == RF_STATEMENT_NEXT && scheme->equation != RF_EQUATION_MAP) {
        rf_print_operator(&printer, RF_TOKEN_MINUS);
        rf_append_symbol(printer.out, statement->name->text, NULL, notation);
    }
    return rf_printer_finish(&printer);
}

static char **typeset_lines(const RfModel *model, const RfScheme *scheme, RfNotation notation,
                            double width)
{
    const GPtrArray *statements = model->syntax->statements;
    GPtrArray *map = g_ptr_array_new();
    RfStatementKind solved = scheme->equation == RF_EQUATION_MAP || !model->syntax->has_rates
                                 ? RF_STATEMENT_NEXT
                                 : RF_STATEMENT_RATE;
    /* A generated map takes the place of the equations, and leaves only each aux to show. */
    if (scheme->splits_rates && model->n_delays == 0 &&
        rf_typeset_nonstandard_map(model, notation, width, map))
        solved = RF_STATEMENT_AUX;
    g_autofree bool *shown = find_shown(statements, solved);
    GPtrArray *lines = g_ptr_array_new();
    for (int equations = 0; equations <= 1; equations++) {
        for (size_t i = 0; i < statements->len; i++) {
            const RfStatement *statement = statements->pdata[i];
            if (shown[i] && (statement->kind == solved) == equations)
                g_ptr_array_add(lines, typeset_line(model, scheme, notation, width, statement));
        }
    }
    g_ptr_array_extend_and_steal(lines, map);
    g_ptr_array_add(lines, NULL);
    return (char **)g_ptr_array_free(lines, FALSE);
}

char **rf_typeset_equations(const RfModel *model, const RfScheme *scheme, RfNotation notation)
{
    return typeset_lines(model, scheme, notation, 0);
}

char **rf_typeset_equations_within(const RfModel *model, const RfScheme *scheme, double width)
{
    return typeset_lines(model, scheme, RF_NOTATION_LATEX, width);
}

char *rf_typeset_left_side(const RfModel *model, const RfScheme *scheme, size_t variable,
                           RfNotation notation)
{
    RfPrinter printer = rf_printer_begin(notation, 0);
    print_solved(&printer, model, scheme, variable);
    return rf_printer_finish(&printer);
}

char *rf_typeset_quantity(const RfModel *model, size_t quantity, RfNotation notation)
{
    const RfLag *lag = rf_model_lag(model, quantity);
    if (!lag)
        return rf_typeset_symbol(model->quantities[quantity].name, notation);
    RfPrinter printer = rf_printer_begin(notation, 0);
    g_autofree char *index = g_strdup_printf("n-%zu", lag->steps);
    if (lag->written)
        rf_print_formula(&printer, lag->written);
    else
        rf_append_symbol(printer.out, model->quantities[lag->variable].name, index, notation);
    return rf_printer_finish(&printer);
}
