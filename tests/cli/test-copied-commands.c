/* SPDX-License-Identifier: GPL-3.0-or-later */
/* "Copy as command": a shell that runs the command must draw the very pixels of the plot. */
#include "export/figure/figure.h"
#include "export/shell-command.h"
#include "run.h"
#include "scene/file/scene-text.h"
#include "scene/open.h"

#define HEAD "[refugia]\nversion=1\n[model]\nbuiltin=refuge-fear\n"
#define SMALL "--size 360x240 "

typedef struct {
    const char *name;
    RfPanelKind kind;
    const char *settings;
    const char *expected; /* part of the command */
} Case;

static const Case cases[] = {
    {"untouched", RF_PANEL_DIAGRAM, "",
     "refugia-cli diagram refuge-fear --vary h=0.5:3.3 -o figure.png"},
    {"diagram", RF_PANEL_DIAGRAM,
     "[scene]\nscheme=rk4\n[values]\nf=1/3\nx=0.2\n[orbit]\nstart=up\n[diagram]\nparameter=m\n"
     "variable=*\ncolumns=40\ntransient=50\nsteps=90\nshow=steps\nbranches=false\n",
     "--variable '*' --no-branches --start up"},
    {"zoom-across", RF_PANEL_DIAGRAM, "[zoom diagram]\nx=1.5..1.6\n", "--vary h=1.5:1.6"},
    {"zoom", RF_PANEL_DIAGRAM, "[zoom diagram]\nx=1.5..1.6\ny1=0.3..0.4\n", "/dev/stdin"},
    {"lyapunov", RF_PANEL_LYAPUNOV,
     "[diagram]\ncolumns=30\n[lyapunov]\nspectrum=true\nsteps=300\n[zoom diagram]\nx=2.5..2.6\n",
     "--spectrum"},
    {"plane", RF_PANEL_PLANE,
     "[plane]\nx=m\ny=h\ncolumns=9\nrows=7\nshow=lyapunov\ntransient=90\nsteps=200\ncurves=false\n"
     "[zoom plane]\nx=0.1..0.3\ny1=2..3\n",
     "--vary m=0.1:0.3 --vary h=2:3 --grid 9x7"},
    {"basins", RF_PANEL_BASINS,
     "[basins]\ncolumns=9\nrows=7\ntransient=90\nsteps=500\nmanifolds=true\ncritical-curves=true\n",
     "refugia-cli basins"},
    {"sensitivity", RF_PANEL_SENSITIVITY,
     "[sensitivity]\nsamples=40\nseed=5\nspread=0.02\ntransient=90\nsteps=50\n", "--seed 5"},
    {"factors", RF_PANEL_SENSITIVITY, "[sensitivity]\nsamples=40\n[factors]\nm=fixed\n",
     "/dev/stdin"},
    {"scatter", RF_PANEL_SCATTER, "[sensitivity]\nsamples=40\n", "/dev/stdin"},
    {"portrait", RF_PANEL_PORTRAIT, "[portrait]\nx=y\ny=x\nsteps=700\nnullclines=true\n",
     "--axes y,x"},
    {"mid-sweep", RF_PANEL_PORTRAIT, "[orbit]\nstart=down\n[resume]\nx=0.25\ny=0.75\n",
     "--set x=0.25"},
    {"overlay", RF_PANEL_PORTRAIT, "[overlay 1]\nh=2\n", "/dev/stdin"},
    {"series", RF_PANEL_SERIES,
     "[orbit]\nstart=near\n[series]\nvariable=y\ntransient=5\nsteps=30\n[control]\nenabled=true\n"
     "q1=-0.5\nq2=0.25\nhas-target=true\ntarget-x=0.3\ntarget-y=0.8\n",
     "--gains -0.5,0.25 --target 0.3,0.8"},
    {"half-step", RF_PANEL_SERIES, "[scene]\nscheme=rk4\n[orbit]\nhalf-step=true\n", "--half-step"},
    {"multipliers", RF_PANEL_MULTIPLIERS, "[fixed-points]\nperiod=2\nnegative=true\n",
     "--period 2 --all"},
    {"gains", RF_PANEL_GAINS, "[control]\nq1=0.5\n", "refugia-cli control"},
    {"flow", RF_PANEL_PORTRAIT,
     "[scene]\nscheme=ode\n[orbit]\ntolerance=1e-5\n[portrait]\ndirection-field=true\nseparatrices="
     "true\n",
     "--scheme ode --tolerance 1e-5 --direction-field --separatrices"},
    {"appearance", RF_PANEL_SERIES,
     "[series]\ntitle=It's $x$\ny-label=a|b\nlog=y\nlegend=left\nlabels=false\nby-time=true\n",
     "--log y --legend left --no-labels"},
    {"three-axes", RF_PANEL_PORTRAIT, "[portrait]\nz=x\nazimuth=20\narrows=true\n", "--view 20,30"},
    {"no-arrows", RF_PANEL_PORTRAIT, "[scene]\nscheme=ode\n[portrait]\narrows=false\n",
     "--no-arrows"},
    {"depth", RF_PANEL_DIAGRAM, "[diagram]\ndepth=y\ncolumns=9\n", "--depth y"},
    {"remnant-of-depth", RF_PANEL_PORTRAIT, "[portrait]\nazimuth=20\nz-label=z\nlog=xz\n",
     "/dev/stdin"},
    {"consistency", RF_PANEL_CONSISTENCY, "[values]\nf=1\n", "refugia-cli consistency"},
};

/* Runs the command at a small size, and returns it. */
static char *check_command(RfPanelKind kind, RfScene *scene, const char *model_path)
{
    char *command = rf_panel_command(kind, scene, model_path);
    g_autoptr(GString) small = g_string_new(command);
    g_assert_cmpuint(g_string_replace(small, "-o figure.png", SMALL "-o figure.png", 1), ==, 1);
    rf_shell_ok("%s", small->str);

    scene->figure.panels = RF_PANEL_BIT(kind);
    scene->figure.width = 360;
    scene->figure.height = 240;
    g_autoptr(RfFigure) figure = rf_figure_compute(scene, RF_FIGURE_FINISHED, NULL, NULL);
    g_autofree char *path = rf_file_path("figure.png");
    cairo_surface_t *images[] = {rf_figure_image(figure, NULL),
                                 cairo_image_surface_create_from_png(path)};
    const size_t size = (size_t)240 * cairo_image_surface_get_stride(images[0]);
    g_assert_cmpmem(cairo_image_surface_get_data(images[0]), size,
                    cairo_image_surface_get_data(images[1]), size);
    cairo_surface_destroy(images[0]);
    cairo_surface_destroy(images[1]);
    return command;
}

static void test_case(const void *data)
{
    const Case *test = data;
    g_autofree char *text = g_strconcat(HEAD, test->settings, "[end]\n", NULL);
    g_autoptr(GError) error = NULL;
    g_autoptr(RfScene) scene = rf_scene_read(text, test->name, &error);
    g_assert_no_error(error);
    g_autofree char *command = check_command(test->kind, scene, NULL);
    rf_assert_contains(command, test->expected);
}

static void test_quoting(void)
{
    const char *name = "it's \"a\" $(touch ran) `touch ran`;.model";
    rf_file_write(name, "title $(touch ran) `touch ran` \\\nvar x = 0.3\nparam SCENE = 3.5\n"
                        "x[n+1] = x*(1 - x)*\nSCENE\n");
    g_autofree char *path = rf_file_path(name);
    g_autoptr(RfScene) scene = rf_scene_load(path, NULL, NULL);
    g_autofree char *plain = check_command(RF_PANEL_SERIES, scene, path);
    rf_assert_contains(plain, "refugia-cli orbit '/");
    g_autofree char *unsaved = check_command(RF_PANEL_SERIES, scene, NULL);
    rf_assert_contains(unsaved, "/dev/stdin");
    rf_shell_ok("test ! -e ran");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/copied-commands/quoting", test_quoting);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *path = g_strconcat("/copied-commands/", cases[i].name, NULL);
        g_test_add_data_func(path, &cases[i], test_case);
    }
    return g_test_run();
}
