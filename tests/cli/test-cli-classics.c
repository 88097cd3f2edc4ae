/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Each classic model shows what it is known for, within the range that it opens with. */
#include "model/builtin.h"
#include "run.h"
#include "support/setups.h"

typedef struct {
    const char *name;
    const char *kind; /* of a bifurcation; or NULL */
    double value;
    const char *verdict, *options;
    size_t period;     /* of a cycle; or 0 */
    double coordinate; /* the first of a fixed point; or 0 */
} Claim;

/* The values are closed forms from the sources, at the models' own parameters. */
static const Claim claims[] = {
    {"logistic", "flip", 3.449489742783178, .verdict = "chaos"}, /* 1 + √6 */
    {"ricker", "flip", 2, .verdict = "chaos"},
    {"beverton-holt", "transcritical", 1, .verdict = "fixed-point"},
    {"hassell", "flip", 11.390625, .verdict = "chaos"}, /* (6/4)^6 */
    {"nicholson-bailey", .verdict = "escape", .coordinate = 2 * G_LN2 / 0.068},
    {"beddington", .verdict = "cycle", .period = 5, .coordinate = 4},
    {"beddington", .verdict = "invariant-curve", "--set r=0.75"},
    {"neubert-kot", "neimark-sacker", 2, .verdict = "invariant-curve"},
    {"leslie-gower", .verdict = "fixed-point", .coordinate = 1 / 1.1},
    {"lotka-volterra", .coordinate = 3},
    {"rosenzweig-macarthur", "hopf", 3, .verdict = "limit-cycle"},
    /* s = x²/(b + x)² − x, where x² + x/10 = 1/10. */
    {"holling-tanner", "hopf", 0.26251574317, .verdict = "limit-cycle"},
    /* Without interference it is Rosenzweig and MacArthur's, with x = d/(a − b d). */
    {"beddington-deangelis", .verdict = "limit-cycle", "--set c=0", .coordinate = 0.2},
    {"beddington-deangelis", .verdict = "fixed-point", "--set c=1.5"},
    {"ratio-dependent", "hopf", 1.6, .verdict = "limit-cycle"},
    {"allee", "hopf", 0.6, .verdict = "limit-cycle"},
    {"hastings-powell", .verdict = "chaos"},
    {"may-leonard", "hopf", 1.2, .verdict = "heteroclinic"},
    {"hutchinson", "hopf", G_PI / 2, .verdict = "limit-cycle"},
    {"lpa", .verdict = "chaos"},
    {"lpa", .verdict = "cycle", "--set c_pa=0.05", 8},
    {"henon", "flip", 0.3675, .verdict = "chaos", .coordinate = 0.63135447709},
    {"lorenz", "hopf", 470.0 / 19, .verdict = "chaos"},
};

static JsonNode *ask(const char *command, const Claim *claim)
{
    g_autofree char *line =
        g_strjoin("", command, " " RF_CLASSIC_PREFIX, claim->name, " ", claim->options, NULL);
    return rf_cli_json(line);
}

static bool has_entry(JsonNode *root, const char *list,
                      bool (*suits)(JsonNode *entry, const Claim *claim), const Claim *claim)
{
    JsonArray *entries = json_node_get_array(rf_json_at(root, list));
    for (guint i = 0; i < json_array_get_length(entries); i++)
        if (suits(json_array_get_element(entries, i), claim))
            return true;
    return false;
}

static bool is_bifurcation(JsonNode *entry, const Claim *claim)
{
    return g_str_equal(rf_json_text_at(entry, "kind"), claim->kind) &&
           fabs(rf_json_number_at(entry, "value") / claim->value - 1) < 1e-8;
}

static bool is_point(JsonNode *entry, const Claim *claim)
{
    g_autoptr(GList) state =
        json_object_get_values(json_node_get_object(rf_json_at(entry, "state")));
    return fabs(json_node_get_double(state->data) / claim->coordinate - 1) < 1e-8;
}

static void test_claim(const void *data)
{
    const Claim *claim = data;
    if (claim->kind) {
        g_autoptr(JsonNode) root = ask("bifurcations", claim);
        g_assert_true(has_entry(root, "bifurcations", is_bifurcation, claim));
    }
    if (claim->coordinate != 0) {
        g_autoptr(JsonNode) root = ask("fixed-points", claim);
        g_assert_true(has_entry(root, "fixed_points", is_point, claim));
    }
    if (claim->verdict) {
        g_autoptr(JsonNode) root = ask("attractor", claim);
        g_assert_cmpstr(rf_json_text_at(root, "kind"), ==, claim->verdict);
        g_assert_true(claim->period == 0 ||
                      rf_json_number_at(root, "period") == (double)claim->period);
    }
}

static void test_shelf(void)
{
    for (const char *const *name = rf_classic_names(); *name; name++) {
        bool has_claim = false;
        for (size_t i = 0; i < G_N_ELEMENTS(claims); i++)
            has_claim |= g_str_equal(*name + strlen(RF_CLASSIC_PREFIX), claims[i].name);
        g_assert_true(has_claim);
        g_autoptr(RfModel) model = rf_builtin_load(*name, NULL);
        g_autofree char *source = rf_classic_source(model);
        rf_assert_contains(source, " (19");
        g_assert_cmpuint(model->warnings->len, ==, 0);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(claims); i++) {
        g_autofree char *path = g_strdup_printf("/cli/classics/%zu-%s", i, claims[i].name);
        g_test_add_data_func(path, &claims[i], test_claim);
    }
    g_test_add_func("/cli/classics/shelf", test_shelf);
    return g_test_run();
}
