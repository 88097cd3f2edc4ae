/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "algebra/count.h"

#include "algebra/process.h"
#include "algebra/protocol.h"

#include <pthread.h>

/* The program keeps its own limit on processor time. This one is for a program that hangs. */
#define WALL_SECONDS (5 * RF_COUNT_SECONDS)

const RfChoice rf_count_statuses[] = {
    [RF_COUNT_UNAVAILABLE] = {"unavailable", NULL},
    [RF_COUNT_FINITE] = {"finite", NULL},
    [RF_COUNT_INFINITE] = {"infinite", NULL},
    [RF_COUNT_NOT_RATIONAL] =
        {"not-rational", N_("the equations are not rational, depend on time, or divide by 0")},
    [RF_COUNT_TOO_HARD] = {"too-hard", N_("the elimination takes too long")},
    [RF_COUNT_OUT_OF_RANGE] = {"out-of-range",
                               N_("a point is too large or too small for double precision")},
    [RF_COUNT_UNDECIDED] = {"undecided", N_("the complex solutions are not isolated")},
};

/* The last answer, since a table, a portrait and the formulas all ask the same question. */
static struct {
    pthread_mutex_t lock;
    char *text;
    const RfScheme *scheme;
    double values[RF_MAX_PARAMETERS];
    RfState start;
    RfCountedPoints answer;
} last = {.lock = PTHREAD_MUTEX_INITIALIZER};

static bool is_last(RfCountQuery query)
{
    const RfModel *model = query.model;
    if (query.scheme != last.scheme || !g_str_equal(model->text, last.text))
        return false;
    bool same = true;
    for (size_t i = 0; i < model->n_parameters; i++)
        same &= query.values[i] == last.values[i];
    for (size_t i = 0; last.answer.count.n_totals > 0 && i < model->n_variables; i++)
        same &= query.start[i] == last.start[i];
    return same;
}

static void remember(RfCountQuery query, const RfCountedPoints *answer)
{
    pthread_mutex_lock(&last.lock);
    g_free(last.text);
    last.text = g_strdup(query.model->text);
    last.scheme = query.scheme;
    memcpy(last.values, query.values, query.model->n_parameters * sizeof(double));
    memcpy(last.start, query.start, query.model->n_variables * sizeof(double));
    last.answer = *answer;
    pthread_mutex_unlock(&last.lock);
}

/* An exponent may be whole, and a choice may take a rational branch, at some values. */
static void judge_nodes(const RfGraph *graph, bool *may_be_rational)
{
    for (RfNode node = 0; node < rf_graph_size(graph); node++) {
        const RfNodeInfo info = rf_graph_node(graph, node);
        bool rational[3] = {true, true, true}, constant[3] = {true, true, true};
        for (size_t i = 0; i < rf_op_arity(info.op); i++) {
            rational[i] = may_be_rational[info.operands[i]];
            constant[i] = !(rf_graph_node(graph, info.operands[i]).uses & ~RF_USES_PARAMETER);
        }
        switch (info.op) {
        case RF_OP_INPUT:
        case RF_OP_NEGATE:
        case RF_OP_ADD:
        case RF_OP_SUBTRACT:
        case RF_OP_MULTIPLY:
        case RF_OP_DIVIDE:
            may_be_rational[node] = rational[0] && rational[1];
            break;
        case RF_OP_POWER:
            may_be_rational[node] = rational[0] && constant[1];
            break;
        case RF_OP_SELECT:
            may_be_rational[node] = constant[0] && (rational[1] || rational[2]);
            break;
        default:
            may_be_rational[node] = !(info.uses & ~RF_USES_PARAMETER);
        }
    }
}

static bool may_be_rational(const RfModel *model, const RfScheme *scheme)
{
    g_autofree bool *judged = g_new0(bool, rf_graph_size(model->graph));
    judge_nodes(model->graph, judged);
    for (size_t i = 0; i < model->n_variables; i++) {
        const RfVariable *variable = &model->variables[i];
        const bool uses_map = scheme->equation == RF_EQUATION_MAP || variable->rate == RF_NO_NODE;
        if (!judged[uses_map ? variable->next : variable->rate])
            return false;
    }
    return true;
}

bool rf_count_recall(RfCountQuery query, RfCountedPoints *result)
{
    result->count = (RfCount){.status = RF_COUNT_UNAVAILABLE};
    pthread_mutex_lock(&last.lock);
    if (is_last(query))
        *result = last.answer;
    pthread_mutex_unlock(&last.lock);
    if (result->count.status == RF_COUNT_UNAVAILABLE && !may_be_rational(query.model, query.scheme))
        result->count.status = RF_COUNT_NOT_RATIONAL;
    return result->count.status != RF_COUNT_UNAVAILABLE;
}

static GStrv arguments_of(RfCountQuery query)
{
    g_autoptr(GStrvBuilder) arguments = g_strv_builder_new();
    g_strv_builder_add_many(arguments, "count", query.scheme->name, NULL);
    for (size_t i = 0; i < query.model->n_parameters; i++)
        g_strv_builder_add(arguments, rf_number_exact(query.values[i]).text);
    for (size_t i = 0; i < query.model->n_variables; i++)
        g_strv_builder_add(arguments, rf_number_exact(query.start[i]).text);
    return g_strv_builder_end(arguments);
}

static bool read_point(const char *line, size_t n_variables, double *state)
{
    g_auto(GStrv) fields = g_strsplit(line, "\t", 0);
    bool valid = g_strv_length(fields) == 1 + n_variables && g_str_equal(fields[0], "point");
    for (size_t i = 0; valid && i < n_variables; i++)
        valid = rf_number_parse(fields[1 + i], &state[i], NULL);
    return valid;
}

/* The count is unavailable unless @line follows as many points as it announces. */
static RfCount read_count(const char *line, size_t n_points)
{
    g_auto(GStrv) fields = g_strsplit(line, "\t", 0);
    guint64 n_totals;
    if (g_strv_length(fields) == 4 && g_str_equal(fields[0], "count") &&
        g_ascii_string_to_unsigned(fields[2], 10, n_points, n_points, NULL, NULL) &&
        g_ascii_string_to_unsigned(fields[3], 10, 0, RF_MAX_VARIABLES, &n_totals, NULL))
        for (RfCountStatus status = 0; status < G_N_ELEMENTS(rf_count_statuses); status++)
            if (g_str_equal(fields[1], rf_count_statuses[status].name))
                return (RfCount){status, n_points, n_totals};
    return (RfCount){.status = RF_COUNT_UNAVAILABLE};
}

static void read_answer(const char *output, size_t n_variables, RfCountedPoints *result)
{
    g_auto(GStrv) lines = g_strsplit(output, "\n", 0);
    size_t n_points = 0;
    RfState state = {0};
    for (; lines[n_points] && read_point(lines[n_points], n_variables, state); n_points++)
        if (n_points < RF_MAX_COUNTED_STATES)
            memcpy(result->states[n_points], state, sizeof state);
    if (lines[n_points])
        result->count = read_count(lines[n_points], n_points);
}

void rf_count_points(RfCountQuery query, RfCountedPoints *result, RfProgress *progress)
{
    if (rf_count_recall(query, result) || rf_progress_cancelled(progress))
        return;
    g_auto(GStrv) arguments = arguments_of(query);
    g_autoptr(RfAlgebraAnswer) answer = rf_algebra_run(
        (const char *const *)arguments, query.model->text, WALL_SECONDS, progress, NULL);
    if (answer && !answer->failure)
        read_answer(answer->output, query.model->n_variables, result);
    if (result->count.status != RF_COUNT_UNAVAILABLE)
        remember(query, result);
}

char *rf_count_describe(RfCount count, const RfScheme *scheme)
{
    if (count.status == RF_COUNT_UNAVAILABLE)
        return NULL;
    if (rf_count_statuses[count.status].title)
        return g_strdup_printf(_("there is no exact count, because %s"),
                               _(rf_count_statuses[count.status].title));
    const char *points = scheme->is_continuous ? _("equilibria") : _("fixed points");
    g_autofree char *number = count.status == RF_COUNT_FINITE
                                  ? g_strdup_printf("%zu", count.n_points)
                                  : g_strdup(_("infinite"));
    /* Translators: “fixed points” or “equilibria”, and then a number or “infinite”. */
    return g_strdup_printf(count.n_totals > 0
                               ? _("with the totals of the start, the exact number of feasible %s "
                                   "is %s")
                               : _("the exact number of feasible %s is %s"),
                           points, number);
}
