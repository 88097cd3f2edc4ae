/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Mathematical layout, judged by where the boxes and the ink end up. */
#include "plot/math/layout.h"

#define MI(text) "<mi>" text "</mi>"
#define MO(text) "<mo>" text "</mo>"
#define ROW(contents) "<mrow>" contents "</mrow>"
#define BRACKETS(contents) ROW(MO("(") contents MO(")"))
#define FRACTION(above, below) "<mfrac>" ROW(above) ROW(below) "</mfrac>"
#define ROOT(contents) "<msqrt>" contents "</msqrt>"
#define CELL(contents) "<mtd>" contents "</mtd>"
#define TABLE(a, b, c, d)                                                                          \
    "<mtable><mtr>" CELL(a) CELL(b) "</mtr><mtr>" CELL(c) CELL(d) "</mtr></mtable>"
#define TERM MI("a") MI("b") MI("c")
#define SUM TERM MO("+") TERM MO("−") TERM
#define LONG_SUM SUM MO("+") SUM MO("+") SUM MO("+") SUM

static const double exact = 1e-9;

static RfMathBox *set(const char *mathml, double room)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(RfMathNode) formula = rf_mathml_parse(mathml, &error);
    g_assert_no_error(error);
    return rf_math_lay_out(formula, room);
}

static double width_of(const char *mathml)
{
    g_autoptr(RfMathBox) box = set(mathml, INFINITY);
    return box->width;
}

/* Appends a copy of each box that has ink, placed within the whole. */
static void collect(const RfMathBox *box, RfPoint origin, GArray *marks)
{
    RfMathBox mark = *box;
    mark.at = origin;
    if (!box->children)
        g_array_append_val(marks, mark);
    for (guint i = 0; box->children && i < box->children->len; i++) {
        const RfMathBox *child = box->children->pdata[i];
        collect(child, (RfPoint){origin.x + child->at.x, origin.y + child->at.y}, marks);
    }
}

/* The first mark with this text; "" finds a bar, and NULL an outline. */
static RfMathBox find(const RfMathBox *box, const char *text)
{
    g_autoptr(GArray) marks = g_array_new(FALSE, FALSE, sizeof(RfMathBox));
    g_autofree char *tagged = g_markup_printf_escaped(">%s<", text ? text : "");
    collect(box, (RfPoint){0, 0}, marks);
    for (guint i = 0; i < marks->len; i++) {
        const RfMathBox mark = g_array_index(marks, RfMathBox, i);
        if (!text    ? mark.outline != NULL
            : !*text ? mark.is_rule
                     : mark.markup && strstr(mark.markup, tagged))
            return mark;
    }
    g_assert_not_reached();
}

static double top(RfMathBox mark)
{
    return mark.at.y - mark.height;
}

static double bottom(RfMathBox mark)
{
    return mark.at.y + mark.depth;
}

static void test_fraction(void)
{
    g_autoptr(RfMathBox) box =
        set(MI("z") MO("−") FRACTION(MI("p"), MI("b") MO("+") MI("c")), INFINITY);
    const RfMathBox bar = find(box, ""), minus = find(box, "−");
    g_assert_cmpfloat(bottom(find(box, "p")), <, top(bar));
    g_assert_cmpfloat(top(find(box, "b")), >, bottom(bar));
    g_assert_cmpfloat(bar.at.x, <, find(box, "b").at.x);
    g_assert_cmpfloat(bar.at.x + bar.width, >, find(box, "c").at.x + find(box, "c").width);
    g_assert_cmpfloat_with_epsilon(top(bar) + bottom(bar), top(minus) + bottom(minus), exact);
}

static void test_brackets_and_radicals_cover_their_contents(void)
{
    static const char *const cases[] = {
        BRACKETS(FRACTION(MI("b"), MI("p"))),
        ROOT(FRACTION(MI("b"), FRACTION(MI("a"), MI("p")))),
        BRACKETS(TABLE(MI("b"), MI("a"), MI("a"), MI("p"))),
        ROW(MO("|") FRACTION(MI("b"), MI("p")) MO("|")),
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(RfMathBox) box = set(cases[i], INFINITY);
        g_assert_cmpfloat(top(find(box, NULL)), <, top(find(box, "b")));
        g_assert_cmpfloat(bottom(find(box, NULL)), >, bottom(find(box, "p")));
    }
}

static void test_scripts(void)
{
    g_autoptr(RfMathBox) box = set("<msubsup>" MI("x") MI("k") MI("p") "</msubsup>", INFINITY);
    const RfMathBox low = find(box, "k"), high = find(box, "p");
    g_assert_cmpfloat(low.at.y, >, 0);
    g_assert_cmpfloat(bottom(high), <, top(low));
    g_assert_cmpfloat(high.size, <, 1);
    g_assert_nonnull(strstr(high.markup, "italic"));
}

/* The TeXbook, chapter 18: 4/18 em beside a binary operator, and none after a sign. */
static void test_spaces(void)
{
    const double a = width_of(MI("a")), minus = width_of(MO("−")), equals = width_of(MO("="));
    g_assert_cmpfloat_with_epsilon(width_of(MI("a") MO("−") MI("a")), 2 * a + minus + 8.0 / 18,
                                   exact);
    g_assert_cmpfloat_with_epsilon(width_of(MI("a") MO("=") MO("−") MI("a")),
                                   2 * a + equals + minus + 10.0 / 18, exact);
}

static void test_lines_fit(void)
{
    static const char *const cases[] = {
        MI("z") MO("=") LONG_SUM,
        MI("z") BRACKETS(LONG_SUM),
        FRACTION(LONG_SUM, MI("z")),
        ROOT(LONG_SUM),
        BRACKETS(SUM) BRACKETS(SUM) BRACKETS(SUM) BRACKETS(SUM),
        ("<mtext>Words break at their spaces, like those of any other paragraph on the "
         "page.</mtext>"),
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_assert_cmpfloat(width_of(cases[i]), >, 25);
        for (int room = 12; room <= 25; room++) {
            g_autoptr(RfMathBox) box = set(cases[i], room);
            g_assert_cmpfloat(box->width, <=, room);
        }
    }
}

static void test_the_loosest_operator_breaks_first(void)
{
    const char *condition = SUM MO("&lt;") MI("p") MO("and") SUM MO("&gt;") MI("q");
    g_autoptr(RfMathBox) box = set(condition, width_of(condition) - 1);
    g_assert_cmpfloat(find(box, "p").at.y, ==, 0);
    g_assert_cmpfloat(find(box, "and").at.y, >, 1);
    g_assert_cmpfloat(find(box, "and").at.y, ==, find(box, "q").at.y);
}

/* The window gives a formula the room of its box, so ink outside that would be clipped. */
static void test_ink_stays_in_the_box(void)
{
    static const char *const cases[] = {
        MI("f"),
        MI("y") MI("f") "<msup>" MI("V") MO("*") "</msup>",
        ROOT(FRACTION(ROOT(MI("f")), BRACKETS(FRACTION(MI("g"), MI("j"))))),
        ROW(MO("{") TABLE(LONG_SUM, MI("β"), MI("γ"), ROW(MO("⌊") MI("x") MO("⌋"))) MO("}")),
    };
    const int em = 40, border = 20, smoothing = 2;
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(RfMathBox) box = set(cases[i], 10);
        cairo_surface_t *surface = cairo_recording_surface_create(
            CAIRO_CONTENT_ALPHA, &(cairo_rectangle_t){0, 0, 4000, 1000});
        cairo_t *cr = cairo_create(surface);
        rf_math_box_draw(box, cr, (RfPoint){border, border + box->height * em}, em, 1);
        cairo_destroy(cr);
        RfBox ink;
        cairo_recording_surface_ink_extents(surface, &ink.x, &ink.y, &ink.width, &ink.height);
        cairo_surface_destroy(surface);
        g_assert_cmpfloat(ink.width, >, 0.8 * box->width * em);
        g_assert_cmpfloat(fmin(ink.x, ink.y), >=, border - smoothing);
        g_assert_cmpfloat(ink.x + ink.width, <=, border + box->width * em + smoothing);
        g_assert_cmpfloat(ink.y + ink.height, <=,
                          border + (box->height + box->depth) * em + smoothing);
    }
}

static void test_bad_markup_is_refused(void)
{
    static const char *const cases[] = {"<mfrac>" MI("a") "</mfrac>", "<munder/>", "<mi>a", ""};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(rf_mathml_parse(cases[i], &error));
        g_assert_nonnull(error);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/math/fraction", test_fraction);
    g_test_add_func("/math/brackets-and-radicals", test_brackets_and_radicals_cover_their_contents);
    g_test_add_func("/math/scripts", test_scripts);
    g_test_add_func("/math/spaces", test_spaces);
    g_test_add_func("/math/lines-fit", test_lines_fit);
    g_test_add_func("/math/loosest-operator-breaks-first", test_the_loosest_operator_breaks_first);
    g_test_add_func("/math/ink-stays-in-the-box", test_ink_stays_in_the_box);
    g_test_add_func("/math/bad-markup-is-refused", test_bad_markup_is_refused);
    return g_test_run();
}
