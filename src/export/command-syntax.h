/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The commands and options of refugia-cli, as data. The command line parses by this table and
 * prints its help from it. "Copy as command" writes from it, so the two cannot disagree. */
#pragma once

#include "scene/setting.h"

/* What an option does with its value. cli/options.c has a function for each. */
typedef enum {
    RF_OPTION_SETTINGS, /* stores it in the option's settings, if there are any */
    RF_OPTION_AXIS,     /* NAME=A:B, given once for each of the option's settings */
    RF_OPTION_FACTOR,
    RF_OPTION_SCHEME,
    RF_OPTION_VALUE,
    RF_OPTION_TOLERANCE,
    RF_OPTION_START,
    /* cli/control-options.c has the functions of the next six. */
    RF_OPTION_METHOD,
    RF_OPTION_OGY,
    RF_OPTION_RHO,
    RF_OPTION_TARGET,
    RF_OPTION_GAINS,
    RF_OPTION_POLES,
    RF_OPTION_ORBIT_PLOT,
    RF_OPTION_ORBIT_TRANSIENT,
    RF_OPTION_ORBIT_STEPS,
    RF_OPTION_THREADS,
    RF_OPTION_SIZE,
    RF_OPTION_PORTRAIT_AXES,
    RF_OPTION_PANELS,
    RF_OPTION_FILM,
    /* These act on the plots of a figure; cli/figure-options.c has their functions. */
    RF_OPTION_PLOT,
    RF_OPTION_EACH,
    RF_OPTION_INSET,
    RF_OPTION_TITLE,
    RF_OPTION_PLOT_SETTINGS,
    RF_OPTION_LOG,
    RF_OPTION_LIMITS,
} RfOptionAction;

typedef struct {
    const char *name;
    const char *argument; /* as shown in the help; NULL for a flag */
    const char *help;     /* to be translated */
    /* The default, as text to be translated or as a count; a second count holds under a
     * continuous scheme. */
    const char *default_text;
    const size_t *count, *continuous_count;
    RfOptionAction action;
    /* The ids of up to three settings. An id such as ".steps" is in the group of the panel. */
    const char *settings[3];
    const char *separators, *example; /* of a pair of values; the first separator is written */
    RfPanels not_copied_for;          /* the panels that do not need it in a copied command */
    RfAxisName axis;                  /* of RF_OPTION_LIMITS */
    char letter;                      /* its short name, or 0 */
    bool negates;                     /* a flag that makes its setting false */
    bool is_path;
} RfOption;

/* A list that ends in NULL. Options are applied, and shown in the help, in this order. */
typedef const RfOption *const RfOptionList[];

typedef struct {
    const char *name;
    const char *operand; /* MODEL or SCENE, or NULL if it takes none */
    bool iterates;       /* so that it takes rf_iteration_options */
    const RfOption *const *options;
} RfCommandSyntax;

extern const RfCommandSyntax rf_models_syntax, rf_scenes_syntax, rf_orbit_syntax, rf_diagram_syntax,
    rf_attractor_syntax, rf_lyapunov_syntax, rf_fixed_points_syntax, rf_bifurcations_syntax,
    rf_control_syntax, rf_consistency_syntax, rf_plane_syntax, rf_curves_syntax, rf_basins_syntax,
    rf_prcc_syntax, rf_render_syntax, rf_formulas_syntax, rf_report_syntax, rf_convert_syntax;
/* The command that draws each panel, or NULL. */
extern const RfCommandSyntax *const rf_panel_syntax[RF_N_PANELS];

extern RfOptionList rf_model_options, rf_iteration_options, rf_output_options, rf_picture_options,
    rf_plot_options;
extern const RfOption rf_option_scheme, rf_option_set, rf_option_tolerance, rf_option_orbit_plot,
    rf_option_method, rf_option_parameter, rf_option_radius, rf_option_rho, rf_option_gains,
    rf_option_target, rf_option_poles;

/* Setting @index of @option, in a command that draws @panel; or NULL if either has none. */
const RfSetting *rf_option_setting(const RfOption *option, size_t index, RfPanelKind panel);
