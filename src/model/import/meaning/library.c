/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The functions and constants of the dialects that a model may use. */
#include "base/state.h"
#include "model/graph/functions.h"
#include "model/import/meaning/interpreter.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#define DEFAULT_POINTS 100 /* of linspace, for a sweep */

typedef const RfTerm *Builder(RfInterpreter *run, const RfTerm *arguments);

static const RfSpelling synonyms[] = {
    {"ln", "log"},
    {"pow", "^"},
    {"power", "^"},
    {"maximum", "max"},
    {"minimum", "min"},
    {"pmax", "max"},
    {"pmin", "min"},
    {"fmax", "max"},
    {"fmin", "min"},
    {"fabs", "abs"},
    {"absolute", "abs"},
    {"ceiling", "ceil"},
    {"sgn", "sign"},
    {"signum", "sign"},
    {"arctan2", "atan2"},
    {"ifelse", "if"},
    {"where", "if"},
    {"UnitStep", "heav"},
    {"HeavisideTheta", "heav"},
    {"Heaviside", "heav"},
    {"int", "floor"},
};

static const RfTerm *wrong_count(RfInterpreter *run, const RfTerm *arguments)
{
    return rf_term_unknown(run->pool, arguments->line,
                           _("this function cannot be read with so many arguments, or so few"));
}

static const RfTerm *number(RfInterpreter *run, const RfTerm *near, double value)
{
    return rf_term_number(run->pool, near->line, value);
}

/* The argument with this @key, or else the one without a key at @position; or NULL. */
static const RfTerm *argument(const RfTerm *arguments, size_t position, const char *key)
{
    for (size_t i = 0; i < arguments->count; i++)
        if (arguments->parts[i]->kind == RF_TERM_PAIR &&
            g_str_has_prefix(arguments->parts[i]->parts[0]->text, key))
            return arguments->parts[i]->parts[1];
    return position < arguments->count && arguments->parts[position]->kind != RF_TERM_PAIR
               ? arguments->parts[position]
               : NULL;
}

static const RfTerm *filled(RfInterpreter *run, const RfTerm *arguments, const RfTerm *value)
{
    return value ? RF_TERM(run->pool, RF_TERM_FILLED, arguments->line, NULL,
                           rf_as_formula(run, value))
                 : wrong_count(run, arguments);
}

static const RfTerm *zeros(RfInterpreter *run, const RfTerm *arguments)
{
    return filled(run, arguments, number(run, arguments, 0));
}

static const RfTerm *ones(RfInterpreter *run, const RfTerm *arguments)
{
    return filled(run, arguments, number(run, arguments, 1));
}

static const RfTerm *full(RfInterpreter *run, const RfTerm *arguments)
{
    return filled(run, arguments, argument(arguments, 1, "fill"));
}

static const RfTerm *repeated(RfInterpreter *run, const RfTerm *arguments)
{
    return filled(run, arguments, argument(arguments, 0, "data"));
}

/* R's, which is filled by columns unless it says otherwise. */
static const RfTerm *matrix(RfInterpreter *run, const RfTerm *arguments)
{
    const RfTerm *data = argument(arguments, 0, "data"), *rows = argument(arguments, 1, "nrow"),
                 *columns = argument(arguments, 2, "ncol"),
                 *by_row = argument(arguments, 3, "byrow");
    if (!data || data->kind != RF_TERM_LIST)
        return repeated(run, arguments);
    const size_t size = (size_t)lround(sqrt((double)data->count));
    if (size * size != data->count || (!rows && !columns) ||
        rf_term_value(run->pool, rows ? rows : columns) != (double)size)
        return rf_term_unknown(run->pool, arguments->line,
                               _("only a matrix times a vector can be read"));
    const bool is_by_row =
        by_row &&
        (by_row->identifier ? g_str_equal(by_row->identifier->name, "T") : by_row->number == 1);
    RfTerm *all = rf_term_new(run->pool, RF_TERM_LIST, data->line, NULL, size, data->parts);
    for (size_t i = 0; i < all->count; i++) {
        RfTerm *row = rf_term_new(run->pool, RF_TERM_LIST, data->line, NULL, size, data->parts);
        for (size_t j = 0; j < row->count; j++)
            row->parts[j] = rf_term_entry(data->parts[is_by_row ? i * size + j : j * size + i]);
        all->parts[i] = row;
    }
    return all;
}

static const RfTerm *same(RfInterpreter *run, const RfTerm *arguments)
{
    return arguments->count > 0 ? arguments->parts[0] : wrong_count(run, arguments);
}

static const RfTerm *vector(RfInterpreter *run, const RfTerm *arguments)
{
    RfTerm *copy = rf_term_copy(run->pool, same(run, arguments));
    copy->text = copy->kind == RF_TERM_LIST ? NULL : copy->text;
    return copy;
}

static const RfTerm *concatenate(RfInterpreter *run, const RfTerm *arguments)
{
    g_autoptr(GPtrArray) entries = g_ptr_array_new();
    for (size_t i = 0; i < arguments->count; i++) {
        const RfTerm *list = rf_as_list(run, arguments->parts[i]);
        for (size_t k = 0; k < (list ? list->count : 1); k++)
            g_ptr_array_add(entries, (RfTerm *)(list ? list->parts[k] : arguments->parts[i]));
    }
    return rf_term_of_array(run->pool, RF_TERM_LIST, arguments->line, NULL, entries);
}

static const RfTerm *record(RfInterpreter *run, const RfTerm *arguments)
{
    if (run->dialect->has_plain_lists && arguments->count == 1 &&
        arguments->parts[0]->kind != RF_TERM_PAIR)
        return arguments->parts[0];
    return rf_term_new(run->pool, RF_TERM_LIST, arguments->line, "list", arguments->count,
                       arguments->parts);
}

/* struct('a', 1, 'b', 2) */
static const RfTerm *structure(RfInterpreter *run, const RfTerm *arguments)
{
    g_autoptr(GPtrArray) entries = g_ptr_array_new();
    for (size_t i = 0; i + 1 < arguments->count && arguments->parts[i]->kind == RF_TERM_TEXT;
         i += 2)
        g_ptr_array_add(entries, RF_TERM(run->pool, RF_TERM_PAIR, arguments->line, NULL,
                                         arguments->parts[i], arguments->parts[i + 1]));
    return rf_term_of_array(run->pool, RF_TERM_LIST, arguments->line, "list", entries);
}

static const RfTerm *make_range(RfInterpreter *run, const RfTerm *first, const RfTerm *last,
                                const RfTerm *step)
{
    return RF_TERM(run->pool, RF_TERM_RANGE, last->line, NULL, first, last,
                   step ? step : number(run, last, 1));
}

/* Python's, which omits its end. */
static const RfTerm *half_open_range(RfInterpreter *run, const RfTerm *arguments)
{
    const RfTerm *first = argument(arguments, 0, "start"), *end = argument(arguments, 1, "stop"),
                 *step = argument(arguments, 2, "step");
    if (!first)
        return wrong_count(run, arguments);
    const RfTerm *last = end ? end : first;
    return make_range(run, end ? first : number(run, first, 0),
                      step ? last : RF_OPERATE(run, "-", last, number(run, last, 1)), step);
}

static const RfTerm *spaced(RfInterpreter *run, const RfTerm *first, const RfTerm *last,
                            const RfTerm *count)
{
    return make_range(run, first, last,
                      RF_OPERATE(run, "/", RF_OPERATE(run, "-", last, first),
                                 RF_OPERATE(run, "-", count, number(run, count, 1))));
}

static const RfTerm *linspace(RfInterpreter *run, const RfTerm *arguments)
{
    const RfTerm *first = argument(arguments, 0, "start"), *last = argument(arguments, 1, "stop"),
                 *count = argument(arguments, 2, "num");
    return first && last
               ? spaced(run, first, last, count ? count : number(run, last, DEFAULT_POINTS))
               : wrong_count(run, arguments);
}

static const RfTerm *sequence(RfInterpreter *run, const RfTerm *arguments)
{
    const RfTerm *first = argument(arguments, 0, "from"), *last = argument(arguments, 1, "to"),
                 *count = argument(arguments, SIZE_MAX, "len");
    if (!first)
        return wrong_count(run, arguments);
    if (!last)
        return make_range(run, number(run, first, 1),
                          rf_term_is_formula(first) ? first : wrong_count(run, arguments), NULL);
    return count ? spaced(run, first, last, count)
                 : make_range(run, first, last, argument(arguments, 2, "by"));
}

static const RfTerm *length(RfInterpreter *run, const RfTerm *arguments)
{
    const RfTerm *list = same(run, arguments);
    return list->kind == RF_TERM_LIST ? number(run, list, (double)list->count)
                                      : rf_term_unknown(run->pool, arguments->line,
                                                        _("the length of this array is not known"));
}

static const RfTerm *enumerate(RfInterpreter *run, const RfTerm *arguments)
{
    return RF_TERM(run->pool, RF_TERM_LIST, arguments->line, "enumerate", same(run, arguments));
}

static const RfTerm *fold(RfInterpreter *run, const char *sign, const RfTerm *list)
{
    const RfTerm *result = list && list->count > 0 ? rf_term_entry(list->parts[0]) : NULL;
    for (size_t i = 1; result && i < list->count; i++)
        result = RF_OPERATE(run, sign, result, rf_term_entry(list->parts[i]));
    return result;
}

/* Of a list that is written out: an array's other elements are not known. */
static const RfTerm *sum(RfInterpreter *run, const RfTerm *arguments)
{
    const RfTerm *total = arguments->count == 1 && arguments->parts[0]->kind == RF_TERM_LIST
                              ? fold(run, "+", arguments->parts[0])
                              : NULL;
    return total ? total
                 : rf_term_unknown(run->pool, arguments->line,
                                   _("only the sum of a short list can be read; write a sum over "
                                     "the past as a fractional derivative"));
}

/* deSolve's. */
static const RfTerm *lagged(RfInterpreter *run, const RfTerm *arguments)
{
    const RfTerm *state = rf_state_at(run, same(run, arguments));
    const double position =
        arguments->count > 1 ? rf_term_value(run->pool, rf_term_entry(arguments->parts[1])) : 0;
    if (arguments->count == 1)
        return state->kind == RF_TERM_LIST && state->count == 1 ? state->parts[0] : state;
    return position >= 1 && position <= RF_MAX_VARIABLES
               ? rf_array_entry(run, state, (size_t)position - 1)
               : wrong_count(run, arguments);
}

static const RfTerm *rounded(RfInterpreter *run, const RfTerm *arguments)
{
    return arguments->count == 1
               ? RF_OPERATE(run, "floor",
                            RF_OPERATE(run, "+", arguments->parts[0], number(run, arguments, 0.5)))
               : wrong_count(run, arguments);
}

static const RfTerm *product(RfInterpreter *run, const RfTerm *arguments)
{
    return arguments->count == 2 ? RF_OPERATE(run, "@", arguments->parts[0], arguments->parts[1])
                                 : wrong_count(run, arguments);
}

/* Pairs of a condition and its value, in either order. */
static const RfTerm *piecewise_from(RfInterpreter *run, const RfTerm *arguments, size_t condition,
                                    const RfTerm *otherwise)
{
    for (size_t i = arguments->count / 2; i-- > 0;) {
        const RfTerm *value = arguments->parts[2 * i + 1 - condition];
        otherwise =
            otherwise ? RF_OPERATE(run, "if", arguments->parts[2 * i + condition], value, otherwise)
                      : value;
    }
    return otherwise ? otherwise : wrong_count(run, arguments);
}

static const RfTerm *cases(RfInterpreter *run, const RfTerm *arguments)
{
    return arguments->count % 2 ? wrong_count(run, arguments)
                                : piecewise_from(run, arguments, 1, NULL);
}

static const RfTerm *maple_piecewise(RfInterpreter *run, const RfTerm *arguments)
{
    return piecewise_from(run, arguments, 0,
                          arguments->count % 2 ? arguments->parts[arguments->count - 1]
                                               : number(run, arguments, 0));
}

static const RfTerm *mathematica_piecewise(RfInterpreter *run, const RfTerm *arguments)
{
    const RfTerm *pairs = concatenate(run, same(run, arguments));
    return piecewise_from(run, pairs, 1,
                          arguments->count > 1 ? arguments->parts[1] : number(run, arguments, 0));
}

static const struct {
    const char *names;
    Builder *build;
} builders[] = {
    {" zeros zeros_like empty empty_like numeric vector NaN nan Array ", zeros},
    {" ones ones_like ", ones},
    {" full ", full},
    {" rep ", repeated},
    {" matrix ", matrix},
    {" float double as.numeric as.list as.vector unname unlist N evalf tuple ", same},
    {" array asarray stack tensor ", vector},
    {" lagvalue ", lagged},
    {" c deal vertcat horzcat ", concatenate},
    {" list dict ", record},
    {" struct ", structure},
    {" range arange xrange ", half_open_range},
    {" linspace ", linspace},
    {" seq seq_len seq_along Range ", sequence},
    {" len length numel ", length},
    {" enumerate ", enumerate},
    {" sum Total ", sum},
    {" round ", rounded},
    {" dot ", product},
    {" cases ", cases},
    {" piecewise ", maple_piecewise},
    {" Piecewise ", mathematica_piecewise},
};

static const RfTerm *call_elementary(RfFrame *frame, const char *name, const RfTerm *application)
{
    RfInterpreter *run = frame->run;
    for (size_t i = 0; i < G_N_ELEMENTS(synonyms); i++)
        name = g_ascii_strcasecmp(name, synonyms[i].written) == 0 ? synonyms[i].meaning : name;
    const RfFunction *function = rf_function_find(name);
    if (!function && *name != '^')
        return NULL;
    const RfTerm *arguments = rf_evaluate_arguments(frame, application);
    const bool is_extremum =
        function && (g_str_equal(function->name, "max") || g_str_equal(function->name, "min"));
    if (is_extremum && arguments->count == 1 && arguments->parts[0]->kind == RF_TERM_LIST)
        arguments = arguments->parts[0];
    if (is_extremum && arguments->count >= 2)
        return fold(run, function->name, arguments);
    if (arguments->count != (function ? function->arity : 2))
        return wrong_count(run, arguments);
    return rf_operate(run, function ? function->name : name, arguments->count, arguments->parts);
}

/* R's with(), and Mathematica's With[] and its kin: the last argument in the scope of the others.
 */
static const RfTerm *evaluate_within(RfFrame *frame, const RfTerm *application)
{
    RfFrame inner = *frame;
    inner.is_top = false;
    if (frame->is_top)
        frame->run->globals = frame->bindings;
    const RfTerm *value = application;
    for (size_t i = 1; i < application->count; i++) {
        const RfTerm *part = application->parts[i];
        value = rf_evaluate_term(&inner, part->kind == RF_TERM_PAIR ? part->parts[1] : part);
        if (part->kind == RF_TERM_PAIR)
            rf_assign(&inner, part->parts[0], value);
        for (size_t k = 0; i == 1 && value->kind == RF_TERM_LIST && k < value->count; k++)
            if (value->parts[k]->kind == RF_TERM_PAIR)
                rf_assign(&inner,
                          rf_term_leaf(frame->run->pool, RF_TERM_NAME, part->line,
                                       value->parts[k]->parts[0]->text),
                          value->parts[k]->parts[1]);
    }
    return rf_frame_result(&inner,
                           value == application ? wrong_count(frame->run, application) : value);
}

const RfTerm *rf_call_library(RfFrame *frame, const char *name, const RfTerm *application)
{
    const char *word = rf_term_pool_print(frame->run->pool, " %s ", name);
    if (strstr(" with With Module Block ", word))
        return evaluate_within(frame, application);
    for (size_t i = 0; i < G_N_ELEMENTS(builders); i++)
        if (strstr(builders[i].names, word))
            return builders[i].build(frame->run, rf_evaluate_arguments(frame, application));
    return call_elementary(frame, name, application);
}

const RfTerm *rf_library_constant(RfInterpreter *run, const char *name, size_t line)
{
    const char *word = rf_term_pool_print(run->pool, " %s ", name);
    if (strstr(run->dialect->is_mathematics ? " pi " : " pi Pi .pi ", word))
        return rf_term_leaf(run->pool, RF_TERM_OPERATION, line, "pi");
    if (g_str_equal(name, ".e") || (run->dialect->has_patterns && g_str_equal(name, "E")))
        return RF_TERM(run->pool, RF_TERM_OPERATION, line, "exp",
                       rf_term_number(run->pool, line, 1));
    if (g_str_equal(name, "t") && !rf_is_own_map(run->stated))
        return rf_term_leaf(run->pool, RF_TERM_TIME, line, NULL);
    if (strstr(" True TRUE true False FALSE false ", word))
        return rf_term_number(run->pool, line, g_ascii_tolower(*name) == 't');
    if (!run->dialect->is_mathematics &&
        strstr(" rand randn NaN nan NA NULL None Inf inf .nan .inf end ", word))
        return rf_term_unknown(run->pool, line, _("“%s” cannot be read here"), name);
    return NULL;
}
