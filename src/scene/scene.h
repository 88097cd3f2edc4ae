/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The document: the model and every setting of its pictures. A scene is edited only while it has
 * one owner; once shared it is immutable, and a change starts from rf_scene_copy(). */
#pragma once

#include "analysis/attractors/plane.h"
#include "analysis/equilibria/fixed-points.h"
#include "scene/appearance.h"
#include "scene/overlay.h"

#define RF_MAX_STACKED 8 /* quantities in one plot */
#define RF_MAX_OVERLAYS 11
#define RF_MAX_PLOTS 24 /* in a figure */
#define RF_WHOLE_ROW RF_MAX_PLOTS
#define RF_MAX_FILM_FRAMES 1000
#define RF_AUTOMATIC RF_NONE /* in place of a count */
#define RF_ALL RF_NONE       /* in place of a quantity */

typedef enum {
    RF_PANEL_DIAGRAM,
    RF_PANEL_LYAPUNOV,
    RF_PANEL_PLANE,
    RF_PANEL_BASINS,
    RF_PANEL_SENSITIVITY,
    RF_PANEL_SCATTER,
    RF_PANEL_PORTRAIT,
    RF_PANEL_SERIES,
    RF_PANEL_MULTIPLIERS,
    RF_PANEL_GAINS,
    RF_PANEL_CONSISTENCY,
} RfPanelKind;
#define RF_N_PANELS (RF_PANEL_CONSISTENCY + 1) /* one past the last */

/* A set of panels. */
typedef unsigned RfPanels;
#define RF_PANEL_BIT(kind) (1U << (kind))

static inline bool rf_panels_are_several(RfPanels panels)
{
    return (panels & (panels - 1)) != 0;
}

static inline RfPanelKind rf_panels_first(RfPanels panels)
{
    return (RfPanelKind)g_bit_nth_lsf(panels, -1);
}

typedef enum {
    RF_PAGE_EXPLORE,
    RF_PAGE_PLANE,
    RF_PAGE_BASINS,
    RF_PAGE_SENSITIVITY,
    RF_PAGE_FORMULAS,
} RfPage;

/* A zoom. The panel chooses any range that is not set. */
typedef struct {
    RfRange x, y[RF_MAX_FRAMES];
} RfView;

/* The zoom of axis @index, as rf_chart_axis() counts. */
static inline RfRange *rf_view_range(const RfView *view, size_t index)
{
    return (RfRange *)(index == 0 ? &view->x : &view->y[index - 1]);
}

/* A parameter or a variable along an axis. */
typedef struct {
    size_t index;
    RfRange range;
} RfSceneAxis;

/* An axis that a change of scheme took away, kept until a scheme suits it again. */
typedef struct {
    RfSceneAxis axis; /* its range is not set if there is none */
    RfView view;
    size_t successor; /* the parameter that took its place */
} RfReplacedAxis;

typedef enum {
    RF_SHOW_BY_SCHEME, /* the section of forced rates, extrema under a continuous scheme, else every
                          step */
    RF_SHOW_STEPS,
    RF_SHOW_EXTREMA,
    RF_SHOW_SECTION,
} RfDiagramShow;

typedef struct {
    RfSceneAxis axis;
    size_t quantity; /* or RF_ALL */
    size_t depth;    /* a quantity along a third axis, or RF_NONE */
    size_t columns;  /* automatic: one per pixel */
    RfDuration duration;
    RfDiagramShow show;
    bool branches;
} RfDiagramSettings;

typedef struct {
    RfDuration duration;
    bool spectrum; /* every exponent, not only the largest */
} RfLyapunovSettings;

typedef enum {
    RF_ARROWS_BY_SCHEME, /* under ode, and over a direction field */
    RF_ARROWS_ON,
    RF_ARROWS_OFF,
} RfArrows;

typedef struct {
    size_t x, y; /* quantities; the same one twice gives a cobweb */
    size_t z;    /* a third one, or RF_NONE */
    RfArrows arrows;
    RfDuration duration;
    bool joined, fixed_points, nullclines, direction_field, separatrices;
    bool section; /* only the states at whole periods of the forcing */
} RfPortraitSettings;

typedef struct {
    size_t quantity; /* or RF_ALL */
    RfDuration duration;
    bool by_time; /* under a map with a step too */
} RfSeriesSettings;

typedef struct {
    size_t period;
    bool negative; /* also those with a negative population */
} RfPointSettings;

/* Of a plane or of basins. */
typedef struct {
    RfSceneAxis x, y;     /* for basins, a range that is not set is fitted to the attractor */
    size_t columns, rows; /* automatic: one per pixel */
    RfDuration duration;
} RfGridSettings;

typedef struct {
    RfGridSettings grid;
    RfPlaneShow show;
    bool curves;
} RfPlaneSettings;

typedef struct {
    RfGridSettings grid;
    bool manifolds, critical_curves;
} RfBasinSettings;

typedef struct {
    double spread;
    /* Where a range is set it replaces the spread, and brings in a step or an order too. */
    RfRange ranges[RF_MAX_PARAMETERS];
    bool left_out[RF_MAX_PARAMETERS];
    size_t samples, seed;
    RfDuration duration;
} RfSensitivitySettings;

/* The output and the parameter of the scatter plot of ranks. */
typedef struct {
    size_t variable;  /* or RF_NONE for the largest exponent */
    size_t parameter; /* automatic: the strongest */
} RfScatterSettings;

typedef enum {
    RF_UNIT_PIXEL,
    RF_UNIT_MILLIMETRE,
} RfUnit;

typedef enum {
    RF_FILE_PNG, /* carries its scene */
    RF_FILE_SVG,
    RF_FILE_PDF,
    RF_FILE_EPS,
    RF_FILE_TIFF,
    RF_FILE_GIF, /* a film */
    RF_FILE_CSV, /* of the figure's first plot */
} RfFileFormat;
#define RF_N_FILE_FORMATS (RF_FILE_CSV + 1)

/* The usual widths of a figure. */
#define RF_SCREEN_PIXELS 1800
#define RF_ONE_COLUMN_MM 85
#define RF_TWO_COLUMNS_MM 175
#define RF_FIGURE_FONT_POINTS 9 /* the default size of its text */

/* How the scene is exported. */
typedef struct {
    RfPanels panels;
    RfFileFormat format; /* the window's choice; a file's extension overrides it */
    RfUnit unit;
    double width, height;
    size_t dpi;       /* automatic: 300, or for pixels what makes the text look right */
    double font_size; /* points */
    bool transparent, letters, values, cursor, grey;
    /* Of the collected plots, which are drawn in place of the panels if there are any. */
    bool panels_only; /* they are kept, but not drawn */
    size_t columns;   /* automatic: to suit the page */
    bool separate_axes;
} RfFigureSettings;

#define RF_FILM_FRAMES 60 /* by default */

typedef struct {
    RfSceneAxis axis; /* with RF_NONE for its index, the diagram's */
    size_t frames;
} RfFilmSettings;

typedef struct RfScene RfScene;

/* A panel as it was when it was added to the figure. */
typedef struct {
    RfScene *scene; /* owned; it has no plots itself */
    size_t span;    /* columns of the grid, or RF_WHOLE_ROW */
    RfPanelKind kind;
    bool inset; /* it lies within the last plot before it that is none */
} RfPlot;

struct RfScene {
    char *title, *caption; /* plain text, or NULL */
    const char *builtin;   /* the model's name if its text is a built-in's, or NULL */
    RfSetup setup;
    RfRange sliders[RF_MAX_PARAMETERS];
    /* In a sweep up or down, the initial condition of the column last clicked; or NaN. */
    double resume[RF_MAX_VARIABLES];
    size_t n_overlays;
    RfOverlay overlays[RF_MAX_OVERLAYS];
    bool half_step; /* overlay the same run at half the step */

    RfPage page;
    RfDiagramSettings diagram;
    RfLyapunovSettings lyapunov;
    RfPortraitSettings portrait;
    RfSeriesSettings series;
    RfPointSettings points;
    RfPlaneSettings plane;
    RfBasinSettings basins;
    RfSensitivitySettings sensitivity;
    RfScatterSettings scatter;
    bool shows_consistency; /* beside the diagram, in the window */
    RfView views[RF_N_PANELS];
    RfAppearance appearances[RF_N_PANELS];
    RfFigureSettings figure;
    size_t n_plots;
    RfPlot plots[RF_MAX_PLOTS];
    RfFilmSettings film;
    RfReplacedAxis replaced[3]; /* the diagram's, then the plane's; they are not saved */

    atomic_uint references;
};

/* With the model's own values and the default settings. */
RfScene *rf_scene_new(RfModel *model, GError **error);
RfScene *rf_scene_copy(const RfScene *scene);
RfScene *rf_scene_ref(const RfScene *scene);
void rf_scene_unref(RfScene *scene);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfScene, rf_scene_unref)

/* Whether a copy has had no change but to its title or caption. */
bool rf_scene_is_unchanged(const RfScene *copy, const RfScene *original);

const RfSystem *rf_scene_system(const RfScene *scene);

/* Each of these changes nothing on failure. A value outside its slider's range widens that. */
bool rf_scene_set(RfScene *scene, const char *name, double value, GError **error);
bool rf_scene_set_parameter(RfScene *scene, size_t parameter, double value, GError **error);
bool rf_scene_set_slider(RfScene *scene, size_t parameter, RfRange range, GError **error);

/* Turns off control and sweeps where the model or the scheme does not allow them. Returns a
 * translated sentence if it did, or else NULL. */
const char *rf_scene_drop_meaningless(RfScene *scene);

/* Makes orbits begin at the start point again, not beside a fixed point or in mid-sweep. */
void rf_scene_use_start_point(RfScene *scene);
void rf_scene_forget_resume(RfScene *scene);

/* Whether each column of the diagram starts from its neighbour's last state. */
bool rf_scene_is_swept(const RfScene *scene);

/* Whether @parameter has an effect on the dynamics. Under ode the step has none. */
bool rf_scene_feels(const RfScene *scene, size_t parameter);
/* An axis on the first parameter other than @taken that has an effect, or else on any other. */
RfSceneAxis rf_scene_first_axis(const RfScene *scene, size_t taken);
/* The range that an axis gets when @parameter is chosen for it. */
RfRange rf_scene_natural_range(const RfScene *scene, size_t parameter);

/* The parameter that a film varies, with its range. */
RfSceneAxis rf_scene_film_axis(const RfScene *scene);
/* Whether the models have the same text, so that their parameters and variables correspond. */
bool rf_scene_same_model(const RfScene *first, const RfScene *second);

/* The setup of the orbit in the portrait. It borrows the scene's kernel. */
RfSetup rf_scene_orbit(const RfScene *scene);

/* The fixed points or cycles that the scene's settings ask for. Fixed points are completed from the
 * exact count, which may take a process. */
RfFixedPoints *rf_scene_find_points(const RfScene *scene, RfProgress *progress, GError **error);

/* Copies @overlay. */
bool rf_scene_add_overlay(RfScene *scene, const RfOverlay *overlay, GError **error);
void rf_scene_clear_overlays(RfScene *scene);
