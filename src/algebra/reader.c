/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "algebra/reader.h"

#include "base/error.h"

#define N_GAIN_CONDITIONS 3

typedef struct {
    RfFormulas *formulas;
    RfPointFormulas *point; /* the latest, or NULL */
    bool has_threshold;     /* whether a critical value would belong to the point's last one */
    bool has_ended, has_gaps;
    char **fields; /* of the record, after its keyword */
    size_t n_fields;
} Reader;

/* Empty fields may be left off the end of a record. */
static const char *field(const Reader *reader, size_t index)
{
    return index < reader->n_fields ? reader->fields[index] : "";
}

static char *optional_text(const Reader *reader, size_t index)
{
    return *field(reader, index) ? g_strdup(field(reader, index)) : NULL;
}

static RfScope *current_scope(const Reader *reader)
{
    return reader->point ? reader->point->scope : reader->formulas->scope;
}

static bool required(const Reader *reader, size_t index, const RfFormula **formula)
{
    g_autoptr(GError) error = NULL;
    *formula = rf_scope_parse(current_scope(reader), field(reader, index), &error);
    if (error)
        g_debug("formulas: %s", error->message);
    return *formula != NULL;
}

static bool optional(const Reader *reader, size_t index, const RfFormula **formula)
{
    *formula = NULL;
    return !*field(reader, index) || required(reader, index, formula);
}

/* Fills @list with all the fields, of which there must be @count, or leaves it empty. */
static bool read_list(const Reader *reader, GPtrArray *list, size_t count)
{
    g_ptr_array_set_size(list, 0);
    const RfFormula *formula = NULL;
    for (size_t i = 0; i < count && required(reader, i, &formula); i++)
        g_ptr_array_add(list, (gpointer)formula);
    if (list->len == count && reader->n_fields == count)
        return true;
    g_ptr_array_set_size(list, 0);
    return false;
}

/* The slot of the variable that the first field names, unless the point has set it already. */
static size_t open_variable(const Reader *reader)
{
    const RfModel *model = reader->formulas->model;
    const size_t slot = rf_scope_find(reader->point->scope, field(reader, 0));
    if (slot < model->n_parameters || slot >= model->n_parameters + model->n_variables)
        return RF_NONE;
    const GArray *position = reader->point->position;
    for (size_t i = 0; i < position->len; i++)
        if (g_array_index(position, RfDefinition, i).slot == slot)
            return RF_NONE;
    return slot;
}

/* It defines @slot, or a new name if that is RF_NONE. */
static bool read_definition(const Reader *reader, GArray *definitions, size_t slot, bool is_root)
{
    RfDefinition definition = {.slot = slot, .is_root = is_root};
    if (!*field(reader, 0) || !required(reader, 1, &definition.formula))
        return false;
    if (slot == RF_NONE)
        definition.slot = rf_scope_declare(current_scope(reader), field(reader, 0));
    if (definition.slot == RF_NONE)
        return false;
    definition.description = optional_text(reader, 2);
    g_array_append_val(definitions, definition);
    return true;
}

/* Declares the names in @count fields, from number @first on. */
static bool declare(const Reader *reader, size_t first, size_t count, size_t *slots)
{
    for (size_t i = 0; i < count; i++) {
        const char *name = field(reader, first + i);
        slots[i] = *name ? rf_scope_declare(reader->formulas->scope, name) : RF_NONE;
        if (slots[i] == RF_NONE)
            return false;
    }
    return true;
}

static bool read_symbols(Reader *reader)
{
    RfFormulas *formulas = reader->formulas;
    return declare(reader, 0, 1, &formulas->eigenvalue) && declare(reader, 1, 2, formulas->gains);
}

static bool read_control(Reader *reader)
{
    RfFormulas *formulas = reader->formulas;
    const size_t n = formulas->model->n_variables;
    formulas->has_control = n <= RF_MAX_CONTROLLED && declare(reader, 0, 1, &formulas->rho) &&
                            declare(reader, 1, n, formulas->inputs) &&
                            declare(reader, 1 + n, MAX(n, 2) - 2, formulas->gains + 2);
    return formulas->has_control;
}

static bool read_define(Reader *reader)
{
    return read_definition(reader, reader->formulas->definitions, RF_NONE, false);
}

static bool read_assume(Reader *reader)
{
    const RfFormula *assumption = NULL;
    if (!required(reader, 0, &assumption))
        return false;
    g_ptr_array_add(reader->formulas->assumptions, (gpointer)assumption);
    return true;
}

static bool read_rule(Reader *reader)
{
    return read_list(reader, reader->formulas->rule, reader->formulas->model->n_variables);
}

static bool read_jacobian(Reader *reader)
{
    const size_t n = reader->formulas->model->n_variables;
    return read_list(reader, reader->point ? reader->point->jacobian : reader->formulas->jacobian,
                     n * n);
}

static bool read_remark(Reader *reader)
{
    if (!*field(reader, 0))
        return false;
    g_ptr_array_add(reader->point ? reader->point->remarks : reader->formulas->remarks,
                    optional_text(reader, 0));
    return true;
}

static bool read_point(Reader *reader)
{
    reader->point = rf_formulas_add_point(reader->formulas, field(reader, 0));
    return *reader->point->name != '\0';
}

static bool read_position(Reader *reader)
{
    return read_definition(reader, reader->point->position, open_variable(reader), false);
}

static bool read_root(Reader *reader)
{
    const size_t slot = open_variable(reader);
    return slot != RF_NONE && !rf_point_root(reader->point) &&
           read_definition(reader, reader->point->position, slot, true);
}

static bool read_exists(Reader *reader)
{
    return required(reader, 0, &reader->point->exists);
}

static bool read_let(Reader *reader)
{
    return read_definition(reader, reader->point->definitions, RF_NONE, false);
}

static bool read_eigenvalues(Reader *reader)
{
    return read_list(reader, reader->point->eigenvalues, reader->n_fields);
}

static bool read_factors(Reader *reader)
{
    return read_list(reader, reader->point->factors, reader->n_fields);
}

static bool read_types(Reader *reader)
{
    const RfFormula *types[RF_N_TYPE_CONDITIONS];
    for (size_t i = 0; i < RF_N_TYPE_CONDITIONS; i++)
        if (!optional(reader, i, &types[i]))
            return false;
    memcpy(reader->point->types, types, sizeof types);
    g_free(reader->point->criterion);
    reader->point->criterion = optional_text(reader, RF_N_TYPE_CONDITIONS);
    return true;
}

static bool read_threshold(Reader *reader)
{
    RfThreshold threshold = {0};
    while (threshold.kind <= RF_THRESHOLD_HOPF &&
           !g_str_equal(field(reader, 0), rf_threshold_kinds[threshold.kind].name))
        threshold.kind++;
    if (threshold.kind > RF_THRESHOLD_HOPF || !required(reader, 1, &threshold.equation) ||
        !required(reader, 2, &threshold.when) || !optional(reader, 3, &threshold.non_resonance))
        return false;
    threshold.critical_values = g_array_new(FALSE, FALSE, sizeof(RfCriticalValue));
    g_array_append_val(reader->point->thresholds, threshold);
    reader->has_threshold = true;
    return true;
}

static bool read_critical(Reader *reader)
{
    RfCriticalValue critical = {.parameter = rf_scope_find(reader->point->scope, field(reader, 0))};
    if (!reader->has_threshold || critical.parameter >= reader->formulas->model->n_parameters ||
        !optional(reader, 1, &critical.formula) || !required(reader, 2, &critical.when) ||
        !optional(reader, 3, &critical.transversality))
        return false;
    const GArray *thresholds = reader->point->thresholds;
    g_array_append_val(g_array_index(thresholds, RfThreshold, thresholds->len - 1).critical_values,
                       critical);
    return true;
}

static bool read_gains(Reader *reader)
{
    return read_list(reader, reader->point->control.gain_conditions, N_GAIN_CONDITIONS);
}

static bool read_feedback(Reader *reader)
{
    return read_list(reader, reader->point->control.coefficients,
                     reader->formulas->model->n_variables);
}

static bool read_hybrid(Reader *reader)
{
    return required(reader, 0, &reader->point->control.hybrid);
}

static bool read_input(Reader *reader)
{
    const RfModel *model = reader->formulas->model;
    const size_t parameter = rf_scope_find(reader->point->scope, field(reader, 0));
    if (parameter >= model->n_parameters)
        return false;
    reader->fields++;
    reader->n_fields--;
    g_autoptr(GPtrArray) derivatives = g_ptr_array_new();
    if (!read_list(reader, derivatives, model->n_variables))
        return false;
    const RfControlInput input = {parameter, g_steal_pointer(&derivatives)};
    g_array_append_val(reader->point->control.inputs, input);
    return true;
}

static bool read_ogy(Reader *reader)
{
    const size_t n = reader->formulas->model->n_variables;
    return n <= 2 && read_list(reader, reader->point->control.ogy_conditions, n + 1);
}

static bool read_end(Reader *reader)
{
    reader->has_ended = true;
    reader->formulas->complete = g_str_equal(field(reader, 0), "complete");
    return true;
}

typedef enum {
    ANYWHERE,
    BEFORE_POINTS,
    IN_POINT,
    IN_CONTROLLED_POINT,
} Place;

static const struct {
    const char *keyword;
    bool (*read)(Reader *reader);
    Place place;
} records[] = {
    {"control", read_control, BEFORE_POINTS},
    {"define", read_define, BEFORE_POINTS},
    {"assume", read_assume, BEFORE_POINTS},
    {"rule", read_rule, BEFORE_POINTS},
    {"jacobian", read_jacobian, ANYWHERE},
    {"remark", read_remark, ANYWHERE},
    {"point", read_point, ANYWHERE},
    {"position", read_position, IN_POINT},
    {"root", read_root, IN_POINT},
    {"exists", read_exists, IN_POINT},
    {"let", read_let, IN_POINT},
    {"eigenvalues", read_eigenvalues, IN_POINT},
    {"factors", read_factors, IN_POINT},
    {"types", read_types, IN_POINT},
    {"threshold", read_threshold, IN_POINT},
    {"critical", read_critical, IN_POINT},
    {"gains", read_gains, IN_POINT},
    {"feedback", read_feedback, IN_CONTROLLED_POINT},
    {"hybrid", read_hybrid, IN_CONTROLLED_POINT},
    {"input", read_input, IN_CONTROLLED_POINT},
    {"ogy", read_ogy, IN_CONTROLLED_POINT},
    {"end", read_end, ANYWHERE},
};

static bool is_at(const Reader *reader, Place place)
{
    if (!reader->point)
        return place == ANYWHERE || place == BEFORE_POINTS;
    return place != BEFORE_POINTS &&
           (place != IN_CONTROLLED_POINT || reader->formulas->has_control);
}

static bool read_record(Reader *reader, const char *line, bool is_first)
{
    if (!*line || !g_utf8_validate(line, -1, NULL))
        return false;
    g_auto(GStrv) parts = g_strsplit(line, "\t", -1);
    const char *keyword = parts[0];
    reader->fields = parts + 1;
    reader->n_fields = g_strv_length(parts) - 1;
    if (is_first)
        return g_str_equal(keyword, "symbols") && read_symbols(reader);
    if (g_str_equal(keyword, "point") || g_str_equal(keyword, "threshold"))
        reader->has_threshold = false;

    for (size_t i = 0; i < G_N_ELEMENTS(records); i++)
        if (g_str_equal(keyword, records[i].keyword))
            return is_at(reader, records[i].place) && records[i].read(reader);
    return false;
}

static bool is_whole(const RfModel *model, const RfPointFormulas *point)
{
    size_t n_set = 0;
    for (size_t i = 0; i < point->position->len; i++)
        n_set += g_array_index(point->position, RfDefinition, i).slot <
                 model->n_parameters + model->n_variables;
    return *point->name && point->exists && n_set == model->n_variables;
}

static void drop_partial_points(Reader *reader)
{
    RfFormulas *formulas = reader->formulas;
    for (guint i = formulas->points->len; i-- > 0;) {
        const RfPointFormulas *point = formulas->points->pdata[i];
        if (is_whole(formulas->model, point))
            continue;
        g_debug("formulas: %s lacks a coordinate or its condition of existence", point->name);
        g_ptr_array_remove_index(formulas->points, i);
        formulas->complete = false;
        reader->has_gaps = true;
    }
}

RfFormulas *rf_formulas_read(RfModel *model, const RfScheme *scheme, const RfAlgebraAnswer *answer,
                             GError **error)
{
    g_autoptr(RfFormulas) formulas = rf_formulas_new(model, scheme);
    Reader reader = {.formulas = formulas};
    const char *failure =
        answer->failure ? answer->failure : _("the computer algebra gave no proper answer");

    /* What follows the last line break is no whole record. */
    g_auto(GStrv) lines = g_strsplit(answer->output, "\n", -1);
    if (!lines[0] || !lines[1] || !read_record(&reader, lines[0], true)) {
        g_set_error_literal(error, RF_ERROR, RF_ERROR_LIMIT, failure);
        return NULL;
    }
    for (size_t i = 1; lines[i + 1] && !reader.has_ended; i++) {
        if (read_record(&reader, lines[i], false))
            continue;
        g_autofree char *line = g_utf8_make_valid(lines[i], -1);
        g_debug("formulas: cannot read line %zu: %s", i + 1, line);
        reader.has_gaps = true;
    }
    drop_partial_points(&reader);

    if (!reader.has_ended)
        g_ptr_array_add(formulas->remarks,
                        g_strdup_printf(_("Some formulas are missing: %s."), failure));
    else if (reader.has_gaps)
        g_ptr_array_add(formulas->remarks,
                        g_strdup(_("Some formulas could not be read, and are left out.")));
    return g_steal_pointer(&formulas);
}
