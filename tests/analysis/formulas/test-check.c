/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Formulas that were derived by hand pass the check, and each slip in them costs what it spoils. */
#include "analysis/formulas/check/check.h"
#include "base/error.h"
#include "support/answers.h"

#define NO_HURRY 600 /* seconds */
#define SYMBOLS "symbols | lambda | q1 | q2\n"

typedef struct {
    const char *right, *wrong; /* the first occurrence is replaced */
    const char *lost;   /* of the inventory; a name ending in "…" stands for all below it */
    const char *remark; /* part of the only remark, or NULL if there is none */
} Slip;

typedef struct {
    const char *model, *scheme, *records;
    const Slip *slips; /* closed by an empty one */
} Example;

static const Example predation = {
    "var x = 0.5\nvar y = 0.2\nparam a = 2 in 0.1..6\nparam b = 3 in 0..8\n"
    "x[n+1] = a*x*(1 - x) - x*y\ny[n+1] = b*x*y",
    "map",
    SYMBOLS "assume | a > 0\nassume | b >= 0\n"
            "rule | a*x*(1 - x) - x*y | b*x*y\n"
            "jacobian | a - 2*a*x - y | -x | b*y | b*x\n"
            "point | E0\nposition | x | 0\nposition | y | 0\nexists | 1\n"
            "eigenvalues | a | 0\n"
            "types | a < 1 | a > 1 | 0 | a == 1\n"
            "threshold | transcritical | a - 1 | 1\ncritical | a | 1 | 1 | 1\n"
            "point | E1\nposition | x | 1 - 1/a\nposition | y | 0\nexists | a > 1\n"
            "eigenvalues | 2 - a | b*x\n"
            "types | a < 3 and b*x < 1 |  | a > 3 and b*x > 1 | a == 3 or b*x == 1\n"
            "threshold | flip | a - 3 | 1\ncritical | a | 3 | 1 | 1\n"
            "threshold | transcritical | b*x - 1 | 1\ncritical | b | 1/x | 1 | 1\n"
            "point | E*\nposition | x | 1/b\nposition | y | a - 1 - a*x\n"
            "exists | b*(a - 1) > a and a > 1\n"
            "let | T | 2 - a/b\nlet | D | a - 2*a/b\n"
            "jacobian | 1 - a/b | -1/b | b*y | 1\n"
            "factors | lambda^2 - T*lambda + D\n"
            "types | 1 + T + D > 0 and D < 1 | 1 + T + D < 0 | 1 + T + D > 0 and D > 1 | "
            "1 + T + D == 0 or D == 1 and T^2 < 4\n"
            "threshold | flip | 1 + T + D | 1\ncritical | b | 3*a/(3 + a) | 1 | 1\n"
            "threshold | neimark-sacker | D - 1 | T^2 < 4 | T != 0 and T != -1\n"
            "critical | a | b/(b - 2) | b > 2 | 1\ncritical | b |  | 1\n"
            "gains | D - q1 + b*y*q2 < 1 | 1 - T + D + b*y*q2 > 0 | "
            "1 + T + D - 2*q1 + b*y*q2 > 0\n"
            "end | complete\n",
    (const Slip[]){
        {"- x*y | b*x*y", "- x*y | b*x*y*(1 + 1e-8)", "rule", "the map"},
        {"| -x | b*y", "| x | b*y", "jacobian", "the Jacobian"},
        {"| -1/b | b*y", "| -1/a | b*y", "E*.jacobian", "the Jacobian"},
        {"a - 1 - a*x", "a - 1 - a*x + 1e-8", "E*… complete", "the fixed point E*"},
        {"exists | a > 1", "exists | 1", "E1… complete", "the fixed point E1"},
        {"exists | a > 1", "exists | a > 1.3", "E1… complete", "the fixed point E1"},
        {"b*(a - 1) > a and a > 1", "b == 0 or y > 0", "E*… complete", "the fixed point E*"},
        {"end |", "point | E3\nposition | x | 0\nposition | y | 0\nexists | 1\nend |",
         "E3… complete", "the fixed point E3"},
        {"end |", "point | E3\nposition | x | -a\nposition | y | 0\nexists | x > 0\nend |",
         "E3… complete", "none of the values"},
        {"point | E0\nposition | x | 0\nposition | y | 0\nexists | 1\neigenvalues | a | 0\n"
         "types | a < 1 | a > 1 | 0 | a == 1\n"
         "threshold | transcritical | a - 1 | 1\ncritical | a | 1 | 1 | 1\n",
         "", "complete", "no formula gives"},
        {"2 - a | b*x", "2 - a | 2 - a", "E1.eigenvalues", "the multipliers"},
        {"2 - a | b*x", "2 - a | b*x | 1", "E1.eigenvalues", "the multipliers"},
        {"2 - a | b*x", "2 - a | b^2*x/b", "E1.eigenvalues", "the multipliers"},
        {"- T*lambda", "+ T*lambda", "E*.factors", "the multipliers"},
        {"lambda^2 - T*lambda + D", "lambda^2 - T*lambda + D | lambda", "E*.factors",
         "the multipliers"},
        {"lambda^2 - T*lambda + D", "b*lambda^2 - b*T*lambda + b*D", "", NULL},
        {"a < 3 and", "a < 3.00001 and", "E1.sink", "for a sink"},
        {"1 + T + D < 0 |", "1 + T + D < 0 and D < 0 |", "E*.saddle", "for a saddle"},
        {"a > 3 and b*x > 1", "a > 3", "E1.source", "for a source"},
        {"a == 3 or b*x == 1", "a == 3", "E1.non-hyperbolic", "non-hyperbolic"},
        {"a | 3 | 1", "a | 3.0001 | 1", "E1.flip…", "a critical value of a (flip)"},
        {"flip | a - 3", "flip | a - 4", "E1.flip…", "a threshold (flip)"},
        {"flip | a - 3", "neimark-sacker | a - 3", "E1.neimark-sacker…", "a threshold (Neimark"},
        {"transcritical | a - 1", "fold | a - 1", "E0.fold…", "a threshold (fold)"},
        {"transcritical | a - 1", "pitchfork | a - 1", "E0.pitchfork…", "a threshold (pitchfork)"},
        {"neimark-sacker", "hopf", "E*.hopf…", "a threshold (Hopf)"},
        {"D - 1 | T^2 < 4", "D - 1 | 1", "E*.neimark-sacker…", "a threshold (Neimark"},
        {"b/(b - 2) | b > 2", "b/(b - 1) | b > 2", "E*.neimark-sacker.a…", "value of a"},
        {"b/(b - 2) | b > 2", "b/(b - 2) | b < 0", "E*.neimark-sacker.a…", NULL},
        {"b > 2 | 1", "b > 2 | b < 3", "E*.neimark-sacker.a.transversality", "transversality"},
        {"T != 0 and T != -1", "T != 0", "E*.neimark-sacker.non-resonance", "non-resonance"},
        {"T != 0 and T != -1", "T != -1", "E*.neimark-sacker.non-resonance", "non-resonance"},
        {"T != 0 and T != -1", "T > 0", "E*.neimark-sacker.non-resonance", "non-resonance"},
        {"- 2*q1", "- 2.001*q1", "E*.gains", "the gains"},
        {"D - q1 + b*y*q2 < 1", "D - q1 + b*y*q2 > 1", "E*.gains", "the gains"},
        {"let | T", "let | U | a\nlet | V | U\nlet | T", "E*.U E*.V", NULL},
        {"assume | a", "define | W | a\nassume | a", "W", NULL},
        {0},
    },
};

/* Its points are in closed form, at a scale far from 1. */
static const Example harvest = {
    "var x = 6e8\nparam K = 1e9 in 1e8..2e9\nparam c = 1e8 in 0..1e9\ndx/dt = x*(1 - x/K) - c",
    "rk4",
    SYMBOLS "assume | K > 0\nassume | c >= 0\nrule | x*(1 - x/K) - c\n"
            "point | E1\nposition | R | sqrt(K^2 - 4*K*c)\nposition | x | (K + R)/2\n"
            "exists | K >= 4*c\neigenvalues | -R/K\ntypes | K > 4*c | 0 | 0 | K == 4*c\n"
            "threshold | fold | K - 4*c | 1\ncritical | c | K/4 | 1 | 1\ncritical | K |  | c > 0\n"
            "point | E2\nposition | x | (K - sqrt(K^2 - 4*K*c))/2\nexists | K > 4*c\n"
            "types | 0 | 0 | 1 | 0\nend | complete\n",
    (const Slip[]){
        {"rule | x", "rule | x + x", "rule", "the rates"},
        {"c | K/4", "c | K/5", "E1.fold.c…", "a critical value of c (fold)"},
        {"c | K/4", "c | K/3", "E1.fold.c…", "a critical value of c (fold)"},
        {"fold", "transcritical", "E1.transcritical…", "a threshold (transcritical)"},
        {"fold", "flip", "E1.flip…", "a threshold (flip)"},
        {"exists | K >= 4*c", "exists | 1", "E1… complete", "the fixed point E1"},
        {"exists | K > 4*c", "exists | K > 4*c and c > 0", "complete", "no formula gives"},
        {0},
    },
};

static const Example cusp = {
    "var x = 1\nsigned x\nparam r = 1 in -2..2\nparam c = 0.1 in -1..1\ndx/dt = c + r*x - x^3",
    "euler",
    SYMBOLS "point | E\nroot | x | c + r*x - x^3\nexists | 1\nlet | mu | r - 3*x^2\n"
            "eigenvalues | 1 + h*mu\n"
            "types | mu < 0 and h*mu > -2 | 0 | mu > 0 or h*mu < -2 | mu == 0 or h*mu == -2\n"
            "threshold | flip | h*mu + 2 | 1\ncritical | h | -2/mu | mu < 0 | 1\n"
            "critical | c |  | 1\n"
            "threshold | fold | mu | c != 0\ncritical | c |  | 1 | 1\n"
            "critical | r | 3*(c^2/4)^(1/3) | 1 | 1\nend | complete\n",
    (const Slip[]){
        {"root | x | c +", "root | x | 2*c +", "E… complete", "the fixed point E"},
        {"exists | 1", "exists | x > 0", "E… complete", "the fixed point E"},
        {"-2/mu", "-1/mu", "E.flip.h…", "a critical value of h (flip)"},
        {"3*(c^2/4)", "3*(c^2/2)", "E.fold.r…", "a critical value of r (fold)"},
        {0},
    },
};

static const Example pitchfork = {
    "var x = 1\nsigned x\nparam r = 1 in -2..2\ndx/dt = r*x - x^3",
    "caputo",
    SYMBOLS "point | E0\nposition | x | 0\nexists | 1\n"
            "threshold | pitchfork | r | 1\ncritical | r | 0 | 1 | 1\n"
            "point | E1\nposition | x | sqrt(r)\nexists | r > 0\nend | incomplete\n",
    (const Slip[]){
        {"end |", "threshold | fold | r | 1\ncritical | r | 0 | 1\nend |", "E1.fold…",
         "a threshold (fold)"},
        {"end |", "threshold | fold | r - 1 | r < 0\ncritical | r | 1 | 1\nend |", "E1.fold…",
         "tried, and so left out: a threshold (fold)"},
        {"pitchfork", "transcritical", "E0.transcritical…", "a threshold (transcritical)"},
        {0},
    },
};

/* Its eigenvalues are a ± ib. */
static const Example focus = {
    "var x = 1\nvar y = 1\nsigned x, y\nparam a = 0.3 in -1..1\nparam b = 1 in 0.1..2\n"
    "order alpha = 0.9\ndx/dt = a*x - b*y\ndy/dt = b*x + a*y",
    "caputo",
    SYMBOLS "assume | b > 0\npoint | E0\nposition | x | 0\nposition | y | 0\nexists | 1\n"
            "let | theta | atan2(b, a)\nfactors | (lambda - a)^2 + b^2\n"
            "types | 2*theta > pi*alpha | 0 | 2*theta < pi*alpha | 2*theta == pi*alpha\n"
            "threshold | hopf | 2*theta - pi*alpha | 1\ncritical | alpha | 2*theta/pi | 1 | 1\n"
            "critical | a |  | 1\nend | complete\n",
    (const Slip[]){
        {"2*theta > pi*alpha", "a < 0", "E0.sink", "for a sink"},
        {"2*theta/pi", "theta/pi", "E0.hopf.alpha…", "a critical value of alpha (Hopf)"},
        {"end |", "gains | q1 > 0 | q1 > 0 | q1 > 0\nend |", "E0.gains", "the gains"},
        {0},
    },
};

static const Example centre = {
    "var x = 1\nvar y = 1\nparam a = 2 in 0.1..4\ndx/dt = a*x - x*y\ndy/dt = x*y - y",
    "rk4",
    SYMBOLS "assume | a > 0\npoint | E*\nposition | x | 1\nposition | y | a\nexists | 1\n"
            "factors | lambda^2 + a\ntypes | 0 | 0 | 0 | 1\nend | incomplete\n",
    (const Slip[]){
        {"types | 0", "types | 1", "E*.sink", "for a sink"},
        {"0 | 1\n", "0 | 0\n", "E*.non-hyperbolic", "non-hyperbolic"},
        {0},
    },
};

/* Čermák's region reaches to −(2/h)^α on the real axis. */
static const Example decay = {
    "var x = 1\nparam r = 1 in 0.1..5\nstep h = 1 in 0.1..3\norder alpha = 0.8\ndx/dt = -r*x",
    "caputo-difference",
    SYMBOLS "assume | r > 0\npoint | E0\nposition | x | 0\nexists | 1\neigenvalues | -r\n"
            "types | r < (2/h)^alpha | 0 | r > (2/h)^alpha | r == (2/h)^alpha\n"
            "threshold | flip | r - (2/h)^alpha | 1\ncritical | r | (2/h)^alpha | 1 | 1\n"
            "end | complete\n",
    (const Slip[]){
        {"r < (2/h)^alpha", "r < 2/h^alpha", "E0.sink", "for a sink"},
        {"r | (2/h)^alpha", "r | 2^alpha", "E0.flip…", "a critical value of r (flip)"},
        {0},
    },
};

/* Nicholson and Bailey's map with Ricker's growth, whose coexistence point has no closed form. */
static const Example parasitoid = {
    "var x = 5\nvar y = 2\nparam r = 1 in 0.1..3\nparam K = 4 in 0.1..10\n"
    "x[n+1] = x*exp(r*(1 - x/K) - y)\ny[n+1] = x*(1 - exp(-y))",
    "map",
    SYMBOLS "assume | r > 0\nassume | K > 0\n"
            "point | E0\nposition | x | 0\nposition | y | 0\nexists | 1\n"
            "point | E1\nposition | x | K\nposition | y | 0\nexists | 1\n"
            "point | E*\nroot | y | K*(1 - y/r)*(1 - exp(-y)) - y\nposition | x | K*(1 - y/r)\n"
            "exists | 1\nlet | T | 1 - r + y + x - y\nlet | D | (1 - r + y)*(x - y) + y\n"
            "factors | lambda^2 - T*lambda + D\n"
            "threshold | neimark-sacker | D - 1 | T^2 < 4 | T != 0 and T != -1\n"
            "critical | K |  | 1\nend | complete\n",
    (const Slip[]){
        {"D - 1 |", "D - 1.01 |", "E*.neimark-sacker…", "a threshold (Neimark"},
        {0},
    },
};

static void add_item(GPtrArray *items, bool is_there, const char *owner, const char *name)
{
    if (is_there)
        g_ptr_array_add(items, g_strconcat(owner, *owner && *name ? "." : "", name, NULL));
}

static void add_definitions(GPtrArray *items, const char *owner, const RfScope *scope,
                            const GArray *definitions)
{
    for (size_t i = 0; i < definitions->len; i++)
        add_item(items, true, owner,
                 rf_scope_name(scope, g_array_index(definitions, RfDefinition, i).slot));
}

static void add_point(GPtrArray *items, const RfPointFormulas *point)
{
    const char *types[] = {"sink", "saddle", "source", "non-hyperbolic"};
    add_item(items, true, point->name, "");
    add_definitions(items, point->name, point->scope, point->definitions);
    add_item(items, point->jacobian->len, point->name, "jacobian");
    add_item(items, point->eigenvalues->len, point->name, "eigenvalues");
    add_item(items, point->factors->len, point->name, "factors");
    for (size_t i = 0; i < RF_N_TYPE_CONDITIONS; i++)
        add_item(items, point->types[i], point->name, types[i]);
    for (size_t i = 0; i < point->thresholds->len; i++) {
        const RfThreshold *threshold = &g_array_index(point->thresholds, RfThreshold, i);
        add_item(items, true, point->name, rf_threshold_kinds[threshold->kind].name);
        const char *owner = items->pdata[items->len - 1];
        add_item(items, threshold->non_resonance, owner, "non-resonance");
        for (size_t k = 0; k < threshold->critical_values->len; k++) {
            const RfCriticalValue *critical =
                &g_array_index(threshold->critical_values, RfCriticalValue, k);
            add_item(items, true, owner, rf_scope_name(point->scope, critical->parameter));
            add_item(items, critical->transversality, items->pdata[items->len - 1],
                     "transversality");
        }
    }
    add_item(items, point->control.gain_conditions->len, point->name, "gains");
    add_item(items, point->control.coefficients->len, point->name, "feedback");
    add_item(items, point->control.hybrid, point->name, "hybrid");
    add_item(items, point->control.inputs->len, point->name, "input");
    add_item(items, point->control.ogy_conditions->len, point->name, "ogy");
}

/* A name such as "E1.flip.h" for each thing that @formulas give. */
static GPtrArray *inventory(const RfFormulas *formulas)
{
    GPtrArray *items = g_ptr_array_new_with_free_func(g_free);
    add_definitions(items, "", formulas->scope, formulas->definitions);
    add_item(items, formulas->rule->len, "", "rule");
    add_item(items, formulas->jacobian->len, "", "jacobian");
    for (size_t i = 0; i < formulas->points->len; i++)
        add_point(items, formulas->points->pdata[i]);
    add_item(items, formulas->complete, "", "complete");
    return items;
}

static bool is_listed(const char *list, const char *item)
{
    g_auto(GStrv) names = g_strsplit(list, " ", -1);
    for (char **name = names; *name; name++) {
        const char *dots = strstr(*name, "…");
        if (dots ? strncmp(item, *name, (size_t)(dots - *name)) == 0 : g_str_equal(item, *name))
            return true;
    }
    return false;
}

static void assert_remark(const RfFormulas *formulas, const char *expected)
{
    g_autoptr(GPtrArray) remarks = g_ptr_array_new();
    g_ptr_array_extend(remarks, formulas->remarks, NULL, NULL);
    for (size_t i = 0; i < formulas->points->len; i++)
        g_ptr_array_extend(remarks, ((RfPointFormulas *)formulas->points->pdata[i])->remarks, NULL,
                           NULL);
    g_assert_cmpuint(remarks->len, ==, expected != NULL);
    if (expected)
        g_assert_nonnull(strstr(remarks->pdata[0], expected));
}

static void assert_losses(const Example *example, const Slip *slip)
{
    g_test_message("“%s” for “%s”", slip->wrong, slip->right);
    g_autoptr(GString) records = g_string_new(example->records);
    g_assert_cmpuint(g_string_replace(records, slip->right, slip->wrong, 1), ==, 1);
    g_autoptr(RfFormulas) formulas =
        rf_test_formulas(example->model, example->scheme, records->str);
    assert_remark(formulas, NULL);
    g_autoptr(GPtrArray) before = inventory(formulas);
    g_assert_true(rf_formulas_check(formulas, NO_HURRY, NULL, NULL));
    g_autoptr(GPtrArray) after = inventory(formulas);

    for (size_t i = 0; i < before->len; i++) {
        const char *item = before->pdata[i];
        const bool is_kept = g_ptr_array_find_with_equal_func(after, item, g_str_equal, NULL);
        if (is_kept == is_listed(slip->lost, item))
            g_test_fail_printf("with “%s”, %s is %s", slip->wrong, item, is_kept ? "kept" : "lost");
    }
    if (!g_test_failed())
        assert_remark(formulas, slip->remark);
}

static void test_example(const void *data)
{
    const Example *example = data;
    assert_losses(example, &(Slip){"end", "end", "", NULL});
    for (const Slip *slip = example->slips; slip->right; slip++)
        assert_losses(example, slip);
}

static void test_control(void)
{
    const Example example = {
        "var x = 0.5\nparam r = 3 in 1..4\nx[n+1] = r*x*(1 - x)", "map",
        SYMBOLS
        "control | rho | B1\nassume | r > 0\npoint | E*\nposition | x | 1 - 1/r\nexists | r > 1\n"
        "feedback | q1 + r - 2\nhybrid | rho*(r - 1) < 2\ninput | r | x*(1 - x)\n"
        "ogy | -B1*q1 < r - 1 | B1*q1 < 3 - r\nend | incomplete\n",
        (const Slip[]){
            {"q1 + r - 2", "r - 2 - q1", "E*.feedback", "under feedback"},
            {"(r - 1) < 2", "(r - 1) < 2.0001", "E*.hybrid", "hybrid control"},
            {"x*(1 - x)", "x", "E*.input", "OGY control through r"},
            {"B1*q1 < 3 - r", "q1 < 3 - r", "E*.ogy", "the gains"},
            {0},
        }};
    test_example(&example);
}

/* The defaults and the sliders keep c far below the values at which the point exists. */
static void test_rare_point(void)
{
    const Example example = {
        "var x = 1\nparam c = 1 in 0.5..2\nparam d = 1 in 0.5..2\ndx/dt = x*(c/d - 100 - x)", "rk4",
        SYMBOLS "assume | d > 0\npoint | E*\nposition | x | c/d - 100\nexists | c > 100*d\n"
                "eigenvalues | -x\nend | incomplete\n",
        (const Slip[]){{"| -x", "| x", "E*.eigenvalues", "the eigenvalues"}, {0}}};
    test_example(&example);
}

static void test_no_time(void)
{
    g_autoptr(RfFormulas) formulas =
        rf_test_formulas(predation.model, predation.scheme, predation.records);
    g_assert_true(rf_formulas_check(formulas, -1, NULL, NULL));
    g_assert_cmpuint(formulas->points->len, ==, 0);
    g_assert_false(formulas->complete);
    g_assert_nonnull(strstr(formulas->remarks->pdata[formulas->remarks->len - 1], "out of time"));
}

static void test_cancelled(void)
{
    g_autoptr(RfFormulas) formulas =
        rf_test_formulas(predation.model, predation.scheme, predation.records);
    g_autoptr(GError) error = NULL;
    g_assert_false(rf_formulas_check(formulas, NO_HURRY, &(RfProgress){.cancelled = true}, &error));
    g_assert_error(error, RF_ERROR, RF_ERROR_CANCELLED);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/check/predation", &predation, test_example);
    g_test_add_data_func("/check/harvest", &harvest, test_example);
    g_test_add_data_func("/check/cusp", &cusp, test_example);
    g_test_add_data_func("/check/pitchfork", &pitchfork, test_example);
    g_test_add_data_func("/check/focus", &focus, test_example);
    g_test_add_data_func("/check/centre", &centre, test_example);
    g_test_add_data_func("/check/decay", &decay, test_example);
    g_test_add_data_func("/check/parasitoid", &parasitoid, test_example);
    g_test_add_func("/check/rare-point", test_rare_point);
    g_test_add_func("/check/no-time", test_no_time);
    g_test_add_func("/check/cancelled", test_cancelled);
    g_test_add_func("/check/control", test_control);
    return g_test_run();
}
