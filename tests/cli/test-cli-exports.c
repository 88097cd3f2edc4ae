/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the formats say is whole, unambiguous, and the same in each of them. */
#include "run.h"

/* A logistic map in the variable @x with the parameter @a, beside a decay in y at the rate b. */
static void write_map(const char *x, const char *a)
{
    g_autofree char *text = g_strdup_printf(
        "var %1$s = 0.5\nvar y = 0.2\nparam %2$s = 2.5 in 2..3.2\nparam b = 0.3 in 0.1..0.5\n"
        "vary %2$s = 2..3.2\n%1$s[n+1] = %2$s*%1$s*(1 - %1$s)\ny[n+1] = b*y + 0.1\n",
        x, a);
    rf_file_write("m.model", text);
}

static void assert_heading(const char *command_line, const char *expected)
{
    g_autofree char *arguments = g_strconcat(command_line, " --format csv", NULL);
    g_autoptr(GPtrArray) rows = rf_cli_csv(arguments);
    g_autofree char *heading = g_strjoinv(",", rows->pdata[0]);
    /* Later columns may be added. */
    if (!g_str_has_prefix(heading, expected))
        g_assert_cmpstr(heading, ==, expected);
}

static void test_step_and_time_headings_are_renamed(void)
{
    static const char *const cases[][3] = {
        {"n", "p", "step,n,p,t,orbit"},         {"t", "p", "n,t,p,time,orbit"},
        {"t", "n", "step,t,n,time,orbit"},      {"n", "step", "step_,n,step,t,orbit"},
        {"time", "t", "n,time,t,time_,orbit"},  {"step", "time", "n,step,time,t,orbit"},
        {"orbit", "x_", "n,orbit,x_,t,orbit_"}, {"orbit", "orbit_", "n,orbit,orbit_,t,orbit__"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = g_strdup_printf("var %1$s = 1\nvar %2$s = 2\nstep h = 0.5\n"
                                                "d%1$s/dt = -%1$s\nd%2$s/dt = -%2$s\n",
                                                cases[i][0], cases[i][1]);
        rf_file_write("m.model", text);
        assert_heading("orbit m.model --half-step", cases[i][2]);
    }
}

static void test_the_later_heading_gains_an_underscore(void)
{
    static const char *const cases[][4] = {
        {"x", "lyapunov1", "lyapunov m.model --columns 2", "lyapunov1,lyapunov1_,lyapunov2"},
        {"x", "kind", "plane m.model --vary kind=2:3 --vary b=0:1 --grid 2x2",
         "kind,b,kind_,period"},
        {"x", "curve", "curves m.model --vary curve=2:4 --vary b=0:0.5", "curve,b,kind,curve_"},
        {"period", "a", "basins m.model --vary period=0:1 --vary y=0:1 --grid 2x2",
         "period,y,attractor,kind,period_"},
        {"type", "a", "fixed-points m.model", "type,y,period,type_,feasible"},
        {"value", "a", "bifurcations m.model", "kind,value,period,value_,y,coefficient"},
        {"resonance", "a", "report m.model",
         "kind,value,period,resonance,y,coefficient,angle,criticality,speed,feasible,resonance_"},
        {"n", "t", "diagram m.model --columns 2 --steps 2", "t,n,y"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        write_map(cases[i][0], cases[i][1]);
        assert_heading(cases[i][2], cases[i][3]);
    }
}

static void test_json_columns_and_samples(void)
{
    write_map("n", "lyapunov");
    g_autoptr(JsonNode) orbit = rf_cli_json("orbit m.model --steps 1");
    g_assert_cmpstr(rf_json_text_at(orbit, "columns.0"), ==, "step");
    g_assert_cmpstr(rf_json_text_at(orbit, "columns.1"), ==, "n");
    g_assert_cmpfloat(rf_json_number_at(orbit, "rows.1.1"), ==, 2.5 * 0.5 * 0.5);
    rf_shell_ok("refugia-cli prcc m.model --samples 50 --samples-out samples.csv");
    g_autofree char *samples = rf_file_read("samples.csv");
    rf_assert_contains(samples, "lyapunov,b,n,y,lyapunov_\n");
}

/* y tends to 0.1/(1 − b), which rises with b alone. */
static void test_a_variable_called_lyapunov(void)
{
    write_map("lyapunov", "a");
    g_autoptr(JsonNode) result = rf_cli_json("prcc m.model --samples 100 --set a=2.3");
    g_assert_cmpfloat(rf_json_number_at(result, "outputs.lyapunov.a.prcc"), >, 0.99);
    g_assert_cmpfloat(rf_json_number_at(result, "outputs.y.b.prcc"), >, 0.99);
    g_assert_true(JSON_NODE_HOLDS_OBJECT(rf_json_at(result, "outputs.lyapunov_")));
}

static void test_a_report_keeps_both_remarks(void)
{
    /* Hénon's map has a negative fixed point, and so a negative branch. */
    rf_file_write("m.model", "var x = 0.1\nvar y = 0.1\nparam a = 1.4\nvary a = 0.2..0.5\n"
                             "x[n+1] = 1 - a*x^2 + y\ny[n+1] = 0.3*x\n");
    g_autoptr(JsonNode) report = rf_cli_json("report m.model");
    g_auto(GStrv) made = g_strsplit(rf_json_text_at(report, "remark"), "; ", -1);
    static const char *const parts[] = {"fixed-points m.model", "bifurcations m.model"};
    for (size_t i = 0; i < G_N_ELEMENTS(parts); i++) {
        g_autoptr(JsonNode) part = rf_cli_json(parts[i]);
        g_auto(GStrv) statements = g_strsplit(rf_json_text_at(part, "remark"), "; ", -1);
        for (GStrv statement = statements; *statement; statement++)
            g_assert_true(g_strv_contains((const char *const *)made, *statement));
    }
}

static const char *cell_at(const GPtrArray *rows, size_t row, const char *column)
{
    GStrv heading = rows->pdata[0], cells = rows->pdata[row];
    size_t index = 0;
    while (heading[index] && !g_str_equal(heading[index], column))
        index++;
    g_assert_cmpstr(heading[index], ==, column);
    return cells[index];
}

/* Returns the number of cells compared. */
static size_t assert_row_holds(const GPtrArray *rows, size_t row, JsonObject *object)
{
    size_t count = 0;
    g_autoptr(GList) names = json_object_get_members(object);
    for (const GList *name = names; name; name = name->next) {
        JsonNode *node = json_object_get_member(object, name->data);
        if (JSON_NODE_HOLDS_OBJECT(node)) {
            count += assert_row_holds(rows, row, json_node_get_object(node));
            continue;
        }
        const char *cell = cell_at(rows, row, name->data);
        if (JSON_NODE_HOLDS_NULL(node))
            g_assert_cmpstr(cell, ==, "");
        else if (json_node_get_value_type(node) == G_TYPE_STRING)
            g_assert_cmpstr(cell, ==, json_node_get_string(node));
        else if (json_node_get_value_type(node) == G_TYPE_BOOLEAN)
            g_assert_cmpstr(cell, ==, json_node_get_boolean(node) ? "true" : "false");
        else
            g_assert_cmpfloat(g_ascii_strtod(cell, NULL), ==, json_node_get_double(node));
        count++;
    }
    return count;
}

/* At r = 1 the origin's multipliers are ±i, a 1:4 resonance, and 2, so it is unstable already. */
static void test_bifurcations_agree(void)
{
    rf_file_write("m.model",
                  "var x = 0.1\nvar y = 0.1\nvar z = 0\nparam r = 0.9\n"
                  "vary r = 0.8..1.1\nx[n+1] = -r*y + x^3\ny[n+1] = r*x\nz[n+1] = 2*z\n");
    g_autoptr(GPtrArray) rows = rf_cli_csv("bifurcations m.model --format csv");
    g_autofree char *heading = g_strjoinv(",", rows->pdata[0]);
    g_assert_cmpstr(heading, ==,
                    "kind,value,period,x,y,z,coefficient,angle,criticality,speed,feasible,"
                    "resonance,changes_stability,spurious,frequency,scenario");
    g_assert_cmpfloat_with_epsilon(rf_csv_number(rows, 1, "value"), 1, 1e-9);
    g_assert_cmpstr(cell_at(rows, 1, "resonance"), ==, "4");
    g_assert_cmpstr(cell_at(rows, 1, "changes_stability"), ==, "false");
    g_autofree char *text = rf_cli_text("bifurcations m.model");
    rf_assert_contains(text, "near 1:4 resonance, already unstable");
    rf_assert_contains(text, "the coefficient does not decide");

    static const char *const command_lines[] = {"m.model", "refuge-fear --vary h=1:2.6 --all"};
    for (size_t i = 0; i < G_N_ELEMENTS(command_lines); i++) {
        g_autofree char *command_line = g_strconcat("bifurcations ", command_lines[i], NULL);
        g_autofree char *as_csv = g_strconcat(command_line, " --format csv", NULL);
        g_autoptr(GPtrArray) table = rf_cli_csv(as_csv);
        g_autoptr(JsonNode) root = rf_cli_json(command_line);
        JsonArray *events = json_node_get_array(rf_json_at(root, "bifurcations"));
        g_assert_cmpuint(json_array_get_length(events), ==, table->len - 1);
        for (guint row = 1; row < table->len; row++)
            g_assert_cmpuint(
                assert_row_holds(table, row, json_array_get_object_element(events, row - 1)), ==,
                g_strv_length(table->pdata[0]));
    }
}

/* Each needs more than the limit: 4 bytes a pixel for an image, and 2 to count a cloud. */
static void test_lack_of_memory(void)
{
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
    g_test_skip("a sanitiser cannot start under a limit on the address space");
    return;
#endif
    static const char *const command_lines[] = {
        "fixed-points refuge --size 12000x12000 -o a.png",
        "orbit refuge-fear --set h=2.9 --size 12000x12000 -o a.png",
        "diagram refuge-fear --columns 10 --no-branches --size 12000x12000 -o a.pdf",
        "orbit refuge-fear --set h=2.9 --size 6000x6000 -o a.svg",
        "plane refuge-fear --grid 4x4 --size 6500x6500 -o a.svg",
        "plane refuge-fear --grid 4x4 --size 6500x6500 -o a.pdf",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(command_lines); i++) {
        g_auto(RfRun) run =
            rf_shell("ulimit -v 300000; refugia-cli %s --threads 1", command_lines[i]);
        g_assert_cmpint(run.status, ==, 1);
        rf_assert_contains(run.err, "not enough memory");
        rf_shell_ok("test -z \"$(ls -A)\"");
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/headings/step-and-time-are-renamed", test_step_and_time_headings_are_renamed);
    g_test_add_func("/headings/later-gains-an-underscore",
                    test_the_later_heading_gains_an_underscore);
    g_test_add_func("/headings/json-columns-and-samples", test_json_columns_and_samples);
    g_test_add_func("/json/variable-called-lyapunov", test_a_variable_called_lyapunov);
    g_test_add_func("/json/report-keeps-both-remarks", test_a_report_keeps_both_remarks);
    g_test_add_func("/bifurcations/formats-agree", test_bifurcations_agree);
    g_test_add_func("/pictures/lack-of-memory", test_lack_of_memory);
    return g_test_run();
}
