/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "cli/json.h"

#include "analysis/attractors/classify/classification.h"
#include "base/number.h"

/* More members than this get a line each, even if they are plain. */
static const guint most_on_a_line = 4;

static JsonBuilder *named(JsonBuilder *json, const char *name)
{
    return name ? json_builder_set_member_name(json, name) : json;
}

void rf_json_begin_object(JsonBuilder *json, const char *name)
{
    json_builder_begin_object(named(json, name));
}

void rf_json_begin_array(JsonBuilder *json, const char *name)
{
    json_builder_begin_array(named(json, name));
}

void rf_json_text(JsonBuilder *json, const char *name, const char *text)
{
    if (text)
        json_builder_add_string_value(named(json, name), text);
    else
        json_builder_add_null_value(named(json, name));
}

void rf_json_number(JsonBuilder *json, const char *name, double number)
{
    if (isfinite(number))
        json_builder_add_double_value(named(json, name), number);
    else
        json_builder_add_null_value(named(json, name));
}

void rf_json_count(JsonBuilder *json, const char *name, size_t count)
{
    if (count != RF_NONE)
        json_builder_add_int_value(named(json, name), (gint64)count);
    else
        json_builder_add_null_value(named(json, name));
}

void rf_json_flag(JsonBuilder *json, const char *name, bool flag)
{
    json_builder_add_boolean_value(named(json, name), flag);
}

void rf_json_numbers(JsonBuilder *json, const char *name, const double *numbers, size_t count)
{
    rf_json_begin_array(json, name);
    for (size_t i = 0; i < count; i++)
        rf_json_number(json, NULL, numbers[i]);
    json_builder_end_array(json);
}

void rf_json_state(JsonBuilder *json, const char *name, const RfModel *model, const double *state)
{
    rf_json_begin_object(json, name);
    for (size_t i = 0; i < model->n_declared; i++)
        rf_json_number(json, model->quantities[i].name, state[i]);
    json_builder_end_object(json);
}

void rf_json_complex_numbers(JsonBuilder *json, const char *name, const RfComplex *numbers,
                             size_t count)
{
    rf_json_begin_array(json, name);
    for (size_t i = 0; i < count; i++) {
        rf_json_begin_object(json, NULL);
        rf_json_number(json, "re", numbers[i].re);
        rf_json_number(json, "im", numbers[i].im);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
}

void rf_json_eigenvalues(JsonBuilder *json, const RfStability *stability)
{
    rf_json_complex_numbers(json, "eigenvalues", stability->eigenvalues, stability->n_eigenvalues);
}

void rf_json_attractor(JsonBuilder *json, const RfSetup *setup, size_t period, double period_time,
                       const double *points, RfMask extinct)
{
    const RfModel *model = setup->model;
    if (setup->scheme->is_adaptive)
        rf_json_number(json, "period", rf_reported_period(setup->scheme, period, period_time));
    else
        rf_json_count(json, "period", period ? period : RF_NONE);
    rf_json_begin_array(json, "points");
    for (size_t k = 0; points && k < period; k++)
        rf_json_state(json, NULL, model, points + k * model->n_variables);
    json_builder_end_array(json);
    rf_json_begin_array(json, "extinct");
    for (size_t i = 0; i < model->n_declared; i++)
        if (rf_mask_has(extinct, i))
            rf_json_text(json, NULL, model->quantities[i].name);
    json_builder_end_array(json);
}

void rf_json_exact_count(JsonBuilder *json, RfCount count)
{
    rf_json_count(json, "exact_count", count.status == RF_COUNT_FINITE ? count.n_points : RF_NONE);
    rf_json_text(json, "exact_count_status", rf_count_statuses[count.status].name);
}

static void append_leaf(GString *out, JsonNode *node)
{
    if (json_node_get_value_type(node) == G_TYPE_DOUBLE) {
        const RfNumberText number = rf_number_exact(json_node_get_double(node));
        g_string_append_printf(out, "%s%s", number.text, strpbrk(number.text, ".e") ? "" : ".0");
        return;
    }
    g_autofree char *text = json_to_string(node, FALSE);
    g_string_append(out, text);
}

void rf_json_append_string(GString *out, const char *text)
{
    g_autoptr(JsonNode) node = json_node_init_string(json_node_alloc(), text);
    append_leaf(out, node);
}

static bool is_leaf(JsonNode *node)
{
    return !JSON_NODE_HOLDS_OBJECT(node) && !JSON_NODE_HOLDS_ARRAY(node);
}

static void append_node(GString *out, JsonNode *node, int indent)
{
    if (is_leaf(node)) {
        append_leaf(out, node);
        return;
    }
    JsonObject *object = JSON_NODE_HOLDS_OBJECT(node) ? json_node_get_object(node) : NULL;
    g_autoptr(GList) names = object ? json_object_get_members(object) : NULL;
    g_autoptr(GList) items = object ? json_object_get_values(object)
                                    : json_array_get_elements(json_node_get_array(node));
    bool spread = g_list_length(names) > most_on_a_line;
    for (const GList *item = items; item; item = item->next)
        spread = spread || !is_leaf(item->data);

    g_string_append_c(out, object ? '{' : '[');
    const GList *name = names;
    for (const GList *item = items; item; item = item->next) {
        g_string_append(out, !item->prev ? "" : spread ? "," : ", ");
        if (spread)
            g_string_append_printf(out, "\n%*s", indent + 2, "");
        if (name) {
            rf_json_append_string(out, name->data);
            g_string_append(out, ": ");
            name = name->next;
        }
        append_node(out, item->data, indent + 2);
    }
    if (spread)
        g_string_append_printf(out, "\n%*s", indent, "");
    g_string_append_c(out, object ? '}' : ']');
}

void rf_json_append(GString *out, JsonNode *node)
{
    append_node(out, node, 0);
    g_string_append_c(out, '\n');
}
