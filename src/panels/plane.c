/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The plane of two parameters: each cell is coloured by its attractor, its largest exponent or the
 * stability of its fixed point, and the bifurcation curves lie over the cells. */
#include "analysis/continuation/curves.h"
#include "panels/common/curves.h"
#include "panels/common/grid.h"
#include "panels/common/labels.h"
#include "panels/panel.h"
#include "panels/plans.h"

#include <float.h>
#include <glib/gi18n.h>

/* Periods up to this have colours of their own. */
#define LAST_NAMED_PERIOD 11

/* The colour bar reaches at least this many times the mean size of the exponents; and it has a
 * width even if they are all 0. */
static const double mean_exponent_factor = 1.5, least_colour_limit = 1e-6;

/* The named periods come first, from 1. */
typedef enum {
    SHADE_LONG_CYCLE = LAST_NAMED_PERIOD,
    SHADE_CURVE,
    SHADE_CHAOS,
    SHADE_LIMIT_CYCLE,
    SHADE_TORUS,
    SHADE_HETEROCLINIC,
    SHADE_EXTINCTION,
    SHADE_ESCAPE,
    SHADE_UNDEFINED,
    SHADE_STEP_TOO_LARGE,
    SHADE_UNDECIDED,
    N_SHADES,
} Shade;

typedef struct {
    RfColour colour;
    const char *label; /* NULL for a cycle, which is named by its period */
} Key;

typedef struct {
    const RfPlane *plane;
    uint32_t pixels[N_SHADES];
    bool used[N_SHADES];
    double limit; /* of the colour bar, on both sides of zero */
    uint32_t grades[RF_COLOUR_GRADES];
} Palette;

/* Of a cell that has no exponent. */
static Shade blank_shade(RfPlaneCell cell)
{
    if (cell.step_too_large)
        return SHADE_STEP_TOO_LARGE;
    switch (cell.kind) {
    case RF_ATTRACTOR_HETEROCLINIC:
        return SHADE_HETEROCLINIC;
    case RF_ATTRACTOR_ESCAPE:
        return SHADE_ESCAPE;
    case RF_ATTRACTOR_UNDEFINED:
        return SHADE_UNDEFINED;
    default:
        return SHADE_UNDECIDED;
    }
}

static Shade shade_of(RfPlaneCell cell)
{
    if (blank_shade(cell) != SHADE_UNDECIDED)
        return blank_shade(cell);
    if (cell.has_extinction)
        return SHADE_EXTINCTION;
    if (cell.kind == RF_ATTRACTOR_LIMIT_CYCLE)
        return SHADE_LIMIT_CYCLE;
    if (cell.kind == RF_ATTRACTOR_TORUS)
        return SHADE_TORUS;
    if (cell.period > 0)
        return MIN(cell.period - 1, SHADE_LONG_CYCLE);
    if (cell.kind == RF_ATTRACTOR_INVARIANT_CURVE)
        return SHADE_CURVE;
    return cell.kind == RF_ATTRACTOR_CHAOS ? SHADE_CHAOS : SHADE_UNDECIDED;
}

static uint32_t use(Palette *palette, size_t shade)
{
    palette->used[shade] = true;
    return palette->pixels[shade];
}

static uint32_t cell_pixel(size_t index, void *data)
{
    Palette *palette = data;
    const RfPlaneCell cell = palette->plane->cells[index];
    if (palette->plane->show == RF_PLANE_STABILITY)
        return use(palette, cell.stability);
    if (palette->plane->show == RF_PLANE_PERIOD)
        return use(palette, shade_of(cell));
    if (isnan(cell.exponent))
        return use(palette, blank_shade(cell));
    const double share = CLAMP(0.5 + 0.5 * cell.exponent / palette->limit, 0, 1);
    return palette->grades[lround(share * (RF_COLOUR_GRADES - 1))];
}

static Key key_of(RfPlaneShow show, size_t shade, RfTheme theme)
{
    const Key keys[N_SHADES] = {
        [0] = {rf_colour_area(0), _("fixed point")},
        [SHADE_CURVE] = {rf_colour_hex(0xeedd88), _("invariant curve")},
        [SHADE_LIMIT_CYCLE] = {rf_colour_hex(0xeedd88),
                               _(rf_attractor_kinds[RF_ATTRACTOR_LIMIT_CYCLE].title)},
        [SHADE_TORUS] = {rf_colour_area(1), _(rf_attractor_kinds[RF_ATTRACTOR_TORUS].title)},
        [SHADE_CHAOS] = {rf_colour_hex(0x241a4a), _("chaos")},
        [SHADE_HETEROCLINIC] = {RF_GRID_HETEROCLINIC_COLOUR,
                                _(rf_attractor_kinds[RF_ATTRACTOR_HETEROCLINIC].title)},
        [SHADE_EXTINCTION] = {rf_colour_hex(0x9a9a9a), _("extinction")},
        [SHADE_ESCAPE] = {RF_GRID_ESCAPE_COLOUR(theme), _("escape")},
        [SHADE_UNDEFINED] = {RF_GRID_UNDEFINED_COLOUR,
                             _(rf_attractor_kinds[RF_ATTRACTOR_UNDEFINED].title)},
        [SHADE_STEP_TOO_LARGE] = {RF_GRID_STEP_COLOUR, _("step too large")},
        [SHADE_UNDECIDED] = {rf_colour_hex(0xfaf3e0), _("undecided")},
    };
    /* The types of fixed points borrow these colours. */
    static const size_t borrowed[N_SHADES] = {
        [RF_PLANE_ABSENT] = SHADE_ESCAPE,        [RF_PLANE_SINK] = 0,
        [RF_PLANE_SADDLE] = SHADE_CURVE,         [RF_PLANE_SOURCE] = 1,
        [RF_PLANE_NON_HYPERBOLIC] = SHADE_CHAOS, [RF_PLANE_UNDECIDED] = SHADE_UNDECIDED,
    };
    const size_t index = show == RF_PLANE_STABILITY ? borrowed[shade] : shade;
    return keys[index].label ? keys[index] : (Key){rf_colour_area(index), NULL};
}

/* The strongest chaos sets the scale, if there is any; contraction saturates. */
static void grade_exponents(Palette *palette, RfChart *chart)
{
    const size_t count = palette->plane->x.count * palette->plane->y.count;
    double highest = 0, total = 0, finite = 0;
    for (size_t i = 0; i < count; i++) {
        const double exponent = palette->plane->cells[i].exponent;
        if (isfinite(exponent)) {
            highest = fmax(highest, exponent);
            total += fabs(exponent);
            finite++;
        }
    }
    palette->limit =
        fmax(fmax(highest, mean_exponent_factor * total / fmax(finite, 1)), least_colour_limit);
    for (size_t i = 0; i < RF_COLOUR_GRADES; i++)
        palette->grades[i] =
            rf_colour_pixel(rf_colour_diverging((double)i / (RF_COLOUR_GRADES - 1)));
    chart->colour_bar.range = (RfRange){-palette->limit, palette->limit};
    chart->colour_bar.label = g_strdup(_("largest Lyapunov exponent"));
}

static char *shade_label(RfPlaneShow show, size_t shade, Key key, bool first_cycle)
{
    if (show == RF_PLANE_STABILITY)
        return g_strdup(_(rf_plane_stabilities[shade].title));
    if (key.label)
        return g_strdup(key.label);
    if (shade == SHADE_LONG_CYCLE)
        return g_strdup_printf(_("period over %d"), LAST_NAMED_PERIOD);
    return g_strdup_printf(first_cycle ? _("period %zu") : "%zu", shade + 1);
}

/* Adds the image, with its legend or its colour bar. */
static bool add_cells(RfChart *chart, const RfGridPlan *plan, const RfPlane *plane, GError **error)
{
    const RfTheme theme = chart->canvas.theme;
    Palette palette = {.plane = plane};
    for (size_t shade = 0; shade < N_SHADES; shade++)
        palette.pixels[shade] = rf_colour_pixel(key_of(plane->show, shade, theme).colour);
    if (plane->show == RF_PLANE_LYAPUNOV)
        grade_exponents(&palette, chart);
    if (!rf_grid_add_image(chart, &plan->x, &plan->y, cell_pixel, &palette, error))
        return false;

    bool first_cycle = true;
    for (size_t shade = 0; shade < N_SHADES; shade++) {
        if (!palette.used[shade])
            continue;
        const Key key = key_of(plane->show, shade, theme);
        g_autofree char *label = shade_label(plane->show, shade, key, first_cycle);
        rf_chart_add_legend(chart, (RfStyle){.shape = RF_SHAPE_AREA, .colour = key.colour}, label);
        first_cycle = first_cycle && shade == 0;
    }
    return true;
}

static RfStyle curve_style(RfBifurcationKind kind, RfTheme theme)
{
    static const RfShape shapes[] = {
        [RF_BIFURCATION_FLIP] = RF_SHAPE_DASHES,         [RF_BIFURCATION_FOLD] = RF_SHAPE_LINE,
        [RF_BIFURCATION_TRANSCRITICAL] = RF_SHAPE_DOTS,  [RF_BIFURCATION_PITCHFORK] = RF_SHAPE_DOTS,
        [RF_BIFURCATION_NEIMARK_SACKER] = RF_SHAPE_LINE, [RF_BIFURCATION_HOPF] = RF_SHAPE_LINE,
    };
    const bool coloured = kind == RF_BIFURCATION_FOLD || kind == RF_BIFURCATION_PITCHFORK;
    return (RfStyle){shapes[kind], coloured ? rf_colour_curve(theme, 1) : rf_colour_ink(theme), 1.4,
                     true};
}

/* Faint where the point is unstable on both sides, as nothing changes in the picture there. */
static void add_curve(RfChart *chart, const RfCurve *curve)
{
    const RfStyle style = curve_style(curve->kind, chart->canvas.theme);
    RfLayer *layers[] = {
        rf_chart_add(chart, 0,
                     (RfStyle){style.shape, rf_colour_faded(style.colour, 0.4), 0.8, false}),
        rf_chart_add(chart, 0, style),
    };
    const size_t parts = rf_chart_count_chord_parts(chart);
    for (size_t i = 0; i < curve->line.n_vertices; i++) {
        const RfVertex vertex = curve->line.vertices[i];
        const bool strong = curve->changes_stability[i];
        for (size_t part = 1; part < parts && i > 0; part++) {
            const RfVertex from = curve->line.vertices[i - 1];
            const double share = (double)part / (double)parts;
            rf_layer_add(layers[curve->changes_stability[i - 1]],
                         rf_range_at((RfRange){from.x, vertex.x}, share),
                         rf_range_at((RfRange){from.y, vertex.y}, share));
        }
        rf_layer_add(layers[strong], vertex.x, vertex.y);
        if (i > 0 && strong != curve->changes_stability[i - 1]) {
            rf_layer_add(layers[!strong], vertex.x, vertex.y);
            rf_layer_add_gap(layers[!strong]);
        }
    }
    rf_chart_add_legend(chart, style, _(rf_bifurcation_kinds[curve->kind].title));
}

static void add_curve_point(RfChart *chart, const RfCurvePoint *point)
{
    const RfStyle style = {RF_SHAPE_RING, rf_colour_ink(chart->canvas.theme), 3.2, false};
    RfLayer *layer = rf_chart_add(chart, 0, style);
    rf_layer_add(layer, point->at.x, point->at.y);
    /* A resonance goes by its short name, which hides less of its tongue. */
    const RfChoice *words = &rf_curve_point_kinds[point->kind];
    layer->label = g_markup_escape_text(
        point->kind <= RF_CURVE_POINT_RESONANCE_4 ? words->name : _(words->title), -1);
}

static void add_curves(const RfRequest *request, RfChart *chart, const RfGridPlan *plan)
{
    const RfCurveOptions options = {
        .parameters = {plan->x.index, plan->y.index},
        .ranges = {plan->x.range, plan->y.range},
        .all = request->scene->points.negative,
    };
    g_autoptr(RfCurves) curves =
        rf_curves_follow(&request->scene->setup, &options, request->progress, NULL);
    for (size_t i = 0; curves && i < curves->n_curves; i++)
        add_curve(chart, &curves->curves[i]);
    /* Earlier labels get the free places. */
    for (int is_seen = 1; is_seen >= 0; is_seen--)
        for (size_t i = 0; curves && i < curves->n_points; i++)
            if (curves->points[i].is_seen == is_seen)
                add_curve_point(chart, &curves->points[i]);
}

static bool ignores_control(const RfScene *scene)
{
    return scene->setup.feedback.enabled && scene->plane.show == RF_PLANE_STABILITY;
}

static bool compute(const RfRequest *request, RfPicture *picture, GError **error)
{
    const RfScene *scene = request->scene;
    RfChart *chart = rf_picture_start(picture, request, 1);
    chart->legend_rows *= 2;
    if (ignores_control(scene) && !chart->title)
        chart->title = g_strdup(_("Stability without control"));
    rf_axis_show_parameter(&chart->x, scene->setup.model, scene->plane.grid.x.index);
    rf_axis_show_parameter(&chart->frames[0].y, scene->setup.model, scene->plane.grid.y.index);
    rf_chart_lay_out(chart);

    const RfGridPlan plan = rf_plan_grid(request, RF_PANEL_PLANE, chart, &picture->final);
    g_autoptr(RfPlane) plane = rf_plane_compute(&scene->setup, &plan.x, &plan.y, scene->plane.show,
                                                plan.duration, request->progress, error);
    if (!plane || !add_cells(chart, &plan, plane, error))
        return false;
    if (scene->plane.curves && !scene->setup.feedback.enabled && request->effort != RF_EFFORT_QUICK)
        add_curves(request, chart, &plan);
    return true;
}

static char *remark_on_step(const RfPlane *plane)
{
    const size_t n_cells = plane->x.count * plane->y.count;
    size_t count = 0;
    for (size_t i = 0; i < n_cells; i++)
        count += plane->cells[i].step_too_large;
    if (count == 0)
        return NULL;
    return g_strdup_printf(
        _("%zu of %zu cells escape or are undecided because the step is too large for "
          "their orbits; the verdict on one of them offers a step that works"),
        count, n_cells);
}

static bool tabulate(const RfScene *scene, RfTable *table, RfProgress *progress, GError **error)
{
    const RfGridPlan plan = rf_plan_plane(scene);
    g_autoptr(RfPlane) plane = rf_plane_compute(&scene->setup, &plan.x, &plan.y, scene->plane.show,
                                                plan.duration, progress, error);
    if (!plane)
        return false;

    table->remark =
        ignores_control(scene)
            ? g_strdup(_("the stability is that without control; the periods show its effect"))
            : remark_on_step(plane);
    const RfParameter *parameters = scene->setup.model->parameters;
    rf_table_heading(table, parameters[plan.x.index].name, parameters[plan.y.index].name, "kind",
                     "period", "lyapunov", "extinct", NULL);
    const bool stability = plane->show == RF_PLANE_STABILITY;
    for (size_t i = 0; i < plan.x.count * plan.y.count; i++) {
        const RfPlaneCell cell = plane->cells[i];
        rf_grid_write_place(table, &plan.x, &plan.y, i);
        rf_table_text(table, stability ? rf_plane_stabilities[cell.stability].name
                                       : rf_attractor_kinds[cell.kind].name);
        rf_table_number(
            table, stability ? NAN : rf_reported_period(scene->setup.scheme, cell.period, NAN));
        rf_table_number(table, stability ? NAN : rf_round_digits(cell.exponent, FLT_DIG));
        rf_table_text(table, stability ? "" : cell.has_extinction ? "true" : "false");
        if (!rf_table_end_row(table))
            break;
    }
    return true;
}

static bool click(RfScene *scene, const RfClick *click, GError **error)
{
    return rf_scene_set_parameter(scene, scene->plane.grid.x.index, rf_snap_click(click).x,
                                  error) &&
           rf_scene_set_parameter(scene, scene->plane.grid.y.index, rf_snap_click(click).y, error);
}

static RfPoint cursor(const RfScene *scene)
{
    return (RfPoint){scene->setup.values[scene->plane.grid.x.index],
                     scene->setup.values[scene->plane.grid.y.index]};
}

static void clamp_view(const RfScene *scene, RfView *view)
{
    rf_clamp_zoom(scene, scene->plane.grid.x.index, &view->x);
    rf_clamp_zoom(scene, scene->plane.grid.y.index, &view->y[0]);
}

const RfPanel rf_plane_panel = {
    .compute = compute,
    .tabulate = tabulate,
    .click = click,
    .cursor = cursor,
    .clamp_view = clamp_view,
    .drag_repeats_click = true,
    .cursor_is_overlay = true,
};
