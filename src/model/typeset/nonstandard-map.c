/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The map exists only as a graph, so it is spelled and read again as formulas. */
#include "model/typeset/nonstandard-map.h"

#include "model/schemes/nonstandard.h"
#include "model/spell-graph.h"
#include "model/typeset/formula.h"

/* In bytes of the model language. A fraction cannot be broken, so longer parts get names. */
#define LONGEST_IN_FRACTION 20
#define LONGEST_LINE_OF_SIGNS 20
#define LONGEST_SUM 50000

typedef struct {
    const RfModel *model;
    RfGraph *graph;
    RfScope *scope;
    RfNotation notation;
    double width;
    GPtrArray *definitions, *equations;
} Typesetting;

static bool print_text(const Typesetting *typesetting, const RfPrinter *printer, const char *text)
{
    const RfFormula *formula = text ? rf_scope_parse(typesetting->scope, text, NULL) : NULL;
    if (formula)
        rf_print_formula(printer, rf_formula_tree(formula));
    return formula;
}

static bool add_equation(const Typesetting *typesetting, GPtrArray *lines, const char *name,
                         const char *index, const char *text)
{
    RfPrinter printer = rf_printer_begin(typesetting->notation, typesetting->width);
    printer.index = "n";
    rf_append_symbol(printer.out, name, index, typesetting->notation);
    rf_print_operator(&printer, RF_TOKEN_ASSIGN);
    const bool is_printed = print_text(typesetting, &printer, text);
    g_ptr_array_add(lines, rf_printer_finish(&printer));
    return is_printed;
}

static char *spell(const Typesetting *typesetting, RfNode node)
{
    return rf_graph_spell(typesetting->graph, node, typesetting->scope, LONGEST_SUM);
}

/* Defines a name such as G1 for @node. Returns it, or NULL if @node cannot be printed. */
static char *define(const Typesetting *typesetting, char letter, size_t variable, RfNode node)
{
    g_autoptr(GString) name = g_string_new(NULL);
    g_string_printf(name, "%c%zu", letter, variable + 1);
    while (rf_model_has_name(typesetting->model, name->str))
        g_string_prepend_c(name, letter);
    g_autofree char *text = spell(typesetting, node);
    return rf_scope_declare(typesetting->scope, name->str) != RF_NONE &&
                   add_equation(typesetting, typesetting->definitions, name->str, NULL, text)
               ? g_strdup(name->str)
               : NULL;
}

static char *spell_if_short(const Typesetting *typesetting, RfNode node)
{
    g_autofree char *text = spell(typesetting, node);
    return text && strlen(text) <= LONGEST_IN_FRACTION ? g_steal_pointer(&text) : NULL;
}

static char *spell_gains(const Typesetting *typesetting, size_t variable, const RfSplitRate *rate)
{
    char *text = spell_if_short(typesetting, rate->gains);
    return text ? text : define(typesetting, 'G', variable, rate->gains);
}

static char *spell_losses(const Typesetting *typesetting, size_t variable, const RfSplitRate *rate)
{
    char *text = spell_if_short(typesetting, rate->losses_per_capita);
    if (text)
        return text;
    g_autofree char *name = define(typesetting, 'L', variable, rate->losses);
    return name ? g_strconcat(name, "/", typesetting->model->quantities[variable].name, NULL)
                : NULL;
}

static bool add_map(const Typesetting *typesetting, size_t variable, const RfSplitRate *rate)
{
    g_autofree char *gains = spell_gains(typesetting, variable, rate);
    g_autofree char *losses = spell_losses(typesetting, variable, rate);
    if (!gains || !losses)
        return false;
    g_autofree char *map = rf_nonstandard_spell(typesetting->model, variable, gains, losses);
    return add_equation(typesetting, typesetting->equations,
                        typesetting->model->quantities[variable].name, "n+1", map);
}

/* Lines such as r, K, 1 − m ≥ 0. */
static bool add_signs(const Typesetting *typesetting, const GArray *assumed)
{
    static RfSpelling comma = {", ", ", ", ",\\ ", "<mo>,</mo>"};
    bool is_printed = true;
    for (guint i = 0; i < assumed->len && is_printed;) {
        RfPrinter printer = rf_printer_begin(typesetting->notation, typesetting->width);
        for (size_t length = 0; i < assumed->len && length < LONGEST_LINE_OF_SIGNS; i++) {
            g_autofree char *text = spell(typesetting, g_array_index(assumed, RfNode, i));
            g_string_append(printer.out, length > 0 ? comma[typesetting->notation] : "");
            is_printed &= print_text(typesetting, &printer, text);
            length += text ? strlen(text) : 1;
        }
        rf_print_operator(&printer, RF_TOKEN_GREATER_EQUAL);
        is_printed &= print_text(typesetting, &printer, "0");
        g_ptr_array_add(typesetting->equations, rf_printer_finish(&printer));
    }
    return is_printed;
}

bool rf_typeset_nonstandard_map(const RfModel *model, RfNotation notation, double width,
                                GPtrArray *lines)
{
    g_autoptr(RfGraph) graph = rf_graph_copy(model->graph);
    g_autoptr(GArray) assumed = g_array_new(FALSE, FALSE, sizeof(RfNode));
    RfSplitRate rates[RF_MAX_VARIABLES];
    if (!rf_split_rates(graph, model, RF_SPLIT_BY_RANGES, rates, assumed, NULL))
        return false;

    g_autoptr(RfScope) scope = rf_scope_new((RfModel *)model);
    g_autoptr(GPtrArray) definitions = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) equations = g_ptr_array_new_with_free_func(g_free);
    const Typesetting typesetting = {model, graph, scope, notation, width, definitions, equations};
    for (size_t i = 0; i < model->n_variables; i++)
        if (!add_map(&typesetting, i, &rates[i]))
            return false;
    if (!add_signs(&typesetting, assumed))
        return false;
    g_ptr_array_extend_and_steal(lines, g_steal_pointer(&definitions));
    g_ptr_array_extend_and_steal(lines, g_steal_pointer(&equations));
    return true;
}
