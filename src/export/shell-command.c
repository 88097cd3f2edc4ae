/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Each option is applied to a new scene as it is written. If the panel draws that scene as it
 * draws the one in view, the options are enough; otherwise the command holds the whole scene. */
#include "export/shell-command.h"

#include "export/command-syntax.h"
#include "panels/common/scene-comparison.h"
#include "panels/panel.h"
#include "panels/plans.h"
#include "scene/file/scene-text.h"
#include "scene/plots.h"
#include "scene/scheme-change.h"

#define OUTPUT "-o figure.png"

/* The options that hold settings are written group by group, in this order. */
typedef enum {
    GROUP_AXES,
    GROUP_NUMBERS,
    GROUP_OTHERS,
    GROUP_NONE,
} Group;

typedef struct {
    RfPanelKind kind;
    const RfScene *wanted;
    RfScene *trial; /* what the command so far would draw */
    GString *line;
} Draft;

static void append_word(GString *line, const char *word)
{
    const bool plain = g_regex_match_simple("^[A-Za-z0-9_.,:=/+-]+\\z", word, 0, 0);
    g_autofree char *quoted = plain ? g_strdup(word) : g_shell_quote(word);
    g_string_append_printf(line, " %s", quoted);
}

static void append_option(GString *line, const RfOption *option, const char *value)
{
    g_string_append_printf(line, " --%s", option->name);
    if (option->argument)
        append_word(line, value);
}

/* Copies a setting into the trial scene, and appends it to @value. Returns whether it differed. */
static bool copy_setting(const Draft *draft, const RfSetting *setting, GString *value)
{
    g_autofree char *before = rf_setting_get(setting, draft->trial);
    g_autofree char *text = rf_setting_get(setting, draft->wanted);
    rf_setting_set(setting, draft->trial, text, NULL);
    g_string_append(value, text);
    return !g_str_equal(text, before);
}

/* In the table of settings, an axis's range follows its parameter or variable. */
static void add_axis(const Draft *draft, const RfOption *option, const RfSetting *axis)
{
    g_autoptr(GString) value = g_string_new(NULL);
    copy_setting(draft, axis, value);
    copy_setting(draft, axis + 1, g_string_append_c(value, '='));
    g_string_replace(value, "..", ":", 1);
    append_option(draft->line, option, value->str);
}

static void add_option(const Draft *draft, const RfOption *option, bool even_if_default)
{
    const RfSetting *first = rf_option_setting(option, 0, draft->kind);
    const RfSetting *second = rf_option_setting(option, 1, draft->kind);
    if (option->action == RF_OPTION_AXIS) {
        add_axis(draft, option, first);
        if (second)
            add_axis(draft, option, second);
        return;
    }
    g_autoptr(GString) value = g_string_new(NULL);
    /* Two flags may serve a setting that has a third value by default. */
    g_autofree char *wanted = rf_setting_get(first, draft->wanted);
    if (!option->argument && !g_str_equal(wanted, option->negates ? "false" : "true"))
        return;
    bool differs = copy_setting(draft, first, value);
    if (second)
        differs |= copy_setting(draft, second, g_string_append_c(value, option->separators[0]));
    if (option->action == RF_OPTION_PORTRAIT_AXES && draft->wanted->portrait.z != RF_NONE)
        differs |= copy_setting(draft, rf_option_setting(option, 2, draft->kind),
                                g_string_append_c(value, ','));
    if (differs || even_if_default)
        append_option(draft->line, option, value->str);
}

static Group group_of(const RfOption *option, RfPanelKind kind)
{
    const RfSetting *setting = rf_option_setting(option, 0, kind);
    /* The feedback is left to add_feedback(). */
    if (!setting || (option->not_copied_for & RF_PANEL_BIT(kind)) ||
        (option->action >= RF_OPTION_METHOD && option->action <= RF_OPTION_POLES))
        return GROUP_NONE;
    if (option->action == RF_OPTION_AXIS)
        return GROUP_AXES;
    const bool numeric = setting->type == RF_SETTING_COUNT || setting->type == RF_SETTING_NUMBER;
    return numeric ? GROUP_NUMBERS : GROUP_OTHERS;
}

static void add_options(const Draft *draft, const RfOption *const *options)
{
    for (Group group = 0; group < GROUP_NONE; group++)
        for (const RfOption *const *option = options; *option; option++)
            if (group_of(*option, draft->kind) == group)
                add_option(draft, *option, false);
}

static void add_value(const Draft *draft, const char *name, double value, double before)
{
    g_autofree char *assignment = g_strconcat(name, "=", rf_number_exact(value).text, NULL);
    if (value != before && rf_scene_set(draft->trial, name, value, NULL))
        append_option(draft->line, &rf_option_set, assignment);
}

static void add_setup(const Draft *draft)
{
    const RfSetup *wanted = &draft->wanted->setup;
    RfSetup *trial = &draft->trial->setup;
    const RfModel *model = wanted->model;
    if (wanted->scheme != trial->scheme && rf_scene_set_scheme(draft->trial, wanted->scheme, NULL))
        append_option(draft->line, &rf_option_scheme, wanted->scheme->name);
    add_option(draft, &rf_option_tolerance, false);
    /* Panels tell schemes apart by their kernels. */
    rf_kernel_unref(trial->kernel);
    trial->kernel = rf_kernel_ref(wanted->kernel);

    for (size_t i = 0; i < model->n_parameters; i++)
        add_value(draft, model->parameters[i].name, wanted->values[i], trial->values[i]);
    for (size_t i = 0; i < model->n_variables; i++)
        add_value(draft, model->quantities[i].name, wanted->start[i], trial->start[i]);
}

static void add_state(const Draft *draft, const RfOption *option, const double *state)
{
    g_autoptr(GString) value = g_string_new(NULL);
    for (size_t i = 0; i < draft->wanted->setup.model->n_variables; i++)
        g_string_append_printf(value, "%s%s", i ? "," : "", rf_number_exact(state[i]).text);
    append_option(draft->line, option, value->str);
}

static void add_feedback(const Draft *draft)
{
    const RfFeedback *feedback = &draft->wanted->setup.feedback;
    const bool acts = draft->kind == RF_PANEL_GAINS ||
                      (feedback->enabled && rf_panel_syntax[draft->kind]->iterates);
    const RfControlMethod method = feedback->law.method;
    if (acts && method == RF_CONTROL_OGY) {
        add_option(draft, &rf_option_method, true);
        add_option(draft, &rf_option_parameter, true);
        add_option(draft, &rf_option_radius, false);
    }
    if (acts && method == RF_CONTROL_HYBRID)
        add_option(draft, &rf_option_rho, true);
    else if (acts)
        add_state(draft, &rf_option_gains, feedback->gains);
    if (acts && feedback->has_target &&
        (method != RF_CONTROL_HYBRID || draft->kind == RF_PANEL_GAINS))
        add_state(draft, &rf_option_target, feedback->target);
    memcpy(&draft->trial->setup.feedback, feedback, sizeof *feedback);
}

static void move_zoom_to_ranges(RfGridSettings *grid, RfGridPlan plan, RfView *view)
{
    grid->x.range = plan.x.range;
    grid->y.range = plan.y.range;
    *view = (RfView){0};
}

/* The same picture, with zooms and sweeps expressed as the settings that options can give. */
static RfScene *without_zoom(const RfScene *original, RfPanelKind kind)
{
    RfScene *scene = rf_scene_copy(original);
    if (kind == RF_PANEL_DIAGRAM || kind == RF_PANEL_LYAPUNOV) {
        const RfSweepPlan plan = rf_plan_columns(original, kind, RF_MAX_IMAGE_SIDE);
        scene->diagram.axis.range = plan.sweep.range;
        scene->views[RF_PANEL_DIAGRAM].x = (RfRange){0};
        if (rf_plan_columns(scene, kind, RF_MAX_IMAGE_SIDE).transient != plan.transient)
            scene->diagram.duration.transient = scene->lyapunov.duration.transient = plan.transient;
        return scene;
    }
    const RfSetup orbit = rf_scene_orbit(original);
    scene->setup.start_mode = orbit.start_mode;
    if (kind != RF_PANEL_PLANE)
        memcpy(scene->setup.start, orbit.start, sizeof orbit.start);
    rf_scene_forget_resume(scene);
    if (kind == RF_PANEL_PLANE)
        move_zoom_to_ranges(&scene->plane.grid, rf_plan_plane(scene), &scene->views[kind]);
    if (kind == RF_PANEL_BASINS && rf_range_is_set(scene->views[kind].x))
        move_zoom_to_ranges(&scene->basins.grid, rf_plan_basins(scene), &scene->views[kind]);
    /* --steps alone means no transient. */
    if (scene->portrait.duration.steps != RF_AUTOMATIC)
        scene->portrait.duration = rf_plan_portrait(scene);
    return scene;
}

static bool mentions_depth(const RfAppearance *appearance)
{
    return appearance->labels[RF_AXIS_Z][0] || appearance->log & RF_AXIS_BIT(RF_AXIS_Z) ||
           appearance->viewpoint.azimuth != RF_USUAL_AZIMUTH ||
           appearance->viewpoint.elevation != RF_USUAL_ELEVATION;
}

/* NULL if options alone cannot give this picture. */
static char *write_with_options(RfPanelKind kind, const RfScene *scene, const char *model)
{
    g_autoptr(RfScene) wanted = without_zoom(scene, kind);
    g_autoptr(RfScene) trial = rf_scene_new(scene->setup.model, NULL);
    g_autoptr(GString) line = g_string_new("refugia-cli");
    const Draft draft = {kind, wanted, trial, line};
    append_word(line, rf_panel_syntax[kind]->name);
    append_word(line, model);
    if (kind == RF_PANEL_SERIES)
        append_option(line, &rf_option_orbit_plot, rf_panel_choices[kind].name);
    add_setup(&draft);
    /* That is what the command shows with memory, unless it is told otherwise. */
    if (scene->setup.scheme->has_memory)
        trial->plane.show = RF_PLANE_STABILITY;
    add_options(&draft, rf_panel_syntax[kind]->options);
    if (rf_panel_syntax[kind]->iterates)
        add_options(&draft, rf_iteration_options);
    add_feedback(&draft);
    add_options(&draft, rf_plot_options);
    /* What is left of a third axis has no option once that axis is gone. */
    if (!rf_scene_has_depth(wanted, kind) && mentions_depth(&wanted->appearances[kind]))
        return NULL;
    if (!rf_same_inputs(kind, trial, wanted) || !rf_panel_same_view(kind, trial, wanted))
        return NULL;
    return g_strconcat(line->str, " " OUTPUT, NULL);
}

static char *feed_scene(const char *arguments, const RfScene *scene)
{
    /* Each line of a scene is a [group] or a key=value, so none can end the here-document. */
    g_autofree char *text = rf_scene_write(scene);
    return g_strconcat("refugia-cli ", arguments, " <<'SCENE'\n", text, "SCENE\n", NULL);
}

static char *write_with_scene(RfPanelKind kind, const RfScene *scene)
{
    g_autoptr(RfScene) defaults = rf_scene_new(scene->setup.model, NULL);
    g_autoptr(RfScene) alone = rf_scene_copy(scene);
    rf_scene_clear_plots(alone);
    alone->figure = defaults->figure;
    alone->figure.panels = RF_PANEL_BIT(kind);
    return feed_scene("render /dev/stdin " OUTPUT, alone);
}

/* The word for a built-in model or for the file at @path, or NULL. An absolute path cannot be taken
 * for an option or for a built-in's name. */
static char *name_model(const RfScene *scene, const char *path)
{
    g_autofree char *name = scene->builtin ? g_strdup(scene->builtin)
                            : path         ? g_canonicalize_filename(path, NULL)
                                           : NULL;
    return name && g_utf8_validate(name, -1, NULL) ? g_steal_pointer(&name) : NULL;
}

char *rf_panel_command(RfPanelKind kind, const RfScene *scene, const char *model_path)
{
    g_autofree char *model = name_model(scene, model_path);
    char *command = model && rf_panel_syntax[kind] ? write_with_options(kind, scene, model) : NULL;
    return command ? command : write_with_scene(kind, scene);
}

char *rf_formulas_shell_command(const RfScene *scene, const char *model_path)
{
    g_autofree char *model = name_model(scene, model_path);
    if (!model)
        return feed_scene("formulas /dev/stdin", scene);
    g_autoptr(RfScene) trial = rf_scene_new(scene->setup.model, NULL);
    GString *line = g_string_new("refugia-cli formulas");
    append_word(line, model);
    add_setup(&(Draft){.wanted = scene, .trial = trial, .line = line});
    return g_string_free(line, FALSE);
}
