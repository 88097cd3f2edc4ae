/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Every setting. Saved scenes rely on the ids and the names of the choices. */
#include "analysis/orbits/sweep-plan.h"
#include "analysis/sensitivity/sensitivity.h"
#include "engine/lanes.h"
#include "scene/setting.h"

#include <glib/gi18n.h>

const RfChoice rf_panel_choices[] = {
    [RF_PANEL_DIAGRAM] = {"diagram", N_("Bifurcation diagram")},
    [RF_PANEL_LYAPUNOV] = {"lyapunov", N_("Lyapunov exponent")},
    [RF_PANEL_PLANE] = {"plane", N_("Parameter plane")},
    [RF_PANEL_BASINS] = {"basins", N_("Basins")},
    [RF_PANEL_SENSITIVITY] = {"sensitivity", N_("Sensitivity")},
    [RF_PANEL_SCATTER] = {"scatter", N_("Rank scatter")},
    [RF_PANEL_PORTRAIT] = {"portrait", N_("Phase portrait")},
    [RF_PANEL_SERIES] = {"series", N_("Time series")},
    [RF_PANEL_MULTIPLIERS] = {"multipliers", N_("Multipliers")},
    [RF_PANEL_GAINS] = {"gains", N_("Feedback gains")},
    [RF_PANEL_CONSISTENCY] = {"consistency", N_("Consistency of the schemes")},
    {0},
};

static const RfChoice pages[] = {
    [RF_PAGE_EXPLORE] = {"explore", N_("Explore")},
    [RF_PAGE_PLANE] = {"plane", N_("Plane")},
    [RF_PAGE_BASINS] = {"basins", N_("Basins")},
    [RF_PAGE_SENSITIVITY] = {"sensitivity", N_("Sensitivity")},
    [RF_PAGE_FORMULAS] = {"formulas", N_("Formulas")},
    {0},
};

static const RfChoice control_methods[] = {
    [RF_CONTROL_FEEDBACK] = {"feedback", N_("Feedback")},
    [RF_CONTROL_HYBRID] = {"hybrid", N_("Hybrid")},
    [RF_CONTROL_OGY] = {"ogy", N_("OGY")},
    {0},
};

static const RfChoice start_modes[] = {
    [RF_START_FIXED] = {"fixed", N_("At the start point")},
    [RF_START_NEAR] = {"near", N_("Near coexistence")},
    [RF_START_UP] = {"up", N_("Sweep up")},
    [RF_START_DOWN] = {"down", N_("Sweep down")},
    {0},
};

static const RfChoice diagram_shows[] = {
    [RF_SHOW_BY_SCHEME] = {"auto", N_("As suits the scheme")},
    [RF_SHOW_STEPS] = {"steps", N_("Every step")},
    [RF_SHOW_EXTREMA] = {"extrema", N_("Maxima and minima")},
    [RF_SHOW_SECTION] = {"section", N_("Poincaré section")},
    {0},
};

static const RfChoice plane_shows[] = {
    [RF_PLANE_PERIOD] = {"period", N_("Behaviour")},
    [RF_PLANE_LYAPUNOV] = {"lyapunov", N_("Largest exponent")},
    [RF_PLANE_STABILITY] = {"stability", N_("Stability of coexistence")},
    {0},
};

static const RfChoice formats[] = {
    [RF_FILE_PNG] = {"png", N_("PNG image")},    [RF_FILE_SVG] = {"svg", N_("SVG drawing")},
    [RF_FILE_PDF] = {"pdf", N_("PDF document")}, [RF_FILE_EPS] = {"eps", N_("EPS drawing")},
    [RF_FILE_TIFF] = {"tiff", N_("TIFF image")}, [RF_FILE_GIF] = {"gif", N_("GIF film")},
    [RF_FILE_CSV] = {"csv", N_("CSV numbers")},  {0},
};

static const RfChoice units[] = {
    [RF_UNIT_PIXEL] = {"px", N_("Pixels")},
    [RF_UNIT_MILLIMETRE] = {"mm", N_("Millimetres")},
    {0},
};

static const RfChoice arrows[] = {
    [RF_ARROWS_BY_SCHEME] = {"auto", N_("As suits the scheme")},
    [RF_ARROWS_ON] = {"true", N_("Yes")},
    [RF_ARROWS_OFF] = {"false", N_("No")},
    {0},
};
static const RfChoice legend_places[] = {
    [RF_LEGEND_ABOVE] = {"above", N_("Above the plot")},
    [RF_LEGEND_BEST] = {"best", N_("In empty space")},
    [RF_LEGEND_TOP_LEFT] = {"top-left", N_("Top left")},
    [RF_LEGEND_TOP] = {"top", N_("Top")},
    [RF_LEGEND_TOP_RIGHT] = {"top-right", N_("Top right")},
    [RF_LEGEND_LEFT] = {"left", N_("Left")},
    [RF_LEGEND_CENTRE] = {"centre", N_("Centre")},
    [RF_LEGEND_RIGHT] = {"right", N_("Right")},
    [RF_LEGEND_BOTTOM_LEFT] = {"bottom-left", N_("Bottom left")},
    [RF_LEGEND_BOTTOM] = {"bottom", N_("Bottom")},
    [RF_LEGEND_BOTTOM_RIGHT] = {"bottom-right", N_("Bottom right")},
    [RF_LEGEND_NONE] = {"none", N_("None")},
    {0},
};
/* By RfAxes. The window has a switch for each axis, so these need no titles. */
#define FLAT_AXES                                                                                  \
    {"none", NULL}, {"x", NULL}, {"y", NULL},                                                      \
    {                                                                                              \
        "xy", NULL                                                                                 \
    }
static const RfChoice flat_axes[] = {FLAT_AXES, {0}};
static const RfChoice space_axes[] = {FLAT_AXES,    {"z", NULL},   {"xz", NULL},
                                      {"yz", NULL}, {"xyz", NULL}, {0}};

static const RfChoice automatic = {"auto", N_("auto")};
/* No name in a model can be spelled like these. */
static const RfChoice all = {"*", N_("All")};
static const RfChoice strongest = {"*", N_("Strongest")};
static const RfChoice exponent = {"*", N_("Largest exponent")};
/* OGY control begins with the first parameter of the model itself. */
static void choose_adjusted_parameter(RfScene *scene, void *field)
{
    RfControlLaw *law = &scene->setup.feedback.law;
    const RfModel *model = scene->setup.model;
    for (size_t i = 0;
         law->method == RF_CONTROL_OGY && law->parameter == RF_NONE && i < model->n_parameters; i++)
        if (model->parameters[i].role == RF_ROLE_PLAIN)
            law->parameter = i;
}

static const RfChoice absent = {"*", N_("None")};
static const RfChoice as_diagram = {"*", N_("As in the diagram")};

static void take_natural_range(RfScene *scene, void *index)
{
    RfSceneAxis *axis = index;
    axis->range =
        axis->index == RF_NONE ? (RfRange){0} : rf_scene_natural_range(scene, axis->index);
}

static void take_variable_range(RfScene *scene, void *index)
{
    RfSceneAxis *axis = index;
    axis->range = scene->setup.model->variables[axis->index].range;
}

static void forget_resume(RfScene *scene, void *field)
{
    rf_scene_forget_resume(scene);
}

/* A kernel holds its tolerance. Making one again cannot fail, as only a number has changed. */
static void renew_kernels(RfScene *scene, void *field)
{
    rf_setup_set_scheme(&scene->setup, scene->setup.scheme, NULL);
    for (RfOverlay *overlay = scene->overlays; overlay < scene->overlays + scene->n_overlays;
         overlay++)
        if (overlay->kernel)
            rf_overlay_set_scheme(overlay, &scene->setup, rf_kernel_system(overlay->kernel)->scheme,
                                  NULL);
}

static void reset_vertical_zoom(RfScene *scene, void *field)
{
    memset(scene->views[RF_PANEL_DIAGRAM].y, 0, sizeof scene->views[RF_PANEL_DIAGRAM].y);
}

/* 1800 pixels must not become 1800 millimetres. */
static void resize_figure(RfScene *scene, void *field)
{
    RfFigureSettings *figure = &scene->figure;
    const double width = figure->unit == RF_UNIT_MILLIMETRE ? RF_TWO_COLUMNS_MM : RF_SCREEN_PIXELS;
    figure->height = CLAMP(round(figure->height * width / figure->width), 1, RF_MAX_IMAGE_SIDE);
    figure->width = width;
}

// clang-format off
#define ROW(id, type, field, ...) {id, offsetof(RfScene, field), RF_SETTING_##type, __VA_ARGS__}
#define FLAG(id, field) ROW(id, FLAG, field, .resets_zoom = 0)
#define VERSION_2_FLAG(id, field) ROW(id, FLAG, field, .usual = "false")
#define RESETS_ZOOM(panel) .resets_zoom = RF_PANEL_BIT(RF_PANEL_##panel)
/* NOLINTBEGIN(bugprone-macro-parentheses): the arguments are member designators. */
#define ZOOM(panel, axis) .zoom = offsetof(RfScene, views[RF_PANEL_##panel].axis)
#define DURATION(group, field, unset, panels) \
    ROW(group ".transient", COUNT, field.transient, .limits = {0, RF_MAX_STEPS}, .none = unset, .resets_zoom = panels), \
    ROW(group ".steps", COUNT, field.steps, .limits = {1, RF_MAX_STEPS}, .none = unset, .resets_zoom = panels)
#define PARAMETER_AXIS(id, range_id, field, panel, axis) \
    ROW(id, PARAMETER, field.index, RESETS_ZOOM(panel), .changed = take_natural_range), \
    ROW(range_id, RANGE, field.range, RESETS_ZOOM(panel), ZOOM(panel, axis), .of_parameter = true)
#define VARIABLE_AXIS(id, field, axis) \
    ROW(id, VARIABLE, field.index, RESETS_ZOOM(BASINS), .changed = take_variable_range), \
    ROW(id "-range", RANGE, field.range, RESETS_ZOOM(BASINS), ZOOM(BASINS, axis), .none = &automatic)
#define GRID(group, field) \
    ROW(group ".columns", COUNT, field.columns, .limits = {2, RF_GRID_MAX_SIDE}, .none = &automatic), \
    ROW(group ".rows", COUNT, field.rows, .limits = {2, RF_GRID_MAX_SIDE}, .none = &automatic), \
    DURATION(group, field.duration, &automatic, 0)
#define LOOK(panel) appearances[RF_PANEL_##panel]
#define APPEARANCE(group, panel) \
    ROW(group ".title", TEXT, LOOK(panel).title, .usual = ""), \
    ROW(group ".x-label", TEXT, LOOK(panel).labels[RF_AXIS_X], .usual = ""), \
    ROW(group ".y-label", TEXT, LOOK(panel).labels[RF_AXIS_Y], .usual = ""), \
    ROW(group ".legend", ENUM, LOOK(panel).legend, .choices = legend_places, .usual = "above"), \
    ROW(group ".labels", FLAG, LOOK(panel).point_labels, .usual = "true")
#define LOG(group, panel, axes) ROW(group ".log", ENUM, LOOK(panel).log, .choices = axes, .usual = "none")
#define SPACE(group, panel) \
    LOG(group, panel, space_axes), \
    ROW(group ".z-label", TEXT, LOOK(panel).labels[RF_AXIS_Z], .usual = ""), \
    ROW(group ".azimuth", NUMBER, LOOK(panel).viewpoint.azimuth, .limits = {-360, 360}, .usual = G_STRINGIFY(RF_USUAL_AZIMUTH)), \
    ROW(group ".elevation", NUMBER, LOOK(panel).viewpoint.elevation, .limits = {-90, 90}, .usual = G_STRINGIFY(RF_USUAL_ELEVATION))
#define FURTHER_GAIN(k) \
    ROW("control.q" #k, NUMBER, setup.feedback.gains[(k) - 1], .limits = ANY_NUMBER, .usual = "0"), \
    ROW("control.target-" #k, NUMBER, setup.feedback.target[(k) - 1], .limits = ANY_NUMBER, .usual = "0")
/* NOLINTEND(bugprone-macro-parentheses) */
#define SPREAD_LIMITS {1e-9, 100} /* as a share of the value; at 0 nothing would vary */
#define ANY_NUMBER {-G_MAXDOUBLE, G_MAXDOUBLE}

G_STATIC_ASSERT(RF_MAX_VARIABLES == 16); /* each has a gain below */

const RfSetting rf_settings[] = {
    ROW("scene.page", ENUM, page, .choices = pages),
    ROW("orbit.start", ENUM, setup.start_mode, .choices = start_modes, .changed = forget_resume),
    FLAG("orbit.half-step", half_step),
    ROW("orbit.tolerance", NUMBER, setup.tolerance, .limits = {RF_LEAST_TOLERANCE, RF_MOST_TOLERANCE},
        .changed = renew_kernels),

    FLAG("control.enabled", setup.feedback.enabled),
    ROW("control.q1", NUMBER, setup.feedback.gains[0], .limits = ANY_NUMBER),
    ROW("control.q2", NUMBER, setup.feedback.gains[1], .limits = ANY_NUMBER),
    FLAG("control.has-target", setup.feedback.has_target),
    ROW("control.target-x", NUMBER, setup.feedback.target[0], .limits = ANY_NUMBER),
    ROW("control.target-y", NUMBER, setup.feedback.target[1], .limits = ANY_NUMBER),
    FURTHER_GAIN(3), FURTHER_GAIN(4), FURTHER_GAIN(5), FURTHER_GAIN(6), FURTHER_GAIN(7), FURTHER_GAIN(8),
    FURTHER_GAIN(9), FURTHER_GAIN(10), FURTHER_GAIN(11), FURTHER_GAIN(12), FURTHER_GAIN(13), FURTHER_GAIN(14),
    FURTHER_GAIN(15), FURTHER_GAIN(16),
    ROW("control.method", ENUM, setup.feedback.law.method, .choices = control_methods, .changed = choose_adjusted_parameter, .usual = "feedback"),
    ROW("control.parameter", PARAMETER, setup.feedback.law.parameter, .none = &absent, .changed = choose_adjusted_parameter, .usual = "*"),
    ROW("control.radius", NUMBER, setup.feedback.radius, .limits = {0, G_MAXDOUBLE}, .usual = "0"),
    ROW("control.rho", NUMBER, setup.feedback.rho, .limits = {0, 1}, .usual = "1"),

    PARAMETER_AXIS("diagram.parameter", "diagram.range", diagram.axis, DIAGRAM, x),
    ROW("diagram.variable", QUANTITY, diagram.quantity, .none = &all, .changed = reset_vertical_zoom),
    ROW("diagram.depth", QUANTITY, diagram.depth, .none = &absent, .changed = reset_vertical_zoom, .usual = "*"),
    ROW("diagram.columns", COUNT, diagram.columns, .limits = {1, RF_MAX_COLUMNS}, .none = &automatic),
    DURATION("diagram", diagram.duration, &automatic, 0),
    ROW("diagram.show", ENUM, diagram.show, .choices = diagram_shows),
    FLAG("diagram.branches", diagram.branches),

    DURATION("lyapunov", lyapunov.duration, &automatic, 0),
    FLAG("lyapunov.spectrum", lyapunov.spectrum),

    ROW("portrait.x", QUANTITY, portrait.x, RESETS_ZOOM(PORTRAIT)),
    ROW("portrait.y", QUANTITY, portrait.y, RESETS_ZOOM(PORTRAIT)),
    ROW("portrait.z", QUANTITY, portrait.z, RESETS_ZOOM(PORTRAIT), .none = &absent, .usual = "*"),
    ROW("portrait.arrows", ENUM, portrait.arrows, .choices = arrows, .usual = "auto"),
    DURATION("portrait", portrait.duration, &automatic, 0),
    FLAG("portrait.joined", portrait.joined),
    FLAG("portrait.fixed-points", portrait.fixed_points),
    FLAG("portrait.nullclines", portrait.nullclines),
    VERSION_2_FLAG("portrait.direction-field", portrait.direction_field),
    VERSION_2_FLAG("portrait.separatrices", portrait.separatrices),
    VERSION_2_FLAG("portrait.section", portrait.section),

    ROW("series.variable", QUANTITY, series.quantity, .none = &all, RESETS_ZOOM(SERIES)),
    DURATION("series", series.duration, &automatic, RF_PANEL_BIT(RF_PANEL_SERIES)),
    ROW("series.by-time", FLAG, series.by_time, RESETS_ZOOM(SERIES), .usual = "false"),

    ROW("fixed-points.period", COUNT, points.period, .limits = {1, RF_MAX_SEARCH_PERIOD}),
    FLAG("fixed-points.negative", points.negative),

    PARAMETER_AXIS("plane.x", "plane.x-range", plane.grid.x, PLANE, x),
    PARAMETER_AXIS("plane.y", "plane.y-range", plane.grid.y, PLANE, y),
    GRID("plane", plane.grid),
    ROW("plane.show", ENUM, plane.show, .choices = plane_shows),
    FLAG("plane.curves", plane.curves),

    VARIABLE_AXIS("basins.x", basins.grid.x, x),
    VARIABLE_AXIS("basins.y", basins.grid.y, y),
    GRID("basins", basins.grid),
    FLAG("basins.manifolds", basins.manifolds),
    FLAG("basins.critical-curves", basins.critical_curves),

    ROW("sensitivity.spread", NUMBER, sensitivity.spread, .limits = SPREAD_LIMITS),
    ROW("sensitivity.samples", COUNT, sensitivity.samples, .limits = {1, RF_SENSITIVITY_MAX_SAMPLES}),
    ROW("sensitivity.seed", COUNT, sensitivity.seed, .limits = {0, G_MAXUINT32}),
    DURATION("sensitivity", sensitivity.duration, NULL, 0),
    ROW("scatter.output", VARIABLE, scatter.variable, .none = &exponent, RESETS_ZOOM(SCATTER)),
    ROW("scatter.parameter", PARAMETER, scatter.parameter, .none = &strongest, RESETS_ZOOM(SCATTER)),

    VERSION_2_FLAG("consistency.shown", shows_consistency),

    APPEARANCE("diagram", DIAGRAM), SPACE("diagram", DIAGRAM),
    APPEARANCE("lyapunov", LYAPUNOV),
    APPEARANCE("plane", PLANE), LOG("plane", PLANE, flat_axes),
    APPEARANCE("basins", BASINS), LOG("basins", BASINS, flat_axes),
    APPEARANCE("sensitivity", SENSITIVITY),
    APPEARANCE("scatter", SCATTER),
    APPEARANCE("portrait", PORTRAIT), SPACE("portrait", PORTRAIT),
    APPEARANCE("series", SERIES), LOG("series", SERIES, flat_axes),
    APPEARANCE("multipliers", MULTIPLIERS),
    APPEARANCE("gains", GAINS),
    APPEARANCE("consistency", CONSISTENCY),

    ROW("figure.panels", PANELS, figure.panels, .choices = rf_panel_choices),
    ROW("figure.format", ENUM, figure.format, .choices = formats),
    ROW("figure.unit", ENUM, figure.unit, .choices = units, .changed = resize_figure),
    ROW("figure.width", NUMBER, figure.width, .limits = {1, RF_MAX_IMAGE_SIDE}),
    ROW("figure.height", NUMBER, figure.height, .limits = {1, RF_MAX_IMAGE_SIDE}),
    ROW("figure.dpi", COUNT, figure.dpi, .limits = {10, 4800}, .none = &automatic),
    ROW("figure.font-size", NUMBER, figure.font_size, .limits = {2, 96}),
    FLAG("figure.transparent", figure.transparent),
    FLAG("figure.letters", figure.letters),
    FLAG("figure.values", figure.values),
    FLAG("figure.cursor", figure.cursor),
    VERSION_2_FLAG("figure.grey", figure.grey),
    VERSION_2_FLAG("figure.panels-only", figure.panels_only),
    ROW("figure.columns", COUNT, figure.columns, .limits = {1, RF_MAX_PLOTS}, .none = &automatic, .usual = "auto"),
    VERSION_2_FLAG("figure.separate-axes", figure.separate_axes),

    ROW("film.parameter", PARAMETER, film.axis.index, .none = &as_diagram, .changed = take_natural_range, .usual = "*"),
    ROW("film.range", RANGE, film.axis.range, .none = &automatic, .of_parameter = true, .usual = "auto"),
    ROW("film.frames", COUNT, film.frames, .limits = {2, RF_MAX_FILM_FRAMES}, .usual = G_STRINGIFY(RF_FILM_FRAMES)),
    {0},
};
// clang-format on
