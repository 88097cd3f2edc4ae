/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "export/command-syntax.h"

#include "panels/plans.h"

#include <glib/gi18n.h>

#define OPTIONS(...) .options = ((RfOptionList){__VA_ARGS__, NULL})
#define OPTION(...) (&(const RfOption){__VA_ARGS__})
#define FLAG(name, help, setting, ...) OPTION(name, NULL, help, .settings = {setting}, __VA_ARGS__)
#define TRANSIENT(...)                                                                             \
    OPTION("transient", "N", N_("Steps to drop first"), .settings = {".transient"}, __VA_ARGS__)
#define STEPS(...) OPTION("steps", "N", N_("Steps to keep"), .settings = {".steps"}, __VA_ARGS__)
#define DURATION(usual, ...)                                                                       \
    TRANSIENT(.count = &(usual).transient, __VA_ARGS__), STEPS(.count = &(usual).steps, __VA_ARGS__)
#define NOT_COPIED_FOR(panel) .not_copied_for = RF_PANEL_BIT(RF_PANEL_##panel)

/* Its help is made from the names in rf_schemes[]. */
const RfOption rf_option_scheme = {"scheme", "S", .default_text = N_("the model’s"),
                                   .action = RF_OPTION_SCHEME};

const RfOption rf_option_set = {"set", "NAME=VALUE",
                                N_("Set a parameter or a variable’s start; may be repeated"),
                                .action = RF_OPTION_VALUE};

const RfOption rf_option_tolerance = {"tolerance",
                                      "T",
                                      N_("The relative error of a step under ode"),
                                      .default_text = N_("the model’s, or 1e-9"),
                                      .action = RF_OPTION_TOLERANCE,
                                      .settings = {"orbit.tolerance"}};
RfOptionList rf_model_options = {&rf_option_scheme, &rf_option_set, &rf_option_tolerance, NULL};

const RfOption rf_option_method = {
    "method",
    "M",
    N_("The control law: “feedback” on the first variable, “hybrid”, or “ogy” through a parameter"),
    .default_text = "feedback",
    .action = RF_OPTION_METHOD,
    .settings = {"control.method"}};

const RfOption rf_option_parameter = {
    "parameter", "NAME",
    N_("The parameter p that OGY control turns into p − Q1 (x − x*) − Q2 (y − y*)"),
    .action = RF_OPTION_OGY, .settings = {"control.parameter"}};

const RfOption rf_option_radius = {"radius",
                                   "R",
                                   N_("OGY control acts only within this distance of the target"),
                                   .default_text = N_("everywhere"),
                                   .action = RF_OPTION_OGY,
                                   .settings = {"control.radius"}};

const RfOption rf_option_rho = {"rho", "R",
                                N_("Hybrid control: the next state is R F(x) + (1 − R) x"),
                                .action = RF_OPTION_RHO, .settings = {"control.rho"}};

const RfOption rf_option_target = {"target", "X,Y", N_("Steer to the fixed point nearest to this"),
                                   .default_text = N_("the coexistence point"),
                                   .action = RF_OPTION_TARGET};

const RfOption rf_option_gains = {"gains", "Q1,Q2",
                                  N_("Add the feedback −Q1 (x − x*) − Q2 (y − y*) to the first "
                                     "variable, with a gain for each variable; "
                                     "“deadbeat” chooses the gains that make all multipliers 0"),
                                  .default_text = N_("no feedback"), .action = RF_OPTION_GAINS};

const RfOption rf_option_poles = {
    "poles", "L1,L2",
    N_("Choose the gains that give these real multipliers, or under ode eigenvalues"),
    .action = RF_OPTION_POLES};

#define CONTROL_OPTIONS                                                                            \
    &rf_option_method, &rf_option_parameter, &rf_option_radius, &rf_option_rho, &rf_option_target, \
        &rf_option_gains, &rf_option_poles

RfOptionList rf_iteration_options = {
    OPTION("start", "MODE",
           N_("“fixed” at the start point, or “near” the coexistence point; in a sweep "
              "also “up” or “down”, from the neighbouring column’s last state"),
           .default_text = "fixed", .action = RF_OPTION_START, .settings = {"orbit.start"},
           NOT_COPIED_FOR(BASINS)),
    CONTROL_OPTIONS, NULL};

RfOptionList rf_output_options = {
    OPTION("threads", "N", N_("Threads to use; the results are the same for any number"),
           .default_text = N_("one for each processor"), .action = RF_OPTION_THREADS),
    OPTION("format", "F", .help = N_("One of the formats below")),
    OPTION("output", "FILE", N_("Write to a file, in the format that its extension names"),
           .default_text = N_("standard output"), .letter = 'o', .is_path = true),
    OPTION("help", NULL, N_("Show this help"), .letter = 'h'),
    NULL,
};

RfOptionList rf_picture_options = {
    OPTION("size", "WxH",
           N_("A picture’s size in pixels, or in millimetres as in 90x60mm; with the width alone, "
              "the height suits the plots"),
           .default_text = "1800x1200", .action = RF_OPTION_SIZE,
           .settings = {"figure.width", "figure.height"}, .separators = "xX",
           .example = "1800x1200"),
    OPTION("dpi", "N", N_("Pixels to the inch"),
           .default_text = N_("300 for millimetres, otherwise what suits the text"),
           .settings = {"figure.dpi"}),
    OPTION("font-size", "POINTS", N_("The size of a picture’s text"), .default_text = "9",
           .settings = {"figure.font-size"}),
    FLAG("transparent", N_("Leave out the white background"), "figure.transparent"),
    FLAG("values", N_("Print the parameter values under the picture"), "figure.values"),
    FLAG("grey", N_("Draw in black and grey, told apart by dashes, markers and hatching"),
         "figure.grey"),
    OPTION("each", "NAME=V1,V2,…",
           N_("Repeat the picture for each value of a parameter or a start, or for each “scheme”, "
              "in a lettered grid; may be repeated"),
           .action = RF_OPTION_EACH),
    OPTION("per-row", "N", N_("Plots in a row of that grid"),
           .default_text = N_("what suits the size"), .settings = {"figure.columns"}),
    FLAG("separate-axes", N_("Fit the axes of each plot of the grid to its own data"),
         "figure.separate-axes"),
    OPTION("inset", "A:B[,C:D]",
           N_("Magnify this part of the horizontal axis, and of the vertical one, within the first "
              "plot"),
           .action = RF_OPTION_INSET),
    OPTION("animate", "NAME=A:B", N_("The parameter of a GIF film, and its range"),
           .default_text = N_("the diagram’s"), .action = RF_OPTION_FILM,
           .settings = {"film.parameter"}),
    OPTION("frames", "N", N_("Frames of that film"), .default_text = G_STRINGIFY(RF_FILM_FRAMES),
           .settings = {"film.frames"}),
    NULL,
};

#define PLOT_OPTION(name, argument, help, ...)                                                     \
    OPTION(name, argument, help, .action = RF_OPTION_PLOT_SETTINGS, __VA_ARGS__)
#define LIMITS(name, help, which)                                                                  \
    OPTION(name, "A:B", help, .action = RF_OPTION_LIMITS, .axis = RF_AXIS_##which)

RfOptionList rf_plot_options = {
    OPTION("title", "TEXT",
           N_("A title; repeat it for the next plot. In titles and labels, $…$ is mathematics and "
              "“-” is none"),
           .action = RF_OPTION_TITLE, .settings = {".title"}),
    PLOT_OPTION("x-label", "TEXT", N_("The label of the horizontal axis"),
                .settings = {".x-label"}),
    PLOT_OPTION("y-label", "TEXT", N_("That of the second axis; “|” parts those of stacked frames"),
                .settings = {".y-label"}),
    PLOT_OPTION("z-label", "TEXT", N_("That of the upright axis in three dimensions"),
                .settings = {".z-label"}),
    OPTION("log", "AXES", N_("The logarithmic axes, such as x, y or xy"), .action = RF_OPTION_LOG,
           .settings = {".log"}),
    LIMITS("x-range", N_("The limits of the horizontal axis"), X),
    LIMITS("y-range", N_("Those of the second axis; repeat it for each stacked frame"), Y),
    LIMITS("z-range", N_("Those of the upright axis in three dimensions"), Z),
    PLOT_OPTION("view", "AZ,EL",
                N_("The azimuth and the elevation from which three axes are seen, in degrees"),
                .default_text = "-37.5,30", .settings = {".azimuth", ".elevation"},
                .separators = ",", .example = "-60,20"),
    PLOT_OPTION("legend", "PLACE",
                N_("above, best, none, or inside: top-left, top, top-right, left, centre, right, "
                   "bottom-left, bottom or bottom-right"),
                .default_text = "above", .settings = {".legend"}),
    PLOT_OPTION("no-labels", NULL, N_("Leave out the labels of points and bifurcations"),
                .settings = {".labels"}, .negates = true),
    NULL,
};

const RfOption rf_option_orbit_plot = {"show", "PLOT", N_("The picture: portrait or series"),
                                       .default_text = "portrait", .action = RF_OPTION_ORBIT_PLOT};

static const RfOption vary_diagram = {"vary",
                                      "NAME=A:B",
                                      N_("The parameter and its range, both ends included"),
                                      .default_text = N_("the model’s"),
                                      .action = RF_OPTION_AXIS,
                                      .settings = {"diagram.parameter"}};

static const RfOption vary_plane = {
    "vary",
    "NAME=A:B",
    N_("A parameter and its range; give it twice, the horizontal axis first"),
    .default_text = N_("the model’s diagram, and its first other parameter"),
    .action = RF_OPTION_AXIS,
    .settings = {"plane.x", "plane.y"}};

static const RfOption columns = {"columns",
                                 "N",
                                 N_("Values of the parameter"),
                                 .count = &(size_t){RF_TABLE_COLUMNS},
                                 .default_text = N_("in a picture, one a pixel"),
                                 .settings = {"diagram.columns"}};

static const RfOption grid = {"grid",
                              "WxH",
                              N_("Cells along each axis; a picture without it takes a finer grid"),
                              .default_text =
                                  G_STRINGIFY(RF_TABLE_GRID) "x" G_STRINGIFY(RF_TABLE_GRID),
                              .settings = {".columns", ".rows"},
                              .separators = "xX",
                              .example = "300x200"};

static const RfOption all = {"all", NULL, N_("Include states with a negative population"),
                             .settings = {"fixed-points.negative"}};

static const RfOption portrait_axes = {"axes",
                                       "X,Y[,Z]",
                                       N_("What a portrait draws; one name twice gives a return "
                                          "map, and three names three dimensions"),
                                       .default_text = N_("the first two variables"),
                                       .action = RF_OPTION_PORTRAIT_AXES,
                                       .settings = {"portrait.x", "portrait.y", "portrait.z"},
                                       .separators = ",",
                                       .example = "x,y",
                                       NOT_COPIED_FOR(SERIES)};
static const RfOption arrows = {"arrows", NULL,
                                N_("Draw arrows along the orbits of a portrait, as under ode"),
                                .settings = {"portrait.arrows"}, NOT_COPIED_FOR(SERIES)};
static const RfOption no_arrows = {"no-arrows",          NULL,
                                   N_("Leave them out"), .settings = {"portrait.arrows"},
                                   .negates = true,      NOT_COPIED_FOR(SERIES)};
static const RfOption depth = {"depth", "NAME",
                               N_("A second variable, along a third axis of a diagram"),
                               .settings = {"diagram.depth"}};

const RfCommandSyntax rf_models_syntax = {.name = "models"}, rf_scenes_syntax = {.name = "scenes"};

const RfCommandSyntax rf_orbit_syntax = {
    "orbit", "MODEL", .iterates = true,
    OPTIONS(
        &rf_option_orbit_plot, TRANSIENT(.default_text = "0", .action = RF_OPTION_ORBIT_TRANSIENT),
        STEPS(.count = &(size_t){RF_SERIES_STEPS},
              .default_text = N_("150 units of time under rk4, ode and caputo"),
              .action = RF_OPTION_ORBIT_STEPS),
        OPTION("variable", "NAME", N_("What a series draws"), .default_text = N_("all, stacked"),
               .settings = {"series.variable"}, NOT_COPIED_FOR(PORTRAIT)),
        FLAG("by-time", N_("Draw a series along the time n·h under a map too"), "series.by-time",
             NOT_COPIED_FOR(PORTRAIT)),
        &portrait_axes, &arrows, &no_arrows,
        FLAG("nullclines", N_("Draw the nullclines in a portrait"), "portrait.nullclines",
             NOT_COPIED_FOR(SERIES)),
        FLAG("section",
             N_("Keep one state for each period of the forcing, which then is the unit of steps"),
             "portrait.section", NOT_COPIED_FOR(SERIES)),
        FLAG("direction-field", N_("Draw arrows under a portrait of two variables"),
             "portrait.direction-field", NOT_COPIED_FOR(SERIES)),
        FLAG("separatrices", N_("Draw the saddles’ manifolds in a portrait of two variables"),
             "portrait.separatrices", NOT_COPIED_FOR(SERIES)),
        FLAG("half-step", N_("Add the same run at half the step"), "orbit.half-step"))};

const RfCommandSyntax rf_diagram_syntax = {
    "diagram", "MODEL", .iterates = true,
    OPTIONS(
        &vary_diagram, &columns,
        TRANSIENT(.count = &RF_DIAGRAM_DURATION.transient,
                  .continuous_count = &RF_CONTINUOUS_DURATION.transient),
        STEPS(.count = &RF_DIAGRAM_DURATION.steps,
              .continuous_count = &RF_CONTINUOUS_DURATION.steps),
        OPTION(
            "show", "WHAT",
            N_("“steps” keeps every step, “extrema” the maxima and minima, and “section” one state "
               "for each period of the forcing"),
            .default_text = N_(
                "steps; extrema in a picture under rk4, ode and caputo; section for forced rates"),
            .settings = {"diagram.show"}),
        OPTION("variable", "NAME", N_("What a picture draws; “*” stacks them all"),
               .default_text = N_("the first variable"), .settings = {"diagram.variable"}),
        &depth,
        FLAG("no-branches", N_("Leave the branches and their bifurcations out of a picture"),
             "diagram.branches", .negates = true))};

const RfCommandSyntax rf_attractor_syntax = {"attractor", "MODEL", .iterates = true,
                                             OPTIONS(DURATION(RF_ATTRACTOR_DURATION))};

const RfCommandSyntax rf_lyapunov_syntax = {
    "lyapunov", "MODEL", .iterates = true,
    OPTIONS(
        &vary_diagram, &columns,
        DURATION(RF_EXPONENT_TABLE_DURATION, .default_text = N_("fewer in a picture")),
        FLAG("spectrum", N_("Draw every exponent, not only the largest"), "lyapunov.spectrum"))};

const RfCommandSyntax rf_fixed_points_syntax = {
    "fixed-points", "MODEL",
    OPTIONS(OPTION("period", "K", N_("Find the cycles of this least period"), .default_text = "1",
                   .settings = {"fixed-points.period"}),
            &all)};

const RfCommandSyntax rf_bifurcations_syntax = {"bifurcations", "MODEL",
                                                OPTIONS(&vary_diagram, &all, &rf_option_rho)};

const RfCommandSyntax rf_control_syntax = {"control", "MODEL", OPTIONS(CONTROL_OPTIONS)};

const RfCommandSyntax rf_consistency_syntax = {
    .name = "consistency", .operand = "MODEL", .options = (RfOptionList){NULL}};

const RfCommandSyntax rf_plane_syntax = {
    "plane", "MODEL", .iterates = true,
    OPTIONS(&vary_plane, &grid,
            OPTION("show", "WHAT", N_("Colour by period, lyapunov or stability"),
                   .default_text = N_("period; stability under a scheme with memory"),
                   .settings = {"plane.show"}),
            DURATION(RF_GRID_DURATION),
            FLAG("no-curves", N_("Leave the bifurcation curves out of a picture"), "plane.curves",
                 .negates = true))};

const RfCommandSyntax rf_curves_syntax = {"curves", "MODEL", OPTIONS(&vary_plane, &all)};

const RfCommandSyntax rf_basins_syntax = {
    "basins", "MODEL", .iterates = true,
    OPTIONS(
        OPTION(
            "vary", "NAME=A:B",
            N_("A variable and the range of its starts; give it twice, the horizontal axis first"),
            .default_text = N_("the first two, from 0 to past the attractor"),
            .action = RF_OPTION_AXIS, .settings = {"basins.x", "basins.y"}),
        &grid, DURATION(RF_GRID_DURATION),
        FLAG("manifolds", N_("Draw the saddles’ unstable manifolds"), "basins.manifolds"),
        FLAG("critical-curves", N_("Draw the curve det J = 0 and its images"),
             "basins.critical-curves"))};

const RfCommandSyntax rf_prcc_syntax = {
    "prcc", "MODEL", .iterates = true,
    OPTIONS(OPTION("vary", "NAME=A:B",
                   N_("Sample this parameter in this range; may be repeated. The others then stay "
                      "fixed, unless --spread is given too"),
                   .action = RF_OPTION_FACTOR),
            OPTION("spread", "SHARE",
                   N_("Sample every parameter but the step and the order within this share "
                      "of its value, inside its slider’s range"),
                   .default_text = G_STRINGIFY(RF_SENSITIVITY_SPREAD),
                   .settings = {"sensitivity.spread"}),
            OPTION("samples", "N", N_("Points of the hypercube"),
                   .count = &(size_t){RF_SENSITIVITY_SAMPLES}, .settings = {"sensitivity.samples"}),
            OPTION("seed", "N", N_("Seed of the random numbers"),
                   .count = &(size_t){RF_SENSITIVITY_SEED}, .settings = {"sensitivity.seed"}),
            OPTION("samples-out", "FILE",
                   N_("Also write a CSV file with each sample’s parameters and outputs"),
                   .is_path = true),
            DURATION(RF_SENSITIVITY_DURATION))};

const RfCommandSyntax rf_render_syntax = {
    "render", "SCENE", .iterates = true,
    OPTIONS(OPTION("panels", "LIST",
                   N_("The plots, with commas between: diagram, lyapunov, plane, basins, "
                      "sensitivity, scatter, portrait, series, multipliers, gains, consistency"),
                   .default_text = N_("the scene’s"), .action = RF_OPTION_PANELS,
                   .settings = {"figure.panels"}),
            OPTION("plot", "N", N_("Take only this one of the plots that the scene has collected"),
                   .action = RF_OPTION_PLOT),
            &portrait_axes, &arrows, &no_arrows, &depth)};

const RfCommandSyntax rf_formulas_syntax = {
    "formulas", "MODEL",
    OPTIONS(OPTION("vary", "NAME",
                   N_("Solve the thresholds for this parameter alone. Those without a closed form "
                      "are located in its range, which NAME=A:B chooses"),
                   .default_text = N_("every parameter that gives a closed form"),
                   .action = RF_OPTION_AXIS, .settings = {"diagram.parameter"}))};

const RfCommandSyntax rf_convert_syntax = {.name = "convert", .operand = "FILE"};

const RfCommandSyntax rf_report_syntax = {"report", "MODEL", OPTIONS(&vary_diagram, &all)};

const RfCommandSyntax *const rf_panel_syntax[RF_N_PANELS] = {
    [RF_PANEL_DIAGRAM] = &rf_diagram_syntax,  [RF_PANEL_LYAPUNOV] = &rf_lyapunov_syntax,
    [RF_PANEL_PLANE] = &rf_plane_syntax,      [RF_PANEL_BASINS] = &rf_basins_syntax,
    [RF_PANEL_SENSITIVITY] = &rf_prcc_syntax, [RF_PANEL_PORTRAIT] = &rf_orbit_syntax,
    [RF_PANEL_SERIES] = &rf_orbit_syntax,     [RF_PANEL_MULTIPLIERS] = &rf_fixed_points_syntax,
    [RF_PANEL_GAINS] = &rf_control_syntax,    [RF_PANEL_CONSISTENCY] = &rf_consistency_syntax,
};

const RfSetting *rf_option_setting(const RfOption *option, size_t index, RfPanelKind panel)
{
    const char *id = option->settings[index];
    if (!id)
        return NULL;
    return *id == '.' ? rf_setting_of_panel(panel, id + 1) : rf_setting_find(id);
}
